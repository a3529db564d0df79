"""The saddlepoint tails' accuracy against exact ones, and their speed beside scipy.stats.gamma.sf."""

import numpy as np
from scipy import stats

import expansions as ex
from benchmarks.harness import Row, best_time, faster, report

DEPTH = 1e-8


def accuracy(work: str, ours: np.ndarray, exact: np.ndarray) -> Row:
    error = np.abs(ours / exact - 1)[exact >= DEPTH].max()
    return Row(
        work, f"{error:.2%} off at most", "the exact tails", f"{error:.2%}", "within 1%", error <= 0.01
    )


def main() -> None:
    exponential, gamma = ex.saddlepoint("Exponential(1)").compile(), stats.gamma(5, scale=1 / 5)
    x = np.geomspace(gamma.ppf(DEPTH), gamma.isf(DEPTH), 2000)
    ours, exact = ([law.cdf(x, *n), law.sf(x, *n)] for law, n in ((exponential, [5]), (gamma, [])))
    rows = [accuracy("Mean of 5 exponentials, both tails to 1e-8", np.array(ours), np.array(exact))]

    binomial, k = ex.saddlepoint("Binomial(20, p)").compile(), np.arange(3, 18)
    for p in (0.1, 0.3, 0.5):
        ours = [binomial.cdf(k, 1, p=p), binomial.sf(k - 1, 1, p=p)]
        exact = [stats.binom.cdf(k, 20, p), stats.binom.sf(k - 1, 20, p)]
        work = f"Binomial(20, {p}), both tails to 1e-8, short of three counts at each end"
        rows.append(accuracy(work, np.array(ours), np.array(exact)))

    random = np.random.default_rng(0)
    x, means = random.gamma(5, 1 / 5, 10**6), random.random((4, 10**6)).mean(axis=0)
    uniform = ex.saddlepoint("Uniform(0, 1)").compile()
    mixture = ex.saddlepoint("log(0.7*exp(t^2/2) + 0.3*exp(3*t + t^2))").compile()
    peer = best_time(lambda: stats.gamma.sf(x, 5, scale=1 / 5))
    for name, work, times in [
        ("a closed-form saddlepoint (exponential)", lambda: exponential.sf(x, 5), 2),
        ("a numerical saddlepoint (uniform)", lambda: uniform.sf(means, 4), 20),
        ("a numerical saddlepoint (normal mixture)", lambda: mixture.sf(x, 5), 20),
    ]:
        rows.append(faster(f"10^6 tails with {name}", best_time(work), peer, "gamma.sf", times=1 / times))
    report(rows)


if __name__ == "__main__":
    main()

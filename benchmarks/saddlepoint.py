"""The saddlepoint tails' accuracy against exact ones, and their speed beside scipy.stats.gamma.sf."""

import numpy as np
from scipy import stats

import expansions as ex
from benchmarks.harness import best_time, each_faster, faster, print_table, report, run, verdict

DEPTH = 1e-8


def coverage():
    """The largest relative error, in both tails. A binomial leaves out three counts at each end."""

    def row(name, ours, exact, target=0.01):
        error = np.abs(np.divide(ours, exact) - 1)[np.array(exact) >= DEPTH].max()
        return name, f"{error:.2%}", verdict(f"{target:.0%}", error <= target) if target else ""

    exponential, gamma = ex.saddlepoint("Exponential(1)").compile(), stats.gamma(5, scale=1 / 5)
    x = np.geomspace(gamma.ppf(DEPTH), gamma.isf(DEPTH), 2000)
    ours, exact = ([law.cdf(x, *n), law.sf(x, *n)] for law, n in ((exponential, [5]), (gamma, [])))
    rows = [row("the mean of 5 exponentials", ours, exact)]
    binomial, k = ex.saddlepoint("Binomial(20, p)").compile(), np.arange(3, 18)
    for p, target in {0.5: 0.01, 0.3: 0.01, 0.1: 0.01, 0.05: None, 0.001: None}.items():
        ours = [binomial.cdf(k, 1, p=p), binomial.sf(k - 1, 1, p=p)]
        exact = [stats.binom.cdf(k, 20, p), stats.binom.sf(k - 1, 20, p)]
        rows.append(row(f"Binomial(20, {p})", ours, exact, target))
    print_table(["Distribution", "Error", "Target"], rows)


def speed():
    rng = np.random.default_rng(0)
    x, means = rng.gamma(5, 1 / 5, 10**6), rng.random((4, 10**6)).mean(axis=0)
    laws = "Exponential(1)", "Uniform(0, 1)", "log(0.7*exp(t^2/2) + 0.3*exp(3*t + t^2))"
    exponential, uniform, mixture = (ex.saddlepoint(law).compile() for law in laws)
    peer, closed = (
        best_time(lambda: stats.gamma.sf(x, 5, scale=1 / 5)),
        best_time(lambda: exponential.sf(x, 5)),
    )
    numerical = {
        "a uniform": (best_time(lambda: uniform.sf(means, 4)), peer),
        "a normal mixture": (best_time(lambda: mixture.sf(x, 5)), peer),
    }
    rows = [
        faster("$10^6$ tails, saddlepoint in closed form", closed, peer, "`gamma.sf`", times=1 / 2),
        each_faster("the same, two numerical ones", numerical, "`gamma.sf`", times=1 / 20),
    ]
    report(rows)


if __name__ == "__main__":
    run(coverage, speed)

"""A logistic regression's slope, beside statsmodels' interval with the sandwich variance (HC0).

`python -m benchmarks.equations [REPLICATIONS]`. Both see the same samples. A sample in which X separates the
0s from the 1s has no estimate, and so it is counted, and left out for both. statsmodels takes a
sample at a time, so it fits some of each block, to confirm the HC0 limits that are worked out for them all.
"""

import sys
import warnings
from itertools import product

import numpy as np
import statsmodels.api as sm
from scipy import special, stats

import numeric as nm
from benchmarks.harness import Row, best_time, print_table, report, seconds
from benchmarks.statistic import LEVEL, judged

EQUATIONS = {"a": "E(Y - expit(a + b*X))", "b": "E(X*(Y - expit(a + b*X)))"}
REGRESSORS = {"normal": stats.norm(), "exponential": stats.expon()}
COEFFICIENTS = [(0, 1), (-1, 1), (-0.5, 0.5)]
SIZES = (50, 200)
BLOCK = 500  # samples at a time
FITTED = 10  # of those, by statsmodels


def has_root(x, y):
    """Whether the two classes overlap, which is when the estimate exists (Albert and Anderson 1984)."""
    highest, lowest = (
        [extreme(np.where(y == k, x, end), axis=1) for k in (0, 1)]
        for extreme, end in ((np.max, -np.inf), (np.min, np.inf))
    )
    return (highest[0] > lowest[1]) & (highest[1] > lowest[0])


def sandwich_limits(x, y):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of overflow, in samples that are nearly separated
        fit = sm.Logit(y, np.column_stack([np.ones_like(x), x])).fit(disp=False, cov_type="HC0")
    return fit.conf_int(1 - LEVEL)[1]


def measure(regressor, a, b, n, replications, rng):
    """The share with no root; and for us and for HC0, the misses below and above, and the mean score."""
    limits, drawn = [], 0
    while drawn < replications:
        x = regressor.rvs((BLOCK, n), random_state=rng)
        y = (rng.random(x.shape) < special.expit(a + b * x)).astype(float)
        x, y, drawn = x[kept := has_root(x, y)], y[kept], drawn + BLOCK
        ours = nm.statistic_interval((x, y), "b", solve=EQUATIONS, confidence_level=LEVEL, axis=1)
        plain = ours.estimate + np.outer(stats.norm.interval(LEVEL), ours.standard_error)
        peer = np.transpose(list(map(sandwich_limits, x[:FITTED], y[:FITTED])))
        np.testing.assert_allclose(plain[:, :FITTED], peer, rtol=1e-5, atol=1e-7)
        limits.append([[ours.low, ours.high], plain])
    low, high = np.concatenate(limits, axis=-1).swapaxes(0, 1)
    scores = judged(low, high, b)[1].mean(axis=1)
    return 1 - low.shape[1] / drawn, (high < b).mean(axis=1), (low > b).mean(axis=1), scores


def main(replications=10_000):
    rng, cells, errors = np.random.default_rng(16), [], []
    for n, name, (a, b) in product(SIZES, REGRESSORS, COEFFICIENTS):
        without, below, above, scores = measure(REGRESSORS[name], a, b, n, replications, rng)
        each = (f"{1 - u - v:.3f} ({u:.3f}, {v:.3f})" for u, v in zip(below, above, strict=True))
        cells.append([n, name, f"{a}, {b}", f"{without:.2%}", *each, f"{scores[0] / scores[1]:.2f}"])
        tail = (1 - LEVEL) / 2
        errors.append([abs(below + above - 2 * tail), abs(below - tail) + abs(above - tail)])
    print(
        f"{replications:,} samples a cell: the coverage, with the shares wholly below and above the slope.\n"
    )
    print_table(["n", "X", "a, b", "No root", "Edgewise", "HC0", "Score over HC0's"], cells)

    rows = []
    for n, by_size in zip(SIZES, np.reshape(errors, (len(SIZES), -1, 2, 2)).mean(axis=1), strict=True):
        for kind, (ours, peer) in zip(("two-sided", "of both sides"), by_size, strict=True):
            work = f"A logistic slope, n = {n}: mean coverage error, {kind}"
            rows.append(
                Row(
                    work,
                    f"{ours:.4f}",
                    f"HC0: {peer:.4f}",
                    f"{ours / peer:.2f} times",
                    "below 1",
                    ours < peer,
                )
            )
    report(rows)
    x = rng.normal(size=200)
    y = (rng.random(200) < special.expit(x)).astype(float)
    ours, peer = (
        best_time(f)
        for f in (lambda: nm.statistic_interval((x, y), "b", solve=EQUATIONS), lambda: sandwich_limits(x, y))
    )
    print(f"One interval at n = 200 takes {seconds(ours)}, and statsmodels' {seconds(peer)}.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

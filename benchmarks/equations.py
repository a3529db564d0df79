"""A logistic regression's slope, beside statsmodels' interval with the sandwich variance (HC0).

Both see the same samples. A sample in which X separates the 0s from the 1s has no estimate, and so it is left
out for both. statsmodels takes a sample at a time, so it fits some of each batch, to confirm the HC0 limits
that are worked out for them all.
"""

import warnings
from functools import partial
from itertools import product

import numpy as np
import statsmodels.api as sm
from scipy import special, stats

import numeric as nm
from benchmarks.cells import LEVEL, OURS, Target, print_lines, ranked, simulated
from benchmarks.harness import run, verdict

EQUATIONS = {"a": "E(Y - expit(a + b*X))", "b": "E(X*(Y - expit(a + b*X)))"}
REGRESSORS = {"normal": stats.norm(), "exponential": stats.expon()}
COEFFICIENTS = [(0, 1), (-1, 1), (-0.5, 0.5)]
SIZES = (50, 200)
FITTED = 10  # samples of each batch, by statsmodels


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


def experiment(regressor, a, b, n, size, rng):
    x = regressor.rvs((size, n), random_state=rng)
    y = (rng.random(x.shape) < special.expit(a + b * x)).astype(float)
    x, y = x[kept := has_root(x, y)], y[kept]
    ours = nm.statistic_interval((x, y), "b", solve=EQUATIONS, axis=1)
    plain = np.array(stats.norm.interval(LEVEL, ours.estimate, ours.standard_error))
    peer = np.transpose(list(map(sandwich_limits, x[:FITTED], y[:FITTED])))
    np.testing.assert_allclose(plain[:, :FITTED], peer, rtol=1e-5, atol=1e-7)
    return b, {OURS: ours, "HC0": plain}


def coverage():
    rng, lines = np.random.default_rng(16), []
    for n in SIZES:
        cells = {
            f"{name}, a = {a}, b = {b}": partial(experiment, REGRESSORS[name], a, b, n)
            for name, (a, b) in product(REGRESSORS, COEFFICIENTS)
        }
        found = simulated(cells, 20, 500, rng)
        lines += ranked(f"Logistic slope, n = {n}", found, {"HC0": Target(error=1)})
        ours, peer = (np.abs(each.misses - (1 - LEVEL) / 2).sum(axis=0).mean() for each in found.values())
        print(f"The error summed over the two sides is {ours:.4f}, and HC0's {peer:.4f}", end=" ")
        print(f"({verdict('smaller', ours < peer)}).\n")
    print_lines(lines)


if __name__ == "__main__":
    run(coverage)

"""Intervals for two samples, clusters and a slope, beside the usual ones on the same samples."""

from functools import partial
from itertools import product

import numpy as np
from scipy import stats

import numeric as nm
from benchmarks import rivals
from benchmarks.cells import LEVEL, OURS, Target, print_lines, ranked, simulated
from benchmarks.harness import best_time, faster, peak_memory, report, run, smaller

BATCH = 500  # samples at a time
NORMAL, EXPONENTIAL, LOGNORMAL = stats.norm(), stats.expon(), stats.lognorm(1)

PAIRS = {
    "normals, sds 1 and 3": (NORMAL, stats.norm(0, 3)),
    "exponentials, scales 1 and 1": (EXPONENTIAL, EXPONENTIAL),
    "exponentials, scales 3 and 1": (stats.expon(0, 3), EXPONENTIAL),
    "lognormals": (LOGNORMAL, LOGNORMAL),
    "lognormal and gamma(4)": (LOGNORMAL, stats.gamma(4, 0, 1 / 4)),
}
# The rule for several samples was not chosen on these.
OTHER_PAIRS = {
    "Laplace and logistic": (stats.laplace(), stats.logistic()),
    "beta(1, 6) and uniform": (stats.beta(1, 6), stats.uniform(0, 0.3)),
    "inverse Gaussians, 1 and 0.5": (stats.invgauss(1), stats.invgauss(0.5)),
    "geometrics, 0.2 and 0.4": (stats.geom(0.2), stats.geom(0.4)),
    "Gumbels, skewed apart": (stats.gumbel_r(), stats.gumbel_l()),
    "Lomax(5) and half-normal": (stats.lomax(5), stats.halfnorm(0, 0.2)),
}

# From a generator and the clusters' sizes, to the clusters' totals; and the true ratio to the sizes.
TOTALS = {
    "conversions": (lambda rng, sizes: rng.binomial(sizes, rng.beta(2, 8, sizes.shape)), 0.2),
    "spending": (lambda rng, sizes: rng.lognormal(0, 0.5, sizes.shape) * rng.gamma(sizes), np.exp(0.125)),
    "normal rows": (lambda rng, sizes: rng.normal(5 * sizes, np.sqrt(sizes + sizes**2 / 10)), 5),
}

REGRESSORS = {"normal": NORMAL, "lognormal": LOGNORMAL}
ERRORS = {"normal": NORMAL, "exponential": stats.expon(-1)}
OTHER_REGRESSORS = {"uniform": stats.uniform(), "exponential": EXPONENTIAL}
OTHER_ERRORS = {"Student, 5": stats.t(5), "gamma(3)": stats.gamma(3, -3)}
SPREADS = {"constant": np.ones_like, "abs(X)": np.abs}


def two_samples(populations, sizes, size, rng):
    x, y = (each.rvs((size, n), random_state=rng) * 1.0 for each, n in zip(populations, sizes, strict=True))
    return np.subtract(*(each.mean() for each in populations)), {
        OURS: nm.statistic_interval((x, y), paired=False, contrast="difference", axis=1),
        "Welch": stats.ttest_ind(x, y, axis=1, equal_var=False).confidence_interval(LEVEL),
        "BCa": rivals.two_sample_bca(x, y, *(rivals.resample_counts(n, rng) for n in sizes)),
    }


def clustered(case, count, size, rng):
    """A ratio of sums. The delta method's variance has the factor m/(m - 1), for m clusters."""
    (draw, truth), sigma = case
    sizes = np.ceil(rng.lognormal(1.5, sigma, (size, count))).astype(int)
    totals, ours = draw(rng, sizes), []
    for own, total in zip(sizes, totals, strict=True):  # only its total shows how a cluster's rows differ
        rows, labels = np.repeat(total / own, own), np.arange(count).repeat(own)
        ours.append(tuple(nm.statistic_interval((rows, np.ones_like(rows)), "ratio", clusters=labels)))
    ratio = totals.sum(axis=1) / sizes.sum(axis=1)
    error = np.std(totals - ratio[:, None] * sizes, axis=1, ddof=1) * np.sqrt(count) / sizes.sum(axis=1)
    delta = ratio + np.outer(stats.norm.interval(LEVEL), error)
    return truth, {OURS: np.transpose(ours), "delta method": delta}


def regression(case, n, size, rng):
    """A slope. HC3 takes Student's quantile."""
    regressor, error, spread = case
    x = regressor.rvs((size, n), random_state=rng)
    y = x + spread(x) * error.rvs((size, n), random_state=rng)
    centred = x - x.mean(axis=1, keepdims=True)
    shares = centred / np.vecdot(centred, centred)[:, None]
    slope = np.vecdot(shares, y)
    residuals = y - y.mean(axis=1, keepdims=True) - slope[:, None] * centred
    hc3 = np.linalg.norm(shares * residuals / (1 - 1 / n - shares * centred), axis=1)
    ours = nm.statistic_interval((x, y), "slope", axis=1)
    return 1, {OURS: ours, "HC3": stats.t.interval(LEVEL, n - 2, slope, hc3)}


def regressions(regressors, errors):
    tables = (regressors, errors, SPREADS)
    return {
        ", ".join(names): tuple(table[name] for table, name in zip(tables, names, strict=True))
        for names in product(*tables)
    }


def coverage():
    rivals.check()
    rng, lines = np.random.default_rng(15), []
    means = {"Welch": Target(error=1 / 2, score=1.05), "BCa": Target(error=1 / 3)}
    ratios, slopes = {"delta method": Target(error=1 / 2)}, {"HC3": Target(error=0.9, score=1.1)}
    clusters = {f"{name}, log sd {s}": (TOTALS[name], s) for name, s in product(TOTALS, (0.5, 1.25))}
    for grid, experiment, cases, sizes, runs, targets in [
        ("Two means", two_samples, PAIRS, [(15, 15), (15, 60), (100, 400)], 10_000, means),
        ("Other pairs", two_samples, OTHER_PAIRS, [(12, 30), (40, 20), (200, 200)], 10_000, means),
        ("Clusters", clustered, clusters, [10, 30, 100], 2_000, ratios),
        ("Slopes", regression, regressions(REGRESSORS, ERRORS), [25, 100], 10_000, slopes),
        ("Other slopes", regression, regressions(OTHER_REGRESSORS, OTHER_ERRORS), [20, 60], 10_000, slopes),
    ]:
        cells = {f"{name}, n = {n}": partial(experiment, cases[name], n) for name, n in product(cases, sizes)}
        lines += ranked(grid, simulated(cells, runs // BATCH, BATCH, rng), targets)
    print_lines(lines)


def scaling(rng):
    """For a ratio of sums, with the rows in no order. The data's size counts the two columns alone."""

    def work(rows):
        columns, labels = tuple(rng.exponential(size=(2, rows))), rng.integers(rows // 100, size=rows)
        return lambda: nm.statistic_interval(columns, "ratio", clusters=labels)

    small, large = best_time(work(10**6), repeats=10), best_time(call := work(10**7), repeats=3)
    return [
        faster("$10^7$ rows in $10^5$ clusters", large, small, "a tenth of that", times=1 / 12),
        smaller("its extra memory", peak_memory(call), 2 * 8 * 10**7, "the data", times=4),
    ]


def speed():
    rng = np.random.default_rng(15)
    x, y = rng.exponential(size=(2, 1_000))
    ours = best_time(lambda: nm.statistic_interval((x, y), "E(X) - E(Y)", paired=False), repeats=200)
    peer = best_time(lambda: rivals.scipy_difference_bca(x, y), repeats=3)
    report([faster("two samples of 1,000", ours, peer, "SciPy's BCa", times=300), *scaling(rng)])


if __name__ == "__main__":
    run(coverage, speed)

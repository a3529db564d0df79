"""Intervals for two samples, clusters and a slope, beside the usual ones: coverage, score, time and memory.

`python -m benchmarks.designs [REPLICATIONS]`. The methods of a table see the same samples.
"""

import sys
import tracemalloc
from itertools import product

import numpy as np
from scipy import stats

import numeric as nm
from benchmarks.harness import Row, best_time, faster, print_table, report, seconds
from benchmarks.statistic import LEVEL, RESAMPLES, bca_limits, judged

BLOCK = 500  # samples at a time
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


def two_samples(populations, sizes, rng):
    """Our limits for the difference of means, Welch's and BCa's; and the truth."""
    x, y = (each.rvs((BLOCK, n), random_state=rng) * 1.0 for each, n in zip(populations, sizes, strict=True))
    ours = nm.statistic_interval((x, y), paired=False, contrast="difference", axis=1)
    welch = stats.ttest_ind(x, y, axis=1, equal_var=False).confidence_interval(LEVEL)
    return [ours, welch, two_sample_bca(x, y, *(draws(rng, n) for n in sizes))], np.subtract(
        *(each.mean() for each in populations)
    )


def draws(rng, n):
    return rng.multinomial(n, np.full(n, 1 / n), size=RESAMPLES).T


def two_sample_bca(x, y, x_counts, y_counts):
    (x_mean, m), (y_mean, n) = ((each.mean(-1, keepdims=True), each.shape[-1]) for each in (x, y))
    drawn = np.sort(x @ x_counts / m - y @ y_counts / n, axis=-1)
    return bca_limits(x_mean - y_mean, drawn, np.hstack([(x - x_mean) / m, (y_mean - y) / n]))


def check_bca(rng):
    """Given SciPy's own resamples, `two_sample_bca` gives SciPy's limits."""
    x, y, stream = rng.exponential(size=15), rng.exponential(size=40), np.random.default_rng(1)
    rows = [stream.integers(len(each), size=(RESAMPLES, len(each))) for each in (x, y)]
    counts = [np.apply_along_axis(np.bincount, 1, each, minlength=each.shape[1]).T for each in rows]
    peer = stats.bootstrap((x, y), difference, n_resamples=RESAMPLES, rng=1)
    np.testing.assert_allclose(two_sample_bca(x[None], y[None], *counts)[:, 0], peer.confidence_interval)


def difference(x, y, axis):
    return x.mean(axis) - y.mean(axis)


def clustered(case, count, rng):
    """Our limits for a ratio of sums and the delta method's, with the factor m/(m - 1); and the truth."""
    (draw, truth), sigma = case
    sizes = np.ceil(rng.lognormal(1.5, sigma, (BLOCK, count))).astype(int)
    totals, ours = draw(rng, sizes), []
    for own, total in zip(sizes, totals, strict=True):  # only its total shows how a cluster's rows differ
        rows = np.repeat(total / own, own)
        ours.append(
            tuple(
                nm.statistic_interval(
                    (rows, np.ones_like(rows)), "ratio", clusters=np.arange(count).repeat(own)
                )
            )
        )
    ratio = totals.sum(axis=1) / sizes.sum(axis=1)
    error = np.std(totals - ratio[:, None] * sizes, axis=1, ddof=1) * np.sqrt(count) / sizes.sum(axis=1)
    return [np.transpose(ours), ratio + np.outer(stats.norm.interval(LEVEL), error)], truth


def regression(case, n, rng):
    """Our limits for the slope, and those of HC3 with Student's quantile; and the truth."""
    regressor, error, spread = case
    x = regressor.rvs((BLOCK, n), random_state=rng)
    y = x + spread(x) * error.rvs((BLOCK, n), random_state=rng)
    centred = x - x.mean(axis=1, keepdims=True)
    shares = centred / np.vecdot(centred, centred)[:, None]
    slope = np.vecdot(shares, y)
    residuals = y - y.mean(axis=1, keepdims=True) - slope[:, None] * centred
    hc3 = np.linalg.norm(shares * residuals / (1 - 1 / n - shares * centred), axis=1)
    return [nm.statistic_interval((x, y), "slope", axis=1), stats.t.interval(LEVEL, n - 2, slope, hc3)], 1


def regressions(regressors, errors):
    tables = (regressors, errors, SPREADS)
    return {
        ", ".join(names): tuple(table[name] for table, name in zip(tables, names, strict=True))
        for names in product(*tables)
    }


def compared(label, experiment, cases, sizes, targets, replications, rng):
    """Print each cell. `targets` has the most for our error, as a share of each peer's, and for our score."""

    def cell(case, size):
        blocks = (experiment(case, size, rng) for _ in range(-(-replications // BLOCK)))
        return np.mean([[judged(*each, truth) for each in limits] for limits, truth in blocks], axis=(0, -1))

    results = np.array([[cell(case, size) for size in sizes] for case in cases.values()])
    covered, ratios = results[..., 0], results[..., 0, 1] / results[..., 1, 1]
    shares, most = targets
    peers = ", ".join(shares)
    print(f"{label}, {replications:,} samples a cell: our coverage ({peers}), our score over the first's.\n")
    cells = [
        [
            name,
            *(
                f"{a:.3f} ({', '.join(f'{c:.3f}' for c in b)}), {r:.2f}"
                for (a, *b), r in zip(*row, strict=True)
            ),
        ]
        for name, *row in zip(cases, covered, ratios, strict=True)
    ]
    print_table(["Data", *map(str, sizes)], cells)
    (ours, *errors), score = np.abs(covered - LEVEL).mean(axis=(0, 1)), stats.gmean(ratios, axis=None)
    rows = [
        Row(
            f"{label}: mean coverage error",
            f"{ours:.4f}",
            f"{peer}: {error:.4f}",
            f"{ours / error:.2f} of it",
            f"at most {share:.2g}",
            ours <= share * error,
        )
        for (peer, share), error in zip(shares.items(), errors, strict=True)
    ]
    if most:
        found = f"{score:.3f}", f"{next(iter(shares))}: 1", f"{score - 1:+.1%}", f"at most {most - 1:+.0%}"
        rows.append(Row(f"{label}: interval score", *found, score <= most))
    return rows


def speed(rng):
    x, y = rng.exponential(size=(2, 1_000))
    ours = best_time(lambda: nm.statistic_interval((x, y), "E(X) - E(Y)", paired=False), repeats=200)
    peer = best_time(lambda: stats.bootstrap((x, y), difference), repeats=3)
    return faster("two samples of 1,000", ours, peer, "scipy.stats.bootstrap", times=300)


def scaling(rng):
    """For a ratio of sums, with the rows in no order. The data's size counts the two columns alone."""

    def work(rows):
        columns, labels = tuple(rng.exponential(size=(2, rows))), rng.integers(rows // 100, size=rows)
        return lambda: nm.statistic_interval(columns, "ratio", clusters=labels)

    small, large = best_time(work(10**6), repeats=10), best_time(call := work(10**7), repeats=3)
    tracemalloc.start()
    call()
    extra, size = tracemalloc.get_traced_memory()[1] / 1e6, 2 * 8 * 10**7 / 1e6
    tracemalloc.stop()
    label = "10^7 rows in 10^5 clusters"
    return [
        Row(
            label,
            seconds(large),
            f"a tenth: {seconds(small)}",
            f"{large / small:.1f} times as long",
            "at most 12",
            large <= 12 * small,
        ),
        Row(
            f"{label}: extra memory",
            f"{extra:.0f} MB",
            f"the data: {size:.0f} MB",
            f"{extra / size:.1f} times",
            "at most 4",
            extra <= 4 * size,
        ),
    ]


def main(replications=10_000):
    rng = np.random.default_rng(15)
    check_bca(rng)
    rows = [speed(rng), *scaling(rng)]
    means, slopes = ({"Welch": 1 / 2, "BCa": 1 / 3}, 1.05), ({"HC3": 0.9}, 1.1)
    clusters = {f"{name}, log sd {s}": (TOTALS[name], s) for name, s in product(TOTALS, (0.5, 1.25))}
    for *study, runs in [
        ("a difference of means", two_samples, PAIRS, [(15, 15), (15, 60), (100, 400)], means, replications),
        (
            "other differences",
            two_samples,
            OTHER_PAIRS,
            [(12, 30), (40, 20), (200, 200)],
            means,
            replications,
        ),
        (
            "a ratio of sums",
            clustered,
            clusters,
            [10, 30, 100],
            ({"delta method": 1 / 2}, None),
            replications // 5,
        ),
        ("the slope", regression, regressions(REGRESSORS, ERRORS), [25, 100], slopes, replications),
        (
            "other slopes",
            regression,
            regressions(OTHER_REGRESSORS, OTHER_ERRORS),
            [20, 60],
            slopes,
            replications,
        ),
    ]:
        rows += compared(*study, runs, rng)
    report(rows)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

"""The default interval for a statistic against SciPy's BCa bootstrap: speed, coverage and interval score.

`python -m benchmarks.statistic [REPLICATIONS]`. Both methods see the same samples. For coverage, BCa is
computed for all the samples at once, from one set of resampling weights; the run checks it against SciPy's.
It also measures coverage where the first derivative vanishes, and how often an interval has a note.
"""

import itertools
import sys
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import special, stats

import expansions as ex
import numeric as nm
from benchmarks.harness import Row, best_time, faster, print_table, report

SIZES = (20, 50, 200)
LEVEL = 0.95
RESAMPLES = 1_999


def central(mean, x, power):
    centre = mean(x)
    return sum(special.comb(power, k) * mean(x**k) * (-centre) ** (power - k) for k in range(power + 1))


def covariance(mean, x, y):
    return mean(x * y) - mean(x) * mean(y)


# Each statistic for the peer, in terms of any way of taking means.
STATISTICS: dict[str, Callable[..., Any]] = {
    "mean": lambda mean, x: mean(x),
    "variance": lambda mean, x: covariance(mean, x, x),
    "sd": lambda mean, x: np.sqrt(covariance(mean, x, x)),
    "cv": lambda mean, x: np.sqrt(covariance(mean, x, x)) / mean(x),
    "skewness": lambda mean, x: central(mean, x, 3) / covariance(mean, x, x) ** 1.5,
    "geometric-mean": lambda mean, x: np.exp(mean(np.log(x))),
    "ratio": lambda mean, x, y: mean(x) / mean(y),
    "covariance": covariance,
    "slope": lambda mean, x, y: covariance(mean, x, y) / covariance(mean, x, x),
    "correlation": lambda m, x, y: covariance(m, x, y) / np.sqrt(covariance(m, x, x) * covariance(m, y, y)),
}


class Case(NamedTuple):
    """A statistic of columns that are made from two independent draws of one distribution."""

    statistic: str
    name: str
    distribution: Any
    truth: float
    columns: Callable[..., tuple] = lambda a, b: (a,)


def correlated(rho):
    return lambda a, b: (a, rho * a + np.sqrt(1 - rho**2) * b)


NORMAL, EXPONENTIAL = stats.norm(), stats.expon()
GRID = [
    Case("mean", "normal", NORMAL, 0),
    Case("mean", "exponential", EXPONENTIAL, 1),
    Case("mean", "lognormal", stats.lognorm(1), np.exp(0.5)),
    Case("variance", "normal", NORMAL, 1),
    Case("variance", "exponential", EXPONENTIAL, 1),
    Case("ratio", "exponentials", EXPONENTIAL, 1, lambda a, b: (a, b)),
    Case("correlation", "normals, 0.5", NORMAL, 0.5, correlated(0.5)),
    Case("correlation", "X and X + Y, exponential", EXPONENTIAL, 0.5**0.5, lambda a, b: (a, a + b)),
]
# The default was not chosen on these.
OTHERS = [
    Case("mean", "Student, 5", stats.t(5), 0),
    Case("mean", "Pareto, 4", stats.pareto(4), 4 / 3),
    Case("mean", "geometric, 0.3", stats.geom(0.3), 1 / 0.3),
    Case("variance", "beta, 2, 5", stats.beta(2, 5), stats.beta(2, 5).var()),
    Case("sd", "logistic", stats.logistic(), stats.logistic().std()),
    Case("cv", "Weibull, 1.5", stats.weibull_min(1.5), stats.weibull_min(1.5).std() / special.gamma(5 / 3)),
    Case("skewness", "Rayleigh", stats.rayleigh(), float(stats.rayleigh().stats("s"))),
    Case("geometric-mean", "lognormal", stats.lognorm(1), 1),
    Case("ratio", "X to X + Y, lognormal", stats.lognorm(1), 0.5, lambda a, b: (a, a + b)),
    Case("covariance", "X and X + Y, uniform", stats.uniform(), 1 / 12, lambda a, b: (a, a + b)),
    Case("correlation", "Laplace, 0.8", stats.laplace(), 0.8, correlated(0.8)),
    Case("slope", "X + XY on X, normal", NORMAL, 1, lambda a, b: (a, a + a * b)),
]

R_SQUARED = "(E(X*Y) - E(X)*E(Y))^2/((E(X^2) - E(X)^2)*(E(Y^2) - E(Y)^2))"


def moved(formula, value):
    """A function of the means of independent columns, of which the first has the mean d."""
    return formula, lambda d, a, *others: ((a + d, *others), value(d))


# From a distance d from the stationary point, and columns of standardized noise, to the data and the truth.
STATIONARY = {
    "R^2": (R_SQUARED, lambda d, a, b: (correlated(np.tanh(d))(a, b), np.tanh(d) ** 2)),
    "(E(X) - E(Y))^2": moved("(E(X) - E(Y))^2", np.square),
    "a sum of three squares": moved("E(X)^2 + E(Y)^2 + E(Z)^2", np.square),
    "E(X)*E(Y)": ("E(X)*E(Y)", lambda d, a, b: ((a + d, b + d), d * d)),
    "cos(E(X))": moved("cos(E(X))", np.cos),
    "E(X)^3": moved("E(X)^3", lambda d: d**3),
}
DISTANCES = (0, 1.5, 3)  # in standard errors
NOISES = {"normal": NORMAL, "exponential": stats.expon(-1)}
POPULATIONS = [
    *(NORMAL, stats.uniform(), stats.laplace(), stats.t(7), stats.poisson(3), stats.gamma(3), EXPONENTIAL),
    *(stats.weibull_min(0.7), stats.lognorm(0.75), stats.lognorm(1.25), stats.lomax(5)),
]


def bca(statistic, columns, counts):
    """Efron's limits for each row of the columns. `counts` has a column for each resample."""
    n, weights = len(counts), counts / len(counts)
    estimate = statistic(lambda v: v.mean(-1, keepdims=True), *columns)
    drawn = np.sort(statistic(lambda v: v @ weights, *columns), axis=-1)
    left_out = statistic(lambda v: (v.sum(-1, keepdims=True) - v) / (n - 1), *columns)
    return bca_limits(estimate, drawn, left_out.mean(-1, keepdims=True) - left_out)


def bca_limits(estimate, drawn, influences):
    """From each sample's sorted replicates, and its observations' influences on the estimate."""
    acceleration = (influences**3).sum(-1) / (influences**2).sum(-1) ** 1.5 / 6
    tied = np.isclose(drawn, estimate, rtol=1e-12, atol=0)
    bias = special.ndtri(((drawn < estimate) & ~tied).mean(-1) + tied.mean(-1) / 2)
    z = bias + special.ndtri([[(1 - LEVEL) / 2], [(1 + LEVEL) / 2]])
    place = special.ndtr(bias + z / (1 - acceleration * z)) * (drawn.shape[-1] - 1)
    below, rows = np.minimum(place.astype(int), drawn.shape[-1] - 2), np.arange(len(drawn))
    return drawn[rows, below] + (place - below) * (drawn[rows, below + 1] - drawn[rows, below])


def scipy_bca(name, columns, **options):
    def statistic(*columns, axis):
        return STATISTICS[name](lambda v: v.mean(axis), *columns)

    return stats.bootstrap(columns, statistic, paired=len(columns) > 1, **options)


def check_bca(rng):
    """Given SciPy's own resamples, `bca` gives SciPy's limits."""
    columns = rng.exponential(size=(2, 30))
    rows = np.random.default_rng(1).integers(30, size=(RESAMPLES, 30))
    ours = bca(
        STATISTICS["ratio"], columns[:, None], np.apply_along_axis(np.bincount, 1, rows, minlength=30).T
    )
    peer = scipy_bca("ratio", tuple(columns), n_resamples=RESAMPLES, rng=1)
    np.testing.assert_allclose(ours[:, 0], peer.confidence_interval)


def judged(low, high, truth):
    """Whether each interval covers, and its score (Winkler's: lower is better)."""
    missed = np.maximum(low - truth, 0) + np.maximum(truth - high, 0)
    return missed == 0, high - low + 2 / (1 - LEVEL) * missed


def measure(case, n, replications, rng, block=250):
    """The coverage and the mean score: ours, then BCa's."""
    results = []
    for _ in range(-(-replications // block)):
        columns = case.columns(*case.distribution.rvs((2, block, n), random_state=rng).astype(float))
        counts = rng.multinomial(n, np.full(n, 1 / n), size=RESAMPLES).T
        ours = nm.statistic_interval(columns, case.statistic, confidence_level=LEVEL, axis=1)
        results.append(
            [judged(*each, case.truth) for each in (ours, bca(STATISTICS[case.statistic], columns, counts))]
        )
    return np.mean(results, axis=(0, -1))


def coverage(label, cases, replications, rng):
    results = np.array([[measure(case, n, replications, rng) for n in SIZES] for case in cases])
    covered, ratios = results[..., 0], results[..., 0, 1] / results[..., 1, 1]
    cells = [
        [case.statistic, case.name, *(f"{a:.3f} ({b:.3f}), {r:.2f}" for (a, b), r in zip(*row, strict=True))]
        for case, *row in zip(cases, covered, ratios, strict=True)
    ]
    print(f"{label}, {replications:,} samples a cell: our coverage (BCa's), and our score over BCa's.\n")
    print_table(["Statistic", "Data", *(f"n = {n}" for n in SIZES)], cells)
    (ours, peer), score = np.abs(covered - LEVEL).mean(axis=(0, 1)), stats.gmean(ratios, axis=None)
    error = (
        f"{ours:.4f}",
        f"BCa: {peer:.4f}",
        f"{ours / peer:.2f} of BCa's",
        "at most 0.5",
        ours <= peer / 2,
    )
    scores = (f"{score:.3f}", "BCa: 1", f"{score - 1:+.1%}", "at most +2%", score <= 1.02)
    return [Row(f"{label}: mean coverage error", *error), Row(f"{label}: interval score", *scores)]


def near_stationary_points(replications, rng):
    """The least coverage over the distances: of the interval, and of either one-sided limit."""

    def measure(module, make, noise, n, distance):
        draws = noise.rvs((len(module.VARIABLES), replications, n), random_state=rng)
        columns, truth = make(distance / np.sqrt(n), *draws)
        both = nm.statistic_interval(columns, module, confidence_level=LEVEL, axis=1)
        low, high = nm.statistic_interval(columns, module, confidence_level=2 * LEVEL - 1, axis=1)
        return judged(*both, truth)[0].mean(), min(np.mean(low <= truth), np.mean(high >= truth))

    sizes, cells, rows = (20, 100, 1_000), [], []
    modules = {name: ex.expand(formula, order=0).compile() for name, (formula, _) in STATIONARY.items()}
    for label, noise in NOISES.items():
        found = [
            [[measure(modules[name], make, noise, n, d) for d in DISTANCES] for n in sizes]
            for name, (_, make) in STATIONARY.items()
        ]
        least = np.min(found, axis=2)
        cells += [
            [name, label, *(f"{a:.3f} ({b:.3f})" for a, b in row)]
            for name, row in zip(STATIONARY, least, strict=True)
        ]
        for sides, worst in zip(("two-sided", "one-sided"), least.min(axis=(0, 1)), strict=True):
            work = f"near a stationary point, {label} data: least {sides} coverage"
            rows.append(Row(work, f"{worst:.3f}", "", "", "at least 0.9", worst >= 0.9))
    print(f"Near a stationary point, {replications:,} samples a cell: the least coverage (one-sided).\n")
    print_table(["Statistic", "Data", *(f"n = {n:,}" for n in sizes)], cells)
    return rows


def note_rates(replications, rng):
    """How often a sample gets a note, in the cells where coverage is poor and in those where it is fine."""
    cells = {}
    for population, n in itertools.product(POPULATIONS, (50, 200, 1_000)):
        truths = dict(
            zip(("mean", "variance", "skewness", "kurtosis"), population.stats("mvsk"), strict=True)
        )
        for name, truth in (truths | {"correlation": 0.5**0.5}).items():
            a, b = population.rvs((2, replications, n), random_state=rng)
            columns = (a, a + b) if name == "correlation" else (a,)
            covered = judged(*nm.statistic_interval(columns, name, axis=1), truth)[0].mean()
            some = zip(*(column[: replications // 10] for column in columns), strict=True)
            noted = np.mean([bool(nm.statistic_interval(sample, name).notes) for sample in some])
            cells.setdefault(name, []).append((covered, noted))

    def rates(pairs):
        covered, noted = np.transpose(pairs)
        groups = noted[covered < 0.8], noted[(covered >= 0.8) & (covered < 0.93)], noted[covered >= 0.93]
        return [f"{group.mean():.0%} in {group.size}" if group.size else "" for group in groups]

    cells["all"] = np.concatenate(list(cells.values()))
    print(f"The share of samples with a note, in so many cells, by the cell's coverage at {LEVEL:.0%}.\n")
    print_table(
        ["Statistic", "Under 0.80", "Between", "0.93 or more"], [[k, *rates(v)] for k, v in cells.items()]
    )


def speed(name, columns, times):
    ours = best_time(lambda: nm.statistic_interval(columns, name), repeats=200)
    peer = best_time(lambda: scipy_bca(name, columns), repeats=3)
    return faster(f"interval for the {name}, n = 1,000", ours, peer, "scipy.stats.bootstrap", times=times)


def large_correlation(rng):
    x, y = correlated(0.5)(*rng.normal(size=(2, 1_000_000)))
    ours = best_time(lambda: nm.statistic_interval((x, y), "correlation"), repeats=10)
    peer = best_time(lambda: np.corrcoef(x, y), repeats=10)
    return faster("interval for the correlation, n = 10^6", ours, peer, "numpy.corrcoef", times=1 / 8)


def main(replications=4_000):
    rng = np.random.default_rng(2)
    check_bca(rng)
    x, y = correlated(0.5)(*rng.normal(size=(2, 1_000)))
    rows = [speed("variance", (x,), 500), speed("correlation", (x, y), 300)]
    rows.append(large_correlation(np.random.default_rng(3)))
    rows += coverage("the main grid", GRID, replications, rng)
    rows += coverage("other statistics and distributions", OTHERS, replications, rng)
    rows += near_stationary_points(replications // 4, rng)
    note_rates(replications // 4, rng)
    report(rows)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

"""The default interval for a statistic, beside BCa, the bootstrap-t, Student's and Fisher's intervals.

It also measures coverage where the first derivative vanishes, and how often an interval has a note.
"""

from collections.abc import Callable
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from scipy import special, stats

import expansions as ex
import numeric as nm
from benchmarks import rivals
from benchmarks.cells import LEVEL, OURS, Line, Target, judged, print_lines, ranked, simulated
from benchmarks.harness import best_time, faster, print_table, report, run, verdict

SIZES = (20, 50, 200)
CLASSICAL = {"mean": ("Student", rivals.student), "correlation": ("Fisher", rivals.fisher)}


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


def experiment(case, n, size, rng):
    columns = case.columns(*case.distribution.rvs((2, size, n), random_state=rng).astype(float))
    counts = rivals.resample_counts(n, rng)
    limits = {
        OURS: nm.statistic_interval(columns, case.statistic, axis=1),
        "BCa": rivals.bca(case.statistic, columns, counts),
        "bootstrap-t": rivals.bootstrap_t(case.statistic, columns, counts),
    }
    if case.statistic in CLASSICAL:
        name, interval = CLASSICAL[case.statistic]
        limits[name] = interval(*columns)
    return case.truth, limits


def on_the_grids(rng):
    """Each grid whole; then the means and the correlations of both, where there is a classical interval."""
    grids = {"Main": GRID, "Others": OTHERS}
    cells = {
        (grid, case.statistic, f"{case.statistic}, {case.name}, n = {n}"): partial(experiment, case, n)
        for grid, cases in grids.items()
        for case, n in product(cases, SIZES)
    }
    found = simulated({name: each for (*_, name), each in cells.items()}, 16, 250, rng)

    def part(label):
        names = [name for *labels, name in cells if label in labels]
        return {key: each.only(names) for key, each in found.items() if set(names) <= set(each.names)}

    for grid in grids:
        yield from ranked(grid, part(grid), {"BCa": Target(error=0.5, score=1.02)})
    for statistic in CLASSICAL:
        yield from ranked(f"The {statistic}s of both", part(statistic))


def near_stationary_points(runs, rng):
    """The least coverage of the interval, and of either one-sided limit."""
    modules = {name: ex.expand(formula, order=0).compile() for name, (formula, _) in STATIONARY.items()}
    cells = {}
    for noise, name, n, distance in product(NOISES, STATIONARY, (20, 100, 1_000), DISTANCES):
        draws = NOISES[noise].rvs((len(modules[name].VARIABLES), runs, n), random_state=rng)
        columns, truth = STATIONARY[name][1](distance / np.sqrt(n), *draws)
        both = nm.statistic_interval(columns, modules[name], axis=1)
        low, high = nm.statistic_interval(columns, modules[name], confidence_level=2 * LEVEL - 1, axis=1)
        covered = judged(*both, truth)[0], min(np.mean(low <= truth), np.mean(high >= truth))
        cells[f"`{name}`, {noise}, n = {n:,}, distance {distance}"] = covered
    print_table(["Cell", "Two-sided", "One-sided"], [[name, *np.round(x, 3)] for name, x in cells.items()])
    grids = f"Near a stationary point ({len(cells)}; {runs:,})", "The same, one-sided"
    for grid, covered in zip(grids, np.transpose(list(cells.values())), strict=True):
        worst = f"{covered.min():.3f}: {list(cells)[covered.argmin()]}"
        yield Line(grid, OURS, worst=worst, target=verdict("0.9", covered.min() >= 0.9))


def note_rates(runs, rng):
    """How often a sample gets a note, in the cells where coverage is poor and in those where it is fine."""
    cells = {}
    for population, n in product(POPULATIONS, (50, 200, 1_000)):
        truths = dict(
            zip(("mean", "variance", "skewness", "kurtosis"), population.stats("mvsk"), strict=True)
        )
        for name, truth in (truths | {"correlation": 0.5**0.5}).items():
            a, b = population.rvs((2, runs, n), random_state=rng)
            columns = (a, a + b) if name == "correlation" else (a,)
            covered = judged(*nm.statistic_interval(columns, name, axis=1), truth)[0]
            some = zip(*(column[: runs // 10] for column in columns), strict=True)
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


def coverage():
    rivals.check()
    grids, stationary, notes = np.random.default_rng(2).spawn(3)
    lines = [*on_the_grids(grids), *near_stationary_points(1_000, stationary)]
    note_rates(1_000, notes)
    print_lines(lines)


def beside_bca(name, columns, times):
    ours = best_time(lambda: nm.statistic_interval(columns, name), repeats=200)
    peer = best_time(lambda: rivals.scipy_bca(name, columns), repeats=3)
    return faster(f"interval for a {name}, n = 1,000", ours, peer, "SciPy's BCa", times=times)


def speed():
    x, y = correlated(0.5)(*np.random.default_rng(3).normal(size=(2, 10**6)))
    rows = [beside_bca("variance", (x[:1000],), 500), beside_bca("correlation", (x[:1000], y[:1000]), 300)]
    ours = best_time(lambda: nm.statistic_interval((x, y), "correlation"), repeats=10)
    peer = best_time(lambda: np.corrcoef(x, y), repeats=10)
    report([*rows, faster("the same, $n = 10^6$", ours, peer, "`corrcoef`", times=1 / 8)])


if __name__ == "__main__":
    run(coverage, speed)

"""How the default density interval covers, and how lpdensity's and nprobust's do on the same samples."""

import warnings
from functools import partial

import numpy as np
from lpdensity import lpdensity
from nprobust import kdrobust
from scipy import stats

import numeric as nm
from benchmarks.cells import LEVEL, OURS, Line, Target, bands_line, from_comparisons, print_lines, ranked
from benchmarks.harness import print_table, run, verdict

SIZES = (100, 500)
GRID = {
    "N(0, 1)": (stats.norm(), [0, 0.75, 1.5, 2.5]),
    "two normals": (nm.NormalMixture.named("di-marzio-taylor"), [0, 0.75, 1.5]),
    "chi-square(5)": (stats.chi2(5), [1, 3, 8]),
    "t(5)": (stats.t(5), [0, 2]),
    "three normals": (nm.NormalMixture.named("politis"), [-2, 0, 2]),
}
QUANTILES = [0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975]
SHAPES = {
    "exponential": stats.expon(),
    "lognormal(1)": stats.lognorm(1),
    "gamma(2)": stats.gamma(2),
    "uniform": stats.uniform(),
    "beta(2, 5)": stats.beta(2, 5),
    "Pareto(3)": stats.pareto(3),
    "half-normal": stats.halfnorm(),
    "chi-square(1)": stats.chi2(1),
    "t(3)": stats.t(3),
    "normal": stats.norm(),
}
# Points at which the density is zero, or so small that a sample of 200 seldom has a value near.
EMPTY_PLACES = {
    "exponential": [-0.5, -0.01, 7, 9],
    "uniform": [-0.01, 1.01],
    "lognormal(1)": [0.02, 25, 40],
    "normal": [3, 4, 5],
    "t(3)": [10, 20],
}
OTHERS = {
    "Logistic, Gumbel, Laplace, Cauchy": {
        "logistic": stats.logistic(),
        "Gumbel": stats.gumbel_r(),
        "Laplace": stats.laplace(),
        "Cauchy": stats.cauchy(),
    },
    "Weibull(0.7), arcsine, triangular, lognormal(2)": {
        "Weibull": stats.weibull_min(0.7),
        "arcsine": stats.arcsine(),
        "triangular": stats.triang(0.3),
        "lognormal": stats.lognorm(2),
    },
    "Marron and Wand 2 to 9": {f"no. {k}": nm.NormalMixture.marron_wand(k) for k in range(2, 10)},
    "Their claws and combs, 10 to 15": {f"no. {k}": nm.NormalMixture.marron_wand(k) for k in range(10, 16)},
}


def default(sample, x, axis=None, **options):
    return nm.density_interval(sample, x, axis=axis, **options)


def with_lpdensity(sample, x):
    table = lpdensity(sample, grid=x).Estimate
    return normal_limits(table["f_q"], table["se_q"])


def with_nprobust(sample, x, **options):
    table = kdrobust(sample, eval=x, **options).Estimate
    return normal_limits(table["tau.bc"], table["se.rb"])


def normal_limits(estimate, error):
    return [np.asarray(estimate + z * error) for z in stats.norm.interval(LEVEL)]


def compared(procedures, designs, replications, n=SIZES, seed=0):
    designs = {name: (density, density.pdf, x) for name, (density, x) in designs.items()}
    return nm.compare_coverage(procedures, designs, n=n, replications=replications, rng=seed)


def on_the_grid():
    found = from_comparisons(compared({OURS: default}, GRID, 4_000))
    return ranked("Main", found, {OURS: Target(0.007, 0.925, 0.1)})


def beside_peers():
    """The peers are slow, so they get the first three densities at the larger n, which suits their theory."""
    procedures = {OURS: default, "lpdensity": with_lpdensity, "nprobust": with_nprobust}
    procedures["nprobust, ce-rot"] = partial(with_nprobust, bwselect="ce-rot")
    designs = dict(list(GRID.items())[:3])
    with warnings.catch_warnings(action="ignore"):
        batches = [compared(procedures, designs, 50, max(SIZES), seed) for seed in range(20)]
    return ranked("The peers' part of it", from_comparisons(*batches))


def on_edges_and_tails():
    designs = {name: (density, density.ppf(QUANTILES)) for name, density in SHAPES.items()}
    found = from_comparisons(compared({OURS: default}, designs, 2_000), relative=True)
    unscaled = compared({OURS: partial(default, bandwidth="adaptive")}, designs, 200)
    return [
        *ranked("Edges and tails", found, {OURS: Target(0.008, 0.88, 0.84)}),
        *ranked("The same with no change of scale", from_comparisons(unscaled, relative=True)),
    ]


def on_other_densities():
    for grid, densities in OTHERS.items():
        designs = {name: (d, d.ppf(np.linspace(0.05, 0.95, 9))) for name, d in densities.items()}
        yield from ranked(grid, from_comparisons(compared({OURS: default}, designs, 400)))


def in_empty_places(runs=1_000):
    designs = {name: (SHAPES[name], x) for name, x in EMPTY_PLACES.items()}
    cells = from_comparisons(compared({OURS: default}, designs, runs, 200))[OURS]
    too_high = cells.misses[1]
    print_table(["Cell", "Too high"], zip(cells.names, too_high.round(3), strict=True))
    worst = f"{too_high.max():.1%} too high: {cells.names[too_high.argmax()]}"
    grid = f"Zero or tiny density ({too_high.size}; {runs:,})"
    return Line(grid, OURS, worst=worst, target=verdict("5%", too_high.max() <= 0.05))


def at_a_bound(runs=4_000):
    bounded = {OURS: partial(default, bounds=(0, None))}
    (study,) = compared(bounded, {"": (stats.expon(), [0])}, runs, 500).studies.values()
    grid, (covered,) = f"Exponential at 0, with `bounds`, n = 500 (1; {runs:,})", study.coverage
    return Line(grid, OURS, worst=f"{covered:.3f}", target=verdict("0.92", covered >= 0.92))


def bands(runs=1_000):
    def band(sample, x, rng):
        return nm.density_interval(sample, x, simultaneous=True, rng=rng)

    densities = {name: density for name, (density, _) in GRID.items()}
    densities |= {name: SHAPES[name] for name in ("exponential", "lognormal(1)", "uniform")}
    designs = {name: (d, np.linspace(*d.ppf([0.025, 0.975]), 100)) for name, d in densities.items()}
    studies = compared({OURS: band}, designs, runs, 500).studies
    return bands_line({name: study.simultaneous for (_, name, _), study in studies.items()}, runs)


def coverage():
    grids = [*on_the_grid(), *beside_peers(), *on_edges_and_tails(), *on_other_densities()]
    print_lines([*grids, in_empty_places(), at_a_bound(), bands()])


if __name__ == "__main__":
    run(coverage)

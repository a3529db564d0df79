"""How the default density interval covers: `python -m benchmarks.density_coverage [MINUTES]`.

The two published peers take seconds a call, so they get as many samples as MINUTES (10) of CPU time allow.
"""

import sys
import time
import warnings
from functools import partial

import numpy as np
from scipy import stats

import numeric as nm
from benchmarks.harness import print_table

SIZES, REPLICATIONS, SEED = (100, 500), 4_000, 0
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
    "logistic, Gumbel, Laplace, Cauchy": [
        stats.logistic(),
        stats.gumbel_r(),
        stats.laplace(),
        stats.cauchy(),
    ],
    "Weibull(0.7), arcsine, triangular, lognormal(2)": [
        stats.weibull_min(0.7),
        stats.arcsine(),
        stats.triang(0.3),
        stats.lognorm(2),
    ],
    "Marron and Wand 2 to 9": [nm.NormalMixture.marron_wand(k) for k in range(2, 10)],
    "Marron and Wand 10 to 15 (claws, combs)": [nm.NormalMixture.marron_wand(k) for k in range(10, 16)],
}
HEADINGS = ["Runs", "Mean abs(coverage - 0.95)", "Worst cell", "Score"]


def default(sample, x, axis=None, **options):
    return nm.density_interval(sample, x, axis=axis, **options)


def with_nprobust(sample, x):
    from nprobust import kdrobust

    table = kdrobust(sample, eval=x, bwselect="ce-dpi").Estimate
    return normal_limits(table["tau.bc"], table["se.rb"])


def with_lpdensity(sample, x):
    from lpdensity import lpdensity

    table = lpdensity(sample, grid=x).Estimate
    return normal_limits(table["f_q"], table["se_q"])


def normal_limits(estimate, error):
    return [np.asarray(estimate + z * error) for z in stats.norm.ppf([0.025, 0.975])]


def compared(procedures, designs, replications, n=SIZES):
    designs = {name: (density, density.pdf, x) for name, (density, x) in designs.items()}
    return nm.compare_coverage(procedures, designs, n=n, replications=replications, rng=SEED).studies


def summary(studies, procedure, relative=False):
    own = [study for (name, *_), study in studies.items() if name == procedure]
    coverage, score = (np.concatenate([getattr(s, field) for s in own]) for field in ("coverage", "score"))
    score = score / np.concatenate([study.truth for study in own]) if relative else score
    figures = np.abs(coverage - 0.95).mean(), coverage.min(), stats.gmean(score)
    return [f"{own[0].replications:,}", *map(format, figures, (".4f", ".3f", ".4f"))]


def on_the_grid(minutes):
    rows = [["**Edgewise**", *summary(compared({"ours": default}, GRID, REPLICATIONS), "ours")]]
    rows.append(["Target", f"{REPLICATIONS:,}", "0.007", "0.925", "0.100"])
    peers = {"nprobust-pkg 1.0.0, ce-dpi": with_nprobust, "lpdensity 3.0.0, default": with_lpdensity}
    for name, peer in peers.items() if minutes else ():
        with warnings.catch_warnings(action="ignore"):
            peer(stats.norm.rvs(size=50, random_state=SEED), np.zeros(1))
            start = time.process_time()
            compared({name: peer}, GRID, 1)
            runs = int(
                np.clip(60 * minutes / len(peers) / (time.process_time() - start) - 1, 1, REPLICATIONS)
            )
            studies = compared({name: peer, "ours": default}, GRID, runs)
        rows += [
            [name, *summary(studies, name)],
            ["Edgewise, on the same samples", *summary(studies, "ours")],
        ]
    print_table(["Interval", *HEADINGS], rows)


def on_edges_and_tails():
    designs = {name: (density, density.ppf(QUANTILES)) for name, density in SHAPES.items()}
    studies = compared({"ours": default}, designs, REPLICATIONS // 2)
    unscaled = compared({"": partial(default, bandwidth="adaptive")}, designs, REPLICATIONS // 20)
    rows = [
        ["**Edgewise**", *summary(studies, "ours", relative=True)],
        ["Target", "", "0.008", "0.88", "0.84"],
        ['With no change of scale, `bandwidth="adaptive"`', *summary(unscaled, "", relative=True)],
    ]
    print_table(["Interval", *HEADINGS[:-1], "Score over the density"], rows)


def in_empty_places():
    designs = {name: (SHAPES[name], x) for name, x in EMPTY_PLACES.items()}
    rows = [
        [name, ", ".join(map(str, EMPTY_PLACES[name])), f"{s.too_high.max():.3f}", "at most 0.05"]
        for (_, name, _), s in compared({"ours": default}, designs, 1_000, 200).items()
    ]
    print_table(["n = 200", "x", "Lower limit above the density, at worst", "Target"], rows)


def on_other_densities():
    rows = []
    for name, densities in OTHERS.items():
        designs = {k: (d, d.ppf(np.linspace(0.05, 0.95, 9))) for k, d in enumerate(densities)}
        rows += [[name, n, *summary(compared({"ours": default}, designs, 400, n), "ours")] for n in SIZES]
    print_table(["Densities, at nine quantiles each", "n", *HEADINGS], rows)


def bands_and_bounds():
    def band(sample, x, rng):
        return nm.density_interval(sample, x, simultaneous=True, rng=rng)

    densities = {name: density for name, (density, _) in GRID.items()}
    densities |= {name: SHAPES[name] for name in ("exponential", "lognormal(1)", "uniform")}
    designs = {name: (d, np.linspace(*d.ppf([0.025, 0.975]), 100)) for name, d in densities.items()}
    studies = compared({"band": band}, designs, 1_000, 500)
    rows = [[f"band, {name}", f"{s.simultaneous:.3f}", "0.93 to 0.97"] for (_, name, _), s in studies.items()]
    bounded = partial(default, bounds=(0, None))
    (study,) = compared({"": bounded}, {"": (stats.expon(), [0])}, REPLICATIONS, 500).values()
    rows.append(["Exp(1) at 0, with bounds", f"{study.coverage[0]:.3f}", "at least 0.92"])
    print_table(["n = 500", "Coverage", "Target"], rows)


if __name__ == "__main__":
    on_the_grid(float(sys.argv[1]) if sys.argv[1:] else 10)
    on_edges_and_tails()
    in_empty_places()
    on_other_densities()
    bands_and_bounds()

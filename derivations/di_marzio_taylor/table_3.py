# %% [markdown]
# # Integrated performance of percentile intervals (Di Marzio and Taylor, Table 3)
#
# With coverage p(x) and width w(x): P = int p f, W = int w f and O = int |0.95 - p| w f, over [-3, 3] for
# Marron and Wand's densities 1, 2 and 6 and over [-4, 4] for t(5). Each estimator has its normal scale rule,
# applied again to each of 1,000 resamples. The paper's 10,000 samples take about two hours.

# %%
from functools import partial

import numpy as np
from scipy import stats

import numeric as nm
from derivations.running import size

REPLICATIONS, SIZES = size(full=10_000, quick=20), size(full=[50, 500], quick=[50])
MODELS = {
    "#1": (nm.NormalMixture.marron_wand(1), 3),
    "#2": (nm.NormalMixture.marron_wand(2), 3),
    "#6": (nm.NormalMixture.marron_wand(6), 3),
    "t(5)": (stats.t(5), 4),
}
PRINTED = {  # 100 P, W and 100 O for each model
    ("kernel", 50): [(89.4, 0.167, 0.94), (86.7, 0.214, 1.90), (81.0, 0.140, 2.00), (84.0, 0.140, 1.56)],
    ("multiplicative", 50): [
        (93.3, 0.191, 0.28),
        (92.4, 0.243, 0.55),
        (87.0, 0.162, 1.26),
        (91.2, 0.159, 0.41),
    ],
    ("jones-linton-nielsen", 50): [
        (90.3, 0.167, 0.71),
        (87.2, 0.215, 1.69),
        (74.8, 0.138, 2.86),
        (85.7, 0.141, 1.26),
    ],
    ("fourth-order", 50): [
        (92.8, 0.183, 0.36),
        (91.5, 0.233, 0.78),
        (84.3, 0.153, 1.63),
        (89.6, 0.152, 0.71),
    ],
    ("kernel", 500): [(90.3, 0.0722, 0.35), (85.5, 0.0904, 0.93), (73.6, 0.0610, 1.30), (81.3, 0.0578, 0.83)],
    ("multiplicative", 500): [
        (94.0, 0.0713, 0.06),
        (91.4, 0.0891, 0.31),
        (72.6, 0.0607, 1.30),
        (90.1, 0.0579, 0.26),
    ],
    ("jones-linton-nielsen", 500): [
        (92.5, 0.0643, 0.15),
        (86.1, 0.0801, 0.79),
        (54.3, 0.0536, 2.26),
        (82.6, 0.0516, 0.70),
    ],
    ("fourth-order", 500): [
        (93.5, 0.0684, 0.09),
        (89.5, 0.0853, 0.50),
        (66.9, 0.0579, 1.62),
        (85.6, 0.0547, 0.52),
    ],
}


def interval(sample, x, rng, estimator):
    options = {"bandwidth": "normal-scale", "method": "percentile", "bias": "ignore"}
    return nm.density_interval(sample, x, estimator=estimator, rng=rng, **options)


studies = nm.compare_coverage(
    {estimator: partial(interval, estimator=estimator) for estimator, _ in PRINTED},
    {name: (law, law.pdf, np.linspace(-end, end, 41)) for name, (law, end) in MODELS.items()},
    n=SIZES,
    replications=REPLICATIONS,
    rng=0,
).studies

# %% [markdown]
# The errors shown are bounds: they are what they would be if all the points of a sample erred together.
# O is biased upward by the Monte Carlo error of p, so it means little in a small study.

# %%
print("  n  estimator             model  printed 100P, W, 100O   measured")
for (estimator, model, n), study in studies.items():
    p, w, o = PRINTED[estimator, n][list(MODELS).index(model)]
    measured = study.integrated()
    p_error, w_error = (
        np.trapezoid(e * study.truth, study.x) for e in (study.standard_error, study.width_standard_error)
    )
    print(
        f"{n:3}  {estimator:21} {model:5}  {p}, {w:.4f}, {o:.2f}      {100 * measured.coverage:.1f} +- "
        f"{100 * p_error:.1f}, {measured.width:.4f} +- {w_error:.4f}, {100 * measured.tradeoff:.2f}"
    )
    if model == "#1":
        assert abs(measured.coverage - p / 100) < 3 * 2**0.5 * p_error + 0.0005
        assert abs(measured.width - w) < 3 * 2**0.5 * w_error + 0.0005

# %% [markdown]
# # Coverage of three intervals (Di Marzio and Taylor, Table 2)
#
# The table has the coverage and mean width of three 95% intervals, at $x = 0$, 0.75 and 1.5, from 100,000
# samples. Each is built on the multiplicative estimator, with Table 1's bandwidth: the bootstrap percentile
# interval from 1,000 resamples, and the normal (`wald`) and scaled chi-square intervals with Lemma E's
# variance. The densities are $N(0, 1)$ and an equal mixture of $N(0, 1)$ and $N(3, 1)$.

# %%
from functools import partial

import numpy as np
from scipy import stats

import numeric as nm
from derivations.comparing import percent_error, reproduces
from derivations.running import size
from derivations.small_bias_design import percentile_interval

PAPERS_SAMPLES = 100_000
BOOTSTRAPPED = size(quick=100, standard=10_000, paper=PAPERS_SAMPLES)
SAMPLES = size(quick=1_000, paper=PAPERS_SAMPLES)
X = np.array([0, 0.75, 1.5])
PRINTED = {  # coverages in percent, and mean widths
    ("percentile", "normal", 50): ([93.3, 94.3, 94.1], [0.222, 0.204, 0.151]),
    ("percentile", "normal", 100): ([93.6, 94.7, 94.2], [0.163, 0.151, 0.112]),
    ("percentile", "bimodal", 50): ([81.9, 94.4, 65.6], [0.122, 0.109, 0.093]),
    ("percentile", "bimodal", 100): ([77.7, 94.6, 52.3], [0.090, 0.081, 0.070]),
    ("wald", "normal", 50): ([91.6, 94.0, 93.9], [0.202, 0.193, 0.152]),
    ("wald", "normal", 100): ([92.3, 94.3, 94.7], [0.153, 0.145, 0.114]),
    ("wald", "bimodal", 50): ([74.1, 95.2, 81.6], [0.107, 0.107, 0.107]),
    ("wald", "bimodal", 100): ([69.8, 95.0, 71.0], [0.081, 0.081, 0.080]),
    ("chi2", "normal", 50): ([92.4, 94.4, 93.2], [0.202, 0.192, 0.150]),
    ("chi2", "normal", 100): ([92.9, 94.5, 93.8], [0.153, 0.145, 0.114]),
    ("chi2", "bimodal", 50): ([78.0, 94.8, 76.0], [0.106, 0.107, 0.107]),
    ("chi2", "bimodal", 100): ([73.0, 94.6, 66.0], [0.081, 0.081, 0.080]),
}


def interval(sample, x, axis, method):
    options = {"estimator": "multiplicative", "bandwidth": "normal-scale", "variance": "smoothed"}
    return nm.density_interval(sample, x, method=method, axis=axis, **options)


populations = {"normal": stats.norm(), "bimodal": nm.NormalMixture.named("di-marzio-taylor")}
designs = {name: (population, population.pdf, X) for name, population in populations.items()}
simulate = partial(nm.compare_coverage, designs=designs, n=[50, 100], rng=0)
bootstrap = {"percentile": partial(percentile_interval, estimator="multiplicative")}
others = {method: partial(interval, method=method) for method in ("wald", "chi2")}
studies = {
    **simulate(bootstrap, replications=BOOTSTRAPPED).studies,
    **simulate(others, replications=SAMPLES).studies,
}
print(f"{BOOTSTRAPPED:,} samples for the percentile interval, and {SAMPLES:,} for the others")

# %% [markdown]
# ## Coverage
#
# The percentile rows reproduce, for both densities. That needs the bandwidth rule to be applied again to each
# resample, which the paper does not say.
#
# **The normal and chi-square rows are not reproduced**, for a reason that was not found. At the paper's size
# ours cover more in every cell, by up to 1.9 points.

# %%
rows, columns = [f"{method}, {density}, n = {n}" for method, density, n in PRINTED], [f"x = {x:g}" for x in X]
ours = [studies[row] for row in PRINTED]
coverages, widths = np.array(list(PRINTED.values())).transpose(1, 0, 2)
counts = np.array([[study.replications] for study in ours])

assert reproduces(
    "Table 2: coverage, in percent",
    rows,
    columns,
    printed=coverages,
    ours=[100 * study.coverage for study in ours],
    error=percent_error(coverages, counts, PAPERS_SAMPLES),
    decimals=1,
    apart_from=["wald*", "chi2*"],
)

# %% [markdown]
# ## Width
#
# Again the percentile rows reproduce. The others are all wider here than in print, by up to 8%, so the
# paper's estimate of the variance was smaller than Lemma E's.

# %%
assert reproduces(
    "Table 2: mean width",
    rows,
    columns,
    printed=widths,
    ours=[study.width for study in ours],
    error=[study.width_standard_error for study in ours] * np.sqrt(1 + counts / PAPERS_SAMPLES),
    decimals=3,
    apart_from=["wald*", "chi2*"],
)

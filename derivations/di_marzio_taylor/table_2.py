# %% [markdown]
# # Coverage of three intervals (Di Marzio and Taylor, Table 2)
#
# The multiplicative estimator with Table 1's bandwidth, at x = 0, 0.75 and 1.5: the bootstrap percentile
# interval from 1,000 resamples, and the normal and scaled chi-square intervals with Lemma E's variance.
# The paper's 100,000 samples take about an hour.

# %%
from functools import partial

import numpy as np
from scipy import stats

import numeric as nm
from derivations.running import size

REPLICATIONS, PAPERS_REPLICATIONS = size(full=100_000, quick=100), 100_000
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


def interval(sample, rng, method):
    options = {"estimator": "multiplicative", "bandwidth": "normal-scale", "variance": "smoothed"}
    return nm.density_interval(sample, X, method=method, rng=rng, **options)


populations = {"normal": stats.norm(), "bimodal": nm.NormalMixture.named("di-marzio-taylor")}
studies = nm.compare_coverage(
    {method: partial(interval, method=method) for method in ("percentile", "wald", "chi2")},
    {name: (population, population.pdf(X)) for name, population in populations.items()},
    n=[50, 100],
    replications=REPLICATIONS,
    rng=0,
).studies

print("method      density    n     x   printed (width)   measured +- error (width)")
for (method, density, n), (coverages, widths) in PRINTED.items():
    study = studies[method, density, n]
    for i, x in enumerate(X):
        measured = (
            f"{100 * study.coverage[i]:.1f} +- {100 * study.standard_error[i]:.2f} ({study.width[i]:.3f})"
        )
        print(f"{method:11} {density:8} {n:3}  {x:4}   {coverages[i]} ({widths[i]:.3f})      {measured}")

# %% [markdown]
# ## What is reproduced
#
# The percentile rows for N(0, 1) are, within the two Monte Carlo errors and the table's rounding. That needs
# the bandwidth rule to be applied again to each resample, which the paper does not say.
#
# Edgewise takes the 25th of 1,000 replicates from each end, where the paper's definition takes the 25th and
# the 975th. That one replicate adds 0.1 points of coverage, and 0.4% of width, which is taken off here.

# %%
z = stats.norm.ppf(np.array([25, 975, 976]) / 1001)
narrower = (z[1] - z[0]) / (z[2] - z[0])
for n in (50, 100):
    study, (coverages, widths) = studies["percentile", "normal", n], PRINTED["percentile", "normal", n]
    p = np.array(coverages) / 100
    error = np.sqrt(p * (1 - p) * (1 / REPLICATIONS + 1 / PAPERS_REPLICATIONS))
    assert (abs(study.coverage - 1 / 1001 - p) < 3 * error + 0.0005).all()
    assert (abs(narrower * study.width - widths) < 3 * 2**0.5 * study.width_standard_error + 0.0005).all()

# %% [markdown]
# **The other rows are not reproduced exactly**, for a reason that was not found. These are the largest gaps.

# %%
for method in ("percentile", "wald", "chi2"):
    for density in populations:
        cells = [(studies[method, density, n], *PRINTED[method, density, n]) for n in (50, 100)]
        points = max(abs(100 * study.coverage - coverages).max() for study, coverages, _ in cells)
        share = max(abs(study.width / widths - 1).max() for study, _, widths in cells)
        print(f"{method:11} {density:8} {points:.1f} points of coverage, {share:.1%} of width")

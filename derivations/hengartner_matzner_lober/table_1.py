# %% [markdown]
# # The largest error beside the plain estimator's (Hengartner and Matzner-Løber, Table 1)
#
# For each sample and each ratio $h_0/h_1$, the two-stage estimator takes the $h_1$ whose largest error is
# least, on 100 points over the sample's range. The plain estimator's bandwidth is chosen likewise. The table
# has the median, over 100 samples, of the ratio of the two errors.
#
# The paper names neither its kernel, nor its grid of bandwidths, nor its bimodal density. Here they are the
# Gaussian, 24 values from 0.08 to 2.5, and Marron and Wand's sixth.

# %%
import numpy as np
from scipy import stats

import numeric as nm
from derivations.comparing import reproduces
from derivations.running import size

PAPERS_SAMPLES = 100
SAMPLES, SIZES = size(quick=8, paper=PAPERS_SAMPLES), size(quick=[50], paper=[50, 100, 200, 500])
RATIOS, BANDWIDTHS = [0.5, 0.75, 1, 1.1, 1.5, 2, 10], np.geomspace(0.08, 2.5, 24)
DENSITIES = {
    "Laplace": stats.laplace(),
    "Gamma 3": stats.gamma(3),
    "Gaussian": stats.norm(),
    "bimodal": nm.NormalMixture.marron_wand(6),
}
PRINTED = {
    ("Laplace", 50): [0.983, 0.950, 0.932, 0.937, 0.939, 0.948, 0.993],
    ("Laplace", 100): [0.956, 0.957, 0.956, 0.951, 0.961, 0.960, 0.993],
    ("Laplace", 200): [0.957, 0.941, 0.940, 0.941, 0.939, 0.933, 0.990],
    ("Laplace", 500): [0.941, 0.936, 0.933, 0.929, 0.941, 0.947, 0.988],
    ("Gamma 3", 50): [1.400, 1.111, 1.048, 1.036, 1.007, 0.985, 0.982],
    ("Gamma 3", 100): [1.543, 1.375, 1.304, 1.270, 1.226, 1.186, 0.993],
    ("Gamma 3", 200): [1.348, 1.187, 1.122, 1.095, 1.031, 0.981, 0.976],
    ("Gamma 3", 500): [1.181, 0.968, 0.875, 0.849, 0.808, 0.817, 0.987],
    ("Gaussian", 50): [1.058, 0.929, 0.869, 0.863, 0.879, 0.895, 0.989],
    ("Gaussian", 100): [1.048, 0.919, 0.871, 0.863, 0.869, 0.880, 0.986],
    ("Gaussian", 200): [0.976, 0.858, 0.827, 0.821, 0.828, 0.859, 0.982],
    ("Gaussian", 500): [0.906, 0.829, 0.800, 0.802, 0.811, 0.833, 0.974],
    ("bimodal", 50): [1.155, 0.946, 0.928, 0.928, 0.947, 0.983, 1.000],
    ("bimodal", 100): [0.984, 0.867, 0.851, 0.854, 0.877, 0.885, 1.000],
    ("bimodal", 200): [1.062, 0.981, 0.968, 0.965, 0.952, 0.952, 1.007],
    ("bimodal", 500): [1.016, 0.878, 0.853, 0.855, 0.878, 0.917, 0.981],
}


def least_error(sample, density, estimator):
    x, bandwidth = np.meshgrid(np.linspace(sample.min(), sample.max(), 100), BANDWIDTHS)
    options = {"method": "wald", "variance": "asymptotic", "bias": "ignore"}
    estimate = nm.density_interval(sample, x, estimator=estimator, bandwidth=bandwidth, **options).estimate
    return abs(estimate - density.pdf(x)).max(axis=1).min()


estimators = ["kernel", *(nm.TwoStage(pilot_ratio=ratio) for ratio in RATIOS)]
rng = np.random.default_rng(0)


def medians(density, n):
    """For each ratio of the bandwidths; and their standard errors, by the bootstrap."""
    samples = density.rvs((SAMPLES, n), random_state=rng)
    errors = np.array([[least_error(sample, density, e) for e in estimators] for sample in samples])
    ratios = errors[:, 1:] / errors[:, :1]
    return np.median(ratios, axis=0), np.median(rng.choice(ratios, (500, SAMPLES)), axis=1).std(axis=0)


measured = {name: [medians(density, n) for n in SIZES] for name, density in DENSITIES.items()}


def compare(name, apart_from=()):
    ours, error = np.transpose(measured[name], (1, 2, 0))
    return reproduces(
        f"Table 1: {name}, from {SAMPLES} samples",
        [f"h0/h1 = {ratio}" for ratio in RATIOS],
        [f"n = {n}" for n in SIZES],
        printed=np.transpose([PRINTED[name, n] for n in SIZES]),
        ours=ours,
        error=error * np.sqrt(1 + SAMPLES / PAPERS_SAMPLES),
        decimals=3,
        apart_from=apart_from,
    )


# %% [markdown]
# ## Beside the printed table
#
# The paper's medians have Monte Carlo errors too, taken here to be ours at 100 samples. The rows for the
# Laplace and Gaussian densities reproduce.

# %%
assert compare("Laplace")
assert compare("Gaussian")

# %% [markdown]
# **The gamma density's rows are reproduced only in part.** At $n = 100$ and 200, and at the smallest ratio
# for $n = 50$, the two-stage estimator does better here than in print.

# %%
assert compare("Gamma 3", apart_from=["*n = 100", "*n = 200", "h0/h1 = 0.5: n = 50"])

# %% [markdown]
# **The bimodal rows are not reproduced.** The paper's density is unknown, so these are only shown.

# %%
_ = compare("bimodal", apart_from=["*"])

# %% [markdown]
# # The largest error beside the plain estimator's (Hengartner and Matzner-Løber, Table 1)
#
# For each sample and each ratio h0/h1, h1 is the bandwidth with the least sup-norm error on 100 points over
# the sample's range, and likewise for the plain estimator. The table is the median of the errors' ratio.
#
# The paper names neither its kernel, nor its grid of bandwidths, nor its bimodal density. Here they are the
# Gaussian, 24 values from 0.08 to 2.5, and Marron and Wand's sixth. A median's error is from resampling.

# %%
import numpy as np
from scipy import stats

import numeric as nm
from derivations.running import size

REPLICATIONS, SIZES = size(full=100, quick=8), size(full=[50, 100, 200, 500], quick=[50])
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
rng, measured = np.random.default_rng(0), {}
print(" " * 23 + "".join(f"{ratio:8}" for ratio in RATIOS))
for (name, n), printed in PRINTED.items():
    if n not in SIZES:
        continue
    samples = DENSITIES[name].rvs((REPLICATIONS, n), random_state=rng)
    errors = np.array([[least_error(sample, DENSITIES[name], e) for e in estimators] for sample in samples])
    ratios = errors[:, 1:] / errors[:, :1]
    measured[name, n] = (
        np.median(ratios, axis=0),
        np.median(rng.choice(ratios, (500, REPLICATIONS)), axis=1).std(axis=0),
    )
    for label, row in zip(("printed", "measured", "+-"), (printed, *measured[name, n]), strict=True):
        print(f"{name:9}{n:4}  {label:8}" + "".join(f"{value:8.3f}" for value in row))

# %% [markdown]
# The paper's medians have Monte Carlo errors as large as those of a full run here. Most cells for the Laplace
# and Gaussian densities agree within them. **The gamma and bimodal rows are not reproduced**: the two-stage
# estimator does better on the gamma density here than in print, and the paper's bimodal density is unknown.

# %%
for name in DENSITIES:
    gaps = np.array([abs(measured[name, n][0] - PRINTED[name, n]) / measured[name, n][1] for n in SIZES])
    print(
        f"{name:9} {(gaps < 2 * 2**0.5).sum()} of {gaps.size} cells are within two errors of their difference"
    )

for n in SIZES:
    median, error = measured["Gaussian", n]
    assert (abs(median - PRINTED["Gaussian", n]) < 3 * 2**0.5 * error + 0.005).all()

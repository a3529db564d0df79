# %% [markdown]
# # Integrated errors beside the plain estimator's (Di Marzio and Taylor, Table 4)
#
# The table has the mean integrated squared error (MISE), the integrated variance and the integrated squared
# bias of three estimators, each divided by that of the plain kernel estimator. The densities and the ranges
# of integration are those of Table 3, and the paper drew 10,000 samples.

# %%
from dataclasses import replace
from functools import partial

import numpy as np
import sympy

import expansions as ex
import numeric as nm
from derivations.comparing import jackknife, reproduces
from derivations.running import size
from derivations.small_bias_design import ESTIMATORS, MODELS, designs

PARTS, PAPERS_SAMPLES = 20, 10_000
SAMPLES, SIZES = size(quick=240, paper=PAPERS_SAMPLES), size(quick=[50], paper=[50, 500])
PRINTED = {  # a row for each estimator but the plain one
    ("#1", 50): [(1.035, 1.270, 0.192), (0.853, 0.982, 0.392), (0.980, 1.196, 0.206)],
    ("#2", 50): [(0.897, 1.245, 0.324), (0.829, 0.988, 0.568), (0.890, 1.186, 0.403)],
    ("#6", 50): [(1.020, 1.318, 0.767), (1.069, 0.951, 1.170), (1.027, 1.208, 0.873)],
    ("t(5)", 50): [(0.866, 1.223, 0.322), (0.816, 1.003, 0.532), (0.882, 1.182, 0.426)],
    ("#1", 500): [(0.790, 0.964, 0.205), (0.673, 0.784, 0.300), (0.756, 0.913, 0.230)],
    ("#2", 500): [(0.722, 0.958, 0.418), (0.716, 0.783, 0.630), (0.744, 0.911, 0.529)],
    ("#6", 500): [(1.020, 0.984, 1.039), (1.287, 0.765, 1.577), (1.118, 0.915, 1.231)],
    ("t(5)", 500): [(0.788, 0.964, 0.209), (0.672, 0.786, 0.300), (0.756, 0.914, 0.235)],
}

# %% [markdown]
# ## The simulation
#
# The samples are drawn in 20 independent parts. The square of a simulated bias is too large by its own
# variance; the jackknife over the parts takes that off, and gives each ratio's standard error. The paper's
# error is taken to be ours at its number of samples.

# %%
fourth_order_kernel = sympy.lambdify(ex.x, ex.Kernel("gaussian").of_order(4)(ex.x))


def estimate(sample, x, axis, estimator):
    options = {"bandwidth": "normal-scale", "method": "wald", "variance": "asymptotic", "bias": "ignore"}
    return nm.density_interval(sample, x, estimator=estimator, axis=axis, **options)


def with_negative_values(sample, x, axis):
    """`density_interval` reports a negative estimate as 0, but the paper leaves it as it is."""
    result = estimate(sample, x, axis, "fourth-order")
    h = np.reshape(result.bandwidth, (*sample.shape[:-1], 1))
    values = [np.mean(fourth_order_kernel((point - sample) / h) / h, axis=-1) for point in x]
    return replace(result, estimate=np.stack(values, axis=-1))


procedures = {estimator: partial(estimate, estimator=estimator) for estimator in ESTIMATORS}
procedures["fourth-order"] = with_negative_values
parts = [
    nm.compare_coverage(procedures, designs(61), n=SIZES, replications=SAMPLES // PARTS, rng=seed).studies
    for seed in range(PARTS)
]
print(f"{SAMPLES:,} samples")


def ratios(model, n):
    """By estimator and measure; and their standard errors."""
    studies = [[part[estimator, model, n] for estimator in ESTIMATORS] for part in parts]

    def over_the_plain_one(mean):
        squared_error, squared_bias = mean[:, 0], mean[:, 1] ** 2
        integrals = np.trapezoid([squared_error, squared_error - squared_bias, squared_bias]).T
        return integrals[1:] / integrals[0]

    return jackknife(over_the_plain_one, [[(s.mean_squared_error, s.bias) for s in part] for part in studies])


# By size, estimator, model and measure.
printed = np.array([[PRINTED[model, n] for model in MODELS] for n in SIZES]).swapaxes(1, 2)
ours, error = np.array([[ratios(model, n) for model in MODELS] for n in SIZES]).transpose(2, 0, 3, 1, 4)


def compare(title, measure):
    return reproduces(
        f"Table 4: the ratio of the {title}",
        [f"{estimator}, n = {n}" for n in SIZES for estimator in ESTIMATORS[1:]],
        list(MODELS),
        printed=printed[..., measure],
        ours=ours[..., measure],
        error=error[..., measure] * np.sqrt(1 + SAMPLES / PAPERS_SAMPLES),
        decimals=3,
        freedom=PARTS - 1,
        apart_from=["*n = 500: t(5)"],
    )


# %% [markdown]
# ## Beside the printed table
#
# At the paper's size every block reproduces but one. **The block for $t_5$ at $n = 500$ is not reproduced.**
# As printed it is nearly that of density 1; see the errata.

# %%
assert compare("MISEs", 0)
assert compare("integrated variances", 1)
assert compare("integrated squared biases", 2)

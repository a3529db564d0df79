# %% [markdown]
# # Integrated errors beside the plain estimator's (Di Marzio and Taylor, Table 4)
#
# The MISE, integrated variance and integrated squared bias of three estimators, each over that of the plain
# one, on the models and intervals of Table 3. The Monte Carlo error comes from ten independent parts.

# %%
from dataclasses import replace
from functools import partial

import numpy as np
import sympy
from scipy import stats

import expansions as ex
import numeric as nm
from derivations.running import size

PARTS, EACH, SIZES = 10, size(full=1_000, quick=25), size(full=[50, 500], quick=[50])
ESTIMATORS = ["kernel", "multiplicative", "jones-linton-nielsen", "fourth-order"]
MODELS = {
    "#1": (nm.NormalMixture.marron_wand(1), 3),
    "#2": (nm.NormalMixture.marron_wand(2), 3),
    "#6": (nm.NormalMixture.marron_wand(6), 3),
    "t(5)": (stats.t(5), 4),
}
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
fourth_order_kernel = sympy.lambdify(ex.x, ex.Kernel("gaussian").of_order(4)(ex.x))


def estimate(sample, x, axis, estimator):
    options = {"bandwidth": "normal-scale", "method": "wald", "variance": "asymptotic", "bias": "ignore"}
    return nm.density_interval(sample, x, estimator=estimator, axis=axis, **options)


def with_negative_values(sample, x):
    """`density_interval` reports a negative estimate as 0, but the paper leaves it as it is."""
    result = estimate(sample, x, None, "fourth-order")
    terms = fourth_order_kernel((x[:, None] - sample) / result.bandwidth) / result.bandwidth
    return replace(result, estimate=terms.mean(axis=1))


def integrated_errors(study):
    # The square of a simulated mean is too large by that mean's variance.
    variance = (study.mean_squared_error - study.bias**2) * EACH / (EACH - 1)
    return np.trapezoid([study.mean_squared_error, variance, study.mean_squared_error - variance], study.x)


procedures = {estimator: partial(estimate, estimator=estimator) for estimator in ESTIMATORS}
procedures["fourth-order"] = with_negative_values
designs = {name: (law, law.pdf, np.linspace(-end, end, 61)) for name, (law, end) in MODELS.items()}
parts = [
    nm.compare_coverage(procedures, designs, n=SIZES, replications=EACH, rng=seed).studies
    for seed in range(PARTS)
]

print("model    n  estimator             printed MISE, IVAR, IBIAS   measured")
for (model, n), printed in PRINTED.items():
    if n not in SIZES:
        continue
    errors = np.array([[integrated_errors(part[name, model, n]) for name in ESTIMATORS] for part in parts])
    plain, others = errors[:, :1], errors[:, 1:]
    ratios = others.mean(axis=0) / plain.mean(axis=0)
    error = (others - ratios * plain).std(axis=0, ddof=1) / plain.mean(axis=0) / PARTS**0.5
    for name, row, measured, margins in zip(ESTIMATORS[1:], printed, ratios, error, strict=True):
        cells = ", ".join(
            f"{ratio:.3f} +- {margin:.3f}" for ratio, margin in zip(measured, margins, strict=True)
        )
        print(f"{model:5} {n:4}  {name:21} {', '.join(f'{value:.3f}' for value in row)}         {cells}")
    if model == "#1":
        assert (abs(ratios - printed) < 4 * 2**0.5 * error + 0.01 * ratios).all()

# %% [markdown]
# The other blocks agree to about 0.02, but at the full size not all within Monte Carlo error: for #1 at
# n = 50 the first variance ratio is 1.265 +- 0.001 where 1.270 is printed. The check above allows 1% for
# this. The paper does not give its grid or its estimate of sigma.
#
# **The block for t(5) at n = 500 is not reproduced.** It is nearly that of model #1; see the errata.

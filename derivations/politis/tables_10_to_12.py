# %% [markdown]
# # Tables 10 to 12 and Figures 5 to 7 (Politis, Examples 6.1 to 6.3)
#
# The coverage and mean length of 95% intervals for a spectrum at pi/3, with n = 400 and Parzen's window.
# The lag is the plug-in one for that frequency, and undersmoothing doubles it. The paper's density is
# two-sided and per radian, which is scipy.signal's over 4 pi.
#
# Two things do not reproduce as printed.
#
# - The bodies of Tables 11 and 12 are swapped. Below, each stands beside the model that it fits.
# - With f'' estimated as the paper describes, the bias-corrected intervals cover about as badly as the
#   uncorrected ones. The printed 93% to 95% appears when the true f'' is put in (the rows "true f''").

# %%
import numpy as np
from matplotlib.figure import Figure

import expansions as ex
import numeric as nm
from derivations.running import save, size

REPLICATIONS = size(full=1000, quick=100)
MODELS = {
    "MA(3), Table 10": nm.ARMA(ma=[0.9, -0.5, -0.3]),
    "AR(1), the body of Table 12": nm.ARMA(ar=[0.7]),
    "ARMA(1, 1), the body of Table 11": nm.ARMA(ar=[0.7], ma=[0.7]),
}
METHODS = {"ST": "wald", "VS": "stabilized", "CR": "score"}
BIASES = {"undersmooth": "undersmooth", "bias-corrected": "flat-top", "without BC": "ignore"}
PAPERS = {"max_lag": "local-plug-in", "variance": "asymptotic", "detrend": False}
# By model, method and treatment of bias: the coverage in per cent, and the length.
PRINTED = np.array(
    [
        [
            [(89.2, 0.465), (95.3, 0.316), (80.4, 0.316)],
            [(93.4, 0.476), (94.2, 0.319), (83.2, 0.319)],
            [(95.3, 0.541), (93.0, 0.339), (86.5, 0.339)],
        ],
        [
            [(93.0, 0.198), (93.3, 0.146), (88.7, 0.146)],
            [(93.4, 0.206), (95.3, 0.149), (88.2, 0.149)],
            [(94.4, 0.271), (95.2, 0.168), (86.4, 0.168)],
        ],
        [
            [(93.0, 0.467), (93.8, 0.343), (90.3, 0.343)],
            [(94.3, 0.490), (95.0, 0.351), (88.4, 0.351)],
            [(93.1, 0.680), (95.1, 0.403), (86.4, 0.403)],
        ],
    ]
)


def summary(low, high, truth):
    """The coverage in per cent, and the mean of the finite lengths: CR has no upper limit when c >= 1."""
    return 100 * np.mean((low <= truth) & (truth <= high)), np.ma.masked_invalid(high - low).mean() / (
        4 * np.pi
    )


def show(label, printed, measured):
    print(f"  {label:20} {printed[0]:5.1f} {printed[1]:6.3f}   {measured[0]:5.1f} {measured[1]:6.3f}")


# %%
measured, with_true_bias = np.empty(PRINTED.shape), np.empty((3, 3, 2))
curvature, step = float(ex.LagWindow("parzen").curvature), 1e-4
for i, (name, model) in enumerate(MODELS.items()):
    print(f"{name}\n{'':23} printed       measured")
    series = model.rvs((REPLICATIONS, 400), random_state=i)
    before, truth, after = model.spectrum(1 / 6 + np.array([-step, 0, step]) / (2 * np.pi))
    for j, (label, method) in enumerate(METHODS.items()):
        for k, (column, bias) in enumerate(BIASES.items()):
            result = nm.spectral_interval(series, 1 / 6, axis=1, method=method, bias=bias, **PAPERS)
            measured[i, j, k] = summary(*result, truth)
            show(f"{label}, {column}", PRINTED[i, j, k], measured[i, j, k])
        true_bias = curvature * (before - 2 * truth + after) / step**2 / result.max_lag**2
        with_true_bias[i, j] = summary(result.low - true_bias, result.high - true_bias, truth)
        show(f"{label}, true f''", PRINTED[i, j, 1], with_true_bias[i, j])

# %% [markdown]
# The lengths are reproduced (CR's are ruled by rare long lags, and are not checked in a short run). Averaged
# over the tables, so are the coverages when undersmoothing and with the true f''. The uncorrected intervals
# for MA(3) cover about five points more than printed.

# %%
error = 3 * 100 * (0.94 * 0.06 * (1 / REPLICATIONS + 1 / 1000) / len(MODELS)) ** 0.5
np.testing.assert_allclose(measured[:, :2, :, 1], PRINTED[:, :2, :, 1], rtol=0.03 + 1 / REPLICATIONS**0.5)
assert abs(measured[:, :, 0, 0].mean() - PRINTED[:, :, 0, 0].mean()) < error
assert abs(with_true_bias[..., 0].mean() - PRINTED[:, :, 1, 0].mean()) < error
assert measured[:, :, 1, 0].mean() < PRINTED[:, :, 1, 0].mean() - error

# %% [markdown]
# ## Figures 5 to 7
#
# One series from each model, with VS intervals at each frequency. The last column is the default interval.

# %%
figure = Figure(figsize=(13, 8), layout="constrained")
columns = {name: {"bias": bias, "method": "stabilized", **PAPERS} for name, bias in BIASES.items()} | {
    "default": {}
}
for row, (name, model) in zip(figure.subplots(3, 4, sharex=True, sharey="row"), MODELS.items(), strict=True):
    series = model.rvs(400, random_state=0)
    row[0].set_ylabel(name.rpartition(",")[0])
    for axes, (column, options) in zip(row, columns.items(), strict=True):
        result = nm.spectral_interval(series, fs=2 * np.pi, **options)
        truth = model.spectrum(result.frequency, fs=2 * np.pi) / 2
        axes.fill_between(result.frequency, result.low / 2, result.high / 2, alpha=0.3)
        axes.plot(result.frequency, result.estimate / 2, result.frequency, truth, "k--")
        axes.set(title=column, ylim=(0, 2 * truth.max()))
save(figure, "politis_figures_5_to_7")

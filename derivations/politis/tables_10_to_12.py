# %% [markdown]
# # Intervals for three spectra (Politis, Tables 10 to 12 and Figures 5 to 7)
#
# The tables have the coverage and mean length of 95% intervals for a spectrum at $\pi/3$, from 1,000 series
# with $n = 400$ and Parzen's window. The intervals are studentized (ST), variance-stabilized (VS) or from the
# confidence region (CR). The lag is the plug-in one for that frequency, and undersmoothing doubles it. The
# paper's density is two-sided and per radian, which is scipy.signal's over $4\pi$.
#
# **The bodies of Tables 11 and 12 are swapped.** Below, each stands beside the model that it fits.

# %%
import numpy as np
from matplotlib.figure import Figure

import expansions as ex
import numeric as nm
from derivations.comparing import percent_error, reproduces
from derivations.running import save, size

SAMPLES, PAPERS_SAMPLES = size(quick=100, paper=5_000), 1_000
MODELS = {
    "MA(3)": nm.ARMA(ma=[0.9, -0.5, -0.3]),  # Table 10
    "AR(1)": nm.ARMA(ar=[0.7]),  # the body of Table 12
    "ARMA(1, 1)": nm.ARMA(ar=[0.7], ma=[0.7]),  # the body of Table 11
}
METHODS = {"ST": "wald", "VS": "stabilized", "CR": "score"}
BIASES = {"undersmoothed": "undersmooth", "corrected": "flat-top", "uncorrected": "ignore"}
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
    """The coverage, and the finite lengths' mean and deviation: CR has no upper limit when c >= 1."""
    lengths = np.ma.masked_invalid(high - low) / (4 * np.pi)
    return 100 * np.mean((low <= truth) & (truth <= high)), lengths.mean(), lengths.std()


measured, with_true_bias = np.empty((3, 3, 3, 3)), np.empty((3, 3, 1))
curvature, step = float(ex.LagWindow("parzen").curvature), 1e-4
for i, model in enumerate(MODELS.values()):
    series = model.rvs((SAMPLES, 400), random_state=i)
    before, truth, after = model.spectrum(1 / 6 + np.array([-step, 0, step]) / (2 * np.pi))
    for j, method in enumerate(METHODS.values()):
        for k, bias in enumerate(BIASES.values()):
            result = nm.spectral_interval(series, 1 / 6, axis=1, method=method, bias=bias, **PAPERS)
            measured[:, i, j, k] = summary(*result, truth)
        true_bias = curvature * (before - 2 * truth + after) / step**2 / result.max_lag**2
        with_true_bias[i, j] = summary(result.low - true_bias, result.high - true_bias, truth)[0]
coverage, length, deviation = measured
print(f"{SAMPLES:,} series")

# %% [markdown]
# ## Coverage
#
# **The bias-corrected column is not reproduced.** With $f''$ estimated as the paper describes, those
# intervals cover about as badly as the uncorrected ones. The printed 93% to 95% appears when the true $f''$
# is put in, as the last column shows. **Nor are the uncorrected intervals for MA(3)**, which cover about four
# points more than printed.

# %%
rows = [f"{name}, {label}" for name in MODELS for label in METHODS]
printed = PRINTED[:, :, [0, 1, 2, 1], 0]
error = percent_error(printed, SAMPLES, PAPERS_SAMPLES)
assert reproduces(
    "Tables 10 to 12: coverage, in percent",
    rows,
    [*BIASES, "with the true f''"],
    printed=printed,
    ours=np.concatenate([coverage, with_true_bias], axis=2),
    error=error,
    decimals=1,
    apart_from=["*: corrected", "MA(3)*: uncorrected"],
)
# The methods share their series, so only the three models are independent.
assert np.mean(printed[..., 1] - coverage[..., 1]) > 3 * error[..., 1].mean() / len(MODELS) ** 0.5

# %% [markdown]
# ## Length
#
# The lengths reproduce, to within a few percent.

# %%
assert reproduces(
    "Tables 10 to 12: mean length",
    rows,
    list(BIASES),
    printed=PRINTED[..., 1],
    ours=length,
    error=deviation * np.sqrt(1 / SAMPLES + 1 / PAPERS_SAMPLES),
    decimals=3,
)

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
    row[0].set_ylabel(name)
    for axes, (column, options) in zip(row, columns.items(), strict=True):
        result = nm.spectral_interval(series, fs=2 * np.pi, **options)
        truth = model.spectrum(result.frequency, fs=2 * np.pi) / 2
        axes.fill_between(result.frequency, result.low / 2, result.high / 2, alpha=0.3)
        axes.plot(result.frequency, result.estimate / 2, result.frequency, truth, "k--")
        axes.set(title=column, ylim=(0, 2 * truth.max()))
save(figure, "politis_figures_5_to_7")

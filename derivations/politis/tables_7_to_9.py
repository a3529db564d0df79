# %% [markdown]
# # Politis's Tables 7 to 9: undersmooth, correct the bias, or ignore it
#
# A Gaussian kernel estimate has the variance of a Poisson mean from n h/B02 observations, so its ST, VS and
# CR intervals are the Poisson ones. Flat-top estimates of f and f'' give the bandwidth h and the bias
# h^2 f''/2, which is taken off both ends (Remark 2.4). Undersmoothing uses h/5.
#
# The paper only cites its rules for the flat-top cutoff and for h. Here the cutoff's threshold is
# 2 sqrt(log(n)/n), and h is tried both ways: from (31) at the point, and as one for the whole curve.

# %%
import matplotlib.pyplot as plt
import numpy as np
from scipy import stats

import expansions as ex
import numeric as nm
from derivations.running import save, size

REPLICATIONS = size(full=3_000, quick=120)
B02 = float(ex.Kernel("gaussian").integral(0, 2))
METHODS = {"ST": "wald", "VS": "stabilized", "CR": "score"}
DESIGNS = {
    "Table 7: normal": (stats.norm(), 0.5, 200),
    "Table 8: chi-square(5)": (stats.chi2(5), 3.0, 200),
    "Table 9: mixture": (nm.NormalMixture([0.3, 0.3, 0.4], means=[-2, 1, 2], sds=[1, 2, 1]), 2.0, 500),
}
# Coverage in percent and length: undersmoothed, bias-corrected, uncorrected. They rest on 1,000 samples.
PRINTED = np.array(
    [
        [
            [94.8, 0.299, 96.5, 0.130, 92.3, 0.130],
            [95.8, 0.299, 97.1, 0.130, 93.6, 0.130],
            [96.5, 0.306, 97.0, 0.131, 95.1, 0.131],
        ],
        [
            [94.9, 0.140, 96.2, 0.061, 88.8, 0.061],
            [95.7, 0.140, 96.7, 0.061, 90.5, 0.061],
            [96.2, 0.144, 96.6, 0.061, 92.6, 0.061],
        ],
        [
            [94.2, 0.141, 87.2, 0.061, 81.7, 0.061],
            [94.8, 0.141, 88.2, 0.061, 83.2, 0.061],
            [95.5, 0.143, 88.5, 0.061, 84.4, 0.061],
        ],
    ]
)


def pilot(samples, x, derivative):
    n = samples.shape[1]
    threshold = 2 * np.sqrt(np.log(n) / n)
    return nm.flat_top_interval(samples, x, derivative=derivative, threshold=threshold, axis=1).estimate


def measure(samples, x, truth, h, curvature):
    """A table in the printed layout."""
    table = np.empty((3, 3, 2))
    for column, (bandwidth, bias) in enumerate([(h / 5, 0), (h, h**2 * curvature / 2), (h, 0)]):
        estimate = stats.norm.pdf(x, samples, bandwidth[:, None]).mean(axis=1)
        count = samples.shape[1] * bandwidth / B02
        for row, method in enumerate(METHODS.values()):
            low, high = nm.parameter_interval(
                family="poisson", estimate=estimate, size=count, method=method, bias=bias
            )
            table[row, column] = 100 * np.mean((low <= truth) & (truth <= high)), np.mean(high - low)
    return table.reshape(3, 6)


def tables(law, x, n):
    samples = law.rvs(size=(REPLICATIONS, n), random_state=np.random.default_rng(0))
    density, curvature = pilot(samples, x, 0), pilot(samples, x, 2)
    grid, step = np.linspace(*law.ppf([1e-4, 1 - 1e-4]) + law.std() * np.array([-2, 2]), 28, retstep=True)
    bandwidths = {
        "local h": (density * B02 / curvature**2 / n) ** (1 / 5),
        "global h": (B02 / (step * (pilot(samples, grid, 2) ** 2).sum(axis=1)) / n) ** (1 / 5),
    }
    return {name: measure(samples, x, law.pdf(x), h, curvature) for name, h in bandwidths.items()}


measured = [tables(*design) for design in DESIGNS.values()]
for title, printed, found in zip(DESIGNS, PRINTED, measured, strict=True):
    print(f"\n{title:25}undersmoothed  corrected      uncorrected")
    for row, label in enumerate(METHODS):
        for source, table in {"printed": printed, **found}.items():
            cells = "".join(f"{percent:.1f}/{length:<10.3f}" for percent, length in table[row].reshape(3, 2))
            print(f"  {label}  {source:19}{cells}")

# %% [markdown]
# ## What reproduces
#
# The coverage does, to Monte Carlo error: Table 7's best with the local bandwidth, and Tables 8 and 9's with
# the global one. The lengths are then about 5% too long, too short and too long; Table 8's are right with the
# local bandwidth. So neither is quite the paper's rule, which was not found. Its conclusions hold with both.

# %%
length_error = 3 * 0.1 / REPLICATIONS**0.5  # one interval's length varies by about a tenth
for printed, found, rule in zip(PRINTED, measured, ["local h", "global h", "global h"], strict=True):
    share = printed[:, ::2] / 100
    error = 100 * np.sqrt(share * (1 - share) * (1 / 1_000 + 1 / REPLICATIONS))
    assert (np.abs(found[rule] - printed)[:, ::2] < 3 * error).all()
    np.testing.assert_allclose(found[rule][:, 1::2], printed[:, 1::2], rtol=0.07 + length_error)
    for table in found.values():
        assert (table[:, 1] > 2 * table[:, 3]).all()  # undersmoothing more than doubles the length
        assert table[0, 2] > table[0, 4]  # correcting ST helps

# %% [markdown]
# ## Figures 2 to 4
#
# One sample of each design, through `density_interval`. Its threshold has log10 in place of the natural
# logarithm, which mends Table 9's undercoverage; `corrected_variance.py` measures that.

# %%
figure, panels = plt.subplots(3, 3, figsize=(11, 8), sharey="row", layout="constrained")
for (title, (law, _, n)), row in zip(DESIGNS.items(), panels, strict=True):
    sample = law.rvs(size=n, random_state=np.random.default_rng(1))
    x = np.linspace(sample.min(), sample.max(), 150)
    for bias, axes in zip(("undersmooth", "flat-top", "ignore"), row, strict=True):
        band = nm.density_interval(sample, x, bandwidth="flat-top", bias=bias, variance="asymptotic")
        axes.fill_between(x, band.low, band.high, alpha=0.3)
        axes.plot(x, band.estimate, x, law.pdf(x), "k--")
        axes.set_title(f"{title.partition(': ')[2]}, bias={bias!r}")
save(figure, "politis_figures_2_to_4")

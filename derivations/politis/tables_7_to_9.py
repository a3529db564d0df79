# %% [markdown]
# # Undersmooth, correct the bias, or ignore it (Politis, Tables 7 to 9)
#
# A Gaussian kernel estimate has the variance of a Poisson mean from $nh/B_{02}$ observations, where
# $B_{02} = \int K^2$. So its studentized (ST), variance-stabilized (VS) and confidence region (CR) intervals
# are the Poisson ones. Flat-top estimates of $f$ and $f''$ give the bandwidth $h$ and the bias $h^2 f''/2$,
# which is taken off both ends (Remark 2.4). Undersmoothing uses $h/5$.
#
# The paper only cites its rules for the flat-top cutoff and for $h$. Here the cutoff's threshold is
# $2\sqrt{\log(n)/n}$, and $h$ is tried both ways: from (31) at the point, and as one for the whole curve.

# %%
import matplotlib.pyplot as plt
import numpy as np
from scipy import stats

import expansions as ex
import numeric as nm
from derivations.comparing import percent_error, reproduces
from derivations.running import save, size

SAMPLES, PAPERS_SAMPLES = size(quick=120, paper=3_000), 1_000
B02 = float(ex.Kernel("gaussian").integral(0, 2))
METHODS = {"ST": "wald", "VS": "stabilized", "CR": "score"}
DESIGNS = {
    "Table 7: normal": (stats.norm(), 0.5, 200),
    "Table 8: chi-square(5)": (stats.chi2(5), 3.0, 200),
    "Table 9: mixture": (nm.NormalMixture([0.3, 0.3, 0.4], means=[-2, 1, 2], sds=[1, 2, 1]), 2.0, 500),
}
# Coverage in percent and length: undersmoothed, bias-corrected, uncorrected.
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
    """The coverage, the mean length and the length's standard deviation, by method and treatment."""
    table = np.empty((3, 3, 3))
    for column, (bandwidth, bias) in enumerate([(h / 5, 0), (h, h**2 * curvature / 2), (h, 0)]):
        estimate = stats.norm.pdf(x, samples, bandwidth[:, None]).mean(axis=1)
        count = samples.shape[1] * bandwidth / B02
        for row, method in enumerate(METHODS.values()):
            low, high = nm.parameter_interval(
                family="poisson", estimate=estimate, size=count, method=method, bias=bias
            )
            covered = (low <= truth) & (truth <= high)
            table[:, row, column] = 100 * covered.mean(), np.mean(high - low), np.std(high - low)
    return table


def tables(law, x, n):
    samples = law.rvs(size=(SAMPLES, n), random_state=np.random.default_rng(0))
    density, curvature = pilot(samples, x, 0), pilot(samples, x, 2)
    grid, step = np.linspace(*law.ppf([1e-4, 1 - 1e-4]) + law.std() * np.array([-2, 2]), 28, retstep=True)
    bandwidths = {
        "local h": (density * B02 / curvature**2 / n) ** (1 / 5),
        "global h": (B02 / (step * (pilot(samples, grid, 2) ** 2).sum(axis=1)) / n) ** (1 / 5),
    }
    return {name: measure(samples, x, law.pdf(x), h, curvature) for name, h in bandwidths.items()}


measured = [tables(*design) for design in DESIGNS.values()]
print(f"{SAMPLES:,} samples")

# %% [markdown]
# ## Coverage
#
# The coverage reproduces with either rule for the bandwidth.

# %%
RULES, COLUMNS = ["local h", "global h"], ["undersmoothed", "corrected", "uncorrected"]
rows = [
    f"{title.partition(':')[0]}, {rule}, {label}" for title in DESIGNS for rule in RULES for label in METHODS
]
coverage, length, deviation = np.array([[found[rule] for rule in RULES] for found in measured]).transpose(
    2, 0, 1, 3, 4
)
printed = np.stack([PRINTED] * len(RULES), axis=1)

assert reproduces(
    "Tables 7 to 9: coverage, in percent",
    rows,
    COLUMNS,
    printed=printed[..., ::2],
    ours=coverage,
    error=percent_error(printed[..., ::2], SAMPLES, PAPERS_SAMPLES),
    decimals=1,
)

# %% [markdown]
# ## Length
#
# **The lengths are not reproduced**, apart from Table 8's with the local bandwidth. With the nearer rule,
# those of Tables 7 and 9 are about 5% too long. So neither is quite the paper's rule, which was not found.

# %%
assert reproduces(
    "Tables 7 to 9: mean length",
    rows,
    COLUMNS,
    printed=printed[..., 1::2],
    ours=length,
    error=deviation * np.sqrt(1 / SAMPLES + 1 / PAPERS_SAMPLES),
    decimals=3,
    apart_from=["Table 7*", "Table 8, global h*", "Table 9*"],
)

# %% [markdown]
# The paper's conclusions hold with either rule. Undersmoothing more than doubles the length, and correcting
# the bias raises the coverage of ST.

# %%
assert (length[..., 0] > 2 * length[..., 1]).all()
assert (coverage[..., 0, 1] > coverage[..., 0, 2]).all()

# %% [markdown]
# ## Figures 2 to 4
#
# One sample of each design, through `density_interval`. Its threshold has $\log_{10}$ in place of the natural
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

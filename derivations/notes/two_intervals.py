# %% [markdown]
# # Two intervals for the smoothed density (the Notes, A.5, A.6 and Figures A.1 and A.2)
#
# Both are the estimate $\hat f$ plus or minus $z$ standard errors, and both are for $K_h * f$, not for $f$.
# A.5 takes the variance to be $R(K) \hat f/(nh)$, with $R(K) = \int K^2$. A.6 takes the exact one, which
# needs the true $f$.

# %%
import matplotlib.pyplot as plt
import numpy as np
from scipy import stats

import numeric as nm
from derivations.running import save, size

normal, z = nm.NormalMixture.named("gaussian"), stats.norm.ppf(0.975)
A5 = {"method": "wald", "variance": "asymptotic"}


def around(estimate, x, h, n):
    """A.6."""
    half = z * np.sqrt(normal.estimate_variance(x, bandwidth=h, n=n))
    return estimate - half, estimate + half


# %% [markdown]
# ## Figure A.1: one sample of 100
#
# The sample is not the Notes' own, which came from R's generator. `density_interval` gives A.5 as printed,
# except that it stops a lower limit at 0.

# %%
sample, x = normal.rvs(100, random_state=1), np.linspace(-4, 4, 1024)
result = nm.density_interval(sample, x, bandwidth="normal-scale", **A5)
h = result.bandwidth

estimate = stats.norm.pdf(x[:, None], sample, h).mean(axis=1)
half = z * np.sqrt(estimate / (2 * np.sqrt(np.pi) * 100 * h))
np.testing.assert_allclose(tuple(result), [np.maximum(estimate - half, 0), estimate + half], atol=1e-9)

figure, axes = plt.subplots(figsize=(7.5, 4.5), layout="constrained")
result.plot(axes)
low, high = around(result.estimate, x, h, 100)
axes.plot(x, low, "--", x, high, "--", color="0.4", linewidth=1)
axes.lines[-1].set_label("A.6, with the exact variance")
axes.collections[0].set_label("A.5, with the estimated variance")
axes.plot(x, normal.smoothed(x, bandwidth=h), color="firebrick", label="smoothed density")
axes.legend(frameon=False, fontsize="small")
save(figure, "notes-figure-a1")

# %% [markdown]
# ## Figure A.2: coverage along the density
#
# With $n = 200$, $h = 0.15$ and 500 samples, A.6 holds its level until observations become rare. A.5 is too
# wide at the mode, where its variance lacks the term $-f^2/n$. It fails in the tails, where a sample with no
# observation near $x$ gives an interval of almost no width.

# %%
n, h = 200, 0.15
x = np.linspace(-4, 4, size(quick=65, paper=513))


def estimated(sample, x, axis):
    return nm.density_interval(sample, x, bandwidth=h, axis=axis, **A5)


def known(sample, x, axis):
    return around(estimated(sample, x, axis).estimate, x, h, n)


procedures = {"A.5, estimated variance": estimated, "A.6, exact variance": known}
design = normal, normal.smoothed(x, bandwidth=h), x
comparison = nm.compare_coverage(procedures, {"N(0, 1)": design}, n=n, replications=500, rng=0)

figure, axes = plt.subplots(figsize=(7.5, 4.5), layout="constrained")
nm.plot_coverage(comparison, axes=axes).set_ylim(0.25, 1)
save(figure, "notes-figure-a2")

# %% [markdown]
# ## The same with no simulation
#
# Each interval depends on the sample only through the estimate, so its coverage is known exactly.

# %%
at = [0, 2, 3]
shared = {"n": n, "bandwidth": h, "truth": "smoothed"}
exact = [
    nm.exact_coverage(normal, at, **shared, **A5),
    nm.exact_coverage(normal, at, **shared, interval=lambda estimate, x: around(estimate, x, h, n)),
]
for name, computed in zip(procedures, exact, strict=True):
    study, p = comparison.studies[name, "N(0, 1)", n], computed.coverage
    simulated = study.coverage[np.isin(x, at)]
    print(f"{name}, at x = {at}: exact {p.round(4)}, simulated {simulated}")
    assert np.all(np.abs(simulated - p) < 3.5 * np.sqrt(p * (1 - p) / study.replications))

np.testing.assert_allclose(exact[0].coverage, [0.968, 0.921, 0.566], atol=5e-4)
np.testing.assert_allclose(exact[1].coverage, 0.95, atol=0.01)

# %% [markdown]
# ## Exercise A.1: coverage as the bandwidth varies
#
# For $K_h * f$, a wider bandwidth only makes A.5 more cautious. For $f$ itself, the bias then ruins it. To
# move the bandwidth by hand, run
# `numeric coverage density --method wald --variance asymptotic --truth smoothed --interactive`.

# %%
bandwidths = np.geomspace(0.05, 1, size(quick=6, paper=40))
curves = {
    name: [nm.exact_coverage(normal, 0, n=n, bandwidth=h, truth=truth, **A5) for h in bandwidths]
    for name, truth in {"of K_h * f at 0": "smoothed", "of f at 0": normal.pdf}.items()
}
figure, axes = plt.subplots(figsize=(7.5, 4.5), layout="constrained")
nm.plot_coverage(curves, against="bandwidth", axes=axes)
save(figure, "notes-exercise-a1")

of_smoothed, of_density = ([result.coverage for result in curve] for curve in curves.values())
assert np.all(np.diff(of_smoothed) > 0)
assert of_density[-1] < 0.01

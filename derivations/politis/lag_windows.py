# %% [markdown]
# # Lag-window spectral estimates (Politis, section 6)
#
# The estimate of a spectral density $f$ weights the autocovariance at the lag $k$ by $A(k/M)$; the paper's
# $h$ is $1/M$. By (39) and (40), its bias is $c_A f''/M^2$ and its variance is $f^2/\tau^2$, where
#
# $$\tau^2 = \frac{n}{M (1 + \eta) \int A^2},$$
#
# and $\eta$ is 1 at the frequencies 0 and $\pi$, and 0 elsewhere.

# %%
import numpy as np
import sympy as sp
from scipy import linalg, stats

import expansions as ex
import numeric as nm
from derivations.running import show

n, M = sp.symbols("n M")
for name in ("parzen", "tukey-hanning", "flat-top"):
    window = ex.LagWindow(name)
    show(rf"{name}: $\int A^2 =$", window.roughness, "and $c_A =$", window.curvature)
    for eta in (0, 1):
        assert window.variance(n, M, at_end=bool(eta)) == (1 + eta) * window.roughness * M / n

parzen = ex.LagWindow("parzen")
assert (parzen.roughness, parzen.curvature) == (sp.Rational(151, 280), 6)


def weights(max_lag):
    return np.array([float(parzen(sp.Rational(k, max_lag))) for k in range(max_lag)])


# %% [markdown]
# ## The bias, (39)
#
# Example 6.2 has the autocovariances $0.7^k/0.51$, so the estimate's mean in a long series is a finite sum.
# With Parzen's window, $M^2$ times its error tends to $6 f''$.

# %%
w = sp.Symbol("w")
f = 1 / (2 * sp.pi * (1.49 - 1.4 * sp.cos(w)))
truth, limit = (float(value.subs(w, sp.pi / 3)) for value in (f, parzen.curvature * f.diff(w, 2)))
for max_lag in (10, 40, 160):
    k = np.arange(max_lag)
    terms = weights(max_lag) * 0.7**k / 0.51 * np.cos(k * np.pi / 3)
    scaled = max_lag**2 * ((2 * terms.sum() - terms[0]) / (2 * np.pi) - truth)
    print(f"M = {max_lag:3}: M^2 bias = {scaled:.4f}, and its limit is {limit:.4f}")
assert abs(scaled / limit - 1) < 0.01

# %% [markdown]
# ## The variance near the ends, (40)
#
# In (40) the factor $1 + \eta$ jumps from 1 to 2 at 0 and $\pi$. In a finite series it rises gradually. For
# normal white noise the estimate is a quadratic form $x^\top Q x$, of variance $2 \operatorname{tr} Q^2$, and
# `variance="exact"` uses that.

# %%
size, max_lag, z = 1000, 20, stats.norm.ppf(0.975)
angles = np.array([0, 0.05, 0.1, 0.2, 0.3, np.pi / 2, np.pi - 0.1, np.pi])
noise = nm.ARMA().rvs(size, random_state=0)
low, high = nm.spectral_interval(
    noise, angles / (2 * np.pi), max_lag=max_lag, method="stabilized", variance="exact", detrend=False
)
used, leading = (np.log(high / low) / (2 * z)) ** 2, float(parzen.variance(size, max_lag))
padded = np.pad(weights(max_lag), (0, size - max_lag))
exact = [
    2 * np.sum(linalg.toeplitz(padded * np.cos(angle * np.arange(size)) / size) ** 2) for angle in angles
]
for angle, variance in zip(angles, used, strict=True):
    print(f"w = {angle:.2f}: 1 + eta = {variance / leading:.2f}")
np.testing.assert_allclose(used, exact)

# %% [markdown]
# ## The intervals, (42)
#
# The standard deviation is proportional to $f$, so a spectrum takes the gamma family's limits, with the
# estimate $t$ and $c = z/\tau$.

# %%
gamma = ex.VarianceFunction("theta^2")
for method in ("wald", "stabilized", "score", "normalized"):
    result = nm.spectral_interval(noise, 1 / 6, max_lag=max_lag, method=method, variance="asymptotic")
    values = {gamma.t: result.estimate, gamma.c: z * leading**0.5}
    show(f"{method}:", gamma.interval(method))
    np.testing.assert_allclose(tuple(result), [float(end.subs(values)) for end in gamma.interval(method)])

# %% [markdown]
# # A kernel estimate's exact mean and variance under normality (the Notes, A.1 to A.4)
#
# Write $\phi_s$ for the normal density with the standard deviation $s$. Products and convolutions of such
# densities are again of that form, so a Gaussian kernel estimate of a normal density has its moments in
# closed form.

# %%
import numpy as np
import sympy as sp
from scipy import integrate, stats

import numeric as nm

x, t, mu, mu1, mu2 = sp.symbols("x t mu mu1 mu2", real=True)
sigma, sigma1, sigma2, h, r = sp.symbols("sigma sigma1 sigma2 h r", positive=True)


def phi(u, sd):
    return sp.exp(-(u**2) / (2 * sd**2)) / (sp.sqrt(2 * sp.pi) * sd)


def logarithm(expression):
    return sp.expand_log(sp.log(expression), force=True)


def integral(integrand):
    """Over all t, by completing the square: the height of the peak, times sqrt(2 pi/curvature)."""
    exponent = logarithm(integrand)
    (peak,) = sp.solve(exponent.diff(t), t)
    curvature = sp.factor(-exponent.diff(t, 2))
    assert not curvature.has(t)
    return integrand.subs(t, peak) * sp.sqrt(2 * sp.pi / curvature)


def same(derived, printed):
    """Both are positive, so their squared ratio decides."""
    return sp.simplify(sp.powsimp(sp.expand_power_base((derived / printed) ** 2), force=True)) == 1


# %% [markdown]
# ## A.1 and A.2
#
# Variances add under convolution, and a power of a normal density is a narrower one, rescaled:
#
# $$\phi_{\sigma_1} * \phi_{\sigma_2} = \phi_{\sqrt{\sigma_1^2 + \sigma_2^2}}, \qquad
# \phi_\sigma^r = \frac{(2\pi\sigma^2)^{(1-r)/2}}{\sqrt r}\,\phi_{\sigma/\sqrt r}.$$

# %%
both = sp.sqrt(sigma1**2 + sigma2**2)
assert same(integral(phi(t - mu1, sigma1) * phi(x - t - mu2, sigma2)), phi(x - mu1 - mu2, both))
assert same(integral(phi(t - mu1, sigma1) * phi(t - mu2, sigma2)), phi(mu1 - mu2, both))

rescaled = sigma ** (1 - r) * (2 * sp.pi) ** ((1 - r) / 2) / sp.sqrt(r) * phi(x - mu, sigma / sp.sqrt(r))
assert sp.expand(logarithm(phi(x - mu, sigma) ** r) - logarithm(rescaled)) == 0

# %% [markdown]
# ## A.3 and A.4
#
# The estimate is a mean of $n$ terms $K_h(x - X)$. So its mean is $K_h * f$, and its variance is
# $(K_h^2 * f - (K_h * f)^2)/n$. For $N(\mu, \sigma^2)$,
#
# $$(K_h * f)(x) = \phi_{\sqrt{\sigma^2 + h^2}}(x - \mu), \qquad
# (K_h^2 * f)(x) = \frac{\phi_{\sqrt{\sigma^2 + h^2/2}}(x - \mu)}{2\sqrt\pi\,h}.$$

# %%
mean, mean_square = (integral(phi(x - t, h) ** power * phi(t - mu, sigma)) for power in (1, 2))
assert same(mean, phi(x - mu, sp.sqrt(h**2 + sigma**2)))
assert same(mean_square, phi(x - mu, sp.sqrt(h**2 / 2 + sigma**2)) / (2 * sp.sqrt(sp.pi) * h))

# %% [markdown]
# ## In numbers
#
# `nm.NormalMixture` applies these to each component. For $N(0, 1)$ at $x = 0.5$, with $n = 200$ and
# $h = 0.3$, it agrees with the formulas and with quadrature.

# %%
values = {x: 0.5, mu: 0, sigma: 1, h: 0.3}
derived = float(mean.subs(values)), float((mean_square - mean**2).subs(values)) / 200

normal = nm.NormalMixture.named("gaussian")
generated = normal.smoothed(0.5, bandwidth=0.3), normal.estimate_variance(0.5, bandwidth=0.3, n=200)


def moment(power):
    return integrate.quad(lambda t: stats.norm.pdf(0.5 - t, scale=0.3) ** power * stats.norm.pdf(t), -5, 5)[0]


print("mean {:.10f}, variance {:.9e}".format(*derived))
np.testing.assert_allclose(generated, derived, rtol=1e-12)
np.testing.assert_allclose((moment(1), (moment(2) - moment(1) ** 2) / 200), derived, rtol=1e-9)

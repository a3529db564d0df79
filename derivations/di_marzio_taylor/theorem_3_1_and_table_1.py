# %% [markdown]
# # Bias, variance and bandwidth (Di Marzio and Taylor, Theorem 3.1 and Table 1)
#
# Write $\hat f(h)$ for the Gaussian kernel estimate. The multiplicative estimator
# $\hat f(h)^2/\hat f(\sqrt2\,h)$ and the additive one $2 \hat f(h) - \hat f(\sqrt2\,h)$ both have a bias of
# the order $h^4$, and the variance $\kappa f/(\sqrt\pi\,nh)$ with $\kappa = 0.72$.
#
# ## Theorem 3.1

# %%
import numpy as np
import sympy as sp
from scipy import stats

import expansions as ex
from derivations.running import show
from expansions import h, n, x

f = sp.Function("f")(x)
multiplicative, additive = ex.estimator("f(h)^2/f(sqrt(2)*h)"), ex.estimator("2*f(h) - f(sqrt(2)*h)")
kappa = sp.expand(multiplicative.variance * sp.sqrt(sp.pi) * n * h / f)
show("multiplicative bias:", multiplicative.bias())
show("additive bias:", additive.bias())
show(r"$\kappa =$", kappa, "$=$", kappa.evalf(5))

assert sp.expand(multiplicative.bias() - h**4 * (f.diff(x, 2) ** 2 / f - f.diff(x, 4)) / 4) == 0
assert additive.bias() == -(h**4) * f.diff(x, 4) / 4  # printed with a plus; see the errata
assert additive.variance == multiplicative.variance
assert round(float(kappa), 2) == 0.72

# %% [markdown]
# Under $N(0, 1)$ a kernel estimate's mean is a normal density, so the series can be checked against the
# exact bias.

# %%
at, width = 0.5, 0.1
narrow, wide = (stats.norm.pdf(at, scale=np.sqrt(1 + k * width**2)) for k in (1, 2))
for derived, mean in [(multiplicative, narrow**2 / wide), (additive, 2 * narrow - wide)]:
    series = derived.bias(8).subs(f, sp.exp(-(x**2) / 2) / sp.sqrt(2 * sp.pi)).doit().subs({x: at, h: width})
    assert abs(series / (mean - stats.norm.pdf(at)) - 1) < 1e-3

# %% [markdown]
# ## Table 1
#
# The bandwidth $h = c\,\sigma n^{-1/9}$ minimises the asymptotic mean integrated squared error under a normal
# density. Every bias is derived from a definition; no published bias is an input. The paper only cites the
# last four definitions, and they were not at hand: those of Hössjer and Ruppert's and the variable bandwidth
# estimator are inferred from the match.
#
# **Jones and Foster's constant is not reproduced.** With $\hat f_4$ for the fourth-order estimate,
# $\hat f \exp(\hat f_4/\hat f - 1)$ gives 1.0599 where 0.9055 is printed.

# %%
assert ex.bandwidth_constant("kernel") ** 5 == sp.Rational(4, 3)  # the 1.06 rule

printed = {
    "multiplicative": 0.8928,
    "additive": 0.9126,
    "fourth-order": 1.0834,
    "jones-foster": 0.9055,
    "jones-linton-nielsen": 0.9642,
    "hossjer-ruppert": 0.8617,
    "variable-bandwidth": 0.8124,
}
for name, value in printed.items():
    c = ex.bandwidth_constant(name)
    show(f"{name}: printed {value}, derived {float(c):.4f}, from $c^9 =$", sp.expand(c**9))
    assert (round(float(c), 4) == value) == (name != "jones-foster")

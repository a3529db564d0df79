# %% [markdown]
# # Bias, variance and bandwidth (Di Marzio and Taylor, Theorem 3.1 and Table 1)
#
# The multiplicative estimator f(h)^2/f(sqrt(2) h) and the additive one 2 f(h) - f(sqrt(2) h) both have
# bias of order h^4, and variance kappa f/(sqrt(pi) n h) with kappa = 0.72.

# %%
import numpy as np
import sympy as sp
from scipy import stats

import expansions as ex
from expansions import h, n, x

f = sp.Function("f")(x)
multiplicative, additive = ex.estimator("f(h)^2/f(sqrt(2)*h)"), ex.estimator("2*f(h) - f(sqrt(2)*h)")
kappa = sp.expand(multiplicative.variance * sp.sqrt(sp.pi) * n * h / f)
print("multiplicative:", multiplicative.bias())
print("additive:      ", additive.bias())
print("kappa =", kappa, "=", kappa.evalf(5))

assert sp.expand(multiplicative.bias() - h**4 * (f.diff(x, 2) ** 2 / f - f.diff(x, 4)) / 4) == 0
assert additive.bias() == -(h**4) * f.diff(x, 4) / 4  # printed with a plus; see the errata
assert additive.variance == multiplicative.variance
assert round(float(kappa), 2) == 0.72

# %% [markdown]
# Under N(0, 1) a kernel estimate's mean is a normal density, so the series can be set against the exact bias.

# %%
at, width = 0.5, 0.1
narrow, wide = (stats.norm.pdf(at, scale=np.sqrt(1 + k * width**2)) for k in (1, 2))
for derived, mean in [(multiplicative, narrow**2 / wide), (additive, 2 * narrow - wide)]:
    series = derived.bias(8).subs(f, sp.exp(-(x**2) / 2) / sp.sqrt(2 * sp.pi)).doit().subs({x: at, h: width})
    assert abs(series / (mean - stats.norm.pdf(at)) - 1) < 1e-3

# %% [markdown]
# ## Table 1
#
# h = c sigma n^(-1/9) minimises the AMISE under a normal density. Every bias is derived from a definition;
# no published bias is an input. The paper only cites the last four definitions, and they were not at hand:
# those of Hössjer and Ruppert's and the variable bandwidth estimator are inferred from the match.
#
# **Jones and Foster's constant is not reproduced.** f exp(f4/f - 1), with f4 the fourth-order estimate,
# gives 1.0599 where 0.9055 is printed.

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
print(f"{'estimator':22}printed  derived  c^9")
for name, value in printed.items():
    c = ex.bandwidth_constant(name)
    print(f"{name:22}{value:7}  {float(c):7.4f}  {sp.expand(c**9)}")
    assert (round(float(c), 4) == value) == (name != "jones-foster")

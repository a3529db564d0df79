# %% [markdown]
# # The efficiencies of kernels, and regression at a boundary
#
# Two results of the textbooks, each derived for a generic kernel and then checked in numbers.
#
# ## The choice of kernel matters little
#
# At its best bandwidth, the asymptotic mean integrated squared error of a density estimate is
#
# $$\tfrac54 \bigl( B_{02}^4 B_{21}^2 \bigr)^{1/5} R(f'')^{1/5} n^{-4/5},$$
#
# where $B_{ri} = \int u^r K(u)^i\,du$ and $R(g) = \int g^2$. Only the first bracket depends on the kernel.

# %%
import numpy as np
import sympy as sp

import expansions as ex
from derivations.running import show

density = ex.estimator("f(h)", kernel="generic")
show(density.show("amise, optimal-bandwidth"))

least = density.amise.subs(ex.h, density.optimal_bandwidth)
assert ex.check("(5/4) (B02^4 B21^2 R(f''))^(1/5) n^(-4/5)", least)

# %% [markdown]
# A kernel's efficiency is the fraction of its observations with which Epanechnikov's kernel has the same
# error. The error falls as $n^{-4/5}$, so that is the ratio of the errors to the power 5/4.

# %%
PRINTED = {
    "epanechnikov": 1.0,
    "biweight": 0.9939,
    "triweight": 0.9867,
    "triangular": 0.9859,
    "gaussian": 0.9512,
    "uniform": 0.9295,
}
(curvature,) = least.atoms(sp.Integral)
errors = {name: least.subs(curvature, 1).subs(ex.n, 1).subs(density.integrals(name)) for name in PRINTED}

for name, printed in PRINTED.items():
    efficiency = sp.simplify((errors["epanechnikov"] / errors[name]) ** sp.Rational(5, 4))
    B02, B21 = density.integrals(name).values()
    show(f"{name}: $B_{{21}} =$", B21, "and $B_{02} =$", B02, "give", efficiency, "$=$", efficiency.evalf(4))
    assert round(float(efficiency), 4) == printed

# %% [markdown]
# ## Why a local linear fit has no boundary bias of the first order
#
# A local constant or local linear estimate of a regression $m(x)$ is, to first order, an average of $Y$ with
# the weights $L((X - x)/h)$, where $L$ is its equivalent kernel. So the term of order $h$ in its bias is
# $h\,m'(x)$ times the first moment of $L$. Inside the data that is 0 by symmetry. At the left end only
# $u > 0$ is left, and the integrals $b_{ri}$ are over that half.

# %%
constant = ex.estimator("nadaraya-watson", kernel="generic", boundary="left")
linear = ex.estimator("local-polynomial", degree=1, kernel="generic", boundary="left")
show(constant.show("equivalent-kernel, bias"))
show(linear.show("equivalent-kernel, bias"))

# %% [markdown]
# Nadaraya and Watson's $L$ is $K$ rescaled, whose first moment is $b_{11}/b_{01} > 0$: it averages points
# that all lie on one side, and so takes the slope for a change in level. The local linear $L$ is $K$ times a
# falling line, which is just steep enough to cancel the first moment, whatever the kernel.

# %%
u = sp.Symbol("u", positive=True)
b = {str(symbol): symbol for symbol in linear.legend}


def moment(fit: ex.KernelEstimator, r: int) -> sp.Expr:
    """The integral of u^r L(u), where L is K times a polynomial."""
    polynomial = sp.Poly(fit.equivalent_kernel(u) / sp.Function("K")(u), u)
    return sp.factor(sum(c * b[f"b{r + k}1"] for (k,), c in polynomial.terms()))


assert moment(constant, 0) == moment(linear, 0) == 1
assert moment(constant, 1) == b["b11"] / b["b01"]
assert moment(linear, 1) == 0

m = sp.Function("m")(ex.x)
assert ex.check(ex.h * moment(constant, 1) * m.diff(ex.x), constant, term="bias")
assert ex.check(ex.h**2 * moment(linear, 2) * m.diff(ex.x, 2) / 2, linear, term="bias")
assert linear.bias(1) == 0

# %% [markdown]
# The best bandwidth at the boundary then shrinks as $n^{-1/3}$ for the one and as $n^{-1/5}$ for the other,
# and the mean squared errors as $n^{-2/3}$ and $n^{-4/5}$.

# %%
assert (constant.bandwidth_exponent, linear.bandwidth_exponent) == (sp.Rational(-1, 3), sp.Rational(-1, 5))

# %% [markdown]
# ## In numbers
#
# Both are fitted at 0 to $m(x) = e^x$, without noise, on a fine grid from 0 to 1. Halving $h$ halves the bias
# of the one, and quarters that of the other.

# %%
grid = (np.arange(20_000) + 0.5) / 20_000
print(f"{'degree':8}{'h':8}{'fitted':>12}{'derived':>12}")
for degree, fit in enumerate([constant, linear]):
    bias = fit.given(kernel="epanechnikov", f="Uniform(0, 1)", m="exp(x)", x=0).bias()
    for h in (0.08, 0.04, 0.02):
        weights = np.maximum(1 - (grid / h) ** 2, 0)
        fitted = np.polynomial.polynomial.polyfit(grid, np.exp(grid), degree, w=np.sqrt(weights))[0] - 1
        derived = float(bias.subs(ex.h, h))
        print(f"{degree:<8}{h:<8}{fitted:12.3e}{derived:12.3e}")
        assert abs(fitted / derived - 1) < h

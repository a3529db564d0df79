# %% [markdown]
# # The multivariate Edgeworth expansion (Withers and Nadarajah, equation 20)
#
# For a vector of means, $Y = \sqrt n\,(\bar U - EU)$ has
#
# $$P(Y \le x) \approx \Phi_V(x) + \sum_r n^{-r/2} P_r(-\partial/\partial x)\,\Phi_V(x), \qquad
# P_r(s) = B_r(c(s))/r!.$$
#
# Here $B_r$ is the complete Bell polynomial, $c_r(s) = k_{r+2}(s)/((r+1)(r+2))$, and $k_r(s)$ is the $r$-th
# cumulant of $s \cdot U$. We derive it for two means with any joint cumulants $k_{ij}$.

# %%
from math import comb, factorial

import numpy as np
import sympy as sp
from scipy import stats
from sympy.stats import Exponential, Normal

import expansions as ex
from derivations.running import show

table = {(i, r - i): sp.Symbol(f"k{i}{r - i}") for r in range(2, 6) for i in range(r + 1)}
general = ex.expand_jointly(table, order=3)
s1, s2 = general.arguments
show("$P_1 =$", general.cdf_operators[0])

k = {r: sum(comb(r, i) * table[i, r - i] * s1**i * s2 ** (r - i) for i in range(r + 1)) for r in (3, 4, 5)}
c = [k[r + 2] / ((r + 1) * (r + 2)) for r in (1, 2, 3)]
for r, operator in enumerate(general.cdf_operators, 1):
    assert sp.expand(ex.bell_polynomial(r, values=c) / factorial(r) - operator) == 0

# %% [markdown]
# In the density, each $(-\partial/\partial x)^\nu$ becomes the multivariate Hermite polynomial
# $H_\nu(x) = \phi_V(x)^{-1} (-\partial/\partial x)^\nu \phi_V(x)$. Let $U = (A, A + B)$ for independent
# exponentials $A$ and $B$.

# %%
A, B = Exponential("A", 1), Exponential("B", 1)
pair = ex.expand_jointly(["E(X)", "E(Y)"], order=3).given(X=A, Y=A + B)
show("$H_{21} =$", ex.hermite((2, 1), covariance=pair.covariance))
for operator, term in zip(pair.cdf_operators, pair.pdf_terms, strict=True):
    monomials = sp.Poly(operator, s1, s2).terms()
    assert sp.expand(sum(a * ex.hermite(nu, covariance=pair.covariance) for nu, a in monomials) - term) == 0

# %% [markdown]
# The sums of the $A$ and of the $B$ are independent gamma variables, so the exact density is known. The
# largest error of order $k$ should fall as $n^{-(k+1)/2}$.

# %%
first, second = np.meshgrid(np.linspace(-4, 4, 41), np.linspace(-5, 5, 41))


def rates(expansion, exact):
    """The rate at which the largest error on the grid falls from n = 400 to 1600, for each order."""
    normal = stats.multivariate_normal(cov=np.array(expansion.covariance, dtype=float))
    terms = [np.ones_like(first), *sp.lambdify(expansion.arguments, expansion.pdf_terms)(first, second)]

    def errors(n):
        series = np.cumsum([term * n ** (-r / 2) for r, term in enumerate(terms)], axis=0)
        return np.abs(normal.pdf(np.dstack([first, second])) * series - exact(n)).max(axis=(1, 2))

    found = np.log(errors(400) / errors(1600)) / np.log(4)
    for order, (error, rate) in enumerate(zip(errors(400), found, strict=True)):
        print(f"order {order}: error {error:.1e} at n = 400, falling as n^-{rate:.2f}")
    return found


def two_gammas(n):
    return n * stats.gamma.pdf(n + n**0.5 * first, n) * stats.gamma.pdf(n + n**0.5 * (second - first), n)


assert np.allclose(rates(pair, two_gammas), [0.5, 1, 1.5, 2], atol=0.05)

# %% [markdown]
# The same call takes any smooth statistics, whose biases and higher cumulants then enter too. For normal data
# the mean and the variance are independent, one normal and the other chi-square.

# %%
both = ex.expand_jointly(["mean", "variance"], order=3).given(X=Normal("X", 0, 1))
show(both)


def normal_and_chi_square(n):
    return stats.norm.pdf(first) * n**0.5 * stats.chi2.pdf(n + n**0.5 * second, n - 1)


assert np.allclose(rates(both, normal_and_chi_square), [0.5, 1, 1.5, 2], atol=0.05)

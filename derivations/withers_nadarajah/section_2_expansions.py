# %% [markdown]
# # Expansions of a kernel estimate (Withers and Nadarajah, section 2)
#
# With $m = nh$, the $r$-th cumulant of a kernel estimate is $m^{1-r} k_r$ with $k_r$ bounded, so the estimate
# behaves as a mean of $m$ observations. In the paper's notation $\hat w_i$ is the mean of
# $K((x - X_j)/h)^i/h$, so that $\hat w_1$ is the estimate; $w_i$ is its expectation;
# $B_{ri} = \int u^r K(u)^i\,du$; and $\lambda_r = k_r/k_2^{r/2}$.
#
# The checks are for $N(0, 1)$ and the Gaussian kernel at $x = 0.5$, with $n = 200$ and $h = 0.3$ unless
# stated. The exact distribution comes from inverting the characteristic function.

# %%
import itertools

import numpy as np
import sympy as sp
from scipy import stats

import expansions as ex
from derivations.kernel_design import Design
from derivations.running import show

design = Design(n=200, h=0.3, x=0.5)

# %% [markdown]
# ## 2.1 Moments
#
# By (10), $w_i = \sum_r f^{(r)}(x) B_{ri} (-h)^r/r!$. The series for $w_2$ reaches its value by quadrature.

# %%
kernel, f = ex.Kernel("gaussian"), ex.Kernel("gaussian")(ex.x)
terms = [f.diff(ex.x, r) * kernel.integral(r, 2) * (-design.h) ** r / sp.factorial(r) for r in range(11)]
assert np.isclose(design.at(sum(terms), x=design.x), design.values["w2"], rtol=1e-7)

# %% [markdown]
# ## 2.2 The standardized estimate
#
# Its expansions (15) to (18) begin with $h_1 = f_1 = g_1 = \lambda_3 (x^2 - 1)/6$. The paper subtracts the
# terms in (15) and (17), where we add them. The centre in (5) is the estimate's mean, not $f(x)$ as printed.

# %%
standardized = ex.kernel_expansion("standardized", order=2)
show(standardized)
for term in (-standardized.cdf_terms[0], -standardized.normalizing_terms[0], standardized.quantile_terms[0]):
    assert ex.check("l3*(x^2 - 1)/6", term).holds
assert ex.check("l3*(x^3 - 3*x)/6", standardized.pdf_terms[0]).holds

exact = design.cdf(-2)
series = [design.at(ex.kernel_expansion("standardized", order=r).cdf(), x=-2) for r in range(3)]
print(f"cdf at -2: exactly {exact:.8f}; by orders 0 to 2, {np.round(series, 8)}")
assert np.all(np.diff(np.abs(np.subtract(series, exact))) < 0)
assert abs(design.cdf(design.at(standardized.quantile(), x=-2)) - stats.norm.cdf(-2)) < 2e-5

# %% [markdown]
# ## 2.3 and 2.4 A smooth function of the estimates
#
# The joint cumulants (19) have the same orders, so the expansion of a function of means applies as it stands
# to $t(\hat w_1, \hat w_2, \dots)$. Its cumulants' coefficients $a_{ri}$ are the tensor sums (23), here for a
# function with no special structure.

# %%
w = sp.symbols("w1:3", positive=True)
t = w[0] ** 2 / w[1] + w[1] ** 2
function = ex.kernel_expansion(t, order=2)


def k(*indices):
    return design.at(ex.kernel_cumulant((indices.count(0), indices.count(1))))


def d(*indices):
    return design.at(t.diff(*(w[i] for i in indices)))


def total(term, count):
    return sum(itertools.starmap(term, itertools.product(range(2), repeat=count)))


c21 = total(lambda i, j, q: d(i) * d(j) * d(q) * k(i, j, q), 3)
c23 = total(lambda i, j, r, q: d(i) * k(i, j) * d(j, r) * k(r, q) * d(q), 4)
printed = {
    (2, 1): total(lambda i, j: d(i) * d(j) * k(i, j), 2),
    (1, 1): total(lambda i, j: d(i, j) * k(i, j), 2) / 2,
    (3, 2): c21 + 3 * c23,
}
for index, value in printed.items():
    assert np.isclose(design.at(function.coefficient(*index)), value, rtol=1e-9)

# %% [markdown]
# The terms of (24) are the printed sums of Hermite polynomials, for any cumulants $A_{ri}$.

# %%
A11, A22, A32, A43 = sp.symbols("A11 A22 A32 A43")
e = 1 / sp.sqrt(ex.n)
h1, h2 = (-p for p in ex.expand_cumulants([A11 * e, 1 + A22 * e**2, A32 * e, A43 * e**2]).cdf_terms)
He = [sp.hermite_prob(r, ex.x) for r in range(6)]
assert ex.check(A11 + A32 * He[2] / 6, h1).holds
assert ex.check(
    (A11**2 + A22) / 2 * He[1] + (4 * A11 * A32 + A43) / 24 * He[3] + A32**2 / 72 * He[5], h2
).holds

# %% [markdown]
# ## 2.5 Centred at the density
#
# The bias, $\delta$ standard deviations, now enters too. (26) and (27) are series in $\delta$ and $m^{-1/2}$.
# For the empirical pivot they give the exact coverage of the density as follows.

# %%
larger = Design(n=2000, h=0.12)
for alternative, z in (("greater", stats.norm.ppf(0.95)), ("two-sided", stats.norm.ppf(0.975))):
    error = ex.coverage_error("empirical", two_sided=alternative == "two-sided")
    derived = stats.norm.pdf(z) * larger.at(error.series, x=z)
    exact = larger.coverage(method="wald", variance="empirical", alternative=alternative) - 0.95
    show(f"{alternative}: the leading terms are", error.leading)
    print(f"coverage - level: {derived:.6f}, exactly {exact:.6f}")
    assert abs(derived / exact - 1) < 0.02

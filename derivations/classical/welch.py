# %% [markdown]
# # The Edgeworth terms of Welch's statistic
#
# Two independent samples have the sizes $f_1 n$ and $f_2 n$. Welch's $T$ is the difference of their means,
# less its true value, over the standard error that estimates each variance apart (with the divisors $f_1 n$
# and $f_2 n$). This page derives the first two Edgeworth terms of $T$, puts them in a short form, and checks
# them against an exact distribution and a simulation.

# %%
import numpy as np
import sympy
from scipy import stats

import expansions as ex
from derivations.running import show, size

x, n = ex.x, ex.n
welch = ex.expand("E(X) - E(Y)", samples=["X", "Y"], studentize=True)
show(welch)

# %% [markdown]
# ## In five numbers
#
# With $V$ for the asymptotic variance, $A$ and $K$ are the standardized third and fourth cumulants of the
# difference. $Q$ and $R$ come from estimating the variances. The terms are
#
# $$p_1(x) = \frac{A (2x^2 + 1)}{6},$$
#
# $$p_2(x) = x \left\{ \frac{K (x^2 - 3)}{12} - \frac{A^2 (x^4 + 2x^2 - 3)}{18} - \frac{Q (x^2 + 1)}{4}
# - \frac{R}{2} \right\}.$$
#
# For one sample $Q = R = 1$, and the terms are Student's.

# %%
symbol = {str(parameter.symbol): parameter.symbol for parameter in welch.legend}
f = symbol["f1"], symbol["f2"]


def total(power, shape=None, *, over):
    """The sum over the samples of a cumulant of the difference, each divided by a power of its fraction."""
    terms = (
        (sign * symbol[f"sigma_{name}"]) ** power * (symbol[f"{shape}_{name}"] if shape else 1) / share**over
        for sign, name, share in zip((1, -1), "XY", f, strict=True)
    )
    return sum(terms)


V = total(2, over=1)
A = total(3, "lambda3", over=2) / V ** sympy.Rational(3, 2)
K = total(4, "lambda4", over=3) / V**2
Q = total(4, over=3) / V**2
R = total(2, over=2) / V

p1 = A * (2 * x**2 + 1) / 6
p2 = x * (K * (x**2 - 3) / 12 - A**2 * (x**4 + 2 * x**2 - 3) / 18 - Q * (x**2 + 1) / 4 - R / 2)
assert ex.check(p1, welch, term="p1")
assert ex.check(p2, welch, term="p2")

# %% [markdown]
# If the samples have one distribution and one size, $A$ vanishes, and with it the first term:

# %%
assert welch.given(X="Gamma(k, 1)", Y="Gamma(k, 1)", f1="1/2").cdf_terms[0] == 0

# %% [markdown]
# ## Against an exact distribution
#
# For normal samples of one size and variance, $T$ is Student's $t$ with $n - 2$ degrees of freedom, times
# $\sqrt{n/(n - 2)}$. The error that two terms leave falls as $1/n^2$.

# %%
normal = welch.given(X="Normal(0, 1)", Y="Normal(0, 1)", f1="1/2").cdf()
errors = [float(normal.subs({x: 2, n: m})) - stats.t.cdf(2 * np.sqrt(1 - 2 / m), m - 2) for m in (100, 200)]
print(f"errors at n = 100 and 200: {errors[0]:.2e}, {errors[1]:.2e}")
assert 3.5 < errors[0] / errors[1] < 4.5

# %% [markdown]
# ## Against a simulation
#
# Take 30 exponential values, and 60 from a gamma distribution of shape 3. The series and the simulation
# should differ by Monte Carlo error and by the next term, which is of the order $n^{-3/2}$.

# %%
skewed = welch.given(X="Exponential(1)", Y="Gamma(3, 1)", f1="1/3")
show(skewed)

rng, runs = np.random.default_rng(0), size(quick=50_000, paper=1_000_000)
first, second = rng.exponential(size=(runs, 30)), rng.gamma(3, size=(runs, 60))
t = (first.mean(axis=1) - second.mean(axis=1) + 2) / np.sqrt(first.var(axis=1) / 30 + second.var(axis=1) / 60)

print("   x  normal  two terms  simulated")
for point in (-2, -1, 0, 1, 2):
    series, found = float(skewed.cdf().subs({x: point, n: 90})), np.mean(t <= point)
    print(f"{point:4}  {stats.norm.cdf(point):.4f}     {series:.4f}     {found:.4f}")
    assert abs(series - found) < 4 * np.sqrt(found * (1 - found) / runs) + 90**-1.5

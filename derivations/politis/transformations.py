# %% [markdown]
# # Four ways to invert a pivot (Politis, sections 1 to 3)
#
# An estimate $t$ of $\theta$ has the standard deviation $\sigma(\theta)/\tau$. From $\sigma^2$ alone come the
# variance-stabilizing transformation $g$, the normalizing one $H$, and four intervals. With $c = z/\tau$,
# each is the set of $\theta$ that meet one condition:
#
# | The paper's name | `method` | Condition |
# |---|---|---|
# | ST, studentized | `"wald"` | $\lvert t - \theta \rvert \le c\,\sigma(t)$ |
# | VS, variance-stabilized | `"stabilized"` | $\lvert g(t) - g(\theta) \rvert \le c$ |
# | CR, confidence region | `"score"` | $\lvert t - \theta \rvert \le c\,\sigma(\theta)$ |
# | CRaN, the same after normalizing | `"normalized"` | $\lvert H(t) - H(\theta) \rvert \le c\,H'\sigma$ |
#
# In the last row, $H'$ and $\sigma$ are taken at $\theta$.

# %%
import numpy as np
import sympy as sp
from scipy import stats

import expansions as ex
import numeric as nm
from derivations.running import show

METHODS = {"ST": "wald", "VS": "stabilized", "CR": "score", "CRaN": "normalized"}
families = {
    "poisson": ex.VarianceFunction("theta"),
    "gamma": ex.VarianceFunction("theta^2"),
    "binomial": ex.VarianceFunction("theta*(1 - theta)"),
}
poisson, gamma, binomial = families.values()
theta, t, c = poisson.theta, poisson.t, poisson.c
for name, family in families.items():
    show(f"{name}: $g =$", family.stabilizing, "and $H =$", family.normalizing)

assert poisson.normalizing == 3 * theta ** sp.Rational(2, 3) / 2
assert gamma.normalizing == 3 * theta ** sp.Rational(1, 3)
assert binomial.stabilizing == 2 * sp.asin(sp.sqrt(theta))

# %% [markdown]
# ## The printed intervals
#
# Examples 1.1 and 1.2 and equations (8) and (11) to (13) are the derived ones. The binomial VS interval
# of Example 1.3 and the gamma CRaN interval of section 3 are misprinted; see the errata.

# %%
printed = {
    (poisson, "ST"): t + c * sp.sqrt(t),
    (poisson, "VS"): t + c**2 / 4 + c * sp.sqrt(t),
    (poisson, "CR"): t + c**2 / 2 + c * sp.sqrt(t + c**2 / 4),
    (gamma, "ST"): t + c * t,
    (gamma, "VS"): sp.exp(sp.log(t) + c),
    (gamma, "CR"): t / (1 - c),
    (binomial, "ST"): t + c * sp.sqrt(t * (1 - t)),
    (binomial, "CR"): (2 * t + c**2 + c * sp.sqrt(4 * t * (1 - t) + c**2)) / (2 * (1 + c**2)),
}
point = {t: sp.Rational(2, 7), c: sp.Rational(3, 11)}
for (family, label), upper in printed.items():
    for derived, form in zip(family.interval(METHODS[label]), (upper.subs(c, -c), upper), strict=True):
        assert abs((derived - form).subs(point).evalf(40)) < 1e-30, (family, label)
show("binomial VS:", binomial.interval("stabilized"))
show("gamma CRaN:", gamma.interval("normalized"))

# %% [markdown]
# The paper solves the Poisson CRaN quartic (22) numerically. It has a closed form, by Ferrari's method,
# and that is what `numeric` runs.

# %%
step = stats.norm.ppf(0.975) / 50**0.5
roots = (np.polynomial.Polynomial([-(2 ** (2 / 3)), 1]) ** 4 - [0, (2 * step / 3) ** 4]).roots()
by_roots = np.sort(roots[np.isreal(roots)].real) ** 1.5
interval = nm.parameter_interval(family="poisson", estimate=2, size=50, method="normalized")
show(interval)
np.testing.assert_allclose(tuple(interval), by_roots, rtol=1e-9)

# %% [markdown]
# ## The bias and skewness of each pivot
#
# The Edgeworth expansion gives the terms in $1/\tau$ of each pivot's mean and third cumulant. In all three
# families they are fixed multiples of one observation's skewness $s$. Studentizing doubles the skewness and
# reverses it, stabilizing halves and reverses it, and normalizing removes it but leaves a bias.

# %%
x, n, s = ex.x, ex.n, sp.Symbol("s")
p1 = {}
for label, method in METHODS.items():
    ratios = {
        tuple(sp.simplify(term(method) / family.skewness("score")) for term in (family.bias, family.skewness))
        for family in families.values()
    }
    ((bias, skewness),) = ratios
    series = ex.expand_cumulants([bias * s / sp.sqrt(n), 1, skewness * s / sp.sqrt(n)], order=1)
    p1[label] = sp.factor(series.cdf_terms[0])
    show(f"{label}: the mean", bias * s, "and the third cumulant", skewness * s, "give $p_1 =$", p1[label])

assert sp.expand(p1["ST"] - s * (2 * x**2 + 1) / 6) == 0  # as for any studentized mean
assert p1["CRaN"] == s / 6

# %% [markdown]
# ## Figure 1, exactly
#
# For exponential data ($s = 2$) the pivots' distribution functions follow from the gamma's: the pivot is
# below $x$ when $\theta$ is above the limit at $-x$. The first Edgeworth term accounts for nearly all of each
# one's error.

# %%
size, at = 200, np.array([-2.0, 2.0])
for label, method in METHODS.items():
    low, high = nm.parameter_interval(
        family="gamma",
        shape=1,
        estimate=1,
        size=size,
        method=method,
        confidence_level=1 - 2 * stats.norm.sf(2),
    )
    error = stats.gamma(size, scale=1 / size).cdf([1 / high, 1 / low]) - stats.norm.cdf(at)
    predicted = stats.norm.pdf(at) * float(p1[label].subs({x: 2, s: 2})) / size**0.5
    print(f"{label:5} cdf error at -2 and 2: {error.round(5)}, first term {predicted.round(5)}")
    np.testing.assert_allclose(error.mean(), predicted.mean(), rtol=0.03)

# %% [markdown]
# ## Other variance functions
#
# For a normal sample's correlation, Fisher's $z$ both stabilizes and normalizes. A negative binomial mean
# has three of the four intervals in closed form; `numeric` solves any of them from the function $\sigma$.

# %%
correlation = ex.VarianceFunction("(1 - rho^2)^2", third_moment="-6*rho*(1 - rho^2)^3")
show("$g = H =$", correlation.stabilizing)
show("the skewness of ST, VS, CR and CRaN:", [correlation.skewness(method) for method in METHODS.values()])
assert correlation.normalizing == correlation.stabilizing

counts = ex.VarianceFunction("theta + theta^2/3")
for method in ("wald", "stabilized", "score"):
    closed = [float(limit.subs({t: 2, c: step})) for limit in counts.interval(method)]
    solved = nm.parameter_interval(
        estimate=2, size=50, sigma=lambda m: np.sqrt(m + m**2 / 3), domain=(0, None), method=method
    )
    np.testing.assert_allclose(tuple(solved), closed, rtol=1e-10)

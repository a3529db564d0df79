# %% [markdown]
# # The variance in a finite sample (Di Marzio and Taylor, Lemmas A, B and E)
#
# The multiplicative estimator is the ratio $\hat f(h)^2/\hat f(\sqrt2\,h)$, where $\hat f(b)$ is the Gaussian
# kernel estimate at the bandwidth $b$. The lemmas give its variance in a finite sample.
#
# ## Lemma B
#
# The exact moments of the numerator $X$ and the denominator $Y$ follow from the exact cumulants of
# polynomials in means, and the fact that Gaussian kernels multiply to Gaussian kernels. $\bar f(b)$ is the
# mean of $\hat f(b)$.

# %%
from itertools import product

import numpy as np
import sympy as sp
from scipy import stats

import expansions as ex
import numeric as nm
from derivations.running import show
from expansions import h, n

fbar, fhat = sp.Function("fbar"), sp.Function("fhat")
TOP, BOTTOM = "f(h)^2", "f(sqrt(2)*h)"
moments = [(TOP,), (BOTTOM,), (TOP, TOP), (BOTTOM, BOTTOM), (TOP, BOTTOM)]
lemma_b = [ex.estimate_cumulant(*polynomials) for polynomials in moments]
for name, cumulant in zip(["E X", "E Y", "Var X", "Var Y", "Cov(X, Y)"], lemma_b, strict=True):
    show(f"{name} =", cumulant)

assert (
    sp.expand(lemma_b[0] - ((n - 1) * fbar(h) ** 2 + fbar(h / sp.sqrt(2)) / (2 * sp.sqrt(sp.pi) * h)) / n)
    == 0
)

# %% [markdown]
# The printed variance of the numerator and the covariance are wrong; see the errata. The derived ones agree
# with all 81 samples of size 4 from a distribution on three points.

# %%
points, chances, width = np.array([-0.7, 0.2, 1.1]), np.array([0.2, 0.5, 0.3]), 0.8
samples = np.array(list(product(range(3), repeat=4)))
weights = chances[samples].prod(axis=1)
narrow, wide = (stats.norm.pdf(points[samples], scale=width * k**0.5).mean(axis=1) for k in (1, 2))
covariance = np.cov(narrow**2, wide, aweights=weights, ddof=0)
enumerated = [weights @ narrow**2, weights @ wide, *covariance.diagonal(), covariance[0, 1]]


def value(expression):
    numbers = expression.subs({h: width, n: 4})
    return float(numbers.replace(fbar, lambda b: sp.Float(chances @ stats.norm.pdf(points, scale=float(b)))))


np.testing.assert_allclose([value(cumulant) for cumulant in lemma_b], enumerated)

# %% [markdown]
# ## Lemma A, and equation (2)
#
# The delta method gives Lemma A:
#
# $$\operatorname{Var} \frac XY \approx \frac{\mu_X^2}{\mu_Y^2} \left( \frac{\operatorname{Var} X}{\mu_X^2}
# + \frac{\operatorname{Var} Y}{\mu_Y^2} - \frac{2 \operatorname{Cov}(X, Y)}{\mu_X \mu_Y} \right).$$
#
# With Lemma B put in, it is the estimator's variance.

# %%
mean_x, mean_y, var_x, var_y, cov = symbols = sp.symbols("mu_X mu_Y var_X var_Y cov")
gradient = sp.Matrix([mean_x / mean_y]).jacobian([mean_x, mean_y])
(lemma_a,) = gradient * sp.Matrix([[var_x, cov], [cov, var_y]]) * gradient.T
printed = (mean_x / mean_y) ** 2 * (var_x / mean_x**2 + var_y / mean_y**2 - 2 * cov / (mean_x * mean_y))
assert sp.expand(lemma_a - printed) == 0

multiplicative = ex.estimator("multiplicative")
variance = multiplicative.finite_sample_variance()
assert np.isclose(value(variance), float(lemma_a.subs(dict(zip(symbols, enumerated, strict=True)))))

# %% [markdown]
# ## Lemma E
#
# In the smoothed bootstrap the density is $\hat f(h)$, so $\bar f(b)$ becomes $\hat f(\sqrt{b^2 + h^2})$. The
# result is what `variance="smoothed"` computes.

# %%
lemma_e = variance.replace(fbar, lambda b: fhat(sp.sqrt((b / h) ** 2 + 1) * h))
assert lemma_e == multiplicative.finite_sample_variance(smoothed=True)

data = np.random.default_rng(0).normal(size=50)
by_formula = lemma_e.subs({h: width, n: 50}).replace(
    fhat, lambda b: sp.Float(stats.norm.pdf(data, scale=float(b)).mean())
)
result = nm.density_interval(
    data, 0, estimator="multiplicative", bandwidth=width, variance="smoothed", method="wald"
)
assert np.isclose(((result.high - result.estimate) / stats.norm.ppf(0.975)) ** 2, float(by_formula))

# %% [markdown]
# ## Beside the leading variance
#
# At the mode of $N(0, 1)$, with Table 1's bandwidth, the variance of Theorem 3.1 is far above this one.

# %%
for size in (50, 500, 50_000):
    at_size = {h: float(multiplicative.bandwidth_constant()) * size ** (-1 / 9), n: size}
    finite = variance.subs(at_size).replace(fbar, lambda b: 1 / sp.sqrt(2 * sp.pi * (1 + b**2)))
    leading = (multiplicative.variance_constant * stats.norm.pdf(0) / (n * h)).subs(at_size)
    print(f"n = {size:6}: the leading variance is {float(leading / finite):.2f} times the finite-sample one")
    assert leading > finite

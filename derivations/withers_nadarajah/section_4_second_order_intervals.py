# %% [markdown]
# # Second-order intervals for a density (Withers and Nadarajah, section 4)
#
# With $m = nh$, a one-sided limit takes $z + h_1(z)/\sqrt m$ in the place of $z$, and the symmetric interval
# takes $z + h_2(z)/m$. The notation is that of section 2. The coverage here is of the estimate's mean, as no
# correction deals with the bias.

# %%
import numpy as np
from scipy import stats

import expansions as ex
import numeric as nm
from derivations.kernel_design import Design
from derivations.running import show, size

# %% [markdown]
# ## 4.1 The asymptotic pivot
#
# The paper takes $h_1$ from (39), $-\lambda_3 (2z^2 + 1)/6$. That is the empirical pivot's. The two agree
# only if $B_{03} = B_{02}^2$, as for the uniform kernel.

# %%
asymptotic, empirical = (ex.kernel_expansion(p, order=1, limit=True) for p in ("asymptotic", "empirical"))
show("$h_1(x) =$", asymptotic.limit_terms[0])
l3 = "B03/(B02^(3/2)*sqrt(w1))"
assert not ex.check(f"-{l3}*(2*x^2 + 1)/6", asymptotic.limit_terms[0]).holds
assert ex.check(f"-{l3}*(2*x^2 + 1)/6", empirical.limit_terms[0]).holds
assert ex.check(f"{l3}*(x^2 - 1)/6 - sqrt(B02)/sqrt(w1)*x^2/2", asymptotic.limit_terms[0]).holds

# %% [markdown]
# At $m = 100$, with $h$ so small that the error of order $h$ is negligible, each order cuts the exact error
# by more than $\sqrt m$. The same holds for the square root, which the paper does not correct.

# %%
design = Design(n=10**8, h=1e-6)
for method in ("wald", "stabilized"):
    options = {"method": method, "variance": "asymptotic", "alternative": "greater", "truth": "smoothed"}
    errors = np.abs([design.coverage(order=order, **options) - 0.95 for order in range(3)])
    print(f"{method:10} errors at the orders 0 to 2:", *(f"{error:.0e}" for error in errors))
    assert np.all(errors[:-1] > 10 * errors[1:])

# %% [markdown]
# ## 4.2 to 4.4 The empirical pivot
#
# Section 4.3's $q_2$ and section 4.4's $\tilde a_{11}$ and $\tilde a_{32} = \tilde c_{21} + 3 \tilde c_{23}$
# give the $h_1$ of section 4.2, once $t_1$ has $k_3/k_2^{3/2}$ and $\tilde c_{23}$ has $k_2^{-1/2}$. So the
# three sections reach one interval.

# %%
empirical, design = ex.kernel_expansion("empirical", order=2), Design()
assert ex.check("-l3*(2*x^2 + 1)/6", empirical.limit_terms[0]).holds
assert ex.check("-l3/2", empirical.coefficient(1, 1)).holds
a32 = "l3 + 3*(2*h*w1/sqrt(k2) - (w3 - h*w1*w2)/k2^(3/2))"
assert np.isclose(design.at(a32), design.at(empirical.coefficient(3, 2)))

# %% [markdown]
# ## 4.5 The symmetric interval
#
# The paper leaves $h_2$ to its general formulas. It is this, and with the true $\lambda_r$ it takes the exact
# error from the order $1/m$ to $1/m^2$.

# %%
h2 = empirical.symmetric_quantile_terms[1]
show("$h_2(x) =$", h2)
assert ex.check("x*(l3^2*(x^4 + 2*x^2 - 3)/18 - l4*(x^2 - 3)/12 + h*(x^2 + 3)/4)", h2).holds

z = stats.norm.ppf(0.975)
errors = []
for design in (Design(n=200), Design(n=800)):
    points = (z, z + design.at(h2, x=z) / design.m)
    errors.append([design.empirical_cdf(t) - design.empirical_cdf(-t) - 0.95 for t in points])
    print("n = {}: two-sided error {:.2e}, and corrected {:.2e}".format(design.n, *errors[-1]))
assert np.allclose(np.log2(np.divide(*errors)) / 2, [1, 2], atol=0.1)

# %% [markdown]
# With estimated $\lambda_r$ the limits depend on three or four means, so this check is a simulation. It has
# only $m = 4.5$, where the errors are large enough to see.

# %%
n, h, replications = 30, 0.15, size(quick=50_000, paper=10**6)
samples, mean = np.random.default_rng(0).normal(size=(replications, n)), Design(n=n, h=h).values["w1"]
options = {
    "bandwidth": h,
    "bias": "ignore",
    "method": "wald",
    "variance": "empirical",
    "confidence_level": 0.9,
}
misses = []
for correction in ({"order": 0}, {"order": 1}, {"order": 2}, {"symmetric": True}):
    low, high = nm.density_interval(samples, 0.5, axis=-1, **options, **correction)
    misses.append([np.mean(low > mean), np.mean(high < mean)])
    print(f"{correction!s:20} too high {misses[-1][0]:.3f}, too low {misses[-1][1]:.3f}; nominally 0.050")
assert np.all(np.diff(np.abs(np.subtract(misses[:3], 0.05)).sum(axis=1)) < 0)
assert abs(sum(misses[3]) - 0.1) < 0.01 < sum(misses[0]) - 0.1

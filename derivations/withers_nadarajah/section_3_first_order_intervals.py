# %% [markdown]
# # First-order intervals for a density (Withers and Nadarajah, section 3)
#
# Each interval sets a pivot equal to a normal quantile $z$. With $m = nh$, $B_{02} = \int K^2$, and
# $\hat w_i$ for the mean of $K((x - X_j)/h)^i/h$, the limits are these. Both ends together make section 3.3's
# interval.
#
# | Pivot | Equations | Limits |
# |---|---|---|
# | Asymptotic | (30), (31) | $\hat w_1 \pm z \sqrt{B_{02} \hat w_1/m}$ |
# | Square root | (32), (33) | $\bigl( \sqrt{\hat w_1} \pm \tfrac12 z \sqrt{B_{02}/m} \bigr)^2$ |
# | Empirical | (36), (37) | $\hat w_1 \pm z \sqrt{(\hat w_2 - h \hat w_1^2)/m}$ |

# %%
import numpy as np
import sympy as sp
from scipy import stats

import expansions as ex
import numeric as nm
from derivations.kernel_design import Design
from derivations.running import show

n, h, x = 200, 0.3, 0.5
sample = np.random.default_rng(0).normal(size=n)
w1, w2 = (np.mean(stats.norm.pdf((x - sample) / h) ** i) / h for i in (1, 2))
B02, m, z = float(ex.Kernel("gaussian").integral(0, 2)), n * h, stats.norm.ppf([0.025, 0.975])

OPTIONS = {
    "asymptotic": {"method": "wald", "variance": "asymptotic"},
    "root": {"method": "stabilized", "variance": "asymptotic"},
    "empirical": {"method": "wald", "variance": "empirical"},
}
printed = {
    "asymptotic": w1 + np.sqrt(B02 * w1 / m) * z,
    "root": (np.sqrt(w1) + np.sqrt(B02 / m) * z / 2) ** 2,
    "empirical": w1 + np.sqrt((w2 - h * w1**2) / m) * z,
}
for pivot, options in OPTIONS.items():
    low, high = nm.density_interval(sample, x, bandwidth=h, bias="ignore", **options)
    assert np.allclose([low, high], printed[pivot])

# %% [markdown]
# The first two pivots have the variance $k_2/(B_{02} w_1) = 1 - h f/B_{02} + O(h^2)$, the paper's
# $\varepsilon = 1$. At this bandwidth that is 0.65, so they cover too often. The empirical pivot has the
# variance 1, and covers the density too seldom because the bias is $-0.35$ standard deviations.

# %%
design = Design(n=n, h=h, x=x)
coverage = {pivot: design.coverage(**options) for pivot, options in OPTIONS.items()}
for pivot in OPTIONS:
    variance = ex.kernel_expansion(pivot, order=0).variance
    print(f"{pivot:10}  variance {design.at(variance):.3f}  exact coverage {coverage[pivot]:.6f}")
    assert ex.check("1" if pivot == "empirical" else "k2/(B02*w1)", variance).holds
assert coverage["empirical"] < 0.95 < coverage["asymptotic"] < coverage["root"]

# %% [markdown]
# ## The weighted estimate
#
# Every $\hat w_i/B_{0i}$ estimates the density, and section 3.1 takes the weights $\tau$ of least variance.
# Their matrix must be $B_{0,i+j}/(B_{0i} B_{0j})$; with the printed $B_{0,i+j}$ the variance rises instead.

# %%
kernel = ex.Kernel("epanechnikov")
covariance = sp.Matrix(2, 2, lambda i, j: kernel.integral(0, i + j + 2))
scales = sp.diag(1, 1 / kernel.integral(0, 2))
as_printed = covariance.solve(sp.ones(2, 1))
as_printed /= sum(as_printed)
assert as_printed.dot(scales * covariance * scales * as_printed) > kernel.integral(0, 2)

variances = [kernel.tau_weighted(terms).integral(0, 2) for terms in range(1, 5)]
show("the leading variance over $f$, with 1 to 4 terms:", variances)
assert variances == sorted(variances, reverse=True)

# %% [markdown]
# The paper leaves open where to cut the sum. With more terms it only tends to the uniform kernel, whose
# variance is 1/2: the least on that support. The interval is shorter by the ratio of the deviations.

# %%
assert 0 < variances[-1] - sp.Rational(1, 2) < 0.02
setting = {"n": 10**5, "bandwidth": 0.02, "kernel": "epanechnikov", **OPTIONS["asymptotic"]}
plain, weighted = (
    nm.exact_coverage(stats.norm(), x, estimator=e, **setting) for e in ("kernel", "tau-weighted")
)
assert np.isclose(weighted.width / plain.width, float(variances[1] / variances[0]) ** 0.5, rtol=1e-4)
assert abs(weighted.coverage - 0.95) < 0.002

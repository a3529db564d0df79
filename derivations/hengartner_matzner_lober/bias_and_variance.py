# %% [markdown]
# # The two-stage estimator (Hengartner and Matzner-Løber, sections 1 and 2)
#
# ## Lemma 1.2 and section 2
#
# With a fixed start $f_0$, the estimator is
#
# $$\hat f(x) = \frac1n \sum_i K_h(x - X_i) \frac{f_0(x)}{f_0(X_i)}.$$
#
# It has the bias of a kernel estimate of $f/f_0$, times $f_0$, and the plain estimate's leading variance. The
# same holds for a kernel of order $s$, and in $p$ dimensions, where the variance is over $n h^p$.

# %%
import numpy as np
import sympy as sp
from scipy import stats

import expansions as ex
import numeric as nm
from derivations.running import show, size
from expansions import h, n, x

f, f0 = sp.Function("f"), sp.Function("f0")
for s in (2, 4):
    kernel = ex.Kernel("epanechnikov").of_order(s)
    started = ex.estimator("parametric-start", kernel="epanechnikov", kernel_order=s)
    show(f"order {s}: bias", started.bias(), "and variance", started.variance)
    printed = f0(x) * kernel.integral(s, 1) * (f(x) / f0(x)).diff(x, s) * h**s / sp.factorial(s)
    assert sp.expand(started.bias().doit() - printed) == 0
    assert started.variance == f(x) * kernel.integral(0, 2) / (n * h)

plane = ex.estimator("parametric-start", dimension=2)
point = sorted(plane.variance.free_symbols - {n, h}, key=str)
laplacian = sum((f(*point) / f0(*point)).diff(z, 2) for z in point)
assert sp.expand(plane.bias().doit() - h**2 * f0(*point) * laplacian / 2) == 0
assert plane.variance == f(*point) / (4 * sp.pi * n * h**2)

# %% [markdown]
# ## Theorem 1.3, and a fixed ratio of the bandwidths
#
# Take for the start a kernel estimate at the bandwidth $h_0 = \rho h$. The bias is then of the order
# $h^2 h_0^2$, so it vanishes beside the standard deviation. The variance is the plain estimate's only as the
# ratio $\rho$ grows. The rule of thumb keeps it at 1.5, which is outside the theorem.

# %%
ratio = sp.Symbol("rho", positive=True)
two_stage, plain = ex.estimator("two-stage", pilot_ratio=ratio), ex.estimator("kernel")
assert sp.expand(two_stage.bias() + ratio**2 * h**4 * f(x) * (f(x).diff(x, 2) / f(x)).diff(x, 2) / 4) == 0

inflation = sp.expand(two_stage.variance / plain.variance)
show("variance over the plain one:", inflation)
for value in (1, 1.5, 2, 10):
    print(f"at the ratio {value}: {float(inflation.subs(ratio, value)):.3f}")
assert sp.limit(inflation, ratio, sp.oo) == 1
assert round(float(inflation.subs(ratio, 1.5)), 3) == 1.212

# %% [markdown]
# ## Corollary 1.4
#
# For $h = c\,n^{-1/5}$ the interval is $\hat f \pm z \sqrt{B_{02} \hat f/(nh)}$, with $B_{02} = \int K^2$;
# the printed one leaves out $c$. The corrected interval is `variance="fixed-pilot"`, and
# `variance="asymptotic"` adds the pilot's share. Both leave out $-f^2/n$, which is kept small here by a small
# bandwidth.

# %%
SIZE, C, AT = 500, 0.3, 1.0
pilot = nm.TwoStage(pilot_ratio=SIZE ** (1 / 5 - 1 / 20))  # h0 = c n^(-1/20)


def corrected(sample, axis):
    options = {"bandwidth": C * SIZE**-0.2, "method": "wald", "variance": "fixed-pilot", "bias": "ignore"}
    return nm.density_interval(sample, AT, estimator=pilot, axis=axis, **options)


def as_printed(sample, axis):
    estimate = corrected(sample, axis).estimate
    margin = stats.norm.ppf(0.975) * np.sqrt(float(plain.variance_constant) * estimate) / SIZE**0.4
    return estimate - margin, estimate + margin


comparison = nm.compare_coverage(
    {"corrected": corrected, "as printed": as_printed},
    {"normal": (stats.norm(), stats.norm.pdf(AT), AT)},
    n=SIZE,
    replications=size(quick=200, paper=10_000),
    rng=0,
)
show(comparison)
right, wrong = comparison.studies.values()
assert abs(right.coverage - 0.95) < 0.01 + 3 * right.standard_error
assert wrong.coverage < 0.85

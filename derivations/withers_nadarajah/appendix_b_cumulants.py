# %% [markdown]
# # A kernel estimate's cumulants (Withers and Nadarajah, Appendix B)
#
# Let $\hat w_i$ be the mean of $K((x - X_j)/h)^i/h$, $w_i$ its expectation, and $m = nh$. The $r$-th cumulant
# of the kernel estimate $\hat w_1$ is $m^{1-r} k_r$, where by (44)
#
# $$k_r = \sum_i (-1)^{i-1} (i-1)!\, h^{i-1} B_{ri}(w),$$
#
# and the $B_{ri}$ are Bell polynomials.

# %%
from math import factorial

import numpy as np
import sympy as sp
from scipy import stats

import expansions as ex
from derivations.running import show

h, w = sp.Symbol("h"), sp.symbols("w1:7")
for r in range(1, 7):
    by_bell = sum((-h) ** i * factorial(i) * ex.bell_polynomial(r, i + 1, values=w) for i in range(r))
    assert ex.check(by_bell, ex.kernel_cumulant(r)).holds
    show(f"$k_{r} =$", ex.kernel_cumulant(r))

# %% [markdown]
# The text has $21 h^2 w_1^3$ in $k_3$, surely for $2!$. A tuple counts how often $\hat w_1, \hat w_2, \dots$
# enter a joint cumulant, so `(2, 1)` is the paper's $k_h(112)$.

# %%
assert not ex.check("w3 - 3*h*w1*w2 + 21*h^2*w1^3", ex.kernel_cumulant(3)).holds
assert ex.check("w3 - h*w1*w2", ex.kernel_cumulant((1, 1))).holds
assert ex.check("w4 - h*(2*w1*w3 + w2^2) + 2*h^2*w1^2*w2", ex.kernel_cumulant((2, 1))).holds

# %% [markdown]
# For $N(0, 1)$, the Gaussian kernel, $x = 0.5$, $n = 200$ and $h = 0.3$, these agree with the cumulants of
# one observation's term, from its central moments by quadrature.

# %%
n, bandwidth = 200, 0.3
observations, step = np.linspace(-10, 10, 2001, retstep=True)
masses, heights = stats.norm.pdf(observations) * step, stats.norm.pdf((0.5 - observations) / bandwidth)
values = {"h": bandwidth} | {f"w{i}": masses @ heights**i / bandwidth for i in range(1, 5)}
mu2, mu3, mu4 = (masses @ (heights / bandwidth - values["w1"]) ** r for r in (2, 3, 4))

for r, of_one_term in zip((2, 3, 4), (mu2, mu3, mu4 - 3 * mu2**2), strict=True):
    k = ex.kernel_cumulant(r)
    derived = float(k.subs({s: values[s.name] for s in k.free_symbols})) / (n * bandwidth) ** (r - 1)
    print(f"cumulant {r}: {derived:.9e}")
    assert np.isclose(derived, of_one_term / n ** (r - 1), rtol=1e-10, atol=0)

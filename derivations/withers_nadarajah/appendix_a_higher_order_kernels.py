# %% [markdown]
# # Kernels of higher order (Withers and Nadarajah, Appendix A)
#
# Subtracting the estimated leading bias from a kernel estimate of order $p$ amounts to using the kernel
# $(1 - B_{p1} (-D)^p/p!)\,K$. If $K$ is symmetric, the order rises by two.

# %%
import numpy as np
import sympy as sp

import expansions as ex
from derivations.running import show

z = sp.Symbol("z", real=True)
phi = ex.Kernel("gaussian")
K0 = phi.bias_corrected()
K1 = K0.bias_corrected()
K2 = K1.bias_corrected()
for kernel in (K0, K1, K2):
    show(rf"order {kernel.order}: $\phi(z)$ times", sp.factor(kernel(z) / phi(z)))

assert [K0.order, K1.order, K2.order] == [4, 6, 8]

# %% [markdown]
# $K_0$ is as printed. $K_1$ is printed as $(15 - 45z^2 + 15z^4 - z^6)\phi/16$, of order 8; that function
# integrates to zero. The operator for $K_2$ is printed as $1 - D^6/96$, and is $1 + D^6/24$.

# %%
assert ex.check("(3 - z^2)/2", K0(z) / phi(z)).holds
assert not ex.check("(15 - 45*z^2 + 15*z^4 - z^6)/16", K1(z) / phi(z)).holds
assert ex.check("(45 - 65*z^2 + 17*z^4 - z^6)/16", K1(z) / phi(z)).holds
assert ex.Kernel(K1(z) + K1(z).diff(z, 6) / 24) == K2

# %% [markdown]
# Halving $h$ divides the bias by about $2^p$. Here is the bias at the mode of $N(0, 1)$, by quadrature.

# %%
nodes, step = np.linspace(-14, 14, 561, retstep=True)
normal = sp.lambdify(z, phi(z))
for kernel in (phi, K0, K1, K2):
    weights = sp.lambdify(z, kernel(z))(nodes) * step
    wide, narrow = (weights @ normal(h * nodes) - normal(0) for h in (0.1, 0.05))
    print(f"order {kernel.order}: bias {wide:.2e}, then {narrow:.2e}")
    assert abs(np.log2(wide / narrow) - kernel.order) < 0.1

# %% [markdown]
# The construction needs $p$ derivatives, which the Epanechnikov kernel lacks. Berlinet's hierarchy needs
# none. For the Gaussian kernel the two agree at order 4; beyond it Berlinet's has the smaller variance.

# %%
show(ex.Kernel("epanechnikov").of_order(4))
assert phi.of_order(4) == K0
assert phi.of_order(6).integral(0, 2) < K1.integral(0, 2)

# %% [markdown]
# # The bandwidth of least coverage error (Withers and Nadarajah, section 5)
#
# Take $h = c\,n^{-1/(p+1)}$ for a kernel of order $p$. At this exponent the bias and the skewness weigh
# equally in the coverage error of the uncorrected empirical interval, and $c$ balances them. The bias is
# $\rho h^p$. The checks are for $N(0, 1)$ and the Gaussian kernel, where $\rho = f''/2$ is negative at
# $x = 0.5$ and positive at $x = 2$.

# %%
import numpy as np
import sympy as sp
from matplotlib.figure import Figure
from scipy import stats

import expansions as ex
import numeric as nm
from derivations.kernel_design import Design
from derivations.running import save, show, size

Z = {"greater": stats.norm.ppf(0.95), "two-sided": stats.norm.ppf(0.975)}
CONSTANTS = {side: ex.coverage_constant(two_sided=side == "two-sided") for side in Z}


def best(x, side):
    return Design().at(CONSTANTS[side], x=Z[side], rho=(x**2 - 1) * stats.norm.pdf(x) / 2)


def error(x, side, c, n):
    design = Design(n=n, h=c * n ** (-1 / 3), x=x)
    return abs(design.coverage(method="wald", variance="empirical", alternative=side) - 0.95)


def rate(x, side):
    small, large = (error(x, side, best(x, side), n) for n in (10**6, 10**8))
    return np.log10(small / large) / 2


# %% [markdown]
# ## 5.1 One-sided
#
# With $h_{10}$ of (39) and $r = \rho/\sqrt{f B_{02}}$, the error is proportional to
# $r c^{p+1/2} + h_{10} c^{-1/2}$. As $h_{10} < 0$, it vanishes at $c^{p+1} = -h_{10}/r$ if $\rho > 0$.
# Otherwise it is least at $c^{p+1} = h_{10}/((2p + 1) r)$. The paper swaps the two cases, and has $\rho$ for
# $r$.

# %%
show("$c =$", CONSTANTS["greater"])
for x, divisor in ((2, -1), (0.5, 5)):
    h10_over_r = "-B03*(2*z^2 + 1)/(6*B02*rho)"
    cubed = Design().at(h10_over_r, z=Z["greater"], rho=(x**2 - 1) * stats.norm.pdf(x) / 2) / divisor
    assert np.isclose(best(x, "greater") ** 3, cubed)

# %% [markdown]
# So the rate rises from $p/(2p + 2)$ to $(p + 2)/(2p + 2)$ only where $\rho > 0$. The paper's further factor
# $1 + c_3 n^{-\alpha}$ is not derived here; the rate $\beta_2$ that it prints for it is equal to $\beta_1$.

# %%
one_sided = ex.coverage_error("empirical", two_sided=False, kernel_order=2)
for x, derived in ((2, one_sided.cancelled_rate), (0.5, one_sided.rate)):
    measured = rate(x, "greater")
    print(f"x = {x}: c = {best(x, 'greater'):.6f}, rate {derived}, from exact coverage {measured:.3f}")
    assert abs(measured - derived) < 0.02

# %% [markdown]
# ## 5.2 Two-sided
#
# The error is $-2\phi(z) n^{-p/(p+1)} (\gamma_0/c - \gamma_1 c^p + \gamma_2 c^{2p+1})$. With
# $v_i = f B_{0i}$, $\gamma_1 = \rho v_3 z^3/(3 v_2^2)$ and $\gamma_2 = z \rho^2/(2 v_2)$; neither is as
# printed.

# %%
leading = ex.coverage_error("empirical").leading
h20 = "x*(l3^2*(x^4 + 2*x^2 - 3)/18 - l4*(x^2 - 3)/12)"
assert ex.check(f"-2*({h20}/m - delta*l3*x^3/(3*sqrt(m)) + x*delta^2/2)", leading).holds

# %% [markdown]
# Table 2's rate of 1 needs a root. With $R = B_{04} B_{02}/B_{03}^2$, which is at least 1, the discriminant
# has the sign of $3R(z^2 - 3) - (4z^2 - 6)$. So $R$ must exceed 4/3 at any level, and 3.7 at 95%. No usual
# kernel comes near, and the rate stays $p/(p + 1)$.

# %%
symbols = {symbol.name: symbol for symbol in leading.free_symbols}
discriminant = sp.discriminant(leading.subs({symbols["m"]: 1, symbols["l3"]: 1}), symbols["delta"])
assert ex.check("2*x^2*(3*l4*(x^2 - 3) - (4*x^2 - 6))/9", discriminant).holds

kernels = [ex.Kernel(name) for name in ("gaussian", "epanechnikov", "biweight", "triangular", "uniform")]
kernels += [kernel.of_order(4) for kernel in kernels[:2]]
ratios = [float(K.integral(0, 4) * K.integral(0, 2) / K.integral(0, 3) ** 2) for K in kernels]
print("R for seven kernels:", np.round(ratios, 3))
assert max(ratios) < 4 / 3
assert abs(rate(2, "two-sided") - 2 / 3) < 0.02

# %% [markdown]
# The exact error at $n = 10^6$ is least at the derived constant, in all four cases.

# %%
figure = Figure(figsize=(7, 4), layout="constrained")
axes = figure.subplots()
factors = np.geomspace(1 / 1.6, 1.6, size(quick=5, paper=41))
for x in (0.5, 2):
    for side in Z:
        errors = [error(x, side, factor * best(x, side), 10**6) for factor in factors]
        axes.semilogy(factors, errors, label=f"x = {x}, {side}, c = {best(x, side):.3f}")
        assert abs(np.log(factors[np.argmin(errors)])) < 0.05
axes.set(xlabel="c over the derived constant", ylabel="abs(exact coverage - 0.95)")
figure.legend(loc="outside lower center", ncols=2, frameon=False)
save(figure, "withers_nadarajah_constants")

# %% [markdown]
# The paper leaves open the effect of estimating $\rho$. `bandwidth="coverage"` does so at each point. At the
# mode it covers far better than the plug-in bandwidth, which is made for the squared error.

# %%
points = np.array([0, 0.5, 1, 2])
samples, truth = (
    np.random.default_rng(0).normal(size=(size(quick=300, paper=4_000), 200)),
    stats.norm.pdf(points),
)
options, covered = {"method": "wald", "variance": "empirical", "bias": "ignore", "axis": -1}, {}
for rule in ("coverage", "plug-in"):
    low, high = nm.density_interval(samples, points, bandwidth=rule, **options)
    covered[rule] = np.mean((low <= truth) & (truth <= high), axis=0)
    print(f"{rule:8} at x = {points}: {covered[rule].round(3)}")
assert covered["coverage"][0] > covered["plug-in"][0] + 0.05

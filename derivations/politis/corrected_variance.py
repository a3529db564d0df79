# %% [markdown]
# # The variance of the estimated bias, and the bootstrapped pivot (Politis, Remark 5.1)
#
# Politis calls the variance of the bias-corrected density estimate intractable. But given the flat-top cutoff
# $M$, the estimate of $f''$ is a kernel sum too, with the flat-top kernel $L$. So with $\rho = hM$, the
# corrected estimate is a kernel estimate, whose kernel $K(u) - \rho^3 L''(\rho u)/2$ has the Fourier
# transform
#
# $$e^{-s^2/2} + \tfrac12 s^2 \lambda(s/\rho),$$
#
# where the taper $\lambda$ is 1 up to 1, and falls linearly to 0 at 2. Its variance is $(R f/h - f^2)/n$, and
# Parseval's identity gives the kernel's integrated square $R$.
#
# ## The variance

# %%
from functools import partial

import numpy as np
import sympy as sp
from scipy import stats

import expansions as ex
import numeric as nm
from derivations.running import show, size

s, rho = sp.symbols("s rho", positive=True)
gaussian, pieces = sp.exp(-(s**2) / 2), [(s**2 / 2, 0, rho), (s**2 * (2 - s / rho) / 2, rho, 2 * rho)]
B02 = ex.Kernel("gaussian").integral(0, 2)
own = sum(sp.integrate(piece**2, (s, low, high)) for piece, low, high in pieces) / sp.pi
shared = sum(sp.Integral(2 * gaussian * piece, (s, low, high)) for piece, low, high in pieces) / sp.pi
roughness = B02 + shared + own
show("the estimated bias's own part:", sp.simplify(own))
for value in (0.25, 0.5, 0.75, 1):
    print(
        f"rho = {value}: the variance is {(roughness / B02).subs(rho, value).evalf():.2f} times the plain one"
    )

# %% [markdown]
# Most of the increase is the covariance, which is of the order $\rho^3$. It vanishes as $n$ grows, since $h$
# falls as $n^{-1/5}$ and $M$ rises more slowly; but at usual sizes $\rho$ is about 0.7. `numeric` works $R$
# out for any second-order kernel, and agrees with this one.

# %%
n, h, x = 200, 0.4, 0.5
samples = np.random.default_rng(0).normal(size=(size(quick=2_000, paper=40_000), n))
cutoff = nm.flat_top_interval(samples[0], x).cutoff
R = float(roughness.subs(rho, h * cutoff).evalf())
interval = nm.density_interval(samples[0], x, bandwidth=h, bias="flat-top", method="wald")
f = interval.estimate
np.testing.assert_allclose(
    interval.high - f, stats.norm.ppf(0.975) * np.sqrt((R * f / h - f**2) / n), rtol=1e-7
)

# %% [markdown]
# A simulation at that cutoff agrees too. The paper's variance leaves out both the estimated bias and
# $-f^2/n$. Here the second outweighs the first, which is why Table 7 overcovers. In a tail it is the other
# way round.

# %%
curvature = nm.flat_top_interval(samples, x, derivative=2, cutoff=cutoff, axis=1).estimate
corrected = stats.norm.pdf(x, samples, h).mean(axis=1) - h**2 * curvature / 2
f = stats.norm.pdf(x)
derived, papers = (R * f / h - f**2) / n, float(B02) * f / (n * h)
print(f"variance: simulated {corrected.var():.3e}, derived {derived:.3e}, the paper's {papers:.3e}")
# The derived form takes f to be flat across the kernel, which costs about 5% here.
assert abs(corrected.var() / derived - 1) < 0.05 + 3 * np.sqrt(2 / len(samples))

# %% [markdown]
# ## Coverage
#
# Take the confidence region (CR, or score) interval in the paper's three designs, at its point and three
# others, with the bandwidth of (31). The bootstrap draws the pivot (36) from resamples, estimating the
# bandwidth and the bias again in each. Each cell is the coverage in percent and the mean length, and each row
# ends with the coverage's standard error.

# %%
cr = partial(nm.density_interval, bandwidth="flat-top", method="score")
procedures = {
    "bias ignored": partial(cr, bias="ignore", variance="asymptotic"),
    "undersmoothed": partial(cr, bias="undersmooth", variance="asymptotic"),
    "corrected, paper's variance": partial(cr, bias="flat-top", variance="asymptotic"),
    "corrected, derived variance": partial(cr, bias="flat-top", variance="two-term"),
    "corrected, bootstrapped": partial(cr, bias="flat-top", method="bootstrap-score", n_resamples=399),
}
mixture = nm.NormalMixture([0.3, 0.3, 0.4], means=[-2, 1, 2], sds=[1, 2, 1])
designs = {
    "normal": (stats.norm(), [0.5, 0, 1, 2], 200),
    "chi-square(5)": (stats.chi2(5), [3, 1, 6, 10], 200),
    "mixture": (mixture, [2, -2, -0.5, 4], 500),
}
coverages = {name: [] for name in procedures}
for title, (law, points, n) in designs.items():
    print(f"\n{title}, n = {n}, x = {points}")
    for name, procedure in procedures.items():
        slow = "bootstrapped" in name
        replications = size(quick=10, paper=2_000) if slow else size(quick=400, paper=10_000)
        study = nm.coverage(procedure, law, law.pdf, x=points, n=n, replications=replications, rng=0)
        cells = "".join(f"{100 * c:6.1f}/{w:.3f}" for c, w in zip(study.coverage, study.width, strict=True))
        print(f"  {name:28}{cells}   +- {100 * np.sqrt(0.95 * 0.05 / replications):.1f}")
        coverages[name] += list(study.coverage)

# %% [markdown]
# Over the twelve cells the derived variance covers closer to 95% than the paper's, and both do better than
# ignoring the bias.

# %%
mean_error = {name: np.mean(np.abs(np.subtract(values, 0.95))) for name, values in coverages.items()}
print(f"{'':28}mean abs(coverage - 0.95)  lowest coverage")
for name, error in mean_error.items():
    print(f"{name:28}{error:25.3f}{min(coverages[name]):17.3f}")
assert mean_error["corrected, derived variance"] < mean_error["corrected, paper's variance"]
assert mean_error["corrected, paper's variance"] < mean_error["bias ignored"]

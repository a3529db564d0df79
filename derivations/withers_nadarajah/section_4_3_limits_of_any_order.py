# %% [markdown]
# # Confidence limits of any order (Withers and Nadarajah, section 4.3)
#
# The paper takes from Withers (1983) a lower limit $\hat\theta + \sum_{r \le j} n^{-r/2} q_r(\hat F, x)$ of
# level $\Phi(x) + O(n^{-j/2})$. For a mean it prints $q_1 = -\mu_2^{1/2} x$ and
# $q_2 = \mu_2^{-1} \mu_3 (1 + 2x^2)/6$. Here the limit is
# $\hat\theta - \hat s\,(x + \sum_{r \le k} n^{-r/2} \hat c_r(x))/\sqrt n$, so $q_{r+1} = -s\,c_r$, and the
# order $k$ is the paper's $j - 1$.

# %%
from itertools import combinations_with_replacement
from math import perm, prod

import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from scipy import special, stats
from sympy.utilities.iterables import multiset_partitions

import expansions as ex
from derivations.running import save, show, size

mean = ex.expand("mean", order=3, studentize=True, basis="moments")
for r, term in enumerate(mean.limit_terms, 1):
    show(f"$c_{r} =$", term)

mu2, mu3 = sp.symbols("mu2 mu3", positive=True)
q2 = -sp.sqrt(mu2) * mean.limit_terms[0].subs("alpha3", mu3 / sp.sqrt(mu2) ** 3)
assert ex.check("mu3/mu2*(1 + 2*x^2)/6", q2).holds

# %% [markdown]
# The first term is that of the studentized mean's quantile. The second is not: the error of the estimated
# skewness in $\hat c_1$ is of the order $n^{-1/2}$ and is correlated with the mean, so it enters at $1/n$.

# %%
assert ex.check(mean.limit_terms[0], mean.quantile_terms[0]).holds
assert not ex.check(mean.limit_terms[1], mean.quantile_terms[1]).holds
show("$c_2$ less the quantile's second term is", sp.factor(mean.limit_terms[1] - mean.quantile_terms[1]))

# %% [markdown]
# ## Each order improves the rate
#
# Take the upper 95% limit for the mean of gamma data of shape 4. The errors to be measured fall below
# $10^{-4}$, which counting hits could not show, so two exact facts take out most of the noise.
#
# 1. The sample mean is independent of the sample divided by it, and the limit is their product. So for each
#    simulated shape of sample the chance of covering is a gamma probability.
# 2. Products of that shape's power sums have known expectations, and serve as control variates.

# %%
SHAPE, z = 4, stats.norm.ppf(0.05)
sizes = np.array(size(quick=[80, 160, 320, 640], paper=[20, 40, 80, 160, 320, 640, 1280]))
replications = size(quick=3_000, paper=50_000)
rng = np.random.default_rng(0)

arguments = [ex.x, "alpha3", "alpha4", "alpha5"]
limit_terms, quantile_terms = (sp.lambdify(arguments, t) for t in (mean.limit_terms, mean.quantile_terms))
controls = [powers for count in (1, 2, 3) for powers in combinations_with_replacement((2, 3, 4), count)]


def expectation(powers, n):
    """Of a product of the means of (X/mean(X))**k: a sum over the ways in which observations can coincide."""
    total = sum(
        perm(n, len(blocks)) * prod(sp.rf(SHAPE, sum(powers[i] for i in block)) for block in blocks)
        for blocks in multiset_partitions(len(powers))
    )
    return float(total * n ** (sum(powers) - len(powers)) / sp.rf(n * SHAPE, sum(powers)))


def simulate(n, count=1000):
    """For each sample: its chance of covering by each kind of limit, and its power sums."""
    sample = rng.gamma(SHAPE, size=(count, n))
    sample /= sample.mean(axis=1, keepdims=True)
    deviations = np.cumprod(np.broadcast_to(sample - 1, (5, count, n)), axis=0).mean(axis=2)
    central = dict(enumerate([1, *deviations]))
    raw = {k: sum(special.comb(k, j) * central[j] for j in range(k + 1)) for k in (2, 3, 4)}
    alphas = [central[k] / central[2] ** (k / 2) for k in (3, 4, 5)]
    c, q = (
        [t * n ** (-r / 2) for r, t in enumerate(f(z, *alphas), 1)] for f in (limit_terms, quantile_terms)
    )
    shifts = np.array([np.zeros(count), *np.cumsum(c, axis=0), sum(q)])
    limits = np.maximum(1 - np.sqrt(central[2] / n) * (z + shifts), 1e-9)  # in units of the sample mean
    covering = special.gammaincc(n * SHAPE, n * SHAPE / limits)
    return covering.T, np.column_stack([prod(raw[k] for k in powers) for powers in controls])


def coverage_errors(n):
    """The regression's intercepts, where every control is at its expectation, and their standard errors."""
    covering, products = map(np.vstack, zip(*(simulate(n) for _ in range(replications // 1000)), strict=True))
    design = np.column_stack([np.ones(len(products)), products / [expectation(k, n) for k in controls] - 1])
    fitted = np.linalg.lstsq(design, covering - 0.95)[0]
    return fitted[0], (covering - design @ fitted).std(axis=0) / np.sqrt(len(design))


errors, standard_errors = np.array([coverage_errors(n) for n in sizes.tolist()]).transpose(1, 0, 2)
names = ["order 0", "order 1", "order 2", "order 3", "quantile, order 3"]
print("coverage - 0.95 (its standard error)\n   n", *(f"{name:>17}" for name in names), sep="  ")
for n, row, noise in zip(sizes, errors, standard_errors, strict=True):
    print(f"{n:4}", *(f"{e:9.6f} ({s:.0e})" for e, s in zip(row, noise, strict=True)), sep="  ")

# %% [markdown]
# The error of order $k$ should fall as $n^{-(k+1)/2}$. The rates below are fitted to the last three sizes.
# Putting estimates into the quantile's terms, however many, in general stays at the rate $1/n$. For gamma
# data the difference printed above happens to vanish, so they reach $n^{-3/2}$ here, but no further.

# %%
rates = -np.polyfit(np.log(sizes[-3:]), np.log(np.abs(errors[-3:])), 1)[0]
for name, rate in zip(names, rates, strict=True):
    print(f"{name}: n^-{rate:.2f}")
assert np.allclose(rates, [0.5, 1, 1.5, 2, 1.5], atol=0.15)
assert np.all(np.diff(np.abs(errors[-3:, :4])) < -4 * standard_errors[-3:, 1:4])

figure, axes = plt.subplots()
axes.loglog(sizes, np.abs(errors), "o-", label=names)
axes.set(xlabel="n", ylabel="abs(coverage - 0.95)", title="Upper limits for a gamma mean")
axes.legend()
save(figure, "withers_limits")

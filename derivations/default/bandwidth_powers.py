# %% [markdown]
# # The powers in the default density bandwidth
#
# The default interval's bandwidth is the plug-in bandwidth $b$ times a product of powers: of the sample size,
# of a measure of flatness, and of a pilot estimate's height, slope and curvature at the point. Asymptotic
# theory cannot give those powers at usual sample sizes, so this page fits them. It draws densities at random
# from twelve families, and minimises the mean log interval score plus a penalty on coverage error.
#
# The fit leaves out the default's two guards, which act only on densities with fine detail and beside empty
# regions. The quick size draws too few densities to settle the powers; `make reproduce` draws 300, which give
# those that ship.
#
# ## The densities

# %%
import numpy as np
import sympy
from scipy import optimize, special, stats

import expansions as ex
import numeric as nm
from derivations.running import size

rng = np.random.default_rng(1)
between = rng.uniform


def mixture(weights, means, deviations):
    return nm.NormalMixture(np.divide(weights, np.sum(weights)), means, deviations)


# Each family has its share of the draws, and its weight in the penalty: no interval can cover detail that
# the sample does not show, so the last three count for less.
FAMILIES = [
    (0.06, 1, stats.norm),
    (0.10, 1, lambda: stats.gamma(np.exp(between(0.7, 2.5)))),
    (0.07, 1, lambda: stats.t(np.exp(between(1, 2.5)))),
    (0.07, 1, lambda: stats.lognorm(between(0.2, 0.7))),
    (0.05, 1, lambda: stats.beta(between(2, 6), between(2, 8))),
    (0.05, 1, lambda: stats.skewnorm(between(1, 6))),
    (0.05, 1, lambda: rng.choice([stats.logistic(), stats.gumbel_r(), stats.weibull_min(between(1.6, 4))])),
    (0.20, 1, lambda: mixture([1, between(0.4, 1)], [0, between(1.5, 4)], [1, between(0.65, 1.3)])),
    (0.13, 1, lambda: mixture(between(0.5, 1, 3), between(1, 4, 3).cumsum(), np.exp(between(-0.25, 0.6, 3)))),
    (0.12, 0.25, lambda: mixture([1, between(0.2, 0.7)], [0, between(0, 2.5)], [1, between(0.25, 0.6)])),
    (0.05, 0.25, lambda: mixture([1, between(0.3, 1)], [0, between(4, 8)], [1, between(0.6, 1.3)])),
    (0.05, 0.25, lambda: mixture(between(0.3, 1, 4), between(-3, 3, 4), np.exp(between(-1.4, 0.3, 4)))),
]
SIZES = [100, 500, 100, 500, 200, 100, 500, 40, 2000, 1000]
REPLICATIONS, POINTS = size(quick=40, paper=500), 7

# %% [markdown]
# ## Coverage and score at each bandwidth
#
# For each sample and point, the interval is worked out once at each of 20 multiples of $b$. Its Winkler score
# is kept, and whether it covers (smoothed a little, so that the loss has a gradient). The interval is the
# score interval for the anchored variance, which is the empirical one at the estimate, and changes with $f$
# as $B_{02} f/(nh) - f^2/n$ does.

# %%
LOG_MULTIPLES, Z = np.linspace(np.log(0.6), np.log(6), 20), stats.norm.ppf(0.975)
eighth, u = ex.Kernel("gaussian").of_order(8), sympy.Symbol("u")
kernel, roughness = sympy.lambdify(u, eighth(u), cse=True), float(eighth.integral(0, 2))
DISTANCES = np.arange(801) / 20  # in units of b


def binned(distances):
    """The shares of each sample at these distances from each point, by linear binning."""
    place = np.minimum(np.abs(distances) / DISTANCES[1], len(DISTANCES) - 1.001)
    cell = place.astype(int) + len(DISTANCES) * np.arange(POINTS * REPLICATIONS).reshape(POINTS, -1, 1)
    length, upper = POINTS * REPLICATIONS * len(DISTANCES), place.ravel() % 1
    counts = np.bincount(cell.ravel(), 1 - upper, length) + np.bincount(cell.ravel() + 1, upper, length)
    return counts.reshape(POINTS, REPLICATIONS, -1) / distances.shape[-1]


def performance(shares, b, n, truth):
    """Whether the interval covers, and its score, by point, sample and multiple."""
    h, terms = (
        b[:, None] * np.exp(LOG_MULTIPLES),
        kernel(np.minimum(DISTANCES[:, None] / np.exp(LOG_MULTIPLES), 12)),
    )
    estimate, square = shares @ terms / h, shares @ terms**2 / h**2
    a, f = roughness / (n * h), np.maximum(estimate, 0)
    c = np.minimum(1 / n, 0.75 * a / (f + 1e-12))
    two_term = (a - c * f) * f
    anchor = np.maximum((square - estimate**2) / n - two_term, -two_term / 2)
    leading, middle = 1 + Z**2 * c, f + Z**2 * a / 2
    root = np.sqrt(middle**2 - leading * (f**2 - Z**2 * anchor))
    low, high = np.maximum(middle - root, 0) / leading, (middle + root) / leading
    miss = np.maximum(low - truth, truth - high)
    return special.expit(-44 * miss / (high - low)), high - low + 40 * np.maximum(miss, 0)


def design(density, n):
    places = (np.arange(POINTS) + between(size=POINTS)) / POINTS
    places = (places + np.sin(np.pi * places / 2) ** 2) / 2  # a little denser in the tails
    x = np.quantile(density.rvs(size=20_000, random_state=rng), 0.005 + 0.99 * places)
    x[POINTS // 2] = between(x[1], x[-2])  # so that troughs get their share
    samples = density.rvs(size=(REPLICATIONS, n), random_state=rng)
    b = nm.density_interval(samples, 0, bandwidth="plug-in", axis=-1).bandwidth
    quartile_scale = stats.iqr(samples, axis=-1, scale="normal")
    scale = np.minimum(samples.std(-1, ddof=1), quartile_scale)

    v = (x[:, None, None] - samples) / b[:, None]
    terms = np.exp(-np.minimum(v * v, 200) / 2) / (np.sqrt(2 * np.pi) * b[:, None])
    height = terms.mean(-1) + 0.1 / (n * b)
    slope, curvature = (v * terms).mean(-1) / height, ((v**2 - 1) * terms).mean(-1) / height
    logs = [1, np.log(n / 250), np.log(quartile_scale / scale), np.log(4 * height * scale)]
    logs += [np.log1p(4 * slope**2), np.log1p(4 * curvature**2), curvature]
    return np.stack(np.broadcast_arrays(*logs), -1), *performance(
        binned(v), b, n, density.pdf(x)[:, None, None]
    )


drawn = rng.choice(len(FAMILIES), size(quick=14, paper=300), p=[family[0] for family in FAMILIES])
designs = [design(FAMILIES[k][2](), SIZES[j % size(quick=3, paper=10)]) for j, k in enumerate(drawn)]
logs, covers, scores = (np.concatenate(part) for part in zip(*designs, strict=True))
importance = np.repeat([FAMILIES[k][1] for k in drawn], POINTS)

# %% [markdown]
# ## The fit
#
# The penalty is Huber's, on each cell's coverage error, with too much coverage counting half. Its weight sets
# the balance between coverage and width.

# %%
PENALTY, SMOOTHED_NOMINAL = 650, 0.9485


def interpolated(table, log_multiple):
    """Each cell's mean of the table at the fitted bandwidths, and its gradient in the powers."""
    step = LOG_MULTIPLES[1] - LOG_MULTIPLES[0]
    place = np.clip((log_multiple - LOG_MULTIPLES[0]) / step, 0, len(LOG_MULTIPLES) - 1.001)
    below, above = (np.take_along_axis(table, place.astype(int)[..., None] + j, -1)[..., 0] for j in (0, 1))
    rate = (above - below) / step
    return (below + (above - below) * (place % 1)).mean(1), np.einsum("cr,crp->cp", rate, logs) / REPLICATIONS


def loss(powers):
    (coverage, d_coverage), (score, d_score) = (interpolated(t, logs @ powers) for t in (covers, scores))
    share = np.where(coverage < SMOOTHED_NOMINAL, 1, 0.5)
    error = share * (coverage - SMOOTHED_NOMINAL)
    penalty = 2 * PENALTY * importance
    value = np.log(score) + penalty * special.huber(0.04, error) / share
    gradient = d_score.T / score + penalty * np.clip(error, -0.04, 0.04) * d_coverage.T
    return value.mean(), gradient.mean(1)


start = np.array([np.log(1.5), 0, 0, 0, 0, 0, 0])
fit = optimize.minimize(loss, start, jac=True, method="BFGS", options={"maxiter": 60, "gtol": 1e-3})
print(f"multiple {np.exp(fit.x[0]):.2f}")
for name, power in zip(
    ["size", "flatness", "height", "slope", "roughness", "convexity"], fit.x[1:], strict=True
):
    print(f"{name:10}{power:7.3f}")

# %% [markdown]
# The fitted powers should do better than one multiple everywhere, and cover close to 95% on average.

# %%
for name, powers in [("1.5 b everywhere", start), ("fitted", fit.x)]:
    coverage, score = (interpolated(table, logs @ powers)[0] for table in (covers, scores))
    print(f"{name:18} mean coverage {coverage.mean():.4f}, score {stats.gmean(score):.4f}")
assert fit.fun < loss(start)[0]
assert abs(coverage.mean() - 0.95) < 0.015

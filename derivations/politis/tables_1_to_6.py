# %% [markdown]
# # Poisson, exponential and Bernoulli means, exactly (Politis, Tables 1 to 6)
#
# The paper simulates four 95% intervals 10,000 times each: studentized (ST), variance-stabilized (VS), from
# the confidence region (CR), and from the confidence region after normalizing (CRaN). But the sum of Poisson,
# exponential or Bernoulli data has a known distribution, so the coverage and the mean length are sums or
# integrals.
#
# Our values are therefore exact, and the Monte Carlo error is the paper's alone: 0.22 points at a coverage of
# 95%. A printed value reproduces if it is within three such errors of the exact one.

# %%
from functools import partial

import numpy as np
from scipy import stats

import numeric as nm
from derivations.comparing import percent_error, reproduces

METHODS = {"ST": "wald", "VS": "stabilized", "CR": "score", "CRaN": "normalized"}
ROWS = {label: {"method": method} for label, method in METHODS.items()}
Z, PAPERS_SAMPLES = stats.norm.ppf(0.975), 10_000
FAMILIES = {
    "poisson": {"family": "poisson"},
    "expon": {"family": "gamma", "shape": 1},
    "bernoulli": {"family": "binomial"},
}


def length_error(law, n, interval=None, method=None, split=None):
    """The standard error of a printed mean length, from the lengths at the quantiles of the sample mean."""
    family, theta, levels = law.dist.name, law.mean(), (np.arange(500) + 0.5) / 500
    quantiles = {
        "poisson": lambda: stats.poisson.ppf(levels, n * theta),
        "expon": lambda: stats.gamma.ppf(levels, n, scale=theta),
        "bernoulli": lambda: stats.binom.ppf(levels, n, theta),
    }
    t = quantiles[family]() / n
    low, high = (
        interval(t)
        if interval
        else nm.parameter_interval(**FAMILIES[family], estimate=t, size=n, method=method)
    )
    return np.std(high - low) / PAPERS_SAMPLES**0.5


def compare(title, populations, n, rows, printed, coverages=(), lengths=()):
    """Whether the coverages and the lengths reproduce, apart from those named."""
    exact = [[nm.exact_coverage(law, n=n, **options) for law in populations] for options in rows.values()]
    percent = np.array([[100 * cell.coverage for cell in row] for row in exact])
    table = partial(reproduces, rows=list(rows), columns=[f"theta = {law.mean():g}" for law in populations])
    return table(
        f"{title}, n = {n}: coverage, in percent",
        printed=np.array(printed)[:, ::2],
        ours=percent,
        error=percent_error(percent, PAPERS_SAMPLES),
        decimals=2,
        limit=3,
        apart_from=coverages,
    ) & table(
        f"{title}, n = {n}: mean length",
        printed=np.array(printed)[:, 1::2],
        ours=[[cell.width for cell in row] for row in exact],
        error=[[length_error(law, n, **options) for law in populations] for options in rows.values()],
        decimals=4,
        limit=3,
        apart_from=lengths,
    )


# %% [markdown]
# ## Poisson means
#
# One cell of Table 2 is just over three standard errors high. Its whole column, which shares its samples,
# is high by two or more, so this looks like chance. The CRaN lengths are the true ones, although section 4
# says that they are differences of the roots of (22).

# %%
poissons = [stats.poisson(theta) for theta in (0.5, 1, 2, 4)]
table_1 = [
    [95.28, 0.3902, 95.08, 0.5534, 94.58, 0.7832, 94.58, 1.1078],
    [94.46, 0.3902, 94.46, 0.5534, 94.80, 0.7832, 94.81, 1.1078],
    [94.82, 0.3978, 94.50, 0.5588, 94.65, 0.7870, 94.94, 1.1105],
    [95.89, 0.3916, 95.33, 0.5544, 94.80, 0.7839, 95.31, 1.1083],
]
table_2 = [
    [94.78, 0.1958, 95.12, 0.2771, 95.11, 0.3918, 94.89, 0.5543],
    [95.01, 0.1958, 95.35, 0.2771, 95.21, 0.3918, 94.84, 0.5543],
    [94.97, 0.1968, 95.39, 0.2778, 95.26, 0.3923, 94.82, 0.5546],
    [95.01, 0.1960, 95.91, 0.2772, 94.96, 0.3919, 94.84, 0.5543],
]
assert compare("Table 1: Poisson", poissons, 50, ROWS, table_1)
assert compare("Table 2: Poisson", poissons, 200, ROWS, table_2, coverages=["CRaN: theta = 1"])

# %% [markdown]
# ## Exponential means
#
# $\theta$ is a scale, so a row's exact coverage is one number, and its printed ones differ only by chance.

# %%
exponentials = [stats.expon(scale=theta) for theta in (0.25, 0.5, 1, 2)]
table_3 = [
    [93.84, 0.1385, 93.80, 0.2772, 93.97, 0.5545, 93.83, 1.1069],
    [94.68, 0.1403, 94.46, 0.2807, 94.78, 0.5616, 94.80, 1.1211],
    [95.02, 0.1501, 94.73, 0.3003, 95.13, 0.6006, 95.28, 1.1991],
    [94.85, 0.1425, 94.70, 0.2852, 94.86, 0.5705, 95.07, 1.1390],
]
table_4 = [
    [94.65, 0.0692, 94.74, 0.1387, 94.30, 0.2772, 94.48, 0.5541],
    [94.87, 0.0694, 94.97, 0.1392, 94.41, 0.2781, 94.39, 0.5559],
    [94.76, 0.0706, 95.07, 0.1414, 94.52, 0.2826, 94.52, 0.5650],
    [94.83, 0.0697, 95.04, 0.1397, 94.41, 0.2792, 94.47, 0.5581],
]
assert compare("Table 3: exponential", exponentials, 50, ROWS, table_3)
assert compare("Table 4: exponential", exponentials, 200, ROWS, table_4)

# %% [markdown]
# ## Proportions
#
# **The VS rows do not reproduce.** They do with Example 1.3's misprint, $\sin(\arcsin t \mp c/2)$. So the
# paper's verdict that VS is erratic is an artefact: the true VS interval is no farther from 95% than CR. The
# paper's lengths also count what lies below 0, which shows for ST at $n = 50$. The last two rows of each
# table are the intervals as the paper computed them.

# %%
bernoullis = [stats.bernoulli(theta) for theta in (0.07, 0.13, 0.25, 0.5)]
table_5 = [
    [86.58, 0.1341, 89.20, 0.1821, 93.93, 0.2368, 93.67, 0.2744],
    [99.98, 0.2754, 99.56, 0.2736, 97.74, 0.2669, 91.04, 0.2382],
    [97.87, 0.1454, 96.56, 0.1840, 95.27, 0.2313, 93.67, 0.2646],
    [96.48, 0.1454, 96.14, 0.1840, 95.30, 0.2313, 95.25, 0.2646],
]
table_6 = [
    [93.19, 0.0699, 92.89, 0.0927, 93.99, 0.1196, 94.45, 0.1382],
    [99.97, 0.1381, 99.61, 0.1373, 97.39, 0.1340, 90.87, 0.1198],
    [96.38, 0.0712, 95.14, 0.0929, 96.18, 0.1189, 94.45, 0.1369],
    [95.54, 0.0712, 95.13, 0.0929, 95.14, 0.1189, 94.78, 0.1369],
]


def as_computed(n):
    steps = np.array([-Z, Z]) / n**0.5
    return {
        "paper ST": {"interval": lambda t: tuple(t + c * np.sqrt(t * (1 - t)) for c in steps)},
        "paper VS": {"interval": lambda t: tuple(np.sin(np.arcsin(t) + c / 2) for c in steps)},
    }


for number, n, split, table, clipped in [
    (5, 50, 23, table_5, ["ST: theta = 0.07"]),
    (6, 200, 97, table_6, []),
]:
    rows = {label: ROWS[label] for label in ("ST", "VS", "CR")}
    rows |= {"CR split": {"method": "score", "split": split}, **as_computed(n)}
    title, printed = f"Table {number}: Bernoulli", [*table, *table[:2]]
    assert compare(title, bernoullis, n, rows, printed, coverages=["VS: *"], lengths=["VS: *", *clipped])

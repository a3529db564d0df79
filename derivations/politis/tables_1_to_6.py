# %% [markdown]
# # Politis's Tables 1 to 6, exactly
#
# The paper simulates each 95% interval 10,000 times. But the sum of Poisson, exponential or Bernoulli data
# has a known law, so coverage and mean length are sums or integrals. Each cell below is
# "coverage %/length", exact and then printed. A star marks a printed coverage that is more than three of
# its standard errors (0.22 points at 95%) from the exact one.

# %%
import numpy as np
from scipy import stats

import numeric as nm

METHODS = {"ST": "wald", "VS": "stabilized", "CR": "score", "CRaN": "normalized"}
ROWS = {label: {"method": method} for label, method in METHODS.items()}
Z = stats.norm.ppf(0.975)


def compare(title, populations, n, rows, printed):
    """Print a table, and return the cells whose coverage or length does not reproduce."""
    print(f"\n{title}, n = {n}\n{'theta':9}" + "".join(f"{law.mean():<30g}" for law in populations))
    failed = set()
    for (label, options), line in zip(rows.items(), printed, strict=True):
        cells = []
        for law, percent, length in zip(populations, line[::2], line[1::2], strict=True):
            exact = nm.exact_coverage(law, n=n, **options)
            error = np.sqrt(exact.coverage * (1 - exact.coverage) / 10_000)
            far = abs(percent / 100 - exact.coverage) > 3 * error
            if far or abs(length / exact.width - 1) > 0.01:
                failed.add((label, law.mean().item()))
            cell = f"{100 * exact.coverage:.2f}/{exact.width:.4f}  {percent:.2f}/{length:.4f}"
            cells.append(f"{cell}*   " if far else f"{cell}    ")
        print(f"{label:9}" + "".join(cells))
    return failed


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
assert not compare("Table 1: Poisson", poissons, 50, ROWS, table_1)
assert compare("Table 2: Poisson", poissons, 200, ROWS, table_2) == {("CRaN", 1)}

# %% [markdown]
# ## Exponential means
#
# Theta is a scale, so a row's exact coverage is one number, and its printed ones differ only by chance.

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
assert not compare("Table 3: exponential", exponentials, 50, ROWS, table_3)
assert not compare("Table 4: exponential", exponentials, 200, ROWS, table_4)

# %% [markdown]
# ## Proportions
#
# The VS rows do not reproduce. They do with Example 1.3's misprint, sin(arcsin t -+ c/2). So the paper's
# verdict that VS is erratic is an artefact: the true VS interval is no farther from 95% than CR.
# The paper's lengths also count what lies below 0, which shows for ST at theta = 0.07 and n = 50.
# The last two rows of each table are the intervals as the paper computed them.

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


misprinted = {("VS", theta) for theta in (0.07, 0.13, 0.25, 0.5)}
for number, n, split, table, clipped in [(5, 50, 23, table_5, {("ST", 0.07)}), (6, 200, 97, table_6, set())]:
    rows = {label: ROWS[label] for label in ("ST", "VS", "CR")}
    rows |= {"CR split": {"method": "score", "split": split}, **as_computed(n)}
    failed = compare(f"Table {number}: Bernoulli", bernoullis, n, rows, [*table, *table[:2]])
    assert failed == misprinted | clipped

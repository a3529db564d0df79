# %% [markdown]
# # Are these bumps real? (the Notes, Exercise A.2)
#
# A simultaneous confidence band for the smoothed density $K_h * f$ bounds the number of modes from below.
# Where the band's lower limit at one point is above its upper limit somewhere on each side, every curve
# within the band has a mode between. Smoothing with the Gaussian kernel never adds a mode, so $f$ has at
# least as many, whatever the bias.
#
# The exercise's data, 60 executives' salaries, are not part of this project. Engel's 235 household incomes
# and the penguins' 342 flipper lengths pose the same question.

# %%
import csv

import matplotlib.pyplot as plt
import numpy as np

import numeric as nm
from derivations.running import EXAMPLES, save, size


def column(file, name):
    with (EXAMPLES / file).open(encoding="utf-8") as rows:
        return np.array([float(row[name]) for row in csv.DictReader(rows) if row[name] not in ("", "NA")])


def modes(low, high):
    """The fewest modes of any density between these limits: each needs a sure rise, then a sure fall."""
    count, rising, floor, ceiling = 0, False, 0.0, 0.0
    for lower, upper in zip([*low, 0], [*high, 0], strict=True):
        if rising and upper < floor:
            count, rising, ceiling = count + 1, False, upper
        elif not rising and lower > ceiling:
            rising, floor = True, lower
        floor, ceiling = max(floor, lower), min(ceiling, upper)
    return count


def band(data, bandwidth, x=None):
    return nm.density_interval(data, x, kernel_order=2, bandwidth=bandwidth, simultaneous=True, rng=0)


# %% [markdown]
# ## Two bandwidths for each data set
#
# The exercise asks for least-squares cross-validation and for the rule of thumb. The incomes' estimate has
# several bumps, but a curve with one mode fits inside its band. The test is a cautious one: it leaves even
# the flippers' second bump in doubt, although that is a species of its own. In 3,000 draws from a density
# with two modes, it finds both and no more.

# %%
data = {
    "income": column("engel.csv", "income"),
    "flipper length, mm": column("penguins.csv", "flipper_length_mm"),
    "Marron and Wand's bimodal": nm.NormalMixture.named("bimodal").rvs(3000, random_state=0),
}
figure, grid = plt.subplots(3, 2, figsize=(11, 10), layout="constrained")
seen, real = {}, {}
for (name, values), row in zip(data.items(), grid, strict=True):
    for rule, axes in zip(("cross-validation", "normal-scale"), row, strict=True):
        result = band(values, rule)
        seen[name, rule], real[name, rule] = modes(result.estimate, result.estimate), modes(*result)
        title = f"{rule}, h = {result.bandwidth:.3g}: {seen[name, rule]} seen, {real[name, rule]} significant"
        result.plot(axes, label=name).set_title(title, fontsize="medium")
        print(f"{name}; {title}")
save(figure, "notes-exercise-a2")

assert seen["income", "cross-validation"] > 2
assert list(real.values()) == [1, 1, 1, 1, 2, 2]

# %% [markdown]
# ## Why it takes a band
#
# Pointwise intervals hold everywhere at once in far fewer than 95% of samples (the Notes' second remark on
# A.5). The band holds in at least that many, since its variance, like A.5's, is too large near the mode.
# Both are for a fixed bandwidth; choosing it from the data is not allowed for.

# %%
normal, x, h = nm.NormalMixture.named("gaussian"), np.linspace(-2, 2, 41), 0.2
procedures = {
    "pointwise": lambda sample: nm.density_interval(sample, x, bandwidth=h),
    "band": lambda sample: band(sample, h, x),
}
design = normal, normal.smoothed(x, bandwidth=h), x
comparison = nm.compare_coverage(
    procedures, {"N(0, 1)": design}, n=235, replications=size(quick=150, paper=4000), rng=0
)
pointwise, simultaneous = comparison.studies.values()
print(f"At all points at once: pointwise {pointwise.simultaneous:.3f}, band {simultaneous.simultaneous:.3f}")
assert pointwise.simultaneous < 0.75
assert simultaneous.simultaneous > 0.95 - 3 * np.sqrt(0.95 * 0.05 / simultaneous.replications)

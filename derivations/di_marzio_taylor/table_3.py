# %% [markdown]
# # Integrated performance of percentile intervals (Di Marzio and Taylor, Table 3)
#
# An interval with the coverage $p(x)$ and the mean width $w(x)$ has the indices
#
# $$P = \int p f, \qquad W = \int w f, \qquad O = \int \lvert 0.95 - p \rvert\, w f.$$
#
# The integrals are over $[-3, 3]$ for Marron and Wand's densities 1, 2 and 6, and over $[-4, 4]$ for
# Student's $t_5$. Each estimator has its normal scale rule, applied again to each of 1,000 resamples. The
# paper drew 10,000 samples.

# %%
from dataclasses import replace
from functools import partial

import numpy as np

import numeric as nm
from derivations.comparing import jackknife, percent_error, reproduces
from derivations.running import size
from derivations.small_bias_design import ESTIMATORS, MODELS, designs, percentile_interval

PARTS, PAPERS_SAMPLES = 20, 10_000
SAMPLES = size(quick={50: 20}, standard={50: 2_400, 500: 1_200}, paper={50: 10_000, 500: 10_000})  # by n
PRINTED = {  # 100 P, W and 100 O for each model
    ("kernel", 50): [(89.4, 0.167, 0.94), (86.7, 0.214, 1.90), (81.0, 0.140, 2.00), (84.0, 0.140, 1.56)],
    ("multiplicative", 50): [
        (93.3, 0.191, 0.28),
        (92.4, 0.243, 0.55),
        (87.0, 0.162, 1.26),
        (91.2, 0.159, 0.41),
    ],
    ("jones-linton-nielsen", 50): [
        (90.3, 0.167, 0.71),
        (87.2, 0.215, 1.69),
        (74.8, 0.138, 2.86),
        (85.7, 0.141, 1.26),
    ],
    ("fourth-order", 50): [
        (92.8, 0.183, 0.36),
        (91.5, 0.233, 0.78),
        (84.3, 0.153, 1.63),
        (89.6, 0.152, 0.71),
    ],
    ("kernel", 500): [(90.3, 0.0722, 0.35), (85.5, 0.0904, 0.93), (73.6, 0.0610, 1.30), (81.3, 0.0578, 0.83)],
    ("multiplicative", 500): [
        (94.0, 0.0713, 0.06),
        (91.4, 0.0891, 0.31),
        (72.6, 0.0607, 1.30),
        (90.1, 0.0579, 0.26),
    ],
    ("jones-linton-nielsen", 500): [
        (92.5, 0.0643, 0.15),
        (86.1, 0.0801, 0.79),
        (54.3, 0.0536, 2.26),
        (82.6, 0.0516, 0.70),
    ],
    ("fourth-order", 500): [
        (93.5, 0.0684, 0.09),
        (89.5, 0.0853, 0.50),
        (66.9, 0.0579, 1.62),
        (85.6, 0.0547, 0.52),
    ],
}

# %% [markdown]
# ## The simulation
#
# The samples are drawn in 20 independent parts, and the jackknife over the parts gives each index and its
# standard error. The jackknife does not allow for the corner of $\lvert 0.95 - p \rvert$, so the error of $O$
# also counts what noise in $p$ adds there: $W$ times the mean absolute error of a simulated 95%. The paper's
# error is taken to be ours at its number of samples.

# %%
procedures = {estimator: partial(percentile_interval, estimator=estimator) for estimator in ESTIMATORS}
parts = {
    n: [
        nm.compare_coverage(procedures, designs(41), n=n, replications=count // PARTS, rng=seed).studies
        for seed in range(PARTS)
    ]
    for n, count in SAMPLES.items()
}
print("; ".join(f"{count:,} samples of size {n}" for n, count in SAMPLES.items()))


def indices(estimator, model, n):
    """100 P, W and 100 O, and the errors of their differences from the printed ones."""
    studies = [part[estimator, model, n] for part in parts[n]]

    def integrated(mean):
        return np.multiply([100, 1, 100], replace(studies[0], coverage=mean[0], width=mean[1]).integrated())

    values, errors = jackknife(integrated, [(study.coverage, study.width) for study in studies])
    errors[2] = np.hypot(errors[2], values[1] * np.sqrt(2 / np.pi) * percent_error(95, SAMPLES[n]))
    return values, errors * np.sqrt(1 + SAMPLES[n] / PAPERS_SAMPLES)


rows = [(estimator, n) for estimator, n in PRINTED if n in SAMPLES]
found = np.array([[indices(estimator, model, n) for model in MODELS] for estimator, n in rows])


def compare(title, index, **options):
    return reproduces(
        f"Table 3: {title}",
        [f"{estimator}, n = {n}" for estimator, n in rows],
        list(MODELS),
        printed=np.array([PRINTED[row] for row in rows])[..., index],
        ours=found[..., 0, index],
        error=found[..., 1, index],
        freedom=PARTS - 1,
        **options,
    )


# %% [markdown]
# ## Beside the printed table
#
# $O$ reproduces throughout, and so does $P$ for the three unimodal densities. **These cells are not
# reproduced**, for reasons that were not found:
#
# - For the bimodal density 6, our $P$ is about one point lower, and our $W$ up to 1.1% smaller.
# - For density 2 at $n = 500$, our $W$ is about 0.4% smaller.
# - For $t_5$ at $n = 500$, the multiplicative estimator's $W$ is 0.0569, where 0.0579 is printed.

# %%
narrower = ["*: #6", "*n = 500: #2", "multiplicative, n = 500: t(5)"]
verdicts = [
    compare("100 P", 0, decimals=1, apart_from=["*: #6"]),
    compare("W", 1, decimals=[[3 if n == 50 else 4] for _, n in rows], apart_from=narrower),
    compare("100 O", 2, decimals=2),
]
assert all(verdicts)

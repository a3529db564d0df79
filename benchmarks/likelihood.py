"""Likelihood intervals: the misses on each side in small samples, and the time beside a bootstrap's refits.

``python -m benchmarks.likelihood [speed] [targets] [named] [typed] [--replications N]``
"""

import argparse
import time
from functools import partial

import numpy as np
from scipy import stats

import expansions as ex
import numeric as nm
from benchmarks.harness import faster, print_table, report

POSITIVE = (0, None)
MISSES = 2.2, 2.8  # the target, in percent on each side
RIVALS_REPLICATIONS = 2_000

TARGETS = [
    ("gamma", "shape", stats.gamma(3), 10),
    ("gamma", "mean", stats.gamma(3), 10),
    ("weibull", "shape", stats.weibull_min(2), 10),
]
NAMED = [
    ("exponential", "rate", stats.expon(), 10),
    ("normal", "sd", stats.norm(), 10),
    ("lognormal", "mean", stats.lognorm(1), 10),
    ("gamma", "shape", stats.gamma(0.05), 10),
    ("weibull", "quantile(0.1)", stats.weibull_min(2), 10),
    ("beta", "a", stats.beta(2, 3), 10),
    ("gumbel", "scale", stats.gumbel_r(), 10),
    ("logistic", "scale", stats.logistic(), 10),
    ("cauchy", "location", stats.cauchy(), 10),
    ("inverse-gaussian", "mean", stats.invgauss(0.5), 10),
    ("poisson", "mean", stats.poisson(3), 10),
    ("negative-binomial", "mean", stats.nbinom(2, 0.4), 20),
    ("negative-binomial", "size", stats.nbinom(2, 0.4), 20),
]
LOG_DENSITIES = {
    "log-logistic": "log(k/s) + (k - 1)*log(X/s) - 2*log(1 + (X/s)^k)",
    "Lomax": "log(k/s) - (k + 1)*log(1 + X/s)",
    "Lindley": "2*log(k) - log(1 + k) + log(1 + X) - k*X",
    "inverse gamma": "k*log(s) - (k + 1)*log(X) - s/X - loggamma(k)",
    "Burr": "log(c*k/s) + (c - 1)*log(X/s) - (k + 1)*log(1 + (X/s)^c)",
}


def lindley(n, rng):
    """With k = 1, an even mixture of the gammas of shapes 1 and 2."""
    return rng.gamma(rng.integers(1, 3, n))


TYPED = [
    ("log-logistic", "k", stats.fisk(3), 10),
    ("Lomax", "k", stats.lomax(2), 30),
    ("Lindley", "k", lindley, 10),
    ("inverse gamma", "k", stats.invgamma(3), 10),
    ("Burr", "c", stats.burr12(3, 1), 50),
]


def family_of(name):
    if name not in LOG_DENSITIES:
        return name
    parameters = {letter: POSITIVE for letter in "cks" if letter in LOG_DENSITIES[name]}
    return ex.Likelihood(LOG_DENSITIES[name], parameters=parameters, support=POSITIVE).compile()


def misses(cases, replications, *, is_target=False):
    rows, fewer = [], min(replications, RIVALS_REPLICATIONS)
    for name, parameter, population, n in cases:
        interval = partial(nm.likelihood_interval, family=family_of(name), parameter=parameter)
        truth, cells = 1 if population is lindley else None, []
        for method, count in {"wald": fewer, "signed-root": fewer, "r-star": replications}.items():
            procedure = partial(interval, method=method)
            study = nm.coverage(procedure, population, truth, n=n, replications=count, rng=0)
            cells.append(f"{100 * study.too_high:.2f}, {100 * study.too_low:.2f}")
        row = [name, f"{parameter} = {study.truth:.4g}", n, *cells, f"{100 * study.failed:.2f}"]
        is_met = all(MISSES[0] <= 100 * side <= MISSES[1] for side in (study.too_high, study.too_low))
        rows.append(row + ["yes" if is_met else "NO"] * is_target)
    errors = [f"{k:,} samples (+- {100 * np.sqrt(0.025 * 0.975 / k):.2f})" for k in (replications, fewer)]
    print(
        "Percent of 95% intervals above the truth, and below it: r* on {}, the others on {}.\n".format(
            *errors
        )
    )
    headings = ["Family", "Parameter", "n", "Wald", "Signed root", "r*", "r* refused"]
    print_table(headings + [f"Within {MISSES[0]} to {MISSES[1]}"] * is_target, rows)


def speed():
    """The two take turns, so that a busy machine slows both alike."""
    rng, times = np.random.default_rng(0), np.zeros(2)
    samples = stats.weibull_min(2).rvs((9, 20), random_state=rng)
    nm.likelihood_interval(samples[0], "weibull", parameter="shape")
    for sample in samples:
        fitted = stats.weibull_min(*stats.weibull_min.fit(sample, floc=0))
        resamples, start = fitted.rvs((999 // len(samples), 20), random_state=rng), time.process_time()
        for resample in resamples:
            stats.weibull_min.fit(resample, floc=0)
        middle = time.process_time()
        for each in samples:
            nm.likelihood_interval(each, "weibull", parameter="shape")
        times += (time.process_time() - middle) / len(samples) ** 2, middle - start
    report([faster("An interval for the Weibull's shape, n = 20", *times, "999 refits by SciPy", times=200)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*")
    parser.add_argument("--replications", type=int)
    options = parser.parse_args()
    parts = {
        "speed": speed,
        "targets": partial(misses, TARGETS, options.replications or 40_000, is_target=True),
        "named": partial(misses, NAMED, options.replications or 4_000),
        "typed": partial(misses, TYPED, options.replications or 4_000),
    }
    for name in options.parts or parts:
        parts[name]()


if __name__ == "__main__":
    main()

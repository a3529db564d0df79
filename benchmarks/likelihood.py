"""Likelihood intervals: the misses on each side in small samples, and the time beside a bootstrap's."""

import time
from functools import partial

import numpy as np
from scipy import stats

import expansions as ex
import numeric as nm
from benchmarks.harness import faster, print_table, report, run, span, verdict

POSITIVE = (0, None)
MISSES = 2.2, 2.8  # the target, in percent on each side
RIVALS_RUNS = 2_000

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


def misses(name, parameter, population, n, runs):
    """Print a row, and return each method's percentages too low and too high."""
    interval = partial(nm.likelihood_interval, family=family_of(name), parameter=parameter)
    truth, found = 1 if population is lindley else None, []
    for method, count in {"wald": RIVALS_RUNS, "signed-root": RIVALS_RUNS, "r-star": runs}.items():
        study = nm.coverage(
            partial(interval, method=method), population, truth, n=n, replications=count, rng=0
        )
        found.append([100 * float(study.too_low), 100 * float(study.too_high)])
    print(f"{name}, {parameter} = {study.truth:.4g}, n = {n}:", *pairs(found), sep="  ", end="  ")
    print(f"({study.failures} refused)", flush=True)
    return found


def pairs(found):
    return [f"{low:.2f}, {high:.2f}" for low, high in found]


def coverage():
    print("The percentages too low and too high, by Wald's interval, the signed root and r*:")
    rows = []
    for name, parameter, population, n in TARGETS:
        found = misses(name, parameter, population, n, 40_000)
        met = all(MISSES[0] <= side <= MISSES[1] for side in found[-1])
        rows.append([f"{name}, {parameter}", *pairs(found), verdict("{} to {}".format(*MISSES), met)])
    for label, cases in {"named": NAMED, "typed as log densities": TYPED}.items():
        sides = np.transpose([misses(*case, 4_000) for case in cases], (1, 2, 0))
        spans = (", ".join(span(side, "{:.2f}".format) for side in method) for method in sides)
        rows.append([f"{len(cases)} more, {label}", *spans, ""])
    print()
    print_table(["Family and parameter", "Wald", "Signed root", "$r^*$", "Target"], rows)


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
    report([faster("interval for a Weibull's shape, n = 20", *times, "999 refits by SciPy", times=200)])


if __name__ == "__main__":
    run(coverage, speed)

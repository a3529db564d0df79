"""The usual intervals for a statistic, for many samples at once: a sample is a row of each column.

The bootstraps take `counts`, how often each observation is in each resample, with a column for each resample.
`check` compares each interval with SciPy's or with a plain loop.
"""

from collections.abc import Callable
from inspect import signature
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
from scipy import special, stats

from benchmarks.cells import LEVEL

RESAMPLES = 1_999
TAILS = np.array([(1 - LEVEL) / 2, (1 + LEVEL) / 2])


def central(mean, x, power):
    centre = mean(x)
    return sum(special.comb(power, k) * mean(x**k) * (-centre) ** (power - k) for k in range(power + 1))


def covariance(mean, x, y):
    return mean(x * y) - mean(x) * mean(y)


# Each statistic, in terms of any way of taking means.
STATISTICS: dict[str, Callable[..., Any]] = {
    "mean": lambda mean, x: mean(x),
    "variance": lambda mean, x: covariance(mean, x, x),
    "sd": lambda mean, x: np.sqrt(covariance(mean, x, x)),
    "cv": lambda mean, x: np.sqrt(covariance(mean, x, x)) / mean(x),
    "skewness": lambda mean, x: central(mean, x, 3) / covariance(mean, x, x) ** 1.5,
    "geometric-mean": lambda mean, x: np.exp(mean(np.log(x))),
    "ratio": lambda mean, x, y: mean(x) / mean(y),
    "covariance": covariance,
    "slope": lambda mean, x, y: covariance(mean, x, y) / covariance(mean, x, x),
    "correlation": lambda m, x, y: covariance(m, x, y) / np.sqrt(covariance(m, x, x) * covariance(m, y, y)),
}
RANGES = {"variance": (0, np.inf), "sd": (0, np.inf), "correlation": (-1, 1)}


def resample_counts(n, rng):
    return rng.multinomial(n, np.full(n, 1 / n), size=RESAMPLES).T


def student(x):
    return stats.t.interval(LEVEL, x.shape[-1] - 1, x.mean(-1), stats.sem(x, axis=-1))


def fisher(x, y):
    correlation = STATISTICS["correlation"](lambda v: v.mean(-1), x, y)
    return np.tanh(stats.norm.interval(LEVEL, np.arctanh(correlation), (x.shape[-1] - 3) ** -0.5))


def bca(name, columns, counts):
    """Efron's bias-corrected and accelerated limits."""
    statistic, n, weights = STATISTICS[name], len(counts), counts / len(counts)
    estimate = statistic(lambda v: v.mean(-1, keepdims=True), *columns)
    drawn = np.sort(statistic(lambda v: v @ weights, *columns), axis=-1)
    left_out = statistic(lambda v: (v.sum(-1, keepdims=True) - v) / (n - 1), *columns)
    return bca_limits(estimate, drawn, left_out.mean(-1, keepdims=True) - left_out)


def bca_limits(estimate, drawn, influences):
    """From each sample's sorted replicates, and its observations' influences on the estimate."""
    acceleration = (influences**3).sum(-1) / (influences**2).sum(-1) ** 1.5 / 6
    tied = np.isclose(drawn, estimate, rtol=1e-12, atol=0)
    bias = special.ndtri(((drawn < estimate) & ~tied).mean(-1) + tied.mean(-1) / 2)
    z = bias + special.ndtri(TAILS[:, None])
    place = special.ndtr(bias + z / (1 - acceleration * z)) * (drawn.shape[-1] - 1)
    below, rows = np.minimum(place.astype(int), drawn.shape[-1] - 2), np.arange(len(drawn))
    return drawn[rows, below] + (place - below) * (drawn[rows, below + 1] - drawn[rows, below])


def two_sample_bca(x, y, x_counts, y_counts):
    """BCa's limits for a difference of means."""
    (x_mean, m), (y_mean, n) = ((each.mean(-1, keepdims=True), each.shape[-1]) for each in (x, y))
    drawn = np.sort(x @ x_counts / m - y @ y_counts / n, axis=-1)
    return bca_limits(x_mean - y_mean, drawn, np.hstack([(x - x_mean) / m, (y_mean - y) / n]))


def bootstrap_t(name, columns, counts):
    """The equal-tailed limits on the statistic's own scale, cut to its range."""
    estimate, error = delta_method(STATISTICS[name], columns, np.ones((len(counts), 1)))
    drawn, drawn_errors = delta_method(STATISTICS[name], columns, counts)
    pivots = (drawn - estimate) / drawn_errors.clip(1e-100)  # a resample of counts can be all of one value
    quantiles = np.quantile(pivots, TAILS[::-1], axis=-1, method="weibull")
    return in_range(name, estimate.T - error.T * quantiles)


def in_range(name, limits):
    return np.clip(limits, *RANGES.get(name, (-np.inf, np.inf)))


def delta_method(statistic, columns, counts):
    """The estimate and its standard error in each resample. The gradient in the means is by complex steps."""
    n, weights, step = len(counts), counts / len(counts), 1e-30
    terms = {}

    def noting(term):
        terms[term.tobytes()] = term
        return term.mean()

    statistic(noting, *columns)
    means = {key: term @ weights for key, term in terms.items()}

    def at(values):
        return statistic(lambda term: values[term.tobytes()], *columns)

    gradient = {key: at(means | {key: means[key] + step * 1j}).imag / step for key in means}
    variance = sum(
        (1 + (j != k)) * gradient[j] * gradient[k] * ((terms[j] * terms[k]) @ weights - means[j] * means[k])
        for j, k in combinations_with_replacement(terms, 2)
    )
    return at(means), np.sqrt(variance.clip(0) / n)


def looped_bootstrap_t(name, columns, resamples):
    """For one sample, a resample at a time. An influence is found by moving a little weight to one row."""

    def studentized(rows):
        n, step, sample = len(rows), 1e-6, [column[rows] for column in columns]
        moved = step * (np.eye(n) - 1 / n)
        up, down = (STATISTICS[name]((1 / n + change).dot, *sample) for change in (moved, -moved))
        return STATISTICS[name](np.mean, *sample), np.linalg.norm((up - down) / (2 * step)) / n

    estimate, error = studentized(np.arange(len(columns[0])))
    pivots = sorted((value - estimate) / own for value, own in map(studentized, resamples))
    low, high = (pivots[round(tail * (len(resamples) + 1)) - 1] for tail in TAILS)
    return in_range(name, [estimate - error * high, estimate - error * low])


def scipy_bca(name, columns, **options):
    def statistic(*columns, axis):
        return STATISTICS[name](lambda v: v.mean(axis), *columns)

    return stats.bootstrap(columns, statistic, paired=len(columns) > 1, **options)


def scipy_difference_bca(x, y, **options):
    return stats.bootstrap((x, y), lambda x, y, axis: x.mean(axis) - y.mean(axis), **options)


def check():
    def agree(limits, expected):
        np.testing.assert_allclose(np.ravel(limits), expected, rtol=1e-6)

    def counts(resamples):
        return np.apply_along_axis(np.bincount, 1, resamples, minlength=resamples.shape[1]).T

    x, y = np.random.default_rng(0).exponential(size=(2, 30)).cumsum(axis=0)
    agree(student(x), stats.ttest_1samp(x, 0).confidence_interval(LEVEL))
    agree(fisher(x, y), stats.pearsonr(x, y).confidence_interval(LEVEL))

    stream, options = np.random.default_rng(1), {"n_resamples": RESAMPLES, "rng": 1}  # SciPy's own resamples
    resamples, shorter = (stream.integers(n, size=(RESAMPLES, n)) for n in (30, 15))
    for name, statistic in STATISTICS.items():
        columns = np.array([x, y][: len(signature(statistic).parameters) - 1])
        limits = bca(name, columns[:, None], counts(resamples))
        agree(limits, scipy_bca(name, tuple(columns), **options).confidence_interval)
        limits = bootstrap_t(name, columns[:, None], counts(resamples[:199]))
        agree(limits, looped_bootstrap_t(name, columns, resamples[:199]))
    limits = two_sample_bca(x[None], y[None, :15], counts(resamples), counts(shorter))
    agree(limits, scipy_difference_bca(x, y[:15], **options).confidence_interval)

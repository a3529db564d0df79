"""The mean and variance of a lag-window estimate relative to the spectrum, at each frequency.

Divided by the spectrum, the estimate is a quadratic form x'Ax in white noise, with A[s, t] equal to
weight[s - t] cos((s - t) w)/n. After prewhitening, to first order, the part of A that lies along the pilot's
scores is replaced: the pilot follows the periodogram there in full, whatever the window.
"""

from typing import NamedTuple

import numpy as np

from numeric._generated.spectra import TRENDS, constant_autocorrelation, form_variance
from numeric.inputs import Array
from numeric.spectral.autoregression import Autoregression
from numeric.spectral.frequencies import BLOCK, Frequencies
from numeric.spectral.lags import Smoothing
from numeric.spectral.series import Detrend


class Moments(NamedTuple):
    """The estimate's mean over f; its variance over its squared mean; and that of its slope in w."""

    mean: Array
    variance: Array
    slope_variance: Array


def moments(
    smoothing: Smoothing, weights: Array, shares: Array, detrend: Detrend, kurtosis: float
) -> Moments:
    """The moments for windows, a row of `weights` each, that are mixed in these shares at each frequency."""
    n, frequencies, lags = smoothing.series.size, smoothing.frequencies, np.arange(weights.shape[1])

    def mixed(coefficients: Array) -> Array:
        return np.sum(shares * frequencies.even_sum(coefficients), axis=0) / n

    # Each trend v is nearly an eigenvector of A, so detrending removes the eigenvalue v'Av. That is exact for
    # the mean, and overstates the variance by a fraction of order (max_lag/n)^2.
    removed = np.array([mixed(weights * autocorrelation(lags, n)) for autocorrelation in TRENDS[detrend]])
    kept = 1 - removed.sum(axis=0)
    trace = mixed(_times_squared_cosine(weights**2 * constant_autocorrelation(lags, n)))
    variance = form_variance(trace - np.sum(removed**2, axis=0), 0, 0) / kept**2
    variance += form_variance(0, 1 / n, kurtosis)
    beyond_pilot = (lags * weights)[:, smoothing.pilot.order + 1 :]
    slope_trace = np.sum(beyond_pilot**2, axis=1) @ shares / n
    if smoothing.pilot.order:
        own_trace, own_leak, reach = _scores_at(smoothing.pilot, frequencies)
        shared_trace, shared_leak = map(mixed, _smoothed_scores(smoothing.pilot, weights))
        added = form_variance(2 * (own_trace / n - shared_trace), 0, 0)
        leak = 2 * len(TRENDS[detrend]) * (own_leak / n - shared_leak)
        # The pilot's error enters the logarithm. Its linear approximation says nothing once it is of size 1.
        kept = kept * np.exp(np.clip(added, 0, 1) / 2 - np.clip(leak, -1, 1))
        variance = np.maximum(variance + added, form_variance(1 / n, 1 / n, max(kurtosis, 0)))
        slope_trace = slope_trace + reach**3 / (3 * n)
    return Moments(kept + np.zeros_like(variance), variance, form_variance(slope_trace, 0, 0))


def _times_squared_cosine(terms: Array) -> Array:
    """The coefficients whose `even_sum` is that of the terms with cos(k w)^2 in place of cos(k w)."""
    coefficients = np.zeros((len(terms), 2 * terms.shape[1]))
    coefficients[:, ::2] = terms / 2
    coefficients[:, 0] = terms.sum(axis=1)
    return coefficients


def _scores_at(pilot: Autoregression, frequencies: Frequencies) -> Array:
    """For the orthonormal scores s: the sums of (Re s(w))^2, of s(0) Re s(w), and of abs(s(w))^2.

    The last averages p over the frequencies. It is the lag to which the pilot reaches at w.
    """
    denominator, totals = frequencies.transform(pilot.filters[-1]), np.zeros((3, frequencies.cycles.size))
    for rows in _in_blocks(pilot.score_numerators, frequencies.cycles.size):
        scores, at_zero = (
            frequencies.transform(rows) / denominator,
            rows.sum(axis=1) / pilot.filters[-1].sum(),
        )
        real = np.sum(scores.real**2, axis=0)
        totals += [real, at_zero @ scores.real, real + np.sum(scores.imag**2, axis=0)]
    return totals


def _smoothed_scores(pilot: Autoregression, weights: Array) -> tuple[Array, Array]:
    """The first two of those sums for the scores smoothed by each window, as coefficients for `even_sum`."""
    scores = pilot.scores(weights.shape[1])
    squares = np.zeros((len(weights), 2 * weights.shape[1]))
    for window, coefficients in zip(weights, squares, strict=True):
        length = np.flatnonzero(window)[-1] + 1
        size = 2 ** int(4 * length - 1).bit_length()  # enough for a square, whose degree is doubled
        smoothed = (
            np.fft.rfft(rows * window[:length], size).real for rows in _in_blocks(scores[:, :length], size)
        )
        total = sum(np.einsum("ij,ij->j", block, block) for block in smoothed)
        coefficients[: 2 * length] = np.fft.irfft(total, size)[: 2 * length]
    at_zero = pilot.score_numerators.sum(axis=1) / pilot.filters[-1].sum()
    return squares, weights * (at_zero @ scores) / 2


def _in_blocks(rows: Array, width: int) -> list[Array]:
    step = max(1, BLOCK // width)
    return [rows[start : start + step] for start in range(0, len(rows), step)]

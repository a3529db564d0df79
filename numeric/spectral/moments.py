"""The mean and variance of a lag-window estimate relative to the spectrum, at each frequency.

Divided by the spectrum, the estimate is a quadratic form x'Ax in white noise, with A[s, t] equal to
weight[s - t] cos((s - t) w)/n. After prewhitening, to first order, the part of A that lies along the pilot's
scores is replaced: the pilot follows the periodogram there in full, whatever the window.
"""

from typing import Any, NamedTuple

import numpy as np

from numeric._generated.spectra import TRENDS, constant_autocorrelation, form_variance
from numeric.inputs import Array
from numeric.limits import check_limit
from numeric.spectral.autoregression import Autoregression
from numeric.spectral.frequencies import BLOCK, Frequencies
from numeric.spectral.lags import Smoothing
from numeric.spectral.series import Detrend, autocovariances

MAX_PILOT_TERMS = 50_000_000
_COINCIDENT = 1e-4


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
    trends = [autocorrelation(lags, n) for autocorrelation in TRENDS[detrend]]
    if smoothing.pilot.orders[1]:  # its transients were taken out as trends are
        basis = np.linalg.qr(smoothing.pilot.transients(n))[0].T
        trends += [trend.size * autocovariances(trend, lags.size) for trend in basis]
    removed = np.array([mixed(weights * trend) for trend in trends])
    kept = 1 - removed.sum(axis=0)
    trace = mixed(_times_squared_cosine(weights**2 * constant_autocorrelation(lags, n)))
    variance = form_variance(trace - np.sum(removed**2, axis=0), 0, 0) / kept**2
    variance += form_variance(0, 1 / n, kurtosis)
    pilot = smoothing.pilot.product
    beyond_pilot = (lags * weights)[:, pilot.order + 1 :]
    slope_trace = np.sum(beyond_pilot**2, axis=1) @ shares / n
    if pilot.order:
        own_trace, own_leak, reach = _scores_at(pilot, frequencies)
        shared_trace, shared_leak = map(mixed, _smoothed_scores(pilot, weights))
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


def _scores_at(pilot: Autoregression, frequencies: Frequencies) -> tuple[Array, Array, Array]:
    """For the orthonormal scores s: the sums of (Re s(w))^2, of s(0) Re s(w), and of abs(s(w))^2.

    By the Christoffel-Darboux formula, s(x) s(y) sums to x y (1 - B(x) B(y))/(1 - x y), where B is the filter
    reversed over the filter.
    """
    value, reflected = frequencies.transform(np.array([pilot.filters[-1], pilot.filters[-1][::-1]]))
    z, all_pass, reach = np.exp(-2j * np.pi * frequencies.cycles), reflected / value, pilot.reach(frequencies)

    def summed(delay: Any, passed: Any) -> Array:
        apart = np.abs(1 - delay) * np.maximum(reach, 1) > _COINCIDENT
        return np.where(apart, (delay * (1 - passed) / np.where(apart, 1 - delay, 1)).real, reach)

    return (reach + summed(z**2, all_pass**2)) / 2, summed(z, all_pass), reach


def _smoothed_scores(pilot: Autoregression, weights: Array) -> tuple[Array, Array]:
    """The first two of those sums for the scores smoothed by each window, as coefficients for `even_sum`."""
    from scipy.fft import irfft, next_fast_len, rfft

    check_limit(pilot.order * weights.shape[1], MAX_PILOT_TERMS, "terms (the pilot's order times max_lag)")
    scores = pilot.scores(weights.shape[1])
    squares = np.zeros((len(weights), 2 * weights.shape[1]))
    for window, coefficients in zip(weights, squares, strict=True):
        length = np.flatnonzero(window)[-1] + 1
        size = next_fast_len(2 * length, real=True)
        # The square of a real part is half the squared modulus plus half the real part of the square.
        for start in range(0, len(scores), step := max(1, BLOCK // size // 8)):
            smoothed = rfft(scores[start : start + step, :length] * window[:length], size)
            coefficients[:length] += (
                irfft(np.einsum("ij,ij->j", smoothed, smoothed.conj()), size)[:length] / 2
            )
            coefficients[: 2 * length] += (
                irfft(np.einsum("ij,ij->j", smoothed, smoothed), size)[: 2 * length] / 4
            )
    at_zero = pilot.score_numerators.sum(axis=1) / pilot.filters[-1].sum()
    return squares, weights * (at_zero @ scores) / 2

"""The mean and variance of a lag-window estimate relative to the spectrum, at each frequency.

Divided by the spectrum, the estimate is a quadratic form x'Ax in white noise, with A[s, t] equal to
weight[s - t] cos((s - t) w)/n. After prewhitening, to first order, the part of A that lies along the pilot's
scores is replaced: the pilot follows the periodogram there in full, whatever the window.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from numeric._generated import spectra as generated
from numeric.inputs import Array
from numeric.limits import MAX_PILOT_TERMS, check_limit
from numeric.spectral.autoregression import Autoregression
from numeric.spectral.frequencies import BLOCK, Frequencies
from numeric.spectral.lags import Smoothing, Windows
from numeric.spectral.series import autocovariances

_COINCIDENT = 1e-4


class RelativeMoments(NamedTuple):
    """The estimate's mean over f; its variance over its squared mean; and that of its slope in w."""

    mean: Array
    variance: Array
    slope_variance: Array


def relative_moments(smoothing: Smoothing, windows: Windows) -> RelativeMoments:
    """The moments of the estimate that these windows give."""
    n, frequencies, pilot = smoothing.series.size, smoothing.frequencies, smoothing.pilot.product
    weights, lags, kurtosis = windows.weights, np.arange(windows.weights.shape[1]), smoothing.kurtosis

    def mixed(coefficients: Array) -> Array:
        return windows.even_sum(coefficients, frequencies)

    # Each trend v is nearly an eigenvector of A, so detrending removes the eigenvalue v'Av. That is exact for
    # the mean, and overstates the variance by a fraction of order (max_lag/n)^2.
    removed = np.array([mixed(weights * trend) / n for trend in _trends(smoothing, lags.size)])
    trace = mixed(_times_squared_cosine(weights**2 * generated.constant_autocorrelation(lags, n))) / n
    mean, variance = generated.detrended_moments(trace, removed.sum(0), (removed**2).sum(0), n, kurtosis)
    reach: Array | float = 0.0
    if pilot.order:
        squares, products, reach = _scores_at(pilot, frequencies)
        smoothed_squares, smoothed_products = map(mixed, _smoothed_scores(pilot, weights))
        trends = len(generated.TRENDS[smoothing.detrend])
        bias, added = generated.pilot_error(
            squares - smoothed_squares, products - smoothed_products, trends, n
        )
        # The pilot's error enters the logarithm. Its linear approximation says nothing once it is of size 1.
        mean = mean * generated.lognormal_mean(np.clip(bias, -1, 1), np.clip(added, 0, 1))
        # No estimate varies less than the series' own variance does.
        variance = np.maximum(variance + added, generated.form_variance(1 / n, 1 / n, max(kurtosis, 0)))
    beyond_pilot = np.sum((lags * weights)[:, pilot.order + 1 :] ** 2, axis=1) @ windows.shares
    slope_variance = generated.slope_variance(beyond_pilot, reach, n)
    return RelativeMoments(mean, variance, slope_variance)


def _trends(smoothing: Smoothing, lags: int) -> list[Array]:
    """The autocorrelations of what was removed: the trends, and a pilot's transients."""
    n, pilot = smoothing.series.size, smoothing.pilot
    trends = [autocorrelation(np.arange(lags), n) for autocorrelation in generated.TRENDS[smoothing.detrend]]
    if pilot.orders[1]:
        trends += [v.size * autocovariances(v, lags) for v in np.linalg.qr(pilot.transients(n))[0].T]
    return trends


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

    def summed(delay: NDArray[np.complex128], passed: NDArray[np.complex128]) -> Array:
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

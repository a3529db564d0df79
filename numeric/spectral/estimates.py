"""From one series to its lag-window estimate, with the moments that an interval needs."""

import math
from dataclasses import dataclass

import numpy as np

from numeric._generated.spectra import WINDOWS
from numeric.inputs import Array
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.lags import RULES, Smoothing, ladder
from numeric.spectral.moments import Moments, moments
from numeric.spectral.options import Options
from numeric.spectral.pilots import NO_PILOT, Pilot, fitted
from numeric.spectral.series import autocovariances, detrended, excess_kurtosis

_UNDERSMOOTHING = 2


@dataclass(frozen=True)
class Estimate:
    """A two-sided spectrum per cycle. Limits are set about `base`, then moved by `shift`."""

    value: Array
    base: Array
    shift: Array | float
    moments: Moments
    max_lag: Array | float
    pilot: Pilot


def estimated(series: Array, frequencies: Frequencies, options: Options) -> Estimate:
    """Flatten the series if asked, smooth it, and put back the colour that the pilot took out."""
    prewhiten, empirical = options.prewhitened, options.variance == "empirical"
    pilot = fitted(series) if prewhiten or empirical else NO_PILOT
    residuals = detrended(pilot.residuals(series), options.detrend) if any(pilot.orders) else series
    if not residuals.any():
        raise ValueError(
            "the series follows a recurrence exactly, with no noise, so it has no spectral density"
        )
    kurtosis = excess_kurtosis(residuals) if empirical else 0.0
    if not prewhiten:
        pilot, residuals = NO_PILOT, series
    smoothing = Smoothing(residuals, pilot, options.window, frequencies)

    max_lag = _max_lag(smoothing, options)
    rungs, shares = ladder(max_lag)
    lags = np.arange(min(math.ceil(rungs[-1]), residuals.size))
    plain = WINDOWS[options.window]["weight"](lags / rungs[:, None])
    weights = _bias_corrected(plain, rungs, smoothing) if options.bias == "flat-top" else plain
    covariances = autocovariances(residuals, weights.shape[1])
    gain = pilot.gain(frequencies)

    def smoothed(windows: Array) -> Array:
        return np.sum(shares * frequencies.even_sum(windows * covariances[: windows.shape[1]]), axis=0) / gain

    value = base = smoothed(weights)
    shift: Array | float = 0.0
    found = moments(smoothing, weights, shares, options.detrend, kurtosis)
    if options.variance == "asymptotic":
        between, ends = WINDOWS[options.window]["variance"](max_lag, series.size)
        found = Moments(
            np.ones_like(value), np.where(frequencies.at_end, ends, between), found.slope_variance
        )
        base = smoothed(plain)  # Politis takes the bias from the finished ends
        shift = value - base
    if (failed := np.min([value, base, found.mean], axis=0) <= 0).any():
        # Parzen's estimate and its mean are positive, but for rounding.
        parzen = WINDOWS["parzen"]["weight"](lags / rungs[:, None])
        least = np.finfo(float).eps * covariances[0] / gain
        base = np.where(failed, np.maximum(smoothed(parzen), least), base)
        fallback = moments(smoothing, parzen, shares, options.detrend, kurtosis)
        found = Moments(*(np.where(failed, *pair) for pair in zip(fallback, found, strict=True)))
        value, shift = np.where(failed, 0, value), np.where(failed, 0, shift)
    return Estimate(value, base, shift, found, max_lag, pilot)


def _max_lag(smoothing: Smoothing, options: Options) -> Array | float:
    lag = RULES[options.max_lag](smoothing) if isinstance(options.max_lag, str) else options.max_lag
    factor = _UNDERSMOOTHING if options.bias == "undersmooth" else 1
    return np.clip(factor * lag, 1, smoothing.series.size)


def _bias_corrected(weights: Array, rungs: Array, smoothing: Smoothing) -> Array:
    """The windows whose estimates are these less c f''/M^2, with f'' from the flat-top estimate."""
    taper = smoothing.flat_top_weights
    corrected = np.pad(weights, ((0, 0), (0, max(0, taper.size - weights.shape[1]))))
    second_derivative = -(np.arange(taper.size) ** 2) * taper
    corrected[:, : taper.size] -= (
        WINDOWS[smoothing.window]["curvature"] * second_derivative / rungs[:, None] ** 2
    )
    return corrected

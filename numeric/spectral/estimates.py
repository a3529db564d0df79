"""From one series to its lag-window estimate, with the moments that an interval needs."""

import math
from dataclasses import dataclass, replace

import numpy as np

from numeric._generated.spectra import WINDOWS, leading_bias
from numeric.inputs import Array, Mask
from numeric.levels import Level
from numeric.spectral.autoregression import WHITE
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.lags import RULES, Smoothing, Windows
from numeric.spectral.moments import RelativeMoments, relative_moments
from numeric.spectral.options import METHODS, SpectralOptions
from numeric.spectral.pilots import NO_PILOT, Pilot, fitted, fitted_with_memory
from numeric.spectral.series import autocovariances, detrended, excess_kurtosis
from numeric.spectral.tones import Lines, separated

_LONG_LAG = 4096


@dataclass(frozen=True)
class SpectralEstimate:
    """A two-sided spectrum per cycle. Limits are set about `base`, then moved by `shift`."""

    value: Array
    base: Array
    shift: Array | float
    moments: RelativeMoments
    max_lag: Array | float
    pilot: Pilot

    def limits(self, method: str, level: Level) -> tuple[Array, Array]:
        """The low and high ends of the interval."""
        centre = self.base / self.moments.mean
        # A single periodogram ordinate has at least one degree of freedom, and no estimate varies more.
        degrees = np.maximum(2 / self.moments.variance, 1)
        low, high = level.limits(lambda z: METHODS[method](centre, degrees, z) + self.shift, (0, np.inf))
        return np.where(self.value > 0, low, 0), high


def prewhitened(series: Array, options: SpectralOptions) -> tuple[Lines, Smoothing]:
    """The tones, and what to smooth. The kurtosis is that of a pilot's residuals, smoothed or not."""
    prewhitens, empirical, lines = options.treatment.prewhitens, options.variance == "empirical", Lines()
    if options.treatment.decomposes:
        lines, series, periodogram = separated(series, options.detrend)
        pilot, series = fitted_with_memory(series, periodogram, options.detrend)
    else:
        pilot = fitted(series) if prewhitens or empirical else NO_PILOT
    residuals = detrended(pilot.residuals(series), options.detrend) if any(pilot.orders) else series
    if not residuals.any():
        raise ValueError(
            "the series follows a recurrence exactly, with no noise, so it has no spectral density"
        )
    kurtosis = excess_kurtosis(residuals) if empirical else 0.0
    series, pilot = (residuals, pilot) if prewhitens else (series, NO_PILOT)
    nowhere = Frequencies(np.empty(0))  # the default grid depends on what is found here
    return lines, Smoothing(series, pilot, options.window, nowhere, options.detrend, kurtosis)


def estimate_spectrum(smoothing: Smoothing, options: SpectralOptions) -> SpectralEstimate:
    """Choose the lag, smooth, and divide by the pilot's gain."""
    max_lag, pilot = _max_lag(smoothing, options), smoothing.pilot
    if not pilot.knee or np.max(max_lag) < _LONG_LAG / 4:
        return _smoothed(smoothing, max_lag, options)
    # The lags span decades, and few frequencies need the long ones, so each range is worked out apart.
    ranges = np.ceil(np.log2(np.maximum(max_lag / _LONG_LAG, 1 / 4)) / 2)
    columns = np.empty((5, ranges.size))
    covariances = autocovariances(
        smoothing.series, min(math.ceil(1.5 * np.max(max_lag)), smoothing.series.size)
    )
    for each in np.unique(ranges):
        part = replace(smoothing, frequencies=Frequencies(smoothing.frequencies.cycles[ranges == each]))
        if each > 0:  # so long a window undoes the filter's error, which then adds nothing to the moments
            part = replace(part, pilot=replace(pilot, product=WHITE))
        found = _smoothed(part, np.extract(ranges == each, max_lag), options, covariances)
        columns[:, ranges == each] = found.value, found.base, *found.moments
    return SpectralEstimate(columns[0], columns[1], 0.0, RelativeMoments(*columns[2:]), max_lag, pilot)


def _smoothed(
    smoothing: Smoothing, max_lag: Array | float, options: SpectralOptions, known: Array | None = None
) -> SpectralEstimate:
    """The estimate at these lags, from the autocovariances if they are `known`."""
    frequencies = smoothing.frequencies
    plain = Windows.at(options.window, max_lag, smoothing.series.size)
    windows = _less_bias(plain, smoothing) if options.treatment.subtracts else plain
    covariances = autocovariances(smoothing.series, windows.weights.shape[1]) if known is None else known
    gain = smoothing.pilot.gain(frequencies)

    def smoothed(windows: Windows) -> Array:
        return windows.even_sum(windows.weights * covariances[: windows.weights.shape[1]], frequencies) / gain

    value, moments = smoothed(windows), relative_moments(smoothing, windows)
    found = SpectralEstimate(value, value, 0.0, moments, max_lag, smoothing.pilot)
    if options.variance == "asymptotic":
        found = _asymptotic(found, smoothed(plain), smoothing)
    if (failed := np.min([value, found.base, found.moments.mean], axis=0) <= 0).any():
        # Parzen's estimate and its mean are positive, but for rounding.
        parzen = Windows.at("parzen", max_lag, smoothing.series.size)
        base = np.maximum(smoothed(parzen), np.finfo(float).eps * covariances[0] / gain)
        found = _zero_where(failed, found, base, relative_moments(smoothing, parzen))
    return found


def _max_lag(smoothing: Smoothing, options: SpectralOptions) -> Array | float:
    lag = RULES[options.max_lag](smoothing) if isinstance(options.max_lag, str) else options.max_lag
    return np.clip(options.treatment.lag_factor * lag, 1, smoothing.series.size)


def _less_bias(windows: Windows, smoothing: Smoothing) -> Windows:
    """The windows whose estimates are these less their leading bias, with f'' from the flat-top estimate."""
    taper, curvature = smoothing.flat_top_weights, WINDOWS[smoothing.window]["curvature"]
    weights = np.pad(windows.weights, ((0, 0), (0, max(0, taper.size - windows.weights.shape[1]))))
    weights[:, : taper.size] -= taper * leading_bias(np.arange(taper.size), windows.max_lags, curvature)
    return replace(windows, weights=weights)


def _asymptotic(found: SpectralEstimate, plain: Array, smoothing: Smoothing) -> SpectralEstimate:
    """Politis's interval: the leading variance, about the plain estimate, then moved by any bias."""
    between, ends = WINDOWS[smoothing.window]["variance"](found.max_lag, smoothing.series.size)
    variance = np.where(smoothing.frequencies.at_end, ends, between)
    moments = found.moments._replace(mean=np.ones_like(plain), variance=variance)
    return replace(found, base=plain, shift=found.value - plain, moments=moments)


def _zero_where(failed: Mask, found: SpectralEstimate, base: Array, own: RelativeMoments) -> SpectralEstimate:
    """Where the estimate failed it is 0, and its limits come from another `base`, with its own moments."""
    value, shift = np.where(failed, 0, found.value), np.where(failed, 0, found.shift)
    moments = RelativeMoments(*(np.where(failed, *pair) for pair in zip(own, found.moments, strict=True)))
    return replace(found, value=value, base=np.where(failed, base, found.base), shift=shift, moments=moments)

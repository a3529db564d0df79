"""`spectral_interval`: validate the arguments, then estimate each series' spectrum and set its limits."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import tee
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from numeric.inputs import Array, Auto, NanPolicy, choice, finite, flag, observations, positive
from numeric.levels import Alternative, Level
from numeric.limits import MAX_ROWS, check_limit
from numeric.pivots.bootstrap import Seed
from numeric.spectral.bands import pointwise_level
from numeric.spectral.estimates import estimate_spectrum, prewhitened
from numeric.spectral.frequencies import Frequencies, checked_frequencies, default_grid, resolving
from numeric.spectral.lags import RuleName, Smoothing
from numeric.spectral.notes import notes, tone_notes
from numeric.spectral.options import BiasName, MethodName, VarianceName, WindowName, resolve_options
from numeric.spectral.results import SpectralInterval
from numeric.spectral.series import Detrend, normalized
from numeric.spectral.tones import Lines, Tone

_SHORTEST_SERIES = 8
_ESTIMATES = "estimates (series times frequencies)"
_GAPS = "dropping a value would shift time, so fill the gap or use an unbroken stretch"


def spectral_interval(
    series: ArrayLike,
    frequencies: ArrayLike | None = None,
    *,
    fs: float = 1.0,
    window: WindowName | Auto = "auto",
    max_lag: float | RuleName | Auto = "auto",
    bias: BiasName | Auto = "auto",
    variance: VarianceName | Auto = "auto",
    method: MethodName | Auto = "auto",
    detrend: Detrend = "constant",
    simultaneous: bool = False,
    confidence_level: float = 0.95,
    alternative: Alternative = "two-sided",
    axis: int | None = None,
    nan_policy: NanPolicy = "raise",
    rng: Seed = None,
) -> SpectralInterval:
    """Estimate the spectral density of an evenly spaced, stationary series, with confidence limits.

    The estimate is (2/fs) sum_k A(k/M) c(k) cos(2 pi k f/fs), over all lags k, for autocovariances c, a lag
    window A and M = `max_lag` (Politis, section 6). As in scipy.signal it is one-sided, and integrates to the
    variance over [0, fs/2]. By default it is applied to the residuals of an ARMA fit, and divided by the
    gain of that filter; tones are taken out first and reported, and long memory is allowed for.

    Parameters
    ----------
    frequencies : from 0 to fs/2, in cycles per unit of time; if left out, a grid that is finer at peaks.
    fs : the number of observations per unit of time.
    window : "parzen", "tukey-hanning" or "flat-top".
    max_lag : the lag at which the window reaches zero, or a rule: "adaptive", "plug-in" or "local-plug-in".
        A number gives the plain lag-window estimate, unless `bias` is named.
    bias : "decompose" (the default), "prewhiten" (the ARMA filter alone), "undersmooth" (double the lag),
        "flat-top" (subtract an estimate of it) or "ignore".
    variance : "asymptotic" (the leading term), "exact" (for normal noise, at any frequency, allowing for
        detrending and for the treatment of bias) or "empirical" (that, with the series' own kurtosis).
    method : "chi2" (the classical interval), "wald", "stabilized", "score" or "normalized".
    detrend : "constant", "linear" or False.
    simultaneous : whether the limits are to hold at all the frequencies at once.
    axis : that of time, for a batch of series. The frequencies are the result's last axis.
    nan_policy, rng : as for `density_interval`, but a gap is always an error, and the band draws nothing.

    Examples
    --------
    White noise of variance 1, sampled 100 times a second, has density 0.02 per hertz:

    >>> noise = np.random.default_rng(0).normal(size=2000)
    >>> result = spectral_interval(noise, [10, 25], fs=100)
    >>> result.low.round(4), result.high.round(4)
    (array([0.0177, 0.0184]), array([0.0225, 0.0234]))
    """
    level, fs = Level(confidence_level, alternative), positive(fs, "fs")
    simultaneous = flag(simultaneous, "simultaneous")
    choice(nan_policy, "nan_policy", get_args(NanPolicy))
    complete = finite(series, "series", advice=_GAPS)
    (batch,), _ = observations({"series": complete}, axis=axis, minimum=_SHORTEST_SERIES)
    shape, n = batch.shape[:-1], batch.shape[-1]
    options = resolve_options(
        n, window=window, max_lag=max_lag, bias=bias, variance=variance, method=method, detrend=detrend
    )
    decomposes = options.treatment.decomposes
    rule, named_lag = (options.max_lag, 0.0) if isinstance(options.max_lag, str) else (None, options.max_lag)
    asked = default_grid(n, fs, named_lag) if frequencies is None else checked_frequencies(frequencies, fs)
    rows = (normalized(row, options.detrend) for row in batch.reshape(-1, n))
    parts: Iterator[tuple[Lines, Smoothing, float]]
    parts = ((*prewhitened(values, options), scale) for values, scale in rows)
    if frequencies is None and decomposes:
        check_limit(batch.size // n * asked.size, MAX_ROWS, _ESTIMATES)
        parts, ahead = tee(parts)
        asked = fs * _resolved_grid([part[:2] for part in ahead], n)
    check_limit(batch.size // n * asked.size, MAX_ROWS, _ESTIMATES)
    places = Frequencies(np.minimum(asked.ravel() / fs, 0.5))

    curves, orders = np.empty((4, *shape, asked.size)), np.empty((2, *shape), dtype=int)
    tones, differences = np.empty(shape, dtype=object), np.zeros(shape)
    remarks: dict[str, None] = {}  # each once, in order
    for index, (lines, smoothing, scale) in zip(np.ndindex(shape), parts, strict=True):
        found = estimate_spectrum(replace(smoothing, frequencies=places), options)
        own_level = pointwise_level(level, places.cycles, found.moments) if simultaneous else level
        (low, high), peaks = found.limits(options.method, own_level), lines.density(places.cycles)
        curves[:3, *index] = _in_units(np.array([found.value + peaks, low, high + peaks]), scale, fs)
        curves[3, *index], orders[:, *index] = found.max_lag, found.pilot.orders
        tones[index] = own = tuple(Tone(float(f * fs), float(power * scale**2)) for f, power in lines.tones)
        differences[index] = found.pilot.difference.order if found.pilot.difference else 0
        remarks |= dict.fromkeys(tone_notes(own, alone=not shape))
        remarks |= dict.fromkeys(notes(found, high if alternative != "greater" else low, places, options, n))

    estimate, low, high, lags = curves.reshape(4, *shape, *asked.shape)
    ar_order, ma_order = (
        (orders if shape else orders.tolist()) if options.treatment.prewhitens else (None, None)
    )
    return SpectralInterval(
        frequency=asked,
        estimate=estimate,
        low=low,
        high=high,
        confidence_level=level.confidence_level,
        alternative=alternative,
        notes=tuple(remarks),
        fs=fs,
        window=options.window,
        max_lag=float(lags.min()) if lags.min() == lags.max() else lags,
        lag_rule=rule,
        bias=options.bias,
        ar_order=ar_order,
        ma_order=ma_order,
        fractional_difference=(differences if shape else float(differences)) if decomposes else None,
        tones=tones.tolist() if decomposes else None,
        variance=options.variance,
        method=options.method,
        detrend=options.detrend,
        simultaneous=simultaneous,
    )


def _resolved_grid(parts: list[tuple[Lines, Smoothing]], n: int) -> Array:
    """The even grid, with more points at every series' tones and wherever its filter changes quickly."""
    added = [even := default_grid(n, 1, 0)]
    for _, smoothing in parts:
        added.append(resolving(even, smoothing.pilot.regressive))
        if difference := smoothing.pilot.difference:
            added.append(resolving(even, np.convolve(difference.first, difference.first)))
    corners = np.concatenate([lines.corners.ravel() for lines, _ in parts])
    return np.unique(np.concatenate([*added, np.minimum(corners, 1 - corners)]))


def _in_units(two_sided: Array, scale: float, fs: float) -> Array:
    """Densities per cycle of the normalized series, as one-sided ones in the caller's units."""
    unit = 2 * float(scale) ** 2 / fs
    if not 1e-290 < unit < 1e290:
        raise ValueError(
            f"a float cannot hold a density of size {scale:.3g}**2/{fs:.3g}; rescale the series or fs"
        )
    with np.errstate(over="ignore"):
        return two_sided * unit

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
    r"""Estimate the spectral density of an evenly spaced, stationary series, with confidence limits.

    By default tones are taken out and reported, long memory is allowed for, and an ARMA filter flattens the
    spectrum before it is smoothed. An option left at "auto" is chosen to suit those that were named.

    Parameters
    ----------
    series : array_like
        At least 8 values, in the order of time.
    frequencies : array_like, optional
        From 0 to fs/2, in cycles per unit of time. By default, a grid that is finer at peaks.
    fs : float, default 1
        The number of observations per unit of time.
    window : {"auto", "parzen", "tukey-hanning", "flat-top"}
        The lag window. "auto" is Parzen's.
    max_lag : float or {"auto", "adaptive", "plug-in", "local-plug-in"}
        The lag at which the window reaches zero, or a rule for it. A number gives the plain lag-window
        estimate, unless `bias` is named.
    bias : {"auto", "decompose", "prewhiten", "undersmooth", "flat-top", "ignore"}
        "decompose" is the default, and "prewhiten" its ARMA filter alone. "undersmooth" doubles the lag, and
        "flat-top" subtracts an estimate of the bias.
    variance : {"auto", "asymptotic", "exact", "empirical"}
        "asymptotic" is the leading term. "exact" is for normal noise, at any frequency, and allows for
        detrending and for the treatment of bias. "empirical" is that, with the series' own kurtosis.
    method : {"auto", "chi2", "wald", "stabilized", "score", "normalized"}
        "auto" is "chi2", the classical interval. The others are those of `parameter_interval`.
    detrend : {"constant", "linear", False}
        What is fitted by least squares and removed first.
    simultaneous : bool, default False
        Make the limits hold at all the frequencies at once.
    confidence_level : float, default 0.95
        The probability with which the interval is to cover.
    alternative : {"two-sided", "less", "greater"}
        As in scipy.stats: "less" gives an upper limit, and "greater" a lower one.
    axis : int, optional
        That of time, in a batch of series. The frequencies are the result's last axis.
    nan_policy : {"raise", "omit"}
        A missing value is an error under both, since leaving it out would shift time.
    rng : int or numpy.random.Generator, optional
        Accepted as in `density_interval`, but nothing is drawn.

    Returns
    -------
    SpectralInterval
        With `frequency`, `estimate`, `low`, `high`, `tones` and `notes`, and the method `plot`.

    See Also
    --------
    ARMA : A process with a known spectrum, to measure coverage on.

    Notes
    -----
    For autocovariances :math:`c_k`, a lag window A and the largest lag M, the estimate is

    .. math:: \hat S(f) = \frac{2}{f_s} \sum_{|k| < M} A(k/M) \, c_k \cos(2 \pi k f/f_s)

    (Politis, "Studentization vs. variance stabilization", section 6). As in scipy.signal it is one-sided, and
    integrates to the variance over [0, fs/2]. After prewhitening it is that of the filter's residuals, over
    the filter's gain. The "chi2" limits take :math:`\nu \hat S/S` to be chi-square on :math:`\nu` degrees of
    freedom, where :math:`2/\nu` is the estimate's variance over its squared mean. See docs/spectra.md.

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

"""Rules that choose the largest lag from the data: one for all frequencies, or one for each."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from numeric._generated.spectra import WINDOWS, power_law_curvature
from numeric.inputs import Array
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.pilots import Pilot
from numeric.spectral.series import Detrend, autocovariances

_SHORTEST_LAG = 2
_INSIGNIFICANT_RUN = 5


@dataclass(frozen=True)
class Smoothing:
    """What is to be smoothed (the series, or its pilot's residuals), with which window, and where."""

    series: Array
    pilot: Pilot
    window: str
    frequencies: Frequencies
    detrend: Detrend = False  # what was removed from it
    kurtosis: float = 0.0

    @cached_property
    def flat_top_terms(self) -> Array:
        """The autocovariances times `flat_top_weights`: the coefficients of the flat-top estimate."""
        return autocovariances(self.series, self.flat_top_weights.size) * self.flat_top_weights

    @cached_property
    def flat_top_weights(self) -> Array:
        """Politis's taper: flat to the first lag after which five autocorrelations are insignificant."""
        n = self.series.size
        longest = min(n // 4, int(10 * math.sqrt(n)))
        covariances = autocovariances(self.series, longest + _INSIGNIFICANT_RUN + 1)
        small = np.abs(covariances[1:]) < 2 * math.sqrt(math.log(n) / n) * covariances[0]
        runs = np.lib.stride_tricks.sliding_window_view(small, _INSIGNIFICANT_RUN).all(axis=1)
        flat = max(1, int(runs.argmax()) if runs.any() else longest)
        return WINDOWS["flat-top"]["weight"](np.arange(2 * flat) / (2 * flat))


def adaptive(smoothing: Smoothing) -> Array | float:
    """A lag that is long at the frequencies where the pilot's fit still changes with its order.

    An autoregression fits peaks with few coefficients, but approaches a narrow trough slowly. That shows as a
    change, beyond its standard error, between the filters of orders p/2 and p. An ARMA pilot fits both, and
    the lag need only pass its reach and the order of the best autoregression. The constants were chosen by
    simulation, for Parzen's window; another window gets the lag that gives it the same variance.

    On a slope at low frequencies no filter is trusted. There the lag is at least that of least squared error
    for residuals whose spectrum goes as 1/f^2, so the window narrows with the frequency. It then follows any
    power of f closely, and an error in the fractional difference cancels from the estimate.
    """
    n, pilot = smoothing.series.size, smoothing.pilot
    filters, p, size = pilot.autoregression.filters, pilot.autoregression.order, pilot.product.order
    shortest = 3 * n**0.2
    lag: Array | float = shortest
    if size < p:
        lag = (
            lag + 2 * size + min(p, 3 * size) + 2 * np.minimum(pilot.product.reach(smoothing.frequencies), p)
        )
    elif p:
        full, half = (smoothing.frequencies.transform(filters[order]) for order in (p, p // 2))
        change = np.abs(full / half - 1) / math.sqrt((p - p // 2) / n)
        lag = lag + p * np.clip(2.5 * change, 1, 10 - 7 / p)
    if pilot.knee and np.pi * pilot.knee * shortest < 1:  # the window would smooth the knee away
        angle = 2 * np.pi * np.maximum(smoothing.frequencies.cycles, pilot.knee)
        lag = np.maximum(lag, WINDOWS["parzen"]["optimal_lag"](power_law_curvature(angle, -2), n)[0])
    return np.minimum(lag, n / 2.5) * WINDOWS["parzen"]["roughness"] / WINDOWS[smoothing.window]["roughness"]


def plug_in(smoothing: Smoothing) -> float:
    """The lag of least integrated squared error, with flat-top estimates of f and f'' put in."""
    terms = smoothing.flat_top_terms
    curved = np.arange(terms.size) ** 2 * terms
    # By Parseval's identity, in which each lag but 0 counts twice.
    ratio = math.sqrt(2 * curved @ curved / (2 * terms @ terms - terms[0] ** 2))
    return float(_optimal(smoothing, ratio, at_end=False))


def local_plug_in(smoothing: Smoothing) -> Array | float:
    """The lag of least squared error at each frequency, likewise: the rule of Politis's tables."""
    terms, frequencies = smoothing.flat_top_terms, smoothing.frequencies
    density, curvature = np.abs(frequencies.even_sum(np.array([terms, np.arange(terms.size) ** 2 * terms])))
    ratio = curvature / np.maximum(density, np.finfo(float).eps * terms[0])
    return _optimal(smoothing, ratio, frequencies.at_end)


def _optimal(smoothing: Smoothing, relative_curvature: Array | float, at_end: ArrayLike) -> Array | float:
    n, window = smoothing.series.size, WINDOWS[smoothing.window]
    if "optimal_lag" not in window:  # a flat-top window has no bias to balance, and keeps its own lag
        return float(smoothing.flat_top_weights.size)
    between, ends = window["optimal_lag"](relative_curvature, n)
    return np.clip(np.where(at_end, ends, between), _SHORTEST_LAG, n / 2)


RuleName = Literal["adaptive", "plug-in", "local-plug-in"]
RULES: dict[RuleName, Callable[[Smoothing], Array | float]] = {
    "adaptive": adaptive,
    "plug-in": plug_in,
    "local-plug-in": local_plug_in,
}


@dataclass(frozen=True)
class Windows:
    """A window at a few largest lags, a row each. A mixture of two approximates one between them."""

    max_lags: Array
    weights: Array  # by lag
    shares: Array  # by frequency

    @classmethod
    def at(cls, window: str, max_lag: Array | float, n: int) -> "Windows":
        """Lags that differ are mixed from powers of sqrt(2), so that no frequency depends on the others."""
        max_lags, shares = np.array([[max_lag]]), np.ones((1, 1))
        if np.ndim(max_lag):
            exact = 2 * np.log2(max_lag)
            powers = np.arange(np.floor(exact.min()), np.ceil(exact.max()) + 1)[:, None]
            max_lags, shares = 2 ** (powers / 2), np.maximum(1 - np.abs(exact - powers), 0)
            max_lags, shares = max_lags[shares.any(axis=1)], shares[shares.any(axis=1)]
        lags = np.arange(min(math.ceil(max_lags.max()), n))
        return cls(max_lags, WINDOWS[window]["weight"](lags / max_lags), shares)

    def even_sum(self, coefficients: Array, frequencies: Frequencies) -> Array:
        """The mixture of the cosine series that have a row of coefficients for each window."""
        return np.sum(self.shares * frequencies.even_sum(coefficients), axis=0)

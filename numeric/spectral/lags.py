"""Rules that choose the largest lag from the data: one for all frequencies, or one for each."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from numeric._generated.spectra import WINDOWS
from numeric.inputs import Array
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.pilots import Pilot
from numeric.spectral.series import autocovariances

_SHORTEST_LAG = 2
_QUIET_RUN = 5


@dataclass(frozen=True)
class Smoothing:
    """What is to be smoothed (the series, or its pilot's residuals), with which window, and where."""

    series: Array
    pilot: Pilot
    window: str
    frequencies: Frequencies

    @cached_property
    def flat_top_terms(self) -> Array:
        """The autocovariances times `flat_top_weights`: the coefficients of the flat-top estimate."""
        return autocovariances(self.series, self.flat_top_weights.size) * self.flat_top_weights

    @cached_property
    def flat_top_weights(self) -> Array:
        """Politis's taper: flat to the first lag after which five autocorrelations are insignificant."""
        n = self.series.size
        longest = min(n // 4, int(10 * math.sqrt(n)))
        covariances = autocovariances(self.series, longest + _QUIET_RUN + 1)
        small = np.abs(covariances[1:]) < 2 * math.sqrt(math.log(n) / n) * covariances[0]
        quiet = np.lib.stride_tricks.sliding_window_view(small, _QUIET_RUN).all(axis=1)
        flat = max(1, int(quiet.argmax()) if quiet.any() else longest)
        return WINDOWS["flat-top"]["weight"](np.arange(2 * flat) / (2 * flat))


def adaptive(smoothing: Smoothing) -> Array | float:
    """A lag that is long at the frequencies where the pilot has not settled.

    An autoregression catches peaks with few coefficients, but approaches a narrow trough slowly. That shows
    as a change, beyond its standard error, between the filters of orders p/2 and p. An ARMA pilot catches
    both, and the lag need only go past its reach, and on to what its rival saw. The constants were chosen by
    simulation, for Parzen's window; another window gets the lag that gives it the same variance.
    """
    n, pilot = smoothing.series.size, smoothing.pilot
    filters, p, size = pilot.rival.filters, pilot.rival.order, pilot.product.order
    lag: Array | float = 3 * n**0.2
    if size < p:
        lag = (
            lag + 2 * size + min(p, 3 * size) + 2 * np.minimum(pilot.product.reach(smoothing.frequencies), p)
        )
    elif p:
        full, half = (smoothing.frequencies.transform(filters[order]) for order in (p, p // 2))
        change = np.abs(full / half - 1) / math.sqrt((p - p // 2) / n)
        lag = lag + p * np.clip(2.5 * change, 1, 10 - 7 / p)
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


RULES: dict[str, Callable[[Smoothing], Array | float]] = {
    "adaptive": adaptive,
    "plug-in": plug_in,
    "local-plug-in": local_plug_in,
}


def ladder(lags: Array | float) -> tuple[Array, Array]:
    """A few lags, and each one's share at each frequency: a mixture of two windows stands for one between.

    The rungs are the powers of sqrt(2), so that they do not depend on which frequencies were asked for.
    """
    if np.ndim(lags) == 0:
        return np.array([lags]), np.ones((1, 1))
    height = 2 * np.log2(lags)
    rungs = np.arange(np.floor(height.min()), np.ceil(height.max()) + 1)
    return 2 ** (rungs / 2), np.maximum(1 - np.abs(height - rungs[:, None]), 0)

"""Long memory: a spectrum that goes as a power of the frequency, down to the lowest that the series shows."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array
from numeric.spectral.filters import multiplied
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.series import sine_taper

_ORDERS = np.arange(-50, 126) / 50  # the powers f^2 to f^-5
_FEWEST_ORDINATES = 12


@dataclass(frozen=True)
class FractionalDifference:
    """The filter (1 - r z)^order, which flattens f^(-2 order) above the frequency 1/n, and is level below."""

    order: float
    n: int

    @property
    def first(self) -> Array:
        """The filter of order 1."""
        return np.array([1, -math.exp(-2 * math.pi / self.n)])

    def gain(self, frequencies: Frequencies) -> Array:
        return np.abs(frequencies.transform(self.first)) ** (2 * self.order)

    def residuals(self, series: Array) -> Array:
        """Whole differences are taken in time, where they leak nothing, and the fraction around a circle."""
        whole = max(0, round(self.order))
        for _ in range(whole):
            series = multiplied(series, self.first)
        if self.order == whole:
            return series
        n = series.size
        delay: NDArray[np.complex128] = np.exp(-2j * np.pi * np.fft.rfftfreq(n))
        response = (1 + self.first[1] * delay) ** (self.order - whole)
        errors, transient = np.fft.irfft([np.fft.rfft(series) * response, response], n)
        # Where the ends meet there is one false value, whose effect is fitted.
        transient -= transient.mean()
        return errors - transient * (transient @ errors / (transient @ transient))


def power_law(periodogram: Array, n: int) -> tuple[float, float, float]:
    """Fit f^(-2 d) to the lowest ordinates of a tapered periodogram, by Whittle's likelihood.

    Return d for the customary n^0.65 ordinates, its likelihood ratio statistic against d = 0, and the largest
    such statistic for sqrt(n) ordinates or fewer. A short memory leaves the spectrum level over those.
    """
    ordinates = periodogram[1 : int(n**0.65) + 1]
    if ordinates.size < _FEWEST_ORDINATES or not ordinates.all():
        return 0.0, 0.0, 0.0
    lowest = max(math.isqrt(n), _FEWEST_ORDINATES)
    counts = np.append(lowest >> np.arange((lowest // _FEWEST_ORDINATES).bit_length()), ordinates.size)
    log_gains = 2 * _ORDERS[:, None] * np.log(np.arange(1, ordinates.size + 1))
    totals = np.cumsum(ordinates * np.exp(log_gains), axis=1)[:, counts - 1]
    deviances = 2 * (counts * np.log(totals) - np.cumsum(log_gains, axis=1)[:, counts - 1])
    # A taper makes neighbouring ordinates alike, which multiplies the variance of their sum by this.
    ratios = (deviances[_ORDERS == 0][0] - deviances.min(axis=0)) / np.mean(sine_taper(8) ** 4)
    return float(_ORDERS[deviances[:, -1].argmin()]), ratios[-1], ratios[:-1].max()

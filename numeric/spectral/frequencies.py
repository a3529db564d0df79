"""The frequencies asked for, and Fourier sums at them: by FFT where they lie on a regular grid."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numeric.inputs import Array, points
from numeric.limits import MAX_DIRECT_TERMS, check_limit

BLOCK = 2**20  # the number of values worked on at once
_GRID_STEPS = (128, 1024)
_ROUNDING = 4 * np.finfo(float).eps


class Frequencies:
    """Frequencies in cycles per observation, from 0 to 1/2, in any order."""

    def __init__(self, cycles: Array) -> None:
        self.cycles = cycles
        self.at_end = (cycles <= _ROUNDING) | (cycles >= 0.5 - _ROUNDING)
        self._period = _common_denominator(cycles)

    def transform(self, coefficients: Array) -> NDArray[np.complex128]:
        """The sum over k of coefficients[..., k] exp(-i k w), at each angular frequency w."""
        length, period = coefficients.shape[-1], self._period
        if period:
            stride = math.ceil(length / period)
            places = np.rint(self.cycles * period).astype(np.intp) * stride
            return np.fft.rfft(coefficients, period * stride)[..., places]
        check_limit(
            length * self.cycles.size, MAX_DIRECT_TERMS, "terms (lags times unevenly spaced frequencies)"
        )
        # With k = width a + b, the sum over b is a matrix product, and few exponentials are needed.
        width = min(length, 8 * math.isqrt(length))
        rows = np.zeros((*coefficients.shape[:-1], math.ceil(length / width), width))
        rows.reshape(*coefficients.shape[:-1], -1)[..., :length] = coefficients
        blocks = []
        for start in range(0, self.cycles.size, step := max(1, BLOCK // width)):
            angles = -2j * np.pi * self.cycles[start : start + step]
            short = np.vander(np.exp(angles), width, increasing=True).T.copy()
            long = np.exp(np.outer(np.arange(0, length, width), angles))
            blocks.append(np.sum((rows @ short.view(np.float64)).view(np.complex128) * long, axis=-2))
        return np.concatenate(blocks, axis=-1)

    def even_sum(self, coefficients: Array) -> Array:
        """The sum over positive and negative k of coefficients[..., abs(k)] cos(k w)."""
        return 2 * self.transform(coefficients).real - coefficients[..., :1]


def _common_denominator(cycles: Array) -> int:
    """N, if the frequencies are multiples of 1/N and enough of them to repay an FFT; otherwise 0."""
    if cycles.size < 16 or abs(cycles[1] - cycles[0]) * 64 * cycles.size < 1:
        return 0
    period = round(1 / abs(cycles[1] - cycles[0]))
    return period if np.abs(cycles - np.rint(cycles * period) / period).max() <= _ROUNDING else 0


def default_grid(n: int, fs: float, max_lag: float) -> Array:
    """From 0 to the Nyquist frequency, finely enough for a series of this length and a named lag."""
    steps = max(np.clip(n / 2, *_GRID_STEPS), min(max_lag, BLOCK // 2))
    return np.linspace(0, fs / 2, 2 ** math.ceil(math.log2(steps)) + 1)


def resolving(cycles: Array, polynomial: Array) -> Array:
    """The points that halve a grid's steps until the polynomial changes by under a quarter across each."""
    terms, added = np.array([polynomial, np.arange(polynomial.size) * polynomial]), [np.empty(0)]
    step = cycles[1] - cycles[0]
    while cycles.size and step > _ROUNDING:
        value, slope = np.abs(Frequencies(cycles).transform(terms))
        coarse, step = cycles[2 * np.pi * step * slope > value / 4], step / 2
        added.append(np.abs(np.append(coarse - step, 0.5 - np.abs(0.5 - coarse - step))))
        cycles = np.union1d(coarse, added[-1])
    return np.concatenate(added)


def checked_frequencies(frequencies: ArrayLike, fs: float) -> Array:
    """The caller's frequencies, which must lie from 0 to the Nyquist frequency."""
    values = points(frequencies, "frequencies")
    # Single precision may round the Nyquist frequency up.
    outside = values[(values < 0) | (values > fs / 2 * (1 + 1e-7))]
    if outside.size:
        raise ValueError(
            f"frequencies must lie from 0 to fs/2 = {fs / 2:g}, but one is {outside[0]:g}; "
            "give cycles per unit of time (not radians or periods), and the sampling frequency as fs"
        )
    return values

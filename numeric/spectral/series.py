"""What is computed from a series in time: its trend, transform, autocovariances and fourth cumulant."""

import math
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array

Detrend = Literal["constant", "linear", False]
_SHORTEST_BLOCK = 4096


def detrended(series: Array, detrend: Detrend) -> Array:
    """A new array: the series less its least-squares trend."""
    if not detrend:
        return series.copy()
    rest = series - series.mean()
    if detrend == "linear":
        time = np.arange(series.size) - (series.size - 1) / 2
        rest -= time * (time @ rest / (time @ time))
    return rest


def normalized(series: Array, detrend: Detrend) -> tuple[Array, float]:
    """The detrended series on a scale at which its powers cannot overflow, and that scale."""
    low, high = series.min(), series.max()
    if low == high:
        raise ValueError(f"the series is constant (every value is {low:g}), so it has no spectrum")
    scale = max(-low, high)
    if not 1e-150 < scale < 1e150:
        raise ValueError(f"the series is of size {scale:.3g}, and a float cannot hold its square; rescale it")
    rest = detrended(series, detrend)
    spread = max(-rest.min(), rest.max())
    if detrend == "linear" and spread <= 8 * np.finfo(float).eps * scale:
        raise ValueError("the series is a straight line, so nothing is left of it with detrend='linear'")
    rest /= spread
    return rest, spread


def sine_taper(n: int) -> Array:
    """Half a sine wave, of mean square 1. Its leakage falls as f^-4, and an untapered series' as f^-2."""
    return math.sqrt(2) * np.sin(np.pi / n * (np.arange(n) + 0.5))


def tapered_transform(series: Array) -> NDArray[np.complex128]:
    """At the Fourier frequencies. Its squared modulus is a periodogram."""
    return np.fft.rfft(series * sine_taper(series.size), norm="ortho")


def autocovariances(series: Array, count: int) -> Array:
    """The sums of x[t] x[t + k], over n, for the first `count` lags k."""
    n, size = series.size, max(_SHORTEST_BLOCK, 2 ** math.ceil(math.log2(16 * count)))
    if n < 4 * size:
        return _lagged_products(series[None], count) / n
    # Short transforms stay in the cache. Blocks that overlap by `count` hold each pair, and those pairs
    # that lie within an overlap twice.
    length = size - count
    step = length - count
    blocks = np.lib.stride_tricks.sliding_window_view(series, length)[::step]
    tail = series[None, len(blocks) * step :]
    twice = _lagged_products(blocks[:, step:], count)
    return (_lagged_products(blocks, count) + _lagged_products(tail, count) - twice) / n


def _lagged_products(rows: Array, count: int) -> Array:
    from scipy.fft import irfft, next_fast_len, rfft

    size = next_fast_len(rows.shape[1] + count, real=True)
    squares = np.zeros(2 * (size // 2 + 1))
    for start in range(0, len(rows), batch := math.ceil(16 * _SHORTEST_BLOCK / size)):
        parts = rfft(rows[start : start + batch], size).view(np.float64)
        squares += np.einsum("ij,ij->j", parts, parts)
    return irfft(squares[::2] + squares[1::2], size)[:count]


def excess_kurtosis(residuals: Array) -> float:
    """The fourth cumulant of nearly white residuals, as it enters a spectral estimate's variance.

    Where large values come in clusters, it is the long-run variance of the squares that counts.
    """
    n = residuals.size
    squares = np.square(residuals)
    mean = squares.mean()
    squares -= mean
    plain = squares @ squares / n
    block, totals = round(n ** (1 / 3)), np.cumsum(squares, out=squares)
    sums = totals[block:] - totals[:-block]
    long_run = sums @ sums / (sums.size * block * (1 - block / n))
    normal = 2  # the variance of a squared standard normal
    return max(plain, long_run) / mean**2 - normal

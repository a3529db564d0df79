"""Multiplying and dividing a series by a polynomial in the delay."""

import numpy as np

from numeric.inputs import Array

_LONGEST_DIRECT_FILTER = 11


def multiplied(series: Array, taps: Array) -> Array:
    """The "valid" convolution. A long one is done by matrix products, at several times numpy's speed."""
    from scipy.linalg import convolution_matrix

    width = taps.size
    if width <= _LONGEST_DIRECT_FILTER or series.size < 10**4:
        return np.convolve(series, taps, "valid")
    rows = series[: series.size // width * width].reshape(-1, width)
    matrix = convolution_matrix(taps, 2 * width, "valid")[:width].T
    body = rows[:-1] @ matrix[:width]
    body += rows[1:] @ matrix[width:]
    return np.concatenate([body.ravel(), np.convolve(series[body.size :], taps, "valid")])


def divided(columns: Array, polynomial: Array) -> Array:
    """Each column as a power series, over a polynomial that starts with 1.

    scipy.signal.lfilter does this, but its import takes 0.8 s, longer than the spectrum of a million values.
    """
    from scipy.linalg.lapack import dtbtrs

    band = polynomial[None].repeat(len(columns), axis=0).T
    return dtbtrs(band, columns, uplo="L", diag="U")[0]

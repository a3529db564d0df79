"""The autoregressive pilot, whose filter flattens a spectrum before it is smoothed."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from numeric.inputs import Array
from numeric.spectral.series import autocovariances

# The highest order of the autoregressive pilot: enough for a year of daily values.
MAX_AR_ORDER = 400
# Akaike's 2 for each coefficient lets in spurious high orders, which cost more width than they gain coverage.
_PENALTY = 2.25
# White noise of this relative power keeps the recursion stable where rounding would not.
_RIDGE = 1e-13
_LONGEST_DIRECT_FILTER = 11


@dataclass(frozen=True)
class Autoregression:
    """The prediction-error filters of orders 0 to p, each starting with 1, and their errors' relative variances."""

    filters: tuple[Array, ...]
    variances: Array

    @property
    def order(self) -> int:
        return len(self.filters) - 1

    @property
    def exhausts_precision(self) -> bool:
        """Whether what the filter leaves is not far above rounding error."""
        return bool(self.variances[-1] < 1000 * _RIDGE)

    def residuals(self, series: Array) -> Array:
        """The prediction errors of all but the first p values."""
        if self.order < _LONGEST_DIRECT_FILTER or series.size < 10**4:
            return np.convolve(series, self.filters[-1], "valid")
        return _convolved_in_blocks(series, self.filters[-1])

    @cached_property
    def score_numerators(self) -> Array:
        """Polynomials Q_j such that the Q_j/a are an orthonormal basis of the scores z^k/a(z), k = 1, ..., p.

        These are Szego's orthogonal polynomials: the filters reversed, delayed by one, and scaled.
        """
        rows = np.zeros((self.order, self.order + 1))
        for j, row in enumerate(rows):
            row[1 : j + 2] = self.filters[j][::-1]
        return rows * np.sqrt(self.variances[-1] / self.variances[:-1, None])

    def scores(self, length: int) -> Array:
        """The first coefficients of the power series Q_j/a, a row for each j."""
        from scipy.linalg import toeplitz
        from scipy.linalg.lapack import dtbtrs

        band = np.tile(self.filters[-1], (length, 1)).T
        reciprocal = dtbtrs(band, np.eye(length, 1), uplo="L")[0][:, 0]
        return self.score_numerators @ toeplitz(np.eye(1, self.order + 1)[0], reciprocal)


NO_PILOT = Autoregression((np.ones(1),), np.ones(1))


def fitted(series: Array) -> Autoregression:
    """Burg's fit, at the order that minimises an information criterion corrected for a short series."""
    n = series.size
    filters, variances = burg(series, min(n // 4, int(3 * math.sqrt(n)), MAX_AR_ORDER))
    penalties = _PENALTY * np.cumsum(n / (n + 1 - np.arange(variances.size)))
    kept = 1 + int(np.argmin(n * np.log(variances) + penalties))
    return Autoregression(tuple(filters[:kept]), variances[:kept])


def burg(series: Array, order: int) -> tuple[list[Array], Array]:
    """Burg's filters up to this order, and their errors' variances relative to that of the series.

    The sums of products of forward and backward errors are the autocovariances less terms from the two ends,
    so the series is read only once (Vos, A Fast Implementation of Burg's Method, 2013).
    """
    products = 2 * series.size * autocovariances(series, order + 2)
    ends = np.array([series[: order + 2], series[: -order - 3 : -1]])
    a, row = np.ones(1), products[1:2]
    gradient = np.array([products[0] * (1 + _RIDGE) - ends[:, 0] @ ends[:, 0], products[1]])
    filters, variances = [a], [1.0]
    for m in range(1, order + 1):
        a = np.concatenate([a, [0.0]])
        cross, energy = a @ gradient[::-1], a @ gradient
        if not abs(cross) < energy or variances[-1] < _RIDGE:
            break
        reflection = -cross / energy
        a += reflection * a[::-1]
        filters.append(a)
        variances.append(variances[-1] * (1 - reflection**2))
        row = np.concatenate([products[m + 1 : m + 2], row - ends[:, m] @ ends[:, :m]])
        dropped = ends[:, m::-1]
        gradient = np.concatenate([gradient + reflection * gradient[::-1] - dropped @ a @ dropped, [row @ a]])
    return filters, np.array(variances)


def _convolved_in_blocks(series: Array, taps: Array) -> Array:
    """A long "valid" convolution as matrix products, which are several times as fast as numpy.convolve."""
    from scipy.linalg import convolution_matrix

    width = taps.size
    rows = series[: series.size // width * width].reshape(-1, width)
    matrix = convolution_matrix(taps, 2 * width, "valid")[:width].T
    body = rows[:-1] @ matrix[:width]
    body += rows[1:] @ matrix[width:]
    return np.concatenate([body.ravel(), np.convolve(series[body.size :], taps, "valid")])

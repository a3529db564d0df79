"""Autoregressions: Burg's fit, and the scores that give a fit's variance."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from numeric.inputs import Array
from numeric.spectral.filters import divided
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.series import autocovariances

# White noise of this relative power keeps the recursion stable where rounding would not.
_RIDGE = 1e-13


@dataclass(frozen=True)
class Autoregression:
    """The filters of orders 0 to p, each starting with 1, and their errors' relative variances."""

    filters: tuple[Array, ...]
    variances: Array

    @property
    def order(self) -> int:
        return len(self.filters) - 1

    @property
    def exhausts_precision(self) -> bool:
        """Whether what the filter leaves is not far above rounding error."""
        return bool(self.variances[-1] < 1000 * _RIDGE)

    def truncated(self, order: int) -> "Autoregression":
        return Autoregression(self.filters[: order + 1], self.variances[: order + 1])

    def reach(self, frequencies: Frequencies) -> Array:
        """The lag to which the fit reaches at each frequency: the sum of its scores' squared moduli."""
        a = self.filters[-1]
        value, slope = frequencies.transform(np.array([a, np.arange(a.size) * a]))
        return self.order - 2 * (slope / value).real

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

        reciprocal = divided(np.eye(1, length)[0], self.filters[-1])
        return self.score_numerators @ toeplitz(np.eye(1, self.order + 1)[0], reciprocal)


WHITE = Autoregression((np.ones(1),), np.ones(1))


def with_filter(a: Array) -> Autoregression | None:
    """The autoregression whose last filter is a, by Levinson's recursion run backwards; None if unstable."""
    filters, shrinkages = [a], []
    while a.size > 1:
        if not (shrinkage := 1 - a[-1] ** 2) > _RIDGE:
            return None
        a = (a - a[-1] * a[::-1])[:-1] / shrinkage
        filters.append(a)
        shrinkages.append(shrinkage)
    return Autoregression(tuple(filters[::-1]), np.cumprod([1.0, *shrinkages[::-1]]))


def burg(series: Array, order: int) -> Autoregression:
    """Burg's fit of this order, or of a lower one that leaves only rounding error.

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
    return Autoregression(tuple(filters), np.array(variances))

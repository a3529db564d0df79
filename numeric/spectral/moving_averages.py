"""Short ARMA filters a/b that approximate a long autoregression A.

The fit is by weighted null-space fitting (Galrinho, Rojas and Hjalmarsson): b A - a is linear in the
coefficients, and over the last estimate of b it is the error in A. It never reads the series.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from numeric.inputs import Array
from numeric.spectral.autoregression import Autoregression, with_filter
from numeric.spectral.filters import divided

_STEPS = 3
# The long autoregression says little of a trough so narrow that 1/b has not decayed to this by its last lag.
_LARGEST_TAIL = 0.3


class ArmaFit(NamedTuple):
    """A filter a/b, its errors' variance relative to that of the series, and the autoregression a b."""

    regressive: Array
    moving: Array
    variance: float
    product: Autoregression


class ArmaFitter:
    """Fits ARMA filters to one long autoregression."""

    def __init__(self, long: Autoregression) -> None:
        from scipy.linalg import solve_triangular, toeplitz

        self._long = long
        # The filters whiten the series' past, so this takes an error in A to one in the prediction.
        self._root = solve_triangular(long.score_numerators[:, 1:], np.eye(long.order), lower=True).T
        self._delayed = toeplitz(long.filters[-1], np.zeros(long.order + 1))[1:]

    def fits(self, size: int) -> Iterator[ArmaFit]:
        """The stable, invertible fits with this many coefficients, at least one of them in b."""
        for q in range(1, size + 1):
            if fit := self._fit(size - q, q):
                yield fit

    def decays(self, moving: Array, tail: float) -> bool:
        """Whether 1/b has decayed to this fraction by the long autoregression's last lag."""
        # Scaling the delay scales the roots.
        return bool(with_filter(moving / tail ** (np.arange(moving.size) / self._long.order)))

    def _fit(self, p: int, q: int) -> ArmaFit | None:
        terms = np.hstack([self._delayed[:, : q + 1], -np.eye(self._long.order, p)])
        coefficients, weighted = np.ones(1 + q + p), self._root @ terms
        for _ in range(_STEPS):
            coefficients[1:] = np.linalg.lstsq(weighted[:, 1:], -weighted[:, 0])[0]
            moving = coefficients[: q + 1]
            if not self.decays(moving, _LARGEST_TAIL):
                return None
            weighted = self._root @ divided(terms, moving)
        regressive, error = np.append(1, coefficients[q + 1 :]), weighted @ coefficients
        product = with_filter(np.convolve(regressive, moving))
        if product is None:
            return None
        return ArmaFit(regressive, moving, self._long.variances[-1] * (1 + error @ error), product)

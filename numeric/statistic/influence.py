"""A statistic at the sample: its value, its influence functions, and the means of their products."""

import math
from collections.abc import Mapping, Sequence
from functools import cache, cached_property, reduce
from itertools import permutations
from typing import Any

import numpy as np

from numeric.inputs import Array

_ROUNDING = 1e-12  # an influence this small, beside the terms that it is the sum of, is their rounding error


class Influence:
    """The influence functions L, Q and R of orders 1 to 3, in units of the asymptotic standard deviation.

    With f for the centred products of the standardized quantities, L = g'f, Q = g''(f, f) and
    R = g'''(f, f, f). Any leading axes of the quantities are separate samples.
    """

    def __init__(self, table: Mapping[str, Any], quantities: Sequence[Array]) -> None:
        self.n = quantities[0].shape[-1]
        self.table, self.quantities = table, quantities
        means, deviations, standardized = zip(*map(_standardized, quantities), strict=True)
        products = np.stack([_product(standardized, powers) for powers in table["monomials"]], axis=-2)
        self._centred = products - products.sum(axis=-1, keepdims=True) / self.n
        kinds = {
            "mean": lambda powers: means[powers.index(1)],
            "deviation": lambda powers: deviations[powers.index(1)],
            "moment": lambda powers: _product(standardized, powers).sum(axis=-1) / self.n,
        }
        self._parameters = [kinds[kind](powers) for kind, powers in table["moments"].values()]
        self._derivatives = np.array(np.broadcast_arrays(*table["derivatives"](*self._parameters), means[0]))
        self._derivatives[-1] = 0  # for the derivatives that the table leaves out
        self.estimate = self._derivatives[0]
        if not all(deviation.all() for deviation in deviations):
            self.estimate = np.where(self._needs_variation(deviations), np.nan, self.estimate)
        self.is_defined = np.isfinite(self._derivatives).all(axis=0) & ~np.isnan(self.estimate)

        gradient = self._tensor(1)
        size = np.abs(gradient).max(axis=-1, keepdims=True)
        values = ((gradient / size)[..., None, :] @ self._centred)[..., 0, :]
        spread = np.sqrt(np.vecdot(values, values) / self.n)
        self.varies = spread > _ROUNDING
        self._deviation = size[..., 0] * spread
        self.standard_error = self._deviation / math.sqrt(self.n)
        self._values = values / spread[..., None]

    def _needs_variation(self, deviations: Sequence[Array]) -> Array:
        """Whether the statistic depends on a standardized moment of a constant, which is 0/0."""
        moved = [
            value
            + (kind == "moment") * np.any([d == 0 for d, k in zip(deviations, powers, strict=True) if k], 0)
            for value, (kind, powers) in zip(self._parameters, self.table["moments"].values(), strict=True)
        ]
        return self.table["derivatives"](*moved)[0] != self.estimate

    def _tensor(self, rank: int) -> Array:
        """The derivatives of one order, along the last axes."""
        places = _places(self.table["positions"], len(self.table["monomials"]), rank)
        return self._derivatives.transpose((*range(1, self._derivatives.ndim), 0))[..., places]

    @cached_property
    def _hessian(self) -> Array:
        return self._tensor(2) / self._deviation[..., None, None]

    @cached_property
    def _direction(self) -> Array:
        """The mean of f L."""
        return np.vecdot(self._centred, self._values[..., None, :]) / self.n

    @cached_property
    def _own(self) -> Array:
        """Q(x, x) at each observation x."""
        return (self._hessian @ self._centred * self._centred).sum(axis=-2)

    @cached_property
    def _crossed(self) -> Array:
        """The mean over y of Q(x, y) L(y), at each observation x."""
        return (self._direction[..., None, :] @ self._hessian @ self._centred)[..., 0, :]

    @cached_property
    def first_brackets(self) -> tuple[Array, ...]:
        """The skewness, the trace and the curvature: the means of L**3, Q(x, x) and L(x) L(y) Q(x, y)."""
        sums = (
            np.vecdot(self._values**2, self._values),
            self._own.sum(-1),
            np.vecdot(self._crossed, self._values),
        )
        return tuple(total / self.n for total in sums)

    @cached_property
    def kurtosis(self) -> Array:
        """The mean of L**4."""
        squares = self._values**2
        return np.vecdot(squares, squares) / self.n

    def jackknife_ratio(self) -> Array:
        """The jackknife's standard error over the plug-in one, by Taylor's series for leaving one out."""
        changes = self._values - (self._own - self.first_brackets[1][..., None]) / (2 * (self.n - 1))
        return np.sqrt(np.vecdot(changes, changes) / (self.n - 1))

    @cached_property
    def second_brackets(self) -> tuple[Array, ...]:
        """The seven more that order 2 needs, in the order in which the generated terms take them."""
        squares, direction = self._values**2, self._direction
        covariance = self._centred @ self._centred.mT / self.n
        spread = self._hessian @ covariance
        third = np.vecdot(self._tensor(3), direction[..., None, None, :]) / self._deviation[..., None, None]
        return (
            self.kurtosis,
            np.vecdot(self._values, self._own) / self.n,
            np.vecdot(squares, self._crossed) / self.n,
            (spread * spread.mT).sum(axis=(-2, -1)),
            np.vecdot(self._crossed, self._crossed) / self.n,
            (third * covariance).sum(axis=(-2, -1)),
            np.vecdot(np.vecdot(third, direction[..., None, :]), direction),
        )


def _standardized(values: Array) -> tuple[Array, Array, Array]:
    """The mean, the standard deviation and the standard scores; for a constant, these last are zeros."""
    n, origin = values.shape[-1], values[..., :1]
    scores = values - origin  # exact for data with a large offset, and zero for a constant
    offset = scores.sum(axis=-1, keepdims=True) / n
    scores -= offset
    size = np.abs(scores).max(axis=-1, keepdims=True)
    scores /= size + (size == 0)  # so that the squares neither overflow nor vanish
    spread = np.sqrt(np.vecdot(scores, scores) / n)[..., None]
    scores /= spread + (size == 0)
    return (origin + offset)[..., 0], (size * spread)[..., 0], scores


def _product(scores: Sequence[Array], powers: Sequence[int]) -> Array:
    return reduce(np.multiply, (z for z, power in zip(scores, powers, strict=True) for _ in range(power)))


@cache
def _places(positions: tuple[tuple[int, ...], ...], size: int, rank: int) -> Any:
    """For each entry of a symmetric tensor, where it is among the derivatives; -1 if it is zero."""
    places = np.full((size,) * rank, -1)
    for place, position in enumerate(positions):
        for index in permutations(position) if len(position) == rank else ():
            places[index] = place
    return places

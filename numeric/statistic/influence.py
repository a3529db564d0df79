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
        self.table, self.quantities = table, quantities
        *batch, self.n = quantities[0].shape
        means, deviations, scores = zip(*map(_standardized, quantities), strict=True)
        self._centred = np.empty((*batch, len(table["monomials"]), self.n))
        for row, powers in enumerate(table["monomials"]):
            self._centred[..., row, :] = _product(scores, powers)
        self._centred -= self._centred.sum(axis=-1, keepdims=True) / self.n

        kinds = {
            "mean": lambda powers: means[powers.index(1)],
            "deviation": lambda powers: deviations[powers.index(1)],
            "moment": lambda powers: _product(scores, powers).sum(axis=-1) / self.n,
        }
        parameters = [kinds[kind](powers) for kind, powers in table["moments"].values()]
        values = table["derivatives"](*parameters)
        self.estimate = values[0]
        # Along the last axis, with a zero at the end for those that the table leaves out.
        self._derivatives = np.array([*values, 0 * means[0]]).transpose(*range(1, len(batch) + 1), 0)
        self.is_defined = np.isfinite(self._derivatives).all(axis=-1)
        if any(map(np.count_nonzero, (deviation == 0 for deviation in deviations))):
            self.is_defined &= self._ignores_constants(parameters, deviations)

        gradient = self._tensor(1)
        size = abs(gradient).max(axis=-1)
        first = _combined(gradient / size[..., None], self._centred)
        spread = np.sqrt(self._mean(first, first))
        self.varies = spread > _ROUNDING
        self._deviation, self._first = size * spread, first / spread[..., None]
        self._squares = self._first * self._first
        self.standard_error = self._deviation / math.sqrt(self.n)

        self._hessian = self._tensor(2) / self._deviation[..., None, None]
        self._direction = self._mean(self._centred, self._first[..., None, :])
        bent = self._hessian @ self._centred
        self._own = (bent * self._centred).sum(axis=-2)  # Q(x, x)
        self._crossed = _combined(self._direction, bent)  # the mean over y of Q(x, y) L(y)
        self.kurtosis = self._mean(self._squares, self._squares)
        self.first_brackets = (
            self._mean(self._squares, self._first),  # the skewness
            self._own.sum(axis=-1) / self.n,  # the trace
            self._mean(self._crossed, self._first),  # the curvature
        )

    @cached_property
    def second_brackets(self) -> tuple[Array, ...]:
        """The seven more that order 2 needs, in the order in which the generated terms take them."""
        covariance = self._centred @ self._centred.mT / self.n
        spread, direction = self._hessian @ covariance, self._direction
        third = np.vecdot(self._tensor(3), direction[..., None, None, :]) / self._deviation[..., None, None]
        return (
            self.kurtosis,
            self._mean(self._first, self._own),
            self._mean(self._squares, self._crossed),
            (spread * spread.mT).sum(axis=(-2, -1)),
            self._mean(self._crossed, self._crossed),
            (third * covariance).sum(axis=(-2, -1)),
            np.vecdot(_combined(direction, third), direction),
        )

    def jackknife_ratio(self) -> Array:
        """The jackknife's standard error over the plug-in one, by Taylor's series for leaving one out."""
        changes = self._first - (self._own - self.first_brackets[1][..., None]) / (2 * (self.n - 1))
        return np.sqrt(np.vecdot(changes, changes) / (self.n - 1))

    def _ignores_constants(self, parameters: Sequence[Array], deviations: Sequence[Array]) -> Any:
        """Whether the statistic is the same whatever stands for a constant's standardized moments, 0/0."""
        moved = []
        for value, (kind, powers) in zip(parameters, self.table["moments"].values(), strict=True):
            constant = [each == 0 for each, power in zip(deviations, powers, strict=True) if power]
            moved.append(value + np.any(constant, axis=0) / 2 if kind == "moment" else value)
        return self.table["derivatives"](*moved)[0] == self.estimate

    def _tensor(self, rank: int) -> Array:
        """The derivatives of one order, along the last axes."""
        return self._derivatives.take(_places(self.table["positions"], self._centred.shape[-2], rank), -1)

    def _mean(self, left: Array, right: Array) -> Array:
        """The mean of a product, over the observations."""
        return np.vecdot(left, right) / self.n


def _standardized(values: Array) -> tuple[Array, Array, Array]:
    """The mean, the standard deviation and the standard scores; for a constant, these last are zeros."""
    n = values.shape[-1]
    scores = values - values[..., :1]  # exact for data with a large offset, and zero for a constant
    mean = values.sum(axis=-1) / n
    scores -= (scores.sum(axis=-1) / n)[..., None]
    size = abs(scores).max(axis=-1)
    is_constant = size == 0
    scores /= (size + is_constant)[..., None]  # so that the squares neither overflow nor vanish
    spread = np.sqrt(np.vecdot(scores, scores) / n)
    scores /= (spread + is_constant)[..., None]
    return mean, size * spread, scores


def _product(scores: Sequence[Array], powers: Sequence[int]) -> Array:
    return reduce(np.multiply, (z for z, power in zip(scores, powers, strict=True) for _ in range(power)))


def _combined(weights: Array, rows: Array) -> Array:
    return (weights[..., None, :] @ rows)[..., 0, :]


@cache
def _places(positions: tuple[tuple[int, ...], ...], size: int, rank: int) -> Any:
    """For each entry of a symmetric tensor, where it is among the derivatives; -1 if it is zero."""
    places = np.full((size,) * rank, -1)
    for place, position in enumerate(positions):
        for index in permutations(position) if len(position) == rank else ():
            places[index] = place
    return places

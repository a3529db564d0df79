"""A function of the roots of estimating equations, at other means than the sample's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from numeric.inputs import Array
from numeric.statistic.estimator import ShiftedEstimate
from numeric.statistic.system import Function
from numeric.symmetry import symmetric_places


@dataclass(frozen=True)
class Statistic:
    """A function of the unknowns, which lie along the last axis of a point or a direction."""

    functions: Sequence[Function]
    fractions: Sequence[float]

    def value(self, point: Array) -> Array:
        return self.along(point)()

    def along(self, point: Array) -> Callable[..., Array]:
        """Its derivative along some directions."""

        def derivative(*directions: Array) -> Array:
            parts = (part for each in (point, *directions) for part in np.moveaxis(each, -1, 0))
            return self.functions[len(directions)](*self.fractions, *parts)[0]

        return derivative


def symmetric(derivative: Callable[..., Array], axes: Array, order: int) -> Array:
    """The derivatives along each choice of the columns of `axes`, with a last axis for each order."""
    size = axes.shape[-1]
    choices, places = combinations_with_replacement(range(size), order), symmetric_places(size, order)
    return np.stack([derivative(*(axes[..., i] for i in choice)) for choice in choices], axis=-1)[..., places]


@dataclass(frozen=True)
class ShiftedRoot(ShiftedEstimate):
    """The fields are as in `Root`. The root is taken to be linear in the shifts, but for the jackknife.

    A gradient can vanish only through the function, since that of a root is a row of an inverse.
    """

    statistic: Statistic
    point: Array
    axes: Array
    errors: Array
    slope_errors: Array
    curvature: Array

    def __getitem__(self, index: Any) -> "ShiftedRoot":
        fields = self.point, self.axes, self.errors, self.slope_errors, self.curvature
        return ShiftedRoot(self.statistic, *(field[index] for field in fields))

    def value(self, shifts: Array) -> Array:
        return self.statistic.value(self._moved(shifts))

    def left_out(self, shifts: Array) -> Array:
        """Chebyshev's step, with the Jacobian of the rows that are left. For linear equations it is exact."""
        jacobian = np.eye(self.point.shape[-1]) + np.vecdot(self.slope_errors, shifts[..., None, None, :])
        is_regular = np.linalg.det(jacobian) > 1e-8
        inverse = np.linalg.inv(np.where(is_regular[..., None, None], jacobian, np.eye(jacobian.shape[-1])))
        step = -np.vecdot(inverse, np.vecdot(self.errors, shifts[..., None, :])[..., None, :])
        bend = np.vecdot(np.vecdot(self.curvature, step[..., None, None, :]), step[..., None, :]) / 2
        step -= np.vecdot(inverse, bend[..., None, :])
        return np.where(
            is_regular, self.statistic.value(self.point + np.vecdot(self.axes, step[..., None, :])), np.nan
        )

    def slopes(self, shifts: Array) -> tuple[Array, Array]:
        gradient, hessian = self._derivatives(shifts)
        return -np.vecdot(self.errors.mT, gradient[..., None, :]), self.errors.mT @ hessian @ self.errors

    def steepness(self, shifts: Array) -> Array:
        gradient, hessian = self._derivatives(shifts)
        return abs(gradient).max(axis=-1) / abs(hessian).max(axis=(-2, -1))

    def _moved(self, shifts: Array) -> Array:
        return self.point - np.vecdot(self.axes @ self.errors, shifts[..., None, :])

    def _derivatives(self, shifts: Array) -> list[Array]:
        return [symmetric(self.statistic.along(self._moved(shifts)), self.axes, order) for order in (1, 2)]

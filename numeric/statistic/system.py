"""Estimating equations on a batch of data, and coordinates in which they are well conditioned."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypedDict

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array

Function = Callable[..., tuple[Array, ...]]

# The least singular value of the rows' Jacobians, over the greatest. It is about a covariate's spread over
# its offset, and where regressors are collinear it is a rounding error.
_COLLINEAR = 1e-11
_SINGULAR = 1e-9  # the same for the mean of those Jacobians, once they are orthogonal
_RESOLUTION = 1e-9  # the least unit, beside the unknowns, whose rounding is then 1e-7 units at most


class SystemTable(TypedDict):
    """An INTERVAL's "system"; `expansions.statistics.equation_table` writes it."""

    unknowns: tuple[str, ...]
    starts: tuple[tuple[int, ...], ...]
    is_unique: bool
    is_linear: bool
    positive: tuple[int, ...]
    equations: tuple[tuple[Function, ...], ...]
    statistic: tuple[Function, ...]


class Frame(NamedTuple):
    """The unknowns move by `axes` @ t, and the equations are combined by `mixing`. One row to a problem.

    Where the frame `is_regular`, the Jacobian is then the identity; and the terms' spread is 1, unless it is
    only rounding error, where they are `exact`.
    """

    axes: Array
    mixing: Array
    is_regular: NDArray[np.bool_]
    exact: NDArray[np.bool_]


@dataclass(frozen=True)
class System:
    """Each sample's `columns`, and its `weights` that add up to 1. These have a row for each problem."""

    table: SystemTable
    columns: Sequence[Sequence[Array]]
    weights: Sequence[Array]
    fractions: Sequence[float]

    def at(self, rows: Any) -> "System":
        """Some of the problems."""
        columns = [[column[rows] for column in sample] for sample in self.columns]
        return System(self.table, columns, [weights[rows] for weights in self.weights], self.fractions)

    def terms(self, point: Array, mixing: Array | None, *directions: Array) -> Iterator[Array]:
        """For each sample, the equations' terms or a derivative of them, as (problem, equation, row)."""
        arguments = [part for each in (point, *directions) for part in each.T[..., None]]
        for functions, columns, weights in zip(
            self.table["equations"], self.columns, self.weights, strict=True
        ):
            values = np.stack(functions[len(directions)](*columns, *self.fractions, *arguments), axis=1)
            if not weights.all():  # a row that a resample lacks may overflow at its root
                values = np.where(weights[:, None] > 0, values, 0)
            yield values if mixing is None else mixing @ values

    def mean(self, point: Array, mixing: Array | None, *directions: Array) -> Array:
        """The equations, or a derivative of them."""
        each = zip(self.terms(point, mixing, *directions), self.weights, strict=True)
        return np.sum([np.vecdot(terms, weights[:, None]) for terms, weights in each], axis=0)

    def jacobian(self, point: Array, mixing: Array | None, axes: Array) -> Array:
        """Along the columns of `axes`."""
        return np.stack([self.mean(point, mixing, axis) for axis in np.moveaxis(axes, -1, 0)], axis=-1)

    def leverage(self, point: Array, frame: Frame) -> Array:
        """The mean square of each row's share of the Jacobian: large at a root that an outlier makes."""
        slopes = (
            self.terms(point, frame.mixing[:, k, None], frame.axes[..., k]) for k in range(point.shape[-1])
        )
        traces = (sum(part[:, 0] for part in parts) for parts in zip(*slopes, strict=True))
        return np.sum(
            [np.vecdot(t * t, weights) for t, weights in zip(traces, self.weights, strict=True)], axis=0
        )

    def frame(self, point: Array) -> Frame:
        """Make the rows' Jacobians orthogonal, and only then average them.

        Their mean has the square of their condition, as the normal equations of least squares have.
        """
        size, roots = point.shape[-1], np.sqrt(np.concatenate(self.weights, axis=-1))[:, None]
        units = np.broadcast_to(np.eye(size)[:, None], (size, *point.shape))
        slopes = np.stack(
            [np.concatenate([*self.terms(point, None, u)], axis=-1) * roots for u in units], axis=2
        )
        is_finite = np.isfinite(slopes).all(axis=(1, 2, 3))
        slopes[~is_finite] = 0
        left, right = _balanced(abs(slopes).max(axis=-1))
        slopes *= (left[:, :, None] * right[:, None])[..., None]
        rows, rows_condition = _whitening(slopes)
        columns, columns_condition = _whitening(slopes.swapaxes(1, 2))
        mixing, axes = rows * left[:, None], (columns * right[:, None]).mT

        jacobian = np.nan_to_num(self.jacobian(point, mixing, axes), posinf=0, neginf=0)
        values = np.linalg.svd(jacobian, compute_uv=False)
        is_regular = is_finite & (np.minimum(rows_condition, columns_condition) > _COLLINEAR)
        is_regular &= values[:, -1] > _SINGULAR * np.maximum(values[:, 0], 1)
        mixing[is_regular] = np.linalg.solve(jacobian[is_regular], mixing[is_regular])
        spread = np.linalg.norm(np.concatenate([*self.terms(point, mixing)], axis=-1) * roots, axis=-1)
        inverse = np.linalg.inv(columns).mT / right[:, None]
        floor = _RESOLUTION * np.vecdot(abs(inverse), abs(point)[:, None])
        unit = np.fmax(spread, floor)
        unit[~np.isfinite(unit) | (unit == 0)] = 1
        return Frame(axes * unit[:, None], mixing / unit[..., None], is_regular, spread <= 1e-5 * floor)


def _balanced(sizes: Array) -> tuple[Array, Array]:
    """Factors for the rows and for the columns that leave 1 as the largest entry of each."""
    left = 1 / np.where((largest := sizes.max(axis=2)) > 1e-300, largest, 1)
    right = 1 / np.where((largest := (sizes * left[..., None]).max(axis=1)) > 1e-300, largest, 1)
    return left, right


def _whitening(slopes: Array) -> tuple[Array, Array]:
    """What makes the slices along the second axis orthonormal; and the reciprocal of their condition."""
    triangle = np.linalg.qr(slopes.reshape(*slopes.shape[:2], -1).mT, mode="r")
    _, values, vectors = np.linalg.svd(triangle)
    condition = np.nan_to_num(values[:, -1] / values[:, 0])
    values = np.where(values > _COLLINEAR * values[:, :1], values, np.maximum(values[:, :1], 1))
    return vectors / values[..., None], condition

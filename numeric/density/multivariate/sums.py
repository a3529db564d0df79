"""Sums of the standard normal density in several dimensions: direct, or from a lattice."""

from collections.abc import Iterator
from functools import reduce
from itertools import product

import numpy as np

from numeric.density.kernels import named_kernel
from numeric.density.sums import BLOCK, slices
from numeric.inputs import Array

MAX_PAIRS = 4_000_000_000  # of a point and a value near it, in one direct sum
_REACH = 7.0  # in any coordinate, past which the kernel is under 1e-10 of its peak
_POINTS_AT_ONCE = 128
_FINEST_STEP = 1 / 8
_USUAL_NODES, _MOST_NODES = 2**21, 2**24
_TRIMS = (0, 1e-5, 1e-4, 1e-3, 1e-2, 0.05, 0.15)  # shares of the values to leave beyond each end of an axis


def direct_sums(values: Array, masses: Array, points: Array) -> Array:
    """The sum of mass phi(point - value), over the values within reach of each point."""
    _check_work(values, points)
    sums = np.zeros(len(points))
    # A group of points is halved until it is compact, and at each step drops the values out of its reach.
    groups = [(np.arange(len(points)), values, masses)] if len(points) else []
    while groups:
        group, values, masses = groups.pop()
        at = points[group]
        near = _near(values, at)
        values, masses, sides = _rows(values, near), masses[near], np.ptp(at, axis=0)
        if len(group) * len(values) <= 4 * BLOCK or (len(group) <= _POINTS_AT_ONCE and sides.max() < _REACH):
            sums[group] = _all_pairs(values, masses, at)
        else:
            halves = np.array_split(group[np.argsort(at[:, sides.argmax()])], 2)
            groups += [(half, values, masses) for half in halves]
    return sums


def _all_pairs(values: Array, masses: Array, points: Array) -> Array:
    from scipy.spatial.distance import cdist

    sums = np.zeros(len(points))
    for part in slices(len(values), max(1, 4 * BLOCK // len(points))):
        squares = cdist(points, np.ascontiguousarray(values[part]), "sqeuclidean")
        np.minimum(squares, 1000, out=squares)  # exp is slow where it underflows
        sums += np.exp(np.multiply(squares, -0.5, out=squares), out=squares) @ masses[part]
    return named_kernel().function(0.0) ** values.shape[1] * sums


def _near(values: Array, points: Array) -> np.ndarray:
    return ((values >= points.min(axis=0) - _REACH) & (values <= points.max(axis=0) + _REACH)).all(axis=1)


def _check_work(values: Array, points: Array) -> None:
    if len(points) * len(values) <= MAX_PAIRS:
        return
    some = points[:: 1 + len(points) // 64]
    pairs = len(points) * np.mean([_near(values, point[None]).sum() for point in some])
    if pairs > MAX_PAIRS:
        raise ValueError(
            f"in {values.shape[1]} dimensions this needs about {pairs:.1e} kernel values, more than the "
            f"limit of {MAX_PAIRS:.0e}; use fewer points or rows, or the plain estimator with binning"
        )


def binned_sums(values: Array, masses: Array, points: Array, coarsest: float) -> Array:
    """The same from a lattice over the bulk of the values, with steps of at most `coarsest`.

    Points that the lattice does not serve are summed directly.
    """
    sums, served = np.empty(len(points)), np.zeros(len(points), dtype=bool)
    least, greatest = values.min(axis=0), values.max(axis=0)
    if box := _box(values, coarsest):
        low, high, step = box
        # Values beyond an end of the lattice would be missed by the points within reach of that end.
        inner = low + _REACH * (low > least), high - _REACH * (high < greatest)
        served = ((points >= inner[0]) & (points <= inner[1])).all(axis=1)
        if served.any():
            kept = ((values >= low) & (values <= high)).all(axis=1)
            sums[served] = _from_lattice(
                _rows(values, kept) - low, masses[kept], _rows(points, served) - low, high - low, step
            )
    sums[~served] = direct_sums(values, masses, points[~served])
    return sums


def _rows(table: Array, chosen: np.ndarray) -> Array:
    """Some rows, with each column still together in memory."""
    return table.T.compress(chosen, axis=1).T


def _box(values: Array, coarsest: float) -> tuple[Array, Array, float] | None:
    """The corners and the step of the widest lattice that is not too large."""
    ordered = np.sort(values, axis=0)
    for trim in _TRIMS:
        low, high = ordered[int(trim * len(values))], ordered[-1 - int(trim * len(values))]
        for step in np.geomspace(_FINEST_STEP, coarsest, 9):
            nodes = np.log((high - low) / step + 2).sum()
            if nodes <= np.log(_USUAL_NODES if step < 0.99 * coarsest else _MOST_NODES):
                return low, high, step
    return None


def _from_lattice(values: Array, masses: Array, points: Array, sides: Array, step: float) -> Array:
    from scipy import ndimage

    shape = tuple((sides / step).astype(int) + 2)
    lattice = np.zeros(np.prod(shape))
    for nodes, shares in _corners(values / step, shape):
        np.add.at(lattice, nodes, shares * masses)
    # Sharing a value between nodes, and interpolating, each add a variance of step**2/6 on average.
    width = np.sqrt(1 - step**2 / 3) / step
    smooth = ndimage.gaussian_filter(
        lattice.reshape(shape), width, mode="constant", radius=int(_REACH / step)
    )
    return ndimage.map_coordinates(smooth, points.T / step, order=1) / step ** len(shape)


def _corners(positions: Array, shape: tuple[int, ...]) -> Iterator[tuple[np.ndarray, Array]]:
    """For each corner of a cell, every value's node there and its share."""
    cells = positions.T.astype(np.intp)
    first, upper = np.ravel_multi_index(tuple(cells), shape), positions.T - cells
    for corner in product((0, 1), repeat=len(shape)):
        shares = [share if side else 1 - share for side, share in zip(corner, upper, strict=True)]
        yield first + np.ravel_multi_index(corner, shape), reduce(np.multiply, shares)

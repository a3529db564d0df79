"""Sums of the standard normal density in several dimensions: direct, or from a lattice."""

from collections.abc import Iterator
from functools import reduce
from itertools import product

import numpy as np

from numeric.density.kernels import named_kernel
from numeric.density.sums import BLOCK, slices
from numeric.inputs import Array, Mask
from numeric.limits import MAX_PAIRS

_REACH = 7.0  # in any coordinate, past which the kernel is under 1e-10 of its peak
_POINTS_AT_ONCE = 128
_CHEAP_PAIRS = 200_000_000
_FINEST_STEP, _STEPS = 1 / 8, (0.4, 0.7, 1.0)  # in bandwidths
_USUAL_NODES, _MOST_NODES = 2**21, 2**24
_FEW_VALUES = 64  # beyond each end of an axis, which cost little to sum directly
_TRIMS = (0, 1e-3, 4e-3, 0.015, 0.06)  # shares of the values to leave there, if need be


def direct_sums(values: Array, masses: Array, points: Array) -> Array:
    """The sum of mass phi(point - value), over the values within reach of each point."""
    if (pairs := _pairs(values, points)) > MAX_PAIRS:
        raise ValueError(
            f"in {values.shape[1]} dimensions this needs about {pairs:.1e} kernel values, more than the "
            f"limit of {MAX_PAIRS:.0e}; use fewer points or rows, or the plain estimator with binning"
        )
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


def _near(values: Array, points: Array) -> Mask:
    return ((values >= points.min(axis=0) - _REACH) & (values <= points.max(axis=0) + _REACH)).all(axis=1)


def _pairs(values: Array, points: Array) -> float:
    """About how many pairs a direct sum takes, or where that is surely few, a bound."""
    if len(points) * len(values) <= _CHEAP_PAIRS:
        return len(points) * len(values)
    some = points[:: 1 + len(points) // 32]
    return len(points) * float(np.mean([_near(values, point[None]).sum() for point in some]))


def binned_sums(values: Array, masses: Array, points: Array, *, rough: bool = False) -> Array:
    """The same from a lattice over the bulk of the values; the points outside it are summed directly.

    With `rough`, the lattice may be as coarse as the kernel is wide, if no finer one will do.
    """
    least, greatest = values.min(axis=0), values.max(axis=0)
    best, least_work = None, np.inf
    for low, high, step in _lattices(values, _STEPS if rough else _STEPS[:1]):
        # Values beyond an end of the lattice would be missed by the points within reach of that end.
        inner = low + _REACH * (low > least), high - _REACH * (high < greatest)
        served = ((points >= inner[0]) & (points <= inner[1])).all(axis=1)
        if served.any() and (work := _pairs(values, points[~served])) < least_work:
            best, least_work = (low, high, step, served), work
        if least_work <= _CHEAP_PAIRS:
            break
    if best is None:
        return direct_sums(values, masses, points)
    low, high, step, served = best
    kept, sums = ((values >= low) & (values <= high)).all(axis=1), np.empty(len(points))
    sums[~served] = direct_sums(values, masses, points[~served])
    sums[served] = _from_lattice(
        _rows(values, kept) - low, masses[kept], _rows(points, served) - low, high - low, step
    )
    return sums


def _rows(table: Array, chosen: Mask | np.bool_) -> Array:
    """Some rows, with each column still together in memory."""
    return table.T.compress(chosen, axis=1).T


def _lattices(values: Array, coarsest_steps: tuple[float, ...]) -> Iterator[tuple[Array, Array, float]]:
    """The corners and steps of lattices that are not too large, the best first."""
    ordered, n = np.sort(values, axis=0), len(values)
    for coarsest, trim in product(coarsest_steps, _TRIMS):
        left_out = max(int(trim * n), min(_FEW_VALUES, n // 16))
        low = np.maximum(ordered[left_out] - _REACH, ordered[0])
        high = np.minimum(ordered[-1 - left_out] + _REACH, ordered[-1])
        for step in np.geomspace(_FINEST_STEP, coarsest, 9):
            nodes = np.log((high - low) / step + 2).sum()
            if nodes <= np.log(_USUAL_NODES if step < 0.99 * coarsest else _MOST_NODES):
                yield low, high, step
                break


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

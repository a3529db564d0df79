"""Invert a pivot that has no closed inverse, for many estimates at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from numeric.inputs import Array
from numeric.roots import roots_between

# Distances from the estimate, in units of about one half-width: close steps nearby, long ones far away.
_DISTANCES = 2.0 ** np.concatenate([np.arange(-1, 4, 0.25), np.arange(4, 16), np.arange(16, 68, 4)])
_SQUARE_ROOTS_FROM_TINY_TO_ONE = 12
_MARGIN = 1e-6
_BLOCK = 8192


@dataclass(frozen=True)
class SolvedLimit:
    """The first theta, going from the estimate toward ``end``, where abs(pivot(estimate, theta)) = c.

    >>> SolvedLimit(lambda t, theta: (t - theta) / theta, abs, end=0.0)(np.array([3.0]), np.array([0.5]))
    array([2.])
    """

    pivot: Callable[[Array, Array], Array]
    sd: Callable[[Array], Array]
    end: float

    def __call__(self, estimate: Array, c: Array) -> Array:
        return _once_each(self._solve, estimate, c)

    def resumes_at(self, estimate: Array, c: Array, limit: Array) -> Array:
        """A theta beyond the limit that the pivot accepts again, or NaN where a scan finds none."""
        with np.errstate(all="ignore"):
            return _once_each(self._scan, estimate, c, limit)

    def _solve(self, t: Array, c: Array) -> Array:
        limit = np.where(c > 0, self.end, t)
        inside, outside = self._bracket(t, c)
        found = ~np.isnan(outside)
        if found.any():
            low, high = np.sort([inside[found], outside[found]], axis=0)
            limit[found] = roots_between(self._excess, low, high, t[found], c[found])
        return limit

    def _scan(self, t: Array, c: Array, limit: Array) -> Array:
        again, going = np.full(t.shape, np.nan), np.flatnonzero((limit != self.end) & (limit != t))
        for multiple in _DISTANCES:
            theta = self._advance(limit[going], np.abs(limit - t)[going] * multiple / 8)
            accepted = (self._excess(theta, t[going], c[going]) < -_MARGIN) & (theta != self.end)
            again[going[accepted]] = theta[accepted]
            going = going[~accepted]
        return again

    def _excess(self, theta: Array, t: Array, c: Array) -> Array:
        """Negative inside the region and positive outside, but finite: the pivot need not be at an edge."""
        ratio = np.where(theta == t, 0, np.abs(self.pivot(t, theta)) / c)
        return np.fmin(ratio, 4) - 1

    def _bracket(self, t: Array, c: Array) -> tuple[Array, Array]:
        """The last place tried that is inside the region and the first that is not (NaN if none)."""
        inside, outside, unit = t.copy(), np.full(t.shape, np.nan), self._half_width(t, c)
        going = np.flatnonzero((t != self.end) & (c > 0) & np.isfinite(c) & np.isfinite(t))
        for multiple in _DISTANCES:
            if not going.size:
                break
            theta = self._advance(t[going], unit[going] * multiple)
            left = self._excess(theta, t[going], c[going]) >= 0
            outside[going[left]], inside[going[~left]] = theta[left], theta[~left]
            going = going[~left]
        return inside, outside

    def _half_width(self, t: Array, c: Array) -> Array:
        """c sd(t); or on an edge, where that is 0, roughly the distance d that solves d = c sd(t + d)."""
        smallest = np.maximum(4 * np.abs(np.spacing(t)), 1e-150)
        width = c * self.sd(t)
        edge = np.flatnonzero(width == 0)
        for _ in range(_SQUARE_ROOTS_FROM_TINY_TO_ONE if edge.size else 0):
            width[edge] = c[edge] * self.sd(self._advance(t[edge], np.fmax(width[edge], smallest[edge])))
        return np.fmax(width, smallest)

    def _advance(self, start: Array, distance: Array) -> Array:
        """Move toward the end by about this distance, slowing so as never to pass it."""
        gap = self.end - start
        theta = start + np.sign(gap) * distance / (1 + distance / np.abs(gap))
        return np.clip(theta, np.minimum(start, self.end), np.maximum(start, self.end))


def _once_each(function: Callable[..., Array], *arrays: Array) -> Array:
    """Apply a costly function to each distinct row of the arrays, a block at a time: counts repeat."""
    columns = np.broadcast_arrays(*arrays)
    order = np.lexsort([column.ravel() for column in columns])
    rows = np.stack([column.ravel()[order] for column in columns])
    new = np.ones(order.size, dtype=bool)
    new[1:] = (rows[:, 1:] != rows[:, :-1]).any(axis=0)
    blocks = np.array_split(rows[:, new], 1 + int(new.sum()) // _BLOCK, axis=1)
    values = np.empty(order.size)
    values[order] = np.concatenate([function(*block) for block in blocks])[np.cumsum(new) - 1]
    return values.reshape(columns[0].shape)

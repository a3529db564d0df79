"""Where a curve falls, and the increasing curve that takes the same values."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.polynomial import HermiteE, Polynomial
from scipy import special

from numeric.inputs import Array
from numeric.roots import root_between

REACH = 37.0  # standard deviations; beyond them the normal tail is too small for a float
_STEP = 1 / 512

Curve = Callable[[Array], Array]
Span = tuple[float, float]


def negative_spans(polynomial: Polynomial | HermiteE) -> list[Span]:
    """The intervals on which a polynomial is negative. One that passes the reach is taken as unbounded."""
    matters = np.abs(polynomial.coef) * REACH ** np.arange(len(polynomial.coef)) > 1e-18
    polynomial = polynomial.cutdeg(int(np.flatnonzero(matters).max(initial=0)))
    # The roots find narrow intervals, and the grid makes up for any that they place badly.
    roots = np.sort(polynomial.roots().real).clip(-REACH, REACH)
    places = np.union1d(np.arange(-REACH, REACH + 0.1, 0.125), (roots[1:] + roots[:-1]) / 2)
    negative = polynomial(places) < 0
    changes = np.flatnonzero(negative[1:] != negative[:-1])
    ends = [root_between(polynomial, places[i], places[i + 1]) for i in changes]
    return list(pairwise([-np.inf, *ends, np.inf]))[0 if negative[0] else 1 :: 2]


class Rearranged:
    """The increasing rearrangement of a curve (Chernozhukov, Fernández-Val and Galichon 2010).

    It reaches a level at the place below which there is as much measure as the curve spends under that level.
    The measure is length, or for a quantile in terms of z the normal probability.
    """

    def __init__(self, curve: Curve, falling: list[Span], *, normal: bool) -> None:
        from scipy.interpolate import PchipInterpolator

        turns = np.union1d(np.clip(falling, -REACH, REACH), [-REACH, REACH])
        grid = np.union1d(np.arange(-REACH, REACH, _STEP), turns)
        values = curve(grid)
        levels = np.unique(values)
        measure = _probability if normal else _length
        below = np.zeros_like(levels)
        for start, stop in pairwise(np.searchsorted(grid, turns)):
            upwards = 1 if values[stop] >= values[start] else -1
            places, heights = grid[start : stop + 1][::upwards], values[start : stop + 1][::upwards]
            below += measure(places[0], np.interp(levels, np.maximum.accumulate(heights), places))
        places = special.ndtri(below.clip(0, 1)).clip(-REACH, REACH) if normal else below - REACH
        places = np.maximum.accumulate(places)
        _, apart = np.unique(np.round(places / _STEP * 4), return_index=True)
        self._span = places[apart[0]], places[apart[-1]]
        with np.errstate(over="ignore", divide="ignore"):  # slopes in the far tail are tiny
            self._spline = PchipInterpolator(places[apart], levels[apart])

    def __call__(self, places: Array, derivative: int = 0) -> Array:
        return self._spline(np.clip(places, *self._span), derivative)


def _length(start: float, stop: Array) -> Array:
    return np.abs(stop - start)


def _probability(start: float, stop: Array) -> Array:
    side = -1 if start > 0 else 1  # subtract small tail areas, not numbers near 1
    return np.abs(special.ndtr(side * stop) - special.ndtr(side * start))

"""Where each row of a sample ends, and how densely its values lie there."""

from typing import NamedTuple

import numpy as np

from numeric.density.sample import SortedSample
from numeric.inputs import Array, Mask

OUTWARDS = np.array([-1.0, 1.0])
# Standard errors by which the power must miss 1. To take a pole for a jump is the worse mistake.
_THIN, _POLE = 2.5, 1.5


class Ends(NamedTuple):
    """Arrays of rows by (lower, upper)."""

    place: Array  # the extreme value, to within its rounding; or a bound at which the density jumps
    is_bound: Mask

    @classmethod
    def of(cls, sample: SortedSample) -> "Ends":
        """A bound is an end only if the density jumps there. A pole or a thin tail needs a scale instead."""
        bounds = np.array(sample.bounds or (-np.inf, np.inf))
        is_bound = np.zeros((sample.rows, 2), bool)
        for side in np.flatnonzero(np.isfinite(bounds)):
            is_bound[:, side] = _jumps(sample, bounds[side], inwards=-int(OUTWARDS[side]))
        extremes = sample.values[:, [0, -1]] + OUTWARDS * sample.spread.resolution[:, None] / 2
        return cls(np.where(is_bound, bounds, np.clip(extremes, *bounds)), is_bound)


def end_spacings(values: Array, count: int) -> Array:
    """For rows by (lower, upper), the mean of the outermost `count` spacings."""
    count = min(count, values.shape[1] - 1)
    return np.abs(values[:, [count, -1 - count]] - values[:, [0, -1]]) / count


def _jumps(sample: SortedSample, bound: float, inwards: int) -> Mask:
    """Whether the mass within d of the bound may be proportional to d, by Hill's estimate of the power."""
    count = min(int(2 * np.sqrt(sample.size.max())), sample.values.shape[1] - 1)
    nearest = np.abs(sample.values[:, ::inwards][:, : count + 1] - bound)
    # A value that was rounded to the bound is taken to lie in the middle of its half step.
    least = np.maximum(sample.spread.resolution / 4, 1e-300)[:, None]
    logarithms = np.log(np.maximum(nearest, least))
    masses = sample.mass_array()[:, ::inwards][:, :count]
    reciprocal = np.vecdot(logarithms[:, -1:] - logarithms[:, :-1], masses) / masses.sum(axis=1)
    error = np.linalg.norm(masses, axis=1) / masses.sum(axis=1)
    # Ties at the bound hide the power, and are a reason to keep the bound.
    tied = nearest[:, 1] <= sample.spread.resolution / 2
    excess = np.log(np.maximum(reciprocal, 1e-300)) / error
    return tied | ((excess > -_THIN) & (excess < _POLE))

"""Whether the statistic's first derivative may vanish at the true means.

An expansion in n**(-1/2) takes the linear term to be the largest. That fails where the gradient is smaller
than its own standard error, which is the size of the Hessian when the means are in standard errors. So the
search is for such a point among the means that the sample does not rule out.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.linalg import matrix_norm, vector_norm
from numpy.typing import NDArray

from numeric.inputs import Array
from numeric.masks import anywhere, everywhere
from numeric.statistic.definitions import Mask
from numeric.statistic.design import SamplingDesign
from numeric.statistic.surface import Surface

# In standard errors. It is well beyond the usual limits, so that a true stationary point is seldom missed;
# and it does not depend on the level, so that intervals are nested.
_REACH = 3.5
# The next two were chosen by simulation, to find a squared correlation's zero at n = 20 but seldom any point
# of the named statistics.
_SMALL = 0.25  # the gradient over its standard error, at a point that counts
_POLE = 1.7  # see _is_curved
# Fewer observations are often nearly flat by chance, as when they take two values. The zero must then be the
# formula's own.
_FEW = 20
_FLAT = 1e-4
_CONVERGED = 1e-7
_STEPS = 30
_FALL = 0.9  # a step that leaves more of the gradient than this is the last
_GROWTH = 1.05  # in the gradient over its error, beyond which a step leaves a pole rather than nears a zero
_ROUNDING = 1e-12  # of a sum that is zero, beside its terms


@dataclass(frozen=True)
class StationaryPoints:
    """Which samples have one; and with a row for each of those, the statistic around it and its place."""

    where: Mask
    surface: Surface
    places: Array


def stationary_points(design: SamplingDesign) -> StationaryPoints | None:
    """The plausible point of each sample that has one; None if no sample has."""
    if design.is_linear:
        return None
    where = _is_curved(design)
    if not everywhere(design.varies):
        where = np.where(design.varies, where, _has_quadratic_term(design))
    if not anywhere(where):
        return None
    where = np.array(where)
    surface = Surface.of(design.estimator, design.covariance, where)
    found, places = _search(surface)
    if min(design.units.counts) < _FEW:
        found &= surface.steepness(places) <= _FLAT
    where[where] = found
    return StationaryPoints(where, surface[np.flatnonzero(found)], places[found]) if found.any() else None


def _is_curved(design: SamplingDesign) -> Mask:
    """Whether the derivatives at the sample leave room for such a point. They spare most samples the search.

    Let s(t) be the slope along the gradient, over its value, at t standard errors in the direction in which
    it falls fastest. It must come down to its own error within reach. And s''/s'**2 is below 1 if s is a
    power of the distance from a zero, but 2 if s is the reciprocal of the distance from a pole.
    """
    derivative, covariance, unit = design.estimator.derivative, design.covariance, design.standard_error
    gradient, hessian = derivative(1) / unit[..., None], derivative(2) / unit[..., None, None]
    spread, along = covariance @ hessian, covariance @ gradient[..., None]
    steepest = spread @ along
    fall = abs(np.vecdot((hessian @ along)[..., 0], steepest[..., 0]))  # the square of s'
    is_near = _REACH * fall**0.5 + abs(np.add.reduce(np.vecdot(spread, spread.mT), -1)) ** 0.5 >= 1
    if not anywhere(is_near):
        return is_near
    third = np.einsum("...ijk,...k->...ij", derivative(3), along[..., 0]) / unit[..., None, None]
    return is_near & ((third @ steepest * steepest).sum(axis=(-2, -1)) < _POLE * fall**2)


def _has_quadratic_term(design: SamplingDesign) -> Mask:
    """For a sample at which the linear term is zero: whether the next term is more than rounding error."""
    hessian = design.estimator.derivative(2)
    spread = hessian / abs(hessian).max(axis=(-2, -1), keepdims=True) @ design.covariance * design.n
    return (spread * spread.mT).sum(axis=(-2, -1)) > _ROUNDING


def _search(surface: Surface) -> tuple[NDArray[np.bool_], Array]:
    """Step toward the nearest zero of the gradient, for as long as the gradient falls."""
    places = np.zeros(surface.axes.shape[:-1])
    # The errors of more means add up to a longer distance.
    reach = _REACH + math.sqrt(surface.axes.shape[-1])
    gradient, hessian = surface.slopes(places)
    size = abs(hessian).max(axis=(-2, -1))
    gradient, hessian = gradient / size[:, None], hessian / size[:, None, None]
    ratios = vector_norm(gradient, axis=-1) / matrix_norm(hessian)
    found, going = ratios < _CONVERGED, np.arange(len(places))
    for _ in range(_STEPS):
        kept = ratios[going] >= _CONVERGED
        going, gradient, hessian = going[kept], gradient[kept], hessian[kept]
        if not going.size:
            break
        trials = places[going] - _steps(gradient, hessian, reach)
        gradients, hessians = surface[going].slopes(trials)
        gradients, hessians = gradients / size[going, None], hessians / size[going, None, None]
        lengths = np.where(vector_norm(trials, axis=-1) <= reach, vector_norm(gradients, axis=-1), np.inf)
        best = np.fmin(lengths, np.inf).argmin(axis=0), np.arange(len(going))
        ratio = lengths[best] / matrix_norm(hessians[best])
        found[going] |= ratio <= np.minimum(_SMALL, _GROWTH * ratios[going])
        kept = lengths[best] < _FALL * vector_norm(gradient, axis=-1)
        going, gradient, hessian = going[kept], gradients[best][kept], hessians[best][kept]
        places[going], ratios[going] = trials[best][kept], ratio[kept]
    return found, places


def _steps(gradient: Array, hessian: Array, reach: float) -> Array:
    """Levenberg and Marquardt's step, and Newton's along the gradient, which suits a ridge of zeros."""
    squares, bent = np.vecdot(gradient, gradient), hessian @ gradient[..., None]
    damping = (squares / reach**2)[:, None, None] * np.eye(gradient.shape[-1])
    damped = np.linalg.solve(hessian @ hessian + damping, bent)[..., 0]
    along = gradient * (squares / np.vecdot(gradient, bent[..., 0]))[:, None]
    along *= np.fmin(1, _REACH / 2 / vector_norm(along, axis=-1))[:, None]
    return np.array([damped, along])

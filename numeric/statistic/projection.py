"""A limit as the statistic's extreme over a confidence ellipsoid for the means.

This needs no derivative to be nonzero. For E(X)**2 it is the square of an interval for the mean.
"""

import numpy as np
from numpy.linalg import matrix_norm, vector_norm
from numpy.typing import NDArray
from scipy import special

from numeric.inputs import Array
from numeric.statistic.definitions import Mask
from numeric.statistic.stationary import StationaryPoints
from numeric.statistic.surface import Surface

_ROUNDS = 16
# Of a step. A long one passes a point of inflection, as of E(X)**3.
_FRACTIONS = np.array([0, 1 / 16, 1 / 4, 1 / 2, 3 / 4, 1, 2, 8])[:, None, None]
_TOLERANCE = 1e-4  # of an extreme, beside the statistic's change over a standard error
_BLOCK = 2048  # samples at a time


def projected_limit(points: StationaryPoints, z: float, step: Array, n: int) -> Array:
    """The limit at z for each sample that has a stationary point.

    `step` is how many standard errors away the limit would be if the statistic were linear.
    """
    limits, sign = np.empty(len(step)), -np.copysign(1, z)
    for start in range(0, len(step), _BLOCK):
        rows = slice(start, start + _BLOCK)
        surface, places = points.surface[rows], points.places[rows]
        radius = step[rows] + _allowance(surface, places, sign, step[rows], n)
        limits[rows] = sign * _minimum(surface, sign, radius, places)
    return limits


def _allowance(surface: Surface, places: Array, sign: float, t: Array, n: int) -> Array:
    """What the radius needs beyond Student's t, where the statistic rises from an extreme in k directions.

    If the true means are at the extreme, their distance from the sample's is Hotelling's T for k means. At d
    from it, the quantile of the extreme's distance from the sample is about sqrt((d + t)**2 + T**2 - t**2).
    """
    curvatures = sign * np.linalg.eigvalsh(surface.slopes(places)[1])
    k = (curvatures > _TOLERANCE / 10 * abs(curvatures).max(axis=-1, keepdims=True)).sum(axis=-1)
    k = np.minimum(k, n - 1)
    hotelling = (n - 1) * k / (n - k) / special.fdtri(n - k, k, special.stdtr(n - 1, -t))
    squared_distance = np.maximum(np.vecdot(places, places), hotelling)
    return np.where(k > 0, np.sqrt(squared_distance) - np.sqrt(squared_distance - hotelling + t * t), 0)


def _minimum(surface: Surface, sign: float, radius: Array, stationary: Array) -> Array:
    """The least of sign * statistic in the ball, by steps downhill or toward a quadratic model's minimum."""
    u, least = np.zeros(stationary.shape), np.full(len(radius), np.inf)
    gradient, hessian = surface.slopes(u)
    size = abs(hessian).max(axis=(-2, -1))
    scale = size * (
        vector_norm(gradient / size[:, None], axis=-1) + matrix_norm(hessian / size[:, None, None])
    )
    axes = np.moveaxis(np.linalg.eigh(hessian)[1], -1, 0) * radius[:, None]
    going, trials = np.arange(len(u)), np.concatenate([[u, stationary], axes, -axes])
    for _ in range(_ROUNDS):
        trials *= np.fmin(1, radius[going] / vector_norm(trials, axis=-1))[..., None]
        values = np.fmin(sign * surface[going].value(trials), np.inf)
        gains = least[going] - values.min(axis=0)
        u[going], least[going] = trials[values.argmin(axis=0), np.arange(len(going))], values.min(axis=0)
        going = going[gains > _TOLERANCE * scale[going]]
        if not going.size:
            break
        gradient, hessian = surface[going].slopes(u[going])
        hessian = np.nan_to_num(sign * hessian / scale[going, None, None], posinf=0, neginf=0)
        linear = sign * gradient / scale[going, None] - np.vecdot(hessian, u[going, None])
        modelled = _quadratic_minimum(linear, hessian, radius[going]) - u[going]
        downhill = -sign * gradient / scale[going, None]
        downhill *= (radius[going] / vector_norm(downhill, axis=-1))[:, None]
        trials = u[going] + np.concatenate([_FRACTIONS * modelled, _FRACTIONS[1:] * downhill])
    # An extreme that is attained, such as 0 for a square, must not be missed by the search's error.
    limit = np.where(abs(least) < _TOLERANCE * scale, 0, least - _TOLERANCE * scale)
    return np.where(_is_still_falling(surface, sign, radius, u, scale), -np.inf, limit)


def _is_still_falling(surface: Surface, sign: float, radius: Array, u: Array, scale: Array) -> Mask:
    """Whether a search ended short of a minimum, as it does at a pole or where the statistic is undefined.

    At a minimum, the gradient is zero or the way down leads straight out of the ball.
    """
    down = -sign * surface.slopes(u)[0] / scale[:, None]
    slope, fall = vector_norm(down, axis=-1), abs(surface.value(u) - surface.value(0 * u)) / scale
    return (slope > 0.05 * fall + _TOLERANCE) & (np.vecdot(down, u) < 0.9 * slope * radius)


def _quadratic_minimum(gradient: Array, hessian: Array, radius: Array) -> Array:
    """Where g'u + u'Hu/2 is least in a ball: at -(H + m)**-1 g, for the least m that keeps it inside."""
    from scipy.optimize.elementwise import find_root

    curvatures, axes = np.linalg.eigh(hessian)
    curvatures -= np.minimum(curvatures[:, :1], 0)
    slopes = np.vecdot(axes.mT, gradient[:, None])
    slopes += np.copysign(1e-9, slopes)  # so that a symmetric model is left by one side

    def excess(log_multiplier: Array, rows: NDArray[np.intp]) -> Array:
        u = slopes[rows] / (curvatures[rows] + np.exp(log_multiplier)[:, None])
        return np.log(vector_norm(u, axis=-1) / radius[rows])

    ends = np.log(1e-10 / radius), np.log(2 * vector_norm(slopes, axis=-1) / radius)
    root = find_root(excess, ends, args=(np.arange(len(radius)),), tolerances={"fatol": _TOLERANCE})
    multiplier = np.exp(np.where(root.success, root.x, ends[0]))  # which is nearly 0 for a minimum inside
    return -np.vecdot(axes, (slopes / (curvatures + multiplier[:, None]))[:, None])

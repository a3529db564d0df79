"""Newton's method with damping, for a batch of small systems of equations or of maxima."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from numeric.inputs import Array, Mask
from numeric.masks import Rows, put, taken

# From a near point one more step is taken, which as a rule squares the error; from an exact one, none.
_NEAR_LENGTH, _EXACT_LENGTH = 1e-5, 1e-9  # of a step towards a root
_NEAR_GAIN, _EXACT_GAIN = 1e-7, 1e-13  # that a step towards a maximum promises
_FLAT = 1e-6  # an eigenvalue of the wrong sign, that a level but curved ridge can give
_SHORTEST = 1e-12  # share of a step


class Local(NamedTuple):
    """The equations' `residuals` (m, p) and `jacobian` (m, p, p) at m points. Outside the domain, give NaN.

    For a maximum they are the gradient and the Hessian of the `objective` (m,), whose rounding `error` may be
    given. The solution hands back what was `kept` at its point.
    """

    residuals: Array
    jacobian: Array
    objective: Array | None = None
    error: Array | None = None
    kept: Array | None = None


class Solution(NamedTuple):
    """The last point of each problem, the next `step`, and whether steps had shrunk to nothing there.

    An objective may level off at infinity. It then `is_near` its supremum, and some coordinates are
    `escaping`, but no point `is_found`. The objective is NaN if no point was in the domain.
    """

    point: Array
    is_found: Mask
    step: Array
    is_near: Mask
    is_exact: Mask
    escaping: Mask
    jacobian: Array
    inverse: Array  # of the Jacobian; or, for a maximum, its `inverse_root`
    objective: Array
    error: Array
    kept: Array


def newton(
    system: Callable[[Array, Rows], Local],
    start: Array,
    *,
    longest: ArrayLike = np.inf,
    evaluations: int = 200,
) -> Solution:
    """Solve each row's problem from its `start` (m, p). For a root, 1e-9 must be negligible in a coordinate.

    ``system(points, rows)`` is called for the rows of the batch that are still moving. No step is longer
    than `longest` in any coordinate; each may have its own. A step is shortened until it raises the
    objective; or, with none, until it shortens the step that the same Jacobian would take next, which no
    scaling of the equations changes (Deuflhard's test). Where the objective is not concave, the step still
    goes uphill, and no point is found.

    >>> squares = np.array([[4.0], [-1.0]])
    >>> found = newton(lambda x, rows: Local(x**2 - squares[rows], 2 * x[..., None]), np.full((2, 1), 3.0))
    >>> print(found.point[0], found.is_found)
    [2.] [ True False]
    >>> top = newton(lambda x, _: Local(np.cos(x), -np.sin(x)[..., None], np.sin(x[:, 0])), -np.ones((1, 1)))
    >>> print(np.sin(top.point), top.is_found)
    [[1.]] [ True]
    """
    found = _iterate(system, start, longest, evaluations, _NEAR_GAIN)
    # On a long flat ridge a coordinate may only seem to escape. Its steps then shrink if the climb goes on.
    doubted = found.escaping & ~np.isfinite(longest)
    if len(rows := np.flatnonzero(found.is_near & doubted.any(axis=-1))):
        further = _iterate(
            lambda points, which: system(points, rows[which]),
            found.point[rows],
            longest,
            evaluations,
            _EXACT_GAIN,
        )
        has_shrunk = np.abs(further.step) < np.abs(found.step[rows]) / 10
        is_settled = further.is_found & (has_shrunk | ~doubted[rows]).all(axis=-1)
        put(found, rows[is_settled], taken(further, is_settled))
    return found


def _iterate(
    system: Callable[[Array, Rows], Local],
    start: Array,
    longest: ArrayLike,
    evaluations: int,
    near_gain: float,
) -> Solution:
    point, is_bounded = np.array(start, dtype=np.float64), np.isfinite(longest)
    with np.errstate(all="ignore"):
        local = system(point, np.arange(len(point)))
        is_maximum = local.objective is not None
        examine: Callable[[Array, Local], Solution] = (
            partial(_towards_maximum, is_bounded=is_bounded, near_gain=near_gain)
            if is_maximum
            else _towards_root
        )
        best = taken(examine(point, local), np.arange(len(point)))
        share, rows = np.ones(len(point)), np.flatnonzero(~np.isnan(best.objective) & ~best.is_exact)
        for _ in range(evaluations - 1):
            if not len(rows):
                break
            step, was_near = best.step[rows], best.is_near[rows]
            part = np.fmin(share[rows], (longest / np.abs(step)).min(axis=-1))
            point = best.point[rows] + part[:, None] * step
            trial = examine(point, local := system(point, rows))
            is_better = (trial.objective >= best.objective[rows] - 2 * best.error[rows]) & (
                trial.is_near | ~was_near
            )
            if not is_maximum:
                following = np.linalg.norm(np.vecdot(best.inverse[rows], local.residuals[:, None]), axis=-1)
                is_better &= following <= (1 - part / 4) * np.linalg.norm(step, axis=-1)
            put(best, rows[is_better], taken(trial, is_better))
            share[rows] = np.where(is_better, np.minimum(1, 4 * share[rows]), part / 4)
            rows = rows[~was_near & ~best.is_exact[rows] & (share[rows] > _SHORTEST)]
    return (
        best
        if is_maximum
        else best._replace(point=best.point + np.where(best.is_found[:, None], best.step, 0))
    )


def _towards_root(point: Array, local: Local) -> Solution:
    is_valid = np.isfinite(local.residuals.sum(axis=-1) + local.jacobian.sum(axis=(-2, -1)))
    jacobian = np.where(is_valid[:, None, None], local.jacobian, 0)
    is_regular, inverse = np.linalg.slogdet(jacobian)[0] != 0, np.empty_like(jacobian)
    inverse[is_regular] = np.linalg.inv(jacobian[is_regular])
    inverse[~is_regular] = np.linalg.pinv(jacobian[~is_regular])
    step = -np.vecdot(inverse, local.residuals[:, None])
    length, zero = np.linalg.norm(step, axis=-1), np.zeros(len(point))
    is_near, level = is_regular & (length < _NEAR_LENGTH), np.where(is_valid & np.isfinite(length), 0, np.nan)
    kept, escaping = zero if local.kept is None else local.kept, np.zeros(point.shape, bool)
    return Solution(
        point, is_near, step, is_near, length < _EXACT_LENGTH, escaping, jacobian, inverse, level, zero, kept
    )


def _towards_maximum(point: Array, local: Local, is_bounded: Mask, near_gain: float) -> Solution:
    gradient, hessian, value, error, kept = local
    assert value is not None
    error = 4 * np.spacing(np.abs(value)) if error is None else error
    root, least = inverse_root(-hessian)
    whitened = (gradient[:, None] @ root)[:, 0]
    step, gain = (root @ whitened[..., None])[..., 0], (whitened**2).sum(axis=-1)
    is_valid, tolerance = np.isfinite(value + gain + error), near_gain + 4 * error
    is_near = is_valid & (gain < tolerance) & (least > -_FLAT)
    # Towards a level that is approached like exp(-t), or like a power, steps stay long as their gains vanish.
    is_slow = (gain > 1e-4 * tolerance)[:, None] & (step / point > 1e-3)
    escaping = np.where(is_bounded, np.abs(step) > 0.1, is_slow)
    is_found = is_near & ~escaping.any(axis=-1)
    value, kept = np.where(is_valid, value, np.nan), error if kept is None else kept
    return Solution(
        point,
        is_found,
        step,
        is_near,
        is_found & (gain < _EXACT_GAIN),
        escaping,
        hessian,
        root,
        value,
        error,
        kept,
    )


def inverse_root(matrices: Array) -> tuple[Array, Array]:
    """R with R R' the inverse of each symmetric matrix, its eigenvalues made positive; and the least of them.

    The eigenvalues are those of the matrix scaled to a unit diagonal, so that units do not matter.

    >>> root, least = inverse_root(np.array([[[4e20, 0], [0, 1]]]))
    >>> print(np.diag(root[0] @ root[0].T), least)
    [2.5e-21 1.0e+00] [1.]
    """
    sizes = np.sqrt(np.abs(matrices.diagonal(axis1=1, axis2=2)))
    sizes[sizes == 0] = 1
    scaled = matrices / sizes[:, :, None] / sizes[:, None, :]
    is_finite = np.isfinite(scaled).all(axis=(1, 2))
    scaled[~is_finite] = 0
    values, vectors = np.linalg.eigh(scaled)
    values[~is_finite] = np.nan
    roots = np.sqrt(np.maximum(np.abs(values), np.finfo(float).eps))
    return vectors / sizes[:, :, None] / roots[:, None, :], values[:, 0]

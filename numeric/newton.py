"""Newton's method with damping, for a batch of small systems of equations or of maxima."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array

Rows = NDArray[np.intp]

_CONVERGED = 1e-9  # a step this short leaves an error of about its square
_STALLED = 1e-5  # one this short that does not help is lost in rounding
_FLATTEST = 1e-14  # curvature, beside the greatest
_SHORTEST = 2.0**-40  # share of a step


class Local(NamedTuple):
    """The equations' `residuals` (m, p) and `jacobian` (m, p, p) at m points.

    For a maximum they are the gradient and the Hessian of the `objective` (m,). Outside the domain, give NaN.
    """

    residuals: Array
    jacobian: Array
    objective: Array | None = None


class Solution(NamedTuple):
    """The last point of each problem, and whether Newton's steps had shrunk to nothing there."""

    point: Array
    is_found: NDArray[np.bool_]


def newton(
    system: Callable[[Array, Rows], Local], start: Array, *, longest: float = np.inf, evaluations: int = 200
) -> Solution:
    """Solve each row's problem from its `start` (m, p), in coordinates in which 1e-9 is negligible.

    ``system(points, rows)`` is called for the rows of the batch that are still moving. No step is longer
    than `longest` in any coordinate. A step is halved until it raises the objective; or, with none, until it
    shortens the step that the same Jacobian would take next, which no scaling of the equations changes
    (Deuflhard's test). Where the objective is not concave, the step still goes uphill, and no point is found.

    >>> squares = np.array([[4.0], [-1.0]])
    >>> found = newton(lambda x, rows: Local(x**2 - squares[rows], 2 * x[..., None]), np.full((2, 1), 3.0))
    >>> print(found.point[0], found.is_found)
    [2.] [ True False]
    >>> newton(lambda x, rows: Local(np.cos(x), -np.sin(x)[..., None], np.sin(x[:, 0])), np.array([[-1.0]]))
    Solution(point=array([[1.57079633]]), is_found=array([ True]))
    """
    point, is_found = np.array(start, dtype=np.float64), np.zeros(len(start), dtype=bool)
    rows, size = np.arange(len(point)), point.shape[-1]
    step, inverse = np.zeros_like(point), np.zeros((*point.shape, size))
    share, height = np.ones(len(point)), np.full(len(point), -np.inf)
    length, is_regular = np.full(len(point), np.inf), np.zeros(len(point), dtype=bool)
    with np.errstate(all="ignore"):
        for count in range(evaluations):
            trial = point[rows] + share[rows, None] * step[rows]
            residuals, jacobian, objective = system(trial, rows)
            is_better = np.isfinite(residuals).all(axis=-1) & np.isfinite(jacobian).all(axis=(-2, -1))
            if objective is not None:  # near the top, the gain is less than the objective's rounding
                is_better &= np.isfinite(objective) & ((objective > height[rows]) | (length[rows] < _STALLED))
            elif count:
                following = np.linalg.norm(np.vecdot(inverse[rows], residuals[:, None]), axis=-1)
                is_better &= following <= (1 - share[rows] / 4) * length[rows]
            moved, before = rows[is_better], length[rows]
            point[moved], height[moved] = trial[is_better], 0 if objective is None else objective[is_better]
            inverse[moved], is_regular[moved] = _inverse(
                jacobian[is_better], is_maximum=objective is not None
            )
            step[moved] = -np.vecdot(inverse[moved], residuals[is_better, None])
            length[moved] = np.linalg.norm(step[moved], axis=-1)
            share[rows] /= 2
            share[moved] = np.minimum(1, longest / abs(step[moved]).max(axis=-1))

            is_stalled = (before < _STALLED) & (length[rows] > before / 2)
            is_done = (length[rows] < _CONVERGED) | is_stalled
            is_found[rows] = is_done & is_regular[rows] & (length[rows] < _STALLED)
            is_lost = ~np.isfinite(length[rows]) | (share[rows] * length[rows] < _SHORTEST)
            if not len(rows := rows[~is_done & ~is_lost]):
                break
    return Solution(point + np.where(is_found[:, None], step, 0), is_found)


def _inverse(jacobian: Array, is_maximum: bool) -> tuple[Array, NDArray[np.bool_]]:
    """The inverse, and whether there is one. For a maximum, each curvature is first made negative."""
    if is_maximum:
        values, vectors = np.linalg.eigh(jacobian)
        floor = _FLATTEST * abs(values).max(axis=-1, keepdims=True)
        return vectors / -np.maximum(abs(values), floor)[:, None] @ vectors.mT, (values < -floor).all(axis=-1)
    is_regular = np.linalg.slogdet(jacobian)[0] != 0
    inverse = np.empty_like(jacobian)
    inverse[is_regular] = np.linalg.inv(jacobian[is_regular])
    inverse[~is_regular] = np.linalg.pinv(jacobian[~is_regular])
    return inverse, is_regular

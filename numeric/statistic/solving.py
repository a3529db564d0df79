"""Finding the roots of estimating equations on data, with or without values to start from."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array
from numeric.masks import Rows, put, taken
from numeric.newton import Local, newton
from numeric.statistic.system import Frame, System

_ROUNDS, _EVALUATIONS = 5, 40  # each round of Newton's steps has a new frame
_SCORING_STEPS = 20
_SAME = 1e-3  # a distance between roots, in a frame's units
_PROBE = 1e-5  # a step, in those units, to which the equations must respond as their Jacobian says
_BLOCK = 1 << 17  # values of a column, in the problems that are solved at once
_SEARCHED = 2_000  # rows of a larger sample, on which all the starts are tried


class Roots(NamedTuple):
    """Each problem's root, or NaN; a frame there; and another root that it has, or NaN."""

    point: Array
    frame: Frame
    other: Array

    @property
    def is_found(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.point[:, 0])


def from_starts(system: System, starts: Array, problems: Rows | None = None) -> Roots:
    """The root that each start leads to. It is for the problem in its place, unless `problems` says which."""
    problems = np.arange(len(starts)) if problems is None else problems
    step = max(1, _BLOCK // sum(weights.shape[-1] for weights in system.weights))
    blocks = [
        _solved(system.at(problems[i : i + step]), starts[i : i + step]) for i in range(0, len(starts), step)
    ]
    point, *frame = (np.concatenate(field) for field in zip(*blocks, strict=True))
    return Roots(point, Frame(*frame), np.full_like(point, np.nan))


def searched(system: System) -> Roots:
    """Try the table's starts. Of several roots, take the one that rests least on a few rows.

    One whose shapes are positive comes before that. Where there can be only one root, the later starts are
    for the problems in which the first fails.
    """
    starts = _starts(system)
    if not system.table["is_unique"]:
        first = _best(_thinned(system), starts)
        # A root often has a mirror image, as a scale that enters by its square has.
        mirrored = first.point[:, None] * (1 - 2 * np.eye(first.point.shape[-1])[: starts.shape[-1]])
        plain = np.pad(starts[:, :1], [(0, 0), (0, 0), (0, first.point.shape[-1] - starts.shape[-1])])
        plain[first.is_found] = np.nan
        return _best(system, np.hstack([first.point[:, None], first.other[:, None], mirrored, plain]))
    roots = from_starts(system, starts[:, 0])
    if len(left := np.flatnonzero(~roots.is_found)):
        thinned, origin = _thinned(system.at(left)), _completed(system.at(left), starts[left, 0])
        scored = [_scored(thinned, origin, sign)[:, None, : starts.shape[-1]] for sign in (1, -1)]
        later = from_starts(system.at(left), _best(thinned, np.hstack([*scored, starts[left, 1:]])).point)
        put((roots.point, *roots.frame), left, (later.point, *later.frame))
    return roots


def _thinned(system: System) -> System:
    """Evenly spaced rows of a large sample."""
    steps = [max(1, weights.shape[-1] // _SEARCHED) for weights in system.weights]
    columns = [[column[:, ::k] for column in own] for own, k in zip(system.columns, steps, strict=True)]
    weights = [each[:, ::k] for each, k in zip(system.weights, steps, strict=True)]
    return replace(system, columns=columns, weights=[w / w.sum(axis=-1, keepdims=True) for w in weights])


def _best(system: System, starts: Array) -> Roots:
    count, each, size = starts.shape
    every = from_starts(system, starts.reshape(-1, size), np.repeat(np.arange(count), each))
    points, leverage = every.point.reshape(count, each, -1), np.full(count * each, np.nan)
    found = np.flatnonzero(every.is_found)
    leverage[found] = system.at(found // each).leverage(every.point[found], taken(every.frame, found))
    signs = np.sign(points) @ np.where(system.table["positive"], 1e3, 1e-3)
    merit = np.fmax(signs - np.log(leverage).reshape(count, each), -np.inf)
    rows, best = np.arange(count), merit.argmax(axis=-1)
    point, frame = points[rows, best], taken(every.frame, rows * each + best)
    distances = abs(np.linalg.pinv(np.nan_to_num(frame.axes), rcond=0) @ (points - point[:, None]).mT).max(
        axis=1
    )
    merit[~(distances > _SAME)] = -np.inf
    other = np.where(
        np.isfinite(merit.max(axis=-1, keepdims=True)), points[rows, merit.argmax(axis=-1)], np.nan
    )
    return Roots(point, frame, other)


def _starts(system: System) -> Array:
    """As (problem, start, unknown), from 0, 1, -1 and each column's median and spread about it."""
    count = len(system.weights[0])
    marks = [np.full(count, value) for value in (0.0, 1.0, -1.0)]
    for column in (column for sample in system.columns for column in sample):
        median = np.median(column, axis=-1)
        distances = abs(column - median[:, None])
        spread = np.median(distances, axis=-1)
        marks += [median, np.where(spread > 0, spread, distances.mean(axis=-1))]
    return np.stack(marks, axis=-1)[:, system.table["starts"]]


def _scored(system: System, point: Array, sign: int) -> Array:
    """A start from steps that need no Jacobian, which is 0 where a bounded psi is far from its root.

    Each goes along the terms' inverse covariance times their mean, until the equations turn against it.
    """
    for _ in range(_SCORING_STEPS):
        terms = np.concatenate([*system.terms(point, None)], axis=-1)
        terms[~np.isfinite(terms)] = 0
        size = abs(terms).max(axis=-1, keepdims=True) + 1e-300
        way = np.linalg.pinv((terms / size).mT).sum(axis=-1) / size[..., 0]
        exponent = np.zeros((len(point), 1))
        for change in 2.0 ** np.arange(5, -5, -1):
            is_short = np.vecdot(way, system.mean(point + sign * 2**exponent * way, None)) > 0
            exponent += np.where(is_short, change, -change)[:, None]
        point = point + sign * 2**exponent * way
    return point


def _completed(system: System, start: Array) -> Array:
    """A start for the user's unknowns, followed by values for the others, which are means."""
    point = np.zeros((len(start), len(system.table["unknowns"])))
    point[:, : start.shape[-1]] = start
    for i in range(start.shape[-1], point.shape[-1]):
        point[:, i] = system.mean(point, None)[:, i]
    return point


def _solved(system: System, start: Array) -> tuple[NDArray[Any], ...]:
    """The roots, and the fields of their frames."""
    point = _completed(system, start)
    frame, is_found = system.frame(point), np.zeros(len(point), dtype=bool)
    rows = np.flatnonzero(np.isfinite(point).all(axis=-1))
    for _ in range(_ROUNDS if len(rows) else 0):
        own, origin, local = system.at(rows), point[rows], taken(frame, rows)
        shift, has_converged = _steps(own, origin, local)
        point[rows] = origin + np.vecdot(local.axes, shift[:, None])
        put(frame, rows, own.frame(point[rows]))
        is_found[rows] = has_converged & _is_root(own, point[rows], taken(frame, rows))
        if not len(rows := rows[~is_found[rows] & shift.any(axis=-1) & frame.is_regular[rows]]):
            break
    return np.where(is_found[:, None], point, np.nan), *frame


def _steps(system: System, origin: Array, frame: Frame) -> tuple[Array, NDArray[np.bool_]]:
    def local(shift: Array, rows: Rows) -> Local:
        own, axes, mixing = (
            system if len(rows) == len(origin) else system.at(rows),
            frame.axes[rows],
            frame.mixing[rows],
        )
        point = origin[rows] + np.vecdot(axes, shift[:, None])
        return Local(own.mean(point, mixing), own.jacobian(point, mixing, axes))

    solution = newton(local, np.zeros_like(origin), evaluations=_EVALUATIONS)
    return solution.point, solution.is_found


def _is_root(system: System, point: Array, frame: Frame) -> NDArray[np.bool_]:
    """Whether the equations are 0, and cross it. Far along separated data, they only round to it."""
    residuals = system.mean(point, frame.mixing)
    probed = system.mean(point + _PROBE * frame.axes.sum(axis=-1), frame.mixing)
    crosses = abs((probed - residuals) / _PROBE - 1).max(axis=-1) < 0.5
    return frame.is_regular & (abs(residuals).max(axis=-1) < 1e-5) & crosses

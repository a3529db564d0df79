"""The maximum-likelihood fit, from starting values that are found in the data."""

from functools import cache
from typing import NamedTuple

import numpy as np

from numeric.inputs import Array, Mask
from numeric.likelihood.family import Family
from numeric.likelihood.ranges import Observations
from numeric.likelihood.samples import Samples
from numeric.masks import Rows, taken
from numeric.newton import Local, Solution, inverse_root, newton

ROUNDING = 0.05  # the largest bound on a log likelihood's rounding error that is accepted; the error is less
_ORDER_STATISTICS = 25  # of a sample, on which the starting values are compared
_CANDIDATES = 8  # for each parameter
_COMBINATIONS = 512  # of those, at most
_LONGEST = 3.0
_PROBES = 1e-2, 1e-4, 1e-6, 1e-8  # of a standard error
_TIE = 1e-6  # of two maxima this close, the one from the likelier start is taken
_SINGULAR = 1e-13


class Refusal(ValueError):
    """Some sample has no interval. `row` is the first such."""

    def __init__(self, message: str, row: int = 0) -> None:
        super().__init__(message)
        self.row = row


def refuse(rows: Mask, message: str) -> None:
    """Raise a `Refusal` if there are any such rows."""
    if rows.any():
        raise Refusal(message, int(rows.argmax()))


def longest_steps(family: Family) -> Array:
    """For Newton's method. Only a logarithmic coordinate has a natural unit."""
    return np.array([_LONGEST if ends.ends else np.inf for ends in family.parameters.values()])


class Fit(NamedTuple):
    """Each sample's highest maximum, and the start that led to it."""

    best: Solution
    start: Array
    is_local: Mask  # the likelihood was seen to be higher still, without a maximum


def fit(samples: Samples, hint: Array | None = None) -> Fit:
    """Climb from a few starts, and from the `hint` for each sample, which may be NaN."""
    starts = _starts(samples) if hint is None else np.hstack([_starts(samples), hint[:, None]])
    count, tries, _ = starts.shape
    found = climb(samples, starts)
    values, errors = found.objective.reshape(count, tries), found.error.reshape(count, tries)
    is_maximum = found.is_near.reshape(count, tries) & (errors < ROUNDING)
    chosen = np.where(is_maximum, values - 10 * errors - _TIE * np.arange(tries), -np.inf).argmax(axis=1)
    best = taken(found, np.arange(count) * tries + chosen)
    failed = ~is_maximum[np.arange(count), chosen]
    if not (~failed & best.is_found & (inverse_root(-best.jacobian)[1] > _SINGULAR)).all():
        _check(samples, best, starts[:, 0], failed)
    _check_information(samples, best)
    is_local = np.fmax.reduce(values - errors, axis=1) > best.objective + 0.1
    return Fit(best, starts[np.arange(count), chosen], is_local)


def climb(samples: Samples, starts: Array) -> Solution:
    """From each of several starts for each sample, in that order."""
    _, tries, count = starts.shape

    def objective(points: Array, rows: Rows) -> Local:
        (value, gradient, hessian), error = samples.log_likelihood(points, rows // tries)
        return Local(gradient, hessian, value, error)

    return newton(objective, starts.reshape(-1, count), longest=longest_steps(samples.family))


def _check(samples: Samples, best: Solution, start: Array, failed: Mask) -> None:
    family, x = samples.family, samples.data.x
    names = ", ".join(family.parameters)
    refuse(
        failed & (x == x[:, :1]).all(axis=1),
        "the data are all equal, and the likelihood has no maximum: it grows without limit as the fitted "
        "distribution closes in on them",
    )
    refuse(
        np.isnan(best.objective),
        f"the log density is undefined or overflows on these data, at every value of {names} that was "
        "tried; check the ranges and the support, or change the data's units",
    )
    singular = (
        f"the information is singular: the data cannot tell the parameters {names} apart, as only some "
        "combination of them matters; leave one out, or fix its value"
    )
    refuse(_are_confounded(samples, start), singular)
    refuse(
        failed & best.is_near,
        "the likelihood has no maximum that floating point can resolve: the data vary too little for their "
        "size, or the fit runs off to the end of a range. If the data share an offset, take it off",
    )
    refuse(
        failed,
        f"the likelihood has no maximum: the score has no root, as the fit keeps rising towards an end of "
        f"the ranges of {names}. The data are too few or have too many ties for this family, or a limiting "
        "case of it fits them better, or the log density overflows further out",
    )
    refuse(~best.escaping.any(axis=1) & (inverse_root(-best.jacobian)[1] < _SINGULAR), singular)


def _check_information(samples: Samples, best: Solution) -> None:
    """Compare it with the score's change over a short step. A square that overflows spoils only the first.

    A flat ridge may bend within that step, so a shorter one is tried where rounding error allows it.
    """
    is_off = best.is_found.copy()
    for probe in _PROBES:
        if len(rows := np.flatnonzero(is_off & ((probe == _PROBES[0]) | (1000 * best.error < probe)))):
            is_off[rows] = _misses_the_score(samples, taken(best, rows), rows, probe)
    refuse(
        is_off,
        "the log density's second derivatives overflow, or lose all their digits, at the fit; change the "
        "data's units, or write the log density with smaller parts",
    )


def _misses_the_score(samples: Samples, best: Solution, rows: Rows, probe: float) -> Mask:
    step = best.inverse.sum(axis=-1)
    step *= probe / np.maximum(1, (np.abs(step) / longest_steps(samples.family)).max(axis=1, keepdims=True))
    moved = best.point + step
    (_, score, _), error = samples.log_likelihood(moved, rows)
    # The score is 0 one more of Newton's steps from the fit.
    expected = (best.jacobian @ (moved - best.point - best.step)[..., None])[..., 0]
    gap, size = (
        np.linalg.norm((each[:, None] @ best.inverse)[:, 0], axis=1) for each in (score - expected, expected)
    )
    return gap > size / 2 + probe / 10 + 100 * error


def _are_confounded(samples: Samples, points: Array) -> Mask:
    """Whether the scores are linearly dependent as functions of the observation."""
    family, (low, middle, high) = samples.family, samples.quartiles.T[..., None]
    x = family.support.natural(
        middle + np.maximum(high - low, ~(high > low) | family.discrete) * np.linspace(-3, 3, 41)
    )
    _, *scores = family.evaluate(
        "scores", family.support.observations(np.rint(x) if family.discrete else x), points
    )
    vectors = np.stack(scores, axis=-1)
    vectors /= np.nanmedian(np.abs(vectors), axis=1, keepdims=True) + np.finfo(float).tiny
    vectors = np.nan_to_num(vectors / np.abs(vectors).max(axis=2, keepdims=True))
    return inverse_root(vectors.mT @ vectors)[1] < _SINGULAR


def _starts(samples: Samples) -> Array:
    """The likeliest few of many points, each of whose coordinates is some size that the data suggest."""
    family, count = samples.family, len(samples.family.parameters)
    ranks = np.rint(np.linspace(0, samples.n - 1, min(samples.n, _ORDER_STATISTICS))).astype(int)
    x = np.sort(samples.data.x)[:, ranks]
    candidates = _candidates(x, samples.quartiles)
    choices = _combinations(count)
    # The small offsets keep clear of special values, and of equal ones.
    points = np.stack(
        [
            candidates[ends.ends][:, choices[:, i]] + (choices[:, i] == 0) * (i + 1) / 10
            for i, ends in enumerate(family.parameters.values())
        ],
        axis=-1,
    )
    data = Observations(*(np.repeat(part, len(choices), axis=0) for part in family.support.observations(x)))
    (values,) = family.evaluate("log_density", data, points.reshape(-1, count)).sum(axis=-1)
    values = np.where(np.isfinite(values), values, -np.inf).reshape(len(x), -1)
    return np.take_along_axis(
        points, np.argsort(-values, kind="stable")[:, : max(2, 3 * count - 4), None], axis=1
    )


def _candidates(x: Array, quartiles: Array) -> list[Array]:
    """Free coordinates to try, for a range with no end, with one and with two."""
    low, middle, high = quartiles.T
    centre = np.median(x, axis=1)
    sizes = np.abs(x).mean(axis=1), np.abs(x - centre[:, None]).mean(axis=1), high - low
    size, spread, free_spread = (np.log(np.where(each > 0, each, 1)) for each in sizes)
    zero = np.zeros(len(x))
    return [
        np.stack([zero, centre, low, middle, high, -middle, x[:, 0], x[:, -1]], axis=1),
        np.stack([zero, size, -size, spread, -spread, 2 * spread, free_spread, -free_spread], axis=1),
        zero[:, None] + [0, -4, -2, -1, 1, 2, 4, -0.5],
    ]


@cache
def _combinations(count: int) -> Rows:
    if _CANDIDATES**count <= _COMBINATIONS:
        return np.indices([_CANDIDATES] * count).reshape(count, -1).T
    return np.random.default_rng(0).integers(_CANDIDATES, size=(_COMBINATIONS, count))

"""Choosing each row's scale: the candidate on which its order statistics are likeliest to be normal.

The likelihood is that of the spacings between a few order statistics (Cheng and Amin, 1983). Unlike the
usual one it stays bounded as a scale's end nears the extreme value, and it takes ties and weights.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri, xlogy

from numeric.density.sample import SortedSample
from numeric.density.scales.ends import OUTWARDS, Ends, end_spacings
from numeric.density.scales.families import ASINH, IDENTITY, POWER, PROBIT, Scale
from numeric.density.ties import rows_without_spikes
from numeric.inputs import Array, Mask

_LANDMARKS = 25  # order statistics, evenly spaced in normal scores
_END_SPACINGS = 4  # whose mean is the typical spacing at an end
_DISTANCES = np.array([0.1, 0.3, 1, 3, 10, 30, 100])  # of a scale's end from the data's, in spacings
_POWERS = np.array([-1, -0.5, -0.25, 0, 0.125, 0.25, 0.375, 0.5, 0.75])
_ASINH_UNITS = np.array([0.25, 0.5, 1, 2, 4])  # robust standard deviations
# What a family must gain in log likelihood over the identity: about as much as chance gives it one time in
# a hundred, and then so much for each observation. The second part keeps the identity for a mild skew or
# for two modes, which the bandwidth follows well enough. Both were chosen by simulation.
_PENALTIES = {IDENTITY: (0.0, 0.0), ASINH: (3.0, 0.0), POWER: (4.0, 0.02), PROBIT: (5.0, 0.04)}
# Data that stay far from normal have modes or clusters, and a scale that suits one of those harms the others.
# So it must remove twice the misfit that it leaves, and leave at most this much for each observation.
_LARGEST_MISFIT = 0.4
_CHANCE_MISFIT = 20.0  # which normal data pass about one time in fifty


class _Landmarks(NamedTuple):
    """For each row: some order statistics, the share of the data below each, and the end spacings."""

    values: Array
    shares: Array
    size: Array
    spacings: Array

    @classmethod
    def of(cls, row: SortedSample) -> "_Landmarks":
        (values,), (n,) = row.values, row.size
        below = np.concatenate([[0], np.cumsum(row.mass_array()[0])])
        targets = ndtr(np.linspace(1, -1, _LANDMARKS)[1:-1] * ndtri(0.6 / max(n, 2)))
        chosen = values[np.concatenate([[0], below[1:-1].searchsorted(targets), [-1]])]
        shares = (below[values.searchsorted(chosen)] + below[values.searchsorted(chosen, "right")]) / 2
        return cls(chosen[None], shares[None], row.size, end_spacings(row.values, _END_SPACINGS))


def chosen_scales(sample: SortedSample, ends: Ends) -> Iterator[tuple[Mask, Scale]]:
    """For each family that some rows take: those rows, and their scales."""
    rows = map(_Landmarks.of, rows_without_spikes(sample))
    marks = _Landmarks(*map(np.concatenate, zip(*rows, strict=True)))
    best, costs = [], []
    for candidates in _candidates(sample, ends, marks):
        misfits = _misfits(candidates(marks.values[:, None]), marks)
        best.append(candidates[np.arange(sample.rows), misfits.argmin(axis=1)])
        fixed, each = _PENALTIES[candidates.family]
        least = misfits.min(axis=1)
        left = 0 if candidates.family is IDENTITY else np.maximum(least - _CHANCE_MISFIT, 0)
        cost = least + 2 * left + fixed + each * marks.size
        costs.append(np.where(left < _LARGEST_MISFIT * marks.size, cost, np.inf))
    winner = np.argmin(costs, axis=0)
    return ((winner == i, scales[winner == i]) for i, scales in enumerate(best) if (winner == i).any())


def _candidates(sample: SortedSample, ends: Ends, marks: _Landmarks) -> Iterator[Scale]:
    """Each family's members, as rows by candidates."""
    spread, rows = sample.spread, np.arange(sample.rows)
    centre, unit = spread.centre[:, None, None], spread.quartile_scale[:, None, None]
    none = np.zeros((1, 1, 1))  # for a family without a power
    yield Scale(IDENTITY, centre, unit, none)
    yield Scale(ASINH, centre, unit * _ASINH_UNITS[:, None], none)

    # A scale must be nearly linear across a step of rounding, and near a jump or a point mass.
    step = np.maximum(spread.resolution[:, None], 2 * np.spacing(np.abs(ends.place)))
    nearest = np.where(
        ends.is_bound | (marks.values[:, [0, -1]] != sample.values[:, [0, -1]]), unit[:, 0], 2 * step
    )
    distances = np.maximum(np.maximum(marks.spacings, step)[..., None] * _DISTANCES, nearest[..., None])
    places = ends.place[..., None] + OUTWARDS[:, None] * distances

    lower, middle, upper = marks.values[:, [4, _LANDMARKS // 2, -5]].T
    side = (upper - middle < middle - lower).astype(int)  # of the shorter tail
    origins = np.repeat(places[rows, side], len(_POWERS), axis=1)[..., None]
    powers = np.tile(_POWERS, len(_DISTANCES))[None, :, None]
    yield Scale(POWER, origins, -OUTWARDS[side, None, None] * unit, powers)

    low, high = np.array(list(product(np.flatnonzero(_DISTANCES <= 10), repeat=2))).T
    yield Scale(PROBIT, places[:, 0, low, None], (places[:, 1, high] - places[:, 0, low])[..., None], none)


def _misfits(values: Array, marks: _Landmarks) -> Array:
    """For rows by candidates by landmarks: the log likelihood that a normal loses beside a perfect fit."""
    n, shares = marks.size[:, None, None], marks.shares[:, None]
    cells = np.diff((n * shares + 0.5) / (n + 1), prepend=0, append=1)
    weights = cells[..., 1:] + cells[..., :-1]
    weights /= weights.sum(axis=-1, keepdims=True)
    scores = ndtri((n * shares + 1 / 8) / (n + 1 / 4))  # Blom's, for the expected order statistics
    centred = values - np.vecdot(values, weights)[..., None]
    variance = np.vecdot(centred**2, weights) / np.vecdot(scores**2, weights)
    fitted = np.diff(ndtr(centred / np.sqrt(np.maximum(variance, 1e-300))[..., None]), prepend=0, append=1)
    return (n[..., 0] + 1) * (xlogy(cells, cells) - cells * np.log(np.maximum(fitted, 1e-300))).sum(axis=-1)

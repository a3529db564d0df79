"""Nodes and weights for expectations under a fitted distribution.

The free coordinate of an observation is written centre + spread sinh(t), and the trapezoidal rule is used in
t. Between ends of a support that is the double-exponential rule. Nodes are added until the probabilities
sum to 1. Counts are summed one by one; or, if they are spread too widely, only near the ends of the support.
"""

from typing import NamedTuple

import numpy as np
from scipy import special

from numeric.inputs import Array, Mask
from numeric.likelihood.family import Family
from numeric.likelihood.ranges import Observations
from numeric.likelihood.samples import EPSILON

_NODES = (96, 192, 384, 768, 1536, 1536, 1536)  # each rule is placed at the peak that the last one saw
_TOLERANCE = 1e-9  # of the total probability
_NEGLIGIBLE = 45  # the logarithm of the largest term, less that of a term which is dropped
_UNFINISHED = 14  # the same, for the last term that floats can hold, of an integral that is taken to diverge
_OUTWARDS = np.array(
    [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 10, 13, 17, 22, 30, 45, 70, 120, 200, 330]
)
_PROBES = np.concatenate([-_OUTWARDS[::-1], [0], _OUTWARDS])
# Near an end, a sum hands over to an integral by a normal curve. By Poisson's summation formula, the error is
# of the order exp(-2 pi^2 _FADE^2).
_SUMMED, _FADE = 32, 2


class Placement(NamedTuple):
    """The free coordinate is centre + spread sinh(t), for t from `first` to `last`. Each is a column."""

    centre: Array
    spread: Array
    first: Array
    last: Array

    def coordinates(self, t: Array) -> Array:
        return self.centre + self.spread * np.sinh(t)


class Rule(NamedTuple):
    """Each row's nodes; their weights, which sum to 1; and what these summed to at first."""

    nodes: Observations
    weights: Array
    total: Array
    placement: Placement


def rule(family: Family, points: Array, quartiles: Array, power: int = 0) -> Rule:
    """For each row's parameters, a rule that reaches far enough for this power of x.

    The quartiles are a guess. Where that moment does not exist, the weights are NaN.
    """
    for count in _NODES:
        placement = _placement(family, points, quartiles, power)
        t = placement.first + (placement.last - placement.first) * np.linspace(0, 1, count)
        if is_summed := family.discrete and (count <= _NODES[1] or np.ptp(family.support) < count):
            nodes, weights = _counts(family, points, family.support.natural(placement.centre), count)
        else:
            nodes, logarithms = integrand(family, points, placement, t)
            weights = np.exp(logarithms) * (t[:, 1:2] - t[:, :1])
            quartiles = _peak(placement.coordinates(t), logarithms - np.log(np.cosh(t)))
            if family.discrete:
                nodes, weights = _with_ends(family, points, nodes, weights)
        weights = np.where(weights < (1e-290 if power else np.exp(-_NEGLIGIBLE)), 0, weights)
        nodes = _without_overflow(nodes, weights)
        total = weights.sum(axis=1)
        diverges = np.zeros(len(points), bool) if is_summed or not power else _diverges(nodes, weights, power)
        rough = ~(np.abs(total - 1) < _TOLERANCE) & ~diverges & np.isfinite(points).all(axis=1)
        if rough.any():
            rough &= ~(
                np.abs(total - 1)
                < EPSILON * (weights * family.evaluate("derivatives", nodes, points)[0]).sum(axis=1)
            )
        if not rough.any():
            break
    return Rule(nodes, weights / np.where(diverges, np.nan, total)[:, None], total, placement)


def integrand(family: Family, points: Array, placement: Placement, t: Array) -> tuple[Observations, Array]:
    """The observations at t, and the logarithm of t's density; of counts, of the part that is not summed."""
    nodes, log_slope = family.support.at(placement.coordinates(t))
    (logarithms,) = (
        family.evaluate("log_density", nodes, points) + log_slope + np.log(placement.spread * np.cosh(t))
    )
    if family.discrete:
        logarithms += _log_share(family, nodes.x)
    return nodes, np.where(np.isfinite(logarithms) & np.isfinite(nodes.x), logarithms, -np.inf)


def _placement(family: Family, points: Array, quartiles: Array, power: int) -> Placement:
    low, centre, high = quartiles.T[..., None]
    whole = Placement(
        centre, np.where((high > low) & (high - low < np.inf), high - low, 1), _PROBES[:1], _PROBES[-1:]
    )
    nodes, logarithms = integrand(family, points, whole, _PROBES)
    matters = logarithms > logarithms.max(axis=1, keepdims=True) - _NEGLIGIBLE
    if power:
        logarithms += power * np.log(np.abs(nodes.x - family.support.natural(centre)))
        matters |= logarithms > np.fmax.reduce(logarithms, axis=1, keepdims=True) - _NEGLIGIBLE
    first, last = matters.argmax(axis=1) - 1, len(_PROBES) - matters[:, ::-1].argmax(axis=1)
    return whole._replace(
        first=_PROBES.take(first[:, None], mode="clip"), last=_PROBES.take(last[:, None], mode="clip")
    )


def _peak(coordinates: Array, logarithms: Array) -> Array:
    """In place of the quartiles: the mode, in a span as long as the density's steeper fall by a factor e."""
    mode = np.take_along_axis(coordinates, logarithms.argmax(axis=1, keepdims=True), axis=1)
    is_lower = logarithms < logarithms.max(axis=1, keepdims=True) - 1
    span = np.where(is_lower, np.abs(coordinates - mode), np.inf).min(axis=1, keepdims=True)
    return mode + span * [-0.5, 0, 0.5]


def _without_overflow(nodes: Observations, weights: Array) -> Observations:
    """Move each node without weight to the heaviest, where no function overflows."""
    heaviest = weights.argmax(axis=1, keepdims=True)
    return Observations(
        *(np.where(weights > 0, part, np.take_along_axis(part, heaviest, 1)) for part in nodes)
    )


def _diverges(nodes: Observations, weights: Array, power: int) -> Mask:
    middle = np.take_along_axis(nodes.x, weights.argmax(axis=1, keepdims=True), axis=1)
    terms = np.log(weights) + power * np.log(np.abs(nodes.x - middle))
    is_far = weights < np.exp(-2 * _NEGLIGIBLE)
    extremes = [nodes.x == nodes.x.max(axis=1, keepdims=True), nodes.x == nodes.x.min(axis=1, keepdims=True)]
    outermost = np.where(is_far & (extremes[0] | extremes[1]), terms, -np.inf).max(axis=1)
    return outermost > terms.max(axis=1) - _UNFINISHED


def _counts(family: Family, points: Array, centre: Array, count: int) -> tuple[Observations, Array]:
    low, high = family.support
    x = np.maximum(np.minimum(np.rint(centre) - count // 2, high - count + 1), low) + np.arange(count)
    nodes = family.support.observations(x)
    return nodes, np.where(x <= high, np.exp(family.evaluate("log_density", nodes, points)[0]), 0)


def _with_ends(
    family: Family, points: Array, nodes: Observations, weights: Array
) -> tuple[Observations, Array]:
    for end in filter(np.isfinite, family.support):
        counts, chances = _counts(family, points, np.full((len(points), 1), end), _SUMMED)
        nodes = Observations(*map(np.hstack, zip(nodes, counts, strict=True)))
        weights = np.hstack([weights, -chances * np.expm1(_log_share(family, counts.x))])
    return nodes, weights


def _log_share(family: Family, x: Array) -> Array:
    """The logarithm of the share of each count's probability that is left to the integral."""
    low, high = family.support
    return special.log_ndtr((np.minimum(x - low, high - x) - _SUMMED / 2) / _FADE)

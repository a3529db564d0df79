"""A distribution's mean, variance and quantiles, with their derivatives in the parameters, by quadrature."""

import numpy as np

from numeric.inputs import Array
from numeric.likelihood.derivatives import Derivatives, outer
from numeric.likelihood.expectations import Placement, integrand, rule
from numeric.likelihood.family import Family
from numeric.likelihood.ranges import Observations
from numeric.masks import Rows, taken
from numeric.quadrature import gauss_legendre
from numeric.roots import roots_between

_NORMALIZED = 1e-5  # how near 1 the total probability must come
_PANEL = 16  # nodes


def mean(family: Family, points: Array, quartiles: Array) -> Derivatives:
    """Each row's mean."""
    nodes, weights = _nodes(family, points, quartiles, 1)
    centre = (weights * nodes.x).sum(axis=1)
    return _expectation(family, points, nodes, weights * (nodes.x - centre[:, None]))._replace(value=centre)


def variance(family: Family, points: Array, quartiles: Array) -> Derivatives:
    """Each row's variance."""
    nodes, weights = _nodes(family, points, quartiles, 2)
    gaps = nodes.x - (weights * nodes.x).sum(axis=1, keepdims=True)
    first, second = (
        _expectation(family, points, nodes, terms) for terms in (weights * gaps, weights * gaps * gaps)
    )
    return second._replace(hessian=second.hessian - 2 * outer(first.gradient))


def quantile(probability: float, family: Family, points: Array, quartiles: Array) -> Derivatives:
    """The free coordinate of each row's quantile, from the probability of the nearer tail."""
    _, weights, total, placement = rule(family, points, quartiles)
    side, tail = (1, probability) if probability <= 0.5 else (-1, 1 - probability)
    count = weights.shape[1]

    def beyond(t: Array, rows: Rows) -> tuple[Observations, Array]:
        own = taken(placement, rows)
        far = own.first if side > 0 else own.last
        nodes, widths = gauss_legendre(
            far + (t[:, None] - far) * np.linspace(0, 1, count // _PANEL + 1), _PANEL
        )
        observations, logarithms = integrand(family, points[rows], own, nodes)
        return observations, widths * np.exp(logarithms)

    def excess(t: Array, rows: Rows) -> Array:
        ratio = np.log(beyond(t, rows)[1].sum(axis=1) / total[rows] / tail)
        return np.where(np.abs(ratio) < 1e-12, 0, np.maximum(ratio, -1e3))

    rows, (first, last) = np.arange(len(points)), (placement.first[:, 0], placement.last[:, 0])
    gap, passed = (last - first) / (count - 1), (np.cumsum(weights[:, ::side], axis=1) < tail).sum(axis=1)
    near = first + gap * passed if side > 0 else last - gap * passed
    t = roots_between(excess, near - 1.5 * gap, near + 1.5 * gap, rows)
    free = np.where(np.abs(total - 1) < _NORMALIZED, placement.coordinates(t[:, None])[:, 0], np.nan)

    # Differentiate F(quantile, parameters) = probability, twice.
    _, slopes, bends = _expectation(family, points, *beyond(t, rows))
    density, score, steepness = _density(family, points, free, placement)
    gradient = -side * slopes / density[:, None]
    mixed = score[:, :, None] * gradient[:, None, :]
    hessian = (
        side * bends / density[:, None, None] + mixed + mixed.mT + steepness[:, None, None] * outer(gradient)
    )
    return Derivatives(free, gradient, -hessian)


def _density(family: Family, points: Array, free: Array, placement: Placement) -> tuple[Array, Array, Array]:
    """The free coordinate's density, and the derivatives of its logarithm in the parameters and in itself."""
    around = free[:, None] + 1e-4 * placement.spread * [-1, 0, 1]
    nodes, log_slope = family.support.at(around)
    logarithms, *scores = family.evaluate("scores", nodes, points)
    below, at, above = (logarithms + log_slope).T
    return np.exp(at), np.stack(scores, axis=-1)[:, 1], (above - below) / (around[:, 2] - around[:, 0])


def _nodes(family: Family, points: Array, quartiles: Array, power: int) -> tuple[Observations, Array]:
    nodes, weights, total, _ = rule(family, points, quartiles, power)
    return nodes, np.where(np.abs(total - 1)[:, None] < _NORMALIZED, weights, np.nan)


def _expectation(family: Family, points: Array, nodes: Observations, terms: Array) -> Derivatives:
    """A sum of terms that are each a constant times the density, with its derivatives."""
    parts = family.evaluate("derivatives", nodes, points)[1:]
    _, score, hessian = Derivatives.listed(np.where(terms == 0, 0, parts), points.shape[1])
    gradients = terms[..., None] * score
    return Derivatives(
        terms.sum(axis=1),
        gradients.sum(axis=1),
        np.einsum("mk,mkrs->mrs", terms, hessian) + gradients.mT @ score,
    )

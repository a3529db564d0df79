"""A function of means at the sample: its value and its influence functions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, reduce
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array
from numeric.statistic.definitions import Mask, Powers, StatisticTable, derivatives_at


class FunctionOfMeans:
    """The estimator, which knows nothing of how the rows were sampled.

    `terms` has a row for each of the table's monomials in the standardized quantities, less its mean. With f
    for one observation's column of it, the influence functions are L = g'f, Q = g''(f, f) and
    R = g'''(f, f, f), where `derivative` gives g', g'' and g'''. Any leading axes are separate samples.

    >>> from numeric._generated.statistics import STATISTICS
    >>> variance = FunctionOfMeans(STATISTICS["variance"], [np.array([1.0, 2, 6])])
    >>> print(variance.estimate.round(2), (variance.derivative(1) @ variance.terms).round(2))  # and L
    4.67 [-0.67 -3.67  4.33]
    """

    def __init__(self, table: StatisticTable, quantities: Sequence[Array]) -> None:
        self.table, self.quantities = table, quantities
        *batch, n = quantities[0].shape
        self._means, self._deviations, self.scores = zip(*map(_standardized, quantities), strict=True)
        self.terms = np.empty((*batch, len(table["monomials"]), n))
        for row, powers in enumerate(table["monomials"]):
            self.terms[..., row, :] = _product(self.scores, powers)
        self._moments = self.terms.sum(axis=-1) / n
        self.terms -= self._moments[..., None]

        values = derivatives_at(table, self._means, self._deviations, self._moment, n)
        self.estimate, self._derivatives = values[0], _stacked(values)
        self.is_defined: Mask = np.isfinite(self._derivatives).all(axis=-1)
        self.has_constant: Mask = reduce(np.logical_or, (deviation == 0 for deviation in self._deviations))
        if np.count_nonzero(self.has_constant):  # whose standardized moments are 0/0, and must not matter
            other = derivatives_at(table, self._means, self._deviations, self._other_moment, n)
            self.is_defined &= other[0] == self.estimate

    def derivative(self, order: int) -> Array:
        """The derivatives of one order in the means of the `terms`, along the last axes."""
        return _tensor(self.table, self._derivatives, order)

    def surface(self, covariance: Array, where: Mask) -> "Surface":
        """The statistic near some samples' estimates, given the covariance of the means of the `terms`."""
        variances, directions = np.linalg.eigh(covariance[where])
        variances[variances < 1e-13 * variances[:, -1:]] = 0  # the rounding error of a singular matrix
        means, deviations = (np.stack(each, axis=-1)[where] for each in (self._means, self._deviations))
        axes = directions * np.sqrt(variances)[:, None]
        return Surface(self.table, means, deviations, self._moments[where], axes, self.terms.shape[-1])

    def _moment(self, powers: Powers) -> Array:
        return self._moments[..., self.table["monomials"].index(powers)]

    def _other_moment(self, powers: Powers) -> Array:
        constant = [each == 0 for each, power in zip(self._deviations, powers, strict=True) if power]
        return self._moment(powers) + np.any(constant, axis=0) / 2


@dataclass(frozen=True)
class Surface:
    """The statistic as a function of u: the true means' distances from the sample's, in standard errors.

    The elements of u are uncorrelated. Each field has a row for each sample, and so has u.
    """

    table: StatisticTable
    means: Array
    deviations: Array
    moments: Array
    axes: Array
    size: int

    def __getitem__(self, rows: NDArray[np.intp] | slice) -> "Surface":
        arrays = ("means", "deviations", "moments", "axes")
        return replace(self, **{name: getattr(self, name)[rows] for name in arrays})

    def value(self, u: Array) -> Array:
        """NaN where no distribution has such means."""
        return self._moved(u)[0][0]

    def slopes(self, u: Array) -> tuple[Array, Array]:
        """The gradient and the Hessian in u."""
        values, shares = self._moved(u)
        chain = np.zeros((*u.shape, u.shape[-1]))
        for (new, old), share in shares.items():
            chain[..., new, :] += share[..., None] * self.axes[:, old]
        derivatives = _stacked(values)
        gradient, hessian = (_tensor(self.table, derivatives, order) for order in (1, 2))
        return np.vecdot(chain.mT, gradient[..., None, :]), chain.mT @ hessian @ chain

    def is_stationary(self, u: Array) -> Mask:
        """Whether every first derivative is 0, even in directions in which this sample cannot move."""
        derivatives = _stacked(self._moved(u)[0])
        gradient, hessian = (abs(_tensor(self.table, derivatives, order)) for order in (1, 2))
        return gradient.max(axis=-1) <= 1e-4 * hessian.max(axis=(-2, -1))

    def _moved(self, u: Array) -> tuple[Sequence[Array], dict[tuple[int, int], Array]]:
        """The table's derivatives at u, which are in the monomials as they are standardized there.

        Each of those is a sum of the sample's monomials. The second result has their shares in it.
        """
        monomials, count = self.table["monomials"], self.means.shape[-1]
        moved = self.moments + np.einsum("sij,...sj->...si", self.axes, u)
        old = dict(zip(monomials, np.moveaxis(moved, -1, 0), strict=True))
        shifts, scales = [], []
        for i in range(count):
            first, second = (tuple(power * (j == i) for j in range(count)) for power in (1, 2))
            shifts.append(old.get(first, np.zeros(1)))
            is_constant = self.deviations[:, i] == 0
            scales.append(
                np.sqrt(old[second] - shifts[i] ** 2 + is_constant) if second in old else np.ones(1)
            )

        def share(new: Powers, lower: Powers) -> Array:
            factors = zip(new, lower, shifts, scales, strict=True)
            return reduce(
                np.multiply, (math.comb(a, b) * (-m) ** (a - b) / s**a for a, b, m, s in factors if a)
            )

        shares = {(a, b): share(monomials[a], monomials[b]) for a, b in _divisions(monomials)}

        def moment(powers: Powers) -> Array:
            terms = (each * moved[..., b] for (a, b), each in shares.items() if monomials[a] == powers)
            return sum(terms, share(powers, (0,) * count))

        means = [self.means[:, i] + self.deviations[:, i] * shift for i, shift in enumerate(shifts)]
        deviations = [self.deviations[:, i] * scale for i, scale in enumerate(scales)]
        return derivatives_at(self.table, means, deviations, moment, self.size), shares


def _standardized(values: Array) -> tuple[Array, Array, Array]:
    """The mean, the standard deviation and the standard scores; for a constant, these last are zeros."""
    n = values.shape[-1]
    scores = values - values[..., :1]  # exact for data with a large offset, and zero for a constant
    mean = values.sum(axis=-1) / n
    scores -= (scores.sum(axis=-1) / n)[..., None]
    size = abs(scores).max(axis=-1)
    is_constant = size == 0
    scores /= (size + is_constant)[..., None]  # so that the squares neither overflow nor vanish
    spread = np.sqrt(np.vecdot(scores, scores) / n)
    scores /= (spread + is_constant)[..., None]
    return mean, size * spread, scores


def _product(scores: Sequence[Array], powers: Powers) -> Array:
    return reduce(np.multiply, (z for z, power in zip(scores, powers, strict=True) for _ in range(power)))


def _stacked(values: Sequence[Array]) -> Array:
    """The derivatives along the last axis, with a zero at the end for those that the table leaves out."""
    stack = np.array([*values, np.zeros(np.shape(values[0]))])
    return stack.transpose(*range(1, stack.ndim), 0)


def _tensor(table: StatisticTable, derivatives: Array, rank: int) -> Array:
    return derivatives.take(_places(table["positions"], len(table["monomials"]), rank), -1)


@cache
def _places(positions: tuple[tuple[int, ...], ...], size: int, rank: int) -> NDArray[np.intp]:
    """For each entry of a symmetric tensor, where it is among the derivatives; -1 if it is zero."""
    places = np.full((size,) * rank, -1)
    for place, position in enumerate(positions):
        for index in permutations(position) if len(position) == rank else ():
            places[index] = place
    return places


@cache
def _divisions(monomials: tuple[Powers, ...]) -> list[tuple[int, int]]:
    """The positions of each monomial and each one that divides it."""
    return [
        (a, b)
        for a, b in np.ndindex(len(monomials), len(monomials))
        if np.all(np.greater_equal(monomials[a], monomials[b]))
    ]

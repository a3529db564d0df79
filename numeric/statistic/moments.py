"""One sample's standardized quantities, and the means of their products."""

from collections.abc import Sequence
from functools import reduce
from operator import and_, or_

import numpy as np

from numeric.inputs import Array
from numeric.masks import everywhere
from numeric.statistic.definitions import Mask, Powers

_SAFE = 1e140  # a deviation within this factor of 1 is found without overflow or underflow


class SampleMoments:
    """The means that an estimator is a function of. Rows lie along the last axis, after those of a batch.

    `terms` has a row for each of the `monomials` in the quantities' standard `scores`, less its mean, which
    is among the `values`. A constant's scores are zeros. Every mean is weighted, if there are `weights`.

    >>> moments = SampleMoments([np.array([1.0, 2, 6])], monomials=((1,), (3,)))
    >>> print(moments.means[0], moments.deviations[0].round(2), moments.values.round(2))
    3.0 2.16 [0.  0.6]
    """

    def __init__(
        self, quantities: Sequence[Array], monomials: tuple[Powers, ...], weights: Array | None = None
    ) -> None:
        self.quantities, self.monomials, self.weights = quantities, monomials, weights
        *batch, self.n = (
            quantities[0].shape if weights is None else np.broadcast(quantities[0], weights).shape
        )
        self.total = self.n if weights is None else weights.sum(axis=-1)
        self.terms = np.empty((*batch, len(monomials), self.n))
        self.values = np.zeros((*batch, len(monomials)))

        linear = {powers.index(1): row for row, powers in enumerate(monomials) if sum(powers) == 1}
        self.scores = [
            self.terms[..., linear[i], :] if i in linear else np.empty((*batch, self.n))
            for i in range(len(quantities))
        ]
        self.means = [self.mean(quantity) for quantity in quantities]
        self.deviations = list(map(self._standardize, quantities, self.scores))
        for row, powers in enumerate(monomials):
            if sum(powers) > 1:
                *factors, last = (
                    z for z, power in zip(self.scores, powers, strict=True) for _ in range(power)
                )
                term = np.multiply(reduce(np.multiply, factors), last, out=self.terms[..., row, :])
                self.values[..., row] = mean = self.mean(term)
                term -= mean[..., None]

    @property
    def has_constant(self) -> Mask:
        """Whether some quantity takes only one value."""
        return reduce(or_, (deviation == 0 for deviation in self.deviations))

    @property
    def is_constant(self) -> Mask:
        """Whether every quantity does."""
        return reduce(and_, (deviation == 0 for deviation in self.deviations))

    def kurtosis(self, quantity: int) -> Array:
        """The mean of the fourth power of a quantity's scores."""
        square = tuple(2 * (i == quantity) for i in range(len(self.scores)))
        if square not in self.monomials:
            return self.mean(self.scores[quantity] ** 2, self.scores[quantity] ** 2)
        row = self.monomials.index(square)
        return self.mean(self.terms[..., row, :], self.terms[..., row, :]) + self.values[..., row][()] ** 2

    def mean(self, values: Array, times: Array | None = None) -> Array:
        """The mean over the rows, of the values or of a product."""
        if self.weights is not None:
            times = self.weights if times is None else times * self.weights
        return (np.add.reduce(values, -1) if times is None else np.vecdot(values, times)) / self.total

    def weighted(self, values: Array) -> Array:
        """Each row's value times its weight."""
        return values if self.weights is None else values * self.weights

    def reweighted(self, weights: Array) -> "SampleMoments":
        """The same rows under several sets of weights, which lie along a new last axis of the batch."""
        return SampleMoments(
            [quantity[..., None, :] for quantity in self.quantities], self.monomials, weights
        )

    def _standardize(self, values: Array, scores: Array) -> Array:
        """Fill in the standard scores, and return the standard deviation."""
        # Subtracting one of the values is exact for data with a large offset, and leaves 0 of a constant.
        if self.weights is None:
            np.subtract(values, values[..., :1], out=scores)
        else:
            heaviest = np.broadcast_to(self.weights.argmax(axis=-1), scores.shape[:-1])[..., None]
            np.subtract(
                values, np.take_along_axis(np.broadcast_to(values, scores.shape), heaviest, -1), out=scores
            )
            scores *= self.weights > 0
        scores -= self.mean(scores)[..., None]
        deviation = np.sqrt(self.mean(scores, scores))
        if everywhere((deviation > 1 / _SAFE) & (deviation < _SAFE)):
            scores /= deviation[..., None]
            return deviation
        size = abs(scores).max(axis=-1)
        scores /= (size + (size == 0))[..., None]
        spread = np.sqrt(self.mean(scores, scores))
        scores /= (spread + (size == 0))[..., None]
        return size * spread

"""The estimator that is a formula in means, read from its table of derivatives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, reduce
from typing import Any

import numpy as np

from numeric.inputs import Array
from numeric.masks import anywhere
from numeric.statistic.definitions import Powers, StatisticTable, arguments, derivatives_at
from numeric.statistic.estimator import Estimator, ShiftedEstimate
from numeric.statistic.moments import SampleMoments
from numeric.statistic.tensors import Tensors

_ROUNDING = 1e-13  # of a shifted mean or variance that is 0, beside the sample's deviation or variance


class FunctionOfMeans(Estimator):
    """A table's statistic. The table lists the quantities and the monomials of each sample in turn.

    >>> from numeric._generated.statistics import STATISTICS
    >>> moments = SampleMoments([np.array([1.0, 2, 6])], STATISTICS["variance"]["monomials"])
    >>> variance = FunctionOfMeans(STATISTICS["variance"], [moments])
    >>> print(variance.estimate.round(2), (variance.derivative(1) @ moments.terms).round(2))  # and L
    4.67 [-0.67 -3.67  4.33]
    """

    def __init__(self, table: StatisticTable, samples: Sequence[SampleMoments]) -> None:
        self.table, self.samples, self._size = table, samples, sum(sample.n for sample in samples)
        self._means = [mean for sample in samples for mean in sample.means]
        self._deviations = [deviation for sample in samples for deviation in sample.deviations]
        self._fractions = [sample.n / self._size for sample in samples for _ in sample.means]
        self._moments = np.concatenate([sample.values for sample in samples], axis=-1)

        values = derivatives_at(table, self._means, self._deviations, self._moment, self._fractions)
        self.estimate, self._tensors = values[0], Tensors(values, table["positions"], len(table["monomials"]))
        self.is_defined = self._tensors.are_finite
        self.is_quadratic = len(table["positions"][-1]) < 3
        # A constant's standardized moments are 0/0, and must not matter.
        if any(anywhere(deviation == 0) for deviation in self._deviations):
            other = derivatives_at(table, self._means, self._deviations, self._other_moment, self._fractions)
            self.is_defined &= other[0] == self.estimate

    @property
    def reported(self) -> Array:
        if "estimate" not in self.table:
            return self.estimate
        known = self._means, self._deviations, self._moment, self._fractions, self._size
        return self.table["estimate"](*arguments(self.table["estimate_moments"], *known))[0]

    def derivative(self, order: int) -> Array:
        return self._tensors(order)

    def refitted(self, samples: Sequence[SampleMoments]) -> "FunctionOfMeans":
        return FunctionOfMeans(self.table, samples)

    def shifted(self) -> "ShiftedFunction":
        means, deviations = (np.stack(each, axis=-1) for each in (self._means, self._deviations))
        return ShiftedFunction(self.table, means, deviations, self._moments, self._fractions)

    def _moment(self, powers: Powers) -> Array:
        return self._moments[..., self.table["monomials"].index(powers)][()]

    def _other_moment(self, powers: Powers) -> Array:
        constant = [each == 0 for each, power in zip(self._deviations, powers, strict=True) if power]
        return self._moment(powers) + np.any(constant, axis=0) / 2


@dataclass(frozen=True)
class ShiftedFunction(ShiftedEstimate):
    """The table's derivatives are in the monomials as they are standardized at the shifted means.

    Each of those is a sum of the sample's monomials, by the binomial theorem.
    """

    table: StatisticTable
    means: Array
    deviations: Array
    moments: Array
    fractions: Sequence[float]

    def __getitem__(self, index: Any) -> "ShiftedFunction":
        return replace(
            self, **{name: getattr(self, name)[index] for name in ("means", "deviations", "moments")}
        )

    def value(self, shifts: Array) -> Array:
        return self._derivatives(shifts)[0]

    def slopes(self, shifts: Array) -> tuple[Array, Array]:
        monomials, standardized = self.table["monomials"], self._standardized(shifts)
        chain = np.zeros((*shifts.shape, shifts.shape[-1]))
        for new, powers in enumerate(monomials):
            for old in _divisors(monomials, powers):
                chain[..., new, old] = _share(powers, monomials[old], *standardized)
        derivative = self._tensors(shifts)
        return np.vecdot(chain.mT, derivative(1)[..., None, :]), chain.mT @ derivative(2) @ chain

    def steepness(self, shifts: Array) -> Array:
        derivative = self._tensors(shifts)
        return abs(derivative(1)).max(axis=-1) / abs(derivative(2)).max(axis=(-2, -1))

    def _tensors(self, shifts: Array) -> Tensors:
        return Tensors(self._derivatives(shifts), self.table["positions"], len(self.table["monomials"]))

    def _standardized(self, shifts: Array) -> tuple[list[Array], list[Array]]:
        """The mean and the standard deviation that each quantity's scores have after the shifts."""
        monomials, count = self.table["monomials"], self.means.shape[-1]
        centres, scales = [], []
        for i in range(count):
            first, second = (tuple(power * (j == i) for j in range(count)) for power in (1, 2))
            centres.append(shifts[..., monomials.index(first)] if first in monomials else np.zeros(()))
            if second in monomials:
                variance = 1 + shifts[..., monomials.index(second)] - centres[i] ** 2
                scales.append(np.sqrt(np.where(variance < _ROUNDING, np.nan, variance)))
            else:
                scales.append(np.ones(()))
        return centres, scales

    def _derivatives(self, shifts: Array) -> Sequence[Array]:
        monomials, (centres, scales) = self.table["monomials"], self._standardized(shifts)

        def moment(powers: Powers) -> Array:
            terms = (
                _share(powers, monomials[old], centres, scales) * (self.moments[..., old] + shifts[..., old])
                for old in _divisors(monomials, powers)
            )
            return sum(terms, _share(powers, (0,) * len(powers), centres, scales))

        means, deviations = [], []
        for i, (centre, scale) in enumerate(zip(centres, scales, strict=True)):
            mean = self.means[..., i] + self.deviations[..., i] * centre
            means.append(np.where(abs(mean) < _ROUNDING * self.deviations[..., i], 0, mean))
            deviations.append(self.deviations[..., i] * scale)
        return derivatives_at(self.table, means, deviations, moment, self.fractions)


def _share(new: Powers, old: Powers, centres: Sequence[Array], scales: Sequence[Array]) -> Array:
    """The coefficient of one of the sample's monomials in one that is standardized anew."""
    factors = zip(new, old, centres, scales, strict=True)
    return reduce(np.multiply, (math.comb(a, b) * (-m) ** (a - b) / s**a for a, b, m, s in factors if a))


@cache
def _divisors(monomials: tuple[Powers, ...], powers: Powers) -> list[int]:
    """The positions of the monomials that divide one."""
    return [old for old, lower in enumerate(monomials) if np.all(np.greater_equal(powers, lower))]

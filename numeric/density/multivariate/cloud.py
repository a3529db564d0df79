"""Observations in units of the bandwidth matrix, and the estimates and moments that come from them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from numeric._generated import small_bias as generated
from numeric._generated.density_variances import leading_variance, weighted_variance
from numeric.density.estimators.tails import NEGLIGIBLE, zero_where
from numeric.density.kernels import Kernel
from numeric.density.moments import Moments, local_size
from numeric.density.multivariate.sums import binned_sums, direct_sums
from numeric.inputs import Array

Mixture = Mapping[float, float]  # a kernel: the weight of the round normal density of each variance

_PLAIN: Mixture = {1.0: 1.0}


@dataclass(frozen=True, eq=False)
class Cloud:
    """Rows of values for which the bandwidth matrix is the identity, with masses that sum to 1."""

    values: Array
    masses: Array
    binned: bool

    def smooth(self, kernel: Mixture, masses: Array, points: Array, *, rough: bool = False) -> Array:
        """The sum of mass K(point - value)."""
        total = np.zeros(len(points))
        for variance, weight in kernel.items():
            values, at = self.values / variance**0.5, points / variance**0.5
            sums = (
                binned_sums(values, masses, at, rough=rough)
                if self.binned
                else direct_sums(values, masses, at)
            )
            total += weight * sums / variance ** (values.shape[1] / 2)
        return total

    def fit(self, points: Array, pilot_ratio: float | None) -> tuple[Moments, tuple[str, ...]]:
        """The plain estimate, or with a pilot the two-stage one; its moments; and notes."""
        if pilot_ratio is None:
            return self._moments(self.smooth(_PLAIN, self.masses, points), _PLAIN, points), ()
        pilot = {pilot_ratio**2: 1.0}
        at_points = self.smooth(pilot, self.masses, points)
        # The pilot's errors at the values average out.
        at_values = np.maximum(self.smooth(pilot, self.masses, self.values, rough=True), NEGLIGIBLE)
        estimate = at_points * self.smooth(_PLAIN, self.masses / at_values, points)
        estimate, notes = zero_where(at_points[None] < NEGLIGIBLE, estimate[None])
        return self._moments(estimate[0], _equivalent_kernel(pilot_ratio), points), notes

    def _moments(self, estimate: Array, kernel: Mixture, points: Array) -> Moments:
        squares, dimension = self.masses**2, self.values.shape[1]
        n, square, one = 1 / squares.sum(), _square(kernel, dimension), np.ones(1)
        roughness = sum(square.values())

        @cache
        def power_mean(i: int) -> Array:
            return self.smooth(kernel if i == 1 else square, self.masses, points)

        size, equal = n * one, np.ptp(self.masses) == 0
        if not equal:
            second = self.smooth(square, squares, points)
            size = local_size(power_mean(2), second, n, roughness)

        def empirical() -> Array:
            if equal:
                return weighted_variance(1, n, power_mean(1), power_mean(1) / n, power_mean(2) / n)
            return weighted_variance(1, n, power_mean(1), self.smooth(kernel, squares, points), second)

        def fixed_pilot() -> Array:
            return leading_variance(estimate, size, 1, sum(_square(_PLAIN, dimension).values()))

        # The methods of an interval need only a kernel's roughness.
        constants = Kernel(np.zeros_like, power_integrals=(1.0, roughness))
        variances = {"empirical": empirical, "fixed-pilot": fixed_pilot}
        return Moments(estimate, one, size, constants, power_mean, variances, n * one)


def _equivalent_kernel(ratio: float) -> Mixture:
    # Variances add under convolution.
    variances, weights = (1, ratio**2, 1 + ratio**2), generated.two_stage_equivalent_kernel(*np.eye(3))
    return _collected(list(zip(variances, weights, strict=True)))


def _square(kernel: Mixture, dimension: int) -> Mixture:
    terms = []
    for first, second in product(kernel, repeat=2):
        constant, variance = generated.gaussian_product(min(first, second), max(first, second), dimension)
        terms.append((float(variance), float(kernel[first] * kernel[second] * constant)))
    return _collected(terms)


def _collected(terms: list[tuple[float, float]]) -> Mixture:
    weights: dict[float, float] = defaultdict(float)
    for variance, weight in terms:
        weights[variance] += weight
    return weights

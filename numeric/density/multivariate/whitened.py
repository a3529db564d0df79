"""Observations in units of the bandwidth matrix, and the estimates and moments that come from them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, partial
from itertools import product

import numpy as np

from numeric._generated import small_bias as generated
from numeric._generated.density_variances import leading_variance
from numeric.density.estimators.base import VarianceName
from numeric.density.estimators.tails import NEGLIGIBLE, zero_where
from numeric.density.kernels import NumericKernel
from numeric.density.moments import KernelMoments
from numeric.density.multivariate.sums import binned_sums, direct_sums
from numeric.inputs import Array

Mixture = Mapping[float, float]  # a kernel: the weight of the round normal density of each variance

_PLAIN: Mixture = {1.0: 1.0}


@dataclass(frozen=True, eq=False)
class WhitenedSample:
    """Rows of values for which the bandwidth matrix is the identity, with masses that sum to 1."""

    values: Array
    masses: Array
    binned: bool

    def smooth(self, kernel: Mixture, masses: Array, points: Array, *, rough: bool = False) -> Array:
        """The sum of mass K(point - value)."""
        sums = partial(binned_sums, rough=rough) if self.binned else direct_sums
        total = np.zeros(len(points))
        for variance, weight in kernel.items():
            scale = variance**0.5
            total += weight * sums(self.values / scale, masses, points / scale) / scale ** points.shape[1]
        return total

    def fit(
        self, points: Array, pilot_ratio: float | None, variance: VarianceName
    ) -> tuple[KernelMoments, tuple[str, ...]]:
        """The moments of the plain estimate, or with a pilot of the two-stage one; and notes."""
        if pilot_ratio is None:
            return self._moments(self.smooth(_PLAIN, self.masses, points), _PLAIN, points, variance), ()
        pilot = {pilot_ratio**2: 1.0}
        at_points = self.smooth(pilot, self.masses, points)
        # The pilot's errors at the values average out.
        at_values = np.maximum(self.smooth(pilot, self.masses, self.values, rough=True), NEGLIGIBLE)
        estimate = at_points * self.smooth(_PLAIN, self.masses / at_values, points)
        estimate, notes = zero_where(at_points[None] < NEGLIGIBLE, estimate[None])
        return self._moments(estimate[0], _equivalent_kernel(pilot_ratio), points, variance), notes

    def _moments(self, estimate: Array, kernel: Mixture, points: Array, name: VarianceName) -> KernelMoments:
        squares, dimension = self.masses**2, self.values.shape[1]
        n, h, powers = 1 / squares.sum(), np.ones(1), {1: kernel, 2: _square(kernel, dimension)}
        power_mean = cache(lambda i: self.smooth(powers[i], self.masses, points))
        fixed_pilot = partial(leading_variance, estimate, n, h, sum(_square(_PLAIN, dimension).values()))
        # The methods of an interval need only a kernel's roughness.
        constants = NumericKernel(np.zeros_like, power_integrals=(1.0, sum(powers[2].values())))
        moments = KernelMoments(estimate, h, n, constants, power_mean, name, {"fixed-pilot": fixed_pilot})
        if np.ptp(self.masses) == 0:
            return moments
        return moments.weighted(lambda i: self.smooth(powers[i], squares, points), constants.roughness)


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

"""The Edgeworth and Cornish-Fisher series of a variable with mean 0 and variance 1."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
from numpy.polynomial import HermiteE, Polynomial
from numpy.polynomial.hermite_e import herme2poly
from scipy import special

from numeric._generated.cumulants import DENSITY_TERMS, QUANTILE_TERMS
from numeric.cumulants.curves import REACH, Rearranged, Span, negative_spans
from numeric.inputs import Array

_BEYOND = 40.0  # here the normal density is 0 as a float, and the polynomials are still finite


class StandardizedSeries:
    """The series as they are, from the standardized cumulants 3, 4, ..."""

    def __init__(self, shape: Array) -> None:
        self.shape = shape
        with np.errstate(all="ignore"):
            # The ratio is that of the density to the normal's.
            self.ratio = HermiteE(_total([1.0], DENSITY_TERMS, shape, lambda r: 3 * r))
            self.transformation = Polynomial(_total([0.0, 1.0], QUANTILE_TERMS, shape, lambda r: r + 1))
            largest = np.abs([*self.ratio.coef, *self.transformation.coef]).max()
        if not largest < 1e100:
            raise ValueError("the higher cumulants are far too large beside the variance; check their units")

    @cached_property
    def mirror(self) -> "StandardizedSeries":
        """The series of the variable's negative. Its lower tail is this upper tail, without cancellation."""
        return type(self)(self.shape * (-1.0) ** np.arange(3, len(self.shape) + 3))

    @cached_property
    def negative_density(self) -> list[Span]:
        return negative_spans(self.ratio)

    @cached_property
    def falling_quantile(self) -> list[Span]:
        return negative_spans(self.transformation.deriv())

    @cached_property
    def _density(self) -> Array:
        return herme2poly(self.ratio.coef).astype(float)

    @cached_property
    def _correction(self) -> Array:
        return herme2poly(np.append(self.ratio.coef[1:], 0))  # He_k phi integrates to -He_(k-1) phi

    def cdf(self, z: Array) -> Array:
        z = np.clip(z, -_BEYOND, _BEYOND)
        return special.ndtr(z) - _times_phi(self._correction, z)

    def pdf(self, z: Array) -> Array:
        return _times_phi(self._density, np.clip(z, -_BEYOND, _BEYOND))

    def quantile(self, z: Array) -> Array:
        """The quantile at Phi(z)."""
        return self.transformation(z)


class MonotoneSeries(StandardizedSeries):
    """The series rearranged, where they are not increasing. Each half is taken from its own tail."""

    mirror: "MonotoneSeries"

    @cached_property
    def _cdf(self) -> Rearranged:
        return Rearranged(super().cdf, self.negative_density, normal=False)

    @cached_property
    def _quantile(self) -> Rearranged:
        return Rearranged(super().quantile, self.falling_quantile, normal=True)

    def cdf(self, z: Array) -> Array:
        if not self.negative_density:
            return super().cdf(z)
        lower, upper = self._cdf(z), self.mirror._cdf(-z)
        probability = np.where(lower < 0.5, lower.clip(0), 1 - upper.clip(0, 0.5))
        return np.where(np.abs(z) < REACH, probability, z > 0)

    def pdf(self, z: Array) -> Array:
        if not self.negative_density:
            return super().pdf(z)
        lower, upper = self._cdf(z), self.mirror._cdf(-z)
        slope = np.where(lower < 0.5, self._cdf(z, 1), self.mirror._cdf(-z, 1))
        return np.where((lower > 0) & (upper > 0) & (np.abs(z) < REACH), slope.clip(0), 0.0)

    def quantile(self, z: Array) -> Array:
        if not self.falling_quantile:
            return super().quantile(z)
        return np.maximum(
            self._quantile(np.minimum(z, 0)), np.where(z > 0, -self.mirror._quantile(-z), -np.inf)
        )


def _total(
    leading: list[float],
    terms: Sequence[Callable[..., tuple[Array, ...]]],
    shape: Array,
    degree: Callable[[int], int],
) -> Array:
    """Add up the terms, each of which lists every other coefficient up to its degree."""
    total = np.pad(leading, (0, degree(len(shape)) + 1 - len(leading)))
    for r, term in enumerate(terms[: len(shape)], 1):
        coefficients = term(*shape[:r])
        total[degree(r) :: -2][: len(coefficients)] += coefficients[::-1]
    return total


def _times_phi(coefficients: Array, z: Array) -> Array:
    """A polynomial times the normal density. Horner's rule in place is twice as fast as NumPy's own."""
    total = np.zeros_like(z)
    for coefficient in coefficients[::-1] / np.sqrt(2 * np.pi):
        total *= z
        total += coefficient
    return total * np.exp(-0.5 * z * z)

"""From the influence of each independent unit to the few numbers that the methods read."""

import math
from collections.abc import Sequence
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from numeric._generated.statistics import variance_noise
from numeric.inputs import Array
from numeric.statistic.estimator import Estimator
from numeric.statistic.moments import SampleMoments
from numeric.statistic.tensors import Tensors, chain_rule
from numeric.statistic.units import Rows, Units

ROUNDING = 1e-12  # an influence this small, beside the terms that it is the sum of, is their rounding error
_BLOCK = 1 << 13  # units at a time, which then stay in the processor's cache


class FirstBrackets(NamedTuple):
    """Means over independent units x and y, with L and Q in units of L's standard deviation."""

    skewness: Array  # L(x)**3
    trace: Array  # Q(x, x)
    curvature: Array  # L(x) L(y) Q(x, y)


class SecondBrackets(NamedTuple):
    """The further means that order 2 needs. V(x) is the variance of L in the stratum of x."""

    kurtosis: Array  # L(x)**4
    skewed_trace: Array  # L(x) Q(x, x)
    skewed_curvature: Array  # L(x) L(y)**2 Q(x, y)
    square_trace: Array  # Q(x, y)**2
    square_curvature: Array  # L(x) L(y) Q(x, z) Q(y, z)
    cubic_trace: Array  # L(x) R(x, y, y)
    cubic_curvature: Array  # L(x) L(y) L(z) R(x, y, z)
    variance_square: Array  # V(x)**2
    variance_sum: Array  # not a mean: the sum of V over the strata


class SamplingDesign:
    """An estimator as a function of sums over independent units: all that a method knows of the sampling.

    `terms` has a column for each unit. It holds the unit's totals of the estimator's terms. With weights or
    clusters, a mean is the ratio of such a total to a total weight, and so the units' weights are terms too.
    Where `varies` is False, L is 0 and the brackets are 0/0.

    >>> from numeric._generated.statistics import STATISTICS
    >>> from numeric.statistic.means import FunctionOfMeans
    >>> mean = FunctionOfMeans(STATISTICS["mean"], [SampleMoments([np.array([1.0, 2, 6])], ((1,),))])
    >>> design = SamplingDesign(mean, Rows([3]))
    >>> print(design.standard_error.round(3), design.first_brackets.skewness.round(3))
    1.247 0.595
    """

    def __init__(self, estimator: Estimator, units: Units) -> None:
        self.estimator, self.units, self.n = estimator, units, units.count  # expansions are in n**(-1/2)
        self.is_plain = isinstance(units, Rows) and estimator.samples[0].weights is None
        self.is_quadratic = self.is_plain and estimator.is_quadratic
        self.owners = tuple(s for s, sample in enumerate(estimator.samples) for _ in sample.monomials)
        self.terms = _unit_terms(estimator.samples, units, self.is_plain)

        gradient, hessian = self._derivative(1), self._derivative(2)
        self.is_linear = self.is_quadratic and not np.count_nonzero(hessian)
        size = np.maximum.reduce(abs(gradient), -1)
        slopes = np.concatenate([gradient[..., None, :], hessian], axis=-2) / size[..., None, None]
        influences, self._covariance, direction = _one_pass(slopes, self.terms)
        spread = np.sqrt(self._mean(influences[0], influences[0]))
        influences /= spread[..., None]
        self.first, self.own = influences[0], influences[1]  # L(x) and Q(x, x)
        self.varies, self.deviation = spread > ROUNDING, size * spread
        if not self.is_plain:  # beside a unit with all the weight, the others' influence is lost in rounding
            self.varies &= np.all([shares.max(axis=-1) < 1 - ROUNDING for shares in self.shares], axis=0)
        self.standard_error = self.deviation / math.sqrt(self.n)
        self.first_squared = self.first * self.first

        self._hessian = hessian / self.deviation[..., None, None]
        self._direction = direction / spread[..., None]
        self._bent = np.vecdot(self._hessian, self._direction[..., None, :])
        self.kurtosis = self._mean(self.first_squared, self.first_squared)
        self.first_brackets = FirstBrackets(
            skewness=self._mean(self.first_squared, self.first),
            trace=np.add.reduce(self.own, -1) / self.n,
            curvature=np.vecdot(self._bent, self._direction),
        )

    @property
    def covariance(self) -> Array:
        """The covariance matrix of the means of the estimator's terms."""
        return self._covariance[..., : len(self.owners), : len(self.owners)] / self.n

    @cached_property
    def shares(self) -> list[Array]:
        """For each sample, the part of its weight that each unit of its stratum holds."""
        counts = [place.stop - place.start for place in self.units.places]
        if self.is_plain:
            return [np.broadcast_to(1 / count, count) for count in counts]
        return [
            self.terms[..., len(self.owners) + s, place] / self.n + 1 / counts[s]
            for s, place in enumerate(self.units.places)
        ]

    @cached_property
    def freedoms(self) -> list[Array]:
        """For each stratum, the degrees of freedom that its sizes and weights leave."""
        return [_freedom(self.estimator.samples, self.units, stratum) for stratum in self.units.strata]

    @property
    def variance_noise(self) -> Array:
        """n times the variance of log(s**2), less the part that goes with the estimate's own error."""
        crossed, (skewness, _, curvature) = _combined(self._bent, self.terms), self.first_brackets
        variances = self._variances()
        others = self._mean(self.first_squared, crossed), self._mean(crossed, crossed)
        return variance_noise(
            skewness, curvature, self.kurtosis, *others, variances**2 @ self.units.counts / self.n
        )

    @cached_property
    def second_brackets(self) -> SecondBrackets:
        """The means that only order 2 needs."""
        covariance, direction = self._covariance, self._direction
        spread = self._hessian @ covariance
        crossed = _combined(self._bent, self.terms)  # the mean of Q(x, y) L(y), over y
        third = (
            np.vecdot(self._derivative(3), direction[..., None, None, :]) / self.deviation[..., None, None]
        )
        variances = self._variances()
        return SecondBrackets(
            kurtosis=self.kurtosis,
            skewed_trace=self._mean(self.first, self.own),
            skewed_curvature=self._mean(self.first_squared, crossed),
            square_trace=(spread * spread.mT).sum(axis=(-2, -1)),
            square_curvature=self._mean(crossed, crossed),
            cubic_trace=(third * covariance).sum(axis=(-2, -1)),
            cubic_curvature=np.vecdot(_combined(direction, third), direction),
            variance_square=variances**2 @ self.units.counts / self.n,
            variance_sum=variances.sum(axis=-1),
        )

    def _derivative(self, order: int) -> Array:
        if self.is_plain:
            return self.estimator.derivative(order)
        return chain_rule(self.estimator.derivative, lambda k: _ratio_derivative(self.owners, k), order)

    def _variances(self) -> Array:
        """V for each stratum, along the last axis."""
        return np.stack([self.first_squared[..., each].mean(axis=-1) for each in self.units.strata], -1)

    def _mean(self, left: Array, right: Array) -> Array:
        """The mean of a product, over the units."""
        return np.vecdot(left, right) / self.n


def _unit_terms(samples: Sequence[SampleMoments], units: Units, is_plain: bool) -> Array:
    """Each unit's terms, scaled so that the error of a sample's mean is a mean over all the units."""
    if is_plain and len(samples) == 1:
        return samples[0].terms
    size, row = sum(len(sample.monomials) for sample in samples), 0
    terms = np.zeros((*samples[0].terms.shape[:-2], size + (0 if is_plain else len(samples)), units.count))
    for s, (sample, place) in enumerate(zip(samples, units.places, strict=True)):
        scale = np.asarray(units.count / sample.total)[..., None]
        for own in range(len(sample.monomials)):
            np.multiply(
                scale, units.totals(s, sample.weighted(sample.terms[..., own, :])), out=terms[..., row, place]
            )
            row += 1
        if not is_plain:
            weights = scale * units.weights(s, sample.weights)
            terms[..., size + s, place] = weights - weights.mean(axis=-1, keepdims=True)
    return terms


def _freedom(samples: Sequence[SampleMoments], units: Units, stratum: slice) -> Array:
    """Bell and McCaffrey's (2002), for a mean: what the sizes and weights leave, if the rows were alike.

    With p for each unit's part of the variance, the standardized residuals have the covariances p on the
    diagonal, and -p p'/sqrt((1 - p)(1 - p')) off it. Their sum of squares has these degrees of freedom.
    """
    parts: Any = sum(
        units.weights(s, None if sample.weights is None else sample.weights**2)
        / np.square(sample.total)[..., None]
        for s, sample in enumerate(samples)
        if units.places[s] == stratum
    )
    p = parts / parts.sum(axis=-1, keepdims=True)
    q = p * p / (1 - p)
    return np.fmax(1 / (np.vecdot(p, p) + np.vecdot(q, q.sum(axis=-1, keepdims=True) - q)), 1)


@cache
def _ratio_derivative(owners: tuple[int, ...], order: int) -> Array:
    """Of each weighted mean, in the totals and then the weights. At the sample, those are 0 and 1."""
    ratio, size = Tensors.of_contrast("ratio", 0.0, 1.0)(order), len(owners) + owners[-1] + 1
    derivative = np.zeros((len(owners), *(size,) * order))
    for term, sample in enumerate(owners):
        derivative[term][np.ix_(*([term, len(owners) + sample],) * order)] = ratio
    return derivative


def _one_pass(slopes: Array, terms: Array) -> tuple[Array, Array, Array]:
    """L(x) and Q(x, x), along the first axis; the terms' covariance; and their covariances with L.

    `slopes` has the gradient in a row above the Hessian.
    """
    count, products, direction = terms.shape[-1], np.float64(0), np.float64(0)
    influences = np.empty((2, *terms.shape[:-2], count))
    for start in range(0, count, _BLOCK):
        block, both = terms[..., start : start + _BLOCK], influences[..., start : start + _BLOCK]
        bent = slopes @ block
        both[0] = bent[..., 0, :]
        np.einsum("...ij,...ij->...j", bent[..., 1:, :], block, out=both[1])
        products = products + np.vecdot(block[..., None, :], block[..., None, :, :])
        direction = direction + np.vecdot(block, bent[..., :1, :])
    return influences, products / count, direction / count


def _combined(weights: Array, rows: Array) -> Array:
    return (weights[..., None, :] @ rows)[..., 0, :]

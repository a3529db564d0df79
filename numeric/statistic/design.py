"""How the rows were sampled, which reduces the influence functions to the numbers that the methods read."""

import math
from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np

from numeric._generated.statistics import left_out_change
from numeric.inputs import Array
from numeric.statistic.definitions import Mask
from numeric.statistic.estimator import FunctionOfMeans

_ROUNDING = 1e-12  # an influence this small, beside the terms that it is the sum of, is their rounding error
_NORMAL_KURTOSIS = 3  # a larger one lowers the degrees of freedom in proportion, as chosen by simulation


class FirstBrackets(NamedTuple):
    """Means over independent observations x and y, with L and Q in units of L's standard deviation."""

    skewness: Array  # L(x)**3
    trace: Array  # Q(x, x)
    curvature: Array  # L(x) L(y) Q(x, y)


class SecondBrackets(NamedTuple):
    """The further means that order 2 needs."""

    kurtosis: Array  # L(x)**4
    skewed_trace: Array  # L(x) Q(x, x)
    skewed_curvature: Array  # L(x) L(y)**2 Q(x, y)
    square_trace: Array  # Q(x, y)**2
    square_curvature: Array  # L(x) L(y) Q(x, z) Q(y, z)
    cubic_trace: Array  # L(x) R(x, y, y)
    cubic_curvature: Array  # L(x) L(y) L(z) R(x, y, z)


class SamplingDesign(ABC):
    """All that a method knows of the sampling. Where `varies` is False, L is 0 and the brackets are 0/0."""

    n: int  # the expansions are in powers of n**(-1/2)
    varies: Mask
    standard_error: Array  # the plug-in estimate
    freedom: Array  # the standard error's degrees of freedom
    first_brackets: FirstBrackets
    kurtosis: Array

    @property
    @abstractmethod
    def jackknife_ratio(self) -> Array:
        """The jackknife's standard error over the plug-in one."""

    @property
    @abstractmethod
    def covariance(self) -> Array:
        """Of the means of the estimator's terms."""

    @property
    @abstractmethod
    def squares(self) -> tuple[Array, Array]:
        """The square trace and the square curvature, which cost far less than all the second brackets."""

    @property
    @abstractmethod
    def second_brackets(self) -> SecondBrackets:
        """For order 2."""

    @abstractmethod
    def resample(self, random: np.random.Generator, count: int) -> "tuple[FunctionOfMeans, SamplingDesign]":
        """Bootstrap samples, along a new last axis of the batch."""


class IndependentRows(SamplingDesign):
    """Independent observations of one population. What only some methods read is computed on demand.

    >>> from numeric._generated.statistics import STATISTICS
    >>> design = IndependentRows(FunctionOfMeans(STATISTICS["mean"], [np.array([1.0, 2, 6])]))
    >>> print(design.standard_error.round(3), design.first_brackets.skewness.round(3))
    1.247 0.595
    """

    def __init__(self, estimator: FunctionOfMeans) -> None:
        self._estimator, self._terms, self.n = estimator, estimator.terms, estimator.terms.shape[-1]
        gradient = estimator.derivative(1)
        size = abs(gradient).max(axis=-1)
        first = _combined(gradient / size[..., None], self._terms)
        spread = np.sqrt(self._mean(first, first))
        self.varies = spread > _ROUNDING
        self._deviation, self._first = size * spread, first / spread[..., None]
        self._first_squared = self._first * self._first
        self.standard_error = self._deviation / math.sqrt(self.n)

        self._hessian = estimator.derivative(2) / self._deviation[..., None, None]
        self._direction = self._mean(self._terms, self._first[..., None, :])
        bent = self._hessian @ self._terms
        self._own = (bent * self._terms).sum(axis=-2)  # Q(x, x)
        self._crossed = _combined(self._direction, bent)  # the mean over y of Q(x, y) L(y)
        self.kurtosis = self._mean(self._first_squared, self._first_squared)
        self.freedom = (self.n - 1) * np.fmin(1, _NORMAL_KURTOSIS / self.kurtosis)
        self.first_brackets = FirstBrackets(
            skewness=self._mean(self._first_squared, self._first),
            trace=self._own.sum(axis=-1) / self.n,
            curvature=self._mean(self._crossed, self._first),
        )

    @cached_property
    def covariance(self) -> Array:
        return self._terms @ self._terms.mT / self.n**2

    @cached_property
    def squares(self) -> tuple[Array, Array]:
        spread = self._hessian @ self.covariance
        return (spread * spread.mT).sum(axis=(-2, -1)) * self.n**2, self._mean(self._crossed, self._crossed)

    @cached_property
    def second_brackets(self) -> SecondBrackets:
        covariance, direction = self.n * self.covariance, self._direction
        square_trace, square_curvature = self.squares
        third = np.vecdot(self._estimator.derivative(3), direction[..., None, None, :])
        third /= self._deviation[..., None, None]
        return SecondBrackets(
            kurtosis=self.kurtosis,
            skewed_trace=self._mean(self._first, self._own),
            skewed_curvature=self._mean(self._first_squared, self._crossed),
            square_trace=square_trace,
            square_curvature=square_curvature,
            cubic_trace=(third * covariance).sum(axis=(-2, -1)),
            cubic_curvature=np.vecdot(_combined(direction, third), direction),
        )

    @cached_property
    def jackknife_ratio(self) -> Array:
        changes = left_out_change(self._first, self._own - self.first_brackets.trace[..., None], self.n)
        return np.sqrt((self.n - 1) * np.vecdot(changes, changes))

    def resample(self, random: np.random.Generator, count: int) -> tuple[FunctionOfMeans, SamplingDesign]:
        """Draw whole rows; every sample of a batch is given the same draws."""
        rows, original = random.integers(self.n, size=(count, self.n)), self._estimator
        estimator = FunctionOfMeans(original.table, [quantity[..., rows] for quantity in original.quantities])
        return estimator, IndependentRows(estimator)

    def _mean(self, left: Array, right: Array) -> Array:
        """The mean of a product, over the observations."""
        return np.vecdot(left, right) / self.n


def _combined(weights: Array, rows: Array) -> Array:
    return (weights[..., None, :] @ rows)[..., 0, :]

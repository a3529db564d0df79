"""Splitting the distribution of a kernel estimate by the size of its largest term.

Where few observations lie near x, the estimate spreads over many orders of magnitude near zero, and no one
Fourier series resolves it. So thin the sample: keep each observation with a probability that falls smoothly
from one to zero as abs(Y) passes a cutoff. A layer is the event that all n are kept at one cutoff but not at
the next, lower one. Its characteristic function is a difference of two n-th powers, and has a single scale.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import log1p

from numeric.inputs import Array
from numeric.study.exact.summand import Summand

Complexes = NDArray[np.complex128]

LOG_TAIL = 30.0
LARGEST_KEPT = 1.8  # in cutoffs: the chance of being kept there is exp(-34)


@dataclass(frozen=True)
class SampleLayer:
    """The samples whose terms are all kept at the cutoff `upper`, but not all at `lower`."""

    summand: Summand
    n: int
    upper: float = np.inf
    lower: float = 0.0

    def nodes(self, frequency: float = 0.0) -> tuple[Array, Array, float]:
        """The values of Y that can be kept, their probabilities, and that of the others."""
        ceiling = LARGEST_KEPT * self.upper
        smallest = self.lower or self.upper
        values, weights = self.summand.nodes(ceiling=ceiling, frequency=max(frequency, 20 / smallest))
        kept = np.abs(values) <= ceiling
        return values[kept], weights[kept], float(weights[~kept].sum())

    def transform(self, frequency: float, sums: Callable[[Array, Array], Complexes]) -> Complexes:
        """The characteristic function, given `sums(values, weights)` of weight * exp(i ...)."""
        values, weights, lost = self.nodes(frequency)

        def all_kept(cutoff: float) -> Complexes:
            logarithm = log1p(sums(values, weights * chance_kept(values, cutoff)) - weights.sum() - lost)
            return np.exp(self.n * logarithm.real + 1j * self.n * logarithm.imag)

        return all_kept(self.upper) - all_kept(self.lower) if self.lower else all_kept(self.upper)

    def probability(self) -> float:
        """The probability of the layer."""
        return float(self.transform(0, lambda _, weights: weights.sum() + 0j).real)

    def window(self, function: Callable[[Array], Array]) -> tuple[float, float]:
        """The start and length of a range that holds the mean of function(Y), by Chernoff's bound."""
        values, weights, _ = self.nodes()
        terms, weights = function(values), weights * chance_kept(values, self.upper)
        size = np.abs(terms).max()
        rates = np.geomspace(1e-8, 60, 60) / size
        ends = []
        for sign in (-1, 1):
            growth = np.expm1(sign * np.outer(rates, terms)) @ weights
            bounds = (np.log1p(growth.clip(-1 + 1e-12)) + LOG_TAIL / self.n) / rates
            ends.append(min(bounds.min(), (sign * terms).max(initial=0)))
        span = max(sum(ends), size / self.n)
        return -ends[0] - 0.03 * span, 1.06 * span


def chance_kept(values: Array, cutoff: float) -> Array:
    """The chance that a term is kept."""
    return np.exp(-((values / cutoff) ** 6))

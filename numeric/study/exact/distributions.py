"""The distribution of an estimate, as far as coverage needs it: probabilities of events, and expectations."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from numeric.inputs import Array
from numeric.limits import MAX_COUNTS

Event = Callable[..., NDArray[np.bool_]]

NEGLIGIBLE = 1e-15
BISECTIONS = 52


class EstimateDistribution(ABC):
    """Events and functions take an array for each mean that the interval depends on."""

    @abstractmethod
    def probability(self, event: Event) -> float:
        """The probability of an event."""

    @abstractmethod
    def cells(self) -> tuple[tuple[Array, ...], Array]:
        """Values of the means, and the probability that each stands for."""


class DiscreteEstimate(EstimateDistribution):
    """Finitely many values of the means."""

    def __init__(self, means: tuple[Array, ...], masses: Array) -> None:
        self.means, self.masses = means, masses

    @classmethod
    def of_count(cls, count: Any, *steps: float) -> "DiscreteEstimate":
        """Means that are multiples of a count, which has a scipy distribution."""
        first, last = count.ppf(NEGLIGIBLE), count.isf(NEGLIGIBLE)
        if not last - first < MAX_COUNTS:
            raise ValueError(f"the count spreads over more than {MAX_COUNTS:,} values; use a smaller n")
        counts = np.arange(first, last + 1)
        return cls(tuple(step * counts for step in steps), count.pmf(counts))

    def probability(self, event: Event) -> float:
        return float(self.masses[event(*self.means)].sum())

    def cells(self) -> tuple[tuple[Array, ...], Array]:
        return self.means, self.masses


class ContinuousEstimate(EstimateDistribution):
    """A distribution with a cdf along each of some parallel lines. That of a single estimate has one line."""

    edges: Array  # close enough together that an event changes at most once between neighbours
    lines = 1

    @abstractmethod
    def cdf(self, estimate: Array, line: NDArray[np.intp]) -> Array:
        """The probability of lying on the line, at or below the estimate."""

    def means(self, estimate: Array, line: NDArray[np.intp]) -> tuple[Array, ...]:
        """The means at a place on a line."""
        return (estimate,)

    def probability(self, event: Event) -> float:
        """Add up the cdf between the places where the event starts and stops."""
        holds = event(*self.means(*self._grid(self.edges))).reshape(self.lines, -1)
        line, cell = np.nonzero(holds[:, 1:] != holds[:, :-1])
        before, left, right = holds[line, cell], self.edges[cell], self.edges[cell + 1]
        # An event is only true or false, which leaves a root finder nothing to interpolate.
        for _ in range(BISECTIONS if line.size else 0):
            middle = (left + right) / 2
            same = event(*self.means(middle, line)) == before
            left, right = np.where(same, middle, left), np.where(same, right, middle)
        to_the_end = self.cdf(*self._grid(self.edges[-1:]))[holds[:, -1]].sum()
        return float(np.where(before, 1, -1) @ self.cdf(left, line) + to_the_end)

    def cells(self) -> tuple[tuple[Array, ...], Array]:
        below = self.cdf(*self._grid(self.edges)).reshape(self.lines, -1)
        centres = np.append(self.edges[0], (self.edges[1:] + self.edges[:-1]) / 2)
        return self.means(*self._grid(centres)), np.diff(below, prepend=0).ravel()

    def _grid(self, estimates: Array) -> tuple[Array, NDArray[np.intp]]:
        return np.tile(estimates, self.lines), np.repeat(np.arange(self.lines), len(estimates))


class KnownCdf(ContinuousEstimate):
    """An estimate with a given cdf."""

    def __init__(self, cdf: Callable[[Array], Array], edges: Array) -> None:
        self._cdf, self.edges = cdf, edges

    @classmethod
    def of(cls, total: Any, *, divisor: int) -> "KnownCdf":
        """An estimate that is a fraction of a total, which has a continuous scipy distribution."""
        tail = ndtr(np.linspace(-8, 0, 4000))
        edges = np.union1d(total.ppf(tail), total.isf(tail)) / divisor
        return cls(lambda estimate: total.cdf(estimate * divisor), edges)

    def cdf(self, estimate: Array, line: NDArray[np.intp]) -> Array:
        return self._cdf(estimate)


class LayeredEstimate(EstimateDistribution):
    """A distribution in parts, whose probabilities add up to one."""

    def __init__(self, parts: list[EstimateDistribution]) -> None:
        self.parts = parts

    def probability(self, event: Event) -> float:
        return sum(part.probability(event) for part in self.parts)

    def cells(self) -> tuple[tuple[Array, ...], Array]:
        means, masses = zip(*(part.cells() for part in self.parts), strict=True)
        return tuple(map(np.concatenate, zip(*means, strict=True))), np.concatenate(masses)

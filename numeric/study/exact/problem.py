"""One exact calculation: an interval as a function of an estimate, and that estimate's distribution."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array
from numeric.study.exact.distributions import EstimateDistribution
from numeric.study.performance import interval_score
from numeric.study.procedures import limits_of

Limits = Callable[..., tuple[Array, Array]]

EVENTS: dict[str, Callable[[Array, Array, float], NDArray[np.bool_]]] = {
    "coverage": lambda low, high, truth: (low <= truth) & (truth <= high),
    "too_low": lambda low, high, truth: (low <= high) & (high < truth),
    "too_high": lambda low, high, truth: (low <= high) & (low > truth),
    "failed": lambda low, high, truth: ~(low <= high),
}


@dataclass(frozen=True)
class ExactProblem:
    """`limits` takes an array for each mean that the distributions describe."""

    limits: Limits
    truth: float
    distribution: EstimateDistribution
    predicted: EstimateDistribution | None
    bandwidth: float | None = None
    notes: tuple[str, ...] = ()

    def measures(self, confidence_level: float) -> dict[str, float]:
        """What a simulation would converge to, and the predicted coverage where there is one."""
        shares = {name: min(max(self._probability(self.distribution, name), 0), 1) for name in EVENTS}
        if self.predicted is not None:
            shares["predicted"] = self._probability(self.predicted, "coverage")
        width, excess = self._mean_lengths()
        score = float(interval_score(width, excess, confidence_level))
        return shares | {"truth": self.truth, "width": width, "score": score}

    def _probability(self, distribution: EstimateDistribution, event: str) -> float:
        return distribution.probability(lambda *means: EVENTS[event](*self.limits(*means), self.truth))

    def _mean_lengths(self) -> Array:
        """The mean width, and the mean distance by which the interval misses."""
        means, masses = self.distribution.cells()
        low, high = self.limits(*means)
        low, high, masses = (values[low <= high] for values in (low, high, masses))
        if not masses.sum() > 0:
            return np.full(2, np.nan)
        lengths = high - low, np.maximum(np.maximum(low - self.truth, self.truth - high), 0)
        return np.array([np.inf if np.isinf(v).any() else np.average(v, weights=masses) for v in lengths])


def own_limits(interval: Callable[..., object]) -> Limits:
    """A user's function of the estimate, with both limits in the estimate's shape."""

    def on_array(estimate: Array) -> tuple[Array, Array]:
        try:
            result = interval(estimate.copy())
        except (TypeError, ValueError):  # it may have been written for single numbers
            result = np.transpose([limits_of(interval(value)) for value in estimate])
        return limits_of(result)

    def limits(estimate: Array) -> tuple[Array, Array]:
        with np.errstate(invalid="ignore", divide="ignore"):  # a NaN limit is counted as a failure
            low, high = on_array(estimate)
        if {low.shape, high.shape} - {(), estimate.shape}:
            raise ValueError(
                f"interval was given estimates of shape {estimate.shape}, and gave limits of shapes "
                f"{low.shape} and {high.shape}; return one low and one high for each estimate"
            )
        return np.broadcast_to(low, estimate.shape), np.broadcast_to(high, estimate.shape)

    return limits

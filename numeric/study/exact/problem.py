"""One exact calculation: an interval as a function of an estimate, and that estimate's law."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array
from numeric.study.exact.laws import Law
from numeric.study.procedures import limits_of
from numeric.study.report import interval_score

Limits = Callable[..., tuple[Array, Array]]


@dataclass(frozen=True)
class Problem:
    """`limits` takes an array for each mean that the laws describe."""

    limits: Limits
    truth: float
    law: Law
    predicted_law: Law | None
    bandwidth: float | None = None
    notes: tuple[str, ...] = ()

    def measures(self, confidence_level: float) -> dict[str, float]:
        """What a simulation would converge to, and the predicted coverage where there is one."""
        events = {"coverage": self._covers, "too_low": self._too_low, "too_high": self._too_high}
        shares = {name: min(max(self.law.probability(event), 0), 1) for name, event in events.items()}
        shares["failed"] = max(self.law.probability(self._fails), 0)
        if self.predicted_law is not None:
            shares["predicted"] = self.predicted_law.probability(self._covers)
        width, excess = self._mean_lengths()
        return shares | {"width": width, "score": float(interval_score(width, excess, confidence_level))}

    def _mean_lengths(self) -> Array:
        """The mean width, and the mean distance by which the interval misses."""
        means, masses = self.law.cells()
        valid = ~self._fails(*means)
        if not masses[valid].sum() > 0:
            return np.full(2, np.nan)
        low, high = (limit[valid] for limit in self.limits(*means))
        lengths = high - low, np.maximum(np.maximum(low - self.truth, self.truth - high), 0)
        return np.array(
            [np.inf if np.isinf(v).any() else np.average(v, weights=masses[valid]) for v in lengths]
        )

    def _covers(self, *means: Array) -> NDArray[np.bool_]:
        low, high = self.limits(*means)
        return (low <= self.truth) & (self.truth <= high)

    def _too_low(self, *means: Array) -> NDArray[np.bool_]:
        low, high = self.limits(*means)
        return (low <= high) & (high < self.truth)

    def _too_high(self, *means: Array) -> NDArray[np.bool_]:
        low, high = self.limits(*means)
        return (low <= high) & (low > self.truth)

    def _fails(self, *means: Array) -> NDArray[np.bool_]:
        low, high = self.limits(*means)
        return ~(low <= high)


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

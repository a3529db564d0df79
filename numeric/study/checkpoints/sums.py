"""A few numbers that stand for many. Unlike a hash, they survive another processor's last digits."""

from dataclasses import dataclass

import numpy as np

from numeric.inputs import Array

GROUPS = 64
TOLERANCE = 1e-5  # of a value's spread over the replications
LEAST_SPREAD = 1e-4  # of the values' size, below which their spread may be mere rounding
STANDARD_ERRORS = 5  # a sum of terms with random signs goes further with probability below 2 exp(-25/2)


@dataclass(frozen=True)
class RobustSums:
    """Of an array by quantity, replication and point: sums over the points and groups of replications.

    Each value is first standardized, and taken through arcsinh so that no outlier hides the others.

    >>> values = np.random.default_rng(0).standard_cauchy((2, 1000, 3))
    >>> sums = RobustSums.of(values, repeatable=True)
    >>> sums.matches(values * (1 + 1e-12)), sums.matches(values + 1e-3)
    (True, False)
    """

    centre: list[list[float]]
    spread: list[list[float]]
    sums: list[list[float]]
    repeatable: bool  # False where the values are random, and agree only on average

    @classmethod
    def of(cls, values: Array, *, repeatable: bool) -> "RobustSums":
        """Standardize by the medians and the median deviations."""
        finite = np.ma.masked_invalid(values)
        centre = np.ma.median(finite, axis=1).filled(0)
        spread = np.ma.median(abs(finite - centre[:, None]), axis=1).filled(0)
        spread = spread.clip(LEAST_SPREAD * np.median((abs(centre) + spread).max(axis=1)))
        spread[spread == 0] = 1
        return cls(
            centre.tolist(), spread.tolist(), _sums(values, centre, spread).round(8).tolist(), repeatable
        )

    def matches(self, values: Array) -> bool:
        """Whether these are the values that were summed, or, if those were random, could be."""
        if values.shape[::2] != np.shape(self.centre):
            return False
        changes = _sums(values, np.array(self.centre), np.array(self.spread)) - self.sums
        changes[abs(changes) <= TOLERANCE * np.sqrt(1 + values[0].size / GROUPS)] = 0
        if self.repeatable:
            return not changes.any()
        return bool((abs(changes.sum(axis=1)) <= STANDARD_ERRORS * np.linalg.norm(changes, axis=1)).all())


def _sums(values: Array, centre: Array, spread: Array) -> Array:
    with np.errstate(over="ignore"):
        scores = np.arcsinh((values - centre[:, None]) / spread[:, None])
    # The arcsinh of a float is below 711, and unequal weights tell the points apart.
    rows = np.nan_to_num(scores, nan=2000, posinf=1000, neginf=-1000) @ np.linspace(1, 2, values.shape[2])
    return np.array([np.bincount(np.arange(row.size) % GROUPS, row, GROUPS) for row in rows])

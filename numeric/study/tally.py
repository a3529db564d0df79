"""Running totals of a study. Their size does not depend on the number of replications."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from numeric.inputs import Array
from numeric.study.procedures import Outcome

KINDS_OF_ERROR = 10
OTHER_ERRORS = "other errors"
NOT_AN_INTERVAL = "limits that are NaN or out of order"

# `excess` is the distance by which an interval misses; `error` is the estimate minus the truth.
TOTALS = (
    *("too_low", "too_high", "failed", "estimated"),
    *("width", "width_squared", "excess", "error", "error_squared"),
)


@dataclass(frozen=True)
class Tally:
    """Totals over the first `replications` replications of one procedure."""

    totals: Array  # a row for each of TOTALS, a column for each point
    replications: int = 0
    covered_everywhere: int = 0
    errors: dict[str, int] = field(default_factory=dict)
    described: dict[str, Any] | None = None

    @classmethod
    def empty(cls, points: int) -> "Tally":
        """The tally before any replication."""
        return cls(np.zeros((len(TOTALS), points)))

    def __getitem__(self, name: str) -> Array:
        return self.totals[TOTALS.index(name)]

    def add(self, outcome: Outcome, truth: Array) -> "Tally":
        """The tally after the next replications."""
        (low, high, estimate), truth = outcome.values, truth.ravel()
        with np.errstate(invalid="ignore", over="ignore"):
            valid = high - low >= 0
            too_low, too_high = valid & (high < truth), valid & (low > truth)
            estimated = valid & ~np.isnan(estimate)
            width = np.where(valid, high - low, 0)
            excess = np.where(too_low, truth - high, 0) + np.where(too_high, low - truth, 0)
            error = np.where(estimated, estimate - truth, 0)
            terms = np.stack(
                [too_low, too_high, ~valid, estimated, width, width**2, excess, error, error**2], axis=1
            )
            # A running sum adds one replication at a time, so it rounds alike however the work was cut up.
            terms[0] += self.totals
            totals = np.cumsum(terms, axis=0, out=terms)[-1].copy()
        everywhere = int((valid & ~too_low & ~too_high).all(axis=1).sum())
        errors = dict(self.errors)
        for row in np.flatnonzero(~valid.all(axis=1)).tolist():
            message = outcome.errors.get(row, NOT_AN_INTERVAL)
            kind = message if message in errors or len(errors) < KINDS_OF_ERROR else OTHER_ERRORS
            errors[kind] = errors.get(kind, 0) + 1
        described = self.described if self.described is not None else outcome.described
        return Tally(
            totals, self.replications + len(low), self.covered_everywhere + everywhere, errors, described
        )

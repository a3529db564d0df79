"""Samples from a family, and their log likelihoods."""

from dataclasses import dataclass

import numpy as np

from numeric.inputs import Array, counted, first_index
from numeric.likelihood.derivatives import Derivatives
from numeric.likelihood.family import Family
from numeric.likelihood.ranges import Observations
from numeric.masks import Rows

_CHUNK = 2**13  # observations of a row at a time, whose temporaries then stay in the processor's cache
EPSILON = float(np.finfo(float).eps)


@dataclass(frozen=True)
class Samples:
    """A sample in each row, less its `shift`, which is not zero only if the family has a location.

    The `quartiles` are of the data's free coordinate. They say where to look for the fitted density.
    """

    family: Family
    data: Observations
    shift: Array
    quartiles: Array
    weights: Array | None = None  # of the observations, where these stand for a population

    @classmethod
    def of(cls, family: Family, values: Array) -> "Samples":
        low, high = support = family.support
        shift = np.median(values, axis=1) if family.table["location"] else np.zeros(len(values))
        values = values - shift[:, None]
        # A count at an end stands for the half unit beside it. Any other value there has no coordinate.
        free = support.free(np.clip(values, low + 0.5, high - 0.5) if family.discrete else values)
        free = np.where(
            np.isfinite(free),
            free,
            np.nan_to_num(support.free(values.mean(axis=1, keepdims=True)), posinf=0, neginf=0),
        )
        quartiles = np.sort(free)[:, np.rint(np.linspace(0, values.shape[1] - 1, 5)[1:-1]).astype(int)]
        return cls(family, support.observations(values), shift, quartiles)

    @property
    def n(self) -> int:
        return self.data.x.shape[1]

    def log_likelihood(self, points: Array, rows: Rows) -> tuple[Derivatives, Array]:
        """Its derivatives at a point for each of these rows, and a bound on its rounding error."""
        total = np.zeros(())
        for start in range(0, self.n, _CHUNK):
            chunk = Observations(*(part[rows, start : start + _CHUNK] for part in self.data))
            terms = self.family.evaluate("derivatives", chunk, points)
            total = total + (
                terms.sum(axis=-1) if self.weights is None else terms @ self.weights[start : start + _CHUNK]
            )
        error, *derivatives = total
        return Derivatives.listed(derivatives, points.shape[1]), EPSILON * error


def check_support(family: Family, values: Array) -> None:
    """Refuse data that the family cannot have given."""
    low, high = support = family.support
    outside = (values < low) | (values > high)
    if family.discrete:
        outside |= values != np.rint(values)
        allowed = "whole numbers" + f" from {low:g}" * (low > -np.inf) + f" up to {high:g}" * (high < np.inf)
    else:
        # An end belongs to the support where the log density is finite, as the exponential's is at 0.
        anywhere = np.full((1, len(family.parameters)), 0.3)
        ((at_ends,),) = family.evaluate("log_density", support.observations(np.array([support])), anywhere)
        words, closed = [], np.isfinite(at_ends)
        for end, is_closed, word in zip(support, closed, ("above", "below"), strict=True):
            outside |= (values == end) & ~is_closed
            words += [f"{'at or ' * bool(is_closed)}{word} {end:g}"] * bool(np.isfinite(end))
        allowed = f"values {' and '.join(words)}"
    if count := int(outside.sum()):
        raise ValueError(
            f"the data have {counted(count, 'value')} outside the family's support (first: "
            f"{values[outside][0]:.15g}, at index {first_index(outside)}); it has only {allowed}"
        )

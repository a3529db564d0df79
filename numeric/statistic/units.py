"""The units that were drawn independently: rows, or clusters of rows. They lie along the last axis."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import accumulate, pairwise, starmap

import numpy as np

from numeric.inputs import Array
from numeric.statistic.labels import Codes


class Units(ABC):
    """How the rows of each sample make up the units.

    The units fall into `strata`, each a fixed number of draws from a population of its own. For each sample,
    `places` has the stratum that its rows belong to.
    """

    def __init__(self, counts: Sequence[int]) -> None:
        self.counts, self.count = counts, sum(counts)
        self.strata = self.places = list(starmap(slice, pairwise(accumulate(counts, initial=0))))

    def weights(self, sample: int, weights: Array | None) -> Array:
        """The `totals` of a sample's weights, which are 1 if there are none."""
        return self.sizes(sample) if weights is None else self.totals(sample, weights)

    @abstractmethod
    def sizes(self, sample: int) -> Array:
        """How many of a sample's rows each unit of its stratum has."""

    @abstractmethod
    def totals(self, sample: int, values: Array) -> Array:
        """From a value for each row of a sample, a sum for each unit of its stratum."""

    @abstractmethod
    def of_rows(self, sample: int, values: Array) -> Array:
        """From a value for each unit of a sample's stratum, that of each row."""

    @abstractmethod
    def for_resamples(self) -> "Units":
        """The same units, for a batch with one more axis."""


class Rows(Units):
    """Each row is a unit, and each sample a stratum.

    >>> Rows([15, 60]).strata
    [slice(0, 15, None), slice(15, 75, None)]
    """

    def sizes(self, sample: int) -> Array:
        return np.ones(self.counts[sample])

    def totals(self, sample: int, values: Array) -> Array:
        return values

    def of_rows(self, sample: int, values: Array) -> Array:
        return values

    def for_resamples(self) -> "Rows":
        return self


class Clusters(Units):
    """Each cluster is a unit. Each sample is a stratum, unless some cluster has rows in several.

    For each sample, the `codes` number its rows' clusters within its stratum, from 0; and `sizes` has the
    number of its rows in each.

    >>> clusters = Clusters([np.array([0, 1, 0])], [np.array([2.0, 1])], are_crossed=False)
    >>> clusters.totals(0, np.array([1.0, 2, 6]))
    array([7., 2.])
    """

    def __init__(self, codes: Sequence[Codes], sizes: Sequence[Array], are_crossed: bool) -> None:
        super().__init__([each.shape[-1] for each in (sizes[:1] if are_crossed else sizes)])
        self._codes, self._sizes, self._are_crossed = codes, sizes, are_crossed
        self.places = self.strata * len(codes) if are_crossed else self.strata

    @property
    def reached(self) -> tuple[int, ...]:
        """For each sample, the number of clusters that it has rows in."""
        return tuple(int(np.count_nonzero(sizes, axis=-1).max()) for sizes in self._sizes)

    def sizes(self, sample: int) -> Array:
        return self._sizes[sample]

    def totals(self, sample: int, values: Array) -> Array:
        return totals_by_code(self._codes[sample], values, self._sizes[sample].shape[-1])

    def of_rows(self, sample: int, values: Array) -> Array:
        codes = self._codes[sample]
        axes = max(codes.ndim, values.ndim)
        return np.take_along_axis(np.array(values, ndmin=axes), np.array(codes, ndmin=axes), axis=-1)

    def for_resamples(self) -> "Clusters":
        return Clusters([codes[..., None, :] for codes in self._codes], self._sizes, self._are_crossed)


def totals_by_code(codes: Codes, values: Array, count: int) -> Array:
    """The sum of the values that have each of the codes from 0 to `count`, for each sample of a batch."""
    *batch, _ = shape = np.broadcast(codes, values).shape
    totals = np.zeros((*batch, count))
    if batch:
        codes = codes + count * np.arange(totals.size // count).reshape(*batch, 1)
    np.add.at(totals.reshape(-1), codes.reshape(-1), np.broadcast_to(values, shape).reshape(-1))
    return totals

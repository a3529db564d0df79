"""What rounding and heavy ties mean for a bandwidth."""

from collections.abc import Iterator

import numpy as np

from numeric.density.kernels import NumericKernel, named_kernel
from numeric.density.sample import SortedSample
from numeric.inputs import Array

_SPIKE = 5.0  # times the mass of the heavier neighbouring value
_SMALLEST_SPIKE = 0.02  # of the whole mass


def smallest_bandwidth(sample: SortedSample, kernel: NumericKernel) -> Array:
    """The bandwidth under which rounded data give an estimate with a peak at every value.

    For the Gaussian kernel this is two thirds of the rounding unit, at which the ripple is 0.03%.
    Other kernels are matched to it by their roughness.
    """
    return 2 / 3 * sample.spread.resolution * kernel.roughness / named_kernel().roughness


def spikes(sample: SortedSample) -> tuple[Array, Array]:
    """The values of one row that are far more common than their neighbours, and their masses."""
    values = sample.values[0]
    run = max(int(_SPIKE), int(_SMALLEST_SPIKE * len(values)))
    if sample.spread.parent or not (values[run:] == values[: max(len(values) - run, 0)]).any():
        return np.empty(0), np.empty(0)
    starts = np.flatnonzero(np.concatenate([[True], values[1:] != values[:-1]]))
    counts = np.diff(starts, append=len(values))
    neighbours = np.maximum(np.append(counts[1:], 0), np.append(0, counts[:-1]))
    heavy = (counts > run) & (counts > _SPIKE * neighbours)
    masses = counts / len(values) if sample.masses is None else np.add.reduceat(sample.masses[0], starts)
    return values[starts[heavy]], masses[heavy]


def rows_without_spikes(sample: SortedSample) -> Iterator[SortedSample]:
    """Each row without its point masses, which drive any bandwidth to zero; unless little else is left."""
    return (_without_spikes(sample.row(row)) for row in range(sample.rows))


def _without_spikes(sample: SortedSample) -> SortedSample:
    heavy, _ = spikes(sample)
    if not len(heavy):
        return sample
    kept = ~np.isin(sample.values[0], heavy)
    values, masses = sample.values[:, kept], None if sample.masses is None else sample.masses[:, kept]
    enough = values.size >= 5 and values[0, 0] < values[0, -1]
    return SortedSample.of(values, masses, bounds=sample.bounds) if enough else sample

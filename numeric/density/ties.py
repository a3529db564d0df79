"""What rounding and heavy ties mean for a bandwidth."""

import numpy as np

from numeric.density.kernels import Kernel, named_kernel
from numeric.density.sample import Sample
from numeric.inputs import Array

_SPIKE = 5.0  # times the mass of the heavier neighbouring value
_SMALLEST_SPIKE = 0.02  # of the whole mass


def smallest_bandwidth(sample: Sample, kernel: Kernel) -> Array:
    """The bandwidth under which rounded data give a comb.

    For the Gaussian kernel this is two thirds of the rounding unit, at which the ripple is 0.03%.
    Other kernels are matched to it by their roughness.
    """
    return 2 / 3 * sample.spread.resolution * kernel.roughness / named_kernel().roughness


def spikes(sample: Sample) -> tuple[Array, Array]:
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


def without_spikes(sample: Sample) -> Sample:
    """One row without its point masses, which drive any bandwidth to zero; unless little else is left."""
    heavy, _ = spikes(sample)
    if not len(heavy):
        return sample
    kept = ~np.isin(sample.values[0], heavy)
    values = sample.values[:, kept]
    if values.size < 5 or values[0, 0] == values[0, -1]:
        return sample
    return Sample.of(values, None if sample.masses is None else sample.masses[:, kept], bounds=sample.bounds)

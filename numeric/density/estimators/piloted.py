"""What the estimators that start from a pilot estimate have in common."""

from abc import abstractmethod
from dataclasses import replace

import numpy as np

from numeric._generated.small_bias import PILOTED
from numeric.density.estimators.base import Estimator, Fit
from numeric.density.estimators.formulas import generated_kernel
from numeric.density.estimators.tails import NEGLIGIBLE, zero_where
from numeric.density.kernels import Kernel, named_kernel
from numeric.density.sample import LARGEST_DIRECT, Sample
from numeric.inputs import Array

_MOST_EXACT_PAIRS = 10**8  # past which the pilot at the data comes from bins, even for direct evaluation


class Piloted(Estimator):
    """An estimator that needs the pilot g, a kernel estimate at pilot_ratio h, at x and at every value."""

    pilot_kernel: Kernel
    pilot_ratio: float
    default_variance = "two-term"

    @abstractmethod
    def estimate(self, atoms: Sample, source: Sample, x: Array, h: Array, pilot: Array) -> Array:
        """The estimate from `atoms`, given the pilot at x. The pilot is the kernel estimate from `source`."""

    def fit(self, sample: Sample, x: Array, h: Array) -> Fit:
        estimate, lost = np.empty((sample.rows, len(x))), np.empty((sample.rows, len(x)), dtype=bool)
        # Each bandwidth has a pilot of its own, so the points that share one are taken together.
        bandwidths, which = (
            (h[:, None], np.zeros(len(x))) if h.ndim == 1 else np.unique(h, axis=1, return_inverse=True)
        )
        costly = bandwidths.shape[1] * sample.values.shape[1] ** 2 > _MOST_EXACT_PAIRS
        coarse = replace(sample, binned=True, known_spread=sample.spread) if costly else sample
        for index, bandwidth in enumerate(bandwidths.T):
            at, finest = which.ravel() == index, bandwidth * min(1, self.pilot_ratio)
            atoms = few_values(sample, finest * min(1, self.pilot_kernel.reach / 4))
            source = atoms if sample.binned or not costly else coarse.atoms(finest)
            pilot = source.smooth(self.pilot_kernel, x[at], self.pilot_ratio * bandwidth)
            lost[:, at] = pilot * bandwidth[:, None] < NEGLIGIBLE
            with np.errstate(all="ignore"):
                estimate[:, at] = self.estimate(atoms, source, x[at], bandwidth, pilot)
        estimate, notes = zero_where(lost, estimate)
        return Fit(estimate, self.kernel, notes=notes)

    def pilot_at_values(self, atoms: Sample, source: Sample, h: Array) -> Array:
        """The pilot at the values. It is positive even at those that a resample leaves without mass."""
        pilot = source.smooth(self.pilot_kernel, own_points(atoms), self.pilot_ratio * h)
        return np.maximum(pilot, NEGLIGIBLE / h[:, None])


class GaussianPiloted(Piloted):
    """One whose kernels are Gaussian, and whose constants are in the generated table under its name."""

    kernel_name = "gaussian"

    def __init__(self) -> None:
        entry = PILOTED[self.name]
        self.kernel, self.pilot_kernel = generated_kernel(**entry["kernel"]), named_kernel()
        self.normal_scale, self.pilot_ratio = entry["normal_scale"], entry["pilot_ratio"]


def few_values(sample: Sample, h: Array) -> Sample:
    """The sample's atoms. Resamples that share few values keep them, and so share their kernel's values."""
    shared = len(sample.values) < sample.rows and sample.values.shape[1] <= 2 * LARGEST_DIRECT
    return sample if shared else sample.atoms(h)


def own_points(sample: Sample) -> Array:
    """A sample's values, as the points at which to sum."""
    return sample.values[0] if len(sample.values) == 1 else sample.values

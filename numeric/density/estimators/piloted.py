"""What the estimators that start from a pilot estimate have in common."""

from abc import abstractmethod
from dataclasses import replace
from typing import Literal

import numpy as np

from numeric._generated.small_bias import PILOTED
from numeric.density.estimators.base import DensityFit, Estimator
from numeric.density.estimators.tails import NEGLIGIBLE, zero_where
from numeric.density.kernels import NumericKernel, named_kernel
from numeric.density.sample import LARGEST_DIRECT, SortedSample
from numeric.inputs import Array

_MOST_EXACT_PAIRS = 10**8  # past which the pilot at the data comes from bins, even for direct evaluation


class PilotedEstimator(Estimator):
    """An estimator that needs the pilot g, a kernel estimate at pilot_ratio h, at x and at every value."""

    pilot_kernel: NumericKernel
    pilot_ratio: float
    default_variance = "two-term"

    @abstractmethod
    def estimate(self, atoms: SortedSample, source: SortedSample, x: Array, h: Array, pilot: Array) -> Array:
        """The estimate from `atoms`, given the pilot at x. The pilot is the kernel estimate from `source`."""

    def fit(self, sample: SortedSample, x: Array, h: Array) -> DensityFit:
        estimate, lost = np.empty((sample.rows, len(x))), np.empty((sample.rows, len(x)), dtype=bool)
        # Each bandwidth has a pilot of its own, so the points that share one are taken together.
        bandwidths, which = np.unique(h, axis=1, return_inverse=True) if h.ndim == 2 else (h[:, None], 0 * x)
        costly = bandwidths.shape[1] * sample.values.shape[1] ** 2 > _MOST_EXACT_PAIRS
        coarse = replace(sample, binned=True, known_spread=sample.spread) if costly else sample
        for index, bandwidth in enumerate(bandwidths.T):
            at, atoms, source = which.ravel() == index, sample, sample
            if self.pilot_kernel.continuous:  # bins would blur a jump
                finest = self._finest(sample, bandwidth)
                atoms = _few_values(sample, finest)
                source = atoms if sample.binned or not costly else coarse.atoms(finest)
            pilot = source.smooth(self.pilot_kernel, x[at], self.pilot_ratio * bandwidth)
            lost[:, at] = pilot * bandwidth[:, None] < NEGLIGIBLE
            with np.errstate(all="ignore"):
                estimate[:, at] = self.estimate(atoms, source, x[at], bandwidth, pilot)
        estimate, notes = zero_where(lost, estimate)
        return DensityFit(estimate, self.kernel, notes=notes)

    def pilot_at_values(self, atoms: SortedSample, source: SortedSample, h: Array) -> Array:
        """The pilot at the values. It is positive even at those that a resample leaves without mass."""
        kernel, width = self.pilot_kernel, self.pilot_ratio * h
        if kernel.continuous:
            pilot = source.smooth(kernel, atoms.own_points, width)
        else:  # the uniform kernel, whose sum is a difference of two cumulative masses
            reach = kernel.reach * width[:, None]
            mass = mass_up_to(source, atoms.values + reach) - mass_up_to(source, atoms.values - reach, "left")
            pilot = kernel.function(0.0) * mass / width[:, None]
        return np.maximum(pilot, NEGLIGIBLE / h[:, None])

    def _finest(self, sample: SortedSample, h: Array) -> Array:
        """The length that bins must resolve: under h for a kernel with corners, or as wide as the data."""
        narrower = h * min(1, self.pilot_ratio) * min(1, self.pilot_kernel.reach / 8)
        return np.clip(sample.spread.scale / 3, narrower / 8, narrower)


class GaussianPiloted(PilotedEstimator):
    """One whose kernels are Gaussian, and whose constants are in the generated table under its name."""

    kernel_name = "gaussian"

    def __init__(self) -> None:
        entry = PILOTED[self.name]
        self.kernel, self.pilot_kernel = NumericKernel.of(**entry["kernel"]), named_kernel()
        self.normal_scale, self.pilot_ratio = entry["normal_scale"], entry["pilot_ratio"]


def _few_values(sample: SortedSample, h: Array) -> SortedSample:
    """The sample's atoms. Resamples that share few values keep them, and so share their kernel's values."""
    shared = len(sample.values) < sample.rows and sample.values.shape[1] <= 2 * LARGEST_DIRECT
    return sample if shared else sample.atoms(h)


def mass_up_to(sample: SortedSample, x: Array, side: Literal["left", "right"] = "right") -> Array:
    """The mass of the values up to each point; with "left", without any at the point itself."""
    points = np.atleast_2d(x)
    if len(sample.values) == 1:
        counts = sample.values[0].searchsorted(points, side)
    else:
        rows = zip(sample.values, np.broadcast_to(points, (sample.rows, points.shape[1])), strict=True)
        counts = np.array([values.searchsorted(at, side) for values, at in rows])
    cumulative = np.pad(np.cumsum(sample.mass_array(), axis=1), [(0, 0), (1, 0)])
    return np.take_along_axis(cumulative, counts, axis=1)

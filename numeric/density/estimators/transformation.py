"""Hössjer and Ruppert's estimator, which smooths the data after making them nearly uniform."""

import numpy as np
from scipy.special import ndtr

from numeric.density.estimators.piloted import GaussianPiloted, mass_up_to
from numeric.density.kernels import NumericKernel
from numeric.density.sample import SortedSample
from numeric.inputs import Array

_FINEST = 1e-13  # a bandwidth on [0, 1] under which round-off in the pilot's integral would show

# The Gaussian kernel's integral less a unit step, which unlike the integral has a bounded reach.
_PAST_A_STEP = NumericKernel(lambda u: np.where(u < 0, 1.0, -1.0) * ndtr(-np.abs(u)), continuous=False)


class HossjerRuppert(GaussianPiloted):
    """g(x) times the kernel estimate of G(X) at G(x), with bandwidth h g(x); G is the pilot's integral."""

    name = "hossjer-ruppert"

    def estimate(self, atoms: SortedSample, source: SortedSample, x: Array, h: Array, pilot: Array) -> Array:
        at_x, at_values = (_integral(source, at, self.pilot_ratio * h) for at in (x, atoms.own_points))
        uniform = SortedSample(
            np.maximum.accumulate(at_values, axis=1), atoms.masses, atoms.size, binned=False
        )
        bandwidth = np.maximum(pilot * h[:, None], _FINEST)
        # The transformed values lie in [0, 1], so they are reflected at its ends.
        return pilot * sum(uniform.smooth(self.pilot_kernel, at, bandwidth) for at in (at_x, -at_x, 2 - at_x))


def _integral(sample: SortedSample, x: Array, h: Array) -> Array:
    """The integral of the Gaussian kernel estimate up to x: the mass up to x, and what crosses over it."""
    return mass_up_to(sample, x) + sample.smooth(_PAST_A_STEP, x, h) * h[:, None]

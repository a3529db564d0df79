"""The kernel L whose Fourier transform is the trapezoid clip(2 - abs(s), 0, 1), and its derivatives."""

from functools import cache

import numpy as np

from numeric._generated import flat_top as generated
from numeric.density.kernels import NumericKernel
from numeric.density.sample import SortedSample, per_point
from numeric.inputs import Array

_REACH = 1_000.0  # the tails fall only as 1/u**2, and are cut off at about a millionth of the peak


@cache
def flat_top_kernel(derivative: int = 0) -> NumericKernel:
    """A derivative of L(u) = (cos(u) - cos(2u))/(pi u**2)."""
    forms = generated.DERIVATIVES[derivative]

    def function(u: Array) -> Array:
        u = np.asarray(u, dtype=np.float64)
        size, values = np.abs(u), np.zeros(u.shape)
        near = size < generated.SERIES_REACH
        far = ~near & (size <= _REACH)
        values[near], values[far] = forms["near"](u[near]), forms["far"](u[far])
        return values

    return NumericKernel(function, _REACH, power_integrals=(float(derivative == 0), forms["roughness"]))


def scaled_derivative(sample: SortedSample, derivative: int, x: Array, cutoff: Array) -> Array:
    """The estimate of the derivative over cutoff**derivative, which has the units of a density."""
    return sample.smooth(flat_top_kernel(derivative), x, 1 / cutoff)


def density_floor(sample: SortedSample, cutoff: Array) -> Array:
    """What one observation adds to the estimate at its own place: less than this cannot be told from 0."""
    return per_point(flat_top_kernel().function(0.0) * cutoff / sample.size)

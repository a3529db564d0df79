"""The bandwidth of least mean squared error at each point, from flat-top estimates (Politis, (31))."""

import numpy as np

from numeric._generated.density_variances import leading_variance
from numeric._generated.kernels import amse_bandwidth
from numeric.density.estimators.base import Estimator
from numeric.density.flat_top.cutoff import empirical_cutoff
from numeric.density.flat_top.kernel import density_floor, flat_top_kernel, scaled_derivative
from numeric.density.sample import SortedSample, per_point
from numeric.inputs import Array
from numeric.levels import Level
from numeric.limits import MAX_DERIVATIVE


def flat_top_plug_in(sample: SortedSample, estimator: Estimator, x: Array, level: Level) -> Array:
    """The plug-in bandwidth for the estimator's equivalent kernel.

    It would be infinite where the estimated derivative vanishes, so that counts as no smaller than its own
    standard error; and the density as no smaller than one observation makes it.
    """
    kernel = estimator.kernel
    if sample.bounds:
        raise ValueError(
            "bounds do not go with bandwidth='flat-top', whose pilot takes the density to be smooth on the "
            "whole line; use bandwidth='plug-in'"
        )
    if kernel.order > MAX_DERIVATIVE:
        raise ValueError(
            f"bandwidth='flat-top' goes with kernels up to order {MAX_DERIVATIVE}; use bandwidth='plug-in'"
        )
    # Lengths are in units of 1/cutoff.
    cutoff, n = empirical_cutoff(sample), per_point(sample.size)
    density = np.maximum(scaled_derivative(sample, 0, x, cutoff), density_floor(sample, cutoff))
    derivative = scaled_derivative(sample, kernel.order, x, cutoff)
    density, derivative = density / per_point(cutoff), derivative / per_point(cutoff)
    error = np.sqrt(leading_variance(density, n, 1.0, flat_top_kernel(kernel.order).roughness))
    size = np.maximum(np.abs(derivative), error)
    return amse_bandwidth(n, kernel.order, kernel.roughness, kernel.moment, density, size) / per_point(cutoff)

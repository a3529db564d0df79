"""The bandwidth that minimises the coverage error at each point (Withers and Nadarajah, section 5)."""

import numpy as np
from scipy.special import ndtr

from numeric._generated import coverage_bandwidths as generated
from numeric._generated.kernels import KERNELS, NORMAL_FUNCTIONALS
from numeric.density.bandwidths.plug_in import plug_in_bandwidth
from numeric.density.estimators.base import Estimator
from numeric.density.kernels import NumericKernel, gaussian_derivative, named_kernel
from numeric.density.sample import SortedSample
from numeric.inputs import Array
from numeric.levels import Level


def least_coverage_error(sample: SortedSample, estimator: Estimator, x: Array, level: Level) -> Array:
    """c n**(-1/(p + 1)), where c is derived for the uncorrected Wald interval with the empirical variance.

    c depends on the density only through its p-th derivative. It is infinite where that vanishes, and jumps
    with its sign. So the derivative's size is taken as its root mean square given the estimate's error, and
    the constants for the two signs are averaged, on a log scale, by the chance of each.
    """
    kernel = estimator.kernel
    pilot = _pilot(sample, kernel.order)
    derivative, error = _derivative(sample, kernel.order, x, pilot)
    size, positive = np.hypot(derivative, error), ndtr(derivative / error)
    constant = _constant(kernel, size, level) ** positive * _constant(kernel, -size, level) ** (1 - positive)
    return constant * (pilot * sample.size ** -generated.coverage_exponent(kernel.order))[:, None]


def _pilot(sample: SortedSample, order: int) -> Array:
    """The derivative's normal scale bandwidth, at the scale for which the plug-in rule is the normal one."""
    gaussian = named_kernel()
    normal_scale = KERNELS["gaussian"][2]["normal_scale"] * sample.size ** (-1 / (2 * gaussian.order + 1))
    scale = plug_in_bandwidth(sample, gaussian) / normal_scale
    best = generated.derivative_bandwidth(
        sample.size, order, NORMAL_FUNCTIONALS[2 * order], NORMAL_FUNCTIONALS[2 * order + 4]
    )
    return np.maximum(scale * best, sample.spread.resolution)


def _derivative(sample: SortedSample, order: int, x: Array, pilot: Array) -> tuple[Array, Array]:
    """The estimated derivative and its standard error, with the pilot bandwidth as the unit of length."""
    kernel, n, unit = gaussian_derivative(order), sample.size[:, None], pilot[:, None]
    # One more observation is counted at the point, so that the error is not zero where the data end.
    mean_square = sample.smooth(kernel.power(2), x, pilot) * unit + kernel.function(0.0) ** 2 / n
    return sample.smooth(kernel, x, pilot) * unit, np.sqrt(mean_square / n)


def _constant(kernel: NumericKernel, derivative: Array, level: Level) -> Array:
    bias = generated.leading_bias(kernel.order, kernel.moment, derivative)
    b02, b03, b04 = kernel.power_integrals[1:4]
    if level.two_sided:
        return generated.two_sided_constant(level.z, kernel.order, bias, b02, b03, b04)
    return generated.one_sided_constant(level.z, kernel.order, bias, b02, b03)

"""A kernel estimate less a flat-top estimate of its bias (Politis, section 5.3 and Remark 5.1)."""

from dataclasses import replace

import numpy as np

from numeric._generated import flat_top as generated
from numeric.density.estimators.base import DensityFit, Estimator, VarianceName
from numeric.density.flat_top.cutoff import ROUGH, at_ceiling, empirical_cutoff
from numeric.density.flat_top.kernel import flat_top_kernel, scaled_derivative
from numeric.density.kernels import NumericKernel
from numeric.density.sample import SortedSample, per_point
from numeric.inputs import Array
from numeric.quadrature import gauss_legendre

_REACH = 200.0  # in bandwidths; the corrected kernel is summed only for variances, and its square falls fast
# Past this ratio of the kernel's deviation to 1/cutoff, the bias is far from its leading term.
_WIDEST = 1.5

_UNCOUNTED = (
    "With the asymptotic variance, the sampling error of the estimated bias is not allowed for; "
    "the two-term and empirical variances allow for it."
)
_TOO_WIDE = (
    "The bandwidth is so wide beside the density's detail that its bias is not h**2 times a curvature, and "
    "the correction should not be trusted; use a smaller bandwidth."
)


class FlatTopCorrected(Estimator):
    """The estimate less h**2 B_21 f''/2, with f'' from the flat-top kernel at the empirical cutoff.

    That is linear in the data, and so a kernel estimate itself, to which every method applies. Its leading
    variance is the plain estimate's. With that one the interval is Politis's: the plain one, moved.
    """

    linear = True
    default_variance = "two-term"

    def __init__(self, plain: Estimator, *, moved: bool = False) -> None:
        if not plain.linear or plain.kernel.order != 2:
            order = f" of order {plain.kernel_order}" if plain.linear and plain.kernel_order else ""
            raise ValueError(
                f"bias='flat-top' removes the bias of a second-order kernel, not of the {plain.name} "
                f"estimator{order}; use estimator='kernel' with kernel_order=2, or bias='undersmooth'"
            )
        self.plain, self.moved = plain, moved
        self.name, self.kernel, self.normal_scale = plain.name, plain.kernel, plain.normal_scale
        self.kernel_name, self.kernel_order = plain.kernel_name, plain.kernel_order

    def for_variance(self, variance: VarianceName) -> Estimator:
        return FlatTopCorrected(self.plain, moved=variance == "asymptotic")

    def fit(self, sample: SortedSample, x: Array, h: Array) -> DensityFit:
        cutoff, moment = empirical_cutoff(sample), self.kernel.moment
        ratio = per_point(h) * per_point(cutoff)
        bias = generated.kernel_bias(ratio, moment, scaled_derivative(sample, 2, x, cutoff))
        applies = {
            _UNCOUNTED: self.moved,
            _TOO_WIDE: (ratio * np.sqrt(moment) > _WIDEST).any(),
            ROUGH: at_ceiling(sample, cutoff),
        }
        notes = tuple(note for note, holds in applies.items() if holds)
        fit = self.plain.fit(sample, x, h)
        if self.moved:
            return replace(fit, shift=bias, notes=notes)
        return DensityFit(fit.estimate - bias, corrected_kernel(self.kernel, ratio), notes=notes)


def corrected_kernel(kernel: NumericKernel, ratio: Array) -> NumericKernel:
    """The corrected estimate's own kernel, where `ratio` is the bandwidth times the cutoff."""
    pilot = flat_top_kernel(2)

    def function(u: Array, ratio: Array) -> Array:
        plain, curvature = kernel.function(u), pilot.function(ratio * u)
        values = generated.corrected_kernel(plain, curvature, ratio, kernel.moment)
        return np.where(np.abs(u) <= _REACH, values, 0)

    # Both kernels are even, so the overlap is twice that on one side.
    nodes, weights = gauss_legendre([0, kernel.reach])
    weights = weights * kernel.function(nodes)
    overlap = 2 * sum(w * pilot.function(ratio * u) for u, w in zip(nodes, weights, strict=True))
    roughness = generated.corrected_roughness(
        ratio, kernel.moment, kernel.roughness, overlap, pilot.roughness
    )
    return NumericKernel(
        function, _REACH, power_integrals=(1.0, roughness), parameters=(ratio,), continuous=kernel.continuous
    )

"""The kernel estimator, of any order, and Withers and Nadarajah's tau-weighted one."""

from functools import partial

from numeric._generated import kernels as generated
from numeric._generated.kernel_corrections import TAU_KERNELS
from numeric._generated.small_bias import COMBINATIONS
from numeric.density.boundary import boundary_kernel
from numeric.density.estimators.base import DensityFit, Estimator
from numeric.density.estimators.formulas import KernelSums
from numeric.density.kernels import NumericKernel, named_kernel
from numeric.density.sample import SortedSample, per_point
from numeric.inputs import Array, choice

# The kernels for which the smoothed bootstrap's variance is in closed form.
_SMOOTHED = {
    ("gaussian", 2): COMBINATIONS["kernel"]["variances"]["smoothed"],
    ("gaussian", 4): COMBINATIONS["fourth-order"]["variances"]["smoothed"],
}


class KernelEstimator(Estimator):
    """The mean of K((x - X)/h)/h."""

    name = "kernel"
    linear = True
    allows_bounds = True
    variances = (*Estimator.variances, "anchored")
    default_bandwidth = "plug-in"

    def __init__(self, kernel: str = "gaussian", kernel_order: int = 2) -> None:
        self.kernel = named_kernel(kernel, kernel_order)
        self.kernel_name: str = kernel
        self.kernel_order = kernel_order
        self.normal_scale = generated.KERNELS[kernel][kernel_order]["normal_scale"]
        if (kernel, kernel_order) in _SMOOTHED:
            self.variances = (*self.variances, "smoothed")

    def fit(self, sample: SortedSample, x: Array, h: Array) -> DensityFit:
        kernel = self.kernel
        if sample.bounds:
            kernel = boundary_kernel(kernel, named_kernel(self.kernel_name), x, per_point(h), sample.bounds)
        estimate = sample.smooth(kernel, x, h)
        smoothed = partial(self._smoothed, sample, x, h, estimate)
        return DensityFit(estimate, kernel, {"smoothed": smoothed}, is_kernel_sum=True)

    def _smoothed(self, sample: SortedSample, x: Array, h: Array, estimate: Array) -> Array:
        if sample.bounds:
            raise ValueError("variance='smoothed' does not go with bounds; use variance='empirical'")
        entry = _SMOOTHED[self.kernel_name, self.kernel.order]
        return KernelSums(sample, x, h).variance(entry, estimate, self.kernel)


class FourthOrder(KernelEstimator):
    """The kernel estimator of fourth order, with the normal scale rule of Di Marzio and Taylor's Table 1."""

    name = "fourth-order"
    default_variance = "two-term"
    default_bandwidth = "normal-scale"

    def __init__(self, kernel: str = "gaussian") -> None:
        super().__init__(kernel, 4)


class TauWeighted(KernelEstimator):
    """The mix of the estimates from K and K**2 with the least variance (Withers and Nadarajah, 3.1)."""

    name = "tau-weighted"

    def __init__(self, kernel: str = "gaussian") -> None:
        entry = TAU_KERNELS[choice(kernel, "kernel, for the tau-weighted estimator,", TAU_KERNELS)]
        self.kernel, self.kernel_name = NumericKernel.from_table(entry, 2), kernel
        self.normal_scale = entry["normal_scale"]

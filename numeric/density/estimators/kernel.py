"""The kernel estimator, of any order, and Withers and Nadarajah's tau-weighted one."""

from numeric._generated import kernels as generated
from numeric._generated.kernel_corrections import TAU_KERNELS
from numeric.density.boundary import boundary_kernel
from numeric.density.estimators.base import Estimator, Fit
from numeric.density.kernels import Kernel, named_kernel
from numeric.density.sample import Sample, per_point
from numeric.inputs import Array, choice


class KernelEstimator(Estimator):
    """The mean of K((x - X)/h)/h."""

    name = "kernel"
    linear = True
    allows_bounds = True
    default_bandwidth = "plug-in"

    def __init__(self, kernel: str = "gaussian", kernel_order: int = 2) -> None:
        self.kernel = named_kernel(kernel, kernel_order)
        self.kernel_name: str = kernel
        self.kernel_order = kernel_order
        self.normal_scale = generated.KERNELS[kernel][kernel_order]["normal_scale"]

    def fit(self, sample: Sample, x: Array, h: Array) -> Fit:
        kernel = self.kernel
        if sample.bounds:
            kernel = boundary_kernel(kernel, named_kernel(self.kernel_name), x, per_point(h), sample.bounds)
        return Fit(sample.smooth(kernel, x, h), kernel)


class TauWeighted(KernelEstimator):
    """The mix of the estimates from K and K**2 with the least variance (Withers and Nadarajah, 3.1)."""

    name = "tau-weighted"

    def __init__(self, kernel: str = "gaussian", terms: int = 2) -> None:
        mixes = TAU_KERNELS[choice(kernel, "kernel, for the tau-weighted estimator,", TAU_KERNELS)]
        entry = mixes[choice(terms, "terms", mixes)]
        self.kernel, self.kernel_name = Kernel.from_table(entry, 2), kernel
        self.normal_scale = entry["normal_scale"]

"""Kernels, and the distribution and coverage error of intervals built on a kernel estimate."""

from expansions.smoothing.cumulants import kernel_cumulant
from expansions.smoothing.kernels import Kernel
from expansions.smoothing.pivots import KernelExpansion, kernel_expansion

__all__ = ["Kernel", "KernelExpansion", "kernel_cumulant", "kernel_expansion"]

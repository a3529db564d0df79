"""Kernels, and the distribution and coverage error of intervals built on a kernel estimate."""

from expansions.smoothing.constants import coverage_constant
from expansions.smoothing.coverage import CoverageError, coverage_error
from expansions.smoothing.cumulants import kernel_cumulant
from expansions.smoothing.expansion import KernelExpansion, kernel_expansion
from expansions.smoothing.kernels import Kernel

__all__ = [
    "CoverageError",
    "Kernel",
    "KernelExpansion",
    "coverage_constant",
    "coverage_error",
    "kernel_cumulant",
    "kernel_expansion",
]

"""Kernels, and the distribution and coverage error of intervals built on a kernel estimate."""

from expansions.smoothing.kernels import Kernel

__all__ = ["Kernel"]

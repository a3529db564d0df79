"""Kernels, and the distribution and coverage error of intervals built on a kernel estimate."""

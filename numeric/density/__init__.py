"""Confidence intervals for a probability density."""

from numeric.density.interval import density_interval
from numeric.density.result import DensityInterval

__all__ = ["DensityInterval", "density_interval"]

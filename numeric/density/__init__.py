"""Confidence intervals for a probability density."""

from numeric.density.flat_top.interval import FlatTopInterval, flat_top_interval
from numeric.density.interval import density_interval
from numeric.density.result import DensityInterval

__all__ = ["DensityInterval", "FlatTopInterval", "density_interval", "flat_top_interval"]

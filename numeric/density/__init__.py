"""Confidence intervals for a probability density."""

from numeric.density.estimators.parametric_start import ParametricStart
from numeric.density.estimators.two_stage import TwoStage
from numeric.density.flat_top.interval import FlatTopInterval, flat_top_interval
from numeric.density.interval import density_interval
from numeric.density.result import DensityInterval

__all__ = [
    "DensityInterval",
    "FlatTopInterval",
    "ParametricStart",
    "TwoStage",
    "density_interval",
    "flat_top_interval",
]

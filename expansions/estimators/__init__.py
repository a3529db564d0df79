"""Density estimators of small bias: their bias, variance and best bandwidth."""

from expansions.estimators.errors import DensityEstimator
from expansions.estimators.finite_sample import estimate_cumulant
from expansions.estimators.names import bandwidth_constant, estimator
from expansions.smoothing.cumulants import h

__all__ = ["DensityEstimator", "bandwidth_constant", "estimate_cumulant", "estimator", "h"]

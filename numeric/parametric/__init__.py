"""Intervals for a parameter on which its own estimate's variance depends."""

from numeric.parametric.interval import ParameterInterval, parameter_interval

__all__ = ["ParameterInterval", "parameter_interval"]

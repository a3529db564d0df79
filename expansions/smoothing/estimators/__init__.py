"""Density estimators of small bias: their bias, variance and best bandwidth."""

"""Confidence intervals and bands for the spectral density of a time series."""

from numeric.spectral.interval import spectral_interval
from numeric.spectral.results import SpectralInterval

__all__ = ["SpectralInterval", "spectral_interval"]

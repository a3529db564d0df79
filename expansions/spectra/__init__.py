"""Lag windows, and the bias and variance of the spectral estimates built on them."""

from expansions.spectra.windows import LagWindow

__all__ = ["LagWindow"]

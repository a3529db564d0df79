"""Confidence intervals and bands for the spectral density of a time series."""

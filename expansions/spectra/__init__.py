"""Lag windows, and the bias and variance of the spectral estimates built on them."""

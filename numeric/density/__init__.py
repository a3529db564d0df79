"""Confidence intervals for a probability density."""

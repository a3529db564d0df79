"""Intervals for any smooth function of means, without resampling."""

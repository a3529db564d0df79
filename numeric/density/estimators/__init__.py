"""Density estimators.

A sample, points and a bandwidth go in, and a `DensityFit` comes out. Read `base.py` first, then `kernel.py`.
A new estimator is a subclass of `Estimator` in a file here, and a line in `table.py`.
"""

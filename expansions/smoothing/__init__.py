"""From a kernel and a pivot, to the distribution and coverage error of a kernel estimate's interval.

Read `kernels.py` first, then `expansion.py` and `coverage.py`. `estimators/` has the bias, variance and
best bandwidths of estimates of a density, a distribution function or a regression.
"""

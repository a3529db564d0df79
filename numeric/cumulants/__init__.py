"""Cumulants from data, and a distribution from cumulants.

`estimates.py` takes data to k-statistics. `approximation.py`, to be read first, takes cumulants to a cdf, a
density and quantiles, from the series of `standardized.py`.
"""

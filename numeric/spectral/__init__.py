"""Confidence intervals and bands for the spectral density of a time series.

A series goes in, and a `SpectralInterval` comes out. Read `interval.py` first, then `estimates.py`, which has
the stages for one series: `tones.py` takes out sinusoids, and `pilots.py` with `memory.py` flattens the rest.
A new method or treatment of bias is a line in a table of `options.py`, and a new rule for the lag a line
in that of `lags.py`.
"""

"""Confidence intervals for a probability density.

Data and options go in, and a `DensityInterval` comes out. Read `interval.py` first. Its stages are `data.py`
(validate), `request.py` (resolve each "auto") and `curve.py` (bandwidth, estimate, limits). The default
runs the last on a scale from `scales/`. A new estimator, bandwidth rule or method is a line in
`estimators/table.py`, `bandwidths/table.py` or `methods.py`.
"""

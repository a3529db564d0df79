"""Density estimators. A new one is a subclass of `Estimator` in a file here, and a line in `table.py`."""

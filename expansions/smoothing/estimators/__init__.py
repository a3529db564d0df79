"""From a density estimator's name or formula, to its bias, variance, best bandwidth and generated module.

Read `definition.py` first, for what an estimator must give; `density_estimator.py` derives the rest.
"""

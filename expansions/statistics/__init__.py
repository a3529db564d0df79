"""From a statistic's formula, and what is given of its distribution, to an `Expansion` and its module.

Read `expansion.py` first. The estimator (`statistic.py`) gives a Taylor series, the design (`design.py`) the
joint cumulants of its errors, and `derivation.py` prepares both for the engine.
"""

"""From a variance function to its transformations, its pivots and their intervals.

Read `variance_function.py` first. It integrates by `integrals.py`, and solves by `inversion.py`.
"""

"""The ways to turn an estimate and its variance into a confidence limit, written once for all.

Estimates and a normal quantile z go in, and limits come out. Read `families.py` first: it has the limits for
a variance that depends on the parameter, which `variance_function.py` and `inversion.py` solve numerically.
"""

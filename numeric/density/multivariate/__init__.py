"""Density intervals for several variables at once (Hengartner and Matzner-Løber, section 2.2).

A table goes in, and a `JointDensityInterval` comes out. Read `interval.py` first. `data.py` validates the
table and chooses the bandwidth matrix, and `whitened.py` estimates in units of that matrix.
"""

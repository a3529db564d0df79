"""Lag windows, and the bias and variance of the spectral estimates built on them.

A window's formula goes in, and exact constants come out. Read `windows.py` first: it has the leading terms.
`quadratic_forms.py` has the moments at finite n, and `prewhitening.py` what a fitted filter adds to them.
"""

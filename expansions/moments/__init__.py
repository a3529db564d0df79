"""Moments and cumulants: of a distribution, of statistics at finite n, and their unbiased estimates.

An order such as 3 or (2, 1) goes in, and an exact formula comes out. Read `conversions.py` first.
"""

"""Intervals for a parameter on which its own estimate's variance depends.

Data, a count or an estimate go in, with a family or a function sigma (`models.py`), and a
`ParameterInterval` comes out. Read `interval.py` first; the approximate limits are in `numeric.pivots`.
"""

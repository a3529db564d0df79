"""Intervals from a likelihood, for a parameter of a family or for a function of its parameters.

Data and a family's table (`family.py`) go in, and a `LikelihoodInterval` comes out. Read `interval.py` first.
It fits the family (`fit.py`), and follows the profile likelihood (`profile.py`) to each limit (`search.py`).

Every array has a row for each sample along its first axis, and parameters are in the free coordinates of
`ranges.py`. What is undefined is NaN in its row, until `interval.py` refuses it.
"""

"""Formulas as users write them: text to sympy and back, without ever running the text as code.

Read `parser.py` first, then `grammar.py`. `mean.py` has the mean ``E``, and `named.py` the named statistics.
For output read `page.py`, which wraps rows of the formulas that `writing.py` writes and `breaking.py` breaks.
"""

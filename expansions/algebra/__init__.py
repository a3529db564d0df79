"""Exact polynomials and truncated series, in which every derivation is done.

Sympy expressions go in by calling a `Ring`, and come out by `Polynomial.to_sympy`. Read `ring.py` first,
then `series.py` and `forms.py`. `budget.py` refuses work that would take too long.
"""

"""Sympy formulas written out as NumPy modules."""

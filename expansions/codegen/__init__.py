"""Named sympy formulas and tables of constants go in, and the source of a NumPy module comes out.

Read `emitter.py` first. A formula passes through `graph.py` (Horner form) and `statements.py` (lines).
"""

"""Named sympy formulas and tables of constants go in, and the source of a module comes out: NumPy or R.

Read `emitter.py` first. A formula passes through `graph.py` (Horner form) and `statements.py` (lines).
`operations.py` has each language's functions, and `r_emitter.py` lays out the same graph as a file of R.
"""

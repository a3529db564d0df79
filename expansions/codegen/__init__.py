"""Sympy formulas written out as NumPy modules."""

from expansions.codegen.emitter import numpy_module

__all__ = ["numpy_module"]

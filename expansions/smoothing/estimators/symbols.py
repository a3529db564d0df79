"""The density and its coordinates, in which an estimator's errors are given."""

import sympy

from expansions.algebra.symbols import x

f = sympy.Function("f")


def coordinates(dimension: int) -> tuple[sympy.Symbol, ...]:
    """Return (x,) on the line, and (x1, x2, ...) in more dimensions."""
    return (x,) if dimension == 1 else sympy.symbols(f"x1:{dimension + 1}")

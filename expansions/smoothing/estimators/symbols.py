"""The functions and the coordinates in which an estimator's errors are given."""

import sympy

from expansions.algebra.symbols import x

FUNCTIONS = {name: sympy.Function(name) for name in ("f", "F", "m", "sigma", "w", "f0")}
"""The density and its integral; Y's mean and standard deviation at x; a weight; a parametric start."""

f, F, m, sigma, w, f0 = FUNCTIONS.values()


def coordinates(dimension: int) -> tuple[sympy.Symbol, ...]:
    """Return (x,) on the line, and (x1, x2, ...) in more dimensions."""
    return (x,) if dimension == 1 else sympy.symbols(f"x1:{dimension + 1}")

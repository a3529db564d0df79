"""The root of K'(t) = x, where it has a closed form."""

import sympy
from sympy import exp, log

from expansions.algebra.symbols import x
from expansions.algebra.traversal import is_larger
from expansions.distributions.generating import t
from expansions.distributions.lattices import in_exponentials, lattice_of
from expansions.saddlepoints.reading import Generating, shortest

_LARGEST = 80  # nodes of K; a longer one has no root that is worth reading
_HIGHEST = 4  # power in an equation that may cancel to a quadratic


def closed_saddlepoint(generating: Generating) -> sympy.Expr | None:
    """Solve an equation that has t once, or is at most quadratic in t or in exp(span t); else None.

    >>> from expansions.saddlepoints.reading import read_generating
    >>> closed_saddlepoint(read_generating("Poisson(m)", None))
    log(x/m)
    """
    function = in_exponentials(generating.function)
    if is_larger(function, _LARGEST):
        return None
    slope, example = function.diff(t), generating.example
    # Of two roots, the saddlepoint is the one that gives back t on both sides of the mean.
    places = [side / sympy.sqrt(generating.variance.xreplace(example)) / 10**6 for side in (-1, 1)]
    points = [slope.xreplace({**example, t: place}).n(60) for place in places]
    for root in _roots(slope, function):
        found = (root.xreplace({**example, x: point}) for point in points)
        errors = (abs((value / place).n(30) - 1) for value, place in zip(found, places, strict=True))
        if all(error.is_comparable and error < 1e-12 for error in errors):
            return root
    return None


def _roots(slope: sympy.Expr, function: sympy.Expr) -> list[sympy.Expr]:
    z, lattice = sympy.Dummy(), lattice_of(function)
    span = lattice.span.replace(sympy.Abs, lambda step: step) if lattice else 0
    inverse = log(z) / span if span else z
    slope = slope.xreplace({t: inverse}).replace(exp, lambda power: exp(sympy.expand(power)))
    powers = (power.exp for power in slope.atoms(sympy.Pow) if power.has(z) and power.exp.is_number)
    if slope.is_rational_function(z) and all(abs(power) <= _HIGHEST for power in powers):
        equation = sympy.Poly(sympy.numer(sympy.cancel(slope - x)), z)
        roots = sympy.roots(equation, multiple=True) if equation.degree() <= 2 else []
    else:
        roots = _undone(slope, x, z)
    return [inverse.xreplace({z: shortest(root)}) for root in roots]


def _undone(side: sympy.Expr, value: sympy.Expr, z: sympy.Symbol) -> list[sympy.Expr]:
    """Solve side = value, by undoing one operation at a time."""
    if side == z or side.count(z) != 1:
        return [value] * (side == z)
    if side.is_Add or side.is_Mul:
        other, own = side.as_independent(z, as_Add=side.is_Add)
        return _undone(own, value - other if side.is_Add else value / other, z)
    if isinstance(side, sympy.Pow) and side.base.has(z):
        return _undone(side.base, value ** (1 / side.exp), z)
    inverse = getattr(side, "inverse", None)
    return _undone(side.args[0], inverse()(value), z) if inverse else []  # type: ignore[arg-type]

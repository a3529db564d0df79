"""The derivatives of an unspecified function, as functions in their own right."""

from collections.abc import Collection

import sympy as sp
from sympy.core.function import AppliedUndef

from expansions.algebra.traversal import replaced


def as_functions(formula: sp.Expr, names: Collection[str]) -> sp.Expr:
    """With the function g'' in the place of the second derivative of g, so that any point can be put in.

    >>> u = sp.Symbol("u")
    >>> as_functions(sp.Function("g")(u).diff(u, 2).subs(u, 0), ["g"])
    g''(0)
    """

    def is_derivative(part: sp.Basic) -> bool:
        if not (isinstance(part, sp.Derivative) and isinstance(call := part.expr, AppliedUndef)):
            return False
        return call.name in names and call.args == part.variables[:1]

    def primed(part: sp.Derivative) -> sp.Expr:
        return sp.Function(part.expr.name + "'" * part.derivative_count)(*part.expr.args)

    def at_point(part: sp.Subs) -> sp.Expr:
        place = dict(zip(part.variables, part.point, strict=True))
        return part if part.expr.has(sp.Derivative) else part.expr.xreplace(place)

    if not (names and formula.has(sp.Derivative)):
        return formula
    in_primes = replaced(formula, is_derivative, primed)
    return replaced(in_primes, lambda part: isinstance(part, sp.Subs), at_point)


def with_formulas(formula: sp.Expr, formulas: dict[str, sp.Lambda]) -> sp.Expr:
    """The result of `as_functions`, with these formulas for some of the functions."""

    def value(call: AppliedUndef) -> sp.Expr:
        given = formulas[stem(call)]
        (variable,) = given.variables
        return given.expr.diff(variable, call.name.count("'")).xreplace({variable: call.args[0]})

    return replaced(formula, lambda part: isinstance(part, AppliedUndef) and stem(part) in formulas, value)


def stem(call: AppliedUndef) -> str:
    """The name of the function whose derivative this is."""
    return call.name.rstrip("'")

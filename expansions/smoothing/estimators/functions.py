"""Reading the formulas and the distributions that are given for f, m and the other functions."""

from itertools import pairwise
from typing import Any, NamedTuple

import sympy
from sympy import Expr
from sympy.core.function import AppliedUndef

from expansions.algebra.symbols import x
from expansions.algebra.zero import vanishes
from expansions.formulas.distributions import is_random
from expansions.formulas.events import Indicator
from expansions.formulas.parser import as_expression, plain
from expansions.smoothing.estimators.references import as_variable, density_of, distribution_of
from expansions.smoothing.estimators.symbols import FUNCTIONS
from expansions.smoothing.integrals import u
from expansions.smoothing.pieces import split


class Law(NamedTuple):
    """A density in x, and where it holds."""

    density: Expr
    support: tuple[Expr, Expr]


def read_distribution(value: Any, name: str, dimension: int) -> Law | None:
    """Read a sympy.stats variable, or text such as "Normal(0, 1)". Return None for any other formula."""
    value = as_variable(value, name)
    if not (isinstance(value, Expr) and is_random(value)):
        return None
    if dimension > 1:
        raise ValueError(f"give {name} as a formula in x1, x2, ...; a distribution is on the line")
    if not getattr(getattr(value, "pspace", None), "is_Continuous", False):
        raise ValueError(f"{name} must be one continuous distribution, or the formula of a density")
    law = distribution_of(value)
    density = density_of(law).rewrite(sympy.beta, sympy.gamma).xreplace({u: x})
    return Law(in_parameters(density), (in_parameters(law.low), in_parameters(law.high)))


def read_function(value: object, name: str, dimension: int) -> Expr:
    """Read a formula in x, which may hold f(x) and the like. Any other symbol is a positive parameter."""
    formula = as_expression(value, functions=FUNCTIONS, name=name)
    if isinstance(formula, sympy.Lambda):
        formula = formula(x)
    formula = formula.xreplace({x: u})  # in which comparisons are of real numbers
    steps = {
        event: sympy.Piecewise((1, _solved(event.args[0])), (0, True)) for event in formula.atoms(Indicator)
    }
    formula = formula.xreplace(steps).xreplace({u: x})
    return _checked(in_parameters(formula), name, dimension)


def where_positive(density: Expr, support: tuple[Expr, Expr]) -> tuple[Expr, tuple[Expr, Expr]]:
    """A density that is written in cases, without those outside its support; and that support."""
    if not (pieces := split(density.xreplace({x: u}), *support)):
        raise ValueError(f"the density {density} is 0 from {support[0]} to {support[1]}")
    if any(piece.high != following.low for piece, following in pairwise(pieces)):
        return density, support
    cases = [*((piece.expression, u < piece.high) for piece in pieces[:-1]), (pieces[-1].expression, True)]
    return sympy.Piecewise(*cases).xreplace({u: x}), (pieces[0].low, pieces[-1].high)


def in_parameters(formula: Expr) -> Expr:
    """With the package's own x, x1, ...; a symbol that has no assumptions is taken as positive."""
    coordinate = {
        s for s in formula.free_symbols if str(s) == x.name or (str(s)[0] == "x" and str(s)[1:].isdigit())
    }
    bare = {s for s in formula.free_symbols - coordinate if s == plain(s)}
    return formula.xreplace(
        {s: plain(s) for s in coordinate} | {s: sympy.Symbol(str(s), positive=True) for s in bare}
    )


def _solved(condition: Any) -> Any:
    """A condition on u alone, as intervals."""
    return condition.as_set().as_relational(u) if condition.free_symbols == {u} else condition


def _checked(formula: Expr, name: str, dimension: int) -> Expr:
    if any(call.name == name for call in formula.atoms(AppliedUndef)):
        raise ValueError(f"the formula for {name} holds {name} itself; write it in x")
    if dimension > 1 and formula.has(x):
        raise ValueError(f"in {dimension} dimensions write {name} in x1, x2, ..., and not in x")
    if (stray := sorted({"X", "u", "t"} & set(map(str, formula.free_symbols)))) and not formula.has(x):
        raise ValueError(f"write {name} as a formula in x, and not in {stray[0]}")
    if name != "m" and (formula.is_negative or (name != "sigma" and vanishes(formula))):
        raise ValueError(f"{name} must be positive, not {formula}")
    return formula

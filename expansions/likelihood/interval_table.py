"""The table from which `numeric` builds a likelihood interval. Its keys are part of the stored format.

- "family": its name, or its log density. "parameters": the range of each, under its name.
- "support" and "discrete". "location": the parameter that moves with the data, or None.
- "constants": the names of symbols that have no value. If there are any, the keys below are absent.
- "log_density", "scores" and "derivatives": functions of an observation X, of log(X - low) and log(high - X)
  for the support's finite ends, and of the parameters. The first gives the log density alone. The second
  adds its gradient. The third gives a bound on its rounding error, itself, its gradient and its Hessian,
  which is the upper triangle, by rows.

Every derivative is in *free* coordinates, which range over the whole line: that of a value v between low and
high is log(v - low) - log(high - v), without the term of an infinite end, or v itself if both are infinite.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations_with_replacement
from typing import Any

import sympy
from sympy import log

from expansions.algebra.traversal import symbols_in
from expansions.codegen.emitter import Formula
from expansions.likelihood.floating_point import rounding_bound, stabilized
from expansions.likelihood.model import Model, Range


def likelihood_table(model: Model, prefix: str) -> dict[str, Any]:
    """The table, with functions whose names begin with `prefix`.

    >>> from expansions.likelihood.reading import read_model
    >>> likelihood_table(read_model("poisson"), prefix="")["scores"].results
    (X*log(mean) - mean - loggamma(X + 1), X - mean)
    """
    ranges = {model.signed(parameter): model.range_of[parameter] for parameter in model.parameters}
    table: dict[str, Any] = {
        "family": model.name or str(model.log_density),
        "parameters": {parameter.name: ends for parameter, ends in ranges.items()},
        "constants": tuple(map(str, model.constants)),
    }
    if model.constants:
        return table
    variable, (low, high) = model.signed(model.variable), model.support
    logarithms = sympy.symbols("log_above log_below", cls=sympy.Dummy, real=True)
    gaps = zip((variable - low, high - variable), logarithms, strict=True)
    value = stabilized(
        model.expanded, {gap: log_gap for gap, log_gap in gaps if gap.is_finite and not model.discrete}
    )
    gradient, hessian = free_derivatives(value, ranges)
    arguments = (variable, *logarithms, *ranges)
    functions = {
        "log_density": ((value,), "The log density."),
        "scores": ((value, *gradient), "The log density and its gradient."),
        "derivatives": (
            (rounding_bound(value), value, *gradient, *hessian),
            "The log density's rounding error in units of the precision; itself; its gradient and Hessian.",
        ),
    }
    return table | {
        "support": model.support,
        "discrete": model.discrete,
        "location": _location(model, ranges),
        **{key: Formula(prefix + key, parts, arguments, text) for key, (parts, text) in functions.items()},
    }


def _location(model: Model, ranges: Mapping[sympy.Symbol, Range]) -> str | None:
    variable, line = model.signed(model.variable), (-sympy.oo, sympy.oo)
    if model.discrete or tuple(model.support) != line:
        return None
    for parameter in (parameter for parameter, ends in ranges.items() if tuple(ends) == line):
        shifted = model.expanded.xreplace({variable: variable + parameter})
        if parameter not in symbols_in(shifted):
            return parameter.name
    return None


def free_derivatives(
    value: sympy.Expr, ranges: Mapping[sympy.Symbol, Range]
) -> tuple[Sequence[sympy.Expr], Sequence[sympy.Expr]]:
    """The gradient, and the Hessian's upper triangle, in the free coordinates of the symbols."""

    def derivative(total: sympy.Expr, symbol: sympy.Symbol) -> sympy.Expr:
        slope = sympy.factor(1 / free(symbol, ranges[symbol]).diff(symbol))
        return sympy.Add(*(slope * term for term in sympy.Add.make_args(total.diff(symbol))))

    gradient = {symbol: derivative(value, symbol) for symbol in ranges}
    hessian = [derivative(gradient[a], b) for a, b in combinations_with_replacement(ranges, 2)]
    if any(entry.has(sympy.DiracDelta, sympy.Derivative) for entry in hessian):
        raise ValueError(f"{value} must have two derivatives in {', '.join(map(str, ranges))}, but has not")
    return list(gradient.values()), hessian


def free(value: sympy.Expr, ends: Range) -> sympy.Expr:
    """The free coordinate of a value in a range."""
    low, high = ends
    if low.is_infinite and high.is_infinite:
        return value
    return (log(value - low) if low.is_finite else 0) - (log(high - value) if high.is_finite else 0)

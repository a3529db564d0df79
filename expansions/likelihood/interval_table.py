"""The table from which `numeric` builds a likelihood interval. Its keys are part of the stored format.

- "family": its name, or its log density. "parameters": the range of each, under its name.
- "support" and "discrete". "location": the parameter that moves with the data, or None.
- "constants": the names of symbols that have no value. If there are any, the keys below are absent.
- "observed": the positions, among X, log(X - low) and log(high - X), of those that the functions take.
- "log_density", "scores" and "derivatives": functions of those, and then of the parameters. The first gives
  the log density alone. The second adds its gradient. The third gives a bound on its rounding error (in units
  of the floats' precision), itself, its gradient, and its Hessian's upper triangle, by rows.

Every derivative is in *free* coordinates, which range over the whole line: that of a value v between low and
high is log(v - low) - log(high - v), without the term of an infinite end, or v itself if both are infinite.
"""

from collections.abc import Callable, Mapping
from itertools import combinations_with_replacement
from typing import Any

import sympy
from sympy import log

from expansions.codegen.emitter import Formula
from expansions.likelihood import deviance
from expansions.likelihood.floating_point import rounding_bound, stabilized
from expansions.likelihood.model import Model, Range

_LOGARITHMS = sympy.symbols("log_above log_below", cls=sympy.Dummy, real=True)


def likelihood_table(model: Model, prefix: str) -> dict[str, Any]:
    """The table, with functions whose names begin with `prefix`.

    >>> from expansions.likelihood.reading import read_model
    >>> likelihood_table(read_model("exponential"), prefix="")["scores"].results
    (-X*rate + log(rate), -X*rate + 1)
    """
    ranges = {model.signed(each): model.range_of[each] for each in model.parameters}
    table: dict[str, Any] = {
        "family": model.name or str(model.log_density),
        "parameters": {parameter.name: ends for parameter, ends in ranges.items()},
        "constants": tuple(map(str, model.constants)),
    }
    if model.constants:
        return table
    observed = (model.signed(model.variable), *_LOGARITHMS)
    results = _of_counts(model, ranges) if deviance.suits(model) else _of_values(model, ranges)
    used = {i: symbol for i, symbol in enumerate(observed) if results[1].has(symbol)}
    arguments = (*used.values(), *ranges)
    functions = {
        "log_density": (results[1:2], "The log density."),
        "scores": (results[1 : 2 + len(ranges)], "The log density and its gradient."),
        "derivatives": (results, "The log density's rounding error; itself; its gradient and its Hessian."),
    }
    return table | {
        "support": model.support,
        "discrete": model.discrete,
        "observed": tuple(used),
        "location": model.location and model.location.name,
        **{key: Formula(prefix + key, parts, arguments, text) for key, (parts, text) in functions.items()},
    }


def _of_values(model: Model, ranges: Mapping[sympy.Symbol, Range]) -> tuple[sympy.Expr, ...]:
    variable, (low, high) = model.signed(model.variable), model.support
    gaps = zip((variable - low, high - variable), _LOGARITHMS, strict=True)
    known = {gap: logarithm for gap, logarithm in gaps if gap.is_finite and not model.discrete}
    value = stabilized(model.expanded, known)
    return rounding_bound(value), *free_derivatives(value, ranges)


def _of_counts(model: Model, ranges: Mapping[sympy.Symbol, Range]) -> tuple[sympy.Expr, ...]:
    value = stabilized(deviance.with_ratios(model.expanded), {})
    results = deviance.rounding_bound(value), *free_derivatives(value, ranges, deviance.tidied)
    return tuple(map(deviance.written_out, results))


def free_derivatives(
    value: sympy.Expr,
    ranges: Mapping[sympy.Symbol, Range],
    tidied: Callable[[sympy.Expr], sympy.Expr] = sympy.Add,
) -> tuple[sympy.Expr, ...]:
    """The value, its gradient and its Hessian's upper triangle, in the free coordinates of the symbols."""

    def derivative(total: sympy.Expr, symbol: sympy.Symbol) -> sympy.Expr:
        slope = sympy.factor(1 / free(symbol, ranges[symbol]).diff(symbol))
        return tidied(sympy.Add(*(slope * term for term in sympy.Add.make_args(total.diff(symbol)))))

    gradient = {symbol: derivative(value, symbol) for symbol in ranges}
    hessian = [derivative(gradient[a], b) for a, b in combinations_with_replacement(ranges, 2)]
    if any(entry.has(sympy.DiracDelta, sympy.Derivative) for entry in hessian):
        raise ValueError(f"{value} must have two derivatives in {', '.join(map(str, ranges))}, but has not")
    return value, *gradient.values(), *hessian


def free(value: sympy.Expr, ends: Range) -> sympy.Expr:
    """The free coordinate of a value in a range."""
    low, high = ends
    if low.is_infinite and high.is_infinite:
        return value
    above, below = (
        log(gap) if end.is_finite else sympy.S.Zero for gap, end in ((value - low, low), (high - value, high))
    )
    return above - below

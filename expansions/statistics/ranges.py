"""The range that a statistic cannot leave, by interval arithmetic on its formula."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from operator import add, mul
from typing import Any

import sympy
from mpmath import iv

from expansions.distributions.parameters import Parameter
from expansions.formulas.events import Indicator

_LINE, _POSITIVE = iv.mpf(["-inf", "inf"]), iv.mpf([0, "inf"])
_RANGES = {
    **dict.fromkeys((sympy.Abs, sympy.cosh, sympy.acos, sympy.acosh), _POSITIVE),
    **dict.fromkeys((sympy.sin, sympy.cos, sympy.tanh, sympy.erf, sympy.sign), iv.mpf([-1, 1])),
    **dict.fromkeys((sympy.Heaviside, Indicator), iv.mpf([0, 1])),
}


def statistic_range(
    value: sympy.Expr, legend: Sequence[Parameter], positive: Iterable[sympy.Symbol] = ()
) -> tuple[sympy.Expr, sympy.Expr]:
    """Bounds that hold whenever these variables are `positive`. They may be wider than the true range.

    A statistic that is linear in the means moves with the data's origin, so that their sign tells nothing.
    """
    means = [parameter.symbol for parameter in legend if parameter.kind == "mean"]
    is_linear = all(value.diff(mean).is_number for mean in means)
    variables = {} if is_linear else dict.fromkeys(positive, _POSITIVE)
    enclosure = _enclose(value, {parameter.symbol: _range_of(parameter, variables) for parameter in legend})
    low, high = (sympy.Float(float(end)) for end in (enclosure.a, enclosure.b))
    return low, high


def formula_range(
    value: sympy.Expr, ranges: Mapping[sympy.Symbol, tuple[sympy.Expr, sympy.Expr]]
) -> tuple[sympy.Expr, sympy.Expr]:
    """Bounds on a formula whose symbols lie in these ranges. They may be wider than the true range.

    >>> from sympy.abc import a
    >>> formula_range(1 - sympy.exp(-a), {a: (sympy.S.Zero, sympy.oo)})
    (0, 1)
    """
    enclosure = _enclose(value, {symbol: iv.mpf([float(end) for end in ranges[symbol]]) for symbol in ranges})
    low, high = (float(end) for end in (enclosure.a, enclosure.b))
    return sympy.nsimplify(low, rational=True), sympy.nsimplify(high, rational=True)


def _range_of(parameter: Parameter, variables: Mapping[sympy.Symbol, Any]) -> Any:
    if parameter.kind == "mean":
        return _enclose(parameter.of[0], variables)
    if parameter.kind in ("deviation", "fraction"):
        return _POSITIVE
    if parameter.powers == (1, 1):
        return iv.mpf([-1, 1])
    if any(power % 2 for power in parameter.powers):
        return _LINE
    return _POSITIVE + (1 if len(parameter.powers) == 1 else 0)  # by Jensen's inequality


def _enclose(node: sympy.Basic, known: Mapping[sympy.Symbol, Any]) -> Any:
    if isinstance(node, sympy.Expr) and node.is_number:
        return iv.mpf(float(node))
    if isinstance(node, sympy.Symbol):
        return known.get(node, _LINE)
    if node.func not in (sympy.Add, sympy.Mul, sympy.Pow, sympy.exp, sympy.log):
        return _RANGES.get(node.func, _LINE)
    parts = [_enclose(argument, known) for argument in node.args]
    if node.is_Add or node.is_Mul:
        return reduce(add if node.is_Add else mul, parts)
    if isinstance(node, sympy.Pow) and node.exp.is_Integer:
        return parts[0] ** int(node.exp)
    if node.func is sympy.exp:
        return iv.exp(parts[0])
    # A logarithm or a root exists only where its argument is not negative.
    logarithm = iv.log(iv.mpf([max(parts[0].a, 0), parts[0].b])) if parts[0].b > 0 else _LINE
    return iv.exp(parts[1] * logarithm) if node.is_Pow else logarithm

"""The lattice of a variable's values, as its cumulant generating function shows it."""

from collections.abc import Iterable
from typing import NamedTuple

import sympy
from sympy import S, exp, log

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import arguments_of
from expansions.distributions.generating import t
from expansions.formulas.parser import FormulaLike, as_expression


class Lattice(NamedTuple):
    """The values offset + k span, for whole k. The span is 0 if the values have no common step."""

    span: sympy.Expr
    offset: sympy.Expr


def lattice_of(function: sympy.Expr) -> Lattice | None:
    """K(t) - offset t is a function of exp(span t) alone. None if t stands outside exponentials too.

    >>> lattice_of(log(sympy.cosh(t))), lattice_of(-log(1 - t))
    (Lattice(span=2, offset=-1), None)
    """
    steps: list[sympy.Expr] = []
    offset = _slope(in_exponentials(function), steps)
    if S.NaN in steps:
        return None
    first, *others = [step for step in map(sympy.expand, steps) if step != 0] or [S.Zero]
    ratios = [sympy.cancel(step / first) for step in others]
    is_common = all(ratio.is_Rational for ratio in ratios)
    return Lattice(abs(first * sympy.gcd_list([S.One, *ratios])) if is_common else S.Zero, offset)


def _slope(node: sympy.Expr, steps: list[sympy.Expr]) -> sympy.Expr:
    """Of a function that is linear but for a function of exp(step t), with each of these steps."""
    factor, rest = node.as_independent(t, as_Add=False)
    if not node.has(t) or rest == t:
        return node.diff(t)
    if rest.is_Add:
        return factor * sympy.Add(*(_slope(term, steps) for term in arguments_of(rest)))
    if isinstance(rest, log):
        return factor * _rate(arguments_of(rest)[0], steps)
    steps.append(_rate(rest, steps))
    return S.Zero


def _rate(node: sympy.Expr, steps: list[sympy.Expr]) -> sympy.Expr:
    """Of a function that is exponential but for such a factor. A bare t leaves NaN among the steps."""
    if node == t or not node.has(t):
        steps.extend([S.NaN] * (node == t))
        return S.Zero
    if isinstance(node, sympy.Pow | exp):
        base, power = node.as_base_exp()
        return _slope(power * log(base), steps) if power.has(t) else power * _rate(base, steps)
    rates = [_rate(part, steps) for part in arguments_of(node)]
    if node.is_Mul:
        return sympy.Add(*rates)
    first = S.Zero if 0 in rates or not node.is_Add else next(sympy.ordered(rates))
    steps.extend(rate - first for rate in rates)
    return first


def chosen_lattice(
    found: Lattice | None, span: FormulaLike, offset: FormulaLike, symbols: Iterable[sympy.Symbol] = ()
) -> Lattice:
    """The lattice that was found, with whatever was named in the place of "auto". It must hold those values.

    >>> chosen_lattice(None, "1/2", "auto")
    Lattice(span=1/2, offset=0)
    """
    own = {sympy.Symbol(symbol.name): symbol for symbol in symbols}
    named = (
        default
        if isinstance(value, str) and value == "auto"
        else as_expression(value, name=name).xreplace(own)
        for value, default, name in zip(
            (span, offset), found or (S.Zero, S.Zero), Lattice._fields, strict=True
        )
    )
    chosen = Lattice(*named)
    if chosen.span.is_negative or any(value.has(t, x, n) or value.is_real is False for value in chosen):
        raise ValueError(
            "span and offset must be real constants of one observation, and span not negative; "
            f"found {chosen.span} and {chosen.offset}"
        )
    if found and found.span and chosen.span:
        counts = found.span / chosen.span, (found.offset - chosen.offset) / chosen.span
        if any(count.is_integer is False for count in counts):
            raise ValueError(
                f"the distribution's values are {found.offset} plus multiples of {found.span}, which are not "
                f"on the lattice of span {chosen.span} through {chosen.offset}; leave span and offset out"
            )
    return chosen


def in_exponentials(function: sympy.Expr) -> sympy.Expr:
    """The same, without hyperbolic functions.

    >>> in_exponentials(2 * sympy.cosh(t))
    exp(t) + exp(-t)
    """
    return function.rewrite([sympy.sinh, sympy.cosh, sympy.tanh, sympy.coth, sympy.sech], exp)

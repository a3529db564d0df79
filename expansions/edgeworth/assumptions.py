"""What a distribution implies about the signs of its symbolic parameters."""

from collections.abc import Iterable, Iterator
from typing import Any

import sympy


class Assumptions:
    """A rate is positive, and so is 1 - rho**2 under a root, whether or not the user has said so."""

    def __init__(self, values: Iterable[sympy.Expr]) -> None:
        parts = [part for value in values for part in sympy.preorder_traversal(value)]
        distributions = [part for part in parts if hasattr(part, "check")]
        self._assumed: dict[sympy.Symbol, sympy.Symbol] = {}
        for symbol in {part for part in parts if isinstance(part, sympy.Symbol) and part.is_positive is None}:
            positive = any(_refuses_negative(distribution, symbol) for distribution in distributions)
            known = {"positive": True} if positive else {"real": True}
            self._assumed[symbol] = sympy.Symbol(symbol.name, **(symbol.assumptions0 | known))
        radicands = (part.base for part in parts if part.is_Pow and part.exp.is_Rational and part.exp.q == 2)
        self._positive = {sympy.expand(self.apply(q)) for q in (*radicands, *_widths(distributions))}

    def apply(self, value: sympy.Basic) -> sympy.Basic:
        """The same, in symbols that know their signs."""
        return value.xreplace(self._assumed)

    def settle_signs(self, value: sympy.Expr) -> sympy.Expr:
        """Remove each sign and absolute value that is known."""
        known = {}
        for part in value.atoms(sympy.sign, sympy.Abs):
            for sign in (1, -1):
                if sympy.expand(sign * part.args[0]) in self._positive:
                    known[part] = sign * (part.args[0] if isinstance(part, sympy.Abs) else sympy.S.One)
        return value.xreplace(known)

    def restore(self, value: sympy.Expr) -> sympy.Expr:
        """The same, in the user's own symbols."""
        return value.xreplace({assumed: symbol for symbol, assumed in self._assumed.items()})


def _refuses_negative(distribution: Any, symbol: sympy.Symbol) -> bool:
    if symbol not in distribution.args:
        return False
    try:
        distribution.check(*(sympy.S.NegativeOne if a == symbol else a for a in distribution.args))
    except ValueError:
        return True
    return False


def _widths(distributions: Iterable[Any]) -> Iterator[sympy.Expr]:
    for distribution in distributions:
        if hasattr(distribution, "pdf") and isinstance(getattr(distribution, "set", None), sympy.Interval):
            yield distribution.set.end - distribution.set.start

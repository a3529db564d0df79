"""Events: the indicator of a condition, whose mean is a probability."""

from collections.abc import Callable
from typing import Any, cast

import sympy as sp
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean
from sympy.printing.str import StrPrinter

from expansions.algebra.traversal import arguments_of, replaced


def _at_least_zero(u: sp.Expr) -> sp.Expr:
    return sp.Heaviside(u, 1)


def _zero(u: sp.Expr) -> sp.Expr:
    return _at_least_zero(u) * _at_least_zero(-u)


# Each relation, as a function of its left side less its right.
_STEPS: dict[type[Relational], Callable[[sp.Expr], sp.Expr]] = {
    sp.Ge: _at_least_zero,
    sp.Le: lambda u: _at_least_zero(-u),
    sp.Gt: lambda u: sp.Heaviside(u, 0),
    sp.Lt: lambda u: sp.Heaviside(-u, 0),
    sp.Eq: _zero,
    sp.Ne: lambda u: 1 - _zero(u),
}


class Indicator(sp.Function):
    """1 where a condition holds, and else 0. The condition is a relation, or an `And` of relations.

    >>> X = sp.Symbol("X")
    >>> Indicator(X <= 1) ** 2, Indicator(X <= 1).subs(X, 2), Indicator(X <= 1).as_steps()
    (Indicator(X <= 1), 0, Heaviside(1 - X, 1))
    """

    nargs = 1
    is_commutative = is_integer = is_nonnegative = True

    @classmethod
    def eval(cls, condition: Boolean) -> sp.Expr | None:
        """A condition that is decided gives a number."""
        if condition in (sp.true, sp.false):
            return sp.Integer(int(bool(condition)))
        if not all(isinstance(part, Relational) for part in sp.And.make_args(condition)):
            raise ValueError(f"a condition is a comparison such as X <= 1, not {condition}")
        return None

    @property
    def relations(self) -> list[Relational]:
        """The comparisons that must all hold."""
        parts = sp.ordered(sp.And.make_args(self.args[0]))
        return [part for part in parts if isinstance(part, Relational)]

    def as_steps(self) -> sp.Expr:
        """The same function, in Heaviside's steps."""
        return sp.Mul(*(_STEPS[type(r)](arguments_of(r)[0] - arguments_of(r)[1]) for r in self.relations))

    def times(self, other: "Indicator") -> sp.Expr | None:
        """The product, where it is plain from the bounds on one quantity that it is one of the two, or 0.

        >>> X = sp.Symbol("X")
        >>> Indicator(X <= 1).times(Indicator(X < 2)), Indicator(X <= 1).times(Indicator(X > 1))
        (Indicator(X <= 1), 0)
        """
        if self == other:
            return self
        sides = {side for r in (*self.relations, *other.relations) for side in r.args if side.free_symbols}
        if len(sides) > 1:
            return None
        stand_in = {sides.pop(): sp.Dummy(real=True)}
        first, second = (each.args[0].xreplace(stand_in).as_set() for each in (self, other))
        return {first: self, second: other, sp.S.EmptySet: sp.S.Zero}.get(first & second)

    def _sympystr(self, printer: StrPrinter) -> str:
        conditions = (f" {cast(Any, r).rel_op} ".join(map(printer.doprint, r.args)) for r in self.relations)
        return f"Indicator({', '.join(conditions)})"

    def _eval_power(self, exponent: sp.Expr) -> sp.Expr | None:
        return self if exponent.is_positive else None


def in_steps(expression: sp.Expr) -> sp.Expr:
    """The expression with Heaviside's steps in the place of each indicator.

    >>> in_steps(2 * Indicator(sp.Symbol("X") > 0))
    2*Heaviside(X, 0)
    """
    return replaced(expression, lambda part: isinstance(part, Indicator), Indicator.as_steps)

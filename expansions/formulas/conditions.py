"""Conditions in a formula. The value of each is its indicator."""

from itertools import pairwise
from typing import cast

import sympy as sp
from sympy.logic.boolalg import Boolean

from expansions.algebra.traversal import replaced
from expansions.formulas.arithmetic import power, product, vet_inner
from expansions.formulas.events import Indicator
from expansions.formulas.mean import E


def chain(sides: list[sp.Expr], relations: list[str]) -> sp.Expr:
    """The indicator of a < b <= c."""
    if len({relation[0] for relation in relations}) > 1 and {"<", ">"} <= {r[0] for r in relations}:
        raise ValueError("these comparisons point both ways; part them with a comma")
    for side in sides:
        vet_inner(side)
    pairs = zip(pairwise(sides), relations, strict=True)
    return Indicator(sp.And(*(_relation(*pair, "==" if sign == "=" else sign) for pair, sign in pairs)))


def _relation(left: sp.Expr, right: sp.Expr, sign: str) -> Boolean:
    return sp.Rel(left, right, sign, evaluate=bool(left.is_Rational and right.is_Rational))


def event(indicator: sp.Expr) -> sp.Expr:
    """The indicator itself, if it is one."""
    if not isinstance(indicator, Indicator) and indicator not in (0, 1):
        raise ValueError("a condition is needed here, such as X <= 1")
    return indicator


def all_of(indicators: list[sp.Expr]) -> sp.Expr:
    """The indicator that all these conditions hold."""
    parts = (each.args[0] if each.args else bool(each) for each in map(event, indicators))
    return Indicator(sp.And(*(cast("Boolean", part) for part in parts)))


def given(summary: sp.Expr, arguments: list[sp.Expr], indicator: sp.Expr) -> sp.Expr:
    """The summary of these arguments, among the observations that meet a condition."""
    if any(argument.has(E) for argument in arguments):
        raise ValueError("a mean before this bar may be of all the data or of some; write it with I(...)")
    scale = power(E(event(indicator)), -sp.S.One)
    return replaced(summary, E, lambda f: product([E(f * indicator), scale]))


OF_EVENTS = {
    **dict.fromkeys(("P", "Pr", "Prob"), lambda indicator: E(event(indicator))),
    **dict.fromkeys(("I", "Indicator"), event),
}
"""The functions of a condition."""

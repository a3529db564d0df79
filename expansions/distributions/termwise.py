"""Averaging an expression over one of its variables, a term at a time."""

from collections import defaultdict
from collections.abc import Callable, Mapping

import sympy

from expansions.algebra.traversal import arguments_of, is_whole_power


def termwise(function: sympy.Expr, v: sympy.Symbol, mean: Callable[..., sympy.Expr]) -> sympy.Expr:
    """Multiply out in v, and give `mean` each term's factor that holds v.

    >>> a, b, v = sympy.symbols("a b v")
    >>> termwise((a + b + v) ** 2, v, lambda part, v: part.subs(v, 1))
    2*a + 2*b + (a + b)**2 + 1
    """
    if not function.has(v):
        return function
    names: dict[sympy.Expr, sympy.Dummy] = defaultdict(sympy.Dummy)
    expanded = sympy.Add.make_args(sympy.expand(_abbreviated(function, v, names)))
    # That multiplies the other factors into any denominator that holds v.
    terms = [sympy.factor_terms(term) if term.has(sympy.Add) else term for term in expanded]
    parts = (term.as_independent(v, as_Add=False) for term in terms)
    total = sympy.Add(*(other if part == 1 else other * mean(part, v) for other, part in parts))
    return total.xreplace({name: value for value, name in names.items()})


def _abbreviated(node: sympy.Expr, v: sympy.Symbol, names: Mapping[sympy.Expr, sympy.Dummy]) -> sympy.Expr:
    """Name the sums that do not hold v: a power of a sum of many variables is then never multiplied out."""
    if node.is_Add:
        constant, varying = node.as_independent(v, as_Add=True)
        parts = (_abbreviated(part, v, names) for part in sympy.Add.make_args(varying))
        return sympy.Add(names[constant] if constant.has(sympy.Add) else constant, *parts)
    if node.is_Mul or is_whole_power(node):
        return node.func(*(_abbreviated(part, v, names) for part in arguments_of(node)))
    return node

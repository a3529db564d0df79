"""Names for the long sums that several formulas, or several places in one, have in common."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

import sympy as sp

from expansions.algebra.traversal import arguments_of, is_larger, symbols_in
from expansions.formulas.arrangement import OrderedSum, is_argument

_LARGEST_REPEATED = 12  # nodes; a sum as short as lambda4 + 2 reads better than a name for it


def with_repeats_named(formulas: Sequence[sp.Expr]) -> tuple[list[sp.Expr], dict[sp.Symbol, sp.Expr]]:
    """The formulas in the names v, or v1, v2, ..., and each name's definition, which may use earlier names.

    >>> a, b = sp.symbols("a b")
    >>> long = a**3 + a**2 * b + 2 * b**2 + 1
    >>> with_repeats_named([a / long, sp.sqrt(long)])
    ([a/v, sqrt(v)], {v: a**3 + a**2*b + 2*b**2 + 1})
    """
    uses: Counter[sp.Expr] = Counter()
    sums = [total for formula in formulas for total in _sums(formula, uses)]
    repeated = [total for total in sums if uses[total] > 1 and is_larger(total, _LARGEST_REPEATED)]
    if not (repeated := [total for total in repeated if not any(map(is_argument, symbols_in(total)))]):
        return list(formulas), {}
    taken = {symbol.name.rstrip("0123456789") for symbol in symbols_in(*sums, *formulas)}
    letter = next((letter for letter in "vwDG" if letter not in taken), "v_")
    names = {total: sp.Symbol(f"{letter}{i if repeated[1:] else ''}") for i, total in enumerate(repeated, 1)}

    @cache
    def inside(node: sp.Expr) -> sp.Expr:
        parts = tuple(names.get(part) or inside(part) for part in _parts(node))
        return node if parts == _parts(node) else node.func(*parts)

    return [names.get(f) or inside(f) for f in formulas], {name: inside(s) for s, name in names.items()}


def _sums(node: sp.Expr, uses: Counter[sp.Expr]) -> Iterator[sp.Expr]:
    """Each sum once, after those that it holds."""
    uses[node] += 1
    if uses[node] == 1 or node.is_Pow:
        for part in _parts(node):
            if part.args:
                yield from _sums(part, uses)
    if uses[node] == 1 and node.is_Add:
        yield node


def _parts(node: sp.Expr) -> tuple[sp.Expr, ...]:
    return arguments_of(node) if isinstance(node, sp.Add | sp.Mul | sp.Pow | OrderedSum) else ()

"""Walks over expressions that visit a shared part once. sympy's own visit it wherever it stands."""

from collections.abc import Iterator

import sympy


def operands(*expressions: sympy.Basic) -> Iterator[sympy.Basic]:
    """The distinct things that sums, products, powers and tuples join in these expressions."""
    seen, stack = set(expressions), list(expressions)
    while stack:
        node = stack.pop()
        if isinstance(node, sympy.Add | sympy.Mul | sympy.Pow | sympy.Tuple):
            stack += (new := set(node.args) - seen)
            seen |= new
        else:
            yield node


def symbols_in(*expressions: sympy.Basic) -> set[sympy.Symbol]:
    """Their free symbols."""
    return set().union(*(operand.free_symbols for operand in operands(*expressions)))

"""Walks over expressions that stay quick where a part is shared many times, as sympy's own do not."""

from collections.abc import Iterator
from itertools import islice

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


def is_larger(expression: sympy.Basic, nodes: int) -> bool:
    """Whether its tree has more than so many nodes."""
    return any(True for _ in islice(sympy.preorder_traversal(expression), nodes, None))


def symbols_in(*expressions: sympy.Basic) -> set[sympy.Symbol]:
    """Their free symbols."""
    return set().union(*(operand.free_symbols for operand in operands(*expressions)))

"""The parts of sympy expressions, with their types.

The walks stay quick where a part is shared many times, as sympy's own do not.
"""

from collections.abc import Iterator
from itertools import islice
from typing import Any, TypeGuard, cast

import sympy
from sympy.core.function import AppliedUndef

NOT_FINITE = (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo)
"""What a pole or an undefined value leaves in an expression."""


def operands(*expressions: sympy.Basic) -> Iterator[sympy.Basic]:
    """The distinct things that sums, products, powers and tuples join in these expressions.

    >>> list(operands(sympy.sin(1) ** sympy.sin(1)))
    [sin(1)]
    """
    seen, stack = set(expressions), list(expressions)
    while stack:
        node = stack.pop()
        if isinstance(node, sympy.Add | sympy.Mul | sympy.Pow | sympy.Tuple):
            stack += (new := set(node.args) - seen)
            seen |= new
        else:
            yield node


def is_larger(expression: sympy.Basic, nodes: int) -> bool:
    """Whether its tree has more than so many nodes.

    >>> is_larger(sympy.Symbol("a") + 1, nodes=2)
    True
    """
    return any(True for _ in islice(sympy.preorder_traversal(expression), nodes, None))


def symbols_in(*expressions: sympy.Basic) -> set[sympy.Symbol]:
    """Their free symbols, which sympy declares only to be `Basic`.

    >>> symbols_in(sympy.sin(sympy.Symbol("a")), sympy.pi)
    {a}
    """
    return cast("set[sympy.Symbol]", set().union(*(part.free_symbols for part in operands(*expressions))))


def arguments_of(node: sympy.Basic) -> tuple[sympy.Expr, ...]:
    """The arguments of an arithmetic operation or a function, which sympy declares only to be `Basic`.

    >>> arguments_of(sympy.pi**2)
    (pi, 2)
    """
    return cast("tuple[sympy.Expr, ...]", node.args)


def replaced(expression: sympy.Expr, query: Any, value: Any) -> sympy.Expr:
    """The result of its `replace`, which sympy declares only to be `Basic`.

    >>> replaced(sympy.sin(1), sympy.sin, sympy.cos)
    cos(1)
    """
    return cast(sympy.Expr, expression.replace(query, value))


def is_whole_power(node: sympy.Basic) -> TypeGuard[sympy.Pow]:
    """Whether it is a square, a cube, ...

    >>> is_whole_power(sympy.pi**2), is_whole_power(1 / sympy.pi)
    (True, False)
    """
    return isinstance(node, sympy.Pow) and isinstance(node.exp, sympy.Integer) and node.exp.p > 0


def in_real_symbols(expression: sympy.Expr) -> tuple[sympy.Expr, dict[sympy.Symbol, sympy.Symbol]]:
    """The same in real symbols, and how to restore its own. Else sympy splits tanh(a + b) into complex parts.

    >>> real, restored = in_real_symbols(sympy.tanh(sympy.Symbol("a")))
    >>> real.is_real, real.xreplace(restored)
    (True, tanh(a))
    """
    if expression.has(AppliedUndef):  # a symbol cannot be replaced in the Subs of such a derivative
        return expression, {}
    own = (symbol for symbol in sympy.ordered(symbols_in(expression)) if not symbol.is_real)
    real = {symbol: sympy.Symbol(symbol.name, real=True) for symbol in own if not symbol.is_Dummy}
    return expression.xreplace(real), {new: symbol for symbol, new in real.items()}

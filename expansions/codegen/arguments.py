"""The named arguments that a module's formulas share."""

from collections.abc import Iterator, Sequence

import sympy as sp
from sympy.core.function import AppliedUndef

from expansions.algebra.traversal import operands, symbols_in
from expansions.codegen.emitter import Formula
from expansions.codegen.spelling import identifiers

_Value = tuple[str, tuple[sp.Basic, ...], tuple[int, ...]]  # a function, a point, the orders of a derivative


class Arguments:
    """One name for each symbol of some expressions, and for each value of an unspecified function in them.

    The `positional` symbols get no name here. The others are in the order of `first`, then alphabetical.
    Only a module's user can evaluate an unspecified g, so it is the argument g, and its derivatives g_1, ...

    >>> a, g = sp.Symbol("lambda"), sp.Function("g")
    >>> arguments = Arguments([g(a).diff(a) / a])
    >>> arguments.all, arguments.names, arguments.meanings
    (('lambda_', 'g_1'), {'lambda': 'lambda_'}, {'g_1': 'derivative 1 of g at lambda'})
    """

    def __init__(
        self,
        expressions: Sequence[sp.Basic],
        positional: Sequence[sp.Symbol] = (),
        first: Sequence[str] = (),
    ) -> None:
        values = {part: _value(part) for operand in operands(*expressions) for part in _unspecified(operand)}
        stems = _labels(set(values.values()))
        present = symbols_in(*expressions) - set(positional)
        # Namesakes differ only in their assumptions, and are one argument.
        labels = list(dict.fromkeys([*first, *sorted(symbol.name for symbol in present)]))
        names = identifiers([*labels, *stems.values()], taken=map(str, positional))
        self.names = dict(zip(labels, names, strict=False))
        unspecified = dict(zip(stems, names[len(labels) :], strict=True))
        self.meanings = {name: _meaning(*value) for value, name in unspecified.items()}
        self.all = tuple(names)
        # A formula's arguments take their symbols' names, which must be the same in every formula.
        self._symbols = {name: sp.Symbol(name) for name in names}
        self._symbols |= {s.name: s for s in sp.ordered(present) if self.names[s.name] == str(s)}
        parts = {s: self.names[s.name] for s in present} | {p: unspecified[v] for p, v in values.items()}
        self._replacements = {p: self._symbols[name] for p, name in parts.items() if p != self._symbols[name]}

    def formula(self, name: str, expression: sp.Expr, summary: str, *positional: sp.Symbol) -> Formula:
        """A function of the `positional` symbols, and of those others that the expression holds."""
        expression = expression.xreplace(self._replacements)
        present = symbols_in(expression)
        others = (symbol for symbol in self._symbols.values() if symbol in present)
        return Formula(name, expression, [*positional, *others], summary)


def _unspecified(node: sp.Basic) -> Iterator[sp.Basic]:
    inner = node.args[0] if isinstance(node, sp.Subs) else node
    if isinstance(inner.expr if isinstance(inner, sp.Derivative) else inner, AppliedUndef):
        yield node
    elif not node.is_Atom:
        for operand in operands(*node.args):
            yield from _unspecified(operand)


def _value(node: sp.Basic) -> _Value:
    if isinstance(node, sp.Subs):
        name, point, orders = _value(node.expr)
        return (
            name,
            sp.Tuple(*point).xreplace(dict(zip(node.variables, node.point, strict=True))).args,
            orders,
        )
    call, variables = (node.expr, node.variables) if isinstance(node, sp.Derivative) else (node, ())
    return call.func.__name__, call.args, tuple(map(variables.count, call.args))


def _labels(values: set[_Value]) -> dict[_Value, str]:
    """g, g_1, g_2; g_1_0 for a function of two arguments; g1, g2, g1_1 for one taken at two points."""
    labels = {}
    for name, point, orders in sorted(values, key=lambda value: (value[0], str(value[1]), value[2])):
        points = sorted({other for function, other, _ in values if function == name}, key=str)
        stem = f"{name}{points.index(point) + 1}" if len(points) > 1 else name
        labels[name, point, orders] = "_".join([stem, *map(str, orders)]) if any(orders) else stem
    return labels


def _meaning(name: str, point: tuple[sp.Basic, ...], orders: tuple[int, ...]) -> str:
    which = f"derivative {', '.join(map(str, orders))}" if any(orders) else "value"
    return f"{which} of {name} at {', '.join(map(str, point))}"

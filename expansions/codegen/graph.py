"""Expressions as a graph of single operations, in Horner form, with each subexpression stored once."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import partial, reduce

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from expansions.algebra.traversal import arguments_of, is_larger, symbols_in
from expansions.codegen.operations import FOLDED, Operations
from expansions.codegen.spelling import number
from expansions.codegen.stable import stable

_LARGEST_SORTED = 60  # nodes of a factor; sympy is slow to sort longer ones, which keep their order
_OPERATOR = re.compile(r"^[!{]| [*/] ")  # in a template that is more than one call


class Binding(IntEnum):
    """The precedence of the outermost operator in a piece of source."""

    LOOSEST = 0
    SUM = 1
    PRODUCT = 2
    POWER = 3
    ATOM = 4


@dataclass(frozen=True, eq=False)
class Node:
    """One operation: its source with a `{}` for each operand, and the binding that each operand needs."""

    template: str
    binding: Binding = Binding.ATOM
    operands: tuple["Node", ...] = ()
    needs: tuple[Binding, ...] = ()


Signed = tuple[int, Node]  # the sign is kept apart, so that a + (-b) is written a - b
Factor = tuple[sp.Expr, int]  # a base and its integer exponent
Monomials = list[tuple[tuple[Factor, ...], sp.Expr]]  # each term's factors and its constant


class Graph:
    """The operations that evaluate some expressions of the given arguments.

    The first argument is outermost in the Horner form. So when it is an array and the others are scalars,
    each coefficient is worked out once and the array is passed over only once for each of its powers.
    """

    def __init__(self, arguments: Sequence[sp.Symbol], names: Sequence[str], operations: Operations) -> None:
        self._operations = operations
        self._rank: dict[sp.Expr, int] = {symbol: position for position, symbol in enumerate(arguments)}
        self._nodes: dict[tuple[str, tuple[Node, ...]], Node] = {}
        self._built: dict[sp.Expr, Node] = dict(zip(arguments, map(self._node, names), strict=True))
        self._order: dict[sp.Expr, tuple[int, object]] = {}
        self._one = self._node("1")

    def build(self, expression: sp.Expr) -> Node:
        """The node whose value is the expression."""
        if expression not in self._built:
            self._built[expression] = self._translate(stable(expression))
        return self._built[expression]

    def define(self, name: sp.Symbol, expression: sp.Expr) -> None:
        """Let a symbol stand for the expression from now on."""
        self._built[name], self._rank[name] = self.build(expression), len(self._rank)

    def _translate(self, expression: sp.Expr) -> Node:
        if expression.is_number:
            return self._constant(expression)
        if expression.is_Add or expression.is_Mul or _factor(expression) != (expression, 1):
            sign, node = self._horner([self._term(term) for term in sp.Add.make_args(expression)])
            return node if sign > 0 else self._node("-{}", Binding.PRODUCT, (node, Binding.PRODUCT))
        if isinstance(expression, sp.Piecewise):
            return self._piecewise(expression)
        name = expression.func.__name__
        if isinstance(expression, AppliedUndef):
            raise ValueError(f"{name} has no {self._operations.name} form, as it is an unspecified function")
        if name == "Indicator":
            return self._indicator(arguments_of(expression)[0])
        if (
            isinstance(expression, sp.harmonic)
            and (rewritten := expression.rewrite(sp.polygamma)) != expression
        ):
            return self.build(rewritten)
        if name != "Pow" and name not in self._operations.functions:
            raise ValueError(f"{name} has no {self._operations.name} form; rewrite the formula without it")
        operands = [self.build(argument) for argument in arguments_of(expression)]
        if isinstance(expression, sp.Pow):
            if expression.exp is sp.S.Half:
                return self._call("sqrt", operands[0])
            return self._node(
                self._operations.power, Binding.POWER, *((node, Binding.ATOM) for node in operands)
            )
        return reduce(partial(self._call, name), operands) if name in FOLDED else self._call(name, *operands)

    def _indicator(self, condition: sp.Expr) -> Node:
        """1 or 0; but NaN where a side is NaN, which a comparison would pass over as false."""
        node = self._call("where", self.build(condition), self._one, self._node("0"))
        sides = {side for relation in condition.atoms(Relational) for side in arguments_of(relation)}
        for side in sp.ordered(side for side in sides if not side.is_number):
            node = self._call("where", self._call("isnan", self.build(side)), self._constant(sp.nan), node)
        return node

    def _piecewise(self, expression: sp.Piecewise) -> Node:
        node = self._constant(sp.nan)
        for value, condition in map(arguments_of, reversed(expression.args)):
            if condition == sp.true:
                node = self.build(value)
            else:
                node = self._call("where", self.build(condition), self.build(value), node)
        return node

    def _term(self, term: sp.Expr) -> tuple[tuple[Factor, ...], sp.Expr]:
        parts = sp.Mul.make_args(term)
        varying = (stable(part) if part.is_Pow else part for part in parts if not part.is_number)
        factors = sorted(map(_factor, varying), key=self._precedence)
        return tuple(factors), sp.Mul(*(part for part in parts if part.is_number))

    def _precedence(self, factor: Factor) -> tuple[object, ...]:
        base, exponent = factor
        if base in self._rank:
            return self._rank[base], 0, exponent < 0
        if base not in self._order:
            key = (0, len(self._order)) if is_larger(base, _LARGEST_SORTED) else (1, base.sort_key())
            self._order[base] = min(self._rank[symbol] for symbol in symbols_in(base)), key
        rank, place = self._order[base]
        return rank, 1, exponent < 0, place

    def _horner(self, terms: Monomials) -> Signed:
        """Group the terms by their first factor; this recurses only as deep as one term has factors."""
        groups: dict[Factor, dict[int, Monomials]] = defaultdict(lambda: defaultdict(list))
        for factors, constant in terms:
            if factors:
                base, exponent = factors[0]
                groups[base, 1 if exponent > 0 else -1][abs(exponent)].append((factors[1:], constant))
        constant = sp.Add(*(constant for factors, constant in terms if not factors))
        sign = -1 if constant.is_extended_negative else 1
        total = (sign, self._constant(sign * constant)) if constant != 0 or not groups else None
        for base, direction in sorted(groups, key=self._precedence, reverse=True):
            part = self._nested(self.build(base), direction, groups[base, direction])
            total = self._add(total, part) if total else part
        assert total is not None
        return total

    def _nested(self, base: Node, direction: int, coefficients: dict[int, Monomials]) -> Signed:
        powers = sorted(coefficients, reverse=True)
        sign, node = self._horner(coefficients[powers[0]])
        for power, lower in zip(powers, [*powers[1:], 0], strict=True):
            step = self._power(base, power - lower)
            node = self._times(node, step) if direction > 0 else self._binary(node, "/", step)
            if lower:
                sign, node = self._add(self._horner(coefficients[lower]), (sign, node))
        return sign, node

    def _power(self, base: Node, exponent: int) -> Node:
        if exponent == 1:
            return base
        if exponent % 2:
            return self._binary(self._power(base, exponent - 1), "*", base)
        half = self._power(base, exponent // 2)
        return self._binary(half, "*", half)

    def _times(self, coefficient: Node, factor: Node) -> Node:
        if coefficient is self._one:
            return factor
        if not coefficient.operands and coefficient.template.startswith("1 / "):
            return self._binary(factor, "/", self._node(coefficient.template.removeprefix("1 / ")))
        if coefficient.binding is Binding.SUM:
            return self._binary(factor, "*", coefficient)
        return self._binary(coefficient, "*", factor)

    def _add(self, left: Signed, right: Signed) -> Signed:
        if left[0] == right[0]:
            return left[0], self._binary(left[1], "+", right[1])
        plus, minus = (left, right) if left[0] > 0 else (right, left)
        return 1, self._binary(plus[1], "-", minus[1])

    def _binary(self, left: Node, operator: str, right: Node) -> Node:
        binding = Binding.SUM if operator in "+-" else Binding.PRODUCT
        return self._node(f"{{}} {operator} {{}}", binding, (left, binding), (right, Binding(binding + 1)))

    def _constant(self, value: sp.Expr) -> Node:
        text = number(value, self._operations)
        return self._node(text, Binding.PRODUCT if "/" in text or text[0] == "-" else Binding.ATOM)

    def _call(self, function: str, *operands: Node) -> Node:
        template = self._operations.template(function, len(operands))
        binding = Binding.LOOSEST if _OPERATOR.search(template) else Binding.ATOM
        needs = Binding.LOOSEST if "(" in template else Binding.SUM
        return self._node(template, binding, *((node, needs) for node in operands))

    def _node(self, template: str, binding: Binding = Binding.ATOM, *slots: tuple[Node, Binding]) -> Node:
        operands, needs = tuple(node for node, _ in slots), tuple(need for _, need in slots)
        return self._nodes.setdefault((template, operands), Node(template, binding, operands, needs))


def _factor(part: sp.Expr) -> Factor:
    """Write a power as an integer power of a base, or of its square root."""
    if isinstance(part, sp.Pow) and part.exp.is_Integer:
        return part.base, int(part.exp)
    if isinstance(part, sp.Pow) and isinstance(part.exp, sp.Rational) and part.exp.q == 2:
        return sp.Pow(part.base, sp.S.Half, evaluate=False), part.exp.p
    return part, 1

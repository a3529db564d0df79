"""Arithmetic that is recorded step by step, so that generated code does it in just that order."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import sympy

from expansions.algebra.traversal import symbols_in

_DIGITS = 80  # of constants, which may cancel before they are rounded to floats


class Steps:
    """Names each intermediate result. If `exact`, it leaves them as expressions.

    >>> steps, a = Steps(), sympy.Symbol("a")
    >>> square = (steps(a) + 1) * (steps(a) + 1)
    >>> len(steps.leading_to([square.expression]))
    2
    """

    def __init__(self, *, exact: bool = False) -> None:
        self._exact = exact
        self._names: dict[sympy.Expr, sympy.Symbol] = {}

    def __call__(self, value: Any) -> Value:
        expression = value.expression if isinstance(value, Value) else sympy.S(value)
        if self._exact or expression.as_coeff_Mul()[1].is_Symbol or expression.is_Number:
            return Value(self, expression)
        if expression.is_number:
            return Value(self, expression.evalf(_DIGITS))
        return Value(self, self.name(expression))

    def name(self, expression: sympy.Expr) -> sympy.Expr:
        """One symbol for it, so that sympy cannot rewrite a function of it."""
        if self._exact or expression.is_Atom:
            return expression
        if expression not in self._names:
            self._names[expression] = sympy.Dummy()
        return self._names[expression]

    def leading_to(self, results: Iterable[sympy.Expr]) -> list[tuple[sympy.Symbol, sympy.Expr]]:
        """The steps that these results need, in order."""
        needed, found = symbols_in(*results), []
        for expression, name in reversed(self._names.items()):
            if name in needed:
                needed |= symbols_in(expression)
                found.append((name, expression))
        return found[::-1]


class Value:
    """A number, or a multiple of a step's name. It can be the term of a `Series`."""

    def __init__(self, steps: Steps, expression: sympy.Expr) -> None:
        self.steps, self.expression = steps, expression

    def apply(self, function: Any) -> Value:
        """A function of sympy's at this value."""
        return self.steps(function(self.expression))

    def __add__(self, other: Any) -> Value:
        return self.steps(self.expression + self.steps(other).expression)

    def __sub__(self, other: Any) -> Value:
        return self.steps(self.expression - self.steps(other).expression)

    def __mul__(self, other: Any) -> Value:
        return self.steps(self.expression * self.steps(other).expression)

    def __truediv__(self, other: Any) -> Value:
        return self.steps(self.expression / self.steps(other).expression)

    def dot(self, pairs: Iterable[tuple[Value, Value]]) -> Value:
        return self.steps(sympy.Add(*(a.expression * b.expression for a, b in pairs)))

    def __bool__(self) -> bool:
        return not (self.expression.is_Number and self.expression.is_zero)

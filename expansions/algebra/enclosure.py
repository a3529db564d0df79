"""A formula's value at a point, in ball arithmetic: an interval that is certain to hold it."""

import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import reduce

import mpmath
import sympy as sp
from flint import arb, ctx, fmpq
from sympy.core.function import AppliedUndef

from expansions.algebra.points import Point
from expansions.algebra.traversal import NOT_FINITE, symbols_in

DIGITS = 100  # to which values must agree

_WORKING_DIGITS = 150
_NOT_REAL = arb("nan")
_SAME_NAME = (
    "exp log sin cos tan cot asin acos atan sinh cosh tanh asinh acosh atanh erf erfc gamma zeta floor"
)
_OPERATIONS: dict[type, Callable[..., arb]] = {
    **{getattr(sp, name): getattr(arb, name) for name in _SAME_NAME.split()},
    sp.Add: lambda *terms: reduce(operator.add, terms),
    sp.Mul: lambda *factors: reduce(operator.mul, factors),
    sp.Pow: operator.pow,
    sp.Abs: abs,
    sp.sign: arb.sgn,
    sp.Heaviside: lambda value, _: (1 + value.sgn()) / 2,
    sp.loggamma: arb.lgamma,
    sp.Min: lambda *values: reduce(arb.min, values),
    sp.Max: lambda *values: reduce(arb.max, values),
    type(sp.pi): arb.pi,
    type(sp.E): arb.const_e,
    type(sp.EulerGamma): arb.const_euler,
}


class UnknownValueError(Exception):
    """The formula has a part that cannot be evaluated, such as an integral."""


@contextmanager
def precision(extra_digits: int) -> Iterator[None]:
    """Work to so many more digits than usual. FLINT's precision is global, so it is put back afterwards.

    >>> with precision(50):
    ...     arb.pi().rad() < 1e-190
    True
    """
    before, ctx.dps = ctx.prec, _WORKING_DIGITS + extra_digits
    try:
        yield
    finally:
        ctx.prec = before


def as_float(ball: arb, digits: int = 15) -> sp.Float:
    """The ball's middle, which may be beyond the range of Python's floats.

    >>> as_float(arb(10) ** 400, digits=3)
    1.00e+400
    """
    mantissa, exponent = map(int, ball.mid().man_exp())
    with mpmath.workdps(digits):
        return sp.Float(mpmath.mpf((mantissa, exponent)), digits)


def is_mean(node: sp.Basic) -> bool:
    """Whether it is an E(...), whose class is on a floor above this one."""
    return getattr(node, "is_mean", False)


class Enclosure:
    """Evaluates formulas at one point. A value that is not real, or not defined, is not finite.

    >>> Enclosure(Point(0, set(), []))(sp.sin(1) ** 2 + sp.cos(1) ** 2).contains(1)
    True
    """

    def __init__(self, point: Point) -> None:
        self.point = point
        self.rigorous = True  # until a function is taken from mpmath, whose error is not certified
        self._known: dict[tuple[sp.Basic, int | None], arb] = {}

    def __call__(self, node: sp.Basic, row: int | None = None) -> arb:
        """Inside a mean, `row` says which observation the variables take."""
        key = (node, None if is_mean(node) else row)
        if key not in self._known:
            self._known[key] = self._evaluate(node, row)
        return self._known[key]

    def _evaluate(self, node: sp.Basic, row: int | None) -> arb:
        if isinstance(node, sp.Rational):
            return arb(fmpq(node.p, node.q))
        if isinstance(node, sp.Symbol):
            value = self.point.value(node)
            return self(value[row] if isinstance(value, sp.Tuple) else value)
        if is_mean(node):
            return sum((self(node.args[0], row) for row in range(self.point.size)), arb(0)) / self.point.size
        if isinstance(node, AppliedUndef | sp.Derivative):
            return self._unknown_function(node, row)
        if isinstance(node, sp.Piecewise) and not any(map(is_mean, sp.preorder_traversal(node))):
            return self(node.xreplace({symbol: self.point.value(symbol) for symbol in symbols_in(node)}))
        if isinstance(node, sp.Heaviside) and self(node.args[0], row).contains(0):
            return self._at_step(node, row)
        if node in NOT_FINITE:
            return _NOT_REAL
        if not (node.func in _OPERATIONS or node.is_Function or node.is_NumberSymbol):
            raise UnknownValueError(type(node).__name__)
        return self._applied(node, [self(argument, row) for argument in node.args])

    def _at_step(self, step: sp.Heaviside, row: int | None) -> arb:
        """No ball shows that its argument is exactly 0, but rational arithmetic may."""
        if any(map(is_mean, sp.preorder_traversal(step))):
            return _NOT_REAL
        values = {symbol: self.point.value(symbol) for symbol in symbols_in(step)}
        inside = step.args[0].xreplace(
            {s: v[row] if isinstance(v, sp.Tuple) else v for s, v in values.items()}
        )
        return self(step.args[1]) if inside == 0 else _NOT_REAL

    def _applied(self, node: sp.Basic, arguments: list[arb]) -> arb:
        if not all(argument.is_finite() for argument in arguments):
            return _NOT_REAL
        if isinstance(node, sp.Pow) and node.exp.is_Integer:
            return arguments[0] ** int(node.exp)
        certified = node.func in _OPERATIONS and (node.func is not sp.zeta or len(arguments) == 1)
        if (node.func is sp.zeta or not certified) and not all(
            abs(argument) < 1000 for argument in arguments
        ):
            return _NOT_REAL  # it may take very long
        if certified:
            return _OPERATIONS[node.func](*arguments)
        self.rigorous = False
        numbers = (
            a if a.is_Rational else as_float(b, ctx.dps) for a, b in zip(node.args, arguments, strict=True)
        )
        try:
            value = node.func(*numbers).evalf(ctx.dps)
        except ValueError:  # as for erfinv outside its domain
            return _NOT_REAL
        return (
            arb(str(value)) * arb(1, 10.0 ** -(DIGITS + 20))
            if value.is_Number and value.is_finite
            else _NOT_REAL
        )

    def _unknown_function(self, node: sp.Expr, row: int | None) -> arb:
        """f and its derivatives may have any values, but only one at each place."""
        call, orders = (node.expr, node.variable_count) if isinstance(node, sp.Derivative) else (node, ())
        if not isinstance(call, AppliedUndef) or (orders and not all(a.is_Symbol for a in call.args)):
            raise UnknownValueError("Derivative")
        place = tuple(self(argument, row) for argument in call.args)
        if not all(ball.is_finite() for ball in place):
            return _NOT_REAL
        counts = tuple(sum(k for variable, k in orders if variable == a) for a in call.args)
        rounded = tuple(0 if ball.contains(0) else as_float(ball) for ball in place)
        return self(self.point.function_value(node, (call.name, counts, rounded)))

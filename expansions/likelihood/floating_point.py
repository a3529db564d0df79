"""Formulas rewritten for floating point, and a bound on the rounding error that is left."""

import sympy
from sympy import exp, log
from sympy.codegen.cfunctions import expm1, log1p

from expansions.algebra.traversal import arguments_of, replaced
from expansions.likelihood.model import expand_logarithms


class softplus(sympy.Function):
    """log(1 + exp(z)), in a form that cannot overflow, and whose derivatives cannot."""

    def fdiff(self, argindex: int = 1) -> sympy.Expr:
        return exp(-softplus(-arguments_of(self)[0]))

    def _eval_evalf(self, prec: int) -> sympy.Expr | None:
        return log(1 + exp(arguments_of(self)[0]))._eval_evalf(prec)


class scaled_besseli(sympy.Function):
    """exp(-z) I(order, z) for z >= 0, which does not overflow as the Bessel function itself does."""

    is_positive = True

    def fdiff(self, argindex: int = 2) -> sympy.Expr:
        order, z = arguments_of(self)
        return (scaled_besseli(order - 1, z) + scaled_besseli(order + 1, z)) / 2 - self


def _scaled(order: sympy.Expr, z: sympy.Expr) -> sympy.Expr:
    is_safe = z.is_nonnegative and order.is_number and order.is_nonnegative
    return exp(z) * scaled_besseli(order, z) if is_safe else sympy.besseli(order, z)


def stabilized(value: sympy.Expr, logarithms: dict[sympy.Expr, sympy.Symbol]) -> sympy.Expr:
    """The same value, with less overflow and cancellation. The `logarithms` of some expressions are known.

    >>> x, k, s, log_x = sympy.symbols("x k s log_x", positive=True)
    >>> stabilized(log(1 + (x / s) ** k) + log(1 + x / s), {x: log_x})
    softplus(k*(log_x - log(s))) + log1p(x/s)
    """

    def known(argument: sympy.Expr) -> sympy.Expr:
        for inner, symbol in logarithms.items():
            if argument.is_polynomial() and (ratio := sympy.cancel(argument / inner)).is_number:
                return log(ratio) + symbol
        return log(argument)

    def logarithm(argument: sympy.Expr) -> sympy.Expr:
        return replaced(expand_logarithms(log(argument)), log, known)

    value = replaced(value, sympy.besseli, _scaled)
    in_logarithms = replaced(
        replaced(value, log, logarithm),
        lambda node: node.is_Pow and not node.exp.is_number,
        lambda power: exp(power.exp * logarithm(power.base)),
    )
    near_zero = replaced(replaced(in_logarithms, sympy.Add, _near_zero), log, _far_out)
    return replaced(near_zero, log, _near_one)


def _near_zero(*terms: sympy.Expr) -> sympy.Expr:
    total = sympy.Add(*terms)
    constant, rest = total.as_coeff_Add()
    is_difference = constant != 0 and isinstance(power := sympy.powsimp(-rest / constant), exp)
    return -constant * expm1(power.exp) if is_difference else total


def _far_out(argument: sympy.Expr) -> sympy.Expr:
    """The logarithm of a function that grows as an exponential does, with that growth taken out."""
    base, exponent = argument.as_base_exp()
    if exponent == -1 and isinstance(base, sympy.cosh | sympy.sinh | expm1):
        return -_far_out(base)
    if isinstance(argument, sympy.cosh):
        (z,) = arguments_of(argument)
        return z + softplus(-2 * z) - log(2)
    if isinstance(argument, sympy.sinh | expm1) and (z := arguments_of(argument)[0]).is_nonnegative:
        count = 2 if isinstance(argument, sympy.sinh) else 1
        return z + log(-expm1(-count * z)) - log(count)
    return log(argument)


def _near_one(argument: sympy.Expr) -> sympy.Expr:
    constant, rest = argument.as_coeff_Add()
    if constant != 1:
        return log(argument)
    return softplus(power.exp) if isinstance(power := sympy.powsimp(rest), exp) else log1p(rest)


def rounding_bound(value: sympy.Expr) -> sympy.Expr:
    """The error of evaluating a formula, to first order, in units of the floats' relative precision.

    >>> a, b = sympy.symbols("a b", positive=True)
    >>> rounding_bound(3 * (a - b))
    3*a + 3*b
    """
    parts = arguments_of(value)
    if value.is_Add:
        return sympy.Add(*map(rounding_bound, parts))
    if isinstance(value, sympy.Piecewise):
        return sympy.Piecewise(*((rounding_bound(part), where) for part, where in map(arguments_of, parts)))
    carried = [] if value.is_Mul and value.has(sympy.Add) else [_size(value)]
    for i, part in enumerate(parts):
        if part.has(sympy.Add) and (value.is_Mul or value.is_Pow or len(parts) == 1):
            t = sympy.Dummy(real=True)
            slope = value.func(*parts[:i], t, *parts[i + 1 :]).diff(t)
            if not slope.has(sympy.Derivative, sympy.DiracDelta):
                carried.append(_size(slope.xreplace({t: part})) * rounding_bound(part))
    return sympy.Add(*carried)


def _size(value: sympy.Expr) -> sympy.Expr:
    constant, rest = value.as_coeff_Mul()
    is_positive = rest.is_nonnegative or isinstance(rest, exp | softplus)
    return abs(constant) * (rest if is_positive else sympy.Abs(rest, evaluate=False))

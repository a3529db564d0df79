"""Functions of a formula, each with the guard that keeps sympy's work on it short."""

from collections.abc import Callable
from functools import partial

import sympy as sp

from expansions.formulas.arithmetic import TOO_LARGE, power, product, size, total, vet_inner, vet_power
from expansions.formulas.mean import E
from expansions.limits import MAX_ANGLE_DIGITS, MAX_DERIVATIVE, MAX_EXPONENT, MAX_INNER_TERMS

BIG_O = sp.Function("O")
"""What a series leaves out."""


def exp(argument: sp.Expr) -> sp.Expr:
    for term in sp.Add.make_args(argument):  # sympy turns exp(c log(b)) into b^c
        for product_ in (term, *term.atoms(sp.Mul)):
            for logarithm in product_.atoms(sp.log):
                vet_power(logarithm.args[0], product_.as_coeff_Mul()[0])
    return sp.exp(argument)


def factorial_like(function: Callable[[sp.Expr], sp.Expr]) -> Callable[[sp.Expr], sp.Expr]:
    def bounded(argument: sp.Expr) -> sp.Expr:
        _vet_size(argument)
        return function(argument)

    return bounded


def elementary(name: str) -> Callable[[sp.Expr], sp.Expr]:
    def bounded(argument: sp.Expr) -> sp.Expr:
        if name in ("sinh", "cosh", "tanh"):
            vet_inner(argument)
        sizes = [max(abs(number.p), number.q) for number in argument.atoms(sp.Rational)]
        if argument.is_number and max([*sizes, abs(argument.evalf())]) > 10**MAX_ANGLE_DIGITS:
            raise ValueError(f"a number inside {name} has more than {MAX_ANGLE_DIGITS} digits, the limit")
        return getattr(sp, name)(argument)

    return bounded


def piecewise(function: Callable[..., sp.Expr]) -> Callable[..., sp.Expr]:
    # Left to itself, sympy takes variables to be complex, and writes abs(exp(X)) as exp(re(X)).
    return lambda *arguments: function(*arguments, evaluate=all(a.is_Rational for a in arguments))


def polygamma(order: sp.Expr, argument: sp.Expr) -> sp.Expr:
    if not (order.is_Integer and 0 <= order <= MAX_DERIVATIVE):
        raise ValueError(f"the order of polygamma is a whole number from 0 to {MAX_DERIVATIVE}, the limit")
    if argument.is_number and argument.has(sp.polygamma):  # each is slow to evaluate
        raise ValueError("a constant here has one polygamma function inside another, past the limit")
    vet_inner(argument)
    return factorial_like(partial(sp.polygamma, order))(argument)


def besseli(order: sp.Expr, argument: sp.Expr) -> sp.Expr:
    _vet_size(order)
    if order.is_number and not order.is_Rational:  # a large one is slow to evaluate
        raise ValueError("the order of besseli is a fraction or a symbol")
    if argument.is_number and argument.has(sp.besseli):
        raise ValueError("a constant here has one Bessel function inside another, past the limit")
    vet_inner(argument)
    return factorial_like(partial(sp.besseli, order))(argument)


def binomial(top: sp.Expr, bottom: sp.Expr) -> sp.Expr:
    _vet_size(top)
    _vet_size(bottom)
    return sp.binomial(top, bottom, evaluate=bool(top.is_Integer and bottom.is_Integer))


def normal_density(point: sp.Expr) -> sp.Expr:
    _vet_repeated(point)
    return exp(-power(point, sp.Integer(2)) / 2) / sp.sqrt(2 * sp.pi)


def normal_quantile(probability: sp.Expr) -> sp.Expr:
    if probability.is_number and not 0 < probability.evalf() < 1:
        raise ValueError("a probability here must be between 0 and 1")
    return sp.sqrt(2) * sp.erfinv(2 * probability - 1)


def erfinv(value: sp.Expr) -> sp.Expr:
    return normal_quantile((value + 1) / 2) / sp.sqrt(2)


def hermite(degree: int, point: sp.Expr) -> sp.Expr:
    """The probabilists' Hermite polynomial.

    >>> hermite(3, sp.Symbol("x"))
    x**3 - 3*x
    """
    _vet_repeated(point)
    terms = sp.hermite_prob_poly(degree, polys=True).terms()
    return total([product([c, power(point, sp.Integer(k))]) for (k,), c in terms])


def derivative_at(function: Callable[..., sp.Expr], order: int, point: sp.Expr) -> sp.Expr:
    """A derivative of a function of one argument, at a point that may be any expression.

    >>> derivative_at(sp.sin, 1, 2 * sp.Symbol("x"))
    cos(2*x)
    """
    variable = sp.Dummy()
    return function(variable).diff(variable, order).subs(variable, point)


def remainder(order: sp.Expr) -> sp.Expr:
    if order.has(E):
        raise ValueError("a remainder is a power of n, as in O(n^-2)")
    return BIG_O(order)


def _vet_repeated(point: sp.Expr) -> None:
    vet_inner(point)
    if size(point) > MAX_INNER_TERMS:
        raise ValueError(f"what is inside this passes the limit of {MAX_INNER_TERMS} terms")


def _vet_size(argument: sp.Expr) -> None:
    if isinstance(argument, sp.Rational) and max(abs(argument), argument.q) > MAX_EXPONENT:
        raise ValueError(TOO_LARGE)

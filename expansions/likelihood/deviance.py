"""The log probability of large counts, without the cancellation among its logarithms of factorials.

Each log Gamma(z) is z log(z) - z and a remainder of the size of log(z). The logarithms that have a count or a
parameter as their factor then join into the logarithms of ratios, which are near 1 where the counts lie.
"""

from collections import defaultdict

import sympy
from sympy import log, loggamma
from sympy.codegen.cfunctions import log1p

from expansions.algebra.traversal import arguments_of, replaced
from expansions.likelihood.model import Model

_LARGE, _TERMS = 25, 6  # from here on, so many terms of Stirling's series give every digit of a float


class remainder(sympy.Function):
    """remainder(k, z) is the k-th derivative of loggamma(z) - z*log(z) + z."""

    def fdiff(self, argindex: int = 2) -> sympy.Expr:
        order, z = arguments_of(self)
        return remainder(order + 1, z)


class log_ratio(sympy.Function):
    """The logarithm of a rational function."""

    def _eval_derivative(self, symbol: sympy.Symbol) -> sympy.Expr:
        (ratio,) = arguments_of(self)
        return sympy.factor(ratio.diff(symbol) / ratio)


def suits(model: Model) -> bool:
    """Whether the family is one of counts, with factorials."""
    return model.discrete and model.expanded.has(loggamma)


def with_ratios(value: sympy.Expr) -> sympy.Expr:
    """The same, in `remainder` and `log_ratio`.

    >>> x, m = sympy.symbols("x m", positive=True)
    >>> with_ratios(x * log(m) - m - loggamma(x + 1))
    -m + x*log_ratio(m/(x + 1)) + x - remainder(0, x + 1) - log(x + 1) + 1
    """
    value = replaced(value, loggamma, lambda z: z * log(z) - z + remainder(0, z))
    powers: dict[sympy.Expr, list[sympy.Expr]] = defaultdict(list)
    others = []
    for term in sympy.Add.make_args(_multiplied_out(value)):
        power, rest = term.as_coeff_Mul()
        factor, logarithm = rest.as_independent(log, as_Add=False)
        is_rational = isinstance(logarithm, log) and arguments_of(logarithm)[0].is_rational_function()
        if is_rational and factor != 1 and power.is_Integer:
            powers[factor].append(arguments_of(logarithm)[0] ** power)
        else:
            others.append(term)
    joined = (factor * log_ratio(sympy.Mul(*parts)) for factor, parts in powers.items())
    return sympy.Add(*others, *joined)


def _multiplied_out(value: sympy.Expr) -> sympy.Expr:
    return sympy.Add(*(sympy.expand_mul(term, deep=False) for term in sympy.Add.make_args(value)))


def tidied(derivative: sympy.Expr) -> sympy.Expr:
    """With its rational terms over one denominator, so that what cancels among them cancels exactly."""
    terms = sympy.Add.make_args(derivative)
    rational = [term for term in terms if term.is_rational_function()]
    return _factored(sympy.Add(*rational)) + sympy.Add(*(term for term in terms if term not in rational))


def rounding_bound(value: sympy.Expr) -> sympy.Expr:
    """The sum of the terms' sizes, and of those that cancel inside a remainder."""
    sizes = (sympy.Abs(term, evaluate=False) for term in sympy.Add.make_args(value))
    return sympy.Add(*sizes, len(value.atoms(remainder)) * sympy.ceiling(2 * _LARGE * log(_LARGE)))


def written_out(value: sympy.Expr) -> sympy.Expr:
    """Without `remainder` and `log_ratio`, in the form that suits the size of their arguments."""
    return replaced(replaced(value, remainder, _remainder), log_ratio, _log_ratio)


def _remainder(order: sympy.Integer, argument: sympy.Expr) -> sympy.Expr:
    z = sympy.Dummy(positive=True)
    series = log(2 * sympy.pi) / 2 - log(z) / 2
    series += sum(sympy.bernoulli(k) / (k * (k - 1) * z ** (k - 1)) for k in range(2, 2 * _TERMS, 2))
    far, near = (
        form.diff(z, order).xreplace({z: argument}) for form in (series, loggamma(z) - z * log(z) + z)
    )
    return sympy.Piecewise((far, argument > _LARGE), (near, True))


def _log_ratio(ratio: sympy.Expr) -> sympy.Expr:
    return sympy.Piecewise((log1p(_factored(ratio - 1)), ratio > sympy.S.Half), (log(ratio), True))


def _factored(rational: sympy.Expr) -> sympy.Expr:
    """With each sum in its shortest form, as k*(x - m) + m, where a difference comes before a product."""

    def shortest(*terms: sympy.Expr) -> sympy.Expr:
        total = sympy.Add(*terms)
        return min(
            [total, *(total.collect(s) for s in sympy.ordered(total.free_symbols))], key=sympy.count_ops
        )

    return sympy.factor(rational).replace(sympy.Add, shortest)

"""Forms that keep their digits in the tails, for functions that sympy writes in erf or exp."""

import sympy as sp

from expansions.algebra.logistic import expit
from expansions.algebra.traversal import arguments_of


class Phi(sp.Function):
    """The standard normal cdf."""


class probit(sp.Function):
    """The inverse of Phi."""


def stable(node: sp.Expr) -> sp.Expr:
    """The same value, with the outermost operation in a better form if it has one.

    >>> u = sp.Symbol("u")
    >>> stable((1 - sp.erf(u / sp.sqrt(2))) / 2), stable((1 + sp.exp(-u)) ** -2), stable(sp.erfinv(2 * u - 1))
    (Phi(-u), expit(u)**2, sqrt(2)*probit(u)/2)
    """
    if node.is_Add:
        return _paired(node)
    if isinstance(node, sp.Pow) and node.exp.is_Integer and node.exp.is_negative and node.base.is_Add:
        constant, rest = node.base.as_coeff_Add()
        if constant == 1 and isinstance(rest, sp.exp):
            return expit(-rest.exp) ** -node.exp
    if isinstance(node, sp.erfinv):
        constant, rest = arguments_of(node)[0].as_coeff_Add()
        if abs(constant) == 1:
            return -constant * probit(-constant * rest / 2) / sp.sqrt(2)
    return node


def _paired(total: sp.Expr) -> sp.Expr:
    """t + t erf(u) cancels where u is far below 0, and t - t erf(u) where it is far above."""
    terms = arguments_of(total)
    for term in terms:
        for erf in (factor for factor in sp.Mul.make_args(term) if isinstance(factor, sp.erf)):
            for sign in (1, -1):
                if (other := sign * term / erf) in terms:
                    rest = sp.Add(*(each for each in terms if each not in (term, other)))
                    return 2 * other * Phi(sign * sp.sqrt(2) * arguments_of(erf)[0]) + stable(rest)
    return total

"""A kernel estimator's formulas, arranged as a paper would print them."""

import sympy
from sympy import Expr

from expansions.algebra.symbols import n
from expansions.algebra.traversal import arguments_of
from expansions.formulas.arrangement import OrderedSum
from expansions.formulas.display import shown_as
from expansions.formulas.page import Page
from expansions.smoothing.cumulants import h


def as_on_paper(expression: Expr, root: int = 1) -> Expr:
    """The same expression, which a prompt or a notebook shows with primes, and under one root."""
    return shown_as(expression, lambda: Page([[arranged(expression, root)]]))


def arranged(expression: Expr, root: Expr | int) -> Expr:
    """A bandwidth under one root, and a bias in rising powers of h."""
    if expression.is_Add and expression.has(h) and not expression.has(n):
        return OrderedSum(*sorted(arguments_of(expression), key=lambda term: term.as_coeff_exponent(h)[1]))
    if root == 1 or expression.is_Float or expression.as_base_exp()[1] * root == 1:
        return expression
    return sympy.Pow(sympy.factor_terms(expression**root), sympy.S.One / root, evaluate=False)

"""The logistic function as one operation, so that its derivatives are polynomials in itself."""

import sympy

from expansions.algebra.traversal import arguments_of, replaced


class expit(sympy.Function):  # as sympy names its functions
    """1/(1 + exp(-u)). Written so, its derivatives would overflow, and hide what they have in common.

    >>> expit(sympy.Symbol("u")).diff()
    (1 - expit(u))*expit(u)
    """

    nargs = 1

    def fdiff(self, argindex: int = 1) -> sympy.Expr:
        return self * (1 - self)

    def _eval_is_positive(self) -> bool | None:
        return self.args[0].is_real or None


def with_expit(expression: sympy.Expr) -> sympy.Expr:
    """Put `expit` in the place of 1/(1 + exp(-u)) and of exp(u)/(1 + exp(u)).

    >>> u = sympy.Symbol("u")
    >>> with_expit(u * sympy.exp(u) / (1 + sympy.exp(u)))
    u*expit(u)
    """
    return replaced(replaced(expression, _is_reciprocal, _as_expit), lambda node: node.is_Mul, _absorbed)


def without_expit(expression: sympy.Expr) -> sympy.Expr:
    """The same function as the parser writes it.

    >>> without_expit(expit(sympy.S.Zero))
    1/2
    """
    return replaced(expression, expit, lambda u: 1 / (1 + sympy.exp(-u)))


def _is_reciprocal(node: sympy.Expr) -> bool:
    is_negative_power = isinstance(node, sympy.Pow) and node.exp.is_Integer and node.exp < 0
    return bool(is_negative_power and isinstance(arguments_of(node)[0] - 1, sympy.exp))


def _as_expit(power: sympy.Pow) -> sympy.Expr:
    return expit(-(power.base - 1).args[0]) ** -power.exp


def _absorbed(product: sympy.Expr) -> sympy.Expr:
    """exp(u) expit(-u) is expit(u)."""
    for factor in arguments_of(product):
        base = factor.as_base_exp()[0]
        if isinstance(base, expit) and (exponential := sympy.exp(u := -base.args[0])) in product.args:
            return product / (exponential * base) * expit(u)
    return product

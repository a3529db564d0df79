"""Multiplying out what is inside each E(...), so that a statistic is a function of the means of monomials."""

from functools import cache, reduce
from operator import add

import sympy

from expansions.algebra.budget import check_steps
from expansions.algebra.forms import Form, exponents
from expansions.algebra.ring import Ring
from expansions.algebra.symbols import n
from expansions.algebra.traversal import arguments_of, is_whole_power, symbols_in
from expansions.formulas.mean import E
from expansions.limits import MAX_DEGREE, MAX_VARIABLES
from expansions.statistics.roles import Roles


class MonomialMeans:
    """`function` rewrites a statistic in the symbols of `means`, which are of monomials in `quantities`."""

    def __init__(self, expressions: tuple[sympy.Expr, ...], roles: Roles) -> None:
        self.ring = Ring()
        self.variables, self.fixed = set(roles.variables), {*roles.variables, *roles.constants}
        self.averaged = {mean.args[0] for expression in expressions for mean in expression.atoms(E)}
        self.quantities: dict[sympy.Expr, int] = {}
        self.means: dict[int, sympy.Symbol] = {}
        self.function = cache(self._function)

    def _function(self, node: sympy.Expr) -> sympy.Expr:
        if not isinstance(node, E):
            return node.func(*map(self.function, node.args)) if node.has(E) else node
        terms = self._polynomial(self.function(node.args[0])).terms
        return sympy.Add(*(c.to_sympy() * self._mean(monomial) for monomial, c in terms.items()))

    def _mean(self, monomial: int) -> sympy.Expr:
        return self.means.setdefault(monomial, sympy.Dummy("mean")) if monomial else sympy.S.One

    def _polynomial(self, node: sympy.Expr) -> Form:
        if node.free_symbols.isdisjoint(self.variables):
            return Form(self.ring) + node
        if isinstance(node, sympy.Add):
            return reduce(add, map(self._polynomial, node.args))
        if is_whole_power(node):
            return reduce(_product, [self._polynomial(node.base)] * int(node.exp))
        if isinstance(node, sympy.Mul):
            constant, varying = node.as_independent(*self.variables, as_Add=False)
            if constant != 1:
                return self._polynomial(varying) * constant
            if self._splits(node):
                return reduce(_product, map(self._polynomial, node.args))
        if node.free_symbols - self.fixed:
            return self._polynomial(self._separated(node))
        position = self.quantities.setdefault(node, len(self.quantities))
        if len(self.quantities) > MAX_VARIABLES:
            raise ValueError(f"the statistic has more than {MAX_VARIABLES} variables, which is the limit")
        return Form.of_error(self.ring, position)

    def _separated(self, node: sympy.Expr) -> sympy.Expr:
        """Take the means out of log(X/E(X)), sqrt(X/E(X)) or exp(X - E(X))."""
        if isinstance(node, sympy.Pow | sympy.log | sympy.exp):
            is_exp = isinstance(node, sympy.exp)
            parts = arguments_of(node)[0].as_independent(*self.variables, as_Add=is_exp)
            if (
                parts[1].free_symbols <= self.fixed
                and symbols_in(*node.args[1:]) <= self.fixed - self.variables
            ):
                constant, varying = (node.func(part, *node.args[1:]) for part in parts)
                if isinstance(node, sympy.log):
                    return constant + varying
                return sympy.Mul(constant, varying, evaluate=False)
        if node.has(n):
            raise ValueError(
                f"the sample size is inside {node.func.__name__.replace('Pow', 'a power')} within E(...), so "
                "that what is averaged changes with n; keep n outside, or put a constant in its place"
            )
        raise ValueError(
            "a mean inside another E(...) must be one that algebra can take outside, as in E((X - E(X))**3) "
            f"or E(log(X/E(X))), but here one is inside {node.func.__name__.replace('Pow', 'a power')}; "
            "such a statistic is not a function of means"
        )

    def _splits(self, product: sympy.Mul) -> bool:
        """X*log(Y) is one quantity, unless log(Y) is also averaged alone, as in a covariance."""
        bases = (f.base if is_whole_power(f) else f for f in product.args)
        return not product.free_symbols <= self.fixed or all(
            base in self.averaged or base.is_polynomial() for base in bases
        )


def _product(left: Form, right: Form) -> Form:
    if sum(max((sum(exponents(m)) for m in form.terms), default=0) for form in (left, right)) > MAX_DEGREE:
        raise ValueError(f"a polynomial inside E(...) has a degree past the limit of {MAX_DEGREE}")
    check_steps(100 * sum(map(len, left.terms.values())) * sum(map(len, right.terms.values())))
    return left * right

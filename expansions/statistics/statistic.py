"""Reading a statistic as a smooth function of the means of monomials."""

from dataclasses import dataclass
from functools import cache, reduce
from operator import add

import sympy

from expansions.algebra.budget import check_steps
from expansions.algebra.forms import Form, exponents, powers_of
from expansions.algebra.indices import Index
from expansions.algebra.ring import Ring
from expansions.algebra.series import Series
from expansions.algebra.taylor import taylor_series
from expansions.algebra.traversal import arguments_of, is_whole_power, symbols_in
from expansions.formulas.mean import E
from expansions.formulas.named import STATISTICS, formula_of
from expansions.formulas.parser import as_expression, plain
from expansions.limits import MAX_DEGREE, MAX_FUNCTION_DEPTH, MAX_VARIABLES
from expansions.statistics.design import Design

_STEPS = (sympy.sign, sympy.floor, sympy.ceiling, sympy.Heaviside)
_NOT_SMOOTH = (sympy.Abs, sympy.Min, sympy.Max, sympy.Piecewise, *_STEPS)


@dataclass(frozen=True)
class FunctionsOfMeans:
    """One or more statistics of the same data.

    The quantities are the variables, and the functions of them that are not polynomials, such as log(X).
    The functions are in the symbols of `means`, each the mean of a product of powers of the quantities.
    """

    expressions: tuple[sympy.Expr, ...]
    variables: tuple[sympy.Symbol, ...]
    quantities: tuple[sympy.Expr, ...]
    functions: tuple[sympy.Expr, ...]
    means: dict[sympy.Symbol, Index]

    def taylor(self, design: Design, order: int) -> list[Series[Form]]:
        """Each statistic as a series in the design's errors. This is all that an estimator has to give."""
        means = {symbol: design.mean(powers, order) for symbol, powers in self.means.items()}
        return [taylor_series(function, means, Form.constant) for function in self.functions]

    def positive_means(self) -> set[int]:
        """The positions of the quantities whose mean has its logarithm or a root taken."""
        parts = (part for function in self.functions for part in function.atoms(sympy.log, sympy.Pow))
        arguments = {
            part.args[0] for part in parts if not (isinstance(part, sympy.Pow) and part.exp.is_Integer)
        }
        return {k.index(1) for mean, k in self.means.items() if mean in arguments and sum(k) == 1}


def read_statistics(*statistics: str | sympy.Expr) -> FunctionsOfMeans:
    """Read names, formulas or sympy expressions, and refuse what is not a smooth function of means."""
    expressions = tuple(map(_checked, statistics))
    reader = _MonomialMeans(expressions)
    functions = tuple(map(reader.function, expressions))
    for expression, function in zip(expressions, functions, strict=True):
        if not function.free_symbols:
            raise ValueError(
                f"the statistic {expression} is a constant; write a function of means such as E(X)"
            )
    quantities = sorted(reader.quantities, key=lambda q: (not q.is_Symbol, _alphabetical(q)))
    used = symbols_in(*functions)
    means = {
        symbol: tuple(powers_of(monomial, len(quantities))[reader.quantities[q]] for q in quantities)
        for monomial, symbol in reader.means.items()
        if symbol in used
    }
    variables = sorted(reader.variables, key=_alphabetical)
    return FunctionsOfMeans(expressions, tuple(variables), tuple(quantities), functions, means)


def _alphabetical(quantity: sympy.Expr) -> tuple[str, str]:
    return str(quantity).casefold(), str(quantity)


def _checked(statistic: str | sympy.Expr) -> sympy.Expr:
    expression = as_expression(
        formula_of(statistic) if isinstance(statistic, str) else statistic, name="a statistic"
    )
    if expression.is_Symbol:
        raise ValueError(
            f"{expression} is a variable outside any E(...), and not the name of a statistic; "
            f"write E({expression}) for its mean, or choose from {', '.join(STATISTICS)}"
        )
    outside = expression.xreplace({mean: sympy.Dummy("mean") for mean in expression.atoms(E)})
    if loose := sorted(map(str, outside.free_symbols & expression.free_symbols)):
        raise ValueError(
            f"the variable {loose[0]} is outside any E(...), but a statistic is a function of means; "
            f"write E({loose[0]}), or put a number in its place"
        )
    if (depth := _depth(outside)) > MAX_FUNCTION_DEPTH:
        raise ValueError(
            f"the statistic nests functions {depth} deep, past the limit of {MAX_FUNCTION_DEPTH}"
        )
    for part in outside.atoms(*_NOT_SMOOTH):
        if part.free_symbols:
            raise ValueError(
                f"the statistic is not smooth: it applies {part.func.__name__} to a mean; "
                "write the branch that holds at the true means, such as E(X) or -E(X) for abs(E(X))"
            )
    return plain(expression)


def _depth(node: sympy.Basic) -> int:
    return max(map(_depth, node.args), default=0) + (node.is_Pow or node.is_Function)


class _MonomialMeans:
    """Multiplies out what is inside each E, and gives each monomial's mean a symbol."""

    def __init__(self, expressions: tuple[sympy.Expr, ...]) -> None:
        self.ring = Ring()
        self.variables = symbols_in(*expressions)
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
        if node.free_symbols - self.variables:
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
            if parts[1].free_symbols <= self.variables and not symbols_in(*node.args[1:]):
                constant, varying = (node.func(part, *node.args[1:]) for part in parts)
                if isinstance(node, sympy.log):
                    return constant + varying
                return sympy.Mul(constant, varying, evaluate=False)
        raise ValueError(
            "a mean inside another E(...) must be one that algebra can take outside, as in E((X - E(X))**3) "
            f"or E(log(X/E(X))), but here one is inside {node.func.__name__.replace('Pow', 'a power')}; "
            "such a statistic is not a function of means"
        )

    def _splits(self, product: sympy.Mul) -> bool:
        """X*log(Y) is one quantity, unless log(Y) is also averaged alone, as in a covariance."""
        bases = (f.base if is_whole_power(f) else f for f in product.args)
        return not product.free_symbols <= self.variables or all(
            base in self.averaged or base.is_polynomial() for base in bases
        )


def _product(left: Form, right: Form) -> Form:
    if sum(max((sum(exponents(m)) for m in form.terms), default=0) for form in (left, right)) > MAX_DEGREE:
        raise ValueError(f"a polynomial inside E(...) has a degree past the limit of {MAX_DEGREE}")
    check_steps(100 * sum(map(len, left.terms.values())) * sum(map(len, right.terms.values())))
    return left * right

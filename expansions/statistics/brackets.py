"""The terms of every smooth statistic at once, in Withers' (1983) brackets.

Let L(x), Q(x, y) and R(x, y, z) be a statistic's influence functions of orders 1 to 3, divided by its
asymptotic standard deviation. Each term to order 2 is one polynomial in ten means of their products at
independent observations, whatever the statistic. So its coefficients can be read off one statistic's terms,
at more points than there are coefficients: that these equations have a solution checks the premise.
"""

import random
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import combinations_with_replacement, product

import sympy

from expansions.algebra.symbols import x
from expansions.statistics.expansion import Expansion, expand
from expansions.statistics.interval_table import ORDER, Derivatives
from expansions.statistics.statistic import read_statistics

# Each factor of a bracket lists the observations that it takes: "1 2 12" is the mean of L(1) L(2) Q(1, 2).
# `numeric.statistic.design` has a field of each name.
_FIRST_ORDER = {"skewness": "1 1 1", "trace": "11", "curvature": "1 2 12"}
_SECOND_ORDER = {
    "kurtosis": "1 1 1 1",
    "skewed_trace": "1 11",
    "skewed_curvature": "1 2 2 12",
    "square_trace": "12 12",
    "square_curvature": "1 2 13 23",
    "cubic_trace": "1 122",
    "cubic_curvature": "1 2 3 123",
}
_BRACKETS = {name: sympy.Symbol(name, real=True) for name in _FIRST_ORDER | _SECOND_ORDER}
FIRST_BRACKETS = tuple(_BRACKETS[name] for name in _FIRST_ORDER)
SECOND_BRACKETS = tuple(_BRACKETS[name] for name in _SECOND_ORDER)
_PRODUCTS = {
    1: FIRST_BRACKETS,
    2: (sympy.S.One, *SECOND_BRACKETS, *(a * b for a, b in combinations_with_replacement(FIRST_BRACKETS, 2))),
}
_MODEL = "E((X - E(X))**3)**2"  # with fewer means, or without the square, the brackets are not independent
_SPARE_POINTS = 3

Point = dict[sympy.Symbol, sympy.Expr]


def in_brackets(terms: Callable[[Expansion], Sequence[sympy.Expr]]) -> tuple[sympy.Expr, ...]:
    """The `terms` of any studentized statistic, for the orders 1 and 2.

    >>> in_brackets(lambda expansion: expansion.cdf_terms)[0]
    curvature/2 + skewness/6 - trace/2 + x**2*(curvature/2 + skewness/3)
    """
    expansion, points = _model()
    found = []
    for order, term in enumerate(terms(expansion), 1):
        products = _PRODUCTS[order]
        unknowns = sympy.symbols(f"c:{len(products)}", cls=sympy.Dummy)
        guess = sympy.Add(*map(sympy.Mul, unknowns, products))
        # Every bracket of the first order has an odd power of the standard deviation, a square root.
        equations = [
            sympy.expand((guess - term).xreplace(point) * point[_BRACKETS["skewness"]] ** (order % 2))
            for point in points
        ]
        (solution,) = sympy.linsolve(equations, unknowns)
        if solution.has(*unknowns):
            raise ArithmeticError(f"the brackets of {_MODEL} do not determine the term of order {order}")
        found.append(sympy.expand(guess.xreplace(dict(zip(unknowns, solution, strict=True)))))
    return tuple(term.collect(x) for term in found)


@cache
def _model() -> tuple[Expansion, list[Point]]:
    expansion = expand(_MODEL, order=ORDER, studentize=True, basis="moments")
    derivatives, rng = Derivatives(read_statistics(_MODEL)), random.Random(0)
    points = []
    for _ in range(len(_PRODUCTS[ORDER]) + _SPARE_POINTS):
        point = {p.symbol: sympy.Integer(rng.randint(1, 9) * sum(p.powers) ** 2) for p in expansion.legend}
        moments = {0: 1, 1: 0, 2: 1} | {
            p.powers[0]: point[p.symbol] for p in expansion.legend if p.kind == "moment"
        }
        points.append(point | _brackets(derivatives, point, moments))
    return expansion, points


def _brackets(derivatives: Derivatives, point: Point, moments: Mapping[int, sympy.Expr | int]) -> Point:
    """The brackets of a statistic of one variable, straight from their definitions."""
    ring, *observations = sympy.ring("z1:4", sympy.QQ)
    centred = [[z**k - moments[k] for (k,) in derivatives.monomials] for z in observations]
    values = {positions: value.xreplace(point) for positions, value in derivatives.values.items()}

    def influence(factor: str) -> sympy.Expr:
        total = ring.zero
        for positions in product(range(len(derivatives.monomials)), repeat=len(factor)):
            parts = (centred[int(which) - 1][i] for which, i in zip(factor, positions, strict=True))
            total += sympy.prod(parts, ring(values.get(tuple(sorted(positions)), 0)))
        return total

    def mean(bracket: str) -> sympy.Expr:
        terms = sympy.prod(map(influence, bracket.split()), ring.one).terms()
        return sympy.Add(*(sympy.QQ.to_sympy(c) * sympy.prod(moments[k] for k in ks) for ks, c in terms))

    deviation = sympy.sqrt(mean("1 1"))
    return {
        _BRACKETS[name]: mean(bracket) / deviation ** len(bracket.split())
        for name, bracket in (_FIRST_ORDER | _SECOND_ORDER).items()
    }

"""The joint cumulant generating function of several statistics, as a series in n**(-1/2)."""

from collections.abc import Iterable, Mapping
from functools import reduce
from itertools import combinations_with_replacement
from math import factorial, prod
from operator import add

import sympy

from expansions.algebra.arguments import Progress
from expansions.algebra.indices import factorials_of
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.series import Series
from expansions.distributions.given_values import parameters_of
from expansions.edgeworth.engine import cumulant_series
from expansions.formulas.parser import FormulaLike, as_expression
from expansions.statistics.derivation import Derivation

CumulantTable = Mapping[tuple[int, ...], FormulaLike]
"""One observation's joint cumulants, by the number of times that each variable enters."""


def arguments(size: int) -> tuple[sympy.Symbol, ...]:
    """x1, x2, ..."""
    return tuple(sympy.Symbol(f"x{i + 1}") for i in range(size))


def derived_generating_function(derivation: Derivation, order: int, progress: Progress) -> Series[Polynomial]:
    """At t, it is the sum of the cumulants of t . Y, each over its factorial."""
    ts = arguments(len(derivation.taylor))
    check_names(ts, [*derivation.given.known.values(), *derivation.given.statistics.constants])
    derivation.at(order).check_moments(estimated=1)
    pairs = zip(derivation.taylor, ts, strict=True)
    combination = reduce(add, (Series.of(series.terms[1:], order) * t for series, t in pairs))
    if order:
        derivation.check_size(combination)
    cumulants = cumulant_series(combination, derivation.sample.errors, progress)
    return reduce(add, (kappa / factorial(r) for r, kappa in enumerate(cumulants, 1)))


def tabled_generating_function(table: CumulantTable, order: int) -> Series[Polynomial]:
    """For a vector of means, whose r-th cumulants carry n**(1 - r/2)."""
    ring, ts = Ring(), arguments(table_size(table))
    terms = [ring.zero] * (order + 1)
    for r in range(order + 1):
        for chosen in combinations_with_replacement(ts, r + 2):
            counts = tuple(map(chosen.count, ts))
            if counts not in table:
                raise ValueError(f"the table needs the cumulant {counts}; add it, or lower the order")
            cumulant = as_expression(table[counts], name="a cumulant")
            check_names(ts, [cumulant])
            terms[r] += ring(cumulant) * prod(chosen) / factorials_of(chosen)
    return Series(terms)


def table_size(table: CumulantTable) -> int:
    """The number of variables."""
    sizes = {len(key) if isinstance(key, tuple) else 0 for key in table}
    if len(sizes) > 1 or 0 in sizes:
        raise ValueError(
            "the keys of a table of cumulants must be tuples of one length, such as (2, 0) and (1, 1)"
        )
    return sizes.pop()


def check_names(ts: tuple[sympy.Symbol, ...], values: Iterable[sympy.Expr]) -> None:
    """Refuse values that hold one of these arguments."""
    symbols = (symbol for value in values for symbol in parameters_of(value))
    if taken := {symbol.name for symbol in symbols} & {t.name for t in ts}:
        raise ValueError(f"a value has the symbol {min(taken)}, which the expansion itself uses; rename it")

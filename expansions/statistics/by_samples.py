"""A coefficient of several samples as papers write it: in sums that have one term for each sample."""

from collections import defaultdict
from collections.abc import Collection

import sympy

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import factored
from expansions.algebra.symbols import n
from expansions.algebra.traversal import arguments_of, is_larger
from expansions.edgeworth.grouping import has_nested_sum, multiplied_out
from expansions.statistics.derivation import Derivation

_LONGEST = 200  # terms; a longer coefficient is not read, however it is written
_LARGEST = 1_000  # nodes, likewise


def by_samples(derivation: Derivation, value: Polynomial) -> sympy.Expr:
    """The powers of the variance are kept apart, and each sum is over its fractions: a/f1 + b/f2."""
    fractions = {p.symbol for p in derivation.given.fractions} & value.free_symbols
    if not fractions or len(value) > _LONGEST or derivation.sample.errors.names:
        return derivation.express(value)
    parts = sympy.Add.make_args(value.to_sympy())
    groups = [*filter(has_nested_sum, parts), sympy.Add(*(p for p in parts if not has_nested_sum(p)))]
    return sympy.Add(*(_over_fractions(derivation.factored(value.ring(g)), fractions) for g in groups))


def term_by_term(formula: sympy.Expr, fractions: Collection[sympy.Symbol]) -> sympy.Expr:
    """One factored term for each product of powers of the fractions and of n, if the formula is short.

    >>> p, f = sympy.symbols("p f")
    >>> term_by_term((p**2 + p + f) / f, {f})
    1 + p*(p + 1)/f
    """
    is_short = not is_larger(formula, _LARGEST) and not formula.has(sympy.Float)
    if not (fractions and is_short and formula.has(*fractions)):
        return formula
    groups: dict[sympy.Expr, list[sympy.Expr]] = defaultdict(list)
    for term in multiplied_out(formula):
        rest, monomial = term.as_independent(n, *fractions, as_Add=False)
        groups[monomial].append(rest)
    return sympy.Add(*(factored(Ring()(sympy.Add(*rests))) * monomial for monomial, rests in groups.items()))


def _over_fractions(product: sympy.Expr, fractions: Collection[sympy.Symbol]) -> sympy.Expr:
    factors = []
    for factor in sympy.Mul.make_args(product):
        base, exponent = factor.as_base_exp()
        if base.is_Add and len(present := base.free_symbols & {*fractions}) > 1:
            terms = arguments_of(base)
            top = sympy.Mul(*(f ** max(t.as_coeff_exponent(f)[1] for t in terms) for f in present))
            factors += [
                term_by_term(sympy.Add(*(t / top for t in terms)), fractions) ** exponent,
                top**exponent,
            ]
        else:
            factors.append(factor)
    return sympy.Mul(*factors)

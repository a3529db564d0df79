"""The expectations that have no closed form, written as E(...) of functions of the observation."""

from dataclasses import dataclass

import sympy

from expansions.algebra.logistic import without_expit
from expansions.algebra.ring import Polynomial
from expansions.algebra.roots import factored
from expansions.algebra.span import Span
from expansions.distributions.parameters import Parameter
from expansions.formulas.mean import E
from expansions.likelihood.moments import Factors, ScoreMoments


@dataclass(frozen=True, repr=False)
class Expectation(Parameter):
    """A line of a legend, whose meaning is one formula."""

    @property
    def meaning(self) -> str:
        return str(self.of[0])


def written_out(family: ScoreMoments, factors: Factors) -> sympy.Expr:
    """A quantity's mean, or a central moment of several.

    >>> from expansions.likelihood.reading import read_model
    >>> family = ScoreMoments(read_model("negative binomial"))
    >>> family.quantities.up_to(2) and written_out(family, (2,)).atoms(E)
    {E(polygamma(1, X + size))}
    """
    parts = [_mean_and_deviation(family, i) for i in factors]
    return E(sympy.Mul(*(deviation for _, deviation in parts))) if parts[1:] else parts[0][0]


def _mean_and_deviation(family: ScoreMoments, i: int) -> tuple[sympy.Expr, sympy.Expr]:
    """A term that is a combination of 1 and the scores has a known mean. Often only one other is left."""
    function, variables = family.quantities.functions[i], family.equations.variables
    if family.is_closed(mean := family.moment((i,))):
        value = factored(mean).xreplace(dict.fromkeys(family.conditions, sympy.S.One))
        return value, without_expit(function) - value
    span, one = Span(variables), sympy.S.One
    known = {one, *(score for score in family.quantities.up_to(1) if span.coordinates(score))}
    terms = Span(variables).terms(function)
    found = {term: span.coordinates(term) for term in terms}
    means = {
        term: factored(family.ring(found[term].get(one, 0))) for term in terms if found[term].keys() <= known
    }
    if len(left := terms.keys() - means.keys()) > 1:
        return E(without_expit(function)), without_expit(function) - E(without_expit(function))
    closed = sum((family.ring(terms[term]) * value for term, value in means.items()), family.ring.zero)
    means |= {term: E(term) for term in left}
    total = _by_functions(closed) + sympy.Add(*(factored(terms[term]) * E(term) for term in left))
    deviation = sympy.Add(*(factored(c) * (term - means[term]) for term, c in terms.items()))
    return without_expit(total), without_expit(deviation)


def _by_functions(value: Polynomial) -> sympy.Expr:
    """As a sum over its special functions, each with a factored coefficient."""
    parts = [(sympy.S.One, value)]
    for index, (base, unit) in value.generators.items():
        if base.is_Function:
            parts = [
                (f * base ** (k * unit), c) for f, rest in parts for k, c in enumerate(rest.split(index)) if c
            ]
    return sympy.Add(*(function * factored(c) for function, c in parts))

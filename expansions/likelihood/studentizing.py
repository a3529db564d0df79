"""Estimates of the variance, and of any function of the parameters, as series in the errors."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement
from typing import Literal

import sympy

from expansions.algebra.forms import Form
from expansions.algebra.indices import factorials_of
from expansions.algebra.matrices import adjugate
from expansions.algebra.ring import Polynomial
from expansions.algebra.roots import factored
from expansions.algebra.series import Series
from expansions.algebra.symbols import n
from expansions.algebra.taylor import taylor_series
from expansions.likelihood.derivation import EstimateDerivation
from expansions.statistics.root_series import Positions

Information = Literal["expected", "observed"]
Matrix = list[list[Series[Form]]]

_T = sympy.Dummy("t")


class PlugIn:
    """Functions of the parameters, at the estimates."""

    def __init__(self, derivation: EstimateDerivation) -> None:
        self.sample, self.member = derivation.sample, derivation.given.member
        self._shifts = derivation.shifts(derivation.order)

    def of(self, function: sympy.Expr | Polynomial, order: int) -> Series[Form]:
        """Its Taylor series. It may hold the family's standing expectations, which change too."""
        family, shifts = self.member.family, [Series.of(shift.terms, order) for shift in self._shifts]

        @cache
        def term(positions: Positions) -> tuple[Polynomial, Series[Form]]:
            if not positions:
                return family.ring(function), shifts[0] ** 0
            derivative, power = term(positions[:-1])
            return family.derivative(derivative, positions[-1]).reduced(), power * shifts[positions[-1]]

        total = shifts[0] * 0
        for k in range(order + 1):
            for positions in combinations_with_replacement(range(len(shifts)), k):
                derivative, power = term(positions)
                total += power * self.member.at(derivative) / factorials_of(positions)
        return total


def _expected(derivation: EstimateDerivation) -> Matrix:
    estimates, family = PlugIn(derivation), derivation.given.member.family
    entry = cache(lambda r, s: estimates.of(family.information[r][s], derivation.order))
    positions = range(len(family.parameters))
    return [[entry(min(r, s), max(r, s)) for s in positions] for r in positions]


def _observed(derivation: EstimateDerivation) -> Matrix:
    """Move one estimate by e t more. The scores then fall by e t times a row of the information."""
    order, zero = derivation.order, Form(derivation.sample.ring)
    zeros = list(derivation.given.statistics.means)
    shifts = [Series.of(shift.terms, order + 1) for shift in derivation.shifts(order)]
    step, rows = Series.of([zero, zero + _T], order + 1), []

    def fall(value: Polynomial) -> Polynomial:
        return -value.diff(_T).substitute(_T, 0)

    for moved in shifts:
        scores = derivation.estimator.arguments([s + step if s is moved else s for s in shifts], zeros)
        rows.append([Series(form.map(fall) for form in scores[z].terms[1:]) for z in zeros])
    return rows


INFORMATIONS: dict[str, Callable[[EstimateDerivation], Matrix]] = {
    "expected": _expected,
    "observed": _observed,
}


def studentized(derivation: EstimateDerivation, information: Information) -> Series[Form]:
    """The pivot whose variance is g' J**-1 g, with the gradient g and the information J at the estimates."""
    member, equations, errors = derivation.given.member, derivation.given.statistics, derivation.sample.errors
    if equations.functions[0].has(n):
        raise ValueError(
            "a studentized function of the estimates cannot hold n; leave n out, or do not studentize"
        )
    pivot, matrix = derivation.function.pivot, INFORMATIONS[information](derivation)
    arguments = derivation.estimator.arguments(derivation.shifts(derivation.order), ())
    function = equations.functions[0].xreplace({s: v for s, v in member.values.items() if s not in arguments})
    gradient = [taylor_series(function.diff(p), arguments, Form.constant) for p in equations.unknowns]

    def shortened(series: Series[Form]) -> Series[Form]:
        return series.map(lambda form: form.map(errors.abridged))

    # Each step of y <- y + J(true)**-1 (g - J y) gives one more term of the y for which J y = g.
    cofactors, determinant = adjugate(member.information)
    reciprocal = member.ring(1 / factored(determinant))
    inverse = [[errors.abridged(cofactor) * reciprocal for cofactor in row] for row in cofactors]
    solution: list[list[Form]] = [[] for _ in gradient]
    for r in range(derivation.order + 1):
        known = [Series([*terms, pivot.zero]) for terms in solution]
        residuals = [(g - _dot(row, known))[r] for g, row in zip(gradient, matrix, strict=True)]
        for terms, row in zip(solution, inverse, strict=True):
            terms.append(
                sum((e * c for e, c in zip(residuals, row, strict=True)), pivot.zero).map(errors.abridged)
            )
    variance = _dot(gradient, list(map(Series, solution)))
    scale = member.ring(1 / factored(derivation.function.variance))
    ratio = Series([pivot.zero + 1, *(form * scale for form in variance.terms[1:])])
    return shortened(pivot * shortened(ratio).power(Fraction(-1, 2)))


def _dot(left: Sequence[Series[Form]], right: Sequence[Series[Form]]) -> Series[Form]:
    return left[0].dot((1, a, b) for a, b in zip(left, right, strict=True))

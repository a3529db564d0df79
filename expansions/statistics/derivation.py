"""What the expansions of one statistic and of several have in common."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from math import prod
from operator import add
from typing import Any, Literal

import sympy

from expansions.algebra.arguments import check_choice
from expansions.algebra.budget import check_powers, check_size, check_taylor, check_terms
from expansions.algebra.forms import Form
from expansions.algebra.indices import Index, below
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.algebra.symbols import x
from expansions.algebra.traversal import symbols_in
from expansions.distributions.parameters import Kind, Parameter
from expansions.edgeworth.engine import cumulant_series
from expansions.edgeworth.terms import cdf_series
from expansions.limits import MAX_SYMBOLS
from expansions.statistics.given import Given
from expansions.statistics.sample import OneSample
from expansions.statistics.statistic import FunctionsOfMeans, read_statistics

Basis = Literal["auto", "cumulants", "moments"]


def nothing_given(statistics: FunctionsOfMeans, basis: Basis) -> Given:
    """Any distribution. Formulas are shorter in cumulants for a mean or a variance; else, in moments."""
    simple = len(statistics.quantities) == 1 and max(statistics.means.values()) <= (2,)
    kinds: dict[str, Kind] = {
        "auto": "cumulant" if simple else "moment",
        "cumulants": "cumulant",
        "moments": "moment",
    }
    check_choice(basis, "basis", kinds)
    return Given(statistics, kinds[basis], {})


def _divisors(monomials: Iterable[Index]) -> set[Index]:
    return {lower for top in monomials for lower in below(top)}


def _count_means(statistics: FunctionsOfMeans) -> int:
    """Centring brings in the mean of every divisor of a monomial."""
    largest = max(prod(k + 1 for k in powers) for powers in statistics.means.values())
    return largest if largest > 1000 else len(_divisors(statistics.means.values())) - 1


def _count_operations(function: sympy.Expr) -> int:
    return sum(len(part.args) for part in function.atoms(sympy.Mul, sympy.Pow, sympy.Function))


class Derivation:
    """The statistics' Taylor series in the errors of the sample means, under what is given.

    >>> Derivation(nothing_given(read_statistics("E(X^2)"), "auto"), order=0).monomials
    [(1,), (2,)]
    """

    def __init__(self, given: Given, order: int) -> None:
        self.given, self.order = given, order
        statistics = given.statistics
        for function in statistics.functions:
            check_powers(function)
        check_taylor(_count_means(statistics), sum(map(_count_operations, statistics.functions)), order)
        self.sample = OneSample(given.distribution)
        self.taylor = [
            series.map(lambda form: form.map(Polynomial.reduced))
            for series in statistics.taylor(self.sample, order + 1)
        ]
        self.monomials = self.sample.monomials[1:]

    def check_size(self, pivot: Series[Form]) -> None:
        """Refuse at once if the terms for this series of forms would be too many."""

        def size(order: int) -> int:
            cumulants = cumulant_series(Series.of(pivot.terms, order), self.sample.errors)
            if order == 0:
                return max(len(self.sample.errors.variance(self.taylor[0][1])), 1)
            return self.sample.errors.names.size(cdf_series(cumulants)[order])

        if self.sample.errors.names:  # for the moments, and up to twice as many names
            self.sample.ring.reserve(min(3 * len(self.legend), 2 * MAX_SYMBOLS))
        check_size(size, len(self.legend), self.order)

    def factored(self, value: Polynomial) -> sympy.Expr:
        """A quantity in lowest terms; or as nested factors, where the derivatives were too long for that."""
        names = self.sample.errors.names
        if not names:
            return self.given.distribution.factored(value)
        check_terms(names.size(value), self.order)
        return names.written_out(value)

    def express(self, polynomial: Polynomial, arguments: Sequence[sympy.Symbol] = (x,)) -> sympy.Expr:
        """A term, collected in its arguments. All but polynomials in the legend are factored."""

        def shown(coefficient: Polynomial) -> sympy.Expr:
            plain = all(b.is_Symbol and not b.is_Dummy for b, _ in coefficient.generators.values())
            is_general = not self.given.is_distribution
            return coefficient.to_sympy() if plain and is_general else self.factored(coefficient)

        return sympy.Add(*(shown(c) * monomial for monomial, c in polynomial.collected(arguments)))

    def with_given(self, table: Mapping[Any, Any] | None, named: Mapping[str, Any]) -> "Derivation":
        """The same, with more known about the distribution."""
        return Derivation(self.given.updated(table, named, self.legend), self.order)

    @cached_property
    def moments(self) -> list[Index]:
        """The moments of Z that can enter: those of the products of up to order + 2 of the monomials."""
        factors = _divisors(self.monomials)
        found = newest = factors
        for _ in range(self.order + 1):
            newest = {tuple(map(add, a, b)) for a in newest for b in factors} - found
            found = found | newest
        return sorted(found, key=lambda powers: (sum(powers), [-k for k in powers]))

    @cached_property
    def legend(self) -> tuple[Parameter, ...]:
        """The parameters that the results may hold."""
        if self.given.is_distribution:
            return ()
        notation, indices = self.given.notation, range(len(self.given.statistics.quantities))
        coefficients = (c for series in self.taylor for form in series for c in form.terms.values())
        present = {symbol for c in coefficients for symbol in c.free_symbols}
        scales = (*map(notation.mean, indices), *map(notation.deviation, indices))
        first = [p for p in scales if p.symbol in present]
        shapes = (notation.shape(self.given.kind, k) for k in self.moments if not sum(k) == max(k) <= 2)
        return (*first, *(p for p in shapes if p.symbol.name not in self.given.values))

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Plain sentences on where the results should not be trusted."""
        return self.given.notes

    def __reduce__(self) -> tuple[Any, ...]:
        """FLINT's polynomials cannot be pickled, so a copy is derived again."""
        statistics, given = self.given.statistics, self.given
        return _derived_again, (statistics.expressions, given.kind, given.known, self.order)

    def meanings(self, results: Iterable[sympy.Expr]) -> list[Parameter]:
        """The lines of the legend that these results use."""
        present = symbols_in(*results)
        return [parameter for parameter in self.legend if parameter.symbol in present]


def _derived_again(
    statistics: Sequence[sympy.Expr], kind: Kind, known: Mapping[Any, Any], order: int
) -> Derivation:
    return Derivation(Given(read_statistics(*statistics), kind, known), order)

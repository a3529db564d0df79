"""What the expansions of one statistic and of several have in common."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import compress, groupby
from math import inf, prod
from operator import add
from typing import Any, Literal

import sympy

from expansions.algebra.arguments import Progress, check_choice
from expansions.algebra.budget import (
    check_moments,
    check_powers,
    check_size,
    check_symbols,
    check_taylor,
    check_terms,
)
from expansions.algebra.expressions import sum_by_monomials
from expansions.algebra.forms import Form
from expansions.algebra.indices import Index, below
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.distributions.parameters import Kind, Parameter, is_fixed_by_standardizing
from expansions.edgeworth.engine import SmoothFunction, cumulant_series
from expansions.edgeworth.terms import cdf_series, in_n
from expansions.formulas.events import Indicator
from expansions.limits import MAX_SYMBOLS
from expansions.statistics.confidence_limits import Estimates
from expansions.statistics.given import Given
from expansions.statistics.statistic import FunctionsOfMeans, read_statistics

Basis = Literal["auto", "cumulants", "moments"]

_LONGEST_VARIANCE = 30  # terms; past this, results multiplied out would be too long to read or to hold


def nothing_given(statistics: FunctionsOfMeans, basis: Basis) -> Given:
    """Any distribution. Formulas are shorter in cumulants for a mean or a variance; else, in moments."""
    alone = len(set(statistics.sample_of)) == len(statistics.quantities)
    simple = alone and max(map(sum, statistics.means.values())) <= 2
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
        self._others = {order: self}
        for function in given.statistics.functions:
            check_powers(function)
        self._check_taylor(0)
        self.sample = given.design()
        for powers in given.statistics.means.values():
            self.sample.mean(powers, 0)
        self.monomials = self.sample.monomials[1:]

    @cached_property
    def taylor(self) -> list[Series[Form]]:
        """One series for each statistic, a term beyond the order."""
        self._check_taylor(self.order)
        found = self.given.statistics.taylor(self.sample, self.order + 1, self.given.constants)
        return [series.map(lambda form: form.map(Polynomial.reduced)) for series in found]

    def _check_taylor(self, order: int) -> None:
        statistics = self.given.statistics
        check_taylor(_count_means(statistics), sum(map(_count_operations, statistics.functions)), order)

    def at(self, order: int) -> "Derivation":
        """The same to another order, for a result that needs no more."""
        if order not in self._others:
            self._others[order] = type(self)(self.given, order)
        return self._others[order]

    def general(self) -> "Derivation":
        """The same, with nothing given."""
        given = self.given
        return type(self)(
            type(given)(given.statistics, "moment" if given.is_distribution else given.kind, {}), self.order
        )

    def estimates(self) -> Estimates:
        """The plug-in estimates of the legend's symbols."""
        return Estimates(self.sample, self.legend, self.given.statistics.quantities)

    def for_cumulant(self, r: int) -> "Derivation":
        """The lowest order that gives as many terms of the r-th cumulant, and at least its first."""
        has_half_powers = any(function.has(n) for function in self.given.statistics.functions)
        return self.at(max(r % 2, self.order - (0 if has_half_powers else (self.order + r) % 2)))

    @cached_property
    def function(self) -> SmoothFunction:
        """The first statistic, for the engine."""
        longest = inf if self.given.is_distribution else _LONGEST_VARIANCE
        if not self.given.is_distribution:
            check_symbols(len(self.at(0).legend))
        return SmoothFunction(self.taylor[0], self.sample.errors, longest)

    def bias(self) -> sympy.Expr:
        """The first statistic's, as a series in n. It needs no variance, and so fewer moments."""
        scaled = Series(self.taylor[0].terms[1:])
        return in_n(map(self.factored, self.sample.errors.expectation(scaled)), first=1)

    def cumulants(self, progress: Progress, count: int = 0) -> list[sympy.Expr]:
        """Those of the first statistic less its limit, or the first `count`, as series in n."""
        self.check_moments(estimated=1)
        found = cumulant_series(Series(self.function.taylor.terms[1:]), self.sample.errors, progress, count)
        return [in_n(map(self.factored, kappa), first=r) for r, kappa in enumerate(found, 1)]

    def check_moments(self, estimated: int) -> None:
        """Refuse a pivot with too many moments, if it holds the means of products of so many monomials."""
        samples = groupby(sorted(self.monomials, key=self.sample.sample), self.sample.sample)
        check_moments([list(monomials) for _, monomials in samples], self.order, estimated)

    def check_size(self, pivot: Series[Form]) -> None:
        """Refuse at once if the terms for this series of forms would be too many."""

        def size(order: int) -> int:
            cumulants = cumulant_series(Series.of(pivot.terms, order), self.sample.errors)
            if order == 0:
                return max(len(self.sample.errors.variance(self.taylor[0][1])), 1)
            return self.sample.errors.names.size(cdf_series(cumulants)[order])

        room = 3 if self.sample.errors.names else 1  # for the moments, and up to twice as many names
        self.sample.ring.reserve(min(room * len(self.legend), 2 * MAX_SYMBOLS))
        check_size(size, len(self.legend), self.order)

    def factored(self, value: Polynomial) -> sympy.Expr:
        """A quantity in lowest terms; or as nested factors, where the derivatives were too long for that."""
        names = self.sample.errors.names
        if not names:
            return self.given.with_unit_total(self.given.distribution.factored(value))
        check_terms(names.size(value), self.order)
        return names.written_out(value)

    def express(self, polynomial: Polynomial, arguments: Sequence[sympy.Symbol] = (x,)) -> sympy.Expr:
        """A term, collected in its arguments. All but polynomials in the legend are factored."""

        def shown(coefficient: Polynomial) -> sympy.Expr:
            plain = all(b.is_Symbol and not b.is_Dummy for b, _ in coefficient.generators.values())
            is_general = not self.given.is_distribution
            return coefficient.to_sympy() if plain and is_general else self.factored(coefficient)

        return sum_by_monomials((monomial, shown(c)) for monomial, c in polynomial.collected(arguments))

    def with_given(self, table: Mapping[Any, Any] | None, named: Mapping[str, Any]) -> "Derivation":
        """The same, with more known about the distribution."""
        return type(self)(self.given.updated(table, named, lambda: self.legend), self.order)

    @cached_property
    def moments(self) -> list[Index]:
        """The moments of Z that can enter: those of the products of up to order + 2 of the monomials."""
        factors = _divisors(self.monomials)
        found = newest = factors
        for _ in range(self.order + 1):
            products = {tuple(map(add, a, b)) for a in newest for b in factors} - found
            newest = {k for k in products if len(set(compress(self.given.statistics.sample_of, k))) == 1}
            found = found | newest
        return sorted(found, key=lambda powers: (sum(powers), [-k for k in powers]))

    @cached_property
    def legend(self) -> tuple[Parameter, ...]:
        """The parameters that the results may hold."""
        given = self.given
        if given.is_distribution:
            return given.free_fractions
        notation, indices = given.notation, range(len(given.statistics.quantities))
        coefficients = (c for series in self.taylor for form in series for c in form.terms.values())
        present = {symbol for c in coefficients for symbol in c.free_symbols}
        scales = (*map(notation.mean, indices), *map(notation.deviation, indices))
        shapes = (notation.shape(given.kind, k) for k in self.moments if not is_fixed_by_standardizing(k))
        free = [p for p in shapes if p.symbol.name not in given.values and not given.distribution.fixes(p)]
        return (
            *(
                p
                for p in scales
                if p.symbol in present or (isinstance(p.of[0], Indicator) and given.value_of(p) == p.symbol)
            ),
            *free,
            *given.free_fractions,
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """Plain sentences on where the results should not be trusted."""
        return self.given.notes

    def __reduce__(self) -> tuple[Any, ...]:
        """FLINT's polynomials cannot be pickled, so a copy is derived again."""
        return _derived_again, (self.given.statistics, self.given.kind, self.given.known, self.order)

    def meanings(self, results: Iterable[sympy.Expr]) -> list[Parameter]:
        """The lines of the legend that these results use."""
        present = symbols_in(*results)
        return [parameter for parameter in self.legend if parameter.symbol in present]


def _derived_again(
    statistics: FunctionsOfMeans | Sequence[sympy.Expr], kind: Kind, known: Mapping[Any, Any], order: int
) -> Derivation:
    read = statistics if isinstance(statistics, FunctionsOfMeans) else read_statistics(*statistics)
    return Derivation(Given(read, kind, known), order)

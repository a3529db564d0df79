"""What the expansions of one statistic and of several have in common."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import product
from operator import add
from typing import Any, Literal

import sympy

from expansions.algebra.ring import Polynomial
from expansions.edgeworth.given import Given
from expansions.edgeworth.parameters import Kind, Parameter
from expansions.edgeworth.sample import Sample
from expansions.edgeworth.statistic import Powers, Statistics
from expansions.edgeworth.work import check_taylor

Basis = Literal["auto", "cumulants", "moments"]


def nothing_given(statistics: Statistics, basis: Basis) -> Given:
    """Any distribution. Cumulants give the shorter formulas for a mean or a variance; moments, for the rest."""
    simple = len(statistics.quantities) == 1 and max(statistics.means.values()) <= (2,)
    kinds: dict[str, Kind] = {
        "auto": "cumulant" if simple else "moment",
        "cumulants": "cumulant",
        "moments": "moment",
    }
    if basis not in kinds:
        raise ValueError(f"basis must be one of {', '.join(kinds)}, not {basis!r}")
    return Given(statistics, kinds[basis], {})


class Derivation:
    """The statistics' Taylor series in the errors of the sample means, under what is given."""

    def __init__(self, given: Given, order: int) -> None:
        self.given, self.order = given, order
        check_taylor(given.statistics, order)
        self.sample = Sample(given.population())
        self.taylor = [
            series.map(lambda form: form.map(Polynomial.reduced))
            for series in self.sample.taylor(given.statistics, order + 1)
        ]
        self.monomials = self.sample.monomials[1:]

    def with_given(self, table: Mapping[Any, Any] | None, named: Mapping[str, Any]) -> "Derivation":
        """The same, with more known about the distribution."""
        return Derivation(self.given.updated(table, named, self.legend), self.order)

    @cached_property
    def moments(self) -> list[Powers]:
        """The moments of Z that can enter: those of the products of up to order + 2 of the monomials."""
        factors = {lower for top in self.monomials for lower in product(*(range(k + 1) for k in top))}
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
        present = set().union(*(c.free_symbols for c in coefficients))
        first = [
            p
            for p in (*map(notation.mean, indices), *map(notation.deviation, indices))
            if p.symbol in present
        ]
        shapes = (notation.shape(self.given.kind, k) for k in self.moments if not sum(k) == max(k) <= 2)
        return (*first, *(p for p in shapes if p.symbol.name not in self.given.values))

    def meanings(self, results: Iterable[sympy.Expr]) -> list[Parameter]:
        """The lines of the legend that these results use."""
        present = set().union(*(result.free_symbols for result in results))
        return [parameter for parameter in self.legend if parameter.symbol in present]

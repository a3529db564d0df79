"""The distribution of which nothing is known, but that an indicator is 0 or 1."""

from collections.abc import Mapping
from itertools import combinations_with_replacement

import sympy

from expansions.algebra.indices import Index
from expansions.algebra.recurrence import cumulants_from, moments_from
from expansions.algebra.ring import Polynomial, Ring, evident_sign
from expansions.algebra.roots import lowest_terms
from expansions.distributions.distribution import Distribution
from expansions.distributions.parameters import Kind, Notation, Parameter, is_fixed_by_standardizing
from expansions.formulas.events import Indicator


class AnyDistribution(Distribution):
    """The moments are the symbols of a `notation`, of one `kind`, unless `values` has them by name.

    An indicator is its own square, and its product with that of a wider or a disjoint event is itself or 0.
    A moment that holds such a product follows from lower ones, and has no symbol.

    >>> X = sympy.Symbol("X")
    >>> AnyDistribution(Notation([X], positive_means=set()), "cumulant", {}, Ring()).moment((4,))
    lambda4 + 3
    >>> event = AnyDistribution(Notation([Indicator(X > 0)], set()), "cumulant", {}, Ring())
    >>> event.factored(event.moment((3,)))
    -(2*mu - 1)/(sqrt(mu)*sqrt(1 - mu))
    """

    def __init__(self, notation: Notation, kind: Kind, values: Mapping[str, sympy.Expr], ring: Ring) -> None:
        super().__init__(notation.quantities, ring)
        self._notation, self._kind, self._values = notation, kind, values
        positions = range(len(self.quantities))
        events = {i: q for i, q in enumerate(self.quantities) if isinstance(q, Indicator)}
        self._products = {
            (i, j): [k for k in (i, j) if events[k] == product][:1]
            for i, j in combinations_with_replacement(events, 2)
            if (product := events[i].times(events[j])) is not None
        }
        self.means = [ring(self.value_of(notation.mean(i))) for i in positions]
        self._complements = [1 - self.means[i].to_sympy() for i in events]
        if events:
            ring.sign = self._sign
        self.scales = [ring(self.value_of(notation.deviation(i))) for i in positions]
        self._from_cumulants = moments_from(self._shape, ring.dot)
        self._cumulant = cumulants_from(self.moment, ring.dot)

    def fixes(self, parameter: Parameter) -> bool:
        powers = parameter.powers_in(self.quantities)
        if parameter.kind == "deviation":
            return self._pair(tuple(2 * k for k in powers)) is not None
        return parameter.kind != "mean" and (
            is_fixed_by_standardizing(powers) or self._pair(powers) is not None
        )

    def value_of(self, parameter: Parameter) -> sympy.Expr:
        if not self.fixes(parameter):
            return self._values.get(parameter.symbol.name, parameter.symbol)
        powers = parameter.powers_in(self.quantities)
        if parameter.kind == "deviation":
            chance = self.means[powers.index(1)].to_sympy()
            return sympy.sqrt(chance) * sympy.sqrt(1 - chance)
        return self.factored((self.moment if parameter.kind == "moment" else self._cumulant)(powers))

    def conditions(self) -> list[sympy.Expr]:
        return [complement for complement in self._complements if not complement.is_number]

    def notes(self) -> list[str]:
        lattice = [str(q) for q in self.quantities if isinstance(q, Indicator)]
        return [*(super().notes() if self._values else []), *self._lattice_notes(lattice)]

    def _sign(self, value: sympy.Expr) -> int:
        return (value in self._complements) - (-value in self._complements) or evident_sign(value)

    def _shape(self, powers: Index) -> Polynomial:
        if is_fixed_by_standardizing(powers):
            return self.ring(int(sum(powers) != 1))
        return self.ring(self.value_of(self._notation.shape(self._kind, powers)))

    def _moment(self, powers: Index) -> Polynomial:
        if is_fixed_by_standardizing(powers) or (pair := self._pair(powers)) is None:
            return self._shape(powers) if self._kind == "moment" else self._from_cumulants(powers)
        i, j = pair
        rest = tuple(k - pair.count(position) for position, k in enumerate(powers))

        def with_indicator(k: int) -> Polynomial:
            """E(I_k Z**rest), where I_k = mean + scale Z_k."""
            raised = tuple(power + (position == k) for position, power in enumerate(rest))
            return self.means[k] * self.moment(rest) + self.scales[k] * self.moment(raised)

        # Z_i Z_j = (I_i - mean_i) (I_j - mean_j)/(scale_i scale_j), and I_i I_j is one of the two, or 0.
        total = self.means[i] * self.means[j] * self.moment(rest) + sum(
            map(with_indicator, self._products[pair])
        )
        total -= self.means[i] * with_indicator(j) + self.means[j] * with_indicator(i)
        return lowest_terms(total * (1 / (self.scales[i] * self.scales[j]).to_sympy()))

    def _pair(self, powers: Index) -> tuple[int, int] | None:
        """Two of a monomial's factors whose product is known."""
        return next(((i, j) for i, j in self._products if min(powers[i], powers[j]) > (i == j)), None)

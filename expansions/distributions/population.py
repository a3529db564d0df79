"""What a derivation needs to know of the distribution of one observation.

Each quantity is written as mean + scale * Z. Working with the centred Z is what lets a location drop out.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from itertools import combinations
from math import comb, prod

import sympy

from expansions.algebra.indices import Index, Indexed, below
from expansions.algebra.recurrence import moments_from
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import lowest_terms
from expansions.distributions.parameters import Kind, Notation, Parameter

_SHORT = 100  # terms


def binomial_terms(
    powers: Index, shifts: Sequence[Polynomial], scales: Sequence[Polynomial]
) -> Iterator[tuple[Index, Polynomial]]:
    """The terms of prod (shift_i + scale_i Z_i)**powers[i], each as (powers of Z, coefficient).

    >>> ring = Ring()
    >>> dict(binomial_terms((2,), [ring(3)], [ring.one]))
    {(0,): 9, (1,): 6, (2,): 1}
    """
    for lower in below(powers):
        parts = zip(powers, lower, shifts, scales, strict=True)
        factors = (shift ** (k - j) * scale**j * comb(k, j) for k, j, shift, scale in parts if k)
        yield lower, prod(factors, start=shifts[0].ring.one)


class Population(ABC):
    """The quantities' means and scales, and the moments of Z."""

    means: list[Polynomial]
    scales: list[Polynomial]

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.moment: Indexed = cache(self._moment)

    def contradictions(self) -> Iterator[str]:
        """The inequalities among the first four moments that these break, as given ones may."""

        def moment(*factors: int) -> Polynomial:
            return self.moment(tuple(map(factors.count, range(len(self.means)))))

        for i, j in combinations(range(len(self.means)), 2):
            with suppress(ValueError):  # a table need not have every moment
                if (moment(i, i) * moment(j, j) - moment(i, j) ** 2).to_sympy().is_negative:
                    yield "a correlation lies outside [-1, 1]"
        for i in range(len(self.means)):
            with suppress(ValueError):
                second, third, fourth = (moment(*[i] * k) for k in (2, 3, 4))
                if (second * fourth - third**2 - second**3).to_sympy().is_negative:
                    yield "a kurtosis is less than the squared skewness plus 1"

    def shorten(self, value: Polynomial) -> Polynomial:
        """An intermediate result in fewer terms, where that can be had."""
        return value

    @abstractmethod
    def _moment(self, powers: Index) -> Polynomial:
        """E prod Z_i**powers[i]."""


class SymbolicPopulation(Population):
    """Any distribution: the moments are symbols, unless `values` has them by name.

    >>> SymbolicPopulation(Notation([sympy.Symbol("X")], set()), "cumulant", {}).moment((4,))
    lambda4 + 3
    """

    def __init__(self, notation: Notation, kind: Kind, values: Mapping[str, sympy.Expr]) -> None:
        super().__init__(Ring())
        self.notation, self.kind, self.values = notation, kind, values
        self.size = len(notation.quantities)
        self.means = [self._value(notation.mean(i)) for i in range(self.size)]
        self.scales = [self._value(notation.deviation(i)) for i in range(self.size)]
        self.shape: Indexed = cache(self._shape)
        self._from_cumulants = moments_from(self._shape, self.ring.dot)

    def _value(self, parameter: Parameter) -> Polynomial:
        return self.ring(self.values.get(parameter.symbol.name, parameter.symbol))

    def _shape(self, powers: Index) -> Polynomial:
        if sum(powers) == max(powers) <= 2:
            return self.ring(int(sum(powers) != 1))
        return self._value(self.notation.shape(self.kind, powers))

    def _moment(self, powers: Index) -> Polynomial:
        return self.shape(powers) if self.kind == "moment" else self._from_cumulants(powers)


class KnownPopulation(Population):
    """A distribution that gives the `mean` of any product of the quantities, and some `central` moments.

    >>> X = sympy.Symbol("X")
    >>> uniform = KnownPopulation(Ring(), [X], lambda f: f.integrate((X, 0, 1)), lambda powers: None)
    >>> uniform.moment((2,))
    1/12
    """

    def __init__(
        self,
        ring: Ring,
        quantities: Sequence[sympy.Expr],
        mean: Callable[[sympy.Expr], sympy.Expr],
        central: Callable[[Index], sympy.Expr | None],
    ) -> None:
        super().__init__(ring)
        self._central = central
        self._raw = cache(lambda powers: ring(mean(sympy.Mul(*map(pow, quantities, powers)))))
        self.means = [self._raw(tuple(int(q == other) for other in quantities)) for q in quantities]
        self.scales = [ring.one] * len(quantities)

    def shorten(self, value: Polynomial) -> Polynomial:
        """Moments are as a rule quotients in the parameters, whose sums swell unless they are cancelled."""
        return min(value, lowest_terms(value), key=len) if len(value) > _SHORT else value

    def _moment(self, powers: Index) -> Polynomial:
        if (known := self._central(powers)) is not None:
            return self.ring(known)
        terms = binomial_terms(powers, [-mean for mean in self.means], self.scales)
        return lowest_terms(self.ring.dot((1, c, self._raw(lower)) for lower, c in terms))

"""What a derivation needs to know of the distribution of one observation.

Each quantity is written as mean + scale * Z. Working with the centred Z is what lets a location drop out.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import product
from math import comb, prod

import sympy

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import lowest_terms
from expansions.edgeworth.errors import blocks
from expansions.edgeworth.forms import exponents
from expansions.edgeworth.parameters import Kind, Notation, Parameter
from expansions.edgeworth.statistic import Powers


def binomial_terms(
    powers: Powers, shifts: Sequence[Polynomial], scales: Sequence[Polynomial]
) -> Iterator[tuple[Powers, Polynomial]]:
    """The terms of prod (shift_i + scale_i Z_i)**powers[i], each as (powers of Z, coefficient)."""
    for lower in product(*(range(power + 1) for power in powers)):
        parts = zip(powers, lower, shifts, scales, strict=True)
        factors = (shift ** (k - j) * scale**j * comb(k, j) for k, j, shift, scale in parts if k)
        yield lower, prod(factors, start=shifts[0].ring.one)


class Population(ABC):
    """The quantities' means and scales, and the moments of Z."""

    means: list[Polynomial]
    scales: list[Polynomial]

    def __init__(self) -> None:
        self.ring = Ring()
        self.moment = cache(self._moment)

    @abstractmethod
    def _moment(self, powers: Powers) -> Polynomial:
        """E prod Z_i**powers[i]."""


class SymbolicPopulation(Population):
    """Any distribution: the moments are symbols, unless `values` has them by name."""

    def __init__(self, notation: Notation, kind: Kind, values: Mapping[str, sympy.Expr]) -> None:
        super().__init__()
        self.notation, self.kind, self.values = notation, kind, values
        self.size = len(notation.quantities)
        self.means = [self._value(notation.mean(i)) for i in range(self.size)]
        self.scales = [self._value(notation.deviation(i)) for i in range(self.size)]
        self.shape = cache(self._shape)

    def _value(self, parameter: Parameter) -> Polynomial:
        return self.ring(self.values.get(parameter.symbol.name, parameter.symbol))

    def _shape(self, powers: Powers) -> Polynomial:
        if sum(powers) == max(powers) <= 2:
            return self.ring(int(sum(powers) != 1))
        return self._value(self.notation.shape(self.kind, powers))

    def _moment(self, powers: Powers) -> Polynomial:
        if self.kind == "moment" or not any(powers):
            return self.shape(powers)
        whole = int.from_bytes(powers, "little")
        return self.ring.dot(
            (ways, self.shape(self._powers(block)), self.moment(self._powers(whole - block)))
            for block, _, ways in blocks(whole, sum(powers))
        )

    def _powers(self, monomial: int) -> Powers:
        return tuple(exponents(monomial).ljust(self.size, b"\0"))


class KnownPopulation(Population):
    """A distribution that can give the mean of any product of the quantities."""

    def __init__(self, quantities: Sequence[sympy.Expr], mean: Callable[[sympy.Expr], sympy.Expr]) -> None:
        super().__init__()
        self._raw = cache(lambda powers: self.ring(mean(sympy.Mul(*map(pow, quantities, powers)))))
        self.means = [self._raw(tuple(int(q == other) for other in quantities)) for q in quantities]
        self.scales = [self.ring.one] * len(quantities)

    def _moment(self, powers: Powers) -> Polynomial:
        terms = binomial_terms(powers, [-mean for mean in self.means], self.scales)
        return lowest_terms(self.ring.dot((1, c, self._raw(lower)) for lower, c in terms).reduced())

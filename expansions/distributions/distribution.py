"""What a derivation needs to know of the distribution of one observation.

Each quantity is written as mean + scale * Z. Working with the centred Z is what lets a location drop out.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from itertools import combinations
from math import comb, prod

import sympy

from expansions.algebra.indices import Index, Indexed, below
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import factored, inverse_square_root, lowest_terms
from expansions.distributions.parameters import Parameter
from expansions.formulas.mean import E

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


class Distribution(ABC):
    """The `means` and `scales` of some functions of one observation, and each `moment` of their Z.

    All are polynomials of a `ring`, which several distributions may share.
    """

    means: list[Polynomial]
    scales: list[Polynomial]

    def __init__(self, quantities: Sequence[sympy.Expr], ring: Ring) -> None:
        self.quantities, self.ring = quantities, ring
        self.moment: Indexed = cache(self._moment)

    @abstractmethod
    def _moment(self, powers: Index) -> Polynomial:
        """E prod Z_i**powers[i]."""

    @abstractmethod
    def value_of(self, parameter: Parameter) -> sympy.Expr:
        """What a line of a legend comes to."""

    def fixes(self, parameter: Parameter) -> bool:
        """Whether its value follows from other things, so that it needs no line in a legend."""
        return True

    def assumed(self, value: sympy.Expr) -> sympy.Expr:
        """A user's expression, in the symbols that the ring has for the distribution's parameters."""
        return value

    def shorten(self, value: Polynomial) -> Polynomial:
        """An intermediate result in fewer terms, where that can be had."""
        return value

    def factored(self, value: Polynomial) -> sympy.Expr:
        """A result in lowest terms, as the user is to see it."""
        return factored(value)

    def conditions(self) -> list[sympy.Expr]:
        """Quantities in the distribution's parameters that must be positive."""
        return []

    def check_variances(self) -> None:
        """Refuse a negative one."""
        for quantity in self.quantities:
            variance = self.ring.zero
            with suppress(ValueError):  # a table need not have every moment
                variance = self.moment(tuple(2 * (quantity == other) for other in self.quantities))
            if variance.to_sympy().is_negative:
                raise ValueError(
                    f"these moments give {quantity} the variance {variance}; no distribution has them"
                )

    def notes(self) -> list[str]:
        """What the results rest on: here, the inequalities that the first four moments break."""

        def moment(*factors: int) -> Polynomial:
            return self.moment(tuple(map(factors.count, range(len(self.means)))))

        broken = set()
        for i, j in combinations(range(len(self.means)), 2):
            with suppress(ValueError):  # a table need not have every moment
                if (moment(i, i) * moment(j, j) - moment(i, j) ** 2).to_sympy().is_negative:
                    broken.add("a correlation lies outside [-1, 1]")
        for i in range(len(self.means)):
            with suppress(ValueError):
                second, third, fourth = (moment(*[i] * k) for k in (2, 3, 4))
                if (second * fourth - third**2 - second**3).to_sympy().is_negative:
                    broken.add("a kurtosis is less than the squared skewness plus 1")
        return [f"No distribution has the moments given: {why}." for why in sorted(broken)]

    def _lattice_notes(self, discrete: Sequence[str]) -> list[str]:
        note = (
            f"The distribution of {', '.join(discrete)} is discrete. On a lattice the true cdf has jumps "
            "of the order n**(-1/2), which these terms leave out; the cumulants are still right."
        )
        return [note] if discrete else []


class GivenMoments(Distribution):
    """A `table` has the expectations of products of the quantities, or of their deviations such as X - E(X).

    >>> X = sympy.Symbol("X")
    >>> GivenMoments([X], {X: 1, X**2: 2, X**3: 6}, Ring()).moment((3,))
    2
    """

    def __init__(
        self, quantities: Sequence[sympy.Expr], table: Mapping[sympy.Expr, sympy.Expr], ring: Ring
    ) -> None:
        super().__init__(quantities, ring)
        self._table = {sympy.S.One: sympy.S.One, **table}
        self.means = [ring(self.expectation(quantity)) for quantity in quantities]
        self.scales = [ring.one] * len(quantities)

    def expectation(self, function: sympy.Expr) -> sympy.Expr:
        """The mean of a function of the variables."""
        if function not in self._table:
            raise ValueError(
                f"the table does not have the moments needed: add E({function}), or lower the order"
            )
        return self._table[function]

    def value_of(self, parameter: Parameter) -> sympy.Expr:
        """Of the shapes, only a standardized moment has its value here, and not a cumulant."""
        if parameter.kind == "mean":
            return self.means[self.quantities.index(parameter.of[0])].to_sympy()
        squares = (tuple(2 * (q == other) for other in self.quantities) for q in parameter.of)
        scales = [inverse_square_root(self.moment(square)) for square in squares]
        if parameter.kind == "deviation":
            return 1 / scales[0]
        moment = self.moment(parameter.powers_in(self.quantities)).to_sympy()
        return moment * sympy.Mul(*map(pow, scales, parameter.powers))

    def shorten(self, value: Polynomial) -> Polynomial:
        """Moments are as a rule quotients in the parameters, whose sums swell unless they are cancelled."""
        return min(value, lowest_terms(value), key=len) if len(value) > _SHORT else value

    def _moment(self, powers: Index) -> Polynomial:
        factors = {q: k for q, k in zip(self.quantities, powers, strict=True) if k}
        central = sympy.Mul(*((q - E(q)) ** k for q, k in factors.items()))
        if central in self._table:
            return self.ring(self._table[central])
        if sum(powers) > 1 and (direct := self._directly(factors, central)) is not None:
            return self.ring(direct)
        terms = binomial_terms(powers, [-mean for mean in self.means], self.scales)
        return lowest_terms(self.ring.dot((1, c, self.ring(self._raw(lower))) for lower, c in terms))

    def _raw(self, powers: Index) -> sympy.Expr:
        return self.expectation(sympy.Mul(*map(pow, self.quantities, powers)))

    def _directly(self, factors: Mapping[sympy.Expr, int], central: sympy.Expr) -> sympy.Expr | None:
        """A central moment that raw ones cannot give; None if they can."""
        has_raw = sympy.Mul(*(q**k for q, k in factors.items())) in self._table
        return None if has_raw or not any(key.has(E) for key in self._table) else self.expectation(central)

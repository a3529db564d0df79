"""The joint distribution of the errors of several means, as series in e = n**(-1/2)."""

from collections.abc import Callable
from functools import cache
from itertools import starmap

from expansions.algebra.abbreviations import Abbreviations
from expansions.algebra.forms import Form, Monomial, error, exponents, powers_of
from expansions.algebra.recurrence import blocks
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.series import Series

LINEAR = error(0)
"""U_0 is kept for the standardized linear part of the statistic; the means' own errors count from 1."""


class SamplingErrors:
    """Mixed moments of the errors, given the joint cumulants of one observation.

    `shorten` may rewrite each intermediate result in fewer terms. Once the statistic's derivatives have
    `names`, so have the long sums that are made of them.

    The fourth moment of the error of a mean of Poisson(1) counts is 3 + e**2:

    >>> ring = Ring()
    >>> poisson = SamplingErrors(ring, lambda monomial: ring.one)
    >>> poisson.expectation(Series.of([Form(ring, [(4 * error(1), ring.one)])], order=2))
    Series([3, 0, 1])
    """

    def __init__(
        self,
        ring: Ring,
        cumulant: Callable[[Monomial], Polynomial],
        shorten: Callable[[Polynomial], Polynomial] = lambda value: value,
    ) -> None:
        self.ring, self.shorten = ring, shorten
        self._given = cumulant
        self._linear = Form(ring)
        self.names = Abbreviations(ring)
        self.cumulant: Callable[[Monomial], Polynomial] = cache(self._cumulant)
        self.moment: Callable[[Monomial, int], Polynomial] = cache(lambda m, k: shorten(self._moment(m, k)))

    def variance(self, linear: Form) -> Polynomial:
        """The variance of a linear form."""
        return self.ring.dot((1, c, self.cumulant(pair)) for pair, c in (linear * linear).terms.items())

    def name_linear_part(self, linear: Form) -> Form:
        """Give a linear form of unit variance one name, so that its powers need not be multiplied out."""
        if len(linear.terms) == 1 and self.ring.one in linear.terms.values():
            return linear
        self._linear = linear
        return Form(self.ring, [(LINEAR, self.ring.one)])

    def merged(self, series: Series[Form]) -> Series[Form]:
        """Where the linear part is a multiple of one error, write that error in it, for fewer moments."""
        is_named = any(LINEAR in form.terms for form in series)
        if not is_named or [len(c) for c in self._linear.terms.values()] != [1]:
            return series
        ((own, multiple),) = self._linear.terms.items()
        position, reciprocal = len(exponents(own)) - 1, self.ring(1 / multiple.to_sympy())

        def term(monomial: Monomial, coefficient: Polynomial) -> tuple[Monomial, Polynomial]:
            count = powers_of(monomial, len(exponents(monomial | own)))[position]
            return monomial + count * (LINEAR - own), coefficient * reciprocal**count

        return series.map(
            lambda form: Form(self.ring, starmap(term, form.terms.items())).map(Polynomial.reduced)
        )

    def expectation(self, series: Series[Form]) -> Series[Polynomial]:
        """The mean of a series of forms."""
        return Series(
            self.ring.dot(
                (1, coefficient, moment)
                for j in range(r + 1)
                for monomial, coefficient in series[j].terms.items()
                if (moment := self.moment(monomial, r - j))
            )
            for r in range(series.order + 1)
        ).map(self.abridged)

    def abridged(self, value: Polynomial) -> Polynomial:
        """Under a name, if names are in use; else shortened."""
        return self.names.name(value) if self.names else self.shorten(value)

    def _cumulant(self, monomial: Monomial) -> Polynomial:
        if not exponents(monomial)[0]:
            return self._given(monomial)
        if monomial == 2 * LINEAR:
            return self.ring.one
        rest = monomial - LINEAR
        total = self.ring.dot((1, c, self.cumulant(rest + u)) for u, c in self._linear.terms.items())
        return self.shorten(self.names.name(total) if self.names else total)

    def _moment(self, monomial: Monomial, power: int) -> Polynomial:
        """The coefficient of e**power in a mixed moment. A cumulant of r errors carries e**(r - 2).

        This is the sum of `moments_from`, taken one power at a time so that no larger block is formed.
        """
        degree = sum(exponents(monomial))
        if degree == 0:
            return self.ring.zero if power else self.ring.one
        if power > degree - 2 or (degree - power) % 2:
            return self.ring.zero
        return self.ring.dot(
            (ways, self.cumulant(block), rest)
            for block, size, ways in blocks(monomial, power + 2)
            if size > 1 and (rest := self.moment(monomial - block, power - size + 2))
        )

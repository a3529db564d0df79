"""Polynomials in the errors U_i = sqrt(n) (sample mean - true mean).

A monomial is one integer, with a byte for each error's exponent, so that multiplying is adding.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from flint import fmpq_mpoly

from expansions.algebra.ring import Polynomial, Ring, Scalar

Monomial = int


def error(i: int) -> Monomial:
    """The monomial U_i.

    >>> powers_of(2 * error(0) + error(2), 4)
    (2, 0, 1, 0)
    """
    return 1 << 8 * i


def exponents(monomial: Monomial) -> bytes:
    """The exponents of U_0, U_1, ..., up to the last that is present.

    >>> list(exponents(2 * error(0) + error(2)))
    [2, 0, 1]
    """
    return monomial.to_bytes((monomial.bit_length() + 7) // 8, "little")


def monomial_of(powers: Iterable[int]) -> Monomial:
    """The monomial with these exponents of U_0, U_1, ..."""
    return int.from_bytes(bytes(powers), "little")


def powers_of(monomial: Monomial, size: int) -> tuple[int, ...]:
    """The exponents of the first `size` errors, which are all that may be present.

    >>> powers_of(monomial_of([2, 1]), size=3)
    (2, 1, 0)
    """
    return tuple(monomial.to_bytes(size, "little"))


class Form:
    """A polynomial in the errors, whose coefficients lie in a ring of parameters.

    >>> linear = Form.of_error(Ring(), 1) * 3 + 1
    >>> {powers_of(monomial, 2): c for monomial, c in (linear * linear).terms.items()}
    {(0, 2): 9, (0, 1): 6, (0, 0): 1}
    """

    __slots__ = ("ring", "terms")

    def __init__(self, ring: Ring, terms: Iterable[tuple[Monomial, Polynomial]] = ()) -> None:
        total: dict[Monomial, Polynomial] = {}
        for monomial, coefficient in terms:
            total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
        self.ring = ring
        self.terms = {monomial: coefficient for monomial, coefficient in total.items() if coefficient}

    @classmethod
    def of_error(cls, ring: Ring, i: int) -> Form:
        """U_i."""
        return cls(ring, [(error(i), ring.one)])

    def constant(self) -> Polynomial:
        """The value where every error is zero."""
        return self.terms.get(0, self.ring.zero)

    def map(self, function: Callable[[Polynomial], Polynomial]) -> Form:
        """Apply a function to each coefficient."""
        return Form(self.ring, ((monomial, function(c)) for monomial, c in self.terms.items()))

    def of_degree(self, degree: int) -> Form:
        """The terms that are products of so many errors."""
        return Form(self.ring, (term for term in self.terms.items() if sum(exponents(term[0])) == degree))

    def diff(self, i: int) -> Form:
        """The derivative in U_i."""
        counted = ((monomial, c, (monomial >> 8 * i) & 255) for monomial, c in self.terms.items())
        return Form(self.ring, ((monomial - error(i), c * count) for monomial, c, count in counted if count))

    def _items(self, other: Form | Scalar) -> Iterable[tuple[Monomial, Polynomial]]:
        return other.terms.items() if isinstance(other, Form) else [(0, self.ring(other))]

    def __add__(self, other: Form | Scalar) -> Form:
        return Form(self.ring, [*self.terms.items(), *self._items(other)])

    def __sub__(self, other: Form | Scalar) -> Form:
        return self + other * -1

    def __mul__(self, other: Form | Scalar) -> Form:
        return self.dot([(self, other if isinstance(other, Form) else Form(self.ring) + other)])

    def dot(self, pairs: Iterable[tuple[Form, Form]]) -> Form:
        """The sum of these products. This is the engine's inner loop, so it works on FLINT's own values."""
        total: dict[Monomial, fmpq_mpoly] = {}
        for left, right in list(pairs):  # making the pairs may add generators
            firsts, seconds = ([(u, c.raw) for u, c in form.terms.items()] for form in (left, right))
            size = sum(len(b) for _, b in seconds)
            for u, a in firsts:
                self.ring.charge(len(a) * size)
                for v, b in seconds:
                    total[u + v] = total[u + v] + a * b if u + v in total else a * b
        return Form(self.ring, ((monomial, Polynomial(self.ring, raw)) for monomial, raw in total.items()))

    __radd__ = __add__

    def __truediv__(self, divisor: int) -> Form:
        return self.map(lambda coefficient: coefficient / divisor)

    def __bool__(self) -> bool:
        return bool(self.terms)

"""Polynomials in the errors U_i = sqrt(n) (sample mean - true mean).

A monomial is one integer, with a byte for each error's exponent, so that multiplying is adding.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from expansions.algebra.ring import Polynomial, Ring


def error(i: int) -> int:
    """The monomial U_i."""
    return 1 << 8 * i


def exponents(monomial: int) -> bytes:
    """The exponents of U_0, U_1, ..., up to the last that is present."""
    return monomial.to_bytes((monomial.bit_length() + 7) // 8, "little")


class Form:
    """A polynomial in the errors, whose coefficients lie in a ring of parameters."""

    __slots__ = ("ring", "terms")

    def __init__(self, ring: Ring, terms: Iterable[tuple[int, Polynomial]] = ()) -> None:
        total: dict[int, Polynomial] = {}
        for monomial, coefficient in terms:
            total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
        self.ring = ring
        self.terms = {monomial: coefficient for monomial, coefficient in total.items() if coefficient}

    def constant(self) -> Polynomial:
        """The value where every error is zero."""
        return self.terms.get(0, self.ring.zero)

    def map(self, function: Callable[[Polynomial], Polynomial]) -> Form:
        """Apply a function to each coefficient."""
        return Form(self.ring, ((monomial, function(c)) for monomial, c in self.terms.items()))

    def diff(self, i: int) -> Form:
        """The derivative in U_i."""
        counted = ((monomial, c, (monomial >> 8 * i) & 255) for monomial, c in self.terms.items())
        return Form(self.ring, ((monomial - error(i), c * count) for monomial, c, count in counted if count))

    def _items(self, other: Any) -> Iterable[tuple[int, Polynomial]]:
        return other.terms.items() if isinstance(other, Form) else [(0, self.ring(other))]

    def __add__(self, other: Any) -> Form:
        return Form(self.ring, [*self.terms.items(), *self._items(other)])

    def __sub__(self, other: Any) -> Form:
        return self + other * -1

    def __mul__(self, other: Any) -> Form:
        right = self._items(other)
        return Form(self.ring, ((u + v, a * b) for u, a in self.terms.items() for v, b in right))

    __radd__ = __add__

    def __truediv__(self, divisor: int) -> Form:
        return self.map(lambda coefficient: coefficient / divisor)

    def __bool__(self) -> bool:
        return bool(self.terms)

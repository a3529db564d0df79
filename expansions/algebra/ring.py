"""Exact polynomials on FLINT, whose generators are added as they are needed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from math import prod
from operator import add
from typing import TypeAlias

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from expansions.algebra.expressions import Power, as_rational, build_expression, split_powers
from expansions.algebra.traversal import symbols_in
from expansions.limits import MAX_PRODUCT, MAX_WORK

Scalar: TypeAlias = "Polynomial | sympy.Expr | Fraction | fmpq | int"
"""What a ring can convert."""

Sign = Callable[[sympy.Expr], int]
"""Says that a quantity is positive (1) or negative (-1), or that this is not known (0)."""


_UNUSED: Power = (sympy.Dummy("unused"), Fraction(1))


def evident_sign(value: sympy.Expr) -> int:
    """The sign that follows from the symbols' own assumptions, all of them being real.

    >>> evident_sign(1 - sympy.pi), evident_sign(sympy.Symbol("a"))
    (-1, 0)
    """
    is_power = isinstance(value, sympy.exp) or (isinstance(value, sympy.Pow) and value.base.is_positive)
    return 1 if is_power or value.is_positive else -1 if value.is_negative else 0


class Ring:
    """Polynomials over the rationals. Calling it converts a number or a sympy expression.

    Whatever is not a sum, a product or a rational becomes a generator when it is first met: a symbol, but
    also ``1/mu``, ``sqrt(2)`` or ``log(mu)``. Powers of one base are merged on the way back to sympy.

    >>> a, b = sympy.symbols("a b")
    >>> ring = Ring()
    >>> ((ring(a) + ring(b)) ** 2 * ring(1 / a)).to_sympy()
    a + 2*b + b**2/a
    """

    def __init__(self, sign: Sign = evident_sign) -> None:
        self.sign = sign
        self.generators: list[Power] = []
        self.context = fmpq_mpoly_ctx.get(("g", 16), "lex")
        self._work = 0
        self._places: dict[Power, int] = {}
        self._converted: dict[sympy.Expr, Polynomial] = {}
        self.zero = Polynomial(self, self.context.constant(0))
        self.one = Polynomial(self, self.context.constant(1))

    def __call__(self, value: Scalar) -> Polynomial:
        if isinstance(value, Polynomial):
            return value if value.ring is self else self(value.to_sympy())
        if isinstance(value, int | fmpq | Fraction | sympy.Rational):
            return self.one * fmpq(value.numerator, value.denominator)
        if not isinstance(value, sympy.Expr):
            raise TypeError(f"expected an exact number or a sympy expression, found {value!r}")
        if value not in self._converted:
            self._converted[value] = self._convert(value)
        return self._converted[value]

    def dot(self, terms: Iterable[tuple[int, Polynomial, Polynomial]]) -> Polynomial:
        """The sum of weight * a * b, without the cost of wrapping each step."""
        terms = list(terms)  # making the terms may add generators
        sums = [self.context.constant(0)]
        for count, (weight, a, b) in enumerate(terms, 1):
            left, right = a.raw, b.raw
            self.charge(len(left) * len(right))
            total = (left if weight == 1 else left * weight) * right
            while not count & 1:  # as in a binary counter, so that only sums of like length are added
                total, count = total + sums.pop(), count >> 1
            sums.append(total)
        return Polynomial(self, reduce(add, reversed(sums)))

    def charge(self, pairs: int) -> None:
        """Count a multiplication's cost, and stop a derivation whose cost `budget` underestimated."""
        self._work += pairs
        if pairs > MAX_PRODUCT or self._work > MAX_WORK:
            raise ValueError(
                "the polynomials have grown past the limit; lower the order, or use fewer symbols, as by "
                "first putting in a distribution"
            )

    def index(self, base: sympy.Expr, unit: Fraction = Fraction(1)) -> int:
        """The position of the generator base**unit, which is added if it is new."""
        if (base, unit) not in self._places:
            self.reserve(len(self.generators) + 1)
            self._places[base, unit] = len(self.generators)
            self.generators.append((base, unit))
        return self._places[base, unit]

    def relabelled(self, generators: Mapping[int, Power]) -> Ring:
        """A ring with these generators at these positions, to which FLINT's polynomials pass unchanged."""
        other = Ring(self.sign)
        other.context = self.context
        other.generators = [generators.get(i, _UNUSED) for i in range(len(self.generators))]
        other._places = {power: i for i, power in generators.items()}
        return other

    def reserve(self, count: int) -> None:
        """Allow so many generators. Every polynomial has to be converted after each increase.

        FLINT keeps eight exponents in a word, and its time grows with the words.
        """
        if count > self.context.nvars():
            self.context = fmpq_mpoly_ctx.get(
                ("g", -8 * (-max(count, self.context.nvars() * 5 // 4) // 8)), "lex"
            )

    def generator(self, index: int) -> Polynomial:
        """The generator at this position."""
        return Polynomial(self, self.context.gen(index))

    def _convert(self, value: sympy.Expr) -> Polynomial:
        if value.is_Float:
            return self(sympy.Rational(str(value)))
        if isinstance(value, sympy.Add):
            return sum(map(self, value.args), self.zero)
        if isinstance(value, sympy.Mul):
            return prod(map(self, value.args), start=self.one)
        return prod((self._power(*power) for power in split_powers(value)), start=self.one)

    def _power(self, base: sympy.Expr, exponent: Fraction) -> Polynomial:
        if exponent.denominator == 1 and exponent > 0 and (base.is_Add or base.is_Mul):
            return self(base) ** exponent.numerator
        units = [unit for known, unit in self.generators if known == base and not base.is_Symbol]
        usable = (unit for unit in units if exponent / unit > 0 and (exponent / unit).denominator == 1)
        unit = next(usable, Fraction(1 if exponent > 0 else -1, exponent.denominator))
        return self.generator(self.index(base, unit)) ** int(exponent / unit)


class Polynomial:
    """An element of a `Ring`. Arithmetic takes numbers and sympy expressions on the right.

    >>> a, b = sympy.symbols("a b")
    >>> ((Ring()(a) + b) ** 2).coefficients(a)
    [b**2, 2*b, 1]
    """

    __slots__ = ("_context", "_raw", "ring")

    def __init__(self, ring: Ring, raw: fmpq_mpoly) -> None:
        self.ring, self._raw, self._context = ring, raw, raw.context()

    @property
    def raw(self) -> fmpq_mpoly:
        """The FLINT polynomial, carried over to the ring's present generators."""
        if self._context is not self.ring.context:
            self._context = self.ring.context
            self._raw = self._raw.project_to_context(self._context)
        return self._raw

    def _operand(self, other: Scalar) -> fmpq_mpoly | fmpq | int:
        return other if isinstance(other, (int, fmpq)) else self.ring(other).raw

    def __add__(self, other: Scalar) -> Polynomial:
        return Polynomial(self.ring, self._operand(other) + self.raw)

    def dot(self, pairs: Iterable[tuple[Polynomial, Polynomial]]) -> Polynomial:
        """The sum of these products, in this polynomial's ring."""
        return self.ring.dot((1, a, b) for a, b in pairs)

    def __sub__(self, other: Scalar) -> Polynomial:
        return Polynomial(self.ring, -self._operand(other) + self.raw)

    def __rsub__(self, other: Scalar) -> Polynomial:
        return -self + other

    def __mul__(self, other: Scalar) -> Polynomial:
        factor = self._operand(other)
        if not isinstance(factor, (int, fmpq)):
            self.ring.charge(len(factor) * len(self._raw))
        return Polynomial(self.ring, factor * self.raw)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, divisor: Scalar) -> Polynomial:
        """A division that leaves no remainder."""
        exact = self._operand(divisor)  # first, since it may add a generator
        return Polynomial(self.ring, self.raw / exact)

    def __neg__(self) -> Polynomial:
        return Polynomial(self.ring, -self.raw)

    def __pow__(self, exponent: int) -> Polynomial:
        if len(self) < 2 or exponent < 2:
            return Polynomial(self.ring, self.raw**exponent)
        return prod([self] * (exponent - 1), start=self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial | sympy.Expr | Fraction | fmpq | int) and not self - other

    def __bool__(self) -> bool:
        return not self._raw.is_zero()

    def __len__(self) -> int:
        return len(self._raw)

    def __repr__(self) -> str:
        return str(self.to_sympy())

    @property
    def generators(self) -> dict[int, Power]:
        """The generators that are present, by their positions."""
        return {i: self.ring.generators[i] for i, degree in enumerate(self.raw.degrees()) if degree > 0}

    @property
    def free_symbols(self) -> set[sympy.Symbol]:
        """The symbols of the generators that are present."""
        return symbols_in(*(base for base, _ in self.generators.values()))

    def diff(self, symbol: sympy.Symbol) -> Polynomial:
        """The derivative in a symbol that enters by whole positive powers only."""
        index = self.ring.index(symbol)
        return Polynomial(self.ring, self.raw.derivative(index))

    def substitute(self, symbol: sympy.Symbol, value: Scalar) -> Polynomial:
        """Put a value in the place of a symbol that enters by whole positive powers only."""
        return horner(self.coefficients(symbol), self.ring(value))

    def mapped(self, images: Mapping[int, Polynomial], ring: Ring) -> Polynomial:
        """Put an element of another ring in the place of each generator that is present."""
        arguments = (images.get(index, ring.one).raw for index in range(self.ring.context.nvars()))
        return Polynomial(ring, self.raw.compose(*arguments, ctx=ring.context))

    def coefficients(self, symbol: sympy.Symbol) -> list[Polynomial]:
        """The coefficients of 1, symbol, symbol**2, ..."""
        return self.split(self.ring.index(symbol))

    def split(self, index: int) -> list[Polynomial]:
        """The coefficients of the powers of one of the ring's generators."""
        parts = self.by_power(index)
        return [parts.get(power, self.ring.zero) for power in range(max(parts, default=-1) + 1)]

    def by_power(self, index: int) -> dict[int, Polynomial]:
        """Only those that are not 0. The generator of a**0.123456789 is raised to a power of nine digits."""
        variable = self.ring.context.gen(index)

        def parts(raw: fmpq_mpoly, start: int, count: int) -> dict[int, Polynomial]:
            if count == 1 or raw.is_zero():
                return {} if raw.is_zero() else {start: Polynomial(self.ring, raw)}
            high, low = divmod(raw, variable ** (half := count // 2))
            return parts(low, start, half) | parts(high, start + half, count - half)

        return parts(self.raw, 0, int(self.raw.degrees()[index]) + 1)

    def collected(self, symbols: Sequence[sympy.Symbol]) -> list[tuple[sympy.Expr, Polynomial]]:
        """Each monomial in these symbols that is present, with its coefficient."""
        found: list[tuple[sympy.Expr, Polynomial]] = [(sympy.S.One, self)]
        for s in symbols:
            found = [(m * s**k, c) for m, rest in found for k, c in enumerate(rest.coefficients(s)) if c]
        return found

    def factors(self) -> list[tuple[sympy.Expr, int]]:
        """The rational content and the irreducible factors, each with its multiplicity."""
        content, factors = self.raw.factor()
        found = [(Polynomial(self.ring, factor).to_sympy(), int(count)) for factor, count in factors]
        return [(as_rational(content), 1), *found]

    def reduced(self) -> Polynomial:
        """Apply the relations between generators, such as ``mu * (1/mu) = 1`` and ``sqrt(2)**2 = 2``."""
        return self.ring(self.to_sympy())

    def to_sympy(self, collect: sympy.Symbol | None = None) -> sympy.Expr:
        """The sympy expression, expanded in its symbols, or collected in one of them."""
        if collect is None:
            return build_expression(self.raw, self.ring.generators)
        return sympy.Add(*(c.to_sympy() * monomial for monomial, c in self.collected([collect])))


def horner(coefficients: Sequence[Polynomial] | Mapping[int, Polynomial], point: Polynomial) -> Polynomial:
    """The sum of coefficients[k] * point**k."""
    by_power = coefficients if isinstance(coefficients, Mapping) else dict(enumerate(coefficients))
    total = point.ring.zero
    for power, lower in pairwise([*sorted(by_power, reverse=True), 0]):
        total = total + by_power[power]
        if power:
            total = total * point ** (power - lower)
    return total

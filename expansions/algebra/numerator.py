"""A polynomial in roots and reciprocals, brought over one denominator."""

from collections import defaultdict
from fractions import Fraction
from math import lcm

import sympy

from expansions.algebra.ring import Polynomial, Ring, horner

Factors = dict[sympy.Expr, Fraction]
"""A product, as the exponent of each factor."""


def split_numerator(polynomial: Polynomial) -> tuple[Polynomial, Factors]:
    """Take out the highest power of each symbol, sum and function that divides every term.

    What is left has no negative powers, and one generator for each base. The sums that are bases must have no
    denominators of their own.

    >>> ring, a = Ring(), sympy.Symbol("a")
    >>> root = ring(1 / sympy.sqrt(a + 2))
    >>> split_numerator(root**3 + root * (1 / a))
    (2*a + 2, {a + 2: Fraction(-3, 2), a: Fraction(-1, 1)})
    """
    ring = polynomial.ring
    sums = {base: ring(base) for base, _ in polynomial.generators.values() if base.is_Add}
    roots: dict[sympy.Expr, int] = defaultdict(lambda: 1)
    for part in (polynomial, *sums.values()):
        for base, unit in part.generators.values():
            roots[base] = lcm(roots[base], unit.denominator)
    places = {base: i for part in (*sums.values(), polynomial) for i, (base, _) in part.generators.items()}
    flat = ring.relabelled({i: (base, Fraction(1, roots[base])) for base, i in places.items()})

    outside: Factors = defaultdict(Fraction)
    for index, (base, unit) in polynomial.generators.items():
        if unit < 0:  # from here on, this generator stands for its own reciprocal
            parts = polynomial.by_power(index)
            degree = max(parts, default=0)
            polynomial = horner({degree - k: part for k, part in parts.items()}, ring.generator(index))
            outside[base] += unit * degree
    numerator = _take_monomial(_carried(polynomial, flat), outside)

    sums = {base: _carried(value, flat) for base, value in sums.items()}
    for base, index in places.items():
        if base in sums or base.is_Rational:
            numerator = _lowered(numerator, index, roots[base], sums.get(base) or flat(base))
        elif isinstance(base, sympy.sign):
            numerator = _lowered(numerator, index, 2 * roots[base], flat.one)
    for base, divisor in sums.items():
        while numerator and (division := divmod(numerator.raw, divisor.raw))[1].is_zero():
            numerator = Polynomial(flat, division[0])
            outside[base] += 1
    numerator = _take_monomial(numerator, outside)
    return numerator, {base: exponent for base, exponent in outside.items() if exponent}


def _carried(polynomial: Polynomial, flat: Ring) -> Polynomial:
    """The same, in the ring that has one generator for each base. Most generators are already those."""
    places = {base: (index, step) for index, (base, step) in enumerate(flat.generators)}
    carried, present = Polynomial(flat, polynomial.raw), polynomial.generators.items()
    for index, (base, unit) in sorted(present, key=lambda item: item[0] != places[item[1][0]][0]):
        place, step = places[base]
        if (place, step) != (index, abs(unit)):
            carried = horner(carried.by_power(index), flat.generator(place) ** int(abs(unit) / step))
    return carried


def _take_monomial(polynomial: Polynomial, outside: Factors) -> Polynomial:
    if not polynomial:
        return polynomial
    common = polynomial.raw.term_content()
    for (base, unit), count in zip(polynomial.ring.generators, common.degrees(), strict=False):
        outside[base] += unit * int(count)
    return Polynomial(polynomial.ring, polynomial.raw / common)


def _lowered(polynomial: Polynomial, index: int, period: int, value: Polynomial) -> Polynomial:
    """Use the relation generator**period = value."""
    remainders: dict[int, dict[int, Polynomial]] = defaultdict(dict)
    for power, part in polynomial.by_power(index).items():
        remainders[power % period][power // period] = part
    lowered = {power: horner(parts, value) for power, parts in remainders.items()}
    return horner(lowered, polynomial.ring.generator(index))

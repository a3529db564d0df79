"""Exact quantities with roots and denominators: their powers and their lowest terms."""

from collections import defaultdict
from fractions import Fraction
from math import gcd, lcm

import sympy
from flint import fmpq

from expansions.algebra.expressions import as_rational
from expansions.algebra.numerator import Factors, split_numerator
from expansions.algebra.ring import Polynomial, horner
from expansions.algebra.traversal import arguments_of

_MOST_FACTORED = 500  # terms; a longer numerator is not worth the time that factoring takes
_HIGHEST_FACTORED = 500  # nor is one of a higher degree, as a**0.123 + a is in a**0.001


def inverse_square_root(square: Polynomial) -> sympy.Expr:
    """1/sqrt of a positive quantity, with square and positive factors taken out of the root.

    >>> from expansions.algebra.ring import Ring
    >>> a, b = sympy.symbols("a b", real=True)
    >>> inverse_square_root(Ring()(4 * a**2 * b + 8 * a**2))
    sign(a)/(2*a*sqrt(b + 2))
    """
    return _power(square, Fraction(-1, 2))


def factored(polynomial: Polynomial) -> sympy.Expr:
    """As a product of irreducible factors, over a common denominator.

    >>> from expansions.algebra.ring import Ring
    >>> p = sympy.Symbol("p", positive=True)
    >>> factored(Ring()((1 / p - 4 * p) / sympy.sqrt(1 / p + 2)))
    -(2*p - 1)*sqrt(2*p + 1)/sqrt(p)
    """
    return _product(_factors(polynomial))


def lowest_terms(polynomial: Polynomial) -> Polynomial:
    """The same quantity over a common denominator, with whatever cancels taken out.

    >>> from expansions.algebra.ring import Ring
    >>> a = sympy.Symbol("a")
    >>> lowest_terms(Ring()((a**2 - 1) / (a + 1)))
    a - 1
    """
    numerator, outside = split_numerator(_with_plain_bases(polynomial))
    ring, present = polynomial.ring, numerator.generators
    images = {index: ring.generator(ring.index(*power)) for index, power in present.items()}
    return numerator.mapped(images, ring) * _product(outside)


def _product(factors: Factors) -> sympy.Expr:
    counts = ((f, count % 2 if isinstance(f, sympy.sign) else count) for f, count in factors.items())
    return sympy.Mul(*(factor ** sympy.Rational(count) for factor, count in counts))


def _factors(polynomial: Polynomial) -> Factors:
    numerator, outside = split_numerator(_with_plain_bases(polynomial))
    if not numerator:
        return {sympy.S.Zero: Fraction(1)}
    # In the highest possible powers of the generators, so that exp(1) - 1 is not split at exp(1/2).
    deflated, strides = numerator.raw.deflation()
    if len(numerator) <= _MOST_FACTORED and max(deflated.degrees()) <= _HIGHEST_FACTORED:
        content, parts = deflated.factor()
        irreducible = [(part.inflate(strides), count) for part, count in parts]
    else:
        numbers = numerator.raw.coeffs()
        content = fmpq(gcd(*(int(c.p) for c in numbers)), lcm(*(int(c.q) for c in numbers)))
        irreducible = [(numerator.raw / content, 1)]
    found: Factors = defaultdict(Fraction, outside)
    found[as_rational(content)] += 1
    for factor, count in irreducible:
        found[Polynomial(numerator.ring, factor).to_sympy()] += int(count)
    return found


def _with_plain_bases(polynomial: Polynomial) -> Polynomial:
    """Factor what stands in a denominator, under a root or in a sign, so that equal factors can cancel."""
    ring = polynomial.ring
    for index, (base, unit) in polynomial.generators.items():
        if base.is_Add:
            plain = _power(ring(base), unit)
        elif isinstance(base, sympy.sign | sympy.Abs) and unit.denominator == 1:
            inside = ring(arguments_of(base)[0])
            plain = _sign(inside) ** int(unit % 2) * (
                _power(inside, unit) if isinstance(base, sympy.Abs) else 1
            )
        else:
            continue
        if (image := ring(plain)) != ring.generator(index):
            polynomial = horner(polynomial.by_power(index), image)
    return polynomial


def _sign(polynomial: Polynomial) -> sympy.Expr:
    odd = (factor for factor, count in _factors(polynomial).items() if count % 2 == 1)
    return sympy.Mul(
        *(f if isinstance(f, sympy.sign) else polynomial.ring.sign(f) or sympy.sign(f) for f in odd)
    )


def _power(polynomial: Polynomial, exponent: Fraction) -> sympy.Expr:
    """A power, factor by factor. One that is not whole is of a positive quantity."""
    ring = polynomial.ring
    found: Factors = defaultdict(Fraction)
    inside = sympy.S.One  # the odd factors of unknown sign, whose product is positive
    for factor, count in _factors(polynomial).items():
        sign = 1 if count.denominator > 1 else ring.sign(factor)
        even = (count - count % 2) * exponent
        if sign or exponent.denominator == 1:
            found[-factor if sign < 0 else factor] += count * exponent
            inside *= -1 if sign < 0 and count % 2 else 1
        else:
            inside *= factor ** int(count % 2)
            found[factor if even.denominator == 1 else sympy.Abs(factor)] += even
            found[sympy.sign(factor)] += even if even.denominator == 1 else 0
    return _product(found) * ring(inside).to_sympy() ** sympy.Rational(exponent)

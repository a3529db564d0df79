"""Deciding whether an exact quantity vanishes, and taking its square root."""

from collections import Counter
from fractions import Fraction

import sympy
from sympy.core.evalf import PrecisionExhausted

from expansions.algebra.ring import Polynomial


def vanishes(value: sympy.Expr) -> bool:
    """Whether an expression is zero for all values of its symbols, judged at one point of no significance."""
    symbols = sorted(value.free_symbols, key=str)
    point = {s: sympy.Rational(sympy.prime(30 + i), sympy.prime(60 + 3 * i)) for i, s in enumerate(symbols)}
    try:
        return bool(value.xreplace(point).evalf(15, strict=True).is_zero)
    except PrecisionExhausted:  # every digit cancels
        return True


def inverse_square_root(square: Polynomial) -> sympy.Expr:
    """1/sqrt of a positive quantity, with square and positive factors taken out of the root.

    >>> from expansions.algebra.ring import Ring
    >>> a, b = sympy.symbols("a b", real=True)
    >>> inverse_square_root(Ring()(4 * a**2 * b + 8 * a**2))
    sign(a)/(2*a*sqrt(b + 2))
    """
    ring, value = square.ring, square.to_sympy()
    factors = square.factors()
    if any(power.base.is_Add and power.exp.is_negative for power in value.atoms(sympy.Pow)):
        top, bottom = (ring(part).factors() for part in sympy.fraction(sympy.together(value)))
        factors = [*top, *((factor, -count) for factor, count in bottom)]
    counts: Counter[sympy.Expr] = Counter()
    for factor, count in factors:
        base, exponent = factor.as_base_exp()
        counts[base if exponent == -1 else factor] += -count if exponent == -1 else count

    outside = signed = inside = sympy.S.One
    for factor, count in counts.items():
        if factor.is_positive or factor.is_negative:
            outside *= abs(factor) ** sympy.Rational(-count, 2)
            inside *= sympy.sign(factor) ** count
        else:
            outside *= factor ** -(count // 2)
            signed *= factor ** (count // 2 % 2)
            inside *= factor ** (count % 2)
    return outside * sympy.sign(ring(signed).to_sympy()) / sympy.sqrt(ring(inside).to_sympy())


def over_common_root(polynomial: Polynomial) -> Polynomial:
    """Bring terms in 1/sqrt(v), 1/v, ... over one power of the sum v, in lowest terms, if that is no longer.

    >>> from expansions.algebra.ring import Ring
    >>> ring, a = Ring(), sympy.Symbol("a")
    >>> root = ring(1 / sympy.sqrt(a + 2))
    >>> over_common_root(root**3 * a + root)
    (2*a + 2)/(a + 2)**(3/2)
    """
    ring = polynomial.ring
    for index, (base, unit) in enumerate(list(ring.generators)):
        if base.is_Add and unit == Fraction(-1, 2):
            square, parts = ring(base), polynomial.split(index)
            root = Polynomial(ring, ring.context.gen(index))
            combined = sum(root**odd * _lowest_terms(parts[odd::2], square, root) for odd in (0, 1))
            polynomial = min(combined, polynomial, key=len)
    return polynomial


def _lowest_terms(parts: list[Polynomial], square: Polynomial, root: Polynomial) -> Polynomial:
    """The sum of parts[k]/square**k, where root**2 is 1/square."""
    numerator, power = square.ring.zero, max(len(parts) - 1, 0)
    for part in parts:
        numerator = numerator * square + part
    while power:
        quotient, remainder = divmod(numerator.raw, square.raw)
        if not remainder.is_zero():
            break
        numerator, power = Polynomial(square.ring, quotient), power - 1
    return numerator * root ** (2 * power)

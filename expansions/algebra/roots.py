"""Exact quantities with roots and denominators: whether they vanish, their square roots, their lowest terms."""

from collections import Counter

import sympy
from sympy.core.evalf import PrecisionExhausted

from expansions.algebra.ring import Polynomial


def vanishes(value: sympy.Expr) -> bool:
    """Whether an expression is identically zero, judged at one point of no significance."""
    symbols = sorted(value.free_symbols, key=str)
    point = {s: sympy.Rational(sympy.prime(30 + i), sympy.prime(60 + 3 * i)) for i, s in enumerate(symbols)}
    for part in sympy.postorder_traversal(value):
        if isinstance(part, sympy.exp | sympy.sinh | sympy.cosh | sympy.gamma):
            size = abs(part.args[0].evalf(subs=point))
            if size.is_Number and size > 1e6:  # a tower, whose digits could never be computed
                return False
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
    counts: Counter[sympy.Expr] = Counter()
    for factor, count in lowest_terms(square).factors():
        base, exponent = factor.as_base_exp()
        counts[base if exponent == -1 else factor] += -count if exponent == -1 else count

    outside = signed = inside = sympy.S.One
    for factor, count in counts.items():
        if factor.is_positive or factor.is_negative:
            sign = 1 if factor.is_positive else -1
            outside *= (sign * factor) ** sympy.Rational(-count, 2)
            inside *= sign ** (count % 2)
        else:
            outside *= factor ** -(count // 2)
            signed *= factor ** (count // 2 % 2)
            inside *= factor ** (count % 2)
    return outside * sympy.sign(square.ring(signed).to_sympy()) / sympy.sqrt(square.ring(inside).to_sympy())


def lowest_terms(polynomial: Polynomial, *, only_if_shorter: bool = False) -> Polynomial:
    """Bring terms that are divided by powers of a sum, or of its square root, over one power, and cancel.

    >>> from expansions.algebra.ring import Ring
    >>> ring, a = Ring(), sympy.Symbol("a")
    >>> root = ring(1 / sympy.sqrt(a + 2))
    >>> lowest_terms(root**3 * a + root)
    (2*a + 2)/(a + 2)**(3/2)
    """
    ring = polynomial.ring
    for index, (base, unit) in reversed(list(enumerate(ring.generators))):
        if base.is_Add and unit < 0 and len(parts := polynomial.split(index)) > 1:
            divisor, root, step = ring(base), ring.generator(index), unit.denominator
            combined = sum(
                root**k * _over_one_power(parts[k::step], divisor, root**step) for k in range(step)
            )
            polynomial = min(combined, polynomial, key=len) if only_if_shorter else combined
    return polynomial


def factored(polynomial: Polynomial) -> sympy.Expr:
    """As a product of irreducible factors, over a common denominator."""
    return sympy.Mul(*(factor**count for factor, count in lowest_terms(polynomial).factors()))


def _over_one_power(parts: list[Polynomial], divisor: Polynomial, inverse: Polynomial) -> Polynomial:
    """The sum of parts[k]/divisor**k."""
    numerator, power = divisor.ring.zero, max(len(parts) - 1, 0)
    for part in parts:
        numerator = numerator * divisor + part
    while power:
        quotient, remainder = divmod(numerator.raw, divisor.raw)
        if not remainder.is_zero():
            break
        numerator, power = Polynomial(divisor.ring, quotient), power - 1
    return numerator * inverse**power

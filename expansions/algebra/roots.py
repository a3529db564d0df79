"""Deciding whether an exact quantity vanishes, and taking its square root."""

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
    outside, inside = sympy.S.One, sympy.S.One
    for factor, count in square.factors():
        if factor.is_positive or factor.is_negative:
            outside *= abs(factor) ** sympy.Rational(-count, 2)
            inside *= sympy.sign(factor) ** count
        else:
            base, exponent = factor.as_base_exp()
            outside *= (sympy.sign(base if exponent == -1 else factor) / factor) ** (count // 2)
            inside *= factor ** (count % 2)
    return outside / sympy.sqrt(square.ring(inside).to_sympy())

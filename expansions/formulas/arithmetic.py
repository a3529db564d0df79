"""The operations that a formula may ask for, each refused if its result would be too large.

sympy evaluates as it builds, so the cost of a power is judged before the power is made, and every result is
vetted before it becomes an operand.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

import sympy as sp

MAX_DIGITS = 1_000  # of any number in a formula
MAX_EXPONENT = 1_000  # of any power in a formula

TOO_LARGE = f"a number here would have more than {MAX_DIGITS:,} digits, which is the limit"
_COUNTLESS = 10**15


def number(text: str) -> sp.Rational:
    """The exact value of a decimal."""
    mantissa, _, exponent = text.lower().partition("e")
    if len(mantissa) > MAX_DIGITS or abs(float(exponent or 0)) > MAX_DIGITS:
        raise ValueError(TOO_LARGE)
    return vetted(sp.Rational(Fraction(mantissa) * Fraction(10) ** int(float(exponent or 0))))


def power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    """base^exponent."""
    vet_power(base, exponent)
    return vetted(base**exponent)


def total(terms: list[sp.Expr]) -> sp.Expr:
    """The sum of the terms."""
    return _in_pairs(sp.Add, terms)


def product(factors: list[sp.Expr]) -> sp.Expr:
    """The product of the factors."""
    return _in_pairs(sp.Mul, factors)


def expanded_terms(expression: sp.Expr) -> int:
    """A bound on the number of terms that multiplying out would make, inside functions too."""
    counts = [expanded_terms(part) for part in expression.args]
    if expression.is_Add:
        return sum(counts)
    if expression.is_Mul:
        return min(math.prod(counts), _COUNTLESS)
    if expression.is_Pow:
        constant = expression.exp.as_coeff_Add()[0]
        whole = int(abs(constant)) + (not expression.exp.is_Integer)
        return min(math.comb(whole + counts[0] - 1, min(whole, counts[0] - 1, 64)) * counts[1], _COUNTLESS)
    return max(counts, default=1)


def _in_pairs(operation: Callable[..., sp.Expr], operands: list[sp.Expr]) -> sp.Expr:
    # Halving vets every partial result, and does not take quadratic time as a running total would.
    if len(operands) == 1:
        return operands[0]
    half = len(operands) // 2
    return vetted(operation(_in_pairs(operation, operands[:half]), _in_pairs(operation, operands[half:])))


@lru_cache(maxsize=4096)
def vetted(expression: sp.Expr) -> sp.Expr:
    """The expression itself, if all its constants are real, finite and of moderate size."""
    for part in expression.args:
        vetted(part)
    if expression.is_Pow:
        vet_power(*expression.args)
    if expression.is_Rational:
        if _digits(expression) > MAX_DIGITS:
            raise ValueError(TOO_LARGE)
    elif expression.is_number:
        _vet_constant(expression.evalf(15))
    return expression


def _vet_constant(value: sp.Expr) -> None:
    if not value.is_finite:
        raise ValueError("this divides by zero, or has no finite value")
    if not value.is_Number:
        raise ValueError("this is not a real number")
    if value and abs(sp.log(abs(value))) > MAX_DIGITS * math.log(10):
        raise ValueError(TOO_LARGE)


def vet_power(base: sp.Expr, exponent: sp.Expr) -> None:
    """Refuse a power that would be too large, before it is made."""
    constant = exponent.as_coeff_Add()[0]
    if abs(constant) > MAX_EXPONENT:
        raise ValueError(f"an exponent here is beyond {MAX_EXPONENT:,}, which is the limit")
    # To take the power p/q of a number, sympy may raise its prime factors to the power p.
    if constant.is_Rational and _digits(base) * max(abs(constant.p), constant.q) > MAX_DIGITS:
        advice = "" if constant.is_Integer else "; write the exponent as a simpler fraction, such as 1/3"
        raise ValueError(TOO_LARGE + advice)


def _digits(expression: sp.Expr) -> float:
    """The digits of the numbers that a power of the expression would multiply out."""
    if expression.is_Rational:
        return math.log10(max(abs(expression.p), expression.q))
    if expression.is_Mul:
        return sum(map(_digits, expression.args))
    return _digits(expression.base) if expression.is_Pow else 0

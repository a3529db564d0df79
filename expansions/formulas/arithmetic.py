"""The operations that a formula may ask for, each refused if its result would be too large.

sympy evaluates as it builds, so the cost of a power is judged before the power is made, and every result is
vetted before it becomes an operand.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

import sympy as sp
from sympy.core.evalf import PrecisionExhausted

from expansions.limits import MAX_CONSTANT_NESTING, MAX_DIGITS, MAX_EXPONENT, MAX_INNER_TERMS

TOO_LARGE = f"a number here would have more than {MAX_DIGITS:,} digits, which is the limit"
_HIGHEST_COUNT = 10**15


def number(text: str) -> sp.Expr:
    """The exact value of a decimal."""
    mantissa, _, exponent = text.lower().partition("e")
    if len(mantissa) > MAX_DIGITS or abs(float(exponent or 0)) > MAX_DIGITS:
        raise ValueError(TOO_LARGE)
    return vetted(sp.Rational(Fraction(mantissa) * Fraction(10) ** int(float(exponent or 0))))


def power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    """base^exponent."""
    vet_power(base, exponent)
    if not exponent.is_Rational:  # sympy may look at the imaginary part of either
        vet_inner(base)
        vet_inner(exponent)
    if not exponent.is_Integer:  # to merge two powers, sympy looks at the inner one's real part
        for factor in sp.Mul.make_args(base):
            inner, count = factor.as_base_exp()
            if count != 1 and (count != -1 or inner.has(sp.Function)):
                vet_inner(count if inner is sp.E else inner)
    return vetted(base**exponent)


def total(terms: list[sp.Expr]) -> sp.Expr:
    """The sum of the terms."""
    return _in_pairs(sp.Add, terms)


def product(factors: list[sp.Expr]) -> sp.Expr:
    """The product of the factors."""
    return _in_pairs(sp.Mul, factors)


def expanded_terms(expression: sp.Basic) -> int:
    """A bound on the number of terms that multiplying out would make, inside functions too.

    >>> expanded_terms(sp.Add(*sp.symbols("a b c")) ** 2)
    6
    """
    counts = [expanded_terms(part) for part in expression.args]
    if expression.is_Add:
        return sum(counts)
    if expression.is_Mul:
        return min(math.prod(counts), _HIGHEST_COUNT)
    if isinstance(expression, sp.Pow):
        constant = expression.exp.as_coeff_Add()[0]
        whole = int(abs(constant)) + (not expression.exp.is_Integer)
        return min(_power_terms(counts[0], whole) * counts[1], _HIGHEST_COUNT)
    return max(counts, default=1)


def vet_inner(expression: sp.Expr) -> None:
    """Refuse an operand that sympy would take too long to split into real and imaginary parts."""
    if _complex_terms(expression) > MAX_INNER_TERMS:
        raise ValueError(f"multiplied out, what is inside this passes the limit of {MAX_INNER_TERMS} terms")


def _complex_terms(expression: sp.Basic) -> int:
    if expression.is_number or not expression.args:
        return 1 if expression.is_number else 2
    counts = [_complex_terms(part) for part in expression.args]
    if isinstance(expression, sp.Pow) and expression.exp.is_Integer:
        return _power_terms(counts[0], abs(int(expression.exp)))
    if expression.is_Add:
        return sum(counts)
    return min(math.prod(counts) * (1 if expression.is_Mul else 4), _HIGHEST_COUNT)


def _power_terms(terms: int, exponent: int) -> int:
    return min(math.comb(exponent + terms - 1, min(exponent, terms - 1, 64)), _HIGHEST_COUNT)


@lru_cache(maxsize=4096)
def nesting(expression: sp.Expr, kind: type | tuple[type, ...]) -> int:
    """How many operations of this kind stand inside one another."""
    own = bool(expression.args) and isinstance(expression, kind)
    return own + max((nesting(part, kind) for part in expression.args), default=0)


@lru_cache(maxsize=4096)
def size(expression: sp.Basic) -> int:
    """The number of nodes in its tree."""
    return 1 + sum(map(size, expression.args))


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
    if not isinstance(expression, sp.Expr):  # a condition
        return expression
    if isinstance(expression, sp.Pow):
        vet_power(*expression.args)
    if expression.is_Rational:
        if _digits(expression) > MAX_DIGITS:
            raise ValueError(TOO_LARGE)
    elif expression.is_number:
        if nesting(expression, sp.Basic) > MAX_CONSTANT_NESTING:
            raise ValueError(f"a constant here is nested more than {MAX_CONSTANT_NESTING} deep, the limit")
        try:
            _vet_constant(expression.evalf(50))
        except PrecisionExhausted:  # as for the floor of a huge number
            raise ValueError("the value of this constant cannot be found") from None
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
    if isinstance(constant, sp.Rational) and _digits(base) * max(abs(constant.p), constant.q) > MAX_DIGITS:
        advice = "" if constant.is_Integer else "; write the exponent as a simpler fraction, such as 1/3"
        raise ValueError(TOO_LARGE + advice)


def _digits(expression: sp.Expr) -> float:
    """The digits of the numbers that a power of the expression would multiply out."""
    if isinstance(expression, sp.Rational):
        return math.log10(max(abs(expression.p), expression.q))
    if isinstance(expression, sp.Mul):
        return sum(map(_digits, expression.args))
    return _digits(expression.base) if isinstance(expression, sp.Pow) else 0

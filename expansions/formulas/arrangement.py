"""The order in which a formula's terms and factors are written."""

import re
from functools import lru_cache
from math import inf
from typing import Any, NamedTuple

import sympy as sp

from expansions.algebra.traversal import arguments_of

Factor = tuple[sp.Expr, sp.Expr]
"""A base and its exponent."""


class OrderedSum(sp.Expr):
    """A sum for printing. Its terms keep their order, and sympy does not multiply a number into it.

    >>> x = sp.Symbol("x")
    >>> (OrderedSum(x, 1) / 6).args
    (1/6, OrderedSum(x, 1))
    """

    is_commutative = True

    def __new__(cls, *terms: sp.Expr | int) -> sp.Expr:  # type: ignore[misc]  # one term is no sum
        present = [sp.sympify(term) for term in terms if term != 0]
        return super().__new__(cls, *present) if present[1:] else sp.Add(*present)


class Quotient(NamedTuple):
    """A term as it is written: its sign, and the factors above and below the line."""

    negative: bool
    above: list[Factor]
    below: list[Factor]


def is_sum(expression: sp.Basic) -> bool:
    """Whether it is a sum of either kind."""
    return isinstance(expression, sp.Add | OrderedSum)


def is_argument(expression: sp.Basic) -> bool:
    """Whether it is x, or one of x1, x2, ..."""
    return isinstance(expression, sp.Symbol) and bool(re.fullmatch(r"x\d*", expression.name))


def terms_of(total: sp.Expr) -> list[sp.Expr]:
    """The terms, by falling powers of n, then of x, then of the other symbols in alphabetical order.

    >>> x, n, a = sp.symbols("x n a")
    >>> terms_of(a / n + a**2 * x + x**3), terms_of(1 - a**2)
    ([x**3, a**2*x, a/n], [1, -a**2])
    """
    if not isinstance(total, sp.Add):
        return list(arguments_of(total)) if is_sum(total) else [total]
    terms = sorted(arguments_of(total), key=_place_of_term)
    signs = [term.as_coeff_Mul()[0].is_negative for term in terms[:3]]
    if signs == [True, False] and _place_of_term(terms[0])[0] == _place_of_term(terms[1])[0]:
        terms.reverse()
    return terms


def quotient_of(term: sp.Expr) -> Quotient:
    """The factors: numbers, symbols and sums of them, and last whatever is in x.

    >>> x, z = sp.symbols("x z")
    >>> quotient_of(-x * z**2 / 6)
    Quotient(negative=True, above=[(z, 2), (x, 1)], below=[(6, 1)])
    """
    number, factors = _split(term)
    size = abs(number).as_numer_denom() if number.is_Rational else (abs(number), sp.S.One)
    numbers: list[list[Factor]] = [[] if part is sp.S.One else [(part, sp.S.One)] for part in size]
    above, below = numbers
    for base, exponent in sorted(factors, key=lambda factor: _place_of_factor(factor[0])):
        if exponent.is_Number and exponent.is_negative:
            is_size = isinstance(base, sp.Symbol) and base.name == "n"
            below.insert(sum(b.is_number for b, _ in below) if is_size else len(below), (base, -exponent))
        else:
            above.append((base, exponent))
    return _with_fewer_signs(Quotient(bool(number.is_extended_negative), above, below))


def _with_fewer_signs(term: Quotient) -> Quotient:
    """p*(1 - p) for -p*(p - 1)."""
    for i, (base, exponent) in enumerate(term.above):
        if base.is_Add and len(base.args) == 2 and exponent is sp.S.One:
            signs = sum(bool(_split(part)[0].is_negative) for part in arguments_of(base))
            if signs + term.negative > 1:
                term.above[i] = (-base, exponent)
                return term._replace(negative=not term.negative)
    return term


def _split(term: sp.Expr) -> tuple[sp.Expr, list[Factor]]:
    first, *rest = factors = arguments_of(term) if term.is_Mul else (term,)
    number, others = (first, rest) if first.is_Number else (sp.S.One, factors)
    return number, [(f.base, f.exp) if isinstance(f, sp.Pow) else (f, sp.S.One) for f in others]


def _place_of_term(term: sp.Expr) -> tuple[Any, ...]:
    of_n, of_x, powers = -inf if type(term).__name__ in ("O", "Order") else 0.0, 0.0, []
    for base, exponent in _split(term)[1]:
        place = _place_of_factor(base)
        degree = exponent.p / exponent.q if isinstance(exponent, sp.Rational) else 1.0
        if place[-1] == ("n",):
            of_n = degree
        elif place[:2] == (True, _SYMBOL):
            of_x += degree
        powers.append((place[1] != _SYMBOL, not place[0], place, -degree))
    return (-of_n, -of_x), [*sorted(powers), (2,)]


_NUMBER, _SYMBOL, _FUNCTION, _SUM = range(4)


@lru_cache(maxsize=4096)
def _place_of_factor(base: sp.Expr) -> tuple[bool, int, int, tuple[str | int, ...]]:
    """Whether it is in x, its kind, its number of terms, and its name, in which 10 comes after 9."""
    if is_sum(base):
        in_x = any(_place_of_factor(f)[0] for term in arguments_of(base)[:8] for f, _ in _split(term)[1])
        return in_x, _SUM, len(base.args), ()
    name = base.name if isinstance(base, sp.Symbol) else str(base) if base.is_Atom else base.func.__name__
    parts = tuple(int(p) if i % 2 else p for i, p in enumerate(re.split(r"([0-9]{1,9})", name)))
    if isinstance(base, sp.Symbol):
        return is_argument(base), _SYMBOL, 0, parts
    is_first = base.is_Atom or name == "phi"
    return any(map(is_argument, base.args)), _NUMBER if is_first else _FUNCTION, 0, parts

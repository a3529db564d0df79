"""Conversion between a polynomial's terms and a sympy expression.

sympy's own constructors spend most of their time finding out that there is nothing to simplify. Here that is
known, so terms are put straight into sympy's canonical order: the result equals what sympy would build.
That takes sympy's private `_from_args`; a test keeps such calls to this file.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cache, cmp_to_key
from itertools import compress
from math import lcm

import sympy
from flint import fmpq

Power = tuple[sympy.Expr, Fraction]
_Monomial = tuple[tuple[int, int], ...]  # (position of a base, exponent over the common denominator)

_canonical = cmp_to_key(sympy.Basic.compare)


@contextmanager
def merging_roots() -> Iterator[None]:
    """Explain the failure of sympy 1.14 on the root of a long number that has two nearly equal factors."""
    try:
        yield
    except ValueError as error:
        if "is not a prime factor of" not in str(error):
            raise
        raise ValueError(
            "the root of a number this long cannot be simplified; use fewer digits, or a symbol in its place"
        ) from None


def split_powers(factor: sympy.Expr) -> list[Power]:
    """Write a factor as a product of rational powers: exp(2*a + 1/2) is exp(a)**2 * E**(1/2).

    >>> split_powers(sympy.exp(2 * sympy.Symbol("a")))
    [(exp(a), Fraction(2, 1))]
    """
    base, exponent = factor.as_base_exp()
    parts = (part.as_coeff_Mul(rational=True) for part in sympy.Add.make_args(sympy.expand_mul(exponent)))
    return [(base**rest, Fraction(*map(int, multiple.as_numer_denom()))) for multiple, rest in parts]


@merging_roots()
def build_expression(terms: Iterable[tuple[Sequence[int], fmpq]], generators: Sequence[Power]) -> sympy.Expr:
    """Sum FLINT's terms. Factors other than powers of symbols, such as square roots, are collected."""
    bases = list(dict.fromkeys(base for base, _ in generators))
    places = {base: i for i, base in enumerate(bases)}
    denominator = lcm(*(unit.denominator for _, unit in generators))
    steps = [(places[base], unit.numerator * denominator // unit.denominator) for base, unit in generators]
    is_symbol = [base.is_Symbol for base in bases]
    signs = {i for i, base in enumerate(bases) if isinstance(base, sympy.sign)}

    groups: dict[_Monomial, dict[_Monomial, fmpq | int]] = defaultdict(lambda: defaultdict(int))
    for exponents, coefficient in terms:
        merged: dict[int, int] = defaultdict(int)
        for (i, step), exponent in zip(compress(steps, exponents), filter(None, exponents), strict=True):
            merged[i] += step * int(exponent)
        for i in signs:
            merged[i] %= 2 * denominator
        powers = sorted(item for item in merged.items() if item[1])
        outer = tuple(item for item in powers if not is_symbol[item[0]])
        groups[outer][tuple(item for item in powers if is_symbol[item[0]])] += coefficient

    @cache
    def power(item: tuple[int, int]) -> sympy.Expr:
        return bases[item[0]] ** sympy.Rational(item[1], denominator)

    return sympy.Add(*(sympy.Mul(*map(power, outer), _sum(inner, power)) for outer, inner in groups.items()))


def _sum(terms: dict[_Monomial, fmpq | int], power: Callable[[tuple[int, int]], sympy.Expr]) -> sympy.Expr:
    """Add distinct monomials in symbols."""
    items = sorted({item for monomial in terms for item in monomial}, key=lambda i: _canonical(power(i)))
    rank = {item: position for position, item in enumerate(items)}
    factors = [power(item) for item in items]
    constant = as_rational(terms.pop((), 0))
    singles, products = [], []
    for monomial, coefficient in terms.items():
        ranks = sorted(rank[item] for item in monomial)
        arguments = [factors[position] for position in ranks]
        if coefficient == 1 and len(ranks) == 1:
            singles.append(arguments[0])
        elif coefficient == 1:
            products.append(((len(ranks), 1, ranks), arguments))
        elif coefficient:
            number = as_rational(coefficient)
            key = (len(ranks) + 1, 0, [_NUMBER_RANK[type(number)], number.p, number.q, *ranks])
            products.append((key, [number, *arguments]))
    products.sort(key=lambda product: product[0])
    return sympy.Add._from_args(
        ([constant] if constant else [])
        + sorted(singles, key=_canonical)
        + [sympy.Mul._from_args(arguments, is_commutative=True) for _, arguments in products],
        is_commutative=True,
    )


def as_rational(number: fmpq | int) -> sympy.Rational:
    """One of FLINT's numbers, in sympy."""
    return sympy.Rational(int(number.numerator), int(number.denominator))


_NUMBER_RANK = {
    type(number): position
    for position, number in enumerate(sorted(map(sympy.Rational, ("1/2", "1/3", -1, 2)), key=_canonical))
}

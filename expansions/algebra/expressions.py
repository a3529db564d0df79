"""Conversion between a polynomial's terms and a sympy expression.

sympy's own constructors spend most of their time finding out that there is nothing to simplify. Here that is
known, so terms are put straight into sympy's canonical order: the result equals what sympy would build.
That takes sympy's private `_from_args`; a test keeps such calls to this file.
"""

import gc
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cache, cmp_to_key, lru_cache
from itertools import chain
from math import lcm
from operator import itemgetter

import sympy
from flint import fmpq, fmpq_mpoly

Power = tuple[sympy.Expr, Fraction]
_Monomial = tuple[str, ...]  # the names of its factors

_canonical = cmp_to_key(sympy.Basic.compare)
_factor_order = cmp_to_key(lru_cache(maxsize=2**16)(sympy.Basic.compare))  # the same few powers recur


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


@contextmanager
def _without_collection() -> Iterator[None]:
    """Searching for garbage takes half the time of making many objects, none of which is garbage."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@merging_roots()
@_without_collection()
def build_expression(polynomial: fmpq_mpoly, generators: Sequence[Power]) -> sympy.Expr:
    """Sum FLINT's terms. Factors other than powers of symbols, such as square roots, are collected."""
    present = {i: generators[i] for i, degree in enumerate(polynomial.degrees()) if degree > 0}
    bases = [base for base, _ in present.values()]
    powers = _Powers(polynomial.context().names(), present)
    groups: dict[_Monomial, dict[_Monomial, fmpq]] = defaultdict(dict)
    if all(base.is_Symbol for base in bases) and len(set(bases)) == len(bases):  # nothing can merge
        groups[()] = dict(zip(_monomials(polynomial), polynomial.coeffs(), strict=True))
    else:
        for monomial, coefficient in zip(_monomials(polynomial), polynomial.coeffs(), strict=True):
            outer, inner = powers.merged(monomial)
            group = groups[outer]
            group[inner] = group[inner] + coefficient if inner in group else coefficient
    sums = {outer: _sum(inner, powers.value) for outer, inner in groups.items()}
    if list(sums) == [()]:
        return sums[()]
    return sympy.Add(*(sympy.Mul(*map(powers.value, outer), total) for outer, total in sums.items()))


@_without_collection()
def sum_by_monomials(terms: Iterable[tuple[sympy.Expr, sympy.Expr]]) -> sympy.Expr:
    """The sum of monomial * coefficient, for distinct monomials in symbols that no coefficient holds.

    >>> a, x = sympy.symbols("a x")
    >>> sum_by_monomials([(x, a + 1), (x**2, 2 * a)]) == x * (a + 1) + 2 * a * x**2
    True
    """
    constants: list[sympy.Expr] = []
    products = []
    for monomial, coefficient in terms:
        if monomial is sympy.S.One:
            constants += sympy.Add.make_args(coefficient)
        elif coefficient.is_Add:
            factors = sorted([coefficient, *sympy.Mul.make_args(monomial)], key=_canonical)
            products.append(sympy.Mul._from_args(factors, True))
        else:
            products.append(coefficient * monomial)
    number = [part for part in constants if part.is_Number and part]
    rest = sorted([*products, *(part for part in constants if not part.is_Number)], key=_canonical)
    return sympy.Add._from_args([*number, *(part for part in rest if part is not sympy.S.Zero)], True)


def _monomials(polynomial: fmpq_mpoly) -> Iterator[_Monomial]:
    """Each term's factors, from FLINT's text. Its tuples of exponents, nearly all zeros, take far longer."""
    for term in str(polynomial).replace(" - ", " + ").lstrip("-").split(" + ") if polynomial else ():
        factors = term.split("*")
        yield tuple(factors[1:] if term[0].isdigit() else factors)


class _Powers:
    """The factors of monomials, by name: FLINT's own, such as "g3^2", and those that merging makes."""

    def __init__(self, names: Sequence[str], generators: Mapping[int, Power]) -> None:
        self._bases = list(dict.fromkeys(base for base, _ in generators.values()))
        self._denominator = lcm(*(unit.denominator for _, unit in generators.values()))
        self._steps = {
            names[i]: (self._bases.index(base), int(unit * self._denominator))
            for i, (base, unit) in generators.items()
        }
        self._steps |= {f"b{i}": (i, 1) for i in range(len(self._bases))}
        self._is_symbol = [base.is_Symbol for base in self._bases]
        self._signs = [i for i, base in enumerate(self._bases) if isinstance(base, sympy.sign)]
        self._read, self.value = cache(self._base_and_exponent), cache(self._value)

    def merged(self, monomial: _Monomial) -> tuple[_Monomial, _Monomial]:
        """With one factor for each base: those that are not powers of symbols, and those that are."""
        exponents: dict[int, int] = defaultdict(int)
        for i, exponent in map(self._read, monomial):
            exponents[i] += exponent
        for i in self._signs:
            exponents[i] %= 2 * self._denominator
        parts: tuple[list[str], list[str]] = [], []
        for i, exponent in sorted(exponents.items()):
            if exponent:
                parts[self._is_symbol[i]].append(f"b{i}^{exponent}")
        return tuple(parts[0]), tuple(parts[1])

    def _base_and_exponent(self, factor: str) -> tuple[int, int]:
        name, _, exponent = factor.partition("^")
        i, step = self._steps[name]
        return i, step * int(exponent or 1)

    def _value(self, factor: str) -> sympy.Expr:
        i, exponent = self._read(factor)
        return self._bases[i] ** sympy.Rational(exponent, self._denominator)


def _sum(terms: dict[_Monomial, fmpq], power: Callable[[str], sympy.Expr]) -> sympy.Expr:
    """Add distinct monomials in symbols."""
    items = sorted(set(chain.from_iterable(terms)), key=lambda item: _factor_order(power(item)))
    rank = {item: position for position, item in enumerate(items)}.__getitem__
    factor = [power(item) for item in items].__getitem__
    constant = as_rational(terms.pop((), 0))
    singles, products = [], []
    for monomial, coefficient in terms.items():
        ranks, number = sorted(map(rank, monomial)), as_rational(coefficient)
        if number is not sympy.S.One and number is not sympy.S.Zero:
            key = (len(ranks) + 1, 0, _NUMBER_RANK[type(number)], number.p, number.q, ranks)
            products.append((key, (number, *map(factor, ranks))))
        elif number and len(ranks) > 1:
            products.append(((len(ranks), 1, 0, 0, 0, ranks), tuple(map(factor, ranks))))
        elif number:
            singles.append(factor(ranks[0]))
    products.sort(key=itemgetter(0))
    return sympy.Add._from_args(
        ([constant] if constant else [])
        + sorted(singles, key=_canonical)
        + [sympy.Mul._from_args(arguments, True) for _, arguments in products],
        is_commutative=True,
    )


def as_rational(number: fmpq | int) -> sympy.Rational:
    """One of FLINT's numbers, in sympy."""
    return sympy.Rational.from_coprime_ints(int(number.numerator), int(number.denominator))


_NUMBER_RANK = {
    type(number): position
    for position, number in enumerate(sorted(map(sympy.Rational, ("1/2", "1/3", -1, 2)), key=_canonical))
}

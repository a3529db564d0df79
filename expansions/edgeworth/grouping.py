"""A term as papers print it: by cumulants, each with its polynomial in x; or by Hermite polynomials."""

from collections import defaultdict
from collections.abc import Iterator
from math import factorial, gcd, lcm

import sympy

from expansions.algebra.ring import Ring
from expansions.algebra.symbols import x
from expansions.algebra.traversal import arguments_of, is_larger
from expansions.formulas.arrangement import OrderedSum, terms_of

_LARGEST_MULTIPLIED = 400  # nodes of a coefficient that is a product of sums

Factors = tuple[sympy.Expr, ...]
Table = dict[Factors, dict[int, sympy.Expr]]
"""For each product of parameters, the number that goes with each power of x."""


def by_cumulants(term: sympy.Expr) -> sympy.Expr:
    """Products of parameters that have the same polynomial, but for a number, share it.

    Only a number and a power of x are taken out of a polynomial: no paper splits x^4 + 2x^2 - 3.

    >>> from expansions.formulas.writing import Text
    >>> a, b = sympy.symbols("a b")
    >>> Text().write(by_cumulants((a / 2 + b) * x**3 - (3 * a / 2 + 3 * b + 1) * x))
    '(a + 2*b)*x*(x^2 - 3)/2 - x'
    """
    if term.has(sympy.Float):
        return term
    shared: dict[tuple[tuple[int, sympy.Expr], ...], list[sympy.Expr]] = defaultdict(list)
    for factors, numbers in _table(term).items():
        if degrees := sorted((k for k in numbers if numbers[k]), reverse=True):
            content = _content([numbers[k] for k in degrees])
            shared[tuple((k, numbers[k] / content) for k in degrees)].append(sympy.Mul(content, *factors))
    groups = []
    for polynomial, multiples in shared.items():
        coefficient, highest, lowest = sympy.Add(*multiples), polynomial[0][0], polynomial[-1][0]
        rest = OrderedSum(*(_monomial(number, k - lowest) for k, number in polynomial))
        groups.append(
            ((coefficient.is_Rational, highest), _with_content_outside(coefficient) * x**lowest * rest)
        )
    return OrderedSum(*(group for _, group in sorted(groups, key=lambda item: item[0])))


def by_hermite_polynomials(term: sympy.Expr) -> sympy.Expr:
    """The term as a sum of He_k(x), each with its coefficient.

    >>> from expansions.formulas.writing import Text
    >>> Text().write(by_hermite_polynomials(x**2 / 3 + sympy.Rational(1, 6)))
    '1/2 + He_2(x)/3'
    """
    parts: dict[int, list[sympy.Expr]] = defaultdict(list)
    for factors, numbers in _table(term).items():
        totals: dict[int, sympy.Expr] = defaultdict(lambda: sympy.S.Zero)
        for k, number in numbers.items():
            for j in range(k // 2 + 1):  # the ways to choose j pairs from k
                totals[k - 2 * j] += number * (factorial(k) // (factorial(k - 2 * j) * factorial(j) * 2**j))
        for k, total in totals.items():
            parts[k].append(sympy.Mul(total, *factors))
    basis = {k: sympy.Function(f"He_{k}")(x) if k else 1 for k in sorted(parts)}
    return OrderedSum(*(_with_content_outside(sympy.Add(*parts[k])) * basis[k] for k in basis))


def with_common_factors(series: sympy.Expr) -> sympy.Expr:
    """A series in n, with what the terms of each short sum share taken outside it.

    >>> a, n = sympy.symbols("a n")
    >>> with_common_factors((a / 4 + 3) / n)
    (a + 12)/(4*n)
    """

    def cleared(factor: sympy.Expr) -> tuple[sympy.Expr, ...]:
        is_short_sum = factor.is_Add and not is_larger(factor, _LARGEST_MULTIPLIED)
        return (
            sympy.Mul.make_args(sympy.factor_terms(factor, clear=True, sign=False))
            if is_short_sum
            else (factor,)
        )

    terms = map(sympy.Mul.make_args, sympy.Add.make_args(series))
    return sympy.Add(*(sympy.Mul(*(part for f in factors for part in cleared(f))) for factors in terms))


def has_nested_sum(expression: sympy.Expr) -> bool:
    """Whether a sum stands in a denominator or under a root, so that multiplying out would not shorten it.

    >>> has_nested_sum(1 / sympy.sqrt(x + 2)), has_nested_sum((x + 2) ** 2 / x)
    (True, False)
    """
    if isinstance(expression, sympy.Pow) and expression.base.is_Add:
        return not (expression.exp.is_Integer and expression.exp > 0) or has_nested_sum(expression.base)
    return (expression.is_Add or expression.is_Mul) and any(map(has_nested_sum, arguments_of(expression)))


def _table(term: sympy.Expr) -> Table:
    table: Table = defaultdict(lambda: defaultdict(lambda: sympy.S.Zero))
    for part in sympy.Add.make_args(term):
        factors = sympy.Mul.make_args(part)
        degree = sum(int(f.as_base_exp()[1]) for f in factors if f.as_base_exp()[0] == x)
        for monomial in multiplied_out(sympy.Mul(*(f for f in factors if f.as_base_exp()[0] != x))):
            first, *rest = sympy.Mul.make_args(monomial)
            number, others = (first, rest) if first.is_Number else (sympy.S.One, [first, *rest])
            table[tuple(others)][degree] += number
    return table


def multiplied_out(coefficient: sympy.Expr) -> Iterator[sympy.Expr]:
    """Its terms. A product that is long, or has a sum in a denominator or under a root, stays whole.

    >>> set(multiplied_out(x * (x + 1))) == {x, x**2}
    True
    """
    if coefficient.is_Add:
        for term in arguments_of(coefficient):
            yield from multiplied_out(term)
    elif not _is_short_product_of_sums(coefficient):
        yield coefficient
    else:
        for part in sympy.Add.make_args(Ring()(coefficient).to_sympy()):  # in which roots are collected
            factors = sympy.Mul.make_args(part)
            inner = next((f for f in factors if f.is_Add), sympy.S.One)
            outer = sympy.Mul(*(f for f in factors if f is not inner))
            yield from (outer * term for term in sympy.Add.make_args(inner))


def _is_short_product_of_sums(product: sympy.Expr) -> bool:
    has_sum = any(factor.as_base_exp()[0].is_Add for factor in sympy.Mul.make_args(product))
    return has_sum and not is_larger(product, _LARGEST_MULTIPLIED) and not has_nested_sum(product)


def _monomial(number: sympy.Expr, degree: int) -> sympy.Expr:
    return sympy.Mul(number, x**degree, evaluate=False) if degree else number  # far quicker than `*`


def _content(numbers: list[sympy.Expr]) -> sympy.Expr:
    """What leaves whole numbers with no common divisor, of which the first is positive."""
    exact = [number for number in numbers if isinstance(number, sympy.Rational)]
    if len(exact) < len(numbers):
        return sympy.S.One
    size = sympy.Rational(gcd(*(number.p for number in exact)), lcm(*(number.q for number in exact)))
    return -size if numbers[0] < 0 else size


def _with_content_outside(coefficient: sympy.Expr) -> sympy.Expr:
    if not coefficient.is_Add:
        return coefficient
    terms = terms_of(coefficient)
    shared = set.intersection(*(set(sympy.Mul.make_args(term.as_coeff_Mul()[1])) for term in terms))
    content = sympy.Mul(_content([term.as_coeff_Mul()[0] for term in terms]), *shared)
    return content * OrderedSum(*(term / content for term in terms))

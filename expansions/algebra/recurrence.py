"""Joint moments from joint cumulants and back, by one recurrence.

The moment generating function is M = exp(K), so M' = K' M in any variable. That is, a product's moment is
the sum, over the blocks of its factors that hold one fixed factor, of the block's cumulant times the moment
of the rest. The values may be numbers, polynomials or series, so this serves distributions, sums, statistics
and estimates alike. A product is an `Index`, or for speed a `Monomial`; in one variable that is the power.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from math import comb
from typing import Any, Protocol, Self, TypeVar

from expansions.algebra.forms import Monomial, error, exponents, monomial_of, powers_of
from expansions.algebra.indices import Index


class _Arithmetic(Protocol):
    def __add__(self, other: Any, /) -> Self: ...
    def __sub__(self, other: Any, /) -> Self: ...


Product = TypeVar("Product", Index, Monomial)
Value = TypeVar("Value", bound=_Arithmetic)
Dot = Callable[[Iterable[tuple[int, Value, Value]]], Value]
"""The sum of weight * a * b, as `Ring.dot` gives it."""


def sum_of_products(terms: Iterable[tuple[int, Any, Any]]) -> Any:
    """The `Dot` of any values that add and multiply."""
    return sum(a * b * weight for weight, a, b in terms)


def moments_from(
    cumulant: Callable[[Product], Value], dot: Dot[Value] = sum_of_products
) -> Callable[[Product], Value]:
    """The moments, given the cumulants.

    >>> poisson = moments_from(lambda index: 2)
    >>> [poisson((r,)) for r in range(5)]
    [1, 2, 6, 22, 94]
    """
    cumulant = cache(cumulant)

    def derived(product: Product) -> Value:
        if not any(product if isinstance(product, tuple) else [product]):
            return dot([]) + 1
        return cumulant(product) + dot(_lower_terms(product, cumulant, moment))

    moment: Callable[[Product], Value] = cache(derived)
    return moment


def cumulants_from(
    moment: Callable[[Product], Value],
    dot: Dot[Value] = sum_of_products,
    shorten: Callable[[Value], Value] = lambda value: value,
) -> Callable[[Product], Value]:
    """The cumulants, given the moments. `shorten` may rewrite each in fewer terms before it is used again.

    >>> from math import factorial
    >>> exponential = cumulants_from(lambda index: factorial(index[0]))
    >>> [exponential((r,)) for r in range(1, 5)]
    [1, 1, 2, 6]
    """
    moment = cache(moment)

    cumulant: Callable[[Product], Value] = cache(
        lambda product: shorten(moment(product) - dot(_lower_terms(product, cumulant, moment)))
    )
    return cumulant


def blocks(monomial: Monomial, largest: int) -> list[tuple[Monomial, int, int]]:
    """The ways to choose at most `largest` of a monomial's factors, one fixed factor among them.

    Each is (block, its size, the number of such choices).

    >>> [(powers_of(block, 2), ways) for block, _, ways in blocks(monomial_of((2, 1)), largest=2)]
    [((0, 1), 1), ((1, 1), 2)]
    """
    first = error(len(exponents(monomial)) - 1)
    found = [(first, 1, 1)]
    for i, count in enumerate(exponents(monomial - first)):
        if count:
            unit = error(i)
            found = [
                (block + k * unit, size + k, ways * comb(count, k))
                for block, size, ways in found
                for k in range(min(count, largest - size) + 1)
            ]
    return found


def _lower_terms(
    product: Product, cumulant: Callable[[Product], Value], moment: Callable[[Product], Value]
) -> Iterator[tuple[int, Value, Value]]:
    """The recurrence's terms, without the one whose block is the whole product."""
    for ways, block, rest in _splits(product):
        if of_rest := moment(rest):
            yield ways, cumulant(block), of_rest


def _splits(product: Product) -> list[tuple[int, Product, Product]]:
    if isinstance(product, tuple):
        size, splits = len(product), _splits(monomial_of(product))
        return [(ways, powers_of(block, size), powers_of(rest, size)) for ways, block, rest in splits]
    found = blocks(product, sum(exponents(product)) - 1)
    return [(ways, block, product - block) for block, _, ways in found if block != product]

"""Multi-indices: (2, 1) stands for the monomial X^2 Y, and for its moment or cumulant."""

import itertools
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from math import factorial, inf, prod

import numpy as np
import sympy as sp
from flint import fmpq

from expansions.algebra.arguments import whole_number
from expansions.algebra.ring import Polynomial, Ring
from expansions.limits import MAX_JOINT_MOMENTS, MAX_MOMENT_ORDER

Index = tuple[int, ...]
Indexed = Callable[[Index], Polynomial]
"""The moments, or the cumulants, of some variables."""


def as_index(index: int | Sequence[int]) -> Index:
    """Validate the order of a moment or cumulant, or the orders of a joint one.

    >>> as_index(3), as_index([2, 1])
    ((3,), (2, 1))
    """
    listed = index.tolist() if isinstance(index, np.ndarray) else index
    parts = listed if isinstance(listed, tuple | list | range) else (listed,)
    checked = tuple(whole_number(part, "the order of a moment or cumulant") for part in parts)
    if not any(checked):
        raise ValueError(f"the order of a moment or cumulant must be at least 1, but is {index}")
    if sum(checked) > MAX_MOMENT_ORDER:
        raise ValueError(f"the order is {sum(checked)}; the limit is {MAX_MOMENT_ORDER}")
    if prod(part + 1 for part in checked) > MAX_JOINT_MOMENTS:
        raise ValueError(f"the order {index} needs more than {MAX_JOINT_MOMENTS} joint moments, the limit")
    return checked


def indexed(letter: str, index: Index) -> sp.Symbol:
    """The symbol m3 for the index (3,), or m_2_1 for (2, 1).

    >>> indexed("m", (3,)), indexed("m", (2, 1))
    (m3, m_2_1)
    """
    return sp.Symbol(f"{letter}{index[0]}" if len(index) == 1 else "_".join(map(str, (letter, *index))))


def below(index: Index) -> Iterator[Index]:
    """Every index that is nowhere greater than this one, from zero upwards.

    >>> list(below((1, 1)))
    [(0, 0), (0, 1), (1, 0), (1, 1)]
    """
    return itertools.product(*(range(part + 1) for part in index))


def factorials_of(factors: Iterable[Hashable]) -> int:
    """The product of the factorials of how often each factor occurs, by which a Taylor term is divided.

    >>> factorials_of("xxxyy")
    12
    """
    return prod(map(factorial, Counter(factors).values()))


def centred(values: Indexed, ring: Ring) -> Indexed:
    """The same values, with zero for those of the first order.

    >>> centred(lambda index: 7, Ring())((1,))
    0
    """
    return lambda index: ring.zero if sum(index) == 1 else values(index)


def partition_count(index: Index, *, smallest: int = 1) -> float:
    """The ways to write the index as a sum of indices of at least this order: the terms of its cumulant.

    >>> partition_count((4,)), partition_count((4,), smallest=2)
    (5.0, 2.0)
    """
    shape = [part + 1 for part in index if part]
    if prod(shape) > 4 * MAX_JOINT_MOMENTS:
        return inf
    ways = np.zeros(shape)
    ways.flat[0] = 1
    for part in np.ndindex(*shape):
        step = np.array(part)
        while sum(part) >= smallest and (step < shape).all():  # 1/(1 - t) = (1 + t)(1 + t^2)(1 + t^4)...
            ways[tuple(slice(k, None) for k in step)] += ways[tuple(map(slice, shape - step))].copy()
            step *= 2
    return float(ways.flat[-1])


def monomials(polynomial: Polynomial, symbols: Sequence[sp.Symbol]) -> Iterator[tuple[Index, Polynomial]]:
    """The polynomial's exponents in these symbols, each with its coefficient.

    >>> a, b = sp.symbols("a b")
    >>> dict(monomials(Ring()((a + b) ** 2), [a]))
    {(2,): 1, (1,): 2*b, (0,): b**2}
    """
    ring = polynomial.ring
    positions = [ring.index(symbol) for symbol in symbols]
    groups: dict[Index, dict[Index, fmpq]] = {}
    for exponents, coefficient in polynomial.raw.terms():
        index, rest = tuple(int(exponents[i]) for i in positions), list(exponents)
        for i in positions:
            rest[i] = 0
        groups.setdefault(index, {})[tuple(rest)] = coefficient
    return iter([(index, Polynomial(ring, ring.context.from_dict(terms))) for index, terms in groups.items()])


def collected(polynomial: Polynomial, meanings: dict[sp.Symbol, sp.Expr], divisor: sp.Expr) -> sp.Expr:
    """polynomial/divisor, as monomials in the symbols' meanings, each with a factorized coefficient.

    >>> m, n = sp.symbols("m n")
    >>> collected(Ring()(m * n**2 - m), {m: sp.pi}, divisor=n + 1)
    pi*(n - 1)
    """
    reciprocal = [base**-count for base, count in polynomial.ring(divisor).factors()]

    def term(index: Index, coefficient: Polynomial) -> sp.Expr:
        powers = (meaning**power for meaning, power in zip(meanings.values(), index, strict=True) if power)
        return sp.Mul(*powers, *itertools.starmap(pow, coefficient.factors()), *reciprocal)

    return sp.Add(*itertools.starmap(term, monomials(polynomial, list(meanings))))

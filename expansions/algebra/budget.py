"""Estimates of a derivation's cost, so that one past the limits is refused before it starts."""

from collections.abc import Callable, Collection, Sequence
from math import comb, prod
from operator import add

import sympy

from expansions.limits import (
    MAX_DEGREE,
    MAX_POWER_TERMS,
    MAX_STEPS,
    MAX_SYMBOLS,
    MAX_TERMS,
    MAX_VARIABLES,
)

_RELIABLE = 2_000  # terms at a low order, from which their growth can be extrapolated

_ADVICE = "lower the order, or first put in a distribution with numbers for its parameters"

Monomials = Collection[tuple[int, ...]]


def check_powers(node: sympy.Basic) -> int:
    """The most terms that multiplying out can give. Refuse a power that would give too many.

    >>> check_powers(sympy.Add(*sympy.symbols("a b")) ** 3)
    4
    """
    counts = [check_powers(part) for part in node.args]
    if not (isinstance(node, sympy.Pow) and node.exp.is_Rational):
        return sum(counts) if node.is_Add else prod(counts) if node.is_Mul else 1
    power = abs(int(node.exp))
    count = comb(counts[0] + power - 1, power)
    if power > 1 and count > MAX_POWER_TERMS:
        raise ValueError(
            f"multiplied out, a power in the statistic has more than {MAX_POWER_TERMS} terms, which is the "
            "limit; use a lower power"
        )
    return count if node.exp > 0 else 1


def check_taylor(means: int, operations: int, order: int) -> None:
    """Refuse a Taylor series that is too long: of a formula of so many operations, in so many means.

    >>> check_taylor(means=20, operations=10, order=8)
    Traceback (most recent call last):
    ValueError: this derivation would pass the limit of 4,000,000 steps, about a minute's...
    """
    check_steps(operations * comb(2 * means + order + 1, order + 1) // 20)
    check_steps(comb(means + order + 2, means) * 2 ** min(order + 2, 5))


def check_moments(samples: Sequence[Monomials], order: int, estimated: int) -> None:
    """Refuse a pivot with too many moments. It also holds the means of products of `estimated` monomials.

    The monomials are listed by sample, since those of different samples are never multiplied.

    Each power of n**(-1/2) brings in at most two more of the statistic's own errors, or one of the others.

    >>> check_moments([[(1,), (2,)]], order=4, estimated=2)  # the studentized variance passes
    """
    own = others = 0
    for monomials in samples:
        products = set(monomials)
        for _ in range(estimated - 1):
            products |= {tuple(map(add, a, b)) for a in products for b in monomials}
        own, others = own + len(monomials), others + len(products) - len(monomials)
    count = comb(own + 2 * order, own)
    count += sum(comb(others + k - 1, k) * comb(own + 2 * (order - k), own) for k in range(1, order + 1))
    check_steps(count * (order + 2) ** 2)


def check_size(size: Callable[[int], int], symbols: int, order: int) -> None:
    """Refuse terms that would be too long. Their `size` is extrapolated from the lowest orders.

    >>> check_size(lambda r: 100**r, symbols=5, order=6)
    Traceback (most recent call last):
    ValueError: at order 6 the result would have about 1e+12 terms, past the limit of...
    """
    check_symbols(symbols)
    sizes = [size(0)]
    for r in range(1, order):
        sizes.append(sizes[-1] + size(r))
        expected = sizes[r] * (sizes[r] / sizes[r - 1]) ** (order - r)
        if expected <= MAX_TERMS and r > 1:
            return
        if sizes[r] > _RELIABLE or r == order - 1:
            check_terms(expected, order)


def check_symbols(count: int) -> None:
    """Refuse a result in so many symbols, if they are too many.

    >>> check_symbols(20)  # passes
    """
    if count > MAX_SYMBOLS:
        raise ValueError(
            f"the result would have {count:,} symbols, past the limit of {MAX_SYMBOLS}; {_ADVICE}"
        )


def check_terms(count: float, order: int) -> None:
    """Refuse a result of so many terms, if they are too many.

    >>> check_terms(10**7, order=6)
    Traceback (most recent call last):
    ValueError: at order 6 the result would have about 1e+07 terms, past the limit of...
    """
    if count > MAX_TERMS:
        raise ValueError(
            f"at order {order} the result would have about {count:.0e} terms, past the limit of "
            f"{MAX_TERMS:,}; {_ADVICE}"
        )


def check_hermite(variables: int, degree: int) -> None:
    """Refuse Hermite polynomials that would be too long.

    >>> check_hermite(variables=2, degree=6)  # passes
    """
    if degree > 2 * MAX_DEGREE or comb(variables + degree, degree) > MAX_TERMS or variables > MAX_VARIABLES:
        raise ValueError(
            f"a polynomial of degree {degree} in {variables} variables is past the limits (degree "
            f"{2 * MAX_DEGREE}, {MAX_VARIABLES} variables, {MAX_TERMS:,} terms); "
            "take fewer, or a lower order"
        )


def check_steps(steps: int) -> None:
    """Refuse a derivation of so many steps, if they are too many.

    >>> check_steps(10**9)
    Traceback (most recent call last):
    ValueError: this derivation would pass the limit of 4,000,000 steps...
    """
    if steps > MAX_STEPS:
        raise ValueError(
            f"this derivation would pass the limit of {MAX_STEPS:,} steps, about a minute's work; "
            "lower the order, or use fewer means or lower powers"
        )

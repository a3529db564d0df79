"""The recurrence between moments and cumulants."""

from collections.abc import Iterator
from math import comb

from expansions.algebra.forms import error, exponents


def blocks(monomial: int, largest: int) -> Iterator[tuple[int, int, int]]:
    """The ways to choose at most `largest` of a monomial's factors, one fixed factor among them.

    Each is (block, its size, the number of such choices). A moment is the sum, over these, of the block's
    cumulant times the moment of what is left.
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
    return iter(found)

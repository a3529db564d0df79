"""Bell polynomials, which count the partitions of a set by the sizes of their blocks."""

from collections.abc import Sequence
from functools import cache
from math import comb

from expansions.algebra.ring import Polynomial, Ring


def partial_bell(n: int, k: int, x: Sequence[Polynomial], ring: Ring) -> Polynomial:
    """B_nk(x_1, ..., x_(n-k+1)): the sum over partitions of n things into k blocks of prod x_size."""

    @cache
    def bell(n: int, k: int) -> Polynomial:
        if n == 0 or k == 0:
            return ring.one if n == k else ring.zero
        # The first thing's block has j members.
        return ring.dot((comb(n - 1, j - 1), x[j - 1], bell(n - j, k - 1)) for j in range(1, n - k + 2))

    return bell(n, k)


def complete_bell(n: int, x: Sequence[Polynomial], ring: Ring) -> Polynomial:
    """B_n(x_1, ..., x_n): the sum of B_nk over k."""
    bell = [ring.one]
    for r in range(1, n + 1):
        bell.append(ring.dot((comb(r - 1, j - 1), x[j - 1], bell[r - j]) for j in range(1, r + 1)))
    return bell[n]

"""Joint moments from joint cumulants and back, by one recurrence.

The moment generating function is M = exp(K), so M' = K' M in any variable. With e that variable's unit index,

    m[a + e] = sum over b <= a of binomial(a, b) k[b + e] m[a - b].

The values are any polynomials, so the same two functions serve distributions, sums and statistics.
"""

from collections.abc import Callable
from functools import cache
from math import comb, prod
from operator import sub

from expansions.algebra.indices import Index, below
from expansions.algebra.ring import Polynomial, Ring

MAX_MOMENT_TERMS = 250_000  # in a formula for a moment or cumulant

Indexed = Callable[[Index], Polynomial]

_MERGING = 40  # at most about this many products of terms fall on one term of a result


def moments_from(cumulant: Indexed, ring: Ring) -> Indexed:
    """The moments, given the cumulants."""
    cumulant = cache(cumulant)

    @cache
    def moment(index: Index) -> Polynomial:
        return cumulant(index) + _lower_terms(index, cumulant, moment, ring) if any(index) else ring.one

    return moment


def cumulants_from(moment: Indexed, ring: Ring) -> Indexed:
    """The cumulants, given the moments."""
    moment = cache(moment)

    @cache
    def cumulant(index: Index) -> Polynomial:
        return moment(index) - _lower_terms(index, cumulant, moment, ring)

    return cumulant


def centred(values: Indexed, ring: Ring) -> Indexed:
    """The same values, with zero for those of the first order."""
    return lambda index: ring.zero if sum(index) == 1 else values(index)


def require_terms(count: float) -> None:
    """Refuse a polynomial of this many terms, if that is too many."""
    if count > MAX_MOMENT_TERMS:
        raise ValueError(
            f"the formula would pass the limit of {MAX_MOMENT_TERMS:,} terms; ask for a lower order"
        )


def times(left: Polynomial, right: Polynomial) -> Polynomial:
    """A product, refused beforehand if it is too large."""
    require_terms(len(left) * len(right) // _MERGING)
    return left * right


def bounded_dot(terms: list[tuple[int, Polynomial, Polynomial]], ring: Ring) -> Polynomial:
    """The sum of weight * a * b, refused if it is too large."""
    require_terms(sum(len(a) * len(b) for _, a, b in terms) // _MERGING)
    total = ring.dot(terms)
    require_terms(len(total))
    return total


def _lower_terms(index: Index, cumulant: Indexed, moment: Indexed, ring: Ring) -> Polynomial:
    """The recurrence's sum, without its term k[a + e]."""
    i = next(i for i, part in enumerate(index) if part)
    a = (*index[:i], index[i] - 1, *index[i + 1 :])
    terms = [
        (prod(map(comb, a, b)), cumulant((*b[:i], b[i] + 1, *b[i + 1 :])), moment(tuple(map(sub, a, b))))
        for b in below(a)
        if b != a
    ]
    return bounded_dot(terms, ring)

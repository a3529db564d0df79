"""Products and sums of polynomials in moments, refused where they would be too long."""

from collections.abc import Iterable

from expansions.algebra.recurrence import Dot
from expansions.algebra.ring import Polynomial, Ring
from expansions.limits import MAX_MOMENT_TERMS

_MERGING = 40  # at most about this many products of terms add up to one term of a result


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


def bounded_dot(ring: Ring) -> Dot[Polynomial]:
    """The ring's sum of weight * a * b, refused if it is too large.

    >>> ring = Ring()
    >>> bounded_dot(ring)([(2, ring(3), ring(5)), (1, ring.one, ring.one)])
    31
    """

    def dot(terms: Iterable[tuple[int, Polynomial, Polynomial]]) -> Polynomial:
        terms = list(terms)
        require_terms(sum(len(a) * len(b) for _, a, b in terms) // _MERGING)
        total = ring.dot(terms)
        require_terms(len(total))
        return total

    return dot

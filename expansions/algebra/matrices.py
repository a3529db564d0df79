"""The inverse of a matrix of polynomials, with no division."""

from collections.abc import Sequence
from functools import cache

from expansions.algebra.ring import Polynomial


def adjugate(matrix: Sequence[Sequence[Polynomial]]) -> tuple[list[list[Polynomial]], Polynomial]:
    """The adjugate and the determinant, whose quotient is the inverse.

    >>> from expansions.algebra.ring import Ring
    >>> ring = Ring()
    >>> adjugate([[ring(1), ring(2)], [ring(3), ring(4)]])
    ([[4, -2], [-3, 1]], -2)
    """
    ring, every = matrix[0][0].ring, tuple(range(len(matrix)))

    @cache
    def minor(rows: tuple[int, ...], columns: tuple[int, ...]) -> Polynomial:
        if not rows:
            return ring.one
        entries = ((k, matrix[rows[0]][column]) for k, column in enumerate(columns))
        return ring.dot(((-1) ** k, a, minor(rows[1:], _without(columns, k))) for k, a in entries if a)

    cofactors = [
        [minor(_without(every, j), _without(every, i)) * (-1) ** (i + j) for j in every] for i in every
    ]
    return cofactors, minor(every, every)


def _without(positions: tuple[int, ...], k: int) -> tuple[int, ...]:
    return positions[:k] + positions[k + 1 :]

"""A function of one variable cut into smooth pieces, each a polynomial times a weight."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import pairwise

import sympy
from sympy import Expr, Poly, oo
from sympy.core.relational import Relational

from expansions.algebra.zero import vanishes
from expansions.smoothing.integrals import u, weight_moment


@dataclass(frozen=True)
class Piece:
    """The function ``polynomial * weight`` on the interval from ``low`` to ``high``."""

    low: Expr
    high: Expr
    polynomial: Poly
    weight: Expr

    @classmethod
    def of(cls, expression: Expr, low: Expr, high: Expr) -> "Piece":
        """Move every polynomial factor out of the weight, whose moments are then shared between kernels."""
        polynomial, weight = sympy.sift(sympy.Mul.make_args(expression), _is_polynomial_factor, binary=True)
        return cls(low, high, Poly(sympy.Mul(*polynomial), u), sympy.Mul(*weight))

    @property
    def expression(self) -> Expr:
        content, primitive = self.polynomial.as_expr().as_content_primitive()
        return sympy.Mul(content, primitive, self.weight)

    def times(self, polynomial: Expr) -> "Piece":
        return replace(self, polynomial=self.polynomial * Poly(polynomial, u))

    def integral(self, r: int, i: int) -> Expr:
        """Integrate u^r times the i-th power of the piece."""
        terms = (self.polynomial**i).terms()
        return sympy.Add(
            *(c * weight_moment(self.weight, i, k + r, self.low, self.high) for (k,), c in terms)
        )


def split(expression: Expr, low: Expr, high: Expr) -> tuple[Piece, ...]:
    """Cut a function of u wherever abs, min, max or a condition switches; drop the zero pieces.

    >>> [piece.expression for piece in split(1 - abs(u), -sympy.S.One, sympy.S.One)]
    [u + 1, 1 - u]
    """
    expression = sympy.piecewise_fold(expression.rewrite(sympy.Piecewise))
    switches: set[Expr] = set()
    for condition in expression.atoms(Relational):
        roots = sympy.solveset(condition.lhs - condition.rhs, u, sympy.Interval.open(low, high))
        if not roots.is_finite_set:
            raise ValueError(
                f"cannot find where {condition} switches; write the kernel with simpler conditions"
            )
        switches.update(roots)
    pieces = []
    for left, right in pairwise([low, *sorted(switches), high]):
        inside = _point_between(left, right)
        branch = expression.xreplace({c: c.subs(u, inside) for c in expression.atoms(Relational)})
        if branch != 0 and branch is not sympy.nan:  # nan: no condition of a Piecewise holds here
            pieces.append(Piece.of(branch, left, right))
    return tuple(pieces)


def join(pieces: tuple[Piece, ...]) -> Expr:
    """Write the pieces as one expression that is zero outside them."""
    first, last = pieces[0], pieces[-1]
    if len(pieces) == 1 and (first.low, first.high) == (-oo, oo):
        return first.expression
    if len(pieces) == 1 and first.low == -first.high:
        return sympy.Piecewise((first.expression, abs(u) <= first.high), (0, True))
    if len(pieces) == 2 and first.high == 0 and is_symmetric(pieces):
        return sympy.Piecewise((last.expression.subs(u, abs(u)), abs(u) <= last.high), (0, True))
    return sympy.Piecewise(*((p.expression, (u >= p.low) & (u <= p.high)) for p in pieces), (0, True))


def is_symmetric(pieces: tuple[Piece, ...]) -> bool:
    """Say whether the function can be seen to be even."""
    return all(
        (piece.low, piece.high) == (-mirror.high, -mirror.low)
        and vanishes(piece.expression - mirror.expression.xreplace({u: -u}))
        for piece, mirror in zip(pieces, reversed(pieces), strict=True)
    )


def has_jump(pieces: tuple[Piece, ...], derivative: int, ignored: Collection[Expr] = ()) -> bool:
    """Say whether this derivative of the function jumps at the end of a piece, other than the ``ignored``."""
    jumps: dict[Expr, Expr] = {}
    for piece in pieces:
        for end, side in ((piece.low, "+"), (piece.high, "-")):
            if end.is_finite and end not in ignored:
                value = sympy.limit(piece.expression.diff(u, derivative), u, end, side)
                jumps[end] = jumps.get(end, 0) + (value if side == "+" else -value)
    return any(sympy.simplify(jump) != 0 for jump in jumps.values())


def diverges(piece: Piece) -> bool:
    """Say whether the piece grows too fast at a finite end to have an integral."""
    if piece.expression.is_polynomial(u):
        return False
    ends = [(end, side) for end, side in ((piece.low, "+"), (piece.high, "-")) if end.is_finite]
    return any(sympy.limit(piece.expression * (u - end), u, end, side) != 0 for end, side in ends)


def _is_polynomial_factor(factor: Expr) -> bool:
    return factor.is_Rational or (factor.has(u) and bool(factor.is_polynomial(u)))


def _point_between(low: Expr, high: Expr) -> Expr:
    if low.is_finite:
        return (low + high) / 2 if high.is_finite else low + 1
    return high - 1 if high.is_finite else sympy.S.Zero

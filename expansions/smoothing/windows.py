"""The part of a kernel that has data under it: all of it, or what a boundary leaves."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import sympy
from sympy import Expr, Poly, oo

from expansions.smoothing.generic import GenericKernel, integral_symbol
from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel, pieces_of
from expansions.smoothing.pieces import Piece, join

Boundary = Literal["left", "right"]


@dataclass(frozen=True)
class Window:
    """The weights K((x - X)/h), as a function of u = (X - x)/h, for x at ``distance`` h from a boundary.

    >>> Window(Kernel("epanechnikov"), "left").integral(1, 1)
    3/16
    """

    kernel: Kernel
    boundary: Boundary | None = None
    distance: Expr = sympy.S.Zero

    @property
    def ends(self) -> tuple[Expr, Expr]:
        """The range of u in which there are data."""
        return (
            -self.distance if self.boundary == "left" else -oo,
            self.distance if self.boundary == "right" else oo,
        )

    @property
    def farthest(self) -> Expr:
        """The greatest value that a symbolic distance may take: the first at which K's formula changes."""
        if self.distance.is_number or isinstance(self.kernel, GenericKernel):
            return oo
        knots = (self._outward * end for piece in pieces_of(self.kernel) for end in (piece.low, piece.high))
        return min((knot for knot in knots if knot > 0), default=oo)

    def integral(self, r: int, i: int) -> Expr:
        """Integrate u^r times the i-th power of the weight."""
        if self.boundary and isinstance(self.kernel, GenericKernel):
            return integral_symbol(r, i, "b")
        if not self.boundary or self._pieces == pieces_of(self.kernel):
            return (-1) ** r * self.kernel.integral(r, i)
        self.kernel.integral(r + r % 2, i)  # which refuses heavy tails
        return (-1) ** r * sympy.Add(*(piece.integral(r, i) for piece in self._pieces))

    def times(self, polynomial: Expr) -> Expr:
        """Return the weight times a polynomial in u. It is 0 where there are no data."""
        if isinstance(self.kernel, GenericKernel):
            product, (low, high) = polynomial * self.kernel(u if self.kernel.is_symmetric else -u), self.ends
            return sympy.Piecewise((product, (u >= low) & (u <= high)), (0, True))
        pieces = reversed(self._pieces if self.boundary else pieces_of(self.kernel))
        return join(
            tuple(Piece(-p.high, -p.low, Poly(1, u), polynomial * p.expression.subs(u, -u)) for p in pieces)
        )

    @property
    def _outward(self) -> int:
        """The sign of K's own argument beyond the boundary."""
        return 1 if self.boundary == "left" else -1

    @cached_property
    def _pieces(self) -> tuple[Piece, ...]:
        sign, kept = self._outward, []
        edge = self.distance if self.distance.is_number else sympy.Min(self.farthest, 1) / 2
        for piece in pieces_of(self.kernel):
            near, far = sorted([sign * piece.low, sign * piece.high])
            if far <= edge:
                kept.append(piece)
            elif near < edge:
                end = sign * self.distance
                kept.append(replace(piece, high=end) if sign == 1 else replace(piece, low=end))
        return tuple(kept)

"""The integral by which smoothing lowers the variance of an estimate of the distribution function."""

from dataclasses import replace
from functools import cache

import sympy
from sympy import Expr

from expansions.smoothing.generic import GenericKernel
from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel, pieces_of
from expansions.smoothing.pieces import Piece

PSI = sympy.Symbol("psi", real=True)
SPREAD_DIGITS = 9  # that nested quadrature gives


@cache
def spread(kernel: Kernel) -> Expr:
    """Return psi = 2 int u K(u) G(u) du, where G' = K. Where it has no closed form it is a float.

    >>> spread(Kernel("gaussian")), spread(Kernel("epanechnikov"))
    (1/sqrt(pi), 9/35)
    """
    if isinstance(kernel, GenericKernel):
        return PSI
    # By parts it is 2 (B11 - int H K), where H' = u K. The Gaussian's H is elementary, and its G is not.
    end, below, total = sympy.Dummy(real=True), sympy.S.Zero, kernel.integral(1, 1)
    for piece in pieces_of(kernel):
        moment = below + replace(piece, high=end).integral(1, 1)
        if moment.has(sympy.Integral):
            return _by_quadrature(kernel)
        product = sympy.expand(moment.xreplace({end: u})) * piece.expression
        total -= Piece.of(product, piece.low, piece.high).integral(0, 1)
        below += piece.integral(1, 1)
    return (
        _by_quadrature(kernel) if total.has(sympy.Integral) else sympy.factor_terms(sympy.expand(2 * total))
    )


def _by_quadrature(kernel: Kernel) -> Expr:
    from scipy.integrate import quad  # slow to import

    pieces = [
        (sympy.lambdify(u, p.expression, "mpmath"), float(p.low), float(p.high)) for p in pieces_of(kernel)
    ]

    def area(end: float) -> float:
        return sum(quad(shape, low, min(high, end))[0] for shape, low, high in pieces if low < end)

    parts = (quad(lambda t, k=shape: 2 * t * k(t) * area(t), low, high)[0] for shape, low, high in pieces)
    return sympy.Float(sum(parts), SPREAD_DIGITS)

"""The integrated square of an equivalent kernel: a sum of convolutions of kernels at several bandwidths."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, reduce
from itertools import product
from typing import NamedTuple

import sympy
from sympy import Expr, oo

from expansions.smoothing.estimators.gaussians import Gaussian
from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel
from expansions.smoothing.pieces import Piece, split


class ScaledKernel(NamedTuple):
    """A kernel at ``scale`` times the bandwidth.

    >>> ScaledKernel(Kernel("uniform"), scale=sympy.Integer(2)).expression.subs(u, 0)
    1/4
    """

    kernel: Kernel
    scale: Expr

    @property
    def expression(self) -> Expr:
        return self.kernel(u / self.scale) / self.scale


Convolution = tuple[ScaledKernel, ...]
Spline = dict[tuple[Expr, int], Expr]  # the sum of c (u - knot)_+^k/k!, as {(knot, k): c}


def roughness(equivalent: Mapping[Convolution, Expr], dimension: Expr | int) -> Expr:
    """Integrate the square of a weighted sum of convolutions of product kernels."""
    pairs = product(equivalent.items(), repeat=2)
    return sympy.Add(*(a * b * _overlap(left, right) ** dimension for (left, a), (right, b) in pairs))


@cache
def _overlap(left: Convolution, right: Convolution) -> Expr:
    """Integrate the product of two convolutions: convolve one with the other's reflection, at 0."""
    gaussians = [g for part in left + right if (g := Gaussian.of_kernel(*part))]
    if len(gaussians) == len(left + right):
        reflected = [g.reflected() for g in gaussians[len(left) :]]
        return reduce(Gaussian.convolve, gaussians[: len(left)] + reflected).expression.subs(u, 0)
    if any(part.scale.free_symbols for part in left + right):
        raise ValueError("the variance at a symbolic multiple of h needs a Gaussian kernel; give a number")
    if len(left + right) == 2:
        pieces = split(left[0].expression * right[0].expression, -oo, oo)
        return sympy.Add(*(piece.integral(0, 1) for piece in pieces))
    shapes = [part.expression for part in left] + [part.expression.subs(u, -u) for part in right]
    spline = reduce(_convolve, (_spline(split(shape, -oo, oo)) for shape in shapes))
    return sympy.Add(*(c * (-knot) ** k / sympy.factorial(k) for (knot, k), c in spline.items() if knot < 0))


def _spline(pieces: tuple[Piece, ...]) -> Spline:
    """Write a piecewise polynomial by the jumps of its derivatives."""
    jumps: Spline = defaultdict(lambda: sympy.S.Zero)
    for piece in pieces:
        if piece.weight.has(u):
            raise ValueError("the variance with a pilot needs a Gaussian or a piecewise polynomial kernel")
        for k in range(piece.polynomial.degree() + 1):
            derivative = piece.expression.diff(u, k)
            jumps[piece.low, k] += derivative.subs(u, piece.low)
            jumps[piece.high, k] -= derivative.subs(u, piece.high)
    return jumps


def _convolve(first: Spline, second: Spline) -> Spline:
    result: Spline = defaultdict(lambda: sympy.S.Zero)
    for ((a, j), c), ((b, k), d) in product(first.items(), second.items()):
        result[a + b, j + k + 1] += c * d
    return result

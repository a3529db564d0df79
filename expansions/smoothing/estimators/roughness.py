"""The integrated square of an equivalent kernel: a sum of convolutions of kernels at several bandwidths."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, reduce
from itertools import product
from math import inf
from typing import NamedTuple

import sympy
from sympy import Expr, oo

from expansions.smoothing.estimators.gaussians import Gaussian
from expansions.smoothing.generic import HEIGHT, GenericKernel, roughness_symbol
from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel, pieces_of
from expansions.smoothing.pieces import Piece, diverges, has_jump, split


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


def roughness(equivalent: Mapping[Convolution, Expr], orders: Sequence[int]) -> Expr:
    """Integrate the square of a sum of convolutions of product kernels, differentiated along each axis."""
    pairs = product(equivalent.items(), repeat=2)
    return sympy.Add(
        *(a * b * sympy.prod(overlap(left, right, r) for r in orders) for (left, a), (right, b) in pairs)
    )


def convolved(parts: Convolution, r: int = 0) -> Expr:
    """Return derivative r of a kernel, or of the convolution of two: in closed form if they are Gaussian."""
    gaussians = [g for part in parts if (g := Gaussian.of_kernel(*part))]
    if len(gaussians) == len(parts) and (r or len(parts) > 1):
        return reduce(Gaussian.convolve, gaussians).differentiated(r).expression
    first, t = _derivative(parts[0], r), sympy.Symbol("t", real=True)
    if len(parts) == 1:
        return first
    return sympy.Integral(first.subs(u, u - t) * parts[1].expression.subs(u, t), (t, -oo, oo))


@cache
def require_derivatives(kernel: Kernel, count: int) -> None:
    """Refuse a kernel whose derivative of this order is not a square-integrable function."""
    if isinstance(kernel, GenericKernel) or not count:
        return
    pieces = pieces_of(kernel)
    for k in range(count if any(p.low.is_finite or p.high.is_finite for p in pieces) else 0):
        if has_jump(pieces, k):
            fault = f"its derivative {k} jumps" if k else "it jumps"
            break
        if any(diverges(Piece.of(p.expression.diff(u, k + 1) ** 2, p.low, p.high)) for p in pieces):
            fault = f"the square of its derivative {k + 1} has no finite integral"
            break
    else:
        return
    raise ValueError(
        f"the kernel is not smooth enough for derivative {count}: {fault}; "
        "take a smoother one, such as gaussian"
    )


@cache
def overlap(left: Convolution, right: Convolution, r: int = 0) -> Expr:
    """Integrate the product of two convolutions' r-th derivatives: convolve one with the other's mirror."""
    if isinstance(left[0].kernel, GenericKernel):
        return _generic_overlap(left, right, r)
    gaussians = [g for part in left + right if (g := Gaussian.of_kernel(*part))]
    if len(gaussians) == len(left + right):
        reflected = [g.reflected() for g in gaussians[len(left) :]]
        whole = reduce(Gaussian.convolve, gaussians[: len(left)] + reflected)
        return (-1) ** r * whole.differentiated(2 * r).expression.subs(u, 0)
    if any(part.scale.free_symbols for part in left + right):
        raise ValueError("the variance at a symbolic multiple of h needs a Gaussian kernel; give a number")
    if len(left + right) == 2:
        pieces = split(_derivative(left[0], r) * _derivative(right[0], r), -oo, oo)
        return sympy.Add(*(piece.integral(0, 1) for piece in pieces))
    shapes = [part.expression for part in left] + [part.expression.subs(u, -u) for part in right]
    spline = reduce(_convolve, (_spline(split(shape, -oo, oo)) for shape in shapes))
    terms = ((knot, k - 2 * r, c) for (knot, k), c in spline.items() if knot < 0 and k >= 2 * r)
    return (-1) ** r * sympy.Add(*(c * (-knot) ** k / sympy.factorial(k) for knot, k, c in terms))


def _derivative(part: ScaledKernel, r: int) -> Expr:
    if not r or isinstance(part.kernel, GenericKernel):
        return part.expression.diff(u, r)
    pieces = pieces_of(part.kernel)
    branches = ((p.expression.diff(u, r), (u >= p.low) & (u <= p.high)) for p in pieces)
    return sympy.Piecewise(*branches, (0, True)).subs(u, u / part.scale) / part.scale ** (r + 1)


def _generic_overlap(left: Convolution, right: Convolution, r: int) -> Expr:
    """Multiply out the kernels' polynomials, and name the convolution of each product's terms."""
    kernels = [part.kernel for part in left + right if isinstance(part.kernel, GenericKernel)]
    scales = [part.scale for part in left + right]
    if len(kernels) == 2 and scales[0] == scales[1] and not r:
        terms = sympy.Poly(kernels[0].shape * kernels[1].shape, u, HEIGHT).terms()
        plain = GenericKernel(kernels[0].stated_order)
        return sympy.Add(*(c * plain.integral(k, i) for (k, i), c in terms)) / scales[0]
    if not all(
        (kernel.shape / HEIGHT).is_polynomial(u) and not (kernel.shape / HEIGHT).has(HEIGHT)
        for kernel in kernels
    ):
        raise ValueError("the derivatives of a generic kernel's powers have no names; give a kernel")
    if not kernels[0].is_symmetric:
        scales[len(left) :] = [-scale for scale in scales[len(left) :]]
    total = sympy.S.Zero
    for terms in product(*(sympy.Poly(kernel.shape / HEIGHT, u).terms() for kernel in kernels)):
        parts = [(scale, j) for scale, ((j,), _) in zip(scales, terms, strict=True)]
        total += sympy.prod(c for _, c in terms) * _named_convolution(parts, r)
    return total


def _named_convolution(parts: list[tuple[Expr, int]], r: int) -> Expr:
    """(-1)^r times derivative 2r at 0 of the convolution of u^j K at these scales. The first becomes 1."""

    def place(part: tuple[Expr, int]) -> tuple[float, str, int, bool]:
        size = abs(part[0])
        return float(size) if size.is_number else inf, str(size), part[1], part[0].could_extract_minus_sign()

    scales, powers = zip(*sorted(parts, key=place), strict=True)
    ratios = [sympy.cancel(scale / scales[0]) for scale in scales]
    if len(parts) == 2 and abs(ratios[1]) == 1 and not any(powers):
        named: Expr = roughness_symbol(r)
    else:
        named = sympy.Function(f"C{r or ''}" + "".join(f"_{j}" for j in powers) * any(powers))(*ratios)
    return named / (-scales[0] if scales[0].could_extract_minus_sign() else scales[0]) ** (2 * r + 1)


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

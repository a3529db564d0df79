"""Kernels that have no boundary bias on a bounded support."""

from dataclasses import replace

import numpy as np

from numeric.density.kernels import NumericKernel
from numeric.inputs import Array
from numeric.quadrature import gauss_legendre


def boundary_kernel(
    kernel: NumericKernel, base: NumericKernel, x: Array, h: Array, bounds: tuple[float, float]
) -> NumericKernel:
    """The kernel plus `base` times the polynomial that restores its first moments on the support.

    The polynomial is linear for a second-order kernel (Jones's generalized jackknife) and quadratic for
    higher orders, as each further degree costs much variance. It fades as the point moves from the bounds.
    """
    degree = 1 if kernel.order == 2 else 2
    # Values between the bounds have u = (x - value)/h between these ends.
    with np.errstate(over="ignore"):
        ends = np.array(np.broadcast_arrays((x - bounds[1]) / h, (x - bounds[0]) / h))
    ends = np.clip(ends, -kernel.reach, kernel.reach)
    (lows, highs), which = np.unique(ends.reshape(2, -1), axis=1, return_inverse=True)
    u, du = gauss_legendre(np.column_stack([lows, np.zeros_like(lows), highs]))
    # Powers of u/span keep the equations well conditioned when the support is narrow beside h.
    span = np.minimum(highs - lows, 1)[:, None]
    powers = np.polynomial.polynomial.polyvander(u / span, degree)
    gram = np.einsum("pq,pqi,pqj->pij", base.function(u) * du, powers, powers)
    lost = np.eye(degree + 1)[0] - np.einsum("pq,pqi->pi", kernel.function(u) * du, powers)
    coefficients = np.linalg.solve(gram, lost[..., None])[..., 0] / span ** np.arange(degree + 1)

    def function(u: Array, *polynomial: Array) -> Array:
        correction = polynomial[-1]
        for coefficient in reversed(polynomial[:-1]):
            correction = coefficient + u * correction
        return kernel.function(u) + base.function(u) * correction

    values = function(u, *coefficients.T[..., None])
    integrals = np.einsum("pq,pqi->ip", du, np.polynomial.polynomial.polyvander(values, 4)[..., 1:])
    which = which.reshape(ends.shape[1:])
    return replace(
        kernel,
        function=function,
        parameters=tuple(coefficients.T[:, which]),
        power_integrals=tuple(integrals[:, which]),
    )

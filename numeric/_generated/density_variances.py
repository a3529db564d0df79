"""The variance of a kernel estimate, with equal or unequal weights.

Generated from expansions/catalogue/density_variances.py by `make generate`. Do not edit.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]


def _broadcast(value: ArrayLike, *arguments: Array) -> Array:
    """A new array of the value, in the shape of arguments that it does not depend on."""
    shapes = {argument.shape for argument in arguments}
    shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    return np.full(shape, value, dtype=np.float64) if shape else np.asarray(value, dtype=np.float64)[()]


def weighted_variance(
    h: ArrayLike,
    n: ArrayLike,
    density: ArrayLike,
    first: ArrayLike,
    second: ArrayLike,
) -> Array:
    """From the sums of p^2 K/h and p^2 K^2/h.

    density**2/n - 2*density*first + second/h
    """
    h, n, density, first, second = _floats(h, n, density, first, second)
    return density * density / n - 2 * first * density + second / h


def leading_variance(
    density: ArrayLike,
    local_n: ArrayLike,
    h: ArrayLike,
    roughness: ArrayLike,
) -> Array:
    """The leading term.

    density*roughness/(h*local_n)
    """
    density, local_n, h, roughness = _floats(density, local_n, h, roughness)
    return roughness / h / local_n * density


def variance_reduction(local_n: ArrayLike, n: ArrayLike) -> Array:
    """Minus the coefficient of f^2.

    -(local_n - 2*n)/(local_n*n)
    """
    local_n, n = _floats(local_n, n)
    return -1 / n * (local_n - 2 * n) / local_n


def two_term_variance(density: ArrayLike, unit_variance: ArrayLike, reduction: ArrayLike) -> Array:
    """The variance to second order in the density.

    density*(-density*reduction + unit_variance)
    """
    density, unit_variance, reduction = _floats(density, unit_variance, reduction)
    return density * (unit_variance - reduction * density)


def anchored_binomial(
    unit_variance: ArrayLike,
    reduction: ArrayLike,
    anchor: ArrayLike,
) -> tuple[Array, ...]:
    """r, d and s with anchor + two_term_variance = (s d)^2 p (1 - p), at the density r + d p.

    -2*anchor/(unit_variance + sqrt(4*anchor*reduction + unit_variance**2))
    sqrt(4*anchor*reduction + unit_variance**2)/reduction
    sqrt(reduction)
    """
    unit_variance, reduction, anchor = _floats(unit_variance, reduction, anchor)
    shared0 = np.sqrt(4 * anchor * reduction + unit_variance * unit_variance)
    return (
        -2 * anchor / (shared0 + unit_variance),
        1 / reduction * shared0,
        _broadcast(np.sqrt(reduction), unit_variance, reduction, anchor),
    )

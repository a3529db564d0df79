"""Gauss-Legendre quadrature, for the integrals of kernels that are built at run time."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from numeric.inputs import Array


def quadrature(corners: ArrayLike, count: int = 40) -> tuple[Array, Array]:
    """Nodes and weights over the corners on the last axis, with `count` between each and the next.

    >>> nodes, weights = quadrature([2, -1, 0])
    >>> print(round(abs(nodes) @ weights, 12))
    2.5
    """
    nodes, weights = _legendre(count)
    ends = np.sort(corners)[..., None]
    half, shape = np.diff(ends, axis=-2) / 2, (*ends.shape[:-2], -1)
    return (ends[..., :-1, :] + half * (nodes + 1)).reshape(shape), (half * weights).reshape(shape)


@cache
def _legendre(count: int) -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(count)

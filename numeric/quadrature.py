"""Gauss-Legendre quadrature, for the integrals that can only be done at run time."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike

from numeric.inputs import Array

_legendre = cache(legendre.leggauss)
_HALVINGS = 40


def gauss_legendre(edges: ArrayLike, count: int = 40) -> tuple[Array, Array]:
    """Nodes and weights over the edges on the last axis, with `count` in the panel from each to the next.

    The edges may come in any order. The nodes rise, so `reshape(-1, count)` has a row for each panel.

    >>> nodes, weights = gauss_legendre([2, -1, 0])
    >>> print(round(abs(nodes) @ weights, 12))
    2.5
    """
    nodes, weights = _legendre(count)
    ends = np.sort(edges)[..., None]
    half, shape = np.diff(ends, axis=-2) / 2, (*ends.shape[:-2], -1)
    return (ends[..., :-1, :] + half * (nodes + 1)).reshape(shape), (half * weights).reshape(shape)


def breaks(function: Callable[[Array], Sequence[Array]], edges: Array) -> Array:
    """In each panel and for each of a function's values, the point where it jumps or bends most.

    A rule that has these among its edges is accurate for steps and corners too.

    >>> print(breaks(lambda x: [x > 0.3, abs(x - 0.8)], np.array([0.0, 1])).round(6))
    [0.3 0.8]
    """
    found = []
    for k in range(len(function(edges))):
        starts, widths = edges[:-1], np.diff(edges)
        for _ in range(_HALVINGS):
            # Keep the first, middle or last half: that of the largest second difference.
            values = np.asarray(function(starts + widths * np.linspace(0, 1, 5)[:, None])[k], dtype=float)
            starts, widths = starts + widths / 4 * abs(np.diff(values, 2, axis=0)).argmax(axis=0), widths / 2
        found.append(starts)
    return np.concatenate(found)


@cache
def running_weights(count: int) -> Array:
    """The matrix that takes values at the nodes of the panel [0, 1] to the integrals from 0 to each node.

    >>> nodes, _ = gauss_legendre([0, 1], 4)
    >>> np.allclose(running_weights(4) @ (3 * nodes**2), nodes**3)
    True
    """
    nodes, _ = _legendre(count)
    coefficients = np.linalg.inv(legendre.legvander(nodes, count - 1))
    integrals = legendre.legvander(nodes, count) @ legendre.legint(coefficients, lbnd=-1)
    return integrals.astype(np.float64) / 2

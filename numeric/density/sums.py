"""Direct kernel sums: the sum over j of mass_j K((x - value_j)/h), in blocks that stay in the cache."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from numeric.density.kernels import NumericKernel
from numeric.inputs import Array

BLOCK = 2**14  # kernel values worked out at once


def dense_sums(values: Array, masses: Array | None, kernel: NumericKernel, x: Array, h: Array) -> Array:
    """Every point against every value, for many small samples: rows by values in, rows by points out."""
    x, h, *parameters = np.broadcast_arrays(x, h, *kernel.parameters)
    sums = np.empty(x.shape)
    rows_at_once = max(1, BLOCK // (x.shape[1] * values.shape[1]))
    values = np.broadcast_to(values, (len(x), values.shape[1]))
    for rows in slices(len(x), rows_at_once):
        for points in slices(x.shape[1], max(1, BLOCK // values.shape[1])):
            at = (rows, points, None)
            terms = _terms(kernel, x[at], values[rows, None, :], h[at], [p[at] for p in parameters])
            if masses is None:
                sums[rows, points] = terms.mean(axis=-1)
            else:
                sums[rows, points] = np.einsum("rpv,rv->rp", terms, masses[rows])
    return sums


def shared_sums(values: Array, masses: Array, kernel: NumericKernel, x: Array, h: Array) -> Array:
    """Many rows of masses on the same values and points, as resamples are: a matrix product per bandwidth."""
    sums = np.empty((len(masses), len(x)))
    order = np.argsort(h)
    bandwidths, starts = np.unique(h[order], return_index=True)
    groups = [slice(*ends) for ends in pairwise([*starts, len(h)])]
    # With few points, the kernel's values are worked out for several bandwidths at once.
    for some in slices(len(groups), max(1, BLOCK // (len(x) * len(values)))):
        chosen = [masses[order[rows]] for rows in groups[some]]
        for points in slices(len(x), max(1, BLOCK // len(values))):
            at = np.broadcast_to(x[points, None], (len(chosen), len(x[points]), 1))
            terms = _terms(kernel, at, values, bandwidths[some, None, None], [])
            for rows, their_masses, their_terms in zip(groups[some], chosen, terms, strict=True):
                sums[rows, points] = their_masses @ their_terms.T
    return sums[np.argsort(order)]


def windowed_sums(values: Array, masses: Array | None, kernel: NumericKernel, x: Array, h: Array) -> Array:
    """Each point against only those of one sample's sorted values that are within the kernel's reach."""
    first, last = window(values, kernel, x, h)
    order = np.argsort(x)
    order = order[(last > first)[order]]
    sums = np.zeros(len(x))
    while len(order):
        count = max(1, BLOCK // (last[order[0]] - first[order[0]]))
        while count > 1 and count * (last[order[:count]].max() - first[order[:count]].min()) > 2 * BLOCK:
            count //= 2
        points, order = order[:count], order[count:]
        parameters = [p[points, None] for p in kernel.parameters]
        for near in slices(last[points].max(), 2 * BLOCK, first[points].min()):
            terms = _terms(kernel, x[points, None], values[near], h[points, None], parameters)
            sums[points] += terms.sum(axis=-1) / len(values) if masses is None else terms @ masses[near]
    return sums


def window(values: Array, kernel: NumericKernel, x: Array, h: Array) -> tuple[np.ndarray, np.ndarray]:
    """Where the sorted values within reach of each point begin and end."""
    reach = kernel.reach * h * (1 + 1e-12)
    return np.searchsorted(values, x - reach, "left"), np.searchsorted(values, x + reach, "right")


def slices(stop: int, size: int, start: int = 0) -> Iterator[slice]:
    """Consecutive slices of at most `size`."""
    return (slice(begin, min(begin + size, stop)) for begin in range(start, stop, size))


def _terms(kernel: NumericKernel, x: Array, values: Array, h: Array, parameters: Sequence[Array]) -> Array:
    u = x - values
    with np.errstate(over="ignore"):
        u /= h
    # Far out, a polynomial factor would overflow, and exp is slow where it underflows.
    return kernel.function(np.clip(u, -2 * kernel.reach, 2 * kernel.reach, out=u), *parameters)

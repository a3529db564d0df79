"""A very large sample as fewer values, without sorting it all."""

import numpy as np

from numeric.density.sums import BLOCK, slices
from numeric.inputs import Array

SMALLEST_CONDENSED = 100_000  # observations; fewer are sorted as quickly
_PROBES = 8_192
_GOLDEN = (5**0.5 - 1) / 2  # its multiples spread the probes evenly, and follow no period in the data
_CELLS = 2**13  # across the bulk of the data
_TAIL = 0.004  # of the data at each end, whose values are kept
_CROWDED = 0.002  # of the data in one cell, which may then hide detail, so that its values are kept


def condensed(values: Array) -> tuple[Array, Array] | None:
    """Sorted values and their masses: the mean of each narrow cell, and the tails' own values.

    The cells are far narrower than the bins of any kernel sum. It gives None for data with ties, as their
    rounding and point masses show only in the values themselves.

    >>> values, masses = condensed(np.random.default_rng(0).normal(size=10**6))
    >>> len(values) < 30_000, round(float(masses @ values**2), 2)
    (True, 1.0)
    """
    n = len(values)
    probes = np.sort(values[(np.arange(_PROBES) * _GOLDEN % 1 * n).astype(np.intp)])
    if np.mean(probes[1:] == probes[:-1]) > 0.01 or (probes[2:] == probes[:-2]).any():
        return None
    low, high = probes[[int(_TAIL * _PROBES), -1 - int(_TAIL * _PROBES)]]
    if not 1e-100 < high / 2 - low / 2 < 1e100:
        return None
    step, cells = (high - low) / _CELLS, np.empty(n, np.int16)
    counts, sums = np.zeros((2, _CELLS + 2))
    for part in slices(n, 2 * BLOCK):
        position = np.clip(values[part], low - step / 2, high + step / 2)
        position -= low - step
        position *= 1 / step
        cells[part] = index = position.astype(np.intp)
        counts += np.bincount(index, minlength=len(counts))
        sums += np.bincount(index, position, len(counts))
    is_kept = counts > _CROWDED * n
    is_kept[[0, -1]] = True
    merged = ~is_kept & (counts > 0)
    only_tails = not is_kept[1:-1].any()  # as is usual, and quicker to pick out
    kept = np.sort(values[(cells == 0) | (cells > _CELLS) if only_tails else is_kept[cells]])
    means = low + step * (sums[merged] / counts[merged] - 1)
    places = kept.searchsorted(means)
    return np.insert(kept, places, means), np.insert(np.ones(len(kept)), places, counts[merged]) / n

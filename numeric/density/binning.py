"""Kernel sums over a large sample, from its linear binning."""

from dataclasses import dataclass, replace

import numpy as np

from numeric.density.kernels import GAUSSIAN_REACH, NumericKernel
from numeric.density.sums import BLOCK, slices, window, windowed_sums
from numeric.inputs import Array

_FFT_SPAN = 2**17  # nodes on each side of the origin; points farther out are summed over occupied nodes
_FFT_FLOOR = 1e-9  # of the largest sum, under which the FFT's round-off would show
_NEIGHBOURS = np.arange(-1.0, 3)  # the nodes of a cubic, from a cell's lower one
_LAGRANGE = np.linalg.inv(np.vander(_NEIGHBOURS))


@dataclass(frozen=True)
class Lattice:
    """Masses at the occupied nodes origin + step * index. With no empty nodes, outliers cost nothing."""

    origin: float
    step: float
    indices: Array
    masses: Array

    @classmethod
    def of(cls, values: Array, masses: Array | None, origin: float, step: float) -> "Lattice":
        """Share each sorted value's mass between the two nodes beside it, in proportion to its nearness."""
        indices, shares = [], []
        for part in slices(len(values), 2 * BLOCK):
            position = in_steps(values[part], origin, step)
            cell = np.floor(position)
            position -= cell
            starts = np.flatnonzero(np.concatenate([[True], cell[1:] != cell[:-1]]))
            if masses is None:
                whole = np.diff(starts, append=len(cell)) / len(values)
                upper = np.add.reduceat(position, starts) / len(values)
            else:
                whole = np.add.reduceat(masses[part], starts)
                upper = np.add.reduceat(position * masses[part], starts)
            indices += [cell[starts], cell[starts] + 1]
            shares += [whole - upper, upper]
        return cls(origin, step, *_merged(np.concatenate(indices), np.concatenate(shares)))

    @classmethod
    def of_many(cls, values: Array, origin: float, step: float) -> "Lattice":
        """The same for equal masses, from each cell's count and sum: one quick pass over the values."""
        ends = np.floor(np.clip((values[[0, -1]] - origin) / step, -_FFT_SPAN, _FFT_SPAN))
        cells = np.arange(ends[0], ends[1] + 1)
        edges = np.searchsorted(values, origin + step * cells)
        counts = np.diff(edges)
        cells, starts, counts = cells[:-1][counts > 0], edges[:-1][counts > 0], counts[counts > 0]
        sums = np.add.reduceat(values[: edges[-1]], starts)
        # A cell's values are binned as their mean would be. Those outside the cells stand for themselves.
        means = cells + np.clip((sums / counts - (origin + step * cells)) / step, 0, 1)
        before, after = (in_steps(part, origin, step) for part in (values[: edges[0]], values[edges[-1] :]))
        masses = np.concatenate([np.ones(len(before)), counts, np.ones(len(after))]) / len(values)
        return replace(cls.of(np.concatenate([before, means, after]), masses, 0, 1), origin=origin, step=step)

    def coarsened(self, step: float) -> "Lattice":
        """The binning of the same values at a multiple of the step."""
        return replace(
            Lattice.of(self.indices, self.masses, 0, round(step / self.step)), origin=self.origin, step=step
        )

    def thinned(self, ratio: int) -> "Lattice":
        """Every `ratio`-th node, with masses, some negative, that give the same sum for any cubic."""
        cell = np.floor(self.indices / ratio)
        shares = np.vander(self.indices / ratio - cell, 4) @ _LAGRANGE * self.masses[:, None]
        return Lattice(self.origin, self.step * ratio, *_merged(cell[:, None] + _NEIGHBOURS, shares))

    @property
    def nodes(self) -> Array:
        return self.origin + self.step * self.indices

    def at(self, indices: Array) -> Array:
        """The masses at some nodes, which need not be occupied."""
        place = np.minimum(np.searchsorted(self.indices, indices), len(self.indices) - 1)
        return np.where(self.indices[place] == indices, self.masses[place], 0)

    def within(self, distance: float) -> Array:
        """The masses at consecutive nodes, empty ones too, no farther than this from the origin."""
        near = np.abs(self.indices) * self.step <= distance + self.step
        indices = self.indices[near].astype(np.intp)
        return _totals(indices - indices[0], self.masses[near])

    def sums(self, kernel: NumericKernel, x: Array, h: Array) -> Array:
        """The kernel sums over the nodes, with any bandwidth at each point."""
        return windowed_sums(self.indices * self.step, self.masses, kernel, x - self.origin, h)

    def convolved(self, kernel: NumericKernel, x: Array, h: float, floor: float = _FFT_FLOOR) -> Array:
        """The same at one bandwidth, by FFT; NaN at the points where that would not be accurate."""
        from scipy import fft

        reach = int(kernel.reach * h / self.step) + 1
        kept = np.abs(self.indices) <= _FFT_SPAN
        if not kept.any():
            return np.full(len(x), np.nan)
        indices = self.indices[kept].astype(np.intp)
        masses = np.bincount(indices - indices[0], self.masses[kept])
        weights = kernel.function(np.arange(-reach, reach + 1) * (self.step / h))
        length = len(masses) + 2 * reach
        size = fft.next_fast_len(length, real=True)
        sums = fft.irfft(fft.rfft(masses, size) * fft.rfft(weights, size), size)[:length]
        position = (x - self.origin) / self.step
        at_x = np.interp(position, np.arange(length) + (indices[0] - reach), sums, left=0, right=0)
        accurate = (np.abs(position) < _FFT_SPAN - reach) & (np.abs(at_x) >= floor * np.abs(sums).max())
        return np.where(accurate, at_x, np.nan)


def _merged(indices: Array, masses: Array) -> tuple[Array, Array]:
    """The distinct indices in order, and the total mass at each."""
    first = indices.min()
    if indices.max() - first > 4 * indices.size:
        occupied, which = np.unique(indices, return_inverse=True)
        return occupied, _totals(which, masses)
    places = (indices - first).astype(np.intp)
    used = np.flatnonzero(np.bincount(places.ravel()))
    return first + used, _totals(places, masses)[used]


def _totals(places: np.ndarray, masses: Array) -> Array:
    return np.asarray(np.bincount(places.ravel(), masses.ravel()), dtype=np.float64)


def in_steps(values: Array, origin: float, step: float) -> Array:
    """The values' distances from the origin, held short of overflow."""
    return np.clip(values - origin, -1e200 * step, 1e200 * step) / step


def pairs_by_lag(masses: Array, lags: int) -> Array:
    """From masses at consecutive nodes, on the last axis: the mass of the ordered pairs at each distance."""
    from scipy import fft

    size = fft.next_fast_len(masses.shape[-1] + lags, real=True)
    transform = fft.rfft(masses, size)
    pairs = fft.irfft(transform.real**2 + transform.imag**2, size)[..., :lags]
    pairs[..., 1:] *= 2
    return pairs


def binned_sums(
    values: Array,
    masses: Array | None,
    lattice: Lattice,
    kernel: NumericKernel,
    x: Array,
    h: Array,
    fixed: bool,
    fineness: float,
) -> Array:
    """Sums from the lattice, except at points with so few values near that the exact sum is as cheap."""
    first, last = window(values, kernel, x, h)
    sparse = last - first < kernel.reach * h / lattice.step / 8
    sums = np.full(len(x), np.nan)
    if fixed and not kernel.parameters and not sparse.all():
        sums = lattice.convolved(kernel, x, h[0])
    if sparse.any():
        sums[sparse] = windowed_sums(values, masses, kernel.at(sparse), x[sparse], h[sparse])
    if (rest := np.isnan(sums)).any():
        # A cubic errs as step**4, so for a smooth kernel about the root of the fineness does as well.
        if kernel.reach == GAUSSIAN_REACH:
            lattice = lattice.thinned(int(np.sqrt(fineness / 3)))
        sums[rest] = lattice.sums(kernel.at(rest), x[rest], h[rest])
    return sums

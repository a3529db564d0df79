"""A batch of sorted samples, and kernel sums over them: direct when they are small, binned when large."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from numeric.density.binning import Lattice, binned_sums
from numeric.density.kernels import NumericKernel
from numeric.density.spread import Spread
from numeric.density.sums import dense_sums, shared_sums, windowed_sums
from numeric.inputs import Array, Mask

LARGEST_DIRECT = 2_000  # observations; larger samples are binned
_MANY = 20_000  # observations, of which a cell usually holds many
_LEAST_FINENESS = 24.0  # bins to a bandwidth


@dataclass(frozen=True, eq=False)
class SortedSample:
    """Rows of sorted values with their masses. One sample is a batch of one row.

    Shapes: `values` is (rows, n), or (1, n) when the rows share them; what belongs to a row is (rows,);
    what belongs to a point is (rows, points). A bandwidth may be either.
    """

    values: Array
    masses: Array | None  # each row sums to 1; None for 1/n each
    size: Array  # the effective number of observations
    binned: bool
    squared_masses: Array | None = None  # only with unequal weights, for which the variance has to allow
    bounds: tuple[float, float] | None = None
    known_spread: Spread | None = None  # of the sample that this one was made from
    _lattices: dict[tuple[int, float], Lattice] = field(default_factory=dict, init=False)

    @classmethod
    def of(
        cls,
        values: Array,
        weights: Array | None = None,
        *,
        binned: bool | None = None,
        bounds: tuple[float, float] | None = None,
    ) -> "SortedSample":
        """From rows of observations in any order, and their positive weights."""
        rows, n = values.shape
        binned = n > LARGEST_DIRECT if binned is None else binned
        if weights is None or (weights == weights[:, :1]).all():
            return cls(np.sort(values), None, np.full(rows, float(n)), binned, None, bounds)
        order = np.argsort(values)
        masses = np.take_along_axis(weights, order, -1) / weights.max(axis=-1, keepdims=True)
        masses /= masses.sum(axis=-1, keepdims=True)
        ordered, squares = np.take_along_axis(values, order, -1), masses**2
        return cls(ordered, masses, 1 / squares.sum(axis=-1), binned, squares, bounds)

    @property
    def rows(self) -> int:
        return len(self.size)

    @property
    def count(self) -> int:
        """The number of observations. Masses without their squares are counts, not weights."""
        stands_for_more = self.masses is not None and self.squared_masses is None
        return round(self.size[0]) if stands_for_more else self.values.shape[1]

    def ranked(self, ranks: ArrayLike) -> Array:
        """The first row's observations of these ranks, counted from 0 and rounded down."""
        places = np.asarray(ranks).astype(np.intp)
        if self.masses is not None and self.squared_masses is None:
            places = np.cumsum(self.masses[0, :-1]).searchsorted((places + 0.5) / self.count)
        return self.values[0, places]

    @property
    def evaluation(self) -> str:
        return "binned" if self.binned else "direct"

    @property
    def own_points(self) -> Array:
        """The values, as the points at which to sum. Take `atoms` first, or a large sample has many."""
        return self.values[0] if len(self.values) == 1 else self.values

    @cached_property
    def spread(self) -> Spread:
        """The rows' centre, standard deviation, robust scale and rounding."""
        return self.known_spread or Spread(self.values, self.masses, self.size)

    def smooth(self, kernel: NumericKernel, x: Array, h: Array, *, rough: bool = False) -> Array:
        """The sum of mass K((x - value)/h)/h, at points that are shared or each row's own.

        A `rough` sum, for a variance or a pilot, is binned to a fixed relative accuracy.
        """
        fixed, width = h.ndim == 1, per_point(h)
        shared = len(self.values) < self.rows and fixed and x.ndim == 1 and not kernel.parameters
        if shared and self.masses is not None:
            return shared_sums(self.values[0], self.masses, kernel, x, h) / width
        x, width = np.broadcast_arrays(x, width, np.empty((self.rows, 1)))[:2]
        kernel = replace(kernel, parameters=tuple(np.broadcast_to(p, x.shape) for p in kernel.parameters))
        if not self.binned and self.values.shape[1] <= LARGEST_DIRECT:
            return dense_sums(self.values, self.masses, kernel, x, width) / width
        sums = [self._sums(r, kernel.at(r), x[r], width[r], fixed, rough) for r in range(self.rows)]
        return np.array(sums) / width

    def pilot(self, kernel: NumericKernel, x: Array, h: Array) -> Array:
        """A rough sum at one bandwidth, whose error need only be small beside its peak."""
        if not self.binned or self.rows > 1:
            return self.smooth(kernel, x, h, rough=True)
        lattice = self.lattice(0, float(self.step(0, h[0], _LEAST_FINENESS)))
        sums = lattice.convolved(kernel, x, h[0], floor=0)[None] / h[0]
        if (far := np.isnan(sums[0])).any():
            sums[:, far] = self.smooth(kernel, x[far], h, rough=True)
        return sums

    def atoms(self, h: Array, *, fineness: float | None = None) -> "SortedSample":
        """The sample as few values: itself when direct, else its occupied bins, fine enough for bandwidth h.

        `fineness` is the number of bins to a bandwidth, for work that needs fewer than an interval does.
        """
        if not (self.binned or fineness):
            return self
        steps = [float(self.step(r, np.min(h[r]), fineness or self._fineness(r))) for r in range(self.rows)]
        lattices = [self.lattice(r, step) for r, step in enumerate(steps)]
        squares = None
        if self.squared_masses is not None:
            squared = self.with_masses(self.squared_masses)
            rows = [squared.lattice(r, own.step).at(own.indices) for r, own in enumerate(lattices)]
            squares = _padded(rows, "constant")
        values = _padded([lattice.nodes for lattice in lattices], "edge")
        masses = _padded([lattice.masses for lattice in lattices], "constant")
        binned = self.binned and values.shape[1] > 200
        return SortedSample(values, masses, self.size, binned, squares, self.bounds, self.spread)

    def with_masses(self, masses: Array) -> "SortedSample":
        """The same values with other masses, which need not be positive or sum to 1."""
        return replace(self, masses=masses, known_spread=self.spread)

    def original(self) -> "SortedSample":
        """The sample that these rows were resampled from, or else the same rows."""
        spread = self.spread.parent or self.spread
        large = spread.values.shape[1] > LARGEST_DIRECT
        return SortedSample(spread.values, spread.masses, spread.size, large, None, self.bounds, spread)

    def mass_array(self) -> Array:
        """The masses, written out."""
        n = self.values.shape[1]
        return np.full((self.rows, n), 1 / n) if self.masses is None else self.masses

    def row(self, index: int) -> "SortedSample":
        """One row, as a batch of its own."""
        if self.rows == 1:
            return self
        at = slice(index, index + 1)
        masses, squares = (None if m is None else m[at] for m in (self.masses, self.squared_masses))
        spread = self.spread.row(index)
        values = self.values[at] if len(self.values) > 1 else self.values
        return SortedSample(values, masses, self.size[at], self.binned, squares, self.bounds, spread)

    def select(self, rows: Mask | NDArray[np.intp]) -> "SortedSample":
        """Some rows of a batch in which each has its own values."""
        if len(size := self.size[rows]) == self.rows:
            return self
        masses, squares = (None if m is None else m[rows] for m in (self.masses, self.squared_masses))
        return SortedSample(self.values[rows], masses, size, self.binned, squares, self.bounds)

    def _sums(self, row: int, kernel: NumericKernel, x: Array, h: Array, fixed: bool, rough: bool) -> Array:
        values, masses = self._row(row)
        if not (self.binned and kernel.continuous):
            return windowed_sums(values, masses, kernel, x, h)
        # Each point's own bandwidth sets its lattice, so that it does not depend on the other points.
        fineness = _LEAST_FINENESS if rough else self._fineness(row)
        # A kernel about as wide as the data gives an unusually short interval, so it needs finer bins.
        finer = 1 if rough else np.clip(3 * h / self.spread.scale[row], 1, 8)
        steps = self.step(row, h * min(1, kernel.reach / 4) / finer, fineness)
        sums = np.empty(len(x))
        for step in np.unique(steps):
            at = steps == step
            lattice = self.lattice(row, step)
            sums[at] = binned_sums(values, masses, lattice, kernel.at(at), x[at], h[at], fixed, fineness)
        return sums

    def _fineness(self, row: int) -> float:
        """The bins to a bandwidth. Binning errs as step**2, and intervals shrink as size**-0.5."""
        return max(_LEAST_FINENESS, 2 * self.size[row] ** 0.25)

    def step(self, row: int, h: ArrayLike, fineness: float) -> Array:
        """A lattice's step, with at least `fineness` bins to h: a power of two in the data's scale."""
        scale = self.spread.scale[row]
        return scale * 2 ** np.floor(np.log2(np.asarray(h) / (scale * fineness)) + 1e-6)

    def lattice(self, row: int, step: float) -> Lattice:
        """One row's linear binning, about its centre."""
        if (row, step) not in self._lattices:
            (values, masses), centre = self._row(row), self.spread.centre[row]
            # Linear binning nests, so a lattice that is already made gives those at multiples of its step.
            if finer := [made for r, made in self._lattices if r == row and (step / made).is_integer()]:
                self._lattices[row, step] = self._lattices[row, max(finer)].coarsened(step)
            elif masses is None and len(values) > _MANY:
                self._lattices[row, step] = Lattice.of_many(values, centre, step)
            else:
                self._lattices[row, step] = Lattice.of(values, masses, centre, step)
        return self._lattices[row, step]

    def _row(self, row: int) -> tuple[Array, Array | None]:
        return self.values[row % len(self.values)], None if self.masses is None else self.masses[row]


def per_point(h: Array) -> Array:
    """A bandwidth in a shape that broadcasts against (rows, points)."""
    return h[:, None] if h.ndim == 1 else h


def _padded(rows: list[Array], mode: Literal["edge", "constant"]) -> Array:
    longest = max(map(len, rows))
    return np.array(
        [np.pad(row, (0, longest - len(row)), mode) if len(row) < longest else row for row in rows]
    )

"""Where a batch of sorted samples lies and how widely, in ways that survive outliers and ties."""

from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist

import numpy as np

from numeric.density.sums import BLOCK, slices
from numeric.inputs import Array

NORMAL_QUARTILE = NormalDist().inv_cdf(0.75)
_SHARED_WITH_ROWS = ("centre", "quartile_scale", "fence", "scale")
_FENCE = 20.0  # robust standard deviations from the median, past which a value is a far outlier


@dataclass(frozen=True, eq=False)
class Spread:
    """Each property has a value for each row, and is worked out when it is first asked for."""

    values: Array
    masses: Array | None
    size: Array
    parent: "Spread | None" = None  # a resample keeps its parent's fences and rounding
    known_resolution: Array | None = None  # of values that were transformed after they were rounded

    def quantile(self, probability: float) -> Array:
        """The midpoint of the values between which the cumulative mass passes the probability."""
        rows, n = len(self.size), self.values.shape[1]
        ends = []
        for target in (probability - 1e-10, probability + 1e-10):
            index = (
                np.full(rows, int(target * n)) if self.masses is None else (self._cdf < target).sum(axis=1)
            )
            ends.append(self.values[np.arange(rows) % len(self.values), np.clip(index, 0, n - 1)])
        return ends[0] + (ends[1] - ends[0]) / 2

    @cached_property
    def _cdf(self) -> Array:
        return np.cumsum(self.masses, axis=1)  # type: ignore[arg-type]

    @cached_property
    def centre(self) -> Array:
        """The median."""
        return np.broadcast_to(self.parent.centre, self.size.shape) if self.parent else self.quantile(0.5)

    @cached_property
    def quartile_scale(self) -> Array:
        """The deviation of a normal with the same quartiles; where those tie, from the other values."""
        scale = (self.quantile(0.75) - self.quantile(0.25)) / (2 * NORMAL_QUARTILE)
        if self.parent:
            return np.where(scale > 0, scale, self.parent.quartile_scale)
        for row in np.flatnonzero(scale == 0):
            distances = np.abs(self.values[row % len(self.values)] - self.centre[row])
            scale[row] = np.median(distances[distances > 0]) / NORMAL_QUARTILE
        return scale

    @cached_property
    def fence(self) -> Array:
        """How far from the centre the bulk of the data may lie."""
        if self.parent:
            return np.broadcast_to(self.parent.fence, self.size.shape)
        return _FENCE * self.quartile_scale

    @cached_property
    def deviation(self) -> Array:
        """The sample standard deviation, without far outliers."""
        moments: Array = np.zeros((3, len(self.size)))
        for part in slices(self.values.shape[1], 4 * BLOCK):
            moments += np.array(self._power_sums(part))
        mean, square = moments[1:] / np.maximum(moments[0], 1e-300)
        variance = np.maximum(square - mean**2, 0) * self.size / np.maximum(self.size - 1, 1)
        return np.where(variance > 1e-14, np.sqrt(variance), 1 / _FENCE) * self.fence

    def _power_sums(self, part: slice) -> list[Array]:
        """The sums of 1, u and u**2 over some values inside the fences, where u is 1 at the upper fence."""
        shared = slice(len(self.values))
        u, fence = self.values[:, part] - self.centre[shared, None], self.fence[shared]
        masses = None if self.masses is None else self.masses[:, part]
        if (np.abs(u[:, [0, -1]].T) >= fence).any():
            inside = np.abs(u) < fence[:, None]
            u, masses = u * inside, np.where(inside, 1.0 if masses is None else masses, 0.0)
        if masses is None:
            return [np.full(len(u), u.shape[1]), u.sum(axis=1) / fence, np.vecdot(u, u) / fence**2]
        return [masses.sum(axis=1), np.vecdot(u, masses) / fence, np.vecdot(u * u, masses) / fence**2]

    @cached_property
    def scale(self) -> Array:
        """The smaller of the two estimates of scale, which suits skewed and multimodal data alike."""
        return np.minimum(self.deviation, self.quartile_scale)

    @cached_property
    def resolution(self) -> Array:
        """The unit to which the data seem to be rounded, or 0 where few of them tie."""
        if self.parent:
            return np.broadcast_to(self.parent.resolution, self.size.shape)
        if self.known_resolution is not None:
            return self.known_resolution
        return np.array([_resolution(values) for values in self.values])

    def row(self, index: int) -> "Spread":
        """The same for one row, with what is quicker to work out for the whole batch at once."""
        at = slice(index, index + 1)
        values = self.values[at] if len(self.values) > 1 else self.values
        masses, resolution = (
            None if each is None else each[at] for each in (self.masses, self.known_resolution)
        )
        row = Spread(values, masses, self.size[at], self.parent, resolution)
        vars(row).update({name: getattr(self, name)[at] for name in _SHARED_WITH_ROWS})
        return row


def _resolution(values: Array) -> float:
    """The usual gap beside a repeated value, where a tenth of the distinct values or more are repeated."""
    changes = values[1:] != values[:-1]
    distinct = np.count_nonzero(changes) + 1
    if distinct > 0.9 * len(values):
        return 0.0
    starts = np.flatnonzero(changes) + 1
    repeated = np.diff(starts, prepend=0, append=len(values)) > 1
    if repeated.sum() < 0.1 * distinct:
        return 0.0
    gaps = (values[starts] - values[starts - 1])[repeated[1:] | repeated[:-1]]
    return float(np.quantile(gaps, 0.5, method="lower"))

"""From the user's table, weights, points and bandwidth to arrays and a bandwidth matrix."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from numeric._generated.small_bias import MULTIVARIATE_NORMAL_SCALES
from numeric.density.data import check_bandwidth, checked_sample, grid
from numeric.density.sample import SortedSample
from numeric.inputs import Array, as_floats, choice, finite, observations, points
from numeric.limits import MAX_VARIABLES

RULES = ("normal-scale", "rule-of-thumb")  # the rule of thumb takes the plain estimate's bandwidth
_GRID_POINTS = 4_096
_WORST_CONDITION = 1e6  # of a bandwidth matrix whose rows have unit length


def as_table(data: ArrayLike) -> Array:
    """Floats, with a tuple of paired columns as a table, and a table of one column as that column."""
    if isinstance(data, tuple) and data and np.ndim(data[0]) == 1:
        columns = [as_floats(column, "data") for column in data]
        if len({column.shape for column in columns}) > 1:
            shapes = ", ".join(str(column.shape) for column in columns)
            raise ValueError(f"paired columns must have the same length, but their shapes are: {shapes}")
        data = np.column_stack(columns)
    table = as_floats(data, "data")
    return table[:, 0] if table.shape[1:] == (1,) else table


@dataclass(frozen=True, eq=False)
class JointSample:
    """Complete rows with their masses, and each variable as a sample of its own."""

    values: Array
    masses: Array
    margins: list[SortedSample]
    notes: tuple[str, ...]

    @classmethod
    def checked(
        cls, table: Array, weights: ArrayLike | None, nan_policy: str, evaluation: str
    ) -> "JointSample":
        if not 2 <= table.shape[1] <= MAX_VARIABLES or len(table) <= table.shape[1]:
            raise ValueError(
                f"data has shape {table.shape}, but a joint density needs a row for each observation, "
                f"more rows than columns, and from 2 columns to the limit of {MAX_VARIABLES}; for a batch of "
                "samples, name the observations' axis"
            )
        named = {f"column {i} of data": column for i, column in enumerate(table.T, 1)}
        all_named = named if weights is None else {**named, "weights": weights}
        columns, notes = observations(all_named, nan_policy=nan_policy)
        weights = None if weights is None else columns.pop()
        margins = []
        for name, column in zip(named, columns, strict=True):
            try:
                margins.append(checked_sample(column, weights, None, nan_policy, None, evaluation)[0])
            except ValueError as error:
                raise ValueError(str(error).replace("data is constant", f"{name} is constant")) from None
        masses = np.ones(len(columns[0])) if weights is None else weights / weights.max()
        # Each variable lies together in memory, which makes work on one variable at a time fast.
        values = np.array([column[masses > 0] for column in columns]).T
        return cls(values, masses[masses > 0] / masses.sum(), margins, notes)

    @cached_property
    def centre(self) -> Array:
        return np.concatenate([margin.spread.centre for margin in self.margins])

    def points(self, x: ArrayLike | None) -> Array:
        """The points, with their coordinates on the last axis: those given, or else a grid."""
        dimension = len(self.margins)
        if x is None:
            axes = [grid(margin, None, round(_GRID_POINTS ** (1 / dimension))) for margin in self.margins]
            return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
        given = points(x, "x")
        if given.shape[-1:] != (dimension,):
            raise ValueError(
                f"x has shape {given.shape}, but the data have {dimension} columns; give each point "
                f"as a row of {dimension} coordinates"
            )
        return given

    def bandwidth_matrix(self, bandwidth: object) -> Array:
        """H, from a rule, a number, a number for each variable, or a matrix."""
        dimension = len(self.margins)
        if isinstance(bandwidth, str):
            choice(bandwidth, "bandwidth, for several variables and if not numbers,", RULES)
            matrix = self._normal_scale()
        elif (matrix := finite(bandwidth, "bandwidth")).shape in ((), (dimension,)):
            if isinstance(bandwidth, bool) or not (matrix > 0).all():
                raise ValueError(f"bandwidth must be positive, but is {bandwidth!r:.60}")
            matrix = matrix * np.eye(dimension)
        elif matrix.shape != (dimension, dimension):
            raise ValueError(
                f"bandwidth has shape {matrix.shape}; give a number, one for each of the {dimension} "
                f"columns, or a {dimension} by {dimension} matrix"
            )
        self._check(matrix)
        return matrix.copy()

    def _normal_scale(self) -> Array:
        """A multiple of the Cholesky factor of the covariance, without far outliers."""
        if (size := self.margins[0].size.item()) <= len(self.margins):
            raise ValueError(
                f"with these weights the rows count as about {size:.2g}, too few to choose a bandwidth for "
                f"{len(self.margins)} columns; check the weights, or give the bandwidth"
            )
        fences = np.concatenate([margin.spread.fence for margin in self.margins])
        bulk = (np.abs(self.values - self.centre) <= fences).all(axis=1)
        dimension, values = len(fences), (self.values.T.compress(bulk, axis=1).T - self.centre) / fences
        if len(values) > dimension and (np.ptp(values, axis=0) > 0).all():
            covariance = np.cov(values.T, aweights=self.masses[bulk])
            deviations = np.sqrt(np.diag(covariance))
            if np.linalg.cond(covariance / np.outer(deviations, deviations)) < _WORST_CONDITION**2:
                factor = MULTIVARIATE_NORMAL_SCALES[dimension] * size ** (-1 / (dimension + 4))
                return factor * fences[:, None] * np.linalg.cholesky(covariance)
        raise ValueError(
            "one column of data is a linear function of the others, or nearly, so they have no joint "
            "density; leave it out"
        )

    def _check(self, matrix: Array) -> None:
        lengths = np.abs(matrix).max(axis=1)
        if not lengths.all() or np.linalg.cond(matrix / lengths[:, None]) > 10 * _WORST_CONDITION:
            raise ValueError("the bandwidth matrix is singular, or nearly; it must be invertible")
        for length, margin in zip(lengths, self.margins, strict=True):
            check_bandwidth(np.array([length]), margin)
        if abs(np.linalg.slogdet(matrix).logabsdet) > np.log(1e250):
            raise ValueError("the joint density would overflow or underflow in these units; change them")

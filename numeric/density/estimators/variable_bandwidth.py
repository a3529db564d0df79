"""The variable bandwidth estimator, whose kernels are wider where the data are sparse."""

from itertools import product

import numpy as np

from numeric.density.estimators.piloted import GaussianPiloted
from numeric.density.sample import SortedSample
from numeric.density.sums import BLOCK, slices
from numeric.inputs import Array


class VariableBandwidthEstimator(GaussianPiloted):
    """The mean of K_b(x - X) with b = h sqrt(g(x)/g(X)) (Abramson; Terrell and Scott)."""

    name = "variable-bandwidth"

    def estimate(self, atoms: SortedSample, source: SortedSample, x: Array, h: Array, pilot: Array) -> Array:
        # 1/b is a factor for the value times one for the point.
        of_value = np.sqrt(self.pilot_at_values(atoms, source, h))
        of_point = 1 / (h[:, None] * np.sqrt(pilot))
        values, weights = np.broadcast_arrays(atoms.values, atoms.mass_array() * of_value)
        kernel, count, sums = self.pilot_kernel, values.shape[1], np.empty(pilot.shape)
        blocks = slices(atoms.rows, max(1, BLOCK // (count * len(x)))), slices(len(x), max(1, BLOCK // count))
        for rows, points in product(*blocks):
            u = (x[points, None] - values[rows, None]) * of_value[rows, None] * of_point[rows, points, None]
            terms = kernel.function(np.clip(u, -2 * kernel.reach, 2 * kernel.reach, out=u))
            sums[rows, points] = np.vecdot(terms, weights[rows, None])
        return sums * of_point

"""The Gram-Charlier series of type A, for a variable with mean 0 and variance 1."""

from itertools import pairwise

import numpy as np
from scipy import special

from numeric.cumulants.curves import REACH
from numeric.cumulants.standardized import MonotoneSeries, StandardizedSeries
from numeric.inputs import Array


class GramCharlierSeries(StandardizedSeries):
    """Edgeworth's series up to the Hermite polynomial of the last cumulant, where it has all its terms."""

    mirror: "GramCharlierSeries"

    def __init__(self, shape: Array) -> None:
        super().__init__(shape)
        self.ratio = self.ratio.cutdeg(len(shape) + 2)
        self.falling_quantile = []

    def quantile(self, z: Array) -> Array:
        """The inverse of the cdf; or where that is not increasing, of its rearrangement."""
        tail, found = special.ndtr(-np.abs(z)), np.empty_like(z)
        found[z <= 0], found[z > 0] = self._lower(tail[z <= 0]), -self.mirror._lower(tail[z > 0])
        return found

    def _lower(self, p: Array) -> Array:
        """The lowest place, plus the length of all the stretches where the cdf is below p."""
        from scipy.optimize.elementwise import find_root

        def excess(z: Array, p: Array) -> Array:
            return StandardizedSeries.cdf(self, z) - p

        total = np.full_like(p, -REACH)
        for start, stop in pairwise(
            np.union1d(np.clip(self.negative_density, -REACH, REACH), [-REACH, REACH])
        ):
            first, last = (excess(np.array(end), p) < 0 for end in (start, stop))
            root = find_root(excess, (start, stop), args=(p,), tolerances={"xatol": 1e-15, "fatol": 0}).x
            total += np.where(
                first == last, first * (stop - start), np.where(first, root - start, stop - root)
            )
        return total


class MonotoneGramCharlierSeries(GramCharlierSeries, MonotoneSeries):
    """The same, with its cdf and density rearranged."""

    mirror: "MonotoneGramCharlierSeries"

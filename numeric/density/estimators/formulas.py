"""Evaluating the generated formulas whose arguments are kernel sums at multiples of one bandwidth."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import numpy as np

from numeric._generated.density_variances import leading_variance
from numeric.density.kernels import NumericKernel
from numeric.density.sample import SortedSample, per_point
from numeric.inputs import Array

Entry = Mapping[str, Any]  # of a generated table


class KernelSums:
    """One sample's sums at some points, in units of h. Each is worked out once, when first needed."""

    def __init__(self, sample: SortedSample, x: Array, h: Array) -> None:
        self._n, self._h = sample.size[:, None], per_point(h)

        @cache
        def total(shape: Callable[..., Array], reach: float, scale: float) -> Array:
            return sample.smooth(NumericKernel.of(shape, reach), x, scale * h) * self._h

        self._total = total

    def narrowest(self, entry: Entry) -> Array:
        """The size of those of a formula's sums that reach least far, and so are the first to underflow."""
        least = min(reach * scale for _, reach, scale in entry["sums"])
        sums = [self._total(*each) for each in entry["sums"] if each[1] * each[2] == least]
        return np.abs(sums).max(axis=0)

    def evaluate(self, entry: Entry) -> Array:
        """A formula's value, which need not be finite."""
        sums = [self._total(*each) for each in entry["sums"]]
        with np.errstate(all="ignore"):
            return entry["formula"](self._n, *sums)

    def variance(self, entry: Entry, estimate: Array, kernel: NumericKernel) -> Array:
        """A variance, with the leading term standing in where the formula's ratios underflow."""
        value = self.evaluate(entry) / self._h**2
        leading = leading_variance(estimate, self._n, self._h, kernel.roughness)
        return np.where(np.isfinite(value), value, leading)

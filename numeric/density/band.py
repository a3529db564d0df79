"""A simultaneous band: each pointwise limit at a larger critical value, from the multiplier bootstrap."""

from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np
from numpy.random import Generator

from numeric.density.kernels import NumericKernel
from numeric.density.options import DensityOptions
from numeric.density.sample import SortedSample, per_point
from numeric.density.sums import slices, window
from numeric.inputs import Array
from numeric.levels import Level, Limit

_FINENESS = 4  # bins to a bandwidth; the correlations need no more
_POINTS_TO_A_BANDWIDTH = 24  # closer points than this add nothing to the maximum
_POINTS_AT_ONCE, _VALUES_AT_ONCE = 32, 2**22


def band_limit(sample: SortedSample, x: Array, h: Array, options: DensityOptions, rng: Generator) -> Limit:
    """The limit as a function of z for one row, before any estimated bias is taken off."""
    (fit, moments), level = options.fit(sample, x, h), options.level
    critical = _critical_value(
        _MultiplierErrors.of(sample, fit.kernel, x, h), level, options.n_resamples, rng
    )
    return lambda z: options.limit(moments)(critical if z == level.z else -critical)


@dataclass(frozen=True, eq=False)
class _MultiplierErrors:
    """The sums of p_j e_j (K_h(x - X_j) - estimate). With standard normal e_j they vary as it does."""

    values: Array
    masses: Array
    deviations: Array  # of the sum of p_j e_j over the observations at each value
    kernel: NumericKernel
    x: Array
    h: Array

    @classmethod
    def of(cls, sample: SortedSample, kernel: NumericKernel, x: Array, h: Array) -> "_MultiplierErrors":
        atoms = sample.atoms(h, fineness=_FINENESS)
        masses = atoms.mass_array()[0]
        squares = masses / atoms.size if atoms.squared_masses is None else atoms.squared_masses[0]
        width, *parameters = (np.broadcast_to(p, (1, len(x)))[0] for p in (per_point(h), *kernel.parameters))
        kept = _thinned(x, width)
        kernel = replace(kernel, parameters=tuple(p[kept] for p in parameters))
        return cls(atoms.values[0], masses, np.sqrt(np.maximum(squares, 0)), kernel, x[kept], width[kept])

    def largest(self, multipliers: Array, two_sided: bool) -> Array:
        """For each column of e_j, the largest standardized error over the points."""
        noise, variances = multipliers * self.deviations[:, None], self.deviations**2
        total, total_variance = noise.sum(axis=0), variances.sum()
        reach = 2 * self.kernel.reach
        first, last = window(self.values, self.kernel, self.x, 2 * self.h)
        largest = np.full(noise.shape[1], -np.inf)
        for part in slices(len(self.x), _POINTS_AT_ONCE):
            at, near = (part, None), slice(first[part].min(), last[part].max())
            with np.errstate(over="ignore"):
                u = np.clip((self.x[at] - self.values[near]) / self.h[at], -reach, reach)
            terms = self.kernel.function(u, *self.kernel.at(at).parameters)
            mean = (terms @ self.masses[near])[:, None]
            elsewhere = max(total_variance - variances[near].sum(), 0)
            variance = (terms - mean) ** 2 @ variances[near, None] + mean**2 * elsewhere
            deviation = np.sqrt(np.maximum(variance, 1e-24 * mean**2 + 1e-300))
            errors = (terms @ noise[near] - mean * total) / deviation
            largest = np.maximum(largest, (np.abs(errors) if two_sided else errors).max(axis=0))
        return largest


def _critical_value(errors: _MultiplierErrors, level: Level, resamples: int, rng: Generator) -> float:
    """The quantile of the largest error; or Bonferroni's bound, where the draws are too few to show it."""
    tail, count = 1 - level.confidence_level, len(errors.values)
    if tail * resamples < 1:
        return -NormalDist().inv_cdf(tail / len(errors.x) / (2 if level.two_sided else 1))
    largest = [
        errors.largest(rng.standard_normal((count, batch.stop - batch.start)), level.two_sided)
        for batch in slices(resamples, max(1, _VALUES_AT_ONCE // max(count, _POINTS_AT_ONCE)))
    ]
    return max(float(np.quantile(np.concatenate(largest), level.confidence_level)), level.z)


def _thinned(x: Array, width: Array) -> np.ndarray:
    """The indices of points that are a fixed share of a bandwidth apart."""
    order = np.argsort(x)
    distance = np.cumsum(np.minimum(np.diff(x[order], prepend=x[order[0]]), width[order]) / width[order])
    return order[np.unique(np.floor(distance * _POINTS_TO_A_BANDWIDTH), return_index=True)[1]]

"""The critical value of a simultaneous band, by the multiplier bootstrap."""

import numpy as np

from numeric.density.kernels import Kernel
from numeric.density.sample import Sample, per_point
from numeric.density.sums import slices
from numeric.inputs import Array
from numeric.levels import Level

_FINENESS = 4  # bins to a bandwidth; the correlations need no more
_POINTS_TO_A_BANDWIDTH = 24  # closer points than this add nothing to the maximum
_AT_ONCE = 256


def critical_value(
    sample: Sample, kernel: Kernel, x: Array, h: Array, level: Level, resamples: int, rng: np.random.Generator
) -> float:
    """The quantile of the largest standardized error over the points, for one row.

    The error is taken as sum p_j e_j (K_h(x - X_j) - estimate) with standard normal e_j, which has the
    estimate's covariance. Each pointwise limit is then built at this value in place of the normal quantile.
    """
    atoms = sample.atoms(h, fineness=_FINENESS)
    values, masses = atoms.values[0], atoms.mass_array()[0]
    spread = np.sqrt(
        np.maximum(masses / atoms.size if atoms.squared_masses is None else atoms.squared_masses[0], 0)
    )
    width = np.broadcast_to(per_point(h), (1, len(x)))[0]
    parameters = [np.broadcast_to(p, (1, len(x)))[0] for p in kernel.parameters]
    points = _thinned(x, width)
    largest = []
    for batch in slices(resamples, max(1, 2**22 // len(values))):
        multipliers = rng.standard_normal((len(values), batch.stop - batch.start))
        maximum = np.full(multipliers.shape[1], -np.inf)
        for part in slices(len(points), _AT_ONCE):
            at = (points[part], None)
            u = np.clip((x[at] - values) / width[at], -2 * kernel.reach, 2 * kernel.reach)
            terms = kernel.function(u, *(p[at] for p in parameters))
            influence = (terms - (terms @ masses)[:, None]) * spread
            errors = influence @ multipliers / np.maximum(np.linalg.norm(influence, axis=1), 1e-150)[:, None]
            maximum = np.maximum(maximum, (np.abs(errors) if level.two_sided else errors).max(axis=0))
        largest.append(maximum)
    return max(float(np.quantile(np.concatenate(largest), level.confidence_level)), level.z)


def _thinned(x: Array, width: Array) -> np.ndarray:
    """The indices of points that are a fixed share of a bandwidth apart."""
    order = np.argsort(x)
    distance = np.cumsum(np.minimum(np.diff(x[order], prepend=x[order[0]]) / width[order], 1))
    return order[np.unique(np.floor(distance * _POINTS_TO_A_BANDWIDTH), return_index=True)[1]]

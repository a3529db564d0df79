"""The least-squares cross-validation bandwidth (Rudemo; Bowman)."""

import numpy as np

from numeric.density.binning import pairs_by_lag
from numeric.density.estimators.base import Estimator
from numeric.density.kernels import NumericKernel
from numeric.density.sample import SortedSample
from numeric.density.ties import rows_without_spikes, smallest_bandwidth
from numeric.inputs import Array
from numeric.levels import Level

_CANDIDATES = np.geomspace(1 / 40, 2, 100)  # times the normal scale bandwidth
_FINENESS = 12  # bins to the smallest candidate
_MOST_BINS = 2**21  # on each side of the median; only next to no mass can lie farther out


def cross_validation(sample: SortedSample, estimator: Estimator, x: Array, level: Level) -> Array:
    """The bandwidth that minimises an unbiased estimate of the integrated squared error."""
    return np.array([_one_row(row, estimator) for row in rows_without_spikes(sample)])


def _one_row(sample: SortedSample, estimator: Estimator) -> float:
    kernel, candidates = estimator.kernel, estimator.normal_scale_bandwidth(sample).item() * _CANDIDATES
    step = candidates[0] / _FINENESS
    masses = sample.lattice(0, step).within(min(sample.spread.fence.item(), _MOST_BINS * step))
    pairs = pairs_by_lag(masses, int(2 * kernel.reach * candidates[-1] / step) + 3)
    scores = np.array([_score(pairs, kernel, step / h, sample.size.item()) / h for h in candidates])
    # Ties drive the score to minus infinity as h falls, so that end is no minimum, and rounding sets a floor.
    usable = candidates >= smallest_bandwidth(sample, kernel)
    inner = np.flatnonzero((scores[1:-1] <= scores[:-2]) & (scores[1:-1] < scores[2:]) & usable[1:-1]) + 1
    if not len(inner):
        return float(candidates[-1] if scores[-1] < scores[-2] else candidates[0])
    best = inner[scores[inner].argmin()]
    before, at, after = scores[best - 1 : best + 2]
    vertex = (before - after) / (2 * (before - 2 * at + after))
    return float(candidates[best] * (candidates[1] / candidates[0]) ** vertex)


def _score(pairs: Array, kernel: NumericKernel, step: float, n: float) -> float:
    """h times the integral of the squared estimate, less twice the mean leave-one-out estimate."""
    from scipy import fft

    reach = int(kernel.reach / step)
    weights = kernel.function(np.arange(-reach, reach + 1) * step)
    size = fft.next_fast_len(2 * len(weights), real=True)
    twice_smoothed = fft.irfft(fft.rfft(weights, size) ** 2, size)[2 * reach : 4 * reach + 1] * step
    square, mean = (pairs[: len(w)] @ w for w in (twice_smoothed, weights[reach:]))
    return float(square - 2 * (n * mean - weights[reach]) / max(n - 1, 1))

"""Drawing resamples, and reading a quantile off their distribution."""

import math
from statistics import NormalDist
from typing import Any

import numpy as np

from numeric.inputs import Array


def generator(rng: Any) -> np.random.Generator:
    """A random generator from what scipy.stats accepts as `rng`."""
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise ValueError(
            f"rng must be a seed (a whole number from 0) or a Generator, not {rng!r:.60}"
        ) from None


def resample_counts(rng: np.random.Generator, n: int, resamples: int) -> Array:
    """How often each of n observations is drawn into each resample."""
    draws = rng.integers(n, size=(resamples, n))
    draws += n * np.arange(resamples)[:, None]
    return np.bincount(draws.ravel(), minlength=resamples * n).reshape(resamples, n).astype(np.float64)


def bootstrap_quantile(ordered: Array, z: float) -> Array:
    """The quantile at Phi(z) of replicates sorted along the first axis.

    It is an order statistic, the same number of places from either end, so infinite replicates do no harm.
    """
    rank = max(math.ceil(NormalDist().cdf(-abs(z)) * len(ordered) - 1e-9), 1)
    return ordered[rank - 1] if z < 0 else ordered[-rank]

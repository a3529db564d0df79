"""Drawing resamples, and reading a quantile off their distribution."""

import math
from collections.abc import Sequence
from statistics import NormalDist
from typing import TypeAlias

import numpy as np

from numeric.inputs import Array
from numeric.levels import Level

Seed: TypeAlias = "int | np.integer | Sequence[int] | np.random.SeedSequence | np.random.Generator | None"


def generator(rng: Seed) -> np.random.Generator:
    """A random generator from what scipy.stats accepts as `rng`.

    >>> print(generator(1).random() == generator(1).random())
    True
    """
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise ValueError(
            f"rng must be a seed (a whole number from 0) or a Generator, not {rng!r:.60}"
        ) from None


def resample_counts(rng: np.random.Generator, n: int, resamples: int) -> Array:
    """How often each of n observations is drawn into each resample.

    >>> resample_counts(generator(0), n=5, resamples=2).sum(axis=1)
    array([5., 5.])
    """
    draws = rng.integers(n, size=(resamples, n))
    draws += n * np.arange(resamples)[:, None]
    return np.bincount(draws.ravel(), minlength=resamples * n).reshape(resamples, n).astype(np.float64)


def bootstrap_quantile(ordered: Array, z: float) -> Array:
    """The quantile at Phi(z) of replicates sorted along the first axis.

    It is an order statistic, the same number of places from either end, so infinite replicates do no harm.

    >>> print(bootstrap_quantile(np.arange(1.0, 1001), -1.96))
    25.0
    """
    rank = max(math.ceil(NormalDist().cdf(-abs(z)) * len(ordered) - 1e-9), 1)
    return ordered[rank - 1] if z < 0 else ordered[-rank]


def notes_on_resamples(n_resamples: int, level: Level) -> list[str]:
    """A note if a limit's tail holds less than one resample, so that no order statistic reaches it.

    >>> len(notes_on_resamples(39, Level(0.95))), len(notes_on_resamples(40, Level(0.95)))
    (1, 0)
    """
    confidence = level.confidence_level
    tail = (1 - confidence) / 2 if level.two_sided else min(confidence, 1 - confidence)
    if n_resamples * tail >= 1 - 1e-9:
        return []
    return [
        f"This level needs at least {1 / tail:,.0f} resamples. With {n_resamples:,} the limits come from the "
        "most extreme ones, and fall short of it."
    ]

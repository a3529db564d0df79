"""The two bootstraps, to compare the other methods with."""

from typing import NamedTuple

import numpy as np

from numeric.inputs import Array
from numeric.levels import Limit
from numeric.limits import MAX_RESAMPLED_VALUES, check_limit
from numeric.pivots.bootstrap import Seed, bootstrap_quantile, generator
from numeric.statistic.design import SamplingDesign

_BLOCK = 1 << 18  # resampled observations that are held at once


class Replicates(NamedTuple):
    """The resamples' estimates and standard errors, along the first axis."""

    estimates: Array
    standard_errors: Array


def replicates(design: SamplingDesign, n_resamples: int, rng: Seed) -> Replicates:
    samples = np.size(design.standard_error)
    check_limit(n_resamples * samples, MAX_RESAMPLED_VALUES, "resamples of all the samples")
    random, step = generator(rng), max(1, _BLOCK // (samples * design.n))
    blocks = []
    for start in range(0, n_resamples, step):
        estimator, again = design.resample(random, min(step, n_resamples - start))
        estimates = np.where(estimator.is_defined, estimator.estimate, np.nan)
        blocks.append((estimates, np.where(again.varies, again.standard_error, 0)))
    return Replicates(*np.moveaxis(np.concatenate(blocks, axis=-1), -1, 1))


def percentile_limit(drawn: Replicates, notes: list[str]) -> Limit:
    return _quantiles(drawn.estimates, notes)


def studentized_limit(estimate: Array, standard_error: Array, drawn: Replicates, notes: list[str]) -> Limit:
    errors = estimate - drawn.estimates
    quantile = _quantiles(np.where(errors == 0, 0, errors / drawn.standard_errors), notes)
    return lambda z: estimate + standard_error * quantile(z)


def _quantiles(values: Array, notes: list[str]) -> Limit:
    """A resample at which the statistic is undefined counts as extreme, on whichever side is asked for."""
    undefined = np.isnan(values)
    if undefined.any():
        notes.append(
            f"The statistic is undefined at {undefined.sum():,} of the resamples; they widen the interval."
        )
    low, high = (np.sort(np.where(undefined, end, values), axis=0) for end in (-np.inf, np.inf))
    return lambda z: bootstrap_quantile(low if z < 0 else high, z)

"""The two bootstraps, to compare the other methods with."""

from typing import Any, NamedTuple

import numpy as np

from numeric.inputs import Array
from numeric.levels import Limit
from numeric.limits import MAX_RESAMPLED_VALUES, check_limit
from numeric.pivots.bootstrap import bootstrap_quantile, generator
from numeric.statistic.influence import Influence

_BLOCK = 1 << 18  # resampled observations that are held at once


class Replicates(NamedTuple):
    """The resamples' estimates and standard errors, along the first axis."""

    estimates: Array
    standard_errors: Array


def replicates(at: Influence, n_resamples: int, rng: Any) -> Replicates:
    """Resample whole rows; every sample of a batch is given the same draws."""
    check_limit(n_resamples * np.size(at.estimate), MAX_RESAMPLED_VALUES, "resamples of all the samples")
    random, step = generator(rng), max(1, _BLOCK // at.quantities[0].size)
    blocks = []
    for start in range(0, n_resamples, step):
        rows = random.integers(at.n, size=(min(step, n_resamples - start), at.n))
        again = Influence(at.table, [quantity[..., rows] for quantity in at.quantities])
        blocks.append(
            (
                np.where(again.is_defined, again.estimate, np.nan),
                np.where(again.varies, again.standard_error, 0),
            )
        )
    return Replicates(*np.moveaxis(np.concatenate(blocks, axis=-1), -1, 1))


def percentile_limit(drawn: Replicates, notes: list[str]) -> Limit:
    return _quantiles(drawn.estimates, notes)


def studentized_limit(at: Influence, drawn: Replicates, notes: list[str]) -> Limit:
    errors = at.estimate - drawn.estimates
    quantile = _quantiles(np.where(errors == 0, 0, errors / drawn.standard_errors), notes)
    return lambda z: at.estimate + at.standard_error * quantile(z)


def _quantiles(values: Array, notes: list[str]) -> Limit:
    """A resample at which the statistic is undefined counts as extreme, on whichever side is asked for."""
    undefined = np.isnan(values)
    if undefined.any():
        notes.append(
            f"The statistic is undefined at {undefined.sum():,} of the resamples; they widen the interval."
        )
    low, high = (np.sort(np.where(undefined, end, values), axis=0) for end in (-np.inf, np.inf))
    return lambda z: bootstrap_quantile(low if z < 0 else high, z)

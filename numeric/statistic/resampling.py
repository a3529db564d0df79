"""The two bootstraps, to compare the other methods with."""

import math
from typing import NamedTuple

import numpy as np

from numeric.inputs import Array
from numeric.levels import Limit
from numeric.limits import MAX_RESAMPLED_VALUES, check_limit
from numeric.pivots.bootstrap import Seed, bootstrap_quantile, generator, resample_counts
from numeric.statistic.design import ROUNDING, SamplingDesign
from numeric.statistic.estimator import Estimator
from numeric.statistic.units import Units

_BLOCK = 1 << 18  # resampled observations that are held at once


class Replicates(NamedTuple):
    """The resamples' estimates and standard errors, along the first axis."""

    estimates: Array
    standard_errors: Array


def replicates(design: SamplingDesign, n_resamples: int, rng: Seed) -> Replicates:
    """Draw whole units within each stratum. Every sample of a batch is given the same draws."""
    batch, units = np.size(design.standard_error), design.units.for_resamples()
    check_limit(n_resamples * batch, MAX_RESAMPLED_VALUES, "resamples of all the samples")
    streams = [generator(rng)]
    if len(units.strata) > 1:  # so that the draws do not depend on the size of a block
        streams = list(map(generator, streams[0].integers(2**63, size=len(units.strata))))
    step = max(1, _BLOCK // (batch * sum(sample.n for sample in design.estimator.samples)))
    blocks = []
    for start in range(0, n_resamples, step):
        size = min(step, n_resamples - start)
        counts = [resample_counts(*each, size) for each in zip(streams, units.counts, strict=True)]
        blocks.append(_refitted(design.estimator, units, np.concatenate(counts, axis=-1)))
    return Replicates(*np.moveaxis(np.concatenate(blocks, axis=-1), -1, 1))


def _refitted(original: Estimator, units: Units, counts: Array) -> tuple[Array, Array]:
    """The estimates and standard errors, where each unit is drawn as often as `counts` says."""
    samples = []
    for s, (sample, place) in enumerate(zip(original.samples, units.places, strict=True)):
        drawn = units.of_rows(s, counts[:, place])
        samples.append(
            sample.reweighted(drawn if sample.weights is None else drawn * sample.weights[..., None, :])
        )
    estimator = original.refitted(samples)
    samples = list(estimator.samples)
    gradient = estimator.derivative(1)
    size = abs(gradient).max(axis=-1)
    influences = np.zeros((*size.shape, units.count))  # of all the copies of a unit
    slopes = np.split(
        gradient / size[..., None], np.cumsum([len(sample.monomials) for sample in samples])[:-1], -1
    )
    for s, (sample, place, slope) in enumerate(zip(samples, units.places, slopes, strict=True)):
        rows = (slope[..., None, :] @ sample.terms)[..., 0, :]
        influences[..., place] += units.totals(s, sample.weighted(rows)) / sample.total[..., None]
    spread = np.sqrt(np.vecdot(influences, influences / np.maximum(counts, 1)))
    varies = spread * math.sqrt(units.count) > ROUNDING
    return np.where(estimator.is_defined, estimator.estimate, np.nan), np.where(varies, size * spread, 0)


def percentile_limit(drawn: Replicates, notes: list[str]) -> Limit:
    """The quantile of the resamples' estimates."""
    return _quantiles(drawn.estimates, notes)


def studentized_limit(estimate: Array, standard_error: Array, drawn: Replicates, notes: list[str]) -> Limit:
    """The estimate, plus its standard error times the quantile of the resamples' studentized errors."""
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

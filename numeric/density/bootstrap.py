"""The intervals that resample the data, choosing the bandwidth again for each resample."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from numeric.density.methods import METHODS
from numeric.density.options import DensityOptions
from numeric.density.sample import SortedSample
from numeric.density.spread import Spread
from numeric.density.sums import slices
from numeric.inputs import Array
from numeric.levels import Limit
from numeric.pivots.bootstrap import bootstrap_quantile, resample_counts

_VALUES_AT_ONCE = 2**20
# Resamples' bandwidths are rounded to steps of 1%, so that those which share one share the kernel's values.
_BANDWIDTH_STEP = 0.01
_LEAST_MASS = 1e-100  # so that a resample of only the lightest observations can still be scaled to mass 1


def bootstrap_limit(
    sample: SortedSample, x: Array, h: Array, options: DensityOptions, rng: Generator
) -> Limit:
    """The limit as a function of z for one row, before any estimated bias is taken off."""
    pivot, (fit, original) = METHODS[options.method].bootstrap, options.fit(sample, x, h)
    assert pivot is not None
    values = []
    for resamples in _resamples(sample, h, options.n_resamples, len(x), rng):
        bandwidth = options.bandwidths(resamples, x)
        if bandwidth.ndim == 1:
            bandwidth = h * np.exp(np.round(np.log(bandwidth / h) / _BANDWIDTH_STEP) * _BANDWIDTH_STEP)
        refit, moments = options.fit(resamples, x, bandwidth)
        values.append(pivot(original, moments, refit.estimate - (refit.shift - fit.shift)))
    ordered = np.sort(np.concatenate(values).T).T
    return options.limit(original, lambda z: bootstrap_quantile(ordered, z)[None])


def _resamples(
    sample: SortedSample, h: Array, count: int, points: int, rng: Generator
) -> Iterator[SortedSample]:
    """Batches of resamples, as new masses on the same values; a large sample is drawn from its bins."""
    weighted = sample.squared_masses is not None
    atoms = sample if weighted else sample.atoms(h)
    values, n = atoms.values, sample.values.shape[1]
    for batch in slices(count, max(1, _VALUES_AT_ONCE // max(values.shape[1], points))):
        rows = batch.stop - batch.start
        if atoms is sample:
            counts = resample_counts(rng, n, rows)
        else:
            probabilities = np.maximum(atoms.mass_array()[0], 0)
            counts = rng.multinomial(n, probabilities / probabilities.sum(), rows).astype(np.float64)
        masses, squares, size = counts / n, None, np.full(rows, float(n))
        if weighted:
            weights = np.maximum(sample.mass_array(), _LEAST_MASS)
            each = weights / np.vecdot(counts, weights)[:, None]
            masses, squares = counts * each, counts * each**2
            size = 1 / squares.sum(axis=1)
        spread = Spread(values, masses, size, parent=sample.spread)
        yield replace(atoms, masses=masses, size=size, squared_masses=squares, known_spread=spread)

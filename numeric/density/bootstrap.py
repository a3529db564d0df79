"""The intervals that resample the data, choosing the bandwidth again for each resample."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from numeric.density.methods import Construction
from numeric.density.moments import Moments
from numeric.density.notes import FEW
from numeric.density.options import Options
from numeric.density.sample import Sample
from numeric.density.spread import Spread
from numeric.density.sums import slices
from numeric.inputs import Array
from numeric.levels import Limit
from numeric.pivots.bootstrap import bootstrap_quantile, resample_counts

_VALUES_AT_ONCE = 2**20
# Resamples' bandwidths are rounded to steps of 1%, so that those which share one share the kernel's values.
_BANDWIDTH_STEP = 0.01
_LEAST_COUNT = 0.1
_LEAST_MASS = 1e-100  # so that a resample of only the lightest observations can still be scaled to mass 1


@dataclass(frozen=True)
class _Pivot:
    """A resample's pivot, given the original's construction; and the limit at its quantile for z."""

    value: Callable[[Construction, Construction, Array], Array]
    limit: Callable[[Construction, Array, float], Array]
    rises_with_limit: bool = False


def _ratio(difference: Array, variance: Array) -> Array:
    with np.errstate(all="ignore"):
        return np.where(difference == 0, 0.0, difference / np.sqrt(variance))


def _studentized(original: Construction, resample: Construction, estimate: Array) -> Array:
    # A resample with nothing near a point has no variance there, which would make the limit infinite.
    # It is given at least that of a fraction of one observation.
    least = (_LEAST_COUNT * resample.moments.unit_variance) * resample.moments.unit_variance
    variance = np.maximum(resample.moments.variance(resample.variance), least)
    return _ratio(estimate - original.moments.estimate, variance)


def _studentized_limit(original: Construction, quantile: Array, z: float) -> Array:
    error = np.sqrt(original.moments.variance(original.variance))
    return original.moments.density - error * np.where(error > 0, quantile, 0)


def _scored(original: Construction, resample: Construction, estimate: Array) -> Array:
    """Politis's CR pivot (Remark 5.1): the resample's variance function, taken at its world's truth."""
    truth = original.moments.estimate
    if resample.variance == "two-term":
        variance = replace(resample.moments, estimate=truth).variance("two-term")
    else:
        variance = resample.variance_per_density() * original.moments.density
    return _ratio(estimate - truth, variance)


def _scored_limit(original: Construction, quantile: Array, z: float) -> Array:
    """With k observations near, no resample's pivot is below -sqrt(k): few need the normal quantile."""
    moments = original.moments
    enough = (moments.density >= max(FEW, z**2) * moments.unit_variance) & np.isfinite(quantile)
    return original.inverted("score", np.where(enough, -quantile, z))


PIVOTS = {
    "percentile": _Pivot(lambda original, resample, estimate: estimate, lambda original, q, z: q, True),
    "bootstrap-t": _Pivot(_studentized, _studentized_limit),
    "bootstrap-score": _Pivot(_scored, _scored_limit),
}


def bootstrap_limit(sample: Sample, x: Array, h: Array, options: Options, rng: np.random.Generator) -> Limit:
    """The limit as a function of z for one row, before any estimated bias is taken off."""
    pivot, fit = PIVOTS[options.method], options.estimator.fit(sample, x, h)
    original = options.construction(Moments.of(fit, sample, x, h))
    values = []
    for resamples in _resamples(sample, h, options.n_resamples, len(x), rng):
        bandwidth = options.rule(resamples, options.estimator, x)
        if bandwidth.ndim == 1:
            bandwidth = h * np.exp(np.round(np.log(bandwidth / h) / _BANDWIDTH_STEP) * _BANDWIDTH_STEP)
        refit = options.estimator.fit(resamples, x, bandwidth)
        again = options.construction(Moments.of(refit, resamples, x, bandwidth))
        values.append(pivot.value(original, again, refit.estimate - (refit.shift - fit.shift)))
    ordered = np.sort(np.concatenate(values).T).T
    return lambda z: pivot.limit(
        original, bootstrap_quantile(ordered, z if pivot.rises_with_limit else -z)[None], z
    )


def _resamples(
    sample: Sample, h: Array, count: int, points: int, rng: np.random.Generator
) -> Iterator[Sample]:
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

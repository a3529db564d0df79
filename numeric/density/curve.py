"""From a sample and its options to a curve: choose the bandwidth, estimate, and set the limits."""

from typing import NamedTuple

import numpy as np

from numeric.density.band import band_limit
from numeric.density.bootstrap import bootstrap_limit
from numeric.density.data import check_bandwidth, within_reach
from numeric.density.methods import METHODS
from numeric.density.notes import notes_on_fit, notes_on_width
from numeric.density.options import DensityOptions
from numeric.density.sample import SortedSample
from numeric.inputs import Array
from numeric.levels import Limit
from numeric.limits import MAX_RESAMPLED_VALUES, check_limit
from numeric.pivots.bootstrap import Seed, generator


class DensityCurve(NamedTuple):
    """Arrays of rows by points, on the scale of the sample that they came from."""

    estimate: Array
    low: Array
    high: Array
    bandwidth: Array  # or one for each row
    notes: tuple[str, ...]
    scales: tuple[str, ...] = ()  # each row's as a formula, if one was fitted


def estimate_curve(
    sample: SortedSample,
    x: Array,
    options: DensityOptions,
    rng: Seed,
    *,
    own_grid: bool,
    h: Array | None = None,
) -> DensityCurve:
    """The estimate and its limits at the points x. All are 0 outside the sample's bounds.

    The points are shared by the rows, or each row's own. `h` overrules the options' bandwidth.
    """
    x, inside = within_reach(sample, x)
    if METHODS[options.method].bootstrap:
        check_limit(options.n_resamples * x.size, MAX_RESAMPLED_VALUES, "resamples times points")
    h = options.bandwidths(sample, x) if h is None else h
    check_bandwidth(h, sample)
    fit, moments = options.fit(sample, x, h)
    quantile = options.quantile(moments)
    limit = _resampled(sample, x, h, options, rng) if options.resampled else options.limit(moments, quantile)
    columns = np.maximum(fit.estimate - fit.shift, 0), *options.ends(lambda z: limit(z) - fit.shift)
    estimate, low, high = (np.where(inside, column, 0) for column in columns)
    notes = *notes_on_fit(moments, options, inside, own_grid), *fit.notes, *sorted(quantile.notes)
    notes += (*notes_on_width(np.where(inside, high - low, np.inf), moments.unit_variance),)
    return DensityCurve(estimate, low, high, h, notes)


def _resampled(sample: SortedSample, x: Array, h: Array, options: DensityOptions, rng: Seed) -> Limit:
    """A band's limit or a bootstrap's. They take a batch one row at a time."""
    one_row, random = band_limit if options.simultaneous else bootstrap_limit, generator(rng)
    points = np.broadcast_to(x, (sample.rows, x.shape[-1]))
    limits = [one_row(sample.row(r), at, h[r : r + 1], options, random) for r, at in enumerate(points)]
    return lambda z: np.concatenate([limit(z) for limit in limits])

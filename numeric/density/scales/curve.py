"""A curve by way of the fitted scale: transform, estimate, map back, and continue past the data's ends."""

from dataclasses import replace
from itertools import product

import numpy as np
from scipy.special import log_ndtr

from numeric.density.curve import DensityCurve, estimate_curve
from numeric.density.options import DensityOptions
from numeric.density.sample import SortedSample, per_point
from numeric.density.scales.choice import chosen_scales
from numeric.density.scales.ends import OUTWARDS, Ends, end_spacings
from numeric.density.scales.families import Scale
from numeric.density.spread import NORMAL_QUARTILE, Spread
from numeric.density.ties import smallest_bandwidth
from numeric.inputs import Array, Mask
from numeric.levels import Level
from numeric.pivots.bootstrap import Seed, generator

_NEIGHBOURS = 8  # spacings from which the density beside an end or a gap is judged
_FALSE_GAPS = 0.01  # the chance that a smooth density's sample has a gap that is taken to be empty
# Of a band's error rate, this much is kept for the limits past the ends. It also makes up for the choice of
# scale and bandwidth, without which bands covered about 94% in simulation.
_BAND_SHARE = 0.15


def curve_on_fitted_scale(
    sample: SortedSample, x: Array, options: DensityOptions, rng: Seed, *, own_grid: bool
) -> DensityCurve:
    """The curve in the data's units, and each row's scale as a formula."""
    ends, random = Ends.of(sample), generator(rng) if options.resampled else None
    within = np.clip(x, ends.place[:, :1], ends.place[:, 1:])
    columns, formulas = np.empty((4, *within.shape)), np.empty(sample.rows, object)
    notes: dict[str, None] = {}
    error = (1 - options.level.confidence_level) * (1 - _BAND_SHARE)
    inner = (
        replace(options, level=Level(1 - error, options.level.alternative))
        if options.simultaneous
        else options
    )
    for rows, scale in chosen_scales(sample, ends):
        formulas[rows] = scale.formulas()
        edges = _edges(sample.select(rows), Ends(ends.place[rows], ends.is_bound[rows]), scale)
        for kind in product([False, True], repeat=2):
            if (alike := (np.isfinite(edges) == kind).all(axis=1)).any():
                at = np.flatnonzero(rows)[alike]
                part = _mapped(
                    sample.select(at), within[at], scale[alike], edges[alike], inner, random, own_grid
                )
                columns[:, at] = part.estimate, part.low, part.high, part.bandwidth
                notes |= dict.fromkeys(part.notes)
    estimate, low, high, h = columns
    low = np.where(_in_gap(sample, x), 0, low)
    curve = DensityCurve(estimate, low, high, h, tuple(notes), tuple(formulas))
    return _past_the_ends(curve, x, within, sample, options)


def _edges(sample: SortedSample, ends: Ends, scale: Scale) -> Array:
    """On the new scale, where each row's density ends in a jump; infinite where it ends in a tail."""
    values, quartiles = sample.values, np.column_stack([sample.spread.quantile(p) for p in (0.25, 0.75)])
    outermost = np.hstack([values[:, : _NEIGHBOURS + 1], values[:, _NEIGHBOURS + 1 :][:, -_NEIGHBOURS - 1 :]])
    spacings = end_spacings(scale(outermost), _NEIGHBOURS)
    deviation = np.diff(scale(quartiles)) / (2 * NORMAL_QUARTILE)
    # In a tail, the outermost values spread over more than a normal scale bandwidth.
    is_edge = _NEIGHBOURS * spacings < deviation * sample.size[:, None] ** -0.2
    is_edge |= scale.is_cut_short()
    inferred = np.where(is_edge, spacings, np.inf)  # the next value would have lain one spacing further out
    return scale(ends.place) + OUTWARDS * np.where(ends.is_bound, 0, inferred)


def _mapped(
    sample: SortedSample,
    x: Array,
    scale: Scale,
    edges: Array,
    options: DensityOptions,
    rng: Seed,
    own_grid: bool,
) -> DensityCurve:
    """The curve of rows that have edges on the same sides. These are moved to 0 and 1, as shared bounds."""
    has_low, has_high = np.isfinite(edges[0])
    width = np.diff(edges) if has_low and has_high else np.ones((sample.rows, 1))
    start = edges[:, :1] if has_low else edges[:, 1:] - 1 if has_high else 0
    bounds = (0.0 if has_low else -np.inf, 1.0 if has_high else np.inf)
    values, y = (np.clip((scale(each) - start) / width, *bounds) for each in (sample.values, x))
    slope, y = scale.slope(x) / width, y[0] if sample.rows == 1 else y
    # The steps of rounded data now vary. The bandwidth rule must not take the widest common ones for detail.
    bulk = np.column_stack([sample.spread.quantile(share) for share in (0.05, 0.5, 0.95)])
    step = sample.spread.resolution * (scale.slope(bulk) / width).max(axis=1)
    spread = Spread(values, sample.masses, sample.size, known_resolution=step)
    moved = replace(
        sample, values=values, bounds=bounds if has_low or has_high else None, known_spread=spread
    )
    if isinstance(options.bandwidth, str):
        least = smallest_bandwidth(sample, options.estimator.kernel)[:, None] * slope
        h = np.maximum(per_point(options.bandwidths(moved, y)), least)
    else:  # in the data's units
        h = per_point(options.bandwidths(sample, x)) * slope
    curve = estimate_curve(moved, y, options, rng, own_grid=own_grid, h=h)
    return DensityCurve(curve.estimate * slope, curve.low * slope, curve.high * slope, h / slope, curve.notes)


def _in_gap(sample: SortedSample, x: Array) -> Mask:
    """Whether each point lies in a spacing too long for the density beside it to go on across it."""
    k, last = _NEIGHBOURS, sample.values.shape[1] - 1
    above = np.array([values.searchsorted(x) for values in sample.values])
    outer_left, left, right, outer_right = (
        np.take_along_axis(sample.values, np.clip(above + offset, 0, last), axis=1)
        for offset in (-1 - k, -1, 0, k)
    )
    step = sample.spread.resolution[:, None]
    before = np.where(above > k, left - outer_left, np.inf)
    after = np.where(above + k <= last, outer_right - right, np.inf)
    # Where the density is constant, a spacing is over r times the next k with the chance (1 + r)**-k.
    ratio = (2 * sample.size[:, None] / _FALSE_GAPS) ** (1 / k) - 1
    return (right - left - step > ratio * (np.minimum(before, after) + step)) & (x < right)


def _past_the_ends(
    curve: DensityCurve, x: Array, within: Array, sample: SortedSample, options: DensityOptions
) -> DensityCurve:
    """Continue the curve from the points `within` the ends, by what the lack of data past them says.

    The mass past an extreme value is 1/n times a standard exponential. So the estimate dies away with that
    mean mass, and a density that falls outwards is at most the mass's upper quantile over the distance.
    Nothing shows that it is not 0.
    """
    with np.errstate(over="ignore", divide="ignore", invalid="ignore"):
        reach = np.minimum(sample.size[:, None] * np.abs(x - within), 1e300)
        estimate = curve.estimate * np.exp(-reach * curve.estimate)
        quantile = -log_ndtr(-options.level.z) - np.log(_BAND_SHARE if options.simultaneous else 1)
        high = np.minimum(curve.high, np.maximum(quantile / reach, estimate))
    high = np.where(np.isinf(curve.high), np.inf, high)
    low_bound, high_bound = sample.bounds or (-np.inf, np.inf)
    inside = (low_bound <= x) & (x <= high_bound)
    estimate, low, high = (
        np.where(inside, c, 0) for c in (estimate, np.where(reach > 0, 0, curve.low), high)
    )
    return curve._replace(estimate=estimate, low=low, high=high)

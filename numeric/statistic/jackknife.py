"""How far the estimate moves when each unit is left out in turn."""

from functools import lru_cache, reduce
from operator import add
from typing import Literal

import numpy as np

from numeric._generated.statistics import left_out_change
from numeric.inputs import Array
from numeric.masks import anywhere, either
from numeric.statistic.definitions import Mask
from numeric.statistic.design import SamplingDesign

Jackknife = Literal["series", "exact"]

# A mean's shift in standard deviations, whose square is about the series' relative error. A sample is
# recomputed if some unit shifts a mean by more than the first; and then so is each unit past the second.
_LARGE_SHIFT, _SMALL_SHIFT = 0.03, 1e-3
_ROUNDING = 1e-13  # of a recomputed estimate
_BLOCK = 1 << 15  # estimates that are recomputed at once


def jackknife_variances(design: SamplingDesign, kind: Jackknife) -> tuple[list[Array], Array]:
    """Each stratum's part of the jackknife's variance, and the whole by the series, over the plug-in one.

    The "series" is Taylor's, to its second term. It falls short at a unit of high leverage.
    """
    variances, series = [], []
    for stratum, count in zip(design.units.strata, design.units.counts, strict=True):
        fraction, (linear, quadratic) = count / design.n, _series(count)
        first, own = design.first[..., stratum], design.own[..., stratum]
        weight = fraction * quadratic / linear
        # A change is linear * (first + weight * own), and the sum of the first is 0.
        least = np.vecdot(first, first)
        spread = abs(least + weight * (2 * np.vecdot(first, own) + weight * _sum_of_squares(own)))
        factor = linear**2 * fraction * (count - 1)
        series.append(factor * spread)
        if kind == "exact" and anywhere(where := _has_leverage(design, stratum)):
            changes = _recomputed(first + weight * own, design, stratum, linear * fraction)
            # Never under the plug-in variance: three points' correlation may be 1 without any one of them.
            spread = either(where, np.maximum(_sum_of_squares(changes), least * (1 - 1 / count)), spread)
        variances.append(factor * spread)
    return variances, reduce(add, series)


def _sum_of_squares(values: Array) -> Array:
    """About their mean, which is small."""
    return abs(np.vecdot(values, values) - np.add.reduce(values, -1) ** 2 / values.shape[-1])


@lru_cache
def _series(count: int) -> tuple[Array, Array]:
    """The coefficients of L(x) and Q(x, x) in the change."""
    return left_out_change(1, 0, count), left_out_change(0, 1, count)


def linear_jackknife_ratio(design: SamplingDesign) -> Array:
    """The jackknife's standard error over the plug-in one, for the estimate's linear part."""
    rests, counts = np.ones(design.first.shape), design.units.counts
    for shares, place in zip(design.shares, design.units.places, strict=True):
        rests[..., place] = np.minimum(rests[..., place], 1 - shares)
    variance = design.first_squared / rests**2 @ np.repeat(1 - 1 / np.array(counts), counts) / design.n
    return np.sqrt(np.where(design.varies, variance, min(counts) / (min(counts) - 1)))


def _has_leverage(design: SamplingDesign, stratum: slice) -> Mask:
    """Whether the series may be in error."""
    if design.is_quadratic or (design.is_plain and design.covariance.max() < _LARGE_SHIFT**2):
        return np.False_  # no squared shift is more than their sum, which is a variance
    terms = design.terms[..., stratum]
    return np.maximum(terms.max(axis=(-2, -1)), -terms.min(axis=(-2, -1))) > _LARGE_SHIFT * design.n


def _recomputed(changes: Array, design: SamplingDesign, stratum: slice, factor: Array) -> Array:
    """Exact changes in place of the series', where they are defined; in `factor` times L's deviation."""
    terms, estimator = design.terms[..., stratum], design.estimator
    is_moved = abs(terms).max(axis=-2) > _SMALL_SHIFT * design.n
    units, shifted = np.flatnonzero(is_moved.reshape(-1, is_moved.shape[-1]).any(axis=0)), estimator.shifted()
    scale = factor * design.deviation
    step = max(1, _BLOCK // np.size(scale))
    for block in np.split(units, range(step, len(units), step)):
        rests = [
            1 - shares[..., block] if place == stratum else 1
            for shares, place in zip(design.shares, design.units.places, strict=True)
        ]
        shifts = np.stack(
            [-terms[..., row, block] / (design.n * rests[s]) for row, s in enumerate(design.owners)]
        )
        values = np.moveaxis(shifted.left_out(np.moveaxis(shifts, (0, -1), (-1, 0))), 0, -1)
        exact, series = (values - estimator.estimate[..., None]) / scale[..., None], changes[..., block]
        differs = abs(exact - series) > _ROUNDING * abs(estimator.estimate / scale)[..., None]
        changes[..., block] = np.where(is_moved[..., block] & differs & np.isfinite(exact), exact, series)
    return changes

"""How far the estimate moves when each unit is left out in turn."""

from typing import Literal

import numpy as np

from numeric._generated.statistics import left_out_change
from numeric.inputs import Array
from numeric.statistic.design import SamplingDesign

Jackknife = Literal["series", "exact"]

_SMALL_SHIFT = 1e-3  # in standard deviations. The series is then exact to about the square of this
_ROUNDING = 1e-13  # of a recomputed estimate
_BLOCK = 1 << 15  # estimates that are recomputed at once


def jackknife_variances(design: SamplingDesign, kind: Jackknife) -> Array:
    """Each stratum's part of the jackknife's variance, along the last axis, over the plug-in variance.

    The "series" is Taylor's, to its second term. It falls short at a unit of high leverage.
    """
    variances = []
    for stratum, count in zip(design.units.strata, design.units.counts, strict=True):
        fraction, own = count / design.n, design.own[..., stratum]
        changes = left_out_change(design.first[..., stratum], fraction * own, count)
        if kind == "exact" and not design.is_quadratic:
            _recompute(changes, design, stratum, fraction * design.deviation)
        changes -= changes.sum(axis=-1, keepdims=True) / count
        variances.append(np.vecdot(changes, changes) * (fraction * (count - 1)))
    return np.stack(variances, axis=-1)


def linear_jackknife_ratio(design: SamplingDesign) -> Array:
    """The jackknife's standard error over the plug-in one, for the estimate's linear part."""
    rests, counts = np.ones(design.first.shape), design.units.counts
    for shares, place in zip(design.shares, design.units.places, strict=True):
        rests[..., place] = np.minimum(rests[..., place], 1 - shares)
    variance = design.first_squared / rests**2 @ np.repeat(1 - 1 / np.array(counts), counts) / design.n
    return np.sqrt(np.where(design.varies, variance, min(counts) / (min(counts) - 1)))


def _recompute(changes: Array, design: SamplingDesign, stratum: slice, scale: Array) -> None:
    """Put in the exact changes, in units of `scale`. Where one is undefined, the series stays."""
    terms, estimator = design.terms[..., stratum], design.estimator
    bound, others = _SMALL_SHIFT * design.n, tuple(range(terms.ndim - 1))
    if max(terms.max(), -terms.min()) <= bound:
        return
    units, shifted = np.flatnonzero((abs(terms) > bound).any(axis=others)), estimator.shifted()
    step = max(1, _BLOCK // np.size(scale))
    for block in np.split(units, range(step, len(units), step)):
        rests = [
            1 - shares[..., block] if place == stratum else 1
            for shares, place in zip(design.shares, design.units.places, strict=True)
        ]
        shifts = np.stack(
            [-terms[..., row, block] / (design.n * rests[s]) for row, s in enumerate(design.owners)]
        )
        values = np.moveaxis(shifted.value(np.moveaxis(shifts, (0, -1), (-1, 0))), 0, -1)
        exact, series = (values - estimator.estimate[..., None]) / scale[..., None], changes[..., block]
        differs = abs(exact - series) > _ROUNDING * abs(estimator.estimate / scale)[..., None]
        changes[..., block] = np.where(differs & np.isfinite(exact), exact, series)

"""Samples without sampling error: data that are constant but for rounding, and exact fits."""

from collections.abc import Sequence

import numpy as np

from numeric.inputs import Array
from numeric.masks import anywhere
from numeric.statistic.definitions import Mask
from numeric.statistic.design import SamplingDesign
from numeric.statistic.estimator import Estimator
from numeric.statistic.moments import SampleMoments
from numeric.statistic.units import Rows

_CLOSE = 1e-10  # a range this small, beside the values, may be their rounding error
# It is taken to be so if it is also this small beside the values or beside 1, from which a rate or a return
# is often found by subtraction. That is a few hundred roundings.
_ROUNDING = 2e-13
_STEEPEST = 1e6  # a second derivative over a first, beyond which a denominator is only rounding error

_CONSTANT = "Values that differ only by rounding were taken to be equal."
_NEARLY_CONSTANT = (
    "The values of a column agree in their first ten digits; if they differ only by rounding, the interval "
    "means nothing."
)


def without_rounding(columns: Sequence[Array]) -> tuple[list[Array], list[str]]:
    """The columns, with each sample that is constant but for rounding made constant; and notes on that."""
    cleaned, notes = [], []
    for column in columns:
        first, last = column.T[0], column.T[-1]
        if anywhere(abs(last - first) <= _CLOSE * abs(first)):  # which spares most samples the rest
            size, spread = abs(column[..., :1]), np.ptp(column, axis=-1, keepdims=True)
            is_close = (spread > 0) & (spread <= _CLOSE * size)
            is_close &= (column != np.rint(column)).any(axis=-1, keepdims=True)  # whole numbers are exact
            is_constant = is_close & (spread <= _ROUNDING * np.maximum(size, 1))
            notes += [_CONSTANT] if is_constant.any() else []
            notes += [_NEARLY_CONSTANT] if (is_close & ~is_constant).any() else []
            column = np.where(is_constant, column[..., :1], column)
        cleaned.append(column)
    return cleaned, list(dict.fromkeys(notes))


def is_exact_fit(estimator: Estimator, is_flat: Mask) -> Mask:
    """Which of the samples with no standard error show that the statistic has none.

    A constant shows nothing, nor do two distinct points, which always lie on a line. Nor do clusters
    whose totals agree, or a row with all the weight, if the influence varies from row to row.
    """
    if not anywhere(is_flat):
        return np.False_
    unweighted = estimator.refitted(
        [SampleMoments(each.quantities, each.monomials) for each in estimator.samples]
    )
    is_flat = is_flat & ~SamplingDesign(unweighted, Rows([each.n for each in estimator.samples])).varies
    slope = abs(estimator.derivative(1)).max(axis=-1)
    curvature = abs(estimator.derivative(2)).max(axis=(-2, -1))
    return (
        is_flat
        & np.all(list(map(_has_spare_points, estimator.samples)), axis=0)
        & (curvature < _STEEPEST * slope)
    )


def _has_spare_points(sample: SampleMoments) -> Mask:
    values = np.array(sample.quantities)
    is_between = (values > values.min(axis=-1, keepdims=True)) & (values < values.max(axis=-1, keepdims=True))
    return ~sample.has_constant & is_between.any(axis=(0, -1)) & (sample.n > len(values))

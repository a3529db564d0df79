"""The degrees of freedom of a standard error."""

import numpy as np

from numeric.inputs import Array
from numeric.statistic.design import SamplingDesign

_NORMAL_KURTOSIS = 3  # a larger one lowers the degrees of freedom in proportion, as chosen by simulation


def degrees_of_freedom(design: SamplingDesign, variances: Array) -> Array:
    """Satterthwaite's, for a sum of the strata's `variances`.

    A stratum of m units has m - 1 at most. It has fewer if the influence has heavy tails, or if its units
    are unequal.
    """
    each = []
    for stratum, count in zip(design.units.strata, design.units.counts, strict=True):
        squares = design.first_squared[..., stratum]
        kurtosis = count * np.vecdot(squares, squares) / squares.sum(axis=-1) ** 2
        freedom = (count - 1) * np.fmin(1, _NORMAL_KURTOSIS / kurtosis)
        each.append(freedom if design.is_plain else np.fmin(freedom, design_freedom(design, stratum)))
    if len(each) == 1:
        return each[0]
    own = np.stack(each, axis=-1)
    return np.fmax(variances.sum(axis=-1) ** 2 / (variances**2 / own).sum(axis=-1), own.min(axis=-1))


def design_freedom(design: SamplingDesign, stratum: slice) -> Array:
    """Bell and McCaffrey's (2002), for a mean: what the sizes and weights leave, if the rows were alike.

    With p for each unit's part of the variance, the standardized residuals have the covariances p on the
    diagonal, and -p p'/sqrt((1 - p)(1 - p')) off it. Their sum of squares has these degrees of freedom.
    """
    parts = sum(
        design.units.totals(s, sample.weighted(sample.weighted(np.broadcast_to(1.0, sample.n))))
        / np.square(sample.total)[..., None]
        for s, sample in enumerate(design.estimator.samples)
        if design.units.places[s] == stratum
    )
    p = parts / parts.sum(axis=-1, keepdims=True)
    q = p * p / (1 - p)
    return np.fmax(1 / (np.vecdot(p, p) + np.vecdot(q, q.sum(axis=-1, keepdims=True) - q)), 1)

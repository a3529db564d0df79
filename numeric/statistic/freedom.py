"""The degrees of freedom of a standard error."""

import numpy as np

from numeric.inputs import Array
from numeric.statistic.design import SamplingDesign

NORMAL_KURTOSIS = 3  # a larger one lowers the degrees of freedom in proportion, as chosen by simulation


def degrees_of_freedom(design: SamplingDesign, variances: Array) -> tuple[Array, Array]:
    """Satterthwaite's, for a sum of the strata's `variances`: with an allowance for heavy tails, and without.

    A stratum of m units has m - 1 at most, and fewer if its units are unequal. The kurtosis is averaged over
    the strata, since a small sample that has missed a long tail cannot show it.
    """
    strata, counts = design.units.strata, np.array(design.units.counts)
    most = counts - 1.0
    light = most if design.is_plain else np.stack([design_freedom(design, each) for each in strata], axis=-1)
    if len(strata) == 1:
        return np.fmin(light, most * NORMAL_KURTOSIS / design.kurtosis[..., None])[..., 0], light[..., 0]
    squares, starts = design.first_squared, [stratum.start for stratum in strata]
    second, fourth = (np.add.reduceat(each, starts, axis=-1) for each in (squares, squares * squares))
    kurtosis = np.fmax(counts * fourth / second**2, 1) @ counts / design.n
    heavy = np.fmin(light, most * NORMAL_KURTOSIS / kurtosis[..., None])
    shares = (variances / variances.sum(axis=-1, keepdims=True)) ** 2
    # Without a standard error there are no shares, and the fewest degrees of any stratum stand.
    with_tails, without = (
        np.fmax(1 / np.vecdot(shares, 1 / each), each.min(axis=-1)) for each in (heavy, light)
    )
    return with_tails, without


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

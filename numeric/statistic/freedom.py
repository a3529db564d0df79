"""The degrees of freedom of a standard error."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from numeric.inputs import Array
from numeric.masks import either, everywhere
from numeric.statistic.design import SamplingDesign

_NORMAL_KURTOSIS = 3  # a larger one lowers the degrees of freedom in proportion, as chosen by simulation


def degrees_of_freedom(design: SamplingDesign, variances: Sequence[Array]) -> tuple[Array, Array]:
    """Satterthwaite's, for a sum of the strata's `variances`: with an allowance for heavy tails, and without.

    A stratum of m units has m - 1 at most, and fewer if its units are unequal.
    """
    counts, share = design.units.counts, _NORMAL_KURTOSIS / _kurtosis(design)
    light: list[Any] = [count - 1 for count in counts] if design.is_plain else design.freedoms
    heavy = [
        either((m - 1) * share < own, (m - 1) * share, own) for m, own in zip(counts, light, strict=True)
    ]
    return _satterthwaite(variances, heavy), _satterthwaite(variances, light)


def _kurtosis(design: SamplingDesign) -> Array:
    """Of the influence. It is averaged over the strata: a small one that has missed a tail cannot show it."""
    if len(design.units.strata) == 1:
        return design.kurtosis
    total: Any = 0
    for stratum, count in zip(design.units.strata, design.units.counts, strict=True):
        squares = design.first_squared[..., stratum]
        own = count * np.vecdot(squares, squares) / np.add.reduce(squares, -1) ** 2
        total = total + count * either(own > 1, own, 1)
    return total / design.n


def _satterthwaite(variances: Sequence[Array], freedoms: Sequence[Any]) -> Array:
    """Without a standard error, the variances are NaN, and the least of the degrees of freedom stands."""
    if len(freedoms) == 1:
        return freedoms[0]
    joint: Any = sum(variances) ** 2 / sum(v * v / own for v, own in zip(variances, freedoms, strict=True))
    return joint if everywhere(joint > 0) else np.fmax(joint, reduce(np.minimum, freedoms))

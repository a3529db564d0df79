"""The first bias and Bartlett's factor of any family, in brackets that are evaluated at its fit.

Generated from expansions/catalogue/likelihood_terms.py by `make generate`. Do not edit.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]


def first_bias(trace: ArrayLike, curvature: ArrayLike) -> Array:
    """n times the bias of a function of the estimates.

    -curvature/2 + trace/2
    """
    trace, curvature = _floats(trace, curvature)
    return trace / 2 - curvature / 2


def ratio_mean(
    kurtosis: ArrayLike,
    square_skewness: ArrayLike,
    mixed_curvature: ArrayLike,
    square_mean_curvature: ArrayLike,
    square_curvature: ArrayLike,
) -> Array:
    """n times the excess of E(W) over its degrees of freedom.

    kurtosis/2 - mixed_curvature + square_curvature/2 - square_mean_curvature/4 - square_skewness/3
    """
    kurtosis, square_skewness, mixed_curvature = _floats(kurtosis, square_skewness, mixed_curvature)
    square_mean_curvature, square_curvature = _floats(square_mean_curvature, square_curvature)
    t0 = square_curvature / 2 - square_mean_curvature / 4 - mixed_curvature
    return t0 - square_skewness / 3 + kurtosis / 2


# The formula, and the bracket that each argument is.
FIRST_BIAS: Any = (first_bias, ("hrr", "gr ur vss"))


# The formula, and the bracket that each argument is.
RATIO_MEAN: Any = (
    ratio_mean,
    ("ur ur us us", "ur us ut, ur us ut", "wrs ur us", "wrr wss", "wrs wrs"),
)

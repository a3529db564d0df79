"""The bias, and the means of W and of its signed root, in brackets that hold for any family.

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
    """n times the bias of a function of the estimates, over the length of its gradient.

    -curvature/2 + trace/2
    """
    trace, curvature = _floats(trace, curvature)
    return trace / 2 - curvature / 2


def root_mean(
    trace: ArrayLike,
    bend: ArrayLike,
    curvature: ArrayLike,
    own_curvature: ArrayLike,
    own_skewness: ArrayLike,
) -> Array:
    """sqrt(n) times the mean of the signed root for a function of the parameters.

    -bend/2 - curvature/2 + own_curvature/2 - own_skewness/6 + trace/2
    """
    trace, bend, curvature, own_curvature = _floats(trace, bend, curvature, own_curvature)
    (own_skewness,) = _floats(own_skewness)
    return own_curvature / 2 - own_skewness / 6 - curvature / 2 - bend / 2 + trace / 2


def ratio_mean(
    kurtosis: ArrayLike,
    square_skewness: ArrayLike,
    mixed_curvature: ArrayLike,
    square_mean_curvature: ArrayLike,
    square_curvature: ArrayLike,
) -> Array:
    """n times the excess of E(W) over the number of parameters, where all of them are tested.

    kurtosis/2 - mixed_curvature + square_curvature/2 - square_mean_curvature/4 - square_skewness/3
    """
    kurtosis, square_skewness, mixed_curvature = _floats(kurtosis, square_skewness, mixed_curvature)
    square_mean_curvature, square_curvature = _floats(square_mean_curvature, square_curvature)
    t0 = square_curvature / 2 - square_mean_curvature / 4 - mixed_curvature
    return t0 - square_skewness / 3 + kurtosis / 2


# The formula, and the bracket that each argument is.
FIRST_BIAS: Any = (first_bias, ("hrr", "gr ur vss"))


# The formula, and the bracket that each argument is.
ROOT_MEAN: Any = (
    root_mean,
    ("hrr", "gr gs hrs", "gr ur vss", "gr gs gt ur vst", "gr gs gt ur us ut"),
)


# The formula, and the bracket that each argument is.
RATIO_MEAN: Any = (
    ratio_mean,
    ("ur ur us us", "ur us ut, ur us ut", "wrs ur us", "wrr wss", "wrs wrs"),
)

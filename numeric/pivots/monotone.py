"""A Cornish-Fisher correction that cannot turn back on itself."""

import numpy as np
from numpy.typing import ArrayLike

from numeric._generated.transformations import inverse_cubic
from numeric.inputs import Array


def monotone_quantile(z: ArrayLike, shift: ArrayLike, curvature: ArrayLike) -> Array:
    """z + shift + curvature*z**2, to first order in the last two, but increasing in z and onto the line.

    It inverts Hall's (1992) cubic transformation, x - curvature*x**2 + curvature**2*x**3/3 - shift.

    >>> monotone_quantile([-2.0, 0.0, 2.0], 0.0, 0.01).round(3)
    array([-1.961,  0.   ,  2.041])
    """
    with np.errstate(invalid="ignore"):
        return np.where(np.isinf(z), z, inverse_cubic(z, shift, curvature))

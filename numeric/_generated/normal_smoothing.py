"""Exact moments of a Gaussian kernel estimate's terms when the data are normal.

Generated from expansions/catalogue/normal_smoothing.py by `make generate`. Do not edit.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]


def kernel_mean(x: ArrayLike, mean: ArrayLike, sd: ArrayLike, bandwidth: ArrayLike) -> Array:
    """E K_h(x - X) for normal X.

    sqrt(2)*exp(-(-mean + x)**2/(2*(bandwidth**2 + sd**2)))/(2*sqrt(pi)*sqrt(bandwidth**2 + sd**2))
    """
    x, mean, sd, bandwidth = _floats(x, mean, sd, bandwidth)
    shared0 = bandwidth * bandwidth + sd * sd
    shared1 = x - mean
    t0 = np.exp(-1 / 2 / shared0 * (shared1 * shared1))
    return 0.3989422804014327 / np.sqrt(shared0) * t0


def kernel_mean_square(x: ArrayLike, mean: ArrayLike, sd: ArrayLike, bandwidth: ArrayLike) -> Array:
    """E K_h(x - X)^2 for normal X.

    exp(-(-mean + x)**2/(bandwidth**2 + 2*sd**2))/(2*pi*bandwidth*sqrt(bandwidth**2 + 2*sd**2))
    """
    x, mean, sd, bandwidth = _floats(x, mean, sd, bandwidth)
    shared0 = bandwidth * bandwidth + 2 * (sd * sd)
    shared1 = x - mean
    t0 = 0.15915494309189535 / bandwidth / np.sqrt(shared0)
    return t0 * np.exp(-1 / shared0 * (shared1 * shared1))

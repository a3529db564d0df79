"""Confidence limits from a chi-square distribution with the estimate's mean and variance."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from numeric.inputs import Array


def chi_square_limit(estimate: ArrayLike, variance: ArrayLike, z: ArrayLike) -> Array:
    """estimate * Q/nu, with Q the chi-square quantile at Phi(z) on nu = 2 estimate**2/variance degrees.

    This is Di Marzio and Taylor's interval. It is 0 where the estimate is not positive.

    >>> chi_square_limit(1.0, 0.1, [-1.96, 1.96]).round(3)
    array([0.48 , 1.708])
    """
    estimate = np.maximum(np.asarray(estimate, dtype=float), 0)
    with np.errstate(all="ignore"):
        degrees = 2 * (estimate / np.sqrt(variance)) ** 2
        return np.where(estimate == 0, 0.0, estimate * _quantile_over_degrees(degrees, z))


def inverted_chi_square_limit(estimate: ArrayLike, degrees: ArrayLike, z: ArrayLike) -> Array:
    """nu * estimate/Q, with Q the chi-square quantile at Phi(-z): the classical limit for a spectrum.

    It is exact when nu * estimate/theta is chi-square on nu degrees of freedom.

    >>> inverted_chi_square_limit(1.0, 20, [-1.96, 1.96]).round(3)
    array([0.585, 2.085])
    """
    estimate = np.maximum(np.asarray(estimate, dtype=float), 0)
    with np.errstate(all="ignore"):
        return np.where(estimate == 0, 0.0, estimate / _quantile_over_degrees(degrees, np.negative(z)))


def _quantile_over_degrees(degrees: ArrayLike, z: ArrayLike) -> Array:
    """Each tail is inverted from its own side, where its probability is not rounded to 1."""
    shape, z = np.broadcast_arrays(np.clip(np.divide(degrees, 2), 1e-300, 1e300), z)
    quantile, upper = np.empty(shape.shape), z > 0
    quantile[upper] = special.gammainccinv(shape[upper], special.ndtr(-z[upper]))
    quantile[~upper] = special.gammaincinv(shape[~upper], special.ndtr(z[~upper]))
    return quantile / shape

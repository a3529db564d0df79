"""Limits from the exact distribution of the sample's total, such as Garwood's and Clopper and Pearson's.

Each function gives the lower and the upper limit that leave the probability `tail` beyond the total. `size`
counts the trials, the exposure, or the exponential variables whose sum a gamma total is.
"""

import numpy as np
from scipy import special

from numeric.inputs import Array


def poisson_limits(total: Array, size: Array, tail: float) -> tuple[Array, Array]:
    """There are k events or more if the k-th, whose time is a gamma variable, comes within the exposure."""
    low = np.where(total > 0, special.gammaincinv(total, tail), 0)
    return low / size, special.gammainccinv(total + 1, tail) / size


def binomial_limits(total: Array, size: Array, tail: float) -> tuple[Array, Array]:
    """There are k successes or more if the k-th least uniform variable, which is a beta, is below theta."""
    low = np.where(total > 0, special.betaincinv(total, size - total + 1, tail), 0)
    return low, np.where(total < size, special.betainccinv(total + 1, size - total, tail), 1)


def gamma_limits(total: Array, size: Array, tail: float) -> tuple[Array, Array]:
    """The total over the scale is a standard gamma variable."""
    low, high = (total / inverse(size, tail) for inverse in (special.gammainccinv, special.gammaincinv))
    return np.where(total > 0, low, 0), np.where(total > 0, high, 0)

"""The constants c in h = c n^(-1/(p + 1)) that minimise a kernel interval's coverage error.

Generated from expansions/catalogue/coverage_bandwidths.py by `make generate`. Do not edit.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

Array = NDArray[np.float64]


def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]


def leading_bias(kernel_order: ArrayLike, moment: ArrayLike, fp: ArrayLike) -> Array:
    """The coefficient of h^p in the bias, for an even order p; fp is the density's p-th derivative.

    fp*moment/gamma(kernel_order + 1)
    """
    kernel_order, moment, fp = _floats(kernel_order, moment, fp)
    return fp * moment / special.gamma(1 + kernel_order)


def derivative_bandwidth(
    n: ArrayLike,
    r: ArrayLike,
    functional: ArrayLike,
    later_functional: ArrayLike,
) -> Array:
    """The Gaussian kernel's bandwidth of least AMISE for the r-th derivative, r even, given the kernel's
    psi_2r and the density's psi_(2r+4).

    (functional*(2*r + 1)/(later_functional*n))**(1/(2*r + 5))
    """
    n, r, functional, later_functional = _floats(n, r, functional, later_functional)
    shared0 = 2 * r
    return (1 / later_functional * functional * (1 + shared0) / n) ** (1 / (5 + shared0))


def coverage_exponent(kernel_order: ArrayLike) -> Array:
    """The power of 1/n in the bandwidth, for one-sided and two-sided intervals alike.

    1/(kernel_order + 1)
    """
    (kernel_order,) = _floats(kernel_order)
    return 1 / (1 + kernel_order)


def one_sided_constant(
    z: ArrayLike,
    kernel_order: ArrayLike,
    bias: ArrayLike,
    b02: ArrayLike,
    b03: ArrayLike,
) -> Array:
    """c for either one-sided interval at the level Phi(z); bias is the coefficient of h^p.

    Piecewise(((b03*(2*z**2 + 1)/(6*b02*bias))**(1/(kernel_order + 1)), b03*(2*z**2 + 1)/(b02*bias) >
    0), ((-b03*(2*z**2 + 1)/(6*b02*bias*(2*kernel_order + 1)))**(1/(kernel_order + 1)), True))
    """
    z, kernel_order, bias, b02, b03 = _floats(z, kernel_order, bias, b02, b03)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = 1 + 2 * (z * z)
        shared1 = b03 / 6 / b02 / bias
        shared2 = 1 / (1 + kernel_order)
        t0 = (-shared1 / (1 + 2 * kernel_order) * shared0) ** shared2
        t1 = np.greater(b03 / b02 / bias * shared0, 0)
        return np.where(t1, (shared1 * shared0) ** shared2, t0)[()]


def two_sided_constant(
    z: ArrayLike,
    kernel_order: ArrayLike,
    bias: ArrayLike,
    b02: ArrayLike,
    b03: ArrayLike,
    b04: ArrayLike,
) -> Array:
    """c for the two-sided interval at the level 2 Phi(z) - 1; bias is the coefficient of h^p."""
    z, kernel_order, bias, b02, b03, b04 = _floats(z, kernel_order, bias, b02, b03, b04)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = bias * bias
        shared1 = 1 / (b02 * b02) / shared0
        shared2 = b03 * b03
        shared3 = 6 * shared2
        shared4 = 9 * b04 * b02
        shared5 = z * z
        shared6 = 3 * b04 * b02
        shared7 = 4 * shared2
        shared8 = shared3 - shared4 + shared5 * (shared6 - shared7)
        shared9 = shared4 - shared3
        shared10 = shared7 - shared6
        shared11 = 2 * shared2
        t0 = np.less(shared1 * (shared9 + shared5 * (shared10 + shared11 * shared5)), 0)
        t0 = np.logical_or(np.greater(b03 / b02 / bias * shared5, 0), t0)
        shared12 = 0.23570226039551584 / b02
        shared13 = 1 / shared0
        shared14 = b03 / 3 / b02 / bias
        shared15 = 1 / (1 + kernel_order)
        shared16 = 1 + 2 * kernel_order
        t1 = shared5 * (shared11 + kernel_order * (shared7 + shared11 * kernel_order))
        t1 = shared5 * (shared10 + kernel_order * (8 * shared2 - 6 * b04 * b02) + t1)
        t1 = np.sqrt(shared13 * (shared9 + kernel_order * (18 * b04 * b02 - 12 * shared2) + t1))
        t1 = shared12 / shared16 * t1 + shared14 / shared16 * kernel_order * shared5
        t2 = (shared12 * np.sqrt(shared13 * shared8) + shared14 * shared5) ** shared15
        t0 = np.logical_and(np.greater_equal(shared1 * shared8, 0), t0)
        return np.where(t0, t2, t1 ** shared15)[()]

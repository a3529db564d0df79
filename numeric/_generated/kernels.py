"""Kernels with their integrals, and the bandwidths that minimise an asymptotic mean squared error.

Generated from expansions/catalogue/kernels.py by `make generate`. Do not edit.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

Array = NDArray[np.float64]


def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]


def amise_bandwidth(
    n: ArrayLike,
    kernel_order: ArrayLike,
    roughness: ArrayLike,
    moment: ArrayLike,
    functional: ArrayLike,
) -> Array:
    """The bandwidth of least AMISE; functional is the integral of the density's squared p-th derivative.

    (roughness*gamma(kernel_order + 1)**2/(2*functional*kernel_order*moment**2*n))**(1/(2*kernel_order
    + 1))
    """
    n, kernel_order, roughness, moment = _floats(n, kernel_order, roughness, moment)
    (functional,) = _floats(functional)
    shared0 = special.gamma(1 + kernel_order)
    t0 = 1 / 2 / functional / (moment * moment) * roughness * (shared0 * shared0)
    return (t0 / kernel_order / n) ** (1 / (1 + 2 * kernel_order))


def amse_bandwidth(
    n: ArrayLike,
    kernel_order: ArrayLike,
    roughness: ArrayLike,
    moment: ArrayLike,
    density: ArrayLike,
    derivative: ArrayLike,
) -> Array:
    """The bandwidth of least AMSE at a point; derivative is the density's p-th.

    (density*roughness*gamma(kernel_order +
    1)**2/(2*derivative**2*kernel_order*moment**2*n))**(1/(2*kernel_order + 1))
    """
    n, kernel_order, roughness, moment, density = _floats(n, kernel_order, roughness, moment, density)
    (derivative,) = _floats(derivative)
    shared0 = special.gamma(1 + kernel_order)
    t0 = 1 / 2 / (derivative * derivative) * density / (moment * moment) * roughness
    return (t0 * (shared0 * shared0) / kernel_order / n) ** (1 / (1 + 2 * kernel_order))


def functional_bandwidth(
    n: ArrayLike,
    r: ArrayLike,
    derivative_at_zero: ArrayLike,
    next_functional: ArrayLike,
) -> Array:
    """The Gaussian kernel's bandwidth of least AMSE for psi_r, given K^(r)(0) and psi_(r+2).

    (-2*derivative_at_zero/(n*next_functional))**(1/(r + 3))
    """
    n, r, derivative_at_zero, next_functional = _floats(n, r, derivative_at_zero, next_functional)
    return (-2 / next_functional * derivative_at_zero / n) ** (1 / (3 + r))


def gaussian_2(u: ArrayLike) -> Array:
    """The gaussian kernel of order 2.

    sqrt(2)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    return 0.3989422804014327 * np.exp(-u * u / 2)


def gaussian_4(u: ArrayLike) -> Array:
    """The gaussian kernel of order 4.

    sqrt(2)*(3 - u**2)*exp(-u**2/2)/(4*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.19947114020071635 * np.exp(-shared0 / 2) * (3 - shared0)


def gaussian_6(u: ArrayLike) -> Array:
    """The gaussian kernel of order 6.

    sqrt(2)*(u**4 - 10*u**2 + 15)*exp(-u**2/2)/(16*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.04986778505017909 * np.exp(-shared0 / 2) * (15 + shared0 * (shared0 - 10))


def gaussian_8(u: ArrayLike) -> Array:
    """The gaussian kernel of order 8.

    sqrt(2)*(-u**6 + 21*u**4 - 105*u**2 + 105)*exp(-u**2/2)/(96*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = 105 + shared0 * (shared0 * (21 - shared0) - 105)
    return 0.00831129750836318 * np.exp(-shared0 / 2) * t0


def gaussian_10(u: ArrayLike) -> Array:
    """The gaussian kernel of order 10.

    sqrt(2)*(u**8 - 36*u**6 + 378*u**4 - 1260*u**2 + 945)*exp(-u**2/2)/(768*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = 945 + shared0 * (shared0 * (378 + shared0 * (shared0 - 36)) - 1260)
    return 0.0010389121885453975 * np.exp(-shared0 / 2) * t0


def gaussian_12(u: ArrayLike) -> Array:
    """The gaussian kernel of order 12.

    sqrt(2)*(-u**10 + 55*u**8 - 990*u**6 + 6930*u**4 - 17325*u**2 +
    10395)*exp(-u**2/2)/(7680*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (shared0 * (6930 + shared0 * (shared0 * (55 - shared0) - 990)) - 17325)
    return 0.00010389121885453975 * np.exp(-shared0 / 2) * (10395 + t0)


def epanechnikov_2(u: ArrayLike) -> Array:
    """The epanechnikov kernel of order 2.

    Piecewise((3/4 - 3*u**2/4, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        return np.where(np.less_equal(np.abs(u), 1), 3 / 4 - 3 / 4 * (u * u), 0)[()]


def epanechnikov_4(u: ArrayLike) -> Array:
    """The epanechnikov kernel of order 4.

    Piecewise((105*u**4/32 - 75*u**2/16 + 45/32, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = 45 / 32 + shared0 * (105 / 32 * shared0 - 75 / 16)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def epanechnikov_6(u: ArrayLike) -> Array:
    """The epanechnikov kernel of order 6.

    Piecewise((-3465*u**6/256 + 6615*u**4/256 - 3675*u**2/256 + 525/256, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = 525 / 256 + shared0 * (shared0 * (6615 / 256 - 3465 / 256 * shared0) - 3675 / 256)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def epanechnikov_8(u: ArrayLike) -> Array:
    """The epanechnikov kernel of order 8.

    Piecewise((225225*u**8/4096 - 135135*u**6/1024 + 218295*u**4/2048 - 33075*u**2/1024 + 11025/4096,
    Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = shared0 * (218295 / 2048 + shared0 * (225225 / 4096 * shared0 - 135135 / 1024))
        t0 = 11025 / 4096 + shared0 * (t0 - 33075 / 1024)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def biweight_2(u: ArrayLike) -> Array:
    """The biweight kernel of order 2.

    Piecewise((15*u**4/16 - 15*u**2/8 + 15/16, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = 15 / 16 + shared0 * (15 / 16 * shared0 - 15 / 8)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def biweight_4(u: ArrayLike) -> Array:
    """The biweight kernel of order 4.

    Piecewise((-315*u**6/64 + 735*u**4/64 - 525*u**2/64 + 105/64, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = 105 / 64 + shared0 * (shared0 * (735 / 64 - 315 / 64 * shared0) - 525 / 64)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def biweight_6(u: ArrayLike) -> Array:
    """The biweight kernel of order 6.

    Piecewise((45045*u**8/2048 - 31185*u**6/512 + 59535*u**4/1024 - 11025*u**2/512 + 4725/2048, Abs(u)
    <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = shared0 * (59535 / 1024 + shared0 * (45045 / 2048 * shared0 - 31185 / 512))
        t0 = 4725 / 2048 + shared0 * (t0 - 11025 / 512)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def biweight_8(u: ArrayLike) -> Array:
    """The biweight kernel of order 8.

    Piecewise((-765765*u**10/8192 + 2477475*u**8/8192 - 1486485*u**6/4096 + 800415*u**4/4096 -
    363825*u**2/8192 + 24255/8192, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = shared0 * (shared0 * (2477475 / 8192 - 765765 / 8192 * shared0) - 1486485 / 4096)
        t0 = 24255 / 8192 + shared0 * (shared0 * (800415 / 4096 + t0) - 363825 / 8192)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def triweight_2(u: ArrayLike) -> Array:
    """The triweight kernel of order 2.

    Piecewise((-35*u**6/32 + 105*u**4/32 - 105*u**2/32 + 35/32, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = 35 / 32 + shared0 * (shared0 * (105 / 32 - 35 / 32 * shared0) - 105 / 32)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def triweight_4(u: ArrayLike) -> Array:
    """The triweight kernel of order 4.

    Piecewise((3465*u**8/512 - 2835*u**6/128 + 6615*u**4/256 - 1575*u**2/128 + 945/512, Abs(u) <= 1),
    (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = shared0 * (6615 / 256 + shared0 * (3465 / 512 * shared0 - 2835 / 128)) - 1575 / 128
        return np.where(np.less_equal(np.abs(u), 1), 945 / 512 + shared0 * t0, 0)[()]


def triweight_6(u: ArrayLike) -> Array:
    """The triweight kernel of order 6.

    Piecewise((-135135*u**10/4096 + 495495*u**8/4096 - 343035*u**6/2048 + 218295*u**4/2048 -
    121275*u**2/4096 + 10395/4096, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = shared0 * (shared0 * (495495 / 4096 - 135135 / 4096 * shared0) - 343035 / 2048)
        t0 = 10395 / 4096 + shared0 * (shared0 * (218295 / 2048 + t0) - 121275 / 4096)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def triweight_8(u: ArrayLike) -> Array:
    """The triweight kernel of order 8.

    Piecewise((4849845*u**12/32768 - 9954945*u**10/16384 + 32207175*u**8/32768 - 6441435*u**6/8192 +
    10405395*u**4/32768 - 945945*u**2/16384 + 105105/32768, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = 32207175 / 32768 + shared0 * (4849845 / 32768 * shared0 - 9954945 / 16384)
        t0 = shared0 * (10405395 / 32768 + shared0 * (shared0 * t0 - 6441435 / 8192))
        t0 = 105105 / 32768 + shared0 * (t0 - 945945 / 16384)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def triangular_2(u: ArrayLike) -> Array:
    """The triangular kernel of order 2.

    Piecewise((1 - Abs(u), Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.abs(u)
        return np.where(np.less_equal(shared0, 1), 1 - shared0, 0)[()]


def triangular_4(u: ArrayLike) -> Array:
    """The triangular kernel of order 4.

    Piecewise((30*u**2*Abs(u)/7 - 30*u**2/7 - 12*Abs(u)/7 + 12/7, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.abs(u)
        t0 = 12 / 7 - 12 / 7 * shared0 + u * u * (30 / 7 * shared0 - 30 / 7)
        return np.where(np.less_equal(shared0, 1), t0, 0)[()]


def triangular_6(u: ArrayLike) -> Array:
    """The triangular kernel of order 6.

    Piecewise((-11970*u**4*Abs(u)/683 + 11970*u**4/683 + 10500*u**2*Abs(u)/683 - 10500*u**2/683 -
    1635*Abs(u)/683 + 1635/683, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.abs(u)
        shared1 = u * u
        t0 = shared1 * (11970 / 683 - 11970 / 683 * shared0)
        t0 = shared1 * (10500 / 683 * shared0 - 10500 / 683 + t0)
        return np.where(np.less_equal(shared0, 1), 1635 / 683 - 1635 / 683 * shared0 + t0, 0)[()]


def triangular_8(u: ArrayLike) -> Array:
    """The triangular kernel of order 8.

    Piecewise((356456100*u**6*Abs(u)/5030693 - 356456100*u**6/5030693 - 487299120*u**4*Abs(u)/5030693
    + 487299120*u**4/5030693 + 180721800*u**2*Abs(u)/5030693 - 180721800*u**2/5030693 -
    15394960*Abs(u)/5030693 + 15394960/5030693, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.abs(u)
        shared1 = u * u
        t0 = shared1 * (356456100 / 5030693 * shared0 - 356456100 / 5030693)
        t0 = shared1 * (487299120 / 5030693 - 487299120 / 5030693 * shared0 + t0)
        t0 = shared1 * (180721800 / 5030693 * shared0 - 180721800 / 5030693 + t0)
        t0 = 15394960 / 5030693 - 15394960 / 5030693 * shared0 + t0
        return np.where(np.less_equal(shared0, 1), t0, 0)[()]


def uniform_2(u: ArrayLike) -> Array:
    """The uniform kernel of order 2.

    Piecewise((1/2, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        return np.where(np.less_equal(np.abs(u), 1), 1 / 2, 0)[()]


def uniform_4(u: ArrayLike) -> Array:
    """The uniform kernel of order 4.

    Piecewise((9/8 - 15*u**2/8, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        return np.where(np.less_equal(np.abs(u), 1), 9 / 8 - 15 / 8 * (u * u), 0)[()]


def uniform_6(u: ArrayLike) -> Array:
    """The uniform kernel of order 6.

    Piecewise((945*u**4/128 - 525*u**2/64 + 225/128, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = 225 / 128 + shared0 * (945 / 128 * shared0 - 525 / 64)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def uniform_8(u: ArrayLike) -> Array:
    """The uniform kernel of order 8.

    Piecewise((-15015*u**6/512 + 24255*u**4/512 - 11025*u**2/512 + 1225/512, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = shared0 * (shared0 * (24255 / 512 - 15015 / 512 * shared0) - 11025 / 512)
        return np.where(np.less_equal(np.abs(u), 1), 1225 / 512 + t0, 0)[()]


def gaussian_derivative_0(u: ArrayLike) -> Array:
    """Derivative 0 of phi.

    sqrt(2)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    return 0.3989422804014327 * np.exp(-u * u / 2)


def gaussian_derivative_1(u: ArrayLike) -> Array:
    """Derivative 1 of phi.

    -sqrt(2)*u*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    return -0.3989422804014327 * np.exp(-u * u / 2) * u


def gaussian_derivative_2(u: ArrayLike) -> Array:
    """Derivative 2 of phi.

    sqrt(2)*(u**2 - 1)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (shared0 - 1)


def gaussian_derivative_3(u: ArrayLike) -> Array:
    """Derivative 3 of phi.

    sqrt(2)*(-u**3 + 3*u)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (u * (3 - shared0))


def gaussian_derivative_4(u: ArrayLike) -> Array:
    """Derivative 4 of phi.

    sqrt(2)*(u**4 - 6*u**2 + 3)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (3 + shared0 * (shared0 - 6))


def gaussian_derivative_5(u: ArrayLike) -> Array:
    """Derivative 5 of phi.

    sqrt(2)*(-u**5 + 10*u**3 - 15*u)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (u * (shared0 * (10 - shared0) - 15))


def gaussian_derivative_6(u: ArrayLike) -> Array:
    """Derivative 6 of phi.

    sqrt(2)*(u**6 - 15*u**4 + 45*u**2 - 15)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (45 + shared0 * (shared0 - 15)) - 15
    return 0.3989422804014327 * np.exp(-shared0 / 2) * t0


def gaussian_derivative_7(u: ArrayLike) -> Array:
    """Derivative 7 of phi.

    sqrt(2)*(-u**7 + 21*u**5 - 105*u**3 + 105*u)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = u * (105 + shared0 * (shared0 * (21 - shared0) - 105))
    return 0.3989422804014327 * np.exp(-shared0 / 2) * t0


def gaussian_derivative_8(u: ArrayLike) -> Array:
    """Derivative 8 of phi.

    sqrt(2)*(u**8 - 28*u**6 + 210*u**4 - 420*u**2 + 105)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = 105 + shared0 * (shared0 * (210 + shared0 * (shared0 - 28)) - 420)
    return 0.3989422804014327 * np.exp(-shared0 / 2) * t0


def gaussian_derivative_9(u: ArrayLike) -> Array:
    """Derivative 9 of phi.

    sqrt(2)*(-u**9 + 36*u**7 - 378*u**5 + 1260*u**3 - 945*u)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = u * (shared0 * (1260 + shared0 * (shared0 * (36 - shared0) - 378)) - 945)
    return 0.3989422804014327 * np.exp(-shared0 / 2) * t0


def gaussian_derivative_10(u: ArrayLike) -> Array:
    """Derivative 10 of phi.

    sqrt(2)*(u**10 - 45*u**8 + 630*u**6 - 3150*u**4 + 4725*u**2 - 945)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (4725 + shared0 * (shared0 * (630 + shared0 * (shared0 - 45)) - 3150))
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (t0 - 945)


def gaussian_derivative_11(u: ArrayLike) -> Array:
    """Derivative 11 of phi.

    sqrt(2)*(-u**11 + 55*u**9 - 990*u**7 + 6930*u**5 - 17325*u**3 + 10395*u)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (shared0 * (6930 + shared0 * (shared0 * (55 - shared0) - 990)) - 17325)
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (u * (10395 + t0))


def gaussian_derivative_12(u: ArrayLike) -> Array:
    """Derivative 12 of phi.

    sqrt(2)*(u**12 - 66*u**10 + 1485*u**8 - 13860*u**6 + 51975*u**4 - 62370*u**2 +
    10395)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (51975 + shared0 * (shared0 * (1485 + shared0 * (shared0 - 66)) - 13860))
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (10395 + shared0 * (t0 - 62370))


def gaussian_derivative_13(u: ArrayLike) -> Array:
    """Derivative 13 of phi.

    sqrt(2)*(-u**13 + 78*u**11 - 2145*u**9 + 25740*u**7 - 135135*u**5 + 270270*u**3 -
    135135*u)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (shared0 * (25740 + shared0 * (shared0 * (78 - shared0) - 2145)) - 135135)
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (u * (shared0 * (270270 + t0) - 135135))


def gaussian_derivative_14(u: ArrayLike) -> Array:
    """Derivative 14 of phi.

    sqrt(2)*(u**14 - 91*u**12 + 3003*u**10 - 45045*u**8 + 315315*u**6 - 945945*u**4 + 945945*u**2 -
    135135)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (315315 + shared0 * (shared0 * (3003 + shared0 * (shared0 - 91)) - 45045))
    t0 = shared0 * (945945 + shared0 * (t0 - 945945)) - 135135
    return 0.3989422804014327 * np.exp(-shared0 / 2) * t0


def gaussian_derivative_15(u: ArrayLike) -> Array:
    """Derivative 15 of phi.

    sqrt(2)*(-u**15 + 105*u**13 - 4095*u**11 + 75075*u**9 - 675675*u**7 + 2837835*u**5 - 4729725*u**3
    + 2027025*u)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (75075 + shared0 * (shared0 * (105 - shared0) - 4095)) - 675675
    t0 = u * (2027025 + shared0 * (shared0 * (2837835 + shared0 * t0) - 4729725))
    return 0.3989422804014327 * np.exp(-shared0 / 2) * t0


def gaussian_derivative_16(u: ArrayLike) -> Array:
    """Derivative 16 of phi.

    sqrt(2)*(u**16 - 120*u**14 + 5460*u**12 - 120120*u**10 + 1351350*u**8 - 7567560*u**6 +
    18918900*u**4 - 16216200*u**2 + 2027025)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = 1351350 + shared0 * (shared0 * (5460 + shared0 * (shared0 - 120)) - 120120)
    t0 = shared0 * (shared0 * (18918900 + shared0 * (shared0 * t0 - 7567560)) - 16216200)
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (2027025 + t0)


# Berlinet's hierarchies, by name and order p. K is zero beyond +-support; power_integrals are B_01 to
# B_08; moment is B_p1; the AMISE bandwidth under a normal is normal_scale sigma n^(-1/(2p + 1)).
KERNELS: Any = {
    "gaussian": {
        2: {
            "function": gaussian_2,
            "support": np.inf,
            "power_integrals": (
                1.0,
                0.28209479177387814,
                0.09188814923696534,
                0.031746817967120484,
                0.01132805270925035,
                0.0041254820697186065,
                0.001523741776972899,
                0.0005686243681450919,
            ),
            "moment": 1.0,
            "normal_scale": 1.0592238410488122,
        },
        4: {
            "function": gaussian_4,
            "support": np.inf,
            "power_integrals": (
                1.0,
                0.47603496111841936,
                0.23482527027224476,
                0.12246862077599384,
                0.06577973647207493,
                0.03601563901816978,
                0.019985302807384763,
                0.011200238791047278,
            ),
            "moment": -3.0,
            "normal_scale": 1.0834457275896205,
        },
        6: {
            "function": gaussian_6,
            "support": np.inf,
            "power_integrals": (
                1.0,
                0.6239694368826504,
                0.38393080873315377,
                0.2510421327455054,
                0.16876381085022657,
                0.11560625412125466,
                0.08023941276937661,
                0.056236885938230986,
            ),
            "moment": 15.0,
            "normal_scale": 1.0767369385249101,
        },
        8: {
            "function": gaussian_8,
            "support": np.inf,
            "power_integrals": (
                1.0,
                0.7478507861754393,
                0.5346662029123149,
                0.408741361209732,
                0.3207620901025368,
                0.2564768545895964,
                0.20775421967191532,
                0.16991915836614063,
            ),
            "moment": -105.0,
            "normal_scale": 1.0685255097491877,
        },
        10: {
            "function": gaussian_10,
            "support": np.inf,
            "power_integrals": (
                1.0,
                0.856480011062243,
                0.6859936194105158,
                0.5909638533863073,
                0.5218837817219817,
                0.4696043314782145,
                0.4280339586272059,
                0.3939070432341909,
            ),
            "moment": 945.0,
            "normal_scale": 1.0614852159256984,
        },
        12: {
            "function": gaussian_12,
            "support": np.inf,
            "power_integrals": (
                1.0,
                0.9543599225349779,
                0.8375809877687506,
                0.7947714421232419,
                0.7721653307439862,
                0.764472751277285,
                0.7665895479441112,
                0.7761034329875217,
            ),
            "moment": -10395.0,
            "normal_scale": 1.055696983368248,
        },
    },
    "epanechnikov": {
        2: {
            "function": epanechnikov_2,
            "support": 1.0,
            "power_integrals": (
                1.0,
                3 / 5,
                27 / 70,
                9 / 35,
                27 / 154,
                243 / 2002,
                243 / 2860,
                729 / 12155,
            ),
            "moment": 1 / 5,
            "normal_scale": 2.344914356323711,
        },
        4: {
            "function": epanechnikov_4,
            "support": 1.0,
            "power_integrals": (
                1.0,
                5 / 4,
                23175 / 16016,
                122625 / 68068,
                253125 / 110656,
                2.957681026866188,
                3.8699875044937504,
                5.110030140392202,
            ),
            "moment": -1 / 21,
            "normal_scale": 3.0286305696582443,
        },
        6: {
            "function": epanechnikov_6,
            "support": 1.0,
            "power_integrals": (
                1.0,
                1575 / 832,
                147415275 / 47297536,
                5.669898318528824,
                10.474960759423123,
                19.737577716413238,
                37.63493459208229,
                72.43315373253874,
            ),
            "moment": 5 / 429,
            "normal_scale": 3.5284402427113406,
        },
        8: {
            "function": epanechnikov_8,
            "support": 1.0,
            "power_integrals": (
                1.0,
                11025 / 4352,
                5.396204828081641,
                12.893217820345617,
                31.231635297420777,
                77.219354924707,
                193.1965894762142,
                487.9334567050764,
            ),
            "moment": -7 / 2431,
            "normal_scale": 3.9504386168152115,
        },
    },
    "biweight": {
        2: {
            "function": biweight_2,
            "support": 1.0,
            "power_integrals": (
                1.0,
                5 / 7,
                1125 / 2002,
                1125 / 2431,
                253125 / 646646,
                455625 / 1352078,
                253125 / 861764,
                18984375 / 73465381,
            ),
            "moment": 1 / 7,
            "normal_scale": 2.777936682192678,
        },
        4: {
            "function": biweight_4,
            "support": 1.0,
            "power_integrals": (
                1.0,
                805 / 572,
                88200 / 46189,
                46845225 / 16997552,
                4.076664728165533,
                6.139424832775013,
                9.361992562689633,
                14.409928155770064,
            ),
            "moment": -1 / 33,
            "normal_scale": 3.3930356837412536,
        },
        6: {
            "function": biweight_6,
            "support": 1.0,
            "power_integrals": (
                1.0,
                29295 / 14144,
                3.880785289883214,
                7.902190218898175,
                16.42382727501824,
                34.78272973784039,
                74.57876095406075,
                161.4132361610786,
            ),
            "moment": 1 / 143,
            "normal_scale": 3.8434237400737192,
        },
        8: {
            "function": biweight_8,
            "support": 1.0,
            "power_integrals": (
                1.0,
                225225 / 82688,
                6.462437494412352,
                16.92435333612052,
                45.111810661462485,
                122.61686807394813,
                337.3740079242047,
                937.0500339771437,
            ),
            "moment": -7 / 4199,
            "normal_scale": 4.230796680419637,
        },
    },
    "triweight": {
        2: {
            "function": triweight_2,
            "support": 1.0,
            "power_integrals": (
                1.0,
                350 / 429,
                34300 / 46189,
                68600 / 96577,
                42017500 / 60108039,
                336140000 / 479685723,
                0.7116352105623521,
                0.7296604185299902,
            ),
            "moment": 1 / 9,
            "normal_scale": 3.154480796737293,
        },
        4: {
            "function": triweight_4,
            "support": 1.0,
            "power_integrals": (
                1.0,
                3780 / 2431,
                20182365 / 8498776,
                3.8459624360088314,
                6.393638112861557,
                10.823728432881135,
                18.55775026219073,
                32.12063251087901,
            ),
            "moment": -3 / 143,
            "normal_scale": 3.722968750944018,
        },
        6: {
            "function": triweight_6,
            "support": 1.0,
            "power_integrals": (
                1.0,
                301455 / 134368,
                4.645544358536078,
                10.379897227767843,
                23.72406177527843,
                55.24016290526704,
                130.24751271894505,
                310.01433565895996,
            ),
            "moment": 1 / 221,
            "normal_scale": 4.134980711997483,
        },
        8: {
            "function": triweight_8,
            "support": 1.0,
            "power_integrals": (
                1.0,
                1384383 / 475456,
                7.529515713838207,
                21.317860175626425,
                61.55902263723176,
                181.19937106555324,
                540.0112147893882,
                1624.608198717906,
            ),
            "moment": -1 / 969,
            "normal_scale": 4.493962369684438,
        },
    },
    "triangular": {
        2: {
            "function": triangular_2,
            "support": 1.0,
            "power_integrals": (
                1.0,
                2 / 3,
                1 / 2,
                2 / 5,
                1 / 3,
                2 / 7,
                1 / 4,
                2 / 9,
            ),
            "moment": 1 / 6,
            "normal_scale": 2.5760303892892913,
        },
        4: {
            "function": triangular_4,
            "support": 1.0,
            "power_integrals": (
                1.0,
                456 / 343,
                4194 / 2401,
                2704032 / 1092455,
                426708 / 117649,
                5.446543894894445,
                8.323064785630628,
                12.888744987985463,
            ),
            "moment": -19 / 490,
            "normal_scale": 3.1918839142206306,
        },
        6: {
            "function": triangular_6,
            "support": 1.0,
            "power_integrals": (
                1.0,
                10148850 / 5131379,
                3.6428833019322724,
                7.3369006709791185,
                15.202463515178657,
                32.23976583658257,
                69.47278561125145,
                151.5410503855256,
            ),
            "moment": 5935 / 631092,
            "normal_scale": 3.6591681701648553,
        },
        8: {
            "function": triangular_8,
            "support": 1.0,
            "power_integrals": (
                1.0,
                2.6211197599945777,
                6.1752882108986915,
                16.069003481758514,
                42.8838714674891,
                117.06064843695125,
                324.4164722753292,
                909.5479829297609,
            ),
            "moment": -0.002312004344428108,
            "normal_scale": 4.061910764249981,
        },
    },
    "uniform": {
        2: {
            "function": uniform_2,
            "support": 1.0,
            "power_integrals": (
                1.0,
                1 / 2,
                1 / 4,
                1 / 8,
                1 / 16,
                1 / 32,
                1 / 64,
                1 / 128,
            ),
            "moment": 1 / 3,
            "normal_scale": 1.8431099195302554,
        },
        4: {
            "function": uniform_4,
            "support": 1.0,
            "power_integrals": (
                1.0,
                9 / 8,
                27 / 28,
                927 / 896,
                20007 / 19712,
                2216889 / 2050048,
                327321 / 292864,
                95206671 / 79659008,
            ),
            "moment": -3 / 35,
            "normal_scale": 2.6268478134107545,
        },
        6: {
            "function": uniform_6,
            "support": 1.0,
            "power_integrals": (
                1.0,
                225 / 128,
                347625 / 146432,
                298524375 / 79659008,
                5.893749705422023,
                9.534238135032417,
                15.576861957938034,
                25.711176120787346,
            ),
            "moment": 5 / 231,
            "normal_scale": 3.1896733108884665,
        },
        8: {
            "function": uniform_8,
            "support": 1.0,
            "power_integrals": (
                1.0,
                1225 / 512,
                37104025 / 8599552,
                9.29738086291743,
                19.900699997516302,
                43.8543046431433,
                97.48981294631719,
                219.01072101392663,
            ),
            "moment": -7 / 1287,
            "normal_scale": 3.6533412049642657,
        },
    },
}


# The derivatives of the standard normal density.
GAUSSIAN_DERIVATIVES: Any = {
    0: gaussian_derivative_0,
    1: gaussian_derivative_1,
    2: gaussian_derivative_2,
    3: gaussian_derivative_3,
    4: gaussian_derivative_4,
    5: gaussian_derivative_5,
    6: gaussian_derivative_6,
    7: gaussian_derivative_7,
    8: gaussian_derivative_8,
    9: gaussian_derivative_9,
    10: gaussian_derivative_10,
    11: gaussian_derivative_11,
    12: gaussian_derivative_12,
    13: gaussian_derivative_13,
    14: gaussian_derivative_14,
    15: gaussian_derivative_15,
    16: gaussian_derivative_16,
}


# psi_r, the integral of f times its r-th derivative, for the standard normal density.
NORMAL_FUNCTIONALS: Any = {
    0: 0.28209479177387814,
    2: -0.14104739588693907,
    4: 0.21157109383040862,
    6: -0.5289277345760215,
    8: 1.8512470710160753,
    10: -8.330611819572338,
    12: 45.81836500764786,
    14: -297.8193725497111,
    16: 2233.6452941228335,
    18: -18985.985000044082,
    20: 180366.8575004188,
    22: -1893852.0037543974,
    24: 21779298.04317557,
    26: -272241225.5396946,
    28: 3675256544.785877,
}

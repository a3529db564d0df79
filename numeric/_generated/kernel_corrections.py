"""The cumulants of a kernel estimate, and Withers and Nadarajah's corrections to its pivots; m = n h.

Generated from expansions/catalogue/kernel_corrections.py by `make generate`. Do not edit.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]


def _broadcast(value: ArrayLike, *arguments: Array) -> Array:
    """A new array of the value, in the shape of arguments that it does not depend on."""
    shapes = {argument.shape for argument in arguments}
    shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    return np.full(shape, value, dtype=np.float64) if shape else np.asarray(value, dtype=np.float64)[()]


def kernel_cumulants(
    h: ArrayLike,
    w1: ArrayLike,
    w2: ArrayLike,
    w3: ArrayLike,
    w4: ArrayLike,
) -> tuple[Array, ...]:
    """(k2, k3, k4), where k_r/m^(r - 1) is the estimate's cumulant and w_i the mean of K((x - X)/h)^i/h.

    -h*w1**2 + w2
    2*h**2*w1**3 - 3*h*w1*w2 + w3
    -6*h**3*w1**4 + 12*h**2*w1**2*w2 - 4*h*w1*w3 - 3*h*w2**2 + w4
    """
    h, w1, w2, w3, w4 = _floats(h, w1, w2, w3, w4)
    shared0 = w1 * w1
    t0 = h * (12 * w2 * shared0 - 6 * (shared0 * shared0) * h)
    _arguments = (h, w1, w2, w3, w4)
    return (
        _broadcast(w2 - shared0 * h, *_arguments),
        _broadcast(w3 + h * (2 * (shared0 * w1) * h - 3 * w2 * w1), *_arguments),
        w4 + h * (t0 - (3 * (w2 * w2) + 4 * w3 * w1)),
    )


def standardized_cdf_terms(
    z: ArrayLike,
    skewness: ArrayLike,
    excess_kurtosis: ArrayLike,
) -> tuple[Array, ...]:
    """(p1, p2): the standardized estimate's cdf is Phi + phi (p1/sqrt(m) + p2/m). Throughout, skewness
    is k3/k2^1.5 and excess_kurtosis is k4/k2^2.

    -skewness*z**2/6 + skewness/6
    -skewness**2*z**5/72 + z**3*(-excess_kurtosis/24 + 5*skewness**2/36) + z*(excess_kurtosis/8 -
    5*skewness**2/24)
    """
    z, skewness, excess_kurtosis = _floats(z, skewness, excess_kurtosis)
    shared0 = skewness / 6
    shared1 = z * z
    shared2 = skewness * skewness
    t0 = shared1 * (5 / 36 * shared2 - excess_kurtosis / 24 - shared2 / 72 * shared1)
    return (
        _broadcast(shared0 - shared0 * shared1, z, skewness, excess_kurtosis),
        z * (excess_kurtosis / 8 - 5 / 24 * shared2 + t0),
    )


def asymptotic_limit_terms(
    z: ArrayLike,
    w1: ArrayLike,
    b02: ArrayLike,
    b03: ArrayLike,
    b04: ArrayLike,
) -> tuple[Array, ...]:
    """(c1, c2): the asymptotic pivot is below z + c1/sqrt(m) + c2/m, with both terms estimated from the
    same sample, with probability Phi(z).

    z**2*(-sqrt(b02)/(2*sqrt(w1)) + b03/(6*b02**(3/2)*sqrt(w1))) - b03/(6*b02**(3/2)*sqrt(w1))
    z**3*(b02/(8*w1) - b03/(12*b02*w1) + b04/(24*b02**2*w1) - b03**2/(18*b02**3*w1)) +
    z*(b03/(12*b02*w1) - b04/(8*b02**2*w1) + 5*b03**2/(36*b02**3*w1))
    """
    z, w1, b02, b03, b04 = _floats(z, w1, b02, b03, b04)
    shared0 = np.sqrt(b02)
    shared1 = b03 / 6 / (shared0 * shared0 * shared0)
    shared2 = np.sqrt(w1)
    shared3 = z * z
    shared4 = b03 / 12
    shared5 = b03 * b03
    t0 = (((b04 / 24 - shared5 / 18 / b02) / b02 - shared4) / b02 + b02 / 8) / w1 * shared3
    return (
        _broadcast(
            (shared1 - shared0 / 2) / shared2 * shared3 - shared1 / shared2,
            z,
            w1,
            b02,
            b03,
            b04,
        ),
        z * ((shared4 + (5 / 36 * shared5 / b02 - b04 / 8) / b02) / b02 / w1 + t0),
    )


def asymptotic_symmetric_term(
    z: ArrayLike,
    w1: ArrayLike,
    b02: ArrayLike,
    b03: ArrayLike,
    b04: ArrayLike,
) -> Array:
    """H2: the quantile of the asymptotic pivot's absolute value at 2 Phi(z) - 1 is z + H2/m.

    z**5*(b02/(8*w1) - b03/(12*b02*w1) + b03**2/(72*b02**3*w1)) + z**3*(-b02/(8*w1) + b03/(4*b02*w1) +
    b04/(24*b02**2*w1) - 5*b03**2/(36*b02**3*w1)) + z*(-b04/(8*b02**2*w1) + 5*b03**2/(24*b02**3*w1))
    """
    z, w1, b02, b03, b04 = _floats(z, w1, b02, b03, b04)
    shared0 = b03 * b03
    shared1 = b02 * b02
    shared2 = z * z
    shared3 = b02 / 8
    t0 = ((b03 / 4 + (b04 / 24 - 5 / 36 * shared0 / b02) / b02) / b02 - shared3) / w1
    t0 = t0 + ((shared0 / 72 / shared1 - b03 / 12) / b02 + shared3) / w1 * shared2
    return z * ((5 / 24 * shared0 / b02 - b04 / 8) / shared1 / w1 + shared2 * t0)


def root_limit_terms(
    z: ArrayLike,
    w1: ArrayLike,
    b02: ArrayLike,
    b03: ArrayLike,
    b04: ArrayLike,
) -> tuple[Array, ...]:
    """(c1, c2): the root pivot is below z + c1/sqrt(m) + c2/m, with both terms estimated from the same
    sample, with probability Phi(z).

    z**2*(-sqrt(b02)/(4*sqrt(w1)) + b03/(6*b02**(3/2)*sqrt(w1))) - b03/(6*b02**(3/2)*sqrt(w1))
    z**3*(b04/(24*b02**2*w1) - b03**2/(18*b02**3*w1)) + z*(-b04/(8*b02**2*w1) +
    5*b03**2/(36*b02**3*w1))
    """
    z, w1, b02, b03, b04 = _floats(z, w1, b02, b03, b04)
    shared0 = np.sqrt(b02)
    shared1 = b03 / 6 / (shared0 * shared0 * shared0)
    shared2 = np.sqrt(w1)
    shared3 = z * z
    shared4 = b03 * b03
    shared5 = b02 * b02
    t0 = (b04 / 24 - shared4 / 18 / b02) / shared5 / w1 * shared3
    return (
        _broadcast(
            (shared1 - shared0 / 4) / shared2 * shared3 - shared1 / shared2,
            z,
            w1,
            b02,
            b03,
            b04,
        ),
        z * ((5 / 36 * shared4 / b02 - b04 / 8) / shared5 / w1 + t0),
    )


def root_symmetric_term(
    z: ArrayLike,
    w1: ArrayLike,
    b02: ArrayLike,
    b03: ArrayLike,
    b04: ArrayLike,
) -> Array:
    """H2: the quantile of the root pivot's absolute value at 2 Phi(z) - 1 is z + H2/m.

    z**5*(b02/(32*w1) - b03/(24*b02*w1) + b03**2/(72*b02**3*w1)) + z**3*(b03/(8*b02*w1) +
    b04/(24*b02**2*w1) - 5*b03**2/(36*b02**3*w1)) + z*(-b04/(8*b02**2*w1) + 5*b03**2/(24*b02**3*w1))
    """
    z, w1, b02, b03, b04 = _floats(z, w1, b02, b03, b04)
    shared0 = b03 * b03
    shared1 = b02 * b02
    shared2 = z * z
    t0 = ((shared0 / 72 / shared1 - b03 / 24) / b02 + b02 / 32) / w1 * shared2
    t0 = shared2 * ((b03 / 8 + (b04 / 24 - 5 / 36 * shared0 / b02) / b02) / b02 / w1 + t0)
    return z * ((5 / 24 * shared0 / b02 - b04 / 8) / shared1 / w1 + t0)


def empirical_limit_terms(
    z: ArrayLike,
    h: ArrayLike,
    skewness: ArrayLike,
    excess_kurtosis: ArrayLike,
) -> tuple[Array, ...]:
    """(c1, c2): the empirical pivot is below z + c1/sqrt(m) + c2/m, with both terms estimated from the
    same sample, with probability Phi(z).

    -skewness*z**2/3 - skewness/6
    z**3*(excess_kurtosis/4 + h/4 - 2*skewness**2/9) + z*(5*excess_kurtosis/12 + 3*h/4 -
    23*skewness**2/72)
    """
    z, h, skewness, excess_kurtosis = _floats(z, h, skewness, excess_kurtosis)
    shared0 = z * z
    shared1 = skewness * skewness
    t0 = shared0 * (excess_kurtosis / 4 - 2 / 9 * shared1 + h / 4)
    return (
        _broadcast(-(skewness / 6 + skewness / 3 * shared0), z, h, skewness, excess_kurtosis),
        z * (5 / 12 * excess_kurtosis - 23 / 72 * shared1 + 3 / 4 * h + t0),
    )


def empirical_symmetric_term(
    z: ArrayLike,
    h: ArrayLike,
    skewness: ArrayLike,
    excess_kurtosis: ArrayLike,
) -> Array:
    """H2: the quantile of the empirical pivot's absolute value at 2 Phi(z) - 1 is z + H2/m.

    skewness**2*z**5/18 + z**3*(-excess_kurtosis/12 + h/4 + skewness**2/9) + z*(excess_kurtosis/4 +
    3*h/4 - skewness**2/6)
    """
    z, h, skewness, excess_kurtosis = _floats(z, h, skewness, excess_kurtosis)
    shared0 = skewness * skewness
    shared1 = z * z
    t0 = shared1 * (shared0 / 9 - excess_kurtosis / 12 + h / 4 + shared0 / 18 * shared1)
    return z * (excess_kurtosis / 4 - shared0 / 6 + 3 / 4 * h + t0)


def gaussian_tau(u: ArrayLike) -> Array:
    """The tau-weighted sum of the gaussian kernel and its square.

    (1 - 2*sqrt(3)/3)*exp(-u**2)/(sqrt(pi)*(-4*sqrt(3)/3 + 1 + sqrt(2))) + sqrt(2)*(-2*sqrt(3)/3 +
    sqrt(2))*exp(-u**2/2)/(2*sqrt(pi)*(-4*sqrt(3)/3 + 1 + sqrt(2)))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.987770845991292 * np.exp(-shared0 / 2) - 0.8327293433698745 * np.exp(-shared0)


def epanechnikov_tau(u: ArrayLike) -> Array:
    """The tau-weighted sum of the epanechnikov kernel and its square.

    Piecewise((-45*u**4/32 + 15*u**2/16 + 15/32, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = 15 / 32 + shared0 * (15 / 16 - 45 / 32 * shared0)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def biweight_tau(u: ArrayLike) -> Array:
    """The tau-weighted sum of the biweight kernel and its square.

    Piecewise((-155295*u**8/83456 + 155295*u**6/20864 - 367605*u**4/41728 + 57015*u**2/20864 +
    41265/83456, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = shared0 * (shared0 * (155295 / 20864 - 155295 / 83456 * shared0) - 367605 / 41728)
        t0 = 41265 / 83456 + shared0 * (57015 / 20864 + t0)
        return np.where(np.less_equal(np.abs(u), 1), t0, 0)[()]


def triweight_tau(u: ArrayLike) -> Array:
    """The tau-weighted sum of the triweight kernel and its square.

    Piecewise((-806380575*u**12/364675072 + 2419141725*u**10/182337536 - 12095708625*u**8/364675072 +
    3781813035*u**6/91168768 - 9094630545*u**4/364675072 + 918602685*u**2/182337536 +
    193978785/364675072, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = u * u
        t0 = shared0 * (13.267381901003642 - 806380575 / 364675072 * shared0)
        t0 = shared0 * (41.48145376934347 + shared0 * (t0 - 33.168454752509106))
        t0 = shared0 * (918602685 / 182337536 + shared0 * (t0 - 24.938997050503083))
        return np.where(np.less_equal(np.abs(u), 1), 193978785 / 364675072 + t0, 0)[()]


def triangular_tau(u: ArrayLike) -> Array:
    """The tau-weighted sum of the triangular kernel and its square.

    Piecewise((-15*u**2/8 + 3*Abs(u)/2 + 3/8, Abs(u) <= 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.abs(u)
        t0 = 3 / 8 + 3 / 2 * shared0 - 15 / 8 * (u * u)
        return np.where(np.less_equal(shared0, 1), t0, 0)[()]


# The kernels tau_1 K/B_01 + tau_2 K^2/B_02, by name, in the form of KERNELS.
TAU_KERNELS: Any = {
    "gaussian": {
        "function": gaussian_tau,
        "support": np.inf,
        "power_integrals": (
            1.0,
            0.21768295290211803,
            0.05244557093762275,
            0.013254667195246825,
            0.0034519477938343424,
            0.0009178909791303921,
            0.00024778780842593537,
            6.765301306854245e-05,
        ),
        "moment": 1.7379871657089778,
        "normal_scale": 0.8062226438268669,
    },
    "epanechnikov": {
        "function": epanechnikov_tau,
        "support": 1.0,
        "power_integrals": (
            1.0,
            15 / 28,
            675 / 2288,
            5625 / 34034,
            1940625 / 20692672,
            51181875 / 951862912,
            759375 / 24417536,
            0.01812304224523767,
        ),
        "moment": 2 / 7,
        "normal_scale": 1.987570750742919,
    },
    "biweight": {
        "function": biweight_tau,
        "support": 1.0,
        "power_integrals": (
            1.0,
            56385 / 93236,
            0.384952887545279,
            0.25214558945361665,
            0.16849845986584946,
            0.1143414462020381,
            0.07854421681731506,
            0.05449103147566449,
        ),
        "moment": 397 / 1793,
        "normal_scale": 2.2549693184437265,
    },
    "triweight": {
        "function": triweight_tau,
        "support": 1.0,
        "power_integrals": (
            1.0,
            9684675 / 14378668,
            0.48361093006946915,
            0.35925254370005394,
            0.273117952882284,
            0.21124283490615675,
            0.16558003475509256,
            0.13116410105592202,
        ),
        "moment": 47579 / 267096,
        "normal_scale": 2.5135228774382123,
    },
    "triangular": {
        "function": triangular_tau,
        "support": 1.0,
        "power_integrals": (
            1.0,
            9 / 16,
            297 / 896,
            7191 / 35840,
            78003 / 630784,
            5065821 / 65601536,
            3651561 / 74973184,
            0.030960335941385312,
        ),
        "moment": 1 / 4,
        "normal_scale": 2.1171773326431222,
    },
}

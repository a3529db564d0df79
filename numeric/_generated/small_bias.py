"""Density estimators of small bias, with their variances and bandwidths.

They are those of Di Marzio and Taylor, and of Hengartner and Matzner-Lober.

Generated from expansions/catalogue/small_bias.py by `make generate`. Do not edit.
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


def two_stage_equivalent_kernel(kernel: ArrayLike, pilot: ArrayLike, convolution: ArrayLike) -> Array:
    """The two-stage estimator's equivalent kernel, from its two kernels and their convolution.

    -convolution + kernel + pilot
    """
    kernel, pilot, convolution = _floats(kernel, pilot, convolution)
    return pilot - convolution + kernel


def two_stage_moment(
    kernel_order: ArrayLike,
    moment: ArrayLike,
    pilot_moment: ArrayLike,
    ratio: ArrayLike,
) -> Array:
    """Its first moment that is not zero, of order kernel_order + 2, with the pilot at ratio h.

    -moment*pilot_moment*ratio**2*(kernel_order + 1)*(kernel_order + 2)/2
    """
    kernel_order, moment, pilot_moment, ratio = _floats(kernel_order, moment, pilot_moment, ratio)
    return -ratio * ratio / 2 * pilot_moment * moment * (2 + kernel_order) * (1 + kernel_order)


def two_stage_normal_scale(roughness: ArrayLike, moment: ArrayLike) -> Array:
    """Its normal scale constant with kernels of second order, from the equivalent kernel's constants.

    6**(2/9)*pi**(1/18)*roughness**(1/9)*(moment**(-2))**(1/9)
    """
    roughness, moment = _floats(roughness, moment)
    return 1.586872147169744 * (1 / (moment * moment)) ** (1 / 9) * roughness ** (1 / 9)


def gaussian_product(first: ArrayLike, second: ArrayLike, dimension: ArrayLike) -> tuple[Array, ...]:
    """The product of round normal densities with these variances: a constant, and a variance.

    (sqrt(2)/(2*sqrt(pi)*sqrt(first + second)))**dimension
    first*second/(first + second)
    """
    first, second, dimension = _floats(first, second, dimension)
    shared0 = second + first
    return (
        (0.3989422804014327 / np.sqrt(shared0)) ** dimension,
        _broadcast(second / shared0 * first, first, second, dimension),
    )


def kernel_equivalent_kernel(u: ArrayLike) -> Array:
    """The kernel whose estimate this one follows, to first order.

    sqrt(2)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    return 0.3989422804014327 * np.exp(-u * u / 2)


def kernel_estimate(n: ArrayLike, f_1: ArrayLike) -> Array:
    """The estimate, times h. Each sum is h times a kernel estimate at a multiple of h (f_1: phi at 1).

    f_1
    """
    n, f_1 = _floats(n, f_1)
    return _broadcast(f_1, n, f_1)


def phi(u: ArrayLike) -> Array:
    """The standard normal density.

    sqrt(2)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    return 0.3989422804014327 * np.exp(-u * u / 2)


def kernel_empirical_variance(n: ArrayLike, f_2: ArrayLike, f_1: ArrayLike) -> Array:
    """The empirical variance, times h**2. Each sum is h times a kernel estimate at a multiple of h (f_2:
    phi at sqrt(2)/2; f_1: phi at 1).

    -f_1**2/n + f_2/(2*sqrt(pi)*n)
    """
    n, f_2, f_1 = _floats(n, f_2, f_1)
    return (0.28209479177387814 * f_2 - f_1 * f_1) / n


def kernel_smoothed_variance(n: ArrayLike, f_2: ArrayLike, f_1: ArrayLike) -> Array:
    """The smoothed variance, times h**2. Each sum is h times a kernel estimate at a multiple of h (f_2:
    phi at sqrt(6)/2; f_1: phi at sqrt(2)).

    -f_1**2/n + f_2/(2*sqrt(pi)*n)
    """
    n, f_2, f_1 = _floats(n, f_2, f_1)
    return (0.28209479177387814 * f_2 - f_1 * f_1) / n


def multiplicative_equivalent_kernel(u: ArrayLike) -> Array:
    """The kernel whose estimate this one follows, to first order.

    sqrt(2)*exp(-u**2/2)/sqrt(pi) - exp(-u**2/4)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = 0.28209479177387814 * np.exp(-shared0 / 4)
    return 0.7978845608028654 * np.exp(-shared0 / 2) - t0


def multiplicative_estimate(n: ArrayLike, f_1: ArrayLike, f_2: ArrayLike) -> Array:
    """The estimate, times h. Each sum is h times a kernel estimate at a multiple of h (f_1: phi at 1;
    f_2: phi at sqrt(2)).

    f_1**2/f_2
    """
    n, f_1, f_2 = _floats(n, f_1, f_2)
    return _broadcast(1 / f_2 * (f_1 * f_1), n, f_1, f_2)


def multiplicative_empirical_variance(
    n: ArrayLike,
    f_4: ArrayLike,
    f_3: ArrayLike,
    f_7: ArrayLike,
    f_2: ArrayLike,
    f_6: ArrayLike,
    f_1: ArrayLike,
    f_5: ArrayLike,
) -> Array:
    """The empirical variance, times h**2. Each sum is h times a kernel estimate at a multiple of h (f_4:
    phi at 1/2; f_3: phi at sqrt(3)/3; f_7: phi at sqrt(10)/5; f_2: phi at sqrt(2)/2; f_6: phi at
    sqrt(6)/3; f_1: phi at 1; f_5: phi at sqrt(2)).
    """
    n, f_4, f_3, f_7, f_2, f_6, f_1, f_5 = _floats(n, f_4, f_3, f_7, f_2, f_6, f_1, f_5)
    shared0 = f_1 * f_1
    shared1 = n - 1
    shared2 = (0.28209479177387814 * f_2 + shared0 * shared1) / n
    shared3 = f_5 * f_5
    t0 = shared1 * (0.46065886596178063 * f_1 * f_6 - 2 * f_5 * shared0)
    shared4 = n * n
    t0 = (0.0711762543417177 * f_7 - 0.28209479177387814 * f_5 * f_2 + t0) / shared4
    t1 = 1 / (shared3 * shared3) * ((0.19947114020071635 * f_1 - shared3) / n) * shared2
    shared5 = 2 * n - 3
    t2 = shared1 * (0.36755259694786135 * f_1 * f_3 - 2 * (shared0 * shared0) * shared5)
    t2 = 0.031746817967120484 * f_4 + 0.07957747154594767 * (f_2 * f_2) * shared5 + t2
    t2 = (t2 + 1.1283791670955126 * shared0 * f_2 * shared1 * (n - 3)) / (shared4 * n)
    return shared2 * (t1 - 2 / (shared3 * f_5) * t0) + 1 / shared3 * t2


def multiplicative_smoothed_variance(
    n: ArrayLike,
    f_4: ArrayLike,
    f_3: ArrayLike,
    f_7: ArrayLike,
    f_2: ArrayLike,
    f_6: ArrayLike,
    f_1: ArrayLike,
    f_5: ArrayLike,
) -> Array:
    """The smoothed variance, times h**2. Each sum is h times a kernel estimate at a multiple of h (f_4:
    phi at sqrt(5)/2; f_3: phi at 2*sqrt(3)/3; f_7: phi at sqrt(35)/5; f_2: phi at sqrt(6)/2; f_6: phi
    at sqrt(15)/3; f_1: phi at sqrt(2); f_5: phi at sqrt(3)).
    """
    n, f_4, f_3, f_7, f_2, f_6, f_1, f_5 = _floats(n, f_4, f_3, f_7, f_2, f_6, f_1, f_5)
    shared0 = f_1 * f_1
    shared1 = n - 1
    shared2 = (0.28209479177387814 * f_2 + shared0 * shared1) / n
    shared3 = f_5 * f_5
    t0 = shared1 * (0.46065886596178063 * f_1 * f_6 - 2 * f_5 * shared0)
    shared4 = n * n
    t0 = (0.0711762543417177 * f_7 - 0.28209479177387814 * f_5 * f_2 + t0) / shared4
    t1 = 1 / (shared3 * shared3) * ((0.19947114020071635 * f_1 - shared3) / n) * shared2
    shared5 = 2 * n - 3
    t2 = shared1 * (0.36755259694786135 * f_1 * f_3 - 2 * (shared0 * shared0) * shared5)
    t2 = 0.031746817967120484 * f_4 + 0.07957747154594767 * (f_2 * f_2) * shared5 + t2
    t2 = (t2 + 1.1283791670955126 * shared0 * f_2 * shared1 * (n - 3)) / (shared4 * n)
    return shared2 * (t1 - 2 / (shared3 * f_5) * t0) + 1 / shared3 * t2


def additive_equivalent_kernel(u: ArrayLike) -> Array:
    """The kernel whose estimate this one follows, to first order.

    sqrt(2)*exp(-u**2/2)/sqrt(pi) - exp(-u**2/4)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = 0.28209479177387814 * np.exp(-shared0 / 4)
    return 0.7978845608028654 * np.exp(-shared0 / 2) - t0


def additive_estimate(n: ArrayLike, f_1: ArrayLike, f_2: ArrayLike) -> Array:
    """The estimate, times h. Each sum is h times a kernel estimate at a multiple of h (f_1: phi at 1;
    f_2: phi at sqrt(2)).

    2*f_1 - f_2
    """
    n, f_1, f_2 = _floats(n, f_1, f_2)
    return _broadcast(2 * f_1 - f_2, n, f_1, f_2)


def additive_empirical_variance(
    n: ArrayLike,
    f_2: ArrayLike,
    f_4: ArrayLike,
    f_1: ArrayLike,
    f_3: ArrayLike,
) -> Array:
    """The empirical variance, times h**2. Each sum is h times a kernel estimate at a multiple of h (f_2:
    phi at sqrt(2)/2; f_4: phi at sqrt(6)/3; f_1: phi at 1; f_3: phi at sqrt(2)).

    -4*f_1**2/n + 4*f_1*f_3/n + sqrt(2)*f_1/(4*sqrt(pi)*n) + 2*f_2/(sqrt(pi)*n) - f_3**2/n -
    2*sqrt(6)*f_4/(3*sqrt(pi)*n)
    """
    n, f_2, f_4, f_1, f_3 = _floats(n, f_2, f_4, f_1, f_3)
    t0 = f_1 * (0.19947114020071635 + 4 * f_3 - 4 * f_1) - f_3 * f_3
    return (t0 - 0.9213177319235613 * f_4 + 1.1283791670955126 * f_2) / n


def additive_smoothed_variance(
    n: ArrayLike,
    f_2: ArrayLike,
    f_4: ArrayLike,
    f_1: ArrayLike,
    f_3: ArrayLike,
) -> Array:
    """The smoothed variance, times h**2. Each sum is h times a kernel estimate at a multiple of h (f_2:
    phi at sqrt(6)/2; f_4: phi at sqrt(15)/3; f_1: phi at sqrt(2); f_3: phi at sqrt(3)).

    -4*f_1**2/n + 4*f_1*f_3/n + sqrt(2)*f_1/(4*sqrt(pi)*n) + 2*f_2/(sqrt(pi)*n) - f_3**2/n -
    2*sqrt(6)*f_4/(3*sqrt(pi)*n)
    """
    n, f_2, f_4, f_1, f_3 = _floats(n, f_2, f_4, f_1, f_3)
    t0 = f_1 * (0.19947114020071635 + 4 * f_3 - 4 * f_1) - f_3 * f_3
    return (t0 - 0.9213177319235613 * f_4 + 1.1283791670955126 * f_2) / n


def fourth_order_equivalent_kernel(u: ArrayLike) -> Array:
    """The kernel whose estimate this one follows, to first order.

    sqrt(2)*(3 - u**2)*exp(-u**2/2)/(4*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.19947114020071635 * np.exp(-shared0 / 2) * (3 - shared0)


def fourth_order_estimate(n: ArrayLike, d2f_1: ArrayLike, f_2: ArrayLike) -> Array:
    """The estimate, times h. Each sum is h times a kernel estimate at a multiple of h (d2f_1: phi_2 at
    1; f_2: phi at 1).

    -d2f_1/2 + f_2
    """
    n, d2f_1, f_2 = _floats(n, d2f_1, f_2)
    return _broadcast(f_2 - d2f_1 / 2, n, d2f_1, f_2)


def phi_2(u: ArrayLike) -> Array:
    """Derivative 2 of phi.

    sqrt(2)*(u**2 - 1)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (shared0 - 1)


def fourth_order_empirical_variance(
    n: ArrayLike,
    d2f_4: ArrayLike,
    d4f_3: ArrayLike,
    f_5: ArrayLike,
    d2f_1: ArrayLike,
    f_2: ArrayLike,
) -> Array:
    """The empirical variance, times h**2. Each sum is h times a kernel estimate at a multiple of h
    (d2f_4: phi_2 at sqrt(2)/2; d4f_3: phi_4 at sqrt(2)/2; f_5: phi at sqrt(2)/2; d2f_1: phi_2 at 1;
    f_2: phi at 1).

    -(-d2f_1/2 + f_2)**2/n + (-3*d2f_4/(16*sqrt(pi)) + d4f_3/(32*sqrt(pi)) + 27*f_5/(32*sqrt(pi)))/n
    """
    n, d2f_4, d4f_3, f_5, d2f_1, f_2 = _floats(n, d2f_4, d4f_3, f_5, d2f_1, f_2)
    t0 = 0.47603496111841936 * f_5 + 0.017630924485867384 * d4f_3
    shared0 = f_2 - d2f_1 / 2
    return (t0 - 0.10578554691520431 * d2f_4 - shared0 * shared0) / n


def phi_4(u: ArrayLike) -> Array:
    """Derivative 4 of phi.

    sqrt(2)*(u**4 - 6*u**2 + 3)*exp(-u**2/2)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.3989422804014327 * np.exp(-shared0 / 2) * (3 + shared0 * (shared0 - 6))


def fourth_order_smoothed_variance(
    n: ArrayLike,
    d2f_4: ArrayLike,
    d4f_3: ArrayLike,
    f_5: ArrayLike,
    d2f_1: ArrayLike,
    f_2: ArrayLike,
) -> Array:
    """The smoothed variance, times h**2. Each sum is h times a kernel estimate at a multiple of h
    (d2f_4: phi_2 at sqrt(6)/2; d4f_3: phi_4 at sqrt(6)/2; f_5: phi at sqrt(6)/2; d2f_1: phi_2 at
    sqrt(2); f_2: phi at sqrt(2)).

    -(-d2f_1/4 + f_2)**2/n + (-d2f_4/(16*sqrt(pi)) + d4f_3/(288*sqrt(pi)) + 27*f_5/(32*sqrt(pi)))/n
    """
    n, d2f_4, d4f_3, f_5, d2f_1, f_2 = _floats(n, d2f_4, d4f_3, f_5, d2f_1, f_2)
    t0 = 0.47603496111841936 * f_5 + 0.0019589916095408204 * d4f_3
    shared0 = f_2 - d2f_1 / 4
    return (t0 - 0.03526184897173477 * d2f_4 - shared0 * shared0) / n


def jones_foster_equivalent_kernel(u: ArrayLike) -> Array:
    """The kernel whose estimate this one follows, to first order.

    sqrt(2)*(3 - u**2)*exp(-u**2/2)/(4*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    return 0.19947114020071635 * np.exp(-shared0 / 2) * (3 - shared0)


def jones_foster_estimate(n: ArrayLike, d2f_2: ArrayLike, f_1: ArrayLike) -> Array:
    """The estimate, times h. Each sum is h times a kernel estimate at a multiple of h (d2f_2: phi_2 at
    1; f_1: phi at 1).

    f_1*exp(-1 + (-d2f_2/2 + f_1)/f_1)
    """
    n, d2f_2, f_1 = _floats(n, d2f_2, f_1)
    return _broadcast(f_1 * np.exp(1 / f_1 * (f_1 - d2f_2 / 2) - 1), n, d2f_2, f_1)


def jones_foster_empirical_variance(
    n: ArrayLike,
    d2f_5: ArrayLike,
    d4f_4: ArrayLike,
    f_2: ArrayLike,
    d2f_3: ArrayLike,
    f_1: ArrayLike,
) -> Array:
    """The empirical variance, times h**2. Each sum is h times a kernel estimate at a multiple of h
    (d2f_5: phi_2 at sqrt(2)/2; d4f_4: phi_4 at sqrt(2)/2; f_2: phi at sqrt(2)/2; d2f_3: phi_2 at 1;
    f_1: phi at 1).
    """
    n, d2f_5, d4f_4, f_2, d2f_3, f_1 = _floats(n, d2f_5, d4f_4, f_2, d2f_3, f_1)
    shared0 = 1 / f_1
    shared1 = f_1 - d2f_3 / 2
    shared2 = np.exp(shared0 * shared1 - 1)
    shared3 = 2 / f_1
    t0 = (0.35261848971734766 * f_2 - 0.07052369794346953 * d2f_5 - f_1 * shared1) / n
    t1 = 0.47603496111841936 * f_2 + 0.017630924485867384 * d4f_4
    t1 = (t1 - 0.10578554691520431 * d2f_5 - shared1 * shared1) / n
    t0 = shared2 * (2 * shared2 - shared3 * shared2 * shared1) * t0
    shared4 = shared2 - shared0 * shared2 * shared1
    t2 = shared4 * shared4 * ((0.28209479177387814 * f_2 - f_1 * f_1) / n)
    return t0 + np.exp(shared3 * shared1 - 2) * t1 + t2


def jones_foster_smoothed_variance(
    n: ArrayLike,
    d2f_5: ArrayLike,
    d4f_4: ArrayLike,
    f_2: ArrayLike,
    d2f_3: ArrayLike,
    f_1: ArrayLike,
) -> Array:
    """The smoothed variance, times h**2. Each sum is h times a kernel estimate at a multiple of h
    (d2f_5: phi_2 at sqrt(6)/2; d4f_4: phi_4 at sqrt(6)/2; f_2: phi at sqrt(6)/2; d2f_3: phi_2 at
    sqrt(2); f_1: phi at sqrt(2)).
    """
    n, d2f_5, d4f_4, f_2, d2f_3, f_1 = _floats(n, d2f_5, d4f_4, f_2, d2f_3, f_1)
    shared0 = 1 / f_1
    shared1 = f_1 - d2f_3 / 4
    shared2 = np.exp(shared0 * shared1 - 1)
    shared3 = 2 / f_1
    t0 = (0.35261848971734766 * f_2 - 0.023507899314489846 * d2f_5 - f_1 * shared1) / n
    t1 = 0.47603496111841936 * f_2 + 0.0019589916095408204 * d4f_4
    t1 = (t1 - 0.03526184897173477 * d2f_5 - shared1 * shared1) / n
    t0 = shared2 * (2 * shared2 - shared3 * shared2 * shared1) * t0
    shared4 = shared2 - shared0 * shared2 * shared1
    t2 = shared4 * shared4 * ((0.28209479177387814 * f_2 - f_1 * f_1) / n)
    return t0 + np.exp(shared3 * shared1 - 2) * t1 + t2


def hossjer_ruppert_equivalent_kernel(u: ArrayLike) -> Array:
    """The kernel whose estimate this one follows, to first order.

    sqrt(2)*exp(-u**2/2)/sqrt(pi) - exp(-u**2/4)/(2*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = 0.28209479177387814 * np.exp(-shared0 / 4)
    return 0.7978845608028654 * np.exp(-shared0 / 2) - t0


def variable_bandwidth_equivalent_kernel(u: ArrayLike) -> Array:
    """The kernel whose estimate this one follows, to first order.

    sqrt(10)*(7/5 - 8*u**2/25)*exp(-2*u**2/5)/(5*sqrt(pi)) + sqrt(2)*exp(-u**2/2)/(2*sqrt(pi)) -
    sqrt(10)*exp(-2*u**2/5)/(5*sqrt(pi))
    """
    (u,) = _floats(u)
    shared0 = u * u
    shared1 = 0.3568248232305542 * np.exp(-2 / 5 * shared0)
    t0 = 0.3989422804014327 * np.exp(-shared0 / 2) - shared1
    return t0 + shared1 * (7 / 5 - 8 / 25 * shared0)


# By dimension d: H = c n^(-1/(d + 4)) times the covariance's root is best for normal data.
MULTIVARIATE_NORMAL_SCALES: Any = {
    2: 1.0,
    3: 0.9686250859269974,
    4: 0.9505798249541407,
    5: 0.9397141628895238,
    6: 0.9330329915368074,
}


# Functions of Gaussian kernel estimates. Each of the sums is (shape, reach, multiple of h).
COMBINATIONS: Any = {
    "kernel": {
        "name": "kernel",
        "normal_scale": 1.0592238410488122,
        "kernel": {
            "function": kernel_equivalent_kernel,
            "reach": 10.0,
            "order": 2,
            "moment": 1.0,
            "power_integrals": (
                1.0,
                0.28209479177387814,
                0.09188814923696534,
                0.031746817967120484,
            ),
        },
        "linear": True,
        "estimate": {"formula": kernel_estimate, "sums": ((phi, 10, 1.0),)},
        "variances": {
            "empirical": {
                "formula": kernel_empirical_variance,
                "sums": (
                    (
                        phi,
                        10,
                        0.7071067811865476,
                    ),
                    (phi, 10, 1.0),
                ),
            },
            "smoothed": {
                "formula": kernel_smoothed_variance,
                "sums": (
                    (
                        phi,
                        10,
                        1.224744871391589,
                    ),
                    (
                        phi,
                        10,
                        1.4142135623730951,
                    ),
                ),
            },
        },
    },
    "multiplicative": {
        "name": "multiplicative",
        "normal_scale": 0.8927663452064476,
        "kernel": {
            "function": multiplicative_equivalent_kernel,
            "reach": 14.142135623730951,
            "order": 4,
            "moment": -6.0,
            "power_integrals": (
                1.0,
                0.4065325753726676,
                0.17266468573554236,
                0.07754239066782329,
            ),
        },
        "linear": False,
        "estimate": {
            "formula": multiplicative_estimate,
            "sums": (
                (phi, 10, 1.0),
                (phi, 10, 1.4142135623730951),
            ),
        },
        "variances": {
            "empirical": {
                "formula": multiplicative_empirical_variance,
                "sums": (
                    (phi, 10, 1 / 2),
                    (
                        phi,
                        10,
                        0.5773502691896257,
                    ),
                    (
                        phi,
                        10,
                        0.6324555320336759,
                    ),
                    (
                        phi,
                        10,
                        0.7071067811865476,
                    ),
                    (
                        phi,
                        10,
                        0.816496580927726,
                    ),
                    (phi, 10, 1.0),
                    (
                        phi,
                        10,
                        1.4142135623730951,
                    ),
                ),
            },
            "smoothed": {
                "formula": multiplicative_smoothed_variance,
                "sums": (
                    (
                        phi,
                        10,
                        1.118033988749895,
                    ),
                    (
                        phi,
                        10,
                        1.1547005383792515,
                    ),
                    (
                        phi,
                        10,
                        1.1832159566199232,
                    ),
                    (
                        phi,
                        10,
                        1.224744871391589,
                    ),
                    (
                        phi,
                        10,
                        1.2909944487358056,
                    ),
                    (
                        phi,
                        10,
                        1.4142135623730951,
                    ),
                    (
                        phi,
                        10,
                        1.7320508075688772,
                    ),
                ),
            },
        },
    },
    "additive": {
        "name": "additive",
        "normal_scale": 0.9126319368477124,
        "kernel": {
            "function": additive_equivalent_kernel,
            "reach": 14.142135623730951,
            "order": 4,
            "moment": -6.0,
            "power_integrals": (
                1.0,
                0.4065325753726676,
                0.17266468573554236,
                0.07754239066782329,
            ),
        },
        "linear": True,
        "estimate": {
            "formula": additive_estimate,
            "sums": (
                (phi, 10, 1.0),
                (phi, 10, 1.4142135623730951),
            ),
        },
        "variances": {
            "empirical": {
                "formula": additive_empirical_variance,
                "sums": (
                    (
                        phi,
                        10,
                        0.7071067811865476,
                    ),
                    (
                        phi,
                        10,
                        0.816496580927726,
                    ),
                    (phi, 10, 1.0),
                    (
                        phi,
                        10,
                        1.4142135623730951,
                    ),
                ),
            },
            "smoothed": {
                "formula": additive_smoothed_variance,
                "sums": (
                    (
                        phi,
                        10,
                        1.224744871391589,
                    ),
                    (
                        phi,
                        10,
                        1.2909944487358056,
                    ),
                    (
                        phi,
                        10,
                        1.4142135623730951,
                    ),
                    (
                        phi,
                        10,
                        1.7320508075688772,
                    ),
                ),
            },
        },
    },
    "fourth-order": {
        "name": "fourth-order",
        "normal_scale": 1.0834457275896205,
        "kernel": {
            "function": fourth_order_equivalent_kernel,
            "reach": 10.0,
            "order": 4,
            "moment": -3.0,
            "power_integrals": (
                1.0,
                0.47603496111841936,
                0.23482527027224476,
                0.12246862077599384,
            ),
        },
        "linear": True,
        "estimate": {
            "formula": fourth_order_estimate,
            "sums": ((phi_2, 10, 1.0), (phi, 10, 1.0)),
        },
        "variances": {
            "empirical": {
                "formula": fourth_order_empirical_variance,
                "sums": (
                    (
                        phi_2,
                        10,
                        0.7071067811865476,
                    ),
                    (
                        phi_4,
                        10,
                        0.7071067811865476,
                    ),
                    (
                        phi,
                        10,
                        0.7071067811865476,
                    ),
                    (phi_2, 10, 1.0),
                    (phi, 10, 1.0),
                ),
            },
            "smoothed": {
                "formula": fourth_order_smoothed_variance,
                "sums": (
                    (
                        phi_2,
                        10,
                        1.224744871391589,
                    ),
                    (
                        phi_4,
                        10,
                        1.224744871391589,
                    ),
                    (
                        phi,
                        10,
                        1.224744871391589,
                    ),
                    (
                        phi_2,
                        10,
                        1.4142135623730951,
                    ),
                    (
                        phi,
                        10,
                        1.4142135623730951,
                    ),
                ),
            },
        },
    },
    "jones-foster": {
        "name": "jones-foster",
        "normal_scale": 1.0598619699752296,
        "kernel": {
            "function": jones_foster_equivalent_kernel,
            "reach": 10.0,
            "order": 4,
            "moment": -3.0,
            "power_integrals": (
                1.0,
                0.47603496111841936,
                0.23482527027224476,
                0.12246862077599384,
            ),
        },
        "linear": False,
        "estimate": {
            "formula": jones_foster_estimate,
            "sums": ((phi_2, 10, 1.0), (phi, 10, 1.0)),
        },
        "variances": {
            "empirical": {
                "formula": jones_foster_empirical_variance,
                "sums": (
                    (
                        phi_2,
                        10,
                        0.7071067811865476,
                    ),
                    (
                        phi_4,
                        10,
                        0.7071067811865476,
                    ),
                    (
                        phi,
                        10,
                        0.7071067811865476,
                    ),
                    (phi_2, 10, 1.0),
                    (phi, 10, 1.0),
                ),
            },
            "smoothed": {
                "formula": jones_foster_smoothed_variance,
                "sums": (
                    (
                        phi_2,
                        10,
                        1.224744871391589,
                    ),
                    (
                        phi_4,
                        10,
                        1.224744871391589,
                    ),
                    (
                        phi,
                        10,
                        1.224744871391589,
                    ),
                    (
                        phi_2,
                        10,
                        1.4142135623730951,
                    ),
                    (
                        phi,
                        10,
                        1.4142135623730951,
                    ),
                ),
            },
        },
    },
}


# Estimators with a Gaussian pilot at pilot_ratio h.
PILOTED: Any = {
    "hossjer-ruppert": {
        "name": "hossjer-ruppert",
        "normal_scale": 0.8617292681267316,
        "kernel": {
            "function": hossjer_ruppert_equivalent_kernel,
            "reach": 20.0,
            "order": 4,
            "moment": -6.0,
            "power_integrals": (
                1.0,
                0.4065325753726676,
                0.17266468573554236,
                0.07754239066782329,
            ),
        },
        "pilot_ratio": 1.0,
    },
    "variable-bandwidth": {
        "name": "variable-bandwidth",
        "normal_scale": 0.8124179546744206,
        "kernel": {
            "function": variable_bandwidth_equivalent_kernel,
            "reach": 15.0,
            "order": 4,
            "moment": -9 / 2,
            "power_integrals": (
                1.0,
                0.4305775021570631,
                0.19224078916469,
                0.09074485122878594,
            ),
        },
        "pilot_ratio": 1 / 2,
    },
}

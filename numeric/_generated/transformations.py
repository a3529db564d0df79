"""Politis's four intervals for the Poisson, gamma and binomial families, and Hall's inverse cubic.

Generated from expansions/catalogue/transformations.py by `make generate`. Do not edit.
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


def inverse_cubic(z: ArrayLike, shift: ArrayLike, curvature: ArrayLike) -> Array:
    """Hall's quantile

    3*(shift + z)/(Abs(3*curvature*shift + 3*curvature*z - 1)**(2/3)*sign(-3*curvature*shift -
    3*curvature*z + 1)**2 + Abs(3*curvature*shift + 3*curvature*z - 1)**(1/3)*sign(-3*curvature*shift
    - 3*curvature*z + 1) + 1)
    """
    z, shift, curvature = _floats(z, shift, curvature)
    shared0 = 3 * curvature
    shared1 = shared0 * shift
    shared2 = shared0 * z
    shared3 = np.sign(1 - shared1 - shared2)
    shared4 = np.abs(shared1 - 1 + shared2)
    t0 = 3 / (1 + shared3 * shared3 * shared4 ** (2 / 3) + shared3 * shared4 ** (1 / 3))
    return t0 * (shift + z)


def poisson_dispersion(theta: ArrayLike, shape: ArrayLike) -> tuple[Array, ...]:
    """The variance and the excess kurtosis of a sum of `shape` variables with the mean theta

    shape*theta
    1/(shape*theta)
    """
    theta, shape = _floats(theta, shape)
    return (shape * theta, 1 / shape / theta)


def poisson_sd(theta: ArrayLike) -> Array:
    """The poisson sigma(theta)

    sqrt(theta)
    """
    (theta,) = _floats(theta)
    return np.sqrt(theta)


def poisson_wald_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau

    -c*sqrt(t) + t
    """
    t, c = _floats(t, c)
    return t - c * np.sqrt(t)


def poisson_wald_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau

    c*sqrt(t) + t
    """
    t, c = _floats(t, c)
    return c * np.sqrt(t) + t


def poisson_stabilized_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau

    (-c + 2*sqrt(t))**2/4
    """
    t, c = _floats(t, c)
    shared0 = 2 * np.sqrt(t) - c
    return shared0 * shared0 / 4


def poisson_stabilized_lower_reach(t: ArrayLike) -> Array:
    """The c that reaches the end

    2*sqrt(t)
    """
    (t,) = _floats(t)
    return 2 * np.sqrt(t)


def poisson_stabilized_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau

    (c + 2*sqrt(t))**2/4
    """
    t, c = _floats(t, c)
    shared0 = c + 2 * np.sqrt(t)
    return shared0 * shared0 / 4


def poisson_score_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau

    t**2/(c**2/2 + c*sqrt(c**2/4 + t) + t)
    """
    t, c = _floats(t, c)
    shared0 = c * c
    return 1 / (shared0 / 2 + c * np.sqrt(shared0 / 4 + t) + t) * (t * t)


def poisson_score_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau

    c**2/2 + c*sqrt(c**2/4 + t) + t
    """
    t, c = _floats(t, c)
    shared0 = c * c
    return shared0 / 2 + c * np.sqrt(shared0 / 4 + t) + t


def poisson_normalized_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau"""
    t, c = _floats(t, c)
    shared0 = c * c
    shared1 = shared0 * shared0
    shared2 = shared0 / 36
    shared3 = shared2 + np.sqrt(shared1 / 1296 + t * t / 27)
    shared4 = t ** (2 / 3)
    shared5 = shared3 ** (2 / 3) + shared3 ** (-2 / 3) / 9 * t ** (4 / 3) + shared4 / 3
    shared6 = np.sqrt(shared1 / 324 / (shared5 * shared5) + shared4)
    shared7 = c / 6 / shared6 + np.sqrt(shared6 - shared2 / shared5)
    shared8 = shared7 * shared7
    shared9 = shared0 / 18 / shared5 + shared6
    shared10 = shared9 * shared9
    shared11 = np.sqrt(1 / (shared8 * shared8) / (shared10 * shared10) * t ** (8 / 3))
    return shared11 * shared11 * shared11


def poisson_normalized_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau"""
    t, c = _floats(t, c)
    shared0 = c * c
    shared1 = shared0 * shared0
    shared2 = shared0 / 36
    shared3 = shared2 + np.sqrt(shared1 / 1296 + t * t / 27)
    shared4 = t ** (2 / 3)
    shared5 = shared3 ** (2 / 3) + shared3 ** (-2 / 3) / 9 * t ** (4 / 3) + shared4 / 3
    shared6 = np.sqrt(shared1 / 324 / (shared5 * shared5) + shared4)
    shared7 = c / 6 / shared6 + np.sqrt(shared6 - shared2 / shared5)
    shared8 = shared7 * shared7
    shared9 = np.sqrt(shared8 * shared8)
    return shared9 * shared9 * shared9


def gamma_dispersion(theta: ArrayLike, shape: ArrayLike) -> tuple[Array, ...]:
    """The variance and the excess kurtosis of a sum of `shape` variables with the mean theta

    shape*theta**2
    6/shape
    """
    theta, shape = _floats(theta, shape)
    return (shape * (theta * theta), _broadcast(6 / shape, theta, shape))


def gamma_sd(theta: ArrayLike) -> Array:
    """The gamma sigma(theta)

    sqrt(theta**2)
    """
    (theta,) = _floats(theta)
    return np.sqrt(theta * theta)


def gamma_wald_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau

    -c*t + t
    """
    t, c = _floats(t, c)
    return t * (1 - c)


def gamma_wald_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau

    c*t + t
    """
    t, c = _floats(t, c)
    return t * (1 + c)


def gamma_stabilized_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau

    t*exp(-c)
    """
    t, c = _floats(t, c)
    return np.exp(-c) * t


def gamma_stabilized_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau

    t*exp(c)
    """
    t, c = _floats(t, c)
    return np.exp(c) * t


def gamma_score_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau

    t/(c + 1)
    """
    t, c = _floats(t, c)
    return 1 / (1 + c) * t


def gamma_score_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau

    t/(1 - c)
    """
    t, c = _floats(t, c)
    return 1 / (1 - c) * t


def gamma_score_upper_reach(t: ArrayLike) -> Array:
    """The c that reaches the end

    1
    """
    (t,) = _floats(t)
    return _broadcast(1, t)


def gamma_normalized_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau

    t/(c/3 + 1)**3
    """
    t, c = _floats(t, c)
    shared0 = 1 + c / 3
    return 1 / (shared0 * shared0 * shared0) * t


def gamma_normalized_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau

    t/(1 - c/3)**3
    """
    t, c = _floats(t, c)
    shared0 = 1 - c / 3
    return 1 / (shared0 * shared0 * shared0) * t


def gamma_normalized_upper_reach(t: ArrayLike) -> Array:
    """The c that reaches the end

    3
    """
    (t,) = _floats(t)
    return _broadcast(3, t)


def binomial_dispersion(theta: ArrayLike, shape: ArrayLike) -> tuple[Array, ...]:
    """The variance and the excess kurtosis of a sum of `shape` variables with the mean theta

    shape*theta*(1 - theta)
    -(6*theta**2 - 6*theta + 1)/(shape*theta*(theta - 1))
    """
    theta, shape = _floats(theta, shape)
    return (
        shape * (1 - theta) * theta,
        -1 / shape / (theta - 1) * (1 + theta * (6 * theta - 6)) / theta,
    )


def binomial_sd(theta: ArrayLike) -> Array:
    """The binomial sigma(theta)

    sqrt(theta*(1 - theta))
    """
    (theta,) = _floats(theta)
    return np.sqrt(theta * (1 - theta))


def binomial_wald_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau

    -c*sqrt(t*(1 - t)) + t
    """
    t, c = _floats(t, c)
    return t - c * np.sqrt(t * (1 - t))


def binomial_wald_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau

    c*sqrt(t*(1 - t)) + t
    """
    t, c = _floats(t, c)
    return c * np.sqrt(t * (1 - t)) + t


def binomial_stabilized_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau

    sin(c/2 - asin(sqrt(t)))**2
    """
    t, c = _floats(t, c)
    shared0 = np.sin(c / 2 - np.arcsin(np.sqrt(t)))
    return shared0 * shared0


def binomial_stabilized_lower_reach(t: ArrayLike) -> Array:
    """The c that reaches the end

    2*asin(sqrt(t))
    """
    (t,) = _floats(t)
    return 2 * np.arcsin(np.sqrt(t))


def binomial_stabilized_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau

    sin(c/2 + asin(sqrt(t)))**2
    """
    t, c = _floats(t, c)
    shared0 = np.sin(c / 2 + np.arcsin(np.sqrt(t)))
    return shared0 * shared0


def binomial_stabilized_upper_reach(t: ArrayLike) -> Array:
    """The c that reaches the end

    pi - 2*asin(sqrt(t))
    """
    (t,) = _floats(t)
    return 3.141592653589793 - 2 * np.arcsin(np.sqrt(t))


def binomial_score_lower(t: ArrayLike, c: ArrayLike) -> Array:
    """The lower limit at c = abs(z)/tau

    t**2/(c**2/2 + c*sqrt(c**2/4 + t*(1 - t)) + t)
    """
    t, c = _floats(t, c)
    shared0 = c * c
    return 1 / (shared0 / 2 + c * np.sqrt(shared0 / 4 + t * (1 - t)) + t) * (t * t)


def binomial_score_upper(t: ArrayLike, c: ArrayLike) -> Array:
    """The upper limit at c = abs(z)/tau

    (c**2/2 + c*sqrt(c**2/4 + t*(1 - t)) + t)/(c**2 + 1)
    """
    t, c = _floats(t, c)
    shared0 = c * c
    return 1 / (1 + shared0) * (shared0 / 2 + c * np.sqrt(shared0 / 4 + t * (1 - t)) + t)


# Each family's domain, dispersion, sd, and lower and upper forms by method
FAMILIES: Any = {
    "poisson": {
        "domain": (0.0, np.inf),
        "dispersion": poisson_dispersion,
        "sd": poisson_sd,
        "methods": {
            "wald": (
                {"limit": poisson_wald_lower},
                {"limit": poisson_wald_upper},
            ),
            "stabilized": (
                {
                    "limit": poisson_stabilized_lower,
                    "reach": poisson_stabilized_lower_reach,
                },
                {"limit": poisson_stabilized_upper},
            ),
            "score": (
                {"limit": poisson_score_lower},
                {"limit": poisson_score_upper},
            ),
            "normalized": (
                {"limit": poisson_normalized_lower},
                {"limit": poisson_normalized_upper},
            ),
        },
    },
    "gamma": {
        "domain": (0.0, np.inf),
        "dispersion": gamma_dispersion,
        "sd": gamma_sd,
        "methods": {
            "wald": (
                {"limit": gamma_wald_lower},
                {"limit": gamma_wald_upper},
            ),
            "stabilized": (
                {"limit": gamma_stabilized_lower},
                {"limit": gamma_stabilized_upper},
            ),
            "score": (
                {"limit": gamma_score_lower},
                {
                    "limit": gamma_score_upper,
                    "reach": gamma_score_upper_reach,
                },
            ),
            "normalized": (
                {"limit": gamma_normalized_lower},
                {
                    "limit": gamma_normalized_upper,
                    "reach": gamma_normalized_upper_reach,
                },
            ),
        },
    },
    "binomial": {
        "domain": (0.0, 1.0),
        "dispersion": binomial_dispersion,
        "sd": binomial_sd,
        "methods": {
            "wald": (
                {"limit": binomial_wald_lower},
                {"limit": binomial_wald_upper},
            ),
            "stabilized": (
                {
                    "limit": binomial_stabilized_lower,
                    "reach": binomial_stabilized_lower_reach,
                },
                {
                    "limit": binomial_stabilized_upper,
                    "reach": binomial_stabilized_upper_reach,
                },
            ),
            "score": (
                {"limit": binomial_score_lower},
                {"limit": binomial_score_upper},
            ),
        },
    },
}

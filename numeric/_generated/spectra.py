"""Lag windows, and the bias, variance and best lag of a spectral estimate.

Generated from expansions/catalogue/spectra.py by `make generate`. Do not edit.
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


def parzen_weight(u: ArrayLike) -> Array:
    """The weight at u = lag/max_lag.

    Piecewise((6*u**2*Abs(u) - 6*u**2 + 1, Abs(u) < 1/2), (-2*u**2*Abs(u) + 6*u**2 - 6*Abs(u) + 2,
    Abs(u) < 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.abs(u)
        shared1 = u * u
        shared2 = 6 * shared0
        t0 = np.where(np.less(shared0, 1), 2 - shared2 + shared1 * (6 - 2 * shared0), 0)[()]
        return np.where(np.less(shared0, 1 / 2), 1 + shared1 * (shared2 - 6), t0)[()]


def parzen_variance(max_lag: ArrayLike, n: ArrayLike) -> tuple[Array, ...]:
    """The leading variance over f**2: between the frequencies 0 and pi, and at them.

    151*max_lag/(280*n)
    151*max_lag/(140*n)
    """
    max_lag, n = _floats(max_lag, n)
    return (151 / 280 / n * max_lag, 151 / 140 / n * max_lag)


def parzen_optimal_lag(relative_curvature: ArrayLike, n: ArrayLike) -> tuple[Array, ...]:
    """The lag of least mean squared error, from abs(f'')/f: between 0 and pi, and at them.

    2*655055857260**(1/5)*n**(1/5)*relative_curvature**(2/5)/151
    2*327527928630**(1/5)*n**(1/5)*relative_curvature**(2/5)/151
    """
    relative_curvature, n = _floats(relative_curvature, n)
    shared0 = n ** (1 / 5)
    shared1 = relative_curvature ** (2 / 5)
    return (3.057093454766375 * shared0 * shared1, 2.661354429095762 * shared0 * shared1)


def tukey_hanning_weight(u: ArrayLike) -> Array:
    """The weight at u = lag/max_lag.

    Piecewise((cos(pi*Abs(u))/2 + 1/2, Abs(u) < 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.abs(u)
        t0 = 1 / 2 + np.cos(3.141592653589793 * shared0) / 2
        return np.where(np.less(shared0, 1), t0, 0)[()]


def tukey_hanning_variance(max_lag: ArrayLike, n: ArrayLike) -> tuple[Array, ...]:
    """The leading variance over f**2: between the frequencies 0 and pi, and at them.

    3*max_lag/(4*n)
    3*max_lag/(2*n)
    """
    max_lag, n = _floats(max_lag, n)
    return (3 / 4 / n * max_lag, 3 / 2 / n * max_lag)


def tukey_hanning_optimal_lag(relative_curvature: ArrayLike, n: ArrayLike) -> tuple[Array, ...]:
    """The lag of least mean squared error, from abs(f'')/f: between 0 and pi, and at them.

    3**(4/5)*pi**(4/5)*n**(1/5)*relative_curvature**(2/5)/3
    6**(4/5)*pi**(4/5)*n**(1/5)*relative_curvature**(2/5)/6
    """
    relative_curvature, n = _floats(relative_curvature, n)
    shared0 = n ** (1 / 5)
    shared1 = relative_curvature ** (2 / 5)
    return (2.0058370420000746 * shared0 * shared1, 1.7461825667933966 * shared0 * shared1)


def flat_top_weight(u: ArrayLike) -> Array:
    """The weight at u = lag/max_lag.

    Piecewise((1, Abs(u) < 1/2), (2 - 2*Abs(u), Abs(u) < 1), (0, True))
    """
    (u,) = _floats(u)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.abs(u)
        t0 = np.where(np.less(shared0, 1), 2 - 2 * shared0, 0)[()]
        return np.where(np.less(shared0, 1 / 2), 1, t0)[()]


def flat_top_variance(max_lag: ArrayLike, n: ArrayLike) -> tuple[Array, ...]:
    """The leading variance over f**2: between the frequencies 0 and pi, and at them.

    4*max_lag/(3*n)
    8*max_lag/(3*n)
    """
    max_lag, n = _floats(max_lag, n)
    return (4 / 3 / n * max_lag, 8 / 3 / n * max_lag)


def constant_autocorrelation(lag: ArrayLike, n: ArrayLike) -> Array:
    """That of the constant trend, of unit norm.

    (-lag + n)/n
    """
    lag, n = _floats(lag, n)
    return 1 / n * (n - lag)


def linear_autocorrelation(lag: ArrayLike, n: ArrayLike) -> Array:
    """That of the linear trend, of unit norm.

    (-lag + n)*(-2*lag**2 - 2*lag*n + n**2 - 1)/(n*(n - 1)*(n + 1))
    """
    lag, n = _floats(lag, n)
    return 1 / (1 + n) / (n - 1) / n * (n * n - 1 - lag * (2 * n + 2 * lag)) * (n - lag)


def leading_bias(lag: ArrayLike, max_lag: ArrayLike, curvature: ArrayLike) -> Array:
    """The share of a lag's term that is leading bias.

    -curvature*lag**2/max_lag**2
    """
    lag, max_lag, curvature = _floats(lag, max_lag, curvature)
    return -curvature / (max_lag * max_lag) * (lag * lag)


def power_law_curvature(angle: ArrayLike, power: ArrayLike) -> Array:
    """f''/f, where f is a power of the angular frequency.

    power*(power - 1)/angle**2
    """
    angle, power = _floats(angle, power)
    return power * (power - 1) / (angle * angle)


def form_variance(
    trace_of_square: ArrayLike,
    diagonal_squares: ArrayLike,
    kurtosis: ArrayLike,
) -> Array:
    """Of a quadratic form in noise.

    diagonal_squares*kurtosis + 2*trace_of_square
    """
    trace_of_square, diagonal_squares, kurtosis = _floats(trace_of_square, diagonal_squares, kurtosis)
    return kurtosis * diagonal_squares + 2 * trace_of_square


def detrended_moments(
    trace_of_square: ArrayLike,
    eigenvalues: ArrayLike,
    squared_eigenvalues: ArrayLike,
    n: ArrayLike,
    kurtosis: ArrayLike,
) -> tuple[Array, ...]:
    """A form's mean and relative variance, without the eigenvectors that detrending removes.

    1 - eigenvalues
    kurtosis/n + 2*(-squared_eigenvalues + trace_of_square)/(1 - eigenvalues)**2
    """
    trace_of_square, eigenvalues = _floats(trace_of_square, eigenvalues)
    squared_eigenvalues, n, kurtosis = _floats(squared_eigenvalues, n, kurtosis)
    shared0 = 1 - eigenvalues
    return (
        _broadcast(shared0, trace_of_square, eigenvalues, squared_eigenvalues, n, kurtosis),
        kurtosis / n + 2 / (shared0 * shared0) * (trace_of_square - squared_eigenvalues),
    )


def pilot_error(
    squares: ArrayLike,
    products: ArrayLike,
    trends: ArrayLike,
    n: ArrayLike,
) -> tuple[Array, ...]:
    """What a pilot adds to the log's two moments.

    -2*products*trends/n
    4*squares/n
    """
    squares, products, trends, n = _floats(squares, products, trends, n)
    return (
        _broadcast(-2 / n * trends * products, squares, products, trends, n),
        _broadcast(4 / n * squares, squares, products, trends, n),
    )


def lognormal_mean(mean: ArrayLike, variance: ArrayLike) -> Array:
    """The mean of the exponential of a normal variable.

    exp(mean + variance/2)
    """
    mean, variance = _floats(mean, variance)
    return np.exp(variance / 2 + mean)


def slope_variance(squares: ArrayLike, reach: ArrayLike, n: ArrayLike) -> Array:
    """The variance of the log's slope in the frequency.

    (2*reach**3/3 + 2*squares)/n
    """
    squares, reach, n = _floats(squares, reach, n)
    return 1 / n * (2 / 3 * (reach * reach * reach) + 2 * squares)


# The lag windows.
WINDOWS: Any = {
    "parzen": {
        "weight": parzen_weight,
        "roughness": 151 / 280,
        "curvature": 6.0,
        "variance": parzen_variance,
        "optimal_lag": parzen_optimal_lag,
    },
    "tukey-hanning": {
        "weight": tukey_hanning_weight,
        "roughness": 3 / 4,
        "curvature": 2.4674011002723395,
        "variance": tukey_hanning_variance,
        "optimal_lag": tukey_hanning_optimal_lag,
    },
    "flat-top": {
        "weight": flat_top_weight,
        "roughness": 4 / 3,
        "curvature": 0.0,
        "variance": flat_top_variance,
    },
}


# The autocorrelations of the orthonormal trends that each kind of detrending removes.
TRENDS: Any = {
    False: (),
    "constant": (constant_autocorrelation,),
    "linear": (constant_autocorrelation, linear_autocorrelation),
}

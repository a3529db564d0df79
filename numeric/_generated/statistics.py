"""Every smooth statistic's corrections, in Withers' brackets, and the named statistics' derivatives.

Generated from expansions/catalogue/statistics.py by `make generate`. Do not edit.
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


def limit_term_1(x: ArrayLike, skewness: ArrayLike, trace: ArrayLike, curvature: ArrayLike) -> Array:
    """The first term of Withers' confidence limit.

    -curvature/2 - skewness/6 + trace/2 + x**2*(-curvature/2 - skewness/3)
    """
    x, skewness, trace, curvature = _floats(x, skewness, trace, curvature)
    shared0 = curvature / 2
    return trace / 2 - shared0 - skewness / 6 + -(shared0 + skewness / 3) * (x * x)


def limit_coefficients(
    skewness: ArrayLike,
    trace: ArrayLike,
    curvature: ArrayLike,
) -> tuple[Array, ...]:
    """Of 1 and x**2 in it.

    -curvature/2 - skewness/6 + trace/2
    -curvature/2 - skewness/3
    """
    skewness, trace, curvature = _floats(skewness, trace, curvature)
    shared0 = curvature / 2
    return (
        trace / 2 - shared0 - skewness / 6,
        _broadcast(-(shared0 + skewness / 3), skewness, trace, curvature),
    )


def limit_term_2(
    x: ArrayLike,
    skewness: ArrayLike,
    trace: ArrayLike,
    curvature: ArrayLike,
    kurtosis: ArrayLike,
    skewed_trace: ArrayLike,
    skewed_curvature: ArrayLike,
    square_trace: ArrayLike,
    square_curvature: ArrayLike,
    cubic_trace: ArrayLike,
    cubic_curvature: ArrayLike,
    variance_square: ArrayLike,
    variance_sum: ArrayLike,
) -> Array:
    """The second term of Withers' confidence limit.

    x**3*(cubic_curvature/6 - curvature**2/2 - 2*curvature*skewness/3 + kurtosis/4 + skewed_curvature
    - 2*skewness**2/9 + square_curvature/2 - variance_square/2) + x*(cubic_curvature/2 - cubic_trace/2
    - 5*curvature**2/4 - 4*curvature*skewness/3 + 5*kurtosis/12 + 5*skewed_curvature/2 - skewed_trace
    - 23*skewness**2/72 + 3*square_curvature/2 - square_trace/4 - variance_square + variance_sum/2)
    """
    x, skewness, trace, curvature, kurtosis = _floats(x, skewness, trace, curvature, kurtosis)
    skewed_trace, skewed_curvature, square_trace = _floats(skewed_trace, skewed_curvature, square_trace)
    square_curvature, cubic_trace = _floats(square_curvature, cubic_trace)
    cubic_curvature, variance_square = _floats(cubic_curvature, variance_square)
    (variance_sum,) = _floats(variance_sum)
    t0 = variance_sum / 2 - variance_square + cubic_curvature / 2 - cubic_trace / 2
    t0 = t0 + 3 / 2 * square_curvature - square_trace / 4 + 5 / 2 * skewed_curvature
    shared0 = curvature * curvature
    t0 = t0 - skewed_trace + 5 / 12 * kurtosis - 5 / 4 * shared0
    t1 = cubic_curvature / 6 - variance_square / 2 + square_curvature / 2 + skewed_curvature
    t1 = t1 + kurtosis / 4 - shared0 / 2 - skewness * (2 / 3 * curvature + 2 / 9 * skewness)
    return _broadcast(
        x * (t0 - skewness * (4 / 3 * curvature + 23 / 72 * skewness) + x * x * t1),
        x,
        skewness,
        trace,
        curvature,
        kurtosis,
        skewed_trace,
        skewed_curvature,
        square_trace,
        square_curvature,
        cubic_trace,
        cubic_curvature,
        variance_square,
        variance_sum,
    )


def symmetric_term_2(
    x: ArrayLike,
    skewness: ArrayLike,
    trace: ArrayLike,
    curvature: ArrayLike,
    kurtosis: ArrayLike,
    skewed_trace: ArrayLike,
    skewed_curvature: ArrayLike,
    square_trace: ArrayLike,
    square_curvature: ArrayLike,
    cubic_trace: ArrayLike,
    cubic_curvature: ArrayLike,
    variance_square: ArrayLike,
    variance_sum: ArrayLike,
) -> Array:
    """The second term of the quantile of abs(T).

    x**5*(curvature**2/8 + curvature*skewness/6 + skewness**2/18) + x**3*(-cubic_curvature/3 +
    3*curvature**2/4 + 2*curvature*skewness/3 - curvature*trace/4 - kurtosis/12 - skewed_curvature +
    skewness**2/9 - skewness*trace/6 - square_curvature/2 + variance_square/2) + x*(-curvature**2/8 -
    curvature*skewness/2 - curvature*trace/4 + kurtosis/4 + skewed_curvature - skewed_trace/2 -
    skewness**2/6 + square_curvature/2 - square_trace/4 + trace**2/8 - variance_square/2 +
    variance_sum/2)
    """
    x, skewness, trace, curvature, kurtosis = _floats(x, skewness, trace, curvature, kurtosis)
    skewed_trace, skewed_curvature, square_trace = _floats(skewed_trace, skewed_curvature, square_trace)
    square_curvature, cubic_trace = _floats(square_curvature, cubic_trace)
    cubic_curvature, variance_square = _floats(cubic_curvature, variance_square)
    (variance_sum,) = _floats(variance_sum)
    shared0 = variance_square / 2
    shared1 = square_curvature / 2
    t0 = variance_sum / 2 - shared0 + shared1 - square_trace / 4 + skewed_curvature
    shared2 = curvature * curvature
    shared3 = shared2 / 8
    shared4 = curvature / 4
    t0 = t0 - skewed_trace / 2 + kurtosis / 4 - shared3 + trace * (trace / 8 - shared4)
    shared5 = x * x
    t1 = shared0 - cubic_curvature / 3 - shared1 - skewed_curvature - kurtosis / 12
    t2 = skewness * (2 / 3 * curvature - trace / 6 + skewness / 9)
    t3 = shared5 * (shared3 + skewness * (curvature / 6 + skewness / 18))
    t3 = shared5 * (t1 + 3 / 4 * shared2 - shared4 * trace + t2 + t3)
    return _broadcast(
        x * (t0 - skewness * (curvature / 2 + skewness / 6) + t3),
        x,
        skewness,
        trace,
        curvature,
        kurtosis,
        skewed_trace,
        skewed_curvature,
        square_trace,
        square_curvature,
        cubic_trace,
        cubic_curvature,
        variance_square,
        variance_sum,
    )


def left_out_change(first: ArrayLike, second: ArrayLike, n: ArrayLike) -> Array:
    """How the estimate changes when x is left out, given the influence functions L(x) and Q(x, x).

    -first/(n - 1) + second/(2*(n - 1)**2)
    """
    first, second, n = _floats(first, second, n)
    shared0 = n - 1
    return 1 / 2 / (shared0 * shared0) * second - 1 / shared0 * first


def logarithm_bend(nearness: ArrayLike) -> Array:
    """What a limit's coefficient of z**2 gains on the scale of log(abs(end - statistic)), where the
    nearness is the standard error over (end - estimate).

    nearness/2
    """
    (nearness,) = _floats(nearness)
    return nearness / 2


def variance_noise(
    skewness: ArrayLike,
    curvature: ArrayLike,
    kurtosis: ArrayLike,
    skewed_curvature: ArrayLike,
    square_curvature: ArrayLike,
    variance_square: ArrayLike,
) -> Array:
    """n times the variance of log(s**2), less the part that is linear in the estimate's error.

    kurtosis + 4*skewed_curvature + 4*square_curvature - variance_square - (2*curvature + skewness)**2
    """
    skewness, curvature, kurtosis = _floats(skewness, curvature, kurtosis)
    skewed_curvature, square_curvature = _floats(skewed_curvature, square_curvature)
    (variance_square,) = _floats(variance_square)
    shared0 = 2 * curvature + skewness
    t0 = 4 * square_curvature - variance_square + 4 * skewed_curvature + kurtosis
    return t0 - shared0 * shared0


def mean_quantities(X: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    """
    (X,) = _floats(X)
    return (_broadcast(X, X),)


def mean_derivatives(mu: ArrayLike, sigma: ArrayLike) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    mu
    sigma
    """
    mu, sigma = _floats(mu, sigma)
    return (_broadcast(mu, mu, sigma), _broadcast(sigma, mu, sigma))


def variance_quantities(X: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    """
    (X,) = _floats(X)
    return (_broadcast(X, X),)


def variance_derivatives(sigma: ArrayLike) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    sigma**2
    sigma**2
    -2*sigma**2
    """
    (sigma,) = _floats(sigma)
    shared0 = sigma * sigma
    return (shared0, shared0, -2 * shared0)


def standard_deviation_quantities(X: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    """
    (X,) = _floats(X)
    return (_broadcast(X, X),)


def standard_deviation_derivatives(sigma: ArrayLike) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    sigma
    sigma/2
    -sigma
    -sigma/4
    sigma/2
    3*sigma/8
    """
    (sigma,) = _floats(sigma)
    shared0 = sigma / 2
    return (_broadcast(sigma, sigma), shared0, -sigma, -sigma / 4, shared0, 3 / 8 * sigma)


def skewness_quantities(X: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    """
    (X,) = _floats(X)
    return (_broadcast(X, X),)


def skewness_derivatives(alpha3: ArrayLike) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    alpha3
    -3
    -3*alpha3/2
    1
    3*alpha3
    3/2
    15*alpha3/4
    -3/2
    -15
    -15*alpha3/2
    3
    -9/4
    -105*alpha3/8
    15/4
    """
    (alpha3,) = _floats(alpha3)
    return (
        _broadcast(alpha3, alpha3),
        _broadcast(-3, alpha3),
        -3 / 2 * alpha3,
        _broadcast(1, alpha3),
        3 * alpha3,
        _broadcast(3 / 2, alpha3),
        15 / 4 * alpha3,
        _broadcast(-3 / 2, alpha3),
        _broadcast(-15, alpha3),
        -15 / 2 * alpha3,
        _broadcast(3, alpha3),
        _broadcast(-9 / 4, alpha3),
        -105 / 8 * alpha3,
        _broadcast(15 / 4, alpha3),
    )


def kurtosis_quantities(X: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    """
    (X,) = _floats(X)
    return (_broadcast(X, X),)


def kurtosis_derivatives(alpha3: ArrayLike, alpha4: ArrayLike) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    alpha4 - 3
    -4*alpha3
    -2*alpha4
    1
    4*alpha4 + 12
    8*alpha3
    -4
    6*alpha4
    -2
    -48*alpha3
    -12*alpha4 - 12
    4
    -24*alpha3
    8
    -24*alpha4
    6
    """
    alpha3, alpha4 = _floats(alpha3, alpha4)
    return (
        _broadcast(alpha4 - 3, alpha3, alpha4),
        _broadcast(-4 * alpha3, alpha3, alpha4),
        _broadcast(-2 * alpha4, alpha3, alpha4),
        _broadcast(1, alpha3, alpha4),
        _broadcast(12 + 4 * alpha4, alpha3, alpha4),
        _broadcast(8 * alpha3, alpha3, alpha4),
        _broadcast(-4, alpha3, alpha4),
        _broadcast(6 * alpha4, alpha3, alpha4),
        _broadcast(-2, alpha3, alpha4),
        _broadcast(-48 * alpha3, alpha3, alpha4),
        _broadcast(-(12 + 12 * alpha4), alpha3, alpha4),
        _broadcast(4, alpha3, alpha4),
        _broadcast(-24 * alpha3, alpha3, alpha4),
        _broadcast(8, alpha3, alpha4),
        _broadcast(-24 * alpha4, alpha3, alpha4),
        _broadcast(6, alpha3, alpha4),
    )


def coefficient_of_variation_quantities(X: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    """
    (X,) = _floats(X)
    return (_broadcast(X, X),)


def coefficient_of_variation_derivatives(mu: ArrayLike, sigma: ArrayLike) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    sigma/mu
    -sigma**2/mu**2
    sigma/(2*mu)
    -sigma/mu + 2*sigma**3/mu**3
    -sigma**2/(2*mu**2)
    -sigma/(4*mu)
    3*sigma**2/mu**2 - 6*sigma**4/mu**4
    sigma/(2*mu) + sigma**3/mu**3
    sigma**2/(4*mu**2)
    3*sigma/(8*mu)
    """
    mu, sigma = _floats(mu, sigma)
    shared0 = sigma * sigma
    shared1 = mu * mu
    shared2 = sigma / 2
    shared3 = shared0 * sigma
    return (
        sigma / mu,
        -shared0 / shared1,
        shared2 / mu,
        (2 * shared3 / shared1 - sigma) / mu,
        -shared0 / 2 / shared1,
        -sigma / 4 / mu,
        (3 * shared0 - 6 * (shared0 * shared0) / shared1) / shared1,
        (shared2 + shared3 / shared1) / mu,
        shared0 / 4 / shared1,
        3 / 8 * sigma / mu,
    )


def geometric_mean_quantities(X: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    log(X)
    """
    (X,) = _floats(X)
    return (np.log(X),)


def geometric_mean_derivatives(mu: ArrayLike, sigma: ArrayLike) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    exp(mu)
    sigma*exp(mu)
    sigma**2*exp(mu)
    sigma**3*exp(mu)
    """
    mu, sigma = _floats(mu, sigma)
    shared0 = np.exp(mu)
    shared1 = sigma * sigma
    return (
        _broadcast(shared0, mu, sigma),
        sigma * shared0,
        shared1 * shared0,
        shared1 * sigma * shared0,
    )


def harmonic_mean_quantities(X: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    1/X
    """
    (X,) = _floats(X)
    return (1 / X,)


def harmonic_mean_derivatives(mu: ArrayLike, sigma: ArrayLike) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    1/mu
    -sigma/mu**2
    2*sigma**2/mu**3
    -6*sigma**3/mu**4
    """
    mu, sigma = _floats(mu, sigma)
    shared0 = mu * mu
    shared1 = sigma * sigma
    return (
        _broadcast(1 / mu, mu, sigma),
        -sigma / shared0,
        2 * shared1 / (shared0 * mu),
        -6 * (shared1 * sigma) / (shared0 * shared0),
    )


def ratio_quantities(X: ArrayLike, Y: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    Y
    """
    X, Y = _floats(X, Y)
    return (_broadcast(X, X, Y), _broadcast(Y, X, Y))


def ratio_derivatives(
    mu_X: ArrayLike,
    mu_Y: ArrayLike,
    sigma_X: ArrayLike,
    sigma_Y: ArrayLike,
) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    mu_X/mu_Y
    -mu_X*sigma_Y/mu_Y**2
    sigma_X/mu_Y
    2*mu_X*sigma_Y**2/mu_Y**3
    -sigma_X*sigma_Y/mu_Y**2
    -6*mu_X*sigma_Y**3/mu_Y**4
    2*sigma_X*sigma_Y**2/mu_Y**3
    """
    mu_X, mu_Y, sigma_X, sigma_Y = _floats(mu_X, mu_Y, sigma_X, sigma_Y)
    shared0 = mu_Y * mu_Y
    shared1 = sigma_Y * sigma_Y
    shared2 = 2 * shared1
    shared3 = shared0 * mu_Y
    return (
        _broadcast(1 / mu_Y * mu_X, mu_X, mu_Y, sigma_X, sigma_Y),
        _broadcast(-sigma_Y / shared0 * mu_X, mu_X, mu_Y, sigma_X, sigma_Y),
        _broadcast(sigma_X / mu_Y, mu_X, mu_Y, sigma_X, sigma_Y),
        _broadcast(shared2 / shared3 * mu_X, mu_X, mu_Y, sigma_X, sigma_Y),
        _broadcast(-sigma_Y * sigma_X / shared0, mu_X, mu_Y, sigma_X, sigma_Y),
        _broadcast(
            -6 * (shared1 * sigma_Y) / (shared0 * shared0) * mu_X,
            mu_X,
            mu_Y,
            sigma_X,
            sigma_Y,
        ),
        _broadcast(shared2 * sigma_X / shared3, mu_X, mu_Y, sigma_X, sigma_Y),
    )


def covariance_quantities(X: ArrayLike, Y: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    Y
    """
    X, Y = _floats(X, Y)
    return (_broadcast(X, X, Y), _broadcast(Y, X, Y))


def covariance_derivatives(
    sigma_X: ArrayLike,
    sigma_Y: ArrayLike,
    rho: ArrayLike,
) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    rho*sigma_X*sigma_Y
    sigma_X*sigma_Y
    -sigma_X*sigma_Y
    """
    sigma_X, sigma_Y, rho = _floats(sigma_X, sigma_Y, rho)
    shared0 = sigma_Y * sigma_X
    return (
        rho * sigma_Y * sigma_X,
        _broadcast(shared0, sigma_X, sigma_Y, rho),
        _broadcast(-shared0, sigma_X, sigma_Y, rho),
    )


def correlation_quantities(X: ArrayLike, Y: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    Y
    """
    X, Y = _floats(X, Y)
    return (_broadcast(X, X, Y), _broadcast(Y, X, Y))


def correlation_derivatives(rho: ArrayLike) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    rho
    -rho/2
    -rho/2
    1
    rho
    -1
    3*rho/4
    rho/4
    -1/2
    rho
    3*rho/4
    -1/2
    -3*rho/2
    -rho/2
    1
    1/2
    1/2
    -15*rho/8
    -3*rho/8
    3/4
    -rho/2
    -3*rho/8
    1/4
    -3*rho/2
    1
    -15*rho/8
    3/4
    """
    (rho,) = _floats(rho)
    shared0 = -rho / 2
    shared1 = 3 / 4 * rho
    shared2 = -3 / 2 * rho
    shared3 = -15 / 8 * rho
    shared4 = -3 / 8 * rho
    return (
        _broadcast(rho, rho),
        shared0,
        shared0,
        _broadcast(1, rho),
        _broadcast(rho, rho),
        _broadcast(-1, rho),
        shared1,
        rho / 4,
        _broadcast(-1 / 2, rho),
        _broadcast(rho, rho),
        shared1,
        _broadcast(-1 / 2, rho),
        shared2,
        shared0,
        _broadcast(1, rho),
        _broadcast(1 / 2, rho),
        _broadcast(1 / 2, rho),
        shared3,
        shared4,
        _broadcast(3 / 4, rho),
        shared0,
        shared4,
        _broadcast(1 / 4, rho),
        shared2,
        _broadcast(1, rho),
        shared3,
        _broadcast(3 / 4, rho),
    )


def slope_quantities(X: ArrayLike, Y: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    Y
    """
    X, Y = _floats(X, Y)
    return (_broadcast(X, X, Y), _broadcast(Y, X, Y))


def slope_derivatives(sigma_X: ArrayLike, sigma_Y: ArrayLike, rho: ArrayLike) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    rho*sigma_Y/sigma_X
    -rho*sigma_Y/sigma_X
    sigma_Y/sigma_X
    2*rho*sigma_Y/sigma_X
    -sigma_Y/sigma_X
    2*rho*sigma_Y/sigma_X
    -sigma_Y/sigma_X
    -4*rho*sigma_Y/sigma_X
    2*sigma_Y/sigma_X
    sigma_Y/sigma_X
    -6*rho*sigma_Y/sigma_X
    2*sigma_Y/sigma_X
    """
    sigma_X, sigma_Y, rho = _floats(sigma_X, sigma_Y, rho)
    shared0 = rho * sigma_Y / sigma_X
    shared1 = sigma_Y / sigma_X
    shared2 = 2 * rho * sigma_Y / sigma_X
    shared3 = -shared1
    shared4 = 2 * sigma_Y / sigma_X
    return (
        shared0,
        -shared0,
        _broadcast(shared1, sigma_X, sigma_Y, rho),
        shared2,
        _broadcast(shared3, sigma_X, sigma_Y, rho),
        shared2,
        _broadcast(shared3, sigma_X, sigma_Y, rho),
        -4 * rho * sigma_Y / sigma_X,
        _broadcast(shared4, sigma_X, sigma_Y, rho),
        _broadcast(shared1, sigma_X, sigma_Y, rho),
        -6 * rho * sigma_Y / sigma_X,
        _broadcast(shared4, sigma_X, sigma_Y, rho),
    )


def intercept_quantities(X: ArrayLike, Y: ArrayLike) -> tuple[Array, ...]:
    """The functions of the data that are averaged.

    X
    Y
    """
    X, Y = _floats(X, Y)
    return (_broadcast(X, X, Y), _broadcast(Y, X, Y))


def intercept_derivatives(
    mu_X: ArrayLike,
    mu_Y: ArrayLike,
    sigma_X: ArrayLike,
    sigma_Y: ArrayLike,
    rho: ArrayLike,
) -> tuple[Array, ...]:
    """The statistic, and its derivatives in the means of the \"monomials\" at the table's \"positions\".

    -mu_X*rho*sigma_Y/sigma_X + mu_Y
    -rho*sigma_Y
    mu_X*rho*sigma_Y/sigma_X
    sigma_Y
    -mu_X*sigma_Y/sigma_X
    -2*mu_X*rho*sigma_Y/sigma_X
    rho*sigma_Y
    mu_X*sigma_Y/sigma_X
    -sigma_Y
    -2*mu_X*rho*sigma_Y/sigma_X
    mu_X*sigma_Y/sigma_X
    -6*rho*sigma_Y
    4*mu_X*rho*sigma_Y/sigma_X
    2*sigma_Y
    -2*mu_X*sigma_Y/sigma_X
    -2*rho*sigma_Y
    -mu_X*sigma_Y/sigma_X
    sigma_Y
    6*mu_X*rho*sigma_Y/sigma_X
    -2*mu_X*sigma_Y/sigma_X
    """
    mu_X, mu_Y, sigma_X, sigma_Y, rho = _floats(mu_X, mu_Y, sigma_X, sigma_Y, rho)
    shared0 = rho * sigma_Y
    shared1 = shared0 / sigma_X * mu_X
    shared2 = sigma_Y / sigma_X * mu_X
    shared3 = -shared2
    shared4 = 2 * rho * sigma_Y
    shared5 = -shared4 / sigma_X * mu_X
    shared6 = 6 * rho * sigma_Y
    shared7 = 2 * sigma_Y
    shared8 = -shared7 / sigma_X * mu_X
    _arguments = (mu_X, mu_Y, sigma_X, sigma_Y, rho)
    return (
        mu_Y - shared1,
        _broadcast(-shared0, *_arguments),
        _broadcast(shared1, *_arguments),
        _broadcast(sigma_Y, *_arguments),
        _broadcast(shared3, *_arguments),
        _broadcast(shared5, *_arguments),
        _broadcast(shared0, *_arguments),
        _broadcast(shared2, *_arguments),
        _broadcast(-sigma_Y, *_arguments),
        _broadcast(shared5, *_arguments),
        _broadcast(shared2, *_arguments),
        _broadcast(-shared6, *_arguments),
        _broadcast(4 * rho * sigma_Y / sigma_X * mu_X, *_arguments),
        _broadcast(shared7, *_arguments),
        _broadcast(shared8, *_arguments),
        _broadcast(-shared4, *_arguments),
        _broadcast(shared3, *_arguments),
        _broadcast(sigma_Y, *_arguments),
        _broadcast(shared6 / sigma_X * mu_X, *_arguments),
        _broadcast(shared8, *_arguments),
    )


def difference_contrast(first: ArrayLike, second: ArrayLike) -> tuple[Array, ...]:
    """The difference of two estimates, and its derivatives in them.

    first - second
    1
    -1
    """
    first, second = _floats(first, second)
    return (first - second, _broadcast(1, first, second), _broadcast(-1, first, second))


def ratio_contrast(first: ArrayLike, second: ArrayLike) -> tuple[Array, ...]:
    """The ratio of two estimates, and its derivatives in them.

    first/second
    1/second
    -first/second**2
    -1/second**2
    2*first/second**3
    2/second**3
    -6*first/second**4
    """
    first, second = _floats(first, second)
    shared0 = 1 / second
    shared1 = second * second
    shared2 = 1 / shared1
    shared3 = 2 / (shared1 * second)
    return (
        shared0 * first,
        _broadcast(shared0, first, second),
        -shared2 * first,
        _broadcast(-shared2, first, second),
        shared3 * first,
        _broadcast(shared3, first, second),
        -6 / (shared1 * shared1) * first,
    )


# For each name, the table that a generated module calls INTERVAL.
STATISTICS: Any = {
    "mean": {
        "statistic": "E(X)",
        "variables": ("X",),
        "range": (-np.inf, np.inf),
        "positive_range": (-np.inf, np.inf),
        "quantities": mean_quantities,
        "moments": {"mu": ("mean", (1,)), "sigma": ("deviation", (1,))},
        "monomials": ((1,),),
        "positions": ((), (0,)),
        "derivatives": mean_derivatives,
        "averages_variables": True,
    },
    "variance": {
        "statistic": "-E(X)**2 + E(X**2)",
        "variables": ("X",),
        "range": (0.0, np.inf),
        "positive_range": (0.0, np.inf),
        "quantities": variance_quantities,
        "moments": {"sigma": ("deviation", (1,))},
        "monomials": ((1,), (2,)),
        "positions": ((), (1,), (0, 0)),
        "derivatives": variance_derivatives,
        "averages_variables": True,
    },
    "standard-deviation": {
        "statistic": "sqrt(-E(X)**2 + E(X**2))",
        "variables": ("X",),
        "range": (0.0, np.inf),
        "positive_range": (0.0, np.inf),
        "quantities": standard_deviation_quantities,
        "moments": {"sigma": ("deviation", (1,))},
        "monomials": ((1,), (2,)),
        "positions": (
            (),
            (1,),
            (0, 0),
            (1, 1),
            (0, 0, 1),
            (1, 1, 1),
        ),
        "derivatives": standard_deviation_derivatives,
        "averages_variables": True,
    },
    "skewness": {
        "statistic": "E((X - E(X))**3)/(-E(X)**2 + E(X**2))**(3/2)",
        "variables": ("X",),
        "range": (-np.inf, np.inf),
        "positive_range": (-np.inf, np.inf),
        "quantities": skewness_quantities,
        "moments": {"alpha3": ("moment", (3,))},
        "monomials": ((1,), (2,), (3,)),
        "positions": (
            (),
            (0,),
            (1,),
            (2,),
            (0, 0),
            (0, 1),
            (1, 1),
            (1, 2),
            (0, 0, 0),
            (0, 0, 1),
            (0, 0, 2),
            (0, 1, 1),
            (1, 1, 1),
            (1, 1, 2),
        ),
        "derivatives": skewness_derivatives,
        "averages_variables": True,
    },
    "kurtosis": {
        "statistic": "-3 + E((X - E(X))**4)/(-E(X)**2 + E(X**2))**2",
        "variables": ("X",),
        "range": (-2.0, np.inf),
        "positive_range": (-2.0, np.inf),
        "quantities": kurtosis_quantities,
        "moments": {"alpha3": ("moment", (3,)), "alpha4": ("moment", (4,))},
        "monomials": ((1,), (2,), (3,), (4,)),
        "positions": (
            (),
            (0,),
            (1,),
            (3,),
            (0, 0),
            (0, 1),
            (0, 2),
            (1, 1),
            (1, 3),
            (0, 0, 0),
            (0, 0, 1),
            (0, 0, 3),
            (0, 1, 1),
            (0, 1, 2),
            (1, 1, 1),
            (1, 1, 3),
        ),
        "derivatives": kurtosis_derivatives,
        "averages_variables": True,
    },
    "coefficient-of-variation": {
        "statistic": "sqrt(-E(X)**2 + E(X**2))/E(X)",
        "variables": ("X",),
        "range": (-np.inf, np.inf),
        "positive_range": (0.0, np.inf),
        "quantities": coefficient_of_variation_quantities,
        "moments": {
            "mu": ("mean", (1,)),
            "sigma": ("deviation", (1,)),
        },
        "monomials": ((1,), (2,)),
        "positions": (
            (),
            (0,),
            (1,),
            (0, 0),
            (0, 1),
            (1, 1),
            (0, 0, 0),
            (0, 0, 1),
            (0, 1, 1),
            (1, 1, 1),
        ),
        "derivatives": coefficient_of_variation_derivatives,
        "averages_variables": True,
    },
    "geometric-mean": {
        "statistic": "exp(E(log(X)))",
        "variables": ("X",),
        "range": (0.0, np.inf),
        "positive_range": (0.0, np.inf),
        "quantities": geometric_mean_quantities,
        "moments": {
            "mu": ("mean", (1,)),
            "sigma": ("deviation", (1,)),
        },
        "monomials": ((1,),),
        "positions": ((), (0,), (0, 0), (0, 0, 0)),
        "derivatives": geometric_mean_derivatives,
    },
    "harmonic-mean": {
        "statistic": "1/E(1/X)",
        "variables": ("X",),
        "range": (-np.inf, np.inf),
        "positive_range": (0.0, np.inf),
        "quantities": harmonic_mean_quantities,
        "moments": {"mu": ("mean", (1,)), "sigma": ("deviation", (1,))},
        "monomials": ((1,),),
        "positions": ((), (0,), (0, 0), (0, 0, 0)),
        "derivatives": harmonic_mean_derivatives,
    },
    "ratio": {
        "statistic": "E(X)/E(Y)",
        "variables": ("X", "Y"),
        "range": (-np.inf, np.inf),
        "positive_range": (0.0, np.inf),
        "quantities": ratio_quantities,
        "moments": {
            "mu_X": ("mean", (1, 0)),
            "mu_Y": ("mean", (0, 1)),
            "sigma_X": ("deviation", (1, 0)),
            "sigma_Y": ("deviation", (0, 1)),
        },
        "monomials": ((0, 1), (1, 0)),
        "positions": ((), (0,), (1,), (0, 0), (0, 1), (0, 0, 0), (0, 0, 1)),
        "derivatives": ratio_derivatives,
        "averages_variables": True,
    },
    "covariance": {
        "statistic": "-E(X)*E(Y) + E(X*Y)",
        "variables": ("X", "Y"),
        "range": (-np.inf, np.inf),
        "positive_range": (-np.inf, np.inf),
        "quantities": covariance_quantities,
        "moments": {
            "sigma_X": ("deviation", (1, 0)),
            "sigma_Y": ("deviation", (0, 1)),
            "rho": ("moment", (1, 1)),
        },
        "monomials": ((1, 0), (0, 1), (1, 1)),
        "positions": ((), (2,), (0, 1)),
        "derivatives": covariance_derivatives,
        "averages_variables": True,
    },
    "correlation": {
        "statistic": "(-E(X)*E(Y) + E(X*Y))/(sqrt(-E(X)**2 + E(X**2))*sqrt(-E(Y)**2 + E(Y**2)))",
        "variables": ("X", "Y"),
        "range": (-1.0, 1.0),
        "positive_range": (-1.0, 1.0),
        "quantities": correlation_quantities,
        "moments": {"rho": ("moment", (1, 1))},
        "monomials": ((1, 0), (2, 0), (0, 1), (0, 2), (1, 1)),
        "positions": (
            (),
            (1,),
            (3,),
            (4,),
            (0, 0),
            (0, 2),
            (1, 1),
            (1, 3),
            (1, 4),
            (2, 2),
            (3, 3),
            (3, 4),
            (0, 0, 1),
            (0, 0, 3),
            (0, 0, 4),
            (0, 1, 2),
            (0, 2, 3),
            (1, 1, 1),
            (1, 1, 3),
            (1, 1, 4),
            (1, 2, 2),
            (1, 3, 3),
            (1, 3, 4),
            (2, 2, 3),
            (2, 2, 4),
            (3, 3, 3),
            (3, 3, 4),
        ),
        "derivatives": correlation_derivatives,
        "averages_variables": True,
    },
    "slope": {
        "statistic": "(-E(X)*E(Y) + E(X*Y))/(-E(X)**2 + E(X**2))",
        "variables": ("X", "Y"),
        "range": (-np.inf, np.inf),
        "positive_range": (-np.inf, np.inf),
        "quantities": slope_quantities,
        "moments": {
            "sigma_X": ("deviation", (1, 0)),
            "sigma_Y": ("deviation", (0, 1)),
            "rho": ("moment", (1, 1)),
        },
        "monomials": ((1, 0), (2, 0), (0, 1), (1, 1)),
        "positions": (
            (),
            (1,),
            (3,),
            (0, 0),
            (0, 2),
            (1, 1),
            (1, 3),
            (0, 0, 1),
            (0, 0, 3),
            (0, 1, 2),
            (1, 1, 1),
            (1, 1, 3),
        ),
        "derivatives": slope_derivatives,
        "averages_variables": True,
    },
    "intercept": {
        "statistic": "-(-E(X)*E(Y) + E(X*Y))*E(X)/(-E(X)**2 + E(X**2)) + E(Y)",
        "variables": ("X", "Y"),
        "range": (-np.inf, np.inf),
        "positive_range": (-np.inf, np.inf),
        "quantities": intercept_quantities,
        "moments": {
            "mu_X": ("mean", (1, 0)),
            "mu_Y": ("mean", (0, 1)),
            "sigma_X": ("deviation", (1, 0)),
            "sigma_Y": ("deviation", (0, 1)),
            "rho": ("moment", (1, 1)),
        },
        "monomials": ((1, 0), (2, 0), (0, 1), (1, 1)),
        "positions": (
            (),
            (0,),
            (1,),
            (2,),
            (3,),
            (0, 0),
            (0, 1),
            (0, 2),
            (0, 3),
            (1, 1),
            (1, 3),
            (0, 0, 0),
            (0, 0, 1),
            (0, 0, 2),
            (0, 0, 3),
            (0, 1, 1),
            (0, 1, 2),
            (0, 1, 3),
            (1, 1, 1),
            (1, 1, 3),
        ),
        "derivatives": intercept_derivatives,
        "averages_variables": True,
    },
}


# For each, its derivatives that are not 0, and their positions.
CONTRASTS: Any = {
    "difference": (difference_contrast, ((), (0,), (1,))),
    "ratio": (ratio_contrast, ((), (0,), (1,), (0, 1), (1, 1), (0, 1, 1), (1, 1, 1))),
}


SHORT_NAMES: Any = {
    "var": "variance",
    "sd": "standard-deviation",
    "std": "standard-deviation",
    "cv": "coefficient-of-variation",
}

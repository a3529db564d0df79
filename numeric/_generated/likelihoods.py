"""The named families' log densities, with their derivatives.

Generated from expansions/catalogue/likelihoods.py by `make generate`. Do not edit.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

Array = NDArray[np.float64]


def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]


def _broadcast(value: ArrayLike, *arguments: Array) -> Array:
    """A new array of the value, in the shape of arguments that it does not depend on."""
    shapes = {argument.shape for argument in arguments}
    shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    return np.full(shape, value, dtype=np.float64) if shape else np.asarray(value, dtype=np.float64)[()]


def exponential_log_density(X: ArrayLike, rate: ArrayLike) -> tuple[Array, ...]:
    """The log density.

    -X*rate + log(rate)
    """
    X, rate = _floats(X, rate)
    return (np.log(rate) - rate * X,)


def exponential_scores(X: ArrayLike, rate: ArrayLike) -> tuple[Array, ...]:
    """The log density and its gradient.

    -X*rate + log(rate)
    -X*rate + 1
    """
    X, rate = _floats(X, rate)
    shared0 = rate * X
    return (np.log(rate) - shared0, 1 - shared0)


def exponential_derivatives(X: ArrayLike, rate: ArrayLike) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian.

    X*rate + Abs(log(rate))
    -X*rate + log(rate)
    -X*rate + 1
    -X*rate
    """
    X, rate = _floats(X, rate)
    shared0 = np.log(rate)
    shared1 = rate * X
    return (np.abs(shared0) + shared1, shared0 - shared1, 1 - shared1, -shared1)


def normal_log_density(X: ArrayLike, mean: ArrayLike, sd: ArrayLike) -> tuple[Array, ...]:
    """The log density.

    -log(sd) - log(pi)/2 - log(2)/2 - (X - mean)**2/(2*sd**2)
    """
    X, mean, sd = _floats(X, mean, sd)
    shared0 = X - mean
    return (-(0.9189385332046728 + np.log(sd) + 1 / 2 / (sd * sd) * (shared0 * shared0)),)


def normal_scores(X: ArrayLike, mean: ArrayLike, sd: ArrayLike) -> tuple[Array, ...]:
    """The log density and its gradient.

    -log(sd) - log(pi)/2 - log(2)/2 - (X - mean)**2/(2*sd**2)
    -(-2*X + 2*mean)/(2*sd**2)
    -1 + (X - mean)**2/sd**2
    """
    X, mean, sd = _floats(X, mean, sd)
    shared0 = sd * sd
    shared1 = 1 / 2 / shared0
    shared2 = X - mean
    shared3 = shared2 * shared2
    return (
        -(0.9189385332046728 + np.log(sd) + shared1 * shared3),
        -shared1 * (2 * mean - 2 * X),
        1 / shared0 * shared3 - 1,
    )


def normal_derivatives(X: ArrayLike, mean: ArrayLike, sd: ArrayLike) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian.

    Abs(log(sd)) + log(2)/2 + log(pi)/2 + ((X - mean)**2 + (Abs(X) + Abs(mean))*Abs(2*X -
    2*mean))/(2*sd**2)
    -log(sd) - log(pi)/2 - log(2)/2 - (X - mean)**2/(2*sd**2)
    -(-2*X + 2*mean)/(2*sd**2)
    -1 + (X - mean)**2/sd**2
    -1/sd**2
    (-2*X + 2*mean)/sd**2
    -2*(X - mean)**2/sd**2
    """
    X, mean, sd = _floats(X, mean, sd)
    shared0 = np.log(sd)
    shared1 = sd * sd
    shared2 = 1 / 2 / shared1
    shared3 = 2 * X
    shared4 = 2 * mean
    shared5 = X - mean
    shared6 = shared5 * shared5
    t0 = shared2 * (np.abs(shared3 - shared4) * (np.abs(mean) + np.abs(X)) + shared6)
    shared7 = shared4 - shared3
    shared8 = 1 / shared1
    return (
        0.9189385332046728 + np.abs(shared0) + t0,
        -(0.9189385332046728 + shared0 + shared2 * shared6),
        -shared2 * shared7,
        shared8 * shared6 - 1,
        _broadcast(-shared8, X, mean, sd),
        shared8 * shared7,
        -2 / shared1 * shared6,
    )


def lognormal_log_density(
    log_above: ArrayLike,
    meanlog: ArrayLike,
    sdlog: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -_log_above - log(sdlog) - log(pi)/2 - log(2)/2 - (_log_above - meanlog)**2/(2*sdlog**2)
    """
    log_above, meanlog, sdlog = _floats(log_above, meanlog, sdlog)
    shared0 = log_above - meanlog
    t0 = 0.9189385332046728 + np.log(sdlog) + 1 / 2 / (sdlog * sdlog) * (shared0 * shared0)
    return (-(t0 + log_above),)


def lognormal_scores(log_above: ArrayLike, meanlog: ArrayLike, sdlog: ArrayLike) -> tuple[Array, ...]:
    """The log density and its gradient.

    -_log_above - log(sdlog) - log(pi)/2 - log(2)/2 - (_log_above - meanlog)**2/(2*sdlog**2)
    -(-2*_log_above + 2*meanlog)/(2*sdlog**2)
    -1 + (_log_above - meanlog)**2/sdlog**2
    """
    log_above, meanlog, sdlog = _floats(log_above, meanlog, sdlog)
    shared0 = sdlog * sdlog
    shared1 = 1 / 2 / shared0
    shared2 = log_above - meanlog
    shared3 = shared2 * shared2
    return (
        -(0.9189385332046728 + np.log(sdlog) + shared1 * shared3 + log_above),
        -shared1 * (2 * meanlog - 2 * log_above),
        1 / shared0 * shared3 - 1,
    )


def lognormal_derivatives(
    log_above: ArrayLike,
    meanlog: ArrayLike,
    sdlog: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian.

    Abs(_log_above) + Abs(log(sdlog)) + log(2)/2 + log(pi)/2 + ((_log_above - meanlog)**2 +
    (Abs(_log_above) + Abs(meanlog))*Abs(2*_log_above - 2*meanlog))/(2*sdlog**2)
    -_log_above - log(sdlog) - log(pi)/2 - log(2)/2 - (_log_above - meanlog)**2/(2*sdlog**2)
    -(-2*_log_above + 2*meanlog)/(2*sdlog**2)
    -1 + (_log_above - meanlog)**2/sdlog**2
    -1/sdlog**2
    (-2*_log_above + 2*meanlog)/sdlog**2
    -2*(_log_above - meanlog)**2/sdlog**2
    """
    log_above, meanlog, sdlog = _floats(log_above, meanlog, sdlog)
    shared0 = np.log(sdlog)
    shared1 = np.abs(log_above)
    shared2 = sdlog * sdlog
    shared3 = 1 / 2 / shared2
    shared4 = 2 * log_above
    shared5 = 2 * meanlog
    shared6 = log_above - meanlog
    shared7 = shared6 * shared6
    t0 = shared3 * (np.abs(shared4 - shared5) * (np.abs(meanlog) + shared1) + shared7)
    shared8 = shared5 - shared4
    shared9 = 1 / shared2
    return (
        0.9189385332046728 + np.abs(shared0) + shared1 + t0,
        -(0.9189385332046728 + shared0 + shared3 * shared7 + log_above),
        -shared3 * shared8,
        shared9 * shared7 - 1,
        _broadcast(-shared9, log_above, meanlog, sdlog),
        shared9 * shared8,
        -2 / shared2 * shared7,
    )


def gamma_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -X/scale + (_log_above - log(scale))*(shape - 1) - log(scale) - loggamma(shape)
    """
    X, log_above, shape, scale = _floats(X, log_above, shape, scale)
    shared0 = np.log(scale)
    t0 = (log_above - shared0) * (shape - 1) - (shared0 + special.gammaln(shape))
    return (t0 - 1 / scale * X,)


def gamma_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    -X/scale + (_log_above - log(scale))*(shape - 1) - log(scale) - loggamma(shape)
    _log_above*shape - shape*log(scale) - shape*polygamma(0, shape)
    X/scale - shape
    """
    X, log_above, shape, scale = _floats(X, log_above, shape, scale)
    shared0 = np.log(scale)
    shared1 = 1 / scale * X
    return (
        (log_above - shared0) * (shape - 1) - (shared0 + special.gammaln(shape)) - shared1,
        _broadcast(
            shape * log_above - shape * (shared0 + special.polygamma(0, shape)[()]),
            X,
            log_above,
            shape,
            scale,
        ),
        _broadcast(shared1 - shape, X, log_above, shape, scale),
    )


def gamma_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian.

    X/scale + (shape + 1)*Abs(_log_above - log(scale)) + (Abs(_log_above) + Abs(log(scale)))*Abs(shape
    - 1) + Abs(log(scale)) + Abs(loggamma(shape))
    -X/scale + (_log_above - log(scale))*(shape - 1) - log(scale) - loggamma(shape)
    _log_above*shape - shape*log(scale) - shape*polygamma(0, shape)
    X/scale - shape
    _log_above*shape - shape**2*polygamma(1, shape) - shape*log(scale) - shape*polygamma(0, shape)
    -shape
    -X/scale
    """
    X, log_above, shape, scale = _floats(X, log_above, shape, scale)
    shared0 = np.log(scale)
    shared1 = np.abs(shared0)
    shared2 = special.gammaln(shape)
    shared3 = log_above - shared0
    shared4 = shape - 1
    t0 = shared1 + np.abs(shared2) + np.abs(shared3) * (1 + shape)
    shared5 = 1 / scale * X
    shared6 = shape * log_above
    shared7 = shared0 + special.polygamma(0, shape)[()]
    return (
        t0 + np.abs(shared4) * (shared1 + np.abs(log_above)) + shared5,
        shared3 * shared4 - (shared0 + shared2) - shared5,
        _broadcast(shared6 - shape * shared7, X, log_above, shape, scale),
        _broadcast(shared5 - shape, X, log_above, shape, scale),
        _broadcast(
            shared6 - shape * (shared7 + special.polygamma(1, shape)[()] * shape),
            X,
            log_above,
            shape,
            scale,
        ),
        _broadcast(-shape, X, log_above, shape, scale),
        _broadcast(-shared5, X, log_above, shape, scale),
    )


def weibull_log_density(
    log_above: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    (_log_above - log(scale))*(shape - 1) - exp(shape*(_log_above - log(scale))) - log(scale) +
    log(shape)
    """
    log_above, shape, scale = _floats(log_above, shape, scale)
    shared0 = np.log(scale)
    shared1 = log_above - shared0
    return (np.log(shape) - shared0 - np.exp(shape * shared1) + shared1 * (shape - 1),)


def weibull_scores(log_above: ArrayLike, shape: ArrayLike, scale: ArrayLike) -> tuple[Array, ...]:
    """The log density and its gradient.

    (_log_above - log(scale))*(shape - 1) - exp(shape*(_log_above - log(scale))) - log(scale) +
    log(shape)
    _log_above*shape - shape*(_log_above - log(scale))*exp(shape*(_log_above - log(scale))) -
    shape*log(scale) + 1
    shape*exp(shape*(_log_above - log(scale))) - shape
    """
    log_above, shape, scale = _floats(log_above, shape, scale)
    shared0 = np.log(scale)
    shared1 = log_above - shared0
    shared2 = np.exp(shape * shared1)
    shared3 = shape * shared2
    return (
        np.log(shape) - shared0 - shared2 + shared1 * (shape - 1),
        1 - shared0 * shape - shared3 * shared1 + shape * log_above,
        shared3 - shape,
    )


def weibull_derivatives(
    log_above: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian."""
    log_above, shape, scale = _floats(log_above, shape, scale)
    shared0 = np.log(scale)
    shared1 = np.abs(shared0)
    shared2 = np.log(shape)
    shared3 = log_above - shared0
    shared4 = np.exp(shape * shared3)
    shared5 = shape - 1
    shared6 = shape * shared4
    t0 = shared1 + np.abs(shared2) + np.abs(shared3) * (1 + shape) + shared4
    shared7 = shared0 * shape
    shared8 = shape * log_above
    shared9 = shared6 - shape
    shared10 = shape * shape * shared4
    shared11 = shared10 * shared3
    return (
        t0 + (shared1 + np.abs(log_above)) * (np.abs(shared5) + shared6),
        shared2 - shared0 - shared4 + shared3 * shared5,
        1 - shared7 - shared6 * shared3 + shared8,
        shared9,
        shared8 - (shared7 + shared3 * (shared6 + shared11)),
        shared9 + shared11,
        -shared10,
    )


def beta_log_density(
    log_above: ArrayLike,
    log_below: ArrayLike,
    a: ArrayLike,
    b: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    _log_above*(a - 1) + _log_below*(b - 1) - loggamma(a) - loggamma(b) + loggamma(a + b)
    """
    log_above, log_below, a, b = _floats(log_above, log_below, a, b)
    t0 = special.gammaln(b + a) - special.gammaln(b) - special.gammaln(a)
    return (t0 + log_below * (b - 1) + log_above * (a - 1),)


def beta_scores(
    log_above: ArrayLike,
    log_below: ArrayLike,
    a: ArrayLike,
    b: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    _log_above*(a - 1) + _log_below*(b - 1) - loggamma(a) - loggamma(b) + loggamma(a + b)
    _log_above*a - a*polygamma(0, a) + a*polygamma(0, a + b)
    _log_below*b - b*polygamma(0, b) + b*polygamma(0, a + b)
    """
    log_above, log_below, a, b = _floats(log_above, log_below, a, b)
    shared0 = b + a
    t0 = special.gammaln(shared0) - special.gammaln(b) - special.gammaln(a)
    shared1 = special.polygamma(0, shared0)[()]
    return (
        t0 + log_below * (b - 1) + log_above * (a - 1),
        _broadcast(
            a * (shared1 - special.polygamma(0, a)[()]) + a * log_above,
            log_above,
            log_below,
            a,
            b,
        ),
        _broadcast(
            b * shared1 - special.polygamma(0, b)[()] * b + b * log_below,
            log_above,
            log_below,
            a,
            b,
        ),
    )


def beta_derivatives(
    log_above: ArrayLike,
    log_below: ArrayLike,
    a: ArrayLike,
    b: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian."""
    log_above, log_below, a, b = _floats(log_above, log_below, a, b)
    shared0 = special.gammaln(b)
    shared1 = b + a
    shared2 = special.gammaln(shared1)
    shared3 = special.gammaln(a)
    shared4 = special.polygamma(0, shared1)[()]
    t0 = np.abs(shared0) + np.abs(shared2) + np.abs(shared3) + np.abs(shared4) * shared1
    shared5 = shared4 - special.polygamma(0, a)[()]
    shared6 = a * log_above
    shared7 = b * shared4
    shared8 = special.polygamma(0, b)[()]
    shared9 = b * log_below
    shared10 = special.polygamma(1, shared1)[()]
    t1 = b * b * shared10 - b * (shared8 + special.polygamma(1, b)[()] * b) + shared7
    return (
        t0 + np.abs(log_below) * (1 + b) + np.abs(log_above) * (1 + a),
        shared2 - shared0 - shared3 + log_below * (b - 1) + log_above * (a - 1),
        _broadcast(a * shared5 + shared6, log_above, log_below, a, b),
        _broadcast(shared7 - shared8 * b + shared9, log_above, log_below, a, b),
        _broadcast(
            a * (shared5 + a * (shared10 - special.polygamma(1, a)[()])) + shared6,
            log_above,
            log_below,
            a,
            b,
        ),
        _broadcast(b * shared10 * a, log_above, log_below, a, b),
        _broadcast(t1 + shared9, log_above, log_below, a, b),
    )


def gumbel_log_density(X: ArrayLike, location: ArrayLike, scale: ArrayLike) -> tuple[Array, ...]:
    """The log density.

    -exp((-X + location)/scale) - log(scale) - (X - location)/scale
    """
    X, location, scale = _floats(X, location, scale)
    shared0 = 1 / scale
    return (-(np.log(scale) + np.exp(shared0 * (location - X)) + shared0 * (X - location)),)


def gumbel_scores(X: ArrayLike, location: ArrayLike, scale: ArrayLike) -> tuple[Array, ...]:
    """The log density and its gradient.

    -exp((-X + location)/scale) - log(scale) - (X - location)/scale
    -exp((-X + location)/scale)/scale + 1/scale
    -1 + (-X + location)*exp((-X + location)/scale)/scale + (X - location)/scale
    """
    X, location, scale = _floats(X, location, scale)
    shared0 = 1 / scale
    shared1 = location - X
    shared2 = np.exp(shared0 * shared1)
    shared3 = shared0 * (X - location)
    shared4 = shared0 * shared2
    return (-(np.log(scale) + shared2 + shared3), shared0 - shared4, shared3 - 1 + shared4 * shared1)


def gumbel_derivatives(X: ArrayLike, location: ArrayLike, scale: ArrayLike) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian."""
    X, location, scale = _floats(X, location, scale)
    shared0 = np.log(scale)
    shared1 = 1 / scale
    shared2 = location - X
    shared3 = np.exp(shared1 * shared2)
    shared4 = shared1 * shared3
    shared5 = shared1 * (X - location)
    shared6 = 1 / (scale * scale) * shared3
    shared7 = shared6 * shared2
    return (
        np.abs(shared0) + shared3 + (np.abs(location) + np.abs(X)) * (shared1 + shared4),
        -(shared0 + shared3 + shared5),
        shared1 - shared4,
        shared5 - 1 + shared4 * shared2,
        -shared6,
        shared4 - shared1 + shared7,
        -(shared5 + shared2 * (shared4 + shared7)),
    )


def logistic_log_density(X: ArrayLike, location: ArrayLike, scale: ArrayLike) -> tuple[Array, ...]:
    """The log density.

    -2*softplus((-X + location)/scale) - log(scale) - (X - location)/scale
    """
    X, location, scale = _floats(X, location, scale)
    shared0 = 1 / scale
    t0 = np.log(scale) + 2 * np.logaddexp(0, shared0 * (location - X))
    return (-(t0 + shared0 * (X - location)),)


def logistic_scores(X: ArrayLike, location: ArrayLike, scale: ArrayLike) -> tuple[Array, ...]:
    """The log density and its gradient.

    -2*softplus((-X + location)/scale) - log(scale) - (X - location)/scale
    1/scale - 2*exp(-softplus(-(-X + location)/scale))/scale
    -1 + 2*(-X + location)*exp(-softplus(-(-X + location)/scale))/scale + (X - location)/scale
    """
    X, location, scale = _floats(X, location, scale)
    shared0 = 1 / scale
    shared1 = location - X
    shared2 = shared0 * shared1
    shared3 = shared0 * (X - location)
    shared4 = 2 / scale * np.exp(-np.logaddexp(0, -shared2))
    return (
        -(np.log(scale) + 2 * np.logaddexp(0, shared2) + shared3),
        shared0 - shared4,
        shared3 - 1 + shared4 * shared1,
    )


def logistic_derivatives(X: ArrayLike, location: ArrayLike, scale: ArrayLike) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian."""
    X, location, scale = _floats(X, location, scale)
    shared0 = np.log(scale)
    shared1 = 1 / scale
    shared2 = location - X
    shared3 = shared1 * shared2
    shared4 = np.logaddexp(0, shared3)
    shared5 = 2 * shared4
    shared6 = np.exp(-np.logaddexp(0, -shared3))
    shared7 = 2 / scale * shared6
    shared8 = shared1 * (X - location)
    shared9 = 2 / (scale * scale) * np.exp(-shared4) * shared6
    shared10 = shared9 * shared2
    return (
        np.abs(shared0) + shared5 + (np.abs(location) + np.abs(X)) * (shared1 + shared7),
        -(shared0 + shared5 + shared8),
        shared1 - shared7,
        shared8 - 1 + shared7 * shared2,
        -shared9,
        shared7 - shared1 + shared10,
        -(shared8 + shared2 * (shared7 + shared10)),
    )


def cauchy_log_density(X: ArrayLike, location: ArrayLike, scale: ArrayLike) -> tuple[Array, ...]:
    """The log density.

    -log(scale) - log1p((X - location)**2/scale**2) - log(pi)
    """
    X, location, scale = _floats(X, location, scale)
    shared0 = X - location
    t0 = np.log1p(1 / (scale * scale) * (shared0 * shared0))
    return (-(1.1447298858494002 + np.log(scale) + t0),)


def cauchy_scores(X: ArrayLike, location: ArrayLike, scale: ArrayLike) -> tuple[Array, ...]:
    """The log density and its gradient.

    -log(scale) - log1p((X - location)**2/scale**2) - log(pi)
    -(-2*X + 2*location)/(scale**2*(1 + (X - location)**2/scale**2))
    -1 + 2*(X - location)**2/(scale**2*(1 + (X - location)**2/scale**2))
    """
    X, location, scale = _floats(X, location, scale)
    shared0 = scale * scale
    shared1 = 1 / shared0
    shared2 = X - location
    shared3 = shared2 * shared2
    shared4 = shared1 * shared3
    shared5 = 1 + shared4
    return (
        -(1.1447298858494002 + np.log(scale) + np.log1p(shared4)),
        -shared1 / shared5 * (2 * location - 2 * X),
        2 / shared0 / shared5 * shared3 - 1,
    )


def cauchy_derivatives(X: ArrayLike, location: ArrayLike, scale: ArrayLike) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian."""
    X, location, scale = _floats(X, location, scale)
    shared0 = np.log(scale)
    shared1 = scale * scale
    shared2 = 1 / shared1
    shared3 = X - location
    shared4 = shared3 * shared3
    shared5 = shared2 * shared4
    shared6 = np.log1p(shared5)
    shared7 = 1 + shared5
    shared8 = shared2 / shared7
    shared9 = 2 * X
    shared10 = 2 * location
    t0 = shared8 * (np.abs(shared9 - shared10) * (np.abs(location) + np.abs(X)) + shared4)
    shared11 = shared10 - shared9
    shared12 = 2 / shared1 / shared7
    shared13 = shared1 * shared1
    shared14 = shared7 * shared7
    return (
        1.1447298858494002 + np.abs(shared0) + shared6 + t0,
        -(1.1447298858494002 + shared0 + shared6),
        -shared8 * shared11,
        shared12 * shared4 - 1,
        1 / shared13 / shared14 * (shared11 * shared11) - shared12,
        shared11 * (shared12 - 2 / shared13 / shared14 * shared4),
        shared4 * (4 / shared13 / shared14 * shared4 - 4 / shared1 / shared7),
    )


def inverse_gaussian_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    mean: ArrayLike,
    shape: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -3*_log_above/2 + log(shape)/2 - log(pi)/2 - log(2)/2 - shape*(X - mean)**2/(2*X*mean**2)
    """
    X, log_above, mean, shape = _floats(X, log_above, mean, shape)
    shared0 = X - mean
    t0 = np.log(shape) / 2 - 0.9189385332046728 - 3 / 2 * log_above
    return (t0 - shape / 2 / (mean * mean) * (shared0 * shared0) / X,)


def inverse_gaussian_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    mean: ArrayLike,
    shape: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    -3*_log_above/2 + log(shape)/2 - log(pi)/2 - log(2)/2 - shape*(X - mean)**2/(2*X*mean**2)
    -shape*(-2*X + 2*mean)/(2*X*mean) + shape*(X - mean)**2/(X*mean**2)
    1/2 - shape*(X - mean)**2/(2*X*mean**2)
    """
    X, log_above, mean, shape = _floats(X, log_above, mean, shape)
    shared0 = shape / 2
    shared1 = mean * mean
    shared2 = X - mean
    shared3 = shared2 * shared2
    shared4 = shared0 / shared1 * shared3 / X
    return (
        np.log(shape) / 2 - 0.9189385332046728 - 3 / 2 * log_above - shared4,
        _broadcast(
            (shape / shared1 * shared3 - shared0 / mean * (2 * mean - 2 * X)) / X,
            X,
            log_above,
            mean,
            shape,
        ),
        _broadcast(1 / 2 - shared4, X, log_above, mean, shape),
    )


def inverse_gaussian_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    mean: ArrayLike,
    shape: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian."""
    X, log_above, mean, shape = _floats(X, log_above, mean, shape)
    shared0 = np.log(shape)
    shared1 = shape / 2
    shared2 = mean * mean
    shared3 = shared1 / shared2
    shared4 = 2 * X
    shared5 = 2 * mean
    shared6 = X - mean
    shared7 = shared6 * shared6
    t0 = 0.9189385332046728 + np.abs(shared0) / 2 + 3 / 2 * np.abs(log_above)
    shared8 = shared3 * shared7 / X
    shared9 = shared5 - shared4
    shared10 = (shape / shared2 * shared7 - shared1 / mean * shared9) / X
    return (
        t0 + shared3 * (np.abs(shared4 - shared5) * (mean + X) + shared7) / X,
        shared0 / 2 - 0.9189385332046728 - 3 / 2 * log_above - shared8,
        _broadcast(shared10, X, log_above, mean, shape),
        _broadcast(1 / 2 - shared8, X, log_above, mean, shape),
        _broadcast(
            (3 / 2 * shape / mean * shared9 - (shape + 2 * shape / shared2 * shared7)) / X,
            X,
            log_above,
            mean,
            shape,
        ),
        _broadcast(shared10, X, log_above, mean, shape),
        _broadcast(-shared8, X, log_above, mean, shape),
    )


def bernoulli_log_density(X: ArrayLike, p: ArrayLike) -> tuple[Array, ...]:
    """The log density.

    X*log(p) + (1 - X)*log1p(-p)
    """
    X, p = _floats(X, p)
    return (np.log1p(-p) * (1 - X) + np.log(p) * X,)


def bernoulli_scores(X: ArrayLike, p: ArrayLike) -> tuple[Array, ...]:
    """The log density and its gradient.

    X*log(p) + (1 - X)*log1p(-p)
    -X*(p - 1) + p*(1 - X)*(p - 1)/(1 - p)
    """
    X, p = _floats(X, p)
    shared0 = 1 - X
    shared1 = p - 1
    return (np.log1p(-p) * shared0 + np.log(p) * X, 1 / (1 - p) * shared1 * p * shared0 - X * shared1)


def bernoulli_derivatives(X: ArrayLike, p: ArrayLike) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian.

    (X + 1)*Abs(log1p(-p)) + Abs(X*log(p))
    X*log(p) + (1 - X)*log1p(-p)
    -X*(p - 1) + p*(1 - X)*(p - 1)/(1 - p)
    X*p*(p - 1) - p**2*(1 - X)*(p - 1)/(1 - p) - p**2*(1 - X)*(p - 1)**2/(1 - p)**2 - p*(1 - X)*(p -
    1)**2/(1 - p)
    """
    X, p = _floats(X, p)
    shared0 = np.log(p) * X
    shared1 = np.log1p(-p)
    shared2 = 1 - X
    shared3 = 1 - p
    shared4 = 1 / shared3
    shared5 = p - 1
    t0 = shared5 * (shared4 + 1 / (shared3 * shared3) * shared5) * p
    return (
        np.abs(shared0) + np.abs(shared1) * (1 + X),
        shared1 * shared2 + shared0,
        shared4 * shared5 * p * shared2 - X * shared5,
        p * shared5 * X - p * (shared4 * (shared5 * shared5) + t0) * shared2,
    )


def poisson_log_density(X: ArrayLike, mean: ArrayLike) -> tuple[Array, ...]:
    """The log density.

    X*Piecewise((log1p(-(X - mean + 1)/(X + 1)), mean/(X + 1) > 1/2), (log(mean/(X + 1)), True)) + X -
    mean - Piecewise((-log(X + 1)/2 + log(2*pi)/2 + 1/(12*(X + 1)) - 1/(360*(X + 1)**3) + 1/(1260*(X +
    1)**5) - 1/(1680*(X + 1)**7) + 1/(1188*(X + 1)**9), X > 24), (X - (X + 1)*log(X + 1) + loggamma(X
    + 1) + 1, True)) - log1p(X) + 1
    """
    X, mean = _floats(X, mean)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = 1 - mean
        shared1 = 1 + X
        shared2 = shared1 * shared1
        t0 = (1 / 1260 + (1 / 1188 / shared2 - 1 / 1680) / shared2) / shared2 - 1 / 360
        shared3 = np.log(shared1)
        t0 = 0.9189385332046728 + (1 / 12 + t0 / shared2) / shared1 - shared3 / 2
        t1 = 1 + special.gammaln(shared1) - shared3 * shared1 + X
        shared4 = mean / shared1
        t2 = np.log1p(-1 / shared1 * (shared0 + X))
        t2 = X * (1 + np.where(np.greater(shared4, 1 / 2), t2, np.log(shared4))[()])
        return (shared0 - np.log1p(X) - np.where(np.greater(X, 24), t0, t1)[()] + t2,)


def poisson_scores(X: ArrayLike, mean: ArrayLike) -> tuple[Array, ...]:
    """The log density and its gradient.

    X*Piecewise((log1p(-(X - mean + 1)/(X + 1)), mean/(X + 1) > 1/2), (log(mean/(X + 1)), True)) + X -
    mean - Piecewise((-log(X + 1)/2 + log(2*pi)/2 + 1/(12*(X + 1)) - 1/(360*(X + 1)**3) + 1/(1260*(X +
    1)**5) - 1/(1680*(X + 1)**7) + 1/(1188*(X + 1)**9), X > 24), (X - (X + 1)*log(X + 1) + loggamma(X
    + 1) + 1, True)) - log1p(X) + 1
    X - mean
    """
    X, mean = _floats(X, mean)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = 1 - mean
        shared1 = 1 + X
        shared2 = shared1 * shared1
        t0 = (1 / 1260 + (1 / 1188 / shared2 - 1 / 1680) / shared2) / shared2 - 1 / 360
        shared3 = np.log(shared1)
        t0 = 0.9189385332046728 + (1 / 12 + t0 / shared2) / shared1 - shared3 / 2
        t1 = 1 + special.gammaln(shared1) - shared3 * shared1 + X
        shared4 = mean / shared1
        t2 = np.log1p(-1 / shared1 * (shared0 + X))
        t2 = X * (1 + np.where(np.greater(shared4, 1 / 2), t2, np.log(shared4))[()])
        return (shared0 - np.log1p(X) - np.where(np.greater(X, 24), t0, t1)[()] + t2, X - mean)


def poisson_derivatives(X: ArrayLike, mean: ArrayLike) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian."""
    X, mean = _floats(X, mean)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = -mean
        shared1 = np.log1p(X)
        shared2 = 1 + X
        shared3 = shared2 * shared2
        t0 = (1 / 1260 + (1 / 1188 / shared3 - 1 / 1680) / shared3) / shared3 - 1 / 360
        shared4 = np.log(shared2)
        t0 = 0.9189385332046728 + (1 / 12 + t0 / shared3) / shared2 - shared4 / 2
        t1 = 1 + special.gammaln(shared2) - shared4 * shared2 + X
        shared5 = np.where(np.greater(X, 24), t0, t1)[()]
        shared6 = mean / shared2
        shared7 = 1 - mean
        t1 = np.log1p(-1 / shared2 * (shared7 + X))
        shared8 = np.where(np.greater(shared6, 1 / 2), t1, np.log(shared6))[()]
        t1 = 162.0 + np.abs(shared0) + np.abs(-shared1) + np.abs(X) + np.abs(shared5)
        return (
            t1 + np.abs(shared8) * X,
            shared7 - shared1 - shared5 + X * (1 + shared8),
            X - mean,
            _broadcast(shared0, X, mean),
        )


def negative_binomial_log_density(
    X: ArrayLike,
    size: ArrayLike,
    mean: ArrayLike,
) -> tuple[Array, ...]:
    """The log density."""
    X, size, mean = _floats(X, size, mean)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.log(size)
        shared1 = size * size
        t0 = (1 / 1260 + (1 / 1188 / shared1 - 1 / 1680) / shared1) / shared1 - 1 / 360
        t0 = 0.9189385332046728 - shared0 / 2 + (1 / 12 + t0 / shared1) / size
        t0 = np.where(np.greater(size, 25), t0, special.gammaln(size) + size * (1 - shared0))[()]
        shared2 = mean + size
        shared3 = 1 / shared2
        shared4 = size + X
        shared5 = shared3 * shared4
        t1 = np.log1p(shared3 * (X - mean))
        t1 = size * np.where(np.greater(shared5, 1 / 2), t1, np.log(shared5))[()]
        shared6 = shared4 * shared4
        t2 = (1 / 1260 + (1 / 1188 / shared6 - 1 / 1680) / shared6) / shared6 - 1 / 360
        shared7 = np.log(shared4)
        t2 = 0.9189385332046728 + (1 / 12 + t2 / shared6) / shared4 - shared7 / 2
        t3 = size + special.gammaln(shared4) - shared7 * shared4 + X
        shared8 = 1 + X
        shared9 = shared8 * shared8
        t4 = (1 / 1260 + (1 / 1188 / shared9 - 1 / 1680) / shared9) / shared9 - 1 / 360
        shared10 = np.log(shared8)
        t4 = 0.9189385332046728 + (1 / 12 + t4 / shared9) / shared8 - shared10 / 2
        t5 = 1 + special.gammaln(shared8) - shared10 * shared8 + X
        t3 = 1 - t0 - np.log1p(X) + t1 + np.where(np.greater(shared4, 25), t2, t3)[()]
        shared11 = mean / shared2 / shared8 * shared4
        t2 = np.log1p(-shared3 / shared8 * (mean + size * (1 - mean + X)))
        t2 = np.where(np.greater(shared11, 1 / 2), t2, np.log(shared11))[()] * X
        return (t3 - np.where(np.greater(X, 24), t4, t5)[()] + t2,)


def negative_binomial_scores(X: ArrayLike, size: ArrayLike, mean: ArrayLike) -> tuple[Array, ...]:
    """The log density and its gradient."""
    X, size, mean = _floats(X, size, mean)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.greater(size, 25)
        shared1 = np.log(size)
        shared2 = size * size
        t0 = (1 / 1260 + (1 / 1188 / shared2 - 1 / 1680) / shared2) / shared2 - 1 / 360
        t0 = 0.9189385332046728 - shared1 / 2 + (1 / 12 + t0 / shared2) / size
        t0 = 1 - np.where(shared0, t0, special.gammaln(size) + size * (1 - shared1))[()]
        shared3 = mean + size
        shared4 = 1 / shared3
        shared5 = size + X
        shared6 = shared4 * shared5
        shared7 = X - mean
        t1 = np.log1p(shared4 * shared7)
        shared8 = size * np.where(np.greater(shared6, 1 / 2), t1, np.log(shared6))[()]
        shared9 = np.greater(shared5, 25)
        shared10 = shared5 * shared5
        t1 = (1 / 1260 + (1 / 1188 / shared10 - 1 / 1680) / shared10) / shared10 - 1 / 360
        shared11 = np.log(shared5)
        t1 = 0.9189385332046728 + (1 / 12 + t1 / shared10) / shared5 - shared11 / 2
        t1 = np.where(shared9, t1, size + special.gammaln(shared5) - shared11 * shared5 + X)[()]
        shared12 = 1 + X
        shared13 = shared12 * shared12
        t2 = (1 / 1260 + (1 / 1188 / shared13 - 1 / 1680) / shared13) / shared13 - 1 / 360
        shared14 = np.log(shared12)
        t2 = 0.9189385332046728 + (1 / 12 + t2 / shared13) / shared12 - shared14 / 2
        t3 = 1 + special.gammaln(shared12) - shared14 * shared12 + X
        shared15 = mean / shared3 / shared12 * shared5
        t4 = np.log1p(-shared4 / shared12 * (mean + size * (1 - mean + X)))
        t3 = t0 - np.log1p(X) + shared8 + t1 - np.where(np.greater(X, 24), t2, t3)[()]
        t2 = (1 / 120 + ((1 / 240 - 1 / 132 / shared2) / shared2 - 1 / 252) / shared2) / shared2
        t1 = special.polygamma(0, size)[()] - shared1
        shared16 = shared4 * size * shared7
        t1 = shared8 - np.where(shared0, ((t2 - 1 / 12) / size - 1 / 2) / size, t1)[()] * size
        t2 = 1 / 120 + ((1 / 240 - 1 / 132 / shared10) / shared10 - 1 / 252) / shared10
        t2 = ((t2 / shared10 - 1 / 12) / shared5 - 1 / 2) / shared5
        t2 = size * np.where(shared9, t2, special.polygamma(0, shared5)[()] - shared11)[()]
        return (
            t3 + np.where(np.greater(shared15, 1 / 2), t4, np.log(shared15))[()] * X,
            t1 - shared16 + t2,
            shared16,
        )


def negative_binomial_derivatives(
    X: ArrayLike,
    size: ArrayLike,
    mean: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error; itself; its gradient and its Hessian."""
    X, size, mean = _floats(X, size, mean)
    with np.errstate(all="ignore"):  # every branch is evaluated
        shared0 = np.greater(size, 25)
        shared1 = np.log(size)
        shared2 = size * size
        t0 = (1 / 1260 + (1 / 1188 / shared2 - 1 / 1680) / shared2) / shared2 - 1 / 360
        t0 = 0.9189385332046728 - shared1 / 2 + (1 / 12 + t0 / shared2) / size
        shared3 = np.where(shared0, t0, special.gammaln(size) + size * (1 - shared1))[()]
        shared4 = np.log1p(X)
        shared5 = mean + size
        shared6 = 1 / shared5
        shared7 = size + X
        shared8 = shared6 * shared7
        shared9 = X - mean
        t0 = np.log1p(shared6 * shared9)
        shared10 = np.where(np.greater(shared8, 1 / 2), t0, np.log(shared8))[()]
        shared11 = np.greater(shared7, 25)
        shared12 = shared7 * shared7
        t0 = (1 / 1260 + (1 / 1188 / shared12 - 1 / 1680) / shared12) / shared12 - 1 / 360
        shared13 = np.log(shared7)
        t0 = 0.9189385332046728 + (1 / 12 + t0 / shared12) / shared7 - shared13 / 2
        shared14 = np.where(shared11, t0, size + special.gammaln(shared7) - shared13 * shared7 + X)[()]
        t0 = 484.0 + np.abs(shared3) + np.abs(-shared4) + size * np.abs(shared10)
        shared15 = 1 + X
        shared16 = shared15 * shared15
        t1 = (1 / 1260 + (1 / 1188 / shared16 - 1 / 1680) / shared16) / shared16 - 1 / 360
        shared17 = np.log(shared15)
        t1 = 0.9189385332046728 + (1 / 12 + t1 / shared16) / shared15 - shared17 / 2
        t2 = 1 + special.gammaln(shared15) - shared17 * shared15 + X
        shared18 = np.where(np.greater(X, 24), t1, t2)[()]
        shared19 = mean / shared5 / shared15 * shared7
        t2 = np.log1p(-shared6 / shared15 * (mean + size * (1 - mean + X)))
        shared20 = np.where(np.greater(shared19, 1 / 2), t2, np.log(shared19))[()]
        shared21 = size * shared10
        t2 = (1 / 120 + ((1 / 240 - 1 / 132 / shared2) / shared2 - 1 / 252) / shared2) / shared2
        t1 = special.polygamma(0, size)[()] - shared1
        shared22 = np.where(shared0, ((t2 - 1 / 12) / size - 1 / 2) / size, t1)[()]
        shared23 = shared6 * size * shared9
        t1 = 1 / 120 + ((1 / 240 - 1 / 132 / shared12) / shared12 - 1 / 252) / shared12
        t1 = ((t1 / shared12 - 1 / 12) / shared7 - 1 / 2) / shared7
        shared24 = size * np.where(shared11, t1, special.polygamma(0, shared7)[()] - shared13)[()]
        t1 = (385 + ((55 + (175 / shared2 - 77) / shared2) / shared2 - 77) / shared2) / size
        t2 = special.polygamma(1, size)[()] - 1 / size
        t2 = size * (shared22 + np.where(shared0, (1155 + t1) / 2310 / shared2, t2)[()] * size)
        shared25 = shared5 * shared5
        t1 = 1 / shared25 * size / shared7 * (shared2 + mean * (2 * size + X)) * shared9
        t3 = 385 + ((55 + (175 / shared12 - 77) / shared12) / shared12 - 77) / shared12
        t4 = special.polygamma(1, shared7)[()] - 1 / shared7
        t4 = shared2 * np.where(shared11, 1 / 2310 / shared12 * (1155 + t3 / shared7), t4)[()]
        shared26 = mean / shared25 * size
        return (
            t0 + np.abs(shared14) + np.abs(shared18) + np.abs(shared20) * X,
            1 - shared3 - shared4 + shared21 + shared14 - shared18 + shared20 * X,
            shared21 - shared22 * size - shared23 + shared24,
            shared23,
            shared21 - t2 - t1 + t4 + shared24,
            shared26 * shared9,
            -shared26 * shared7,
        )


# For each name, what a generated module calls LIKELIHOOD.
FAMILIES: Any = {
    "exponential": {
        "family": "exponential",
        "parameters": {"rate": (0.0, np.inf)},
        "constants": (),
        "support": (0.0, np.inf),
        "discrete": False,
        "observed": (0,),
        "location": None,
        "log_density": exponential_log_density,
        "scores": exponential_scores,
        "derivatives": exponential_derivatives,
    },
    "normal": {
        "family": "normal",
        "parameters": {"mean": (-np.inf, np.inf), "sd": (0.0, np.inf)},
        "constants": (),
        "support": (-np.inf, np.inf),
        "discrete": False,
        "observed": (0,),
        "location": "mean",
        "log_density": normal_log_density,
        "scores": normal_scores,
        "derivatives": normal_derivatives,
    },
    "lognormal": {
        "family": "lognormal",
        "parameters": {"meanlog": (-np.inf, np.inf), "sdlog": (0.0, np.inf)},
        "constants": (),
        "support": (0.0, np.inf),
        "discrete": False,
        "observed": (1,),
        "location": None,
        "log_density": lognormal_log_density,
        "scores": lognormal_scores,
        "derivatives": lognormal_derivatives,
    },
    "gamma": {
        "family": "gamma",
        "parameters": {"shape": (0.0, np.inf), "scale": (0.0, np.inf)},
        "constants": (),
        "support": (0.0, np.inf),
        "discrete": False,
        "observed": (0, 1),
        "location": None,
        "log_density": gamma_log_density,
        "scores": gamma_scores,
        "derivatives": gamma_derivatives,
    },
    "weibull": {
        "family": "weibull",
        "parameters": {"shape": (0.0, np.inf), "scale": (0.0, np.inf)},
        "constants": (),
        "support": (0.0, np.inf),
        "discrete": False,
        "observed": (1,),
        "location": None,
        "log_density": weibull_log_density,
        "scores": weibull_scores,
        "derivatives": weibull_derivatives,
    },
    "beta": {
        "family": "beta",
        "parameters": {"a": (0.0, np.inf), "b": (0.0, np.inf)},
        "constants": (),
        "support": (0.0, 1.0),
        "discrete": False,
        "observed": (1, 2),
        "location": None,
        "log_density": beta_log_density,
        "scores": beta_scores,
        "derivatives": beta_derivatives,
    },
    "gumbel": {
        "family": "gumbel",
        "parameters": {"location": (-np.inf, np.inf), "scale": (0.0, np.inf)},
        "constants": (),
        "support": (-np.inf, np.inf),
        "discrete": False,
        "observed": (0,),
        "location": "location",
        "log_density": gumbel_log_density,
        "scores": gumbel_scores,
        "derivatives": gumbel_derivatives,
    },
    "logistic": {
        "family": "logistic",
        "parameters": {"location": (-np.inf, np.inf), "scale": (0.0, np.inf)},
        "constants": (),
        "support": (-np.inf, np.inf),
        "discrete": False,
        "observed": (0,),
        "location": "location",
        "log_density": logistic_log_density,
        "scores": logistic_scores,
        "derivatives": logistic_derivatives,
    },
    "cauchy": {
        "family": "cauchy",
        "parameters": {"location": (-np.inf, np.inf), "scale": (0.0, np.inf)},
        "constants": (),
        "support": (-np.inf, np.inf),
        "discrete": False,
        "observed": (0,),
        "location": "location",
        "log_density": cauchy_log_density,
        "scores": cauchy_scores,
        "derivatives": cauchy_derivatives,
    },
    "inverse-gaussian": {
        "family": "inverse-gaussian",
        "parameters": {"mean": (0.0, np.inf), "shape": (0.0, np.inf)},
        "constants": (),
        "support": (0.0, np.inf),
        "discrete": False,
        "observed": (0, 1),
        "location": None,
        "log_density": inverse_gaussian_log_density,
        "scores": inverse_gaussian_scores,
        "derivatives": inverse_gaussian_derivatives,
    },
    "bernoulli": {
        "family": "bernoulli",
        "parameters": {"p": (0.0, 1.0)},
        "constants": (),
        "support": (0.0, 1.0),
        "discrete": True,
        "observed": (0,),
        "location": None,
        "log_density": bernoulli_log_density,
        "scores": bernoulli_scores,
        "derivatives": bernoulli_derivatives,
    },
    "poisson": {
        "family": "poisson",
        "parameters": {"mean": (0.0, np.inf)},
        "constants": (),
        "support": (0.0, np.inf),
        "discrete": True,
        "observed": (0,),
        "location": None,
        "log_density": poisson_log_density,
        "scores": poisson_scores,
        "derivatives": poisson_derivatives,
    },
    "negative-binomial": {
        "family": "negative-binomial",
        "parameters": {"size": (0.0, np.inf), "mean": (0.0, np.inf)},
        "constants": (),
        "support": (0.0, np.inf),
        "discrete": True,
        "observed": (0,),
        "location": None,
        "log_density": negative_binomial_log_density,
        "scores": negative_binomial_scores,
        "derivatives": negative_binomial_derivatives,
    },
}

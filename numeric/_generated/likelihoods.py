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


def exponential_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    rate: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -X*rate + log(rate)
    """
    X, log_above, log_below, rate = _floats(X, log_above, log_below, rate)
    return (_broadcast(np.log(rate) - rate * X, X, log_above, log_below, rate),)


def exponential_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    rate: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    -X*rate + log(rate)
    -X*rate + 1
    """
    X, log_above, log_below, rate = _floats(X, log_above, log_below, rate)
    shared0 = rate * X
    return (
        _broadcast(np.log(rate) - shared0, X, log_above, log_below, rate),
        _broadcast(1 - shared0, X, log_above, log_below, rate),
    )


def exponential_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    rate: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian.

    X*rate + Abs(log(rate))
    -X*rate + log(rate)
    -X*rate + 1
    -X*rate
    """
    X, log_above, log_below, rate = _floats(X, log_above, log_below, rate)
    shared0 = np.log(rate)
    shared1 = rate * X
    return (
        _broadcast(np.abs(shared0) + shared1, X, log_above, log_below, rate),
        _broadcast(shared0 - shared1, X, log_above, log_below, rate),
        _broadcast(1 - shared1, X, log_above, log_below, rate),
        _broadcast(-shared1, X, log_above, log_below, rate),
    )


def normal_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    mean: ArrayLike,
    sd: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -log(sd) - log(pi)/2 - log(2)/2 - (X - mean)**2/(2*sd**2)
    """
    X, log_above, log_below, mean, sd = _floats(X, log_above, log_below, mean, sd)
    shared0 = X - mean
    return (
        _broadcast(
            -(0.9189385332046728 + np.log(sd) + 1 / 2 / (sd * sd) * (shared0 * shared0)),
            X,
            log_above,
            log_below,
            mean,
            sd,
        ),
    )


def normal_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    mean: ArrayLike,
    sd: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    -log(sd) - log(pi)/2 - log(2)/2 - (X - mean)**2/(2*sd**2)
    -(-2*X + 2*mean)/(2*sd**2)
    -1 + (X - mean)**2/sd**2
    """
    X, log_above, log_below, mean, sd = _floats(X, log_above, log_below, mean, sd)
    shared0 = sd * sd
    shared1 = 1 / 2 / shared0
    shared2 = X - mean
    shared3 = shared2 * shared2
    _arguments = (X, log_above, log_below, mean, sd)
    return (
        _broadcast(-(0.9189385332046728 + np.log(sd) + shared1 * shared3), *_arguments),
        _broadcast(-shared1 * (2 * mean - 2 * X), *_arguments),
        _broadcast(1 / shared0 * shared3 - 1, *_arguments),
    )


def normal_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    mean: ArrayLike,
    sd: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian.

    Abs(log(sd)) + log(2)/2 + log(pi)/2 + ((X - mean)**2 + (Abs(X) + Abs(mean))*Abs(2*X -
    2*mean))/(2*sd**2)
    -log(sd) - log(pi)/2 - log(2)/2 - (X - mean)**2/(2*sd**2)
    -(-2*X + 2*mean)/(2*sd**2)
    -1 + (X - mean)**2/sd**2
    -1/sd**2
    (-2*X + 2*mean)/sd**2
    -2*(X - mean)**2/sd**2
    """
    X, log_above, log_below, mean, sd = _floats(X, log_above, log_below, mean, sd)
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
    _arguments = (X, log_above, log_below, mean, sd)
    return (
        _broadcast(0.9189385332046728 + np.abs(shared0) + t0, *_arguments),
        _broadcast(-(0.9189385332046728 + shared0 + shared2 * shared6), *_arguments),
        _broadcast(-shared2 * shared7, *_arguments),
        _broadcast(shared8 * shared6 - 1, *_arguments),
        _broadcast(-shared8, *_arguments),
        _broadcast(shared8 * shared7, *_arguments),
        _broadcast(-2 / shared1 * shared6, *_arguments),
    )


def lognormal_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    meanlog: ArrayLike,
    sdlog: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -_log_above - log(sdlog) - log(pi)/2 - log(2)/2 - (_log_above - meanlog)**2/(2*sdlog**2)
    """
    X, log_above, log_below, meanlog, sdlog = _floats(X, log_above, log_below, meanlog, sdlog)
    shared0 = log_above - meanlog
    t0 = 0.9189385332046728 + np.log(sdlog) + 1 / 2 / (sdlog * sdlog) * (shared0 * shared0)
    return (_broadcast(-(t0 + log_above), X, log_above, log_below, meanlog, sdlog),)


def lognormal_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    meanlog: ArrayLike,
    sdlog: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    -_log_above - log(sdlog) - log(pi)/2 - log(2)/2 - (_log_above - meanlog)**2/(2*sdlog**2)
    -(-2*_log_above + 2*meanlog)/(2*sdlog**2)
    -1 + (_log_above - meanlog)**2/sdlog**2
    """
    X, log_above, log_below, meanlog, sdlog = _floats(X, log_above, log_below, meanlog, sdlog)
    shared0 = sdlog * sdlog
    shared1 = 1 / 2 / shared0
    shared2 = log_above - meanlog
    shared3 = shared2 * shared2
    _arguments = (X, log_above, log_below, meanlog, sdlog)
    return (
        _broadcast(-(0.9189385332046728 + np.log(sdlog) + shared1 * shared3 + log_above), *_arguments),
        _broadcast(-shared1 * (2 * meanlog - 2 * log_above), *_arguments),
        _broadcast(1 / shared0 * shared3 - 1, *_arguments),
    )


def lognormal_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    meanlog: ArrayLike,
    sdlog: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian.

    Abs(_log_above) + Abs(log(sdlog)) + log(2)/2 + log(pi)/2 + ((_log_above - meanlog)**2 +
    (Abs(_log_above) + Abs(meanlog))*Abs(2*_log_above - 2*meanlog))/(2*sdlog**2)
    -_log_above - log(sdlog) - log(pi)/2 - log(2)/2 - (_log_above - meanlog)**2/(2*sdlog**2)
    -(-2*_log_above + 2*meanlog)/(2*sdlog**2)
    -1 + (_log_above - meanlog)**2/sdlog**2
    -1/sdlog**2
    (-2*_log_above + 2*meanlog)/sdlog**2
    -2*(_log_above - meanlog)**2/sdlog**2
    """
    X, log_above, log_below, meanlog, sdlog = _floats(X, log_above, log_below, meanlog, sdlog)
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
    _arguments = (X, log_above, log_below, meanlog, sdlog)
    return (
        _broadcast(0.9189385332046728 + np.abs(shared0) + shared1 + t0, *_arguments),
        _broadcast(-(0.9189385332046728 + shared0 + shared3 * shared7 + log_above), *_arguments),
        _broadcast(-shared3 * shared8, *_arguments),
        _broadcast(shared9 * shared7 - 1, *_arguments),
        _broadcast(-shared9, *_arguments),
        _broadcast(shared9 * shared8, *_arguments),
        _broadcast(-2 / shared2 * shared7, *_arguments),
    )


def gamma_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -X/scale + (_log_above - log(scale))*(shape - 1) - log(scale) - loggamma(shape)
    """
    X, log_above, log_below, shape, scale = _floats(X, log_above, log_below, shape, scale)
    shared0 = np.log(scale)
    t0 = (log_above - shared0) * (shape - 1) - (shared0 + special.gammaln(shape))
    return (_broadcast(t0 - 1 / scale * X, X, log_above, log_below, shape, scale),)


def gamma_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    -X/scale + (_log_above - log(scale))*(shape - 1) - log(scale) - loggamma(shape)
    _log_above*shape - shape*log(scale) - shape*polygamma(0, shape)
    X/scale - shape
    """
    X, log_above, log_below, shape, scale = _floats(X, log_above, log_below, shape, scale)
    shared0 = np.log(scale)
    shared1 = 1 / scale * X
    _arguments = (X, log_above, log_below, shape, scale)
    return (
        _broadcast(
            (log_above - shared0) * (shape - 1) - (shared0 + special.gammaln(shape)) - shared1,
            *_arguments,
        ),
        _broadcast(
            shape * log_above - shape * (shared0 + special.polygamma(0, shape)[()]),
            *_arguments,
        ),
        _broadcast(shared1 - shape, *_arguments),
    )


def gamma_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian.

    X/scale + (shape + 1)*Abs(_log_above - log(scale)) + (Abs(_log_above) + Abs(log(scale)))*Abs(shape
    - 1) + Abs(log(scale)) + Abs(loggamma(shape))
    -X/scale + (_log_above - log(scale))*(shape - 1) - log(scale) - loggamma(shape)
    _log_above*shape - shape*log(scale) - shape*polygamma(0, shape)
    X/scale - shape
    _log_above*shape - shape**2*polygamma(1, shape) - shape*log(scale) - shape*polygamma(0, shape)
    -shape
    -X/scale
    """
    X, log_above, log_below, shape, scale = _floats(X, log_above, log_below, shape, scale)
    shared0 = np.log(scale)
    shared1 = np.abs(shared0)
    shared2 = special.gammaln(shape)
    shared3 = log_above - shared0
    shared4 = shape - 1
    t0 = shared1 + np.abs(shared2) + np.abs(shared3) * (1 + shape)
    shared5 = 1 / scale * X
    shared6 = shape * log_above
    shared7 = shared0 + special.polygamma(0, shape)[()]
    _arguments = (X, log_above, log_below, shape, scale)
    return (
        _broadcast(t0 + np.abs(shared4) * (shared1 + np.abs(log_above)) + shared5, *_arguments),
        _broadcast(shared3 * shared4 - (shared0 + shared2) - shared5, *_arguments),
        _broadcast(shared6 - shape * shared7, *_arguments),
        _broadcast(shared5 - shape, *_arguments),
        _broadcast(shared6 - shape * (shared7 + special.polygamma(1, shape)[()] * shape), *_arguments),
        _broadcast(-shape, *_arguments),
        _broadcast(-shared5, *_arguments),
    )


def weibull_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    (_log_above - log(scale))*(shape - 1) - exp(shape*(_log_above - log(scale))) - log(scale) +
    log(shape)
    """
    X, log_above, log_below, shape, scale = _floats(X, log_above, log_below, shape, scale)
    shared0 = np.log(scale)
    shared1 = log_above - shared0
    return (
        _broadcast(
            np.log(shape) - shared0 - np.exp(shape * shared1) + shared1 * (shape - 1),
            X,
            log_above,
            log_below,
            shape,
            scale,
        ),
    )


def weibull_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    (_log_above - log(scale))*(shape - 1) - exp(shape*(_log_above - log(scale))) - log(scale) +
    log(shape)
    _log_above*shape - shape*(_log_above - log(scale))*exp(shape*(_log_above - log(scale))) -
    shape*log(scale) + 1
    shape*exp(shape*(_log_above - log(scale))) - shape
    """
    X, log_above, log_below, shape, scale = _floats(X, log_above, log_below, shape, scale)
    shared0 = np.log(scale)
    shared1 = log_above - shared0
    shared2 = np.exp(shape * shared1)
    shared3 = shape * shared2
    _arguments = (X, log_above, log_below, shape, scale)
    return (
        _broadcast(np.log(shape) - shared0 - shared2 + shared1 * (shape - 1), *_arguments),
        _broadcast(1 - shared0 * shape - shared3 * shared1 + shape * log_above, *_arguments),
        _broadcast(shared3 - shape, *_arguments),
    )


def weibull_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian."""
    X, log_above, log_below, shape, scale = _floats(X, log_above, log_below, shape, scale)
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
    _arguments = (X, log_above, log_below, shape, scale)
    return (
        _broadcast(t0 + (shared1 + np.abs(log_above)) * (np.abs(shared5) + shared6), *_arguments),
        _broadcast(shared2 - shared0 - shared4 + shared3 * shared5, *_arguments),
        _broadcast(1 - shared7 - shared6 * shared3 + shared8, *_arguments),
        _broadcast(shared9, *_arguments),
        _broadcast(shared8 - (shared7 + shared3 * (shared6 + shared11)), *_arguments),
        _broadcast(shared9 + shared11, *_arguments),
        _broadcast(-shared10, *_arguments),
    )


def beta_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    a: ArrayLike,
    b: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    _log_above*(a - 1) + _log_below*(b - 1) - loggamma(a) - loggamma(b) + loggamma(a + b)
    """
    X, log_above, log_below, a, b = _floats(X, log_above, log_below, a, b)
    t0 = special.gammaln(b + a) - special.gammaln(b) - special.gammaln(a)
    return (
        _broadcast(t0 + log_below * (b - 1) + log_above * (a - 1), X, log_above, log_below, a, b),
    )


def beta_scores(
    X: ArrayLike,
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
    X, log_above, log_below, a, b = _floats(X, log_above, log_below, a, b)
    shared0 = b + a
    t0 = special.gammaln(shared0) - special.gammaln(b) - special.gammaln(a)
    shared1 = special.polygamma(0, shared0)[()]
    _arguments = (X, log_above, log_below, a, b)
    return (
        _broadcast(t0 + log_below * (b - 1) + log_above * (a - 1), *_arguments),
        _broadcast(a * (shared1 - special.polygamma(0, a)[()]) + a * log_above, *_arguments),
        _broadcast(b * shared1 - special.polygamma(0, b)[()] * b + b * log_below, *_arguments),
    )


def beta_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    a: ArrayLike,
    b: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian."""
    X, log_above, log_below, a, b = _floats(X, log_above, log_below, a, b)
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
    _arguments = (X, log_above, log_below, a, b)
    return (
        _broadcast(t0 + np.abs(log_below) * (1 + b) + np.abs(log_above) * (1 + a), *_arguments),
        _broadcast(
            shared2 - shared0 - shared3 + log_below * (b - 1) + log_above * (a - 1),
            *_arguments,
        ),
        _broadcast(a * shared5 + shared6, *_arguments),
        _broadcast(shared7 - shared8 * b + shared9, *_arguments),
        _broadcast(
            a * (shared5 + a * (shared10 - special.polygamma(1, a)[()])) + shared6,
            *_arguments,
        ),
        _broadcast(b * shared10 * a, *_arguments),
        _broadcast(t1 + shared9, *_arguments),
    )


def gumbel_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    location: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -exp((-X + location)/scale) - log(scale) - (X - location)/scale
    """
    X, log_above, log_below, location, scale = _floats(X, log_above, log_below, location, scale)
    shared0 = 1 / scale
    return (
        _broadcast(
            -(np.log(scale) + np.exp(shared0 * (location - X)) + shared0 * (X - location)),
            X,
            log_above,
            log_below,
            location,
            scale,
        ),
    )


def gumbel_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    location: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    -exp((-X + location)/scale) - log(scale) - (X - location)/scale
    -exp((-X + location)/scale)/scale + 1/scale
    -1 + (-X + location)*exp((-X + location)/scale)/scale + (X - location)/scale
    """
    X, log_above, log_below, location, scale = _floats(X, log_above, log_below, location, scale)
    shared0 = 1 / scale
    shared1 = location - X
    shared2 = np.exp(shared0 * shared1)
    shared3 = shared0 * (X - location)
    shared4 = shared0 * shared2
    _arguments = (X, log_above, log_below, location, scale)
    return (
        _broadcast(-(np.log(scale) + shared2 + shared3), *_arguments),
        _broadcast(shared0 - shared4, *_arguments),
        _broadcast(shared3 - 1 + shared4 * shared1, *_arguments),
    )


def gumbel_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    location: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian."""
    X, log_above, log_below, location, scale = _floats(X, log_above, log_below, location, scale)
    shared0 = np.log(scale)
    shared1 = 1 / scale
    shared2 = location - X
    shared3 = np.exp(shared1 * shared2)
    shared4 = shared1 * shared3
    shared5 = shared1 * (X - location)
    shared6 = 1 / (scale * scale) * shared3
    shared7 = shared6 * shared2
    _arguments = (X, log_above, log_below, location, scale)
    return (
        _broadcast(
            np.abs(shared0) + shared3 + (np.abs(location) + np.abs(X)) * (shared1 + shared4),
            *_arguments,
        ),
        _broadcast(-(shared0 + shared3 + shared5), *_arguments),
        _broadcast(shared1 - shared4, *_arguments),
        _broadcast(shared5 - 1 + shared4 * shared2, *_arguments),
        _broadcast(-shared6, *_arguments),
        _broadcast(shared4 - shared1 + shared7, *_arguments),
        _broadcast(-(shared5 + shared2 * (shared4 + shared7)), *_arguments),
    )


def logistic_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    location: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -2*softplus((-X + location)/scale) - log(scale) - (X - location)/scale
    """
    X, log_above, log_below, location, scale = _floats(X, log_above, log_below, location, scale)
    shared0 = 1 / scale
    t0 = np.log(scale) + 2 * np.logaddexp(0, shared0 * (location - X))
    return (_broadcast(-(t0 + shared0 * (X - location)), X, log_above, log_below, location, scale),)


def logistic_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    location: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    -2*softplus((-X + location)/scale) - log(scale) - (X - location)/scale
    1/scale - 2*exp(-softplus(-(-X + location)/scale))/scale
    -1 + 2*(-X + location)*exp(-softplus(-(-X + location)/scale))/scale + (X - location)/scale
    """
    X, log_above, log_below, location, scale = _floats(X, log_above, log_below, location, scale)
    shared0 = 1 / scale
    shared1 = location - X
    shared2 = shared0 * shared1
    shared3 = shared0 * (X - location)
    shared4 = 2 / scale * np.exp(-np.logaddexp(0, -shared2))
    _arguments = (X, log_above, log_below, location, scale)
    return (
        _broadcast(-(np.log(scale) + 2 * np.logaddexp(0, shared2) + shared3), *_arguments),
        _broadcast(shared0 - shared4, *_arguments),
        _broadcast(shared3 - 1 + shared4 * shared1, *_arguments),
    )


def logistic_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    location: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian."""
    X, log_above, log_below, location, scale = _floats(X, log_above, log_below, location, scale)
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
    _arguments = (X, log_above, log_below, location, scale)
    return (
        _broadcast(
            np.abs(shared0) + shared5 + (np.abs(location) + np.abs(X)) * (shared1 + shared7),
            *_arguments,
        ),
        _broadcast(-(shared0 + shared5 + shared8), *_arguments),
        _broadcast(shared1 - shared7, *_arguments),
        _broadcast(shared8 - 1 + shared7 * shared2, *_arguments),
        _broadcast(-shared9, *_arguments),
        _broadcast(shared7 - shared1 + shared10, *_arguments),
        _broadcast(-(shared8 + shared2 * (shared7 + shared10)), *_arguments),
    )


def cauchy_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    location: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -log(scale) - log1p((X - location)**2/scale**2) - log(pi)
    """
    X, log_above, log_below, location, scale = _floats(X, log_above, log_below, location, scale)
    shared0 = X - location
    t0 = np.log1p(1 / (scale * scale) * (shared0 * shared0))
    return (
        _broadcast(
            -(1.1447298858494002 + np.log(scale) + t0),
            X,
            log_above,
            log_below,
            location,
            scale,
        ),
    )


def cauchy_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    location: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    -log(scale) - log1p((X - location)**2/scale**2) - log(pi)
    -(-2*X + 2*location)/(scale**2*(1 + (X - location)**2/scale**2))
    -1 + 2*(X - location)**2/(scale**2*(1 + (X - location)**2/scale**2))
    """
    X, log_above, log_below, location, scale = _floats(X, log_above, log_below, location, scale)
    shared0 = scale * scale
    shared1 = 1 / shared0
    shared2 = X - location
    shared3 = shared2 * shared2
    shared4 = shared1 * shared3
    shared5 = 1 + shared4
    _arguments = (X, log_above, log_below, location, scale)
    return (
        _broadcast(-(1.1447298858494002 + np.log(scale) + np.log1p(shared4)), *_arguments),
        _broadcast(-shared1 / shared5 * (2 * location - 2 * X), *_arguments),
        _broadcast(2 / shared0 / shared5 * shared3 - 1, *_arguments),
    )


def cauchy_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    location: ArrayLike,
    scale: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian."""
    X, log_above, log_below, location, scale = _floats(X, log_above, log_below, location, scale)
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
    _arguments = (X, log_above, log_below, location, scale)
    return (
        _broadcast(1.1447298858494002 + np.abs(shared0) + shared6 + t0, *_arguments),
        _broadcast(-(1.1447298858494002 + shared0 + shared6), *_arguments),
        _broadcast(-shared8 * shared11, *_arguments),
        _broadcast(shared12 * shared4 - 1, *_arguments),
        _broadcast(1 / shared13 / shared14 * (shared11 * shared11) - shared12, *_arguments),
        _broadcast(shared11 * (shared12 - 2 / shared13 / shared14 * shared4), *_arguments),
        _broadcast(shared4 * (4 / shared13 / shared14 * shared4 - 4 / shared1 / shared7), *_arguments),
    )


def inverse_gaussian_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    mean: ArrayLike,
    shape: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    -3*_log_above/2 + log(shape)/2 - log(pi)/2 - log(2)/2 - shape*(X - mean)**2/(2*X*mean**2)
    """
    X, log_above, log_below, mean, shape = _floats(X, log_above, log_below, mean, shape)
    shared0 = X - mean
    t0 = np.log(shape) / 2 - 0.9189385332046728 - 3 / 2 * log_above
    return (
        _broadcast(
            t0 - shape / 2 / (mean * mean) * (shared0 * shared0) / X,
            X,
            log_above,
            log_below,
            mean,
            shape,
        ),
    )


def inverse_gaussian_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    mean: ArrayLike,
    shape: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    -3*_log_above/2 + log(shape)/2 - log(pi)/2 - log(2)/2 - shape*(X - mean)**2/(2*X*mean**2)
    -shape*(-2*X + 2*mean)/(2*X*mean) + shape*(X - mean)**2/(X*mean**2)
    1/2 - shape*(X - mean)**2/(2*X*mean**2)
    """
    X, log_above, log_below, mean, shape = _floats(X, log_above, log_below, mean, shape)
    shared0 = shape / 2
    shared1 = mean * mean
    shared2 = X - mean
    shared3 = shared2 * shared2
    shared4 = shared0 / shared1 * shared3 / X
    _arguments = (X, log_above, log_below, mean, shape)
    return (
        _broadcast(np.log(shape) / 2 - 0.9189385332046728 - 3 / 2 * log_above - shared4, *_arguments),
        _broadcast((shape / shared1 * shared3 - shared0 / mean * (2 * mean - 2 * X)) / X, *_arguments),
        _broadcast(1 / 2 - shared4, *_arguments),
    )


def inverse_gaussian_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    mean: ArrayLike,
    shape: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian."""
    X, log_above, log_below, mean, shape = _floats(X, log_above, log_below, mean, shape)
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
    _arguments = (X, log_above, log_below, mean, shape)
    return (
        _broadcast(t0 + shared3 * (np.abs(shared4 - shared5) * (mean + X) + shared7) / X, *_arguments),
        _broadcast(shared0 / 2 - 0.9189385332046728 - 3 / 2 * log_above - shared8, *_arguments),
        _broadcast(shared10, *_arguments),
        _broadcast(1 / 2 - shared8, *_arguments),
        _broadcast(
            (3 / 2 * shape / mean * shared9 - (shape + 2 * shape / shared2 * shared7)) / X,
            *_arguments,
        ),
        _broadcast(shared10, *_arguments),
        _broadcast(-shared8, *_arguments),
    )


def bernoulli_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    p: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    X*log(p) + (1 - X)*log1p(-p)
    """
    X, log_above, log_below, p = _floats(X, log_above, log_below, p)
    return (_broadcast(np.log1p(-p) * (1 - X) + np.log(p) * X, X, log_above, log_below, p),)


def bernoulli_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    p: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    X*log(p) + (1 - X)*log1p(-p)
    -X*(p - 1) + p*(1 - X)*(p - 1)/(1 - p)
    """
    X, log_above, log_below, p = _floats(X, log_above, log_below, p)
    shared0 = 1 - X
    shared1 = p - 1
    return (
        _broadcast(np.log1p(-p) * shared0 + np.log(p) * X, X, log_above, log_below, p),
        _broadcast(1 / (1 - p) * shared1 * p * shared0 - X * shared1, X, log_above, log_below, p),
    )


def bernoulli_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    p: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian.

    (X + 1)*Abs(log1p(-p)) + Abs(X*log(p))
    X*log(p) + (1 - X)*log1p(-p)
    -X*(p - 1) + p*(1 - X)*(p - 1)/(1 - p)
    X*p*(p - 1) - p**2*(1 - X)*(p - 1)/(1 - p) - p**2*(1 - X)*(p - 1)**2/(1 - p)**2 - p*(1 - X)*(p -
    1)**2/(1 - p)
    """
    X, log_above, log_below, p = _floats(X, log_above, log_below, p)
    shared0 = np.log(p) * X
    shared1 = np.log1p(-p)
    shared2 = 1 - X
    shared3 = 1 - p
    shared4 = 1 / shared3
    shared5 = p - 1
    t0 = shared5 * (shared4 + 1 / (shared3 * shared3) * shared5) * p
    return (
        _broadcast(np.abs(shared0) + np.abs(shared1) * (1 + X), X, log_above, log_below, p),
        _broadcast(shared1 * shared2 + shared0, X, log_above, log_below, p),
        _broadcast(shared4 * shared5 * p * shared2 - X * shared5, X, log_above, log_below, p),
        _broadcast(
            p * shared5 * X - p * (shared4 * (shared5 * shared5) + t0) * shared2,
            X,
            log_above,
            log_below,
            p,
        ),
    )


def poisson_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    mean: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    X*log(mean) - mean - loggamma(X + 1)
    """
    X, log_above, log_below, mean = _floats(X, log_above, log_below, mean)
    return (
        _broadcast(np.log(mean) * X - (mean + special.gammaln(1 + X)), X, log_above, log_below, mean),
    )


def poisson_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    mean: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    X*log(mean) - mean - loggamma(X + 1)
    X - mean
    """
    X, log_above, log_below, mean = _floats(X, log_above, log_below, mean)
    return (
        _broadcast(np.log(mean) * X - (mean + special.gammaln(1 + X)), X, log_above, log_below, mean),
        _broadcast(X - mean, X, log_above, log_below, mean),
    )


def poisson_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    mean: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian.

    mean + (X + 1)*Abs(polygamma(0, X + 1)) + Abs(X*log(mean)) + Abs(loggamma(X + 1))
    X*log(mean) - mean - loggamma(X + 1)
    X - mean
    -mean
    """
    X, log_above, log_below, mean = _floats(X, log_above, log_below, mean)
    shared0 = 1 + X
    shared1 = special.gammaln(shared0)
    shared2 = np.log(mean) * X
    t0 = np.abs(special.polygamma(0, shared0)[()]) * shared0
    return (
        _broadcast(mean + np.abs(shared1) + np.abs(shared2) + t0, X, log_above, log_below, mean),
        _broadcast(shared2 - (mean + shared1), X, log_above, log_below, mean),
        _broadcast(X - mean, X, log_above, log_below, mean),
        _broadcast(-mean, X, log_above, log_below, mean),
    )


def negative_binomial_log_density(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    size: ArrayLike,
    mean: ArrayLike,
) -> tuple[Array, ...]:
    """The log density.

    X*(log(mean) - log(mean + size)) + size*(log(size) - log(mean + size)) - loggamma(size) -
    loggamma(X + 1) + loggamma(X + size)
    """
    X, log_above, log_below, size, mean = _floats(X, log_above, log_below, size, mean)
    shared0 = np.log(mean + size)
    t0 = size * (np.log(size) - shared0) - special.gammaln(size) + special.gammaln(size + X)
    return (
        _broadcast(
            t0 - special.gammaln(1 + X) + X * (np.log(mean) - shared0),
            X,
            log_above,
            log_below,
            size,
            mean,
        ),
    )


def negative_binomial_scores(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    size: ArrayLike,
    mean: ArrayLike,
) -> tuple[Array, ...]:
    """The log density and its gradient.

    X*(log(mean) - log(mean + size)) + size*(log(size) - log(mean + size)) - loggamma(size) -
    loggamma(X + 1) + loggamma(X + size)
    -X*size/(mean + size) + size**2*(-1/(mean + size) + 1/size) + size*log(size) - size*log(mean +
    size) - size*polygamma(0, size) + size*polygamma(0, X + size)
    X*mean*(-1/(mean + size) + 1/mean) - mean*size/(mean + size)
    """
    X, log_above, log_below, size, mean = _floats(X, log_above, log_below, size, mean)
    shared0 = np.log(size)
    shared1 = mean + size
    shared2 = np.log(shared1)
    shared3 = size + X
    t0 = size * (shared0 - shared2) - special.gammaln(size) + special.gammaln(shared3)
    shared4 = 1 / shared1
    t1 = shared0 - (special.polygamma(0, size)[()] + shared2) + size * (1 / size - shared4)
    _arguments = (X, log_above, log_below, size, mean)
    return (
        _broadcast(t0 - special.gammaln(1 + X) + X * (np.log(mean) - shared2), *_arguments),
        _broadcast(
            size * t1 + size * special.polygamma(0, shared3)[()] - shared4 * size * X,
            *_arguments,
        ),
        _broadcast(mean * (1 / mean - shared4) * X - mean / shared1 * size, *_arguments),
    )


def negative_binomial_derivatives(
    X: ArrayLike,
    log_above: ArrayLike,
    log_below: ArrayLike,
    size: ArrayLike,
    mean: ArrayLike,
) -> tuple[Array, ...]:
    """The log density's rounding error in units of the precision; itself; its gradient and Hessian."""
    X, log_above, log_below, size, mean = _floats(X, log_above, log_below, size, mean)
    shared0 = special.gammaln(size)
    shared1 = mean + size
    shared2 = np.log(shared1)
    shared3 = np.abs(shared2)
    shared4 = np.log(size)
    shared5 = size + X
    shared6 = special.gammaln(shared5)
    shared7 = 1 + X
    shared8 = special.gammaln(shared7)
    t0 = np.abs(shared0) + size * (1 + shared3 + np.abs(shared4)) + np.abs(shared6)
    shared9 = special.polygamma(0, shared5)[()]
    t1 = np.abs(special.polygamma(0, shared7)[()]) * shared7
    shared10 = np.log(mean)
    t1 = t0 + np.abs(shared8) + np.abs(shared9) * shared5 + t1
    shared11 = special.polygamma(0, size)[()]
    shared12 = 1 / shared1
    shared13 = 1 / size - shared12
    shared14 = size * shared9
    t0 = size * (shared4 - (shared11 + shared2) + size * shared13) + shared14
    shared15 = mean * (1 / mean - shared12)
    shared16 = mean / shared1
    shared17 = shared1 * shared1
    shared18 = 1 / shared17
    shared19 = size * size
    t2 = 2 * shared13 - (shared12 + special.polygamma(1, size)[()])
    t2 = 1 - shared11 - shared2 + shared4 + size * (t2 + size * (shared18 - 1 / shared19))
    t2 = size * t2 + shared19 * special.polygamma(1, shared5)[()] + shared14
    shared20 = mean / shared17 * size
    shared21 = mean * mean
    t3 = X * (shared15 + shared21 * (shared18 - 1 / shared21))
    _arguments = (X, log_above, log_below, size, mean)
    return (
        _broadcast(t1 + X * (1 + np.abs(shared10) + shared3), *_arguments),
        _broadcast(
            size * (shared4 - shared2) - shared0 + shared6 - shared8 + X * (shared10 - shared2),
            *_arguments,
        ),
        _broadcast(t0 - shared12 * size * X, *_arguments),
        _broadcast(shared15 * X - shared16 * size, *_arguments),
        _broadcast(t2 + size * (shared18 * size - shared12) * X, *_arguments),
        _broadcast(size * (shared20 - shared16) + shared20 * X, *_arguments),
        _broadcast((shared21 / shared1 - mean) / shared1 * size + t3, *_arguments),
    )


# For each name, what a generated module calls LIKELIHOOD.
FAMILIES: Any = {
    "exponential": {
        "family": "exponential",
        "parameters": {"rate": (0.0, np.inf)},
        "constants": (),
        "support": (0.0, np.inf),
        "discrete": False,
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
        "location": None,
        "log_density": negative_binomial_log_density,
        "scores": negative_binomial_scores,
        "derivatives": negative_binomial_derivatives,
    },
}

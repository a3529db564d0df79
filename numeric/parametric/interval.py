"""`parameter_interval`: an estimate, a model and a method become two limits."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from numeric.inputs import Array, Auto, NanPolicy, choice, finite
from numeric.levels import Alternative, Level
from numeric.parametric.estimates import BLOCK, ParameterEstimate, from_count, from_data, from_estimate
from numeric.parametric.models import Domain, FamilyName, MethodName, ParameterModel, choose_model
from numeric.parametric.notes import bias_notes, count_notes, limit_notes, region_notes
from numeric.pivots.variance_function import Function
from numeric.results import Interval

_ONE_INPUT = "give one of: data; count and size; estimate and size"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ParameterInterval(Interval):
    """An interval for a parameter, as `parameter_interval` returns it. It unpacks as `low, high`.

    Attributes
    ----------
    estimate, low, high : float or ndarray
        The estimate and its limits, less any bias.
    confidence_level : float
        The level that was asked for.
    alternative : str
        "two-sided", "less" or "greater". The open side of a one-sided interval is the end of the range.
    notes : tuple of str
        Sentences on where the interval should not be trusted.
    family : str
        The family's name, or "own" for a function `sigma`.
    method : str
        The one that was used.
    size : float or None
        The number of observations or the exposure; None if it was an array.
    shape : float or None
        The gamma family's.
    split : int or None
        The size of a split sample's first part.
    bias : float, ndarray or None
        What was taken off the estimate and the limits.

    Examples
    --------
    >>> result = parameter_interval(family="poisson", count=100, size=50)
    >>> result.family, result.method
    ('poisson', 'score')
    """

    _subject: ClassVar[str] = "a parameter"

    family: str
    method: MethodName
    size: float | None = None
    shape: float | None = None
    split: int | None = None
    bias: Array | None = None


def parameter_interval(
    data: ArrayLike | None = None,
    family: FamilyName | None = None,
    *,
    count: ArrayLike | None = None,
    estimate: ArrayLike | None = None,
    size: ArrayLike | None = None,
    shape: float | None = None,
    sigma: Function | None = None,
    third_moment: Function | None = None,
    domain: Domain | None = None,
    method: Auto | MethodName = "auto",
    split: bool | int = False,
    bias: ArrayLike | Function | None = None,
    confidence_level: float = 0.95,
    alternative: Alternative = "two-sided",
    nan_policy: NanPolicy = "raise",
    axis: int | None = None,
) -> ParameterInterval:
    r"""A confidence interval for a parameter on which its own estimate's variance depends.

    Give `data`; or `count` and `size`; or `estimate` and `size`. And give either `family` or `sigma`.

    Parameters
    ----------
    data : array_like, optional
        Independent observations.
    family : {"poisson", "binomial", "gamma"}, optional
        The parameter theta is the Poisson mean, the chance of a 1, or the gamma scale.
    count : array_like, optional
        The number of events or of successes.
    estimate : array_like, optional
        An estimate t of theta, with the standard deviation sigma(theta)/sqrt(size).
    size : array_like, optional
        The number n of observations or trials, or a Poisson exposure.
    shape : float, optional
        The gamma family's known shape.
    sigma : callable, optional
        A smooth function of theta, for an estimate outside those families.
    third_moment : callable, optional
        With `sigma`, for "normalized": :math:`n^2` times the third central moment of t, as a function of
        theta. By default it is that of a mean in a natural exponential family.
    domain : (float or None, float or None), optional
        With `sigma`: the range of theta, with None for an open end.
    method : {"auto", "wald", "stabilized", "score", "normalized", "exact"}
        "auto" is "normalized" for the gamma family, and otherwise "score".
    split : bool or int, default False
        Average the means of the first `split` rows and of the rest, which smooths a count's lattice. True
        chooses the size.
    bias : array_like or callable, optional
        Numbers, or a function of t, to take off the estimate and both limits.
    confidence_level : float, default 0.95
        The probability with which the interval is to cover.
    alternative : {"two-sided", "less", "greater"}
        As in scipy.stats: "less" gives an upper limit, and "greater" a lower one.
    nan_policy : {"raise", "omit"}
        Whether a missing value is an error, or its row is left out.
    axis : int, optional
        The observations' axis, in a batch of samples.

    Returns
    -------
    ParameterInterval
        With `estimate`, `low`, `high` and `notes`.

    See Also
    --------
    likelihood_interval : Intervals in a family with several parameters.

    Notes
    -----
    The methods are those of Politis, "Studentization vs. variance stabilization". At a normal quantile z,
    "wald", "stabilized" and "score" hold every :math:`\theta` at which, in that order,

    .. math::

        \frac{|t - \theta|}{\sigma(t)}, \qquad \left| \int_\theta^t \frac{ds}{\sigma(s)} \right|, \qquad
        \frac{|t - \theta|}{\sigma(\theta)}

    is at most :math:`z/\sqrt n`. "normalized" is the score interval on the scale where t has no skewness.
    "exact" inverts a named family's own distribution, and never covers less often than stated. See
    docs/parameters.md.

    Examples
    --------
    >>> low, high = parameter_interval(family="binomial", count=0, size=20)
    >>> print(f"{low:.4f} {high:.4f}")
    0.0000 0.1611
    >>> fisher = parameter_interval(estimate=[0.3, 0.9], size=50, sigma=lambda rho: 1 - rho**2,
    ...                             domain=(-1, 1), method="stabilized")
    >>> fisher.low.round(3), fisher.high.round(3)
    (array([0.032, 0.832]), array([0.528, 0.941]))
    """
    level = Level(confidence_level, alternative)
    model = choose_model(family, shape, sigma, third_moment, domain)
    choice(method, "method", ("auto", *METHODS))
    method = model.default_method if method == "auto" else method
    found = _estimate(model, data, count, estimate, size, split, nan_policy, axis)
    t, n = _read_only(np.asarray(found.value)), found.size

    low, high = METHODS[method](model, method, level, found)
    notes = [*found.notes, *limit_notes(model, method, level, low, high)]
    notes += region_notes(model, method, level, t, n, low, high)
    if sigma is not None and third_moment is None and method == "normalized":
        notes.append(
            "The third moment was taken to be that of a mean in a natural exponential family; for any other "
            "estimate, give third_moment."
        )
    shift = None if bias is None else _bias(bias, t)
    if shift is not None:
        low, high = _sided(model, level, low - shift, high - shift)
        notes += bias_notes(model, t - shift)
        t = np.clip(t - shift, *model.family.domain)
    return ParameterInterval(
        estimate=t,
        low=low,
        high=high,
        confidence_level=level.confidence_level,
        alternative=level.alternative,
        notes=(*notes, *count_notes(model, method, found)),
        family=model.name,
        method=method,
        size=None if n.ndim else n.item(),
        shape=None if shape is None else model.shape,
        split=found.split,
        bias=None if shift is None else shift[()],
    )


def _estimate(
    model: ParameterModel,
    data: ArrayLike | None,
    count: ArrayLike | None,
    estimate: ArrayLike | None,
    size: ArrayLike | None,
    split: bool | int,
    nan_policy: NanPolicy,
    axis: int | None,
) -> ParameterEstimate:
    if sum(given is not None for given in (data, count, estimate)) > 1:
        raise ValueError(_ONE_INPUT)
    if data is not None:
        if size is not None:
            raise ValueError("size goes with count= or estimate=, not with data, whose rows are counted")
        return from_data(model, data, split, nan_policy, axis)
    if split or axis is not None or nan_policy != "raise":
        raise ValueError("split, axis and nan_policy apply only to data; leave them out")
    if count is not None:
        return from_count(model, count, size)
    if estimate is not None:
        return from_estimate(model, estimate, size)
    raise ValueError(_ONE_INPUT)


def _approximate_limits(
    model: ParameterModel, method: str, level: Level, found: ParameterEstimate
) -> tuple[Array, Array]:
    family, z, root_shape = model.family, level.z, math.sqrt(model.shape)
    t, size = np.asarray(found.value), found.size
    if not level.two_sided or t.size <= BLOCK:
        return level.limits(lambda z: family.limit(method, t, z / root_shape / np.sqrt(size)), family.domain)
    low, high = np.empty(t.shape), np.empty(t.shape)
    estimates, sizes = t.reshape(-1), np.broadcast_to(size, t.shape).reshape(-1)
    for start in range(0, t.size, BLOCK):
        block = slice(start, start + BLOCK)
        c = z / root_shape / np.sqrt(sizes[block] if size.ndim else size)
        family.lower(method, estimates[block], c, out=low.reshape(-1)[block])
        family.upper(method, estimates[block], c, out=high.reshape(-1)[block])
    return _read_only(low), _read_only(high)


def _exact_limits(
    model: ParameterModel, method: str, level: Level, found: ParameterEstimate
) -> tuple[Array, Array]:
    if model.exact is None:
        raise ValueError(f"method {method!r} needs a named family, as sigma does not fix a distribution")
    if found.split:
        raise ValueError(
            f"method {method!r} is for the sample's total, and a split estimate is not; leave one out"
        )
    total, size = found.total * model.shape, found.size * model.shape
    with np.errstate(all="ignore"):  # a branch that is not taken may be undefined
        return _sided(model, level, *model.exact(total, size, special.ndtr(-level.z)))


METHODS: dict[MethodName, Callable[[ParameterModel, str, Level, ParameterEstimate], tuple[Array, Array]]] = {
    "wald": _approximate_limits,
    "stabilized": _approximate_limits,
    "score": _approximate_limits,
    "normalized": _approximate_limits,
    "exact": _exact_limits,
}


def _sided(model: ParameterModel, level: Level, low: Array, high: Array) -> tuple[Array, Array]:
    """The limits that the alternative asks for, inside the domain."""
    if level.two_sided:
        return level.limits(lambda z: low if z < 0 else high, model.family.domain)
    return level.limits(lambda z: high if level.alternative == "less" else low, model.family.domain)


def _read_only(values: Array) -> Array:
    """Mark an array that was made here as read-only, which spares the result a copy of it."""
    values.flags.writeable = False
    return values


def _bias(bias: ArrayLike | Function, t: Array) -> Array:
    shift = finite(bias(t) if callable(bias) else bias, "bias").copy()
    try:
        np.broadcast_to(shift, t.shape)
    except ValueError:
        raise ValueError(
            f"bias has shape {shift.shape}, which does not fit the estimate's {t.shape}"
        ) from None
    return shift

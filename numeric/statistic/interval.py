"""The interval for a smooth function of means."""

import math
from dataclasses import dataclass
from types import ModuleType
from typing import ClassVar

import numpy as np

from numeric.editions import edition
from numeric.inputs import Array, Auto, NanPolicy, choice, flag, integer, is_auto, number, observations
from numeric.levels import Alternative, Level
from numeric.limits import MAX_ORDER, MAX_RESAMPLES
from numeric.pivots.bootstrap import Seed
from numeric.results import Interval
from numeric.statistic.definitions import Range, columns_of, definition, quantities_of, range_of
from numeric.statistic.degenerate import is_exact_fit, without_rounding
from numeric.statistic.design import IndependentRows
from numeric.statistic.estimator import FunctionOfMeans
from numeric.statistic.methods import METHODS, FittedStatistic, MethodName
from numeric.statistic.notes import notes_on
from numeric.statistic.stationary import stationary_points

Bounds = tuple[float | None, float | None]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class StatisticInterval(Interval):
    """What `statistic_interval` returns: an `Interval`, its plug-in `standard_error`, and the options used.

    >>> result = statistic_interval([1, 2, 3, 6], "sd")
    >>> result.statistic, result.method, result.order
    ('standard-deviation', 'tempered', 1)
    """

    _subject: ClassVar[str] = "a statistic"
    _columns: ClassVar[tuple[str, ...]] = ("estimate", "low", "high", "standard_error")

    standard_error: Array
    statistic: str
    method: MethodName
    order: int
    symmetric: bool = False
    bounds: Bounds | None = None
    n_resamples: int | None = None


def statistic_interval(
    data: object,
    statistic: str | ModuleType = "mean",
    *,
    method: Auto | MethodName = "auto",
    order: Auto | int = "auto",
    symmetric: bool = False,
    bounds: Bounds | None = None,
    confidence_level: float = 0.95,
    alternative: Alternative = "two-sided",
    n_resamples: int = 9_999,
    nan_policy: NanPolicy = "raise",
    axis: int | None = None,
    rng: Seed = None,
) -> StatisticInterval:
    """A confidence interval for a smooth function of means, from independent observations.

    The estimate is the function at the sample's means, so a variance has the divisor n. With s for its
    plug-in standard error, a limit is estimate + s (z + (a + b z**2)/sqrt(n) + ...), where a and b come from
    the Edgeworth expansion of the studentized statistic (Withers 1983; Hall 1992).

    Parameters
    ----------
    data
        The observations. For several variables, a tuple of paired columns in the alphabetical order of the
        variables; or a dict or data frame that has their names.
    statistic
        "mean", "variance", "standard-deviation", "skewness", "kurtosis" (the excess),
        "coefficient-of-variation", "geometric-mean" or "harmonic-mean"; for (X, Y), "ratio" (of X's mean to
        Y's), "covariance", "correlation", "slope" or "intercept" (of Y on X). Or a formula, such as
        "E(X^2)/E(X)", whose first use imports sympy. Or a generated module.
    method
        "tempered" is Hall's increasing cubic with the jackknife's variance, Student's quantile and a bounded
        stretch. "projected" is the same, except where the first derivative may vanish, as for a square near
        0: there it is the statistic's range over a confidence ellipsoid for the means. "monotone" is the
        plain cubic, and "wald" the polynomial. "percentile" and "bootstrap-t" resample. "auto" is "wald"
        where `order` or `symmetric` needs it, "projected" where a sample needs it, and else "tempered".
    order, symmetric
        With "wald", the highest power of n**(-1/2) that is kept, from 0 to 2, and whether the correction
        comes from the expansion of abs(T).
    bounds
        What is known of the parameter's range beyond its formula, such as (0, None) for a mean of lengths.
    confidence_level, alternative, n_resamples, nan_policy, axis, rng
        As in scipy.stats. `axis` is the observations' axis in each column of a batch of samples.

    Examples
    --------
    >>> data = np.random.default_rng(0).exponential(size=200)
    >>> low, high = statistic_interval(data, "variance")
    >>> print(round(low, 2), round(high, 2))
    0.79 1.62
    """
    name, table = definition(statistic)
    level = Level(confidence_level, alternative)
    symmetric = flag(symmetric, "symmetric")
    chosen, order = _resolved(method, order, symmetric, level)
    n_resamples = integer(n_resamples, "n_resamples", 2, MAX_RESAMPLES)
    columns, notes = observations(columns_of(data, table["variables"]), nan_policy=nan_policy, axis=axis)

    with np.errstate(all="ignore"):  # what is undefined is found and named below
        columns, rounding_notes = without_rounding(columns)
        estimator = FunctionOfMeans(table, quantities_of(table, columns))
        _check_defined(name, estimator)
        domain = _within(range_of(table, columns), bounds, estimator.estimate)
        estimate = np.clip(estimator.estimate, *domain)  # which rounding can cross
        design = IndependentRows(estimator)
        stationary = stationary_points(estimator, design)
        if stationary and is_auto(method) and chosen == "tempered" and edition() > 1:
            chosen = "projected"
        fit = FittedStatistic(
            estimator, design, estimate, domain, stationary, order, symmetric, n_resamples, rng
        )
        low, high, doubts = _limits(fit, chosen, level)

    return StatisticInterval(
        estimate=estimate,
        low=low,
        high=high,
        standard_error=np.where(design.varies, design.standard_error, 0),
        statistic=name,
        method=chosen,
        order=order,
        symmetric=symmetric,
        bounds=None if bounds is None else (bounds[0], bounds[1]),
        n_resamples=n_resamples if METHODS[chosen].resamples else None,
        confidence_level=level.confidence_level,
        alternative=level.alternative,
        notes=(*table.get("notes", ()), *notes, *rounding_notes, *doubts),
    )


def _limits(fit: FittedStatistic, method: MethodName, level: Level) -> tuple[Array, Array, list[str]]:
    """The method's limits, and their notes. With no standard error, they are one value or the whole range."""
    low, high = level.limits(METHODS[method].limit(fit), fit.domain)
    is_projected = fit.is_stationary & (method == "projected")
    is_exact = is_exact_fit(fit.estimator, ~fit.design.varies & ~fit.is_stationary)
    if np.count_nonzero(is_flat := ~fit.design.varies & ~is_projected):
        exact_low, exact_high = level.limits(lambda z: fit.estimate, fit.domain)
        low = np.where(is_flat, np.where(is_exact, exact_low, fit.domain[0]), low)
        high = np.where(is_flat, np.where(is_exact, exact_high, fit.domain[1]), high)
    return low, high, [*notes_on(fit, is_projected, is_exact), *fit.notes]


def _resolved(
    method: Auto | MethodName, order: Auto | int, symmetric: bool, level: Level
) -> tuple[MethodName, int]:
    choice(method, "method", ("auto", *METHODS))
    named = None if is_auto(order) else integer(order, "order", 0, MAX_ORDER)
    if method == "auto":
        method = "wald" if symmetric or named in (0, 2) else "tempered"
    if symmetric and not (method == "wald" and level.two_sided):
        raise ValueError("symmetric=True needs method='wald' and a two-sided interval")
    orders = METHODS[method].orders
    if named is None:
        return method, MAX_ORDER if symmetric else orders[0]
    if named not in orders:
        raise ValueError(f"method {method!r} has only order {orders[0]}; for order {named}, use 'wald'")
    return method, named


def _check_defined(name: str, estimator: FunctionOfMeans) -> None:
    if not estimator.is_defined.all():
        bad = ~estimator.is_defined
        where = f"{bad.sum():,} of these {bad.size:,} samples" if bad.ndim else "these data"
        raise ValueError(
            f"the statistic {name} is undefined, or has no derivative, for {where}: a column is constant (or "
            "differs only by rounding), a denominator is zero, a mean is outside a function's domain, or a "
            "value overflows"
        )


def _within(domain: Range, bounds: Bounds | None, estimate: Array) -> Range:
    """The part of the statistic's own range that the user's bounds leave."""
    if bounds is None:
        return domain
    if not isinstance(bounds, tuple | list | np.ndarray) or len(bounds) != 2:
        raise TypeError(f"bounds must be a pair such as (0, None), not {bounds!r:.60}")
    low, high = (
        open_end if end is None else number(end, "a bound")
        for end, open_end in zip(bounds, (-math.inf, math.inf), strict=True)
    )
    if not low < high:
        raise ValueError(f"bounds must be in increasing order, but are ({low:g}, {high:g})")
    if (outside := (estimate < low) | (estimate > high)).any():
        raise ValueError(
            f"the estimate {np.asarray(estimate)[outside][0]:g} is outside the bounds ({low:g}, {high:g})"
        )
    return np.maximum(domain[0], low), np.minimum(domain[1], high)

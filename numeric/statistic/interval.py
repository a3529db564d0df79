"""The interval for a smooth function of means."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import ModuleType

import numpy as np

from numeric.inputs import Auto, NanPolicy, flag, is_auto, omission_note
from numeric.levels import Alternative, Level
from numeric.pivots.bootstrap import Seed
from numeric.statistic.contrast import ContrastName
from numeric.statistic.data import RowArguments, datasets_of
from numeric.statistic.definitions import definition
from numeric.statistic.equations import checked_solve, checked_start
from numeric.statistic.fit import MethodName
from numeric.statistic.fitting import fitted
from numeric.statistic.jackknife import Jackknife
from numeric.statistic.layout import checked_samples, layout_of
from numeric.statistic.methods import METHODS
from numeric.statistic.notes import sentences
from numeric.statistic.options import resolved
from numeric.statistic.result import Bounds, StatisticInterval


def statistic_interval(
    data: object,
    statistic: str | ModuleType = "mean",
    *,
    solve: Mapping[str, str] | None = None,
    start: Mapping[str, float] | None = None,
    paired: Auto | bool = "auto",
    samples: Sequence[str | Sequence[str]] | None = None,
    groups: object = None,
    contrast: ContrastName | None = None,
    clusters: object = None,
    weights: object = None,
    method: Auto | MethodName = "auto",
    order: Auto | int = "auto",
    jackknife: Auto | Jackknife = "auto",
    symmetric: bool = False,
    bounds: Bounds | None = None,
    confidence_level: float = 0.95,
    alternative: Alternative = "two-sided",
    n_resamples: int = 9_999,
    nan_policy: NanPolicy = "raise",
    axis: int | None = None,
    rng: Seed = None,
) -> StatisticInterval:
    r"""A confidence interval for a smooth function of means, or of the roots of estimating equations.

    The estimate is the function at the sample's means, so a variance has the divisor n. The data may be one
    sample or several, with clusters and weights.

    Parameters
    ----------
    data : array_like, tuple, dict or data frame
        The observations. For several variables, a tuple of paired columns in the alphabetical order of the
        variables; or a dict or data frame that has their names.
    statistic : str or module, default "mean"
        "mean", "variance", "standard-deviation", "skewness", "kurtosis" (the excess),
        "coefficient-of-variation", "geometric-mean" or "harmonic-mean"; for (X, Y), "ratio" (of X's mean to
        Y's), "covariance", "correlation", "slope" or "intercept" (of Y on X). Or a formula, such as
        `"E(X^2)/E(X)"`, whose first use imports sympy. Or a generated module.
    solve : dict, optional
        An estimating equation for each unknown that the formula holds, as `{"m": "E(tanh(X - m))"}`.
    start : dict, optional
        A value for each unknown, of `solve` or of a module. It is needed only to choose among several roots.
    paired : bool or "auto"
        With False, each variable is an independent sample, of any size.
    samples : sequence, optional
        The variables that are observed together in each independent sample, as `[("X", "Y"), ("U", "V")]`.
    groups : array_like or str, optional
        A label for each row, or the name of such a column. Without `contrast`, the sorted groups are a
        formula's samples.
    contrast : {"difference", "ratio"}, optional
        Compare the statistic between two groups: the first to the second, in sorted order. Without `groups`,
        it is between two independent samples, as `(x, y)` with `paired=False`.
    clusters : array_like or str, optional
        A label for each row, or the name of such a column. Rows with the same label may be dependent, even
        across groups. For samples that are given apart, give a tuple.
    weights : array_like or str, optional
        Sampling weights, given as `clusters` is. Only their ratios matter, and zero leaves a row out.
    method : {"auto", "tempered", "projected", "monotone", "wald", "percentile", "bootstrap-t"}
        "tempered" is Hall's increasing cubic with the jackknife's variance, Student's quantile and a bounded
        stretch. "projected" is the same, except where the first derivative may vanish, as for a square near
        0: there it is the statistic's range over a confidence ellipsoid for the means. "monotone" is the
        plain cubic, and "wald" the polynomial. "percentile" and "bootstrap-t" resample. "auto" is "wald"
        where `order` or `symmetric` needs it, "projected" where a sample needs it, and else "tempered".
    order : int or "auto"
        With "wald", the highest power of :math:`n^{-1/2}` that is kept, from 0 to 2.
    jackknife : {"auto", "exact", "series"}
        With "tempered" or "projected": whether each row or cluster is left out by an exact recomputation,
        or by a Taylor series. "auto" is "exact", unless `method` is named.
    symmetric : bool, default False
        With "wald", take the correction from the expansion of the studentized statistic's absolute value.
    bounds : (float or None, float or None), optional
        What is known of the parameter's range beyond its formula, such as `(0, None)` for a mean of lengths.
    confidence_level : float, default 0.95
        The probability with which the interval is to cover.
    alternative : {"two-sided", "less", "greater"}
        As in scipy.stats: "less" gives an upper limit, and "greater" a lower one.
    n_resamples : int, default 9999
        The number of resamples, for a bootstrap.
    nan_policy : {"raise", "omit"}
        Whether a missing value is an error, or its row is left out.
    axis : int, optional
        The observations' axis in each column, for a batch of samples.
    rng : int or numpy.random.Generator, optional
        The source of the resamples.

    Returns
    -------
    StatisticInterval
        With `estimate`, `low`, `high`, `standard_error` and `notes`, and the method `plot`.

    See Also
    --------
    likelihood_interval : Intervals in a parametric family.
    coverage : Measure how often an interval covers.

    Notes
    -----
    With s for the plug-in standard error of the estimate :math:`\hat\theta`, the limit at a normal quantile
    z is

    .. math:: \hat\theta + s \left(z + \frac{a + b z^2}{\sqrt n} + \cdots\right),

    where a and b come from the Edgeworth expansion of the studentized statistic (Withers 1983; Hall 1992).
    For a mean of data with the skewness :math:`\lambda_3`, they are :math:`\lambda_3/6` and
    :math:`\lambda_3/3`. See docs/statistics.md, and docs/equations.md for roots.

    Examples
    --------
    >>> data = np.random.default_rng(0).exponential(size=200)
    >>> low, high = statistic_interval(data, "variance")
    >>> print(round(low, 2), round(high, 2))
    0.79 1.62
    """
    listed, stated = checked_samples(samples), None if is_auto(paired) else flag(paired, "paired")
    apart = contrast is None and (stated is False or groups is not None)
    name, table = definition(statistic, listed, apart=apart, solve=checked_solve(solve))
    options = resolved(
        method, order, jackknife, symmetric, Level(confidence_level, alternative), n_resamples, rng
    )
    layout = layout_of(table, stated, listed, contrast, is_long=groups is not None)
    if start is not None:
        layout = replace(layout, start=checked_start(start, table))
    datasets, notes = datasets_of(data, layout, RowArguments(groups, clusters, weights), nan_policy, axis)
    with np.errstate(all="ignore"):  # what is undefined is found and named
        outcome = fitted(name, layout, datasets, options, bounds)

    missing = [omission_note(outcome.missing)] if outcome.missing else []
    return StatisticInterval(
        estimate=outcome.estimate,
        low=outcome.low,
        high=outcome.high,
        standard_error=outcome.standard_error,
        statistic=name,
        method="projected" if outcome.is_projected else options.method,
        order=options.order,
        jackknife="exact" if options.jackknife == "exact" and not outcome.is_series_exact else None,
        symmetric=options.symmetric,
        bounds=None if bounds is None else (bounds[0], bounds[1]),
        n_resamples=options.n_resamples if METHODS[options.method].resamples else None,
        solve=solve and dict(solve),
        start=layout.start,
        paired=False if stated is False else None,
        samples=listed,
        contrast=layout.contrast,
        confidence_level=options.level.confidence_level,
        alternative=options.level.alternative,
        notes=(
            *table.get("notes", ()),
            *missing,
            *dict.fromkeys([*notes, *outcome.notes]),
            *sentences(outcome.findings),
        ),
        _sampled=outcome.sampled,
    )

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
    """A confidence interval for a smooth function of means, in one sample or several.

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
    solve, start
        An estimating equation for each unknown that the formula holds, as {"m": "E(tanh(X - m))"}. No `start`
        is needed; a value for each unknown chooses among several roots, here or in a module's equations.
    paired, samples
        With ``paired=False``, each variable is an independent sample, of any size. `samples` lists the
        variables that are observed together, as [("X", "Y"), ("U", "V")].
    groups, contrast
        A label for each row, and the "difference" or "ratio" of the statistic between the two groups: the
        first to the second, in sorted order. Without `contrast`, the sorted groups are a formula's samples.
        Without `groups`, a contrast is between two independent samples, as (x, y) with ``paired=False``.
    clusters
        A label for each row. Rows with the same label may be dependent, even across groups.
    weights
        Sampling weights: only their ratios matter, and zero leaves a row out. This, `groups` and `clusters`
        may name a column of a dict or data frame. For samples that are given apart, give a tuple.
    method
        "tempered" is Hall's increasing cubic with the jackknife's variance, Student's quantile and a bounded
        stretch. "projected" is the same, except where the first derivative may vanish, as for a square near
        0: there it is the statistic's range over a confidence ellipsoid for the means. "monotone" is the
        plain cubic, and "wald" the polynomial. "percentile" and "bootstrap-t" resample. "auto" is "wald"
        where `order` or `symmetric` needs it, "projected" where a sample needs it, and else "tempered".
    order, symmetric
        With "wald", the highest power of n**(-1/2) that is kept, from 0 to 2, and whether the correction
        comes from the expansion of abs(T).
    jackknife
        With "tempered" or "projected": whether each row or cluster is left out by an "exact" recomputation,
        or by a Taylor "series". "auto" is "exact", unless `method` is named.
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

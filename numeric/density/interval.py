"""`density_interval`: check, choose a bandwidth, estimate, and turn the estimate into limits."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from numeric.density.data import check_bandwidth, checked_sample, grid, within_reach
from numeric.density.moments import Moments
from numeric.density.multivariate.data import as_table
from numeric.density.multivariate.interval import joint_interval
from numeric.density.notes import notes_on_data, notes_on_fit, notes_on_weights
from numeric.density.options import BOOTSTRAP_METHODS, Options, resolve_options
from numeric.density.resampling import resampled_limit
from numeric.density.result import DensityInterval
from numeric.density.sample import Sample
from numeric.inputs import Array, points
from numeric.levels import Level
from numeric.limits import MAX_RESAMPLED_VALUES, check_limit

_LONGEST_RUG = 1_000


def density_interval(
    data: ArrayLike,
    x: ArrayLike | None = None,
    *,
    estimator: Any = "auto",
    kernel: str = "auto",
    kernel_order: int | str = "auto",
    bandwidth: ArrayLike | str = "auto",
    method: str = "auto",
    variance: str = "auto",
    order: int | str = "auto",
    symmetric: bool = False,
    bias: str = "auto",
    bounds: tuple[float | None, float | None] | None = None,
    weights: ArrayLike | None = None,
    simultaneous: bool = False,
    confidence_level: float = 0.95,
    alternative: str = "two-sided",
    n_resamples: int = 1_000,
    evaluation: str = "auto",
    nan_policy: str = "raise",
    axis: int | None = None,
    rng: Any = None,
) -> DensityInterval:
    """Confidence intervals for a probability density at the points `x`, or on a grid of 512 points.

    With nothing named this is the default of docs/densities.md, chosen for how it covers the density itself.

    Parameters
    ----------
    data, x
        One column and its points. For a joint density, a table with a row for each observation (or a tuple
        of columns) and a row for each point; `bandwidth` may then be a matrix H, in K(H^-1 u)/det H.
    estimator
        "kernel" or "tau-weighted"; of small bias, "multiplicative", "additive", "fourth-order", "two-stage",
        "jones-linton-nielsen", "jones-foster", "hossjer-ruppert", "variable-bandwidth" or "parametric-start".
        Or a `TwoStage`, a `ParametricStart`, or a generated estimator's module. See docs/estimators.md.
    kernel, kernel_order
        "gaussian" (whose bandwidth is its standard deviation), "epanechnikov", "biweight", "triweight",
        "triangular" or "uniform" (whose bandwidth is their half-width); of order 2, 4, 6 or 8, and the
        Gaussian also 10 or 12.
    bandwidth
        A number, one for each point, or a rule: "adaptive", "plug-in", "normal-scale", "cross-validation",
        "flat-top", "coverage", or the estimator's own "rule-of-thumb".
    method
        "wald", "stabilized", "score", "normalized", "chi2", "monotone"; or by resampling, "percentile",
        "bootstrap-t" or "bootstrap-score".
    variance
        "asymptotic", B02 f/(nh); "two-term", that less f**2/n; "empirical"; "anchored", the two-term
        one moved to equal the empirical at the estimate; "smoothed", the smoothed bootstrap's; or for
        the two-stage estimator "fixed-pilot", which leaves out the pilot's noise.
    order, symmetric
        Withers and Nadarajah's corrections, to this power of (nh)**(-1/2), for "wald" and "stabilized".
        With `symmetric` they come from the expansion of the pivot's absolute value.
    bias
        "ignore", "undersmooth" or "flat-top".
    bounds
        The ends of the support, with None for an open end. The density is 0 outside, with no boundary bias.
    weights
        Sampling weights: only their ratios matter. For counts of identical observations, repeat the values.
    simultaneous
        Make the limits hold at all the points at once.
    evaluation
        "direct" sums or "binned" ones; "auto" bins more than 2,000 observations.
    confidence_level, alternative, n_resamples, nan_policy, axis, rng
        As in scipy.stats. With `axis`, the results have the batch's shape followed by that of `x`.

    Examples
    --------
    >>> data = np.random.default_rng(0).normal(size=500)
    >>> result = density_interval(data, [0.0, 1.0], bandwidth=0.3, method="wald", order=2, symmetric=True)
    >>> result.low.round(3), result.high.round(3)
    (array([0.325, 0.21 ]), array([0.406, 0.285]))
    """
    level = Level(confidence_level, alternative)
    table = as_table(data) if axis is None else None
    if table is not None and table.ndim == 2:
        return joint_interval(
            table,
            x,
            level,
            estimator=estimator,
            bandwidth=bandwidth,
            method=method,
            variance=variance,
            weights=weights,
            evaluation=evaluation,
            nan_policy=nan_policy,
            kernel=kernel,
            kernel_order=kernel_order,
            order=order,
            symmetric=symmetric,
            bias=bias,
            bounds=bounds,
            simultaneous=simultaneous,
        )
    sample, batch, notes = checked_sample(
        data if table is None else table,
        weights,
        bounds,
        nan_policy=nan_policy,
        axis=axis,
        evaluation=evaluation,
    )
    options = resolve_options(
        estimator=estimator,
        kernel=kernel,
        kernel_order=kernel_order,
        bandwidth=bandwidth,
        bias=bias,
        method=method,
        variance=variance,
        order=order,
        symmetric=symmetric,
        simultaneous=simultaneous,
        n_resamples=n_resamples,
        level=level,
        bounded=sample.bounds is not None,
    )
    asked = _default_grid(sample, options, bandwidth) if x is None else points(x, "x")
    at, inside = within_reach(sample, asked.ravel())
    if options.method in BOOTSTRAP_METHODS:
        check_limit(options.n_resamples * at.size, MAX_RESAMPLED_VALUES, "resamples times points")

    h = options.rule(sample, options.estimator, at)
    check_bandwidth(h, sample)
    fit = options.estimator.fit(sample, at, h)
    construction = options.construction(Moments.of(fit, sample, at, h))
    limit = resampled_limit(sample, at, h, options, rng) if options.resampled else construction.limit
    ends = level.limits(lambda z: limit(z) - fit.shift, (0, np.inf))

    notes += (
        *notes_on_fit(construction.moments, options, inside, own_grid=x is None),
        *fit.notes,
        *sorted(construction.notes),
        *notes_on_weights(sample),
        *(() if batch else notes_on_data(sample, asked if x is None else None)),
    )
    columns = np.maximum(fit.estimate - fit.shift, 0), np.minimum(*ends), np.maximum(*ends)
    estimate, low, high = (np.where(inside, column, 0).reshape(batch + asked.shape) for column in columns)
    return DensityInterval(
        x=asked,
        estimate=estimate,
        low=low,
        high=high,
        notes=notes,
        confidence_level=level.confidence_level,
        alternative=level.alternative,
        estimator=options.estimator.name,
        kernel=options.estimator.kernel_name,
        kernel_order=options.estimator.kernel_order,
        bandwidth=_reported(h, batch, asked.shape, fixed=options.rule_name is None),
        bandwidth_rule=options.rule_name,
        method=options.method,
        variance=options.variance,
        order=options.order,
        symmetric=options.symmetric,
        bias=options.bias,
        bounds=sample.bounds,
        simultaneous=options.simultaneous,
        n_resamples=options.n_resamples if options.resampled else None,
        evaluation="binned" if sample.binned else "direct",
        _rug=sample.values[0, :: 1 + sample.values.shape[1] // _LONGEST_RUG].copy(),
    )


def _default_grid(sample: Sample, options: Options, bandwidth: Any) -> Array:
    if options.rule_name:
        return grid(sample, None)
    if np.size(bandwidth) > 1:
        raise ValueError("a bandwidth for each point needs the points; give x, or one bandwidth")
    return grid(sample, float(np.max(options.rule(sample, options.estimator, np.zeros(1)))))


def _reported(h: Array, batch: tuple[int, ...], shape: tuple[int, ...], *, fixed: bool) -> Array | float:
    reported = h[0] if fixed and h.ndim == 1 else h.reshape(batch + (shape if h.ndim == 2 else ()))
    return float(reported) if reported.ndim == 0 else reported.copy()

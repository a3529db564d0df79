"""`density_interval`: validate the data, resolve the options, estimate a curve, and report it."""

from types import ModuleType

import numpy as np
from numpy.typing import ArrayLike

from numeric.density.bandwidths.table import RuleName
from numeric.density.curve import estimate_curve
from numeric.density.data import Evaluation, checked_bounds, checked_sample, grid
from numeric.density.estimators.base import Estimator, VarianceName
from numeric.density.estimators.table import EstimatorName
from numeric.density.kernels import KernelName
from numeric.density.methods import MethodName
from numeric.density.multivariate.data import JointSample, as_table
from numeric.density.multivariate.interval import joint_interval
from numeric.density.notes import notes_on_data, notes_on_weights
from numeric.density.options import BiasName, DensityOptions, ScaleName
from numeric.density.request import DensityRequest, resolve_options
from numeric.density.result import DensityInterval
from numeric.density.sample import SortedSample
from numeric.density.scales.curve import curve_on_fitted_scale
from numeric.inputs import Array, Auto, NanPolicy, Numbers, as_floats, points
from numeric.levels import Alternative, Level
from numeric.pivots.bootstrap import Seed

_LONGEST_RUG = 1_000


def density_interval(
    data: ArrayLike,
    x: ArrayLike | None = None,
    *,
    estimator: EstimatorName | Auto | Estimator | ModuleType = "auto",
    kernel: KernelName | Auto = "auto",
    kernel_order: int | Auto = "auto",
    bandwidth: RuleName | Auto | Numbers = "auto",
    method: MethodName | Auto = "auto",
    variance: VarianceName | Auto = "auto",
    order: int | Auto = "auto",
    symmetric: bool = False,
    bias: BiasName | Auto = "auto",
    scale: ScaleName | Auto = "auto",
    bounds: tuple[float | None, float | None] | None = None,
    weights: ArrayLike | None = None,
    simultaneous: bool = False,
    confidence_level: float = 0.95,
    alternative: Alternative = "two-sided",
    n_resamples: int = 1_000,
    evaluation: Evaluation = "auto",
    nan_policy: NanPolicy = "raise",
    axis: int | None = None,
    rng: Seed = None,
) -> DensityInterval:
    r"""Confidence intervals, or a band, for a probability density.

    With nothing named this is the default of docs/densities.md, chosen for how it covers the density itself.
    An option left at "auto" is chosen to suit those that were named, and the result records the choice.

    Parameters
    ----------
    data : array_like
        One column. For a joint density, a table with a row for each observation, or a tuple of columns.
    x : array_like, optional
        The points; by default a grid of 512. For a joint density, a row for each point.
    estimator : str, TwoStage, ParametricStart or module
        "kernel" or "tau-weighted"; of small bias, "multiplicative", "additive", "fourth-order", "two-stage",
        "jones-linton-nielsen", "jones-foster", "hossjer-ruppert", "variable-bandwidth" or "parametric-start".
        Or a generated estimator's module.
    kernel : str
        "gaussian", whose bandwidth is its standard deviation; or "epanechnikov", "biweight", "triweight",
        "triangular" or "uniform", whose bandwidth is their half-width.
    kernel_order : int or "auto"
        2, 4, 6 or 8; for the Gaussian kernel also 10 or 12.
    bandwidth : float, array_like or str
        A number, one for each point, or a rule: "smooth-adaptive", "adaptive", "plug-in", "normal-scale",
        "cross-validation", "flat-top", "coverage", or the estimator's own "rule-of-thumb". For a joint
        density it may be a matrix H, for the kernel :math:`K(H^{-1} u)/\det H`.
    method : str
        "wald", "stabilized", "score", "normalized", "chi2", "monotone"; or by resampling, "percentile",
        "bootstrap-t" or "bootstrap-score".
    variance : str
        "asymptotic" or "two-term", the first one or two terms of V below; "empirical"; "anchored", the
        two-term one moved to equal the empirical at the estimate; "smoothed", the smoothed bootstrap's; or
        for the two-stage estimator "fixed-pilot", which leaves out the pilot's noise.
    order : int or "auto"
        For "wald" and "stabilized": Withers and Nadarajah's corrections, to this power of
        :math:`(nh)^{-1/2}`, from 0 to 2.
    symmetric : bool, default False
        Take those corrections from the expansion of the pivot's absolute value.
    bias : {"auto", "ignore", "undersmooth", "flat-top"}
        "undersmooth" divides the bandwidth by 5, and "flat-top" subtracts an estimate of the bias.
    scale : {"auto", "fitted", "identity"}
        "fitted" estimates on a scale chosen to make the data about normal, and maps the result back, which
        suits edges and long tails. Once the smoothing is named, "auto" is "identity".
    bounds : (float or None, float or None), optional
        The ends of the support, with None for an open end. The density is 0 outside, with no boundary bias.
    weights : array_like, optional
        Sampling weights: only their ratios matter. For counts of identical observations, repeat the values.
    simultaneous : bool, default False
        Make the limits hold at all the points at once.
    confidence_level : float, default 0.95
        The probability with which the interval is to cover.
    alternative : {"two-sided", "less", "greater"}
        As in scipy.stats: "less" gives an upper limit, and "greater" a lower one.
    n_resamples : int, default 1000
        The number of draws, for a bootstrap or a band.
    evaluation : {"auto", "direct", "binned"}
        How the kernel sums are taken. "auto" bins more than 2,000 observations.
    nan_policy : {"raise", "omit"}
        Whether a missing value is an error, or its row is left out.
    axis : int, optional
        The observations' axis, in a batch of samples. The results have the batch's shape, then that of `x`.
    rng : int or numpy.random.Generator, optional
        The source of the draws.

    Returns
    -------
    DensityInterval
        With `x`, `estimate`, `low`, `high` and `notes`, and the method `plot`.

    See Also
    --------
    flat_top_interval : A density's derivatives, by a kernel of infinite order.
    TwoStage, ParametricStart : Estimators with options of their own.

    Notes
    -----
    For a kernel K and a bandwidth h, the estimate and its variance where the density is f are

    .. math::

        \hat f(x) = \frac{1}{nh} \sum_{i=1}^n K\left(\frac{x - X_i}{h}\right), \qquad
        V(f) = \frac{f}{nh} \int K^2 - \frac{f^2}{n} + \cdots.

    At a normal quantile z, the "wald" interval is :math:`\hat f \pm z V(\hat f)^{1/2}`, and the "score"
    interval holds every f with :math:`(\hat f - f)^2 \le z^2 V(f)` (Politis, "Studentization vs. variance
    stabilization"). docs/papers.md gives the source of each estimator and correction.

    Examples
    --------
    >>> data = np.random.default_rng(0).normal(size=500)
    >>> result = density_interval(data, [0.0, 1.0], bandwidth=0.3, method="wald", order=2, symmetric=True)
    >>> result.low.round(3), result.high.round(3)
    (array([0.325, 0.21 ]), array([0.406, 0.285]))
    """
    level = Level(confidence_level, alternative)
    request = DensityRequest(
        estimator=estimator,
        kernel=kernel,
        kernel_order=kernel_order,
        bandwidth=bandwidth,
        method=method,
        variance=variance,
        order=order,
        symmetric=symmetric,
        bias=bias,
        scale=scale,
        bounds=bounds,
        simultaneous=simultaneous,
        n_resamples=n_resamples,
    )
    table = as_table(data) if axis is None else as_floats(data, "data")
    if axis is None and table.ndim == 2:
        return joint_interval(JointSample.checked(table, weights, nan_policy, evaluation), x, request, level)
    support = checked_bounds(bounds)
    options = resolve_options(request, level, bounded=support is not None)
    fitted = options.scale == "fitted"
    sample, batch, omitted = checked_sample(
        table, weights, support, nan_policy, axis, evaluation, condense=fitted
    )
    asked = _default_grid(sample, options) if x is None else points(x, "x")
    curve = (curve_on_fitted_scale if fitted else estimate_curve)(
        sample, asked.ravel(), options, rng, own_grid=x is None
    )
    on_data = () if batch else notes_on_data(sample, asked if x is None else None, fits_edges=fitted)
    return DensityInterval(
        x=asked,
        estimate=curve.estimate.reshape(batch + asked.shape),
        low=curve.low.reshape(batch + asked.shape),
        high=curve.high.reshape(batch + asked.shape),
        notes=(*omitted, *curve.notes, *notes_on_weights(sample), *on_data),
        bandwidth=_reported(curve.bandwidth, batch, asked.shape, options),
        bounds=sample.bounds,
        evaluation=sample.evaluation,
        _rug=sample.ranked(np.arange(0, sample.count, 1 + sample.count // _LONGEST_RUG)),
        _transformations=curve.scales,
        **options.reported(),
    )


def _default_grid(sample: SortedSample, options: DensityOptions) -> Array:
    if isinstance(options.bandwidth, str):
        return grid(sample)
    if options.bandwidth.size > 1:
        raise ValueError("a bandwidth for each point needs the points; give x, or one bandwidth")
    return grid(sample, float(np.max(options.bandwidths(sample, np.zeros(1)))))


def _reported(
    h: Array, batch: tuple[int, ...], shape: tuple[int, ...], options: DensityOptions
) -> Array | float:
    one_given = h.ndim == 1 and not isinstance(options.bandwidth, str)
    reported = h[0] if one_given else h.reshape(batch + (shape if h.ndim == 2 else ()))
    return float(reported) if reported.ndim == 0 else reported.copy()

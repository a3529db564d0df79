"""`flat_top_interval`: a density or one of its derivatives, by a kernel of infinite order."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from numeric.density.data import Evaluation, check_bandwidth, checked_sample, grid, within_reach
from numeric.density.estimators.base import DensityFit
from numeric.density.flat_top.cutoff import ROUGH, at_ceiling, empirical_cutoff
from numeric.density.flat_top.kernel import density_floor, flat_top_kernel, scaled_derivative
from numeric.density.moments import FEW, KernelMoments
from numeric.density.notes import notes_on_data, notes_on_few, notes_on_weights, notes_on_width
from numeric.density.sample import SortedSample, per_point
from numeric.inputs import Array, Auto, NanPolicy, integer, is_auto, points, positive
from numeric.levels import Alternative, Level
from numeric.limits import MAX_DERIVATIVE
from numeric.results import Interval


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class FlatTopInterval(Interval):
    """Limits for a density's derivative, as `flat_top_interval` returns them. It unpacks as `low, high`.

    Attributes
    ----------
    x : ndarray
        The points.
    estimate, standard_error, low, high : ndarray
        At each point, after any axes of a batch.
    confidence_level : float
        The level that was asked for.
    alternative : str
        "two-sided", "less" or "greater". The open side of a one-sided interval is the end of the range.
    notes : tuple of str
        Sentences on where the interval should not be trusted.
    derivative : int
        Its order; 0 for the density itself.
    cutoff : float or ndarray
        The frequency that was used; if it was chosen for a batch, each sample's.
    evaluation : str
        "direct" or "binned".

    Examples
    --------
    >>> result = flat_top_interval([1.0, 1.5, 2.1, 2.4, 3.0, 4.2], 2.0, derivative=1, cutoff=1.25)
    >>> result.derivative, result.cutoff, list(result.columns())
    (1, 1.25, ['x', 'estimate', 'standard_error', 'low', 'high'])
    """

    _subject: ClassVar[str] = "a density or its derivative"
    _columns: ClassVar[tuple[str, ...]] = ("x", "estimate", "standard_error", "low", "high")

    x: Array
    standard_error: Array
    derivative: int
    cutoff: Array | float
    evaluation: str


def flat_top_interval(
    data: ArrayLike,
    x: ArrayLike | None = None,
    *,
    derivative: int = 0,
    cutoff: float | Auto = "auto",
    threshold: float | Auto = "auto",
    weights: ArrayLike | None = None,
    confidence_level: float = 0.95,
    alternative: Alternative = "two-sided",
    evaluation: Evaluation = "auto",
    nan_policy: NanPolicy = "raise",
    axis: int | None = None,
) -> FlatTopInterval:
    r"""The flat-top estimate of a density or of one of its derivatives, with Wald limits.

    Parameters
    ----------
    data : array_like
        Independent observations.
    x : array_like, optional
        The points; by default a grid of 512.
    derivative : int, default 0
        Its order r, from 0 to 8.
    cutoff : float or "auto"
        The angular frequency M up to which the data's detail is kept in full. "auto" is the one after which
        :math:`|R(s)|` stays under the `threshold` for a stretch of 5 times 1.349/IQR.
    threshold : float or "auto"
        For choosing the cutoff. "auto" is :math:`2 \sqrt{\log_{10}(n)/n}`.
    weights : array_like, optional
        Sampling weights: only their ratios matter.
    confidence_level : float, default 0.95
        The probability with which the interval is to cover.
    alternative : {"two-sided", "less", "greater"}
        As in scipy.stats: "less" gives an upper limit, and "greater" a lower one.
    evaluation : {"auto", "direct", "binned"}
        How the kernel sums are taken. "auto" bins more than 2,000 observations.
    nan_policy : {"raise", "omit"}
        Whether a missing value is an error, or its row is left out.
    axis : int, optional
        The observations' axis, in a batch of samples.

    Returns
    -------
    FlatTopInterval
        With `x`, `estimate`, `standard_error`, `low`, `high` and `notes`.

    See Also
    --------
    density_interval : Intervals for the density itself, with a choice of estimators and methods.

    Notes
    -----
    With :math:`R(s)` for the mean of :math:`e^{-isX}`, the estimate is

    .. math:: \frac{1}{2\pi} \int_{-2M}^{2M} (is)^r e^{isx} \min(1, 2 - |s|/M) R(s) \, ds

    (Politis, "Studentization vs. variance stabilization", Appendix A). Its only bias comes from the density's
    frequencies above M. The standard error is from the sample's own moments. An estimate or limit of the
    density itself that falls below 0 is given as 0. See docs/densities.md.

    Examples
    --------
    >>> data = np.random.default_rng(0).normal(size=5_000)
    >>> slope = flat_top_interval(data, [-1.0, 0.0, 1.0], derivative=1)
    >>> slope.estimate.round(2), slope.standard_error.round(2), round(slope.cutoff, 1)
    (array([ 0.26, -0.03, -0.22]), array([0.01, 0.02, 0.01]), 2.4)
    """
    level = Level(confidence_level, alternative)
    derivative = integer(derivative, "derivative", 0, MAX_DERIVATIVE)
    sample, batch, notes = checked_sample(data, weights, None, nan_policy, axis, evaluation)
    asked = grid(sample) if x is None else points(x, "x")
    at = within_reach(sample, asked.ravel())[0]
    chosen = _cutoff(sample, cutoff, threshold)
    if not (derivative + 1) * np.abs(np.log10(chosen)).max() < 280:
        raise ValueError(
            f"derivative {derivative} is too large or small for a float; change the data's units"
        )

    fit = DensityFit(scaled_derivative(sample, derivative, at, chosen), flat_top_kernel(derivative))
    variance = KernelMoments.of(fit, sample, at, 1 / chosen, "empirical").variance()
    estimate, error = per_point(chosen) ** derivative * np.array([fit.estimate, np.sqrt(variance)])
    domain = (-np.inf if derivative else 0, np.inf)
    low, high = level.limits(lambda z: estimate + z * error, domain)
    shape = batch + asked.shape
    return FlatTopInterval(
        x=asked,
        estimate=np.clip(estimate, *domain).reshape(shape),
        standard_error=error.reshape(shape),
        low=low.reshape(shape),
        high=high.reshape(shape),
        confidence_level=level.confidence_level,
        alternative=level.alternative,
        notes=(*notes, *_notes(sample, at, chosen, automatic=is_auto(cutoff)), *notes_on_width(high - low)),
        derivative=derivative,
        cutoff=chosen.reshape(batch) if batch and is_auto(cutoff) else float(chosen[0]),
        evaluation=sample.evaluation,
    )


def _cutoff(sample: SortedSample, cutoff: float | Auto, threshold: float | Auto) -> Array:
    height = None if is_auto(threshold) else positive(threshold, "threshold")
    if height and height >= 1:
        raise ValueError(
            f"threshold must be below 1, where the characteristic function starts, not {height:g}"
        )
    if is_auto(cutoff):
        return empirical_cutoff(sample, height)
    if height:
        raise ValueError("threshold is for choosing the cutoff; give one or the other")
    given = positive(cutoff, "cutoff")
    check_bandwidth(np.array([1 / given]), sample, "1/cutoff")
    return np.full(sample.rows, given)


def _notes(sample: SortedSample, x: Array, cutoff: Array, *, automatic: bool) -> Iterator[str]:
    yield "Detail at frequencies above the cutoff is not estimated, and the limits do not allow for it."
    few = np.logical_or.reduce(scaled_derivative(sample, 0, x, cutoff) < FEW * density_floor(sample, cutoff))
    yield from notes_on_few(few)
    if automatic and at_ceiling(sample, cutoff):
        yield ROUGH
    yield from notes_on_weights(sample)
    if sample.rows == 1:
        yield from notes_on_data(sample)

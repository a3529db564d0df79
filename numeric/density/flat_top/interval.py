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
    """What `flat_top_interval` returns. `cutoff` is a number, or one for each sample of a batch.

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
    """The flat-top estimate of a density's r-th derivative at `x`, or on a grid, with Wald limits.

    It is the integral of (is)**r exp(isx) clip(2 - abs(s)/M, 0, 1) R(s)/(2 pi), where R(s) is the mean of
    exp(-isX) (Politis, "Studentization vs. variance stabilization", Appendix A). Its only bias comes from the
    density's frequencies above the `cutoff` M. With "auto", M is the frequency after which abs(R) stays under
    the `threshold`, by default 2 sqrt(log10(n)/n), for a stretch of 5 * 1.349/IQR.

    `derivative` is r, from 0 to 8. An estimate or limit of the density itself that falls below 0 is given as
    0. The standard error is from the sample's own moments. The other options are those of `density_interval`.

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

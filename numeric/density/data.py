"""From the user's data, weights, bounds and points to a `SortedSample` and the points to estimate at."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from numeric.density.condensed import SMALLEST_CONDENSED, condensed
from numeric.density.sample import SortedSample
from numeric.inputs import (
    Array,
    Mask,
    as_floats,
    axis_of,
    check_weights,
    choice,
    counted,
    ends_of,
    observations,
)

GRID_POINTS = 512
Evaluation = Literal["auto", "direct", "binned"]
_EVALUATIONS: dict[Evaluation, bool | None] = {"auto": None, "direct": False, "binned": True}
_RANGE = 1e100  # the data's scale must be within this factor of 1
_BANDWIDTH_RANGE = 1e12  # and a bandwidth within this factor of the scale


def checked_sample(
    data: ArrayLike,
    weights: object,
    bounds: tuple[float, float] | None,
    nan_policy: str,
    axis: int | None,
    evaluation: str,
    *,
    condense: bool = False,
) -> tuple[SortedSample, tuple[int, ...], tuple[str, ...]]:
    """The sample, the shape of its batch, and notes on rows left out.

    With `condense`, a very large sample without weights may be replaced by fewer values with masses.

    >>> checked_sample([3, 1, 2], None, None, nan_policy="raise", axis=None, evaluation="auto")[0].values
    array([[1., 2., 3.]])
    """
    columns = {"data": as_floats(data, "data")}
    if weights is not None:
        columns["weights"] = _aligned(as_floats(weights, "weights"), columns["data"], axis)
    arrays, notes = observations(columns, nan_policy=nan_policy, axis=axis)
    batch = arrays[0].shape[:-1]
    values, *rest = (array.reshape(-1, array.shape[-1]) for array in arrays)
    values, masses = _weighted(values, rest[0]) if rest else (values, None)
    binned = _EVALUATIONS[choice(evaluation, "evaluation", _EVALUATIONS)]
    if bounds:
        _check_within(values, *bounds)
    rows, n = values.shape
    condense = condense and rows == 1 and n >= SMALLEST_CONDENSED and masses is None and binned is not False
    if condense and (fewer := condensed(values[0])):
        sample = SortedSample(fewer[0][None], fewer[1][None], np.array([float(n)]), True, None, bounds)
    else:
        sample = SortedSample.of(values, masses, binned=binned, bounds=bounds)
    _check_spread(sample)
    return sample, batch, notes


def _aligned(weights: Array, data: Array, axis: int | None) -> Array:
    """One row of weights serves every sample of a batch."""
    if axis is None or not data.ndim:
        return weights
    if weights.shape == (data.shape[axis_of(data, axis)],):
        return np.moveaxis(np.broadcast_to(weights, np.moveaxis(data, axis, -1).shape), -1, axis)
    return weights


def _weighted(values: Array, weights: Array) -> tuple[Array, Array]:
    check_weights(weights)
    kept = weights > 0
    if not (kept == kept[0]).all():
        raise ValueError(
            "the samples of a batch have zero weights in different places; pass them one at a time"
        )
    if (count := int(kept[0].sum())) < 2:
        raise ValueError(
            f"weights leave {counted(count, 'observation')}; at least 2 must have a positive weight"
        )
    return (values, weights) if kept.all() else (values[:, kept[0]], weights[:, kept[0]])


def checked_bounds(bounds: object) -> tuple[float, float] | None:
    """The ends of the support, or None if it has none.

    >>> checked_bounds((0, None)), checked_bounds((None, None))
    ((0.0, inf), None)
    """
    return None if bounds is None or np.isinf(ends := ends_of(bounds)).all() else ends


def _check_within(values: Array, low: float, high: float) -> None:
    if (outside := (values < low) | (values > high)).any():
        raise ValueError(
            f"data has {counted(int(outside.sum()), 'value')} outside the bounds [{low:.10g}, {high:.10g}] "
            f"(first: {values[outside][0]:.10g}); widen the bounds, or remove those values"
        )


def _check_spread(sample: SortedSample) -> None:
    first, last = sample.values[:, 0], sample.values[:, -1]
    if (constant := first == last).any():
        raise ValueError(f"data is constant (every value is {first[constant][0]:g}), so it has no density")
    too_large = max(-first.min(), last.max()) > 1e300
    if too_large or not (np.abs(np.log(sample.spread.quartile_scale)) < np.log(_RANGE)).all():
        raise ValueError(f"the data's spread is not between {1 / _RANGE:g} and {_RANGE:g}; change its units")


def check_bandwidth(h: Array, sample: SortedSample, name: str = "the bandwidth") -> None:
    """Refuse a bandwidth with which the arithmetic would overflow."""
    if not (np.abs(np.log(h.T) - np.log(sample.spread.quartile_scale)) < np.log(_BANDWIDTH_RANGE)).all():
        power = np.log10(_BANDWIDTH_RANGE)
        raise ValueError(f"{name} is more than 1e{power:.0f} times smaller or larger than the data's spread")


def within_reach(sample: SortedSample, x: Array) -> tuple[Array, Mask]:
    """The points to work at, and which of those asked for are in the support.

    One outside it goes to the bound. One far past any kernel's reach comes nearer, so no ratio overflows.
    """
    low, high = sample.bounds or (-np.inf, np.inf)
    largest, scale = np.abs(sample.values[:, [0, -1]]).max(), sample.spread.quartile_scale.max()
    far = 2 * largest + _BANDWIDTH_RANGE**2 * scale
    return np.clip(x, max(low, -far), min(high, far)), (low <= x) & (x <= high)


def grid(sample: SortedSample, bandwidth: float | None = None, count: int = GRID_POINTS) -> Array:
    """Evenly spaced points over the data without its far outliers, and a little beyond."""
    spread = sample.spread
    margin = 3 * (bandwidth or np.max(spread.scale * sample.size**-0.2) / 2)
    ends = []
    for values, centre, fence in zip(sample.values, spread.centre, spread.fence, strict=True):
        first, last = np.searchsorted(values, [centre - fence, np.nextafter(centre + fence, np.inf)])
        ends += [values[first] - margin, values[last - 1] + margin]
    low, high = sample.bounds or (-np.inf, np.inf)
    return np.linspace(max(min(ends), low), min(max(ends), high), count)

"""The estimate and the sample size, from data, from a count, or as given."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from numeric.inputs import Array, NanPolicy, counted, finite, integer, observations
from numeric.limits import MAX_ROWS
from numeric.parametric.models import ParameterModel

BLOCK = 16_384  # values at a time, so that temporaries stay in the processor's cache

# Overdispersion is noted when it is both this unlikely and large enough to matter.
_DISPERSION_P_VALUE = 1e-3
_DISPERSION_RATIO = 1.2


@dataclass(frozen=True)
class ParameterEstimate:
    """The value is a new array, in the shape of the result; the size broadcasts to it."""

    value: Array
    size: Array
    split: int | None = None
    notes: tuple[str, ...] = ()
    count: Array | None = None

    @property
    def total(self) -> Array:
        """The sum of the observations, over the shape."""
        return self.value * self.size if self.count is None else self.count


def from_data(
    model: ParameterModel, data: ArrayLike, split: bool | int | None, nan_policy: NanPolicy, axis: int | None
) -> ParameterEstimate:
    """The mean over the shape; or with a split, the average of two subsamples' means."""
    (sample,), notes = observations({"data": data}, nan_policy=nan_policy, axis=axis, minimum=1)
    _check_range(sample, "data", *model.family.domain)
    if model.whole:
        _check_whole(sample, "data", f"the {model.name} family is for counts")
    n, m = sample.shape[-1], _first_part(split, sample.shape[-1])
    if m is None:
        mean = _mean(sample)
    else:
        mean = _mean(sample[..., :m]) / 2 + _mean(sample[..., m:]) / 2
        notes += ("The split-sample estimate depends on the order of the rows, which must be random.",)
    value = np.clip(mean / model.shape, *model.family.domain)
    return ParameterEstimate(value, np.asarray(n), m, notes + _dispersion_notes(model, sample, value))


def from_count(model: ParameterModel, count: ArrayLike, size: ArrayLike | None) -> ParameterEstimate:
    """Successes in `size` trials, or events in an exposure of `size`."""
    if not model.whole:
        raise ValueError("count goes only with the poisson and binomial families; give estimate and size")
    counts, sizes = _paired(count, "count", size)
    _check_range(counts, "count", 0, np.inf)
    if counts.dtype.kind == "f":
        _check_whole(counts, "count", "give a rate or a proportion as estimate")
    if sizes.dtype.kind == "f" and model.family.domain[1] < np.inf:
        _check_whole(sizes, "size", "with an effective number of trials, give the proportion as estimate")
    value = counts / sizes
    if value.max() > model.family.domain[1]:
        k, n = (np.broadcast_to(array, value.shape).flat[value.argmax()] for array in (counts, sizes))
        raise ValueError(f"count is {k:.15g} where size is {n:.15g}; successes cannot outnumber the trials")
    return ParameterEstimate(value, sizes, count=counts)


def from_estimate(model: ParameterModel, estimate: ArrayLike, size: ArrayLike | None) -> ParameterEstimate:
    """An estimate with standard deviation sigma(theta)/sqrt(size)."""
    value, sizes = _paired(estimate, "estimate", size)
    _check_range(value, "estimate", *model.family.domain)
    return ParameterEstimate(value + np.zeros(sizes.shape), sizes)


def _paired(values: ArrayLike, name: str, size: ArrayLike | None) -> tuple[Array, Array]:
    if size is None:
        raise ValueError(f"{name} needs size, the number of observations or the exposure")
    array, sizes = _numbers(values, name), _numbers(size, "size")
    if not (array.size and sizes.size):
        raise ValueError(f"{name} and size must not be empty")
    if sizes.min() <= 0:
        raise ValueError(f"size must be positive, but has the value {sizes.min():g}")
    try:
        np.broadcast_shapes(array.shape, sizes.shape)
    except ValueError:
        raise ValueError(f"{name} has shape {array.shape}, which does not fit size's {sizes.shape}") from None
    return array, sizes


def _numbers(values: ArrayLike, name: str) -> Array:
    """Finite numbers. Arrays of integers stay as they are: converting them costs as much as an interval."""
    if type(values) is np.ndarray and values.dtype in (np.int32, np.int64) and values.size <= MAX_ROWS:
        return values
    return finite(values, name)


def _mean(sample: Array) -> Array:
    with np.errstate(over="ignore", invalid="ignore"):
        mean = sample.mean(axis=-1)
    return mean if np.isfinite(mean).all() else (sample / sample.shape[-1]).sum(axis=-1)


def _first_part(split: bool | int | None, n: int) -> int | None:
    """The first subsample's size.

    The halves must differ by more than sqrt(n) for the two lattices to blur each other, and by less than n
    for the variance to stay that of the mean.
    """
    split = bool(split) if isinstance(split, np.bool_) else split
    if split is None or split is False:
        return None
    if n < 3:
        raise ValueError(f"a split needs at least 3 observations, but data has {n}")
    if split is True:
        return min(round(n / 2 - 0.15 * n**0.75), (n - 1) // 2)
    return integer(split, "split", 1, n - 1)


def _check_range(values: Array, name: str, low: float, high: float) -> None:
    if values.min() < low or (high < np.inf and values.max() > high):
        outside = values[(values < low) | (values > high)]
        found = f"{counted(outside.size, 'value')} outside that (first: {outside[0]:g})"
        raise ValueError(f"{name} must lie from {low:g} to {high:g} for this family, but has {found}")


def _check_whole(values: Array, name: str, advice: str) -> None:
    blocks = np.array_split(values.reshape(-1), 1 + values.size // BLOCK)
    if any((block != np.rint(block)).any() for block in blocks):
        broken = values[values != np.rint(values)]
        found = f"{counted(broken.size, 'other value')} (first: {broken[0]:.15g})"
        raise ValueError(f"{name} must be whole numbers, but has {found}; {advice}")


def _dispersion_notes(model: ParameterModel, sample: Array, value: Array) -> tuple[str, ...]:
    """Compare one sample's variance with the model's, by a chi-square with the variance that it has."""
    if model.dispersion is None or sample.ndim > 1 or sample.size < 2 or not 1e-100 < value < 1e100:
        return ()
    variance, kurtosis = model.dispersion(value, model.shape)
    ratio, degrees = sample.var(ddof=1) / variance, 2 * (sample.size - 1) / (2 + kurtosis)
    if ratio < _DISPERSION_RATIO or special.chdtrc(degrees, degrees * ratio) > _DISPERSION_P_VALUE:
        return ()
    return (
        f"The data's variance is {ratio:.3g} times what the {model.name} family allows, so the interval is "
        "too narrow; an interval for the mean that estimates the variance would be safer.",
    )

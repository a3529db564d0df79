"""Unbiased estimates of cumulants."""

import numpy as np
from numpy.typing import ArrayLike

from numeric._generated.cumulants import K_STATISTICS
from numeric.inputs import Array, integer, observations
from numeric.limits import MAX_K_STATISTIC


def k_statistic(data: ArrayLike, index: int, *, axis: int | None = None, nan_policy: str = "raise") -> Array:
    """Fisher's k-statistic: the symmetric unbiased estimate of the cumulant of this index.

    The first is the mean, and the second the variance with the divisor n - 1. Each is a polynomial in the
    sample's central moments, so a large offset costs no accuracy. `axis` holds the observations of a batch.

    >>> print(round(k_statistic([1e9 + 1, 1e9 + 2, 1e9 + 4, 1e9 + 9], 3), 9))
    60.0
    """
    index = integer(index, "index", 1, MAX_K_STATISTIC)
    data = data if index == 1 else _without_offset(data)
    (sample,), _ = observations({"data": data}, nan_policy=nan_policy, axis=axis, minimum=index)

    # Scaling by a power of two is exact, and keeps the powers within the range of floats.
    _, exponent = np.frexp(np.abs(sample).max(axis=-1))
    deviations = np.ldexp(sample, -exponent[..., None])
    if index == 1:
        return np.ldexp(deviations.mean(axis=-1), exponent)
    for _pass in range(2):  # the second removes the rounding error of the first mean
        deviations -= deviations.mean(axis=-1, keepdims=True)

    power, moments = deviations.copy(), []
    for _order in range(2, index + 1):
        power *= deviations
        moments.append(power.mean(axis=-1))
    with np.errstate(over="ignore"):
        estimate = np.ldexp(K_STATISTICS[index](sample.shape[-1], *moments), index * exponent)
    if not np.isfinite(estimate).all():
        raise ValueError(f"k-statistic {index} of these data is too large for a float; use larger units")
    return estimate


def _without_offset(data: ArrayLike) -> ArrayLike:
    """Integers, such as times in nanoseconds, may have more digits than a float keeps."""
    if isinstance(data, list | tuple) and all(type(value) is int for value in data):
        lowest = min(data, default=0)
        return [value - lowest for value in data]
    dtype = getattr(data, "dtype", None)
    if (
        not isinstance(dtype, np.dtype)
        or dtype.kind not in "iu"
        or np.ma.is_masked(data)
        or not np.size(data)
    ):
        return data
    values = np.asarray(data)
    return values.astype(np.uint64) - values.min().astype(np.uint64)

"""Unbiased estimates of cumulants."""

from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from numeric._generated.cumulants import K_STATISTICS
from numeric.inputs import Array, NanPolicy, as_floats, integer, observations
from numeric.limits import MAX_K_STATISTIC

_FIRST_ROUNDED = 2.0**53  # from here on, a float cannot hold every integer


def k_statistic(
    data: ArrayLike, index: int, *, axis: int | None = None, nan_policy: NanPolicy = "raise"
) -> Array:
    r"""Fisher's k-statistic: the symmetric unbiased estimate of a cumulant.

    Parameters
    ----------
    data : array_like
        Independent observations, at least as many as `index`.
    index : int
        Which cumulant: 1 is the mean, and 2 the variance.
    axis : int, optional
        The observations' axis, in a batch of samples.
    nan_policy : {"raise", "omit"}
        Whether a missing value is an error, or its row is left out.

    Returns
    -------
    float or ndarray
        The estimate, for each sample of a batch.

    See Also
    --------
    from_cumulants : A distribution from its cumulants.

    Notes
    -----
    Each is a polynomial in the sample's central moments :math:`m_r`, so a large offset costs no accuracy:

    .. math:: k_2 = \frac{n m_2}{n - 1}, \qquad k_3 = \frac{n^2 m_3}{(n - 1)(n - 2)}, \qquad \ldots

    Examples
    --------
    >>> print(round(k_statistic([1e9 + 1, 1e9 + 2, 1e9 + 4, 1e9 + 9], 3), 9))
    60.0
    """
    index = integer(index, "index", 1, MAX_K_STATISTIC)
    (sample,), _ = observations({"data": data}, nan_policy=nan_policy, axis=axis, minimum=index)
    if index > 1 and np.abs(sample).max() >= _FIRST_ROUNDED:
        sample = _without_offset(data, sample, axis)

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


def _without_offset(data: ArrayLike, sample: Array, axis: int | None) -> Array:
    """Each sample less its least value, if the data are integers with more digits than a float keeps.

    Times in nanoseconds are such. `sample` has the data as validated floats.
    """
    dtype = getattr(data, "dtype", None)
    exact = np.asarray(data, dtype=dtype if isinstance(dtype, np.dtype) else object)
    if exact.size > sample.size:  # missing values were left out
        exact = exact[~np.isnan(as_floats(data, "data"))]
    exact = np.moveaxis(exact, axis or 0, -1).reshape(sample.shape)
    if exact.dtype.kind in "iu":  # unsigned differences do not overflow
        return (exact.astype(np.uint64) - exact.min(axis=-1, keepdims=True).astype(np.uint64)).astype(float)
    if all(isinstance(value, Integral) for value in exact.flat):
        exact = np.frompyfunc(int, 1, 1)(exact)
        return (exact - exact.min(axis=-1, keepdims=True)).astype(float)
    return sample

"""The functions of a density estimator's generated module, into which they are copied."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

ESTIMATOR: Any = {}  # the emitter writes it


def bandwidth(data: ArrayLike) -> float:
    """The bandwidth that would be best if the data were normal."""
    values = _observations(data)
    rate = -1 / (2 * ESTIMATOR["kernel"]["order"] + 1)
    return float(ESTIMATOR["normal_scale"] * values.std(ddof=1) * len(values) ** rate)


def density(data: ArrayLike, x: ArrayLike, h: float | None = None) -> Array:
    """The estimate at x, by direct sums. It is 0 so far from the data that the kernel estimates underflow."""
    values, h = _observations(data), bandwidth(data) if h is None else h
    if not (0 < h < np.inf and np.isfinite(x).all()):
        raise ValueError("the bandwidth must be positive, and it and x must be finite")
    with np.errstate(all="ignore"):
        sums = [
            [shape((point - values) / (scale * h)).mean() / scale for point in np.ravel(x)]
            for shape, _, scale in ESTIMATOR["estimate"]["sums"]
        ]
        result = ESTIMATOR["estimate"]["formula"](len(values), *sums) / h
    return np.where(np.isfinite(result), result, 0).reshape(np.shape(x))[()]


def _observations(data: ArrayLike) -> Array:
    values = np.ma.filled(np.ma.asarray(data, dtype=np.float64), np.nan)
    if values.ndim != 1 or len(values) < 2 or not np.isfinite(values).all():
        raise ValueError("the data must be one column of at least 2 finite numbers")
    return values

"""The normal scale rule of a generated module, into which it is copied."""

import numpy as np
from numpy.typing import ArrayLike

BANDWIDTH_CONSTANT = BANDWIDTH_EXPONENT = 0.0  # the emitter writes them


def bandwidth(data: ArrayLike) -> float:
    """The bandwidth that would be best if the data were normal."""
    values = np.ma.filled(np.ma.asarray(data, dtype=np.float64), np.nan)
    if values.ndim != 1 or not np.isfinite(values).all() or len(np.unique(values)) < 2:
        raise ValueError("the data must be one column of finite numbers, of which at least 2 differ")
    return float(BANDWIDTH_CONSTANT * values.std(ddof=1) * len(values) ** BANDWIDTH_EXPONENT)

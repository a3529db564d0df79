"""The rule of thumb of a regression's generated module, into which it is copied."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

BANDWIDTH_CONSTANT = BANDWIDTH_EXPONENT = 0.0  # the emitter writes these three
PILOT: Any = {}


def bandwidth(x: ArrayLike, y: ArrayLike) -> float:
    """A rule of thumb: the best bandwidth for the weight f, if m were a polynomial and sigma constant.

    The polynomial is fitted by least squares, with two degrees more than the bias needs derivatives. Where
    the bias depends on f, that is taken as normal.
    """
    x, y = (np.ma.filled(np.ma.asarray(values, dtype=np.float64), np.nan) for values in (x, y))
    degree = PILOT["derivatives"] + 2
    if x.ndim != 1 or x.shape != y.shape or not np.isfinite([x, y]).all():
        raise ValueError("x and y must be columns of finite numbers, of one length")
    if len(np.unique(x)) < degree + 2:
        raise ValueError(f"the rule fits a polynomial of degree {degree}; it needs {degree + 2} distinct x")
    scale = x.std(ddof=1)
    z, y = (x - x.mean()) / scale, y - y.mean()
    fit = np.polynomial.Polynomial.fit(z, y, degree)
    noise = np.sum((y - fit(z)) ** 2) / (len(z) - degree - 1)
    if noise <= 1e-24 * np.mean(y**2):
        raise ValueError("y is a polynomial in x, with no noise, so there is no best bandwidth")
    shape = PILOT["bias"](z, *(fit.deriv(k)(z) for k in range(1, degree - 1)))
    return float(BANDWIDTH_CONSTANT * scale * (np.sum(shape**2) / (noise * np.ptp(z))) ** BANDWIDTH_EXPONENT)

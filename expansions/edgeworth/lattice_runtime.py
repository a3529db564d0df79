"""The cdf of a generated module whose variable lies on a lattice."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from expansions.edgeworth.runtime import FORMULAS, Array, _bounded, _call, _phi, _size, _total, cdf_terms


def cdf(x: ArrayLike, n: ArrayLike, **moments: ArrayLike) -> Array:
    """P(T <= x): the series midway between the last value up to x and the next. It can leave [0, 1]."""
    parts = ("centre", "scale", "span", "offset")
    middle, size, span, offset = (_call(FORMULAS[part], {**moments, "n": _size(n)}) for part in parts)
    steps = (middle - offset + size * np.asarray(x, dtype=np.float64)) / span
    count = np.floor(steps + 1e-7 + 1e-15 * (np.abs(middle) + np.abs(offset)) / span)  # despite rounding
    x = _bounded((offset - middle + span * (count + 0.5)) / size)
    return special.ndtr(x) + _phi(x) * _total(cdf_terms(x, **moments), n)

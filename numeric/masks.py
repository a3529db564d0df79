"""Tests and choices for each sample of a batch. For a single sample, they are quicker than NumPy's."""

from typing import Any

import numpy as np


def anywhere(mask: Any) -> bool:
    """Whether a condition holds for some sample.

    >>> anywhere(np.False_), anywhere(np.array([False, True]))
    (False, True)
    """
    return bool(mask.any() if isinstance(mask, np.ndarray) else mask)


def everywhere(mask: Any) -> bool:
    """Whether it holds for every sample.

    >>> everywhere(np.True_), everywhere(np.array([False, True]))
    (True, False)
    """
    return bool(mask.all() if isinstance(mask, np.ndarray) else mask)


def either(mask: Any, if_true: Any, if_false: Any) -> Any:
    """As `numpy.where`, but a single condition just picks one of the two.

    >>> either(np.True_, 1, 2), either(np.array([True, False]), 1, 2)
    (1, array([1, 2]))
    """
    if isinstance(mask, np.ndarray):
        return np.where(mask, if_true, if_false)
    return if_true if mask else if_false


def clipped(values: Any, low: Any, high: Any) -> Any:
    """As `numpy.clip`, which keeps a NaN.

    >>> clipped(3.0, 0.0, 1.0)
    1.0
    """
    return either(values < low, low, either(values > high, high, values))

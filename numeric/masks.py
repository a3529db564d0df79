"""Tests and choices for each sample of a batch. For a single sample, they are quicker than NumPy's."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Rows = NDArray[np.intp]
_Arrays = TypeVar("_Arrays", bound=tuple[Any, ...])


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


def taken(arrays: _Arrays, rows: Rows | NDArray[np.bool_]) -> _Arrays:
    """A copy of some rows of a named tuple of arrays.

    >>> taken(np.unique_counts([5, 7, 7]), np.array([1]))
    UniqueCountsResult(values=array([7]), counts=array([2]))
    """
    return type(arrays)(*(array[rows] for array in arrays))


def put(arrays: _Arrays, rows: Rows | NDArray[np.bool_], values: _Arrays) -> None:
    """Overwrite some rows of a tuple of arrays.

    >>> put(pair := (np.zeros(2), np.zeros(2)), np.array([1]), (5, 7))
    >>> pair
    (array([0., 5.]), array([0., 7.]))
    """
    for array, value in zip(arrays, values, strict=True):
        array[rows] = value

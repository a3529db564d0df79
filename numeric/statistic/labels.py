"""Labels of groups and of clusters, as whole numbers."""

import numbers
from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from numeric.limits import MAX_ROWS, check_limit

Codes = NDArray[np.intp]
MISSING = -1
_BLOCK = 1 << 16  # labels that are held as Python objects at once


class Labels(NamedTuple):
    """The place of each row's label among the sorted `names`, or MISSING. A name need not occur."""

    codes: Codes
    names: Sequence[Hashable]


def coded(values: Any, name: str) -> Labels:
    """Text, numbers, booleans or dates. None, NaN, "" and masked values are missing.

    >>> coded(["b", "a", None, "b"], "groups")
    Labels(codes=array([ 1,  0, -1,  1]), names=['a', 'b'])
    """
    # From a list, NumPy would make text of a NaN among words, and floats of large whole numbers beside one.
    array = np.array(values, dtype=object) if isinstance(values, list | tuple) else np.asarray(values)
    if array.ndim == 0:
        raise TypeError(f"{name} must have a label for each row, but is {values!r:.60}")
    check_limit(array.size, MAX_ROWS, f"labels of {name}")
    if (
        array.dtype.kind in "iu"
        and array.size
        and (high := int(array.max())) - (low := int(array.min())) <= array.size
    ):
        wide = array.astype(np.intp, copy=False) if array.dtype != np.uint64 else array
        labels = Labels((wide - low if low else wide).astype(np.intp, copy=False), range(low, high + 1))
    else:
        labels = _looked_up(array, name)
    return (
        labels._replace(codes=np.where(values.mask, MISSING, labels.codes))
        if np.ma.is_masked(values)
        else labels
    )


def _looked_up(array: NDArray[Any], name: str) -> Labels:
    if array.dtype.kind == "M" and np.datetime_data(array.dtype)[0] == "ns":  # listed as integers otherwise
        coarse = array.astype("datetime64[us]")
        array = coarse if np.array_equal(coarse, array, equal_nan=True) else array
    seen: dict[Hashable, int] = defaultdict(count().__next__)
    codes = np.empty(array.size, dtype=np.intp)
    blocks = [slice(start, start + _BLOCK) for start in range(0, array.size, _BLOCK)]
    try:
        for block in blocks:
            codes[block] = list(map(seen.__getitem__, array.flat[block].tolist()))
        names = sorted((label for label in seen if not _is_missing(label)), key=_sort_key)
    except TypeError:
        raise TypeError(f"{name} must be text or numbers, with one label for each row") from None
    places = np.full(len(seen), MISSING)
    places[[seen[label] for label in names]] = np.arange(len(names))
    for block in blocks:
        codes[block] = places[codes[block]]
    return Labels(
        codes.reshape(array.shape), [each.item() if isinstance(each, np.generic) else each for each in names]
    )


def _is_missing(label: object) -> bool:
    return label is None or type(label).__name__ == "NAType" or label != label or label in ("", b"")


def _sort_key(label: Any) -> tuple[bool, Any]:
    """Numbers come before text."""
    return not isinstance(label, numbers.Real | np.bool_), label

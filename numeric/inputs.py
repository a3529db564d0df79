"""Validation of arguments: what users pass becomes float arrays and known options, or a clear error.

Each check takes a value and the name by which the user knows it, and returns the value as the code needs it.

>>> finite([1, 2], "x"), positive(3, "fs"), integer(2, "order", 0, 2), flag(np.True_, "symmetric")
(array([1., 2.]), 3.0, 2, True)
>>> observations({"data": [1, None, 3]}, nan_policy="omit")
([array([1., 3.])], ('Left out 1 row with a missing value.',))
>>> choice("wlad", "method", ("wald", "score"))
Traceback (most recent call last):
ValueError: method is 'wlad'; choose from 'wald', 'score'
"""

import math
import numbers
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeVar, cast, get_args

import numpy as np
from numpy.typing import NDArray

from numeric.limits import MAX_POINTS, MAX_ROWS, check_limit

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
# As ArrayLike, but without text, so that a misspelt name beside it is a type error.
Numbers = float | np.floating | Array | Sequence[float] | Sequence[Sequence[float]]
Auto = Literal["auto"]
NanPolicy = Literal["raise", "omit"]
Choice = TypeVar("Choice")


def as_floats(values: Any, name: str, *, limit: int = MAX_ROWS) -> Array:
    """Floats, with NaN for what is missing or masked. The array may be the caller's: never write to it.

    >>> as_floats([1, None], "x")
    array([ 1., nan])
    """
    if type(values) is np.ndarray and values.dtype == np.float64 and values.size <= limit:
        return values
    if isinstance(values, Collection) and not isinstance(values, np.ndarray):
        check_limit(len(values), limit, f"values of {name}")
    if isinstance(values, list | tuple) and any(
        issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, values))
    ):  # NumPy would drop their masks
        values = [as_floats(part, name, limit=limit) for part in values]
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"{name} has rows of different lengths; give a rectangular array") from None
    check_limit(array.size, limit, f"values of {name}")
    if array.dtype.kind == "O":
        array = np.array([_as_float(value, name) for value in array.flat]).reshape(array.shape)
    elif array.dtype.kind not in "biuf":
        kind = {"U": "text", "S": "text", "c": "complex numbers"}.get(
            array.dtype.kind, f"{array.dtype} values"
        )
        raise TypeError(f"{name} must be real numbers, not {kind}")
    array = array.astype(np.float64, copy=False)
    return np.where(values.mask, np.nan, array) if np.ma.is_masked(values) else array


def _as_float(value: Any, name: str) -> float:
    if value is None or type(value).__name__ == "NAType":  # pandas.NA, without importing pandas
        return math.nan
    try:
        if not isinstance(value, str | bytes):
            return float(value)
    except (TypeError, OverflowError):
        pass
    raise TypeError(f"{name} must be real numbers, but holds {value!r:.40}")


def finite(values: object, name: str, *, limit: int = MAX_ROWS, advice: str = "") -> Array:
    """An array of floats, none of them missing or infinite."""
    array = as_floats(values, name, limit=limit)
    if not np.isfinite(array).all():
        _refuse(np.isinf(array), name, "infinite", "")
        _refuse(np.isnan(array), name, "missing (NaN or masked)", advice)
    return array


def points(values: object, name: str) -> Array:
    """The places at which a curve is asked for.

    >>> points([0, 2], "x")
    array([0., 2.])
    """
    array = finite(values, name, limit=MAX_POINTS)
    if array.size == 0:
        raise ValueError(f"{name} is empty; give at least one point, or leave it out for a grid")
    return array


def first_index(mask: Mask) -> str:
    """Where a condition first holds, for a message.

    >>> first_index(np.array([[False, False], [True, True]]))
    '1, 0'
    """
    return ", ".join(map(str, np.unravel_index(mask.argmax(), mask.shape)))


def _refuse(bad: Mask, name: str, kind: str, advice: str) -> None:
    if count := int(bad.sum()):
        place = f" (first at index {first_index(bad)})" if bad.ndim else ""
        message = f"{name} must be finite, but has {counted(count, f'{kind} value')}{place}"
        raise ValueError(f"{message}; {advice}" if advice else message)


def observations(
    columns: Mapping[str, object], *, nan_policy: str = "raise", axis: int | None = None, minimum: int = 2
) -> tuple[list[Array], tuple[str, ...]]:
    """Paired columns of finite floats with the observations along the last axis, and notes on rows left out.

    Without `axis`, each column must be one-dimensional. A masked value counts as missing. Missing values are
    left out by whole rows, which a batch of samples does not allow: its samples would differ in size.
    """
    choice(nan_policy, "nan_policy", get_args(NanPolicy))
    arrays = paired_columns(columns, axis)
    notes: tuple[str, ...] = ()
    batch = next(iter(arrays.values())).ndim != 1
    if nan_policy == "omit" and not batch:
        missing = np.logical_or.reduce([np.isnan(array) for array in arrays.values()])
        if missing.any():
            arrays = {name: array[~missing] for name, array in arrays.items()}
            notes = (omission_note(int(missing.sum())),)
    advice = "pass such samples one at a time, with" if batch else "remove them, or pass"
    checked = [finite(array, name, advice=f"{advice} nan_policy='omit'") for name, array in arrays.items()]
    return [axis_last(array, name, axis, minimum) for name, array in zip(arrays, checked, strict=True)], notes


def omission_note(rows: int) -> str:
    """What a result says of the rows that nan_policy="omit" left out."""
    return f"Left out {counted(rows, 'row')} with a missing value."


def paired_columns(columns: Mapping[str, object], axis: int | None, advice: str = "") -> dict[str, Array]:
    """Floats of one shape, which may be missing or infinite. The `advice` is for columns that differ.

    >>> paired_columns({"x": [[1], [2]], "y": [3, None]}, axis=None)
    {'x': array([1., 2.]), 'y': array([ 3., nan])}
    """
    arrays = {name: as_floats(values, name) for name, values in columns.items()}
    if axis is None:  # a table of one column is that column
        arrays = {name: array[:, 0] if array.shape[1:] == (1,) else array for name, array in arrays.items()}
    if len({array.shape for array in arrays.values()}) > 1:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        message = f"paired columns must have the same length, but their shapes are: {shapes}"
        raise ValueError(f"{message}; {advice}" if advice else message)
    return arrays


def check_weights(weights: Array) -> None:
    """Refuse sampling weights that are negative.

    >>> check_weights(np.array([1.0, -1.0]))
    Traceback (most recent call last):
    ValueError: weights must not be negative, but there is 1
    """
    if negative := np.count_nonzero(weights < 0):
        raise ValueError(
            f"weights must not be negative, but there {'is' if negative == 1 else 'are'} {negative:,}"
        )


def axis_last(array: Array, name: str, axis: int | None, minimum: int) -> Array:
    """A column with at least `minimum` observations, along its last axis.

    >>> axis_last(np.zeros((5, 2)), "data", axis=0, minimum=2).shape
    (2, 5)
    """
    if array.size == 0:
        raise ValueError(f"{name} is empty; at least {counted(minimum, 'observation')} must be given")
    if array.ndim == 0:
        raise ValueError(f"{name} is a single number; give a sequence of observations")
    if axis is None and array.ndim > 1:
        raise ValueError(f"{name} has shape {array.shape}; give one column, or name the observations' axis")
    if axis is not None:
        array = np.moveaxis(array, axis_of(array, axis), -1)
    if array.shape[-1] < minimum:
        raise ValueError(
            f"{name} has {counted(array.shape[-1], 'observation')}; at least {minimum} are needed"
        )
    return array


def choice(value: object, name: str, allowed: Collection[Choice]) -> Choice:
    """One of a fixed set of values."""
    if not isinstance(value, str | numbers.Integral) or value not in allowed:
        raise ValueError(f"{name} is {value!r:.60}; choose from {listed(allowed)}")
    return cast(Choice, value)


def listed(names: Iterable[object]) -> str:
    """The values of an option, for a message.

    >>> print(listed(["wald", 2]))
    'wald', 2
    """
    return ", ".join(map(repr, names))


def integer(value: object, name: str, low: int, high: int) -> int:
    """A whole number from `low` to `high`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r:.60}")
    if not low <= int(value) <= high:
        raise ValueError(f"{name} is {int(value):,}; it must be from {low:,} to the limit of {high:,}")
    return int(value)


def axis_of(array: NDArray[Any], axis: object) -> int:
    """One of the array's axes, which may be counted from the end.

    >>> axis_of(np.ones((2, 3)), 2)
    Traceback (most recent call last):
    ValueError: axis is 2, but the data's shape is (2, 3); give one from -2 to 1
    """
    if isinstance(axis, numbers.Integral) and not -array.ndim <= int(axis) < array.ndim:
        raise ValueError(
            f"axis is {axis}, but the data's shape is {array.shape}; "
            f"give one from {-array.ndim} to {array.ndim - 1}"
        )
    return integer(axis, "axis", -array.ndim, array.ndim - 1)


def ends_of(bounds: object, not_a_pair: type[Exception] = ValueError) -> tuple[float, float]:
    """The option `bounds`, with an infinity for each open end.

    >>> ends_of((0, None))
    (0.0, inf)
    """
    if (pair := np.asarray(bounds, dtype=object)).shape != (2,):
        raise not_a_pair(f"bounds must be a pair (low, high), with None for an open end, not {bounds!r:.60}")
    ends = zip(pair, (-np.inf, np.inf), strict=True)
    low, high = (default if end is None else number(end, "bounds") for end, default in ends)
    if not low < high:
        raise ValueError(f"bounds must be in increasing order, but are {low:g} and {high:g}")
    return low, high


def number(value: object, name: str) -> float:
    """A single real number, which may be infinite or NaN.

    >>> number(np.int64(3), "size")
    3.0
    """
    if type(value) is float:
        return value
    array = as_floats(value, name)
    if array.ndim or value is None or isinstance(value, bool):
        raise TypeError(f"{name} must be a single number, not {value!r:.60}")
    return float(array)


def positive(value: object, name: str) -> float:
    """A single positive, finite number."""
    result = number(value, name)
    if not 0 < result < math.inf:
        raise ValueError(f"{name} must be positive and finite, but is {result:g}")
    return result


def is_auto(value: object) -> bool:
    """Whether an option was left for us to choose.

    >>> is_auto("auto"), is_auto(np.zeros(2))
    (True, False)
    """
    return isinstance(value, str) and value == "auto"


def counted(count: int, noun: str) -> str:
    """A count and its noun.

    >>> counted(1, "row"), counted(1200, "row")
    ('1 row', '1,200 rows')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def flag(value: object, name: str) -> bool:
    """True or False, and nothing that merely converts to one."""
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, not {value!r:.60}")
    return bool(value)

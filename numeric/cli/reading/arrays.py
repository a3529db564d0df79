"""Reading NumPy's .npy files."""

import io
import tokenize

import numpy as np

from numeric.cli.reading.body import check_size
from numeric.cli.reading.names import column_name
from numeric.cli.reading.table import Request, Table

_REAL_KINDS = "biuf"


def read_array(content: bytes, request: Request) -> Table:
    """Read a vector, a matrix with an observation in each row, or an array of records."""
    try:
        array = np.load(io.BytesIO(content), allow_pickle=False)
    except (
        ValueError,
        TypeError,
        EOFError,
        SyntaxError,
        OverflowError,
        MemoryError,
        tokenize.TokenError,
    ) as error:
        raise ValueError(f"the file is not a readable .npy array of numbers ({error})") from None
    if array.ndim not in (1, 2) or array.size == 0 or array.itemsize == 0:
        raise ValueError(f"the array has shape {array.shape}; save a vector, or a matrix of columns")
    check_size(len(array))
    if array.dtype.names:
        names = list(array.dtype.names)
        columns = [array[name] for name in names]
    else:
        columns = list(array.reshape(len(array), -1).T) if len(array) > 1 else [array.ravel()]
        names = [""] * len(columns)
    numeric = [
        at for at, column in enumerate(columns) if column.dtype.kind in _REAL_KINDS and column.ndim == 1
    ]
    positions = request.positions(names, numeric)
    for position in positions:
        column, name = columns[position], column_name(names, position)
        if position not in numeric:
            raise ValueError(f"{name} holds values of type {column.dtype}, not one real number in each row")
        if np.isinf(column).any():
            raise ValueError(
                f"{name} has an infinite value in row {np.isinf(column).argmax() + 1}; remove it"
            )
    with np.errstate(invalid="ignore"):  # a signalling NaN is a missing value like any other
        chosen = [columns[position].astype(np.float64) for position in positions]
    labels = [column_name(names, position) for position in positions]
    return Table(labels, chosen, range(1, len(chosen[0]) + 1), place="row")

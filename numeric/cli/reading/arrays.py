"""Reading NumPy's .npy files."""

import io

import numpy as np

from numeric.cli.reading.cells import Missing
from numeric.cli.reading.columns import Columns
from numeric.cli.reading.flags import Request
from numeric.cli.reading.names import choose, column_name, locate
from numeric.cli.reading.texts import text_column
from numeric.cli.reading.unpacking import damage_reported
from numeric.limits import MAX_ROWS, check_limit


def read_array(content: bytes, request: Request) -> Columns:
    """Read a vector, a matrix with an observation in each row, or an array of records."""
    with damage_reported(".npy array of numbers"):
        array = np.load(io.BytesIO(content), allow_pickle=False)
    if array.ndim not in (1, 2) or array.size == 0 or array.itemsize == 0:
        raise ValueError(f"the array has shape {array.shape}; save a vector, or a matrix of columns")
    check_limit(len(array), MAX_ROWS, "rows")
    names = list(array.dtype.names or ())
    matrix = array.reshape(len(array), -1).T if len(array) > 1 else array.reshape(1, -1)
    columns = [array[name] for name in names] or list(matrix)
    names = names or [""] * len(columns)
    numeric = [at for at, column in enumerate(columns) if column.dtype.kind in "biuf" and column.ndim == 1]
    found = Columns([], [], np.arange(len(columns[0])) + 1, [], [], names, place="row")
    for position in choose(names, lambda: numeric, request):
        column, name = columns[position], column_name(names, position)
        if position not in numeric:
            raise ValueError(f"{name} holds values of type {column.dtype}, not one real number in each row")
        if len(infinite := np.flatnonzero(np.isinf(column))):
            raise ValueError(f"{name} has an infinite value in row {infinite[0] + 1}; remove it")
        found.names.append(name)
        with np.errstate(invalid="ignore"):  # a signalling NaN is a missing value like any other
            is_code = np.isin(column, Missing(request.source.missing).codes)
            found.values.append(np.where(is_code, np.nan, column.astype(np.float64)))
    for position in (locate(name, names) for name in request.labels):
        cells = map(_text, columns[position].tolist())
        found.texts.append(text_column(column_name(names, position), cells, request))
    return found


def _text(value: object) -> str:
    """In a matrix of floats, the label 7 is held as 7.0."""
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)

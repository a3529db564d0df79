"""Reading delimited text."""

import warnings
from itertools import islice

import numpy as np

from numeric.cli.reading.body import FOOT_ROWS, SUMMARY_LABEL, check_size
from numeric.cli.reading.decoding import decode
from numeric.cli.reading.delimited import find_delimiter, lines_of, rows_of
from numeric.cli.reading.layout import HEAD_ROWS
from numeric.cli.reading.table import Head, Request, Table


def read_text(content: bytes, request: Request) -> Table:
    source = request.source
    text = decode(content, source.encoding, request.names)
    if text.count("\0", 0, 4096) > 100:
        raise ValueError(f"{source.label} is not text; save it as CSV, .xlsx or .npy, or name its --encoding")
    if text[:100].lstrip().startswith(("{", "[{", "[\n", "<?xml", "<!", "<html")):
        raise ValueError(f"{source.label} looks like JSON or markup; save it as CSV, .xlsx or .npy")
    delimiter = find_delimiter(text, source)
    head = Head(list(islice(rows_of(text, delimiter, source.skip, []), HEAD_ROWS)), request)
    if table := _read_clean(text, delimiter, head):
        return table
    notes: list[str] = []
    table = head.read(rows_of(text, delimiter, source.skip, notes), delimiter)
    table.notes.extend(notes)
    return table


def _read_clean(text: str, delimiter: str, head: Head) -> Table | None:
    """Read with NumPy's parser if every line is a full row of plain numbers; otherwise return None."""
    decimal = head.source.decimal or head.decimal or ("," if delimiter == ";" else ".")
    last_lines = text[-4096:].rstrip().rsplit("\n", FOOT_ROWS)[-FOOT_ROWS:]
    if decimal != "." or head.source.missing or any(map(SUMMARY_LABEL.search, last_lines)):
        return None
    start = head.layout.start
    end = max(len(text) - 4096, 0) + len(text[-4096:].rstrip())
    lines = range(start, text.count("\n", 0, end) + 2)
    check_size(len(lines))
    # Naming every column, not only the wanted ones, makes NumPy check each row's length.
    fields = [(str(at), "f8" if at in head.positions else "U0") for at in range(len(head.layout.names))]
    try:
        with warnings.catch_warnings(action="ignore"):
            records = np.loadtxt(
                lines_of(text, start - 1),
                dtype=fields,
                delimiter=None if delimiter == " " else delimiter,
                comments=None,
                quotechar='"',
                ndmin=1,
            )
    except ValueError:
        return None
    columns = [np.ascontiguousarray(records[str(position)]) for position in head.positions]
    if not 0 < len(records) == len(lines) or not all(np.isfinite(column).all() for column in columns):
        return None
    return Table(head.names, columns, lines, list(head.layout.notes))

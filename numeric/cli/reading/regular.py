"""The quick way through a regular file, by NumPy's parser. It gives the general way's result, or none."""

import math
import re
import warnings
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from numeric.cli.reading.body import check_size, is_footer
from numeric.cli.reading.cells import Missing, read_number
from numeric.cli.reading.delimited import lines_of
from numeric.cli.reading.layout import Row
from numeric.cli.reading.numbers import evident_decimal
from numeric.cli.reading.table import Head, Table

_TAIL = 4096  # characters, in which the last line is looked for
_OTHER_SPACE = re.compile(r"[^\S \t\n]")


def read_regular(text: str, delimiter: str, head: Head) -> Table | None:
    """Read a file in which every line is a full row, and every wanted cell a plain number or missing."""
    tail = text[-_TAIL:].rstrip()
    last = Row(0, [cell.strip().strip('"') for cell in tail.rpartition("\n")[2].split(delimiter)])
    decimal = _decimal(text, delimiter, head)
    if not decimal or not last.filled or is_footer(last, head.layout, may_be_summary=True):
        return None
    if delimiter == " " and not text.isascii() and _OTHER_SPACE.search(text):  # NumPy would split at it
        return None
    lines = range(head.layout.start, text.count("\n", 0, max(len(text) - _TAIL, 0) + len(tail)) + 2)
    check_size(len(lines))
    columns = _load(text, delimiter, head, None) if decimal == "." and not head.source.missing else None
    if columns is None or not all(np.isfinite(column).all() for column in columns):
        blank_or_comment = re.compile(rf'\n(?:[^\S\n]|["{re.escape(delimiter)}])*+[\n#`]')
        if blank_or_comment.search(text, 0, len(text) - len(text[-_TAIL:]) + len(tail)):
            return None
        columns = _load(text, delimiter, head, _converter(decimal, Missing(head.source.missing)))
    if columns is None or not 0 < len(columns[0]) == len(lines):
        return None
    return Table(head.names, columns, lines, list(head.layout.notes))


def _decimal(text: str, delimiter: str, head: Head) -> str | None:
    """The decimal mark, if there is no doubt of it."""
    if head.source.decimal:
        return head.source.decimal
    if head.decimal == ",":
        own = (evident_decimal(read_number(row.at(at)) for row in head.data) for at in head.positions)
        return "," if all(mark == "," for mark in own) else None
    return "." if head.decimal or delimiter != ";" or "." not in text else None


def _converter(decimal: str, missing: Missing) -> Callable[[str], float]:
    other = "," if decimal == "." else "."

    def convert(cell: str) -> float:
        if cell.strip() in missing:
            return math.nan
        value = float(cell.replace(decimal, "."))
        if other in cell or "_" in cell or not cell.isascii() or not math.isfinite(value):
            raise ValueError("not a plain number")
        return value

    return convert


def _load(
    text: str, delimiter: str, head: Head, converter: Callable[[str], float] | None
) -> list[NDArray[np.float64]] | None:
    # Naming every column, not only the wanted ones, makes NumPy check each row's length.
    fields = [(str(at), "f8" if at in head.positions else "U0") for at in range(len(head.layout.names))]
    try:
        with warnings.catch_warnings(action="ignore"):
            records = np.loadtxt(
                lines_of(text, head.layout.start - 1),
                dtype=fields,
                delimiter=None if delimiter == " " else delimiter,
                converters=converter and dict.fromkeys(head.positions, converter),
                comments=None,
                quotechar='"',
                ndmin=1,
            )
    except ValueError:
        return None
    return [np.ascontiguousarray(records[str(position)]) for position in head.positions]

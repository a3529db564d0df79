"""Full rows through numpy.loadtxt, under a decimal mark of which there is no doubt."""

import math
import warnings
from collections.abc import Callable, Iterable

import numpy as np

from numeric.cli.reading.cells import Missing, read_grouped, read_number
from numeric.cli.reading.numbers import evident_decimal
from numeric.cli.reading.table import Head
from numeric.inputs import Array


def sure_decimal(text: str, delimiter: str, head: Head) -> str | None:
    """The decimal mark, if there is no doubt of it."""
    if mark := _own_decimal(head):
        return mark
    return "." if head.decimal != "," and (head.decimal or delimiter != ";" or "." not in text) else None


def _own_decimal(head: Head) -> str | None:
    """The mark that was named, or that each wanted column shows by itself."""
    marks = {evident_decimal(read_number(row.at(at)) for row in head.data) for at in head.positions}
    return head.source.decimal or (marks.pop() if len(marks) == 1 else None)


def cell_converter(decimal: str, head: Head) -> Callable[[str], float]:
    other = "," if decimal == "." else "."
    missing = Missing(head.source.missing).marks
    may_be_grouped = _own_decimal(head) == decimal

    def convert(cell: str) -> float:
        cell = cell.strip()
        if cell.casefold() in missing:
            return math.nan
        if other in cell or " " in cell or "'" in cell or not cell.isascii():
            value = read_grouped(cell, decimal) if may_be_grouped or other not in cell else math.nan
        else:
            value = float(cell.replace(decimal, "."))
        if "_" in cell or not math.isfinite(value):
            raise ValueError("not a plain number")
        return value

    return convert


def load(
    lines: Iterable[str], delimiter: str, head: Head, converter: Callable[[str], float] | None = None
) -> list[Array] | None:
    """The wanted columns. Without a converter NaN is not taken for a missing value, since +nan is not one."""
    # Naming every column, not only the wanted ones, makes NumPy check each row's length.
    fields = [(str(at), "f8" if at in head.positions else "U0") for at in range(len(head.layout.names))]
    try:
        with warnings.catch_warnings(action="ignore"):
            records = np.loadtxt(
                lines,
                dtype=fields,
                delimiter=None if delimiter == " " else delimiter,
                converters=converter and dict.fromkeys(head.positions, converter),
                comments=None,
                quotechar='"',
                ndmin=1,
            )
    except ValueError:
        return None
    columns = [np.ascontiguousarray(records[str(position)]) for position in head.positions]
    return columns if converter or all(np.isfinite(column).all() for column in columns) else None

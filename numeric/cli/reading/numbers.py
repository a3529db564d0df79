"""From a column of text to numbers, under one decimal mark."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from numeric.cli.reading.cells import Missing, Number, read_number, shown
from numeric.inputs import counted


def evident_decimal(numbers: Iterable[Number | None]) -> str | None:
    """The decimal mark under which more of the cells are valid, if there is one."""
    votes = sum((number.with_comma is None) - (number.with_point is None) for number in numbers if number)
    return None if votes == 0 else "." if votes > 0 else ","


def convert(
    name: str,
    cells: Sequence[str],
    lines: Sequence[int],
    *,
    decimal: str | None,
    elsewhere: str | None,
    point_is_usual: bool,
    missing: Missing,
    notes: list[str],
) -> NDArray[np.float64]:
    """Convert a column, with NaN for its missing values.

    The decimal mark is the one named; or else the one that the column shows; or else the one shown
    ``elsewhere`` in the table. With none of these, 1.234 is read with a point where that is usual, and
    1,234 is never guessed at.
    """
    numbers = [None if cell in missing else read_number(cell) for cell in cells]
    mark = decimal or evident_decimal(numbers)
    if mark is None:
        mark = elsewhere or "."
        unclear = (row for row, number in enumerate(numbers) if number and _is_unclear(number))
        for row in unclear:
            if "." in cells[row] and mark == "." and (point_is_usual or elsewhere):
                continue
            where = f"column {shown(name)} has {shown(cells[row])} (line {lines[row]})"
            if elsewhere is None:
                raise ValueError(
                    f"{where}, which may have decimals or thousands; name the decimal mark with "
                    "--decimal . or --decimal ,"
                )
            notes.append(f"The decimal mark is taken to be {mark!r}, as in other columns, where {where}.")
            break

    values = np.array([number and number.under(mark) for number in numbers], dtype=np.float64)
    bad = [row for row in np.flatnonzero(~np.isfinite(values)).tolist() if cells[row] not in missing]
    if bad:
        raise ValueError(_complaint(name, len(bad), cells[bad[0]], lines[bad[0]], mark))
    units = Counter(number.unit for number in numbers if number and number.unit)
    if len(units) > 1 or 0 < units["%"] < np.count_nonzero(np.nan_to_num(values)):
        signs = " and ".join(units) if len(units) > 1 else "% and plain numbers"
        raise ValueError(f"column {shown(name)} mixes {signs}; write all of its values in one unit")
    notes.extend(f"Column {shown(name)} is read as printed, without its {unit} signs." for unit in units)
    return values


def _is_unclear(number: Number) -> bool:
    return number.with_point != number.with_comma


def _complaint(name: str, count: int, cell: str, line: int, mark: str) -> str:
    number = read_number(cell)
    kind = (
        "finite number"
        if "inf" in cell.lower() or (number and math.inf in map(_size, number[:2]))
        else "number"
    )
    found = f"{counted(count, 'value')} that " + (f"is not a {kind}" if count == 1 else f"are not {kind}s")
    them = "it" if count == 1 else "them"
    advice = f"fix {them}, or name {them} with --missing"
    if number and number.under(mark) is None:
        found, advice = (
            f"{found} with {mark!r} as the decimal mark",
            f"fix {them}, or name the mark with --decimal",
        )
    return f"column {shown(name)} has {found} (first: {shown(cell)}, line {line}); {advice}"


def _size(value: float | None) -> float:
    return abs(value or 0.0)

"""From a column of cells to numbers, under one decimal mark."""

from collections.abc import Iterable
from itertools import product

import numpy as np

from numeric.cli.reading.cells import Number, read_number, shown
from numeric.cli.reading.grid import Alike, Indices
from numeric.cli.reading.layout import Layout
from numeric.cli.reading.names import column_name
from numeric.inputs import Array, Mask, counted

_EXACT_DIGITS = 15  # a float holds every whole number of so many


class NumberColumn:
    """A column's values, with NaN for a cell that is missing or not a number. `check` tells those apart.

    The decimal mark is the one named; or else the one that the column shows; or else the one shown elsewhere
    in the table. With none of these, 1.234 is read with a point where that is usual, and 1,234 is refused.
    """

    def __init__(self, layout: Layout, rows: Indices, position: int) -> None:
        self.layout, self.rows, self.position = layout, rows, position
        self.name, self.is_missing = column_name(layout.names, position), np.zeros(len(rows), dtype=bool)
        self.groups, own = list[tuple[Number, Alike]](), [mark.encode() for mark in layout.missing.own]
        for group in layout.grid.alike(rows, position):
            if group.example in layout.missing and not any(map(str.isdigit, group.example)):
                self.is_missing[group.places] = True
            elif own:  # a mark with digits, such as <0.5, may be only some of a group
                cells = group.cells.view(f"S{group.cells.shape[1]}")
                self.is_missing[group.places] = np.isin(cells[:, 0], own)
            if (number := read_number(group.example)) and not self.is_missing[group.places].all():
                self.groups.append((number, group))
        self.shown = layout.source.decimal or _evident_mark((n, len(g.places)) for n, g in self.groups)
        sampled = product(layout.grid.lines.searchsorted([row.line for row in layout.sample]), layout.numeric)
        others = ((read_number(layout.grid.cell(row, at)), 1) for row, at in sampled)
        self.elsewhere = None if self.shown else _evident_mark(others)
        self.mark, self.values = self.shown or self.elsewhere or ".", np.full(len(rows), np.nan)
        for number, group in self.groups:
            if layout.source.accounting or not number.in_parentheses or number.unit not in ("", "%"):
                self.values[group.places] = _values(group, number.under(self.mark))
        self.is_missing |= np.isin(self.values, layout.missing.codes)
        self.values[self.is_missing] = np.nan

    def cell(self, place: int) -> str:
        return self.layout.grid.cell(self.rows[place], self.position)

    def check(self, is_data: Mask, notes: list[str]) -> None:
        """Refuse what is not a number or may be either of two, and note each guess, in the rows of data."""
        is_present, name = is_data & ~self.is_missing, shown(self.name)
        if len(bad := np.flatnonzero(is_present & ~np.isfinite(self.values))):
            raise ValueError(f"column {name} has {self._complaint(bad)}")
        used = [(number, group) for number, group in self.groups if is_present[group.places].any()]
        is_usual = self.mark == "." and (self.elsewhere or self.layout.grid.delimiter != ";")
        unclear = [g for n, g in used if n.with_point != n.with_comma and not (is_usual and "." in g.example)]
        if unclear and not self.shown:
            line = self.layout.grid.lines[self.rows[unclear[0].places[0]]]
            where = f"column {name} has {shown(unclear[0].example)} (line {line})"
            advice = "name the decimal mark with --decimal . or --decimal ,"
            if not self.elsewhere:
                raise ValueError(f"{where}, which may have decimals or thousands; {advice}")
            notes.append(f"Where {where}, {self.mark!r} marks decimals, as elsewhere; if not, {advice}")
        units = sorted({number.unit for number, _ in used if number.unit})
        if units == ["%"] and any(self.values[group.places].any() for n, group in used if not n.unit):
            units.append("plain numbers")
        if len(units) > 1:
            raise ValueError(f"column {name} mixes {' and '.join(units)}; write all its values in one unit")
        notes.extend(f"Column {name} is read as printed, without its {unit} signs." for unit in units)
        if not self.layout.source.accounting and any(number.in_parentheses for number, _ in used):
            notes.append(f"In column {name} an amount in parentheses is read as negative.")

    def _complaint(self, bad: Indices) -> str:
        cell, line = self.cell(bad[0]), self.layout.grid.lines[self.rows[bad[0]]]
        kind = "finite number" if "inf" in cell.lower() or np.isinf(self.values[bad[0]]) else "number"
        found, them = (f"is not a {kind}", "it") if len(bad) == 1 else (f"are not {kind}s", "them")
        advice = f"name {them} with --missing, or leave a line out with --drop-line"
        if (number := read_number(cell)) and not number.under(self.mark):
            found, advice = f"{found} with the decimal mark {self.mark!r}", "or name the mark with --decimal"
        elif number and number.in_parentheses:
            advice = "or pass --accounting if parentheses mean a negative number"
        first = f"first: {shown(cell)}, line {line}"
        return f"{counted(len(bad), 'value')} that {found} ({first}); fix {them}, {advice}"


def _evident_mark(counts: Iterable[tuple[Number | None, int]]) -> str | None:
    """The decimal mark under which more of the cells are valid, if there is one."""
    votes = sum(count * (bool(n.with_point) - bool(n.with_comma)) for n, count in counts if n)
    return None if votes == 0 else "." if votes > 0 else ","


@np.errstate(over="ignore")
def _values(group: Alike, spelling: str) -> Array | float:
    """Put each cell's digits into the ``spelling`` of the group's example."""
    template = np.frombuffer(spelling.encode(), np.uint8)
    is_digit, slots = group.cells[0] - ord("0") < 10, template - ord("0") < 10
    if not (count := is_digit.sum()) or count != slots.sum():  # such as TRUE, or a cell that is not valid
        return float(spelling) if spelling and not count else np.nan
    if count <= _EXACT_DIGITS and "e" not in spelling.lower():  # one division of exact terms rounds correctly
        scale = (-1 if spelling.startswith("-") else 1) * 10 ** len(spelling.partition(".")[2])
        return (group.cells & 15) @ (is_digit * 10 ** (count - is_digit.cumsum())).astype(float) / scale
    spelt = group.cells
    if spelling != group.example:
        spelt = np.tile(template, (len(group.places), 1))
        spelt[:, slots] = group.cells[:, is_digit]
    return spelt.view(f"S{spelt.shape[1]}")[:, 0].astype(np.float64)

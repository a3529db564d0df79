"""The wanted columns of a table, whichever kind of file its rows came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from numeric.cli.reading.body import collect
from numeric.cli.reading.cells import Missing, read_number
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.footers import summary_notes
from numeric.cli.reading.layout import Layout, Row, find_layout
from numeric.cli.reading.names import choose, column_name
from numeric.cli.reading.numbers import convert, evident_decimal
from numeric.inputs import counted

Lines = Sequence[int] | NDArray[np.intp]


@dataclass(frozen=True)
class Request:
    """What a command needs from a file."""

    source: DataFile
    count: int = 1
    weights: str | None = None
    usual: Sequence[str] = ()

    @property
    def names(self) -> list[str]:
        return [*(self.source.column or ()), *([] if self.weights is None else [self.weights])]

    def positions(self, names: Sequence[str], numeric: Sequence[int]) -> list[int]:
        columns = self.source.column or (self.usual if set(self.usual) <= set(names) else ())
        return choose(names, numeric, columns, self.count, self.weights)


@dataclass(frozen=True)
class Table:
    """Columns of numbers, with NaN for missing values, and where in the file each row was."""

    names: list[str]
    columns: list[NDArray[np.float64]]
    lines: Lines
    notes: list[str] = field(default_factory=list)
    gaps: Sequence[int] = ()  # blank lines in a lone column, which is how its missing values are saved
    place: str = "line"


class Head:
    """The first rows of a table, and what they tell about the rest."""

    def __init__(self, rows: list[Row], request: Request) -> None:
        self.source = request.source
        self.layout: Layout = find_layout(rows, self.source, request.names)
        self.positions = request.positions(self.layout.names, self.layout.numeric)
        self.names = [column_name(self.layout.names, position) for position in self.positions]
        self.data = [row for row in rows if row.line >= self.layout.start]
        self.decimal = evident_decimal(
            read_number(row.at(position)) for row in self.data for position in self.layout.numeric
        )

    def read(self, rows: Iterable[Row], delimiter: str = "") -> Table:
        """Read all the rows, these first ones included."""
        body = collect(rows, self.layout, self.positions, aligned=delimiter == " ")
        notes = body.notes
        columns = [
            convert(
                name,
                cells,
                body.lines,
                decimal=self.source.decimal,
                elsewhere=self.decimal,
                point_is_usual=delimiter != ";",
                missing=Missing(self.source.missing),
                notes=notes,
            )
            for name, cells in zip(self.names, body.columns, strict=True)
        ]
        return self.table(columns, body.lines, body.blank_lines, notes)

    def table(
        self, columns: list[NDArray[np.float64]], lines: Lines, blank_lines: list[int], notes: list[str]
    ) -> Table:
        """The columns that were read, with each blank line either a gap or noted."""
        gaps = (
            [line for line in blank_lines if line > lines[0]] if blank_lines and self._has_gaps(lines) else []
        )
        notes = self.layout.notes + notes + summary_notes([row for row in self.data if row.line <= lines[-1]])
        if skipped := len(blank_lines) - len(gaps):
            notes.append(f"Skipped {counted(skipped, 'blank row')} (first: line {blank_lines[0]}).")
        return Table(self.names, columns, lines, notes, gaps)

    def _has_gaps(self, lines: Lines) -> bool:
        """Whether blank lines may be missing values: in a lone column, unless they only space it evenly."""
        is_lone = sum(map(bool, self.layout.names)) <= 1 and len(self.layout.numeric) <= 1
        is_even = len(lines) > 2 and np.ptp(np.diff(lines)) == 0
        return is_lone and not is_even and not self.source.skip_blank

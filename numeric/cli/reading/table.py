"""The wanted columns of a table, whichever kind of file its rows came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from numeric.cli.reading.body import Body, collect
from numeric.cli.reading.cells import Missing, read_number
from numeric.cli.reading.layout import Layout, Row, find_layout
from numeric.cli.reading.names import choose, column_name
from numeric.cli.reading.numbers import convert, evident_decimal
from numeric.cli.reading.source import Source
from numeric.inputs import counted


@dataclass(frozen=True)
class Request:
    """What a command needs from a file."""

    source: Source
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
    lines: Sequence[int]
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
        notes = self.layout.notes + body.notes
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
        gaps = self._gaps(body)
        if blank := sorted(set(body.blank_lines).difference(gaps)):
            notes.append(f"Skipped {counted(len(blank), 'blank row')} (first: line {blank[0]}).")
        return Table(self.names, columns, body.lines, notes, gaps)

    def _gaps(self, body: Body) -> list[int]:
        """The blank lines between a lone column's values, unless they only space them evenly."""
        is_lone = sum(map(bool, self.layout.names)) <= 1 and len(self.layout.numeric) <= 1
        if not is_lone or (len(body.lines) > 2 and np.ptp(np.diff(body.lines)) == 0):
            return []
        return [line for line in body.blank_lines if line > body.lines[0]]

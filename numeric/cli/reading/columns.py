"""From a grid of cells to the wanted columns of numbers, in stages."""

from collections.abc import Sequence
from functools import partial
from itertools import chain
from typing import Literal, NamedTuple

import numpy as np

from numeric.cli.reading.body import data_rows
from numeric.cli.reading.cells import SPOILT_NUMBER, TRUTH_VALUES, is_number, shown
from numeric.cli.reading.flags import Request
from numeric.cli.reading.grid import Grid, Indices
from numeric.cli.reading.labels import labels_apart
from numeric.cli.reading.layout import Layout
from numeric.cli.reading.names import choose, column_name, locate
from numeric.cli.reading.numbers import NumberColumn
from numeric.cli.reading.summaries import without_summaries
from numeric.cli.reading.texts import TextColumn, text_column
from numeric.inputs import Array, counted

_ROW_NAMES = frozenset({"", "unnamed: 0", "rownames", "row.names"})
_LONGEST_NUMBER = 30


class Columns(NamedTuple):
    """Columns of numbers, with NaN for missing values, and of labels; and where in the file each row was."""

    names: list[str]
    values: list[Array]
    lines: Indices
    notes: list[str]
    texts: list[TextColumn]
    header: Sequence[str]  # the names of all the file's columns
    gaps: Sequence[int] = ()  # blank lines in a lone column, which is how its missing values are saved
    place: Literal["line", "row"] = "line"


def read_columns(grid: Grid, request: Request) -> Columns:
    source, notes = request.source, list[str]()
    rows = np.flatnonzero(~np.isin(grid.lines, source.drop_line or []))
    if len(grid.lines) - len(rows) < len(set(source.drop_line or ())):
        raise ValueError("--drop-line names a line on which no row starts")
    blank = grid.blank(rows)
    layout = Layout(grid, np.delete(rows, rows.searchsorted(blank)) if len(blank) else rows, request, notes)
    rows = data_rows(layout, notes)
    positions = choose(layout.names, partial(_possible_columns, layout, rows), request)
    columns = [NumberColumn(layout, rows, position) for position in positions]
    is_data = without_summaries(columns, labels_apart(layout, rows, positions, request.kept_labels), notes)
    for column in columns:
        column.check(is_data, notes)
    lines, values = grid.lines[rows[is_data]], [column.values[is_data] for column in columns]
    texts = [
        text_column(column_name(layout.names, at), grid.texts(rows[is_data], at), request)
        for at in (locate(name, layout.names) for name in request.labels)
    ]
    is_guess = not (source.column or request.is_formula) and len(layout.names) > len(columns) + len(texts)
    if is_guess and (np.diff(values[0]) == 1).all():
        notes.append(f"Read column {shown(columns[0].name)}, which only counts up; see --column.")
    gaps = _gaps(grid.lines[blank], lines, layout, notes)
    return Columns([column.name for column in columns], values, lines, notes, texts, layout.names, gaps)


def _possible_columns(layout: Layout, rows: Indices) -> list[int]:
    """The columns that may be meant: any with a number anywhere, but row names and truth values last."""
    found, lesser = [], [0] * (any(layout.names) and layout.names[0].casefold() in _ROW_NAMES)
    for position in range(len(layout.names)):
        cells = [row.at(position) for row in layout.sample]
        # One that begins and ends in a digit may be a date.
        spoilt = [c for c in filter(SPOILT_NUMBER.fullmatch, cells) if not (c[0] + c[-1]).isdigit()]
        starts, stops, initials = layout.grid.spans(position)
        is_likely = (initials - 1 < ord("A") - 1) & (stops - starts <= _LONGEST_NUMBER) | (initials > 127)
        examples = (group.example for group in layout.grid.alike(rows[is_likely[rows]], position))
        if 2 * len(spoilt) > len(cells) or any(map(is_number, chain(cells, examples))):
            found.append(position)
            lesser += [position] * any(cell.lower() in TRUTH_VALUES for cell in cells)
    return [position for position in found if position not in lesser] or found


def _gaps(blank: Indices, lines: Indices, layout: Layout, notes: list[str]) -> list[int]:
    """The blank lines that are missing values: in a lone column, unless they only space it evenly."""
    blank = blank[(blank > layout.top_line) & (blank < lines[-1])]
    is_lone = sum(map(bool, layout.names)) <= 1 and len(layout.numeric) <= 1 and not layout.source.skip_blank
    are_gaps = len(blank) and is_lone and (len(lines) < 3 or np.ptp(np.diff(lines)) > 0)
    gaps = blank[blank > lines[0]].tolist() if are_gaps else []
    if skipped := len(blank) - len(gaps):
        notes.append(f"Skipped {counted(skipped, 'blank row')} (first: line {blank[0]}).")
    return gaps

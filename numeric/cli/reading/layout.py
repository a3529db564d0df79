"""Where a table starts, and what its columns are called."""

import re
from bisect import bisect_left
from collections import Counter
from itertools import chain, dropwhile

import numpy as np

from numeric.cli.reading.cells import COMMENT_MARKS, SPOILT_NUMBER, Missing, Row, is_number
from numeric.cli.reading.flags import DataFile, Request
from numeric.cli.reading.grid import SHEET, Grid, Indices
from numeric.cli.reading.names import NoSuchColumnError, find_name
from numeric.inputs import counted

_SAMPLED_ROWS = 200
_YEAR, _DIGITS = re.compile(r"(1[89]|20)\d\d"), re.compile(r"\d+")


class Layout:
    """A table's column names ('' for none), the rows under its header, and its mostly numeric columns.

    These are judged from the rows at the top and around the first number, and a `sample` from all the rest.
    """

    def __init__(self, grid: Grid, rows: Indices, request: Request, notes: list[str]) -> None:
        self.grid, self.source, self.missing = grid, request.source, Missing(request.source.missing)
        head, self.sample = _head_and_sample(grid, rows, self.source)
        self.width = Counter(len(row.cells) for row in self.sample).most_common(1)[0][0]
        self.numeric = self._numeric_columns()
        header = None if self.source.header is False else self._header(head, request.names)
        top = header or next(dropwhile(self._is_title, head), head[0])
        above = bisect_left(rows, top.line, key=grid.lines.__getitem__)
        self.rows, self.top_line = rows[above + bool(header) :], top.line
        if above:
            example = f"first: {head[0]}, line {head[0].line}"
            notes.append(f"Skipped {counted(above, 'line')} of text above the data ({example}).")
        if header is None and self.source.header is None and len(self.numeric) < self.width:
            notes.append(f"Found no header, so line {self.top_line} is data; pass --header if it is one.")
        self.sample = [row for row in self.sample if header is None or row.line > header.line]
        self.names = self._names(header, notes) if header else [""] * self.width
        if grid.delimiter == SHEET:
            self.names += [""] * (grid.widths.max() - len(self.names))

    def values(self, row: Row) -> list[str]:
        """A row's cells in the numeric columns, but for missing values."""
        return [row.at(position) for position in self.numeric if row.at(position) not in self.missing]

    def _numeric_columns(self) -> list[int]:
        """The columns with more numbers than text, but not the few cells of a note at the table's side."""
        cells = [(at, cell) for row in self.sample for at, cell in enumerate(row.cells)]
        numbers = Counter(at for at, cell in cells if is_number(cell))
        present = Counter(at for at, cell in cells if cell not in self.missing)
        full = sorted(at for at, count in numbers.items() if 2 * count > max(numbers.values()))
        return [at for at in full if 2 * numbers[at] >= present[at]] or full

    def _is_title(self, row: Row) -> bool:
        """With no header, only a comment or a lone text over a wider table is surely not data."""
        is_lone = row.filled == 1 < len(self.numeric) and not row.has_number and row.at(0) not in self.missing
        return is_lone or (row.is_marked and not self.sample[0].is_marked)

    def _is_like_data(self, row: Row) -> bool:
        """Whether a row holds observations, and not a detail of the export such as ``Year:,2020``."""
        is_detail = row.at(0).endswith(":") or (row.filled <= 2 < self.width and not is_number(row.at(0)))
        return set(map(is_number, self.values(row))) == {True} and not (is_detail or row.is_marked)

    def _header(self, head: list[Row], wanted: list[str]) -> Row | None:
        """The row that has the wanted names, or else the likeliest one above the data."""
        first = next(filter(self._is_like_data, head), self.sample[0])
        names = [name for name in wanted if not (name.isdecimal() and 0 < int(name) <= len(first.cells))]
        full = [row for row in head if 2 * row.filled >= len(self.numeric)]
        named = [row for row in full if names and all(find_name(name, row.cells) for name in names)]
        if named := [row for row in named if row.line <= first.line or not row.has_number]:
            return max(named, key=lambda row: (row.line <= first.line, not row.is_marked, row.filled))
        header = self._likeliest([row for row in full if row.line < first.line])
        top = header or min(first, self.sample[0])
        below = [row for row in self.sample if row.line > top.line]
        if not self.source.header and (self._may_be_data if header else self._may_be_names)(top, below):
            raise ValueError(
                f"line {top.line} ({top}) may be column names or data; say which with --header or --no-header"
            )
        return top if self.source.header else header

    def _likeliest(self, above: list[Row]) -> Row | None:
        """The fullest row of text (a title has spaces, or a blank line under it); or a comment that fits."""
        lines, ranks = {0, *(row.line for row in above)}, dict[int, tuple[int, bool, bool]]()
        for k, row in enumerate(above):
            values, spare = self.values(row), len(row.cells) - self.width
            if row.is_marked:
                fits = spare in (0, row.at(0) in COMMENT_MARKS) and "```" not in row.at(0)
                ranks |= {k: (0, False, False)} if fits and row is above[-1] and not row.has_number else {}
            elif (values or spare == -1) and not any(map(is_number, values)):
                is_word = self.width > 1 or " " not in row.at(0)
                ranks[k] = (min(row.filled, self.width), row.line - 1 not in lines, is_word)
        return above[max(ranks, key=ranks.__getitem__)] if ranks else None

    def _may_be_data(self, header: Row, below: list[Row]) -> bool:
        """Whether a row of text has values such as <0.5, or a date or a code like those under it."""
        labels = [(at, _DIGITS.sub("0", c)) for at, c in enumerate(header.cells) if _DIGITS.search(c)]
        is_alike = (label == _DIGITS.sub("0", row.at(at)) != "0" for at, label in labels for row in below)
        return all(SPOILT_NUMBER.fullmatch(header.at(at)) for at in self.numeric) or any(is_alike)

    def _may_be_names(self, row: Row, below: list[Row]) -> bool:
        """Whether a first row with numbers has text too, or an empty corner, or years, or pandas' 0, 1, 2."""
        names = self.values(row)
        if not all(map(is_number, names)) or (not row.at(0) and all(other.at(0) for other in below)):
            return True
        if not (names and below and all(map(str.isdecimal, names))):
            return False
        if all(map(_YEAR.fullmatch, names)):
            alike = _YEAR if len(names) > 1 else re.compile(r"\d{4}")
            return not any(all(map(alike.fullmatch, self.values(other))) for other in below)
        is_rising = names == sorted(set(names), key=float) and (names[0] == "0" or len(names) > 2)
        return is_rising and not any(other.at(self.numeric[-1]).isdecimal() for other in below)

    def _names(self, header: Row, notes: list[str]) -> list[str]:
        names, width = header.cells, min((len(row.cells) for row in self.sample), default=0)
        if header.is_marked and self.grid.delimiter == " ":
            names = [name.rstrip(",") for name in names[names[0] in COMMENT_MARKS and len(names) > width :]]
        names = [names[0].lstrip("# ") or names[0], *names[1:]]  # numpy.savetxt begins its header with #
        is_short = len(names) == width - 1 and any(row.at(width - 1) for row in self.sample)
        if is_short and self.source.row_names is None and self.grid.delimiter != SHEET:
            # R's write.table gives its row names no heading. They are distinct, and text or whole numbers.
            labels = {row.at(0) for row in self.sample if row.at(0).isdecimal() or not is_number(row.at(0))}
            found = f"header has {counted(len(names), 'name')} for {width} columns"
            advice = "--no-row-names if it is the last that has none"
            if len(labels) < len(self.sample):
                raise ValueError(f"the {found}; pass --row-names if the first has no name, or {advice}")
            notes.append(f"The {found}, so the first is taken for R's row names; pass {advice}.")
        elif not (is_short and self.source.row_names):
            return [*names, ""] if is_short else names
        return ["", *names]


def _head_and_sample(grid: Grid, rows: Indices, source: DataFile) -> tuple[list[Row], list[Row]]:
    numbered = (k for k, row in enumerate(map(grid.row, rows)) if row.has_number and not row.is_marked)
    labelled = (k for k, row in enumerate(map(grid.row, rows)) if row.has_number)  # all may begin as #1 does
    if (start := next(chain(numbered, labelled), None)) is None:
        found = f"its first line is {grid.row(rows[0])}" if len(rows) else "it is empty"
        raise NoSuchColumnError(f"found no numbers in {source.label}: {found}")
    spread = np.unique(np.linspace(start, len(rows) - 1, _SAMPLED_ROWS).astype(int))
    sample = [row for row in map(grid.row, rows[spread]) if row.has_number]
    near = rows[max(start - _SAMPLED_ROWS, 0) : start + _SAMPLED_ROWS]
    head = list(map(grid.row, np.union1d(rows[:_SAMPLED_ROWS], near)))
    return head, [row for row in sample if not row.is_marked] or sample

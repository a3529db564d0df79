"""Where a table starts, and what its columns are called, judged from its first rows."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from numeric.cli.reading.cells import TRUTH_VALUES, Missing, is_number, shown
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.names import find_name
from numeric.inputs import counted

HEAD_ROWS = 200
_ROW_LABELS = frozenset({"", "unnamed: 0", "rownames", "row.names"})
_UNIT = re.compile(r"[(\[](?![\d.,]+.$).*[)\]]")  # not (5), which accountants write for -5
_SPOILT_NUMBER = re.compile(
    r"[<>~(+-]? ?[.,]?\d[\d.,]*\W*\w{0,2}\W*|[+-]?inf(inity)?|#[A-Z/0]+[!?]", re.IGNORECASE
)


class Row(NamedTuple):
    line: int
    cells: list[str]

    def at(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))

    @property
    def is_comment(self) -> bool:
        first = self.at(0)
        if first == "#" or first.startswith(("# ", "##", "```")):
            return True
        return first.startswith("#") and self.filled == 1 and not first.isupper()  # not Excel's #N/A or #REF!


@dataclass(frozen=True)
class Layout:
    """A table's column names ('' for none), the line of its first data row, and its numeric columns."""

    names: list[str]
    start: int
    numeric: list[int]
    notes: list[str] = field(default_factory=list)


def find_layout(head: list[Row], source: DataFile, wanted: Sequence[str]) -> Layout:
    """Tell titles, the header and units from the data."""
    rows = [row for row in head if row.filled]
    missing = Missing(source.missing)
    numbered = [row for row in rows if not row.is_comment and any(map(is_number, row.cells))]
    if not numbered:
        found = f"its first line is {shown(' '.join(rows[0].cells))}" if rows else "it is empty"
        advice = f"; pass over more than {HEAD_ROWS} lines with --skip" if len(head) == HEAD_ROWS else ""
        raise ValueError(f"found no numbers in {source.label}: {found}{advice}")
    width = Counter(len(row.cells) for row in numbered).most_common(1)[0][0]
    body = [row for row in rows if row.line >= numbered[0].line and not row.is_comment]
    numeric = [position for position in range(width) if _is_numeric(body, position, missing)]
    judged = numeric or range(width)
    first = next((row for row in numbered if _is_data(row, rows, judged)), numbered[0])
    above = [row for row in rows if row.line < first.line]

    header = None
    if source.header is not False:
        header = _header_among(above, width, judged, wanted, missing)
        if header is None and _names_are_numbers(first, rows, numeric, source, wanted, missing):
            header = first
        if header and width == 1 and _SPOILT_NUMBER.fullmatch(header.at(0)) and not (source.header or wanted):
            raise _unclear(header)
    start = _first_data_line(rows, header, judged, missing)
    names = _names(header, width, body) if header else [""] * width
    labels = [0] if header and names[0].casefold() in _ROW_LABELS and len(numeric) > 1 else []
    flags = [position for position in numeric if first.at(position).lower() in TRUTH_VALUES]
    plain = [position for position in numeric if position not in labels + flags]

    notes = []
    if skipped := [row for row in rows if row.line < start and row is not header and not row.is_comment]:
        example = f"first: {shown(' '.join(skipped[0].cells).strip())}, line {skipped[0].line}"
        notes.append(f"Skipped {counted(len(skipped), 'line')} of text above the data ({example}).")
    if header is None and source.header is None and len(numeric) < width:
        notes.append(
            f"Found no header, so line {start} is read as data; pass --header if it names the columns."
        )
    return Layout(names, start, plain or numeric, notes)


def _is_numeric(body: list[Row], position: int, missing: Missing) -> bool:
    cells = [row.at(position) for row in body if row.at(position) not in missing]
    return 2 * sum(map(is_number, cells)) >= len(cells) > 0


def _is_data(row: Row, rows: list[Row], numeric: Sequence[int]) -> bool:
    """Whether a row holds observations, and not a detail of the export such as ``Year:,2020``."""
    if not any(is_number(row.at(position)) for position in numeric):
        return False
    if row.filled > 2 or is_number(row.at(0)):
        return True
    headers = [other for other in rows[:20] if other.filled > 1 and not any(map(is_number, other.cells))]
    if not headers or (header := max(headers, key=lambda other: other.filled)).line < row.line:
        return True
    return not (row.at(0).endswith(":") or 0 in numeric or header.filled > 2)


def _has_text(row: Row, numeric: Sequence[int], missing: Missing) -> bool:
    return any(row.at(position) not in missing and not is_number(row.at(position)) for position in numeric)


def _header_among(
    above: list[Row], width: int, numeric: Sequence[int], wanted: Sequence[str], missing: Missing
) -> Row | None:
    """The row that has the wanted names, or else the fullest row of text."""
    named = [name for name in wanted if not name.isdecimal()]
    for row in sorted(above, key=lambda row: (row.is_comment, -row.filled)) if named else ():
        if row.filled >= len(numeric) - 1 and all(find_name(name, _uncommented(row)) for name in named):
            return row
    beside = {*numeric, *(position - 1 for position in numeric if position)}
    texts = [
        row
        for row in above
        if not row.is_comment
        and 2 * row.filled >= len(numeric)
        and _has_text(row, numeric if len(row.cells) >= width else list(beside), missing)
    ]
    if width == 1:  # A title has spaces or a blank line under it; a bad first value has neither.
        lines = {row.line for row in above}
        texts = [row for row in texts if " " not in row.at(0) and row.line + 1 in lines] or texts[-1:]
    if texts:
        return max(texts, key=lambda row: row.filled)
    is_commented_header = above and above[-1].is_comment and len(_uncommented(above[-1])) == width
    return above[-1] if is_commented_header and "```" not in above[-1].at(0) else None


def _uncommented(row: Row) -> list[str]:
    """A header's cells, without the ``#`` that numpy.savetxt puts before them."""
    return [row.cells[0].lstrip("# "), *row.cells[1:]] if row.is_comment and row.at(0) != "#" else row.cells


def _names_are_numbers(
    first: Row, rows: list[Row], numeric: list[int], source: DataFile, wanted: Sequence[str], missing: Missing
) -> bool:
    """Whether the first row with numbers is a header, as years or pandas' 0, 1, 2 can be."""
    if source.header:
        return True
    positions = {str(position + 1) for position in range(len(first.cells))}
    if any(name not in positions and find_name(name, first.cells) for name in wanted):
        return True
    counting = [str(position) for position in range(len(first.cells))]
    below = [row for row in rows if row.line > first.line]
    is_counting = first.cells == ["", *counting[:-1]] or (
        first.cells == counting and below and not any(row.at(len(counting) - 1).isdecimal() for row in below)
    )
    if is_counting or _has_text(first, numeric, missing):
        raise _unclear(first)
    return False


def _unclear(row: Row) -> ValueError:
    return ValueError(
        f"line {row.line} ({shown(' '.join(row.cells).strip())}) may be column names or data; "
        "say which with --header or --no-header"
    )


def _first_data_line(rows: list[Row], header: Row | None, numeric: Sequence[int], missing: Missing) -> int:
    below = [row for row in rows if not row.is_comment and (header is None or row.line > header.line)]
    if header is None:
        # Only a lone cell over a wider table is surely a title.
        while len(below) > 1 and below[0].filled == 1 < len(numeric) and _has_text(below[0], [0], missing):
            del below[0]
        return below[0].line
    if below and not any(map(is_number, below[0].cells)):
        units = [below[0].at(position) for position in numeric if below[0].at(position) not in missing]
        if len(units) > 1 or (units and _UNIT.fullmatch(units[0])):
            return below[0].line + 1
    return header.line + 1


def _names(header: Row, width: int, body: list[Row]) -> list[str]:
    names = _uncommented(header)
    if names[0] == "#" and len(names) == width + 1:
        return names[1:]
    data = [row for row in body if row.line > header.line]
    if len(names) == width - 1 and any(row.at(width - 1) for row in data):
        # R's write.table gives its row names no heading. They are distinct, and text or whole numbers.
        labels = [row.at(0) for row in data]
        if len(set(labels)) == len(labels) and all(
            label.isdecimal() or not is_number(label) for label in labels
        ):
            return ["", *names]
    return names

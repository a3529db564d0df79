"""Collecting the wanted cells from the rows under the header."""

from array import array
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from numeric.cli.reading.cells import is_number
from numeric.cli.reading.footers import FOOT_ROWS, footer_notes, footer_size, label_of
from numeric.cli.reading.layout import Layout, Row
from numeric.inputs import counted
from numeric.limits import MAX_ROWS, check_limit


@dataclass
class Body:
    """The text of the wanted columns, each row's line, and the lines left blank above a row."""

    columns: list[list[str]]
    lines: array = field(default_factory=lambda: array("q"))
    blank_lines: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def check_size(rows: int) -> None:
    check_limit(rows, MAX_ROWS, "rows")


def collect(rows: Iterable[Row], layout: Layout, positions: Sequence[int], *, aligned: bool) -> Body:
    """Take the cells at ``positions`` from every data row.

    In an ``aligned`` table only spaces part the cells, so a short row does not tell which one is absent.
    """
    body = Body([[] for _ in positions])
    width = len(layout.names)
    named_width = max((position + 1 for position, name in enumerate(layout.names) if name), default=width)
    short: list[int] = []
    for row in _data_rows(rows, layout, body):
        if any(row.cells[width:]) or (aligned and len(row.cells) < width):
            raise ValueError(
                f"line {row.line} has {counted(len(row.cells), 'cell')} where the table has {width}; "
                "mend it, or name the right --delimiter"
            )
        if len(row.cells) < named_width:
            short.append(row.line)
        for column, position in zip(body.columns, positions, strict=True):
            column.append(row.at(position))
        body.lines.append(row.line)
        check_size(len(body.lines))

    if not body.lines:
        raise ValueError("the file has a header but no rows of data")
    body.blank_lines = [line for line in body.blank_lines if line < body.lines[-1]]
    if short:
        count = counted(len(short), "row")
        body.notes.append(f"{count} ended early (first: line {short[0]}); the last cells count as missing.")
    return body


def _data_rows(rows: Iterable[Row], layout: Layout, body: Body) -> Iterator[Row]:
    """The rows that hold observations. The body is told of blank rows, comments, totals and footnotes."""
    recent: deque[Row] = deque()  # held back, since they may turn out to be the last
    remarks = []
    labels: set[str] = set()
    for row in rows:
        if row.line < layout.start:
            continue
        if not any(row.cells):
            body.blank_lines.append(row.line)
        elif is_remark(row, layout):
            remarks.append(row.line)
        else:
            recent.append(row)
        if len(recent) > FOOT_ROWS:
            labels.add(label_of(recent[0]))
            yield recent.popleft()
    footer = [recent.pop() for _ in range(footer_size(list(recent), layout, labels.__contains__))]
    body.notes.extend(footer_notes(footer[::-1]))
    body.notes.extend(remark_notes([line for line in remarks if recent and line < recent[-1].line]))
    yield from recent


def remark_notes(lines: Sequence[int]) -> list[str]:
    return (
        [f"Skipped {counted(len(lines), 'comment')} among the data (first: line {lines[0]})."]
        if lines
        else []
    )


def is_remark(row: Row, layout: Layout) -> bool:
    """Whether a row is a comment, and does not merely begin with a label such as ``# 1``."""
    if not row.is_comment:
        return False
    if set(row.at(0)) == {"#"} and len(row.at(0)) > 2 and 0 in layout.numeric:
        return False  # a number too wide for its spreadsheet cell
    return len(row.cells) != len(layout.names) or not any(map(is_number, row.cells))

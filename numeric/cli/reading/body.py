"""Collecting the wanted cells from the rows under the header."""

import re
from array import array
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from numeric.cli.reading.cells import is_number, shown
from numeric.cli.reading.layout import Layout, Row
from numeric.inputs import counted
from numeric.limits import MAX_ROWS, check_limit

_SUMMARY_LABEL = re.compile(
    r"(grand )?(totals?|totale|sum|summe|gesamt|mean|average|итого|合计|合計)\s*:?", re.IGNORECASE
)
_FOOTNOTE_LABEL = re.compile(r"(sources?|notes?|quelle|fuente|fonte)\s*:", re.IGNORECASE)
_FOOT_ROWS = 5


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
    has_labels = False  # whether a word such as "total" is one of the data's own
    for row in rows:
        if row.line < layout.start:
            continue
        if not any(row.cells):
            body.blank_lines.append(row.line)
        elif row.is_comment and _is_remark(row, layout):
            remarks.append(row.line)
        else:
            recent.append(row)
        if len(recent) > _FOOT_ROWS:
            has_labels = has_labels or any(map(_SUMMARY_LABEL.fullmatch, recent[0].cells))
            yield recent.popleft()
    while len(recent) > 1 and is_footer(recent[-1], layout, may_be_summary=not has_labels):
        footer = recent.pop()
        text = shown(" ".join(footer.cells).strip())
        body.notes.append(f"Skipped line {footer.line}, under the data: {text}.")
    if recent and (among := [line for line in remarks if line < recent[-1].line]):
        body.notes.append(
            f"Skipped {counted(len(among), 'comment')} among the data (first: line {among[0]})."
        )
    yield from recent


def _is_remark(row: Row, layout: Layout) -> bool:
    """Whether a row that begins like a comment is one, and not a row with a label such as ``# 1``."""
    if set(row.at(0)) == {"#"} and len(row.at(0)) > 2 and 0 in layout.numeric:
        return False  # a number too wide for its spreadsheet cell
    return len(row.cells) != len(layout.names) or not any(map(is_number, row.cells))


def is_footer(row: Row, layout: Layout, *, may_be_summary: bool) -> bool:
    """Whether a last row is a total or a footnote."""
    label = next(filter(None, row.cells))
    if _FOOTNOTE_LABEL.match(label) or (
        may_be_summary and row.filled > 1 and _SUMMARY_LABEL.fullmatch(label)
    ):
        return True
    if not row.filled == 1 < len(layout.names) or label != row.at(0) or is_number(label):
        return False
    may_be_a_value = 0 in layout.numeric and len(row.cells) > 1 and ":" not in label
    return len(label.split()) > (3 if may_be_a_value else 1)

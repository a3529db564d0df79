"""Which rows under the header are observations, and not comments, units or footnotes."""

import re

import numpy as np

from numeric.cli.reading.cells import COMMENT_MARKS, SPOILT_NUMBER, Row, is_number
from numeric.cli.reading.grid import SHEET, Indices, among
from numeric.cli.reading.layout import Layout
from numeric.inputs import counted

_FOOTNOTE = re.compile(r"(sources?|notes?|quelle|fuente|fonte)\s*:", re.IGNORECASE)
_UNIT_OR_RULE = re.compile(r"[(\[].*[)\]]|[-=+: ]{3,}")
_POWER, _MOST_HEADINGS = re.compile(r"1/[a-zA-Z]|10\^|1000 "), 4


def data_rows(layout: Layout, notes: list[str]) -> Indices:
    grid, kept = layout.grid, layout.source.keep_line or []
    rows = _without_comments(layout, kept, notes)
    while len(rows) and (row := grid.row(rows[0])).line not in kept and _is_units(row, layout):
        rows = rows[1:]
        notes.append(f"Skipped line {row.line} ({row}) as units or headings; --keep-line reads it as data.")
    while len(rows) and (row := grid.row(rows[-1])).line not in kept and _is_footnote(row, layout):
        rows = rows[:-1]
        notes.append(f"Skipped line {row.line}, under the data: {row}.")
    if not len(rows):
        raise ValueError("the file has a header but no rows of data")
    if grid.delimiter != SHEET:
        _check_widths(rows, layout, notes)
    return rows


def _without_comments(layout: Layout, kept: list[int], notes: list[str]) -> Indices:
    """Leave out the rows that begin with a comment's mark, unless it is part of a label such as #ff0000."""
    grid, rows, width = layout.grid, layout.rows, len(layout.names)
    marked = np.flatnonzero(among(grid.spans(0)[2].take(rows), "".join(COMMENT_MARKS).encode()))
    if layout.sample and all(row.is_marked for row in layout.sample):
        marked = marked[grid.widths[rows[marked]] < width]
    has_labels = 0 not in layout.numeric and not all(row.at(0)[:1].isdigit() for row in layout.sample[:-1])
    comments, labelled = dict[int, int](), dict[int, int]()
    for place, row in zip(marked.tolist(), map(grid.row, rows[marked]), strict=True):
        is_label = has_labels and row.has_number and not row.at(0).startswith("# ") and grid.delimiter != " "
        is_value = is_label or (0 in layout.numeric and re.fullmatch("###+", row.at(0)))  # a cell too narrow
        if row.is_marked and row.line not in kept:
            (labelled if is_value and len(row.cells) == width else comments)[place] = row.line
    if labelled:
        found = f"A label begins like a comment, but is read as data, on line {min(labelled.values())}"
        notes.append(f"{found}; --drop-line leaves it out.")
    if comments:
        found = f"{counted(len(comments), 'comment')} among the data (first: line {min(comments.values())})"
        notes.append(f"Skipped {found}; --keep-line reads one as data.")
    return np.delete(rows, list(comments)) if comments else rows


def _is_units(row: Row, layout: Layout) -> bool:
    units, is_alone = layout.values(row), row.filled == 1 < len(layout.names)
    are_values = [SPOILT_NUMBER.fullmatch(c) or c[0].isdigit() for c in units if not _POWER.match(c)]
    if row.has_number or any(are_values) or not 0 < row.line - layout.top_line <= _MOST_HEADINGS:
        return False
    return len(units) > (not is_alone) or any(map(_UNIT_OR_RULE.fullmatch, units or row.cells))


def _is_footnote(row: Row, layout: Layout) -> bool:
    text = " ".join(row.cells).strip()
    is_apart = row.filled == 1 or row.line - 1 not in layout.grid.lines[layout.rows[-100:]]
    may_be_a_value = 0 in layout.numeric and len(row.cells) > 1 and ":" not in text
    is_prose = len(text.split()) > (3 if may_be_a_value else 1) and not (row.has_number or text[0].isdigit())
    return bool(_FOOTNOTE.match(text)) or (is_prose and is_apart and len(layout.names) > 1)


def _check_widths(rows: Indices, layout: Layout, notes: list[str]) -> None:
    """Refuse a row whose cells may have slipped into the wrong columns, and note those that end early."""
    grid, widths, width = layout.grid, layout.grid.widths[rows], len(layout.names)
    last = max((position for position, name in enumerate(layout.names) if name), default=width - 1)
    wide = rows[widths > width]
    is_wrong = ~np.isin(wide, grid.blank(wide, beyond=width))
    if 0 < len(wide) < len(rows):  # an empty cell too many may be the last column's own, pushed along
        is_wrong |= not grid.spans(last)[2][rows].all()
        for group in grid.alike(wide, last) if last not in layout.numeric else ():
            is_wrong[group.places] |= is_number(group.example)
    # Where only spaces part the cells, a short row does not tell which one is absent.
    if len(wrong := np.union1d(wide[is_wrong], rows[(widths < width) & (grid.delimiter == " ")])):
        raise ValueError(
            f"line {grid.lines[wrong[0]]} has {counted(grid.widths[wrong[0]], 'cell')} where the table has "
            f"{width}; mend it, leave it out with --drop-line, or name the right --delimiter"
        )
    if len(short := grid.lines[rows[widths <= last]]):
        count = counted(len(short), "row")
        notes.append(f"{count} ended early (first: line {short[0]}); the last cells count as missing.")
    for row in map(grid.row, np.flatnonzero(np.diff(grid.lines) > 1).tolist()):
        inside = (part for cell in row.cells for part in cell.split("\n")[1:])
        if any(is_number(cell) for part in inside for cell in part.split(grid.delimiter)):
            notes.append(f"A quoted cell runs from line {row.line} into what looks like another row.")
            break

"""The quick way through a regular file, by NumPy's parser. It gives the general way's result, or none."""

import csv
import re
from collections.abc import Iterable
from itertools import compress, islice

import numpy as np

from numeric.cli.reading.body import check_size, is_remark, remark_notes
from numeric.cli.reading.delimited import lines_of, split
from numeric.cli.reading.footers import FOOT_ROWS, footer_notes, footer_size
from numeric.cli.reading.layout import Row
from numeric.cli.reading.loading import cell_converter, load, sure_decimal
from numeric.cli.reading.table import Head, Table

_OTHER_SPACE = re.compile(r"[^\S \t\n]")


def read_regular(text: str, delimiter: str, head: Head) -> Table | None:
    """Read a file in which every line is blank, a comment or a full row, and no wanted cell is odd."""
    decimal = sure_decimal(text, delimiter, head)
    if not decimal or (delimiter == " " and not text.isascii() and _OTHER_SPACE.search(text)):
        return None  # NumPy would split at the other space
    if not (ending := _ending(text, delimiter, head)):
        return None
    last, notes = ending
    span = range(head.layout.start, last + 1)
    check_size(len(span))

    def rows() -> Iterable[str]:
        return islice(lines_of(text, span.start - 1), len(span))

    is_plain = decimal == "." and not head.source.missing
    columns = load(rows(), delimiter, head) if is_plain else None
    if columns and len(columns[0]) == len(span):
        return head.table(columns, span, [], notes)

    if (others := _other_lines(text, delimiter, head, span)) is None:
        return None
    blank, remarks = others
    is_row = np.isin(np.arange(span.start, span.stop), blank + remarks, invert=True)
    if remarks or not columns:  # NumPy passes over empty lines by itself
        kept = is_row.tobytes()
        columns = load(compress(rows(), kept), delimiter, head) if is_plain and not all(kept) else None
        columns = columns or load(compress(rows(), kept), delimiter, head, cell_converter(decimal, head))
    lines = np.flatnonzero(is_row) + span.start
    if not columns or len(columns[0]) != len(lines):
        return None
    return head.table(columns, lines, blank, notes + remark_notes(remarks))


def _ending(text: str, delimiter: str, head: Head) -> tuple[int, list[str]] | None:
    """The line of the last row of data and notes on what is under it, unless the last lines leave doubt."""
    last: list[Row] = []
    end, number = len(text), text.count("\n") + 1
    while number >= head.layout.start and len(last) < FOOT_ROWS:
        start = text.rfind("\n", 0, end) + 1
        line = text[start:end]
        if line.count('"') % 2 or len(line) > csv.field_size_limit():
            return None
        if (row := _row(number, line, delimiter)).filled and not is_remark(row, head.layout):
            last.append(row)
        end, number = start - 1, number - 1
    if not last:
        return None
    last.reverse()

    size = footer_size(last, head.layout, lambda _: False)
    if size and last[0].line > head.layout.start:
        above = "\n".join(islice(lines_of(text), head.layout.start - 1, last[0].line - 1)).lower()
        if size != footer_size(last, head.layout, lambda word: _has_word(above, word)):
            return None
    return last[-size - 1].line, footer_notes(last[len(last) - size :])


def _has_word(text: str, word: str) -> bool:
    return bool(re.search(rf"{re.escape(word)}(?<![a-z]{re.escape(word)})(?![a-z])", text))


def _other_lines(text: str, delimiter: str, head: Head, span: range) -> tuple[list[int], list[int]] | None:
    """The blank lines of the span and its comments, unless a quotation mark leaves doubt of one."""
    candidate = re.compile(rf'\n((?:[^\S\n]|["{re.escape(delimiter)}])*+(?:[#`].*)?)(?=\n)')
    blank, remarks, number, counted_to = [], [], 1, 0
    for match in candidate.finditer(text):
        number, counted_to = number + text.count("\n", counted_to, match.end()), match.end()
        if number not in span:
            continue
        if '"' in match[1].replace('""', "") or len(match[1]) > csv.field_size_limit():
            return None
        if not match[1] or not (row := _row(number, match[1], delimiter)).filled:
            blank.append(number)
        elif is_remark(row, head.layout):
            remarks.append(number)
    return blank, remarks


def _row(number: int, line: str, delimiter: str) -> Row:
    return Row(number, next(split([line], delimiter)))

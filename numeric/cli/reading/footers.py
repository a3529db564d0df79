"""Telling totals, summaries and footnotes from the last rows of data."""

import re
from collections.abc import Callable, Sequence

from numeric.cli.reading.cells import is_number, shown
from numeric.cli.reading.layout import Layout, Row

FOOT_ROWS = 12

_SUMMARIES = frozenset(
    {
        *("total", "totals", "grand total", "totale", "sum", "summe", "gesamt", "итого", "合计", "合計"),
        *("mean", "average", "avg", "mittelwert", "moyenne", "median", "minimum", "maximum", "variance"),
        *("std dev", "std. dev.", "stdev", "stddev", "standard deviation", "standard error"),
    }
)
# One of these alone may be a name, as Max and SD are.
_ABBREVIATIONS = frozenset({"n", "count", "min", "max", "sd", "s.d.", "std", "se", "sem", "var"})
_FOOTNOTE = re.compile(r"(sources?|notes?|quelle|fuente|fonte)\s*:", re.IGNORECASE)


def footer_size(last: Sequence[Row], layout: Layout, is_above: Callable[[str], bool]) -> int:
    """How many of a table's last rows are not data.

    ``is_above`` tells whether a word labels an earlier row, which makes it one of the data's own labels.
    """
    end = len(last)
    while end > 1 and _is_footnote(last[end - 1], layout):
        end -= 1
    labels = [label_of(row) for row in last[:end]]
    found: list[str] = []
    while end > 1 and labels[end - 1] and labels[end - 1] not in labels[: end - 1]:
        if is_above(labels[end - 1]):
            break
        end -= 1
        found.append(labels[end])
    is_after_blank = bool(found) and last[end].line > last[end - 1].line + 1
    if found and found[-1] in _ABBREVIATIONS and not (is_after_blank and len(found) > 1):
        end += len(_ABBREVIATIONS.intersection(found)) == 1
    return len(last) - end


def label_of(row: Row) -> str:
    """The word that would make a row a summary, or ''."""
    label = next(filter(None, row.cells), "").rstrip(": ").lower()
    return label if (label in _SUMMARIES or label in _ABBREVIATIONS) and row.filled > 1 else ""


def footer_notes(rows: Sequence[Row]) -> list[str]:
    return [f"Skipped line {row.line}, under the data: {shown(' '.join(row.cells).strip())}." for row in rows]


def summary_notes(rows: Sequence[Row]) -> list[str]:
    """A warning of the first of these rows of data that is labelled like a summary."""
    row = next((row for row in rows if label_of(row) in _SUMMARIES), None)
    if row is None:
        return []
    return [
        f"Line {row.line} is labelled {shown(label_of(row))} but is read as data; remove it if it is not."
    ]


def _is_footnote(row: Row, layout: Layout) -> bool:
    label = next(filter(None, row.cells))
    if _FOOTNOTE.match(label):
        return True
    if not row.filled == 1 < len(layout.names) or label != row.at(0) or is_number(label):
        return False
    may_be_a_value = 0 in layout.numeric and len(row.cells) > 1 and ":" not in label
    return len(label.split()) > (3 if may_be_a_value else 1)

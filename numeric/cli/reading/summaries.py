"""Totals, means and the like: rows whose label sets them apart, and whose value is that summary."""

from collections import Counter
from functools import cache

import numpy as np

from numeric.cli.reading.cells import read_number, shown
from numeric.cli.reading.grid import Indices
from numeric.cli.reading.labels import Label, Summary
from numeric.cli.reading.numbers import NumberColumn
from numeric.inputs import Mask

# How well a value fits: as an observation often would; to several digits; as the sum of three values or more.
_LOOSE, _CLOSE, _TOTAL = 1, 2, 3
_NESTED_TOTALS, _MOST_MISSES, _MOST_OTHERS, _MOST_LISTED = 50, 20, 5, 8
_ADVICE = "say which lines are data with --keep-line, or which are not with --drop-line"


def without_summaries(columns: list[NumberColumn], labels: dict[int, Label], notes: list[str]) -> Mask:
    """Which rows are data."""
    first, layout, kept = columns[0], columns[0].layout, columns[0].layout.source.keep_line or ()
    is_data, has_data_below = _search(columns, labels)
    lines, dropped = layout.grid.lines[first.rows], np.flatnonzero(~is_data)
    used = {labels[place] for place in dropped.tolist()}
    doubtful = [place for place, label in labels.items() if label in used and is_data[place]]
    if doubtful := doubtful or (list(range(dropped[-1] + 1, len(lines))) if has_data_below else []):
        found = f"there is a summary on {_listed(lines[dropped])}, and may be on {_listed(lines[doubtful])}"
        raise ValueError(f"{found}; {_ADVICE}")
    if len(dropped):
        found = f"{_listed(lines[dropped])}, under the data: {layout.grid.row(first.rows[dropped[0]])}"
        notes.append(f"Skipped {found} sums up the rows above it; --keep-line reads a line as data.")
    for place, block in ((0, slice(1, None)), (len(lines) - 1, slice(-1))):
        is_open = is_data[place] and (place or place in labels) and lines[place] not in kept
        if is_open and _fit(first, place, block, is_data, np.sum) == _TOTAL:
            found = f"{lines[place]} ({layout.grid.row(first.rows[place])}) is the sum of the other rows"
            if place in labels:
                raise ValueError(f"line {found}; {_ADVICE}")
            notes.append(f"Line {found}, but is read as data; --drop-line leaves it out.")
    if named := [place for place, label in labels.items() if label.is_plain and is_data[place]]:
        more = f" (see also {_listed(lines[named[1:]])})" * (len(named) > 1)
        notes.append(
            f"Line {lines[named[0]]} is labelled {shown(labels[named[0]].text)} but is read as data{more}, "
            "since its value is not that summary of the rows above; --drop-line leaves it out."
        )
    return is_data


def _search(columns: list[NumberColumn], labels: dict[int, Label]) -> tuple[Mask, bool]:
    """Which rows are data, and whether any follow a last summary that is of all the rows above it.

    A labelled row is tried against the rows since each earlier summary, and since the top. A total in another
    column also counts, since such a row may give a rate or a mean in this one.
    """
    layout, rows = columns[0].layout, columns[0].rows
    others = cache(lambda: [NumberColumn(layout, rows, at) for at in layout.numeric[-_MOST_OTHERS:]])
    is_data, last = np.ones(len(rows), dtype=bool), len(rows) - 1
    fits, misses, starts, is_whole = dict[int, int](), Counter[Label](), list[int](), False
    for place, label in labels.items():
        for start in [*starts[:-_NESTED_TOTALS:-1], 0] if misses[label] < _MOST_MISSES else ():
            block = slice(start, place)
            fit = max(_fit(c, place, block, is_data, summary) for c in columns for summary in label.summaries)
            if not fit and np.sum in label.summaries and (label.is_plain or place == last):
                fit = _TOTAL * any(_fit(other, place, block, is_data, np.sum) == _TOTAL for other in others())
            if fit:
                fits[place], is_data[place], is_whole = fit, False, start == 0
                starts.append(place + 1)
                break
        misses[label] += place not in fits
    # A label fits by chance if as many of its rows do not fit, or if it may be a name and has no support.
    hits = Counter(labels[place] for place in fits)
    by_chance = {label for label in hits if misses[label] >= hits[label]}
    for place, fit in fits.items():
        is_sure = labels[place].is_plain or fit >= (_CLOSE if place == last else _TOTAL)
        if not (is_sure or hits[labels[place]] > 1 or place - 1 in fits or place + 1 in fits):
            by_chance.add(labels[place])
    if by_chance:
        return _search(columns, {place: label for place, label in labels.items() if label not in by_chance})
    return is_data, is_whole and not np.isnan(columns[0].values[starts[-1] :]).all()


@np.errstate(all="ignore")
def _fit(column: NumberColumn, place: int, block: slice, is_data: Mask, summary: Summary) -> int:
    """How well a cell is the summary of a block of rows, as far as its printed digits tell; 0 for not."""
    value, number = column.values[place], read_number(column.cell(place))
    is_used = is_data[block] & np.isfinite(values := column.values[block])
    values = values if is_used.all() else values[is_used]
    if not (number and np.isfinite(value)) or len(values) < (1 if summary in (np.sum, np.mean, len) else 2):
        return 0
    mantissa, _, exponent = number.under(column.mark).lower().partition("e")
    digit = float(f"1e{exponent or 0}") * 0.1 ** len(mantissa.partition(".")[2])  # the last one printed
    error = abs(summary(values) - value) - 1e-9 * abs(value)
    slack = min(digit * len(values) ** 0.5, 0.015 * abs(value)) if summary is np.sum else 0  # rounded terms
    if not error <= max(digit / 2, slack):
        return 0
    if summary is np.sum and np.count_nonzero(values) > 2 and abs(value) > np.abs(values).max():
        return _TOTAL
    is_sharp = len(values) > 1 and (error <= 0 or digit < values.std() / 25)
    return _CLOSE if is_sharp and summary not in (np.min, np.max, np.median, len) else _LOOSE


def _listed(lines: Indices) -> str:
    more = f" and {len(lines) - _MOST_LISTED:,} more" if len(lines) > _MOST_LISTED else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:_MOST_LISTED]))}{more}"

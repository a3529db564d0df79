"""Reading a file's columns for a command."""

import re
from dataclasses import dataclass

import numpy as np

from numeric.cli.reading.arrays import read_array
from numeric.cli.reading.cells import shown
from numeric.cli.reading.columns import Columns, read_columns
from numeric.cli.reading.decoding import to_utf8
from numeric.cli.reading.delimiters import split_text
from numeric.cli.reading.flags import DataFile, Request
from numeric.cli.reading.unpacking import ZIP, file_content, unpack
from numeric.cli.reading.workbook import read_workbook
from numeric.inputs import Array, Mask, counted

_USUAL_CODE = re.compile(r"-9|-?99+(\.9+)?|-999\.25|-?888+|-7777|-32768")


@dataclass(frozen=True)
class Data:
    """Complete rows of finite numbers, and notes on whatever was left out."""

    names: tuple[str, ...]
    columns: tuple[Array, ...]
    weights: Array | None
    notes: tuple[str, ...]


def read(
    source: DataFile, *, count: int | None = 1, weights: str | None = None, series: bool = False
) -> Data:
    """Read ``count`` columns (None: as many as were named, or else one), and a column of ``weights``.

    A row with a missing value is left out, with a note. In a ``series`` it would shift time: an error.
    """
    named = len(source.column or ())
    if count is not None and named not in (0, count):
        raise ValueError(f"this needs {counted(count, 'column')}, but --column names {named}")
    request = Request(source, count or 1, [] if weights is None else [weights])
    return parse(file_content(source), request, series=series)


def parse(content: bytes, request: Request, *, series: bool = False) -> Data:
    r"""Read the wanted columns from a file's bytes.

    >>> parse(b"site;y\na;1,5\nb;2\nTotal;3,5\n", Request(DataFile()))
    Data(names=('y',), columns=(array([1.5, 2. ]),), weights=None, notes=("Skipped line 4, ...",))
    """
    found = columns_in(content, request)
    is_complete = complete_rows(found, series=series)
    columns = list(found.values) if is_complete.all() else [column[is_complete] for column in found.values]
    weights = columns.pop() if request.weights else None
    return Data(tuple(found.names[: len(columns)]), tuple(columns), weights, tuple(found.notes))


def columns_in(content: bytes, request: Request) -> Columns:
    """The wanted columns of a file of any kind, with their missing values."""
    content = unpack(content, request.source.label)
    if content.startswith(b"\x93NUMPY"):
        return read_array(content, request)
    if content.startswith(ZIP):
        return read_workbook(content, request)
    return read_columns(split_text(to_utf8(content, request), request), request)


def complete_rows(found: Columns, *, series: bool = False) -> Mask:
    """The rows that have all their numbers. The notes count the others, and warn of codes such as -999."""
    is_complete = ~_incomplete_rows(found, series=series)
    for name, column in zip(found.names, found.values, strict=True):
        found.notes.extend(_code_notes(name, column if is_complete.all() else column[is_complete]))
    return is_complete


def _incomplete_rows(found: Columns, *, series: bool) -> Mask:
    absent = np.array([np.isnan(column) for column in found.values])
    incomplete = np.logical_or.reduce(absent)
    count = int(incomplete.sum()) + len(found.gaps)
    if count == 0:
        return incomplete
    names = " or ".join(shown(name) for name, column in zip(found.names, absent, strict=True) if column.any())
    names = names or shown(found.names[0])
    if incomplete.all():
        raise ValueError(f"every row has a missing value in {names}")
    first = f"first: {found.place} {min([*found.gaps[:1], *found.lines[incomplete][:1]])}"
    if series:
        what, advice = "missing value", "fill it in, or use an unbroken stretch of the series"
        if not incomplete.any():
            what, advice = "blank line", "fill it in, or pass --skip-blank if nothing is missing there"
        raise ValueError(f"{names} has {counted(count, what)} ({first}); a gap would shift time, so {advice}")
    total = len(incomplete) + len(found.gaps)
    found.notes.append(f"Left out {count:,} of {total:,} rows for a missing value in {names} ({first}).")
    return incomplete


def _code_notes(name: str, values: Array) -> list[str]:
    """A warning of an extreme such as -999 that is far from the other values, or their only negative one."""
    codes = sorted(end for end in {values.min(), values.max()} if _USUAL_CODE.fullmatch(f"{end:.10g}"))
    if not codes or len(rest := values[~np.isin(values, codes)]) < 3:
        return []
    low, high = float(rest.min()), float(rest.max())
    return [
        f"Column {shown(name)} has {code:.10g} in {counted(int(np.sum(values == code)), 'row')}, far "
        f"from its other values. It is read as data; if it marks a missing value, pass --missing {code:.10g}."
        for code in codes
        if max(low - code, code - high) > high - low or code < 0 <= low
    ]

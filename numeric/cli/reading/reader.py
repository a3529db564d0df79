"""Reading a file's columns for a command."""

import sys
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from numeric.cli.reading.arrays import read_array
from numeric.cli.reading.cells import Missing, shown
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.table import Request, Table
from numeric.cli.reading.text import read_text
from numeric.cli.reading.workbook import read_workbook
from numeric.inputs import counted

MAX_FILE_BYTES = 4_000_000_000
_BLOCK = 1 << 24

# A file's kind is told by its first bytes, so that its name does not matter and a pipe works too.
_READERS: dict[bytes, Callable[[bytes, Request], Table]] = {
    b"\x93NUMPY": read_array,
    b"PK\x03\x04": read_workbook,
}
_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"\x1f\x8b": "compressed with gzip",
    b"PAR1": "a Parquet file",
    b"%PDF": "a PDF",
}


@dataclass(frozen=True)
class Data:
    """Complete rows of finite numbers, and notes on whatever was left out."""

    names: tuple[str, ...]
    columns: tuple[NDArray[np.float64], ...]
    weights: NDArray[np.float64] | None
    notes: tuple[str, ...]


def read(
    source: DataFile,
    *,
    count: int | None = 1,
    weights: str | None = None,
    series: bool = False,
    usual: Sequence[str] = (),
) -> Data:
    """Read ``count`` columns (None: as many as were named, or else one), and a column of ``weights``.

    Where none is named, those with the ``usual`` names are taken, if the file has them. A row with a missing
    value is left out, with a note. In a ``series`` that would shift time, so it is an error.
    """
    named = len(source.column or ())
    if count is not None and named not in (0, count):
        raise ValueError(f"this needs {counted(count, 'column')}, but --column names {named}")
    return parse(_content(source), Request(source, count or 1, weights, usual), series=series)


def parse(content: bytes, request: Request, *, series: bool = False) -> Data:
    """Read the wanted columns from a file's bytes."""
    for start, kind in _UNREADABLE.items():
        if content.startswith(start):
            raise ValueError(f"{request.source.label} is {kind}; save it as CSV, .xlsx or .npy")
    reader = next((reader for start, reader in _READERS.items() if content.startswith(start)), read_text)
    table = reader(content, request)
    columns, notes = _complete_rows(table, Missing(request.source.missing), series=series)
    weights = None if request.weights is None else columns.pop()
    return Data(tuple(table.names[: len(columns)]), tuple(columns), weights, (*table.notes, *notes))


def _content(source: DataFile) -> bytes:
    if source.is_standard_input and (sys.stdin is None or sys.stdin.isatty()):
        raise ValueError("name a data file, or pipe one in")
    with nullcontext(sys.stdin.buffer) if source.is_standard_input else source.file.open("rb") as file:
        stated = 0 if source.is_standard_input else source.file.stat().st_size  # a pipe states none
        blocks, size = [], 0
        while max(size, stated) <= MAX_FILE_BYTES and (block := file.read(max(stated, _BLOCK))):
            blocks.append(block)
            size += len(block)
    if max(size, stated) > MAX_FILE_BYTES:
        raise ValueError(f"{source.label} is larger than {MAX_FILE_BYTES:,} bytes, which is the limit")
    return b"".join(blocks)


def _complete_rows(
    table: Table, missing: Missing, *, series: bool
) -> tuple[list[NDArray[np.float64]], list[str]]:
    absent = np.array([np.isnan(column) | np.isin(column, missing.codes) for column in table.columns])
    incomplete = np.logical_or.reduce(absent)
    count = int(incomplete.sum()) + len(table.gaps)
    if count == 0:
        return list(table.columns), []
    names = " or ".join(shown(name) for name, column in zip(table.names, absent, strict=True) if column.any())
    names = names or shown(table.names[0])
    if incomplete.all():
        raise ValueError(f"every row has a missing value in {names}")
    first = min([*table.gaps[:1], *(table.lines[row] for row in np.flatnonzero(incomplete)[:1])])
    if series and not incomplete.any():
        raise ValueError(
            f"{names} has {counted(count, 'blank line')} (first: line {first}). If nothing is missing there, "
            "pass --skip-blank; if a value is, fill it in, since leaving it out would shift time"
        )
    if series:
        raise ValueError(
            f"{names} has {counted(count, 'missing value')} (first: {table.place} {first}); leaving one out "
            "would shift time, so fill it in, or use an unbroken stretch of the series"
        )
    total = len(incomplete) + len(table.gaps)
    note = (
        f"Left out {count:,} of {total:,} rows for a missing value in {names} (first: {table.place} {first})."
    )
    return [column[~incomplete] for column in table.columns], [note]

"""Reading .xlsx workbooks."""

import io
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from typing import Any

from numeric.cli.reading.cells import Stored, shown
from numeric.cli.reading.layout import HEAD_ROWS, Row
from numeric.cli.reading.names import find_name
from numeric.cli.reading.table import Head, Request, Table


def read_workbook(content: bytes, request: Request) -> Table:
    """Read the sheet that was named, or else the first visible one that has the wanted columns."""
    import openpyxl

    with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles that it does not know
        with _damage_reported():
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        with closing(book):
            sheets = _candidates(book.worksheets, request.source.sheet)
            sheet, head = _first_that_fits(sheets, request)
            table = head.read(_rows(sheet, request.source.skip))
    if len(sheets) > 1:
        table.notes.append(f"Read sheet {shown(sheet.title)}; choose another with --sheet.")
    return table


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise
    except Exception as error:  # a damaged archive fails in zipfile, zlib, the XML parser or openpyxl
        raise ValueError(
            f"the file is not a readable .xlsx workbook ({error}); save it again, or as CSV"
        ) from None


def _candidates(sheets: list[Any], name: str | None) -> list[Any]:
    if not sheets:
        raise ValueError("the workbook has no sheet of cells")
    if name is None:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    titles = [sheet.title for sheet in sheets]
    if found := find_name(name, titles):
        return [sheets[found[0]]]
    if name.isdecimal() and 1 <= int(name) <= len(sheets):
        return [sheets[int(name) - 1]]
    raise ValueError(f"there is no sheet {shown(name)}; the sheets are {', '.join(map(shown, titles))}")


def _first_that_fits(sheets: list[Any], request: Request) -> tuple[Any, Head]:
    failures = []
    for sheet in sheets:
        try:
            return sheet, Head(list(islice(_rows(sheet, request.source.skip), HEAD_ROWS)), request)
        except ValueError as error:
            failures.append(f"sheet {shown(sheet.title)}: {error}")
    raise ValueError("\n".join(failures))


def _rows(sheet: Any, skip: int) -> Iterator[Row]:
    with _damage_reported():
        sheet.reset_dimensions()  # some programs record a wrong size, which would cut rows off
        for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            if line > skip:
                yield Row(line, [_text(value) for value in values])


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(value)
    return "" if value is None else str(value).strip()

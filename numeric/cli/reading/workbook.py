"""Reading .xlsx workbooks."""

import io

from numeric.cli.reading.cells import STORED, shown
from numeric.cli.reading.columns import Columns, read_columns
from numeric.cli.reading.flags import Request
from numeric.cli.reading.grid import SHEET, Grid
from numeric.cli.reading.names import NoSuchColumnError, find_name
from numeric.cli.reading.unpacking import damage_reported

_AS_SPACES = str.maketrans(f"\n\r{SHEET}{STORED}", "    ")


def read_workbook(content: bytes, request: Request) -> Columns:
    """Read the sheet that was named, or else the first visible one that has the wanted columns."""
    import openpyxl

    source, failures = request.source, []
    with damage_reported(".xlsx workbook"):
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    titles = _candidates({s.title: s.sheet_state == "visible" for s in book.worksheets}, source.sheet)
    for title in titles:
        with damage_reported(".xlsx workbook"):
            book[title].reset_dimensions()  # some programs record a wrong size, which would cut rows off
            lines = [SHEET.join(map(_text, row)).rstrip(SHEET) for row in book[title].values][source.skip :]
        try:
            columns = read_columns(Grid("\n".join(lines).encode(), SHEET, source.skip + 1), request)
        except ValueError as error:
            failures.append(f"sheet {shown(title)}: {error}")
            if not isinstance(error, NoSuchColumnError):
                raise ValueError(failures[-1]) from None
        else:
            if len(titles) > 1:
                columns.notes.append(f"Read sheet {shown(title)}; choose another with --sheet.")
            return columns
    raise ValueError("\n".join(failures) or "the workbook has no sheet of cells")


def _candidates(is_visible: dict[str, bool], name: str | None) -> list[str]:
    titles = list(is_visible)
    if name is None:
        return [title for title in titles if is_visible[title]] or titles
    if found := find_name(name, titles) or [at for at in range(len(titles)) if name == str(at + 1)]:
        return [titles[found[0]]]
    raise ValueError(f"there is no sheet {shown(name)}; the sheets are {', '.join(map(shown, titles))}")


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return f"{STORED}{value}"
    return "" if value is None else str(value).translate(_AS_SPACES).strip()

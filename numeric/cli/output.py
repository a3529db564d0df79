"""Writing a result: as a table, CSV or JSON, to standard output or to a file."""

import csv
import io
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from numeric.cli.reading.reader import Data
from numeric.cli.terminal import inert, say
from numeric.files import write_atomically
from numeric.plots import PICTURE_FORMATS
from numeric.results import Interval
from numeric.tables import text_table

JSON_FORMAT_VERSION = 1
_OTHER_KINDS = ("xlsx", "xls", "ods", "tsv", "npy", "parquet", "html", "tex", *PICTURE_FORMATS)
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


@dataclass(frozen=True)
class Output:
    """Where a command's result goes, and in what form."""

    format: Annotated[
        Format | None,
        typer.Option(
            case_sensitive=False,
            help="The default is a table, or what the name of --output ends in.",
            rich_help_panel="Output",
        ),
    ] = None
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write the result here.", rich_help_panel="Output"
        ),
    ] = None

    def __post_init__(self) -> None:
        if self.format is None and self._ending in _OTHER_KINDS:
            raise ValueError(
                f"cannot write a result as .{self._ending}; end {self.output} in .csv, .json or .txt"
            )

    @property
    def _ending(self) -> str:
        return self.output.suffix.lower().removeprefix(".") if self.output else ""

    def write(
        self, interval: Interval, data: Data | None = None, *, notes: Sequence[str] = (), **more: Any
    ) -> None:
        """Write an interval, with the notes on its data, on it, and any others; JSON also has `more`."""
        heading, details = interval._heading(), interval.options() | interval._findings() | more
        if data:
            heading += f"\n{', '.join(data.names)}: {len(data.columns[0]):,} observations"
            details |= {"columns": data.names, "n": len(data.columns[0])}
        columns = interval.columns()
        if np.ndim(interval.estimate) == 0:
            columns = {name: column[0] for name, column in columns.items()}
        notes = [*(data.notes if data else ()), *interval.notes, *notes]
        self.write_table(columns, heading=heading, details=details, notes=notes)

    def write_table(
        self,
        columns: Mapping[str, Any],
        *,
        heading: str = "",
        details: Mapping[str, Any] | None = None,
        notes: Sequence[str] = (),
        beside: Mapping[str, Any] | None = None,
    ) -> None:
        """Write numbers or text.

        A table shows the ``heading``, CSV adds the columns ``beside``; JSON holds ``details`` and ``notes``.
        """
        renderings = {
            Format.table: lambda: inert(f"{heading}\n{text_table(columns, shorten=False)}\n".lstrip("\n")),
            Format.csv: lambda: _as_csv({**columns, **(beside or {})}),
            Format.json: lambda: _as_json({**columns, "notes": notes, **(details or {})}),
        }
        text = renderings[self.format or Format.__members__.get(self._ending, Format.table)]()
        if self.output is None or str(self.output) == "-":
            print(text, end="", flush=True)
        else:
            write_atomically(self.output, text.encode("utf-8", errors="backslashreplace"))
        for note in notes:
            say(f"Note: {note}")


def _as_csv(columns: Mapping[str, Any]) -> str:
    rows = [list(columns), *zip(*(np.ravel(column).tolist() for column in columns.values()), strict=True)]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_not_a_formula(cell) for cell in row] for row in rows)
    return text.getvalue()


def _not_a_formula(cell: object) -> object:
    """A spreadsheet runs text that begins like a formula, unless an apostrophe comes first."""
    if not isinstance(cell, str):
        return cell
    return inert(f"'{cell}" if cell.startswith(_FORMULA_STARTS) else cell)


def _as_json(document: Mapping[str, Any]) -> str:
    entries = {**document, "format_version": JSON_FORMAT_VERSION}
    lines = [
        f"  {json.dumps(key)}: {json.dumps(_plain(value), allow_nan=False)}" for key, value in entries.items()
    ]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _plain(value: Any) -> Any:
    """A value in JSON's own types. JSON has no infinity, so an unbounded limit is null."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {str(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(entry) for entry in value]
    return value if value is None or isinstance(value, str | int) else str(value)

"""What the user can say about a data file."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer


def _flag(*names: str, help: str, metavar: str | None = None) -> Any:
    return typer.Option(*names, help=help, metavar=metavar, rich_help_panel="Reading the file")


@dataclass(frozen=True)
class DataFile:
    """A data file, the columns wanted from it, and whatever about its form cannot be detected."""

    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", help="CSV, TSV, a column of numbers, .xlsx, .npy, or - for standard input."
        ),
    ] = Path("-")
    column: Annotated[
        list[str] | None,
        typer.Option(
            "--column",
            "-c",
            metavar="NAME",
            help="A column's name, or its position from 1. Not needed for a file's only numeric column.",
        ),
    ] = None
    missing: Annotated[
        list[str] | None,
        _flag(metavar="TEXT", help="Another mark of a missing value, such as -999. Repeatable."),
    ] = None
    decimal: Annotated[str | None, _flag(metavar="MARK", help="The decimal mark: '.' or ','.")] = None
    delimiter: Annotated[
        str | None, _flag(metavar="CHAR", help="What separates the columns: a character, 'tab' or 'space'.")
    ] = None
    encoding: Annotated[str | None, _flag(metavar="NAME", help="The text encoding, such as cp1251.")] = None
    sheet: Annotated[str | None, _flag(metavar="NAME", help="A workbook's sheet, by name or position.")] = (
        None
    )
    header: Annotated[
        bool | None, _flag("--header/--no-header", help="Whether the first row names the columns.")
    ] = None
    skip: Annotated[int, _flag(metavar="LINES", help="Lines to pass over at the top of the file.")] = 0
    skip_blank: Annotated[
        bool, _flag("--skip-blank", help="A blank line in a file of one column is not a missing value.")
    ] = False

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise ValueError(f"--decimal is {self.decimal!r}; it must be '.' or ','")
        if self.skip < 0:
            raise ValueError(f"--skip is {self.skip}; it must be a number of lines, 0 or more")

    @property
    def is_standard_input(self) -> bool:
        return str(self.file) == "-"

    @property
    def label(self) -> str:
        """The file, as messages name it."""
        return "standard input" if self.is_standard_input else str(self.file)

"""What the user can say about a data file, and what a command needs from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from numeric.cli.options import in_panel

_flag = in_panel("Reading the file")
_FILE = "CSV, TSV, a column of numbers, .xlsx or .npy, compressed or not; or - for standard input."
_COLUMN = "A column's name, or its position from 1. Not needed for a file's only numeric column."
_BLANK = "In a file of one column, pass over blank lines, which otherwise are missing values."
_ROW_NAMES = "Where the header is one name short: whether the first column is the one without a name."


@dataclass(frozen=True)
class DataFile:
    """A data file, the columns wanted from it, and whatever about its form cannot be detected.

    >>> DataFile(Path("survey.csv"), ["income"], decimal=",").label
    'survey.csv'
    """

    file: Annotated[Path, typer.Argument(metavar="FILE", help=_FILE)] = Path("-")
    column: Annotated[list[str] | None, typer.Option("--column", "-c", metavar="NAME", help=_COLUMN)] = None
    missing: Annotated[list[str] | None, _flag("TEXT", "One more mark of a missing value, as -999.")] = None
    decimal: Annotated[str | None, _flag("MARK", "The decimal mark: '.' or ','.")] = None
    delimiter: Annotated[str | None, _flag("CHAR", "Between columns: a character, 'tab' or 'space'.")] = None
    encoding: Annotated[str | None, _flag("NAME", "The text encoding, such as cp1251.")] = None
    sheet: Annotated[str | None, _flag("NAME", "A workbook's sheet, by name or position.")] = None
    header: Annotated[bool | None, _flag("", "Whether the first row names the columns.")] = None
    skip: Annotated[int, _flag("LINES", "Lines to pass over at the top of the file.")] = 0
    skip_blank: Annotated[bool, _flag("", _BLANK, "--skip-blank")] = False
    row_names: Annotated[bool | None, _flag("", _ROW_NAMES)] = None
    keep_line: Annotated[
        list[int] | None,
        _flag("N", "Read this line as data, though it looks like a total or a comment. Repeat it."),
    ] = None
    drop_line: Annotated[list[int] | None, _flag("N", "Leave out this line, counted from 1. Repeat it.")] = (
        None
    )
    accounting: Annotated[bool, _flag("", "A number in parentheses is negative.", "--accounting")] = False

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise ValueError(f"--decimal is {self.decimal!r}; it must be '.' or ','")
        if self.skip < 0:
            raise ValueError(f"--skip is {self.skip}; it must be a number of lines, 0 or more")
        if both := set(self.keep_line or ()).intersection(self.drop_line or ()):
            raise ValueError(f"--keep-line and --drop-line both name line {min(both)}")

    @property
    def label(self) -> str:
        """The file, as messages name it."""
        return "standard input" if str(self.file) == "-" else str(self.file)


@dataclass(frozen=True)
class Request:
    """A file, how many columns of data a command needs, and its columns of `weights` and of `labels`.

    Where no column is named, the `usual` names are tried first. A formula's must be there, but for X, Y, Z.
    The `kept_labels` are labels, though they look like missing values or summaries. The columns of a
    ragged table are samples of unequal lengths.
    """

    source: DataFile
    count: int = 1
    weights: Sequence[str] = ()
    labels: Sequence[str] = ()
    usual: Sequence[str] = ()
    is_formula: bool = False
    kept_labels: Sequence[str] = ()
    is_ragged: bool = False

    @property
    def names(self) -> list[str]:
        return [*(self.source.column or ()), *self.weights, *self.labels]

"""From text to rows of cells: finding the delimiter, and splitting at it."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from numeric.cli.reading.cells import Missing, is_number, read_number, shown
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.layout import HEAD_ROWS, Row

NO_DELIMITER = "\x1f"
_CANDIDATES = "\t;|, "  # the earlier wins a tie: the later ones also occur inside numbers
_NAMED = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_BLOCK = 1 << 16


def lines_of(text: str, skip: int = 0) -> Iterator[str]:
    """The lines of a text after the first ``skip``, split only as they are needed."""

    def blocks() -> Iterator[list[str]]:
        start = 0
        while start < len(text):
            end = text.find("\n", start + _BLOCK)
            end = len(text) - text.endswith("\n") if end < 0 else end
            yield text[start:end].split("\n")
            start = end + 1

    return islice(chain.from_iterable(blocks()), min(skip, len(text)), None)


def rows_of(text: str, delimiter: str, skip: int, notes: list[str]) -> Iterator[Row]:
    """Split a text into rows, never letting a stray quotation mark swallow the lines below it unseen."""
    record: list[str] = []

    def recorded() -> Iterator[str]:
        for line in lines_of(text, skip):
            record.append(line)
            yield line

    number, warned = skip + 1, False
    try:
        for cells in split(recorded(), delimiter):
            if len(record) > 1:
                list(split(record, delimiter, strict=True))
                if not warned and any(map(is_number, record[1].split(delimiter))):
                    notes.append(f"A quoted cell runs from line {number} into what looks like another row.")
                    warned = True
            yield Row(number, [] if number == 1 and _EXCEL_HINT.fullmatch(record[0]) else cells)
            number += len(record)
            record.clear()
    except csv.Error as error:
        raise ValueError(
            f"line {number} cannot be split ({error}); look for an unclosed quotation mark"
        ) from None


def split(lines: Iterable[str], delimiter: str, *, strict: bool = False) -> Iterator[list[str]]:
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    ended = (line + "\n" for line in lines)
    for cells in csv.reader(ended, delimiter=delimiter, skipinitialspace=True, strict=strict):
        yield [cell.strip() for cell in cells]


def find_delimiter(text: str, source: DataFile) -> str:
    """The delimiter that was named, or else the one that splits the first lines most evenly into numbers."""
    if source.delimiter is not None:
        named = _NAMED.get(source.delimiter.lower(), source.delimiter)
        if len(named) != 1 or named in '"\r\n':
            raise ValueError(f"--delimiter is {source.delimiter!r}; give one character, 'tab' or 'space'")
        return named
    lines = [line for line in islice(lines_of(text, source.skip), HEAD_ROWS) if line.strip()]
    if lines and (hint := _EXCEL_HINT.fullmatch(lines[0])) and hint[1] != '"':
        return hint[1]
    best = max(NO_DELIMITER + _CANDIDATES, key=lambda delimiter: _fit(lines, delimiter))
    if best in (",", " ") and _is_one_column(lines, best, source):
        return NO_DELIMITER
    return best


def _fit(lines: list[str], delimiter: str) -> tuple[int, float]:
    """How many lines split into the commonest number of cells, and what share of those cells are numbers."""
    try:
        rows = list(split(lines, delimiter))
    except csv.Error:
        return 0, 0.0
    widths = Counter(len(row) for row in rows if len(row) > 1 and any(map(is_number, row)))
    if not widths:
        return 0, 0.0
    if delimiter == "\t" and all(sum(map(bool, row)) < 2 for row in rows):
        return 0, 0.0
    width = widths.most_common(1)[0][0]
    even = [row for row in rows if len(row) == width]
    if sum(len(row) > 1 for row in rows) < sum(len(row) == 1 and is_number(row[0]) for row in rows):
        return 0, 0.0
    return len(even), sum(is_number(cell) for row in even for cell in row) / (width * len(even))


def _is_one_column(lines: list[str], delimiter: str, source: DataFile) -> bool:
    """Whether the commas or spaces stand inside numbers (1,5 or 1 234), and not between them."""
    lines = [line.strip() for line in lines]
    numbers = [line for line in lines if is_number(line)]
    if not numbers:
        return False
    start = lines.index(numbers[0])
    missing = Missing(source.missing)
    others = [line for line in lines[start:] if not is_number(line) and line not in missing]
    if len(others) > len(numbers) or any(all(map(is_number, line.split(delimiter))) for line in others):
        return False
    if source.decimal == delimiter or all(delimiter not in line for line in numbers):
        return True
    is_uneven = any(delimiter not in line for line in numbers)
    if start > 0 and delimiter in (header := lines[start - 1]):
        # Uneven lines are a table's short rows, unless the header's commas and spaces are those of a phrase.
        return is_uneven and (delimiter == " " or ", " in header)
    if start > 0 or is_uneven:
        return True
    if source.decimal:
        return all(
            number.under(source.decimal) is not None for number in filter(None, map(read_number, numbers))
        )
    raise ValueError(
        f"{shown(numbers[0])} may be one number or two; name the decimal mark with --decimal if it is one, "
        f"or pass --delimiter {'space' if delimiter == ' ' else delimiter} if it is two"
    )

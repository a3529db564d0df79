"""From text to a grid: finding the delimiter."""

import csv
import re
from collections import Counter

import numpy as np

from numeric.cli.reading.cells import COMMENT_MARKS, Missing, is_number, read_number, shown
from numeric.cli.reading.flags import DataFile, Request
from numeric.cli.reading.grid import NO_DELIMITER, Grid, among
from numeric.limits import MAX_ROWS, check_limit

_CANDIDATES = "\t;|, "  # the earlier wins a tie: the later ones also occur inside numbers
_NAMED = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_EXCEL_HINT = re.compile(rb'\A"?sep=([^"\n])"?[^\S\n]*$', re.IGNORECASE | re.MULTILINE)
_SAMPLED, _LONGEST_LINE = 100, 4000


def split_text(text: bytes, request: Request) -> Grid:
    """Split at the delimiter. Where one unnamed column is wanted, a lone line of numbers is that column."""
    source, may_be_a_row = request.source, request.count == 1 and not request.names
    check_limit(text.count(b"\n") if len(text) > MAX_ROWS else 0, MAX_ROWS, "rows")
    text = b"".join(text.split(b"\n", min(source.skip, len(text)))[source.skip :])
    if hint := _EXCEL_HINT.match(text):
        text = text[hint.end() :]
    if (delimiter := source.delimiter) is None:
        delimiter = hint[1].decode() if hint else _find_delimiter(text, request)
    if len(delimiter := _NAMED.get(delimiter.lower(), delimiter)) != 1 or delimiter in '"\r\n\0':
        raise ValueError(f"--delimiter is {delimiter!r}; give one character, 'tab' or 'space'")
    if not delimiter.isascii():
        text, delimiter = text.replace(delimiter.encode(), NO_DELIMITER.encode()), NO_DELIMITER
    if delimiter == " ":  # a run of spaces and tabs parts two cells, as one space does
        spaced = np.frombuffer(b"\n" + text.replace(b"\t", b" "), np.uint8)
        is_spare = (spaced[1:] == ord(" ")) & among(spaced[:-1], b" \n")
        text = spaced[1:][~is_spare].tobytes().replace(b" \n", b"\n").rstrip(b" ")
    grid = Grid(text, delimiter, source.skip + 1)
    if may_be_a_row and len(grid.lines) == 1 and all(map(is_number, cells := grid.row(0).cells)):
        grid = Grid("\n".join(cells).encode(), NO_DELIMITER)
        grid.lines[:] = source.skip + 1
    return grid


def _find_delimiter(text: bytes, request: Request) -> str:
    """The one that splits lines from the top, the bottom and all through most evenly into numbers."""
    spread = {text.rfind(b"\n", 0, len(text) * k // _SAMPLED) + 1 for k in range(_SAMPLED)}
    ends = [found.end() for found in re.finditer(b"\n", text[:_LONGEST_LINE])][:_SAMPLED]
    ends += [found.end() for found in re.compile(b"\n").finditer(text, len(text) - 200)]
    raw = [text[start : start + _LONGEST_LINE].partition(b"\n")[0] for start in sorted({*spread, *ends})]
    lines = [line.decode(errors="replace") for line in raw if line.strip()]
    plain = [line for line in lines if not line.lstrip().startswith(COMMENT_MARKS)]
    plain = plain if any(map(str.isdigit, "".join(plain))) else lines
    if request.is_ragged:  # most rows may hold only the longest column
        lone = {line for line in plain if is_number(line.strip())}
        plain = [line for line in plain if line not in lone] + [line for line in plain if line in lone][:2]
    present = filter("".join(plain).count, _CANDIDATES)
    best = max([NO_DELIMITER, *present], key=lambda delimiter: _fit(plain, delimiter))
    may_be_lone = best in ", " and not request.is_ragged
    is_lone = may_be_lone and _is_one_column([line.strip() for line in lines], best, request.source)
    return NO_DELIMITER if is_lone else best


def _fit(lines: list[str], delimiter: str) -> tuple[int, float]:
    """How many lines split into the commonest number of cells, and what share of those cells are numbers."""
    lines = [" ".join(line.split("\t")).strip() for line in lines] if delimiter == " " else lines
    split = (next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), []) for line in lines)
    rows = [[cell.strip() for cell in row] for row in split]
    several = [row for row in rows if len(row) > 1]
    widths = Counter(len(row) for row in several if any(is_number(cell) or cell in Missing() for cell in row))
    is_indented = delimiter == "\t" and all(sum(map(bool, row)) < 2 for row in rows)
    if not widths or is_indented or len(several) < sum(len(row) == 1 and is_number(row[0]) for row in rows):
        return 0, 0.0
    width = widths.most_common(1)[0][0]
    even = [row for row in rows if len(row) == width]
    return len(even), sum(is_number(cell) for row in even for cell in row) / (width * len(even))


def _is_one_column(lines: list[str], delimiter: str, source: DataFile) -> bool:
    """Whether the commas or spaces stand inside numbers (1,5 or 1 234), and not between them."""
    if not (numbers := [line for line in lines if is_number(line)]):
        return False
    start, missing = lines.index(numbers[0]), Missing(source.missing)
    others = [line for line in lines[start:] if not is_number(line) and line not in missing]
    if len(others) > len(numbers) or any(all(map(is_number, line.split(delimiter))) for line in others):
        return False
    is_uneven = any(is_whole := [delimiter not in line for line in numbers])
    if source.decimal == delimiter or all(is_whole):
        return True
    if start > 0 and delimiter in (header := lines[start - 1]):
        # Uneven lines are a table's short rows, unless the header's commas and spaces are those of a phrase.
        return is_uneven and (delimiter == " " or ", " in header)
    if start > 0 or is_uneven:
        return True
    if source.decimal:
        return all(number.under(source.decimal) for number in map(read_number, numbers) if number)
    raise ValueError(
        f"{shown(numbers[0])} may be one number or two; name the decimal mark with --decimal if it is one, "
        f"or pass --delimiter {'space' if delimiter == ' ' else delimiter} if it is two"
    )

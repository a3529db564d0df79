"""What one cell holds: a number under either decimal mark, a missing value, or text."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

MISSING_MARKS = frozenset({"", ".", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", "\\n"})
TRUTH_VALUES = {"true": "1", "false": "0"}
COMMENT_MARKS = ("#", "%", "!", "*", "//", "```")
STORED = "\x1c"  # put before a number that a workbook holds as one, so that no decimal mark applies
# Such as <0.5, n.d., 12 kg, 3.1*, (5) or #DIV/0!: not a number, but more likely a value than a name.
SPOILT_NUMBER = re.compile(
    r"(?i)[<>≤≥].+|[~(+-]? ?[$€£.,]?\d[\d.,]*\W*[a-zµ]{0,3}\W*|[+-]?inf|n\.?d\.?|#[a-z/0]+[!?]"
)

_UNIT = re.compile(r" ?[%$€£¥₹₽₩] ?")
_VARIANTS = re.compile(r"[\s\uff01-\uffe6]")
_SPELLINGS = str.maketrans({"\u2212": "-", "\u2013": "-", "\u2019": "'", "\u200b": None, "\ufeff": None})


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    # The second form of grouping is the Indian one: 12,34,567.
    grouped = (
        rf"[1-9]\d{{0,2}}(?P<gap>[{thousands} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
        rf"|[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"
    )
    return re.compile(rf"(?a)[+-]?(?:(?:\d+|{grouped})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?")


_WITH_POINT, _WITH_COMMA = _grammar(".", ","), _grammar(",", ".")
_FROM_POINT, _FROM_COMMA = str.maketrans("", "", ", '"), str.maketrans(",", ".", ". '")


class Number(NamedTuple):
    """A cell as Python would spell it under each decimal mark ('' where not valid), and its signs."""

    with_point: str
    with_comma: str
    unit: str = ""
    in_parentheses: bool = False

    def under(self, decimal: str) -> str:
        return self.with_point if decimal == "." else self.with_comma


@lru_cache(maxsize=4096)
def read_number(cell: str) -> Number | None:
    """Read a cell as a number, or return None if it is not one under either decimal mark.

    >>> read_number("($1,200)")
    Number(with_point='-1200', with_comma='-1.200', unit='$', in_parentheses=True)
    """
    if cell.startswith(STORED):
        return Number(cell[1:], cell[1:])
    # Only full-width forms and spaces are normalized: NFKC would also turn 10² into 102.
    if not cell.isascii():
        cell = _VARIANTS.sub(lambda c: normalize("NFKC", c[0]), cell.translate(_SPELLINGS)).strip()
    unit = ""
    if (sign := _UNIT.search(cell)) and (cell[sign.end() :] in ("", ")") or cell[: sign.start()] in "-+("):
        unit, cell = sign[0].strip(), cell[: sign.start()] + cell[sign.end() :]
    if in_parentheses := cell.startswith("(") and cell.endswith(")"):
        cell = "-" + cell[1:-1].strip()
    with_point = cell.translate(_FROM_POINT) if _WITH_POINT.fullmatch(cell) else ""
    with_comma = cell.translate(_FROM_COMMA) if _WITH_COMMA.fullmatch(cell) else ""
    if not (with_point or with_comma):
        truth = TRUTH_VALUES.get(cell.lower())
        return Number(truth, truth) if truth else None
    return Number(with_point, with_comma, unit, in_parentheses)


def is_number(cell: str) -> bool:
    return read_number(cell) is not None


class Missing:
    """The marks of a missing value: the usual ones and the user's own."""

    def __init__(self, own: Iterable[str] | None = None) -> None:
        self.own = [mark.strip() for mark in own or ()]
        self.marks = MISSING_MARKS.union(map(str.casefold, self.own))
        # A code such as -999 also matches -999.0.
        numbers = filter(None, map(read_number, self.own))
        self.codes = [float(number.with_point or number.with_comma) for number in numbers]

    def __contains__(self, cell: str) -> bool:
        return cell.strip().casefold() in self.marks


def shown(cell: str) -> str:
    """A cell as a message quotes it: short, and with control characters escaped."""
    return repr(cell.removeprefix(STORED) if len(cell) <= 40 else cell[:37] + "...")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def at(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))

    @property
    def has_number(self) -> bool:
        return any(map(is_number, self.cells))

    @property
    def is_marked(self) -> bool:
        """Whether it begins like a comment, and not with a spreadsheet's #N/A or #REF!."""
        return self.at(0).startswith(COMMENT_MARKS) and not re.fullmatch(r"#N/A|#[A-Z/0]+[!?]", self.at(0))

    def __str__(self) -> str:
        return shown(" ".join(filter(None, self.cells)))

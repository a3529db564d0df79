"""What one cell holds: a number under either decimal mark, a missing value, or text."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

MISSING_MARKS = frozenset({"", ".", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", "\\n"})
TRUTH_VALUES = {"true": 1.0, "false": 0.0}

_UNITS = "%$€£¥₹₽₩"
_UNIT = re.compile(rf" ?[{_UNITS}] ?")
_SPELLINGS = str.maketrans({"\u2212": "-", "\u2013": "-", "\u2019": "'", "\u200b": None, "\ufeff": None})


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    # The second form of grouping is the Indian one: 12,34,567.
    grouped = (
        rf"[1-9]\d{{0,2}}(?P<gap>[{thousands} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
        rf"|[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"
    )
    return re.compile(
        rf"[+-]?(?:(?:\d+|{grouped})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?", re.ASCII
    )


_WITH_POINT, _WITH_COMMA = _grammar(".", ","), _grammar(",", ".")
_FROM_POINT, _FROM_COMMA = str.maketrans("", "", ", '"), str.maketrans(",", ".", ". '")


class Stored(str):
    """The text of a cell that a workbook holds as a number, so that no decimal mark applies."""


class Number(NamedTuple):
    """A cell's value under each decimal mark (None where not valid), and its currency or percent sign."""

    with_point: float | None
    with_comma: float | None
    unit: str = ""

    def under(self, decimal: str) -> float | None:
        return self.with_point if decimal == "." else self.with_comma


def read_number(cell: str) -> Number | None:
    """Read a cell as a number, or return None if it is not one under either decimal mark."""
    if isinstance(cell, Stored):
        return Number(float(cell), float(cell))
    # Only full-width forms and spaces are normalized: NFKC would also turn 10² into 102.
    if not cell.isascii():
        cell = "".join(map(_narrowed, cell)).translate(_SPELLINGS).strip()
    unit = ""
    if (sign := _UNIT.search(cell)) and (sign.end() == len(cell) or cell[: sign.start()] in ("", "-", "+")):
        unit, cell = sign[0].strip(), cell[: sign.start()] + cell[sign.end() :]
    with_point = float(cell.translate(_FROM_POINT)) if _WITH_POINT.fullmatch(cell) else None
    with_comma = float(cell.translate(_FROM_COMMA)) if _WITH_COMMA.fullmatch(cell) else None
    if with_point is None and with_comma is None:
        truth = TRUTH_VALUES.get(cell.lower())
        return None if truth is None else Number(truth, truth)
    return Number(with_point, with_comma, unit)


def read_grouped(cell: str, decimal: str) -> float:
    """Quickly read a number that may have thousands separators, under a known mark; NaN if it is not one."""
    if not cell.isascii():
        cell = cell.replace("\xa0", " ").replace("\u202f", " ").replace("\u2019", "'")
    grammar, spelling = (_WITH_POINT, _FROM_POINT) if decimal == "." else (_WITH_COMMA, _FROM_COMMA)
    return float(cell.translate(spelling)) if grammar.fullmatch(cell) else math.nan


def _narrowed(character: str) -> str:
    is_variant = character.isspace() or "\uff01" <= character <= "\uffe6"
    return unicodedata.normalize("NFKC", character) if is_variant else character


def is_number(cell: str) -> bool:
    return read_number(cell) is not None


class Missing:
    """The marks of a missing value: the usual ones and the user's own."""

    def __init__(self, own: Iterable[str] | None = None) -> None:
        own = [mark.strip().casefold() for mark in own or ()]
        self.marks = MISSING_MARKS.union(own)
        # A code such as -999 also matches -999.0.
        numbers = filter(None, map(read_number, own))
        self.codes = [number.with_point or number.with_comma or 0.0 for number in numbers]

    def __contains__(self, cell: str) -> bool:
        return cell.casefold() in self.marks


def shown(cell: str) -> str:
    """A cell as a message quotes it: short, and with control characters escaped."""
    return repr(str(cell) if len(cell) <= 40 else cell[:37] + "...")

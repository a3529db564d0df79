"""A text as rows of cells. Only their positions are stored, so a whole column is handled at once."""

import re
from collections.abc import Iterator
from functools import cache, reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from numeric.cli.reading.cells import Row
from numeric.inputs import Mask

Indices = NDArray[np.intp]
Bytes = NDArray[np.uint8]

NO_DELIMITER, SHEET = "\x1f", "\x1e"  # what parts the cells of a lone column, and of a workbook
_LINE_FEED, _QUOTE, _ZERO, _ONE = b'\n"01'
_LONGEST_NUMBER = 400
_BYTES, _BLOCK = 1 << 18, 1 << 15  # bytes and rows at a time, to stay in the processor's cache


def among(values: Bytes, signs: bytes) -> Mask:
    """As numpy.isin, but quicker for a few bytes."""
    return reduce(np.logical_or, (values == sign for sign in signs))


class Alike(NamedTuple):
    """Cells that differ only in their digits: one of them, their places in a column, and their bytes."""

    example: str
    places: Indices
    cells: Bytes


class Grid:
    r"""Where each cell of a UTF-8 text ends.

    >>> Grid(b'name,x\n"Li, Bo", 2\n', ",").row(1)
    Row(line=2, cells=['Li, Bo', '2'])
    """

    def __init__(self, text: bytes, delimiter: str, first_line: int = 1) -> None:
        self.text = b"".join([b"\n", text, b"" if text.endswith(b"\n") else b"\n", bytes(_LONGEST_NUMBER)])
        self.delimiter, self.bytes = delimiter, np.frombuffer(self.text, np.uint8)
        self.padding = b' \t"' if delimiter != SHEET and _QUOTE in text else b" \t"
        self.is_padded = any(sign in text for sign in self.padding if sign != ord(delimiter))
        signs = f"\n{delimiter}".encode() + self.padding[2:]
        blocks = np.split(self.bytes, range(_BYTES, len(self.bytes), _BYTES))
        self.ends = np.concatenate([among(b, signs).nonzero()[0] + k * _BYTES for k, b in enumerate(blocks)])
        kinds = self.bytes.take(self.ends)
        self.lines = np.arange(first_line, first_line + np.count_nonzero(kinds == _LINE_FEED) - 1)
        if _QUOTE in self.padding:
            is_end = ~np.logical_xor.accumulate(self._are_quoting(kinds == _QUOTE)) & (kinds != _QUOTE)
            self.lines = self.lines[is_end[kinds == _LINE_FEED][:-1]]
            self.ends, kinds = self.ends[is_end], kinds[is_end]
        self.firsts = np.flatnonzero(kinds == _LINE_FEED)  # the end before each row's first cell
        self.widths, self._spans = np.diff(self.firsts), dict[int, tuple[Indices, Indices, Bytes]]()

    def _are_quoting(self, is_mark: Mask) -> Mask:
        """Which quotation marks open and close cells. One inside a cell, as in 5" nail, does neither."""
        marks, edge = self.ends[is_mark], f"\n{self.delimiter}"
        beside = self.bytes.take(marks[::2] - 1).tobytes() + self.bytes.take(marks[1::2] + 1).tobytes()
        if len(marks) % 2 == 0 and not beside.translate(None, f'"{edge}'.encode()):
            return is_mark
        found, edge = list[int](), f"[{re.escape(edge)}]"
        for cell in re.finditer(f'(?<={edge}) *+("(?:[^"]++|"")*+)(" *{edge})?'.encode(), self.text):
            if not cell[2] and b"\n" in cell[1]:
                line = self.lines[self.text.count(b"\n", 1, cell.start())]
                raise ValueError(f"line {line} cannot be split; look for an unclosed quotation mark")
            found.extend(cell.span(1))
        return is_mark & np.isin(self.ends, found)

    def cell(self, row: int, position: int) -> str:
        at = self.firsts[row] + position
        raw = self.text[self.ends[at] + 1 : self.ends[at + 1]] if position < self.widths[row] else b""
        return raw.strip(self.padding).decode(errors="replace").replace('""', '"')

    def texts(self, rows: Indices, position: int) -> Iterator[str]:
        """A column's cells, in which only a pair of quotation marks around the whole is not text."""
        unquoted = cache(self._unquoted)
        for first in range(0, len(rows), _BLOCK):
            block = rows[first : first + _BLOCK]
            before = self.firsts[block] + position
            starts, stops = self.ends.take(before, mode="clip") + 1, self.ends[1:].take(before, mode="clip")
            stops = np.where(position < self.widths[block], stops, starts)
            yield from [
                unquoted(self.text[a:b]) for a, b in zip(starts.tolist(), stops.tolist(), strict=True)
            ]

    def _unquoted(self, raw: bytes) -> str:
        text = raw.decode(errors="replace").strip(" \t")
        is_quoted = _QUOTE in self.padding and len(text) > 1 and text[0] == text[-1] == '"'
        return text[1:-1].replace('""', '"') if is_quoted else text

    def row(self, index: int) -> Row:
        return Row(int(self.lines[index]), [self.cell(index, at).strip() for at in range(self.widths[index])])

    def spans(self, position: int) -> tuple[Indices, Indices, Bytes]:
        """Where a column's cells start and stop without their padding, and their first bytes (0 if empty)."""
        if position in self._spans:
            return self._spans[position]
        before = self.firsts[:-1] + position
        starts, stops = self.ends.take(before, mode="clip"), self.ends[1:].take(before, mode="clip")
        starts += 1
        np.copyto(starts, stops, where=self.widths <= position)
        for edges, inside, step in ((starts, 0, 1), (stops, -1, -1)) if self.is_padded else ():
            rows = np.flatnonzero(among(self.bytes.take(edges + inside), self.padding) & (starts < stops))
            while len(rows):
                edges[rows] = moved = edges[rows] + step
                rows = rows[among(self.bytes.take(moved + inside), self.padding)]
                rows = rows[starts[rows] < stops[rows]]
        return self._spans.setdefault(position, (starts, stops, self.bytes.take(starts) * (starts < stops)))

    def blank(self, rows: Indices, beyond: int = 0) -> Indices:
        """Those of the rows that have only empty cells, leaving out the first ``beyond``."""
        rows = rows[self.spans(beyond)[2].take(rows) == 0] if len(rows) else rows
        starts, stops = self.ends.take(self.firsts[rows] + beyond) + 1, self.ends[self.firsts[rows + 1]]
        filler = self.padding + self.delimiter.encode()
        return rows[[not self.text[a:b].strip(filler) for a, b in zip(starts, stops, strict=True)]]

    def alike(self, rows: Indices, position: int) -> Iterator[Alike]:
        """A column in groups such as 12.5 and 34.1, or 0.25 and 0.71. One cell can speak for its group."""
        for first in range(0, len(rows), _BLOCK):
            block = rows[first : first + _BLOCK]
            starts, stops = (edges[block] for edges in self.spans(position)[:2])
            width = min(int((stops - starts).max()) // 8 * 8 + 8, _LONGEST_NUMBER)
            cells = np.lib.stride_tricks.sliding_window_view(self.bytes, width)[starts]
            cells *= np.tri(width + 1, width, -1, np.uint8).take(stops - starts, axis=0, mode="clip")
            is_digit = cells - _ZERO < 10
            # A leading zero stays in the shape, since 0,125 has no thousands where 1,125 may.
            is_digit &= (cells != _ZERO) | np.roll(is_digit, 1)
            shapes = (cells - (cells - _ONE) * is_digit).view(np.uint64).T.copy()
            order = np.lexsort(shapes)
            changes = np.flatnonzero(np.diff(shapes.take(order, axis=1)).any(axis=0))
            for places in np.split(order, changes + 1):
                yield Alike(self.cell(block[places[0]], position), first + places, cells.take(places, 0))

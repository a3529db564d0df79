"""Columns of numbers as a table, for a terminal or for Jupyter."""

import html
from collections.abc import Mapping
from typing import Any

import numpy as np

_ROWS_AT_EACH_END = 10


class PrintedTable:
    """A result that prints as a heading, its columns and its notes."""

    notes: tuple[str, ...]

    def columns(self) -> dict[str, Any]:
        """The result as columns of equal length, which `pandas.DataFrame` accepts."""
        raise NotImplementedError

    def _heading(self) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n".join([self._heading(), text_table(self.columns()), *(f"Note: {n}" for n in self.notes)])

    def _repr_html_(self) -> str:
        notes = "".join(f"<p><em>Note:</em> {html.escape(note)}</p>" for note in self.notes)
        heading = html.escape(self._heading()).replace("\n", "<br>")
        return f"<p>{heading}</p>{html_table(self.columns())}{notes}"


def text_table(columns: Mapping[str, Any], *, shorten: bool = True) -> str:
    """Right-aligned columns under their names.

    >>> print(text_table({"x": [0, 1.5], "low": [0.25, 1 / 3]}))
      x       low
      0      0.25
    1.5  0.333333
    """
    rows = _rows(columns, shorten)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)) for row in rows)


def html_table(columns: Mapping[str, Any], *, shorten: bool = True) -> str:
    """The same table in HTML, with every cell escaped.

    >>> html_table({"a<b": [1.5]})
    '<table><tr><th>a&lt;b</th></tr><tr><td>1.5</td></tr></table>'
    """
    names, *rows = _rows(columns, shorten)
    lines = [_html_row(names, "th"), *(_html_row(row, "td") for row in rows)]
    return f"<table>{''.join(lines)}</table>"


def _html_row(cells: list[str], tag: str) -> str:
    return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"


def _rows(columns: Mapping[str, Any], shorten: bool) -> list[list[str]]:
    arrays = [np.ravel(column) for column in columns.values()]
    end = _ROWS_AT_EACH_END
    if shorten and len(arrays[0]) > 2 * end + 1:
        arrays = [np.concatenate([array[:end], array[-end:]]) for array in arrays]
        rows = _cells(arrays)
        return [list(columns), *rows[:end], ["..."] * len(arrays), *rows[end:]]
    return [list(columns), *_cells(arrays)]


def _cells(arrays: list[Any]) -> list[list[str]]:
    # One precision for all, so that limits which differ never print as equal.
    digits = _digits([array for array in arrays if array.dtype.kind == "f"])
    columns = [[f"{v:.{digits}g}" if isinstance(v, float) else str(v) for v in a.tolist()] for a in arrays]
    return [list(row) for row in zip(*columns, strict=True)]


def _digits(arrays: list[Any]) -> int:
    """Six significant digits, and more where the columns share a large offset."""
    needed = 6
    for values in [*arrays, *([np.concatenate(arrays)] if arrays else [])]:
        values = values[np.isfinite(values)]
        if values.size and (spread := float(values.max()) - float(values.min())) > 0:
            offset = float(np.abs(values).max()) / spread
            needed = max(needed, 3 + int(np.log10(offset)) if 1 < offset < 1e12 else 0)
    return needed

"""Words and formulas, laid out as text, LaTeX or JSON."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from expansions.cli.options import Form
from expansions.formulas.writing import latex, text

JSON_FORMAT_VERSION = 1

_ESCAPES = {"\\": r"\backslash{}", "^": r"\wedge{}", "~": r"\sim{}", "<": "<", ">": ">"}
_ESCAPES |= {character: f"\\{character}" for character in "{}$%&#_"}


Row = Sequence[str | sp.Expr]


@dataclass
class Report:
    """Rows for a reader, in the `form` that was asked for, and the same facts as `data` for a program."""

    form: Form
    data: dict[str, Any] = field(default_factory=dict)
    _rows: list[str] = field(default_factory=list)

    def row(self, plain: Row, typeset: Row) -> None:
        """Add a row that is written differently in text and in LaTeX."""
        if self.form is not Form.json:
            pieces, write = (typeset, latex) if self.form is Form.latex else (plain, text)
            self._rows.append("".join(piece if isinstance(piece, str) else write(piece) for piece in pieces))

    def sentence(self, *pieces: str | sp.Expr) -> None:
        """Add a row of words and formulas."""
        self.row(pieces, ["& ", *(words(piece) if isinstance(piece, str) else piece for piece in pieces)])

    def equation(self, name: str, value: sp.Expr, typeset_name: str = "") -> None:
        """Add an indented row: name = value."""
        self.row([f"  {name} = ", value], [typeset_name or words(name), " &= ", value])

    def gap(self) -> None:
        """Add a blank line to the text."""
        self._rows.append("")

    def __str__(self) -> str:
        if self.form is Form.json:
            document = {**self.data, "format_version": JSON_FORMAT_VERSION}
            return json.dumps(document, indent=2, default=text, allow_nan=False) + "\n"
        if self.form is Form.latex:
            return "\\begin{align*}\n" + " \\\\\n".join(filter(None, self._rows)) + "\n\\end{align*}\n"
        return "\n".join(self._rows) + "\n"


def words(sentence: str) -> str:
    """Text inside a LaTeX formula."""
    pieces = filter(None, re.split(f"([{re.escape(''.join(_ESCAPES))}])", sentence))
    return "".join(_ESCAPES.get(piece, rf"\text{{{piece}}}") for piece in pieces)

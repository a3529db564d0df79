"""Words and formulas, laid out as text, LaTeX or JSON."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from expansions.cli.options import OutputFormat
from expansions.formulas.writing import Row, as_latex_rows, as_text, latex, text, words

JSON_FORMAT_VERSION = 1


@dataclass
class Report:
    """Rows for a reader, in the `form` that was asked for, and the same facts as `data` for a program."""

    form: OutputFormat
    data: dict[str, Any] = field(default_factory=dict)
    _rows: list[str] = field(default_factory=list)

    def row(self, plain: Row, typeset: Row) -> None:
        """Add a row that is written differently in text and in LaTeX."""
        if self.form is OutputFormat.text:
            self._rows.append(as_text(plain))
        elif self.form is OutputFormat.latex:
            self._rows.append("".join(piece if isinstance(piece, str) else latex(piece) for piece in typeset))

    def sentence(self, *pieces: str | sp.Basic) -> None:
        """Add a row of words and formulas."""
        self.row(pieces, [as_latex_rows([pieces])] if self.form is OutputFormat.latex else [])

    def equation(
        self, name: str, value: sp.Expr, typeset_name: str = "", rest: tuple[str, str] = ("", "")
    ) -> None:
        """Add an indented row: name = value, and the `rest` of a series as text and as LaTeX."""
        self.row([f"  {name} = ", value, rest[0]], [typeset_name or words(name), " &= ", value, rest[1]])

    def gap(self) -> None:
        """Add a blank line to the text."""
        self._rows.append("")

    def __str__(self) -> str:
        if self.form is OutputFormat.json:
            document = {**self.data, "format_version": JSON_FORMAT_VERSION}
            return json.dumps(_in_json(document), indent=2, allow_nan=False) + "\n"
        if self.form is OutputFormat.latex:
            return "\\begin{align*}\n" + " \\\\\n".join(filter(None, self._rows)) + "\n\\end{align*}\n"
        return "\n".join(self._rows) + "\n"


def _in_json(value: Any) -> Any:
    """Formulas and exact numbers are text. So is a float that is beyond a double's range."""
    if isinstance(value, Mapping):
        return {str(key): _in_json(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple | sp.Tuple):
        return [_in_json(entry) for entry in value]
    if isinstance(value, sp.Float) and (not value or 1e-300 < abs(value) < 1e300):
        return float(value)
    return text(value) if isinstance(value, sp.Basic) else value

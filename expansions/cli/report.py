"""A result as text, LaTeX or JSON."""

import json
import sys
from collections.abc import Callable, Mapping
from typing import Any

import sympy as sp

from expansions.cli.options import OutputFormat
from expansions.formulas.page import COLUMNS, Page
from expansions.formulas.writing import text

JSON_FORMAT_VERSION = 1


def written(
    form: OutputFormat,
    page: Callable[[], Page],
    facts: Callable[[], Mapping[str, Any]],
    to_file: bool = False,
) -> str:
    """The page for a reader, or the same facts for a program. Only the one that is wanted is worked out."""
    if form is OutputFormat.json:
        document = {**facts(), "format_version": JSON_FORMAT_VERSION}
        return json.dumps(_in_json(document), indent=2, allow_nan=False) + "\n"
    if form is OutputFormat.latex:
        return page().latex() + "\n"
    return page().text(None if sys.stdout.isatty() and not to_file else COLUMNS) + "\n"


def _in_json(value: Any) -> Any:
    """Formulas and exact numbers are text. So is a float that is beyond a double's range."""
    if isinstance(value, Mapping):
        return {str(key): _in_json(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple | sp.Tuple):
        return [_in_json(entry) for entry in value]
    if isinstance(value, sp.Float) and (not value or 1e-300 < abs(value) < 1e300):
        return float(value)
    return text(value) if isinstance(value, sp.Basic) else value

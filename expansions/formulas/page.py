"""Rows of words and formulas, wrapped for a terminal, for a paper or for a notebook."""

import re
import shutil
from collections.abc import Iterable, Iterator, Sequence
from math import inf
from typing import NamedTuple

import sympy as sp

from expansions.formulas.breaking import NEW_LINE, pieces_of
from expansions.formulas.typesetting import words
from expansions.formulas.writing import Latex, Text, Writer

COLUMNS = 100  # where there is no terminal
_NARROWEST = 40
_PAPER, _NOTEBOOK = 33.5, 46.0  # ems; the text of LaTeX's article class is 34.5 wide at 10 points
_ROWS_UNBROKEN, _ROWS_AT_ONCE = 15, 200  # lines of LaTeX: kept on one sheet; held in TeX's memory


class Phrase(NamedTuple):
    """Notation that is no formula of sympy's, as text and as LaTeX. A line may break before its sign.

    >>> Page([[Phrase("d/dx", "d/dx"), " is linear"]])
    d/dx is linear
    """

    text: str
    latex: str


Row = Sequence[str | Phrase | sp.Basic]
"""Words and formulas. A row that starts with `INDENT` is indented, and an empty one is a gap."""

INDENT = Phrase("  ", r"\quad ")
EQUALS = Phrase(" = ", " = ")


class Page:
    r"""A result, laid out. It prints as text that fits the terminal, and Jupyter typesets it.

    >>> page = Page([["The area is ", sp.pi * sp.Symbol("r") ** 2]])
    >>> page
    The area is pi*r^2
    >>> print(page.latex())
    \begin{align*}
    & \text{The area is }\pi r^{2}
    \end{align*}
    """

    def __init__(self, rows: Iterable[Row], notes: Iterable[str] = ()) -> None:
        self._body = list(rows)
        self._rows = [*self._body, *([f"Note: {note}"] for note in notes)]

    def text(self, width: int | None = None) -> str:
        """Plain text in lines of so many columns: by default the terminal's, or 100 where there is none."""
        if width is None:
            width = shutil.get_terminal_size((COLUMNS, 0)).columns
        elif not isinstance(width, int) or width < 1:
            raise ValueError(f"width must be a whole number of columns, not {width!r}")
        writer, width = Text(), max(width, _NARROWEST)
        lines = (line for row in self._rows for line in _wrapped(row, writer, width, " " * 6, " " * 2))
        return "\n".join(line.rstrip() for line in lines)

    def latex(self) -> str:
        """An ``align*`` environment that needs only amsmath, and fits the text of a standard article."""
        lines = self._typeset(_PAPER)
        joint = " \\\\\n" if len(lines) <= _ROWS_UNBROKEN else " \\displaybreak[0]\\\\\n"
        blocks = (joint.join(lines[i : i + _ROWS_AT_ONCE]) for i in range(0, len(lines), _ROWS_AT_ONCE))
        return "\n".join(f"\\begin{{align*}}\n{block}\n\\end{{align*}}" for block in blocks)

    def _typeset(self, width: float) -> list[str]:
        writer, rows = Latex(), filter(None, self._rows)
        lines = (line for row in rows for line in _wrapped(row, writer, width, r"\qquad {}", r"\quad "))
        return ["& " + _joined_words(line) for line in lines]

    def __repr__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return "$$\\begin{aligned}\n" + " \\\\\n".join(self._typeset(_NOTEBOOK)) + "\n\\end{aligned}$$"


class Printed:
    """A result that prints as its page.

    >>> class Answer(Printed):
    ...     def _page(self):
    ...         return Page([[sp.pi / 2]])
    >>> Answer()
    pi/2
    """

    def _page(self) -> Page:
        raise NotImplementedError

    def __repr__(self) -> str:
        return repr(self._page())

    def _repr_latex_(self) -> str:
        return self._page()._repr_latex_()


def without_notes(page: Page) -> Page:
    """The page for a command, whose notes go to standard error.

    >>> without_notes(Page([["A result"]], notes=["A doubt."]))
    A result
    """
    return Page(page._body)


def with_commas(rows: Iterable[Row]) -> Row:
    """Several rows as one.

    >>> with_commas([["a"], ["b", "c"]])
    ['a', ', ', 'b', 'c']
    """
    return [part for row in rows for part in (", ", *row)][1:]


def equation(name: str | Phrase | sp.Basic, *value: str | Phrase | sp.Basic) -> Row:
    """An indented row: name = value.

    >>> Page([equation("area", sp.pi)])
      area = pi
    """
    return [INDENT, name, EQUALS, *value]


def _wrapped(row: Row, writer: Writer, width: float, after_formula: str, after_words: str) -> Iterator[str]:
    """Fill each line. The lines after the first are indented, and further if they go on with a formula."""
    room = width - writer.width(after_formula + " + " + "".join(writer.broken_brackets))
    line, used = "", 0.0
    for piece, is_words in _pieces(row, writer, width, room):
        if piece == NEW_LINE:
            used = inf
            continue
        if used + writer.width(piece) > width and line:
            yield line
            indent = after_words * (row[0] is INDENT) * 2 if is_words else after_formula
            line, piece = "", indent + piece.lstrip().replace(r"\text{ ", r"\text{", is_words)
            used = 0.0
        line, used = line + piece, used + writer.width(piece)
    yield line


def _pieces(row: Row, writer: Writer, width: float, room: float) -> list[tuple[str, bool]]:
    """The pieces that are never broken, each with whether it starts with words."""
    is_latex = isinstance(writer, Latex)
    found: list[tuple[str, bool]] = []
    for part in row:
        if isinstance(part, sp.Basic):
            lead = writer.width(found[-1][0]) if found else 0
            first, *rest = pieces_of(part, writer, min(room, max(width - lead - 2, room / 2)))
            new = [(first, False), *((piece, True) for piece in rest)]
        elif isinstance(part, Phrase):
            new = [(part.latex if is_latex else part.text, part.text.startswith((" + ", " - ")))]
        else:
            new = [(words(w) if is_latex else w, w[0] == " ") for w in re.split(r"(?= )", part) if w]
        for piece, may_break in new:
            if may_break or not found:
                found.append((piece, isinstance(part, str)))
            else:
                found[-1] = (found[-1][0] + piece, found[-1][1])
    return found


def _joined_words(line: str) -> str:
    return re.sub(r"(?:\\text\{[^{}]*\}){2,}", lambda run: run[0].replace(r"}\text{", ""), line)

"""Formula text as numbers, names and operators, each with its place."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<name>[^\W\d_]\w*)"
    r"|(?P<operator>\*\*|[<>=!]=|[-+*/^(),<>=≤≥≠])"
    r"|(?P<other>\S)"
)
_TYPESET = str.maketrans(
    {"\N{MINUS SIGN}": "-", "\N{EN DASH}": "-", "\N{MULTIPLICATION SIGN}": "*", "\N{MIDDLE DOT}": "*"}
)
_ADVICE = {
    "[]{}": "use round brackets, as in E(X)",
    "|": "write abs(...)",
    "\\": "write plain arithmetic, not LaTeX",
    "²³¹⁰⁴⁵⁶⁷⁸⁹": "write a power as x^2",
}
_CONTEXT = 35  # characters shown on each side of an error


class Token(NamedTuple):
    kind: str  # "number", "name", "operator" or "end"
    text: str
    start: int


def tokenize(text: str) -> Iterator[Token]:
    """Yield the tokens of a formula, and then one of kind "end"."""
    for match in _TOKEN.finditer(text.translate(_TYPESET)):
        kind, word = str(match.lastgroup), match.group()
        if kind == "other" or (kind == "name" and not word.isidentifier()):
            raise _stray_character(text, match.start(), word)
        yield Token(kind, unicodedata.normalize("NFKC", word).replace("**", "^"), match.start())
    yield Token("end", "", len(text.rstrip()))


def error_at(text: str, position: int, message: str) -> ValueError:
    """An error that shows the formula, with a caret under the place at fault."""
    start, stop = max(position - _CONTEXT, 0), position + _CONTEXT
    before = ("..." if start else "") + _visible(text[start:position])
    after = _visible(text[position:stop]) + ("..." if stop < len(text) else "")
    return ValueError(f"{message}\n    {before}{after}\n    {' ' * len(before)}^")


def _stray_character(text: str, start: int, word: str) -> ValueError:
    offset = next(i for i in range(len(word)) if word[0] == "_" or not (word[0] + word[i]).isidentifier())
    character = word[offset]
    advice = next(
        (advice for characters, advice in _ADVICE.items() if character in characters),
        "a formula holds numbers, names, + - * / ^ and round brackets",
    )
    return error_at(text, start + offset, f"unexpected character {character!r}; {advice}")


def _visible(text: str) -> str:
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)

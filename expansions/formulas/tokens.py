"""Formula text as numbers, names, operators and brackets, each with its place."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from expansions.formulas import typeset
from expansions.formulas.typeset import FONT, FRACTIONS, LOWERED, RAISED, SIZE

Kind = Literal["number", "name", "command", "operator", "open", "close", "fault", "end"]

_SMALL = RAISED + LOWERED + FRACTIONS
_LETTER = rf"[^\W\d_{_SMALL}]"
_WORD = rf"{_LETTER}(?:[^\W_{_SMALL}]|\\_|_(?![{{(\\]))*"
_PRIME = r"(?:['\u2032\u2019]|\\prime)"
_TOKEN = re.compile(
    "|".join(
        [
            f"(?P<layout>{typeset.LAYOUT})",
            r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)",
            r"(?P<one>\\math(?:bbm?|bf|ds)\s*(?:\{1\}|1)|\N{MATHEMATICAL DOUBLE-STRUCK DIGIT ONE})",
            rf"(?P<barred>{_LETTER})[\u0304\u0305]",
            f"(?P<word>{_WORD})",
            rf"(?:{FONT}\s*\{{|\{{\s*{FONT})\s*(?P<font>{_WORD})\s*\}}",
            rf"(?P<primes>\^\s*\{{(?:\s*{_PRIME})+\s*\}}|\^?{_PRIME}|[\u2033\u2034])",
            rf"(?P<bar>{SIZE}\s*(?:\||\\vert))",
            f"(?P<style>{FONT}|{SIZE})",
            f"(?P<raised>[{RAISED}]+)|(?P<lowered>[{LOWERED}]+(?:,[{LOWERED}]+)*)|(?P<fraction>[{FRACTIONS}])",
            r"(?P<mark>\\[A-Za-z]+|\\[{}&]|\*\*|&&|[<>=!:]=|\.\.\.|\S)",
        ]
    )
)
_TABLES: dict[Kind, dict[str, str]] = {
    "operator": typeset.OPERATORS,
    "open": typeset.OPENING,
    "close": typeset.CLOSING,
    "command": typeset.COMMANDS,
}
# What Python makes of \frac, \bar, \alpha, \varphi, \times or \rho in a string that is not raw.
_ESCAPED = re.compile(r"\frac|\x08(?:ar|eta|ig|egin|inom)|\a(?:lpha|pprox|rc)|\var[a-z]")
_ESCAPED_SPACE = re.compile(r"(?:\t(?:frac|imes|ext\w*|heta|au|anh?|ilde)|\r(?:ho|ight))(?![a-z])")
_CONTEXT = 35  # characters shown on each side of an error


class Token(NamedTuple):
    """A piece of a formula, and its place in the text. A "fault" cannot be read, and its `text` says why."""

    kind: Kind
    text: str
    start: int
    stop: int
    form: Literal["plain", "command", "font", "joined"] = "plain"  # of a name: x, \mu, \mathrm{sd}, x_{1}

    @property
    def ends_operand(self) -> bool:
        return self.kind in ("number", "name", "close") or self.text in ("!", "'")


def tokenize(text: str) -> Iterator[Token]:
    """Yield the tokens of a formula."""
    is_typeset = typeset.is_typeset(text)
    if escape := _ESCAPED.search(text) or (is_typeset and _ESCAPED_SPACE.search(text)):
        advice = r'Python took a backslash here for an escape; write LaTeX in a raw string, r"\frac{1}{2}"'
        raise error_at(text, escape.start(), advice)
    for match in _TOKEN.finditer(text.replace("~", " ") if is_typeset else text):
        group = str(match.lastgroup)
        if group not in ("layout", "style"):
            yield from _tokens(group, match[group], *match.span())


def error_at(text: str, position: int, message: str) -> ValueError:
    """An error that shows the formula, with a caret under the place at fault."""
    start, stop = max(position - _CONTEXT, 0), position + _CONTEXT
    before = ("..." if start else "") + _visible(text[start:position])
    after = _visible(text[position:stop]) + ("..." if stop < len(text) else "")
    return ValueError(f"{message}\n    {before}{after}\n    {' ' * len(before)}^")


def stray(character: str) -> str:
    """The message for a character that has no meaning where it stands."""
    return f"unexpected character {character!r}; a formula holds numbers, names, + - * / ^ and brackets"


def _tokens(group: str, word: str, start: int, stop: int) -> list[Token]:
    def token(kind: Kind, text: str) -> Token:
        return Token(kind, text, start, stop)

    if group == "number":
        return [token("number", word)]
    if group == "one":
        return [Token("name", "Indicator", start, stop, "font")]
    if group in ("word", "font", "barred"):
        name = _name(word.replace("\\_", "_"), start, stop)
        return [token("command", "bar")] * (group == "barred") + [
            name._replace(form="font") if group == "font" else name
        ]
    if group == "primes":
        return [token("operator", "'")] * len(re.findall(_PRIME, unicodedata.normalize("NFKC", word)))
    if group == "bar":  # \left| and \bigl| open, \right| and \bigr| close
        size = re.split(r"\W+", word)[1]
        sides: dict[str, Kind] = {"left": "open", "l": "open", "right": "close", "r": "close"}
        side = sides.get(size, sides.get(size[-1], "operator"))
        return [token(side, "given" if size == "middle" else "|")]
    if group != "mark":
        usual = unicodedata.normalize("NFKC", word.replace(RAISED[-1], "/"))
        inside = [each._replace(start=start, stop=stop) for each in tokenize(usual)]
        script = [token("operator", "^" if group == "raised" else "_")] * (group != "fraction")
        return [*script, token("open", "{"), *inside, token("close", "}")]
    if found := [token(kind, table[word]) for kind, table in _TABLES.items() if word in table]:
        return found
    if len(word) == 1:
        return [token("fault", stray(word))]
    is_variant = word.startswith("\\var") and word[4:] in typeset.GREEK.values()
    return [Token("name", word[4 if is_variant else 1 :], start, stop, "command")]


def _name(word: str, start: int, stop: int) -> Token:
    for offset, character in enumerate(word):
        if not (word[0] + character).isidentifier():
            return Token("fault", stray(character), start + offset, stop)
    return Token("name", unicodedata.normalize("NFKC", word), start, stop)


def _visible(text: str) -> str:
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)

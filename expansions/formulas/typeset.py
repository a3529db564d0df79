"""What LaTeX commands and typeset characters stand for."""

import re
import unicodedata

_SMALL = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho"
_SMALL += " sigma sigma tau upsilon phi chi psi omega"  # the alphabet has two forms of sigma
GREEK = {chr(0x3B1 + i): name for i, name in enumerate(_SMALL.split())}
GREEK |= {letter.upper(): name.title() for letter, name in GREEK.items()}


def _table(entries: dict[str, str]) -> dict[str, str]:
    return {written: meaning for meaning, forms in entries.items() for written in forms.split()}


OPERATORS = _table(
    {
        "+": "+",
        "-": "- \N{MINUS SIGN} \N{EN DASH}",
        "*": "* \\cdot \\times \\ast \N{MULTIPLICATION SIGN} \N{MIDDLE DOT} \N{DOT OPERATOR} "
        "\N{BULLET OPERATOR} \N{ASTERISK OPERATOR}",
        "/": "/ \\div \N{DIVISION SIGN} \N{FRACTION SLASH} \N{DIVISION SLASH}",
        "^": "^ **",
        "<": r"< \lt",
        ">": r"> \gt",
        "<=": r"<= \le \leq \leqslant ≤ ⩽",
        ">=": r">= \ge \geq \geqslant ≥ ⩾",
        "!=": r"!= \ne \neq ≠",
        "=": r"= == := \equiv",
        "≈": r"~ ≈ ≃ \approx \simeq \sim \doteq",
        "&": r"& && \& \wedge \land \cap ∧ ∩",
        "...": r"... … ⋯ \dots \cdots \ldots \dotsb",
        "given": r"\mid \middle|",
        "over": r"\over",
        **{mark: mark for mark in ",!_.;|"},
    }
) | {r"\vert": "|"}
OPENING = _table(
    {
        "(": "(",
        "[": r"[ \lbrack",
        "{": r"{ \{ \lbrace",
        "|": r"\lvert",
        "floor": r"\lfloor",
        "ceil": r"\lceil",
    }
)
CLOSING = _table(
    {
        ")": ")",
        "]": r"] \rbrack",
        "}": r"} \} \rbrace",
        "|": r"\rvert",
        "floor": r"\rfloor",
        "ceil": r"\rceil",
    }
)
COMMANDS = _table(
    {
        "frac": r"\frac \tfrac \dfrac \cfrac \nicefrac \sfrac",
        "binom": r"\binom \tbinom \dbinom",
        "sqrt": r"\sqrt",
        "√": "√",
        "bar": r"\bar \overline \widebar",
        "hat": r"\hat \widehat",
        "tilde": r"\tilde \widetilde",
        "sum": r"\sum ∑",
    }
)

SIZE = r"\\(?:left|right|middle|[bB]igg?[lrm]?)(?![A-Za-z])"
FONT = r"\\(?:math(?:rm|bbm?|bf|it|sf|cal|scr|ds|op)|text(?:rm|it|bf|up|normal)?|operatorname\*?|mbox|bm"
FONT += r"|boldsymbol|rm|it|bf|sf|cal)(?![A-Za-z])"
LAYOUT = "|".join(
    [
        r"\\\\(?:\[[-0-9.]+[a-z]{2}\])?(?:\s|\{\}|\\q?quad)*&?",
        r"\\(?:begin|end|label|tag|[hv]?phantom|hspace)\*?\{[^{}]*\}",
        r"\\(?:q?quad|nonumber|notag|(?:display|text|script)style|(?:no)?limits|allowbreak)(?![A-Za-z])",
        r"\\(?:display|page)break(?:\[[0-4]\])?",
        r"\\(?:left|right)\.|\\[\s,;:!()\[\]]|\{\}|[$\u200b\u2061\u2062]",
    ]
)
"""Line breaks, spaces, labels and the marks around a formula, which mean nothing."""


def _characters(kind: str, *blocks: range) -> str:
    return "".join(c for block in blocks for c in map(chr, block) if kind in unicodedata.decomposition(c))


_SCRIPTS = (range(0xB2, 0xBA), range(0x2B0, 0x2E5), range(0x1D2C, 0x1DC0), range(0x2070, 0x20A0))
RAISED = _characters("<super>", *_SCRIPTS) + "\N{CANADIAN SYLLABICS FINAL ACUTE}"  # serves as a raised slash
LOWERED = _characters("<sub>", *_SCRIPTS) + "\N{LATIN SUBSCRIPT SMALL LETTER J}"
FRACTIONS = _characters("<fraction>", range(0xBC, 0xBF), range(0x2150, 0x215F))
_MARKS = re.compile(f"[\\\\${{√{RAISED}{LOWERED}{FRACTIONS}\N{COMBINING MACRON}\N{COMBINING OVERLINE}]")


def is_typeset(text: str) -> bool:
    """Whether this is LaTeX, or has raised or lowered characters."""
    return bool(_MARKS.search(text))


def spelt_out(name: str) -> str:
    """The name, with a word for each Greek letter.

    >>> spelt_out("λ3")
    'lambda3'
    """
    return "".join(GREEK.get(character, character) for character in name)

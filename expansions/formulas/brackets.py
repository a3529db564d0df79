"""Which bracket closes which, and what each upright bar is."""

from collections.abc import Iterable, Sequence

from expansions.formulas.tokens import Token
from expansions.limits import MAX_NESTING

TOO_DEEP = f"the formula is nested more than {MAX_NESTING} deep, the limit"
CLOSES = {"(": ")", "[": "]", "{": "}", "|": "|", "floor": "floor", "ceil": "ceil"}


def with_bars(tokens: Iterable[Token]) -> list[Token]:
    """Each | opens or closes an absolute value, or means "given". Alignment marks are left out."""
    found: list[Token] = []
    opened: list[int] = []
    for token in tokens:
        if token.text == "&" and not opened:
            continue
        if (token.kind, token.text) == ("operator", "|"):
            closes = opened and found[opened[-1]].text == "|" and found[-1].ends_operand
            token = token._replace(kind="close" if closes else "open")
        if token.kind == "open":
            opened.append(len(found))
            if len(opened) > 2 * MAX_NESTING:  # LaTeX may put braces round a bracket
                return [token._replace(kind="fault", text=TOO_DEEP)]
        elif token.kind == "close" and opened:
            last = opened.pop()
            if found[last].text == "|" != token.text and opened and found[last - 1].ends_operand:
                found[last] = found[last]._replace(kind="operator", text="given")
                opened.pop()
        found.append(token)
    return found


def ends(tokens: Sequence[Token]) -> list[int]:
    """For each token, the position after it; for a bracket that opens, after the one that closes it."""
    found, opened = list(range(1, len(tokens) + 1)), []
    for position, token in enumerate(tokens):
        if token.kind == "open":
            opened.append(position)
        elif token.kind == "close" and opened:
            found[opened.pop()] = position + 1
    return found

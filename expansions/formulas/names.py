r"""Names as papers write them: letters side by side are parted, and subscripts and accents are joined on.

``\lambda_3`` becomes lambda3, ``\mu_{2,1}`` mu_2_1, ``\sigma_X`` sigma_X and ``\hat\theta`` thetahat. A name
that is known in another spelling takes that one.
"""

import re
from collections.abc import Callable, Collection, Iterator
from itertools import pairwise

from expansions.formulas import unsupported
from expansions.formulas.brackets import ends
from expansions.formulas.tokens import Token
from expansions.formulas.typeset import GREEK, spelt_out

ALWAYS_SYMBOLS = ("x", "n")
RELATIONS = ("<", "<=", ">", ">=", "=", "!=")

_GREEK_WORDS = {*GREEK.values(), "ell"}
_PIECE = re.compile(f"[A-Za-z{''.join(GREEK)}](?:_?[0-9]+|_[A-Za-z])?")
_USUAL_VARIABLES = "UVWXYZ"


def key(name: str) -> str:
    """What all the spellings of a name have in common.

    >>> key("λ_3"), key("lambda3"), key("mu_2_1")
    ('lambda3', 'lambda3', 'mu2_1')
    """
    return re.sub(r"(?<![0-9_])_(?=[^_])|(?<=[0-9])_(?=[^0-9_])", "", spelt_out(name))


def stem(name: str) -> str:
    """A name without its subscripts and accent."""
    return re.sub("(?<=.)(hat|tilde)$", "", re.split(r"[_0-9]", spelt_out(name))[0])


def is_greek(name: str) -> bool:
    """Whether this is a Greek letter, with any subscripts."""
    return stem(name) in _GREEK_WORDS


def standing_alone(tokens: list[Token]) -> set[str]:
    """The names that somewhere have no bracket or prime after them, and so are symbols."""
    pairs = pairwise(tokens)
    return {a.text for a, b in pairs if a.kind == "name" and b.kind != "open" and b.text != "'"}


def has_paper_notation(tokens: list[Token], symbols: Collection[str]) -> bool:
    """Whether there is a square bracket, a bar, or a product side by side other than 2x."""
    known = {*symbols, *ALWAYS_SYMBOLS}
    return any(
        b.text in ("[", "|")
        or (a.kind in ("name", "close") and b.kind == "name")
        or (b.kind == "open" and (a.kind == "close" or a.text in known))
        for a, b in pairwise(tokens)
    )


def parted(
    tokens: list[Token], symbols: Collection[str], is_function: Callable[[str], bool], typeset: bool
) -> tuple[list[Token], list[str]]:
    """Part XY into X and Y where both are symbols; in LaTeX, unless it looks like a word. With notes."""
    whole = set(map(key, symbols))
    letters = whole | {*map(key, standing_alone(tokens)), *ALWAYS_SYMBOLS, *_USUAL_VARIABLES, *_GREEK_WORDS}
    found, notes, after, subscript_end = list[Token](), list[str](), ends(tokens), 0
    for position, (token, following) in enumerate(pairwise(tokens)):
        word = token.text
        if word == "_" and following.kind == "open":
            subscript_end = max(subscript_end, after[position + 1])
        is_plain = token.kind == "name" and token.form == "plain" and position >= subscript_end
        pieces = _PIECE.findall(word) if is_plain else []
        is_one = len(pieces) < 2 or "".join(pieces) != word or key(word) in whole or is_greek(word)
        if not (is_one or is_function(word) or is_function(stem(word))):
            is_called = following.kind == "open" and is_function(pieces[-1])
            known = [key(piece) in letters or piece == "E" for piece in pieces]
            is_word = re.fullmatch(r"(?i)(?=.*[aeiou]).{3,}", "".join(piece[0] for piece in pieces))
            is_loose = typeset and not is_word and (following.text != "(" or known[-1] or is_called)
            if is_loose or (all(known) and len(set(pieces)) == len(pieces)):
                found += _pieces(token, pieces)
                if not (typeset and (all(known) or not word.isalpha())):
                    notes.append(
                        rf"{word} is read as {' times '.join(pieces)}; one name is \mathit{{{word}}}."
                    )
                continue
        found.append(token)
    return [*found, tokens[-1]], notes


def _pieces(token: Token, pieces: list[str]) -> Iterator[Token]:
    start = token.start
    for piece in pieces:
        yield token._replace(text=piece, start=start, stop=(start := start + len(piece)))


def joined(tokens: list[Token]) -> list[Token]:
    r"""Each name with its accent and subscript as one token. \mu'_2 is the raw moment m2."""
    tokens, found = _with_accents(tokens), list[Token]()
    after, position = ends(tokens), 0
    while position < len(tokens):
        token, position = tokens[position], position + 1
        if token.text == "_" and found and found[-1].text in ("1", "I", "Indicator"):
            if not _holds_relation(tokens[position : after[position]]):  # or else it is an indicator
                found.append(token)
            continue
        if token.kind != "name":
            found.append(token)
            continue
        # The subscript may stand before or after primes and a power.
        mark = position
        while tokens[mark].text == "'":
            mark += 1
        mark = min(after[mark + 1], len(tokens) - 1) if tokens[mark].text == "^" else mark
        between: list[Token] = []
        if tokens[mark].text == "_" and not _holds_relation(tokens[mark + 1 : after[mark + 1]]):
            between, position = tokens[position:mark], min(after[mark + 1], len(tokens) - 1)
            token = _indexed(token, tokens[mark + 1 : position])
        following = (between or tokens[position : position + 1])[0]
        if following.text == "'" and (raw := re.fullmatch(r"mu?_?([0-9][0-9_]*)", spelt_out(token.text))):
            token = token._replace(text=f"m{'_' * ('_' in raw[1])}{raw[1]}", form="joined")
            position, between = position + (not between), between[1:]
        found += [token, *between]
    return found


def _with_accents(tokens: list[Token]) -> list[Token]:
    """Join each accent to its letter, and drop the braces of a letter with an accent or a subscript."""
    found, position = list[Token](), 0
    while position < len(tokens):
        token, position = tokens[position], position + 1
        has_accent = found and found[-1].kind == "command" and found[-1].text in ("hat", "tilde")
        ahead = ["name" if each.kind == "name" else each.text for each in tokens[position : position + 3]]
        if token.text == "{" and ahead[:2] == ["name", "}"] and (has_accent or ahead[2] == "_"):
            token, position = tokens[position], position + 2
        if has_accent and token.kind == "name":
            accent, (letter, *rest) = found.pop(), re.split("(?=[_0-9])", spelt_out(token.text), maxsplit=1)
            token = Token("name", "".join([letter, accent.text, *rest]), accent.start, token.stop, "joined")
        found.append(token)
    return found


def _holds_relation(tokens: list[Token]) -> bool:
    return any(token.text in RELATIONS for token in tokens[:200])


def _indexed(name: Token, subscript: list[Token]) -> Token:
    words = (token.text.removesuffix(".") for token in subscript)  # a sentence may end at \lambda_3.
    indices = [spelt_out(word) for word in words if word not in (",", "{", "}")]
    if not (indices and all(re.fullmatch(r"\w+", index) for index in indices)):
        why = unsupported.by_subscript("".join(indices))
        return name._replace(kind="fault", text=why or "a subscript holds letters, digits and commas only")
    is_number = [index.isdigit() for index in indices]
    attached = is_number[0] and not any(is_number[1:]) and not name.text[-1].isdigit()
    text = spelt_out(name.text) + "_" * (not attached) + "_".join(indices)
    return name._replace(text=text, stop=subscript[-1].stop, form="joined")


def respelt(tokens: list[Token], symbols: Collection[str], typeset: bool) -> list[Token]:
    """One spelling for each name: the known one, or in LaTeX the first that is typed plainly."""
    names = [token for token in tokens if token.kind == "name"]
    typed = dict.fromkeys(token.text for token in names if token.form == "plain")
    spellings = {key(name): name for name in reversed(typed) if typeset}
    spellings |= {key(name): name for name in sorted(symbols) if typeset or name not in typed}
    return [
        token._replace(text=spellings.get(key(token.text), token.text))
        if token.kind == "name" and token.text not in symbols
        else token
        for token in tokens
    ]

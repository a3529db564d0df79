"""Names and words in LaTeX, and the width that a piece of LaTeX will have."""

import re
import unicodedata

from sympy.printing.latex import greek_letters_set, tex_greek_dictionary

_ESCAPES = {"\\": r"\backslash{}", "^": r"\hat{\ }", "~": r"\sim{}", "<": "<", ">": ">", "|": "|"}
_ESCAPES |= {character: f"\\{character}" for character in "{}$%&#_"}
_GREEK = {name: f"\\{name}" for name in greek_letters_set} | tex_greek_dictionary
_LETTERS = {
    letter: _GREEK[name]
    for letter in map(chr, range(ord("\N{GREEK CAPITAL LETTER ALPHA}"), ord("ω") + 1))
    if (word := unicodedata.name(letter, "?").split()[-1].replace("LAMDA", "LAMBDA"))
    and (name := word.title() if letter.isupper() else word.lower()) in _GREEK
}
_ESCAPES |= {letter: f"{command} " for letter, command in _LETTERS.items()}
_POWER = re.compile(r"(?:\^|\*\*)(?:-?[0-9]+(?![.0-9])|\([-0-9/]+\))")
_SPECIAL = re.compile(f"({_POWER.pattern}|[<>]=|[{re.escape(''.join(_ESCAPES))}])")

# In ems of Computer Modern, rounded up. A letter that is not listed has the width of its case.
_WIDTHS = dict.fromkeys("+-", 1.23) | dict.fromkeys(["=", "<", ">", r"\le", r"\leq", r"\geq", r"\sim"], 1.34)
_WIDTHS |= dict.fromkeys("()[],.|'", 0.42) | dict.fromkeys("0123456789/", 0.5) | dict.fromkeys("mMW", 1.0)
_WIDTHS |= {r"\left": 0.25, r"\right": 0.25, r"\Bigl": 0.2, r"\Bigr": 0.2, r"\,": 0.17, r"\sqrt": 1.0}
_WIDTHS |= {r"\int": 1.2, r"\sum": 1.7, r"\cdot": 0.8, r"\infty": 1.0, r"\quad": 1.0, r"\qquad": 2.0}
_WIDTHS |= {r"\mathit": 0.0, r"\operatorname": 0.17, r"\limits": 0.0, r"\frac": 0.24, "^": 0.05, "_": 0.05}
_TOKEN = re.compile(r"\\text\{[^{}]*\}|\\[a-zA-Z]+|\\.|\S")
_SCRIPT = 0.8

_SIGNS = {"*": r"\,", "<=": r"\le ", ">=": r"\ge ", "!=": r"\ne "}
_ROOT = re.compile(r"\\operatorname\{sqrt\}\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)")  # brackets three deep
_TYPED = re.compile(
    r"(?P<name>[^\W\d_]\w*)(?=(?P<call>\()?)|\^(?P<power>-?[0-9.]+|[a-zA-Z]\b|\([-0-9/]+\))(?! *\^)"
    r"|[<>!]=|\*(?: *[0-9])?|[-+/(),.<>=0-9 ]"
)


def words(sentence: str) -> str:
    r"""Text inside a formula.

    >>> print(words("5% level"))
    \text{5}\%\text{ level}
    """
    return "".join(map(_in_words, filter(None, _SPECIAL.split(sentence))))


def _in_words(piece: str) -> str:
    if _POWER.fullmatch(piece):
        return "{}^{" + piece.strip("^*()") + "}"
    if piece in ("<=", ">="):
        return _SIGNS[piece]
    return _ESCAPES.get(piece, rf"\text{{{piece}}}")


def name_in_latex(name: str, font: str = r"\mathit") -> str:
    r"""A symbol's name. Its digits, and whatever follows an underscore, are subscripts.

    >>> print(*map(name_in_latex, ["lambda3_X", "mu_2_1", "income"]))
    \lambda_{3,X} \mu_{2,1} \mathit{income}
    """
    if not (match := re.fullmatch(r"([^\W\d_]+)([0-9]*)((?:_[^\W_]+)*)", name)):
        return words(name)
    head, *indices = (_word(part, font) for part in [match[1], match[2], *match[3].split("_")] if part)
    return f"{head}_{{{','.join(indices)}}}" if indices else head


def typed_in_latex(formula: str) -> str | None:
    r"""A formula as it was typed, in the fonts of mathematics; or None, if it has more than plain arithmetic.

    >>> print(typed_in_latex("2*sqrt(Var(X)^3)"))
    2\,\sqrt{\operatorname{Var}(X)^{3}}
    """

    def typeset(match: re.Match[str]) -> str:
        if name := match["name"]:
            return name_in_latex(name, r"\operatorname" if match["call"] else r"\mathit") + " " * (
                name in _GREEK
            )
        if match[0].startswith("*") and match[0][-1].isdigit():
            return rf"\cdot {match[0][-1]}"
        return f"^{{{match['power'].strip('()')}}}" if match["power"] else _SIGNS.get(match[0], match[0])

    return None if _TYPED.sub("", formula) else _ROOT.sub(r"\\sqrt{\1}", _TYPED.sub(typeset, formula))


def _word(word: str, font: str) -> str:
    if not word.isascii():
        return _LETTERS.get(word) or words(word)
    return _GREEK.get(word, word if len(word) == 1 or word.isdigit() else f"{font}{{{word}}}")


def width_in_ems(latex: str) -> float:
    r"""About how wide it is in a display, and seldom less than it is.

    >>> round(width_in_ems(r"\frac{1}{1000} + 1"), 2)
    3.97
    """
    groups: list[list[tuple[str, float]]] = [[]]
    for token in _TOKEN.findall(latex):
        if token == "{":
            groups.append([])
        elif token == "}" and groups[1:]:
            inner = _side_by_side(groups.pop())
            groups[-1].append(("", inner))
        else:
            groups[-1].append((token, _width_of(token)))
    return sum(map(_side_by_side, groups))


def _side_by_side(atoms: list[tuple[str, float]]) -> float:
    widths = [width for _, width in atoms] + [0.0, 0.0]
    for i, (token, _) in enumerate(atoms):
        if token in ("^", "_"):
            widths[i + 1] *= _SCRIPT
        elif token == r"\frac":
            widths[i + 1 : i + 3] = max(widths[i + 1 : i + 3]), 0.0
    return sum(widths)


def _width_of(token: str) -> float:
    if token.startswith(r"\text{"):
        return sum(
            0.33 if c in " .,:;()fijlt" else 0.85 if c.isupper() or c in "mw" else 0.52 for c in token[6:-1]
        )
    if token in _WIDTHS:
        return _WIDTHS[token]
    if token[1:] in _GREEK or len(token) <= 2:
        return 0.85 if token.lstrip("\\")[:1].isupper() else 0.6
    return 0.55 * (len(token) - 1)  # an operator that is spelled out, such as \log

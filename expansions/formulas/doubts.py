"""Names that are read as random variables, but were probably meant as something else."""

import re
import unicodedata
from collections.abc import Collection, Iterator

import sympy as sp

from expansions.algebra.traversal import symbols_in

# Not epsilon, eta, xi or zeta, which are as often errors as parameters.
_GREEK = "alpha|beta|gamma|delta|theta|kappa|lambda|lamda|mu|nu|rho|sigma|tau|phi|psi|omega"
_INDEX = r"(_?\d+|_\w+|[XYZxyz])?"
_CONSTANTS = set("abchkmpqrst")  # beside a variable that is a capital letter
_RESERVED = {
    "e": "For the exponential function, write exp({}); for the number e, exp(1)",
    **dict.fromkeys("nN", "If it is the sample size, leave it out: E(...) is already a sum divided by n"),
    **dict.fromkeys(("Pi", "PI"), "For the number, write pi"),
}


def doubtful_names(*statistics: sp.Expr) -> list[str]:
    """A note for each variable of these statistics that does not look like one.

    >>> from expansions.formulas.parser import parse
    >>> doubtful_names(parse("E(XY) - E(X)*E(Y)"))
    ['XY is taken for a random variable of its own. For the product, write X*Y.']
    """
    names = sorted({symbol.name for symbol in symbols_in(*statistics)})
    found = ((name, next(_advice(name, set(names) - {name}), None)) for name in names)
    return [
        f"{name} is taken for a random variable of its own. {advice}." for name, advice in found if advice
    ]


def _advice(name: str, others: set[str]) -> Iterator[str]:
    """What the name may have meant, and how to write that; the likeliest first."""
    word, v = _spelled_out(name), min(others, key=lambda other: (not other.isupper(), other), default="X")
    letters = others | (set("XYZ") if word[-1] in "XYZ" else set("xyz") if set(word) <= set("xyz") else set())
    if word in _RESERVED:
        yield _RESERVED[word].format(v)
    if match := re.fullmatch(r"([A-Za-z])_?bar|bar_?([A-Z])|E([XYZ])", word):
        base = next(filter(None, match.groups()))
        yield f"For the sample mean, write E({base.swapcase() if base.swapcase() in others else base})"
    if match := re.fullmatch(f"({_GREEK}|mean|sd|var){_INDEX}(_?hat)?", word):
        moment = {"mu": f"E({v})", "sigma": f"sqrt(E(({v} - E({v}))^2))", "var": f"E(({v} - E({v}))^2)"}
        formula = moment.get({"mean": "mu", "sd": "sigma"}.get(match[1], match[1]))
        yield "If it is a constant, put a number in its place" + (
            f"; for the sample's own, write {formula}" if formula else ""
        )
    if (match := re.fullmatch(r"(log|ln|exp|sqrt|abs|sin|cos)(\w+)", word)) and match[2] in letters:
        yield f"For the function, write {match[1]}({match[2]})"
    if (match := re.fullmatch(r"(\w+)([2-9])", word)) and match[1] in others and f"{match[1]}1" not in others:
        yield f"For the power, write {match[1]}^{match[2]}"
    if len(factors := _factors(word, letters | (set("abck") if word[-1] in "XYZ" else set()))) > 1:
        yield f"For the product, write {'*'.join(factors)}"
    if name in _CONSTANTS and any(len(other) == 1 and other.isupper() for other in others):
        yield "If it is a constant, put a number in its place"
    if name.islower() and name.upper() in others:
        yield f"If it is the same as {name.upper()}, write both in the same case"


def _spelled_out(name: str) -> str:
    """In Latin letters: sigma for the Greek letter, and xbar for an x under a bar."""

    def spelled(character: str) -> str:
        words = unicodedata.name(character, "").lower().split()
        if words[:1] == ["greek"]:
            return words[-1]
        return {"macron": "bar", "overline": "bar"}.get(words[-1] if words else "", character)

    return "".join(map(spelled, unicodedata.normalize("NFKD", name)))


def _factors(word: str, names: Collection[str]) -> list[str]:
    """The names that make up the word, one after another; none if they do not."""
    pieces = re.findall("|".join(map(re.escape, sorted(names, key=len, reverse=True))), word) if names else []
    return pieces if "".join(pieces) == word else []

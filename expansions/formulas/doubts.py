"""Names that are read as random variables or as constants, but were probably meant as something else."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator

import sympy as sp

from expansions.algebra.traversal import symbols_in
from expansions.formulas import unsupported
from expansions.formulas.typeset import spelt_out

# Not epsilon, eta, xi or zeta, which are as often errors as parameters.
_GREEK = "alpha|beta|gamma|delta|theta|kappa|lambda|lamda|mu|nu|rho|sigma|tau|phi|psi|omega"
_INDEX = r"(_?\d+|_\w+|[XYZxyz])?"
_MEAN = re.compile(r"([A-Za-z])_?bar|bar_?([A-Z])|E([XYZ])")
_CONSTANTS = set("abchkmpqrst")  # beside a variable that is a capital letter
_RESERVED = {
    "e": "For the exponential function, write exp({}); for the number e, exp(1)",
    **dict.fromkeys("nN", "For the sample size, write n outside E(...), which is already a sum divided by n"),
    **dict.fromkeys(("Pi", "PI"), "For the number, write pi"),
}
_OWN = {"mu": "E({})", "mean": "E({})", "sigma": "SD({})", "sd": "SD({})", "var": "Var({})"}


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


def doubtful_constants(constants: Iterable[sp.Symbol]) -> list[str]:
    """A note for each constant that looks like a variable, an estimate, the sample size or a number.

    >>> doubtful_constants(sp.symbols("p N"))
    ['N stands outside any E(...), so it is taken for a constant. For the sample size, write n.']
    """
    found = ((constant, next(_outside_advice(_spelled_out(constant.name)), None)) for constant in constants)
    return [
        f"{name} stands outside any E(...), so it is taken for a constant. {advice}."
        for name, advice in found
        if advice
    ]


def _outside_advice(word: str) -> Iterator[str]:
    if word in _RESERVED:
        yield "For the sample size, write n" if word in "nN" else _RESERVED[word].format("...")
    if re.fullmatch("[U-Z][_0-9]*", word):
        yield f"For a mean, write E({word})"
    if match := _MEAN.fullmatch(word):
        yield f"For the sample mean, write E({next(filter(None, match.groups()))})"
    if word in ("s", "S", "mean", "sd", "var") or "hat" in word[1:]:
        yield "For an estimate, write its formula, such as E(X) or SD(X)"


def _advice(name: str, others: set[str]) -> Iterator[str]:
    """What the name may have meant, and how to write that; the likeliest first."""
    word, v = _spelled_out(name), min(others, key=lambda other: (not other.isupper(), other), default="X")
    letters = others | (set("XYZ") if word[-1] in "XYZ" else set("xyz") if set(word) <= set("xyz") else set())
    declare = f'If it is a constant, declare it: constants=["{name}"]'
    yield from _dependence(name, others)
    if word in _RESERVED:
        yield _RESERVED[word].format(v)
    if match := _MEAN.fullmatch(word):
        base = next(filter(None, match.groups()))
        yield f"For the sample mean, write E({base.swapcase() if base.swapcase() in others else base})"
    if match := re.fullmatch(f"({_GREEK}|mean|sd|var){_INDEX}(_?hat)?", word):
        yield declare + (
            f"; for the sample's own, write {_OWN[match[1]].format(v)}" if match[1] in _OWN else ""
        )
    if (match := re.fullmatch(r"(log|ln|exp|sqrt|abs|sin|cos)(\w+)", word)) and match[2] in letters:
        yield f"For the function, write {match[1]}({match[2]})"
    if (match := re.fullmatch(r"(\w+)([2-9])", word)) and match[1] in others and f"{match[1]}1" not in others:
        yield f"For the power, write {match[1]}^{match[2]}"
    if len(factors := _factors(word, letters | (set("abck") if word[-1] in "XYZ" else set()))) > 1:
        yield f"For the product, write {'*'.join(factors)}"
    if name in _CONSTANTS and any(len(other) == 1 and other.isupper() for other in others):
        yield declare
    if name.islower() and name.upper() in others:
        yield f"If it is the same as {name.upper()}, write both in the same case"


def _dependence(name: str, others: set[str]) -> Iterator[str]:
    if unsupported.is_second_of_pair(name, others):
        yield f"If it is another observation of {name[:-2]}: {unsupported.U_STATISTIC}"
    if (match := re.fullmatch(r"(\w+?)_?lag[0-9]*", name)) and match[1] in others:
        yield f"If it is an earlier value of {match[1]}: {unsupported.LAGGED}"


def _spelled_out(name: str) -> str:
    """In Latin letters: sigma for the Greek letter, and xbar for an x under a bar."""

    def spelled(character: str) -> str:
        words = unicodedata.name(character, "").lower().split()
        return {"macron": "bar", "overline": "bar"}.get(words[-1] if words else "", character)

    return "".join(map(spelled, spelt_out(unicodedata.normalize("NFKD", name))))


def _factors(word: str, names: Collection[str]) -> list[str]:
    """The names that make up the word, one after another; none if they do not."""
    pieces = re.findall("|".join(map(re.escape, sorted(names, key=len, reverse=True))), word) if names else []
    return pieces if "".join(pieces) == word else []

"""How numbers, names, functions and free text are spelt in generated code."""

import keyword
import math
import re
import textwrap
import unicodedata
from collections.abc import Iterable

import sympy as sp

LINE_LENGTH = 110

# What a generated module binds or calls itself, and the pattern of its temporaries.
_RESERVED = re.compile(r"np|special|Array|ArrayLike|NDArray|Any|_floats|_broadcast|_\w*_|(t|shared)\d+")

FUNCTIONS = {
    sp.exp: "np.exp({})",
    sp.log: "np.log({})",
    sp.sin: "np.sin({})",
    sp.cos: "np.cos({})",
    sp.tan: "np.tan({})",
    sp.cot: "np.reciprocal(np.tan({}))",
    sp.asin: "np.arcsin({})",
    sp.acos: "np.arccos({})",
    sp.atan: "np.arctan({})",
    sp.atan2: "np.arctan2({}, {})",
    sp.sinh: "np.sinh({})",
    sp.cosh: "np.cosh({})",
    sp.tanh: "np.tanh({})",
    sp.asinh: "np.arcsinh({})",
    sp.acosh: "np.arccosh({})",
    sp.atanh: "np.arctanh({})",
    sp.Abs: "np.abs({})",
    sp.sign: "np.sign({})",
    sp.floor: "np.floor({})",
    sp.ceiling: "np.ceil({})",
    sp.Heaviside: "np.heaviside({}, {})",
    sp.erf: "special.erf({})",
    sp.erfc: "special.erfc({})",
    sp.erfinv: "special.erfinv({})",
    sp.gamma: "special.gamma({})",
    sp.loggamma: "special.gammaln({})",
    sp.polygamma: "special.polygamma({}, {})",
    sp.beta: "special.beta({}, {})",
    sp.binomial: "special.binom({}, {})",
    sp.factorial: "special.factorial({})",
    sp.StrictLessThan: "np.less({}, {})",
    sp.LessThan: "np.less_equal({}, {})",
    sp.StrictGreaterThan: "np.greater({}, {})",
    sp.GreaterThan: "np.greater_equal({}, {})",
    sp.Eq: "np.equal({}, {})",
    sp.Ne: "np.not_equal({}, {})",
    sp.Not: "np.logical_not({})",
}

# Functions of any number of arguments, applied to two at a time.
FOLDED_FUNCTIONS = {
    sp.Max: "np.maximum({}, {})",
    sp.Min: "np.minimum({}, {})",
    sp.And: "np.logical_and({}, {})",
    sp.Or: "np.logical_or({}, {})",
}


def number(constant: sp.Expr) -> str:
    """An exact constant as Python source whose value is that constant rounded once."""
    if constant is sp.nan:
        return "np.nan"
    if constant in (sp.oo, -sp.oo):
        return "np.inf" if constant > 0 else "-np.inf"
    if isinstance(constant, sp.Rational) and max(abs(constant.p), constant.q) < 10**9:
        return str(constant.p) if constant.q == 1 else f"{constant.p} / {constant.q}"
    value = constant.evalf(40)
    if not value.is_real or math.isinf(float(value)):
        raise ValueError(f"the constant {sp.N(constant, 6)} is not a real number that a float can hold")
    return repr(float(value))


def identifiers(names: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """Distinct Python names, as close to the given ones as is legal.

    >>> identifiers(["lambda", "mu_{3}", "np", "x", "x"])
    ['lambda_', 'mu_3', 'np_', 'x', 'x_']
    """
    used, chosen = set(taken), []
    for name in names:
        letters = (c if f"_{c}".isidentifier() else "_" for c in unicodedata.normalize("NFKC", name))
        name = re.sub("_+", "_", "".join(letters)).strip("_")
        if not name.isidentifier():
            name = f"v{name}"
        while keyword.iskeyword(name) or _RESERVED.fullmatch(name) or name in used:
            name += "_"
        used.add(name)
        chosen.append(name)
    return chosen


def wrapped(text: str, prefix: str) -> list[str]:
    """Text as lines that begin with `prefix`, fit the page and hold only printable characters."""
    lines = []
    for line in text.splitlines():
        printable = "".join(c if c.isprintable() else " " for c in line)
        lines += textwrap.wrap(printable, LINE_LENGTH - len(prefix) - 8, break_on_hyphens=False) or [""]
    return [(prefix + line).rstrip() for line in lines]


def docstring(text: str, indent: str = "") -> list[str]:
    """A docstring that holds any text as text."""
    first, *rest = [line.replace("\\", "\\\\").replace('"', '\\"') for line in wrapped(text or " ", indent)]
    opening = f'{indent}"""{first.lstrip()}'
    return [opening, *rest, f'{indent}"""'] if rest else [f'{opening}"""']

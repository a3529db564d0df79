"""How numbers, names and free text are spelt in generated code."""

import keyword
import math
import re
import textwrap
import unicodedata
from collections.abc import Iterable

import sympy as sp

from expansions.codegen.operations import NUMPY, Operations

LINE_LENGTH = 110

# What a generated module binds or calls itself, and the pattern of its temporaries.
_RESERVED = re.compile(r"np|special|Array|ArrayLike|NDArray|Any|_floats|_broadcast|_\w*_|(t|shared)\d+")


def number(constant: sp.Expr, operations: Operations = NUMPY) -> str:
    """An exact constant as source whose value is that constant rounded once."""
    if constant is sp.nan:
        return operations.nan
    if constant in (sp.oo, -sp.oo):
        return operations.infinity if constant > 0 else f"-{operations.infinity}"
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

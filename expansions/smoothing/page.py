"""What the page of a kernel estimate's pivot says."""

import re
from collections.abc import Callable, Collection

import sympy

from expansions.algebra.symbols import n
from expansions.edgeworth.printing import Setting
from expansions.formulas.page import EQUALS, INDENT, Row
from expansions.limits import MAX_KERNEL_POWER
from expansions.smoothing.cumulants import NH, h, w
from expansions.smoothing.pivots import estimate, k2, target

_MEANINGS: dict[str, Callable[[int], str]] = {
    "W": lambda i: f"sample mean of {_term(i)}",
    "w": lambda i: f"expectation of {_term(i)}",
    "k": lambda _: "m times the variance of W1",
    "l": lambda r: f"standardized cumulant {r} of W1, times m^({sympy.Rational(r - 2, 2)})",
    "B0": lambda i: f"integral of K^{i}",
}


def kernel_setting(statistic: sympy.Expr, variance: sympy.Expr, order: int) -> Setting:
    """The words around the terms of sqrt(m) times a statistic that is centred, with this leading variance."""
    sample_means = {estimate(i): sympy.Symbol(f"W{i}") for i in range(1, MAX_KERNEL_POWER + 1)}
    pivot = sympy.sqrt(NH) * statistic.xreplace({**sample_means, target: w(1)})
    scaled: Row = (
        [pivot]
        if variance == 1
        else [pivot / sympy.Symbol("s"), ", where ", sympy.Symbol("s") ** 2, EQUALS, variance]
    )
    title: Row = [f"A pivot of a kernel estimate, to order {order} in ", NH, EQUALS, n * h]
    return Setting(
        [title], pivot=[[sympy.Symbol("T"), EQUALS, *scaled]], legend=_legend, size=NH, in_twos=True
    )


def _term(power: int) -> str:
    return f"K((x - X)/h)^{power}/h".replace("^1/", "/")


def _legend(present: Collection[sympy.Symbol]) -> list[Row]:
    return [
        [INDENT, symbol, f": {meaning(int(match[1]))}"]
        for letter, meaning in _MEANINGS.items()
        for symbol in sorted(present, key=lambda symbol: (len(symbol.name), symbol.name))
        if (match := re.fullmatch(rf"{letter}([0-9]+)", symbol.name)) and (letter != "k" or symbol == k2)
    ]

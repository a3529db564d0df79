"""A formula of a check as it is written: its left side, its words, its remainder and its derivatives."""

import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import sympy as sp
from sympy.core.function import AppliedUndef

from expansions.algebra.asymptotic import NoPowerSeriesError, asymptotic_terms
from expansions.algebra.ring import Ring
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.checking.asymptotics import finite_powers
from expansions.formulas.calls import Functions
from expansions.formulas.grammar import DOTS
from expansions.formulas.parser import Reading, as_expression, names_in, read
from expansions.formulas.signature import Signature
from expansions.formulas.special import BIG_O, hermite

Formula = str | sp.Expr | float

EXCESS = sp.Symbol("excess_kurtosis")
KURTOSIS = sp.Symbol("kurtosis")

_SHAPES = {"skewness": "lambda3", "skew": "lambda3", EXCESS.name: "lambda4", KURTOSIS.name: "lambda4"}
_TWO_WORDS = re.compile(r"(?<=excess)[ -](?=kurtosis)")
_INDEXED_LETTER = re.compile(r"[A-Za-z](_?[0-9]+|_[A-Za-z])(_\w+)?")
_HERMITE = re.compile(r"H(e?)_?([0-9]{1,2})")
_ARGUMENT = re.compile(r"[^=()]+\(\s*([a-z])\s*(\\right)?\)[\s&]*=")


class Written(NamedTuple):
    """A formula, the power of n in any O(...) that follows it, and notes on how it was read."""

    formula: sp.Expr
    remainder: sp.Rational | None
    notes: tuple[str, ...] = ()


class Vocabulary(NamedTuple):
    """The names that a check knows before it reads a formula. `definitions` are the values given to some."""

    symbols: Collection[str]
    functions: Functions
    definitions: Mapping[sp.Expr, sp.Expr]


def symbol_names(formulas: Iterable[object]) -> set[str]:
    """The names of the symbols in whichever of these are formulas."""
    found: set[str] = set()
    for formula in formulas:
        if isinstance(formula, str):
            with suppress(ValueError):  # the mistake is reported when the formula is read
                found |= names_in(formula).symbols
        elif isinstance(formula, sp.Basic):
            found |= {symbol.name for symbol in formula.atoms(sp.Symbol)}
    return found


def require_present(positive: frozenset[str], *formulas: object) -> None:
    """Refuse a name that is said to be positive, and is in none of the formulas."""
    if absent := positive and sorted(positive - symbol_names(formulas)):
        raise ValueError(f"{absent[0]} is named as positive, but is in neither formula")


def holds_floats(formula: object) -> bool:
    """Whether it is a float, or a sympy expression with one. Decimals in text are exact."""
    return formula.has(sp.Float) if isinstance(formula, sp.Basic) else isinstance(formula, float)


def read_formula(formula: object, side: str, known: Vocabulary) -> Written:
    """Read text, a number or a sympy expression. Its symbol n becomes the sample size."""
    try:
        if isinstance(formula, str):
            expression, notes = _read_text(formula, known)
        else:
            expression, notes = as_expression(formula, name=f"the {side} formula"), ()
        sized = expression.xreplace({sp.Symbol(n.name): n})
        written = Written(*_without_remainder(sized, known.definitions), notes)
    except ValueError as error:
        raise ValueError(f"in the {side} formula: {error}") from None
    if expression is sp.nan or expression.has(sp.zoo) or expression in (sp.oo, -sp.oo):
        raise ValueError(f"the {side} formula has no finite value")
    return written


def with_shapes(written: Written, kept: Collection[str]) -> Written:
    """Read the words skewness and kurtosis as standardized cumulants, unless they are `kept` as symbols."""
    words = {s for s in symbols_in(written.formula) if s.name in _SHAPES and s.name not in kept}
    note = "kurtosis is read as the excess, lambda4, which is 0 for normal data."
    formula = written.formula.xreplace({word: sp.Symbol(_SHAPES[word.name]) for word in words})
    return Written(formula, written.remainder, written.notes + (note,) * (KURTOSIS in words))


def given_in_symbols(given: Mapping[Any, Any], kept: Collection[str]) -> dict[Any, Any]:
    """What is given, with a symbol for each word for a shape that is a value, or is given a number."""
    shapes = {word: symbol for word, symbol in _SHAPES.items() if word not in kept}
    table = {}
    for key, value in given.items():
        is_number = not symbol_names([value]) and str(key) in shapes
        is_word = isinstance(value, str) and value in shapes and value not in given
        table[shapes[str(key)] if is_number else key] = shapes[value] if is_word else value
    return table


def as_term(written: Written, text: object, kept: Collection[str]) -> Written:
    """The claim as a function of x: its left side may name another argument, and He3 alone is He3(x)."""
    symbols = {s for s in symbols_in(written.formula) if s.name not in kept}
    matches = ((symbol, _HERMITE.fullmatch(symbol.name)) for symbol in symbols)
    meanings = {symbol: hermite(int(match[2]), x) for symbol, match in matches if match}
    if (left := isinstance(text, str) and _ARGUMENT.match(text)) and not written.formula.has(x):
        meanings |= {symbol: x for symbol in symbols - {n} if symbol.name == left[1]}
    formula = written.formula.xreplace(meanings)
    # A term is a polynomial, so Hall's gamma(x^2 - 1) is a product.
    calls = (call for call in formula.atoms(sp.gamma) if call.has(x) and isinstance(text, str))
    products = {call: sp.Symbol("gamma") * call.args[0] for call in calls}
    notes = ("gamma(...) is read as a product, and not as the gamma function.",) * bool(products)
    return Written(formula.xreplace(products), written.remainder, written.notes + notes)


def _read_text(text: str, known: Vocabulary) -> Reading:
    text = _TWO_WORDS.sub("_", text)
    names = names_in(text)
    functions: dict[str, Signature] = {}
    for name in names.called - set(known.symbols):
        if match := _HERMITE.fullmatch(name):
            note = "" if match[1] else "H is read as the probabilists' Hermite polynomial: H2(x) is x^2 - 1."
            functions[name] = Signature(partial(hermite, int(match[2])), ("x",), note)
    # Before a bracket, k3 or n1 can only be a moment or a size.
    indexed = {name for name in names.called - set(functions) if _INDEXED_LETTER.fullmatch(name)}
    symbols = {*known.symbols, *indexed, *_SHAPES}
    return read(text, functions={**functions, **known.functions}, symbols=symbols, claim=True)


def _without_remainder(
    formula: sp.Expr, definitions: Mapping[sp.Expr, sp.Expr]
) -> tuple[sp.Expr, sp.Rational | None]:
    if formula.has(DOTS):
        formula = formula.xreplace({DOTS: sp.S.Zero})
        if not formula.atoms(BIG_O):
            return formula, _beyond_last(_in_n(formula, definitions))
    sizes = {symbol for symbol in symbols_in(formula) if symbol.name == n.name}
    orders = [order for order in formula.atoms(sp.Order) if set(order.variables) <= sizes]
    remainders = orders + [call for call in formula.atoms(AppliedUndef) if call.func == BIG_O]
    if not remainders:
        return formula, None
    marker, inside = sp.Dummy(), _in_n(remainders[0].args[0], definitions)
    size = _in_n(formula.xreplace({remainders[0]: marker * inside}).diff(marker), definitions)
    power = _leading_power(size) if inside.has(n) or inside.is_number else None
    if len(remainders) > 1 or power is None or size.has(marker):
        raise ValueError("add one O(...) of a power of n, as in 6/n + O(n^-2)")
    return formula.xreplace({remainders[0]: sp.S.Zero}), power


def _in_n(formula: sp.Basic, definitions: Mapping[sp.Expr, sp.Expr]) -> sp.Expr:
    defined = formula.xreplace(definitions)
    return defined.xreplace({symbol: n for symbol in symbols_in(defined) if symbol.name == n.name})


def _leading_power(size: sp.Expr) -> sp.Rational | None:
    factor, power = sp.expand(size).as_coeff_exponent(n)
    if power.is_Rational and not factor.has(n):
        return power
    with suppress(NoPowerSeriesError):  # as of 1/(n - 1)^3
        for halves, coefficient in asymptotic_terms(size, Ring(), ask_sympy=False).items():
            if halves.is_Rational and not coefficient.to_sympy().has(n):
                return -halves / 2
    return None


def _beyond_last(series: sp.Expr) -> sp.Rational:
    powers = finite_powers(series) or [_leading_power(term) for term in sp.Add.make_args(series)]
    if None in powers or not series.has(n):
        raise ValueError("dots may end a series in n only; write out the terms that they stand for")
    return min(power for power in powers if power is not None) - sp.S.Half

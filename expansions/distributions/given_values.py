"""Reading what is passed to ``.given(...)``: its keys, and its values."""

import numbers
import re
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

import sympy

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import NOT_FINITE, symbols_in
from expansions.formulas.calls import FUNCTIONS
from expansions.formulas.distributions import cell_names, read_given
from expansions.formulas.mean import E
from expansions.formulas.parser import as_expression, plain


def read_entries(
    items: Sequence[tuple[Any, Any]], variables: tuple[sympy.Symbol, ...], kept: Iterable[str]
) -> dict[sympy.Expr, sympy.Expr]:
    """Exact values, each under a symbol or a mean. A name that only serves a later text is not `kept`.

    >>> X = sympy.Symbol("X")
    >>> read_entries([("rate", 2), ("X", "Exponential(rate)")], (X,), kept=[])
    {X: Exponential_1}
    """
    names = {*map(str, variables)}
    if any(cell_names(key) or (isinstance(value, str) and str(key).strip() in names) for key, value in items):
        items = list(read_given(dict(items), variables, kept).items())
    found: dict[sympy.Expr, sympy.Expr] = {}
    for key, value in (entry for item in items for entry in entries(*item, variables).items()):
        if found.setdefault(key, value) != value:
            raise ValueError(f"{key} is given twice, as {found[key]} and as {value}; give it once")
    if (total := found.pop(sympy.S.One, sympy.S.One)) != 1:
        raise ValueError(
            f"the moment of order 0 is 1, not {total}; a dict holds raw moments by their orders. "
            "For values with probabilities, give a sympy.stats.FiniteRV"
        )
    return found


def as_function(name: object, value: object) -> sympy.Lambda:
    """A formula for an unspecified function: one of sympy's, its name, or an expression in one symbol.

    >>> as_function("g", "log")(1), as_function("g", "u/(1 - u)")(2)
    (0, -2)
    """
    if isinstance(value, sympy.Lambda):
        return value
    u = sympy.Symbol("u")
    if callable(value) and not isinstance(value, sympy.Expr):
        try:
            value = value(u)
        except TypeError:
            raise TypeError(
                f"the function given for {name} does not take one sympy symbol; "
                "use sympy's own, or a formula such as 'log(u)'"
            ) from None
    is_name = isinstance(value, str) and value in FUNCTIONS
    formula = as_expression(f"{value}(u)" if is_name else value, name=f"the function {name}")
    if len(symbols := symbols_in(formula)) != 1 and u not in symbols:
        raise ValueError(f"write {name} as a formula in u, such as 'log(u)' or 'u^p'; found {formula}")
    return sympy.Lambda(u if u in symbols else symbols.pop(), formula)


def entries(key: Any, value: Any, variables: Sequence[sympy.Symbol]) -> dict[sympy.Expr, sympy.Expr]:
    """One item as exact values, each under a symbol or a mean. A variable's list of moments gives several.

    >>> X = sympy.Symbol("X")
    >>> entries(X, [0, 0.5], [X])
    {E(X): 0, E(X**2): 1/2}
    """
    key = _key(key, variables)
    if key in variables and isinstance(value, Iterable) and not isinstance(value, str | sympy.Basic):
        moments = list(value.items() if isinstance(value, Mapping) else enumerate(value, 1))
        if isinstance(value, Set) or not moments:
            raise ValueError(f"list the raw moments of {key} in order, as in [1, 2, 6]; found {value!r:.40}")
        return {_key(k, [key]): _value(moment, f"E({key}**{k})") for k, moment in moments}
    return {key: _value(value, str(key))}


def parameters_of(value: sympy.Expr) -> set[sympy.Symbol]:
    """The symbols of a value and of its distributions, but not the names of its random variables.

    >>> from sympy.stats import Gamma
    >>> parameters_of(Gamma("X", sympy.Symbol("k"), 1))
    {k}
    """
    bound = {v for function in value.atoms(sympy.Lambda) for v in function.variables}
    return value.atoms(sympy.Symbol) - random_names(value) - bound


def random_names(value: sympy.Expr) -> set[sympy.Symbol]:
    """The names of a value's sympy.stats variables.

    >>> from sympy.stats import Gamma
    >>> random_names(Gamma("X", sympy.Symbol("k"), 1))
    {X}
    """
    parts = sympy.preorder_traversal(value)
    return {part.symbol for part in parts if hasattr(part, "pspace") and hasattr(part, "symbol")}


def _key(key: Any, variables: Sequence[sympy.Symbol]) -> sympy.Expr:
    """The raw moment E(X**2) may also be called 2 or m2, and E(X**2*Y) may be called (2, 1)."""
    if isinstance(key, str) and key.isdecimal():  # as JSON has it; parsed, "1" would be the mean of 1
        key = int(key)
    if not isinstance(key, tuple | numbers.Integral):
        key = plain(as_expression(key, name="a key of the table"))
        if key in variables or not re.fullmatch(r"m\d{1,3}", str(key)):
            return key
        key = int(key.name[1:])
    powers = key if isinstance(key, tuple) else (key,)
    if len(powers) != len(variables) or not all(
        isinstance(k, numbers.Integral) and int(k) >= 0 for k in powers
    ):
        raise ValueError(
            f"the key {key} must be a power of each of {', '.join(map(str, variables))}, in that order; "
            f"or write the mean out, as 'E({sympy.Mul(*variables) ** 2})'"
        )
    return E(sympy.Mul(*map(pow, variables, map(int, powers))))


def _value(value: Any, name: str) -> sympy.Expr:
    if hasattr(value, "rvs"):
        raise TypeError(
            f"{name} is a scipy distribution; give a sympy.stats variable, or a list of its moments"
        )
    if isinstance(value, numbers.Real | sympy.Basic) and value in NOT_FINITE:
        raise ValueError(f"the distribution does not have the moments needed: {name} is {value}")
    value = as_expression(value, name=f"the value of {name}")
    if value.is_number and value.is_extended_real is False:
        raise ValueError(f"the value of {name} must be real, not {value}")
    if reserved := {symbol.name for symbol in parameters_of(value)} & {x.name, n.name}:
        raise ValueError(
            f"the value of {name} has a symbol {min(reserved)}, which the expansion itself uses; rename it"
        )
    return value

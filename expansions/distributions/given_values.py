"""Reading what is passed to ``.given(...)``: its keys, and its values."""

import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import sympy

from expansions.algebra.symbols import n, x
from expansions.formulas.mean import E
from expansions.formulas.parser import as_expression, plain


def entries(key: Any, value: Any, variables: Sequence[sympy.Symbol]) -> dict[sympy.Expr, sympy.Expr]:
    """One item as exact values, each under a symbol or a mean. A variable's list of moments gives several.

    >>> X = sympy.Symbol("X")
    >>> entries(X, [0, 0.5], [X])
    {E(X): 0, E(X**2): 1/2}
    """
    key = _key(key, variables)
    if key in variables and isinstance(value, Iterable) and not isinstance(value, str | sympy.Basic):
        moments = value.items() if isinstance(value, Mapping) else enumerate(value, 1)
        return {_key(k, [key]): _value(moment, f"E({key}**{k})") for k, moment in moments if k}
    return {key: _value(value, str(key))}


def parameters_of(value: sympy.Expr) -> set[sympy.Symbol]:
    """The symbols of a value and of its distributions, but not the names of its random variables."""
    bound = {v for function in value.atoms(sympy.Lambda) for v in function.variables}
    return value.atoms(sympy.Symbol) - random_names(value) - bound


def random_names(value: sympy.Expr) -> set[sympy.Symbol]:
    """The names of a value's sympy.stats variables."""
    parts = sympy.preorder_traversal(value)
    return {part.symbol for part in parts if hasattr(part, "pspace") and hasattr(part, "symbol")}


def _key(key: Any, variables: Sequence[sympy.Symbol]) -> sympy.Expr:
    """The raw moment E(X**2) may also be called 2 or m2, and E(X**2*Y) may be called (2, 1)."""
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
    if isinstance(value, numbers.Real | sympy.Basic) and value in (sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
        raise ValueError(f"the distribution does not have the moments needed: {name} is {value}")
    value = as_expression(value, name=f"the value of {name}")
    if value.is_number and value.is_extended_real is False:
        raise ValueError(f"the value of {name} must be real, not {value}")
    if reserved := {symbol.name for symbol in parameters_of(value)} & {x.name, n.name}:
        raise ValueError(
            f"the value of {name} has a symbol {min(reserved)}, which the expansion itself uses; rename it"
        )
    return value

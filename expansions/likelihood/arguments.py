"""What the methods of `Likelihood` are told: values, names of parameters, and functions of them."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import sympy

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.formulas.mean import E
from expansions.formulas.parser import as_expression, read
from expansions.likelihood.member import Member
from expansions.likelihood.model import Model


def with_values(
    member: Member,
    table: Mapping[Any, Any] | None,
    named: Mapping[str, Any],
    others: Collection[sympy.Symbol] = (),
) -> Member:
    """The member at which more of the model's symbols, or of the `others`, have values."""
    if table is not None and not isinstance(table, Mapping):
        raise TypeError(f"name what is given, as in given(k=2), or pass a dict; found {type(table).__name__}")
    model, new = member.model, {}
    ranges = {model.signed(symbol): ends for symbol, ends in model.range_of.items()}
    symbols = {symbol.name: symbol for symbol in (*ranges, *others)}
    for key, entry in (*(table or {}).items(), *named.items()):
        if (symbol := symbols.get(str(key), symbols.get(str(key).removesuffix("_")))) is None:
            raise ValueError(f"{key} is not a parameter of the model; give any of {', '.join(symbols)}")
        if symbol in new or symbol in member.values:
            raise ValueError(f"{key} is given twice; start again from the general likelihood")
        new[symbol] = value = _formula(entry, model, f"the value of {key}")
        varying = {n.name, x.name, model.variable.name}
        if hasattr(value, "pspace") or varying & {s.name for s in symbols_in(value)}:
            raise ValueError(f"the value of {key} must be a number or a formula in constants, not {value}")
        low, high = ranges.get(symbol, (-sympy.oo, sympy.oo))
        is_outside = any(gap.is_extended_positive is False for gap in (value - low, high - value))
        if is_outside or value.is_real is False:
            raise ValueError(
                f"{key} = {value} is outside its range: it must lie strictly between {low} and {high}"
            )
    if looped := symbols_in(*new.values()) & {*new, *member.values}:
        raise ValueError(
            f"a value holds {min(map(str, looped))}, which has a value too; put that in its place"
        )
    found = Member(member.family, {s: v.xreplace(new) for s, v in member.values.items()} | new)
    if model.discrete and any(end.is_finite and end.is_integer is False for end in _support(found)):
        raise ValueError(f"the support must end at whole numbers, but would be {_support(found)}")
    found.check()
    return found


def _support(member: Member) -> tuple[sympy.Expr, ...]:
    return tuple(member.model.signed(end).xreplace(member.values) for end in member.model.support)


def function_of_parameters(function: str | sympy.Expr, model: Model) -> sympy.Expr:
    """A formula in the parameters, in the model's signed symbols."""
    found = _formula(function, model, "a function of the parameters")
    names = ", ".join(map(str, model.parameters))
    if found.has(E, model.signed(model.variable)):
        raise ValueError(f"{function} holds the data; write a function of the parameters alone ({names})")
    if found.has(x):
        raise ValueError("the expansion itself uses x; give the constant another name")
    if not found.has(*map(model.signed, model.parameters)):
        raise ValueError(f"{function} holds none of the parameters; write a function of {names}")
    return found


def tested_parameters(names: Iterable[Any], model: Model) -> tuple[sympy.Symbol, ...]:
    """The parameters with these names, which may be in lists or parted by commas; all, if none is named."""
    items = [item for each in names for item in (each if isinstance(each, list | tuple | set) else [each])]
    words = [word for item in items for word in str(item).replace(",", " ").split()]
    own = {parameter.name: model.signed(parameter) for parameter in model.parameters}
    if unknown := [word for word in words if word not in own]:
        raise ValueError(f"{unknown[0]} is not an estimated parameter; test one or more of {', '.join(own)}")
    if len(set(words)) < len(words) or (names and not words):
        raise ValueError(f"name each parameter that is tested once, from {', '.join(own)}")
    return tuple(symbol for name, symbol in own.items() if name in words or not words)


def _formula(value: Any, model: Model, name: str) -> sympy.Expr:
    if isinstance(value, str):
        value = read(value, symbols=[*map(str, model.range_of), n.name]).expression
    found = model.signed(as_expression(value, name=name))
    return found.xreplace({symbol: n for symbol in symbols_in(found) if symbol.name == n.name})

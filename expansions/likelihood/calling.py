"""How a likelihood's generated modules evaluate a formula. The functions are copied into them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from expansions.edgeworth.runtime import Array
from expansions.likelihood.quadrature import _Expectations

# The emitter writes these.
SYMBOLS: Any = ()
RANGES: Any = {}
EXPECTATIONS: Any = {}
FAMILY: Any = {}


def _call(formula: Any, values: dict[str, ArrayLike]) -> Array:
    """A formula's value, with the expectations that it needs. One that rounding has spoilt is refused."""
    names = _names(formula)
    standing = [name for name in names if name in EXPECTATIONS]
    given = _checked(values, [*names, *(_names(FAMILY["member"]) if standing else ())])
    if standing:
        given |= _expectations(
            standing, FAMILY["member"](*(given[name] for name in _names(FAMILY["member"])))
        )

    def moved(by: float) -> Array:
        return formula(*(given[name] * (1 if name in ("x", "n") else 1 - by) for name in names))

    with np.errstate(all="ignore"):
        value = moved(0)
        noise = np.maximum(np.abs(moved(2.0**-50) - value), np.abs(moved(2.0**-48) - value))
        if not (noise <= 1e-4 * (np.abs(value) + np.abs(moved(1e-3) - value))).all():
            raise ValueError("the formula loses its digits at these values; put them in with .given instead")
    return value


def _names(formula: Any) -> tuple[str, ...]:
    return formula.__code__.co_varnames[: formula.__code__.co_argcount]


def _checked(values: dict[str, ArrayLike], needed: list[str]) -> dict[str, Array]:
    if unknown := set(values) - {*SYMBOLS, "x", "n"}:
        raise TypeError(
            f"{min(unknown)} is not one of the symbols ({', '.join(SYMBOLS) or 'all were given'})"
        )
    if absent := [name for name in dict.fromkeys(needed) if name not in {*values, *EXPECTATIONS}]:
        raise TypeError(f"give {', '.join(absent)} by name")
    arrays = {name: np.asarray(value, dtype=np.float64) for name, value in values.items()}
    for name in arrays.keys() & RANGES.keys():
        low, high = RANGES[name]
        if not ((low < arrays[name]) & (arrays[name] < high)).all():
            raise ValueError(f"{name} is outside its range: it must lie strictly between {low} and {high}")
    return arrays


def _expectations(names: list[str], member: tuple[Array, ...]) -> dict[str, Array]:
    columns = np.broadcast_arrays(*member)
    found = np.empty((len(names), *columns[0].shape))
    for place in np.ndindex(columns[0].shape):
        mean = _Expectations(FAMILY, [float(column[place]) for column in columns])
        values, errors = zip(*(mean(EXPECTATIONS[name]) for name in names), strict=True)
        if not max(errors) < 1e-7:
            raise ValueError("an expectation does not exist at these values, or quadrature cannot find it")
        found[:, *place] = values
    return dict(zip(names, found, strict=True))

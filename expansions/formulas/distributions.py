"""Distributions written as text, such as ``Exponential(1)`` or ``(3*Z + 4*Normal(0, 1))/5``."""

import math
import numbers
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

import sympy as sp

from expansions.algebra.traversal import symbols_in
from expansions.formulas.parser import as_expression, parse, plain
from expansions.formulas.signature import Signature

# The names, and the order of the parameters, are those of sympy.stats.
DISTRIBUTIONS = {
    "Bernoulli": ("p",),
    "Beta": ("a", "b"),
    "Binomial": ("trials", "p"),
    "Cauchy": ("centre", "scale"),
    "Chi": ("df",),
    "ChiSquared": ("df",),
    "Exponential": ("rate",),
    "FDistribution": ("df1", "df2"),
    "Gamma": ("shape", "scale"),
    "GammaInverse": ("shape", "scale"),
    "GaussianInverse": ("mean", "shape"),
    "Geometric": ("p",),
    "Gumbel": ("scale", "mode"),
    "Laplace": ("centre", "scale"),
    "Logistic": ("centre", "scale"),
    "LogNormal": ("mean_of_log", "sd_of_log"),
    "NegativeBinomial": ("r", "p"),
    "Normal": ("mean", "sd"),
    "Pareto": ("lowest", "shape"),
    "Poisson": ("mean",),
    "Rayleigh": ("scale",),
    "StudentT": ("df",),
    "Uniform": ("low", "high"),
    "Weibull": ("scale", "shape"),
}


def read_given(
    entries: Mapping[Any, Any], variables: tuple[sp.Symbol, ...], kept: Iterable[str] = ()
) -> dict[sp.Expr, Any]:
    """The table for `Expansion.given`, from values that may be text.

    Each distribution that is written is a new variable, independent of the others. A value may use the names
    before it, which makes variables dependent; a name that serves only for that is left out of the table.

    >>> X, Y = sp.symbols("X Y")
    >>> read_given({"Z": "Normal(0, 1)", "X": "Z", "Y": "Z + Poisson(2)"}, (X, Y))
    {X: Normal_1, Y: Normal_1 + Poisson_2}
    """
    if not isinstance(entries, Mapping):
        raise TypeError(f"given must be a dict such as {{'X': 'Normal(0, 1)'}}, not {type(entries).__name__}")
    keys = [cell_names(key) or (_key(key),) for key in entries]
    names = [name for key in keys for name in key]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise ValueError(f"{repeated[0]} is given twice; give it once")
    reader = _DistributionReader({*names, *variables})
    table: dict[sp.Expr, Any] = {}
    for key, value in zip(keys, entries.values(), strict=True):
        values = reader.cells(key, value) if key[1:] else [reader.value(key[0], value, variables)]
        for name, each in zip(key, values, strict=True):
            table[name] = each
            if isinstance(name, sp.Symbol) and isinstance(each, sp.Expr):
                reader.known[name] = each
    wanted = {*map(str, variables), *kept}
    spare = reader.used | {name for key in keys if key[1:] for name in key}
    return {name: value for name, value in table.items() if str(name) in wanted or name not in spare}


def _key(key: Any) -> Any:
    return plain(as_expression(key)) if isinstance(key, str | sp.Expr) else key


def cell_names(key: object) -> tuple[sp.Expr, ...]:
    """The names in a key such as "A, B" or (A, B), which is for the cells of a multinomial; else none.

    >>> cell_names("A, B"), cell_names((2, 1))
    ((A, B), ())
    """
    parts = key.strip("() ").split(",") if isinstance(key, str) else key if isinstance(key, tuple) else ()
    are_names = len(parts) > 1 and all(str(part).strip().isidentifier() for part in parts)
    return tuple(plain(as_expression(part)) for part in parts) if are_names else ()


def is_random(value: sp.Expr) -> bool:
    """Whether it holds a sympy.stats variable.

    >>> from sympy.stats import Gamma
    >>> is_random(Gamma("X", 2, 1) + 1), is_random(sp.Symbol("X"))
    (True, False)
    """
    return any(hasattr(part, "pspace") for part in sp.preorder_traversal(value))


class _DistributionReader:
    """The parser sees a plain symbol for each random variable, which is put in afterwards."""

    def __init__(self, names: set[sp.Expr]) -> None:
        self.names = names
        self.known: dict[sp.Symbol, sp.Expr] = {}
        self.used: set[sp.Symbol] = set()
        self.count = 0
        self.functions = {f: Signature(partial(self._new, f), each) for f, each in DISTRIBUTIONS.items()}

    def value(self, key: sp.Expr, value: Any, variables: tuple[sp.Symbol, ...]) -> Any:
        if isinstance(value, numbers.Real) and not isinstance(value, bool) and math.isfinite(value):
            return as_expression(value)
        found = self.read(key, value) if isinstance(value, str) else value
        if key in variables and isinstance(value, str) and not is_random(found):
            raise ValueError(f"{key} = {value.strip()} is not random; write {key}=Normal(0, 1), for example")
        return found

    def read(self, key: sp.Basic, text: str) -> sp.Expr:
        try:
            if "Multinomial" in text and "Multinomial" not in self.functions:
                raise ValueError("name all the cells at once, as in 'A, B, C': 'Multinomial(1, p1, p2, p3)'")
            return self._resolved(parse(text, functions=self.functions))
        except ValueError as error:
            raise ValueError(f"in the value of {key}: {error}") from None

    def cells(self, names: tuple[sp.Expr, ...], value: Any) -> list[sp.Expr]:
        parameters = ("trials", *(f"p{i}" for i, _ in enumerate(names, 1)))
        self.functions["Multinomial"] = Signature(partial(self._new, "Multinomial"), parameters)
        joint: Any = self.read(sp.Tuple(*names), value) if isinstance(value, str) else value
        del self.functions["Multinomial"]
        if getattr(getattr(joint, "pspace", None), "component_count", None) != len(names):
            raise ValueError(
                f"{', '.join(map(str, names))} must be given a distribution of {len(names)} components, "
                f"such as Multinomial({', '.join(parameters)})"
            )
        return [joint[i] for i in range(len(names))]

    def _resolved(self, value: sp.Expr) -> sp.Expr:
        for symbol in sorted(symbols_in(value) - set(self.known), key=str):
            if symbol in self.names:
                raise ValueError(f"{symbol} is used before it is given; give it first")
            if symbol.name in DISTRIBUTIONS:
                raise ValueError(f"write {symbol}({', '.join(DISTRIBUTIONS[symbol.name])})")
        self.used |= symbols_in(value)
        return value.xreplace(self.known)

    def _new(self, family: str, *parameters: sp.Expr) -> sp.Expr:
        from sympy import stats  # slow to import

        self.count += 1
        stand_in = sp.Dummy(real=True)
        self.known[stand_in] = getattr(stats, family)(
            f"{family}_{self.count}", *map(self._resolved, parameters)
        )
        return stand_in

"""A model's formulas as NumPy functions, and the members of the family at which it is tried."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from typing import TYPE_CHECKING, Any

import sympy

from expansions.algebra.logistic import without_expit
from expansions.algebra.traversal import arguments_of
from expansions.codegen.emitter import Formula
from expansions.codegen.modules import compiled
from expansions.distributions.landmarks import zeros
from expansions.formulas.events import Indicator
from expansions.likelihood.model import Model

if TYPE_CHECKING:
    from expansions.likelihood.quadrature import _Expectations

Values = Mapping[sympy.Symbol, sympy.Expr]
"""Values of a model's parameters and constants, under their signed symbols."""

_KINKS = (sympy.Abs, sympy.sign, sympy.Heaviside, sympy.floor, sympy.ceiling)

# For a range with no end, one end and two: a value, a distance from the end, and a share of the range.
# They are of both signs and of several sizes, and no two parameters get the same.
_TRIALS = ((0.4, 1.7, 0.37), (-0.7, 0.8, 0.62), (2.3, 4.1, 0.21))
_TRIAL_COUNT = 7  # for a constant that ends a discrete support


def trial_values(model: Model) -> list[dict[sympy.Symbol, sympy.Expr]]:
    """A few values of the parameters. A constant, whose range is not stated, is taken to be positive.

    >>> from expansions.likelihood.reading import read_model
    >>> trial_values(read_model("normal"))[1]
    {mean: -7/10, sd: 22/25}
    """
    points = []
    for trial in _TRIALS:
        point = {}
        for i, (symbol, (low, high)) in enumerate(model.range_of.items()):
            free, gap, share = (sympy.Rational(str(each)) * sympy.Rational(10 + i, 10) for each in trial)
            if low.is_finite and high.is_finite:
                value = low + (high - low) * (share % 1)
            elif low.is_finite or high.is_finite:
                value = low + gap if low.is_finite else high - gap
            else:
                value = gap if symbol in model.constants else free
            is_count = model.discrete and any(end.has(symbol) for end in model.support)
            point[model.signed(symbol)] = sympy.Integer(_TRIAL_COUNT) if is_count else value
        points.append(point)
    return points


def kinks(function: sympy.Basic) -> set[sympy.Expr]:
    """The quantities at whose zeros a function has a corner or a jump.

    >>> a, b = sympy.symbols("a b", real=True)
    >>> kinks(abs(a - b))
    {a - b}
    """
    events = [relation for event in function.atoms(Indicator) for relation in event.relations]
    compared = [*function.atoms(sympy.Min, sympy.Max, sympy.Rel), *events]
    gaps = {a - b for part in compared for a, b in combinations(arguments_of(part), 2)}
    return gaps | {arguments_of(part)[0] for part in function.atoms(*_KINKS)}


def positive_parts(function: sympy.Basic) -> set[sympy.Expr]:
    """The quantities that must be positive for a function to be real: those under a logarithm or a root."""
    roots = (power for power in function.atoms(sympy.Pow) if not power.exp.is_integer)
    return {arguments_of(part)[0] for part in (*function.atoms(sympy.log, sympy.loggamma), *roots)}


def family_table(model: Model, quantities: Sequence[sympy.Expr] = ()) -> dict[str, Any]:
    """What `quadrature` reads. Any location is put at 0."""
    variable, symbols = model.signed(model.variable), list(map(model.signed, model.range_of))
    density = model.centred(model.expanded)
    roots = (p for p in positive_parts(density) if p.is_polynomial(variable) and not p.is_positive)
    corners = {place for corner in (*kinks(density), *roots) for place in zeros(corner, variable)}
    edges = (*map(model.signed, model.support), *sympy.ordered(c for c in corners if not c.has(sympy.I)))
    averaged = tuple(model.centred(without_expit(quantity)) for quantity in quantities)
    return {
        "discrete": model.discrete,
        "log_density": Formula("centred_log_density", density, [variable, *symbols], "The log density."),
        "edges": Formula("edges", edges, symbols, "The support's ends, and any corners of the density."),
        "quantities": Formula(
            "quantities", averaged or (variable,), [variable, *symbols], "Derivatives of the log density."
        ),
    }


def expectations_at(model: Model, quantities: Sequence[sympy.Expr], values: Values) -> "_Expectations":
    """The quantities' moments by quadrature, where every parameter and constant has a number.

    >>> from expansions.likelihood.reading import read_model
    >>> model = read_model("exponential")
    >>> X, rate = map(model.signed, sympy.symbols("X rate"))
    >>> round(expectations_at(model, [X], {rate: sympy.S(2)})((0, 0, 0))[0], 10)
    0.25
    """
    numbers = tuple(float(values[model.signed(symbol)]) for symbol in model.range_of)
    return _expectations(model, tuple(quantities), numbers)


@lru_cache(maxsize=8)
def _expectations(
    model: Model, quantities: tuple[sympy.Expr, ...], numbers: tuple[float, ...]
) -> "_Expectations":
    from expansions.likelihood.quadrature import _Expectations  # which imports SciPy

    return _Expectations(_compiled(model, quantities), list(numbers))


@lru_cache(maxsize=32)
def _compiled(model: Model, quantities: tuple[sympy.Expr, ...]) -> dict[str, Any]:
    return compiled(family_table(model, quantities))


def described(values: Values) -> str:
    """The values, as in "k = 2, s = 0.3"."""
    return ", ".join(f"{symbol} = {float(value):.6g}" for symbol, value in values.items())

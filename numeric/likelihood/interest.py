"""The parameter of interest: one of the family's own, a summary such as the mean, or a formula in those."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from numeric.formulas import function_table
from numeric.inputs import Array
from numeric.likelihood import summaries
from numeric.likelihood.derivatives import Derivatives
from numeric.likelihood.family import Family
from numeric.likelihood.ranges import POSITIVE, Range

_QUANTILE = re.compile(r"quantile\(\s*(-?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?)\s*\)")
_SPELLINGS = {"standard-deviation": "sd", "std": "sd", "var": "variance"}
_CANCELLED = 1e-8  # of its terms: a sum this small is within the error of quadrature
_RAREST = 1e-10  # a tail's probability; the rule of quadrature reaches some way beyond it


@dataclass(frozen=True)
class Interest:
    """The parameter that an interval is for.

    From points, and their samples' quartiles and shifts, `derivatives` gives those of its free coordinate.
    """

    name: str
    range: Range
    derivatives: Callable[[Array, Array, Array], Derivatives]
    by_quadrature: bool = False
    is_formula: bool = False  # which may have poles


def interest_of(family: Family, parameter: object) -> Interest:
    """What a name or a formula stands for. A family with one parameter needs neither."""
    if parameter is None and len(family.parameters) == 1:
        (parameter,) = family.parameters
    ranges = _ranges(family)
    choices = f"choose from {', '.join(ranges)}, quantile(p), or a formula in them"
    if parameter is None:
        raise ValueError(f"name the parameter that the interval is for; {choices}")
    if not isinstance(parameter, str):
        raise TypeError(f"parameter must be text, not {parameter!r:.60}; {choices}")
    text = " ".join(parameter.split())
    name = text if text in ranges else _SPELLINGS.get(text.replace(" ", "-").replace("_", "-"), text)
    if name in family.parameters:
        return Interest(name, ranges[name], partial(_own, family, list(family.parameters).index(name)))
    if name in ranges or _QUANTILE.fullmatch(name):
        return _summary(family, name)
    if text in ("", "quantile"):
        raise ValueError(f"there is no parameter {text!r}; {choices}")
    table = function_table(text, tuple((name, tuple(ends)) for name, ends in ranges.items()))
    arguments = [interest_of(family, name) for name in table["arguments"]]
    by_quadrature = any(argument.by_quadrature for argument in arguments)
    return Interest(
        text, Range(*table["range"]), partial(_formula, table, arguments), by_quadrature, is_formula=True
    )


def _ranges(family: Family) -> dict[str, Range]:
    """Those of everything that has a name. A parameter's own name comes before a summary's."""
    found = {"mean": family.support, "sd": POSITIVE, "variance": POSITIVE, "median": family.support}
    return family.parameters | {name: ends for name, ends in found.items() if name not in family.parameters}


def _summary(family: Family, name: str) -> Interest:
    if name in ("sd", "variance"):
        return Interest(name, POSITIVE, partial(_spread, family, 0.5 if name == "sd" else 1.0), True)
    if name == "mean":
        return Interest(name, family.support, partial(_mean, family), True)
    probability = float(found[1]) if (found := _QUANTILE.fullmatch(name)) else 0.5
    if not _RAREST <= probability <= 1 - _RAREST:
        raise ValueError(
            f"a quantile needs a probability between {_RAREST:g} and 1 - {_RAREST:g}, not {probability:g}"
        )
    if family.discrete:
        raise ValueError(
            "a quantile of counts jumps as the parameters change, so it has no likelihood interval"
        )
    return Interest(name, family.support, partial(_quantile, family, probability), True)


def _own(family: Family, position: int, points: Array, quartiles: Array, shift: Array) -> Derivatives:
    rows, count = points.shape
    gradient = np.zeros((rows, count))
    gradient[:, position] = 1
    is_location = list(family.parameters)[position] == family.table["location"]
    return Derivatives(points[:, position] + shift * is_location, gradient, np.zeros((rows, count, count)))


def _mean(family: Family, points: Array, quartiles: Array, shift: Array) -> Derivatives:
    mean = summaries.mean(family, points, quartiles)
    return family.support.freed(mean._replace(value=mean.value + shift))


def _spread(family: Family, power: float, points: Array, quartiles: Array, shift: Array) -> Derivatives:
    return Derivatives(
        *(power * part for part in POSITIVE.freed(summaries.variance(family, points, quartiles)))
    )


def _quantile(
    family: Family, probability: float, points: Array, quartiles: Array, shift: Array
) -> Derivatives:
    quantile = summaries.quantile(probability, family, points, quartiles)
    return quantile._replace(value=quantile.value + shift)


def _formula(table: Mapping[str, Any], arguments: Sequence[Interest], *where: Array) -> Derivatives:
    inner = [argument.derivatives(*where) for argument in arguments]
    values = (argument.range.natural(each.value) for argument, each in zip(arguments, inner, strict=True))
    formula = Derivatives.listed(table["derivatives"](*values), len(inner))
    found = formula.of(inner)
    sizes = np.einsum("ma,amr->mr", np.abs(formula.gradient), np.abs([each.gradient for each in inner]))
    return found._replace(gradient=np.where(np.abs(found.gradient) < _CANCELLED * sizes, 0, found.gradient))

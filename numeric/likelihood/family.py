"""Which family is meant, and its log density at observations."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from numeric._generated.likelihoods import FAMILIES
from numeric.inputs import Array
from numeric.likelihood.ranges import Observations, Range
from numeric.modules import check_module

NEWEST_FORMAT = 1


@dataclass(frozen=True)
class Family:
    """What a generated module calls LIKELIHOOD; `expansions.likelihood.interval_table` describes it.

    >>> poisson = Family(FAMILIES["poisson"])
    >>> poisson.discrete, list(poisson.parameters)
    (True, ['mean'])
    """

    table: Mapping[str, Any]

    @property
    def name(self) -> str:
        return self.table["family"]

    @property
    def discrete(self) -> bool:
        return self.table["discrete"]

    @cached_property
    def support(self) -> Range:
        return Range(*self.table["support"])

    @cached_property
    def parameters(self) -> dict[str, Range]:
        return {name: Range(*ends) for name, ends in self.table["parameters"].items()}

    def evaluate(self, function: str, observations: Observations, points: Array) -> Array:
        """One of the table's functions, by result, row and observation. Each row has its own parameters."""
        values = (ends.natural(points[:, i, None]) for i, ends in enumerate(self.parameters.values()))
        return np.array(self.table[function](*(observations[i] for i in self.table["observed"]), *values))


def family_of(family: object) -> Family:
    """The family that a name or a generated module stands for.

    >>> family_of("Inverse Gaussian").parameters
    {'mean': Range(low=0.0, high=inf), 'shape': Range(low=0.0, high=inf)}
    """
    if isinstance(family, Family):
        table = family.table
    else:
        table = _named(family) if isinstance(family, str) else _module_table(family)
    if constants := table["constants"]:
        raise ValueError(
            f"the log density has no value for {', '.join(constants)}; list it among the parameters, put a "
            f"number in its place, or use .given({constants[0]}=2) before .compile()"
        )
    return Family(table)


def _named(text: str) -> Mapping[str, Any]:
    for name, table in FAMILIES.items():
        if name.replace("-", "") == "".join(filter(str.isalnum, text.lower())):
            return table
    raise ValueError(
        f"no family is named {text!r:.60}; choose from {', '.join(FAMILIES)}. For any other, give "
        "expansions.Likelihood(log_density, parameters=..., support=...).compile()"
    )


def _module_table(module: object) -> Mapping[str, Any]:
    check_module(module, NEWEST_FORMAT, "family must be a name or a generated module")
    table = getattr(module, "LIKELIHOOD", None)
    if not isinstance(table, Mapping) or "parameters" not in table:
        raise ValueError("the module does not define a likelihood; generate one from expansions.Likelihood")
    return table

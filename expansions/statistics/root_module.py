"""What is different in the generated module of a statistic that has equations to solve."""

from typing import Any

import sympy

from expansions.codegen.emitter import Constant, Formula
from expansions.distributions.parameters import Parameter
from expansions.statistics.equation_table import derivative_formulas
from expansions.statistics.equations import Equations
from expansions.statistics.stacked import Stacked
from expansions.statistics.statistic import sample_of


class RootTables:
    """Each sample's quantities are its columns and then the constants, which the SYSTEM's functions take."""

    def __init__(self, equations: Equations, legend: list[Parameter]) -> None:
        self.equations, self.stacked = equations, Stacked(equations, with_statistic=False)
        self.averaged = [[sympy.S.One] for _ in equations.samples]
        self.places: dict[Parameter, Any] = {}
        for parameter in legend:
            if parameter.kind == "expectation":
                averaged = self.averaged[i := sample_of(parameter.of[0], equations.samples)]
                self.places[parameter] = (i, len(averaged))
                averaged.append(parameter.of[0])
            else:
                listed = equations.unknowns if parameter.kind == "root" else self.stacked.fractions
                self.places[parameter] = list(listed).index(parameter.symbol)

    def system(self) -> Constant:
        """What root_runtime.py reads."""
        equations, stacked = self.equations, self.stacked
        system: dict[str, Any] = stacked.advice
        if not equations.unspecified:
            columns = [(*sample, *equations.constants) for sample in equations.samples]
            system |= {
                "variables": tuple(map(len, equations.samples)),
                "equations": tuple(
                    derivative_formulas(stacked, f"equations_{i + 1}", stacked.terms[i], own, order=1)
                    for i, own in enumerate(columns)
                ),
                "expectations": tuple(
                    Formula(
                        f"averaged_{i + 1}", self.averaged[i], [*own, *stacked.fractions, *stacked.unknowns]
                    )
                    for i, own in enumerate(columns)
                ),
            }
        return Constant("SYSTEM", system, "The equations, and the functions that are averaged at their root.")

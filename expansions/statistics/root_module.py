"""What is different in the generated module of a statistic that has equations to solve."""

from itertools import permutations
from typing import Any

import sympy

from expansions.algebra.span import Span
from expansions.codegen.emitter import Constant, Formula
from expansions.distributions.parameters import Parameter
from expansions.statistics.equation_table import derivative_formulas
from expansions.statistics.equations import Equations
from expansions.statistics.stacked import Stacked
from expansions.statistics.statistic import sample_of


def has_no_origin(equations: Equations, variable: sympy.Symbol) -> bool:
    """Whether an intercept takes up a shift of this variable, and leaves the statistic as it was.

    >>> from expansions.statistics.equations import read_equations
    >>> solve = {"a": "E(Y - exp(a + b*X))", "b": "E(X*(Y - exp(a + b*X)))"}
    >>> [has_no_origin(read_equations(each, solve=solve), sympy.Symbol("X")) for each in "ab"]
    [False, True]
    """
    statistic, shift = equations.functions[0].xreplace(equations.means), sympy.Dummy()
    if variable not in equations.variables or not all(map(equations.is_linear, equations.zeros)):
        return False
    zeros = [zero.xreplace(equations.means) for zero in equations.zeros]
    for intercept, slope in permutations(equations.solve, 2):
        if not statistic.has(intercept, variable):
            moved, span = (
                {variable: variable + shift, intercept: intercept - slope * shift},
                Span(equations.variables, with_one=False),
            )
            shifted = [zero.xreplace(moved).replace(_is_call, _multiplied_inside) for zero in zeros]
            for zero in (*zeros, *shifted):
                span.coordinates(zero.replace(_is_call, _multiplied_inside))
            if len(span.basis) == len(zeros):
                return True
    return False


def _is_call(node: sympy.Basic) -> bool:
    return node.is_Function or node.is_Pow


def _multiplied_inside(call: sympy.Expr) -> sympy.Expr:
    return call.func(*(sympy.expand_mul(argument) for argument in call.args))


class RootTables:
    """Each sample's quantities are its columns and then the constants, which the SYSTEM's functions take."""

    def __init__(self, equations: Equations, legend: list[Parameter]) -> None:
        self.equations, self.stacked = equations, Stacked(equations, with_statistic=False)
        self.averaged: list[list[sympy.Expr]] = [[sympy.S.One] for _ in equations.samples]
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
                "centred": tuple(tuple(int(has_no_origin(equations, v)) for v in own) for own in columns),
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

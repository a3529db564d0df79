"""The root that estimating equations have under a distribution.

Linear equations are solved exactly. Others are solved in floats, on the nodes of a quadrature rule; the root
is then recognized as an exact number or as one of the distribution's parameters, if its residuals confirm it.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import islice, product
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy

from expansions.algebra.logistic import without_expit
from expansions.algebra.ring import Ring
from expansions.algebra.roots import factored
from expansions.algebra.span import Span
from expansions.algebra.traversal import symbols_in
from expansions.algebra.zero import vanishes
from expansions.codegen.modules import compiled
from expansions.distributions.given_values import parameters_of
from expansions.statistics.equation_table import derivative_formulas
from expansions.statistics.stacked import Stacked

if TYPE_CHECKING:
    from expansions.statistics.given_root import GivenRoot

Point = dict[sympy.Symbol, sympy.Expr]

_NEAR = 1e-5  # what the nodes can tell apart
_ACCURACY = 1e-13  # of a root that stays a decimal
_DENOMINATOR = 100  # of a fraction that a root is taken for


class TrueRoot:
    """`point` has each unknown's value. Those that were `stated` are verified, or refined if decimals."""

    def __init__(self, given: GivenRoot, stated: Point) -> None:
        self.given, self.stated, self.notes = given, stated, list[str]()
        self.stacked = Stacked(given.statistics, with_statistic=False)
        self.names = ", ".join(map(str, self.stacked.own))
        self.zeros = [total.xreplace(given.fixed) for total in self.stacked.totals]
        self.point = self._completed(self._found())

    def _found(self) -> Point:
        if len(self.stated) == len(self.stacked.own) and self._is_root(self.stated):
            return self.stated
        point = self._from_polynomials() or self._from_nodes()
        for unknown, value in self.stated.items():
            if not (vanishes(point[unknown] - value) or _rounds_to(point[unknown], value)):
                root = ", ".join(f"{u} = {_shown(point[u])}" for u in self.stacked.own)
                raise ValueError(
                    f"{unknown} = {value} does not solve the equations under this distribution, but {root} "
                    "does; leave the root out, to have it found"
                )
        return point

    def _completed(self, point: Point) -> Point:
        """With the later unknowns, which are means."""
        point = {unknown: point[unknown] for unknown in self.stacked.own}
        for unknown, zero in list(zip(self.stacked.unknowns, self.zeros, strict=True))[len(point) :]:
            point[unknown] = self._mean(zero.xreplace({unknown: sympy.S.Zero}), point)
        return point

    def _mean(self, function: sympy.Expr, point: Point) -> sympy.Expr:
        return self.given.expectation(function.xreplace(point))

    def _is_root(self, point: Point) -> bool:
        point = self._completed(point)
        for zero in self.zeros[: len(self.stacked.own)]:
            if not vanishes(residual := self._mean(zero, point)):
                error = getattr(self.given.distribution, "error", 0)
                if not (
                    error
                    and residual.is_number
                    and residual**2 < (100 * error) ** 2 * self._mean(zero**2, point)
                ):
                    return False
        return True

    def _from_polynomials(self) -> Point:
        """Where the unknowns can be taken out of the means. Unless linear, they are left to the nodes."""
        span, free = (
            Span(self.given.statistics.variables),
            {u: sympy.Dummy(real=True) for u in self.stacked.unknowns},
        )
        terms = [span.terms(zero.xreplace(free)) for zero in self.zeros]
        if symbols_in(*(term for each in terms for term in each)) & set(free.values()):
            return {}
        zeros = sympy.Matrix(
            [sum(c.to_sympy() * self._mean(t, {}) for t, c in each.items()) for each in terms]
        )
        jacobian = zeros.jacobian(unknowns := list(free.values()))
        if not jacobian.has(*unknowns):
            if vanishes(determinant := jacobian.det(method="berkowitz")):
                raise self._no_root()
            values = -jacobian.adjugate() * zeros.xreplace(dict.fromkeys(unknowns, 0)) / determinant
            return {u: factored(self.given.distribution.ring(v)) for u, v in zip(free, values, strict=True)}
        degrees = [
            sympy.total_degree(zero.as_numer_denom()[0], *unknowns)
            for zero in zeros.flat()
            if zero.is_rational_function(*unknowns)
        ]
        if len(degrees) < len(zeros) or np.prod(degrees) > 2:
            return {}
        solutions = sympy.solve(zeros.flat(), unknowns, dict=True)
        roots = [{u: each[free[u]] for u in free} for each in solutions if len(each) == len(free)]
        roots.sort(key=lambda root: sum(value.could_extract_minus_sign() for value in root.values()))
        roots.sort(key=lambda root: not all(_rounds_to(root[u], value) for u, value in self.stated.items()))
        if not roots:
            raise self._no_root()
        self._note_others(roots[1:])
        return roots[0]

    def _from_nodes(self) -> Point:
        if not self.given.laws or self.given.table:
            raise ValueError(
                f"a table of moments does not give the root; give {self.names} too, or a distribution"
            )
        roots = self._nodes.roots({u: v for u, v in self.stated.items() if v.is_number})
        if not roots:
            raise self._no_root()
        if not self._nodes.trial_values:
            self._note_others(roots[1:])
        for values in islice(product(*map(self._candidates, roots[0].values())), 4):
            if self._is_root(point := dict(zip(self.stacked.own, values, strict=True))):
                return point
        if self._nodes.trial_values:
            raise ValueError(
                f"no closed form is found for the root; give {self.names} with the distribution, or numbers "
                f"for {', '.join(map(str, self._nodes.trial_values))}"
            )
        return self._refined(roots[0])

    def _candidates(self, value: sympy.Expr) -> Iterator[sympy.Expr]:
        """Exact values that agree with a decimal one."""
        trial, number = self._nodes.trial_values, float(value)
        parts = {part for law in self.given.laws.values() for part in sympy.preorder_traversal(law)}
        plain = [
            p
            for p in parts
            if isinstance(p, sympy.Expr) and not p.is_Rational and p.xreplace(trial).is_number
        ]
        near = [
            sympy.Rational(Fraction(v).limit_denominator(_DENOMINATOR))
            for v in (number, np.exp(np.clip(number, -5, 9)), number**2)
        ]
        for candidate in dict.fromkeys(
            [near[0], *sympy.ordered(plain), sympy.log(near[1]), sympy.sqrt(near[2])]
        ):
            with suppress(TypeError):
                if abs(float(candidate.xreplace(trial)) - number) < _NEAR * (1 + abs(number)):
                    yield self.given.distribution.assumed(candidate)

    def _refined(self, point: Point) -> Point:
        """Newton's steps with the distribution's own expectations, and the nodes' Jacobian."""
        law, own = self.given.distribution, self.stacked.own
        for _ in range(12):
            point = self._completed(point)
            residuals = [float(self._mean(zero, point)) for zero in self.zeros]
            steps = np.linalg.solve(self._nodes.jacobian(point), residuals)
            law.error = max(law.error, _ACCURACY)  # type: ignore[attr-defined]
            point = {
                u: sympy.Rational(repr(float(point[u] - step))) for u, step in zip(own, steps, strict=False)
            }
            if abs(steps).max() <= law.error * max(abs(float(value)) for value in point.values()):  # type: ignore[attr-defined]
                self.notes.append(f"The root was found numerically: {self._listed(point)}.")
                return point
        raise self._no_root()

    @cached_property
    def _nodes(self) -> _Nodes:
        return _Nodes(self.given, self.stacked)

    def _note_others(self, others: list[Point]) -> None:
        if others and not self.stated:
            listed = "; ".join(map(self._listed, others))
            self.notes.append(f"The equations have other roots too ({listed}); to use one, give its values.")

    def _listed(self, point: Point) -> str:
        return ", ".join(f"{unknown} = {_shown(point[unknown])}" for unknown in self.stacked.own)

    def _no_root(self) -> ValueError:
        return ValueError(
            f"under this distribution there is no root in {self.names}, or the Jacobian is singular there, "
            "as with separated classes or collinear regressors; if there is one, give its values"
        )


class _Nodes:
    """The distribution as a weighted sample, with `trial_values` for any parameters that are symbols."""

    def __init__(self, given: GivenRoot, stacked: Stacked) -> None:
        from expansions.distributions.random_variables import RandomVariables  # slow, for sympy.stats

        equations, self.stacked = given.statistics, stacked
        symbols = {s for value in given.laws.values() for s in parameters_of(value)}
        symbols |= {*equations.constants, *stacked.fractions} & symbols_in(*given.fixed.values())
        self.trial_values = {
            s: sympy.Rational(3700 + 311 * i, 10007) for i, s in enumerate(sympy.ordered(symbols))
        }
        laws = {variable: law.xreplace(self.trial_values) for variable, law in given.laws.items()}
        columns, weights = RandomVariables((), laws, {}, Ring()).nodes(equations.variables)
        others = [*equations.constants, *stacked.fractions]
        by_name = {s.name: value for s, value in self.trial_values.items()}
        values = [
            given.fixed[s].xreplace({t: by_name[t.name] for t in symbols_in(given.fixed[s])}) for s in others
        ]
        self.columns, self.weights = [*columns, *map(float, values)], weights
        functions = derivative_formulas(
            stacked, "totals", stacked.totals, [*equations.variables, *equations.constants], 1
        )
        self.system: dict[str, Any] = compiled({"equations": (functions,)}) | {
            **stacked.advice,
            "variables": (len(columns),),
        }

    def roots(self, start: Mapping[sympy.Symbol, sympy.Expr]) -> list[Point]:
        from expansions.statistics.root_runtime import _roots  # which imports SciPy

        own, arguments = self.stacked.own, (self.system, [self.columns], [self.weights])
        found = _roots(*arguments, [float(start[u]) for u in own]) if len(start) == len(own) else []
        roots = [
            dict(zip(own, map(sympy.Rational, root), strict=False)) for _, root in found or _roots(*arguments)
        ]
        return sorted(roots, key=lambda root: not all(_rounds_to(root[u], v) for u, v in start.items()))

    def jacobian(self, point: Point) -> Any:
        place, slopes = list(map(float, point.values())), self.system["equations"][0][1]
        units = np.eye(len(place))
        return np.column_stack(
            [np.array(slopes(*self.columns, *place, *unit)) @ self.weights for unit in units]
        )


def _rounds_to(value: sympy.Expr, stated: sympy.Expr) -> bool:
    """Whether what was stated is this value, or a decimal that agrees with it in three digits."""
    return vanishes(value - stated) or bool(
        value.is_number and stated.is_Rational and abs(value - stated) < abs(value) / 200
    )


def _shown(value: sympy.Expr) -> sympy.Expr:
    return value.evalf(10) if isinstance(value, sympy.Rational) and value.q > 10**6 else without_expit(value)

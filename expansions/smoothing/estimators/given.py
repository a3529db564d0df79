"""Formulas for the functions in an estimator's errors, and the integrals that they then give."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import sympy
from sympy import Expr, oo
from sympy.core.function import AppliedUndef

from expansions.algebra.symbols import x
from expansions.formulas.parser import as_expression
from expansions.smoothing.estimators.functions import (
    in_parameters,
    read_distribution,
    read_function,
    where_positive,
)
from expansions.smoothing.estimators.symbols import FUNCTIONS, F, coordinates, f
from expansions.smoothing.integrals import cancels, is_finite, u
from expansions.smoothing.kernel_formulas import read_support
from expansions.smoothing.pieces import Piece, has_jump, split

_KINKS = (sympy.Abs, sympy.sign, sympy.Max, sympy.Min, sympy.Piecewise)


@dataclass(frozen=True)
class Given:
    """Formulas for some ``functions`` and ``values`` for some symbols, by name. The data lie in ``support``.

    >>> Given().with_more({"f": "2x", "support": (0, 1)}, 1).integral(f(x).diff(x) ** 2)
    4
    """

    functions: Mapping[str, Expr] = field(default_factory=dict)
    values: Mapping[str, Expr] = field(default_factory=dict)
    support: tuple[Expr, Expr] = (-oo, oo)

    def __post_init__(self) -> None:
        point, (low, high) = self.values.get(x.name, x), self.support
        if (point - low).is_negative or (point - high).is_positive:
            raise ValueError(f"x = {point} is outside the data, which lie from {low} to {high}")
        for name, formula in self.functions.items() if point != x else ():
            if name != "m" and (height := formula.subs(x, point)).is_negative:
                raise ValueError(f"{name} is {height} at x = {point}, but cannot be negative; check them")
            if name != "w" and formula.has(*_KINKS):
                ends = {end for piece in self._pieces(formula) for end in (piece.low, piece.high)}
                if point in ends - {low, high}:
                    raise ValueError(
                        f"{name} changes its formula at x = {point}; take a point where it is smooth"
                    )

    def with_more(self, table: Mapping[str, Any], dimension: int) -> Given:
        """Add to what is given."""
        functions, values, support = dict(self.functions), dict(self.values), self.support
        for name, value in table.items():
            if name in functions or name in values:
                raise ValueError(f"{name} is given twice; give it once")
            if name == "support":
                support = read_support(value)
            elif name not in FUNCTIONS:
                values[name] = in_parameters(as_expression(value, name=name))
            elif name in ("f", "f0") and (law := read_distribution(value, name, dimension)):
                functions[name] = law.density
                support = law.support if name == "f" and "support" not in table else support
            else:
                functions[name] = read_function(value, name, dimension)
        if "F" in table:
            if "f" in functions:
                raise ValueError("F and f say the same; give one of them")
            functions["f"] = _differentiated(functions["F"], [(x, 1)])
        if "f" in functions and functions["f"].has(sympy.Piecewise) and dimension == 1:
            functions["f"], support = where_positive(functions["f"], support)
        return Given(functions, values, support)

    def put(self, expression: Expr, *, at_point: bool = True) -> Expr:
        """Put in all that is given; a value of x too, if ``at_point``."""
        if not (self.functions or self.values):
            return expression
        point = {str(z): z for call in expression.atoms(AppliedUndef) for z in call.free_symbols} | {
            x.name: x
        }
        for _ in FUNCTIONS:  # one formula may hold another function
            calls = {c: g for c in expression.atoms(AppliedUndef) if (g := self._formula(c.name)) is not None}
            derivatives = {
                d: _differentiated(d.expr.xreplace(calls), d.variable_count)
                for d in expression.atoms(sympy.Derivative)
                if d.has(*calls)
            }
            expression = expression.xreplace(derivatives | calls)
        if any(call.name in self.functions for call in expression.atoms(AppliedUndef)):
            raise ValueError("the given functions are defined by one another; write one of them in x alone")
        names = self.values.keys() - (() if at_point else {x.name} | {z for z in point if z[1:].isdigit()})
        expression = expression.subs(
            {s: self.values[str(s)] for s in expression.free_symbols if str(s) in names}
        )
        if expression.has(sympy.nan, sympy.zoo):
            raise ValueError(
                f"with {', '.join(self.names)} as given, this divides by zero; give other values"
            )
        return sympy.factor_terms(expression)

    @property
    def names(self) -> list[str]:
        """What has been given."""
        return [*self.functions, *self.values]

    def integral(self, integrand: Expr, dimension: int = 1) -> Expr:
        """Integrate over the support: exactly where that can be done, or else as a ``sympy.Integral``."""
        point = coordinates(dimension)
        integrand = sympy.factor_terms(self.put(integrand, at_point=False))
        if dimension == 1 and "f" in self.functions:
            self._require_density()
        constant, varying = integrand.as_independent(*point, as_Add=False)
        if integrand == 0 or dimension > 1 or varying.atoms(AppliedUndef, sympy.Integral):
            return (
                constant * sympy.Integral(varying, *((z, *self._ends) for z in point))
                if integrand
                else integrand
            )
        total = sympy.Add(*(_real_integral(piece) for piece in self._pieces(varying)))
        if (total.has(sympy.nan, oo, -oo) and not total.has(sympy.Integral)) or (
            total.is_number and not is_finite(total)
        ):
            raise ValueError(
                f"the integrated error diverges, as it integrates {varying} from {self._ends[0]} to "
                f"{self._ends[1]}; give a weight "
                "that is smaller at the ends, such as f(x)^2 or (abs(x) < 1)"
            )
        return constant * sympy.factor_terms(total)

    def require_smooth(self, bias: Expr, *, beyond_support: bool) -> None:
        """Refuse a function that lacks a derivative which the bias has: between the ends, or also at them."""
        for derivative in bias.atoms(sympy.Derivative):
            formula, count = self.put(derivative.expr, at_point=False), derivative.derivative_count
            if formula.atoms(AppliedUndef):
                continue
            if derivative.has(f):
                self._require_density()
            pieces = self._pieces(formula)
            if any(has_jump(pieces, k, () if beyond_support else self._ends) for k in range(count)):
                raise ValueError(
                    f"{derivative.expr} as given is too rough for the integrated error, which needs {count} "
                    "of its derivatives everywhere; take a smoother one, or a weight that is 0 at its kinks"
                )

    @property
    def _ends(self) -> tuple[Expr, Expr]:
        low, high = (self.put(end, at_point=False) for end in self.support)
        return low, high

    def _pieces(self, function: Expr) -> tuple[Piece, ...]:
        return split(function.xreplace({x: u}), *self._ends)

    def _formula(self, name: str) -> Expr | None:
        if name == F.name and name not in self.functions and f.name in self.functions:
            return self._distribution_function
        return self.functions.get(name)

    @cached_property
    def _distribution_function(self) -> Expr:
        self._require_density()
        end, below, branches = sympy.Dummy(real=True), sympy.S.Zero, []
        pieces = self._pieces(self.put(f(x), at_point=False))
        for piece, following in zip(pieces, [*pieces[1:], None], strict=True):
            branches.append(
                (below + replace(piece, high=end).integral(0, 1), end < piece.high if following else True)
            )
            below += piece.integral(0, 1)
            if following and following.low != piece.high:
                branches.append((below, end < following.low))
        return sympy.Piecewise(*branches).xreplace({end: x})

    def _require_density(self) -> None:
        if (density := self.put(f(x), at_point=False)).atoms(AppliedUndef):
            return
        area = sympy.Add(*(piece.integral(0, 1) for piece in self._pieces(density)))
        if area.is_number and not (is_finite(area) and cancels(area - 1)):
            raise ValueError(
                f"the density {density} does not integrate to 1 from {self._ends[0]} to {self._ends[1]}; "
                "rescale it, or give its support, as in support=(0, 1)"
            )


def _real_integral(piece: Piece) -> Expr:
    """Integrate a piece. A closed form that needs complex numbers is of less use than the integral."""
    total = piece.integral(0, 1)
    if total.has(sympy.I):
        waves = {z: z.rewrite(sympy.cos) for z in total.atoms(sympy.exp) if (z.exp / sympy.I).is_real}
        total = sympy.expand(total.xreplace(waves))
    if not total.has(sympy.I):
        return total
    t = sympy.Symbol("t", real=True)
    return sympy.Integral(piece.expression.xreplace({u: t}), (t, piece.low, piece.high))


def _differentiated(formula: Expr, counts: Any) -> Expr:
    """Differentiate in real variables, away from any kinks."""
    real = {z: sympy.Dummy(real=True) for z, _ in counts}
    derivative = formula.xreplace(real).diff(*((real[z], k) for z, k in counts))
    derivative = derivative.replace(sympy.DiracDelta, lambda *_: sympy.S.Zero)
    return derivative.xreplace({dummy: z for z, dummy in real.items()})

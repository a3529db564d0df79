"""The page of a joint expansion."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import TYPE_CHECKING

import sympy

from expansions.algebra.symbols import n, x
from expansions.edgeworth.printing import DENSITY, Setting, in_brief, remainder
from expansions.formulas.arrangement import OrderedSum
from expansions.formulas.page import EQUALS, Page, Phrase, Row, equation
from expansions.statistics.derivation import Derivation
from expansions.statistics.legend import legend_rows
from expansions.statistics.title import as_typed, conditions

if TYPE_CHECKING:
    from expansions.statistics.joint import JointExpansion

_PIVOT = Phrase("Y = sqrt(n)*(estimates - values)", r"Y = \sqrt{n}\,(\text{estimates} - \text{values})")
_PHI, _DENSITY = Phrase("Phi", r"\Phi"), Phrase("phi", r"\phi")


@dataclass(frozen=True)
class JointLayout:
    """The pages of one expansion. A `brief` one leaves out formulas that would fill the screen."""

    joint: JointExpansion
    derivation: Derivation | None
    brief: bool

    def page(self, names: Sequence[str]) -> Page:
        """The "cdf", the "pdf" or both, under the title."""
        joint, size = self.joint, len(self.joint.arguments)
        given = self.derivation.given if self.derivation else None
        statistics = as_typed(given.statistics) if given else [f"{size} means"]
        heading: list[Row] = [
            ["Joint expansion of ", *statistics, f", to order {joint.order}"],
            *(conditions(given) if given else ()),
            [_PIVOT, ", whose normal limit ", _PHI, " has the density ", _DENSITY, " and the covariance V"],
        ]
        rows = [row for name in names for row in [self._form(name), *self._terms(name)]]
        covariance = [
            equation(
                sympy.Symbol(f"V{i + 1}{'_' * (size > 9)}{j + 1}"), self._shown(joint.covariance[i, j], "cdf")
            )
            for i, j in combinations_with_replacement(range(size), 2)
        ]
        setting = Setting(
            legend=lambda present: legend_rows([p for p in joint.legend if p.symbol in present]),
            notes=lambda: joint.notes,
        )
        return setting.page(rows, covariance, heading)

    def terms(self, name: str) -> Page:
        """The entries of one tuple."""
        return Setting().page(self._terms(name))

    def _form(self, name: str) -> Row:
        order = self.joint.order
        if name == "pdf":
            terms = (sympy.Function(f"d{r}")(x) / sympy.sqrt(n) ** r for r in range(1, order + 1))
            return ["density of Y", EQUALS, DENSITY * OrderedSum(1, *terms), remainder(order + 1)]
        operators = (
            sympy.Function(f"P{r}")(sympy.Symbol("D")) / sympy.sqrt(n) ** r for r in range(1, order + 1)
        )
        return [
            *(
                Phrase("P(Y <= x)", r"P(Y \le x)"),
                EQUALS,
                OrderedSum(1, *operators) * sympy.Function("Phi")(x),
            ),
            *(remainder(order + 1), ", with ", Phrase("D = -d/dx", r"D = -\partial/\partial x")),
        ]

    def _terms(self, name: str) -> list[Row]:
        letter, terms = ("P", self.joint.cdf_operators) if name == "cdf" else ("d", self.joint.pdf_terms)
        return [
            equation(sympy.Function(f"{letter}{r}")(x), self._shown(t, name)) for r, t in enumerate(terms, 1)
        ]

    def _shown(self, formula: sympy.Expr, name: str) -> sympy.Expr | str:
        return in_brief(formula, name) if self.brief else formula

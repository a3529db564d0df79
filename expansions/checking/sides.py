"""The two formulas of a check, put into one set of symbols."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

import sympy as sp

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.checking import proof
from expansions.checking.derivatives import as_functions
from expansions.checking.notation import in_one_notation, inequalities, outside_means
from expansions.checking.subject import Subject
from expansions.formulas.mean import E
from expansions.formulas.parser import as_expression

_POSITIVE = re.compile(r"n|h|sigma(_\w+|\d*)")
_FLOAT_RTOL = 1e-12
_QUADRATURE_RTOL = 1e-9  # for a formula that was derived from moments found numerically


@dataclass(frozen=True)
class Sides:
    """The `variables` are the symbols inside means. The formulas apply where the `conditions` are positive.

    They are not `exact` if the derived one rests on numerical integration, and then nothing is proved.
    A symbol in `bounded` is a fraction or a probability: as all the symbols there range over the positive
    numbers, its expression ranges over the values that it may have.
    """

    claimed: sp.Expr
    derived: sp.Expr
    variables: set[sp.Symbol]
    conditions: tuple[sp.Expr, ...]
    rtol: float
    exact: bool
    bounded: Mapping[sp.Symbol, sp.Expr] = field(default_factory=dict)

    def unbounded(self, formula: sp.Expr) -> sp.Expr:
        """The formula in symbols that are free of bounds, and with steps for its indicators."""
        return proof.in_rising_steps(formula).xreplace(self.bounded)

    def flat(self, formula: sp.Expr) -> sp.Expr:
        """The formula, with its means multiplied out."""
        return proof.multiplied_out(formula, self.variables) if self.variables else formula

    def are_identical(self) -> bool:
        """Whether algebra shows them to be equal."""
        claimed, derived = (self.flat(proof.in_rising_steps(side)) for side in (self.claimed, self.derived))
        difference = claimed - derived
        # The algebra takes the square of a sign to be 1, so each sign's zero is a case apart.
        zeros = (difference.xreplace({s: sp.S.Zero, s.args[0]: sp.S.Zero}) for s in difference.atoms(sp.sign))
        cases = [difference, *(case for case in zeros if not case.has(sp.nan, sp.zoo))]
        return all(map(self.is_zero, cases))

    def is_zero(self, formula: sp.Expr) -> bool:
        """Whether algebra shows that it is zero, within the bounds."""
        return proof.is_zero(formula) or (
            formula.has(*self.bounded) and proof.is_zero(self.unbounded(formula))
        )


@dataclass(frozen=True)
class Reading:
    """How the formulas of one check are to be understood."""

    positive: frozenset[str]
    rtol: float | None
    has_floats: bool
    constants: frozenset[str]
    functions: frozenset[str]
    subject: Subject | None = None

    def sides(self, claimed: sp.Expr, derived: sp.Expr) -> Sides:
        """A claim as it was written, and a derived formula, in the same symbols."""
        conditions: list[sp.Expr] = []
        claimed, derived = (as_functions(side, self.functions) for side in (claimed, derived))
        if self.subject is None:
            claimed, derived = in_one_notation(claimed, derived, kept=self.constants)
        else:
            claimed, derived = self.subject.in_one_form(self.subject.rewritten(claimed), derived)
            conditions = self.subject.conditions
        exact = self.subject is None or not derived.has(sp.Float)
        both = sp.Tuple(as_expression(claimed), as_expression(derived))
        bounded = self.subject.bounded if self.subject else {}
        symbols = self._shared_symbols(symbols_in(both, *conditions, *bounded))
        both = both.xreplace(symbols)
        parameters = self.subject.parameters if self.subject else ()
        variables = _variables(both, {*self.constants, *parameters})
        moments = (symbol for symbol in symbols_in(both) - variables if symbol.name not in parameters)
        conditions = [*(c.xreplace(symbols) for c in conditions), *inequalities(moments)]
        rtol = _QUADRATURE_RTOL if not exact else _FLOAT_RTOL if self.has_floats else 0
        rtol = float(rtol if self.rtol is None else self.rtol)
        bounded = {symbol.xreplace(symbols): value.xreplace(symbols) for symbol, value in bounded.items()}
        return Sides(both[0], both[1], variables, tuple(conditions), rtol, exact, bounded)

    def _shared_symbols(self, symbols: set[sp.Symbol]) -> dict[sp.Symbol, sp.Symbol]:
        """One symbol for each name: the one that knows most about itself."""
        chosen = {s.name: s for s in sorted(symbols, key=lambda s: (len(s.assumptions0), s.sort_key()))}
        for name, symbol in chosen.items():
            if symbol.is_positive is None and (name in self.positive or _POSITIVE.fullmatch(name)):
                chosen[name] = sp.Symbol(name, **(symbol.assumptions0 | {"positive": True}))
        return {symbol: chosen[symbol.name] for symbol in symbols if symbol != chosen[symbol.name]}


def _variables(both: sp.Tuple, constants: Collection[str]) -> set[sp.Symbol]:
    means = both.atoms(E)
    inside = {
        symbol for mean in means for symbol in symbols_in(mean) if symbol.name not in (n.name, *constants)
    }
    if loose := inside and sorted(map(str, inside & outside_means(both))):
        advice = (
            "rename the variable" if loose[0] == x.name else f"write E({loose[0]}), or declare it a constant"
        )
        raise ValueError(f"the variable {loose[0]} is inside an E(...) and also outside any; {advice}")
    return inside

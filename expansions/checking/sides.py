"""The two formulas of a check, read and put into one set of symbols."""

import re
from dataclasses import dataclass
from typing import NamedTuple

import sympy as sp
from sympy.core.function import AppliedUndef

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.checking import proof
from expansions.checking.notation import in_one_notation, inequalities
from expansions.checking.subject import Subject
from expansions.formulas.calls import Functions
from expansions.formulas.mean import E
from expansions.formulas.parser import as_expression

Formula = str | sp.Expr | float

_POSITIVE = re.compile(r"n|h|sigma(_\w+|\d*)")
_BIG_O = sp.Function("O")
_FLOAT_RTOL = 1e-12
_QUADRATURE_RTOL = 1e-9  # for a formula that was derived from moments found numerically


class Written(NamedTuple):
    """A formula, and the power of n in the O(...) that follows it, if there is one."""

    formula: sp.Expr
    remainder: sp.Rational | None


@dataclass(frozen=True)
class Sides:
    """The `variables` are the symbols inside means. The formulas apply where the `conditions` are positive.

    They are not `exact` if the derived one rests on numerical integration, and then nothing is proved.
    """

    claimed: sp.Expr
    derived: sp.Expr
    variables: set[sp.Symbol]
    conditions: tuple[sp.Expr, ...]
    rtol: float
    exact: bool

    def flat(self, formula: sp.Expr) -> sp.Expr:
        """The formula, with its means multiplied out."""
        return proof.multiplied_out(formula, self.variables) if self.variables else formula

    def are_identical(self) -> bool:
        """Whether algebra shows them to be equal."""
        difference = self.flat(self.claimed) - self.flat(self.derived)
        # The algebra takes the square of a sign to be 1, so each sign's zero is a case apart.
        zeros = (difference.xreplace({s: sp.S.Zero, s.args[0]: sp.S.Zero}) for s in difference.atoms(sp.sign))
        cases = [difference, *(case for case in zeros if not case.has(sp.nan, sp.zoo))]
        return all(map(proof.is_zero, cases))


@dataclass(frozen=True)
class Reading:
    """How the formulas of one check are to be understood."""

    positive: frozenset[str]
    rtol: float | None
    has_floats: bool
    subject: Subject | None = None

    def sides(self, claimed: sp.Expr, derived: sp.Expr) -> Sides:
        """A claim as it was written, and a derived formula, in the same symbols."""
        conditions: list[sp.Expr] = []
        if self.subject is None:
            claimed, derived = in_one_notation(claimed, derived)
        else:
            claimed, conditions = self.subject.rewritten(claimed), self.subject.conditions
            if claimed.has(E) and not self.subject.unknown(claimed):
                claimed, derived = map(self.subject.moments.in_means, (claimed, derived))
        exact = self.subject is None or not derived.has(sp.Float)
        both = sp.Tuple(as_expression(claimed), as_expression(derived))
        symbols = self._shared_symbols(symbols_in(both) | symbols_in(*conditions))
        both = both.xreplace(symbols)
        variables, parameters = _variables(both), self.subject.parameters if self.subject else ()
        moments = (symbol for symbol in symbols_in(both) - variables if symbol.name not in parameters)
        conditions = [*(c.xreplace(symbols) for c in conditions), *inequalities(moments)]
        rtol = _QUADRATURE_RTOL if not exact else _FLOAT_RTOL if self.has_floats else 0
        rtol = float(rtol if self.rtol is None else self.rtol)
        return Sides(both[0], both[1], variables, tuple(conditions), rtol, exact)

    def _shared_symbols(self, symbols: set[sp.Symbol]) -> dict[sp.Symbol, sp.Symbol]:
        """One symbol for each name: the one that knows most about itself."""
        chosen = {s.name: s for s in sorted(symbols, key=lambda s: (len(s.assumptions0), s.sort_key()))}
        for name, symbol in chosen.items():
            if symbol.is_positive is None and (name in self.positive or _POSITIVE.fullmatch(name)):
                chosen[name] = sp.Symbol(name, **(symbol.assumptions0 | {"positive": True}))
        return {symbol: chosen[symbol.name] for symbol in symbols if symbol != chosen[symbol.name]}


def read_formula(formula: object, side: str, functions: Functions) -> Written:
    """Read text, a number or a sympy expression. Its symbol n becomes the sample size."""
    try:
        expression = as_expression(formula, functions={"O": _BIG_O, **functions}, name=f"the {side} formula")
    except ValueError as error:
        raise ValueError(f"in the {side} formula: {error}") from None
    if expression is sp.nan or expression.has(sp.zoo) or expression in (sp.oo, -sp.oo):
        raise ValueError(f"the {side} formula has no finite value")
    return _without_remainder(expression.xreplace({sp.Symbol(n.name): n}), side)


def _without_remainder(formula: sp.Expr, side: str) -> Written:
    sizes = {symbol: n for symbol in symbols_in(formula) if symbol.name == n.name}
    orders = [order for order in formula.atoms(sp.Order) if set(order.variables) <= set(sizes)]
    remainders = orders + [call for call in formula.atoms(AppliedUndef) if call.func == _BIG_O]
    if not remainders:
        return Written(formula, None)
    marker, inside = sp.Dummy(), remainders[0].args[0].xreplace(sizes)
    size = formula.xreplace({remainders[0]: marker * inside}).diff(marker).xreplace(sizes)
    factor, power = sp.expand(size).as_coeff_exponent(n)
    is_power = power.is_Rational and not factor.has(n, marker) and (inside.has(n) or inside.is_number)
    if len(remainders) > 1 or not is_power:
        raise ValueError(f"in the {side} formula: add one O(...) of a power of n, as in 6/n + O(n^-2)")
    return Written(formula.xreplace({remainders[0]: sp.S.Zero}), power)


def _variables(both: sp.Tuple) -> set[sp.Symbol]:
    means = both.atoms(E)
    inside = {symbol for mean in means for symbol in symbols_in(mean) if symbol.name != n.name}
    outside = symbols_in(both.xreplace(dict.fromkeys(means, sp.Dummy()))) if means else set()
    if loose := sorted(map(str, inside & outside)):
        advice = "rename the variable" if loose[0] == x.name else f"write E({loose[0]}) for its mean"
        raise ValueError(f"the variable {loose[0]} is inside an E(...) and also outside any; {advice}")
    return inside

"""The two formulas of a check, read and put into one set of symbols."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from expansions.algebra.arguments import Progress
from expansions.algebra.symbols import n, x
from expansions.checking import proof
from expansions.checking.notation import basis_of, in_terms_of
from expansions.checking.parts import Term, expansion_of
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.formulas.mean import E
from expansions.formulas.named import formula_of
from expansions.formulas.parser import as_expression, plain
from expansions.statistics.expansion import Expansion

_POSITIVE = re.compile(r"n|h|sigma(_\w+|\d*)")


@dataclass(frozen=True)
class Sides:
    """The `variables` are the symbols inside means."""

    claimed: sp.Expr
    derived: sp.Expr
    variables: set[sp.Symbol]
    has_floats: bool
    has_decimals: bool
    notes: tuple[str, ...]

    def flat(self, formula: sp.Expr) -> sp.Expr:
        """The formula, with its means multiplied out."""
        return proof.multiplied_out(formula, self.variables) if self.variables else formula


def read_sides(
    claimed: Any,
    derived: Any,
    term: str | None,
    options: dict[str, Any],
    positive: Iterable[str],
    progress: Progress | None,
) -> Sides:
    """Read what `check` was given. The `options` are those that describe a statistic's expansion."""
    named = [name for name, value in options.items() if value is not None and value is not False]
    if named and (term is None or isinstance(derived, EdgeworthSeries)):
        raise ValueError(f"{named[0]} goes with a statistic and a term, such as 'mean' and the term 'p1'")
    functions = {f.name: f.func for f in derived.atoms(AppliedUndef)} if isinstance(derived, sp.Expr) else {}
    left = _read(claimed, "claimed", functions)
    notes: tuple[str, ...] = ()
    if term is not None:
        left, derived, notes = _term_of(left, derived, Term.named(term), options, progress)
    elif isinstance(derived, EdgeworthSeries) or (isinstance(derived, str) and _is_name(derived, left)):
        raise ValueError("say which term to compare the claim with, such as the term 'p1', 'q2' or 'bias'")
    right = _read(derived, "derived", functions)
    symbols = _shared_symbols(left, right, [positive] if isinstance(positive, str) else list(positive))
    left, right = left.xreplace(symbols), right.xreplace(symbols)
    has_floats = any(_has_floats(side) for side in (claimed, derived))
    has_decimals = has_floats or any(isinstance(side, str) and "." in side for side in (claimed, derived))
    return Sides(left, right, _variables(sp.Tuple(left, right)), has_floats, has_decimals, notes)


def _read(formula: Any, side: str, functions: dict[str, Any]) -> sp.Expr:
    try:
        expression = as_expression(formula, functions=functions, name=f"the {side} formula")
    except ValueError as error:
        raise ValueError(f"in the {side} formula: {error}") from None
    if expression is sp.nan or expression.has(sp.zoo) or expression in (sp.oo, -sp.oo):
        raise ValueError(f"the {side} formula has no finite value")
    return expression


def _is_name(derived: str, claimed: sp.Expr) -> bool:
    return formula_of(derived) != derived and derived.strip() not in map(str, claimed.free_symbols)


def _term_of(
    claimed: sp.Expr, derived: Any, term: Term, options: dict[str, Any], progress: Progress | None
) -> tuple[sp.Expr, sp.Expr, tuple[str, ...]]:
    if not isinstance(derived, EdgeworthSeries):
        order = term.order_for(_lowest_power_of_n(claimed)) if options["order"] is None else options["order"]
        choices = {"order": order, "studentize": options["studentize"], "basis": basis_of(claimed)}
        if isinstance(options["given"], Mapping):  # the names of a table's symbols settle the basis
            names = sp.Tuple(*(sp.Symbol(str(key).strip()) for key in options["given"]))
            choices["basis"] = choices["basis"] if basis_of(names) == "auto" else basis_of(names)
        derived = expansion_of(derived, options["given"], **choices, progress=progress)
    formula = term.of(derived)
    if not isinstance(derived, Expansion):
        return claimed, formula, ()
    return in_terms_of(derived, claimed), formula, derived.notes


def _lowest_power_of_n(claimed: sp.Expr) -> sp.Rational:
    monomials = proof.coefficients(plain(claimed), [plain(n)]) or ()
    return min((monomial.as_coeff_exponent(plain(n))[1] for monomial in monomials), default=sp.S.Zero)


def _shared_symbols(left: sp.Expr, right: sp.Expr, positive: list[str]) -> dict[sp.Symbol, sp.Symbol]:
    """One symbol for each name: the one that knows most about itself."""
    symbols = sorted(
        left.free_symbols | right.free_symbols, key=lambda s: (len(s.assumptions0), s.sort_key())
    )
    chosen = {symbol.name: symbol for symbol in symbols}
    if unknown := sorted(set(map(str, positive)) - set(chosen)):
        raise ValueError(f"{unknown[0]} is named as positive, but is in neither formula")
    for name, symbol in chosen.items():
        if symbol.is_positive is None and (name in map(str, positive) or _POSITIVE.fullmatch(name)):
            chosen[name] = sp.Symbol(name, **(symbol.assumptions0 | {"positive": True}))
    return {symbol: chosen[symbol.name] for symbol in symbols if symbol != chosen[symbol.name]}


def _variables(both: sp.Tuple) -> set[sp.Symbol]:
    means = both.atoms(E)
    inside = {symbol for mean in means for symbol in mean.free_symbols if symbol.name != n.name}
    outside = both.xreplace(dict.fromkeys(means, sp.Dummy())).free_symbols if means else set()
    if loose := sorted(map(str, inside & outside)):
        advice = "rename the variable" if loose[0] == x.name else f"write E({loose[0]}) for its mean"
        raise ValueError(f"the variable {loose[0]} is inside an E(...) and also outside any; {advice}")
    return inside


def _has_floats(formula: Any) -> bool:
    return formula.has(sp.Float) if isinstance(formula, sp.Basic) else isinstance(formula, float)

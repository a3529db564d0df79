"""A claim about a likelihood: its information, a Bartlett factor, or a term of an estimate's expansion."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import sympy as sp

from expansions.algebra.arguments import checked_order
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import replaced, symbols_in
from expansions.checking import hints
from expansions.checking.claims import Vocabulary, Written, as_term, read_formula
from expansions.checking.equality import compare
from expansions.checking.parts import Term
from expansions.checking.sides import Reading
from expansions.checking.subject import GivenTable, Subject, unknown_outside_means
from expansions.checking.terms import check_term
from expansions.checking.verdict import Check, noting
from expansions.formulas.mean import E
from expansions.likelihood.arguments import tested_parameters
from expansions.likelihood.evaluation import described, expectations_at
from expansions.likelihood.expansion import EstimateExpansion, at_order
from expansions.likelihood.likelihood import Likelihood, member_of
from expansions.likelihood.regularity import ACCURACY
from expansions.statistics.expansion import Expansion

Fitted = Likelihood | EstimateExpansion

_OWN_TERM = re.compile(r"\s*(information|bartlett(?:[ _-]factor)?)\b[\s(:]*(.*?)[\s)]*", re.IGNORECASE)
_EULER = ("gamma", "\N{GREEK SMALL LETTER GAMMA}")


class _Model(Subject):
    """What a claim's symbols mean under a model: they are its parameters, and no moments."""

    def __init__(self, fitted: Fitted, polygammas: set[sp.Expr]) -> None:
        self.fitted, self.member, self._arguments = fitted, member_of(fitted), polygammas
        self.model = self.member.model
        own = [fitted.statistic] if isinstance(fitted, Expansion) else []
        self.parameters = {*map(str, (*self.model.range_of, *symbols_in(*own, *self.member.values.values())))}
        self.parameters.discard(n.name)
        if isinstance(fitted, Expansion):
            self.expansion = fitted

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self.member.notes())

    @property
    def bounded(self) -> dict[sp.Symbol, sp.Expr]:
        ranges = {self.model.signed(symbol): ends for symbol, ends in self.model.range_of.items()}
        positive = {s: ends for s, ends in ranges.items() if s.is_positive and ends != (sp.S.Zero, sp.oo)}
        return {
            s: low + s if high == sp.oo else (low + high * s) / (1 + s) for s, (low, high) in positive.items()
        }

    @property
    def symbols(self) -> list[str]:
        return sorted(self.parameters)

    @property
    def conditions(self) -> list[sp.Expr]:
        ranges = ((self.model.signed(symbol), ends) for symbol, ends in self.model.range_of.items())
        return [gap for s, (low, high) in ranges for gap in (s - low, high - s) if not gap.has(sp.oo, -sp.oo)]

    def at(self, order: int, studentize: bool) -> Expansion:
        assert isinstance(self.fitted, EstimateExpansion)
        return at_order(self.fitted, order, studentize)

    def rewritten(self, formula: sp.Expr) -> sp.Expr:
        """gamma is Euler's constant. A bare psi1 or psi2 has the information's argument, if it has one."""
        meanings: dict[sp.Expr, sp.Expr] = {}
        for symbol in (symbol for symbol in symbols_in(formula) if symbol.name not in self.parameters):
            if symbol.name in _EULER:
                meanings[symbol] = sp.EulerGamma
            elif (match := re.fullmatch(r"psi_?(\d?)", symbol.name)) and len(self._arguments) == 1:
                meanings[symbol] = sp.polygamma(int(match[1] or 0), *self._arguments)
        return self._averaged(self.member.point.valued(self.model.signed(formula.xreplace(meanings))))

    def unknown(self, rewritten: sp.Expr) -> set[sp.Expr]:
        return {*rewritten.atoms(E), *unknown_outside_means(rewritten, {x.name, n.name, *self.parameters})}

    def _averaged(self, formula: sp.Expr) -> sp.Expr:
        """With each E(...) found by quadrature, the innermost first."""
        model, point = self.model, self.member.point.every
        variable = model.signed(model.variable)

        def mean(function: sp.Expr) -> sp.Expr:
            if not (self.member.point.is_complete and symbols_in(function) <= {variable}):
                return E(function)
            shift = point.get(model.location, 0) if model.location else 0
            centred = function.xreplace({variable: variable + shift})
            value, error = expectations_at(model, [centred], point)((0,))
            if not error < ACCURACY:
                raise ValueError(f"in the claimed formula: E({function}) does not exist, or cannot be found")
            return sp.Float(value)

        return replaced(formula, E, mean)


def check_fitted(
    claimed: Any,
    fitted: Fitted,
    term: str | None,
    order: int | None,
    given: GivenTable | None,
    reading: Reading,
) -> Check:
    """The verdict. Expectations that are left standing can be written in many ways, so they get values."""
    model = member_of(fitted).model
    if reading.constants or reading.functions:
        raise ValueError("constants and functions go with a statistic of means, and not with a likelihood")
    if isinstance(fitted, Likelihood):
        names, derive = _own_term(term, order)
        if derive is _information and not names and isinstance(claimed, list | tuple | sp.MatrixBase):
            return _check_matrix(claimed, fitted, given, reading)
        verdict: Callable[..., Check] = partial(_check_formula, derive=partial(derive, names=names))
    elif term is None:
        raise ValueError("say which term to compare the claim with, such as the term 'p1', 'q2' or 'bias'")
    else:
        wanted = Term.named(term)
        if order is not None:
            wanted.require_order(checked_order(order))
        fitted = at_order(fitted, max(fitted.order, order or 0), fitted.studentize)
        verdict = partial(_check_term, term=wanted, order=order or 0)

    polygammas = _polygamma_arguments(fitted)
    fitted = fitted.given(given) if given else fitted
    subject = _Model(fitted, polygammas)
    claim = read_formula(claimed, "claimed", Vocabulary({*subject.parameters, model.variable.name}, {}, {}))
    if isinstance(fitted, Expansion) and wanted.part.letter:
        claim = as_term(claim, claimed, subject.parameters)
    member = subject.member
    if member.point.is_complete or not (member.is_standing or claim.formula.has(E)):
        result = verdict(claim, subject, replace(reading, subject=subject))
        return noting(result, [*claim.notes, *subject.notes])

    points = [{s: v for s, v in values.items() if s not in member.values} for values in member.family.members]
    for values in points:
        subject = _Model(fitted.given(values), polygammas)
        result = verdict(claim, subject, replace(reading, subject=subject, rtol=reading.rtol or ACCURACY))
        if not result:
            shown = replace(result, proved=False, claimed=claim.formula, derived=result.derived.evalf(8))
            return noting(shown, [f"That is at {described(values)}, by quadrature."])
    where = "; ".join(map(described, points))
    return noting(replace(result, proved=False), [f"They were compared by quadrature, at {where}."])


def _polygamma_arguments(fitted: Fitted) -> set[sp.Expr]:
    family = member_of(fitted).family
    entries = (entry.to_sympy() for row in family.information for entry in row)
    return {call.args[1] for entry in entries for call in entry.atoms(sp.polygamma)}


def _own_term(term: str | None, order: int | None) -> tuple[list[str], Callable[..., sp.Expr]]:
    if not (match := _OWN_TERM.fullmatch(str(term))) or order is not None:
        raise ValueError(
            "a likelihood has the terms 'information(a, b)' and 'bartlett(a)', with no order; for a bias "
            "or any other term, check against its expand(...)"
        )
    derive = _information if match[1].lower() == "information" else _bartlett
    return match[2].replace(",", " ").split(), derive


def _information(likelihood: Likelihood, names: list[str]) -> sp.Expr:
    model = member_of(likelihood).model
    if len(names) > 2 or not (names or len(model.parameters) == 1):
        first, last = model.parameters[0], model.parameters[-1]
        raise ValueError(f"name one element, as in 'information({first}, {last})', or claim a list of rows")
    chosen = [tested_parameters([name], model)[0] for name in names or [model.parameters[0].name]]
    r, s = (model.parameters.index(model.restored(parameter)) for parameter in (chosen[0], chosen[-1]))
    return likelihood.information[r, s]


def _bartlett(likelihood: Likelihood, names: list[str]) -> sp.Expr:
    return likelihood.bartlett_factor(*names)


def _check_matrix(claimed: Any, likelihood: Likelihood, given: GivenTable | None, reading: Reading) -> Check:
    """The verdict on the first element that does not hold, or else on the least certain."""
    rows, names = claimed.tolist() if isinstance(claimed, sp.MatrixBase) else claimed, likelihood.parameters
    if len(rows) != len(names) or any(
        not isinstance(row, list | tuple) or len(row) != len(names) for row in rows
    ):
        raise ValueError(f"the information has a row and a column for each of {', '.join(map(str, names))}")
    results = []
    for a, row in zip(names, rows, strict=True):
        for b, entry in zip(names, row, strict=True):
            results.append(check_fitted(entry, likelihood, f"information({a}, {b})", None, given, reading))
            if not results[-1]:
                return noting(results[-1], [f"That is the element for {a} and {b}."])
    return min(results, key=lambda result: result.proved)


def _check_formula(
    claim: Written, subject: _Model, reading: Reading, derive: Callable[..., sp.Expr]
) -> Check:
    derived = derive(subject.fitted)
    if unknown := subject.unknown(subject.rewritten(claim.formula)):
        question = f"What is {min(map(str, unknown))}? The known symbols are {', '.join(subject.symbols)}."
        return noting(Check("undecided", False, claim.formula, derived), [question])
    result = compare(reading.sides(claim.formula, derived))
    if result.holds is not False:
        return result
    guesses = list(hints.misreadings(claim.formula, derived))
    if claim.formula.has(n):
        guesses.insert(0, hints.Guess("The claim includes the factor 1/n.", claim.formula * n, derived))
    return noting(result, hints.first_that_holds(guesses, reading))


def _check_term(claim: Written, subject: _Model, reading: Reading, term: Term, order: int) -> Check:
    return check_term(claim, term, subject.expansion, order, reading)

"""A claim against one term of an expansion."""

import re

import sympy as sp
from sympy.core.function import AppliedUndef

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.checking import hints, series
from expansions.checking.asymptotics import powers_of_n
from expansions.checking.claims import Written
from expansions.checking.derivatives import stem
from expansions.checking.equality import compare
from expansions.checking.notation import in_one_notation
from expansions.checking.parts import Term
from expansions.checking.sides import Reading
from expansions.checking.verdict import Check, noting
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.formulas.parser import plain

_MOST_SUGGESTED = 10  # symbols


def check_term(claim: Written, term: Term, expansion: EdgeworthSeries, order: int, reading: Reading) -> Check:
    """The verdict and its hints. A statistic's series in n is derived to this `order` at least."""
    if term.part.letter and not term.cumulant and (values := _coefficients(claim.formula, expansion)):
        in_full = claim._replace(formula=claim.formula.xreplace(values))
        if result := _verdict(in_full, term, expansion, order, reading):
            names = ", ".join(sorted(map(str, values)))
            return noting(
                result, [f"In {names}, kri is read as the i-th coefficient of the r-th cumulant of T."]
            )
    return _verdict(claim, term, expansion, order, reading)


def _coefficients(claimed: sp.Expr, expansion: EdgeworthSeries) -> dict[sp.Symbol, sp.Expr]:
    """The values of k12, k31, ..., if they are as printed: cumulant r is n^(1 - r/2) (kr1 + kr2/n + ...)."""
    matches = ((s, re.fullmatch("k_?([1-9])_?([1-9])", s.name)) for s in symbols_in(claimed))
    indices = {symbol: (int(match[1]), int(match[2])) for symbol, match in matches if match}
    if any(r + 2 * i - 4 > expansion.order for r, i in indices.values()):
        return {}
    powers = {symbol: 2 - i - sp.Rational(r, 2) for symbol, (r, i) in indices.items()}
    return {
        symbol: powers_of_n(expansion.cumulants[indices[symbol][0] - 1], power).get(power, sp.S.Zero)
        for symbol, power in powers.items()
    }


def _verdict(claim: Written, term: Term, expansion: EdgeworthSeries, order: int, reading: Reading) -> Check:
    subject, claimed = reading.subject, claim.formula
    last: sp.Rational | None
    if subject and term.cumulant:
        first = series.derived_to(subject, term, term.first_order, subject.expansion.studentize)
        derived, last = first.formula, first.last
    else:
        derived, last = term.of(expansion), term.power_at(expansion.order) if term.is_of_pivot else None

    unknown, known = _unknown_and_known(claimed, derived, expansion, reading)
    if unknown:
        names = ", ".join(sorted(map(str, unknown)))
        others = ", and moments such as k3, mu3, m3 and E(...). Define any other in given" * bool(subject)
        verb = "does" if len(unknown) == 1 else "do"
        question = f"What {verb} {names} mean? The known symbols are {', '.join(known)}{others}."
        guesses = hints.renamings(claimed, derived, last, unknown, known)
        notes = [question, *hints.first_that_holds(guesses, reading)]
        return noting(Check("undecided", False, claimed, derived), notes)

    if subject and term.cumulant:
        result = series.derive_and_compare(claim, first, term, order, reading, subject)
    elif last is not None:
        result = series.compare_series(claim, series.Truncated(derived, last), term, reading)
        if result.agrees_through == last and expansion.order < term.first_order + 4:
            result = noting(
                result, [f"This expansion has the order {expansion.order}, and so no more terms."]
            )
    elif claim.remainder is not None:
        result = series.compare_to_remainder(reading.sides(claimed, derived), claim.remainder)
    else:
        result = compare(reading.sides(claimed, derived))
    differs = result.holds is False
    return noting(result, hints.for_term(claimed, result, term, expansion, reading) if differs else ())


def _unknown_and_known(
    claimed: sp.Expr, derived: sp.Expr, expansion: EdgeworthSeries, reading: Reading
) -> tuple[set[sp.Expr], list[str]]:
    """The parts of a claim that mean nothing for this expansion, and the names of some that do."""
    if subject := reading.subject:
        unknown, known = subject.unknown(subject.rewritten(claimed)), subject.symbols
    else:
        known = sorted(map(str, symbols_in(derived, *expansion.cumulants) - {x, n}))
        rewritten, *meanings = map(plain, in_one_notation(claimed, *map(sp.Symbol, known)))
        unknown = set(symbols_in(rewritten) - symbols_in(plain(x), plain(n), *meanings))
    calls = {call for call in claimed.atoms(AppliedUndef) if stem(call) not in reading.functions}
    return unknown | calls, [x.name, n.name, *known[:_MOST_SUGGESTED]]

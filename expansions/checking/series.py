"""A claim against a series in n that is known only to some power: the two are compared term by term."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import sympy as sp

from expansions.algebra.asymptotic import NoPowerSeriesError
from expansions.algebra.symbols import n
from expansions.algebra.traversal import symbols_in
from expansions.checking.asymptotics import finite_powers, powers_of_n
from expansions.checking.claims import Written
from expansions.checking.equality import compare
from expansions.checking.parts import Term
from expansions.checking.sides import Reading, Sides
from expansions.checking.subject import Subject
from expansions.checking.verdict import Check, Coefficient, noting, power_of_n
from expansions.formulas.mean import E
from expansions.formulas.writing import text
from expansions.moments.sample_means import degree_in_means
from expansions.statistics.expansion import one_cumulant

_TERMS = 3  # of a series that are compared, where they can be derived
_LONGEST_SHOWN = 80  # characters of a term in a note
_MOST_VANISHING = 2  # leading terms that are zero, and for which one more is derived
_SLOW_SECONDS = 2.0  # after a term that took so long the next, as a rule ten times as slow, is not derived


class Truncated(NamedTuple):
    """A derived series as far as the power `last`, beyond which it has no terms if it is `complete`.

    Otherwise its next power is lower by the `gap` or more.
    """

    formula: sp.Expr
    last: sp.Rational
    complete: bool = False
    gap: sp.Rational = sp.S.One


def term_by_term(sides: Sides, last: sp.Rational) -> Iterator[tuple[sp.Rational, Sides]]:
    """Each power of n down to `last` that either formula has, with its two coefficients."""
    plain = {s: n for s in symbols_in(sides.claimed, sides.derived) if s.name == n.name}
    left, right = (powers_of_n(formula.xreplace(plain), last) for formula in (sides.claimed, sides.derived))
    for power in sorted({*left, *right}, reverse=True):
        yield power, replace(sides, claimed=left.get(power, sp.S.Zero), derived=right.get(power, sp.S.Zero))


def compare_through(sides: Sides, last: sp.Rational) -> Check:
    """The verdict on the terms down to n**last. A counterexample is for the first pair that differs."""
    claimed, derived = sides.claimed, sides.derived
    notes: tuple[str, ...] = ()
    try:
        pairs = list(term_by_term(sides, last))
    except NoPowerSeriesError:
        note = "No series in powers of n was found, to compare term by term."
        return Check("undecided", False, claimed, derived, notes=(note,))
    for power, pair in pairs:
        found = replace(compare(pair), claimed=claimed, derived=derived)
        if found.holds is False:
            differing = Coefficient(n**power, pair.claimed, pair.derived)
            return replace(found, coefficients=(differing,), differs_at=power)
        notes += tuple(f"The coefficients of {power_of_n(power)}: {note}" for note in found.notes)
        if found.holds is None:
            return replace(found, notes=notes)
    return Check("equal", False, claimed, derived, notes=notes, agrees_through=last)


def compare_to_remainder(sides: Sides, remainder: sp.Rational) -> Check:
    """The verdict on the terms that are larger than O(n**remainder)."""
    gaps = [sp.S.One]
    with suppress(NoPowerSeriesError):
        gaps += [(power - remainder) % 1 for power, _ in term_by_term(sides, remainder)]
    return compare_through(sides, remainder + min(filter(None, gaps)))


def last_power(claim: Written, term: Term) -> sp.Rational | None:
    """The last power of n that a truncated claim vouches for. A formula in closed form vouches for all."""
    if claim.remainder is not None:
        return claim.remainder + sp.S.Half
    named = {symbol: n for symbol in symbols_in(claim.formula) if symbol.name == n.name}
    powers = finite_powers(claim.formula.xreplace(named))
    return None if powers is None else min([*powers, term.power_at(term.first_order)])


def compare_series(claim: Written, derived: Truncated, term: Term, reading: Reading) -> Check:
    """The verdict as far as the derived series goes. A truncated claim need hold only as far as it goes."""
    sides, own = reading.sides(claim.formula, derived.formula), last_power(claim, term)
    if claim.remainder is not None and (derived.complete or claim.remainder >= derived.last - derived.gap):
        return compare_to_remainder(sides, claim.remainder)
    last = min(derived.last - _TERMS, own or sp.S.Zero) if derived.complete else derived.last
    found = compare_through(sides, last)
    if derived.complete and found.holds is not False:
        return compare(sides)
    if found.differs_at is not None and own is not None and found.differs_at < own:
        held, omitted = compare_through(sides, own), found.coefficients[0].derived
        term_text = text(omitted * n**found.differs_at)
        shown = term_text if len(term_text) < _LONGEST_SHOWN else f"a term in {power_of_n(found.differs_at)}"
        note = f"The claim is a truncated series, and not exact: the derived one goes on with {shown}."
        return noting(held, [note])
    return found


def derived_to(subject: Subject, term: Term, order: int, studentize: bool) -> Truncated:
    """A cumulant of the statistic, or of T, to this order."""
    expansion = subject.at(order, studentize and term.is_of_pivot)
    formula = one_cumulant(expansion, term.cumulant, of_pivot=term.is_of_pivot)
    complete = False
    with suppress(ValueError):  # the r-th cumulant of a polynomial of degree d in means ends at n**(1 - r d)
        last_order = 2 * (term.cumulant * degree_in_means(expansion.statistic) - 1) - term.cumulant
        is_plain = expansion.statistic.has(E) and not (expansion.studentize or expansion.statistic.has(n))
        complete = order >= last_order and is_plain
    formula -= expansion.value if term.part.attribute == "bias" else 0
    roots = (power for power in expansion.statistic.atoms(sp.Pow) if not power.exp.is_Integer)
    gap = sp.S.Half if any(root.base.has(n) for root in roots) else sp.S.One
    return Truncated(formula, term.power_at(order), complete, gap)


def derive_and_compare(
    claim: Written, derived: Truncated, term: Term, order: int, reading: Reading, subject: Subject
) -> Check:
    """Derive more terms one by one, until one differs or enough agree: three, and all that were asked for."""
    own = last_power(claim, term)
    asked = min(
        term.power_at(order),
        0 if own is None else own if claim.remainder is None else own + derived.gap - sp.S.Half,
    )
    step, count, seconds = term.first_order, 0, 0.0
    while True:
        found = compare_series(claim, derived, term, reading)
        count += derived.formula != 0 or step >= term.first_order + 2 * _MOST_VANISHING
        settled = not found or derived.complete or found.agrees_through != derived.last
        if settled or (derived.last <= asked and (count >= _TERMS or claim.remainder is not None)):
            return found
        step, started = step + 2, time.process_time()
        if derived.last <= asked and seconds > _SLOW_SECONDS:
            shortfall = f"it would take long; name the order {step} to have it"
            break
        try:
            derived = derived_to(subject, term, step, subject.expansion.studentize)
        except ValueError as refusal:
            shortfall = str(refusal).partition(";")[0]
            break
        seconds = time.process_time() - started
    missing = power_of_n(derived.last - 1)
    return noting(found, [f"The term in {missing} was not derived, and so not compared: {shortfall}."])

"""A claim in moments: against another formula, or against a term of a statistic's expansion."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import cast

import sympy as sp
from sympy.core.function import AppliedUndef

from expansions.algebra.arguments import Progress, checked_order
from expansions.algebra.traversal import symbols_in
from expansions.checking import hints
from expansions.checking.claims import (
    EXCESS,
    KURTOSIS,
    Formula,
    Vocabulary,
    Written,
    as_term,
    given_in_symbols,
    holds_floats,
    read_formula,
    require_present,
    symbol_names,
    with_shapes,
)
from expansions.checking.derivatives import as_functions
from expansions.checking.equality import compare
from expansions.checking.notation import basis_of, moments_in
from expansions.checking.parts import Term
from expansions.checking.root_subject import subject_of
from expansions.checking.series import compare_to_remainder
from expansions.checking.sides import Reading
from expansions.checking.subject import GivenTable, Subject, constants_in
from expansions.checking.terms import check_term
from expansions.checking.verdict import Check, noting
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.formulas.mean import E
from expansions.formulas.named import is_named
from expansions.formulas.summaries import DIVISOR_NOTES
from expansions.statistics.derivation import Basis
from expansions.statistics.equations import Solve
from expansions.statistics.expansion import Expansion, derivation_of, expand
from expansions.statistics.roles import Samples, names_of

_WHICH_KURTOSIS = (
    "Which kurtosis is meant? The claim holds if it is 3 for normal data, and not if it is the excess, "
    "which is 0. Write alpha4 for the first, or lambda4 for the excess."
)


def check_in_moments(
    claimed: Formula,
    derived: object,
    term: str | None,
    given: GivenTable | None,
    reading: Reading,
    progress: Progress,
    *,
    order: int | None,
    studentize: bool,
    samples: Samples | None,
    solve: Solve | None,
) -> Check:
    """The verdict, with its hints. The options are those of `check`."""
    constants, functions = sorted(reading.constants), sorted(reading.functions)
    given = given and given_in_symbols(given, symbol_names([getattr(derived, "statistic", derived)]))
    known = _vocabulary(derived, given, constants, functions, solve)
    claim = read_formula(claimed, "claimed", known)
    has_floats = any(map(holds_floats, (claimed, derived)))
    # Between two formulas, f''(x) is left as sympy has it.
    unspecified = known.functions if term or claim.formula.has(sp.Subs) else functions
    reading = replace(reading, has_floats=has_floats, functions=frozenset(unspecified))
    other = Written(sp.S.Zero, None)

    if term is None:
        other = _read_derived(derived, claim, known)
        kept = {*map(str, symbols_in(claim.formula) & symbols_in(other.formula)), *map(str, given or ())}
        other = with_shapes(other, kept)
        verdict = partial(_check_formula, other=other, given=given, samples=samples, progress=progress)
    else:
        wanted, kept = Term.named(term), set(known.symbols)
        claim = as_term(claim, claimed, kept) if wanted.part.letter else claim
        if order is not None:
            wanted.require_order(order := checked_order(order))
        first = 0 if wanted.cumulant else order or wanted.least_order  # a series is derived a term at a time
        if not isinstance(derived, EdgeworthSeries):
            derived = expand(
                cast("str | sp.Expr", derived),
                order=first,
                studentize=studentize,
                constants=constants,
                functions=functions,
                samples=samples,
                solve=solve,
                basis=_basis(with_shapes(claim, kept).formula, given),
                progress=progress,
            )
        elif isinstance(derived, Expansion) and (given is not None or (order or 0) > derived.order):
            derived = subject_of(derived, None, set(), progress).at(first, derived.studentize)
        if isinstance(derived, Expansion):
            subject = subject_of(derived, given, symbols_in(claim.formula), progress)
            reading, derived = replace(reading, subject=subject), subject.expansion
        verdict = partial(check_term, term=wanted, expansion=derived, order=order or 0)

    result, notes = _with_words(claim, kept, partial(verdict, reading=reading))
    # In a claim about a term, Var(X) is the distribution's, and has no divisor.
    notes = [note for note in notes if term is None or note not in DIVISOR_NOTES]
    notes += [*other.notes, *(reading.subject.notes if reading.subject else ())]
    require_present(reading.positive, claim.formula, other.formula, result.claimed, result.derived)
    if result.holds is False and not result.notes:
        has_decimals = has_floats or any(isinstance(side, str) and "." in side for side in (claimed, derived))
        result = noting(result, hints.remarks(result, has_decimals, has_term=term is not None))
    return replace(result, notes=tuple(dict.fromkeys([*result.notes, *notes])))


def _with_words(
    claim: Written, kept: set[str], verdict: Callable[[Written], Check]
) -> tuple[Check, list[str]]:
    """The verdict with the kurtosis as the excess, and notes; or a question, if only the other holds."""
    in_symbols = with_shapes(claim, kept)
    result = verdict(in_symbols)
    if result.holds is False and claim.formula.has(KURTOSIS) and KURTOSIS.name not in kept:
        whole = claim._replace(formula=claim.formula.xreplace({KURTOSIS: EXCESS + 3}))
        if verdict(with_shapes(whole, kept)):
            return Check("undecided", False, claim.formula, result.derived), [_WHICH_KURTOSIS]
    return result, list(in_symbols.notes)


def _vocabulary(
    derived: object, given: GivenTable | None, constants: list[str], functions: list[str], solve: Solve | None
) -> Vocabulary:
    """The symbols and the functions of the derived side and of the options."""
    formulas = [None if is_named(derived) else derived, *chain.from_iterable((given or {}).items())]
    if isinstance(derived, Expansion):
        formulas += [derived.statistic, *derivation_of(derived).given.known.values()]
        formulas += derivation_of(derived).given.statistics.solve.values()
    elif isinstance(solve, Mapping):
        formulas += [side for item in solve.items() for each in item for side in str(each).split("=")]
    elif isinstance(derived, EdgeworthSeries):
        formulas += derived.cumulants
    calls = (call for each in formulas if isinstance(each, sp.Basic) for call in each.atoms(AppliedUndef))
    unspecified = {name: sp.Function(name) for name in functions} | {call.name: call.func for call in calls}
    symbols = {*symbol_names(formulas), *constants} - set(unspecified)
    return Vocabulary(symbols, unspecified, constants_in(given or {}, (), unspecified))


def _check_formula(
    claim: Written,
    other: Written,
    given: GivenTable | None,
    samples: Samples | None,
    reading: Reading,
    progress: Progress,
) -> Check:
    """Compare two formulas, of which either may end in O(...)."""
    left, right = claim.formula, other.formula
    if given is not None or samples:  # any statistic of all the variables serves to give their moments
        listed = [sp.Symbol(name) for sample in samples or () for name in names_of(sample, "samples")]
        variables = listed or moments_in(left, right, kept=reading.constants).notation.quantities
        means = expand(sp.Add(*(E(v) * sp.pi**i for i, v in enumerate(variables))), order=0, samples=samples)
        subject = Subject(means, given, symbols_in(left) | symbols_in(right), progress)
        subject.parameters |= reading.constants
        left, right = (as_functions(side, reading.functions) for side in (left, right))
        reading, right = replace(reading, subject=subject), subject.rewritten(right)
    sides = reading.sides(left, right)
    if remainders := [side.remainder for side in (claim, other) if side.remainder is not None]:
        return compare_to_remainder(sides, max(remainders))
    result = compare(sides)
    if result.holds is not False:
        return result
    if ambiguity := hints.first_that_holds(hints.as_k_statistics(left, right), reading):
        return noting(Check("undecided", False, left, right), ambiguity)
    guesses = chain(hints.misreadings(left, right), hints.truncations(left, right))
    return noting(result, hints.first_that_holds(guesses, reading))


def _read_derived(derived: object, claim: Written, known: Vocabulary) -> Written:
    is_name = is_named(derived) and str(derived).strip() not in map(str, symbols_in(claim.formula))
    if isinstance(derived, EdgeworthSeries) or is_name:
        raise ValueError("say which term to compare the claim with, such as the term 'p1', 'q2' or 'bias'")
    return read_formula(derived, "derived", known)


def _basis(claimed: sp.Expr, given: GivenTable | None) -> Basis:
    """The basis of the symbols that are given, or else of the claim's."""
    names = [sp.Symbol(str(key).strip()) for key in given or ()]
    basis = basis_of(sp.Tuple(*names))
    return basis_of(claimed) if basis == "auto" else basis

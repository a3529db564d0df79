"""`check`: read the two sides, choose how to compare them, and explain a difference."""

import numbers
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain
from typing import cast

import sympy as sp
from sympy.core.function import AppliedUndef

from expansions.algebra.arguments import Progress, checked_order, checked_progress
from expansions.algebra.traversal import symbols_in
from expansions.checking import hints
from expansions.checking.equality import compare
from expansions.checking.notation import basis_of, moments_in
from expansions.checking.parts import Term
from expansions.checking.series import compare_to_remainder
from expansions.checking.sides import Formula, Reading, Written, read_formula
from expansions.checking.subject import GivenTable, Subject
from expansions.checking.terms import check_term
from expansions.checking.verdict import Check, noting
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.formulas.calls import Functions
from expansions.formulas.mean import E
from expansions.formulas.named import formula_of
from expansions.statistics.derivation import Basis
from expansions.statistics.expansion import Expansion, expand


def check(
    claimed: Formula,
    derived: Formula | EdgeworthSeries,
    *,
    term: str | None = None,
    order: int | None = None,
    studentize: bool = False,
    given: GivenTable | None = None,
    positive: Iterable[str] = (),
    rtol: float | None = None,
    progress: Progress | None = None,
) -> Check:
    """Compare a claimed formula with a derived one, wherever both are real.

    Equality is proved by exact algebra, and a difference by a point at which interval arithmetic separates
    the two. Formulas that agree to 100 digits at every point tried are equal, but not proved so.

    With a `term` ("p1", "q2", "bias", ...), `derived` is an expansion, or a statistic to expand with `order`,
    `studentize` and `given`. A term that is a series in n, as the bias is, is compared with the claim's own
    series, in three terms where they can be derived, and at least to `order`. Their agreement is no proof.

    Any kinds of moment may be mixed: lambda3, alpha3, k3, mu3, m3, E(X^3). Other symbols are matched by name.
    They are real; n, h, sigma and those named in `positive` are positive, and rho is a correlation. Decimals
    in text are exact, unless a relative tolerance `rtol` is given.

    >>> check("lambda3*(2x^2 + 1)/6", "mean", term="p1", studentize=True)
    equal (proved)
    >>> check("-6/(n + 1)", "kurtosis", term="bias", given={"X": "Normal(0, 1)"})
    agrees through n^-3
    >>> check("-6/(n + 2)", "kurtosis", term="bias", given={"X": "Normal(0, 1)"})
    different (proved), first at n^-2
      coefficient of n**(-2): claimed 12, derived 6
    """
    if rtol is not None and not (isinstance(rtol, numbers.Real) and 0 <= rtol < 1):
        raise ValueError(f"rtol must be a number from 0 to below 1, such as 1e-3, not {rtol!r}")
    if given is not None and not isinstance(given, Mapping):
        raise TypeError(f"given must be a dict such as {{'X': 'Normal(0, 1)'}}, not {type(given).__name__}")
    _require_applicable(derived, term, order=order, studentize=studentize, given=given)
    functions = {f.name: f.func for f in derived.atoms(AppliedUndef)} if isinstance(derived, sp.Expr) else {}
    claim = read_formula(claimed, "claimed", functions if term is None else {"phi": _phi})
    has_floats = any(map(_has_floats, (claimed, derived)))
    names = frozenset(map(str, [positive] if isinstance(positive, str) else positive))
    reading, progress = Reading(names, rtol, has_floats), checked_progress(progress)

    if term is None:
        other = _read_derived(derived, claim, functions)
        result, written = _check_formula(claim, other, given, reading, progress), other.formula
    else:
        wanted, written = Term.named(term), sp.S.Zero
        if order is not None:
            wanted.require_order(order := checked_order(order))
        first = 0 if wanted.cumulant else order or wanted.least_order  # a series is derived a term at a time
        if not isinstance(derived, EdgeworthSeries):
            basis = _basis(claim.formula, given)
            derived = expand(
                cast("str | sp.Expr", derived),
                order=first,
                studentize=studentize,
                basis=basis,
                progress=progress,
            )
        elif isinstance(derived, Expansion) and (given is not None or (order or 0) > derived.order):
            derived = Subject(derived, None, set(), progress).at(first, derived.studentize)
        if isinstance(derived, Expansion):
            subject = Subject(derived, given, symbols_in(claim.formula), progress)
            reading, derived = replace(reading, subject=subject), subject.expansion
        result = check_term(claim, wanted, derived, order or 0, reading)

    symbols = symbols_in(claim.formula, written, result.claimed, result.derived)
    if absent := sorted(names - set(map(str, symbols))):
        raise ValueError(f"{absent[0]} is named as positive, but is in neither formula")
    if result.holds is False and not result.notes:
        has_decimals = has_floats or any(isinstance(side, str) and "." in side for side in (claimed, derived))
        result = noting(result, hints.remarks(result, has_decimals, has_term=term is not None))
    return replace(result, notes=result.notes + reading.subject.notes) if reading.subject else result


def _check_formula(
    claim: Written, other: Written, given: GivenTable | None, reading: Reading, progress: Progress
) -> Check:
    """Compare two formulas, of which either may end in O(...)."""
    left, right = claim.formula, other.formula
    if given is not None:  # any statistic of all the variables serves to give their moments
        variables = moments_in(left, right).notation.quantities
        means = expand(sp.Add(*(E(v) * sp.pi**i for i, v in enumerate(variables))), order=0)
        subject = Subject(means, given, symbols_in(left) | symbols_in(right), progress)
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


def _read_derived(derived: object, claim: Written, functions: Functions) -> Written:
    is_foreign = isinstance(derived, str) and derived.strip() not in map(str, symbols_in(claim.formula))
    if isinstance(derived, EdgeworthSeries) or (is_foreign and formula_of(str(derived)) != derived):
        raise ValueError("say which term to compare the claim with, such as the term 'p1', 'q2' or 'bias'")
    return read_formula(derived, "derived", functions)


def _basis(claimed: sp.Expr, given: GivenTable | None) -> Basis:
    """The basis of the symbols that are given, or else of the claim's."""
    names = [sp.Symbol(str(key).strip()) for key in given or ()]
    basis = basis_of(sp.Tuple(*names))
    return basis_of(claimed) if basis == "auto" else basis


def _require_applicable(derived: object, term: str | None, **options: object) -> None:
    """Refuse an option that would have no effect."""
    if term is not None and not isinstance(derived, EdgeworthSeries):
        return
    applicable = ["given"] if term is None else ["order", "given"] if isinstance(derived, Expansion) else []
    for name, value in options.items():
        if value is not None and value is not False and name not in applicable:
            raise ValueError(f"{name} goes with a statistic and a term, such as 'mean' and the term 'p1'")


def _has_floats(formula: object) -> bool:
    return formula.has(sp.Float) if isinstance(formula, sp.Basic) else isinstance(formula, float)


def _phi(point: sp.Expr) -> sp.Expr:
    return sp.exp(-(point**2) / 2) / sp.sqrt(2 * sp.pi)

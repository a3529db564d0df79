"""The commonest reasons for a difference: another term, another convention, or a symbol read another way.

A hint is given where algebra shows that the claim would hold under it.
"""

import math
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import permutations
from typing import NamedTuple

import sympy as sp

from expansions.algebra.indices import indexed
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import is_larger, replaced, symbols_in
from expansions.checking import proof
from expansions.checking.asymptotics import finite_powers
from expansions.checking.notation import letter_and_index
from expansions.checking.parts import Term
from expansions.checking.series import derived_to, term_by_term
from expansions.checking.sides import Reading, Sides
from expansions.checking.subject import Subject
from expansions.checking.trial import trial
from expansions.checking.verdict import Check, power_of_n
from expansions.edgeworth.from_cumulants import expand_cumulants
from expansions.edgeworth.parts import PARTS
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.formulas.mean import E
from expansions.formulas.writing import text
from expansions.moments.sample_means import degree_in_means
from expansions.moments.unbiased import k_statistic
from expansions.statistics.expansion import Expansion, derivation_of

_SECONDS = 2.0  # after which no more guesses are tried
_MOST_WORK = 10  # for a guess: its order times the number of means; twice if studentized, thrice for limits
_LARGEST = 300  # nodes of a term whose relatives are tried
_WRONG_SIGN = "The claimed formula has the wrong sign."
_PIVOTS = {False: "standardized", True: "studentized"}
_POLYNOMIALS = [part for part in PARTS.values() if part.letter and not part.lag]


class Guess(NamedTuple):
    """The `hint` applies if these formulas agree: as series down to the power `last`, if there is one."""

    hint: str
    claimed: sp.Expr
    derived: sp.Expr
    last: sp.Rational | None = None


def first_that_holds(guesses: Iterable[Guess], reading: Reading) -> list[str]:
    """The hint of the first guess that algebra confirms, if any is found quickly."""
    deadline = time.process_time() + _SECONDS
    for guess in guesses:
        with suppress(ValueError):
            sides = reading.sides(guess.claimed, guess.derived)
            pairs = [sides] if guess.last is None else [pair for _, pair in term_by_term(sides, guess.last)]
            if pairs and all(map(_are_equal, pairs)):
                return [guess.hint]
        if time.process_time() > deadline:
            break
    return []


def for_term(
    claimed: sp.Expr, result: Check, term: Term, expansion: EdgeworthSeries, reading: Reading
) -> list[str]:
    """Hints on a claim that differs from a term."""
    subject, derived, last = reading.subject, result.derived, result.differs_at
    if last is not None:  # a claim with too high a power is compared as far as the series' first term
        last = min(last, term.power_at(term.first_order))
    others: Iterable[Guess] = ()
    if term.part in _POLYNOMIALS:
        others = _other_polynomials(claimed, result, term, expansion, subject) if result.claimed != 0 else ()
    elif not term.cumulant:
        others = _other_values(claimed, derived, term)
    elif subject and last is not None:
        others = _other_series(claimed, result, term, subject)
    misread = first_that_holds(misreadings(claimed, derived, last), reading)
    other = first_that_holds(others, reading)
    # The first quantile term is minus the first cdf term, so under Hall's name the sign is no mistake.
    return other if other and "Hall" in other[0] else misread + other


def misreadings(claimed: sp.Expr, derived: sp.Expr, last: sp.Rational | None = None) -> Iterator[Guess]:
    """The wrong sign, or symbols that other authors define otherwise."""
    yield Guess(_WRONG_SIGN, -claimed, derived, last)
    if signed := {part.args[0] for part in derived.atoms(sp.sign, sp.Abs)}:
        positive = replaced(replaced(derived, sp.sign, lambda _: sp.S.One), sp.Abs, lambda value: value)
        where = " and ".join(sorted(f"{text(value)} > 0" for value in signed))
        yield Guess(f"The claim holds where {where}.", claimed, positive, last)
    named = {symbol: letter_and_index(symbol) for symbol in symbols_in(claimed)}
    if firsts := {s: sp.Symbol("m1") for s, parts in named.items() if parts == ("mu", (1,))}:
        hint = "The claim would hold if mu1 were the mean, mu; here it is the first central moment, 0."
        yield Guess(hint, claimed.xreplace(firsts), derived, last)
    changes = {
        "lambda4 were the kurtosis, alpha4; here it is the excess, alpha4 - 3": (["lambda"], [(4,)], "alpha"),
        "alpha4 were the excess kurtosis, lambda4; here it is lambda4 + 3": (["alpha"], [(4,)], "lambda"),
        "m2, m3, ... were the central moments mu2, mu3, ...; here they are raw": (["m"], [], "mu"),
        "its cumulants were standardized, as lambda3, lambda4, ... are": (["k", "kappa"], [], "lambda"),
    }
    for change, (letters, indices, other) in changes.items():
        chosen = {s: index for s, (letter, index) in named.items() if letter in letters and sum(index) > 1}
        if images := {s: indexed(other, i) for s, i in chosen.items() if i in indices or not indices}:
            yield Guess(f"The claim would hold if {change}.", claimed.xreplace(images), derived, last)


def renamings(
    claimed: sp.Expr, derived: sp.Expr, last: sp.Rational | None, unknown: set[sp.Expr], known: list[str]
) -> Iterator[Guess]:
    """A claim's unknown symbols, read as known ones. Several are tried only as the derived formula's own."""
    if len(unknown) > 1:
        unused = {symbol.name for symbol in symbols_in(derived)} - {s.name for s in symbols_in(claimed)}
        known = [name for name in known if name in unused]
    symbols = sorted(unknown, key=str)
    for names in permutations(known, len(symbols)):
        pairs = list(zip(symbols, names, strict=True))
        renamed = claimed.xreplace(
            {symbol: n if name == n.name else sp.Symbol(name) for symbol, name in pairs}
        )
        meanings = " and ".join(f"{symbol} is {name}" for symbol, name in pairs)
        yield Guess(f"If {meanings}, the claim agrees.", renamed, derived, last)


def truncations(claimed: sp.Expr, derived: sp.Expr) -> Iterator[Guess]:
    """A finite sum of powers of n may be a series that was cut short."""
    advice = {
        "derived": "as an expansion's bias is, the claim may be right: pass the expansion and name the term",
        "claimed": "say so by adding O(...)",
    }
    for side, formula in [("derived", derived), ("claimed", claimed)]:
        if (powers := finite_powers(formula)) and (last := min(powers)) < 0:
            agreement = f"They agree through {power_of_n(last)}, the {side} formula's last power."
            yield Guess(f"{agreement} If that is a truncated series, {advice[side]}.", claimed, derived, last)


def as_k_statistics(claimed: sp.Expr, derived: sp.Expr) -> Iterator[Guess]:
    """Beside a formula in n and sample means, k2 may be Fisher's estimate and not the cumulant."""
    both = sp.Tuple(claimed, derived)
    named = {s: parts[1] for s in symbols_in(both) if (parts := letter_and_index(s))[0] == "k"}
    if named and any(side.has(E) and side.has(n) for side in both):
        hint = (
            f"They are equal if {', '.join(sorted(map(str, named)))} is Fisher's k-statistic, and differ if "
            "it is a cumulant. Write kappa for a cumulant, and the k-statistic's formula for the estimate."
        )
        variables = sorted({s for mean in both.atoms(E) for s in symbols_in(mean)} - {n}, key=str)
        with suppress(ValueError):
            estimates = sp.Tuple(*map(k_statistic, named.values()))
            own = sorted(symbols_in(estimates) - {n}, key=str)
            renamed = estimates.xreplace(dict(zip(own, variables, strict=True)))
            yield Guess(hint, *both.xreplace(dict(zip(named, renamed, strict=True))))


def _are_equal(sides: Sides) -> bool:
    """One point rules most guesses out, far sooner than algebra gives up."""
    return trial(sides, most_points=1).counterexample is None and sides.are_identical()


def _other_polynomials(
    claimed: sp.Expr, result: Check, term: Term, expansion: EdgeworthSeries, subject: Subject | None
) -> Iterator[Guess]:
    """The other terms of this expansion and of its relatives, and factors that a term leaves out."""
    included = []
    if claimed.has(n):
        claimed = claimed * n ** sp.Rational(term.number, 2)
        included.append(power_of_n(-sp.Rational(term.number, 2)))
    if any(part.has(x) for part in claimed.atoms(sp.exp)):
        claimed = claimed * sp.sqrt(2 * sp.pi) * sp.exp(x**2 / 2)
        included.append("phi(x)")
    factors = " times ".join(included)
    if included:
        yield Guess(
            f"The claim includes the factor {factors}, which {term} leaves out.", claimed, result.derived
        )
    monomials = proof.coefficients(claimed, [x]) or {}
    parities = {monomial.as_coeff_exponent(x)[1] % 2 for monomial in monomials}
    if len(parities) != 1 or (is_larger(result.derived, _LARGEST) and not is_larger(claimed, _LARGEST // 10)):
        return  # a term is even or odd in x; and a short claim is no relative of a long term
    order = term.number + (_parity(term) not in parities)
    for words, studentized, other in _relatives(order, expansion, subject):
        numbers = sorted(range(1, other.order + 1), key=lambda r: abs(r - term.number))
        parts = sorted(_POLYNOMIALS, key=lambda part: part != term.part)
        for each in (Term(part, r) for r in numbers for part in parts):
            is_slow = each.part.letter == "c" and not (studentized and _is_cheap(subject, other.order, 3))
            if is_slow or _parity(each) not in parities:
                continue
            is_halls = studentized and (term.part.letter, each.part.letter) == ("q", "p")
            hint = f"The claim equals the {each.part.name} term {each}{words}"
            hint += f", which Hall (1992) calls q{each.number}" if is_halls else ""
            hint += f", times {factors}" if included else ""
            with suppress(ValueError):
                yield Guess(f"{hint}.", claimed, each.of(other))


def _parity(term: Term) -> int:
    """0 for a term that is even in x, and 1 for one that is odd."""
    return (term.number + (term.part.letter != "d")) % 2


def _other_series(claimed: sp.Expr, result: Check, term: Term, subject: Subject) -> Iterator[Guess]:
    """The same cumulant on another scale, or of the statistic with another divisor, to the same order."""
    leading, r, studentize = term.power_at(term.first_order), term.cumulant, subject.expansion.studentize
    last = leading + min(sp.floor(result.differs_at - leading), 0)
    if not claimed.has(n):
        hint = f"The claim is the coefficient of {power_of_n(leading)}, without that factor."
        yield Guess(hint, claimed * n**leading, result.derived, leading)
    constant, power = _dependence_on_divisor(subject.expansion.statistic)
    if term.is_of_pivot:
        constant, power = sp.S.Zero, -sp.S.Half * int(studentize)
    if power:
        fixed = constant - (subject.expansion.value if term.part.attribute == "bias" else 0) if r == 1 else 0
        scaled = fixed + (result.derived - fixed) * (n / (n - 1)) ** (r * power)
        yield Guess(
            "As far as compared, the claim is for the divisor n - 1; here it is n.", claimed, scaled, last
        )
    unscaled = [Term(PARTS["statistic-cumulants"], r), *[Term.named("bias")] * (r == 1)]
    order = int(2 * (term.power_at(0) - last))
    pivots = [
        (Term(PARTS["cumulants"], r), each) for each in (False, True) if _is_cheap(subject, order, 1 + each)
    ]
    for other, studentized in [*((other, studentize) for other in unscaled), *pivots]:
        if (other, studentized) != (term, studentize):
            of = f"the {_PIVOTS[studentized]} statistic" if other.is_of_pivot else "the statistic itself"
            with suppress(ValueError):
                found = derived_to(subject, other, order, studentized)
                hint = f"As far as compared, the claim is {other} of {of}."
                yield Guess(hint, claimed, found.formula, found.last)


def _other_values(claimed: sp.Expr, derived: sp.Expr, term: Term) -> Iterator[Guess]:
    """Other conventions for a statistic's value and for its asymptotic variance."""
    if term.part.attribute == "value":
        yield Guess("The claim is 3 more, as the kurtosis is than the excess kurtosis.", claimed - 3, derived)
        yield Guess("The claim is 3 less, as the excess kurtosis is than the kurtosis.", claimed + 3, derived)
    else:
        yield Guess(f"The claim includes the factor 1/n, which the {term} leaves out.", claimed * n, derived)


def remarks(result: Check, has_decimals: bool, has_term: bool) -> Iterator[str]:
    """What can be said of a difference without any more algebra."""
    example = result.counterexample
    if example and has_decimals and abs(example.difference) < abs(example.derived) / 20:
        digits = math.floor(-sp.log(abs(example.difference / example.derived), 10).evalf())
        yield f"There they agree to about {digits} digits. If the claim is rounded, set rtol to allow it."
    if has_term:
        return
    inside = symbols_in(*sp.Tuple(result.claimed, result.derived).atoms(E))
    if foreign := sorted(map(str, symbols_in(result.claimed) - symbols_in(result.derived) - inside)):
        own = ", ".join(sorted(map(str, symbols_in(result.derived)))) or "no symbols"
        yield f"Only the claimed formula has {', '.join(foreign)}; the derived one has {own}."
    if inside and not result.claimed.has(E):
        yield "To check a term of this statistic's expansion, name the term."


def _relatives(
    r: int, expansion: EdgeworthSeries, subject: Subject | None
) -> Iterator[tuple[str, bool, EdgeworthSeries]]:
    """This expansion, and quick ones of the order r; each with its words and whether it is studentized."""
    if subject is None or not isinstance(expansion, Expansion):
        yield "", False, expansion
        return
    own = expansion.studentize
    for order, studentize in [(0, own), *[(r, own)] * (r > expansion.order), (r, not own)]:
        if _is_cheap(subject, order, 1 + studentize):
            with suppress(ValueError):
                other = subject.at(order, studentize) if order else expansion
                yield f" of the {_PIVOTS[studentize]} statistic" * (studentize != own), studentize, other
                if studentize and r > 1 and other.order > 1 and _is_cheap(subject, other.order, 1):
                    yield " of the statistic studentized with the divisor n - 1", False, _rescaled(other)


def _dependence_on_divisor(statistic: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """(c, p): the divisor n - 1 in each variance would multiply the statistic less c by (n/(n - 1))**p."""
    constant, rest = statistic.as_coeff_Add()
    power = sp.S.Zero
    for base, exponent in (factor.as_base_exp() for factor in sp.Mul.make_args(rest)):
        with suppress(ValueError):
            power += exponent * int(degree_in_means(base) == 2)
    return constant, power


def _rescaled(expansion: Expansion) -> EdgeworthSeries:
    """The expansions of T sqrt(1 - 1/n)."""
    factors = (
        sum(sp.binomial(sp.Rational(r, 2), j) * (-n) ** -j for j in range(expansion.order // 2 + 1))
        for r in range(1, expansion.order + 3)
    )
    scaled = [cumulant * factor for cumulant, factor in zip(expansion.cumulants, factors, strict=True)]
    return expand_cumulants(scaled, order=expansion.order)


def _is_cheap(subject: Subject | None, order: int, products: int) -> bool:
    means = len(derivation_of(subject.expansion).monomials) if subject else _MOST_WORK
    return order * means * products <= _MOST_WORK

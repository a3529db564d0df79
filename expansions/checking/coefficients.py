"""Which coefficients of two formulas differ."""

from dataclasses import replace

import sympy as sp

from expansions.algebra.traversal import is_whole_power, symbols_in
from expansions.checking import proof
from expansions.checking.sides import Sides
from expansions.checking.trial import trial
from expansions.checking.verdict import Coefficient
from expansions.formulas.mean import E

_MOST_TESTED = 40  # pairs that agree numerically, though algebra does not show it


def paired(sides: Sides) -> list[Coefficient]:
    """By the powers of x and n; or else of every symbol and mean in which both formulas are polynomials."""
    formulas = [sides.flat(sides.claimed), sides.flat(sides.derived)]
    both = sp.Tuple(*formulas)
    means = both.atoms(E)
    leaves: set[sp.Expr] = (symbols_in(both) - sides.variables) | means
    others = [part for part in both.atoms(sp.Function, sp.Pow, sp.Min, sp.Max) - means if not _is_power(part)]
    polynomial = {leaf for leaf in leaves - set(sides.bounded) if not any(part.has(leaf) for part in others)}
    chosen = {leaf for leaf in polynomial if str(leaf) in ("x", "n")} or polynomial
    left, right = (proof.coefficients(formula, chosen) for formula in formulas)
    if not chosen or left is None or right is None:
        return []
    monomials = sorted({*left, *right}, key=lambda monomial: (-_degree(monomial), str(monomial)))
    return [Coefficient(m, left.get(m, sp.S.Zero), right.get(m, sp.S.Zero)) for m in monomials]


def differing(pairs: list[Coefficient], sides: Sides) -> tuple[Coefficient, ...] | None:
    """The pairs that are shown to differ; None if there is none, but some are left in doubt."""
    wrong, tested, doubtful = [], 0, False
    for pair in pairs:
        _, claimed, derived = pair
        if claimed.is_Rational and derived.is_Rational:
            differs = abs(claimed - derived) > sp.Rational(sides.rtol) * max(abs(claimed), abs(derived))
        elif sides.is_zero(claimed - derived):
            differs = False
        elif tested < _MOST_TESTED:
            found = trial(replace(sides, claimed=claimed, derived=derived))
            differs = found.counterexample is not None
            tested, doubtful = tested + (not differs), doubtful or not (differs or found.agreed)
        else:
            differs, doubtful = False, True
        if differs:
            wrong.append(pair)
    return tuple(wrong) if wrong or not doubtful else None


def _is_power(part: sp.Expr) -> bool:
    if not (isinstance(part, sp.Pow) and part.exp.is_Rational):
        return False
    return isinstance(part.base, sp.Symbol | E) or is_whole_power(part)


def _degree(monomial: sp.Expr) -> sp.Expr:
    return sp.Add(*(power for base, power in monomial.as_powers_dict().items() if base != 1))

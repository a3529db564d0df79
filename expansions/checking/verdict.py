"""What a check found, and how it says so."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import sympy as sp

from expansions.formulas.page import INDENT, Page, Phrase, Printed, Row

_MOST_SHOWN = 12  # coefficients


class Coefficient(NamedTuple):
    """A monomial, and its coefficient in each formula."""

    monomial: sp.Expr
    claimed: sp.Expr
    derived: sp.Expr


class Counterexample(NamedTuple):
    """A value for each symbol (a sample, for one inside E), and what the formulas give there."""

    point: Mapping[sp.Expr, sp.Basic]
    claimed: sp.Float
    derived: sp.Float
    difference: sp.Float


@dataclass(frozen=True, repr=False)
class Check(Printed):
    """What `check` returns. It is true only if the claim holds.

    Attributes
    ----------
    verdict : {"equal", "different", "undecided"}
        What was found.
    proved : bool
        False if the verdict rests on numerical tests, or on some terms of a series.
    claimed : sympy.Expr
        The formula in doubt, as it was compared.
    derived : sympy.Expr
        The formula that it was compared with.
    coefficients : tuple
        Those that differ, each with `monomial`, `claimed` and `derived`.
    counterexample : tuple or None
        Where the two differ. It has `point`, `claimed`, `derived` and `difference`.
    notes : tuple of str
        How the claim was read, and hints at the cause of a difference.
    agrees_through : sympy.Rational or None
        For series in n that agree, the exponent of the last power that was compared.
    differs_at : sympy.Rational or None
        For series in n that differ, the exponent of the first power at which they do.

    Examples
    --------
    >>> from expansions import check
    >>> result = check("(x + 1)^2", "x^2 + x + 1")
    >>> result.verdict, result.proved, result.coefficients
    ('different', True, (Coefficient(monomial=x, claimed=2, derived=1),))
    """

    verdict: Literal["equal", "different", "undecided"]
    proved: bool
    claimed: sp.Expr
    derived: sp.Expr
    coefficients: tuple[Coefficient, ...] = ()
    counterexample: Counterexample | None = None
    notes: tuple[str, ...] = ()
    agrees_through: sp.Rational | None = None
    differs_at: sp.Rational | None = None

    @property
    def holds(self) -> bool | None:
        """True if equal, False if different, and None if undecided."""
        return {"equal": True, "different": False}.get(self.verdict)

    def __bool__(self) -> bool:
        return self.verdict == "equal"

    def _page(self) -> Page:
        return Page(findings(self), self.notes)


def noting(result: Check, notes: Iterable[str]) -> Check:
    """The same result, with these notes before its own."""
    return replace(result, notes=(*notes, *result.notes))


def power_of_n(exponent: sp.Rational) -> str:
    """A power of n as a verdict names it: n^-2, or n^(-3/2)."""
    return f"n^{exponent}" if exponent.is_Integer else f"n^({exponent})"


def findings(result: Check) -> list[Row]:
    """The verdict and its evidence, as rows of words and formulas."""
    ground = "proved" if result.proved else "tested numerically"
    rows: list[Row] = [[result.verdict if result.holds is None else f"{result.verdict} ({ground})"]]
    if result.agrees_through is not None:
        rows = [["agrees through ", _typeset(result.agrees_through)]]
    elif result.differs_at is not None:
        rows = [[*rows[0], ", first at ", _typeset(result.differs_at)]]
    for monomial, claimed, derived in result.coefficients[:_MOST_SHOWN]:
        name: Row = [INDENT, "constant term"] if monomial == 1 else [INDENT, "coefficient of ", monomial]
        rows.append([*name, ": claimed ", claimed, ", derived ", derived])
    if (more := len(result.coefficients) - _MOST_SHOWN) > 0:
        rows.append([INDENT, f"and {more:,} more"])
    if not result.coefficients and not result:
        rows += [[INDENT, "claimed: ", result.claimed], [INDENT, "derived: ", result.derived]]
    if (example := result.counterexample) and (example.point or result.differs_at is None):
        place = [piece for name, value in example.point.items() for piece in (", ", name, " = ", value)]
        values = [str(value.evalf(6)) for value in (example.claimed, example.derived, example.difference)]
        ending = "claimed {}, derived {}, difference {}".format(*values)
        rows.append([INDENT, "at ", *place[1:], f": {ending}"] if place else [INDENT, f"{ending}"])
    return rows


def _typeset(exponent: sp.Rational) -> Phrase:
    return Phrase(power_of_n(exponent), f"n^{{{exponent}}}")

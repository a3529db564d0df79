"""`check`: read the two formulas, try to prove them equal, and otherwise test them."""

import math
import numbers
from collections.abc import Iterable, Mapping
from typing import Any

import sympy as sp

from expansions.algebra.arguments import Progress
from expansions.algebra.enclosure import DIGITS
from expansions.checking import coefficients, proof
from expansions.checking.sides import Sides, read_sides
from expansions.checking.trial import FEWEST_POINTS, Trial, trial
from expansions.checking.verdict import Check, Counterexample
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.formulas.mean import E

_FLOAT_RTOL = 1e-12


def check(
    claimed: str | sp.Expr | float,
    derived: str | sp.Expr | float | EdgeworthSeries,
    *,
    term: str | None = None,
    order: int | None = None,
    studentize: bool = False,
    given: Mapping[Any, Any] | None = None,
    positive: Iterable[str] = (),
    rtol: float | None = None,
    progress: Progress | None = None,
) -> Check:
    """Compare a claimed formula with a derived one, wherever both are real.

    Equality is proved by exact algebra, and a difference by a point at which interval arithmetic separates
    the two. Formulas that agree to 100 digits at every point tried are equal, but not proved so.

    With a `term` ("p1", "q2", "bias", ...), `derived` is an expansion, or a statistic to expand with `order`,
    `studentize` and `given`. The claim may then use any kind of moment: lambda3, alpha3, k3, mu3, m3, E(X^3).

    Symbols are matched by name. They are real; n, h, sigma and those named in `positive` are positive, and
    rho is a correlation. Decimals in text are exact, unless a relative tolerance `rtol` is given.

    >>> check("lambda3*(2x^2 + 1)/6", "mean", term="p1", studentize=True)
    equal (proved)
    >>> check("(x^2 - 1)/3", "mean", term="p1", given={"X": "Exponential(1)"})
    different (proved)
      coefficient of x**2: claimed 1/3, derived -1/3
      constant term: claimed -1/3, derived 1/3
      at x = 4: claimed 5.00000, derived -5.00000, difference 10.0000
    Note: The claimed formula has the wrong sign.
    """
    if rtol is not None and not (isinstance(rtol, numbers.Real) and 0 <= rtol < 1):
        raise ValueError(f"rtol must be a number from 0 to below 1, such as 1e-3, not {rtol!r}")
    options = {"order": order, "studentize": studentize, "given": given}
    sides = read_sides(claimed, derived, term, options, positive, progress)
    left, right = sides.claimed, sides.derived
    if proof.is_zero(sides.flat(left) - sides.flat(right)):
        return Check("equal", True, left, right, notes=sides.notes)

    tolerance = float(rtol if rtol is not None else _FLOAT_RTOL if sides.has_floats else 0)
    found = trial(left, right, sides.variables, tolerance)
    if found.counterexample is None:
        return _without_counterexample(sides, found, tolerance)
    pairs = coefficients.paired(sides)
    differing = coefficients.differing(pairs, sides, tolerance)
    if tolerance and pairs and differing == ():  # near a root, a relative error says nothing
        note = f"Every coefficient agrees to a relative tolerance of {tolerance:g}."
        return Check("equal", False, left, right, notes=(note, *sides.notes))
    notes = (*_hints(sides, found.counterexample), *sides.notes)
    return Check("different", found.rigorous, left, right, differing or (), found.counterexample, notes)


def _without_counterexample(sides: Sides, found: Trial, tolerance: float) -> Check:
    constant = not (sides.claimed.free_symbols or sides.derived.free_symbols)
    enough = found.agreed >= (1 if constant else FEWEST_POINTS)
    if enough:
        closely = f"a relative tolerance of {tolerance:g}" if tolerance else f"{DIGITS} digits"
        notes = [f"They agree to {closely}{'' if constant else f' at {found.agreed} points'}."]
        notes += ["At some other points only one of them is real."] * bool(found.one_sided)
    elif found.obstacle:
        notes = [f"No proof was found, and {found.obstacle} cannot be evaluated; work it out first."]
    else:
        notes = [
            "No proof was found, and too few points gave both formulas a real value that could be trusted."
        ]
    verdict: Any = "equal" if enough else "undecided"
    return Check(verdict, False, sides.claimed, sides.derived, notes=(*notes, *sides.notes))


def _hints(sides: Sides, example: Counterexample) -> list[str]:
    """The commonest reasons for a difference."""
    derived, difference = example.derived, example.difference
    hints = []
    if proof.is_zero(sides.flat(sides.claimed) + sides.flat(sides.derived)):
        hints.append("The claimed formula has the wrong sign.")
    elif sides.has_decimals and abs(difference) < abs(derived) / 20:
        digits = math.floor(-sp.log(abs(difference / derived), 10).evalf())
        hints.append(
            f"There they agree to about {digits} digits. If the claim is rounded, set rtol to allow it."
        )
    if foreign := sorted(map(str, sides.claimed.free_symbols - sides.derived.free_symbols - sides.variables)):
        own = ", ".join(sorted(map(str, sides.derived.free_symbols))) or "no symbols"
        hints.append(f"Only the claimed formula has {', '.join(foreign)}; the derived one has {own}.")
    if sides.variables and not sides.claimed.has(E):
        hints.append("To check a term of this statistic's expansion, name the term.")
    return hints

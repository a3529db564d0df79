"""Whether two formulas are equal: by algebra, or else by their values."""

from expansions.algebra.enclosure import DIGITS
from expansions.checking import coefficients
from expansions.checking.sides import Sides
from expansions.checking.trial import FEWEST_POINTS, Trial, trial
from expansions.checking.verdict import Check

_ROUNDING = 1e-12  # a difference this small between formulas in floats may be their rounding alone


def compare(sides: Sides) -> Check:
    """The verdict on two whole formulas, without hints."""
    left, right = sides.claimed, sides.derived
    if sides.are_identical():
        return Check("equal", sides.exact, left, right)
    found = trial(sides)
    if (example := found.counterexample) is None:
        return _without_counterexample(sides, found)
    pairs = coefficients.paired(sides)
    differing = coefficients.differing(pairs, sides)
    if sides.rtol and pairs and differing == ():  # near a root, a relative error says nothing
        note = f"Every coefficient agrees to a relative tolerance of {sides.rtol:g}."
        return Check("equal", False, left, right, notes=(note,))
    if sides.rtol and (example.claimed * example.derived).is_zero and abs(example.difference) < _ROUNDING:
        note = "One is zero and the other is very small, which may be rounding alone; use exact numbers."
        return Check("different", False, left, right, differing or (), example, (note,))
    return Check("different", found.rigorous and sides.exact, left, right, differing or (), example)


def _without_counterexample(sides: Sides, found: Trial) -> Check:
    constant = not (sides.claimed.free_symbols or sides.derived.free_symbols)
    if found.agreed >= (1 if constant else FEWEST_POINTS):
        closely = f"a relative tolerance of {sides.rtol:g}" if sides.rtol else f"{DIGITS} digits"
        notes = [f"They agree to {closely}{'' if constant else f' at {found.agreed} points'}."]
        notes += ["At some other points only one of them is real."] * bool(found.one_sided)
        return Check("equal", False, sides.claimed, sides.derived, notes=tuple(notes))
    if found.obstacle:
        note = f"No proof was found, and {found.obstacle} cannot be evaluated; work it out first."
    else:
        note = "No proof was found, and too few points gave both formulas a real value that could be trusted."
    return Check("undecided", False, sides.claimed, sides.derived, notes=(note,))

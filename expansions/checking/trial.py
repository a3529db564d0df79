"""Testing two formulas numerically, in search of a point where they differ."""

from contextlib import suppress
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import sympy as sp
from flint import arb

from expansions.algebra.enclosure import DIGITS, Enclosure, UnknownValueError, as_float, precision
from expansions.algebra.points import Point
from expansions.checking.sides import Sides
from expansions.checking.verdict import Counterexample

FEWEST_POINTS = 12  # at which the formulas must agree to be called equal

_MOST_POINTS = 300
_TRIES = 10  # points drawn for each one that must meet the conditions
_BUDGET = 300_000  # evaluations of a formula's parts


class Trial(NamedTuple):
    """How many points agreed and how many could not be used, until any counterexample."""

    agreed: int
    one_sided: int  # where only one formula is real
    counterexample: Counterexample | None = None
    rigorous: bool = False
    obstacle: str = ""


def trial(sides: Sides, most_points: int = _MOST_POINTS) -> Trial:
    """Compare the formulas where both are real and their conditions are met."""
    claimed, derived = map(sides.unbounded, (sides.claimed, sides.derived))
    variables = sides.variables
    both = sp.Tuple(claimed, derived)
    numbers = sorted(
        {abs(number) for number in both.atoms(sp.Rational) if number}, key=lambda q: Fraction(q.p, q.q)
    )
    size = len(set(sp.preorder_traversal(both))) * (10 if variables else 1)
    count = min(most_points, max(_BUDGET // size, 3 * FEWEST_POINTS)) if both.free_symbols else 1
    difference, agreed, one_sided = claimed - derived, 0, 0
    with precision(max((max(q.p, q.q).bit_length() // 3 for q in numbers), default=0)):
        edges = _edges(both, variables)
        conditions = [sides.unbounded(condition) for condition in sides.conditions]
        points = (Point(number, variables, numbers, edges) for number in range(count * _TRIES))
        for at in map(Enclosure, islice((point for point in points if _meets(point, conditions)), count)):
            try:
                left, right, gap = at(claimed), at(derived), at(difference)
            except UnknownValueError as part:
                return Trial(0, 0, obstacle=str(part))
            if not (left.is_finite() and right.is_finite() and gap.is_finite()):
                one_sided += left.is_finite() != right.is_finite()
            elif abs(gap) > (allowed := abs(left).max(abs(right)) * sides.rtol):
                example = Counterexample(
                    _values(at.point, sides), *(_cleaned(ball) for ball in (left, right, gap))
                )
                return Trial(agreed, one_sided, example, at.rigorous)
            elif abs(gap) <= allowed + (1 + abs(left)) * arb(10) ** -DIGITS:
                agreed += 1
    return Trial(agreed, one_sided)


def _edges(both: sp.Tuple, variables: set[sp.Symbol]) -> list[tuple[sp.Symbol, sp.Expr]]:
    """The places at which an indicator steps, where they are plain to see."""
    insides = sp.ordered(step.args[0] for step in both.atoms(sp.Heaviside))
    lines = ((v, inside) for inside in insides for v in sp.ordered(variables) if inside.diff(v).is_Rational)
    roots = ((v, v - inside / inside.diff(v)) for v, inside in lines if inside.has(v))
    return [(variable, root) for variable, root in roots if root.is_Rational]


def _values(point: Point, sides: Sides) -> dict[sp.Expr, sp.Basic]:
    drawn = point.values
    values = drawn | {s: value.xreplace(drawn) for s, value in sides.bounded.items() if s in drawn}
    return dict(sorted(values.items(), key=lambda item: str(item[0])))


def _meets(point: Point, conditions: list[sp.Expr]) -> bool:
    # A copy, which may draw more symbols.
    at = Enclosure(Point(point.number, point.variables, point.landmarks, point.edges))
    with suppress(UnknownValueError):
        return all(at(condition) > 0 for condition in conditions)
    return False


def _cleaned(ball: arb) -> sp.Float:
    return sp.Float(0) if ball.contains(0) else as_float(ball)

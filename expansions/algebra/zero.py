"""The test for zero. One point can show that an expression is not zero, but never that it is."""

from collections.abc import Iterator
from fractions import Fraction

import sympy

from expansions.algebra.enclosure import DIGITS, Enclosure, UnknownValueError, is_mean, precision
from expansions.algebra.points import Point
from expansions.algebra.traversal import arguments_of, is_larger, symbols_in

_POINTS = 60
_FEWEST_POINTS = 12  # at which the expression must be real
_CONSTANT_DIGITS = 1000  # a constant has only one value, which can be had to more digits
_MOST_BRANCHES = 256
_MOST_EXPANDED = 200  # nodes of an expression that has too few real values to be tested
_STEPS = (sympy.floor, sympy.ceiling, sympy.frac, sympy.Mod, sympy.KroneckerDelta)
_CORNERS = (sympy.Abs, sympy.sign, sympy.Heaviside, sympy.Max, sympy.Min, sympy.Piecewise, *_STEPS)


def vanishes(value: sympy.Expr) -> bool:
    """Whether an expression is zero for all its symbols' values. False also where that cannot be told.

    It must multiply out to zero, or be zero in ball arithmetic at many points of all sizes and signs, on
    every branch of its Abs, Max, floor and the like, however narrow the range where that branch holds.

    >>> a = sympy.Symbol("a", real=True)
    >>> vanishes(sympy.Max(a, 0) + sympy.Min(a, 0) - a), vanishes(sympy.Max(a, 10**9) - 10**9)
    (True, False)
    """
    if value.is_Number:
        return bool(value.is_zero)
    # Each mean may have any value. At a point its variables would be constants, with no variance.
    value = value.xreplace({part: sympy.Dummy() for part in value.atoms(sympy.Function) if is_mean(part)})
    for count, branch in enumerate(_branches(value)):
        if count == _MOST_BRANCHES or not _is_zero(branch):
            return False
    return True


def _is_zero(value: sympy.Expr) -> bool:
    symbols = symbols_in(value)
    if len({symbol.name for symbol in symbols}) < len(symbols):  # a point tells symbols by their names
        names = enumerate(sympy.ordered(symbols))
        value = value.xreplace({s: sympy.Symbol(f"s{i}", **s.assumptions0) for i, s in names})
    numbers = sorted({abs(number) for number in value.atoms(sympy.Rational) if number}, key=Fraction)
    digits = max((max(q.p, q.q).bit_length() // 3 for q in numbers), default=0)
    zeros = 0
    with precision(digits + (0 if symbols else _CONSTANT_DIGITS)):
        for number in range(_POINTS if symbols else 1):
            try:
                ball = Enclosure(Point(number, set(), numbers))(value)
            except UnknownValueError:
                break
            if not ball.contains(0):
                return False
            zeros += ball.is_finite() and ball.rad() < 10.0 ** (-DIGITS / 2)
    is_tested = zeros >= (_FEWEST_POINTS if symbols else 1)
    return is_tested or (not is_larger(value, _MOST_EXPANDED) and sympy.expand(value) == 0)


def _branches(value: sympy.Expr) -> Iterator[sympy.Expr]:
    """The smooth expressions of which this one is made. Some of them may hold nowhere."""
    corners: list[sympy.Expr] = [part for part in value.atoms(*_CORNERS) if part.free_symbols]
    if not corners:
        yield value
        return
    corner = next(sympy.ordered(corners))  # the smallest, which has no other inside it
    if isinstance(corner, sympy.Piecewise):
        cases: list[dict[sympy.Expr, sympy.Basic]] = [{corner: piece.args[0]} for piece in corner.args]
    elif isinstance(corner, _STEPS):
        cases = [{corner: sympy.Dummy(real=True)}]
    else:
        switch = _switch(corner)
        cases = [{each: _side(each, side * switch) for each in corners} for side in (1, -1)]
    for case in cases:
        yield from _branches(value.xreplace(case))


def _switch(corner: sympy.Expr) -> sympy.Expr:
    """The quantity whose sign chooses the branch."""
    first, *others = arguments_of(corner)
    return first - others[0] if isinstance(corner, sympy.Max | sympy.Min) else first


def _side(corner: sympy.Expr, positive: sympy.Expr) -> sympy.Expr:
    """A function with a corner, simplified by the knowledge that a quantity is positive."""
    if isinstance(corner, (sympy.Piecewise, *_STEPS)):
        return corner
    sign = {positive: 1, -positive: -1}.get(_switch(corner))
    if sign is None:
        return corner
    if isinstance(corner, sympy.Max | sympy.Min):
        beaten = corner.args[(sign > 0) == isinstance(corner, sympy.Max)]
        return corner.func(*(part for part in corner.args if part != beaten))
    return sign * corner.args[0] if isinstance(corner, sympy.Abs) else corner.func(sign)

"""A generating function's Taylor series about any point, in a form that keeps its digits as floats.

As written, log((exp(t) - 1)/t) is 0/0 at t = 0, cancels near there, and overflows far away. So each part is
read as its change since t = 0, or as lead * t**power * exp(a change); and linear terms are kept apart.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from math import factorial
from operator import add
from typing import NamedTuple

import sympy
from sympy import S, exp, log
from sympy.codegen.cfunctions import expm1, log1p

from expansions.algebra.series import Series
from expansions.algebra.traversal import arguments_of
from expansions.algebra.zero import vanishes
from expansions.distributions.generating import t
from expansions.limits import MAX_DEGREE, MAX_MIXTURE
from expansions.saddlepoints.steps import Steps, Value

END = sympy.Symbol("end")
"""Positive if x is measured from the upper of a curve's `slopes`, and negative if from the lower."""

_NOT_SMOOTH = "{} has no Taylor series at t = 0, as every part of a cumulant generating function must"


@dataclass(frozen=True)
class Place:
    """Where a series is taken: in e, at t = unit tau (1 + e); or at t = unit e, if tau is 0."""

    steps: Steps
    order: int
    unit: sympy.Expr = S.One
    tau: sympy.Expr = S.Zero

    def series(self, *terms: object) -> Series[Value]:
        """The polynomial in e with these coefficients."""
        return Series.of(list(map(self.steps, terms)), self.order)

    def monomial(self, factor: sympy.Expr, power: int) -> Series[Value]:
        """factor * t**power."""
        return self.series(self.tau, self.tau or 1) ** power * self.steps(factor * self.unit**power)


class Curve(NamedTuple):
    """A function that is 0 at t = 0. Away from there its `rest` leaves out t times one of the `slopes`.

    They are those that show as t goes to -oo and to oo, and so are the support's ends where it has any.
    """

    rest: Callable[[Place], Series[Value]]
    slopes: tuple[sympy.Expr, sympy.Expr] = (S.Zero, S.Zero)

    def series(self, at: Place, less: Sequence[sympy.Expr] = (S.Zero, S.Zero)) -> Series[Value]:
        """The whole function, less t times one of these slopes."""
        low, high = (own - other for own, other in zip(self.slopes, less, strict=True))
        slope = sympy.Piecewise((high, END > 0), (low, True))
        return self.rest(at) + at.monomial(slope, 1) if at.tau else self.rest(at)


class _Factored(NamedTuple):
    """lead * t**power * exp(curve)."""

    lead: sympy.Expr
    power: int
    curve: Curve


def change(node: sympy.Expr) -> tuple[sympy.Expr, Curve]:
    """A function's value at t = 0, and its change since.

    >>> start, uniform = change(log((exp(t) - 1) / t))
    >>> start, uniform.slopes, [term.expression for term in uniform.series(Place(Steps(exact=True), 2))]
    (0, (0, 1), [0, 1/2, 1/24])
    """
    factor, rest = node.as_independent(t, as_Add=False)
    if not node.has(t):
        return node, _combined([])
    if rest == t:
        return S.Zero, Curve(lambda at: at.series(0) if at.tau else at.monomial(factor, 1), (factor, factor))
    if isinstance(rest, log):
        lead, power, curve = _factored(arguments_of(rest)[0])
        return factor * (log(lead) + power * log(t)), _combined([(factor, curve)])
    if not _has_pole(rest):
        if (total := sympy.expand_mul(rest, deep=False)).is_Add:
            starts, curves = zip(*map(change, arguments_of(total)), strict=True)
            return factor * sympy.Add(*starts), _combined([(factor, curve) for curve in curves])
        if rest.is_Function and not isinstance(rest, exp):
            start, whole = _composed(rest)
            return factor * start, Curve(lambda at: (whole(at) - start) * factor)
    lead, power, curve = _factored(node)
    if power < 0:
        raise ValueError(_NOT_SMOOTH.format(node))

    def grown(at: Place) -> Series[Value]:
        exponent = curve.series(at)
        whole = _exponential(exponent, exponent[0].apply(exp)) * at.monomial(lead, power)
        return whole if power else Series([exponent[0].apply(expm1) * lead, *whole.terms[1:]])

    return S.Zero if power else lead, Curve(grown)


def _has_pole(node: sympy.Expr) -> bool:
    """Whether a term is infinite at t = 0, and not just 0/0."""
    parts = [part for part in arguments_of(node) if part.subs(t, 0).has(S.ComplexInfinity, S.NaN)]
    return bool(parts) and (node.is_Mul or (node.is_Add and any(map(_is_infinite, parts))))


def _is_infinite(term: sympy.Expr) -> bool:
    return not isinstance(term.as_independent(t, as_Add=False)[1], log) and _factored(term).power < 0


def _combined(parts: Sequence[tuple[sympy.Expr, Curve]]) -> Curve:
    low, high = (sympy.Add(*(c * curve.slopes[i] for c, curve in parts)) for i in (0, 1))
    return Curve(lambda at: sum((curve.rest(at) * c for c, curve in parts), at.series(0)), (low, high))


def _factored(node: sympy.Expr) -> _Factored:
    if node == t or not node.has(t):
        return _Factored(node.subs(t, 1), int(node == t), _combined([]))
    if node.is_Mul:
        leads, powers, curves = zip(*map(_factored, arguments_of(node)), strict=True)
        return _Factored(sympy.Mul(*leads), sum(powers), _combined([(S.One, curve) for curve in curves]))
    if isinstance(node, exp | sympy.Pow):
        base, exponent = node.as_base_exp()
        if exponent.has(t):
            start, curve = change(exponent * log(base))
            return _Factored(exp(start), 0, curve)
        lead, power, curve = _factored(base)
        if power and not exponent.is_Integer:
            raise ValueError(_NOT_SMOOTH.format(node))
        return _Factored(lead**exponent, int(power * exponent), _combined([(exponent, curve)]))
    if isinstance(node, sympy.gamma):
        start, whole = _composed(sympy.loggamma(*node.args))
        return _Factored(node.subs(t, 0), 0, Curve(lambda at: whole(at) - start))
    if node.is_Add:
        if len(node.args) > MAX_MIXTURE:
            raise ValueError(f"a sum in K(t) has {len(node.args)} terms, past the limit of {MAX_MIXTURE}")
        weights = node.as_coefficients_dict(t)  # so that 1 - p is one weight
        parts = ((weight, _factored(part)) for part, weight in weights.items())
        return _factored_sum([part._replace(lead=weight * part.lead) for weight, part in parts])
    _, whole = _composed(node)
    lead, power = _leading(whole)

    def logarithm(at: Place) -> Series[Value]:
        series = whole(at if at.tau else replace(at, order=at.order + power)) * (1 / lead)
        value = (series[0] / at.monomial(S.One, power)[0]).apply(log) if at.tau else 0
        return _logarithm(series, at, power) + value

    return _Factored(lead, power, Curve(logarithm))


def _composed(node: sympy.Expr) -> tuple[sympy.Expr, Callable[[Place], Series[Value]]]:
    """Any other function of one argument: its value at t = 0, and its series."""
    varying, z = [part for part in arguments_of(node) if part.has(t)], sympy.Dummy(real=True)
    if len(varying) > 1 or isinstance(node, sympy.Piecewise):
        raise ValueError(f"cannot expand {node} in t; write it as one formula in elementary functions")
    outer, (start, inner) = node.xreplace({varying[0]: z}), change(varying[0])
    if outer.diff(z, 2).has(sympy.DiracDelta, sympy.Derivative) or outer.subs(z, start).is_finite is False:
        raise ValueError(_NOT_SMOOTH.format(node))

    def whole(at: Place) -> Series[Value]:
        moved = inner.series(at)
        centre = (moved[0] + start).expression if at.tau else start
        if at.tau and isinstance(node, sympy.loggamma):  # the libraries would go on past its pole
            centre = sympy.Piecewise((centre, centre > 0), (S.NaN, True))
        centre = at.steps.name(centre) if at.tau else centre
        values = [outer.diff(z, r).xreplace({z: centre}) / factorial(r) for r in range(at.order + 1)]
        return (moved - moved[0]).compose([at.steps(value).expression for value in values])

    return outer.subs(z, start), whole


def _leading(whole: Callable[[Place], Series[Value]]) -> tuple[sympy.Expr, int]:
    """The first coefficient at t = 0 that does not vanish, and its power."""
    for power in range(2 * MAX_DEGREE):
        if not vanishes(lead := whole(Place(Steps(exact=True), power))[power].expression):
            return lead if lead.is_number else sympy.factor(lead), power
    raise ValueError("a part of K(t) is 0 for every t; simplify the formula")


def _exponential(exponent: Series[Value], first: Value) -> Series[Value]:
    """exp(exponent), scaled to start with `first`. Where that underflows, the rest must not overflow."""
    return ((exponent - exponent[0]) * first.apply(sympy.sign)).exp() * first


def _logarithm(series: Series[Value], at: Place, power: int) -> Series[Value]:
    """log(series/t**power), but for its constant term."""
    terms = series.terms if at.tau else series.terms[power:]
    logarithm = Series([at.steps(1), *(term / terms[0] for term in terms[1:])]).log()
    return logarithm - at.series(1, 1).log() * power if at.tau else logarithm


def _factored_sum(terms: list[_Factored]) -> _Factored:
    lowest = min(term.power for term in terms)
    terms = [term._replace(power=term.power - lowest) for term in terms]
    lead, cancelled = _leading(
        lambda at: reduce(add, (c.series(at).exp() * at.monomial(w, k) for w, k, c in terms))
    )
    terms = [term._replace(lead=term.lead / lead) for term in terms]
    lows, highs = zip(*(term.curve.slopes for term in terms), strict=True)
    slopes = _extreme(min, lows), _extreme(max, highs)
    small = {symbol: S.One / 97 for term in terms for symbol in term.lead.free_symbols}
    is_mixture = not cancelled and not any(k or w.xreplace(small).is_negative for w, k, _ in terms)

    def logarithm(at: Place) -> Series[Value]:
        longer = at if at.tau else replace(at, order=at.order + cancelled)
        exponents = [term.curve.series(longer, less=slopes) for term in terms]
        monomials = [longer.monomial(term.lead, term.power) for term in terms]
        value, total, sizes = _sum_at(at, terms, [e[0] for e in exponents], cancelled)
        centre = longer.series(0)
        if is_mixture and at.order:  # cumulants from central moments, which do not cancel
            shares = (size * monomial[0] / total for size, monomial in zip(sizes, monomials, strict=True))
            centre = longer.series(0, total.dot(zip(shares, (e[1] for e in exponents), strict=True)))
        parts = [_exponential(e - centre, s) * m for e, s, m in zip(exponents, sizes, monomials, strict=True)]
        whole = Series(_total(at, [part[r] for part in parts]) for r in range(longer.order + 1))
        whole = Series([total, *whole.terms[1:]]) if at.tau else whole
        return _logarithm(whole, at, cancelled) + centre + value

    return _Factored(lead, lowest + cancelled, Curve(logarithm, slopes))


def _sum_at(
    at: Place, terms: list[_Factored], heights: list[Value], cancelled: int
) -> tuple[Value, Value, list[Value]]:
    """The logarithm of a sum over t**cancelled; and the sum and each exp(height), on one smaller scale."""
    steps = at.steps
    if not at.tau:
        return steps(0), steps(1), [steps(1)] * len(terms)
    weights = [at.monomial(term.lead, term.power)[0] for term in terms]

    def excess(shift: Value) -> Value:
        """The sum of weight * exp(height - shift), less the weights that are constant."""
        growths = (
            (h - shift).apply(exp if term.power else expm1) for h, term in zip(heights, terms, strict=True)
        )
        return shift.dot(zip(weights, growths, strict=True))

    shift = steps(_extreme(max, [height.expression for height in heights]))
    sizes = [(height - shift).apply(exp) for height in heights]
    if cancelled:
        return shift + (excess(shift) / at.monomial(S.One, cancelled)[0]).apply(log), excess(shift), sizes
    near, far = excess(steps(0)).expression, shift.dot(zip(weights, sizes, strict=True)).expression
    is_near = (abs(near) < S.Half) | (_extreme(max, [abs(height.expression) for height in heights]) < 1)
    value = sympy.Piecewise((log1p(near), is_near), (shift.expression + log(far), True))
    total = sympy.Piecewise(((1 + near) * exp(-shift.expression), is_near), (far, True))
    return steps(value), steps(total), sizes


def _total(at: Place, values: Sequence[Value]) -> Value:
    return at.steps(sympy.Add(*(value.expression for value in values)))


def _extreme(which: Callable[..., sympy.Expr], values: Sequence[sympy.Expr]) -> sympy.Expr:
    """sympy's own compares every pair."""
    numbers = [value for value in values if value.is_number]
    distinct = {*(value for value in values if not value.is_number), *([which(numbers)] if numbers else [])}
    return (sympy.Max if which is max else sympy.Min)(*distinct, evaluate=False)

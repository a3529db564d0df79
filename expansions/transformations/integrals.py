"""Increasing transformations from their slopes, by a short table of integrals.

sympy's `integrate` and `solve` can run without end on slopes as plain as (x*(1 - x))**(-1/3). Each rule
here either applies at once or declines, and what no rule covers stays an `Integral`.
"""

from dataclasses import dataclass

import sympy as sp

from expansions.transformations.powers import (
    Domain,
    PowerProduct,
    degree,
    interior_point,
    is_negative,
    powers,
)

HALF = sp.S.Half
y = sp.Symbol("y", real=True)


@dataclass(frozen=True)
class Transformation:
    """A function of the parameter, and its inverse as a function of `y` where that has a closed form."""

    forward: sp.Expr
    inverse: sp.Expr | None = None

    def times(self, factor: sp.Expr) -> "Transformation":
        inverse = None if self.inverse is None else self.inverse.subs(y, y / factor)
        return Transformation(factor * self.forward, inverse)


def antiderivative(slope: sp.Expr, x: sp.Symbol, domain: Domain) -> Transformation:
    """Integrate a slope that keeps its sign on the domain."""
    split = powers(slope, x, domain)
    for rule in (_power, _exponential, _quadratic, _two_powers):
        if found := rule(split.exponents, x):
            return found.times(split.constant)
    s = sp.Dummy("s")
    return Transformation(sp.Integral(slope.subs(x, s), (s, interior_point(domain, HALF), x)))


def exp_of_integral(rate: sp.Expr, x: sp.Symbol, domain: Domain) -> sp.Expr:
    """exp(int rate): a product of powers when the rate is a sum of multiples of base'/base."""
    split = powers(rate, x, domain)
    poles = [base for base, exponent in split.exponents.items() if exponent == -1 and degree(base, x)]
    numerator = split.expression * sp.Mul(*poles)
    if degree(numerator, x) is not None:
        unknowns = [sp.Dummy() for _ in poles]
        parts = [k * pole.diff(x) * sp.Mul(*poles) / pole for k, pole in zip(unknowns, poles, strict=True)]
        for exponents in sp.linsolve(sp.Poly(numerator - sum(parts), x).coeffs(), unknowns) if poles else ():
            return PowerProduct(sp.S.One, dict(zip(poles, exponents, strict=True))).expression
    return sp.exp(antiderivative(rate, x, domain).forward)


def _solve_linear(base: sp.Expr, x: sp.Symbol, value: sp.Expr) -> sp.Expr:
    return (value - base.subs(x, 0)) / base.diff(x)


def _power(exponents: dict[sp.Expr, sp.Expr], x: sp.Symbol) -> Transformation | None:
    """(a x + b)**p."""
    (base, p), *others = exponents.items() or [(x, sp.S.Zero)]
    if others or degree(base, x) != 1:
        return None
    if p == -1:
        return Transformation(sp.log(base), _solve_linear(base, x, sp.exp(y))).times(1 / base.diff(x))
    root = _solve_linear(base, x, y ** (1 / (p + 1)))
    return Transformation(base ** (p + 1), root).times(1 / (base.diff(x) * (p + 1)))


def _exponential(exponents: dict[sp.Expr, sp.Expr], x: sp.Symbol) -> Transformation | None:
    """exp(a x + b)."""
    parts = [base.exp * p for base, p in exponents.items() if isinstance(base, sp.exp)]
    if len(parts) < len(exponents) or degree(line := sp.Add(*parts), x) != 1:
        return None
    return Transformation(sp.exp(line), _solve_linear(line, x, sp.log(y))).times(1 / line.diff(x))


def _quadratic(exponents: dict[sp.Expr, sp.Expr], x: sp.Symbol) -> Transformation | None:
    """A quadratic without real zeros, to the power -1/2 or -1."""
    (base, p), *others = exponents.items()
    if others or degree(base, x) != 2 or p not in (-HALF, -1):
        return None
    a, b, c = sp.Poly(base, x).all_coeffs()
    if is_negative(4 * a * c - b**2):
        return None
    root = sp.sqrt(4 * a * c - b**2)
    u = (2 * a * x + b) / root
    if p == -1:
        return Transformation(sp.atan(u), _solve_linear(u, x, sp.tan(y))).times(2 / root)
    return Transformation(sp.asinh(u), _solve_linear(u, x, sp.sinh(y))).times(1 / sp.sqrt(a))


def _two_powers(exponents: dict[sp.Expr, sp.Expr], x: sp.Symbol) -> Transformation | None:
    """Two linear factors, brought to u**p (1 - u)**q or u**p (1 + u)**q."""
    if len(exponents) != 2 or any(degree(base, x) != 1 for base in exponents):
        return None
    orders = [list(exponents.items()), list(exponents.items())[::-1]]
    for (first, p), (second, q) in sorted(orders, key=lambda order: is_negative(order[0][0].diff(x))):
        height = second.subs(x, _solve_linear(first, x, sp.S.Zero))
        if is_negative(height):
            continue
        ratio = second.diff(x) / first.diff(x)
        sign = -1 if is_negative(ratio) else 1
        u = sign * ratio * first / height
        found = _standard_two_powers(u, p, q, sign)
        if found is None:
            continue
        inverse = None if found.inverse is None else _solve_linear(u, x, found.inverse)
        scale = (first.diff(x) / u.diff(x)) ** p * height**q / u.diff(x)
        return Transformation(found.forward, inverse).times(scale)
    return None


def _standard_two_powers(u: sp.Expr, p: sp.Expr, q: sp.Expr, sign: int) -> Transformation | None:
    """int u**p (1 + sign u)**q du, with u as a function of y for the inverse."""
    if p == q == -HALF:
        inner, outer = (sp.asinh, sp.sinh) if sign > 0 else (sp.asin, sp.sin)
        return Transformation(2 * inner(sp.sqrt(u)), outer(y / 2) ** 2)
    if p == q == -1:
        return Transformation(sp.log(sp.together(u) / sp.together(1 + sign * u)), 1 / (sp.exp(-y) - sign))
    if p == -HALF and q == -1:
        inner, outer = (sp.atan, sp.tan) if sign > 0 else (sp.atanh, sp.tanh)
        return Transformation(2 * inner(sp.sqrt(u)), outer(y / 2) ** 2)
    if p == -1 and q == -HALF:
        inner, outer = (sp.asinh, sp.sinh) if sign > 0 else (sp.acosh, sp.cosh)
        return Transformation(-2 * inner(1 / sp.sqrt(u)), 1 / outer(y / 2) ** 2)
    if not (p + 1).is_positive:
        return None
    if sign < 0 and (q + 1).is_positive:
        return Transformation(sp.betainc(p + 1, q + 1, 0, u))
    return Transformation(u ** (p + 1) * sp.hyper([-q, p + 1], [p + 2], -sign * u) / (p + 1))

"""Exact integrals of u^k times a power of a weight, by recurrences: ``sympy.integrate`` is slow."""

from collections import defaultdict
from functools import cache

import sympy
from sympy import Expr, S

u = sympy.Symbol("u", real=True)
_t = sympy.Symbol("t", real=True)

# The sum of c u^k exp(a u^2 + b u), as {(k, a, b): c}.
Exponentials = dict[tuple[int, Expr, Expr], Expr]


@cache
def weight_moment(weight: Expr, power: int, k: int, low: Expr, high: Expr) -> Expr:
    """Integrate u^k weight^power from ``low`` to ``high``; the result is not finite if it diverges."""
    if terms := _exponentials(weight, power):
        total = sympy.Add(
            *(c * _exponential_moment(k + j, a, b, low, high) for (j, a, b), c in terms.items())
        )
        return sympy.expand(total) if total.has(sympy.I) else total
    integral = sympy.Integral((u**k * weight**power).xreplace({u: _t}), (_t, low, high))
    # sympy may never finish other than rational functions. An Integral is exact too, and can be evaluated.
    return integral.doit() if weight.is_rational_function(u) else integral


def is_finite(value: Expr) -> bool:
    """Say whether a sum of integrals converges to a real number."""
    return all(size.is_finite for size in _sizes(value))


def cancels(value: Expr) -> bool:
    """Say whether a sum is zero: exactly if it is rational or has symbols, and else to 15 digits."""
    if value.is_Rational:
        return value == 0
    if value.free_symbols:
        return sympy.cancel(value) == 0
    sizes = _sizes(value)
    return bool(abs(sympy.Add(*sizes)) <= 1e-15 * sympy.Add(*(abs(size) for size in sizes)))


def _sizes(value: Expr) -> list[Expr]:
    return [
        term.xreplace({part: _quadrature(part) for part in term.atoms(sympy.Integral)}).evalf(20)
        for term in sympy.Add.make_args(value)
    ]


@cache
def _quadrature(integral: sympy.Integral) -> Expr:
    """Any integrand, to 20 digits. The quadrature in `distributions` needs a distribution."""
    try:
        return integral.evalf(20, strict=True, maxn=30)
    except sympy.PrecisionExhausted:
        return S.NaN


@cache
def _exponentials(weight: Expr, power: int) -> Exponentials:
    """Write a power of the weight as a sum of exponentials; empty if it is not one."""
    # Constants are replaced by symbols, since multiplying out sums of square roots is very slow.
    hidden = {part: sympy.Dummy() for part in weight.atoms(sympy.Add) if not part.has(u)}
    shown = {dummy: part for part, dummy in hidden.items()}
    visible = weight.xreplace(hidden).rewrite([sympy.sin, sympy.cos], sympy.exp)
    terms: Exponentials = defaultdict(lambda: S.Zero)
    for term in sympy.Add.make_args(sympy.expand(visible**power)):
        coefficient, rest = term.as_independent(u, as_Add=False)
        factors = sympy.Mul.make_args(rest)
        exponent = sympy.Add(*(f.exp for f in factors if isinstance(f, sympy.exp))).xreplace(shown).as_poly(u)
        monomial = sympy.Mul(*(f for f in factors if not isinstance(f, sympy.exp))).as_poly(u)
        if monomial is None or exponent is None or exponent.degree() > 2:
            return {}
        terms[monomial.degree(), exponent.nth(2), exponent.nth(1)] += coefficient.xreplace(shown)
    return terms


@cache
def _exponential_moment(k: int, a: Expr, b: Expr, low: Expr, high: Expr) -> Expr:
    """Integrate u^k exp(a u^2 + b u), by parts."""

    def at(end: Expr, power: int) -> Expr:
        if end.is_finite:
            return end**power * sympy.exp(a * end**2 + b * end)
        decays = sympy.re(a) < 0 if a else sympy.re(b) * end == -S.Infinity
        return S.Zero if decays else S.NaN

    def moment(j: int) -> Expr:
        return _exponential_moment(j, a, b, low, high) if j >= 0 else S.Zero

    if not a and not b:
        return (high ** (k + 1) - low ** (k + 1)) / (k + 1)
    moment(k - 100)  # fills the cache from below, so that the recursion stays shallow
    if not a:
        return (at(high, k) - at(low, k) - k * moment(k - 1)) / b
    if k == 0:
        scale, centre = sympy.sqrt(-a), -b / (2 * a)
        left, right = (sympy.erf(scale * (end - centre if end.is_finite else end)) for end in (low, high))
        return sympy.sqrt(sympy.pi) * sympy.exp(-a * centre**2) * (right - left) / (2 * scale)
    return (at(high, k - 1) - at(low, k - 1) - (k - 1) * moment(k - 2) - b * moment(k - 1)) / (2 * a)

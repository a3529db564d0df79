"""Exact algebra: showing that a formula is zero, and reading off its coefficients.

Every step has a bounded cost, which sympy's `simplify` has not.
"""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from functools import cache, reduce
from typing import NamedTuple

import sympy as sp
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.traversal import arguments_of
from expansions.formulas.arithmetic import expanded_terms
from expansions.formulas.events import Indicator
from expansions.formulas.mean import E

_MOST_TERMS = 2_000_000  # in a formula that FLINT multiplies out
_MOST_WRITTEN = 200_000  # in one that is then written as a sympy expression
_FEW_TERMS = 300  # in one that sympy does, or that is factored
_SMALL_NUMBER = 64  # as a multiple in exp(64*x), or a shift in gamma(x + 64)
_ROUNDS = 4  # of putting radicands in for the squares of their roots


class _TooLargeError(ValueError):
    """The algebra is given up, and the numerical tests are left to decide."""


def is_zero(expression: sp.Expr) -> bool:
    """Whether algebra shows it to be zero. False means only that no proof was found."""
    with suppress(ValueError):  # FLINT's work has limits too
        if _cancels(expression):
            return True
        roots = any(not power.exp.is_Integer for power in expression.atoms(sp.Pow))
        return (roots or bool(expression.atoms(sp.Function))) and _cancels(_canonical(expression))
    return False


def coefficients(expression: sp.Expr, variables: Iterable[sp.Expr]) -> dict[sp.Expr, sp.Expr] | None:
    """The coefficient of each product of the variables' powers; None, if there are too many terms."""
    found: dict[sp.Expr, list[sp.Expr]] = defaultdict(list)
    with suppress(ValueError):
        _require(expanded_terms(expression) <= _MOST_WRITTEN)
        ring, wanted = Ring(), set(variables)
        parts = [(sp.S.One, ring(expression))]
        for i, (base, unit) in enumerate(ring.generators):
            if base in wanted:
                parts = [
                    (monomial * base ** sp.Rational(k * unit), coefficient)
                    for monomial, rest in parts
                    for k, coefficient in enumerate(rest.split(i))
                    if coefficient
                ]
        for monomial, coefficient in parts:
            found[monomial].append(coefficient.to_sympy())
        return {monomial: sp.Add(*terms) for monomial, terms in found.items()}
    return None


def multiplied_out(expression: sp.Expr, variables: set[sp.Symbol]) -> sp.Expr:
    """Use the linearity of each E in these variables: E(2*X - E(Y)) is 2*E(X) - E(Y)."""
    means: dict[sp.Expr, sp.Expr] = {}

    def mean(argument: sp.Expr) -> sp.Expr:
        terms = sp.expand(argument, log=False, power_exp=False) if _is_small(argument, 10) else argument
        parts = (term.as_independent(*variables, as_Add=False) for term in sp.Add.make_args(terms))
        return sp.Add(*(c * (f if f.is_number else means.setdefault(f, sp.Dummy())) for c, f in parts))

    flat = expression.replace(E, mean)  # innermost first
    restored: dict[sp.Expr, sp.Expr] = {}
    for function, symbol in means.items():
        restored[symbol] = E(function.xreplace(restored))
    return flat.xreplace(restored)


def in_rising_steps(expression: sp.Expr) -> sp.Expr:
    """Each indicator in Heaviside's steps, so written that an event and its complement add up to 1.

    >>> X = sp.Symbol("X")
    >>> in_rising_steps(Indicator(X <= 1) + Indicator(2 < 2 * X))
    1
    """

    def rising(inside: sp.Expr, at_zero: sp.Expr) -> sp.Expr:
        inside = inside.as_content_primitive()[1]
        if inside.could_extract_minus_sign():
            return 1 - sp.Heaviside(-inside, 1 - at_zero)
        return sp.Heaviside(inside, at_zero)

    events = expression.atoms(Indicator)
    return expression.xreplace({event: event.as_steps().replace(sp.Heaviside, rising) for event in events})


class _Fraction(NamedTuple):
    top: Polynomial
    bottom: Polynomial


def _cancels(expression: sp.Expr) -> bool:
    for _ in range(_ROUNDS):
        top = _as_fraction(expression).top
        if all(unit == 1 for _, unit in top.ring.generators) and not expression.has(sp.sign):
            return not top
        _require(len(top) <= _MOST_WRITTEN)
        if (expression := top.to_sympy()) == 0:
            return True
    return False


def _as_fraction(expression: sp.Expr) -> _Fraction:
    _require(expanded_terms(expression) <= _MOST_TERMS * 1000)  # most of them merge
    ring = Ring()

    @cache
    def convert(node: sp.Expr) -> _Fraction:
        if node.is_Add:
            return _sum(list(map(convert, node.args)))
        if node.is_Mul:
            return reduce(_product, map(convert, node.args))
        base, exponent = node.as_base_exp()
        if exponent.could_extract_minus_sign() and not node.is_Rational:
            bottom, top = convert(base**-exponent)
            _require(bool(bottom))
            return _Fraction(top, bottom)
        if node.is_Pow and exponent.is_Rational and exponent > 1 and not base.is_Symbol:
            whole, rest = divmod(exponent, 1)
            return reduce(_product, [convert(base)] * int(whole), convert(base**rest))
        return _Fraction(ring(node), ring.one)

    return convert(expression)


def _sum(terms: list[_Fraction]) -> _Fraction:
    if len(terms) == 1:
        return terms[0]
    (a, b), (c, d) = _sum(terms[: len(terms) // 2]), _sum(terms[len(terms) // 2 :])
    common = b.raw.gcd(d.raw)
    b_only, d_only = Polynomial(b.ring, b.raw / common), Polynomial(b.ring, d.raw / common)
    return _Fraction(_times(a, d_only) + _times(c, b_only), _times(b, d_only))


def _product(left: _Fraction, right: _Fraction) -> _Fraction:
    return _Fraction(_times(left.top, right.top), _times(left.bottom, right.bottom))


def _times(left: Polynomial, right: Polynomial) -> Polynomial:
    _require(len(left) * len(right) <= _MOST_TERMS)
    return left * right


def _canonical(expression: sp.Expr) -> sp.Expr:
    """Rewrite roots and functions, so that equal ones are more often written alike."""
    real = {s: sp.Dummy(real=True) for s in expression.free_symbols if s.is_real is None}
    real |= {mean: sp.Dummy(real=True) for mean in expression.atoms(E)}

    @cache
    def rewrite(node: sp.Expr) -> sp.Expr:
        if node in real or not (
            node.args and (node.is_Add or node.is_Mul or node.is_Pow or node.is_Function)
        ):
            return real.get(node, node)
        if isinstance(node, sp.atanh):
            (value,) = arguments_of(node)
            return rewrite(sp.log((1 + value) / (1 - value)) / 2)
        node = node.func(*map(rewrite, node.args))
        if (
            not _is_small(node)
            or node.is_Add
            or node.is_Mul
            or (isinstance(node, sp.Pow) and node.exp.is_Integer)
        ):
            return node
        if node.is_Pow or isinstance(node, sp.log | sp.Abs | sp.sign):
            node = node.func(_factored(arguments_of(node)[0]), *node.args[1:])
            return sp.expand_log(node.replace(sp.Abs, lambda value: value * sp.sign(value)), factor=True)
        if node.is_Function and all(abs(c) <= _SMALL_NUMBER for c in node.atoms(sp.Rational)):
            node = node.rewrite([sp.factorial, sp.binomial], sp.gamma)
            node = sp.expand_func(sp.expand(node)).replace(sp.erfc, lambda value: 1 - sp.erf(value))
            return node.rewrite([TrigonometricFunction, HyperbolicFunction], sp.exp)
        return node

    return rewrite(expression)


def _factored(expression: sp.Expr) -> sp.Expr:
    top, bottom = _as_fraction(expression)
    if max(top.raw.total_degree(), bottom.raw.total_degree()) > _SMALL_NUMBER:
        return expression
    return sp.Mul(*(f**k for f, k in top.factors()), *(f**-k for f, k in bottom.factors()))


def _is_small(expression: sp.Expr, allowance: int = 1) -> bool:
    return expanded_terms(expression) <= allowance * _FEW_TERMS


def _require(condition: bool) -> None:
    if not condition:
        raise _TooLargeError

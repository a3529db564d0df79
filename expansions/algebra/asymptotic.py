"""The expansion of a function of n in powers of n**(-1/2), as n grows.

`sympy.series` is slow, and gives up on gamma functions and their kin, which here take Stirling's series.
"""

from collections.abc import Callable
from functools import cache, reduce
from typing import NamedTuple

import sympy
from sympy import Expr, S, gamma, log, loggamma, polygamma

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.series import Series
from expansions.algebra.symbols import n
from expansions.algebra.taylor import taylor_series
from expansions.algebra.traversal import is_whole_power
from expansions.algebra.zero import vanishes

_MOST_TERMS = 128
_Z = sympy.Dummy("z", positive=True)


class NoPowerSeriesError(ValueError):
    """The function has no such series, or none that can be found here."""


class AsymptoticSeries(NamedTuple):
    """e**power times a series in e = n**(-1/root), whose terms may hold log(n).

    It starts with 0 only if it has no other term: then all that is known is that it is smaller than e**power.
    """

    power: Expr
    series: Series[Polynomial]


def asymptotic_terms(
    value: Expr, ring: Ring, last: int | None = None, *, root: int = 2, ask_sympy: bool = True
) -> dict[Expr, Polynomial]:
    """The nonzero coefficients, by their power of n**(-1/root): to the `last` power, or the first alone.

    With `ask_sympy`, a function that has no rule here goes to `sympy.series`, whose time is not bounded.

    >>> asymptotic_terms(polygamma(0, n), Ring(), last=4)
    {0: log(n), 2: -1/2, 4: -1/12}
    >>> asymptotic_terms(gamma(n + S.Half) / gamma(n), Ring())
    {-1: 1}
    """
    count = 4 + max(last or 0, 0)
    while not vanishes(value):
        power, series = _Expander(ring, count, root, ask_sympy).expanded(value)
        power = sympy.expand(power)
        if last is None and series[0]:
            return {power: series[0].reduced()}
        if count > _MOST_TERMS or (last is not None and not power.is_Rational):
            raise NoPowerSeriesError
        if last is not None and power + series.order >= last:
            terms = ((power + k, term.reduced()) for k, term in enumerate(series) if power + k <= last)
            return {k: term for k, term in terms if term}
        count *= 2
    return {}


def _hurwitz(s: Expr, z: Expr) -> Expr:
    """The sum of (z + k)**-s over k >= 0; for s = 1, less an infinite constant."""
    if s.is_Integer and s > 0:
        return (-1) ** s * polygamma(s - 1, z) / sympy.factorial(s - 1)
    return sympy.zeta(s, z)


_IN_GAMMA: dict[type, Callable[..., Expr]] = {
    sympy.factorial: lambda k: gamma(k + 1),
    sympy.binomial: lambda a, b: gamma(a + 1) / (gamma(b + 1) * gamma(a - b + 1)),
    sympy.beta: lambda a, b: gamma(a) * gamma(b) / gamma(a + b),
    sympy.rf: lambda a, k: gamma(a + k) / gamma(a),
    sympy.ff: lambda a, k: gamma(a + 1) / gamma(a - k + 1),
    sympy.harmonic: lambda k, s=S.One: _hurwitz(s, S.One) - _hurwitz(s, k + 1),
    sympy.zeta: lambda s, z=S.One: _hurwitz(s, z),
}


class _Expander:
    """Carries series of `order` + 1 terms through an expression's tree. Terms that cancel shorten them."""

    def __init__(self, ring: Ring, order: int, root: int, ask_sympy: bool) -> None:
        self.ring, self.order, self.root, self.ask_sympy = ring, order, root, ask_sympy
        self.visit = cache(self._visit)

    def expanded(self, value: Expr) -> AsymptoticSeries:
        is_kin = lambda part: type(part) in _IN_GAMMA and part.has(n)  # noqa: E731
        return self.visit(value.replace(is_kin, lambda part: _IN_GAMMA[type(part)](*part.args)))

    def _visit(self, node: Expr) -> AsymptoticSeries:
        if not node.has(n) or node == log(n):
            return self._monomial(node)
        if node == n:
            return self._monomial(S.One, power=-self.root)
        if node.is_Add:
            return reduce(_sum, map(self.visit, node.args))
        if fast := [factor for factor in sympy.Mul.make_args(node) if _is_exponential(factor)]:
            # Each of these may be beyond any power of n, and their product not.
            exponent = sympy.Add(*(k * _logarithm(base) for base, k in (f.as_base_exp() for f in fast)))
            rest = sympy.Mul(*(factor for factor in sympy.Mul.make_args(node) if factor not in fast))
            return _product(self._exp(self.visit(exponent)), self.visit(rest))
        if node.is_Mul:
            return reduce(_product, map(self.visit, node.args))
        if node.is_Pow or isinstance(node, log):
            return self._power_or_log(node)
        return self._function(node)

    def _monomial(self, coefficient: Expr, power: int = 0) -> AsymptoticSeries:
        return AsymptoticSeries(S(power), Series.of([self.ring(coefficient)], self.order))

    def _power_or_log(self, node: Expr) -> AsymptoticSeries:
        power, series = self.visit(node.args[0])
        if is_whole_power(node):
            return AsymptoticSeries(power * node.exp, series ** int(node.exp))
        if not series[0]:  # every term has cancelled, so nothing is known: more are needed
            return AsymptoticSeries(S(-_MOST_TERMS), series)
        lead = series[0].to_sympy()
        ratio = Series([self.ring.one, *(term * (1 / lead) for term in series.terms[1:])])
        if isinstance(node, sympy.Pow):
            return AsymptoticSeries(power * node.exp, ratio.power(node.exp) * lead**node.exp)
        logarithm = taylor_series(log(_Z), {_Z: ratio}, self.ring)
        constant = sympy.expand_log(log(lead), factor=True) - power * log(n) / self.root
        return _stripped(S.Zero, logarithm + constant)

    def _exp(self, exponent: AsymptoticSeries) -> AsymptoticSeries:
        if exponent.power.is_negative and exponent.series[0]:
            if exponent.series[0].to_sympy().xreplace({log(n): S(10**9)}).is_negative:
                return AsymptoticSeries(S(_MOST_TERMS), Series([self.ring.zero]))  # beyond every power
            raise NoPowerSeriesError
        if exponent.power.is_negative:
            return AsymptoticSeries(S(-_MOST_TERMS), exponent.series)
        series = _from_zero(exponent)
        constant, logarithms = series[0].to_sympy().as_independent(n, as_Add=True)
        if (power := sympy.expand(-self.root * logarithms / log(n))).has(n):
            raise NoPowerSeriesError
        return AsymptoticSeries(power, (series - series[0]).exp() * sympy.exp(constant))

    def _function(self, node: Expr) -> AsymptoticSeries:
        if not node.is_Function or not all(isinstance(part, Expr) for part in node.args):
            raise NoPowerSeriesError
        argument, *others = (part for part in node.args if part.has(n))
        inner = self.visit(argument)
        if isinstance(node, sympy.Abs) and inner.series[0] and not inner.series[0].to_sympy().has(n):
            return AsymptoticSeries(inner.power, inner.series * sympy.sign(inner.series[0].to_sympy()))
        if not others and inner.power.is_nonnegative and not inner.series[0].to_sympy().has(n):
            try:
                return _stripped(
                    S.Zero, taylor_series(node.xreplace({argument: _Z}), {_Z: _from_zero(inner)}, self.ring)
                )
            except ValueError:  # not smooth there
                return self._by_sympy(node)
        if isinstance(node, polygamma | loggamma) and argument == node.args[-1] and not others:
            derivatives = node.args[0] + 1 if isinstance(node, polygamma) else S.Zero
            if (
                inner.power.is_negative
                and derivatives.is_Integer
                and not inner.series[0].to_sympy().is_negative
            ):
                return self.visit(
                    _stirling(int(self.order / -inner.power), derivatives).xreplace({_Z: argument})
                )
        return self._by_sympy(node)

    def _by_sympy(self, node: Expr) -> AsymptoticSeries:
        if not self.ask_sympy:
            raise NoPowerSeriesError
        try:
            found = node.xreplace({n: _Z**-self.root}).series(_Z, 0, self.order + 1).removeO()
        except (sympy.PoleError, NotImplementedError, ValueError, TypeError):
            raise NoPowerSeriesError from None
        if any(part.has(_Z) for part in found.atoms(sympy.Function) - {log(_Z)}):
            raise NoPowerSeriesError
        unknown = AsymptoticSeries(S(self.order), Series([self.ring.zero]))
        return (
            _sum(self.visit(found.xreplace({_Z: 1 / sympy.root(n, self.root)})), unknown)
            if found
            else unknown
        )


def _stirling(reach: int, derivatives: Expr) -> Expr:
    """A derivative of log gamma(z), with its terms to z**-reach and beyond."""
    tail = (sympy.bernoulli(k) / (k * (k - 1) * _Z ** (k - 1)) for k in range(2, reach + 4, 2))
    series = (_Z - S.Half) * log(_Z) - _Z + (log(2) + log(sympy.pi)) / 2 + sympy.Add(*tail)
    return sympy.expand(series.diff(_Z, derivatives))


def _is_exponential(factor: Expr) -> bool:
    base, exponent = factor.as_base_exp()
    return bool(exponent.has(n) or (isinstance(base, gamma) and base.has(n)))


def _logarithm(base: Expr) -> Expr:
    if base.is_negative:
        raise NoPowerSeriesError
    return loggamma(*base.args) if isinstance(base, gamma) else sympy.expand_log(log(base), factor=True)


def _product(left: AsymptoticSeries, right: AsymptoticSeries) -> AsymptoticSeries:
    return AsymptoticSeries(left.power + right.power, left.series * right.series)


def _sum(left: AsymptoticSeries, right: AsymptoticSeries) -> AsymptoticSeries:
    gap = sympy.expand(right.power - left.power)
    if not gap.is_Integer:
        raise NoPowerSeriesError
    if gap < 0:
        return _sum(right, left)
    return _stripped(left.power, left.series + _from_zero(AsymptoticSeries(gap, right.series)))


def _from_zero(value: AsymptoticSeries) -> Series[Polynomial]:
    if not value.power.is_Integer:
        raise NoPowerSeriesError
    return Series([*[value.series.zero] * int(value.power), *value.series])


def _stripped(power: Expr, series: Series[Polynomial]) -> AsymptoticSeries:
    for k, term in enumerate(series):
        if term and not vanishes(term.to_sympy()):
            return AsymptoticSeries(power + k, Series(series.terms[k:]))
    return AsymptoticSeries(power + series.order, Series([series.zero]))

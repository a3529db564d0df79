"""A formula as a series in falling powers of n.

Series are carried through the formula's tree, at a bounded cost, which sympy's `series` has not.
"""

from collections import defaultdict
from functools import cache, reduce
from math import lcm
from operator import add
from typing import NamedTuple

import sympy as sp

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.series import Series
from expansions.algebra.symbols import n
from expansions.algebra.taylor import taylor_series
from expansions.algebra.traversal import arguments_of
from expansions.checking import proof
from expansions.formulas.mean import E

SeriesInN = dict[sp.Rational, sp.Expr]
"""The coefficient of each power of n. It may hold log(n)."""

_MOST_TERMS = 64  # that are carried, since the leading ones may cancel
_LOG_N = sp.Dummy("log_n", positive=True)
_U = sp.Dummy("u", positive=True)


class NoSeriesError(ValueError):
    """No series in powers of n was found for a part of the formula."""


class _CancelledError(ArithmeticError):
    """Every term that was carried has cancelled."""


def finite_powers(formula: sp.Expr) -> SeriesInN | None:
    """The terms of a finite sum of powers of n; None for any other formula."""
    pairs = [term.as_independent(n, as_Add=False)[::-1] for term in sp.Add.make_args(formula)]
    if not all(_is_power(monomial) for monomial, _ in pairs):
        multiplied = proof.coefficients(formula, [n])
        if multiplied is None or any(coefficient.has(n) for coefficient in multiplied.values()):
            return None
        pairs = list(multiplied.items())
    found: dict[sp.Rational, list[sp.Expr]] = defaultdict(list)
    for monomial, coefficient in pairs:
        found[sp.Rational(monomial.as_coeff_exponent(n)[1])].append(coefficient)
    return {power: total for power, terms in found.items() if (total := sp.Add(*terms)) != 0}


def powers_of_n(formula: sp.Expr, last: sp.Rational) -> SeriesInN:
    """The terms as n grows, down to the power `last`.

    >>> powers_of_n(sp.gamma(n + sp.S.Half) / sp.gamma(n), sp.S(-1))
    {1/2: 1, -1/2: -1/8}
    """
    found = finite_powers(formula)
    if found is None:
        found = _expanded(formula, last)
    return {power: coefficient for power, coefficient in found.items() if power >= last}


def _is_power(monomial: sp.Expr) -> bool:
    base, exponent = monomial.as_base_exp()
    return bool(monomial == 1 or (base == n and exponent.is_Rational))


def _expanded(formula: sp.Expr, last: sp.Rational) -> SeriesInN:
    formula = formula.rewrite([sp.factorial, sp.binomial, sp.beta, sp.RisingFactorial], sp.gamma)
    roots = (power.exp.q for power in formula.atoms(sp.Pow) if power.exp.is_Rational and power.base.has(n))
    root = lcm(2, *roots)
    order = root * (int(abs(last)) + 1)
    while order <= _MOST_TERMS:
        try:
            shift, series = _Expander(root, order).visit(formula)
        except _CancelledError:
            order *= 2
            continue
        if (missing := int(-last * root) - shift - series.order) <= 0:
            terms = {-sp.Rational(shift + r, root): term.to_sympy() for r, term in enumerate(series)}
            return {power: term.xreplace({_LOG_N: sp.log(n)}) for power, term in terms.items() if term != 0}
        order += missing
    raise NoSeriesError(f"it would take more than {_MOST_TERMS} terms")


class _Shifted(NamedTuple):
    """e**shift times a series in e."""

    shift: int
    series: Series[Polynomial]


class _Expander:
    """Expands in e = n**(-1/root), carrying `order` terms beyond each part's first."""

    def __init__(self, root: int, order: int) -> None:
        self.root, self.order, self.ring = root, order, Ring()
        self.visit = cache(self._visit)

    def _visit(self, node: sp.Expr) -> _Shifted:
        if node == n or not node.has(n):
            shift, value = (-self.root, sp.S.One) if node == n else (0, node)
            return _Shifted(shift, Series.of([self.ring(value)], self.order))
        if node.is_Add:
            parts = list(map(self.visit, node.args))
            first = min(part.shift for part in parts)
            return _Shifted(first, reduce(add, (self._from(first, part) for part in parts)))
        if node.is_Mul or _logarithm(node) is not None:
            return self._product(sp.Mul.make_args(node))
        if isinstance(node, sp.Pow):
            return self._power(node)
        if node.is_Function and not isinstance(node, E) and not sp.Tuple(*node.args[:-1]).has(n):
            return self._function(node)
        raise NoSeriesError(f"{node} has none that is known here")

    def _product(self, factors: tuple[sp.Expr, ...]) -> _Shifted:
        """Factors that may grow faster than any power are taken together, since their growth may cancel."""
        logarithms = {factor: value for factor in factors if (value := _logarithm(factor)) is not None}
        parts = [self.visit(factor) for factor in factors if factor not in logarithms]
        parts += [self._exp(sp.Add(*logarithms.values()))] if logarithms else []
        return reduce(lambda a, b: _Shifted(a.shift + b.shift, a.series * b.series), parts)

    def _power(self, node: sp.Pow) -> _Shifted:
        shift, series = self._leading(node.base)
        if not (shift * node.exp).is_Integer:
            raise NoSeriesError(f"{node} has none that is known here")
        first = series[0].to_sympy()
        ratio = Series([self.ring.one, *(series * (1 / first)).terms[1:]])
        return _Shifted(int(shift * node.exp), ratio.power(node.exp) * first**node.exp)

    def _exp(self, exponent: sp.Expr) -> _Shifted:
        shift, series = part = self._leading(exponent)
        if shift < 0 and series[0].to_sympy().is_negative:  # smaller than every power
            return _Shifted(_MOST_TERMS, series * 0)
        series = self._from(min(shift, 0), part)
        constant = sp.expand(series[0].to_sympy())
        power = constant.coeff(_LOG_N)
        if shift < 0 or not (power * self.root).is_Integer:
            raise NoSeriesError(f"{sp.exp(exponent)} does not behave as a power of n")
        scale = sp.exp(sp.expand(constant - power * _LOG_N))
        return _Shifted(int(-power * self.root), (series - series[0]).exp() * scale)

    def _function(self, node: sp.Expr) -> _Shifted:
        *parameters, argument = arguments_of(node)
        shift, series = part = self._leading(argument)
        first = series[0].to_sympy()
        if isinstance(node, sp.Abs):
            return _Shifted(shift, series * sp.sign(first))
        if isinstance(node, sp.log):
            return _Shifted(0, self._taylor(sp.log(_U), series) - _LOG_N * shift / self.root)
        if shift >= 0:
            return _Shifted(0, self._taylor(node.func(*parameters, _U), self._from(0, part)))
        if first.is_positive and isinstance(node, sp.loggamma | sp.polygamma):
            derivatives = parameters[0] + 1 if parameters else 0
            return self.visit(_stirling(self.order // -shift).diff(_U, derivatives).subs(_U, argument))
        raise NoSeriesError(f"{node} has none that is known here")

    def _taylor(self, function: sp.Expr, series: Series[Polynomial]) -> Series[Polynomial]:
        try:
            return taylor_series(function, {_U: series}, self.ring)
        except ValueError:
            raise NoSeriesError(f"{function.func} is not smooth at the limit of its argument") from None

    def _leading(self, node: sp.Expr) -> _Shifted:
        """The series from its first term that is not zero."""
        shift, series = self.visit(node)
        for r, term in enumerate(series):
            if term and not proof.is_zero(term.to_sympy()):
                return _Shifted(shift + r, Series(series.terms[r:]))
        raise _CancelledError

    def _from(self, first: int, part: _Shifted) -> Series[Polynomial]:
        """The same series, counted from the power `first` of e."""
        zeros = [self.ring.zero] * min(part.shift - first, self.order + 1)
        return Series([*zeros, *part.series][: self.order + 1])


def _logarithm(factor: sp.Expr) -> sp.Expr | None:
    """The logarithm of a gamma function of n, or of a power with n in its exponent."""
    base, exponent = factor.as_base_exp()
    if isinstance(base, sp.gamma) and base.has(n):
        return exponent * sp.loggamma(base.args[0])
    return exponent * sp.log(base) if exponent.has(n) else None


def _stirling(order: int) -> sp.Expr:
    """Stirling's series of log(gamma(u)), at least to the power -order."""
    terms = (sp.bernoulli(k) / (k * (k - 1) * _U ** (k - 1)) for k in range(2, order + 3, 2))
    return (_U - sp.S.Half) * sp.log(_U) - _U + sp.log(2 * sp.pi) / 2 + sp.Add(*terms)

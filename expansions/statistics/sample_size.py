"""The Taylor series of a function of means that also holds the sample size, n = 1/e**2."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import sympy

from expansions.algebra.asymptotic import NoPowerSeriesError, asymptotic_terms
from expansions.algebra.forms import Form
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.series import Series
from expansions.algebra.symbols import n
from expansions.algebra.taylor import taylor_series
from expansions.algebra.traversal import arguments_of
from expansions.algebra.zero import vanishes

_LOG_N = sympy.Dummy("log_n", positive=True)


class _Scaled(NamedTuple):
    """e**power times a function that has a Taylor series in e."""

    power: sympy.Expr
    regular: sympy.Expr


def statistic_series(
    function: sympy.Expr, means: Callable[[int], Mapping[sympy.Symbol, Series[Form]]], ring: Ring, order: int
) -> Series[Form]:
    """The series of a function that may hold n. `means` gives those of its other arguments, to any order."""
    if not function.has(n):
        return taylor_series(function, means(order), Form.constant)
    sized = SizedFunction(function, set(means(0)), ring)
    return sized.taylor(means(order + sized.extra))


class SizedFunction:
    """A function of some `means` and of n, with its powers of n drawn outside so that they can cancel.

    >>> ring, m = Ring(), sympy.Symbol("m")
    >>> unbiased = SizedFunction(m * n / (n - 1), {m}, ring)
    >>> unbiased.taylor({m: Series.of([Form(ring) + 3], order=4)}).map(Form.constant)
    Series([3, 0, 3, 0, 3])
    """

    def __init__(self, function: sympy.Expr, means: set[sympy.Symbol], ring: Ring) -> None:
        self._means, self._ring = means, ring
        self._factors: dict[sympy.Symbol, sympy.Expr] = {}  # functions of n alone, each of the order 1
        self._e = sympy.Dummy("e")
        try:
            self._power, self._regular = self._scaled(function)
        except NoPowerSeriesError:
            raise _no_series() from None
        if self._power > 0 or not self._power.is_Integer:
            raise _no_limit(self._power)
        self.extra = -int(self._power)  # how many leading terms have to cancel

    def taylor(self, means: Mapping[sympy.Symbol, Series[Form]]) -> Series[Form]:
        """The series, which has `extra` terms fewer than those of the means."""
        zero, order = Form(self._ring), min(series.order for series in means.values())
        arguments = {**means, self._e: Series.of([zero, zero + 1], order)}
        for symbol, factor in self._factors.items():
            terms = asymptotic_terms(factor, self._ring, order, ask_sympy=False)
            if not all(k.is_Integer for k in terms):
                raise _no_series()
            arguments[symbol] = Series(zero + terms.get(sympy.S(k), 0) for k in range(order + 1))
        series = taylor_series(self._regular, arguments, Form.constant)
        series = series.map(lambda form: form.map(Polynomial.reduced))
        for k in range(self.extra):
            if not vanishes(series[k].constant().to_sympy()):
                raise _no_limit(sympy.Integer(k - self.extra))
        rest = Series(series.terms[self.extra :])
        if any(c.free_symbols & {n, _LOG_N} for form in rest for c in form.terms.values()):
            raise _no_series()
        if rest.order and not vanishes(rest[1].constant().to_sympy()):
            raise ValueError(
                "the statistic differs from its limit by a constant over sqrt(n), so that T would not be "
                "centred; leave that part out, or divide it by n"
            )
        return rest

    def _scaled(self, node: sympy.Expr) -> _Scaled:
        if not node.has(n):
            return _Scaled(sympy.S.Zero, node)
        if node.free_symbols.isdisjoint(self._means):
            return self._of_size_alone(node)
        if isinstance(node, sympy.Pow) and node.exp.has(n):
            return self._scaled(sympy.exp(node.exp * sympy.log(node.base), evaluate=False))
        arguments = arguments_of(node)
        if node.is_Mul:  # gamma(n/2) has no series, but its ratio to another has
            alone, rest = node.as_independent(*self._means, as_Add=False)
            arguments = (alone, *sympy.Mul.make_args(rest))
        parts = list(map(self._scaled, arguments))
        powers, regulars = zip(*parts, strict=True)
        if node.is_Mul:
            return _Scaled(sympy.Add(*powers), sympy.Mul(*regulars))
        if isinstance(node, sympy.Pow) and (powers[0] * node.exp).is_Rational:
            return _Scaled(powers[0] * node.exp, regulars[0] ** node.exp)
        if isinstance(node, sympy.log):
            return _Scaled(sympy.S.Zero, sympy.log(regulars[0]) - powers[0] * _LOG_N / 2)
        lowest = min(powers) if node.is_Add else sympy.S.Zero
        if isinstance(node, sympy.Pow) or not all((k - lowest).is_Integer and k >= lowest for k in powers):
            raise NoPowerSeriesError
        return _Scaled(lowest, node.func(*(self._e ** (k - lowest) * regular for k, regular in parts)))

    def _of_size_alone(self, node: sympy.Expr) -> _Scaled:
        node = node.xreplace({sympy.log(n): _LOG_N})
        power = next(iter(asymptotic_terms(node, self._ring, ask_sympy=False)), sympy.S.Zero)
        if not power.is_Rational:
            raise NoPowerSeriesError
        symbol = sympy.Dummy("factor")
        self._factors[symbol] = node * n ** (power / 2)
        return _Scaled(power, symbol)


def _no_limit(power: sympy.Expr) -> ValueError:
    return ValueError(
        f"the statistic is of the order {n ** (-power / 2)} as n grows, but must tend to a function of the "
        f"true means; {'multiply' if power > 0 else 'divide'} it by {n ** abs(power / 2)}, which leaves T "
        "as it is"
    )


def _no_series() -> ValueError:
    return ValueError(
        "as n grows the statistic must tend to a function of the true means, with a series in 1/n, but "
        "none is found; let n enter as in n/(n - 1) or in E(X) + 1/(2*n)"
    )

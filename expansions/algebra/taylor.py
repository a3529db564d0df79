"""The Taylor series of an expression, by carrying series through its tree."""

from collections.abc import Callable, Mapping
from functools import cache, reduce
from itertools import product
from math import factorial
from operator import add, mul

import sympy
from sympy.core.function import AppliedUndef

from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series, Term
from expansions.algebra.traversal import NOT_FINITE, arguments_of, is_whole_power
from expansions.algebra.zero import vanishes

_ARGUMENT = sympy.Dummy("u", real=True)
_U = sympy.Symbol("u")


def taylor_series(
    function: sympy.Expr,
    arguments: Mapping[sympy.Symbol, Series[Term]],
    constant: Callable[[Term], Polynomial],
) -> Series[Term]:
    """Put a series in the place of each argument. `constant` reads a series' leading term as a polynomial.

    >>> from expansions.algebra.ring import Ring
    >>> ring, (u, a) = Ring(), sympy.symbols("u a")
    >>> taylor_series(sympy.log(u), {u: Series.of([ring(a), ring.one], order=2)}, ring)
    Series([log(a), 1/a, -1/(2*a**2)])
    """
    zero = next(iter(arguments.values())) * 0

    @cache
    def visit(node: sympy.Expr) -> Series[Term]:
        if isinstance(node, sympy.Symbol) and node in arguments:
            return arguments[node]
        if node.free_symbols.isdisjoint(arguments):
            return zero + node
        if node.is_Add or node.is_Mul:
            return reduce(add if node.is_Add else mul, map(visit, node.args))
        if is_whole_power(node):
            return visit(node.base) ** int(node.exp)
        if isinstance(node, AppliedUndef):
            return _of_unspecified(node, list(map(visit, arguments_of(node))), constant)
        return _composed(node, set(arguments), visit, constant)

    return visit(function)


def _composed(
    node: sympy.Expr,
    arguments: set[sympy.Symbol],
    visit: Callable[[sympy.Expr], Series[Term]],
    constant: Callable[[Term], Polynomial],
) -> Series[Term]:
    """A known function of something that varies, whose series `visit` gives."""
    varying = [part for part in arguments_of(node) if not part.free_symbols.isdisjoint(arguments)]
    if isinstance(node, sympy.Pow) and len(varying) == 2:
        return visit(sympy.exp(node.exp * sympy.log(node.base), evaluate=False))
    if len(varying) > 1:
        raise ValueError(f"cannot expand {node.func}: only one of its arguments may vary")
    outer = node.func(*(_ARGUMENT if part == varying[0] else part for part in node.args))
    if _is_root(outer) or isinstance(outer, sympy.log):
        factors = [(visit(base), power) for base, power in _rational_powers(varying[0])]
        if any(power < 0 and len(constant(series[0])) > 1 for series, power in factors):
            return _of_quotient(outer, factors, constant)
    inner = visit(varying[0])
    centre = constant(inner[0]).to_sympy()
    return (inner - inner[0]).compose(_coefficients(outer, centre, inner.order))


def _of_unspecified(
    call: sympy.Expr, inner: list[Series[Term]], constant: Callable[[Term], Polynomial]
) -> Series[Term]:
    """A function that has no formula, in any number of arguments. Its derivatives are left standing."""
    places = [sympy.Dummy("u") for _ in inner]
    centres = [sympy.factor_terms(constant(series[0]).to_sympy()) for series in inner]
    total = inner[0] * 0
    for counts in product(range(total.order + 1), repeat=len(inner)):
        if sum(counts) <= total.order:
            derivative = sympy.diff(call.func(*places), *zip(places, counts, strict=True))
            term = total * 0 + derivative.subs(list(zip(places, centres, strict=True)))
            for series, count in zip(inner, counts, strict=True):
                term *= (series - series[0]) ** count / factorial(count)
            total += term
    return total


def _rational_powers(node: sympy.Expr) -> list[tuple[sympy.Expr, sympy.Expr]]:
    return [
        factor.args if isinstance(factor, sympy.Pow) and factor.exp.is_Rational else (factor, sympy.S.One)
        for factor in sympy.Mul.make_args(node)
    ]


def _of_quotient(
    outer: sympy.Expr, factors: list[tuple[Series[Term], sympy.Expr]], constant: Callable[[Term], Polynomial]
) -> Series[Term]:
    """A logarithm or a power, factor by factor: multiplied out, a sum would not cancel its reciprocal."""
    centres = [sympy.factor_terms(constant(series[0]).to_sympy()) for series, _ in factors]
    powers = (_coefficients(_ARGUMENT**k, c, 0)[0] for c, (_, k) in zip(centres, factors, strict=True))
    (value,) = _coefficients(outer, sympy.Mul(*powers), 0)  # which refuses a factor of zero
    change = factors[0][0] * 0
    for (series, power), centre in zip(factors, centres, strict=True):
        logarithm = [0, *(-((-1) ** k) / (k * centre**k) for k in range(1, series.order + 1))]
        change += (series - series[0]).compose(logarithm) * power
    return (change * outer.exp).exp() * value if isinstance(outer, sympy.Pow) else change + value


def _coefficients(outer: sympy.Expr, centre: sympy.Expr, order: int) -> list[sympy.Expr]:
    """The Taylor coefficients of a function of one argument."""
    centre = sympy.S.Zero if vanishes(centre) else sympy.factor_terms(centre)
    found, derivative = [], outer
    for k in range(order + 1):
        value = derivative.xreplace({_ARGUMENT: centre})
        if (
            value.has(*NOT_FINITE)
            or derivative.has(sympy.Derivative, sympy.Subs)
            or value.is_extended_real is False
            or (centre == 0 and (outer.has(sympy.Abs, sympy.sign) or _is_root(outer)))
        ):
            raise ValueError(
                f"the statistic is not smooth at the true means: it takes {outer.subs(_ARGUMENT, _U)} at "
                f"u = {centre}, where that has no real Taylor series; choose other means or another statistic"
            )
        found.append(value / factorial(k))
        derivative = derivative.diff(_ARGUMENT).replace(sympy.DiracDelta, lambda *_: sympy.S.Zero)
    return found


def _is_root(function: sympy.Expr) -> bool:
    return isinstance(function, sympy.Pow) and function.base == _ARGUMENT

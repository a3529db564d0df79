"""Expansions from cumulants that the user gives as functions of n."""

from collections.abc import Sequence

import sympy

from expansions.algebra.arguments import checked_order
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import inverse_square_root
from expansions.algebra.series import Series
from expansions.algebra.symbols import n, x
from expansions.algebra.zero import vanishes
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.formulas.parser import as_expression

_E = sympy.Dummy("e", positive=True)  # n**(-1/2)


def expand_cumulants(cumulants: Sequence[sympy.Expr | float], *, order: int = 2) -> EdgeworthSeries:
    """The Edgeworth and Cornish-Fisher expansions of any variable Y whose cumulants are known in `n`.

    They are for T = (Y - centre)/s, where s**2 is the leading term of the variance, and the centre is the
    part of the mean that is not small beside s. The r-th cumulant of T is as a rule of the order
    n**(1 - r/2), so ``order + 2`` are needed (Cornish and Fisher 1938; Withers and Nadarajah, (15) to (18)).

    >>> import expansions as ex
    >>> ex.expand_cumulants([1, 1 / ex.n, 2 / ex.n**2, 6 / ex.n**3], order=2).cdf_terms  # an exponential mean
    (1/3 - x**2/3, -x**5/18 + 11*x**3/36 - x/12)
    """
    order = checked_order(order)
    values = [_in_e(as_expression(value, name="a cumulant")) for value in cumulants]
    if len(values) < order + 2:
        raise ValueError(
            f"order {order} needs {order + 2} cumulants, but {len(values)} were given; "
            "lower the order, or give 0 for those that vanish"
        )
    variance, power = (sympy.S.Zero, 0) if vanishes(values[1]) else values[1].leadterm(_E)
    if variance == 0 or variance.is_negative:
        raise ValueError(f"the second cumulant must be positive, but is {cumulants[1]}")
    ring = Ring()
    scale = ring(inverse_square_root(ring(variance)))
    series = []
    for r, value in enumerate(values, 1):
        terms = _expansion(value / _E ** (r * power / 2), order, ring)
        if r > 2 and any(k <= 0 for k in terms):
            raise ValueError(
                f"cumulant {r}, {cumulants[r - 1]}, does not become small beside the variance as n grows, so "
                "the limit is not normal; write each cumulant as a function of n, such as k3/n**2 for a mean"
            )
        small = [terms.get(k, ring.zero) * scale**r for k in range(1, order + 1)]
        series.append(Series([ring(int(r == 2)), *small]))
    return EdgeworthSeries(lambda: series, order)


def _in_e(value: sympy.Expr) -> sympy.Expr:
    if any(symbol.name == x.name for symbol in value.free_symbols):
        raise ValueError(f"the cumulant {value} has a symbol x, which is the terms' argument; rename it")
    return value.xreplace({symbol: _E**-2 for symbol in value.free_symbols if symbol.name == n.name})


def _expansion(value: sympy.Expr, order: int, ring: Ring) -> dict[int, Polynomial]:
    """The coefficients that are not zero, by their power of e."""
    parts = [term.as_coeff_exponent(_E) for term in sympy.Add.make_args(ring(value).to_sympy())]
    if any(coefficient.has(_E) for coefficient, _ in parts):
        expanded = sympy.expand(value.series(_E, 0, order + 1).removeO())
        parts = [term.as_coeff_exponent(_E) for term in sympy.Add.make_args(expanded)]
    found: dict[int, Polynomial] = {}
    for coefficient, power in parts:
        if coefficient.has(_E) or not power.is_Integer:
            raise ValueError(
                f"a standardized cumulant, {value.subs(_E, 1 / sympy.sqrt(n))}, is not a series in powers of "
                "n**(-1/2); choose as n the quantity in which it is"
            )
        found[int(power)] = found.get(int(power), ring.zero) + coefficient
    return {power: coefficient for power, coefficient in found.items() if coefficient}

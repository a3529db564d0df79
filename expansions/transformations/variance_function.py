"""Politis's four pivots for an estimate whose variance depends on what it estimates."""

from collections.abc import Sized
from functools import cached_property
from typing import Literal, get_args

import sympy as sp

from expansions.algebra.arguments import check_choice
from expansions.algebra.traversal import symbols_in
from expansions.edgeworth.engine import smooth_function
from expansions.formulas.mean import E
from expansions.formulas.page import Page, Row, equation
from expansions.formulas.parser import Ends, FormulaLike, as_ends, as_expression
from expansions.transformations.integrals import Transformation, antiderivative, exp_of_integral, y
from expansions.transformations.inversion import Limits, invert
from expansions.transformations.powers import (
    Domain,
    is_negative,
    is_positive_inside,
    is_small_rational,
    positive_domain,
    powers,
    typical,
)

Method = Literal["wald", "stabilized", "score", "normalized"]
METHODS: tuple[Method, ...] = get_args(Method)


class VarianceFunction:
    r"""The transformations and intervals for an estimate whose variance depends on what it estimates.

    Parameters
    ----------
    variance : str, number or sympy.Expr
        In ``theta``, or in its only symbol. Other symbols are positive constants.
    third_moment : str, number or sympy.Expr, optional
        mu3. By default it is that of a natural exponential family: the variance times its derivative.
    domain : (low, high), optional
        The range of theta. By default it is the first stretch from 0 up where the variance is positive.

    Attributes
    ----------
    theta : sympy.Symbol
        The parameter.
    t : sympy.Symbol
        Its estimate.
    c : sympy.Symbol
        The normal quantile over tau.
    variance : sympy.Expr
        The square of sigma(theta).
    third_moment : sympy.Expr
        As given, or the default.
    domain : tuple of sympy.Expr
        As given, or the default.

    Notes
    -----
    The estimate t has

    .. math:: \tau\,(t - \theta) \to N(0, \sigma^2(\theta)).

    Each interval is the stretch around t where abs(pivot) <= c (Politis, "Studentization vs. variance
    stabilization", sections 1 to 3). An integral that has no closed form here stays an ``Integral``.

    ============  =======  =========================================================================
    method        Politis  pivot
    ============  =======  =========================================================================
    "wald"        ST       (t - theta)/sigma(t)
    "stabilized"  VS       g(t) - g(theta), where g' = 1/sigma
    "score"       CR       (t - theta)/sigma(theta)
    "normalized"  CRaN     (H(t) - H(theta))/(H' sigma)(theta), where H''/H' = -mu3/(3 sigma^4)
    ============  =======  =========================================================================

    Examples
    --------
    >>> poisson = VarianceFunction("theta")
    >>> poisson.stabilizing, poisson.normalizing
    (2*sqrt(theta), 3*theta**(2/3)/2)
    >>> VarianceFunction("theta^2").interval("normalized")
    (t/(c/3 + 1)**3, t/(1 - c/3)**3)
    """

    def __init__(
        self, variance: FormulaLike, *, third_moment: FormulaLike | None = None, domain: Ends | None = None
    ):
        self.variance = as_expression(variance, name="variance")
        third = None if third_moment is None else as_expression(third_moment, name="third_moment")
        if self.variance.has(E) or (third is not None and third.has(E)):
            raise ValueError("a variance function holds no E(...); write it in theta, the estimate's limit")
        ends = () if domain is None else _read_domain(domain)
        symbols = symbols_in(self.variance, third or sp.S.Zero)
        self.theta = _parameter(symbols)
        symbols |= symbols_in(*ends)
        self.third_moment = self.variance * self.variance.diff(self.theta) if third is None else third
        self.t, self.c = _unused_symbol("t", symbols), _unused_symbol("c", symbols)

        # The work is done in symbols whose signs sympy knows, and handed back in the caller's.
        self._inner = {
            s: sp.Dummy(s.name, positive=True) for s in sp.ordered({*symbols, self.c} - {self.theta})
        }
        inner_ends = tuple(end.xreplace(self._inner) for end in ends)
        self._domain: Domain = inner_ends or positive_domain(self.variance.xreplace(self._inner), self.theta)
        sign = {"positive" if self._domain[0].is_nonnegative else "real": True}
        self._x = self._inner[self.theta] = sp.Dummy("theta", **sign)
        self._t = self._inner[self.t] = sp.Dummy("t", **sign)
        self._c = self._inner[self.c]
        self.domain: Domain = self._outer(self._domain[0]), self._outer(self._domain[1])

        self._third = self.third_moment.xreplace(self._inner)
        inner_variance = self.variance.xreplace(self._inner)
        if not is_positive_inside(inner_variance, self._x, self._domain):
            raise ValueError(f"the variance {self.variance} is not positive inside the domain {self.domain}")
        self._sigma = (powers(inner_variance, self._x, self._domain) ** sp.S.Half).expression

    def __repr__(self) -> str:
        return f"VarianceFunction({self.variance}, third_moment={self.third_moment}, domain={self.domain})"

    def _repr_latex_(self) -> str:
        title: Row = ["A variance function of ", self.theta, " on ", sp.Tuple(*self.domain)]
        rows = [title, equation("variance", self.variance), equation("third moment", self.third_moment)]
        return Page(rows)._repr_latex_()

    @property
    def stabilizing(self) -> sp.Expr:
        """The transformation g(theta), such that g(t) has the variance 1/tau^2 whatever theta is."""
        return self._outer(self._scale("stabilized").forward)

    @property
    def normalizing(self) -> sp.Expr:
        """The transformation H(theta), such that H(t) has no skewness of the order 1/tau."""
        return self._outer(self._scale("normalized").forward)

    def pivot(self, method: Method) -> sp.Expr:
        """Return the function of t and theta that, times tau, is about standard normal.

        Parameters
        ----------
        method : {"wald", "stabilized", "score", "normalized"}
            Which pivot.

        Returns
        -------
        sympy.Expr
        """
        scale = self._scale(method).forward
        return self._outer((scale.subs(self._x, self._t) - scale) / self._sd(method))

    def interval(self, method: Method) -> Limits | None:
        """Return the confidence limits, in t and c.

        Parameters
        ----------
        method : {"wald", "stabilized", "score", "normalized"}
            Which pivot.

        Returns
        -------
        (low, high) or None
            They hold while c is small enough for the pivot to reach it; after that a limit is the domain's
            end. Where no closed form is known it is None: solve pivot = c and pivot = -c then.
        """
        x, t, c = self._x, self._t, self._c
        scale, sd = self._scale(method), self._sd(method)
        if scale.inverse is None:
            return None
        if not sd.has(x):
            ends = (scale.inverse.subs(y, scale.forward.subs(x, t) + step * sd) for step in (-c, c))
            low, high = (self._outer(sp.expand_power_exp(end)) for end in ends)
            return low, high
        if scale.forward == x:
            limits = invert(sd, x, self._domain, t, c)
            return None if limits is None else (self._outer(limits[0]), self._outer(limits[1]))
        return self._invert_on_scale(scale.forward, scale.inverse, sd)

    def bias(self, method: Method) -> sp.Expr:
        """Return the coefficient of 1/tau in the mean of tau times the pivot.

        Parameters
        ----------
        method : {"wald", "stabilized", "score", "normalized"}
            Which pivot.

        Returns
        -------
        sympy.Expr
        """
        return self._coefficient(method, 1, 1)

    def skewness(self, method: Method) -> sp.Expr:
        """Return the coefficient of 1/tau in the third cumulant of tau times the pivot.

        Parameters
        ----------
        method : {"wald", "stabilized", "score", "normalized"}
            Which pivot.

        Returns
        -------
        sympy.Expr

        Examples
        --------
        >>> methods = ["wald", "stabilized", "score", "normalized"]
        >>> [VarianceFunction("theta^2").skewness(method) for method in methods]
        [-4, -1, 2, 0]
        """
        return self._coefficient(method, 3, 2)

    def _coefficient(self, method: Method, r: int, i: int) -> sp.Expr:
        """To this order a pivot is u + bend u**2/2, where u is the standardized estimate."""
        x, t, slope, sd = self._x, self._t, self._slope(method), self._sd(method)
        bend_over_sigma = slope.diff(x) / slope - 2 * (sd.diff(t) / sd).subs(t, x)
        u, bend, skewness = sp.symbols("u bend skewness")
        cumulants: dict[tuple[int, ...], sp.Expr] = {(2,): sp.S.One, (3,): skewness}
        pivot = smooth_function(u + bend * u**2 / 2, {u: sp.S.Zero}, lambda k: cumulants.get(k, sp.S.Zero), 1)
        # The term is linear in both, and free of square roots once it is multiplied by sigma**3.
        term = pivot.coefficient(r, i).xreplace(
            {bend: bend_over_sigma * self._sigma**4, skewness: self._third}
        )
        if not (is_small_rational(self._sigma**2, x) and is_small_rational(self._third, x)):
            return self._outer(term / self._sigma**3)
        return self._outer(powers(sp.factor(term) / self._sigma**3, x, self._domain).expression)

    def _invert_on_scale(self, scale: sp.Expr, back: sp.Expr, sd: sp.Expr) -> Limits | None:
        """Solve the score equation for zeta, a multiple of scale(theta), with its sd written in zeta."""
        constant, shape = scale.as_independent(self._x, as_Add=False)
        is_power = shape.is_Pow or isinstance(shape, sp.exp)
        zeta = sp.Dummy("zeta", **{"positive" if is_power else "real": True})
        back, sign = back.subs(y, constant * zeta), -1 if is_negative(constant) else 1
        sd = self._outer(sp.expand_power_exp(sign * sd.subs(self._x, back) / constant))
        centre = self._outer(shape.subs(self._x, self._t))
        limits = invert(sd, zeta, (sp.S.Zero if is_power else -sp.oo, sp.oo), centre, self.c)
        if limits is None:
            return None
        low, high = (self._outer(back).xreplace({zeta: limit}) for limit in limits[::sign])
        return low, high

    def _scale(self, method: Method) -> Transformation:
        """The scale on which a method compares t with theta."""
        return antiderivative(self._slope(method), self._x, self._domain)

    def _slope(self, method: Method) -> sp.Expr:
        check_choice(method, "method", METHODS)
        if method == "normalized":
            return self._normalizing_slope
        return 1 / self._sigma if method == "stabilized" else sp.S.One

    def _sd(self, method: Method) -> sp.Expr:
        """The estimate's sd on the method's scale; only Wald's is taken at t."""
        sd = self._slope(method) * self._sigma
        return sd.subs(self._x, self._t) if method == "wald" else sd

    @cached_property
    def _normalizing_slope(self) -> sp.Expr:
        if self._third == 0:
            return sp.S.One
        if self.third_moment == self.variance * self.variance.diff(self.theta):
            # Here the rate below is -(2/3) sigma'/sigma, whatever sigma is.
            slope = powers(self._sigma, self._x, self._domain) ** sp.Rational(-2, 3)
            return slope.expression / slope.constant
        return exp_of_integral(-self._third / (3 * self._sigma**4), self._x, self._domain)

    def _outer(self, value: sp.Expr) -> sp.Expr:
        return value.xreplace({inner: symbol for symbol, inner in self._inner.items()})


def _parameter(symbols: set[sp.Symbol]) -> sp.Symbol:
    named = [s for s in symbols if s.name in ("theta", "\N{GREEK SMALL LETTER THETA}")]
    candidates = named or list(symbols) or [sp.Symbol("theta")]
    if len(candidates) > 1:
        found = ", ".join(sorted(s.name for s in candidates))
        raise ValueError(f"cannot tell which of {found} is the parameter; use one symbol called theta for it")
    return candidates[0]


def _unused_symbol(name: str, symbols: set[sp.Symbol]) -> sp.Symbol:
    return _unused_symbol(name + "0", symbols) if name in {s.name for s in symbols} else sp.Symbol(name)


def _read_domain(domain: Ends) -> Domain:
    if isinstance(domain, str) or not isinstance(domain, Sized) or len(domain) != 2:
        raise ValueError(f"domain must be a pair (low, high), not {domain!r}")
    low, high = as_ends(domain, name="domain")
    if not typical(high - low).is_extended_positive:
        raise ValueError(f"domain must be (low, high) with low < high, not {domain!r}")
    return low, high

"""The usual continuous families, each written in independent normal, gamma and beta variables.

Those three have closed forms for the mean of v**s * log(v)**j * exp(t*v), and so give every family its
moments, and say which do not exist.
"""

from collections.abc import Callable
from dataclasses import dataclass

import sympy
from sympy import S, exp, factorial, gamma, log, sqrt

from expansions.algebra.ring import Ring
from expansions.algebra.series import Series
from expansions.distributions.marginal import UnknownMeanError
from expansions.distributions.termwise import termwise


@dataclass(frozen=True)
class Shape:
    """The function v**power * abs(v)**modulus * log(v)**logarithms * exp(rate * v).

    >>> v = sympy.Symbol("v", positive=True)
    >>> Shape.of(v**2 * log(v) * exp(-v), v)
    Shape(power=2, modulus=0, logarithms=1, rate=-1)
    """

    power: sympy.Expr
    modulus: sympy.Expr
    logarithms: int
    rate: sympy.Expr

    @classmethod
    def of(cls, function: sympy.Expr, v: sympy.Symbol) -> "Shape":
        """Recognize a product of such factors."""
        found = {v: S.Zero, abs(v): S.Zero, log(v): S.Zero}
        rate = S.Zero
        for factor in sympy.Mul.make_args(function):
            base, exponent = factor.as_base_exp()
            if base in found and not exponent.has(v):
                found[base] += exponent
            elif not base.has(v) and not (exponent / v).has(v):
                rate += log(base) * exponent / v
            elif not base.has(v) and not (exponent / log(v)).has(v):
                found[v] += log(base) * exponent / log(v)
            else:
                raise UnknownMeanError
        if not (found[log(v)].is_Integer and found[log(v)] >= 0):
            raise UnknownMeanError
        return cls(found[v], S.Zero if v.is_nonnegative else found[abs(v)], int(found[log(v)]), rate)

    @property
    def is_polynomial(self) -> bool:
        """Whether it is a whole power of v, but for the exponential."""
        return bool(self.power.is_Integer and self.power >= 0 and not self.modulus and not self.logarithms)


Require = Callable[[sympy.Expr], None]
"""Told each quantity that must be positive for the mean to exist."""

_S = sympy.Dummy("s", real=True)


class Elements:
    """Makes independent variables, and knows how to average a `Shape` of each."""

    def __init__(self, require: Require) -> None:
        self._require = require
        self._means: dict[sympy.Symbol, Callable[[Shape], sympy.Expr]] = {}

    def mean(self, function: sympy.Expr) -> sympy.Expr:
        """The mean over all the variables that were made."""
        # Gamma variables come first: a normal one's odd powers would hide that their means are infinite.
        for element in sorted(self._means, key=lambda v: not v.is_positive):
            function = termwise(function, element, lambda part, v: self._means[v](Shape.of(part, v)))
        return function

    def require(self, positive: sympy.Expr) -> None:
        """Pass on a condition for the mean to exist, unless it is a condition on another variable."""
        if positive.is_positive is None and positive.has(*self._means):
            raise UnknownMeanError
        self._require(positive)

    def _new(self, mean: Callable[[Shape], sympy.Expr], **assumptions: bool) -> sympy.Symbol:
        variable = sympy.Dummy("v", **assumptions)
        self._means[variable] = mean
        return variable

    def normal(self) -> sympy.Symbol:
        """A standard normal variable."""

        def mean(shape: Shape) -> sympy.Expr:
            k, t = shape.power, shape.rate
            if shape.is_polynomial:
                even = range(0, k + 1, 2)
                tilted = (sympy.binomial(k, j) * sympy.factorial2(j - 1) * t ** (k - j) for j in even)
                return exp(t**2 / 2) * sympy.Add(*tilted)
            if t or shape.logarithms or not k.is_Integer:
                raise UnknownMeanError
            s = k + shape.modulus
            self.require(s + 1)
            return S.Zero if k % 2 else 2 ** (s / 2) * gamma((s + 1) / 2) / sqrt(sympy.pi)

        return self._new(mean, real=True)

    def gamma(self, k: sympy.Expr = S.One) -> sympy.Symbol:
        """A gamma variable of this shape and unit scale."""

        def mean(shape: Shape) -> sympy.Expr:
            self.require(k + shape.power)
            self.require(1 - shape.rate)
            return mellin(shape, k, None, 1 / (1 - shape.rate)) / (1 - shape.rate) ** k

        return self._new(mean, positive=True)

    def beta(self, a: sympy.Expr = S.One, b: sympy.Expr = S.One) -> sympy.Symbol:
        """A beta variable; uniform by default."""

        def mean(shape: Shape) -> sympy.Expr:
            t = shape.rate
            if t and a == b == 1 and shape.is_polynomial and not t.atoms(sympy.Dummy):
                # Not for a random t: this has a pole at t = 0 in each of its terms.
                primitive = ((exp(_S) - 1) / _S).diff(_S, shape.power)
                return primitive.xreplace({_S: t})
            if t:
                raise UnknownMeanError
            self.require(a + shape.power)
            return mellin(shape, a, a + b, S.One)

        return self._new(mean, positive=True)


def mellin(shape: Shape, above: sympy.Expr | None, below: sympy.Expr | None, scale: sympy.Expr) -> sympy.Expr:
    """E v**s log(v)**j, the j-th derivative of E v**s = scale**s (above)_s/(below)_s (rising factorials).

    >>> mellin(Shape(S.One, S.Zero, 1, S.Zero), S.One, None, S.One)  # E v log(v), for an exponential v
    1 - EulerGamma
    """
    s, j, ring = shape.power, shape.logarithms, Ring()
    value = scale**s
    logarithm = Series.of([ring.zero, ring(log(scale))], j)
    for sign, a in ((sign, a) for sign, a in [(1, above), (-1, below)] if a is not None):
        value *= (sympy.rf(a, s) if s.is_Integer else _gamma(a + s) / _gamma(a)) ** sign
        slopes = (sympy.expand_func(sympy.polygamma(k, a + s)) / factorial(k + 1) for k in range(j))
        logarithm += Series([ring.zero, *map(ring, slopes)]) * sign
    return value * factorial(j) * logarithm.exp()[j].to_sympy()


def _gamma(argument: sympy.Expr) -> sympy.Expr:
    """gamma(a + k) as a product times gamma(a), so that the gamma functions of a ratio cancel."""
    if argument.is_Integer:
        return gamma(argument)
    whole = sympy.floor(argument.as_coeff_Add()[0])
    return sympy.rf(argument - whole, whole) * gamma(argument - whole)


# Each family in independent elements, by sympy's name for it and in the order of its parameters there.
FAMILIES: dict[str, Callable[..., sympy.Expr]] = {
    "Arcsin": lambda v, a, b: a + (b - a) * v.beta(S.Half, S.Half),
    "Beta": lambda v, a, b: v.beta(a, b),
    "BetaPrime": lambda v, a, b: v.gamma(a) / v.gamma(b),
    "Cauchy": lambda v, centre, scale: centre + scale * v.normal() / sqrt(2 * v.gamma(S.Half)),
    "Chi": lambda v, k: sqrt(2 * v.gamma(k / 2)),
    "ChiSquared": lambda v, k: 2 * v.gamma(k / 2),
    "ExGaussian": lambda v, mean, sd, rate: mean + sd * v.normal() + v.gamma() / rate,
    "Exponential": lambda v, rate: v.gamma() / rate,
    "FDistribution": lambda v, a, b: v.gamma(a / 2) / v.gamma(b / 2) * b / a,
    "Frechet": lambda v, a, scale, lowest: lowest + scale * v.gamma() ** (-1 / a),
    "Gamma": lambda v, k, scale: scale * v.gamma(k),
    "GammaInverse": lambda v, k, scale: scale / v.gamma(k),
    "Gumbel": lambda v, scale, mode, minimum: mode + (1 if minimum else -1) * scale * log(v.gamma()),
    "Kumaraswamy": lambda v, a, b: v.beta(S.One, b) ** (1 / a),
    "Laplace": lambda v, centre, scale: centre + scale * (v.gamma() - v.gamma()),
    "Levy": lambda v, lowest, scale: lowest + scale / (2 * v.gamma(S.Half)),
    "Logistic": lambda v, centre, scale: centre + scale * (log(v.gamma()) - log(v.gamma())),
    "LogLogistic": lambda v, scale, b: scale * v.gamma() ** (1 / b) * v.gamma() ** (-1 / b),
    "LogNormal": lambda v, mean, sd: exp(mean + sd * v.normal()),
    "Lomax": lambda v, a, scale: scale * v.gamma() / v.gamma(a),
    "Maxwell": lambda v, scale: scale * sqrt(2 * v.gamma(3 * S.Half)),
    "Nakagami": lambda v, k, spread: sqrt(spread / k) * sqrt(v.gamma(k)),
    "Normal": lambda v, mean, sd: mean + sd * v.normal(),
    "Pareto": lambda v, lowest, a: lowest / v.beta(a),
    "Rayleigh": lambda v, scale: scale * sqrt(2 * v.gamma()),
    "StudentT": lambda v, df: v.normal() * sqrt(df / 2) / sqrt(v.gamma(df / 2)),
    "Triangular": lambda v, a, b, mode: a + (mode - a + (b - mode) * v.beta()) * v.beta(S(2)),
    "Uniform": lambda v, a, b: a + (b - a) * v.beta(),
    "Weibull": lambda v, scale, k: scale * v.gamma() ** (1 / k),
    "WignerSemicircle": lambda v, radius: radius * (2 * v.beta(3 * S.Half, 3 * S.Half) - 1),
}

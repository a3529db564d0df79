"""From the terms of a kernel estimate's bias and variance, to its errors and its best bandwidths."""

from dataclasses import dataclass, field
from functools import cached_property

import sympy
from sympy import Expr
from sympy.core.function import AppliedUndef

from expansions.algebra.arguments import whole_number
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import is_larger
from expansions.algebra.zero import vanishes
from expansions.formulas.parser import FormulaLike, as_expression
from expansions.limits import MAX_BIAS_POWER
from expansions.smoothing.bandwidths import balance
from expansions.smoothing.cumulants import h
from expansions.smoothing.estimators import references
from expansions.smoothing.estimators.given import Given
from expansions.smoothing.estimators.kernel_spread import SPREAD_DIGITS
from expansions.smoothing.estimators.named_integrals import named_integrals
from expansions.smoothing.estimators.on_paper import as_on_paper
from expansions.smoothing.estimators.smoother import Smoother
from expansions.smoothing.estimators.symbols import F, coordinates, f
from expansions.smoothing.integrals import u

_LONG = 300  # nodes of a formula whose root is left whole, as sympy is slow to find its factors' signs
_FURTHER = 4  # powers of h that are tried, when the leading bias vanishes for what is given


@dataclass(frozen=True, eq=False)
class Asymptotics:
    """The results for a `smoother`, with a `weight` in the integrated error, under what is `given`.

    `KernelEstimator` offers them to users, and has their definitions.

    >>> from expansions.smoothing.estimators.densities import DistributionFunction
    >>> from expansions.smoothing.kernels import Kernel
    >>> from expansions.smoothing.windows import Window
    >>> cdf = Asymptotics("cdf", DistributionFunction(Window(Kernel("gaussian"))), sympy.S.One)
    >>> cdf.bias(), cdf.rate
    (h^2*f'(x)/2, 3)
    """

    name: str
    smoother: Smoother
    weight: Expr
    given: Given = field(default_factory=Given)

    @property
    def dimension(self) -> int:
        return self.smoother.dimension

    def bias(self, power: int | None = None) -> Expr:
        if power is None:
            return as_on_paper(h**self.bias_order * self.given.put(self.leading[1]))
        terms = enumerate(self.smoother.bias_terms(whole_number(power, "power", limit=MAX_BIAS_POWER)), 1)
        return as_on_paper(sympy.Add(*(h**k * self.given.put(term) for k, term in terms)))

    @property
    def bias_order(self) -> int:
        return self.leading[0]

    @property
    def variance_constant(self) -> Expr:
        return self.given.put(self.smoother.variance_constant)

    @property
    def variance(self) -> Expr:
        terms = self.smoother.variance_terms.items()
        return as_on_paper(sympy.Add(*(h**k * self.given.put(term) / n for k, term in terms)))

    @property
    def amse(self) -> Expr:
        return as_on_paper(self.bias() ** 2 + self.variance)

    @property
    def amise(self) -> Expr:
        variance = (h**k * self._integrated(term) / n for k, term in self.smoother.variance_terms.items())
        return as_on_paper(h ** (2 * self.bias_order) * self.squared_bias + sympy.Add(*variance))

    @property
    def optimal_bandwidth(self) -> Expr:
        best = self._balance(self.squared_bias, self._integrated(self._varying[1]) / n)
        return as_on_paper(best, root=self.rate)

    @property
    def local_bandwidth(self) -> Expr:
        best = self._balance(self.given.put(self.leading[1]) ** 2, self.given.put(self._varying[1]) / n)
        return as_on_paper(best, root=self.rate)

    @property
    def bandwidth_exponent(self) -> Expr:
        return sympy.Rational(-1, self.rate)

    def bandwidth_constant(self, reference: object = None) -> Expr:
        order, bias = self.leading
        if self.smoother.is_regression:
            if reference is not None:
                raise ValueError("a regression has no reference density; use given(f=..., m=..., sigma=...)")
            squared, variance = references.kernel_factor(bias) ** 2, self.smoother.variance_constant
        else:
            if self.weight != 1:
                raise ValueError("with a weight the bandwidth is no multiple of sigma; use given(f=...)")
            derivatives = order + self.smoother.derivative
            squared = references.integrated_square(bias, derivatives, self.dimension, reference)
            if squared == 0:
                raise ValueError(
                    f"the h^{order} bias of {self.name} vanishes under this reference; take another"
                )
            variance = self._integrated(self._varying[1])
        constant = self._balance(self.given.put(sympy.factor_terms(squared)), self.given.put(variance))
        if variance.has(sympy.Float):
            return constant.evalf(SPREAD_DIGITS)
        return constant.evalf() if squared.is_Float else constant

    def equivalent_kernel(self, point: FormulaLike = "u") -> Expr:
        kernel = self.given.put(self.smoother.equivalent_kernel())
        return as_on_paper(kernel.subs(u, as_expression(point, name="the point")))

    @property
    def notes(self) -> tuple[str, ...]:
        return self.smoother.notes(has_boundary=any(end.is_finite for end in self.given.support))

    def givable(self, given: Given) -> list[str]:
        """What may be given. A parameter may come in with the formula that holds it."""
        window = self.smoother.window
        parts = sympy.Tuple(self.leading[1], *self.smoother.variance_terms.values(), self.weight)
        parts += (window.distance, *given.functions.values(), *given.support, *coordinates(self.dimension))
        calls = parts.atoms(AppliedUndef) - named_integrals(parts, window).keys()
        return [
            "kernel",
            *sorted({call.name for call in calls}),
            "support",
            *sorted(map(str, parts.free_symbols)),
        ]

    @cached_property
    def leading(self) -> tuple[int, Expr]:
        """The order of the bias for what is given, and its coefficient before that is put in."""
        first = None
        for power in range(2, MAX_BIAS_POWER + 1, 2):
            for k, term in enumerate(self.smoother.bias_terms(power), 1):
                if k < power - 1 or term == 0:
                    continue
                if not (self.given.names and vanishes(self.given.put(term, at_point=False))):
                    return k, term
                first = first or (k, term)
            if first and power >= min(first[0] + _FURTHER, MAX_BIAS_POWER):
                return first
        raise ValueError(f"the bias of {self.name} has no term through h^{MAX_BIAS_POWER}, the limit")

    @property
    def _varying(self) -> tuple[int, Expr]:
        """The term of n times the variance that depends on h: its power, and its coefficient."""
        return next((k, term) for k, term in self.smoother.variance_terms.items() if k)

    @property
    def rate(self) -> int:
        """The best bandwidths are proportional to n^(-1/rate)."""
        return 2 * self.bias_order - self._varying[0]

    @cached_property
    def squared_bias(self) -> Expr:
        """The integral of the weight times the square of the leading bias' coefficient."""
        weight = self.given.put(self.weight, at_point=False)
        if self.dimension == 1 and not (weight.has(sympy.Piecewise) or self.smoother.window.boundary):
            self.given.require_smooth(self.leading[1], beyond_support=not self.smoother.is_regression)
        return self._integrated(self.leading[1] ** 2)

    def _integrated(self, term: Expr) -> Expr:
        if self.smoother.window.boundary:
            raise ValueError(
                "a boundary is one point, so nothing is integrated; use amse and local_bandwidth"
            )
        return self.integral(term * self.weight)

    def integral(self, integrand: Expr) -> Expr:
        """The integral over x, with all that is given put in."""
        # f dx is dF, and F runs from 0 to 1.
        density, level = f(*coordinates(self.dimension)), sympy.Dummy()
        in_level = (sympy.expand(integrand / density) if integrand.has(F) else integrand / density).xreplace(
            {F(x): level}
        )
        if in_level.has(*density.args):
            return self.given.integral(integrand, self.dimension)
        return self.given.put(sympy.integrate(in_level, (level, 0, 1)) if integrand.has(F) else in_level)

    def _balance(self, squared_bias: Expr, variance: Expr) -> Expr:
        power = -self._varying[0]
        if squared_bias == 0 or (self.given.values and vanishes(squared_bias)):
            raise ValueError(f"the h^{self.bias_order} bias vanishes here, so it gives no best bandwidth")
        if (variance * power).is_nonpositive:
            raise ValueError("smoothing does not lower the variance here, so there is no best bandwidth")
        if is_larger(squared_bias, _LONG):
            a, b = sympy.symbols("a b", positive=True, cls=sympy.Dummy)
            base = balance(a, b * sympy.sign(power), self.bias_order, power) ** self.rate
            base = base.xreplace({a: squared_bias, b: variance * sympy.sign(power)})
            return sympy.Pow(base, -self.bandwidth_exponent, evaluate=False)
        best = balance(squared_bias, variance, self.bias_order, power)
        return sympy.powdenest(best, force=True) if self.dimension > 1 else best

"""A kernel estimator's asymptotic errors, and the bandwidths that minimise them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import sympy
from sympy import Expr
from sympy.core.function import AppliedUndef

from expansions.algebra.arguments import whole_number
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import is_larger
from expansions.algebra.zero import vanishes
from expansions.codegen.modules import Compilable
from expansions.codegen.operations import Language
from expansions.formulas.page import Page, Printed
from expansions.formulas.parser import FormulaLike, as_expression
from expansions.limits import MAX_BIAS_POWER
from expansions.smoothing.bandwidths import balance
from expansions.smoothing.cumulants import h
from expansions.smoothing.estimators import references
from expansions.smoothing.estimators.given import Given
from expansions.smoothing.estimators.kernel_spread import SPREAD_DIGITS
from expansions.smoothing.estimators.named_integrals import named_integrals, values_in
from expansions.smoothing.estimators.page import as_on_paper, legend_of, page_of, results_of
from expansions.smoothing.estimators.rules import rules_source
from expansions.smoothing.estimators.smoother import Smoother
from expansions.smoothing.estimators.symbols import F, coordinates, f
from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel

_LONG = 300  # nodes of a formula whose root is left whole, as sympy is slow to find its factors' signs
_FURTHER = 4  # powers of h that are tried, when the leading bias vanishes for what is given


@dataclass(frozen=True, eq=False, repr=False)
class KernelEstimator(Compilable, Printed):
    """A kernel estimator's bias, variance and best bandwidths, as `estimator` returns them.

    The results are exact sympy expressions in ``ex.h``, ``ex.n`` and ``ex.x``, the density ``f(x)`` and its
    integral ``F(x)``; for a regression, also in Y's mean ``m(x)`` and standard deviation ``sigma(x)`` at x.
    They hold as h shrinks and the variance tends to 0. A prompt or a notebook shows them as a paper would.

    >>> import expansions as ex
    >>> ex.estimator("local-polynomial", degree=1, kernel="generic").amse
    B21^2*h^4*m''(x)^2/4 + B02*sigma(x)^2/(n*h*f(x))
    """

    name: str
    _smoother: Smoother
    _weight: Expr
    _derive_with: Callable[..., Any]  # the same estimator, with other options
    _given: Given = field(default_factory=Given)

    @property
    def dimension(self) -> int:
        """The number of variables. In more than one the point is ``x1``, ``x2``, ..."""
        return self._smoother.dimension

    def bias(self, power: int | None = None) -> Expr:
        """Return the bias through h^``power``; by default its leading term. Those in 1/(n h) are left out.

        >>> import expansions as ex
        >>> ex.estimator("2*f(h) - f(sqrt(2)*h)").bias(6)
        -h^4*f''''(x)/4 - h^6*f^(6)(x)/8
        """
        if power is None:
            return as_on_paper(h**self.bias_order * self._given.put(self._leading[1]))
        power = whole_number(power, "power", limit=MAX_BIAS_POWER)
        terms = enumerate(self._smoother.bias_terms(power), 1)
        return as_on_paper(sympy.Add(*(h**k * self._given.put(term) for k, term in terms)))

    @property
    def bias_order(self) -> int:
        """The lowest power of h in the bias."""
        return self._leading[0]

    @property
    def variance_constant(self) -> Expr:
        """The integrated square of the equivalent kernel; for a distribution function, 2 int u K G."""
        return self._given.put(self._smoother.variance_constant)

    @property
    def variance(self) -> Expr:
        """The leading variance; for a distribution function, its first two terms."""
        terms = self._smoother.variance_terms.items()
        return as_on_paper(sympy.Add(*(h**k * self._given.put(term) / n for k, term in terms)))

    @property
    def amse(self) -> Expr:
        """The asymptotic mean squared error at x: the leading bias squared, plus the variance."""
        return as_on_paper(self.bias() ** 2 + self.variance)

    @property
    def amise(self) -> Expr:
        """The integral over x of `amse` times the weight."""
        variance = (h**k * self._integrated(term) / n for k, term in self._smoother.variance_terms.items())
        return as_on_paper(h ** (2 * self.bias_order) * self._squared_bias + sympy.Add(*variance))

    @property
    def optimal_bandwidth(self) -> Expr:
        """The h that minimises `amise`."""
        best = self._balance(self._squared_bias, self._integrated(self._varying[1]) / n)
        return as_on_paper(best, root=self._rate)

    @property
    def local_bandwidth(self) -> Expr:
        """The h that minimises `amse`."""
        best = self._balance(self._given.put(self._leading[1]) ** 2, self._given.put(self._varying[1]) / n)
        return as_on_paper(best, root=self._rate)

    @property
    def bandwidth_exponent(self) -> Expr:
        """The power of n to which the best bandwidths are proportional."""
        return sympy.Rational(-1, self._rate)

    def bandwidth_constant(self, reference: object = None) -> Expr:
        """Return c in `optimal_bandwidth` = c sigma n^`bandwidth_exponent`, under a reference density.

        The reference is normal, or on the line a ``sympy.stats`` variable or a density's formula; sigma is
        its standard deviation. Where an integral has no closed form, the result is a float of 15 digits.

        A regression has no reference. There c is the kernel's factor in the best bandwidths: the local one is
        c (n f b^2/sigma^2)^`bandwidth_exponent`, where b is the leading bias, scaled so that the highest
        derivative of m has the coefficient 1.

        >>> import expansions as ex
        >>> from sympy.stats import Gamma
        >>> ex.estimator("kernel").bandwidth_constant(Gamma("X", 5, 1)).evalf(4)
        0.8449
        >>> ex.estimator("local-linear", kernel="epanechnikov").bandwidth_constant()
        15**(1/5)
        """
        order, bias = self._leading
        if self._smoother.is_regression:
            if reference is not None:
                raise ValueError("a regression has no reference density; use given(f=..., m=..., sigma=...)")
            squared, variance = references.kernel_factor(bias) ** 2, self._smoother.variance_constant
        else:
            if self._weight != 1:
                raise ValueError("with a weight the bandwidth is no multiple of sigma; use given(f=...)")
            derivatives = order + self._smoother.derivative
            squared = references.integrated_square(bias, derivatives, self.dimension, reference)
            if squared == 0:
                raise ValueError(
                    f"the h^{order} bias of {self.name} vanishes under this reference; take another"
                )
            variance = self._integrated(self._varying[1])
        constant = self._balance(self._given.put(sympy.factor_terms(squared)), self._given.put(variance))
        if variance.has(sympy.Float):
            return constant.evalf(SPREAD_DIGITS)
        return constant.evalf() if squared.is_Float else constant

    def equivalent_kernel(self, point: FormulaLike = "u") -> Expr:
        """Return the kernel L whose estimate this one follows, where the density is flat.

        Derivative r of a density is about the mean of L((x - X)/h)/h^(r + 1), and that of a regression the
        mean of L((X - x)/h) Y/(f(x) h^(r + 1)). A distribution function is the integral of L's estimate.

        >>> import expansions as ex
        >>> ex.estimator("local-polynomial", degree=2, kernel="generic").equivalent_kernel()
        K(u)*(B21*u^2 - B41)/(B21^2 - B41)
        """
        kernel = self._given.put(self._smoother.equivalent_kernel())
        return as_on_paper(kernel.subs(u, as_expression(point, name="the point")))

    def given(self, table: Mapping[Any, Any] | None = None, /, **known: Any) -> Self:
        """Return the same results with a ``kernel``, with formulas for functions, or with values for symbols.

        ``f``, ``F``, ``m``, ``sigma``, the weight ``w`` and the start ``f0`` are formulas in x, whose other
        symbols are positive. ``f`` may be a distribution; else ``support`` is the range of the data. A value
        for ``x`` goes into the results that are at a point.

        >>> import expansions as ex
        >>> fit = ex.estimator("local-linear", kernel="generic")
        >>> fit.given(kernel="epanechnikov", f="Uniform(0, 1)", m="x^2", sigma=1, w=1).optimal_bandwidth
        (15/(4*n))^(1/5)
        """
        if not isinstance(table, Mapping | None):
            raise TypeError(f"given takes names and values, as in given(f='Normal(0, 1)'), not {table!r:.40}")
        entries = {getattr(key, "name", str(key)): value for key, value in {**(table or {}), **known}.items()}
        options = {"kernel": entries.pop("kernel")} if "kernel" in entries else {}
        given = self._given.with_more(entries, self.dimension)
        if unknown := [name for name in entries if name not in self._names(given)]:
            raise ValueError(
                f"this estimator has no {unknown[0]}; give any of {', '.join(self._names(given))}"
            )
        if (distance := self._smoother.window.distance).free_symbols:
            options["distance"] = Given(values=given.values).put(distance)
        derived: Self = self._derive_with(**options) if options else self
        return replace(derived, _given=given)

    @property
    def legend(self) -> dict[Expr, str]:
        """The meaning of each integral of a generic kernel that is named in `amse`."""
        return legend_of(self, {"amse": self.amse})

    def integrals(self, kernel: str | Kernel, power: int | None = None) -> dict[Expr, Expr]:
        """Return a kernel's values for the integrals in the variance, and in the bias through h^``power``.

        >>> import expansions as ex
        >>> ex.estimator("f(h)", derivative=1, kernel="generic").integrals("epanechnikov")
        {B21: 1/5, R1: 3/2}
        """
        window, concrete = self._smoother.window, Kernel(kernel)
        stated = window.kernel
        if concrete.order < stated.order or (stated.is_symmetric and not concrete.is_symmetric):
            raise ValueError(
                f"the results are for a {'symmetric ' * stated.is_symmetric}kernel of order {stated.order}, "
                f"and {kernel} is not one; given(kernel=...) derives them again"
            )
        return values_in(sympy.Tuple(self.bias(power), self.variance), replace(window, kernel=concrete))

    @property
    def notes(self) -> tuple[str, ...]:
        """What the results rest on."""
        return self._smoother.notes(has_boundary=any(end.is_finite for end in self._given.support))

    def show(self, terms: str | list[str] = "all", *, power: int | None = None) -> Page:
        """Lay out some of the results by name, or all that there are, with the bias through h^``power``.

        >>> import expansions as ex
        >>> ex.estimator("cdf").show("bias, variance")
        The kernel estimator of the distribution function
          bias ~ h^2*f'(x)/2
          variance ~ ...
        """
        return page_of(self, *results_of(self, terms, power))

    def _page(self) -> Page:
        return page_of(self, *results_of(self, ["bias", "variance"], None, strict=False))

    def _module_source(self, language: Language) -> str:
        return rules_source(self, language)

    def _names(self, given: Given) -> list[str]:
        """What may be given. A parameter may come in with the formula that holds it."""
        window = self._smoother.window
        parts = sympy.Tuple(self._leading[1], *self._smoother.variance_terms.values(), self._weight)
        parts += (window.distance, *given.functions.values(), *given.support, *coordinates(self.dimension))
        calls = parts.atoms(AppliedUndef) - named_integrals(parts, window).keys()
        return [
            "kernel",
            *sorted({call.name for call in calls}),
            "support",
            *sorted(map(str, parts.free_symbols)),
        ]

    @cached_property
    def _leading(self) -> tuple[int, Expr]:
        """The order of the bias for what is given, and its coefficient before that is put in."""
        first = None
        for power in range(2, MAX_BIAS_POWER + 1, 2):
            for k, term in enumerate(self._smoother.bias_terms(power), 1):
                if k < power - 1 or term == 0:
                    continue
                if not (self._given.names and vanishes(self._given.put(term, at_point=False))):
                    return k, term
                first = first or (k, term)
            if first and power >= min(first[0] + _FURTHER, MAX_BIAS_POWER):
                return first
        raise ValueError(f"the bias of {self.name} has no term through h^{MAX_BIAS_POWER}, the limit")

    @property
    def _varying(self) -> tuple[int, Expr]:
        """The term of n times the variance that depends on h: its power, and its coefficient."""
        return next((k, term) for k, term in self._smoother.variance_terms.items() if k)

    @property
    def _rate(self) -> int:
        return 2 * self.bias_order - self._varying[0]

    @cached_property
    def _squared_bias(self) -> Expr:
        weight = self._given.put(self._weight, at_point=False)
        if self.dimension == 1 and not (weight.has(sympy.Piecewise) or self._smoother.window.boundary):
            self._given.require_smooth(self._leading[1], beyond_support=not self._smoother.is_regression)
        return self._integrated(self._leading[1] ** 2)

    def _integrated(self, term: Expr) -> Expr:
        if self._smoother.window.boundary:
            raise ValueError(
                "a boundary is one point, so nothing is integrated; use amse and local_bandwidth"
            )
        return self._integral(term * self._weight)

    def _integral(self, integrand: Expr) -> Expr:
        # f dx is dF, and F runs from 0 to 1.
        density, level = f(*coordinates(self.dimension)), sympy.Dummy()
        in_level = (sympy.expand(integrand / density) if integrand.has(F) else integrand / density).xreplace(
            {F(x): level}
        )
        if in_level.has(*density.args):
            return self._given.integral(integrand, self.dimension)
        return self._given.put(sympy.integrate(in_level, (level, 0, 1)) if integrand.has(F) else in_level)

    def _balance(self, squared_bias: Expr, variance: Expr) -> Expr:
        power = -self._varying[0]
        if squared_bias == 0 or (self._given.values and vanishes(squared_bias)):
            raise ValueError(f"the h^{self.bias_order} bias vanishes here, so it gives no best bandwidth")
        if (variance * power).is_nonpositive:
            raise ValueError("smoothing does not lower the variance here, so there is no best bandwidth")
        if is_larger(squared_bias, _LONG):
            a, b = sympy.symbols("a b", positive=True, cls=sympy.Dummy)
            base = balance(a, b * sympy.sign(power), self.bias_order, power) ** self._rate
            base = base.xreplace({a: squared_bias, b: variance * sympy.sign(power)})
            return sympy.Pow(base, -self.bandwidth_exponent, evaluate=False)
        best = balance(squared_bias, variance, self.bias_order, power)
        return sympy.powdenest(best, force=True) if self.dimension > 1 else best

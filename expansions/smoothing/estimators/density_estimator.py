"""A density estimator's asymptotic errors, and the bandwidths that minimise them."""

from dataclasses import dataclass, field
from functools import cached_property, partial

import sympy
from sympy import Expr, oo

from expansions.algebra.ring import Polynomial
from expansions.algebra.symbols import n
from expansions.codegen.modules import Compilable
from expansions.codegen.operations import Language
from expansions.formulas.page import Page, Printed
from expansions.limits import MAX_BIAS_POWER
from expansions.smoothing.bandwidths import balance
from expansions.smoothing.cumulants import h
from expansions.smoothing.estimators import references
from expansions.smoothing.estimators.combination import Combination
from expansions.smoothing.estimators.definition import Definition
from expansions.smoothing.estimators.entries import combination_entry, equivalent_kernel_entry
from expansions.smoothing.estimators.finite_sample import delta_variance, written
from expansions.smoothing.estimators.jets import Jets
from expansions.smoothing.estimators.module import check_writable, estimator_source
from expansions.smoothing.estimators.roughness import roughness
from expansions.smoothing.estimators.symbols import coordinates, f
from expansions.smoothing.page import estimator_page


@dataclass(frozen=True, eq=False, repr=False)
class DensityEstimator(Compilable, Printed):
    """A density estimator's bias, variance and best bandwidth, as `estimator` returns them.

    The results are exact, in the symbols ``ex.h``, ``ex.n`` and ``ex.x`` (``x1``, ``x2``, ... in more
    dimensions) and the density ``f(x)``. They hold as h shrinks and n h grows.

    >>> import expansions as ex
    >>> ex.estimator("kernel").amse
    h**4*Derivative(f(x), (x, 2))**2/4 + f(x)/(2*sqrt(pi)*h*n)
    """

    name: str
    dimension: int
    _definition: Definition = field(repr=False)

    def bias(self, power: int | None = None) -> Expr:
        """Return the bias through h^``power``; by default its leading term. Those in 1/(n h) are left out.

        >>> import expansions as ex
        >>> ex.estimator("2*f(h) - f(sqrt(2)*h)").bias(6)
        -h**6*Derivative(f(x), (x, 6))/8 - h**4*Derivative(f(x), (x, 4))/4
        """
        power = self.bias_order if power is None else power
        if not isinstance(power, int) or not 0 <= power <= MAX_BIAS_POWER:
            raise ValueError(f"power must be a whole number from 0 to {MAX_BIAS_POWER}, not {power!r}")
        jets = Jets(power, self.dimension)
        terms = self._definition.relative_mean(jets)
        return sympy.Add(*(h**k * self._in_density(jets, terms[k]) for k in range(1, power + 1)))

    @property
    def bias_order(self) -> int:
        """The lowest power of h in the bias."""
        return self._leading[0]

    @cached_property
    def variance_constant(self) -> Expr:
        """R, the integrated square of the equivalent kernel."""
        return sympy.factor_terms(roughness(self._definition.equivalent_kernel(), self.dimension))

    @property
    def variance(self) -> Expr:
        """The leading variance, R f(x)/(n h^dimension)."""
        return self.variance_constant * f(*self._point) / (n * h**self.dimension)

    @property
    def amse(self) -> Expr:
        """The asymptotic mean squared error at x: the leading bias squared, plus the leading variance."""
        return self.bias() ** 2 + self.variance

    @property
    def amise(self) -> Expr:
        """The integral of `amse` over x."""
        variance = self.variance_constant / (n * h**self.dimension)
        return h ** (2 * self.bias_order) * self._squared_bias + variance

    @property
    def optimal_bandwidth(self) -> Expr:
        """The h that minimises `amise`."""
        return self._balance(self._squared_bias, self.variance_constant / n)

    @property
    def local_bandwidth(self) -> Expr:
        """The h that minimises `amse`."""
        return self._balance(self.bias().subs(h, 1) ** 2, self.variance.subs(h, 1))

    def bandwidth_constant(self, reference: object = None) -> Expr:
        """Return c in `optimal_bandwidth` = c sigma n^(-1/(2 bias_order + dimension)), under a reference.

        The reference is normal, or on the line a ``sympy.stats`` variable or a density's formula; sigma is
        its standard deviation. Where an integral has no closed form, the result is a float of 15 digits.

        >>> import expansions as ex
        >>> from sympy.stats import Gamma
        >>> ex.estimator("kernel").bandwidth_constant(Gamma("X", 5, 1)).evalf(4)
        0.8449
        """
        order, jets, term = self._leading
        if self._definition.smoothed_function(self._point) != f(*self._point):
            raise ValueError(
                f"the bias of {self.name} depends on the start f0; put both into optimal_bandwidth"
            )
        relative_bias = partial(jets.written, term)
        if reference is None:
            squared = references.normal_squared_bias(relative_bias, self.dimension)
        elif self.dimension == 1:
            squared = references.squared_bias(relative_bias, order, reference)
        else:
            raise ValueError(f"in {self.dimension} dimensions the reference is the normal; leave it out")
        if squared == 0:
            raise ValueError(f"the h^{order} bias of {self.name} vanishes under this reference; take another")
        constant = self._balance(sympy.factor_terms(squared), self.variance_constant)
        return constant.evalf() if squared.is_Float else constant

    def finite_sample_variance(self, *, smoothed: bool = False) -> Expr:
        """Return the variance at finite n by the delta method, for a function of Gaussian kernel estimates.

        A ratio of polynomials of degree two or less has the exact moments of its numerator and denominator
        put in (Di Marzio and Taylor's Lemmas A and B), and any other function those of the kernel estimates.
        The notation, and ``smoothed`` (their Lemma E), are those of `estimate_cumulant`.

        >>> import expansions as ex
        >>> ex.estimator("kernel").finite_sample_variance()
        -fbar(h)**2/n + fbar(sqrt(2)*h/2)/(2*sqrt(pi)*h*n)
        """
        if not isinstance(self._definition, Combination) or self.dimension != 1:
            raise ValueError(
                f"{self.name} is not a function of kernel estimates on the line; use its variance"
            )
        return written(delta_variance(self._definition), self._definition.estimates, smoothed)

    def _module_source(self, language: Language) -> str:
        check_writable(self.name, self._definition, self.dimension)
        return estimator_source(entry_of(self, prefix=""), self.bias(), self.variance_constant, language)

    def _page(self) -> Page:
        try:
            return estimator_page(self.name, {"bias": self.bias(), "variance": self.variance})
        except ValueError as error:
            return estimator_page(self.name, {}, [[f"Note: {error}."]])

    @property
    def _point(self) -> tuple[sympy.Symbol, ...]:
        return coordinates(self.dimension)

    @cached_property
    def _leading(self) -> tuple[int, Jets, Polynomial]:
        for power in range(2, MAX_BIAS_POWER + 1, 2):
            jets = Jets(power, self.dimension)
            terms = self._definition.relative_mean(jets)
            for k in (power - 1, power):
                if self._in_density(jets, terms[k]) != 0:
                    return k, jets, terms[k]
        raise ValueError(f"the bias of {self.name} has no term through h^{MAX_BIAS_POWER}, the limit")

    @property
    def _squared_bias(self) -> Expr:
        return sympy.Integral(self.bias().subs(h, 1) ** 2, *((z, -oo, oo) for z in self._point))

    def _in_density(self, jets: Jets, term: Polynomial) -> Expr:
        function = self._definition.smoothed_function(self._point)
        relative = jets.written(
            term, lambda ks: sympy.Derivative(function, *zip(self._point, ks, strict=True)) / function
        )
        terms = sympy.Add.make_args(relative)
        return sympy.factor_terms(sympy.Add(*(f(*self._point) * part for part in terms)))

    def _balance(self, squared_bias: Expr, variance: Expr) -> Expr:
        # In the volume h^dimension, the balance is that of one dimension.
        volume = balance(squared_bias, variance, sympy.Rational(self.bias_order, self.dimension))
        return sympy.powdenest(volume ** sympy.Rational(1, self.dimension), force=self.dimension > 1)


def entry_of(estimator: DensityEstimator, prefix: str) -> dict[str, object]:
    """The table that `numeric` reads. It is not public, and so not a method."""
    definition = estimator._definition
    return {
        "name": estimator.name,
        "normal_scale": estimator.bandwidth_constant(),
        "kernel": equivalent_kernel_entry(definition, estimator.bias_order, prefix),
        **(combination_entry(definition, prefix) if isinstance(definition, Combination) else {}),
    }

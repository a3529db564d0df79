"""Estimates of a density, of its derivatives, and of its integral."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import sympy
from sympy import Expr

from expansions.algebra.ring import Polynomial
from expansions.algebra.symbols import x
from expansions.smoothing.estimators.definition import Definition
from expansions.smoothing.estimators.jets import Jets, Orders
from expansions.smoothing.estimators.kernel_spread import spread
from expansions.smoothing.estimators.roughness import convolved, require_derivatives, roughness
from expansions.smoothing.estimators.smoother import Smoother
from expansions.smoothing.estimators.symbols import F, coordinates, f
from expansions.smoothing.generic import GenericKernel
from expansions.smoothing.integrals import u
from expansions.smoothing.windows import Window


@dataclass(frozen=True)
class Density(Smoother):
    """A density estimator, differentiated so often along each axis."""

    definition: Definition
    window: Window
    orders: Orders

    def __post_init__(self) -> None:
        for parts in self.definition.equivalent_kernel() if any(self.orders) else ():
            for part in parts:
                require_derivatives(part.kernel, max(self.orders))

    @property
    def derivative(self) -> int:  # type: ignore[override]
        return sum(self.orders)

    @property
    def dimension(self) -> int:  # type: ignore[override]
        return len(self.orders)

    def title(self, name: str) -> str:
        which = ", ".join(map(str, self.orders))
        return f"{f'Derivative {which} of the' if self.derivative else 'The'} density estimator {name}"

    def bias_terms(self, power: int) -> Iterator[Expr]:
        jets, point = Jets(power, self.dimension), coordinates(self.dimension)
        for term in self.definition.relative_mean(jets).terms[1:]:
            bias = self._in_density(jets, term)
            yield sympy.factor_terms(
                bias.diff(*zip(point, self.orders, strict=True)) if self.derivative else bias
            )

    @cached_property
    def variance_constant(self) -> Expr:
        constant = roughness(self.definition.equivalent_kernel(), self.orders)
        is_quotient = isinstance(self.window.kernel, GenericKernel) and not constant.is_polynomial(
            *constant.free_symbols
        )
        return sympy.factor(constant) if is_quotient else sympy.factor_terms(constant)

    @property
    def variance_terms(self) -> dict[int, Expr]:
        return {
            -self.dimension - 2 * self.derivative: self.variance_constant * f(*coordinates(self.dimension))
        }

    def equivalent_kernel(self) -> Expr:
        if self.dimension > 1:
            raise ValueError("the equivalent kernel is written on the line only; leave out dimension")
        weights = self.definition.equivalent_kernel()
        return sympy.Add(*(weight * convolved(parts, self.derivative) for parts, weight in weights.items()))

    def _in_density(self, jets: Jets, term: Polynomial) -> Expr:
        point = coordinates(self.dimension)
        function = self.definition.smoothed_function(point)
        relative = jets.written(
            term, lambda ks: sympy.Derivative(function, *zip(point, ks, strict=True)) / function
        )
        return sympy.Add(*(f(*point) * part for part in sympy.Add.make_args(relative)))


@dataclass(frozen=True)
class DistributionFunction(Smoother):
    """The mean of G((x - X)/h), where G' = K."""

    window: Window
    derivative = -1

    def title(self, name: str) -> str:
        return "The kernel estimator of the distribution function"

    def bias_terms(self, power: int) -> Iterator[Expr]:
        # By parts, the mean is F smoothed by K. So the jets are those of F, whose derivative is f.
        jets = Jets(power)
        for term in jets.smooth(self.window.kernel, 1, jets.one, degree=1).terms[1:]:
            yield sympy.factor_terms(jets.written(term, lambda orders: f(x).diff(x, orders[0] - 1)))

    @cached_property
    def variance_constant(self) -> Expr:
        return spread(self.window.kernel)

    @property
    def variance_terms(self) -> dict[int, Expr]:
        # The mean of G^2 is F smoothed by the kernel 2 K G, whose first moment is the constant.
        mean, square = (
            -moment * f(x) for moment in (self.window.kernel.integral(1, 1), self.variance_constant)
        )
        return {0: F(x) * (1 - F(x)), 1: square - 2 * F(x) * mean}

    def equivalent_kernel(self) -> Expr:
        return self.window.kernel(u)

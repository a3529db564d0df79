"""Estimators that correct a first estimate g of the density: a kernel estimate, or a parametric start."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy
from sympy import Expr, Symbol

from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.smoothing.estimators.definition import Definition
from expansions.smoothing.estimators.jets import Jets
from expansions.smoothing.estimators.roughness import Convolution, ScaledKernel
from expansions.smoothing.estimators.symbols import f, f0
from expansions.smoothing.kernels import Kernel

ONE = sympy.S.One


@dataclass(frozen=True)
class ParametricStart(Definition):
    """The mean of K_h(x - X) f0(x)/f0(X), for a fixed density f0 (Hjort and Glad)."""

    kernel: Kernel

    def smoothed_function(self, point: tuple[Symbol, ...]) -> Expr:
        return f(*point) / f0(*point)

    def relative_mean(self, jets: Jets) -> Series[Polynomial]:
        return jets.smooth(self.kernel, 1, jets.one, degree=1)

    def equivalent_kernel(self) -> dict[Convolution, Expr]:
        return {(ScaledKernel(self.kernel, ONE),): ONE}


@dataclass(frozen=True)
class TwoStage(Definition):
    """The mean of K_h(x - X) g(x)/g(X), where g is the estimate with the kernel and scale of ``pilot``."""

    kernel: Kernel
    pilot: ScaledKernel

    def relative_pilot(self, jets: Jets) -> Series[Polynomial]:
        """Return g/f."""
        return jets.smooth(*self.pilot, jets.one, degree=1)

    def relative_mean(self, jets: Jets) -> Series[Polynomial]:
        pilot = self.relative_pilot(jets)
        return pilot * jets.smooth(self.kernel, 1, pilot.power(-1), degree=0)

    def equivalent_kernel(self) -> dict[Convolution, Expr]:
        # A small change in the density enters through the data, through g(x), and through 1/g(X).
        main = ScaledKernel(self.kernel, ONE)
        return _collect([((main,), ONE), ((self.pilot,), ONE), ((main, self.pilot), -ONE)])


@dataclass(frozen=True)
class TransformedData(TwoStage):
    """The kernel estimate of Y = G(X) at bandwidth h g(x), times g(x), where G' = g (Hössjer and Ruppert).

    Where the density is flat G is linear, so the equivalent kernel is the two-stage estimator's.
    """

    def relative_mean(self, jets: Jets) -> Series[Polynomial]:
        pilot = self.relative_pilot(jets)
        inverse = pilot.power(-1)

        def derivatives() -> Iterator[Series[Polynomial]]:
            # Y has the density f/g, and d/dy is (1/g) d/dx: each derivative lowers the degree by one.
            derivative = inverse
            for k in range(jets.power + 1):
                yield derivative * pilot**k
                if derivative.order:
                    derivative = jets.derivative(Series(derivative.terms[:-1]), degree=-k) * inverse

        return pilot * jets.average(self.kernel, derivatives())


@dataclass(frozen=True)
class VariableBandwidth(TwoStage):
    """The mean of Gaussian kernels whose bandwidths are h sqrt(g(x)/g(X)) (Abramson; Terrell and Scott)."""

    def relative_mean(self, jets: Jets) -> Series[Polynomial]:
        pilot = self.relative_pilot(jets)

        def derivative(k: int) -> Series[Polynomial]:
            # The kernel at X has k-th moment B_k1 (g(x)/g(X))^(k/2), so f g^(-k/2) is differentiated.
            half = sympy.Rational(k, 2)
            series = Series(pilot.terms[: jets.power - k + 1]).power(-half)
            for _ in range(k):
                series = jets.derivative(series, degree=1 - half)
            return series * pilot.power(half)

        return jets.average(self.kernel, map(derivative, range(jets.power + 1)))

    def equivalent_kernel(self) -> dict[Convolution, Expr]:
        # Narrowing the kernel by sqrt(g) adds (u K)'/2, for the Gaussian its fourth-order kernel less K.
        main, sharpened = ScaledKernel(self.kernel, ONE), ScaledKernel(self.kernel.of_order(4), ONE)
        return _collect([((main,), ONE), ((sharpened, self.pilot), ONE), ((main, self.pilot), -ONE)])


def _collect(terms: list[tuple[Convolution, Expr]]) -> dict[Convolution, Expr]:
    """Add the weights of equal convolutions."""
    return {key: sympy.Add(*(weight for other, weight in terms if other == key)) for key, _ in terms}

"""What must be known of an estimator for its bias and variance to follow."""

from abc import ABC, abstractmethod

from sympy import Expr, Symbol

from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.smoothing.estimators.jets import Jets
from expansions.smoothing.estimators.roughness import Convolution
from expansions.smoothing.estimators.symbols import f


class Definition(ABC):
    """An estimator, as a functional T of the distribution that the data come from."""

    @abstractmethod
    def relative_mean(self, jets: Jets) -> Series[Polynomial]:
        """Return T(f)/f as a series in h: the mean, less terms of order 1/(n h)."""

    @abstractmethod
    def equivalent_kernel(self) -> dict[Convolution, Expr]:
        """Return the kernel whose estimate T follows, to first order, where the density is flat."""

    def smoothed_function(self, point: tuple[Symbol, ...]) -> Expr:
        """Return the function whose relative derivatives the series is written in."""
        return f(*point)

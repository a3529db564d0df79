"""What must be known of any kernel estimate for its errors and its best bandwidths to follow."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from sympy import Expr, S

from expansions.smoothing.windows import Window


class Smoother(ABC):
    """An estimate of a curve, or of a ``derivative`` of it. A distribution function is derivative -1 of f.

    The symbols B_ri are integrals of the kernel in ``window``.
    """

    window: Window
    derivative: int
    dimension: int = 1
    is_regression = False
    usual_weight: Expr = S.One  # in the integrated error

    @abstractmethod
    def title(self, name: str) -> str:
        """Say what this is."""

    @abstractmethod
    def bias_terms(self, power: int) -> Iterator[Expr]:
        """Yield the coefficients of h, h^2, ..., h^power in the bias, less terms of order 1/(n h)."""

    @property
    @abstractmethod
    def variance_constant(self) -> Expr:
        """The integral of the kernel through which the variance depends on h."""

    @property
    @abstractmethod
    def variance_terms(self) -> dict[int, Expr]:
        """The coefficient of each power of h in n times the variance. Exactly one power is not 0."""

    @abstractmethod
    def equivalent_kernel(self) -> Expr:
        """Return the weight of an observation where the density is flat, as a function of u."""

    def notes(self, has_boundary: bool) -> tuple[str, ...]:
        """Say what the results rest on. The data may be known to have a boundary."""
        return ()

"""What the designs, the jackknife and the bootstraps need of an estimator."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

from numeric.inputs import Array
from numeric.statistic.definitions import Mask
from numeric.statistic.moments import SampleMoments


class Estimator(ABC):
    """A smooth function of the means of its `samples`' terms. It knows nothing of how rows were sampled.

    With f for one observation's terms, the influence functions are L = g'f, Q = g''(f, f) and
    R = g'''(f, f, f), where `derivative` gives g', g'' and g'''. Any leading axes are those of a batch.
    """

    samples: Sequence[SampleMoments]
    estimate: Array
    is_defined: Mask
    is_quadratic = False  # if so, the first two derivatives give the function exactly
    is_implicit = False  # the root of equations that are not linear

    @property
    def reported(self) -> Array:
        """The estimate as the user defined it, which may differ by O(1/n), as with the divisor n - 1."""
        return self.estimate

    @abstractmethod
    def derivative(self, order: int) -> Array:
        """The derivatives of order 1, 2 or 3, in the means of each sample's terms in turn."""

    @abstractmethod
    def refitted(self, samples: Sequence[SampleMoments]) -> "Estimator":
        """The same estimator, on resamples."""

    @abstractmethod
    def shifted(self) -> "ShiftedEstimate":
        """The estimate at other means than the samples' own."""


class ShiftedEstimate(ABC):
    """The estimate as a function of the means of the terms, which are 0 at the samples themselves.

    The last axis of `shifts` has those means. The batch's axes come just before it, after any others.
    """

    @abstractmethod
    def __getitem__(self, index: Any) -> "ShiftedEstimate":
        """For a part of the batch."""

    @abstractmethod
    def value(self, shifts: Array) -> Array:
        """NaN where no distribution has such means."""

    def left_out(self, shifts: Array) -> Array:
        """The value, where the shifts are those of leaving out a unit."""
        return self.value(shifts)

    @abstractmethod
    def slopes(self, shifts: Array) -> tuple[Array, Array]:
        """The gradient and the Hessian."""

    @abstractmethod
    def steepness(self, shifts: Array) -> Array:
        """The largest first derivative over the largest second one, in means that are standardized there.

        It counts even the directions in which the samples cannot move, so only a flat formula gives 0.
        """

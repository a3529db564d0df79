"""What an estimator must provide for every method, variance and bandwidth rule to work with it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from numeric.density.kernels import NumericKernel
from numeric.density.sample import SortedSample
from numeric.inputs import Array

VarianceName = Literal["asymptotic", "two-term", "empirical", "anchored", "smoothed", "fixed-pilot"]


@dataclass(frozen=True)
class DensityFit:
    """An estimate at each row and point."""

    estimate: Array
    kernel: NumericKernel  # the estimate varies, to first order, as a kernel estimate with this kernel does
    # Variances that the estimator works out itself, by name, in place of those that follow from `kernel`.
    variances: Mapping[VarianceName, Callable[[], Array]] = field(default_factory=dict)
    shift: Array | float = 0.0  # an estimated bias, to take off the estimate and the finished limits
    notes: tuple[str, ...] = ()
    is_kernel_sum: bool = False  # whether the estimate is exactly the sum with `kernel`


class Estimator(ABC):
    """A density estimator. The class attributes say what it allows, and what "auto" means for it."""

    name: str
    kernel: NumericKernel  # the equivalent kernel, which the plug-in and cross-validation rules use
    normal_scale: float  # c in the bandwidth c sigma n**(-1/(2 order + 1)) that is best for normal data
    kernel_name: str | None = None
    kernel_order: int | None = None

    linear = False  # a plain kernel sum, to which the Edgeworth corrections apply
    allows_bounds = False
    variances: tuple[VarianceName, ...] = ("asymptotic", "two-term", "empirical")
    default_variance: VarianceName = "asymptotic"
    default_bandwidth = "normal-scale"

    def for_variance(self, variance: VarianceName) -> "Estimator":
        """The estimator to use with this way of estimating its variance."""
        return self

    def rule_of_thumb(self, sample: SortedSample) -> Array:
        """The estimator's own bandwidth for each row; unless it has a better one, the normal scale rule."""
        return self.normal_scale_bandwidth(sample)

    def normal_scale_bandwidth(self, sample: SortedSample) -> Array:
        """The bandwidth for each row that would be best if the data were normal."""
        return self.normal_scale * sample.spread.deviation * sample.size ** (-1 / (2 * self.kernel.order + 1))

    @abstractmethod
    def fit(self, sample: SortedSample, x: Array, h: Array) -> DensityFit:
        """Estimate at the points x, with a bandwidth for each row or for each row and point."""

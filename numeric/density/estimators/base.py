"""What an estimator must provide for every method, variance and bandwidth rule to work with it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from numeric.density.kernels import Kernel
from numeric.density.sample import Sample
from numeric.inputs import Array


@dataclass(frozen=True)
class Fit:
    """An estimate at each row and point."""

    estimate: Array
    kernel: Kernel  # the estimate varies, to first order, as a kernel estimate with this kernel does
    # Variances that the estimator works out itself, by name, in place of those that follow from `kernel`.
    variances: Mapping[str, Callable[[], Array]] = field(default_factory=dict)
    shift: Array | float = 0.0  # an estimated bias, to take off the estimate and the finished limits
    notes: tuple[str, ...] = ()
    is_kernel_sum: bool = False  # whether the estimate is exactly the sum with `kernel`


class Estimator(ABC):
    """A density estimator. The class attributes say what it allows, and what "auto" means for it."""

    name: str
    kernel: Kernel  # the equivalent kernel, for which the plug-in and cross-validation rules are worked out
    normal_scale: float  # c in the bandwidth c sigma n**(-1/(2 order + 1)) that is best for normal data
    kernel_name: str | None = None
    kernel_order: int | None = None

    linear = False  # a plain kernel sum, to which the Edgeworth corrections apply
    allows_bounds = False
    variances: tuple[str, ...] = ("asymptotic", "two-term", "empirical")
    default_variance = "asymptotic"
    default_method = "score"
    default_bandwidth = "normal-scale"

    def for_variance(self, variance: str) -> "Estimator":
        """The estimator to use with this way of estimating its variance."""
        return self

    def rule_of_thumb(self, sample: Sample) -> Array:
        """The estimator's own bandwidth for each row; unless it has a better one, the normal scale rule."""
        return self.normal_scale_bandwidth(sample)

    def normal_scale_bandwidth(self, sample: Sample) -> Array:
        """The bandwidth for each row that would be best if the data were normal."""
        return self.normal_scale * sample.spread.deviation * sample.size ** (-1 / (2 * self.kernel.order + 1))

    @abstractmethod
    def fit(self, sample: Sample, x: Array, h: Array) -> Fit:
        """Estimate at the points x, with a bandwidth for each row or for each row and point."""

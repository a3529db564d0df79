"""An estimate with its variance and higher cumulants: all that an interval needs to know of the data."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property

import numpy as np

from numeric._generated import density_variances as generated
from numeric._generated.kernel_corrections import kernel_cumulants
from numeric.density.estimators.base import Fit
from numeric.density.kernels import Kernel, named_kernel
from numeric.density.sample import Sample, per_point
from numeric.inputs import Array

# The two-term variance supposes that f is flat across the kernel. Where its second term would take off more
# than this share of the first, that is far from so.
_LARGEST_REDUCTION = 0.75


@dataclass(frozen=True, eq=False)
class Moments:
    """Arrays of rows by points, or any that broadcast together."""

    estimate: Array
    h: Array
    size: Array  # with weights, the effective number of observations as it is near each point
    kernel: Kernel
    power_mean: Callable[[int], Array]  # w_i, the mean of K((x - X)/h)**i / h
    own_variances: Mapping[str, Callable[[], Array]] = field(default_factory=dict)
    overall_size: Array | None = None  # the whole sample's, where weights make it differ

    @classmethod
    def of(cls, fit: Fit, sample: Sample, x: Array, h: Array) -> "Moments":
        """The moments of a fit to a sample."""

        @cache
        def power_mean(i: int) -> Array:
            if i == 1 and fit.is_kernel_sum:
                return fit.estimate
            return sample.smooth(fit.kernel.power(i), x, h, rough=i > 1)

        if sample.squared_masses is None:
            return cls(
                fit.estimate, per_point(h), sample.size[:, None], fit.kernel, power_mean, fit.variances
            )
        size, variances = _weighted(fit, sample, x, h, power_mean)
        return cls(fit.estimate, per_point(h), size, fit.kernel, power_mean, variances, sample.size[:, None])

    @cached_property
    def density(self) -> Array:
        """The estimate where it is positive, else 0: a higher-order kernel can dip below."""
        return np.maximum(self.estimate, 0)

    @cached_property
    def unit_variance(self) -> Array:
        """The leading variance where the density is 1. The density over it is a count of observations."""
        return generated.leading_variance(1.0, self.size, self.h, self.kernel.roughness)

    @cached_property
    def reduction(self) -> Array:
        """c in the two-term variance, unit_variance f - c f**2."""
        overall = self.size if self.overall_size is None else self.overall_size
        wanted = generated.variance_reduction(self.size, overall)
        with np.errstate(divide="ignore", over="ignore"):
            return np.minimum(
                np.maximum(wanted, 1e-6 / self.size), _LARGEST_REDUCTION * self.unit_variance / self.density
            )

    def variance(self, name: str) -> Array:
        """The estimate's variance, by one of the ways to estimate it."""
        return np.maximum(
            self.own_variances[name]() if name in self.own_variances else _VARIANCES[name](self), 0
        )

    @cached_property
    def anchor(self) -> Array:
        """What to add to the two-term variance for it to be the empirical one at the estimate.

        It is the noise that a wide kernel brings in from denser places nearby, as in a trough or a tail.
        """
        two_term = self.variance("two-term")
        return np.maximum(self.variance("empirical") - two_term, -two_term / 2)

    def cumulants(self, highest: int) -> tuple[Array, ...]:
        """k_2, k_3 and k_4 from the sample's own moments; those past `highest` are not to be used."""
        # In units of h, so that a density's fourth power cannot overflow.
        means = [self.h * self.power_mean(i) if i <= highest else 0.0 for i in range(1, 5)]
        return tuple(cumulant / self.h for cumulant in kernel_cumulants(1.0, *means))


_VARIANCES: dict[str, Callable[[Moments], Array]] = {
    "asymptotic": lambda m: m.unit_variance * m.density,
    "two-term": lambda m: (m.unit_variance - m.reduction * m.density) * m.density,
    "empirical": lambda m: m.cumulants(2)[0] / (m.size * m.h),
    "anchored": lambda m: m.variance("two-term") + m.anchor,
}


def local_size(by_masses: Array, by_squares: Array, n: Array, one_value: Array | float) -> Array:
    """The effective sample size near a point, from the sums of K**2 with the masses and with their squares.

    Where no observation is near, a trace of an average one decides: `one_value` is what that adds, times n.
    """
    trace = 1e-3 * one_value / n
    return (np.maximum(by_masses, 0) + trace) / (np.maximum(by_squares, 0) + trace / n)


def _weighted(
    fit: Fit, sample: Sample, x: Array, h: Array, power_mean: Callable[[int], Array]
) -> tuple[Array, dict[str, Callable[[], Array]]]:
    """The local effective size, and the variances with the empirical one as sum p**2 (K_h - estimate)**2."""
    assert sample.squared_masses is not None
    squared, n, width = sample.with_masses(sample.squared_masses), sample.size[:, None], per_point(h)
    second = squared.smooth(fit.kernel.power(2), x, h)
    size = local_size(power_mean(2), second, n, named_kernel().roughness / width)

    def empirical() -> Array:
        return generated.weighted_variance(width, n, power_mean(1), squared.smooth(fit.kernel, x, h), second)

    # An estimator's own variances are for `sample.size` equal weights.
    own = {name: lambda v=variance: v() * n / size for name, variance in fit.variances.items()}
    return size, {"empirical": empirical, **own}

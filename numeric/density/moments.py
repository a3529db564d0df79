"""An estimate with its variance and higher cumulants: all that an interval needs to know of the data."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

import numpy as np

from numeric._generated import density_variances as generated
from numeric._generated.kernel_corrections import kernel_cumulants
from numeric.density.estimators.base import DensityFit, VarianceName
from numeric.density.kernels import NumericKernel, named_kernel
from numeric.density.sample import SortedSample, per_point
from numeric.inputs import Array
from numeric.pivots.families import BINOMIAL, POISSON

FEW = 5  # observations' worth, near a point
# The two-term variance supposes that f is flat across the kernel. Where its second term would take off more
# than this share of the first, that is far from so.
_LARGEST_REDUCTION = 0.75


@dataclass(frozen=True, eq=False)
class KernelMoments:
    """Arrays of rows by points, or any that broadcast together.

    >>> estimate, h, n = np.array([0.4, 0.5, 100])
    >>> moments = KernelMoments(estimate, h, n, named_kernel(), lambda i: estimate, "two-term")
    >>> print(moments.variance().round(5), moments.variance("asymptotic").round(5))
    0.00066 0.00226
    """

    estimate: Array
    h: Array
    size: Array  # with weights, the effective number of observations as it is near each point
    kernel: NumericKernel
    power_mean: Callable[[int], Array]  # w_i, the mean of K((x - X)/h)**i / h
    variance_name: VarianceName
    own_variances: Mapping[VarianceName, Callable[[], Array]] = field(default_factory=dict)
    overall_size: Array | None = None  # the whole sample's, where weights make it differ

    @classmethod
    def of(
        cls, fit: DensityFit, sample: SortedSample, x: Array, h: Array, variance: VarianceName
    ) -> "KernelMoments":
        """The moments of a fit to a sample."""

        @cache
        def power_mean(i: int) -> Array:
            if i == 1 and fit.is_kernel_sum:
                return fit.estimate
            return sample.smooth(fit.kernel.power(i), x, h, rough=i > 1)

        width, size = per_point(h), per_point(sample.size)
        moments = cls(fit.estimate, width, size, fit.kernel, power_mean, variance, fit.variances)
        if sample.squared_masses is None:
            return moments
        squared = sample.with_masses(sample.squared_masses)
        return moments.weighted(lambda i: squared.smooth(fit.kernel.power(i), x, h), named_kernel().roughness)

    def weighted(self, by_squares: Callable[[int], Array], roughness: float) -> "KernelMoments":
        """These moments for unequal masses p, given the sums that have p**2 where `power_mean` has p.

        Where no observation is near, a trace of an average one decides, with a kernel of this roughness.
        """
        n, second = self.size, by_squares(2)
        trace = 1e-3 * roughness / self.h / n
        size = (np.maximum(self.power_mean(2), 0) + trace) / (np.maximum(second, 0) + trace / n)

        def empirical() -> Array:
            return generated.weighted_variance(self.h, n, self.power_mean(1), by_squares(1), second)

        # An estimator's own variances are for n equal weights.
        own = {name: lambda v=variance: v() * n / size for name, variance in self.own_variances.items()}
        return replace(self, size=size, own_variances={"empirical": empirical, **own}, overall_size=n)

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
        wanted = np.maximum(generated.variance_reduction(self.size, overall), 1e-6 / self.size)
        with np.errstate(divide="ignore", over="ignore"):
            return np.minimum(wanted, _LARGEST_REDUCTION * self.unit_variance / self.density)

    @cached_property
    def anchor(self) -> Array:
        """What to add to the two-term variance for it to be the empirical one at the estimate.

        It is the noise that a wide kernel brings in from denser places nearby, as in a trough or a tail.
        """
        two_term = self.variance("two-term")
        return np.maximum(self.variance("empirical") - two_term, -two_term / 2)

    @cached_property
    def standard_error(self) -> Array:
        return np.sqrt(self.variance())

    @cached_property
    def _binomial(self) -> tuple[Array, ...]:
        """A quadratic variance is a binomial's, with the density going from one of its roots to the other."""
        anchor = self.anchor if self.variance_name == "anchored" else 0
        return generated.anchored_binomial(self.unit_variance, self.reduction, anchor)

    def variance(self, name: VarianceName | None = None) -> Array:
        """The estimate's variance, in the way that was chosen or in the one named."""
        name = name or self.variance_name
        own = self.own_variances.get(name)
        return np.maximum(own() if own else _VARIANCES[name](self), 0)

    def cumulants(self, highest: int) -> tuple[Array, ...]:
        """k_2, k_3 and k_4 from the sample's own moments; those past `highest` are not to be used."""
        # In units of h, so that a density's fourth power cannot overflow.
        means = [self.h * self.power_mean(i) if i <= highest else 0.0 for i in range(1, 5)]
        return tuple(cumulant / self.h for cumulant in kernel_cumulants(1.0, *means))

    def inverted(self, pivot: str, z: Array | float) -> Array:
        """The limit from a pivot that knows how the variance changes with the density."""
        if self.variance_name not in ("two-term", "anchored"):
            return POISSON.limit(pivot, self.density, z * np.sqrt(self.variance_per_density()))
        root, span, scale = self._binomial
        return root + span * BINOMIAL.limit(pivot, (self.density - root) / span, z * scale)

    def variance_per_density(self) -> Array:
        """Any other variance is taken to be proportional to the density, as a count's is."""
        if self.variance_name == "asymptotic" and "asymptotic" not in self.own_variances:
            return self.unit_variance
        counted = self.density > self.unit_variance
        return np.where(counted, self.variance() / np.where(counted, self.density, 1), self.unit_variance)


_VARIANCES: dict[VarianceName, Callable[[KernelMoments], Array]] = {
    "asymptotic": lambda m: m.unit_variance * m.density,
    "two-term": lambda m: generated.two_term_variance(m.density, m.unit_variance, m.reduction),
    "empirical": lambda m: m.cumulants(2)[0] / (m.size * m.h),
    "anchored": lambda m: m.variance("two-term") + m.anchor,
}

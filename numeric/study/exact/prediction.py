"""The distributions that the Edgeworth expansion predicts, to the power 1/n."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from numeric._generated.kernel_corrections import standardized_cdf_terms
from numeric._generated.shifted_t import ratio_cdf_terms, ratio_variance
from numeric.inputs import Array
from numeric.study.exact.distributions import KnownCdf
from numeric.study.exact.summand import Summand

REACH = np.linspace(-9, 9, 1000)  # in standard deviations


def predicted_mean(n: int, mean: float, variance: float, skewness: float, excess_kurtosis: float) -> KnownCdf:
    """The distribution of the mean of n terms, from one term's moments."""
    sd = np.sqrt(variance / n)
    cdf = _series(n, mean, sd, lambda z: standardized_cdf_terms(z, skewness, excess_kurtosis))
    return KnownCdf(cdf, mean + sd * REACH)


def predicted_kernel_mean(summand: Summand, n: int) -> KnownCdf:
    """The distribution of a kernel estimate."""
    mean, sd, (third, fourth) = summand.standardized_moments(4)
    return predicted_mean(n, mean, sd**2, third, fourth - 3)


class PredictedRatio(KnownCdf):
    """The distribution of (estimate - truth)/(the terms' sample sd): the Wald interval's pivot."""

    def __init__(self, summand: Summand, n: int, truth: float) -> None:
        mean, self.sd, moments = summand.standardized_moments(8)
        self.truth, shift = truth, (mean - truth) / self.sd
        spread = float(np.sqrt(ratio_variance(shift, *moments[:2]) / n))
        cdf = _series(n, shift, spread, lambda z: ratio_cdf_terms(z, shift, *moments))
        super().__init__(cdf, shift + spread * REACH)

    def means(self, estimate: Array, line: NDArray[np.intp]) -> tuple[Array, ...]:
        mean = self.truth + self.sd * estimate  # any sample with this ratio will do
        return mean, self.sd**2 + mean**2


def _series(
    n: int, centre: float, spread: float, terms: Callable[[Array], tuple[Array, ...]]
) -> Callable[[Array], Array]:
    def cdf(value: Array) -> Array:
        z = (value - centre) / spread
        correction = sum(term / n ** (r / 2) for r, term in enumerate(terms(z), 1))
        return ndtr(z) + np.exp(-z * z / 2) / np.sqrt(2 * np.pi) * correction

    return cdf

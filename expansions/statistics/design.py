"""What an estimator and the engine need to know of how the data were sampled."""

from abc import ABC, abstractmethod
from fractions import Fraction

from expansions.algebra.forms import Form
from expansions.algebra.indices import Index
from expansions.algebra.ring import Ring
from expansions.algebra.series import Series
from expansions.edgeworth.engine import SmoothFunction
from expansions.edgeworth.sampling_errors import SamplingErrors


class Design(ABC):
    """The sample means as series in e = n**(-1/2), their errors' joint cumulants, and the variance estimate.

    An estimator asks for means and combines them; the engine takes the result and `errors`. The error U_i is
    that of `monomials[i]`, for i from 1.

    >>> from expansions.statistics.expansion import derivation_of, expand
    >>> design = derivation_of(expand("E(X)")).sample
    >>> design.errors.expectation(design.mean((1,), order=2) ** 2)
    Series([mu**2, 0, sigma**2])
    """

    ring: Ring
    errors: SamplingErrors
    monomials: list[Index]

    @abstractmethod
    def mean(self, powers: Index, order: int) -> Series[Form]:
        """The sample mean of a product of powers of the quantities."""

    @abstractmethod
    def estimated_covariance(self, i: int, j: int, order: int) -> Series[Form]:
        """The sample's own estimate of the covariance of U_i and U_j."""

    def studentized(self, function: SmoothFunction, order: int) -> Series[Form]:
        """The pivot, with its variance estimated by sum g_i g_j Cov(U_i, U_j), all at the sample.

        g is the statistic's limit as n grows: its terms are those that have an error for each power of e.
        """
        limit = [form.of_degree(r + 1) for r, form in enumerate(function.scaled.terms[: order + 1])]
        gradient = {
            i: derivative
            for i in range(1, len(self.monomials))
            if any(derivative := Series(form.diff(i) for form in limit))
        }
        variance = zero = Series.of([Form(self.ring)], order)
        for i, left in gradient.items():
            row = sum((right * self.estimated_covariance(i, j, order) for j, right in gradient.items()), zero)
            variance += left * (self._shortened(row) if self.errors.names else row)
        ratio = Series([Form(self.ring) + 1, *variance.terms[1:]])
        return self._shortened(function.pivot * self._shortened(ratio).power(Fraction(-1, 2)))

    def _shortened(self, series: Series[Form]) -> Series[Form]:
        return series.map(lambda form: form.map(self.errors.abridged))

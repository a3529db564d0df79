"""What a density estimator has beyond other kernel estimators: a variance at finite n, and intervals."""

from dataclasses import dataclass
from typing import cast

from sympy import Expr

from expansions.codegen.operations import Language
from expansions.smoothing.estimators.combination import Combination
from expansions.smoothing.estimators.definition import Definition
from expansions.smoothing.estimators.densities import Density
from expansions.smoothing.estimators.entries import combination_entry, equivalent_kernel_entry
from expansions.smoothing.estimators.finite_sample import delta_variance, written
from expansions.smoothing.estimators.kernel_estimator import KernelEstimator
from expansions.smoothing.estimators.module import check_writable, estimator_source
from expansions.smoothing.generic import GenericKernel


@dataclass(frozen=True, eq=False, repr=False)
class DensityEstimator(KernelEstimator):
    """The `KernelEstimator` of a density itself, whose generated module gives estimates and intervals.

    Examples
    --------
    >>> import expansions as ex
    >>> ex.estimator("kernel").amse
    h^4*f''(x)^2/4 + f(x)/(2*sqrt(pi)*n*h)
    """

    def finite_sample_variance(self, *, smoothed: bool = False) -> Expr:
        """Return the variance at finite n by the delta method, for a function of Gaussian kernel estimates.

        Parameters
        ----------
        smoothed : bool, default False
            Draw the data from the kernel estimate at h, as in the smoothed bootstrap.

        Returns
        -------
        sympy.Expr
            In the notation of `estimate_cumulant`.

        Notes
        -----
        A ratio of polynomials of degree two or less has the exact moments of its numerator and denominator
        put in, and any other function those of the kernel estimates. The source is Di Marzio and Taylor,
        Lemmas A, B and E.

        Examples
        --------
        >>> import expansions as ex
        >>> ex.estimator("kernel").finite_sample_variance()
        -fbar(h)**2/n + fbar(sqrt(2)*h/2)/(2*sqrt(pi)*h*n)
        """
        if not isinstance(self._definition, Combination) or self.dimension != 1:
            raise ValueError(
                f"{self.name} is not a function of kernel estimates on the line; use its variance"
            )
        return written(delta_variance(self._definition), self._definition.estimates, smoothed)

    def _module_source(self, language: Language) -> str:
        own = self._asymptotics
        if isinstance(own.smoother.window.kernel, GenericKernel) or own.given.names or own.weight != 1:
            return super()._module_source(language)
        check_writable(self.name, self._definition, self.dimension)
        return estimator_source(entry_of(self, prefix=""), self.bias(), self.variance_constant, language)

    @property
    def _definition(self) -> Definition:
        return cast(Density, self._asymptotics.smoother).definition


def entry_of(estimator: KernelEstimator, prefix: str) -> dict[str, object]:
    """The table that `numeric` reads. It is not public, and so not a method."""
    assert isinstance(estimator, DensityEstimator)
    definition = estimator._definition
    return {
        "name": estimator.name,
        "normal_scale": estimator.bandwidth_constant(),
        "kernel": equivalent_kernel_entry(definition, estimator.bias_order, prefix),
        **(combination_entry(definition, prefix) if isinstance(definition, Combination) else {}),
    }

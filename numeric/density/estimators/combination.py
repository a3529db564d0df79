"""Functions of kernel estimates at multiples of h: Di Marzio and Taylor's, and those that users generate."""

from functools import partial
from types import ModuleType

from numeric._generated.small_bias import COMBINATIONS
from numeric.density.estimators.base import DensityFit, Estimator
from numeric.density.estimators.formulas import Entry, KernelSums
from numeric.density.estimators.tails import NEGLIGIBLE, zero_where
from numeric.density.kernels import NumericKernel
from numeric.density.sample import SortedSample, per_point
from numeric.inputs import Array
from numeric.modules import check_format

NEWEST_FORMAT = 1


class CombinedEstimator(Estimator):
    """The estimator that an entry of a generated table describes."""

    def __init__(self, entry: Entry, kernel_name: str | None = None) -> None:
        self.name, self.normal_scale, self.linear = entry["name"], entry["normal_scale"], entry["linear"]
        self.kernel, self.kernel_name = NumericKernel.of(**entry["kernel"]), kernel_name
        self._estimate, self._variances = entry["estimate"], dict(entry["variances"])
        if "smoothed" in self._variances:
            self.variances, self.default_variance = (*self.variances, "smoothed"), "smoothed"

    @classmethod
    def named(cls, name: str) -> "CombinedEstimator":
        """A built-in one."""
        return cls(COMBINATIONS[name], "gaussian")

    @classmethod
    def of_module(cls, module: ModuleType) -> "CombinedEstimator":
        """One from a module that `expansions` generated."""
        check_format(module, NEWEST_FORMAT)
        name = getattr(module, "__file__", None) or "the module"
        if not hasattr(module, "ESTIMATOR"):
            raise ValueError(f"{name} is not a density estimator's module; generate one from ex.estimator")
        try:
            return cls(module.ESTIMATOR)
        except (KeyError, TypeError) as error:
            raise ValueError(f"{name} has a damaged ESTIMATOR table ({error}); generate it again") from None

    def fit(self, sample: SortedSample, x: Array, h: Array) -> DensityFit:
        sums = KernelSums(sample, x, h)
        estimate = sums.evaluate(self._estimate) / per_point(h)
        notes: tuple[str, ...] = ()
        if not self.linear:
            estimate, notes = zero_where(sums.narrowest(self._estimate) < NEGLIGIBLE, estimate)
        # A kernel sum's empirical variance needs no formula of its own, and is then exact for weights too.
        variances = {
            name: partial(sums.variance, entry, estimate, self.kernel)
            for name, entry in self._variances.items()
            if not (self.linear and name == "empirical")
        }
        return DensityFit(estimate, self.kernel, variances, notes=notes)

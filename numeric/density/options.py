"""The resolved options of a density interval, and the steps of the work that they decide."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

import numpy as np

from numeric.density.bandwidths.table import RuleName, bandwidths
from numeric.density.corrections import CorrectedQuantile, Quantile
from numeric.density.estimators.base import DensityFit, Estimator, VarianceName
from numeric.density.flat_top.correction import FlatTopCorrected
from numeric.density.methods import METHODS, MethodName
from numeric.density.moments import KernelMoments
from numeric.density.sample import SortedSample
from numeric.density.ties import smallest_bandwidth
from numeric.inputs import Array
from numeric.levels import Level, Limit


@dataclass(frozen=True)
class DensityTreatment:
    """A way of dealing with bias: another estimator, or a bandwidth that is narrower by some factor."""

    corrected: Callable[[Estimator], Estimator] = lambda estimator: estimator
    narrowing: int = 1


BiasName = Literal["ignore", "undersmooth", "flat-top"]
TREATMENTS: dict[BiasName, DensityTreatment] = {
    "ignore": DensityTreatment(),
    "undersmooth": DensityTreatment(narrowing=5),  # as in Politis, Example 5.1
    "flat-top": DensityTreatment(corrected=FlatTopCorrected),
}
ScaleName = Literal["identity", "fitted"]


@dataclass(frozen=True, eq=False)
class DensityOptions:
    """What to compute. No field is "auto": `resolve_options` makes these from a `DensityRequest`.

    >>> from numeric import TwoStage
    >>> DensityOptions(TwoStage(), "plug-in", "percentile", "two-term", Level()).resampled
    True
    """

    estimator: Estimator
    bandwidth: RuleName | Array
    method: MethodName
    variance: VarianceName
    level: Level
    order: int = 0
    symmetric: bool = False
    bias: BiasName = "ignore"
    scale: ScaleName = "identity"
    covers_density: bool = False  # itself, rather than its smoothed form
    simultaneous: bool = False
    n_resamples: int = 0

    @property
    def resampled(self) -> bool:
        return self.simultaneous or METHODS[self.method].bootstrap is not None

    def bandwidths(self, sample: SortedSample, x: Array) -> Array:
        """One for each row, or for each row and point. Undersmoothing stops at the data's rounding."""
        h = bandwidths(self.bandwidth, sample, self.estimator, x, self.level)
        if (narrowing := TREATMENTS[self.bias].narrowing) == 1:
            return h
        return np.clip(smallest_bandwidth(sample, self.estimator.kernel), h.T / narrowing, h.T).T

    def fit(self, sample: SortedSample, x: Array, h: Array) -> tuple[DensityFit, KernelMoments]:
        """The estimate, and its moments."""
        fit = self.estimator.fit(sample, x, h)
        return fit, KernelMoments.of(fit, sample, x, h, self.variance)

    def quantile(self, moments: KernelMoments) -> CorrectedQuantile:
        """The pivot's quantile without resampling: the normal one, with any correction."""
        method = METHODS[self.method]
        return method.quantile(moments, method.corrections.get(self.variance), self.order, self.symmetric)

    def limit(self, moments: KernelMoments, quantile: Quantile | None = None) -> Limit:
        """The method's limit as a function of z, before any estimated bias is taken off."""
        return partial(METHODS[self.method].limit, moments, quantile or self.quantile(moments))

    def ends(self, limit: Limit) -> tuple[Array, Array]:
        """The interval's ends, which a correction or a bootstrap may have left in the wrong order."""
        ends = self.level.limits(limit, (0, np.inf))
        return np.minimum(*ends), np.maximum(*ends)

    def reported(self) -> dict[str, Any]:
        """The fields of the result that record these options."""
        same = ("method", "variance", "order", "symmetric", "bias", "scale", "simultaneous")
        return {name: getattr(self, name) for name in same} | {
            "confidence_level": self.level.confidence_level,
            "alternative": self.level.alternative,
            "estimator": self.estimator.name,
            "kernel": self.estimator.kernel_name,
            "kernel_order": self.estimator.kernel_order,
            "bandwidth_rule": self.bandwidth if isinstance(self.bandwidth, str) else None,
            "n_resamples": self.n_resamples if self.resampled else None,
        }

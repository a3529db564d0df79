"""The methods. Each turns its pivot's quantile, normal or corrected or resampled, into a limit at z."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

import numpy as np

from numeric.density.corrections import (
    ASYMPTOTIC,
    EMPIRICAL,
    ROOT,
    CorrectedQuantile,
    MonotoneQuantile,
    PivotTerms,
    Quantile,
)
from numeric.density.estimators.base import VarianceName
from numeric.density.moments import FEW, KernelMoments
from numeric.inputs import Array
from numeric.pivots.chi_square import chi_square_limit

_LEAST_COUNT = 0.1


@dataclass(frozen=True)
class DensityMethod:
    """`limit(moments, quantile, z)` lies above the density with probability Phi(z)."""

    limit: Callable[[KernelMoments, Quantile, float], Array]
    keeps_width: bool = False  # even where there are no data
    # The variances for which Edgeworth corrections are derived; the first is the default.
    corrections: Mapping[VarianceName, PivotTerms] = field(default_factory=dict)
    quantile: type[CorrectedQuantile] = CorrectedQuantile
    only_order: int | None = None  # of a method that is itself a correction
    # A resample's pivot, from the sample's moments, the resample's, and the resample's estimate.
    bootstrap: Callable[[KernelMoments, KernelMoments, Array], Array] | None = None


def _wald(moments: KernelMoments, quantile: Quantile, z: float) -> Array:
    error = moments.standard_error
    return moments.density - error * np.where(error > 0, quantile(-z), 0)


def _inverted(pivot: str, moments: KernelMoments, quantile: Quantile, z: float) -> Array:
    return moments.inverted(pivot, -quantile(-z))


def _bootstrap_score(moments: KernelMoments, quantile: Quantile, z: float) -> Array:
    """With k observations near, no resample's pivot is below -sqrt(k): few need the normal quantile."""
    resampled = -quantile(-z)
    enough = (moments.density >= max(FEW, z**2) * moments.unit_variance) & np.isfinite(resampled)
    return moments.inverted("score", np.where(enough, resampled, z))


def _studentized(original: KernelMoments, resample: KernelMoments, estimate: Array) -> Array:
    # A resample with nothing near a point has no variance there, which would make the limit infinite.
    # It is given at least that of a fraction of one observation.
    least = (_LEAST_COUNT * resample.unit_variance) * resample.unit_variance
    return _ratio(estimate - original.estimate, np.maximum(resample.variance(), least))


def _scored(original: KernelMoments, resample: KernelMoments, estimate: Array) -> Array:
    """Politis's CR pivot (Remark 5.1): the resample's variance function, taken at the sample's estimate."""
    if resample.variance_name == "two-term":
        return _ratio(estimate - original.estimate, replace(resample, estimate=original.estimate).variance())
    return _ratio(estimate - original.estimate, resample.variance_per_density() * original.density)


def _ratio(difference: Array, variance: Array) -> Array:
    with np.errstate(all="ignore"):
        return np.where(difference == 0, 0.0, difference / np.sqrt(variance))


_WALD_TERMS: dict[VarianceName, PivotTerms] = {"empirical": EMPIRICAL, "asymptotic": ASYMPTOTIC}
MethodName = Literal[
    "wald",
    "stabilized",
    "score",
    "normalized",
    "chi2",
    "monotone",
    "percentile",
    "bootstrap-t",
    "bootstrap-score",
]
METHODS: dict[MethodName, DensityMethod] = {
    "wald": DensityMethod(_wald, corrections=_WALD_TERMS),
    "stabilized": DensityMethod(
        partial(_inverted, "stabilized"), keeps_width=True, corrections={"asymptotic": ROOT}
    ),
    "score": DensityMethod(partial(_inverted, "score"), keeps_width=True),
    "normalized": DensityMethod(partial(_inverted, "normalized"), keeps_width=True),
    "chi2": DensityMethod(lambda moments, _, z: chi_square_limit(moments.density, moments.variance(), z)),
    "monotone": DensityMethod(_wald, corrections=_WALD_TERMS, quantile=MonotoneQuantile, only_order=1),
    "percentile": DensityMethod(
        lambda _, quantile, z: np.asarray(quantile(z)),
        bootstrap=lambda original, resample, estimate: estimate,
    ),
    "bootstrap-t": DensityMethod(_wald, bootstrap=_studentized),
    "bootstrap-score": DensityMethod(_bootstrap_score, keeps_width=True, bootstrap=_scored),
}

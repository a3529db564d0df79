"""A pivot's quantile, with Edgeworth corrections in powers of m = nh (Withers and Nadarajah, section 4)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from numeric._generated import kernel_corrections as generated
from numeric.density.moments import KernelMoments
from numeric.inputs import Array
from numeric.pivots.monotone import monotone_quantile

Quantile = Callable[[float], Array | float]  # from z to the pivot's quantile at Phi(z)

_DROPPED = (
    "At some points the Edgeworth correction is larger than the term that it corrects, as too few "
    "observations are near; those limits are uncorrected."
)
_WEIGHTED = "The Edgeworth correction is derived for equal weights; with these it is only approximate."


class PivotTerms(NamedTuple):
    """The generated terms of a pivot's quantile, and that of its absolute value's."""

    signed: Callable[..., tuple[Array, ...]]
    symmetric: Callable[..., Array]


ASYMPTOTIC = PivotTerms(generated.asymptotic_limit_terms, generated.asymptotic_symmetric_term)
EMPIRICAL = PivotTerms(generated.empirical_limit_terms, generated.empirical_symmetric_term)
ROOT = PivotTerms(generated.root_limit_terms, generated.root_symmetric_term)


@dataclass(frozen=True, eq=False)
class CorrectedQuantile:
    """A `Quantile` to this order. `notes` gathers what there is to say of the values that it has given."""

    moments: KernelMoments
    terms: PivotTerms | None
    order: int
    symmetric: bool
    notes: set[str] = field(default_factory=set)

    def __call__(self, z: float) -> Array | float:
        moments = self.moments
        if self.order and moments.overall_size is not None:
            self.notes.add(_WEIGHTED)
        if not self.terms or self.order < (2 if self.symmetric else 1):
            return z
        with np.errstate(all="ignore"):
            return self._corrected(z, self.terms, self._shape(), np.sqrt(moments.size * moments.h))

    def _corrected(self, z: float, terms: PivotTerms, shape: tuple[Array, ...], root_m: Array) -> Array:
        if self.symmetric:
            correction = terms.symmetric(z, *shape) / root_m**2
        else:
            kept = terms.signed(z, *shape)[: self.order]
            correction = np.sum([term / root_m**r for r, term in enumerate(kept, 1)], 0)
        small = np.abs(correction) < max(abs(z), 1)
        if not small.all():
            self.notes.add(_DROPPED)
        return z + np.where(small, correction, 0)

    def _shape(self) -> tuple[Array, ...]:
        """The arguments that the pivot's terms take after z."""
        if self.terms is not EMPIRICAL:
            return self.moments.density, *self.moments.kernel.power_integrals[1:4]
        k2, k3, k4 = self.moments.cumulants(self.order + 2)
        return self.moments.h, k3 / k2**1.5, k4 / k2**2


class MonotoneQuantile(CorrectedQuantile):
    """The correction of order 1, in a form that increases with z and so need never be dropped."""

    def _corrected(self, z: float, terms: PivotTerms, shape: tuple[Array, ...], root_m: Array) -> Array:
        shift, at_one = (terms.signed(at, *shape)[0] / root_m for at in (0.0, 1.0))
        quantile = monotone_quantile(z, shift, at_one - shift)
        return np.where(np.isfinite(quantile), quantile, z)

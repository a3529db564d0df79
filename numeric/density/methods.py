"""The intervals that need no resampling. Each method gives a confidence limit as a function of z."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from numeric._generated import kernel_corrections as generated
from numeric.density.moments import Moments
from numeric.inputs import Array
from numeric.pivots.chi_square import chi_square_limit
from numeric.pivots.families import BINOMIAL, POISSON
from numeric.pivots.monotone import monotone_quantile

_DROPPED = (
    "At some points the Edgeworth correction is larger than the term that it corrects, as too few "
    "observations are near; those limits are uncorrected."
)
_WEIGHTED = "The Edgeworth correction is derived for equal weights; with these it is only approximate."


@dataclass(frozen=True, eq=False)
class Construction:
    """One method applied to one estimate."""

    moments: Moments
    method: str
    variance: str
    order: int = 0
    symmetric: bool = False
    notes: set[str] = field(default_factory=set)

    def limit(self, z: float) -> Array:
        """The limit that lies above the density with probability Phi(z)."""
        if self.order and self.moments.overall_size is not None:
            self.notes.add(_WEIGHTED)
        return METHODS[self.method](self, z)

    def _wald(self, z: float) -> Array:
        return self.moments.density - self._standard_error() * self._quantile(-z)

    def _monotone(self, z: float) -> Array:
        with np.errstate(all="ignore"):
            shift, at_one = (self._terms(at)[0] / self._root_m() for at in (0.0, 1.0))
            quantile = monotone_quantile(-z, shift, at_one - shift)
        return self.moments.density - self._standard_error() * np.where(np.isfinite(quantile), quantile, -z)

    def _chi_square(self, z: float) -> Array:
        return chi_square_limit(self.moments.density, self.moments.variance(self.variance), z)

    def _through_variance_function(self, z: float) -> Array:
        return self.inverted(self.method, -self._quantile(-z))

    def inverted(self, method: str, z: Array | float) -> Array:
        """The limit from a pivot that knows how the variance changes with the density."""
        moments = self.moments
        if self.variance in ("two-term", "anchored"):
            # v + a f - c f**2 is a binomial's variance, with f running from one of its roots to the other.
            a, c = moments.unit_variance, moments.reduction
            v = moments.anchor if self.variance == "anchored" else 0
            span = np.sqrt(a**2 + 4 * c * v) / c
            root = -2 * v / (a + c * span)
            return root + span * BINOMIAL.limit(method, (moments.density - root) / span, z * np.sqrt(c))
        return POISSON.limit(method, moments.density, z * np.sqrt(self.variance_per_density()))

    def variance_per_density(self) -> Array:
        """Any other variance is taken to be proportional to the density, as a count's is."""
        moments = self.moments
        if self.variance == "asymptotic" and "asymptotic" not in moments.own_variances:
            return moments.unit_variance
        variance, counted = moments.variance(self.variance), moments.density > moments.unit_variance
        return np.where(counted, variance / np.where(counted, moments.density, 1), moments.unit_variance)

    def _standard_error(self) -> Array:
        return np.sqrt(self.moments.variance(self.variance))

    def _root_m(self) -> Array:
        return np.sqrt(self.moments.size * self.moments.h)

    def _quantile(self, z: float) -> Array | float:
        """The pivot's estimated quantile, in powers of m = nh (Withers and Nadarajah, section 4)."""
        if self.order < (2 if self.symmetric else 1):
            return z
        with np.errstate(all="ignore"):
            if self.symmetric:
                correction = _SYMMETRIC_TERMS[self._pivot()](z, *self._shape()) / self._root_m() ** 2
            else:
                terms = self._terms(z)[: self.order]
                correction = np.sum([term / self._root_m() ** r for r, term in enumerate(terms, 1)], 0)
        small = np.abs(correction) < max(abs(z), 1)
        if not small.all():
            self.notes.add(_DROPPED)
        return z + np.where(small, correction, 0)

    def _terms(self, z: float) -> tuple[Array, ...]:
        return _LIMIT_TERMS[self._pivot()](z, *self._shape())

    def _pivot(self) -> str:
        return "root" if self.method == "stabilized" else self.variance

    def _shape(self) -> tuple[Array, ...]:
        """The arguments that the pivot's terms take after z."""
        moments = self.moments
        if self.variance == "asymptotic":
            return moments.density, *moments.kernel.power_integrals[1:4]
        k2, k3, k4 = moments.cumulants(self.order + 2)
        return moments.h, k3 / k2**1.5, k4 / k2**2


METHODS: dict[str, Callable[[Construction, float], Array]] = {
    "wald": Construction._wald,
    "stabilized": Construction._through_variance_function,
    "score": Construction._through_variance_function,
    "normalized": Construction._through_variance_function,
    "chi2": Construction._chi_square,
    "monotone": Construction._monotone,
}

# The methods that take Edgeworth corrections, with the variances and the orders for which they are derived.
CORRECTED = {
    "wald": (("empirical", "asymptotic"), (1, 2)),
    "stabilized": (("asymptotic",), (1, 2)),
    "monotone": (("empirical", "asymptotic"), (1,)),
}

_LIMIT_TERMS: dict[str, Callable[..., tuple[Array, ...]]] = {
    "asymptotic": generated.asymptotic_limit_terms,
    "root": generated.root_limit_terms,
    "empirical": generated.empirical_limit_terms,
}
_SYMMETRIC_TERMS: dict[str, Callable[..., Array]] = {
    "asymptotic": generated.asymptotic_symmetric_term,
    "root": generated.root_symmetric_term,
    "empirical": generated.empirical_symmetric_term,
}

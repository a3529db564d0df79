"""The ways from a statistic's influence functions to a confidence limit, as a function of z."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from numeric._generated import statistics as generated
from numeric.inputs import Array
from numeric.levels import Limit
from numeric.pivots.monotone import monotone_quantile
from numeric.statistic.influence import Influence
from numeric.statistic.resampling import percentile_limit, replicates, studentized_limit

# Hall's cubic lengthens a side by up to four times. Past a half, more length buys little coverage.
_LONGEST_STRETCH = 1.5
_NORMAL_KURTOSIS = 3
_TURNED = "The second-order term would reverse the limits, so it is left out; the sample is too small for it."


@dataclass(frozen=True, eq=False)
class Construction:
    """A statistic at the sample, with the options that the methods read."""

    influence: Influence
    domain: tuple[ArrayLike, ArrayLike]
    order: int
    symmetric: bool
    n_resamples: int
    rng: Any
    notes: list[str] = field(default_factory=list)

    def wald(self) -> Limit:
        """Withers' (1983) limits, whose polynomial corrections allow for being estimated."""
        at = self.influence

        def limit(z: float) -> Array:
            quantile: Any = z
            if self.order == 2:
                term = generated.symmetric_term_2 if self.symmetric else generated.limit_term_2
                second = term(z, *at.first_brackets, *at.second_brackets) / at.n  # which is odd in z
                turned = (z + second) * z < 0
                if turned.any() and _TURNED not in self.notes:
                    self.notes.append(_TURNED)
                quantile = z + np.where(turned, 0, second)
            if self.order > 0 and not self.symmetric:
                quantile = quantile - generated.limit_term_1(z, *at.first_brackets) / math.sqrt(at.n)
            return at.estimate + at.standard_error * quantile

        return limit

    def monotone(self) -> Limit:
        """Hall's (1992) cubic transformation of the studentized statistic."""
        at, (shift, bend) = self.influence, self._first_term(*self.influence.first_brackets)
        return lambda z: at.estimate + at.standard_error * monotone_quantile(z, shift, bend)

    def tempered(self) -> Limit:
        """Hall's cubic, with allowances that matter in small samples and vanish in large ones.

        The variance is the jackknife's. The quantile is Student's, with fewer degrees of freedom where the
        influence has heavy tails. The cubic's stretch is bounded. And a limit approaches an end of the range
        as it would if the statistic were the logarithm of its distance from that end.
        """
        at = self.influence
        skewness, trace, curvature = at.first_brackets
        freedom = (at.n - 1) * np.minimum(1, _NORMAL_KURTOSIS / at.kurtosis)
        inflation, (shift, _) = at.jackknife_ratio(), self._first_term(skewness, trace, curvature)

        def limit(z: float) -> Array:
            plain = shift - math.copysign(1, z) * inflation * special.stdtrit(freedom, special.ndtr(-abs(z)))
            room = np.where(plain > 0, self.domain[1], self.domain[0])[()] - at.estimate
            nearness = at.standard_error / room
            added = nearness * math.sqrt(at.n)  # the logarithm adds this times L(x) L(y) to Q(x, y)
            _, bend = self._first_term(skewness, trace + added, curvature + added)
            step = plain * np.fmin(monotone_quantile(plain, 0, bend)[()] / plain, _LONGEST_STRETCH)
            moved = at.estimate + at.standard_error * step * special.exprel(-nearness * step)
            return np.where(room == 0, at.estimate, moved)

        return limit

    def percentile(self) -> Limit:
        """Efron's percentile bootstrap."""
        return percentile_limit(replicates(self.influence, self.n_resamples, self.rng), self.notes)

    def bootstrap_t(self) -> Limit:
        """The bootstrap of the studentized statistic."""
        return studentized_limit(
            self.influence, replicates(self.influence, self.n_resamples, self.rng), self.notes
        )

    def _first_term(self, *brackets: Array) -> tuple[Array, Array]:
        """To order 1, a limit is z + shift + bend*z**2 standard errors above the estimate."""
        shift, bend = generated.limit_coefficients(*brackets)
        return -shift / math.sqrt(self.influence.n), -bend / math.sqrt(self.influence.n)


class Method(NamedTuple):
    build: Callable[[Construction], Limit]
    orders: tuple[int, ...]  # the first is the default
    resamples: bool = False


METHODS = {
    "tempered": Method(Construction.tempered, (1,)),
    "monotone": Method(Construction.monotone, (1,)),
    "wald": Method(Construction.wald, (0, 1, 2)),
    "percentile": Method(Construction.percentile, (0,), resamples=True),
    "bootstrap-t": Method(Construction.bootstrap_t, (0,), resamples=True),
}

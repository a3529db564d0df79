"""The ways from an estimate and its design to a confidence limit, as a function of z."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, NamedTuple

import numpy as np
from scipy import special

from numeric._generated import statistics as generated
from numeric._generated.transformations import inverse_cubic
from numeric.inputs import Array
from numeric.levels import Limit
from numeric.pivots.bootstrap import Seed
from numeric.pivots.monotone import monotone_quantile
from numeric.statistic.definitions import Mask, Range
from numeric.statistic.design import FirstBrackets, SamplingDesign
from numeric.statistic.estimator import FunctionOfMeans
from numeric.statistic.projection import projected_limit
from numeric.statistic.resampling import percentile_limit, replicates, studentized_limit
from numeric.statistic.stationary import StationaryPoints

MethodName = Literal["tempered", "projected", "monotone", "wald", "percentile", "bootstrap-t"]

# Hall's cubic lengthens a side by up to four times. Past a half, more length buys little coverage.
_LONGEST_STRETCH = 1.5
_TURNED = "The second-order term would reverse the limits, so it is left out; the sample is too small for it."


@dataclass(frozen=True, eq=False)
class FittedStatistic:
    """A statistic at the sample, with the options that the methods read and the notes that they add."""

    estimator: FunctionOfMeans
    design: SamplingDesign
    estimate: Array
    domain: Range
    stationary: StationaryPoints | None
    order: int
    symmetric: bool
    n_resamples: int
    rng: Seed
    notes: list[str] = field(default_factory=list)

    @property
    def is_stationary(self) -> Mask:
        """For each sample, whether the first derivative may vanish."""
        return self.stationary.where if self.stationary else np.False_


def wald(fit: FittedStatistic) -> Limit:
    """Withers' (1983) limits, whose polynomial corrections allow for being estimated."""
    design, brackets = fit.design, fit.design.first_brackets._asdict()

    def limit(z: float) -> Array:
        quantile = np.asarray(z)
        if fit.order == 2:
            term = generated.symmetric_term_2 if fit.symmetric else generated.limit_term_2
            second = term(z, **brackets, **design.second_brackets._asdict()) / design.n  # which is odd in z
            turned = (z + second) * z < 0
            if turned.any() and _TURNED not in fit.notes:
                fit.notes.append(_TURNED)
            quantile = z + np.where(turned, 0, second)
        if fit.order > 0 and not fit.symmetric:
            quantile = quantile - generated.limit_term_1(z, **brackets) / math.sqrt(design.n)
        return fit.estimate + design.standard_error * quantile

    return limit


def monotone(fit: FittedStatistic) -> Limit:
    """Hall's (1992) cubic transformation of the studentized statistic."""
    shift, bend = _first_term(fit.design.first_brackets, fit.design.n)
    return lambda z: fit.estimate + fit.design.standard_error * monotone_quantile(z, shift, bend)


def tempered(fit: FittedStatistic) -> Limit:
    """Hall's cubic, with allowances that matter in small samples and vanish in large ones.

    The variance is the jackknife's. The quantile is Student's, with fewer degrees of freedom where the
    influence has heavy tails. The cubic's stretch is bounded. And a limit approaches an end of the range
    as it would if the statistic were the logarithm of its distance from that end.
    """
    design = fit.design
    shift, bend = _first_term(design.first_brackets, design.n)
    student = _student(design.freedom)

    def limit(z: float) -> Array:
        plain = shift + design.jackknife_ratio * student(z)
        room = np.where(plain > 0, fit.domain[1], fit.domain[0])[()] - fit.estimate
        nearness = design.standard_error / room
        step = _stretched(plain, bend + generated.logarithm_bend(nearness))
        moved = fit.estimate + design.standard_error * step * special.exprel(-nearness * step)
        return np.where(room == 0, fit.estimate, moved)

    return limit


def projected(fit: FittedStatistic) -> Limit:
    """Where the first derivative may vanish, the extreme over an ellipsoid of means; elsewhere, tempered.

    The ellipsoid reaches as far as Student's quantile, or as the tempered limit for the statistic's linear
    part. That part's skewness fades within a standard error of the point, where its sign is in doubt.
    """
    design, points, ordinary = fit.design, fit.stationary, tempered(fit)
    if points is None:
        return ordinary
    skewness = np.where(design.varies, design.first_brackets.skewness, 0)
    skewness[points.where] *= np.minimum(np.vecdot(points.places, points.places), 1)
    shift, bend = _first_term(FirstBrackets(skewness, trace=0 * skewness, curvature=0 * skewness), design.n)

    def limit(z: float) -> Array:
        plain = _student(design.freedom)(z) * math.sqrt(design.n / (design.n - 1))
        step = np.fmax(abs(plain), np.sign(z) * _stretched(shift + plain, bend))
        limits = np.array(ordinary(z))
        limits[points.where] = projected_limit(points, z, step[points.where], design.n)
        return limits

    return limit


def percentile(fit: FittedStatistic) -> Limit:
    """Efron's percentile bootstrap."""
    return percentile_limit(replicates(fit.design, fit.n_resamples, fit.rng), fit.notes)


def bootstrap_t(fit: FittedStatistic) -> Limit:
    """The bootstrap of the studentized statistic."""
    drawn = replicates(fit.design, fit.n_resamples, fit.rng)
    return studentized_limit(fit.estimate, fit.design.standard_error, drawn, fit.notes)


def _first_term(brackets: FirstBrackets, n: int) -> tuple[Array, Array]:
    """To order 1, a limit is z + shift + bend*z**2 standard errors above the estimate."""
    shift, bend = generated.limit_coefficients(**brackets._asdict())
    return -shift / math.sqrt(n), -bend / math.sqrt(n)


def _student(freedom: Array) -> Limit:
    """Student's quantile at Phi(z). Both sides take it from the lower tail, which is not rounded to 1."""
    lower = cache(lambda z: special.stdtrit(freedom, special.ndtr(z)))
    return lambda z: -math.copysign(1, z) * lower(-abs(z))


def _stretched(step: Array, bend: Array) -> Array:
    return step * np.fmin(inverse_cubic(step, 0, bend) / step, _LONGEST_STRETCH)


class StatisticMethod(NamedTuple):
    limit: Callable[[FittedStatistic], Limit]
    orders: tuple[int, ...]  # the first is the default
    resamples: bool = False


METHODS: dict[MethodName, StatisticMethod] = {
    "tempered": StatisticMethod(tempered, (1,)),
    "projected": StatisticMethod(projected, (1,)),
    "monotone": StatisticMethod(monotone, (1,)),
    "wald": StatisticMethod(wald, (0, 1, 2)),
    "percentile": StatisticMethod(percentile, (0,), resamples=True),
    "bootstrap-t": StatisticMethod(bootstrap_t, (0,), resamples=True),
}

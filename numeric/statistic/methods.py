"""The ways from an estimate and its design to a confidence limit, as a function of z."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Literal, NamedTuple

import numpy as np
from scipy import special

from numeric._generated import statistics as generated
from numeric._generated.cumulants import k_statistic_3
from numeric._generated.transformations import inverse_cubic
from numeric.inputs import Array
from numeric.levels import Level, Limit
from numeric.pivots.bootstrap import Seed
from numeric.pivots.monotone import monotone_quantile
from numeric.statistic.definitions import Mask, Range
from numeric.statistic.design import FirstBrackets, SamplingDesign
from numeric.statistic.freedom import degrees_of_freedom
from numeric.statistic.jackknife import Jackknife, jackknife_variances, linear_jackknife_ratio
from numeric.statistic.projection import projected_limit
from numeric.statistic.resampling import percentile_limit, replicates, studentized_limit
from numeric.statistic.stationary import StationaryPoints

MethodName = Literal["tempered", "projected", "monotone", "wald", "percentile", "bootstrap-t"]

# Hall's cubic lengthens a side by up to four times. Past a half, more length buys little coverage.
_LONGEST_STRETCH = 1.5
_LONGEST_OVER_WELCH = 1.4  # for skewness and heavy tails together; chosen by simulation
_TURNED = "The second-order term would reverse the limits, so it is left out; the sample is too small for it."


class Options(NamedTuple):
    """As they were resolved. With `may_project`, the method becomes "projected" if a sample needs it."""

    method: MethodName
    may_project: bool
    order: int
    jackknife: Jackknife
    symmetric: bool
    level: Level
    n_resamples: int
    rng: Seed


@dataclass(frozen=True, eq=False)
class FittedStatistic:
    """A statistic at the sample, with the options that the methods read and the notes that they add."""

    design: SamplingDesign
    estimate: Array
    domain: Range
    stationary: StationaryPoints | None
    options: Options
    notes: list[str] = field(default_factory=list)

    @property
    def is_stationary(self) -> Mask:
        """For each sample, whether the first derivative may vanish."""
        return self.stationary.where if self.stationary else np.False_

    @cached_property
    def variances(self) -> Array:
        """Each stratum's part of the jackknife's variance, over the plug-in variance."""
        return jackknife_variances(self.design, self.options.jackknife)

    @cached_property
    def freedom(self) -> tuple[Array, Array]:
        """The standard error's degrees of freedom, with an allowance for heavy tails and without."""
        return degrees_of_freedom(self.design, self.variances)


def wald(fit: FittedStatistic) -> Limit:
    """Withers' (1983) limits, whose polynomial corrections allow for being estimated."""
    design, brackets = fit.design, fit.design.first_brackets._asdict()

    def limit(z: float) -> Array:
        quantile = np.asarray(z)
        if fit.options.order == 2:
            term = generated.symmetric_term_2 if fit.options.symmetric else generated.limit_term_2
            second = term(z, **brackets, **design.second_brackets._asdict()) / design.n  # which is odd in z
            turned = (z + second) * z < 0
            if turned.any() and _TURNED not in fit.notes:
                fit.notes.append(_TURNED)
            quantile = z + np.where(turned, 0, second)
        if fit.options.order > 0 and not fit.options.symmetric:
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
    brackets, quantile = design.first_brackets, _student(fit.freedom[0], np.sqrt(fit.variances.sum(axis=-1)))
    if len(design.units.strata) > 1:
        brackets, quantile = brackets._replace(skewness=np.zeros(())), _with_skewness(fit, quantile)
    shift, bend = _first_term(brackets, design.n)

    def limit(z: float) -> Array:
        plain = shift + quantile(z)
        room = np.where(plain > 0, fit.domain[1], fit.domain[0])[()] - fit.estimate
        nearness = design.standard_error / room
        step = _stretched(plain, bend + generated.logarithm_bend(nearness))
        moved = fit.estimate + design.standard_error * step * special.exprel(-nearness * step)
        return np.where(room == 0, fit.estimate, moved)

    return limit


def _with_skewness(fit: FittedStatistic, student: Limit) -> Limit:
    """The quantile for the statistic's linear part, in several samples, whose skewnesses may cancel.

    What is left of them is then often a chance outlier's. So the third cumulants are unbiased ones, and the
    side that they would shorten takes their sum shrunk by its own variance, as James and Stein would.
    """
    design, counts = fit.design, fit.design.units.counts
    cubes = design.first * design.first_squared / design.n
    skewness = cubes @ np.repeat(k_statistic_3(np.maximum(counts, 3), m2=0, m3=1), counts)
    shrunk = skewness * np.fmax(0, 1 - np.vecdot(cubes, cubes) / skewness**2)
    welch = _student(fit.freedom[1], np.sqrt(fit.variances.sum(axis=-1)))
    shift, bend = _first_term(FirstBrackets(1.0, trace=0.0, curvature=0.0), design.n)

    def quantile(z: float) -> Array:
        own, step = np.where(skewness * z > 0, skewness, shrunk)[()], student(z)
        return own * shift + _stretched(step, own * bend, _LONGEST_OVER_WELCH * welch(z) / step)

    return quantile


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
    student = _student(fit.freedom[0], linear_jackknife_ratio(design))

    def limit(z: float) -> Array:
        plain = student(z)
        step = np.fmax(abs(plain), np.sign(z) * _stretched(shift + plain, bend))
        limits = np.array(ordinary(z))
        limits[points.where] = projected_limit(points, z, step[points.where], min(design.units.counts))
        return limits

    return limit


def percentile(fit: FittedStatistic) -> Limit:
    """Efron's percentile bootstrap."""
    return percentile_limit(replicates(fit.design, fit.options.n_resamples, fit.options.rng), fit.notes)


def bootstrap_t(fit: FittedStatistic) -> Limit:
    """The bootstrap of the studentized statistic."""
    drawn = replicates(fit.design, fit.options.n_resamples, fit.options.rng)
    return studentized_limit(fit.estimate, fit.design.standard_error, drawn, fit.notes)


def _first_term(brackets: FirstBrackets, n: int) -> tuple[Array, Array]:
    """To order 1, a limit is z + shift + bend*z**2 standard errors above the estimate."""
    shift, bend = generated.limit_coefficients(**brackets._asdict())
    return -shift / math.sqrt(n), -bend / math.sqrt(n)


def _student(freedom: Array, scale: Array) -> Limit:
    """Student's quantile at Phi(z), scaled. Both sides use the lower tail, which is not rounded to 1."""
    lower = cache(lambda z: scale * special.stdtrit(freedom, special.ndtr(z)))
    return lambda z: -math.copysign(1, z) * lower(-abs(z))


def _stretched(step: Array, bend: Array, longest: Array | float = _LONGEST_STRETCH) -> Array:
    return step * np.fmin(inverse_cubic(step, 0, bend) / step, longest)


class StatisticMethod(NamedTuple):
    limit: Callable[[FittedStatistic], Limit]
    orders: tuple[int, ...]  # the first is the default
    resamples: bool = False
    jackknifes: bool = False


METHODS: dict[MethodName, StatisticMethod] = {
    "tempered": StatisticMethod(tempered, (1,), jackknifes=True),
    "projected": StatisticMethod(projected, (1,), jackknifes=True),
    "monotone": StatisticMethod(monotone, (1,)),
    "wald": StatisticMethod(wald, (0, 1, 2)),
    "percentile": StatisticMethod(percentile, (0,), resamples=True),
    "bootstrap-t": StatisticMethod(bootstrap_t, (0,), resamples=True),
}

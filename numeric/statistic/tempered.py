"""The default: Hall's cubic with allowances for small samples, and its projection near a stationary point."""

import math
from functools import lru_cache

import numpy as np
from scipy import special

from numeric._generated import statistics as generated
from numeric._generated.cumulants import k_statistic_3
from numeric._generated.transformations import inverse_cubic
from numeric.editions import edition
from numeric.inputs import Array
from numeric.levels import Limit
from numeric.masks import clipped, either
from numeric.statistic.design import FirstBrackets, SamplingDesign
from numeric.statistic.fit import FittedStatistic
from numeric.statistic.freedom import degrees_of_freedom
from numeric.statistic.jackknife import jackknife_variances, linear_jackknife_ratio
from numeric.statistic.projection import projected_limit

# Hall's cubic lengthens a side by up to four times. Past a half, more length buys little coverage.
_LONGEST_STRETCH = 1.5
_LONGEST_OVER_WELCH = 1.4  # for skewness and heavy tails together; chosen by simulation
_NEAREST_END = 2  # in standard errors. The logarithm from a nearer one would send an open side too far
_LEAST_FREEDOM, _ORDINARY_EXCESS = 2, 1.05  # for a root; chosen by simulation, as its `trust` was
_STEEP = 0.4  # in simulations, a squared correlation's points were below this, and a slope's above


class _Quantiles:
    """Student's quantiles at Phi(z), scaled. Both sides use the lower tail, which is not rounded to 1."""

    def __init__(self, freedom: Array, scale: Array) -> None:
        self._freedom, self._scale = freedom, scale
        self._lower: dict[float, Array] = {}

    def __call__(self, z: float) -> Array:
        if abs(z) not in self._lower:
            self._lower[abs(z)] = self._scale * special.stdtrit(self._freedom, special.ndtr(-abs(z)))
        return -math.copysign(1, z) * self._lower[abs(z)]


def tempered(fit: FittedStatistic) -> Limit:
    """Hall's cubic, with allowances that matter in small samples and vanish in large ones.

    The variance is the jackknife's. The quantile is Student's, with fewer degrees of freedom where the
    influence has heavy tails. The cubic's stretch is bounded. And a limit approaches an end of the range
    as it would if the statistic were the logarithm of its distance from that end.

    At the root of equations that are not linear, the standard error moves with the estimate, and those
    allowances are too much. There the variance is the sandwich, and the degrees of freedom are those of its
    own noise. The jackknife counts only at units of high leverage, and to weaken the cubic, which is noisy.
    """
    return _tempered(fit)[0]


def _tempered(fit: FittedStatistic) -> tuple[Limit, Array]:
    """The limit, and its degrees of freedom."""
    design, brackets = fit.design, fit.design.first_brackets
    variances, series = jackknife_variances(design, fit.options.jackknife)
    freedom, welchs_freedom = degrees_of_freedom(design, variances)
    # What the exact jackknife adds can be any multiple. It stays outside the cubic, which would undo it.
    # It also counts toward the longest stretch, as both allow for the same few units.
    excess = either(series > 0, sum(variances) / series, 1) ** 0.5
    scale, error = series**0.5, design.standard_error * excess
    longest = clipped(_LONGEST_STRETCH / excess, 1, _LONGEST_STRETCH)
    quantile: Limit = _Quantiles(freedom, scale)
    if design.estimator.is_implicit:
        # A chi-square over its f degrees of freedom has the variance 2/f.
        freedom = np.fmax(np.fmin(welchs_freedom, 2 * design.n / abs(design.variance_noise)), _LEAST_FREEDOM)
        scale, trust = linear_jackknife_ratio(design), np.fmin(1, 1 / sum(variances) ** 2)
        error = design.standard_error * np.fmax(1, excess / _ORDINARY_EXCESS)
        quantile = _Quantiles(freedom, scale)
    below, above = fit.domain[0] - fit.estimate, fit.domain[1] - fit.estimate
    if len(design.units.strata) > 1:
        # An open side is on the scale of the logarithm too, so that a ratio treats its two samples alike.
        above = either(above < math.inf, above, clipped(below, -math.inf, -_NEAREST_END * error))
        quantile = _with_skewness(design, quantile, _Quantiles(welchs_freedom, scale))
        brackets = FirstBrackets(0 * brackets.skewness, brackets.trace, brackets.curvature)
    shift, bend = first_term(brackets, design.n)
    if design.estimator.is_implicit:
        shift, bend = trust * shift, trust * bend

    def limit(z: float) -> Array:
        plain = shift + quantile(z)
        room = either(plain > 0, above, below)
        nearness = error / room
        step = _stretched(plain, bend + generated.logarithm_bend(nearness), longest)
        moved = fit.estimate + error * step * special.exprel(-nearness * step)
        return either(room == 0, fit.estimate, moved)

    return limit, freedom


def _with_skewness(design: SamplingDesign, student: Limit, welch: Limit) -> Limit:
    """The quantile for the statistic's linear part, in several samples, whose skewnesses may cancel.

    What is left of them is then often a chance outlier's. So the third cumulants are unbiased ones, and the
    side that they would shorten takes their sum shrunk by its own variance, as James and Stein would.
    """
    cubes, skewness = design.first * design.first_squared, np.float64(0)
    for stratum, count in zip(design.units.strata, design.units.counts, strict=True):
        skewness = skewness + _unbiasing(count) * np.add.reduce(cubes[..., stratum], -1) / design.n
    kept = 1 - np.vecdot(cubes, cubes) / (design.n * skewness) ** 2
    shrunk = either(kept > 0, kept * skewness, 0)
    shift, bend = _term_of_skewness(design.n)

    def quantile(z: float) -> Array:
        own, step = either(skewness * z > 0, skewness, shrunk), student(z)
        longest = _LONGEST_OVER_WELCH * welch(z) / step if z else 1  # at the median, there is no step
        return own * shift + _stretched(step, own * bend, longest)

    return quantile


@lru_cache
def _term_of_skewness(n: int) -> tuple[Array, Array]:
    """The first term for each unit of skewness."""
    return first_term(FirstBrackets(*np.array([1.0, 0, 0])), n)


@lru_cache
def _unbiasing(count: int) -> Array:
    """The factor that makes a third central moment unbiased. That of two units is 0 in any case."""
    return k_statistic_3(max(count, 3), m2=0, m3=1)


def projected(fit: FittedStatistic) -> Limit:
    """Where the first derivative may vanish, the extreme over an ellipsoid of means; elsewhere, tempered.

    The ellipsoid reaches as far as Student's quantile, or as the tempered limit for the statistic's linear
    part. That part's skewness fades within a standard error of the point, where its sign is in doubt.
    """
    design, points, (ordinary, freedom) = fit.design, fit.stationary, _tempered(fit)
    if points is None:
        return ordinary
    skewness = np.where(design.varies, design.first_brackets.skewness, 0)
    skewness[points.where] *= np.minimum(np.vecdot(points.places, points.places), 1)
    shift, bend = (skewness * each for each in _term_of_skewness(design.n))
    student = _Quantiles(freedom, linear_jackknife_ratio(design))
    # A sample that is flat only by chance, as a slope's can be near a pole, gets no infinite limit for it.
    is_by_chance = (points.surface.steepness(points.places) > _STEEP) & (edition() > 2)

    def limit(z: float) -> Array:
        plain = student(z)
        step = np.fmax(abs(plain), np.sign(z) * _stretched(shift + plain, bend))
        limits = np.array(ordinary(z))
        extremes = projected_limit(points, z, step[points.where], min(design.units.counts))
        is_open = np.isinf(extremes) & np.isinf(
            np.broadcast_to(fit.domain[int(z > 0)], limits.shape)[points.where]
        )
        limits[points.where] = np.where(is_open & is_by_chance, limits[points.where], extremes)
        return limits

    return limit


def first_term(brackets: FirstBrackets, n: int) -> tuple[Array, Array]:
    """To order 1, a limit is z + shift + bend*z**2 standard errors above the estimate."""
    shift, bend = generated.limit_coefficients(*brackets)
    return -shift / math.sqrt(n), -bend / math.sqrt(n)


def _stretched(step: Array, bend: Array, longest: Array | float = _LONGEST_STRETCH) -> Array:
    stretch = inverse_cubic(step, 0, bend) / step
    return step * either(stretch < longest, stretch, longest)

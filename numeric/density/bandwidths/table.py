"""The bandwidth rules by name."""

from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from numeric.density.bandwidths.adaptive import adaptive
from numeric.density.bandwidths.coverage import least_coverage_error
from numeric.density.bandwidths.cross_validation import cross_validation
from numeric.density.bandwidths.flat_top import flat_top_plug_in
from numeric.density.bandwidths.plug_in import plug_in_bandwidth
from numeric.density.estimators.base import Estimator, VarianceName
from numeric.density.sample import SortedSample
from numeric.density.ties import smallest_bandwidth
from numeric.inputs import Array, choice, counted, finite
from numeric.levels import Level


class BandwidthRule(NamedTuple):
    """A rule, with any method and variance that it was made for: they are the defaults with it."""

    choose: Callable[[SortedSample, Estimator, Array, Level], Array]
    method: str | None = None
    variance: VarianceName | None = None


RuleName = Literal[
    "adaptive",
    "smooth-adaptive",
    "normal-scale",
    "rule-of-thumb",
    "plug-in",
    "cross-validation",
    "flat-top",
    "coverage",
]
RULES: dict[RuleName, BandwidthRule] = {
    "adaptive": BandwidthRule(adaptive, variance="anchored"),
    "smooth-adaptive": BandwidthRule(partial(adaptive, smooth=True), variance="anchored"),
    "normal-scale": BandwidthRule(lambda sample, estimator, *_: estimator.normal_scale_bandwidth(sample)),
    "rule-of-thumb": BandwidthRule(lambda sample, estimator, *_: estimator.rule_of_thumb(sample)),
    "plug-in": BandwidthRule(lambda sample, estimator, *_: plug_in_bandwidth(sample, estimator.kernel)),
    "cross-validation": BandwidthRule(cross_validation),
    "flat-top": BandwidthRule(flat_top_plug_in),
    "coverage": BandwidthRule(least_coverage_error, method="wald", variance="empirical"),
}


def checked_bandwidth(bandwidth: object) -> RuleName | Array:
    """A rule's name, a number, or a number for each point."""
    if isinstance(bandwidth, str) or bandwidth is None:
        return choice(bandwidth, "bandwidth, if not a number,", RULES)
    given = finite(bandwidth, "bandwidth")
    if isinstance(bandwidth, bool) or not (given > 0).all():
        raise ValueError(f"bandwidth must be positive, but is {given.min() if given.ndim else bandwidth}")
    return given


def bandwidths(
    given: RuleName | Array, sample: SortedSample, estimator: Estimator, x: Array, level: Level
) -> Array:
    """A bandwidth for each row, or for each row and point. No rule goes under the data's rounding."""
    if isinstance(given, str):
        chosen = RULES[given].choose(sample, estimator, x, level)
        return np.maximum(chosen.T, smallest_bandwidth(sample, estimator.kernel)).T
    if given.size == 1:
        return np.full(sample.rows, given.item())
    if given.size != x.shape[-1]:
        raise ValueError(
            f"there are {given.size:,} bandwidths for {counted(x.shape[-1], 'point')}; give one, or one each"
        )
    return np.broadcast_to(given.ravel(), (sample.rows, given.size))

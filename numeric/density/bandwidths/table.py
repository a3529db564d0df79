"""The bandwidth rules by name."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from numeric.density.bandwidths.adaptive import adaptive
from numeric.density.bandwidths.coverage import least_coverage_error
from numeric.density.bandwidths.cross_validation import cross_validation
from numeric.density.bandwidths.flat_top import flat_top_plug_in
from numeric.density.bandwidths.plug_in import plug_in
from numeric.density.bandwidths.rule import Rule, normal_scale, rule_of_thumb
from numeric.density.estimators.base import Estimator
from numeric.density.sample import Sample
from numeric.density.ties import smallest_bandwidth
from numeric.inputs import Array, choice, finite
from numeric.levels import Level

RULES: dict[str, Rule] = {
    "adaptive": adaptive,
    "normal-scale": normal_scale,
    "rule-of-thumb": rule_of_thumb,
    "plug-in": plug_in,
    "cross-validation": cross_validation,
    "flat-top": flat_top_plug_in,
}

# Rules that also take the interval's `level`, by keyword.
LEVEL_RULES: dict[str, Callable[..., Array]] = {"coverage": least_coverage_error}


def resolve_rule(bandwidth: Any, level: Level) -> Rule:
    """The rule for a name, a number, or a number for each point."""
    if isinstance(bandwidth, str) or bandwidth is None:
        rules = RULES | {name: partial(rule, level=level) for name, rule in LEVEL_RULES.items()}
        return _above_rounding(rules[choice(bandwidth, "bandwidth, if not a number,", rules)])
    given = finite(bandwidth, "bandwidth")
    if isinstance(bandwidth, bool) or not (given > 0).all():
        raise ValueError(
            f"bandwidth must be positive, but is {bandwidth if given.ndim == 0 else given.min()}"
        )

    def rule(sample: Sample, estimator: Estimator, x: Array) -> Array:
        if given.size == 1:
            return np.full(sample.rows, given.item())
        if given.size != x.shape[-1]:
            raise ValueError(
                f"there are {given.size} bandwidths for {x.shape[-1]} points; give one, or one each"
            )
        return np.broadcast_to(given.ravel(), (sample.rows, given.size))

    return rule


def _above_rounding(rule: Rule) -> Rule:
    def floored(sample: Sample, estimator: Estimator, x: Array) -> Array:
        return np.maximum(rule(sample, estimator, x).T, smallest_bandwidth(sample, estimator.kernel)).T

    return floored

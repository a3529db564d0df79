"""What a bandwidth rule is, and the rules that each estimator brings with it."""

from collections.abc import Callable

from numeric.density.estimators.base import Estimator
from numeric.density.sample import Sample
from numeric.inputs import Array

# Given the points, a rule returns a bandwidth for each row, or for each row and point.
Rule = Callable[[Sample, Estimator, Array], Array]


def normal_scale(sample: Sample, estimator: Estimator, x: Array) -> Array:
    """The bandwidth that would be best if the data were normal."""
    return estimator.normal_scale_bandwidth(sample)


def rule_of_thumb(sample: Sample, estimator: Estimator, x: Array) -> Array:
    """The bandwidth that the estimator's authors propose for it."""
    return estimator.rule_of_thumb(sample)

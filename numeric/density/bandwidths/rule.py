"""What a bandwidth rule is, and the normal scale rule."""

from collections.abc import Callable

from numeric.density.estimators.base import Estimator
from numeric.density.sample import Sample
from numeric.inputs import Array

# Given the points, a rule returns a bandwidth for each row, or for each row and point.
Rule = Callable[[Sample, Estimator, Array], Array]


def normal_scale(sample: Sample, estimator: Estimator, x: Array) -> Array:
    """The bandwidth that would be best if the data were normal."""
    return (
        estimator.normal_scale
        * sample.spread.deviation
        * sample.size ** (-1 / (2 * estimator.kernel.order + 1))
    )

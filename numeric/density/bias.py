"""Ways of dealing with bias. Each takes an estimator and a bandwidth rule, and gives the pair to use."""

from collections.abc import Callable

import numpy as np

from numeric.density.bandwidths.rule import Rule
from numeric.density.estimators.base import Estimator
from numeric.density.flat_top.correction import FlatTopCorrected
from numeric.density.sample import Sample
from numeric.density.ties import smallest_bandwidth
from numeric.inputs import Array

Treatment = Callable[[Estimator, Rule], tuple[Estimator, Rule]]

_UNDERSMOOTHING = 5  # as in Politis, Example 5.1


def _undersmoothed(rule: Rule) -> Rule:
    """A fifth of the rule's bandwidth, though not cut so far that rounded data give a comb."""

    def narrower(sample: Sample, estimator: Estimator, x: Array) -> Array:
        h = rule(sample, estimator, x).T
        return np.clip(smallest_bandwidth(sample, estimator.kernel), h / _UNDERSMOOTHING, h).T

    return narrower


TREATMENTS: dict[str, Treatment] = {
    "ignore": lambda estimator, rule: (estimator, rule),
    "undersmooth": lambda estimator, rule: (estimator, _undersmoothed(rule)),
    "flat-top": lambda estimator, rule: (FlatTopCorrected(estimator), rule),
}

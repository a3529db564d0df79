"""Ways of dealing with bias. Each takes an estimator and a bandwidth rule, and gives the pair to use."""

from collections.abc import Callable

from numeric.density.bandwidths.rule import Rule
from numeric.density.estimators.base import Estimator

Treatment = Callable[[Estimator, Rule], tuple[Estimator, Rule]]

TREATMENTS: dict[str, Treatment] = {
    "ignore": lambda estimator, rule: (estimator, rule),
}

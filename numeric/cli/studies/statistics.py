"""A statistic's value in a population, by quadrature."""

import numpy as np

from numeric.inputs import Array
from numeric.populations.adapters import Nodes, SampledPopulation
from numeric.statistic.definitions import StatisticTable, derivatives_at

_TOLERANCE = 1e-6
_ROUNDING = 1e-14


def population_value(table: StatisticTable, population: SampledPopulation) -> float:
    """The statistic at the population's own means. Two rules disagree where a mean is infinite."""
    with np.errstate(all="ignore"):
        rules = [population.nodes(reach) for reach in (3, 16, 20)]
        centre, near, far = (_derivatives(table, rule) for rule in rules)
        # Two infinite tails can cancel in a mean, as the Cauchy's do, but not in that of the absolute value.
        sizes = [
            np.abs(table["quantities"](*columns)) @ weights / weights.sum() for columns, weights in rules[1:]
        ]
        # The gradient in the standardized means gives a scale where the value itself is zero.
        scale = max(abs(v) for v, at in zip(centre, table["positions"], strict=True) if len(at) <= 1)
        if not (
            abs(far[0] - near[0]) <= _TOLERANCE * scale and np.allclose(sizes[0], sizes[1], rtol=0.01, atol=0)
        ):
            raise ValueError(
                f"{table['statistic']} seems undefined or infinite for this population; "
                "if it is not, give its value with --truth"
            )
    return 0.0 if abs(far[0]) < _ROUNDING * scale else float(far[0])


def _derivatives(table: StatisticTable, nodes: Nodes) -> Array:
    columns, weights = nodes
    weights = weights / weights.sum()
    quantities = np.array(table["quantities"](*columns))
    means = quantities @ weights
    deviations = np.sqrt((quantities - means[:, None]) ** 2 @ weights)
    scores = (quantities - means[:, None]) / deviations[:, None]
    return np.array(
        derivatives_at(table, means, deviations, lambda powers: np.prod(scores.T**powers, axis=1) @ weights)
    )

"""A statistic's value in a population, by quadrature; and a population of paired columns."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtr, roots_hermitenorm, roots_legendre

from numeric.inputs import Array, finite, number
from numeric.statistic.definitions import Table

Nodes = tuple[tuple[Array, ...], Array]  # a column for each variable, and the probabilities

MAX_SUMMED_VALUES = 10**6
_TOLERANCE = 1e-6
_ROUNDING = 1e-14


@dataclass(frozen=True)
class BivariateNormal:
    """Paired columns X and Y."""

    correlation: float = 0.0
    means: Any = (0, 0)
    sds: Any = (1, 1)

    def __post_init__(self) -> None:
        means, sds = finite(self.means, "means"), finite(self.sds, "sds")
        if not (
            abs(number(self.correlation, "correlation")) < 1
            and means.shape == sds.shape == (2,)
            and sds.min() > 0
        ):
            raise ValueError(
                "bivariate-normal needs a correlation between -1 and 1, two means and two positive sds"
            )

    def rvs(self, size: Any, random_state: np.random.Generator) -> tuple[Array, Array]:
        return self.of_independent(random_state.standard_normal(size), random_state.standard_normal(size))

    def of_independent(self, first: Array, second: Array) -> tuple[Array, Array]:
        """The pair that two independent standard normals make."""
        mixed = self.correlation * first + np.sqrt(1 - self.correlation**2) * second
        return self.means[0] + self.sds[0] * first, self.means[1] + self.sds[1] * mixed


def population_value(table: Table, population: Any) -> float:
    """The statistic at the population's own means. Two rules disagree where a mean is infinite."""
    with np.errstate(all="ignore"):
        rules = [_nodes(population, reach) for reach in (3, 16, 20)]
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


def _derivatives(table: Table, nodes: Nodes) -> Array:
    columns, weights = nodes
    weights = weights / weights.sum()
    quantities = np.array(table["quantities"](*columns))
    means = quantities @ weights
    deviations = np.sqrt((quantities - means[:, None]) ** 2 @ weights)
    scores = (quantities - means[:, None]) / deviations[:, None]
    kinds = {
        "mean": lambda powers: means[powers.index(1)],
        "deviation": lambda powers: deviations[powers.index(1)],
        "moment": lambda powers: np.prod(scores.T**powers, axis=1) @ weights,
    }
    return np.array(
        table["derivatives"](*(kinds[kind](powers) for kind, powers in table["moments"].values()))
    )


def _nodes(population: Any, reach: int) -> Nodes:
    """A rule that goes as far into each tail as `reach` standard deviations do into a normal one."""
    if isinstance(population, BivariateNormal):
        z, weights = roots_hermitenorm(2 * reach)
        first, second = np.meshgrid(z, z)
        return population.of_independent(first.ravel(), second.ravel()), np.outer(weights, weights).ravel()
    if hasattr(population, "pmf"):
        centre, spread = population.median(), 5 * reach * max(population.std(), 1)
        if not spread < MAX_SUMMED_VALUES:
            raise ValueError(
                "this population has too many values to sum; give the statistic's value with --truth"
            )
        values = np.arange(centre - int(spread), centre + int(spread))
        weights = population.pmf(values)
    else:
        tail = ndtr(np.linspace(-reach, 0, 500))
        edges = np.union1d(population.ppf(tail), population.isf(tail))
        edges = edges[np.isfinite(edges)]
        places, shares = roots_legendre(8)
        half = np.diff(edges)[:, None] / 2
        values = edges[:-1, None] + half * (1 + places)
        weights = half * shares * population.pdf(values)
    kept = (weights > 0) & (weights < np.inf)
    return (values[kept],), weights[kept]

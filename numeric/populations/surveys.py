"""Sampling in clusters, and with unequal probabilities. Neither changes the population's true values.

Both act on standard normal scores, which the population's quantile function then makes into observations.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array, finite, number
from numeric.limits import MAX_ROWS, check_limit
from numeric.populations.adapters import SampledPopulation, Univariate, adapt, checked_population


class Drawn(NamedTuple):
    """A column for each variable, and each row's cluster and weight. Rows lie along the last axis."""

    columns: Any
    clusters: NDArray[np.intp] | None = None
    weights: Array | None = None


class Survey(ABC):
    """A way to draw from a `population`, other than by independent rows of equal weight."""

    population: Any

    @property
    def _target(self) -> SampledPopulation:
        """The population that estimates are of."""
        return self.population._target if isinstance(self.population, Survey) else adapt(self.population)

    @abstractmethod
    def _scores(self, batch: tuple[int, ...], n: int, rng: np.random.Generator) -> Drawn:
        """The sample, with a column of normal scores for each variable."""

    @abstractmethod
    def _own_values(self) -> dict[str, Array]:
        """The parameters."""

    def _check_population(self) -> None:
        if self._target.draws_arrays:
            checked_population(self._target)
        if not self._target.dimension:
            raise TypeError(
                f"{type(self).__name__} needs a distribution with quantiles, such as scipy.stats.expon(), or "
                f"a BivariateNormal; found {type(self.population).__name__}"
            )


@dataclass(frozen=True)
class Clustered(Survey):
    r"""A population that a coverage study draws from in clusters, which its n then counts.

    Parameters
    ----------
    population : distribution
        The distribution of each row: one of scipy's, a `NormalMixture` or a `BivariateNormal`.
    sizes : int, list of int or distribution
        The rows in a cluster: a number; a list, which is repeated as far as needed; or a distribution, whose
        values are rounded up, to 1 at least. With a distribution, samples are taken one at a time.
    correlation : float, optional
        Between the normal scores of two rows of a cluster, from 0 to 1. For a normal population, that of
        the rows.

    See Also
    --------
    Weighted : Unequal probabilities, with or without clusters.

    Notes
    -----
    With the population's cdf :math:`F`, the correlation :math:`\rho` and independent standard normal
    :math:`U_i` and :math:`V_{ij}`, row :math:`j` of cluster :math:`i` is

    .. math:: X_{ij} = F^{-1}\bigl(\Phi(\sqrt{\rho}\, U_i + \sqrt{1 - \rho}\, V_{ij})\bigr).

    So each row has the distribution :math:`F`, and the true values are the population's.

    Examples
    --------
    >>> from scipy import stats
    >>> from numeric import coverage
    >>> schools = Clustered(stats.norm(), sizes=[5, 20], correlation=0.3)
    >>> print(coverage("mean", schools, n=40, replications=500, rng=0).coverage > 0.9)
    True
    """

    population: Any
    sizes: Any
    correlation: float = 0.0

    def __post_init__(self) -> None:
        if isinstance(self.population, Survey):
            raise TypeError("for clusters with weights, write Weighted(Clustered(population, ...), ...)")
        self._check_population()
        if not 0 <= number(self.correlation, "correlation") <= 1:
            raise ValueError(f"the correlation within a cluster must be from 0 to 1, not {self.correlation}")
        if adapt(self.sizes).draws_arrays:
            checked_population(self.sizes, "the distribution of sizes")
        if self._size_distribution is None:
            sizes = np.ravel(finite(self.sizes, "sizes"))
            if not sizes.size or (sizes < 1).any() or (sizes % 1).any():
                raise ValueError("the sizes of clusters must be whole numbers from 1 up, or a distribution")
            object.__setattr__(self, "sizes", tuple(map(int, sizes)))

    @property
    def _size_distribution(self) -> Univariate | None:
        return sizes if isinstance(sizes := adapt(self.sizes), Univariate) else None

    def _typical_size(self) -> float:
        sizes = self._size_distribution
        return max(float(sizes.ppf(0.5)), 1) if sizes else sum(self.sizes) / len(self.sizes)

    def _scores(self, batch: tuple[int, ...], n: int, rng: np.random.Generator) -> Drawn:
        random = self._size_distribution
        sizes = (
            np.ceil(random.sampler()(n, rng)).clip(1) if random else np.resize(np.array(self.sizes, float), n)
        )
        check_limit(int(sizes.sum()), MAX_ROWS, "rows in a sample's clusters")
        clusters, shape = np.arange(n).repeat(sizes.astype(int)), (self._target.dimension, *batch)
        shared, own = rng.standard_normal((*shape, n)), rng.standard_normal((*shape, len(clusters)))
        scores = np.sqrt(self.correlation) * shared[..., clusters] + np.sqrt(1 - self.correlation) * own
        return Drawn(scores, np.broadcast_to(clusters, scores.shape[1:]))

    def _own_values(self) -> dict[str, Array]:
        random = self._size_distribution
        sizes = random.own_values() if random else {"list": np.array(self.sizes)}
        return {f"sizes' {name}": values for name, values in sizes.items()} | {
            "correlation in clusters": np.array(self.correlation)
        }


@dataclass(frozen=True)
class Weighted(Survey):
    r"""A population that a coverage study draws from with unequal probabilities, whose inverses are weights.

    Parameters
    ----------
    population : distribution or Clustered
        As in `Clustered`, or a `Clustered` itself.
    spread : float, optional
        The standard deviation of the weights' logarithms, which are normal.
    correlation : float, optional
        Between those logarithms and the normal scores of the first variable. Where it is positive, large
        values are drawn too seldom, and an estimate that ignores the weights is too low.

    See Also
    --------
    Clustered : Rows that are dependent.

    Notes
    -----
    With the population's cdf :math:`F`, the spread :math:`s`, the correlation :math:`\rho` and independent
    standard normal :math:`Z` and :math:`V`, a row and its weight are

    .. math:: X = F^{-1}\bigl(\Phi(Z - s \rho)\bigr), \qquad
              w = \exp\bigl(s (\rho Z + \sqrt{1 - \rho^2}\, V)\bigr).

    So the weighted rows have the distribution :math:`F`, and the true values are the population's.

    Examples
    --------
    >>> from scipy import stats
    >>> from numeric import coverage
    >>> survey = Weighted(stats.expon(), spread=0.5, correlation=0.8)
    >>> print(coverage("mean", survey, n=200, replications=500, rng=0).coverage > 0.9)
    True
    """

    population: Any
    spread: float = 0.5
    correlation: float = 0.0

    def __post_init__(self) -> None:
        if isinstance(self.population, Weighted):
            raise TypeError("the population is already Weighted")
        self._check_population()
        spread, correlation = number(self.spread, "spread"), number(self.correlation, "correlation")
        if not (0 <= spread < np.inf and abs(correlation) <= 1):
            raise ValueError(
                "weights need a spread of 0 or more, and a correlation from -1 to 1; "
                f"found {spread:g} and {correlation:g}"
            )

    def _scores(self, batch: tuple[int, ...], n: int, rng: np.random.Generator) -> Drawn:
        if isinstance(self.population, Survey):
            scores, clusters, _ = self.population._scores(batch, n, rng)
        else:
            scores, clusters = rng.standard_normal((self._target.dimension, *batch, n)), None
        noise = np.sqrt(1 - self.correlation**2) * rng.standard_normal(scores.shape[1:])
        weights = np.exp(self.spread * (self.correlation * scores[0] + noise))
        scores[0] -= self.spread * self.correlation  # the weights move a normal's mean back by just so much
        return Drawn(scores, clusters, weights)

    def _own_values(self) -> dict[str, Array]:
        inner = self.population._own_values() if isinstance(self.population, Survey) else {}
        return inner | {"weights": np.array([self.spread, self.correlation])}

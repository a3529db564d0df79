"""One interface for every way of giving a population."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from numeric.inputs import Array
from numeric.limits import MAX_SUMMED_VALUES
from numeric.populations.samplers import bind_sampler
from numeric.quadrature import gauss_legendre

Nodes = tuple[tuple[Array, ...], Array]  # a column for each variable, and the probabilities

TAILS = ndtr(-np.array([0.7, 2, 3, 4, 5, 6]))  # not round numbers, at which a discrete cdf might jump


@dataclass(frozen=True)
class SampledPopulation:
    """Anything that gives samples. `given` is the user's own object.

    >>> population = adapt(lambda n, rng: rng.integers(1, size=n))
    >>> population.draws_arrays, population.sampler()(3, np.random.default_rng(0))
    (False, array([0, 0, 0]))
    """

    given: Any

    @property
    def draws_arrays(self) -> bool:
        """Whether `sampler` takes a shape, and so draws many samples at once. If not, it takes n."""
        return hasattr(self.given, "rvs") or (hasattr(self.given, "sample") and hasattr(self.given, "icdf"))

    def sampler(self) -> Callable[[Any, np.random.Generator], Any]:
        """A function of the size and a generator."""
        if not self.draws_arrays:
            return bind_sampler(self.given)
        if shapes := getattr(self.given, "shapes", None):
            name = self.given.name
            raise TypeError(f"the population must be frozen with its parameters, as {name}({shapes})")
        if hasattr(self.given, "rvs"):
            return lambda shape, rng: self.given.rvs(size=shape, random_state=rng)
        return lambda shape, rng: self.given.sample(shape, rng=rng)

    @property
    def family(self) -> str | None:
        """The name, if this is a frozen member of a family in scipy.stats."""
        if not hasattr(self.given, "dist"):
            return None
        from scipy import stats

        name = str(getattr(self.given.dist, "name", None))
        return name if type(vars(stats).get(name)) is type(self.given.dist) else None

    def own_values(self) -> dict[str, Array]:
        """Numbers that tell this population from one whose samples only rarely differ."""
        innovations = getattr(self.given, "innovations", None)  # those of a series
        return {} if innovations is None else adapt(innovations).own_values()

    def nodes(self, reach: int) -> Nodes:
        """A rule for expectations, which leaves out no more of a tail than a normal has past `reach` sds."""
        return self.given.nodes(reach)


class Univariate(SampledPopulation):
    """The distribution of one number, under the names of scipy's frozen distributions.

    >>> from scipy import stats
    >>> [f"{adapt(normal).sf(10):.4g}" for normal in (stats.norm(), stats.Normal())]
    ['7.62e-24', '7.62e-24']
    """

    def pdf(self, x: ArrayLike) -> Array:
        return self.given.pdf(x)

    def cdf(self, x: ArrayLike) -> Array:
        return self.given.cdf(x)

    def sf(self, x: ArrayLike) -> Array:
        return self._method("sf", "ccdf")(x) if self._has("sf", "ccdf") else 1 - self.cdf(x)

    def ppf(self, q: ArrayLike) -> Array:
        return self._method("ppf", "icdf")(q)

    def isf(self, q: ArrayLike) -> Array:
        return self._method("isf", "iccdf")(q)

    def support(self) -> Array:
        return np.array(self.given.support(), dtype=float)

    def mean(self) -> float:
        return float(self.given.mean())

    def var(self) -> float:
        return float(self._method("var", "variance")())

    @property
    def has_density(self) -> bool:
        """scipy's newer classes all have both a pdf and a pmf."""
        return self._has("pdf") and not (self._has("pmf") and np.any(self.given.pmf(self.ppf(0.5)) > 0))

    @property
    def is_single_and_valid(self) -> bool:
        """scipy accepts any parameters, and answers with NaN for those out of range."""
        with np.errstate(invalid="ignore"):
            low, _ = self.support()
        return np.ndim(low) == 0 and not np.isnan(low)

    def own_values(self) -> dict[str, Array]:
        """A named family's parameters, since scipy can take minutes over its quantiles and moments."""
        if self.family:
            names = [*(self.given.dist.shapes or "").replace(",", " ").split(), "loc", "scale"]
            named = {"loc": 0, "scale": 1} | dict(zip(names, self.given.args, strict=False)) | self.given.kwds
            return {name: np.ravel(value).astype(float) for name, value in named.items()}
        support = self.support()
        values = {"support": support, "moments": np.array([self.mean(), np.sqrt(self.var())])}
        if self.has_density or np.isfinite(support).all():  # else the search may sum over billions of values
            values["quantiles"] = np.append(self.ppf(TAILS), self.ppf(1 - TAILS))
        return values

    def nodes(self, reach: int) -> Nodes:
        if self.has_density:
            tail = ndtr(np.linspace(-reach, 0, 500))
            edges = np.union1d(self.ppf(tail), self.isf(tail))
            values, weights = gauss_legendre(edges[np.isfinite(edges)], 8)
            weights = weights * self.pdf(values)
        else:
            centre, spread = float(self.ppf(0.5)), 5 * reach * max(np.sqrt(self.var()), 1)
            if not spread < MAX_SUMMED_VALUES:
                raise ValueError(
                    "this population has too many values to sum; give the true value with --truth"
                )
            values = np.arange(centre - int(spread), centre + int(spread))
            weights = self.given.pmf(values)
        kept = (weights > 0) & (weights < np.inf)
        return (values[kept],), weights[kept]

    def _has(self, *names: str) -> bool:
        return any(hasattr(self.given, name) for name in names)

    def _method(self, frozen: str, newer: str) -> Callable[..., Array]:
        return getattr(self.given, frozen if self._has(frozen) else newer)


def adapt(population: object) -> SampledPopulation:
    """The interface to a population: `Univariate` where it has a cdf, and its parameters are given.

    >>> from scipy import stats
    >>> [type(adapt(given)).__name__ for given in (stats.expon(), stats.multivariate_normal([0, 0]))]
    ['Univariate', 'SampledPopulation']
    """
    if isinstance(population, SampledPopulation):
        return population
    has_cdf = hasattr(population, "cdf") and hasattr(population, "support")
    is_univariate = has_cdf and not getattr(population, "shapes", None)
    return Univariate(population) if is_univariate else SampledPopulation(population)

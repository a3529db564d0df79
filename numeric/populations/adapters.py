"""One interface for every way of giving a population."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from numeric.inputs import Array
from numeric.limits import MAX_SUMMED_VALUES
from numeric.populations.samplers import bind_sampler
from numeric.quadrature import breaks, gauss_legendre

Nodes = tuple[tuple[Array, ...], Array]  # a column for each variable, and the probabilities
Size = int | tuple[int, ...]  # of every sample, or of each independent one
Integrands = Callable[..., Sequence[Array]]

TAILS = ndtr(-np.array([0.7, 2, 3, 4, 5, 6]))  # not round numbers, at which a discrete cdf might jump
LOST_PROBABILITY = 1e-6  # that a rule for expectations may be off by
GIVE_THE_TRUTH = "give the true value with --truth, or in Python as truth="
_NODES, _HALVINGS, _HALVED_AT_ONCE, _PANEL_ERROR = 8, 60, 100, 1e-11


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

    @property
    def functions(self) -> list[Any]:
        """The user's own, that draw the samples."""
        return [] if self.draws_arrays else [self.given]

    @property
    def targets(self) -> list["SampledPopulation"]:
        """The population behind each independent sample."""
        return [self]

    @property
    def dimension(self) -> int:
        """The number of variables, if there are `nodes` and `of_scores`; or else 0."""
        return getattr(self.given, "_dimension", 0)

    def rows(self, n: Size) -> list[int]:
        """In each independent sample, typically."""
        return np.ravel(n).tolist()

    def arguments(self, sample: Any) -> tuple[Any, dict[str, Any]]:
        """What was drawn, as a procedure's data and the keywords that describe them."""
        return sample, {}

    def block(self, count: int, n: Any, rng: np.random.Generator) -> Any:
        """Many samples as the rows of an array, or of a tuple of arrays."""
        drawn = self.sampler()((count, n), rng)
        if isinstance(drawn, tuple):
            return tuple(_unsqueeze(np.asarray(column), (count, n)) for column in drawn)
        return _unsqueeze(np.asarray(drawn), (count, n))

    def of_scores(self, scores: Array) -> tuple[Array, ...]:
        """The columns, from as many of independent standard normal scores."""
        return self.given._of_independent(*scores)

    def sampler(self) -> Callable[[Any, np.random.Generator], Any]:
        """A function of the size and a generator."""
        if not self.draws_arrays:
            return bind_sampler(self.given)
        if shapes := getattr(self.given, "shapes", None):
            name = self.given.name
            raise TypeError(f"the distribution must be frozen with its parameters, as {name}({shapes})")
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

    def nodes(self, reach: int, rough: Integrands | None = None) -> Nodes:
        """A rule for expectations, which leaves out no more of a tail than a normal has past `reach` sds.

        In one variable, it allows for the steps and corners of the `rough` functions.
        """
        return self.given._nodes(reach)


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

    @property
    def dimension(self) -> int:
        return int(self._has("ppf", "icdf"))

    def of_scores(self, scores: Array) -> tuple[Array, ...]:
        return (self.ppf(ndtr(scores[0])),)

    def masses(self, edges: Array) -> Array:
        """The probability between each of some rising edges and the next, accurate in both tails."""
        below, above = self.cdf(edges), self.sf(edges)
        return np.where(below[:-1] < 0.5, np.diff(below), -np.diff(above)).clip(0)

    def nodes(self, reach: int, rough: Integrands | None = None) -> Nodes:
        values, weights = self._continuous_rule(reach, rough) if self.has_density else self._atoms(reach)
        kept = (weights > 0) & (weights < np.inf)
        return (values[kept],), weights[kept]

    def _continuous_rule(self, reach: int, rough: Integrands | None) -> tuple[Array, Array]:
        tail = ndtr(np.linspace(-reach, 0, 500))
        edges = np.union1d(self.ppf(tail), self.isf(tail))
        edges = edges[np.isfinite(edges)]
        edges = np.union1d(edges, breaks(rough, edges)) if rough else edges
        values, weights = self._panels(edges)
        if abs(weights.sum() - (1 - 2 * tail[0])) > LOST_PROBABILITY:
            values, weights = self._refined_panels(edges)
        return values.ravel(), weights.ravel()

    def _panels(self, edges: Array) -> tuple[Array, Array]:
        """Nodes and their probabilities, with a row for each panel."""
        values, weights = gauss_legendre(edges, _NODES)
        weights = np.nan_to_num(weights * self.pdf(values), posinf=0)
        return values.reshape(-1, _NODES), weights.reshape(-1, _NODES)

    def _refined_panels(self, edges: Array) -> tuple[Array, Array]:
        """For a density with a gap, a step or a pole: halve the panels whose probability is wrong."""
        for _ in range(_HALVINGS):
            errors = abs(self._panels(edges)[1].sum(axis=1) - self.masses(edges))
            worst = np.argsort(errors)[-_HALVED_AT_ONCE:]
            worst = worst[errors[worst] > _PANEL_ERROR]
            if len(finer := np.union1d(edges, (edges[worst] + edges[worst + 1]) / 2)) == len(edges):
                break
            edges = finer
        # Beside a pole, even a panel one float wide may hold some probability, so each is given its own.
        (values, weights), masses = self._panels(edges), self.masses(edges)
        is_wrong = abs(weights.sum(axis=1) - masses) > _PANEL_ERROR
        weights[is_wrong] = masses[is_wrong, None] / _NODES
        return values.clip(*np.nextafter(edges[[0, -1]], edges[[-1, 0]])), weights

    def _atoms(self, reach: int) -> tuple[Array, Array]:
        listed = getattr(self.given, "dist", self.given)
        if hasattr(listed, "xk"):  # as from rv_discrete(values=...), perhaps with a loc
            return listed.xk + (self.support()[0] - listed.xk[0]), listed.pk
        centre, spread = float(self.ppf(0.5)), 5 * reach * max(np.sqrt(self.var()), 1)
        if centre % 1:
            raise ValueError(
                "scipy draws only whole numbers from this distribution, but its loc is not one; give a whole "
                "loc, or list the values with rv_discrete(values=...)"
            )
        if not spread < MAX_SUMMED_VALUES:
            raise ValueError(f"this population has too many values to sum; {GIVE_THE_TRUTH}")
        values = np.arange(centre - int(spread), centre + int(spread))
        return values, self.given.pmf(values)

    def _has(self, *names: str) -> bool:
        return any(hasattr(self.given, name) for name in names)

    def _method(self, frozen: str, newer: str) -> Callable[..., Array]:
        return getattr(self.given, frozen if self._has(frozen) else newer)


def _unsqueeze(drawn: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
    """Put back the axes of length one that scipy's multivariate distributions drop."""
    if drawn.size == 0 or drawn.size % (shape[0] * shape[1]):
        raise ValueError(f"the population was asked for samples of shape {shape} and gave {drawn.shape}")
    return drawn.reshape(shape if drawn.size == shape[0] * shape[1] else (*shape, -1))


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


def checked_population(given: object, name: str = "the population") -> SampledPopulation:
    """As `adapt`, but refuse what cannot be drawn from.

    >>> from scipy import stats
    >>> checked_population(stats.poisson(-1))
    Traceback (most recent call last):
    ValueError: the parameters of the population are outside their range; see its page in scipy.stats
    """
    population = adapt(given)
    population.sampler()
    with np.errstate(invalid="ignore"):
        if isinstance(population, Univariate) and np.isnan(population.support()).any():
            raise ValueError(f"the parameters of {name} are outside their range; see its page in scipy.stats")
    return population

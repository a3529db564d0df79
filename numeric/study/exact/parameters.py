"""Intervals for a Poisson mean, a proportion or a gamma scale: the sample's sum has a known distribution."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from numeric.inputs import Array
from numeric.levels import Level
from numeric.limits import MAX_COUNTS
from numeric.parametric.interval import parameter_interval
from numeric.parametric.models import FamilyName
from numeric.populations.adapters import SampledPopulation
from numeric.study.exact.distributions import DiscreteEstimate, EstimateDistribution, KnownCdf
from numeric.study.exact.prediction import predicted_mean
from numeric.study.exact.problem import ExactProblem, own_limits

FAMILIES: dict[str, FamilyName] = {
    "poisson": "poisson",
    "bernoulli": "binomial",
    "gamma": "gamma",
    "expon": "gamma",
}
_LATTICE = "The estimate is a lattice variable: the Edgeworth prediction leaves out the coverage's saw-tooth."


@dataclass(frozen=True)
class FamilyMember:
    """A family of `parameter_interval`, at one value of its parameter.

    >>> from scipy import stats
    >>> FamilyMember.of(SampledPopulation(stats.expon(scale=2)))
    FamilyMember(family='gamma', theta=2.0, shape=1.0)
    """

    family: FamilyName
    theta: float
    shape: float | None

    @classmethod
    def of(cls, population: SampledPopulation) -> "FamilyMember":
        """Recognize a frozen scipy distribution."""
        name = population.family
        if name not in FAMILIES:
            raise ValueError(
                f"a parameter's population must be one of scipy's {', '.join(FAMILIES)}, with its parameters "
                f"given; found {name or type(population.given).__name__}. For a density, give x and bandwidth"
            )
        mean, variance = population.given.stats("mv")
        if np.ndim(mean) or not variance > 0 or population.given.support()[0] != 0:
            raise ValueError(f"give {name} single parameters, inside their range, and no shift (loc)")
        if FAMILIES[name] == "gamma":
            return cls("gamma", float(variance / mean), float(f"{mean * mean / variance:.14g}"))
        return cls(FAMILIES[name], float(mean), None)

    def total(self, n: int) -> Any:
        """The distribution of the sum of n observations, over the shape."""
        from scipy import stats

        if self.shape is not None:
            return stats.gamma(n * self.shape, scale=self.theta / self.shape)
        return stats.poisson(n * self.theta) if self.family == "poisson" else stats.binom(n, self.theta)


def parameter_problem(
    population: SampledPopulation,
    *,
    n: int,
    truth: float | None,
    interval: Callable[..., Any] | None,
    level: Level,
    options: dict[str, Any],
) -> ExactProblem:
    """The problem for `parameter_interval` with these options, or for the user's own `interval`."""
    member = FamilyMember.of(population)
    named: dict[str, Any] = {"family": member.family, "shape": member.shape} | options
    named |= {"confidence_level": level.confidence_level, "alternative": level.alternative}
    if (named["family"], named["shape"]) != (member.family, member.shape):
        raise ValueError("the family and the shape are those of the population; leave them out")
    split = named.pop("split", False)
    first = parameter_interval(np.broadcast_to(1.0, n), split=split, **named).split if split else None
    sizes = (n,) if first is None else (first, n - first)

    def built_in(estimate: Array) -> Any:
        return parameter_interval(estimate=estimate, size=n, **named)

    limits, support = own_limits(interval or built_in), population.given.support()
    return ExactProblem(
        lambda estimate: limits(estimate.clip(*support)),
        member.theta if truth is None else truth,
        _exact(member, sizes),
        _predicted(member, sizes),
        notes=() if member.shape else (_LATTICE,),
    )


def _exact(member: FamilyMember, sizes: tuple[int, ...]) -> EstimateDistribution:
    """The distribution of the average of the parts' means."""
    if member.shape is not None:
        if len(sizes) > 1:
            raise ValueError("a split is for counts; a gamma estimate has no lattice to smooth")
        return KnownCdf.of(member.total(sizes[0]), divisor=sizes[0])
    estimates, masses = np.zeros(1), np.ones(1)
    for size in sizes:
        part = DiscreteEstimate.of_count(member.total(size), 1)
        if masses.size * part.masses.size > MAX_COUNTS:
            raise ValueError(f"the split estimate has more than {MAX_COUNTS:,} values; use a smaller n")
        estimates = np.add.outer(estimates, part.means[0] / size / len(sizes)).ravel()
        masses = np.outer(masses, part.masses).ravel()
    return DiscreteEstimate((estimates,), masses)


def _predicted(member: FamilyMember, sizes: tuple[int, ...]) -> EstimateDistribution:
    variance, skewness, kurtosis = member.total(1).stats("vsk")
    # A weighted sum's r-th cumulant is one term's, times the sum of the r-th powers of the weights.
    second, third, fourth = (sum(size / (size * len(sizes)) ** r for size in sizes) for r in (2, 3, 4))
    shape = skewness * third / second**1.5, kurtosis * fourth / second**2
    return predicted_mean(1, member.theta, variance * second, *shape)

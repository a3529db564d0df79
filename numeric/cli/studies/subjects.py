"""The things that an interval can be for. Each knows its constructor, its points and its truth."""

from abc import ABC, abstractmethod
from functools import partial
from typing import Any

import numpy as np

from numeric.cli.families import FamilyFlags, check_parameter
from numeric.cli.options import chosen_statistic
from numeric.density.interval import density_interval
from numeric.inputs import Array
from numeric.likelihood.interval import likelihood_interval
from numeric.parametric.interval import parameter_interval
from numeric.populations.adapters import SampledPopulation, Size, Univariate
from numeric.populations.arma import ARMA
from numeric.populations.designs import Design
from numeric.spectral.interval import spectral_interval
from numeric.statistic.interval import statistic_interval
from numeric.study.exact.parameters import FamilyMember
from numeric.study.procedures import IntervalFunction
from numeric.study.simulation import Truth
from numeric.study.truths import own_truth

IntervalOptions = dict[str, Any]

CENTRAL = (0.005, 0.995)  # the quantiles between which a density's grid lies


class StudySubject(ABC):
    """One kind of study on one population, which it refuses if that is of the wrong kind.

    `flags` are the options of the interval that the command may set.
    """

    default_population: str
    flags: tuple[str, ...]
    has_points = has_exact_coverage = False

    def __init__(self, population: SampledPopulation) -> None:
        self.population = population

    def grid(self, points: int) -> Array | None:
        """Evenly spaced points, where the interval has any."""
        return None

    @abstractmethod
    def procedure(self, x: Array | None, options: IntervalOptions) -> IntervalFunction:
        """The interval as a function of the sample."""

    @abstractmethod
    def truth(self, options: IntervalOptions, n: Size) -> Truth:
        """What the interval is for."""


class DensitySubject(StudySubject):
    default_population = "norm"
    flags = (
        *("estimator", "kernel", "kernel_order", "bandwidth", "method", "variance", "order", "symmetric"),
        *("bias", "scale", "bounds", "simultaneous", "n_resamples"),
    )
    has_points = has_exact_coverage = True

    def __init__(self, population: SampledPopulation) -> None:
        if not (isinstance(population, Univariate) and population.has_density):
            raise ValueError("a density study needs a continuous population, as norm, 'chi2(5)' or claw")
        self.population: Univariate = population

    def grid(self, points: int) -> Array:
        first, last = self.population.ppf(CENTRAL)
        decimals = 2 - int(np.floor(np.log10((last - first) / points)))  # enough to keep the spacing even
        return np.linspace(first, last, points).round(decimals) + 0.0

    def procedure(self, x: Array | None, options: IntervalOptions) -> IntervalFunction:
        return partial(density_interval, x=x, **options)

    def truth(self, options: IntervalOptions, n: Size) -> Truth:
        return self.population.pdf


class SpectrumSubject(StudySubject):
    default_population = "arma(ar=0.7)"
    flags = ("window", "max_lag", "method", "variance", "bias", "simultaneous")
    has_points = True

    def __init__(self, population: SampledPopulation) -> None:
        if not isinstance(population.given, ARMA):
            raise ValueError("a spectrum study needs a series, as 'arma(ar=0.7)'; white noise is arma")
        self.population = population

    def grid(self, points: int) -> Array:
        return np.linspace(0, 0.5, points)

    def procedure(self, x: Array | None, options: IntervalOptions) -> IntervalFunction:
        return partial(spectral_interval, frequencies=x, **options)

    def truth(self, options: IntervalOptions, n: Size) -> Truth:
        return self.population.given.spectrum


class ParameterSubject(StudySubject):
    default_population = "poisson(1)"
    flags = ("method", "split")
    has_exact_coverage = True

    def __init__(self, population: SampledPopulation) -> None:
        if isinstance(population, Design):
            raise ValueError("a parameter study needs one sample, without clusters or weights")
        self.population, self.member = population, FamilyMember.of(population)

    def procedure(self, x: Array | None, options: IntervalOptions) -> IntervalFunction:
        return partial(parameter_interval, family=self.member.family, shape=self.member.shape, **options)

    def truth(self, options: IntervalOptions, n: Size) -> Truth:
        return self.member.theta


class StatisticSubject(StudySubject):
    default_population = "expon"
    flags = (
        "statistic",
        "method",
        "order",
        "symmetric",
        "bounds",
        "n_resamples",
        "jackknife",
        "contrast",
        "samples",
    )

    def __init__(self, population: SampledPopulation) -> None:
        if any(isinstance(target.given, ARMA) for target in population.targets):
            raise ValueError("a statistic study needs independent observations, and arma gives a series")
        self.population = population

    def procedure(self, x: Array | None, options: IntervalOptions) -> IntervalFunction:
        options = options | {"statistic": chosen_statistic(options.get("statistic", "mean"))}
        return partial(statistic_interval, **options)

    def truth(self, options: IntervalOptions, n: Size) -> Truth:
        return own_truth(self.procedure(None, options), self.population, n)


class LikelihoodSubject(StudySubject):
    default_population = "gamma(3)"
    flags = ("family", "parameter", "method")

    def __init__(self, population: SampledPopulation) -> None:
        if not isinstance(population, Univariate):
            raise ValueError("a likelihood study needs one distribution, as 'gamma(3)' or 'poisson(2)'")
        self.population = population

    def procedure(self, x: Array | None, options: IntervalOptions) -> IntervalFunction:
        check_parameter(options.get("parameter"))
        family = options.get("family", FamilyFlags()).chosen()
        return partial(likelihood_interval, **options | {"family": family})

    def truth(self, options: IntervalOptions, n: Size) -> Truth:
        return own_truth(self.procedure(None, options), self.population, n)


SUBJECTS: dict[str, type[StudySubject]] = {
    "density": DensitySubject,
    "spectrum": SpectrumSubject,
    "parameter": ParameterSubject,
    "statistic": StatisticSubject,
    "likelihood": LikelihoodSubject,
}

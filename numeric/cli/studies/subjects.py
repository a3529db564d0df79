"""The things that an interval can be for. Each knows its constructor, its points and its truth."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from numeric.cli.studies.statistics import population_value
from numeric.density.interval import density_interval
from numeric.inputs import Array
from numeric.modules import load_module
from numeric.parametric.interval import parameter_interval
from numeric.populations.adapters import Univariate
from numeric.populations.arma import ARMA
from numeric.populations.bivariate import BivariateNormal
from numeric.spectral.interval import spectral_interval
from numeric.statistic.definitions import definition
from numeric.statistic.interval import statistic_interval
from numeric.study.exact.parameters import Member

Options = dict[str, Any]

CENTRAL = (0.005, 0.995)  # the quantiles between which a density's grid lies


class Subject(ABC):
    """`flags` are the options of the interval that the command may set."""

    default_population: str
    flags: tuple[str, ...]
    has_points = False
    has_exact_law = False

    def grid(self, population: Any, points: int) -> Array | None:
        """Evenly spaced points, where the interval has any."""
        return None

    @abstractmethod
    def check(self, population: Any) -> None:
        """Refuse a population of the wrong kind."""

    @abstractmethod
    def procedure(self, population: Any, x: Any, options: Options) -> Callable[..., Any]:
        """The interval as a function of the sample."""

    @abstractmethod
    def truth(self, population: Any, x: Any, options: Options) -> Any:
        """What the interval is for."""


class Density(Subject):
    default_population = "norm"
    flags = (
        *("estimator", "kernel", "kernel_order", "bandwidth", "method", "variance", "order", "symmetric"),
        *("bias", "bounds", "simultaneous", "n_resamples"),
    )
    has_points = has_exact_law = True

    def grid(self, population: Any, points: int) -> Array:
        first, last = population.ppf(CENTRAL)
        decimals = 2 - int(np.floor(np.log10((last - first) / points)))  # enough to keep the spacing even
        return np.linspace(first, last, points).round(decimals) + 0.0

    def check(self, population: Any) -> None:
        if not (isinstance(population, Univariate) and population.has_density):
            raise ValueError("a density study needs a continuous population, as norm, 'chi2(5)' or claw")

    def procedure(self, population: Any, x: Any, options: Options) -> Callable[..., Any]:
        return partial(density_interval, x=x, **options)

    def truth(self, population: Any, x: Any, options: Options) -> Any:
        return population.pdf(x)


class Spectrum(Subject):
    default_population = "arma(ar=0.7)"
    flags = ("window", "max_lag", "method", "variance", "bias", "simultaneous")
    has_points = True

    def grid(self, population: Any, points: int) -> Array:
        return np.linspace(0, 0.5, points)

    def check(self, population: Any) -> None:
        if not isinstance(population.given, ARMA):
            raise ValueError("a spectrum study needs a series, as 'arma(ar=0.7)'; white noise is arma")

    def procedure(self, population: Any, x: Any, options: Options) -> Callable[..., Any]:
        return partial(spectral_interval, frequencies=x, **options)

    def truth(self, population: Any, x: Any, options: Options) -> Any:
        return population.given.spectrum(x)


class Parameter(Subject):
    default_population = "poisson(1)"
    flags = ("method", "split")
    has_exact_law = True

    def check(self, population: Any) -> None:
        Member.of(population)

    def procedure(self, population: Any, x: Any, options: Options) -> Callable[..., Any]:
        member = Member.of(population)
        return partial(parameter_interval, family=member.family, shape=member.shape, **options)

    def truth(self, population: Any, x: Any, options: Options) -> Any:
        return Member.of(population).theta


class Statistic(Subject):
    default_population = "expon"
    flags = ("statistic", "method", "order", "symmetric", "bounds", "n_resamples")

    def check(self, population: Any) -> None:
        if isinstance(population.given, ARMA):
            raise ValueError("a statistic study needs independent observations, and arma gives a series")

    def procedure(self, population: Any, x: Any, options: Options) -> Callable[..., Any]:
        return partial(statistic_interval, **options | {"statistic": self._chosen(population, options)})

    def truth(self, population: Any, x: Any, options: Options) -> Any:
        return population_value(definition(self._chosen(population, options))[1], population)

    def _chosen(self, population: Any, options: Options) -> Any:
        name = options.get("statistic", "mean")
        chosen = load_module(name) if name.lower().endswith(".py") else name
        variables = definition(chosen)[1]["variables"]
        if len(variables) != (2 if isinstance(population.given, BivariateNormal) else 1):
            raise ValueError(
                f"{name} is a statistic of {', '.join(variables)}; --population 'bivariate-normal(0.5)' "
                "gives two columns, and any other gives one"
            )
        return chosen


SUBJECTS: dict[str, Subject] = {
    "density": Density(),
    "spectrum": Spectrum(),
    "parameter": Parameter(),
    "statistic": Statistic(),
}

"""Every combination of a population, a sample size and an interval's options, and its coverage."""

import itertools
from dataclasses import asdict, dataclass
from typing import Literal

import numpy as np

from numeric import inputs
from numeric.cli.studies.flags import DesignFlags, IntervalFlags
from numeric.cli.studies.populations import read_population
from numeric.cli.studies.subjects import SUBJECTS, IntervalOptions, StudySubject
from numeric.inputs import Array
from numeric.levels import Level
from numeric.limits import MAX_CASES, MAX_POINTS, check_limit
from numeric.populations.adapters import Size, Univariate
from numeric.populations.designs import checked_size, design_of
from numeric.study.exact.coverage import ExactCoverage, exact_coverage
from numeric.study.exact.densities import smoothed_density
from numeric.study.procedures import IntervalFunction
from numeric.study.running import Plan
from numeric.study.sampling import SeededSamples
from numeric.study.simulation import true_values

DEFAULT_SIZE, DEFAULT_POINTS = 200, 21
_TRIALS = 20


@dataclass(frozen=True)
class Case:
    """One interval on one population at one sample size. `varied` has the options being compared."""

    subject: StudySubject
    name: str
    n: Size
    x: Array | None
    target: float | Literal["smoothed"] | None
    options: IntervalOptions
    varied: IntervalOptions
    level: Level

    @property
    def density(self) -> Univariate:
        """The population of a density study."""
        return Univariate(self.subject.population.given)

    @property
    def rows(self) -> int:
        """The size of a study that has one sample."""
        return _total(self.n)

    def exact(self) -> ExactCoverage:
        """The coverage with no simulation."""
        truth = self.target if self.target == "smoothed" else self._truth()
        return exact_coverage(
            self.subject.population, self.x, n=self.rows, truth=truth, **self._all_options()
        )

    def plan(self) -> Plan:
        """What to simulate."""
        population, n = self.subject.population, checked_size(self.n, "--n")
        procedure = self.subject.procedure(self.x, self._all_options())
        truth = self._truth()
        _try(procedure, SeededSamples(population, n, 0))
        return Plan({"the interval": procedure}, population, truth, self.x, n)

    def _all_options(self) -> IntervalOptions:
        return self.options | asdict(self.level)

    def _truth(self) -> Array:
        if self.target is None:
            return true_values(self.subject.truth(self.options, self.n), self.x)
        if self.target == "smoothed" and self.x is not None:
            return smoothed_density(self.density, self.x, self.options)
        return np.full(() if self.x is None else self.x.shape, self.target)


def cases(kind: str, design: DesignFlags, intervals: IntervalFlags) -> list[Case]:
    """In the order of the table: by population, then sample size, then options."""
    subject_class = SUBJECTS[inputs.choice(kind, "the study", SUBJECTS)]
    variants = intervals.variants(kind, subject_class.flags)
    level, target = Level(intervals.confidence_level, intervals.alternative), _target(kind, design.truth)
    names = dict.fromkeys(design.population or [subject_class.default_population])
    sizes = dict.fromkeys(design.sizes() or [DEFAULT_SIZE])
    check_limit(len(names) * len(sizes) * len(variants), MAX_CASES, "combinations of flags")
    varying = [name for name in variants[0] if len({variant[name] for variant in variants}) > 1]
    found = []
    for name, n in itertools.product(names, sizes):
        subject = subject_class(design_of(read_population(name), n))
        x = _points(kind, subject, design)
        for variant in variants:
            options = _at_size(variant, n, intervals.bandwidth_exponent)
            varied = {key: variant[key] for key in varying}
            found.append(Case(subject, name, n, x, target, options, varied, level))
    return found


def _points(kind: str, subject: StudySubject, design: DesignFlags) -> Array | None:
    if not subject.has_points and (design.at or design.points is not None):
        raise ValueError(f"a {kind} study has no points; leave out --at and --points")
    if design.at and design.points is not None:
        raise ValueError("give either --at or --points")
    if design.at:
        return inputs.points(design.at, "--at")
    points = DEFAULT_POINTS if design.points is None else design.points
    return subject.grid(inputs.integer(points, "--points", 2, MAX_POINTS))


def _target(kind: str, text: str | None) -> float | Literal["smoothed"] | None:
    if text is None or (text, kind) == ("smoothed", "density"):
        return None if text is None else "smoothed"
    try:
        return float(inputs.finite(float(text), "--truth"))
    except ValueError:
        raise ValueError(f"--truth is {text!r:.60}; give a number, or smoothed in a density study") from None


def _at_size(options: IntervalOptions, n: Size, exponent: float | None) -> IntervalOptions:
    if exponent is None:
        return options
    if not isinstance(options.get("bandwidth"), float) or not 0 <= exponent <= 1:
        raise ValueError("--bandwidth-exponent must be from 0 to 1, and needs a number for --bandwidth")
    return options | {"bandwidth": options["bandwidth"] * max(_total(n), 1) ** -exponent}


def _total(n: Size) -> int:
    return sum(n) if isinstance(n, tuple) else n


def _try(procedure: IntervalFunction, samples: SeededSamples) -> None:
    """Stop at an option that no sample satisfies, rather than count it as a failure in every replication."""
    errors = []
    for replication in range(_TRIALS):
        try:
            data, design = samples.population.arguments(samples.select([replication]).data(stacked=False))
            procedure(data, **design)
            return
        except (TypeError, ValueError) as error:
            errors.append(error)
    raise errors[0]

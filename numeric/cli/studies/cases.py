"""Every combination of a population, a sample size and an interval's options, and its coverage."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from numeric import inputs
from numeric.cli.studies.flags import Design, Intervals
from numeric.cli.studies.populations import read_population
from numeric.cli.studies.subjects import SUBJECTS, Options, Subject
from numeric.inputs import Array
from numeric.levels import Level
from numeric.limits import MAX_POINTS, MAX_ROWS, check_limit
from numeric.populations.adapters import adapt
from numeric.study.exact.coverage import ExactCoverage, exact_coverage
from numeric.study.exact.densities import smoothed_density
from numeric.study.plans import Plan
from numeric.study.sampling import SeededSamples
from numeric.study.simulation import true_values

MAX_CASES = 10_000
DEFAULT_SIZE, DEFAULT_POINTS = 200, 21
_TRIALS = 20


@dataclass(frozen=True)
class Case:
    """One interval on one population at one sample size. `varied` has the options being compared."""

    subject: Subject
    name: str
    population: Any
    n: int
    x: Array | None
    target: float | str | None
    options: Options
    varied: Options
    level: Level

    def exact(self) -> ExactCoverage:
        """The coverage with no simulation."""
        truth = self.target if self.target == "smoothed" else self._truth()
        return exact_coverage(self.population, self.x, n=self.n, truth=truth, **self._all_options())

    def plan(self) -> Plan:
        """What to simulate."""
        n = inputs.integer(self.n, "--n", 1, MAX_ROWS)
        procedure = self.subject.procedure(self.population, self.x, self._all_options())
        _try(procedure, SeededSamples(self.population, n, 0))
        return Plan({"the interval": procedure}, self.population, self._truth(), self.x, n)

    def _all_options(self) -> Options:
        level = {"confidence_level": self.level.confidence_level, "alternative": self.level.alternative}
        return self.options | level

    def _truth(self) -> Array:
        if self.target is None:
            return true_values(self.subject.truth(self.population, self.x, self.options), self.x)
        if self.target == "smoothed":
            return smoothed_density(self.population, np.ravel(self.x), self.options)  # type: ignore[arg-type]
        return np.full(() if self.x is None else self.x.shape, self.target)


def cases(kind: str, design: Design, intervals: Intervals) -> list[Case]:
    """In the order of the table: by population, then sample size, then options."""
    subject = SUBJECTS[inputs.choice(kind, "the study", SUBJECTS)]
    variants = intervals.variants(kind, subject.flags)
    level, target = Level(intervals.confidence_level, intervals.alternative), _target(kind, design.truth)
    names, sizes = (
        dict.fromkeys(design.population or [subject.default_population]),
        design.n or [DEFAULT_SIZE],
    )
    check_limit(len(names) * len(sizes) * len(variants), MAX_CASES, "combinations of flags")
    varying = [name for name in variants[0] if len({variant[name] for variant in variants}) > 1]
    found = []
    for name in names:
        population = adapt(read_population(name))
        subject.check(population)
        x = _points(kind, subject, population, design)
        for n in dict.fromkeys(sizes):
            for variant in variants:
                options = _at_size(variant, n, intervals.bandwidth_exponent)
                varied = {key: variant[key] for key in varying}
                found.append(Case(subject, name, population, n, x, target, options, varied, level))
    return found


def _points(kind: str, subject: Subject, population: Any, design: Design) -> Array | None:
    if not subject.has_points and (design.at or design.points is not None):
        raise ValueError(f"a {kind} study has no points; leave out --at and --points")
    if design.at and design.points is not None:
        raise ValueError("give either --at or --points")
    if design.at:
        return inputs.points(design.at, "--at")
    points = (
        DEFAULT_POINTS if design.points is None else inputs.integer(design.points, "--points", 2, MAX_POINTS)
    )
    return subject.grid(population, points)


def _target(kind: str, text: str | None) -> float | str | None:
    if text is None or (text, kind) == ("smoothed", "density"):
        return text
    try:
        return float(inputs.finite(float(text), "--truth"))
    except ValueError:
        raise ValueError(f"--truth is {text!r:.60}; give a number, or smoothed in a density study") from None


def _at_size(options: Options, n: int, exponent: float | None) -> Options:
    if exponent is None:
        return options
    if not isinstance(options.get("bandwidth"), float) or not 0 <= exponent <= 1:
        raise ValueError("--bandwidth-exponent must be from 0 to 1, and needs a number for --bandwidth")
    return options | {"bandwidth": options["bandwidth"] * max(n, 1) ** -exponent}


def _try(procedure: Callable[..., Any], samples: SeededSamples) -> None:
    """Stop at an option that no sample satisfies, rather than count it as a failure in every replication."""
    errors = []
    for batch in samples.batches(0, _TRIALS):
        for row in range(len(batch)):
            try:
                procedure(batch.part(row, row + 1).data(stacked=False))
            except (TypeError, ValueError) as error:
                errors.append(error)
            else:
                return
    raise errors[0]

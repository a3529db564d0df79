"""From what is to be measured to its results: one seed, one executor and one checkpoint for all of it."""

import numbers
import os
import warnings
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import closing, nullcontext
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from numeric import inputs
from numeric.editions import LATEST_EDITION
from numeric.inputs import Array
from numeric.levels import Level
from numeric.limits import MAX_REPLICATIONS
from numeric.populations.adapters import SampledPopulation, Size
from numeric.study.checkpoints.file import Checkpoint
from numeric.study.experiment import Experiment
from numeric.study.procedures import IntervalFunction, Procedure
from numeric.study.progress import reporting
from numeric.study.results import Coverage, summarize
from numeric.study.sampling import SeededSamples
from numeric.study.scheduling import Executor, running_tallies
from numeric.study.tally import Tally

Seed = int | np.random.Generator | np.random.SeedSequence | None


class Plan(NamedTuple):
    """Named procedures, and the samples and the truth to try them on."""

    procedures: Mapping[Hashable, IntervalFunction]
    population: SampledPopulation
    truth: Array
    x: Array | None
    n: Size


@dataclass(frozen=True)
class Simulation:
    """The options of `coverage` that all the plans of a study share.

    >>> from numeric.populations.adapters import adapt
    >>> plan = Plan({"range": sorted}, adapt(lambda n, rng: rng.random(n)), np.array(2.0), None, n=2)
    >>> print(Simulation(replications=10).run([plan])[0]["range"].too_low)
    1.0
    """

    replications: int
    confidence_level: float | None = None
    rng: Seed = None
    executor: Executor | None = None
    vectorized: bool | None = None
    checkpoint: str | os.PathLike[str] | None = None
    progress: bool | None = None

    def __post_init__(self) -> None:
        executor = self.executor
        if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
            raise TypeError(
                f"executor must be a concurrent.futures executor or a Dask client, not {executor!r:.60}"
            )
        if not isinstance(self.checkpoint, str | os.PathLike | None):
            raise TypeError(f"checkpoint must be a file's name, not {self.checkpoint!r:.60}")
        for name in ("vectorized", "progress"):
            if (value := getattr(self, name)) not in (None, True, False):
                raise TypeError(f"{name} must be True, False or None, not {value!r:.60}")

    def run(self, plans: Sequence[Plan]) -> list[dict[Hashable, Coverage]]:
        """For each plan, each procedure's coverage."""
        file = None if self.checkpoint is None else Checkpoint(self.checkpoint)
        seed = _seed(file.seed if self.rng is None and file is not None else self.rng)
        edition = LATEST_EDITION if file is None else file.edition
        experiments = [replace(self._experiment(plan, seed), edition=edition) for plan in plans]
        tallies = [] if file is None else file.resume(experiments, self.executor)
        with nullcontext(lambda: None) if file is None else file.keeping(tallies) as keep:
            self._complete(tallies, experiments, keep)
        results: list[dict[Hashable, Coverage]] = [{} for _ in plans]
        for plan, experiment, row, studies in zip(plans, experiments, tallies, results, strict=True):
            for name, tally in zip(plan.procedures, row, strict=True):
                studies[name] = study = summarize(tally, experiment, () if file is None else file.notes)
                if study.failures == study.replications:
                    warnings.warn(
                        f"{name} failed in every replication: {next(iter(study.errors))}", stacklevel=3
                    )
        return results

    def _experiment(self, plan: Plan, seed: int) -> Experiment:
        replications = inputs.integer(self.replications, "replications", 1, MAX_REPLICATIONS)
        level = None if self.confidence_level is None else Level(self.confidence_level).confidence_level
        samples = SeededSamples(plan.population, plan.n, seed)
        procedures = tuple(
            Procedure.prepare(function, samples, plan.truth.size, plan.x, self.vectorized)
            for function in plan.procedures.values()
        )
        return Experiment(samples, procedures, plan.truth, plan.x, level, replications)

    def _complete(self, tallies: list[list[Tally]], todo: list[Experiment], keep: Callable[[], None]) -> None:
        """Extend `tallies` in place. It is whole at every moment, so an interrupt may come at any."""
        with reporting(len(todo) * todo[0].replications, self.progress) as show:
            for index, experiment in enumerate(todo):
                if index == len(tallies):
                    tallies.append(experiment.empty_tallies())
                with closing(running_tallies(experiment, tallies[index], self.executor)) as stream:
                    for row in stream:
                        tallies[index] = row
                        keep()
                        show(index * experiment.replications + row[0].replications)


def _seed(rng: Seed) -> int:
    """A whole number is its own seed; anything else that NumPy takes for one is drawn from."""
    if isinstance(rng, numbers.Integral) and int(rng) >= 0:
        return int(rng)
    try:
        return int(np.random.default_rng(rng).integers(2**63))
    except (TypeError, ValueError):
        raise ValueError(
            f"rng must be a non-negative whole number or a NumPy Generator, not {rng!r:.60}"
        ) from None

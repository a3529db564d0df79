"""From what is to be measured to its results: one seed, one executor and one checkpoint for all of it."""

import numbers
import os
import warnings
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import closing, nullcontext
from dataclasses import dataclass
from typing import Any

import numpy as np

from numeric import inputs
from numeric.inputs import Array
from numeric.levels import Level
from numeric.limits import MAX_REPLICATIONS
from numeric.populations.adapters import SampledPopulation
from numeric.study.checkpoints.file import Checkpoint
from numeric.study.experiment import Experiment
from numeric.study.procedures import Procedure
from numeric.study.progress import reporting
from numeric.study.results import Coverage, summarize
from numeric.study.sampling import SeededSamples
from numeric.study.scheduling import running_tallies
from numeric.study.tally import Tally


@dataclass(frozen=True)
class Plan:
    """Named procedures, and the samples and the truth to try them on."""

    procedures: Mapping[Hashable, Callable[..., Any]]
    population: SampledPopulation
    truth: Array
    x: Array | None
    n: int

    def experiment(
        self, replications: int, level: float | None, seed: int, vectorized: bool | None
    ) -> Experiment:
        samples = SeededSamples(self.population, self.n, seed)
        prepared = (
            Procedure.prepare(function, samples, points=self.truth.size, x=self.x, vectorized=vectorized)
            for function in self.procedures.values()
        )
        return Experiment(samples, tuple(prepared), self.truth, self.x, level, replications)


def simulate(
    plans: Sequence[Plan],
    *,
    replications: int,
    confidence_level: float | None,
    rng: Any,
    executor: Any,
    vectorized: bool | None,
    checkpoint: str | os.PathLike[str] | None,
    progress: bool | None,
) -> list[dict[Hashable, Coverage]]:
    """For each plan, each procedure's coverage. The options are those of `coverage`."""
    replications = inputs.integer(replications, "replications", 1, MAX_REPLICATIONS)
    level = None if confidence_level is None else Level(confidence_level).confidence_level
    if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise TypeError(
            f"executor must be a concurrent.futures executor or a Dask client, not {executor!r:.60}"
        )
    file = None if checkpoint is None else Checkpoint(checkpoint)
    seed = _seed(file.seed if rng is None and file is not None else rng)
    experiments = [plan.experiment(replications, level, seed, vectorized) for plan in plans]
    tallies = [] if file is None else file.resume(experiments, executor)
    with nullcontext(lambda: None) if file is None else file.keeping(tallies) as keep:
        _complete(tallies, experiments, executor, progress, keep)
    results: list[dict[Hashable, Coverage]] = [{} for _ in plans]
    for plan, experiment, row, studies in zip(plans, experiments, tallies, results, strict=True):
        for name, tally in zip(plan.procedures, row, strict=True):
            studies[name] = study = summarize(tally, experiment, () if file is None else file.notes)
            if study.failures == replications:
                warnings.warn(f"{name} failed in every replication: {next(iter(study.errors))}", stacklevel=3)
    return results


def _complete(
    tallies: list[list[Tally]],
    experiments: list[Experiment],
    executor: Any,
    progress: bool | None,
    keep: Callable[[], None],
) -> None:
    """Extend `tallies` in place. It is whole at every moment, so an interrupt may come at any."""
    with reporting(sum(experiment.replications for experiment in experiments), progress) as show:
        for index, experiment in enumerate(experiments):
            if index == len(tallies):
                tallies.append(experiment.empty_tallies())
            with closing(running_tallies(experiment, tallies[index], executor)) as stream:
                for row in stream:
                    tallies[index] = row
                    keep()
                    show(index * experiment.replications + row[0].replications)


def _seed(rng: Any) -> int:
    """A whole number is its own seed; anything else that NumPy takes for one is drawn from."""
    if isinstance(rng, numbers.Integral) and int(rng) >= 0:
        return int(rng)
    try:
        return int(np.random.default_rng(rng).integers(2**63))
    except (TypeError, ValueError):
        raise ValueError(
            f"rng must be a non-negative whole number or a NumPy Generator, not {rng!r:.60}"
        ) from None

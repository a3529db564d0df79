"""From what is to be measured to its results: one seed, one executor and one checkpoint for all of it."""

import numbers
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from numeric import inputs
from numeric.inputs import Array
from numeric.levels import Level
from numeric.limits import MAX_REPLICATIONS
from numeric.study.checkpoint import Checkpoint
from numeric.study.procedures import Procedure
from numeric.study.results import Coverage, summarize
from numeric.study.running import Cell, run
from numeric.study.sampling import Source
from numeric.study.scheduling import Experiment


@dataclass(frozen=True)
class Plan:
    """Named procedures, and the samples and the truth to try them on."""

    procedures: Mapping[Any, Callable[..., Any]]
    population: Any
    truth: Array
    x: Array | None
    n: int

    def cell(self, seed: int, vectorized: bool | None) -> Cell:
        source = Source(self.population, self.n, seed)
        prepared = (
            Procedure.prepare(function, source, points=self.truth.size, x=self.x, vectorized=vectorized)
            for function in self.procedures.values()
        )
        return Cell(Experiment(source, tuple(prepared)), self.truth)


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
) -> list[dict[Any, Coverage]]:
    """For each plan, each procedure's coverage. The options are those of `coverage`."""
    replications = inputs.integer(replications, "replications", 1, MAX_REPLICATIONS)
    level = None if confidence_level is None else Level(confidence_level).confidence_level
    if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise TypeError(
            f"executor must be a concurrent.futures executor or a Dask client, not {executor!r:.60}"
        )
    file = None if checkpoint is None else Checkpoint(checkpoint)
    seed = _seed(file.seed if rng is None and file is not None else rng)
    cells = [plan.cell(seed, vectorized) for plan in plans]
    tallies = run(cells, replications, executor=executor, checkpoint=file, progress=progress)
    results: list[dict[Any, Coverage]] = [{} for _ in plans]
    for plan, row, studies in zip(plans, tallies, results, strict=True):
        for name, tally in zip(plan.procedures, row, strict=True):
            studies[name] = study = summarize(
                tally, truth=plan.truth, x=plan.x, level=level, n=plan.n, seed=seed
            )
            if study.failures == replications:
                warnings.warn(f"{name} failed in every replication: {next(iter(study.errors))}", stacklevel=3)
    return results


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

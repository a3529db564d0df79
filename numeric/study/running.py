"""Running the cells of a study: tally the outcomes, show progress, and keep the checkpoint."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import numpy as np

from numeric.inputs import Array
from numeric.study.checkpoint import Checkpoint
from numeric.study.fingerprint import fingerprint
from numeric.study.progress import reporting
from numeric.study.scheduling import Experiment, outcomes_in_order
from numeric.study.tally import Tally


@dataclass(frozen=True)
class Cell:
    """One design at one sample size."""

    experiment: Experiment
    truth: Array


def run(
    cells: list[Cell],
    replications: int,
    *,
    executor: Any,
    checkpoint: Checkpoint | None,
    progress: bool | None,
) -> list[list[Tally]]:
    """Each cell's tally for each procedure."""
    if checkpoint is None:
        return _complete([], cells, replications, executor, progress, lambda _: None)
    seed = cells[0].experiment.source.seed
    tallies = checkpoint.resume(seed, _identity(cells, replications), lambda: _first_limits(cells))
    try:
        return _complete(tallies, cells, replications, executor, progress, checkpoint.save_if_due)
    finally:
        checkpoint.also_accept(_identity(cells, replications))
        checkpoint.save(tallies)


def _complete(
    tallies: list[list[Tally]],
    cells: list[Cell],
    replications: int,
    executor: Any,
    progress: bool | None,
    keep: Callable[[list[list[Tally]]], None],
) -> list[list[Tally]]:
    """Extend `tallies` in place. It is whole at every moment, so an interrupt may come at any."""
    with reporting(len(cells) * replications, progress) as show:
        for index, cell in enumerate(cells):
            if index == len(tallies):
                tallies.append([Tally.empty(cell.truth.size) for _ in cell.experiment.procedures])
            done = tallies[index][0].replications
            with closing(outcomes_in_order(cell.experiment, done, replications, executor)) as stream:
                for outcomes in stream:
                    pairs = zip(tallies[index], outcomes, strict=True)
                    tallies[index] = [tally.add(outcome, cell.truth.ravel()) for tally, outcome in pairs]
                    keep(tallies)
                    show(index * replications + tallies[index][0].replications)
    return tallies


def _identity(cells: list[Cell], replications: int) -> dict[str, str]:
    sources = [cell.experiment.source for cell in cells]
    parts = {
        "procedure": [[(p.function, p.keywords) for p in cell.experiment.procedures] for cell in cells],
        "population": [source.population for source in sources],
        "truth": [np.array([float(f"{value:.12g}") for value in cell.truth.flat]) for cell in cells],
        "n": [source.n for source in sources],
        "replications": replications,
        "rng": sources[0].seed,
    }
    return {name: fingerprint(part) for name, part in parts.items()}


def _first_limits(cells: list[Cell]) -> Array:
    return np.concatenate(
        [outcome.values[:2].ravel() for cell in cells for outcome in cell.experiment.run(0, 1)]
    )

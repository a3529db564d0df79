"""The unit of a simulation: procedures on the same samples, from one population at one sample size."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from numeric.editions import LATEST_EDITION, defaults_of
from numeric.inputs import Array
from numeric.study.procedures import Outcome, Procedure
from numeric.study.sampling import Batch, SeededSamples
from numeric.study.tally import Tally

DEFAULT_LEVEL = 0.95


@dataclass(frozen=True)
class Experiment:
    """`x` and `level` are None where the procedures' results are to say."""

    samples: SeededSamples
    procedures: tuple[Procedure, ...]
    truth: Array
    x: Array | None
    level: float | None
    replications: int
    edition: int = LATEST_EDITION  # of the defaults

    @property
    def grain(self) -> int:
        """Tasks hold multiples of this, so that a batched procedure always sees the same batches."""
        return self.samples.block_rows if any(procedure.batched for procedure in self.procedures) else 1

    def run(self, start: int, stop: int) -> list[Outcome]:
        """Each procedure's outcome on the replications from `start` up to `stop`."""
        return self.apply(self.samples.batches(start, stop))

    def apply(self, batches: Iterable[Batch]) -> list[Outcome]:
        """Each procedure's outcome on all the samples of the batches."""
        with defaults_of(self.edition):
            by_batch = [[each.apply(batch, self.samples) for each in self.procedures] for batch in batches]
        return [Outcome.join(list(parts)) for parts in zip(*by_batch, strict=True)]

    def empty_tallies(self) -> list[Tally]:
        """Each procedure's tally before any replication."""
        return [Tally.empty(self.truth.size) for _ in self.procedures]

    def level_and_points(self, described: dict[str, Any] | None) -> tuple[float, Array | None]:
        """Those that were given, or else those that a result stated."""
        stated, has_x = described or {}, self.x is not None and self.x.size == self.truth.size
        level = self.level or stated.get("confidence_level", DEFAULT_LEVEL)
        return level, self.x if has_x else stated.get("x")

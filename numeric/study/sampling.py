"""Samples as a function of the seed and the replication's number, and of nothing else."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from numeric.populations.adapters import SampledPopulation, Size

# These two fix which sample a seed gives: changing either needs a new checkpoint version.
BLOCK_ROWS = 256
BLOCK_VALUES = 2**16


class Stream(IntEnum):
    """The uses of randomness, each kept independent of the others."""

    BLOCK = 0
    SAMPLER = 1
    PROCEDURE = 2


@dataclass(frozen=True)
class Batch:
    """Consecutive replications' samples: one array per paired column, a row per replication."""

    start: int
    columns: tuple[Any, ...]
    paired: bool

    def __len__(self) -> int:
        return len(self.columns[0])

    def part(self, start: int, stop: int) -> "Batch":
        """The rows from `start` up to `stop`."""
        return Batch(self.start + start, tuple(column[start:stop] for column in self.columns), self.paired)

    @property
    def stackable(self) -> bool:
        """Whether every sample is a plain vector, all of one length."""
        return all(isinstance(column, np.ndarray) and column.ndim == 2 for column in self.columns)

    def data(self, *, stacked: bool) -> Any:
        """All the samples, or else the first. It is a copy, since a procedure may sort it in place."""
        columns = tuple(_copy(column if stacked else column[0]) for column in self.columns)
        return columns if self.paired else columns[0]


@dataclass(frozen=True)
class SeededSamples:
    """The samples of size n that a seed draws from a population, one for each replication.

    >>> samples = SeededSamples(SampledPopulation(lambda n, rng: rng.random(n)), n=3, seed=0)
    >>> np.array_equal(samples.select([7]).columns[0][0], next(samples.batches(0, 10)).columns[0][7])
    True
    """

    population: SampledPopulation
    n: Size
    seed: int

    @cached_property
    def block_rows(self) -> int:
        """How many replications are drawn together."""
        return max(1, min(BLOCK_ROWS, BLOCK_VALUES // sum(self.population.rows(self.n))))

    def generator(self, stream: Stream, index: int) -> np.random.Generator:
        """The generator for one use in one block or replication."""
        return np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(int(stream), index)))

    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        """The replications from `start` up to `stop`, cut where blocks end."""
        rows = self.block_rows
        for block in range(start // rows, -(-stop // rows)):
            first, last = max(start, block * rows), min(stop, (block + 1) * rows)
            if self.population.draws_arrays:
                yield self._block(block).part(first - block * rows, last - block * rows)
            else:
                yield self.select(range(first, last))

    def select(self, replications: Sequence[int]) -> Batch:
        """The samples of any replications, as if they followed the first of them."""
        if self.population.draws_arrays:
            block = lru_cache(1)(self._block)
            places = (divmod(index, self.block_rows) for index in replications)
            samples = [block(number).part(row, row + 1).data(stacked=False) for number, row in places]
        else:
            draw = self.population.sampler()
            samples = [draw(self.n, self.generator(Stream.SAMPLER, index)) for index in replications]
        paired = isinstance(samples[0], tuple)
        columns = zip(*samples, strict=True) if paired else [samples]
        return Batch(replications[0], tuple(_stack(list(column)) for column in columns), paired)

    def _block(self, block: int) -> Batch:
        drawn = self.population.block(self.block_rows, self.n, self.generator(Stream.BLOCK, block))
        paired = isinstance(drawn, tuple)
        return Batch(block * self.block_rows, drawn if paired else (drawn,), paired)


def _stack(samples: list[Any]) -> Any:
    """One array where the samples are alike; data frames and ragged samples stay as they came."""
    if all(type(sample) in (np.ndarray, list) for sample in samples):
        try:
            return np.stack(samples)
        except ValueError:
            pass
    return samples


def _copy(sample: Any) -> Any:
    return sample.copy() if hasattr(sample, "copy") else sample

"""Samples as a function of the seed and the replication's number, and of nothing else."""

import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np

# These two fix which sample a seed gives: changing either needs a new checkpoint version.
BLOCK_ROWS = 256
BLOCK_VALUES = 2**16

GENERATOR_NAMES = ("rng", "random_state", "generator", "gen", "seed")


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
class Source:
    """A population, a sample size and a seed."""

    population: Any
    n: int
    seed: int

    def __post_init__(self) -> None:
        if not is_distribution(self.population):
            _bind_sampler(self.population)
        elif getattr(self.population, "shapes", None):
            name, shapes = self.population.name, self.population.shapes
            raise TypeError(f"the population must be frozen with its parameters, as {name}({shapes})")

    @property
    def block_rows(self) -> int:
        """How many replications are drawn together."""
        return max(1, min(BLOCK_ROWS, BLOCK_VALUES // self.n))

    def generator(self, stream: Stream, index: int) -> np.random.Generator:
        """The generator for one use in one block or replication."""
        return np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(int(stream), index)))

    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        """The replications from `start` up to `stop`, cut where blocks end."""
        rows = self.block_rows
        for block in range(start // rows, -(-stop // rows)):
            first, last = max(start, block * rows), min(stop, (block + 1) * rows)
            if is_distribution(self.population):
                yield self._block(block).part(first - block * rows, last - block * rows)
            else:
                yield self._one_by_one(first, last)

    def _block(self, block: int) -> Batch:
        shape, rng = (self.block_rows, self.n), self.generator(Stream.BLOCK, block)
        if hasattr(self.population, "rvs"):
            drawn = self.population.rvs(size=shape, random_state=rng)
        else:
            drawn = self.population.sample(shape, rng=rng)
        paired = isinstance(drawn, tuple)
        columns = tuple(_unsqueeze(np.asarray(column), shape) for column in (drawn if paired else (drawn,)))
        return Batch(block * self.block_rows, columns, paired)

    def _one_by_one(self, first: int, last: int) -> Batch:
        sampler = _bind_sampler(self.population)
        samples = [sampler(self.n, self.generator(Stream.SAMPLER, index)) for index in range(first, last)]
        paired = isinstance(samples[0], tuple)
        columns = zip(*samples, strict=True) if paired else [samples]
        return Batch(first, tuple(_stack(list(column)) for column in columns), paired)


def is_distribution(population: Any) -> bool:
    """Whether this draws whole arrays, as scipy's distributions of either interface do."""
    return hasattr(population, "rvs") or (hasattr(population, "sample") and hasattr(population, "icdf"))


def is_single_and_valid(distribution: Any) -> bool:
    """scipy accepts any parameters, and answers with NaN for those out of range."""
    with np.errstate(invalid="ignore"):
        low, _ = distribution.support()
    return np.ndim(low) == 0 and not np.isnan(low)


def _bind_sampler(sampler: Any) -> Callable[[int, np.random.Generator], Any]:
    expected = "a scipy distribution, or a function sampler(n, rng) that draws one sample with `rng`"
    if not callable(sampler):
        raise TypeError(f"the population must be {expected}; found {type(sampler).__name__}")
    signature = inspect.signature(sampler)
    names, is_rvs = list(signature.parameters), getattr(sampler, "__name__", "") == "rvs"
    keyword = next((name for name in GENERATOR_NAMES if name in names), "random_state" if is_rvs else None)

    def arrange(n: int, rng: np.random.Generator | None) -> tuple[tuple[Any, ...], dict[str, Any]]:
        if keyword is None:
            return (n, rng), {}
        size = next((name for name in ("n", "size") if name in names), "size" if is_rvs else None)
        if size is not None:
            return (), {size: n, keyword: rng}
        return ((rng, n), {}) if names[0] == keyword else ((n,), {keyword: rng})

    def draw(n: int, rng: np.random.Generator) -> Any:
        arguments, keywords = arrange(n, rng)
        return sampler(*arguments, **keywords)

    try:
        arguments, keywords = arrange(1, None)
        signature.bind(*arguments, **keywords)
    except TypeError:
        raise TypeError(f"the population must be {expected}; this one takes {signature}") from None
    return draw


def _unsqueeze(drawn: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
    """Put back the axes of length one that scipy's multivariate distributions drop."""
    if drawn.size == 0 or drawn.size % (shape[0] * shape[1]):
        raise ValueError(f"the population was asked for samples of shape {shape} and gave {drawn.shape}")
    return drawn.reshape(shape if drawn.size == shape[0] * shape[1] else (*shape, -1))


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

"""Independent samples, each from a population or a survey of its own, as one thing to draw from."""

from collections.abc import Callable
from functools import cached_property
from itertools import accumulate, islice
from typing import Any

import numpy as np

from numeric.inputs import Array, counted, integer
from numeric.limits import MAX_ROWS
from numeric.populations.adapters import SampledPopulation, Size, adapt, checked_population
from numeric.populations.surveys import Clustered, Drawn, Survey, Weighted

_TRIAL_SIZE = 10


class Design(SampledPopulation):
    """`given` is a tuple with a member for each sample.

    What it draws is a flat tuple: each sample's columns, then its clusters and its weights, if any has those.

    >>> from scipy import stats
    >>> design = Design((stats.norm(), Clustered(stats.expon(), sizes=2)))
    >>> data, keywords = design.arguments(design.sampler()((3, 2), np.random.default_rng(0)))
    >>> [len(sample) for sample in data], keywords
    ([3, 4], {'paired': False, 'clusters': (array([0, 1, 2]), array([3, 3, 4, 4]))})
    """

    @property
    def targets(self) -> list[SampledPopulation]:
        return [each._target if isinstance(each, Survey) else adapt(each) for each in self.given]

    @cached_property
    def draws_arrays(self) -> bool:
        has_random_sizes = any(each and each._size_distribution for each in self._clustered)
        return not has_random_sizes and not self.functions

    @property
    def functions(self) -> list[Any]:
        return [function for target in self.targets for function in target.functions]

    def rows(self, n: Size) -> list[int]:
        pairs = zip(self._sizes(n), self._clustered, strict=True)
        return [round(size * each._typical_size()) if each else size for size, each in pairs]

    def sampler(self) -> Callable[[Any, np.random.Generator], Any]:
        return lambda n, rng: self._draw((), n, rng)

    def block(self, count: int, n: Size, rng: np.random.Generator) -> Any:
        return self._draw((count,), n, rng)

    def arguments(self, sample: Any) -> tuple[Any, dict[str, Any]]:
        flat, data, keywords = iter(sample), [], {name: list[Any]() for name in self._extras}
        for width in self._widths:
            data.append(next(flat) if width == 1 else tuple(islice(flat, width)))
            for values in keywords.values():
                values.append(next(flat))
        if len(data) == 1:
            return data[0], {name: values[0] for name, values in keywords.items()}
        return tuple(data), {"paired": False} | {name: tuple(values) for name, values in keywords.items()}

    def own_values(self) -> dict[str, Array]:
        values = dict[str, Array]()
        for k, (member, target) in enumerate(zip(self.given, self.targets, strict=True)):
            own = target.own_values() | (member._own_values() if isinstance(member, Survey) else {})
            values |= {f"{name} of sample {k + 1}": value for name, value in own.items()}
        return values

    @cached_property
    def _clustered(self) -> list[Clustered | None]:
        inner = (each.population if isinstance(each, Weighted) else each for each in self.given)
        return [each if isinstance(each, Clustered) else None for each in inner]

    @cached_property
    def _extras(self) -> list[str]:
        has_weights = any(isinstance(each, Weighted) for each in self.given)
        return ["clusters"] * any(self._clustered) + ["weights"] * has_weights

    @cached_property
    def _widths(self) -> list[int]:
        return [len(_drawn(each, (), _TRIAL_SIZE, np.random.default_rng(0)).columns) for each in self.given]

    def _sizes(self, n: Size) -> tuple[int, ...]:
        return n if isinstance(n, tuple) else (n,) * len(self.given)

    def _draw(self, batch: tuple[int, ...], n: Size, rng: np.random.Generator) -> tuple[Array, ...]:
        flat, sizes = [], self._sizes(n)
        for member, size, first in zip(self.given, sizes, accumulate(sizes, initial=0), strict=False):
            columns, clusters, weights = _drawn(member, batch, size, rng)
            shape = columns[0].shape
            flat += columns
            if "clusters" in self._extras:  # no two samples share a label
                flat.append(
                    first + (np.broadcast_to(range(shape[-1]), shape) if clusters is None else clusters)
                )
            if "weights" in self._extras:
                flat.append(np.ones(shape) if weights is None else weights)
        return tuple(flat)


def _drawn(member: Any, batch: tuple[int, ...], n: int, rng: np.random.Generator) -> Drawn:
    if isinstance(member, Survey):
        drawn = member._scores(batch, n, rng)
        return drawn._replace(columns=member._target.of_scores(drawn.columns))
    population = adapt(member)
    sample = population.block(batch[0], n, rng) if batch else population.sampler()(n, rng)
    if isinstance(sample, tuple):
        return Drawn(tuple(map(np.asarray, sample)))
    sample = np.asarray(sample)
    return Drawn(tuple(np.moveaxis(sample, -1, 0)) if sample.ndim > len(batch) + 1 else (sample,))


def checked_size(n: Any, name: str = "n") -> Size:
    """A sample size, or one for each independent sample.

    >>> checked_size([15, 60]), checked_size([30])
    ((15, 60), 30)
    """
    if not np.iterable(n) or isinstance(n, str):
        return integer(n, name, 1, MAX_ROWS)
    sizes = tuple(integer(size, name, 1, MAX_ROWS) for size in n)
    if not sizes:
        raise ValueError(f"{name} is empty; give at least one sample size")
    return sizes if len(sizes) > 1 else sizes[0]


def design_of(population: object, n: Size) -> SampledPopulation:
    """What a study draws from. A list has a population for each sample; one alone serves every size in n.

    >>> from scipy import stats
    >>> design_of(stats.norm(), (15, 60)).rows((15, 60))
    [15, 60]
    """
    members = tuple(population) if isinstance(population, list | tuple) else (population,)
    if isinstance(n, tuple) and len(members) == 1:
        members *= len(n)
    if not members:
        raise ValueError("the list of populations is empty; give one for each independent sample")
    if isinstance(n, tuple) and len(n) != len(members):
        raise ValueError(f"n has {counted(len(n), 'size')}, but there are {len(members)} populations")
    plain = [checked_population(each) for each in members if not isinstance(each, Survey)]
    return plain[0] if len(members) == len(plain) == 1 else Design(members)

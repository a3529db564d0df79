"""The difference or the ratio of one statistic between two groups."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from numeric.inputs import Array
from numeric.statistic.definitions import Range
from numeric.statistic.estimator import Estimator, ShiftedEstimate
from numeric.statistic.moments import SampleMoments
from numeric.statistic.tensors import Tensors, chain_rule

ContrastName = Literal["difference", "ratio"]


class Contrast(Estimator):
    """A function of two estimators, each of one sample.

    >>> from numeric._generated.statistics import STATISTICS
    >>> from numeric.statistic.means import FunctionOfMeans
    >>> samples = [SampleMoments([np.array(data)], ((1,),)) for data in ([1.0, 2, 6], [1.0, 3])]
    >>> print(Contrast("ratio", [FunctionOfMeans(STATISTICS["mean"], [each]) for each in samples]).estimate)
    1.5
    """

    def __init__(self, name: ContrastName, parts: Sequence[Estimator]) -> None:
        self._name, self.parts = name, parts
        self.samples = [part.samples[0] for part in parts]
        self._outer, self._unit = _in_own_units(name, *(part.estimate for part in parts))
        self.estimate = self._outer.value
        self.is_defined = parts[0].is_defined & parts[1].is_defined & self._outer.are_finite
        self.is_implicit = parts[0].is_implicit
        self.is_quadratic = name == "difference" and parts[0].is_quadratic

    @property
    def reported(self) -> Array:
        return Tensors.of_contrast(self._name, *(part.reported for part in self.parts)).value

    def derivative(self, order: int) -> Array:
        return chain_rule(
            self._outer, lambda k: _apart([part.derivative(k) for part in self.parts], k, self._unit), order
        )

    def refitted(self, samples: Sequence[SampleMoments]) -> "Contrast":
        return Contrast(self._name, [a.refitted([b]) for a, b in zip(self.parts, samples, strict=True)])

    def shifted(self) -> "ShiftedContrast":
        return ShiftedContrast(self._name, [part.shifted() for part in self.parts])


@dataclass(frozen=True)
class ShiftedContrast(ShiftedEstimate):
    name: ContrastName
    parts: Sequence[ShiftedEstimate]

    def __getitem__(self, index: Any) -> "ShiftedContrast":
        return ShiftedContrast(self.name, [part[index] for part in self.parts])

    def value(self, shifts: Array) -> Array:
        return self._outer(shifts)[0].value

    def left_out(self, shifts: Array) -> Array:
        return Tensors.of_contrast(self.name, *(part.left_out(own) for part, own in self._each(shifts))).value

    def slopes(self, shifts: Array) -> tuple[Array, Array]:
        outer, unit = self._outer(shifts)
        slopes = [part.slopes(own) for part, own in self._each(shifts)]
        inner = {k: _apart([each[k - 1] for each in slopes], k, unit) for k in (1, 2)}
        return chain_rule(outer, inner.__getitem__, 1), chain_rule(outer, inner.__getitem__, 2)

    def steepness(self, shifts: Array) -> Array:
        return np.maximum(*(part.steepness(own) for part, own in self._each(shifts)))

    def _outer(self, shifts: Array) -> tuple[Tensors, Array | None]:
        return _in_own_units(self.name, *(part.value(own) for part, own in self._each(shifts)))

    def _each(self, shifts: Array) -> list[tuple[ShiftedEstimate, Array]]:
        return list(zip(self.parts, np.split(shifts, 2, axis=-1), strict=True))


def contrast_range(name: ContrastName, first: Range, second: Range) -> Range:
    """The range that follows from those of the two groups' parameters."""
    if name == "difference":
        return first[0] - second[1], first[1] - second[0]
    return np.where(np.minimum(first[0], second[0]) >= 0, 0, -math.inf), math.inf


def _in_own_units(name: ContrastName, first: Array, second: Array) -> tuple[Tensors, Array | None]:
    """The contrast's derivatives, and their unit. A ratio's is its denominator, whose powers may overflow."""
    if name == "difference":
        return Tensors.of_contrast(name, first, second), None
    unit = np.where(second == 0, 1, abs(second))
    return Tensors.of_contrast(name, first / unit, second / unit), unit


def _apart(blocks: Sequence[Array], rank: int, unit: Array | None) -> Array:
    """Two estimators' derivatives in the means of both, though each depends only on its own."""
    size = blocks[0].shape[-1]
    both = np.zeros((*blocks[0].shape[:-rank], 2, *(2 * size,) * rank))
    for i, block in enumerate(blocks):
        own: tuple[Any, ...] = (..., i, *(slice(i * size, (i + 1) * size),) * rank)
        both[own] = block
    return both if unit is None else both / unit.reshape(unit.shape + (1,) * (rank + 1))

"""The estimator that is a function of the roots of estimating equations.

In a `Frame`, the true root less the sample's is a t that solves

    e + (I + E) t + (H + F)[t, t]/2 + C[t, t, t]/6 + ... = 0,

where e, E and F are the errors in the means of the equations' terms and of their first two derivatives, and H
and C are the means of the second and third. Differentiating this gives the statistic's derivatives in those
means. Only one combination of the F enters, that of the statistic's gradient.
"""

import copy
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from numeric.inputs import Array
from numeric.statistic.definitions import Mask, StatisticTable
from numeric.statistic.estimator import Estimator
from numeric.statistic.moments import SampleMoments
from numeric.statistic.shifted_root import ShiftedRoot, Statistic, symmetric
from numeric.statistic.solving import from_starts, searched
from numeric.statistic.system import System
from numeric.symmetry import symmetric_places


class Root(Estimator):
    """A table's statistic, at the root of its equations.

    The `samples` come with the data's columns as quantities, and are kept with the equations' terms in their
    place.

    `start` has a value for each of the user's unknowns. For resamples, only the first derivative is kept.

    >>> from numeric.formulas import formula_table
    >>> table = formula_table("m", solve=(("m", "E(tanh(X - m))"),))
    >>> root = Root(table, [SampleMoments([np.array([1.0, 2, 6])], table["monomials"])])
    >>> print(root.estimate.round(3), (root.derivative(1) @ root.samples[0].terms).round(2))  # and L
    2.175 [-1.92 -0.4   2.32]
    """

    def __init__(
        self, table: StatisticTable, samples: Sequence[SampleMoments], start: Any = None, order: int = 3
    ) -> None:
        self.table, self._order, self._batch = table, order, samples[0].terms.shape[:-2]
        self._size, self.is_implicit = sum(sample.n for sample in samples), not table["system"]["is_linear"]
        self._system = system = _system(table, samples, self._batch)
        if start is None:
            roots = searched(system)
        else:
            roots = from_starts(
                system, self._flat(np.broadcast_to(start, (*self._batch, np.shape(start)[-1])))
            )
        self.has_root, self._point, self._frame = self._shaped(roots.is_found), roots.point, roots.frame
        self.point, self.other = self._shaped(roots.point), self._shaped(roots.other)
        self._statistic = Statistic(table["system"]["statistic"], system.fractions)
        self.estimate = self._shaped(self._statistic.value(roots.point))
        self._outer = cache(lambda k: symmetric(self._statistic.along(roots.point), roots.frame.axes, k))
        self.is_defined: Mask = self.has_root & np.isfinite(self.estimate)
        for k in range(1, order + 1):
            self.is_defined &= self._shaped(
                np.isfinite(self._outer(k)).reshape(len(roots.point), -1).all(axis=-1)
            )
        self.samples, deviations = zip(*map(self._with_terms, samples, self._terms()), strict=True)
        self._errors = np.concatenate(
            [each[..., None] * np.eye(each.shape[-1]) for each in deviations], axis=-1
        )
        self._derivative = cache(
            lambda k: self._shaped(getattr(self, ("_first", "_second", "_third")[k - 1]))
        )

    @property
    def reported(self) -> Array:
        if "estimate" not in self.table:
            return self.estimate
        return self._shaped(self.table["estimate"](*self._system.fractions, *self._point.T, self._size)[0])

    def derivative(self, order: int) -> Array:
        return self._derivative(order)

    def refitted(self, samples: Sequence[SampleMoments]) -> "Root":
        if samples[0].terms.shape[:-2] == self._batch:
            return Root(self.table, samples, self.point)
        return Root(self.table, samples, self.point[..., None, :], order=1)

    def shifted(self) -> ShiftedRoot:
        fields = self._point, self._frame.axes, self._e, self._slopes, self._curvature
        return ShiftedRoot(self._statistic, *map(self._shaped, fields))

    def _terms(self) -> list[list[Array]]:
        """Each sample's terms: those whose errors are e, then E by its columns, then the combination of F."""
        system, point, frame = self._system, self._point, self._frame
        axes = list(np.moveaxis(frame.axes, -1, 0))
        parts = [[terms * ~frame.exact[..., None] for terms in system.terms(point, frame.mixing)]]
        if self._order > 1:
            parts += [list(system.terms(point, frame.mixing, axis)) for axis in axes]
            combined = self._outer(1)[:, None] @ frame.mixing / self._scale[:, None, None]
            parts += [
                list(system.terms(point, combined, *pair)) for pair in combinations_with_replacement(axes, 2)
            ]
        return [[row for part in own for row in part.swapaxes(0, 1)] for own in zip(*parts, strict=True)]

    def _with_terms(self, sample: SampleMoments, terms: list[Array]) -> tuple[SampleMoments, Array]:
        """The sample, with these terms standardized in the place of its own; and their deviations."""
        units = tuple(map(tuple, np.eye(len(terms), dtype=int).tolist()))
        standard = SampleMoments(list(map(self._shaped, terms)), units, sample.weights)
        changed = copy.copy(sample)
        changed.terms, changed.values = standard.terms, standard.values
        changed.monomials = sample.monomials[:1] * len(terms)
        deviations = self._flat(np.stack(standard.deviations, axis=-1))
        return changed, deviations + (deviations == 0)  # a constant's terms are zeros, in any unit

    @cached_property
    def _scale(self) -> Array:
        size = abs(self._outer(1)).max(axis=-1)
        return np.where(size > 0, size, 1)

    @property
    def _e(self) -> Array:
        """e, as linear in the means of the samples' standardized terms, which lie along the last axis."""
        return self._errors[:, : self._point.shape[-1]]

    @property
    def _slopes(self) -> Array:
        """E, the errors in the Jacobian, in the same form."""
        count, size = self._point.shape
        return self._errors[:, size : size + size**2].reshape(count, size, size, -1).swapaxes(1, 2)

    @cached_property
    def _curvature(self) -> Array:
        """H, the means of the equations' second derivatives."""
        return symmetric(self._means, self._frame.axes, 2)

    def _means(self, *directions: Array) -> Array:
        return self._system.mean(self._point, self._frame.mixing, *directions)

    @property
    def _first(self) -> Array:
        return -np.einsum("sa,sai->si", self._outer(1), self._e)

    @cached_property
    def _second_of_root(self) -> Array:
        crossed = np.einsum("saki,skj->saij", self._slopes, self._e)
        return crossed + crossed.mT - self._e.mT[:, None] @ self._curvature @ self._e[:, None]

    @property
    def _second(self) -> Array:
        return (
            np.einsum("sa,saij->sij", self._outer(1), self._second_of_root)
            + self._e.mT @ self._outer(2) @ self._e
        )

    @property
    def _third(self) -> Array:
        gradient, e, size = self._outer(1), self._e, self._point.shape[-1]
        bend = self._outer(2) - np.einsum("sa,sakl->skl", gradient, self._curvature)
        lever = -bend @ e - np.einsum("sa,saki->ski", gradient, self._slopes)
        places = size + size**2 + symmetric_places(size, 2)
        errors = np.moveaxis(self._errors[:, places], -1, 1) * self._scale[:, None, None, None]
        mixed = np.einsum("ski,skjl->sijl", lever, self._second_of_root) - e.mT[:, None] @ errors @ e[:, None]
        cubic = self._outer(3) - np.einsum(
            "sa,sajkl->sjkl", gradient, symmetric(self._means, self._frame.axes, 3)
        )
        for _ in range(3):
            cubic = np.einsum("sabc,sai->sbci", cubic, -e)
        return mixed + mixed.swapaxes(1, 2) + mixed.swapaxes(1, 3) + cubic

    def _flat(self, values: Array) -> Array:
        return values.reshape(-1, *values.shape[len(self._batch) :])

    def _shaped(self, values: Any) -> Any:
        return values.reshape((*self._batch, *values.shape[1:]))[()]


def _system(table: StatisticTable, samples: Sequence[SampleMoments], batch: tuple[int, ...]) -> System:
    def flat(values: Array, n: int) -> Array:
        return np.broadcast_to(values, (*batch, n)).reshape(-1, n)

    total = sum(sample.n for sample in samples)
    return System(
        table["system"],
        [[flat(column, sample.n) for column in sample.quantities] for sample in samples],
        [
            flat(sample.weighted(np.ones(1)) / np.asarray(sample.total)[..., None], sample.n)
            for sample in samples
        ],
        [sample.n / total for sample in samples] if len(samples) > 1 else [],
    )

"""Calling an interval procedure on a batch of samples, and keeping its failures apart."""

import functools
import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from numeric.inputs import Array
from numeric.study.sampling import Batch, SeededSamples, Stream

IntervalFunction = Callable[..., object]

MESSAGE_LENGTH = 200
POINTS = ("x", "frequencies")


@dataclass(frozen=True)
class Outcome:
    """What a procedure gave on consecutive replications; NaN where it gave nothing."""

    values: Array  # (low, high, estimate) by replication by point
    errors: dict[int, str] = field(default_factory=dict)  # by row
    described: dict[str, Any] | None = None  # what the first result said of its level and its points

    @staticmethod
    def join(parts: list["Outcome"]) -> "Outcome":
        """The outcomes of consecutive runs, as one."""
        starts = np.cumsum([0] + [part.values.shape[1] for part in parts[:-1]]).tolist()
        pairs = zip(starts, parts, strict=True)
        errors = {start + row: message for start, part in pairs for row, message in part.errors.items()}
        described = next((part.described for part in parts if part.described is not None), None)
        return Outcome(np.concatenate([part.values for part in parts], axis=1), errors, described)


@dataclass(frozen=True)
class Procedure:
    """A function from a sample to an interval, with what its signature allows."""

    function: IntervalFunction
    points: int
    keywords: dict[str, Any]
    takes_axis: bool
    takes_rng: bool
    batched: bool
    options: frozenset[str]  # those that the study may fill in

    @classmethod
    def prepare(
        cls,
        function: IntervalFunction,
        samples: SeededSamples,
        points: int,
        x: Array | None,
        vectorized: bool | None,
    ) -> "Procedure":
        """Read the signature, and decide whether whole batches can be passed."""
        if not callable(function):
            raise TypeError(
                f"a procedure must be a function of the sample that returns (low, high); "
                f"found {type(function).__name__}"
            )
        options = _open_options(function)
        takes_axis = "axis" in options or bool(vectorized)
        keywords = {name: x for name in POINTS if x is not None and name in options}
        batched = takes_axis and (vectorized is None or bool(vectorized))
        procedure = cls(function, points, keywords, takes_axis, "rng" in options, batched, frozenset(options))
        if batched and procedure.takes_rng:
            first = next(samples.batches(0, 1))
            return replace(
                procedure, batched=first.stackable and procedure._together(first, samples) is not None
            )
        return procedure

    def apply(self, batch: Batch, samples: SeededSamples) -> Outcome:
        """The limits for every sample of the batch."""
        return Outcome.join(list(self._outcomes(batch, samples)))

    def _outcomes(self, batch: Batch, samples: SeededSamples) -> Iterator[Outcome]:
        outcome = self._together(batch, samples) if self.batched and batch.stackable else None
        if outcome is None:
            for row in range(len(batch)):
                rng = samples.generator(Stream.PROCEDURE, batch.start + row) if self.takes_rng else None
                yield self._call(batch.part(row, row + 1), samples, rng, stacked=False)
        elif outcome.errors and len(batch) > 1:
            # One bad sample fails the whole call, so halve until it stands alone.
            half = len(batch) // 2
            yield from self._outcomes(batch.part(0, half), samples)
            yield from self._outcomes(batch.part(half, len(batch)), samples)
        else:
            yield outcome

    def _together(self, batch: Batch, samples: SeededSamples) -> Outcome | None:
        """One call for the batch; None if it drew random numbers, which would tie the rows together."""
        if not self.takes_rng:
            return self._call(batch, samples, None, stacked=True)
        rng = samples.generator(Stream.PROCEDURE, batch.start)
        before = _position(rng)
        outcome = self._call(batch, samples, rng, stacked=True)
        return outcome if _position(rng) == before else None

    def _call(
        self, batch: Batch, samples: SeededSamples, rng: np.random.Generator | None, *, stacked: bool
    ) -> Outcome:
        data, design = samples.population.arguments(batch.data(stacked=stacked))
        keywords = self.keywords | {name: value for name, value in design.items() if name in self.options}
        if self.takes_axis and (stacked or np.ndim(batch.columns[0][0]) == 1):
            keywords["axis"] = -1
        if rng is not None:
            keywords["rng"] = rng
        values = np.full((3, len(batch), self.points), np.nan)
        try:
            result = self.function(data, **keywords)
        except Exception as error:  # whatever the procedure raises is this replication's failure
            return Outcome(values, {0: f"{type(error).__name__}: {error}"[:MESSAGE_LENGTH]})
        values[:2] = _arrange(limits_of(result), len(batch), self.points, stacked)
        estimate = getattr(result, "estimate", None)
        if estimate is not None and np.size(estimate) == values[2].size:
            values[2] = np.reshape(estimate, values[2].shape)
        return Outcome(values, {}, _described(result, self.points))


def _described(result: object, points: int) -> dict[str, Any]:
    """The level and the points that a result states."""
    level = getattr(result, "confidence_level", None)
    described: dict[str, Any] = (
        {"confidence_level": level} if isinstance(level, float) and 0 < level < 1 else {}
    )
    for name in (*POINTS, "frequency"):
        if hasattr(result, name) and (x := np.asarray(getattr(result, name))).size == points:
            return described | ({"x": x.astype(float).ravel().tolist()} if x.dtype.kind in "iuf" else {})
    return described


def limits_of(result: Any) -> tuple[Array, Array]:
    """The low and high of one of our intervals, of one of scipy's, or of a pair."""
    interval = getattr(result, "confidence_interval", result)
    interval = interval if hasattr(interval, "low") else result
    try:
        low, high = (interval.low, interval.high) if hasattr(interval, "low") else interval
        return _floats(low), _floats(high)
    except (AttributeError, TypeError, ValueError):
        raise TypeError(
            f"a procedure must return (low, high), or have .low and .high; it returned {result!r:.80}"
        ) from None


def _floats(limit: Any) -> Array:
    return (
        np.ma.filled(limit.astype(float), np.nan) if np.ma.isMaskedArray(limit) else np.asarray(limit, float)
    )


def _arrange(limits: tuple[np.ndarray, np.ndarray], rows: int, points: int, stacked: bool) -> np.ndarray:
    """Limits by replication and point. A lone number, such as 0 or inf, may stand for one side."""
    full = [limit for limit in limits if limit.size != 1]
    lone = not full and rows * points > 1 and any(np.isfinite(limit).any() for limit in limits)
    if lone or any(
        limit.size != rows * points or (stacked and rows > 1 and len(limit) != rows) for limit in full
    ):
        found = f"the procedure gave limits of shapes {limits[0].shape} and {limits[1].shape}"
        if stacked:
            raise ValueError(
                f"{found} for a batch of {rows} samples, and the truth has {points} values; "
                "return a row per sample and a limit per true value, or pass vectorized=False"
            )
        raise ValueError(f"{found}, and the truth has {points} values; give one true value per interval")
    shaped = (limit.reshape((rows, points) if limit.size != 1 else ()) for limit in limits)
    return np.stack([np.broadcast_to(limit, (rows, points)) for limit in shaped])


def _open_options(function: IntervalFunction) -> set[str]:
    """The parameters after the sample that the caller has not already fixed."""
    try:
        parameters = list(inspect.signature(function).parameters.values())[1:]
    except ValueError:
        return set()
    fixed = function.keywords if isinstance(function, functools.partial) else {}
    return {p.name for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)} - set(fixed)


def _position(rng: np.random.Generator) -> tuple[object, object]:
    return rng.bit_generator.state, getattr(rng.bit_generator.seed_seq, "n_children_spawned", None)

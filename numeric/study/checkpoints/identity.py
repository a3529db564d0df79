"""What makes an experiment the one that it is: its options, its samples, and its limits on some of them.

It holds no bytecode and no attributes, so neither a cache nor a new Python changes an identity.
Drawing is cheap, so as many samples as time allows are compared. The procedures are tried on the first few,
and on the most unusual, where a rule for rare samples would show.
"""

import hashlib
import inspect
import math
import numbers
import time
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from numeric.inputs import Array
from numeric.study.checkpoints.sums import RobustSums
from numeric.study.experiment import Experiment
from numeric.study.procedures import Outcome
from numeric.study.sampling import SeededSamples

Options = dict[str, list[str]]  # as text, since JSON has no infinity

DRAWN = 2**12, 2**18  # the least and the most samples to compare, if time allows
FIRST = 32, 1024  # the same for the first samples to try the procedures on; between them, a twentieth of all
DRAWING_SECONDS, TRYING_SECONDS = 2.0, 10.0
PARALLELISM = ("workers", "n_jobs")  # options that do not change a result


@dataclass(frozen=True)
class ProcedureIdentity:
    """The options, the level and the points of one procedure, and its limits on the samples tried."""

    options: Options
    level: Options
    points: Options
    limits: RobustSums


@dataclass(frozen=True)
class ExperimentIdentity:
    """`samples` sums the features of the first `drawn` samples. `tried` numbers those with stored limits."""

    sizes: dict[str, Any]
    population: Options
    truth: list[float]
    drawn: int
    samples: RobustSums
    tried: list[int]
    procedures: list[ProcedureIdentity]

    @classmethod
    def of(cls, experiment: Experiment) -> "ExperimentIdentity":
        """Draw and try, and do so again to see whether the seed fixes the results."""
        samples, replications = experiment.samples, experiment.replications
        features = _features(samples, int(np.clip(replications, *DRAWN)), DRAWING_SECONDS)
        drawn, again = features.shape[1], _features(samples, FIRST[0])
        first = range(int(np.clip(replications // 20, *FIRST)))
        wanted = list(dict.fromkeys([*_unusual(features), *first]))
        outcomes = _try(experiment, wanted, TRYING_SECONDS)
        tried = wanted[: outcomes[0].values.shape[1]]
        procedures = [
            ProcedureIdentity(
                _options(procedure.function),
                *_level_and_points(experiment, outcome),
                RobustSums.of(outcome.values, repeatable=_repeats(outcome.values, second.values)),
            )
            for procedure, outcome, second in zip(
                experiment.procedures, outcomes, _try(experiment, tried), strict=True
            )
        ]
        sums = RobustSums.of(features, repeatable=_repeats(features[:, : FIRST[0]], again))
        truth = experiment.truth.ravel().tolist()
        return cls(_sizes(experiment), _own_values(samples), truth, drawn, sums, tried, procedures)

    @classmethod
    def from_json(cls, record: Mapping[str, Any]) -> "ExperimentIdentity":
        """The inverse of `dataclasses.asdict`."""
        procedures = [
            ProcedureIdentity(**each | {"limits": RobustSums(**each["limits"])})
            for each in record["procedures"]
        ]
        return cls(**{**record, "samples": RobustSums(**record["samples"]), "procedures": procedures})

    @property
    def repeatable(self) -> bool:
        """Whether the seed fixes the samples and their limits."""
        return self.samples.repeatable and all(each.limits.repeatable for each in self.procedures)

    def differences(self, experiment: Experiment) -> Iterator[str]:
        """The parts in which the experiment differs. Only the first counts: the others may follow from it."""
        yield from (name for name, size in _sizes(experiment).items() if size != self.sizes[name])
        if not (
            _agree(self.population, _own_values(experiment.samples))
            and self.samples.matches(_features(experiment.samples, self.drawn))
        ):
            yield "population"
        outcomes = _try(experiment, self.tried)
        for known, procedure, outcome in zip(self.procedures, experiment.procedures, outcomes, strict=True):
            level, points = _level_and_points(experiment, outcome)
            if not _agree(known.points, points):
                yield "points"
            if not (
                _agree(known.options, _options(procedure.function)) and known.limits.matches(outcome.values)
            ):
                yield "procedure"
            if not _agree(known.level, level):
                yield "level"
            spread = np.min(known.limits.spread[:2], axis=0)
            if not np.allclose(experiment.truth.ravel(), self.truth, rtol=1e-11, atol=1e-10 * spread):
                yield "truth"


def source_digest(experiments: Sequence[Experiment]) -> str:
    """Of the files that define the procedures and samplers. A change only calls for a replay."""
    functions = [each.function for experiment in experiments for each in experiment.procedures]
    functions += [function for each in experiments for function in each.samples.population.functions]
    digest = hashlib.sha256()
    for function in functions:
        while isinstance(function, partial):
            function = function.func
        with suppress(OSError, TypeError):  # it was typed at a prompt, or is compiled
            lines, start = inspect.findsource(
                function if inspect.isroutine(function) else type(function).__call__
            )
            digest.update(f"{start}{lines}".encode())
    return digest.hexdigest()


def _sizes(experiment: Experiment) -> dict[str, Any]:
    return {
        "n": np.array(experiment.samples.n).tolist(),  # as JSON holds it
        "replications": experiment.replications,
        "number of points": experiment.truth.size,
        "number of procedures": len(experiment.procedures),
    }


def _own_values(samples: SeededSamples) -> Options:
    with warnings.catch_warnings(action="ignore"):
        try:
            return {name: _texts(values) for name, values in samples.population.own_values().items()}
        except Exception:  # a user's class need only draw
            return {}


def _level_and_points(experiment: Experiment, outcome: Outcome) -> tuple[Options, Options]:
    level, x = experiment.level_and_points(outcome.described)
    return {"level": _texts(level)}, {} if x is None else {"x": _texts(x)}


def _options(function: Callable[..., object]) -> Options:
    """The plain values among the defaults and a partial's keywords. A list or an object may be a cache."""
    try:
        values = {name: each.default for name, each in inspect.signature(function).parameters.items()}
    except ValueError:
        values = {}
    values |= function.keywords if isinstance(function, partial) else {}
    parts = {name: value if isinstance(value, tuple) else (value,) for name, value in values.items()}
    return {
        name: list(map(str, part))
        for name, part in parts.items()
        if name not in PARALLELISM and all(isinstance(each, numbers.Real | str | None) for each in part)
    }


def _texts(values: ArrayLike) -> list[str]:
    return list(map(str, np.ravel(values).tolist()))


def _agree(known: Options, found: Options) -> bool:
    """Whether the options that both have are equal, but for rounding."""

    def equal(first: list[str], second: list[str]) -> bool:
        try:
            a, b = np.array([first, second], dtype=float)
        except ValueError:  # they are words, or differ in length
            return first == second
        size = np.median(abs(a[np.isfinite(a)])) if np.isfinite(a).any() else 0
        return np.allclose(a, b, rtol=1e-7, atol=1e-9 * size, equal_nan=True)

    return all(equal(known[name], found[name]) for name in known.keys() & found.keys())


def _repeats(values: Array, again: Array) -> bool:
    return RobustSums.of(values, repeatable=True).matches(again)


def _features(samples: SeededSamples, count: int, seconds: float = math.inf) -> Array:
    """The first, least and greatest value, the mean and the sd: by feature, replication and column."""
    batches = (
        batch for span in _spans(count, samples.block_rows, seconds) for batch in samples.batches(*span)
    )
    with warnings.catch_warnings(action="ignore"):
        return np.hstack([np.dstack(list(map(_column_features, batch.columns))) for batch in batches])


def _column_features(column: Any) -> Array:
    if not isinstance(column, np.ndarray):  # data frames, or samples of unequal lengths
        return np.hstack([_column_features(np.array([sample], dtype=object)) for sample in column])
    try:
        rows = column.astype(float, copy=False).reshape(len(column), -1)
        return np.array([rows[:, 0], rows.min(axis=1), rows.max(axis=1), rows.mean(axis=1), rows.std(axis=1)])
    except (IndexError, TypeError, ValueError):  # they are empty, or not numbers
        return np.full((5, len(column)), np.nan)


def _unusual(features: Array) -> list[int]:
    """The replications that rank 1, 2, 4, ... from either end in some feature, the most extreme first."""
    ranks = 2 ** np.arange((features.shape[1] // FIRST[0]).bit_length()) - 1
    order = np.argsort(features, axis=1, kind="stable").swapaxes(0, 1)
    return np.stack([order[ranks], order[-1 - ranks]], axis=1).ravel().tolist()


def _try(experiment: Experiment, replications: list[int], seconds: float = math.inf) -> list[Outcome]:
    spans = _spans(len(replications), experiment.samples.block_rows, seconds)
    return experiment.apply(experiment.samples.select(sorted(replications[a:b])) for a, b in spans)


def _spans(count: int, longest: int, seconds: float) -> Iterator[tuple[int, int]]:
    """Cut range(count) into lengthening spans. Past the first few samples, stop when the time is up."""
    start, deadline = 0, time.monotonic() + seconds
    while start < count and (start < FIRST[0] or time.monotonic() < deadline):
        stop = min(count, start + min(longest, max(start, FIRST[0])))
        yield start, stop
        start = stop

"""Whether a checkpoint of format 1 is a study's own.

That format has the limits on the first sample, and a digest of each part of the study. The digests of plain
values can be made again. Those of a user's function or object were of its bytecode and attributes, and
cannot, so there the stored replications are run again and their totals compared.
"""

import hashlib
import math
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import fields, is_dataclass, replace
from functools import partial
from types import FunctionType
from typing import Any

import numpy as np

from numeric.populations.adapters import adapt
from numeric.study.experiment import Experiment
from numeric.study.scheduling import Executor, running_tallies
from numeric.study.tally import Tally

REPLAY_SECONDS = 60.0
STANDARD_ERRORS = 7
UNVERIFIED = (
    "The checkpoint came from an earlier release, and only part of its work was run again to check it. "
    "If the procedure or the population has changed on rare samples, delete it and start again."
)


def differences(
    stored: Mapping[str, Any],
    tallies: list[list[Tally]],
    experiments: Sequence[Experiment],
    executor: Executor | None,
) -> Iterator[str]:
    """The parts in which the study differs from the stored one; or UNVERIFIED, if time ran out."""
    parts = {
        "n": [each.samples.n for each in experiments],
        "replications": experiments[0].replications,
        "population": [each.samples.population.given for each in experiments],
        "truth": [np.array([float(f"{value:.12g}") for value in each.truth.flat]) for each in experiments],
        "procedure": [[(p.function, p.keywords) for p in each.procedures] for each in experiments],
    }
    same = {
        name: _has_digest(part, {known[name] for known in stored["identities"]})
        for name, part in parts.items()
    }
    yield from (name for name in ("n", "replications") if not same[name])
    suspects = " or ".join(
        [name for name in same if same[name] is False]
        or [name for name in same if not same[name]]
        or ["procedure"]
    )
    repeatable = stored["first_limits"] is not None
    shapes = zip(tallies, experiments, strict=False)
    if any(
        [t.totals.shape[1] for t in row] != [each.truth.size] * len(each.procedures) for row, each in shapes
    ) or (repeatable and not _first_limits_agree(stored["first_limits"], experiments)):
        yield suspects
    if all(same.values()):
        return
    # A digest that differs may do so by rounding alone, but only the whole of the work can show that.
    if False in same.values() and not repeatable:
        yield suspects
    deadline = time.monotonic() + (math.inf if False in same.values() else REPLAY_SECONDS)
    is_whole = repeatable
    for row, experiment in zip(tallies, experiments, strict=False):
        done = replace(experiment, replications=row[0].replications)
        with closing(running_tallies(done, done.empty_tallies(), executor)) as replay:
            for again in replay:
                if not all(_could_be_part(*pair, repeatable) for pair in zip(again, row, strict=True)):
                    yield suspects
                if time.monotonic() > deadline and again[0].replications < done.replications:
                    is_whole = False
                    break
    if not is_whole:
        yield UNVERIFIED


def _first_limits_agree(texts: list[str], experiments: Sequence[Experiment]) -> bool:
    known = np.array(texts, dtype=float)
    found = np.concatenate([first.values[:2].ravel() for each in experiments for first in each.run(0, 1)])
    size = np.abs(known[np.isfinite(known)]).max(initial=0)
    return known.shape == found.shape and np.allclose(known, found, 1e-7, 1e-12 * size, equal_nan=True)


def _could_be_part(part: Tally, whole: Tally, repeatable: bool) -> bool:
    """Whether the first replications' totals fit those of all. If they are all, the totals must be equal."""
    m, n = part.replications, whole.replications
    with np.errstate(invalid="ignore"):  # an infinite width gives NaN, which contradicts nothing
        rounding = 1e-6 * np.nan_to_num(np.abs(whole.totals) + 1e-3 * whole["width"], posinf=0)
        if repeatable and m == n:
            return bool(np.isclose(part.totals, whole.totals, rtol=0, atol=rounding, equal_nan=True).all())
        if repeatable and (part["width_squared"] > (1 + 1e-6) * whole["width_squared"]).any():
            return False
        squares = {"width": "width_squared", "error": "error_squared"}
        for name in ("too_low", "too_high", "failed", *squares):
            means = part[name] / m, whole[name] / n
            variance = np.maximum(*(t[squares.get(name, name)] / t.replications for t in (part, whole)))
            variance = variance - np.minimum(*np.square(means))
            allowed = STANDARD_ERRORS * np.sqrt(variance * (1 / m + 1 / n)) + 1e-6 * abs(means[1])
            if m >= 30 and (abs(means[0] - means[1]) > allowed).any():
                return False
    return True


def _has_digest(value: object, digests: set[str]) -> bool | None:
    """None if the digest cannot be made again."""
    try:
        return _digest(value) in digests
    except LookupError:
        return None


def _digest(value: Any) -> str:
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, int | float | str | None):
        content = repr(value).encode()
    elif isinstance(value, np.ndarray) and value.dtype != object:
        content = f"{value.dtype.str}{value.shape}".encode() + value.tobytes()
    else:
        content = " ".join(map(_digest, _parts(value))).encode()
    return hashlib.sha256(content).hexdigest()


def _parts(value: Any) -> list[object]:
    """As format 1 listed them. It knew this package's functions and classes by their names alone."""
    if isinstance(value, list | tuple):
        return ["sequence", *value]
    if isinstance(value, dict):
        return ["mapping", *value.items()]
    if isinstance(value, partial):
        return [value.func, value.args, sorted(value.keywords.items())]
    if family := adapt(value).family:
        return [family, value.args, sorted(value.kwds.items())]
    if str(getattr(value, "__module__", "")).startswith("numeric."):
        if isinstance(value, type | FunctionType):
            return [f"numeric.{value.__qualname__}", *([[]] if isinstance(value, FunctionType) else [])]
        if is_dataclass(value):
            return [
                type(value),
                (type(value),),
                {f.name: getattr(value, f.name) for f in fields(value)},
                None,
                None,
            ]
    raise LookupError

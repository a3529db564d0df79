"""Whether a checkpoint of format 1 is a study's own.

That format has the limits on the first sample, and a digest of each part of the study. The digests of plain
values can be made again. Those of a user's function or object were of its bytecode and attributes, and
cannot, so there the stored replications are run again and their totals compared.
"""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from functools import partial
from types import FunctionType
from typing import Any

import numpy as np

from numeric.populations.adapters import adapt
from numeric.study.checkpoints.replay import replay
from numeric.study.experiment import Experiment
from numeric.study.scheduling import Executor
from numeric.study.tally import Tally


def compare(
    stored: Mapping[str, Any],
    tallies: list[list[Tally]],
    experiments: Sequence[Experiment],
    executor: Executor | None,
) -> tuple[str | None, bool]:
    """The part in which the study differs from the stored one, if any; and whether a match is exact."""
    parts = {
        "n": [each.samples.n for each in experiments],
        "replications": experiments[0].replications,
        "population": [each.samples.population.given for each in experiments],
        "truth": [np.array([float(f"{value:.12g}") for value in each.truth.flat]) for each in experiments],
        "procedure": [[(p.function, p.keywords) for p in each.procedures] for each in experiments],
    }
    digests = {name: _digest_if_plain(part) for name, part in parts.items()}
    unknown = [name for name in parts if digests[name] is None]
    changed = [
        name
        for name in parts
        if digests[name] not in (None, *(known[name] for known in stored["identities"]))
    ]
    suspects = " or ".join(changed or unknown or ["procedure"])
    repeatable, work = stored["first_limits"] is not None, list(zip(tallies, experiments, strict=False))
    if (
        {"n", "replications"}.intersection(changed)
        or any([t.totals.shape[1] for t in row] != [p.points for p in each.procedures] for row, each in work)
        or (not _first_limits_agree(stored["first_limits"], experiments) if repeatable else changed)
    ):
        return suspects, True
    # A digest may change by rounding alone, but only the whole of the work can show that.
    found = (
        replay(work, executor, repeatable=repeatable, whole=bool(changed)) if changed or unknown else "equal"
    )
    return suspects if found == "different" else None, found == "equal"


def _first_limits_agree(texts: list[str], experiments: Sequence[Experiment]) -> bool:
    known = np.array(texts, dtype=float)
    found = np.concatenate([first.values[:2].ravel() for each in experiments for first in each.run(0, 1)])
    size = np.abs(known[np.isfinite(known)]).max(initial=0)
    return known.shape == found.shape and np.allclose(known, found, 1e-7, 1e-12 * size, equal_nan=True)


def _digest_if_plain(value: object) -> str | None:
    try:
        return _digest(value)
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

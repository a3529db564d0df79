"""A study's running totals on disk, as JSON, so that it can resume to the same result."""

import hashlib
import json
import os
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np

from numeric.editions import LATEST_EDITION
from numeric.files import check_writable, with_retries, write_atomically
from numeric.study.checkpoints import format_1
from numeric.study.checkpoints.identity import ExperimentIdentity, source_digest
from numeric.study.checkpoints.replay import replay
from numeric.study.experiment import Experiment
from numeric.study.scheduling import Executor
from numeric.study.tally import Tally

FORMAT, VERSION = "edgewise coverage checkpoint", 2
SAVE_SECONDS = 1.0
QUIET_FAILURES = 2  # saves in a row that may fail without a warning
ADVICE = "It was left as it is; name another file, or delete it to start again"
INEXACT = (
    "The checkpoint could be matched to this study only on average: its work is too long to run again, or "
    "draws random numbers other than from `rng`. If the study has changed, delete the checkpoint."
)
EARLIER_DEFAULTS = (
    'The study was begun by an earlier release, and keeps the choices that "auto" made there. '
    "Delete the checkpoint to measure today's."
)


class Checkpoint:
    """One file. Nothing is written until `resume` has found that it is new, or this study's own."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)
        check_writable(self.path)
        self.stored = self._read()
        self.seed = int(self.stored["seed"]) if self.stored else None
        self.edition: int = self.stored.get("defaults", 1) if self.stored else LATEST_EDITION
        self.notes: tuple[str, ...] = tuple(self.stored.get("notes", ()))
        self.identities: list[dict[str, Any]] = self.stored.get("experiments", [])
        self.source, self.due, self.failures = "", 0.0, 0

    def resume(self, experiments: Sequence[Experiment], executor: Executor | None) -> list[list[Tally]]:
        """The stored tallies of each experiment that was begun. Another study's are refused."""
        tallies = [[_tally(record) for record in cell] for cell in self.stored.get("cells", [])]
        difference, is_exact = self._compare(tallies, experiments, executor) if self.stored else (None, True)
        if difference:
            raise ValueError(
                f"the checkpoint {self.path} belongs to another study: "
                f"it differs in its {difference}. {ADVICE}"
            )
        notes = [] if is_exact or not tallies else [INEXACT]
        if self.edition < LATEST_EDITION and any(map(_depends_on_edition, experiments)):
            notes.append(EARLIER_DEFAULTS)
        self.notes = tuple(dict.fromkeys([*self.notes, *notes]))
        self.seed, self.source = experiments[0].samples.seed, source_digest(experiments)
        if not self.identities:  # the file is new, or of format 1, which left out a spectrum's frequencies
            self.identities = [asdict(ExperimentIdentity.of(experiment)) for experiment in experiments]
            for row, experiment in zip(tallies, experiments, strict=False):
                pairs = zip(row, experiment.run(0, 1), strict=True)
                row[:] = [
                    replace(tally, described=first.described or tally.described) for tally, first in pairs
                ]
        return tallies

    @contextmanager
    def keeping(self, tallies: list[list[Tally]]) -> Iterator[Callable[[], None]]:
        """Save at the start and the end, and yield a function that saves if it is time to."""

        def save_if_due() -> None:
            if (began := time.monotonic()) >= self.due:
                self._save(tallies)
                # Saving may take a twentieth of the time at most.
                self.due = began + max(SAVE_SECONDS, 20 * (time.monotonic() - began))

        self._save(tallies)
        try:
            yield save_if_due
        finally:
            self._save(tallies, is_last=True)

    def _compare(
        self, tallies: list[list[Tally]], experiments: Sequence[Experiment], executor: Executor | None
    ) -> tuple[str | None, bool]:
        """The part in which the study differs from the stored one, if any; and whether a match is exact."""
        if experiments[0].samples.seed != self.seed:
            return "rng", True
        if self.stored["version"] == 1:
            return format_1.compare(self.stored, tallies, experiments, executor)
        if len(experiments) != len(self.identities):
            return "number of cases", True
        identities = list(map(ExperimentIdentity.from_json, self.identities))
        for identity, experiment in zip(identities, experiments, strict=True):
            if difference := next(identity.differences(experiment), None):
                return difference, True
        # An edit may change the limits on a few ordinary samples, which only running them all would show.
        edited = self.stored["source"] != source_digest(experiments)
        work = zip(tallies, experiments, strict=False) if edited else ()
        found = replay(work, executor, repeatable=all(identity.repeatable for identity in identities))
        return "procedure or population" if found == "different" else None, found == "equal"

    def _save(self, tallies: list[list[Tally]], *, is_last: bool = False) -> None:
        """A failure does not end the study: the file keeps its earlier totals, and the next save may work."""
        body = {"format": FORMAT, "version": VERSION, "seed": str(self.seed), "notes": self.notes}
        body |= {"defaults": self.edition, "source": self.source}
        body |= {"cells": [list(map(_record, row)) for row in tallies], "experiments": self.identities}
        try:
            write_atomically(self.path, json.dumps(body | {"checksum": _checksum(body)}).encode("ascii"))
            self.failures = 0
        except ValueError as error:
            self.failures += 1
            if is_last or self.failures == QUIET_FAILURES + 1:
                warnings.warn(f"the checkpoint is out of date: {error}", stacklevel=1)

    def _read(self) -> dict[str, Any]:
        try:
            content = self._content()
            body = json.loads(content) if content else None
        except FileNotFoundError:
            return {}
        except OSError as error:
            raise ValueError(f"cannot read the checkpoint {self.path}: {error.strerror}") from None
        except ValueError:
            raise ValueError(f"the checkpoint {self.path} is damaged. {ADVICE}") from None
        if not isinstance(body, dict) or body.get("format") != FORMAT:
            raise ValueError(
                f"{self.path} is not a coverage checkpoint. It was left as it is; name another file"
            )
        if body.get("version") not in (1, VERSION):
            raise ValueError(
                f"the checkpoint {self.path} has format version {body.get('version')!r:.20}, "
                f"and this release reads versions up to {VERSION}. {ADVICE}"
            )
        if body.pop("checksum", None) != _checksum(body):
            raise ValueError(f"the checkpoint {self.path} is damaged. {ADVICE}")
        return body

    def _content(self) -> bytes:
        """Empty for a file of another kind, which may be huge."""

        def read() -> bytes:
            with self.path.open("rb") as file:
                start = file.read(200)
                return start + file.read() if FORMAT.encode() in start else b""

        return with_retries(read)


def _depends_on_edition(experiment: Experiment) -> bool:
    """Whether today's defaults give other limits on the first samples. Random limits show nothing."""
    then, again, now = (
        np.hstack([one.values for one in each.apply(each.samples.batches(0, min(8, each.replications)))])
        for each in (experiment, experiment, replace(experiment, edition=LATEST_EDITION))
    )
    return np.array_equal(then, again, equal_nan=True) and not np.array_equal(then, now, equal_nan=True)


def _record(tally: Tally) -> dict[str, Any]:
    """The totals are text, which keeps every bit and lets JSON hold an infinity."""
    return asdict(tally) | {"totals": [list(map(repr, row)) for row in tally.totals.tolist()]}


def _tally(record: dict[str, Any]) -> Tally:
    return replace(Tally(**record), totals=np.array(record["totals"], dtype=float))


def _checksum(body: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(body, sort_keys=True).encode("ascii")).hexdigest()

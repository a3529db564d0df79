"""A study's running totals on disk, as JSON, so that it can resume to the same result."""

import hashlib
import json
import os
import time
from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np

from numeric.files import write_atomically
from numeric.study.tally import Tally

FORMAT, VERSION = "edgewise coverage checkpoint", 1
SAVE_SECONDS = 1.0
ADVICE = "It was left as it is; name another file, or delete it to start again"


class Checkpoint:
    """One file. Nothing is written until `resume` has found that it is new, or this study's own."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)
        self.stored = self._read() if self.path.exists() else None
        self.header: dict[str, Any] = {}
        self.due = 0.0

    @property
    def seed(self) -> int | None:
        """The seed of the stored study."""
        return None if self.stored is None else int(self.stored["seed"])

    def resume(
        self, seed: int, identity: dict[str, str], first_limits: Callable[[], np.ndarray]
    ) -> list[list[Tally]]:
        """The stored tallies of each cell that was begun.

        `identity` has a fingerprint for each part of the study. The limits on the first sample catch what a
        fingerprint cannot see, such as a new release of a library.
        """
        limits = first_limits()
        if self.stored is None:
            repeatable = _agree(limits, first_limits())
            witness = _texts(limits) if repeatable else None
            self.header = {"seed": str(seed), "identities": [identity], "first_limits": witness}
            self.save([])
            return []
        self.header = {key: self.stored[key] for key in ("seed", "identities", "first_limits")}
        differences = [
            [part for part in identity if identity[part] != known.get(part)]
            for known in self.header["identities"]
        ]
        differing = min(differences, key=len)
        witness = self.header["first_limits"]
        if not differing and witness is not None and not _agree(limits, np.array(witness, dtype=float)):
            differing = ["limits on the first sample"]
        if differing:
            raise ValueError(
                f"the checkpoint {self.path} belongs to another study: it differs in its "
                f"{' and '.join(differing)}. {ADVICE}"
            )
        return [[_tally(record) for record in cell] for cell in self.stored["cells"]]

    def also_accept(self, identity: dict[str, str]) -> None:
        """Know the study as it is now, too: a procedure may keep a cache that changes as it runs."""
        self.header["identities"] = [self.header["identities"][0], identity]

    def save_if_due(self, cells: list[list[Tally]]) -> None:
        """Save, but spend no more than a twentieth of the time on it."""
        if (began := time.monotonic()) >= self.due:
            self.save(cells)
            self.due = began + max(SAVE_SECONDS, 20 * (time.monotonic() - began))

    def save(self, cells: list[list[Tally]]) -> None:
        """Replace the file."""
        records = [[asdict(tally) | {"totals": _texts(tally.totals)} for tally in cell] for cell in cells]
        body = {"format": FORMAT, "version": VERSION, **self.header, "cells": records}
        write_atomically(
            self.path, json.dumps(body | {"checksum": _checksum(body)}, indent=1).encode("ascii")
        )

    def _read(self) -> dict[str, Any]:
        try:
            with self.path.open("rb") as file:
                start = file.read(200)
                body = json.loads(start + file.read()) if FORMAT.encode() in start else None
        except OSError as error:
            raise ValueError(f"cannot read the checkpoint {self.path}: {error.strerror}") from None
        except ValueError:
            raise ValueError(f"the checkpoint {self.path} is damaged. {ADVICE}") from None
        if not isinstance(body, dict) or body.get("format") != FORMAT:
            raise ValueError(
                f"{self.path} is not a coverage checkpoint. It was left as it is; name another file"
            )
        if body.get("version") != VERSION:
            raise ValueError(
                f"the checkpoint {self.path} has format version {body.get('version')!r:.20}, "
                f"and this release reads version {VERSION}. {ADVICE}"
            )
        if body.pop("checksum", None) != _checksum(body):
            raise ValueError(f"the checkpoint {self.path} is damaged. {ADVICE}")
        return body


def _tally(record: dict[str, Any]) -> Tally:
    return replace(Tally(**record), totals=np.array(record["totals"], dtype=float))


def _texts(values: np.ndarray) -> list[Any]:
    """Floats as text, which keeps every bit and lets JSON hold an infinity."""
    return [_texts(row) for row in values] if values.ndim > 1 else [repr(value) for value in values.tolist()]


def _agree(limits: np.ndarray, others: np.ndarray) -> bool:
    """Equal, but for the rounding of another machine."""
    if limits.shape != others.shape:
        return False
    size = np.abs(limits[np.isfinite(limits)]).max(initial=0)
    return bool(np.allclose(limits, others, rtol=1e-7, atol=1e-12 * size, equal_nan=True))


def _checksum(body: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(body, sort_keys=True).encode("ascii")).hexdigest()

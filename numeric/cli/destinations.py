"""Checks on the files that a command will write, made before any work is done."""

import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from numeric.cli.options import is_module
from numeric.files import check_writable
from numeric.plots import picture_format

_WRITTEN = ("output", "plot", "checkpoint")
_MODULES = ("statistic", "estimator", "family")  # each is a file, or else a name or a formula
_READ = ("file", *_MODULES)


def check_destinations(options: Mapping[str, Any]) -> None:
    """Refuse to write over an input, twice to one file, or where the file cannot be written."""
    given = {name: options[name] for name in (*_READ, *_WRITTEN) if options.get(name)}
    paths = {name: Path(text) for name, text in given.items() if name not in _MODULES or is_module(text)}
    if "plot" in paths:
        picture_format(paths["plot"])
    if str(paths.get("checkpoint")) == "-":
        raise ValueError("--checkpoint is read back, so it cannot be standard output; name a file")
    for name, path in paths.items():
        if name in _READ or str(path) == "-":
            continue
        for other_name, other in paths.items():
            if other_name != name and _is_same(path, other):
                role = "an input" if other_name in _READ else f"also the --{other_name}"
                raise ValueError(f"--{name} {path} is {role}, and would be overwritten; name another file")
        check_writable(path)


def _is_same(path: Path, other: Path) -> bool:
    if not path.exists():
        return os.path.realpath(path) == os.path.realpath(other)
    try:
        status = os.fstat(sys.stdin.fileno()) if str(other) == "-" else other.stat()
        return path.is_file() and os.path.samestat(path.stat(), status)
    except (OSError, AttributeError):  # no such file, or no standard input
        return False

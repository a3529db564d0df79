"""Where a result goes. A file is either whole or as it was, and is replaced only on request."""

import os
import shutil
import uuid
from pathlib import Path

from expansions.cli.streams import show


class Destination:
    """Standard output or a file. It is checked at once, so that no derivation is wasted."""

    def __init__(self, path: Path | None, overwrite: bool) -> None:
        self.path = None if path is None or str(path) == "-" else path
        self.overwrite = overwrite
        if self.path is not None:
            self._check(self.path)

    def write(self, text: str) -> None:
        if self.path is None:
            show(text)
            return
        self._check(self.path)
        try:
            if self.path.exists() and not self.path.is_file():  # a pipe or a device must not be replaced
                self.path.write_bytes(text.encode())
            else:
                _replace(self.path.resolve(), text.encode())
        except OSError as error:
            raise ValueError(f"cannot write {self.path}: {error.strerror}") from None

    def _check(self, path: Path) -> None:
        if path.is_dir():
            raise ValueError(f"cannot write {path}: it is a folder; name a file")
        if not path.parent.is_dir():
            raise ValueError(f"cannot write {path}: there is no folder {path.parent}")
        if path.is_file() and not self.overwrite:
            raise ValueError(f"{path} exists already; name another file, or replace it with --force")


def _replace(target: Path, content: bytes) -> None:
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        if draft.exists():
            draft.unlink()

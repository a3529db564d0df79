"""Writing a file so that it is either whole or as it was."""

import os
import shutil
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")

_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 1.0)  # seconds between tries
_WRITE_BITS = 0o222


def write_atomically(path: str | os.PathLike[str], content: bytes) -> None:
    """Write beside the target, then move into place. A link is followed, and permissions are kept.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     write_atomically(Path(folder, "result.csv"), b"1,2")
    ...     os.listdir(folder)
    ['result.csv']
    """
    with _draft_of(Path(path)) as draft:
        if draft is None:
            Path(path).write_bytes(content)
            return
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        target = Path(path).resolve()
        if target.exists():
            shutil.copymode(target, draft)
        with_retries(lambda: os.replace(draft, target))


def check_writable(path: str | os.PathLike[str]) -> None:
    """Raise now what `write_atomically` would raise later, and change nothing.

    >>> check_writable("absent/result.csv")
    Traceback (most recent call last):
    ValueError: cannot write absent/result.csv: there is no folder absent
    """
    with _draft_of(Path(path)) as draft:
        if draft is not None:
            draft.touch(exist_ok=False)


@contextmanager
def _draft_of(path: Path) -> Iterator[Path | None]:
    """An unused name beside the file; None for a pipe or a device, which must not be replaced."""
    draft = None
    try:
        if obstacle := _obstacle(path):
            raise ValueError(f"cannot write {path}: {obstacle}")
        if path.is_file() or not path.exists():
            draft = path.resolve().with_name(f".{uuid.uuid4().hex}.part")
        yield draft
    except OSError as error:
        raise ValueError(f"cannot write {path}: {error.strerror}") from None
    finally:
        if draft is not None and draft.exists():
            draft.unlink()


def _obstacle(path: Path) -> str | None:
    # The mode is looked at because a rename ignores a file's permissions, and root ignores a folder's too.
    if path.is_dir():
        return "it is a folder; name a file"
    if not path.parent.is_dir():
        return f"there is no folder {path.parent}"
    if path.exists() and not path.is_file():
        return None
    if path.exists() and not (path.stat().st_mode & _WRITE_BITS and os.access(path, os.W_OK)):
        return "it is read-only; name another file"
    folder = path.resolve().parent
    if os.name != "nt" and not folder.stat().st_mode & _WRITE_BITS:  # Windows marks writable folders so
        return f"the folder {folder} is read-only; name another"
    return None


def with_retries(action: Callable[[], Result]) -> Result:
    """Try for a few seconds: Windows refuses a file while a virus scanner or a sync client has it open.

    >>> with_retries(lambda: 1)
    1
    """
    for pause in _PAUSES:
        try:
            return action()
        except PermissionError:
            time.sleep(pause)
    return action()

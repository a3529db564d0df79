"""Standard output, standard error and the exit status."""

import io
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum

QUIET_SECONDS = 2.0
LINE_SECONDS = 10.0


class Status(IntEnum):
    """The first three are those of diff, and the last two are a shell's for SIGINT and SIGPIPE."""

    EQUAL = 0
    DIFFERENT = 1
    ERROR = 2
    UNDECIDED = 3
    INTERRUPTED = 130
    CLOSED_PIPE = 141


def say(message: str) -> None:
    """Write a note or an error to standard error, with any control characters spelled out."""
    print("".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in message), file=sys.stderr)


def show(text: str) -> None:
    """Write a result to standard output."""
    try:
        print(text, end="", flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it exits
        sys.exit(Status.CLOSED_PIPE)


def write_utf8() -> None:
    """Make standard output UTF-8, as a file of code must be, whatever the console's encoding."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors=sys.stdout.errors)


@contextmanager
def progress() -> Iterator[Callable[[str, int, int], None]]:
    """Yield the `progress` function for `expand`. Work that turns out long is reported on standard error.

    A thread does the reporting, since one step may take most of the time.
    """
    stage, finished, start = "", threading.Event(), time.monotonic()

    def update(name: str, done: int, total: int) -> None:
        nonlocal stage
        stage = f" ({name}: {done} of {total})"

    def report() -> None:
        watched, pause, width = sys.stderr.isatty(), QUIET_SECONDS, 0
        while not finished.wait(pause):
            line = f"Working for {time.monotonic() - start:.0f} s{stage}".ljust(width)
            print(line, end="\r" if watched else "\n", file=sys.stderr, flush=True)
            pause, width = (0.5, len(line)) if watched else (LINE_SECONDS, 0)
        if width:
            print(" " * width, end="\r", file=sys.stderr, flush=True)

    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    try:
        yield update
    finally:
        finished.set()
        reporter.join()

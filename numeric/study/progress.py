"""Progress on standard error: a bar in a terminal or a notebook, plain lines in a log."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

QUIET_SECONDS = 2.0
LINE_SECONDS = 10.0


@contextmanager
def reporting(total: int, wanted: bool | None, unit: str = "replications") -> Iterator[Callable[[int], None]]:
    """Yield a function to call with the number done.

    With `wanted` None, nothing is shown unless the study turns out long and someone is watching.
    """
    display = _Display(total, wanted, unit)
    try:
        yield display.update
    finally:
        display.close()


class _Display:
    def __init__(self, total: int, wanted: bool | None, unit: str) -> None:
        self.total, self.wanted, self.unit = total, wanted, unit
        self.due = time.monotonic() + {True: 0.0, None: QUIET_SECONDS, False: float("inf")}[wanted]
        self.show: Callable[[int], None] | None = None
        self.close: Callable[[], None] = lambda: None

    def update(self, done: int) -> None:
        if self.show is None and time.monotonic() >= self.due:
            self.show = self._open()
        if self.show is not None:
            self.show(done)

    def _open(self) -> Callable[[int], None]:
        from rich.console import Console
        from rich.progress import MofNCompleteColumn, Progress

        console = Console(stderr=True)
        if console.is_terminal or console.is_jupyter:
            columns = (*Progress.get_default_columns(), MofNCompleteColumn())
            bar = Progress(*columns, console=console, transient=True, redirect_stdout=False)
            task = bar.add_task(self.unit.capitalize(), total=self.total)
            self.close = bar.stop
            bar.start()
            return lambda done: bar.update(task, completed=done)

        def line(done: int) -> None:
            if self.wanted and (time.monotonic() >= self.due or done == self.total):
                console.print(f"{done:,} of {self.total:,} {self.unit}", highlight=False)
                self.due = time.monotonic() + LINE_SECONDS

        return line

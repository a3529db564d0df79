"""The workers that --workers and --scheduler ask for."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor
from contextlib import contextmanager

from numeric.inputs import integer
from numeric.limits import MAX_WORKERS
from numeric.study.scheduling import Executor

CONNECT_SECONDS = 10
_RESUME = "with --checkpoint, the same command resumes"


@contextmanager
def executor_for(workers: int | None, scheduler: str | None) -> Iterator[Executor | None]:
    """None for this process alone; else an executor, which is closed afterwards."""
    if workers is not None and scheduler is not None:
        raise ValueError("give either --workers or --scheduler")
    if scheduler is not None:
        with _cluster(scheduler) as client:
            yield client
    elif workers is None or integer(workers, "--workers", 1, MAX_WORKERS) == 1:
        yield None
    else:
        with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _follow_the_parent) as pool:
            try:
                yield pool
            except BrokenExecutor:
                raise OSError(f"a worker process died; {_RESUME}") from None


@contextmanager
def _cluster(address: str) -> Iterator[Executor | None]:
    try:
        import distributed
    except ImportError:
        raise ImportError("--scheduler needs Dask; install it with: pip install 'edgewise[dask]'") from None
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise OSError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        try:
            yield client
        except (distributed.KilledWorker, CancelledError, OSError) as error:
            raise OSError(f"the cluster at {address} failed ({error}); {_RESUME}") from None


def _follow_the_parent() -> None:
    """Leave Ctrl-C to the parent, and end when it does, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def wait() -> None:
        multiprocessing.parent_process().join()  # type: ignore[union-attr]
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()

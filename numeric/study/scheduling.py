"""Cutting a study into tasks, and getting their outcomes back in order from any executor."""

import os
import time
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import Future
from contextlib import closing
from functools import cached_property
from typing import Any, Protocol

from numeric.study.experiment import Experiment
from numeric.study.procedures import Outcome
from numeric.study.tally import Tally

TASK_SECONDS = 0.25  # long enough to hide an executor's overhead, short enough to interrupt
TASK_INTERVALS = 2**14  # bounds the memory of an outcome that is waiting its turn
TASKS_PER_WORKER = 3


class Executor(Protocol):
    """One from `concurrent.futures`, or a Dask client."""

    def submit(self, function: Callable[..., Any], /, *arguments: Any) -> Any: ...


class PortableExperiment:
    """An experiment that crosses to another process by cloudpickle, which can carry lambdas."""

    def __init__(self, experiment: Experiment) -> None:
        self.experiment = experiment

    @cached_property
    def _pickled(self) -> bytes:
        import cloudpickle

        return cloudpickle.dumps(self.experiment)

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickled, (self._pickled,)


def _unpickled(pickled: bytes) -> PortableExperiment:
    import cloudpickle

    return PortableExperiment(cloudpickle.loads(pickled))


def replicate(portable: PortableExperiment, start: int, stop: int) -> tuple[list[Outcome], float]:
    """One task: the outcomes, and the seconds that each replication took."""
    began = time.perf_counter()
    outcomes = portable.experiment.run(start, stop)
    return outcomes, (time.perf_counter() - began) / (stop - start)


def running_tallies(
    experiment: Experiment, tallies: list[Tally], executor: Executor | None
) -> Generator[list[Tally], None, None]:
    """Each procedure's tally after each further task, until the experiment is complete."""
    work = PortableExperiment(experiment), tallies[0].replications, experiment.replications
    with closing(_in_this_process(*work) if executor is None else _from_executor(*work, executor)) as stream:
        for outcomes in stream:
            pairs = zip(tallies, outcomes, strict=True)
            tallies = [tally.add(outcome, experiment.truth) for tally, outcome in pairs]
            yield tallies


def _in_this_process(
    portable: PortableExperiment, start: int, stop: int
) -> Generator[list[Outcome], None, None]:
    seconds, grain, rows = TASK_SECONDS, portable.experiment.grain, portable.experiment.samples.block_rows
    while start < stop:
        end = min(stop, start + _task_rows(seconds, grain, rows), (start // rows + 1) * rows)
        outcomes, seconds = replicate(portable, start, end)
        yield outcomes
        start = end


def _from_executor(
    portable: PortableExperiment, start: int, stop: int, executor: Executor
) -> Generator[list[Outcome], None, None]:
    experiment = portable.experiment
    pool = executor.get_executor(pure=False) if hasattr(executor, "get_executor") else executor
    most = TASK_INTERVALS // experiment.truth.size
    pending: deque[Future[tuple[list[Outcome], float]]] = deque()
    seconds, received, window = TASK_SECONDS, 0, 1
    try:
        while start < stop or pending:
            if received % window == 0:  # a cluster may grow or shrink
                window = TASKS_PER_WORKER * _workers(executor)
            while start < stop and len(pending) < window:
                # Tasks shorten towards the end, so that the workers finish together.
                rows = _task_rows(seconds, experiment.grain, min(most, (stop - start) // window))
                pending.append(pool.submit(replicate, portable, start, min(stop, start + rows)))
                start += rows
            outcomes, seconds = pending.popleft().result()
            received += 1
            yield outcomes
    finally:
        for future in pending:
            future.cancel()


def _task_rows(seconds: float, grain: int, most: int) -> int:
    rows = int(min(most, TASK_SECONDS / max(seconds, 1e-9)))
    return max(1, rows // grain) * grain


def _workers(executor: Executor) -> int:
    if hasattr(executor, "nthreads"):
        return max(1, sum(executor.nthreads().values()))
    return getattr(executor, "_max_workers", None) or os.cpu_count() or 1

"""Cutting a study into tasks, and getting their outcomes back in order from any executor."""

import os
import time
from collections import deque
from collections.abc import Generator
from concurrent.futures import Future
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from numeric.study.procedures import Outcome, Procedure
from numeric.study.sampling import Source

TASK_SECONDS = 0.25  # long enough to hide an executor's overhead, short enough to interrupt
TASK_INTERVALS = 2**14  # bounds the memory of an outcome that is waiting its turn
TASKS_PER_WORKER = 3


@dataclass(frozen=True)
class Experiment:
    """Procedures that share their samples."""

    source: Source
    procedures: tuple[Procedure, ...]

    @property
    def grain(self) -> int:
        """Tasks hold multiples of this, so that a batched procedure always sees the same batches."""
        return self.source.block_rows if any(procedure.batched for procedure in self.procedures) else 1

    def run(self, start: int, stop: int) -> list[Outcome]:
        """Each procedure's outcome on the replications from `start` up to `stop`."""
        by_batch = [
            [procedure.apply(batch, self.source) for procedure in self.procedures]
            for batch in self.source.batches(start, stop)
        ]
        return [Outcome.join(list(parts)) for parts in zip(*by_batch, strict=True)]


class Portable:
    """An experiment that crosses to another process by cloudpickle, which can carry lambdas."""

    def __init__(self, experiment: Experiment) -> None:
        self.experiment = experiment

    @cached_property
    def _pickled(self) -> bytes:
        import cloudpickle

        return cloudpickle.dumps(self.experiment)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._pickled,)


def _unpickled(pickled: bytes) -> Portable:
    import cloudpickle

    return Portable(cloudpickle.loads(pickled))


def replicate(portable: Portable, start: int, stop: int) -> tuple[list[Outcome], float]:
    """One task: the outcomes, and the seconds that each replication took."""
    began = time.perf_counter()
    outcomes = portable.experiment.run(start, stop)
    return outcomes, (time.perf_counter() - began) / (stop - start)


def outcomes_in_order(
    experiment: Experiment, start: int, stop: int, executor: Any
) -> Generator[list[Outcome], None, None]:
    """Run the replications from `start` up to `stop`, a bounded number at a time."""
    portable, grain = Portable(experiment), experiment.grain
    if executor is None:
        seconds = TASK_SECONDS
        while start < stop:
            rows = experiment.source.block_rows
            end = min(stop, start + _task_rows(seconds, grain, rows), (start // rows + 1) * rows)
            outcomes, seconds = replicate(portable, start, end)
            yield outcomes
            start = end
    else:
        yield from _from_executor(portable, start, stop, executor)


def _from_executor(
    portable: Portable, start: int, stop: int, executor: Any
) -> Generator[list[Outcome], None, None]:
    experiment = portable.experiment
    pool = executor.get_executor(pure=False) if hasattr(executor, "get_executor") else executor
    most = TASK_INTERVALS // experiment.procedures[0].points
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


def _workers(executor: Any) -> int:
    if hasattr(executor, "nthreads"):
        return max(1, sum(executor.nthreads().values()))
    return getattr(executor, "_max_workers", None) or os.cpu_count() or 1

import multiprocessing
import os
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats

import numeric as nm


def table(executor, also=lambda sample: None):
    """Batched, random and failing procedures, all of them closures, on a distribution and on a sampler."""

    def fussy(sample):
        also(sample)
        if sample[0] > 2:
            raise ValueError("too large")
        return sample.min(), sample.max()

    procedures = {
        "batched": lambda s, axis: (s.mean(axis) - s.std(axis) / 2, s.mean(axis) + s.std(axis) / 2),
        "random": lambda s, rng: np.sort(rng.choice(s, 2, replace=False)),
        "fussy": fussy,
    }
    designs = {"normal": (stats.norm(), 0), "t": (lambda n, rng: rng.standard_t(5, n), 0)}
    comparison = nm.compare_coverage(procedures, designs, n=12, replications=1500, rng=3, executor=executor)
    return list(comparison), comparison.notes


@pytest.fixture(scope="module")
def serial():
    return table(None)


@pytest.mark.parametrize("workers", [1, 3])
def test_threads_give_the_serial_result_and_pickle_nothing(serial, workers):
    lock = threading.Lock()
    with ThreadPoolExecutor(workers) as executor:
        assert table(executor, lambda sample: lock.locked()) == serial


def test_processes_run_lambdas_and_give_the_serial_result(serial):
    with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("spawn")) as executor:
        assert table(executor) == serial


def test_rounding_does_not_depend_on_how_unbatched_work_is_cut():
    def measure(executor):
        interval = lambda s: (s.min(), s.max())  # noqa: E731
        study = nm.coverage(interval, stats.cauchy(), 0, n=3, replications=2000, rng=0, executor=executor)
        return study.width, study.score

    with ThreadPoolExecutor(5) as executor:
        assert measure(executor) == measure(None)


def test_dask_gives_the_serial_result_when_a_worker_is_killed_in_mid_run(serial, tmp_path):
    distributed = pytest.importorskip("distributed")
    waiting, killed = tmp_path / "waiting", tmp_path / "killed"

    def stall(sample):
        """Hold a rare replication open, so that its worker is certain to die with a task in hand."""
        if sample[0] > 2.5 and not killed.exists():
            (tmp_path / str(os.getpid())).touch()
            waiting.touch()
            while not killed.exists():
                time.sleep(0.01)

    def kill_one(workers):
        deadline = time.monotonic() + 120
        while not waiting.exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        busy = [worker for worker in workers if (tmp_path / str(worker.pid)).exists()]
        for worker in busy[:1]:
            worker.kill()
            worker.join()
        killed.touch()
        return busy[0].pid

    loopback = {"host": "127.0.0.1", "dashboard_address": None}
    no_dashboard = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            scheduler_kwargs=no_dashboard,
            local_directory=str(tmp_path),
            **loopback,
        ) as cluster,
        distributed.Client(cluster) as client,
        ThreadPoolExecutor(1) as killer,
    ):
        own = set(client.run(os.getpid).values())
        victim = killer.submit(
            kill_one, [child for child in multiprocessing.active_children() if child.pid in own]
        )
        assert table(client, stall) == serial
        assert victim.result() in own

"""The coverage lab: a batched study beside a loop over scipy's `gaussian_kde`, two workers, and memory."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
from scipy import stats

import numeric as nm
from benchmarks.harness import best_time, faster, peak_memory, report, run, smaller

N, BANDWIDTH, X = 200, 0.3, np.array([0.0, 0.75, 1.5])
TRUTH, Z = stats.norm.pdf(X), stats.norm.ppf(0.975)

interval = partial(nm.density_interval, x=X, bandwidth=BANDWIDTH, method="wald", variance="asymptotic")


def study(replications, procedure=interval, executor=None):
    return nm.coverage(
        procedure,
        stats.norm(),
        TRUTH,
        n=N,
        replications=replications,
        rng=0,
        executor=executor,
        progress=False,
    )


def scipy_interval(sample):
    estimate = stats.gaussian_kde(sample, BANDWIDTH / sample.std(ddof=1))(X)
    half = Z * np.sqrt(estimate / (2 * np.sqrt(np.pi) * N * BANDWIDTH))
    return estimate - half, estimate + half


def scipy_loop(replications):
    rng, covered = np.random.default_rng(0), np.zeros(X.size)
    for _ in range(replications):
        low, high = scipy_interval(rng.standard_normal(N))
        covered += (low <= TRUTH) & (high >= TRUTH)
    return covered / replications


def batching(replications=10_000):
    np.testing.assert_array_equal(study(500).coverage, study(500, scipy_interval).coverage)
    ours, peer = best_time(partial(study, replications)), best_time(partial(scipy_loop, replications), 3)
    return faster(f"a study of {replications:,} runs, n = {N}", ours, peer, "`gaussian_kde`", times=10)


def two_workers(replications=1_000_000):
    """The pool's start is timed too. One worker is this process alone, which has no such cost."""
    results = []

    def on_two():
        with ProcessPoolExecutor(2) as executor:
            results.append(study(replications, executor=executor))

    two, one = best_time(on_two, 1), best_time(lambda: results.append(study(replications)), 1)
    np.testing.assert_array_equal(results[0].score, results[-1].score)
    return faster(f"{replications:,} runs on two workers", two, one, "one", times=1.7)


def memory(few=10_000, many=1_000_000):
    less, more = (peak_memory(partial(study, replications)) for replications in (few, many))
    return smaller("their peak memory", more, less, f"{few:,} runs", times=1.1)


def speed():
    report([batching(), two_workers(), memory()])


if __name__ == "__main__":
    run(speed)

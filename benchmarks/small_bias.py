"""Small-bias intervals beside the plain one, and the bootstrap beside scipy's over `gaussian_kde`."""

from functools import partial

import numpy as np
from scipy import stats

import numeric as nm
from benchmarks.harness import Row, best_time, each_faster, print_table, report, run, seconds
from numeric.density.estimators.table import ESTIMATORS

RESAMPLES = 1_000


def large_sample(data: np.ndarray) -> Row:
    """Each with its own bandwidth rule, and then with a given bandwidth, which leaves only the sums."""
    times = {}
    interval = partial(nm.density_interval, data, np.linspace(-4, 4, 512))
    for how, bandwidth in {"own rules": "auto", "h = 0.1": 0.1}.items():
        plain = best_time(partial(interval, estimator="kernel", bandwidth=bandwidth))
        for estimator, variance in {"multiplicative": "smoothed", "two-stage": "auto"}.items():
            ours = best_time(partial(interval, estimator=estimator, variance=variance, bandwidth=bandwidth))
            times[f"{estimator}, {how}"] = ours, plain
    return each_faster("small-bias estimators, $n = 10^6$", times, "the plain one", times=1 / 3)


def bootstrap(data: np.ndarray, x: np.ndarray) -> Row:
    """On both sides the bandwidth is chosen again for each resample; scipy's rule is the normal scale one."""

    def estimate(sample):
        return stats.gaussian_kde(sample, "silverman")(x)

    options, times = {"method": "percentile", "n_resamples": RESAMPLES, "rng": 0}, {}
    peer = best_time(partial(stats.bootstrap, (data,), estimate, vectorized=False, **options), repeats=2)
    for name, (estimator, rule) in {
        "auto": ("auto", "auto"),
        "plain": ("kernel", "normal-scale"),
        "multiplicative": ("multiplicative", "normal-scale"),
        "plug-in": ("kernel", "plug-in"),
    }.items():
        ours = partial(nm.density_interval, data, x, estimator=estimator, bandwidth=rule, **options)
        times[name] = best_time(ours, 9), peer
    return each_faster(f"{RESAMPLES:,} resamples, n = {len(data)}, {len(x)} points", times, "SciPy", times=20)


def growth(data: np.ndarray) -> None:
    """Ten times the data should take about ten times as long, and never a hundred."""
    cases = {name: (data, name) for name in ESTIMATORS}
    pairs = np.column_stack([data, np.random.default_rng(1).permutation(data)])
    cases |= {f"{name}, two variables": (pairs, name) for name in ("kernel", "two-stage")}
    rows = []
    for case, (values, estimator) in cases.items():
        calls = (partial(nm.density_interval, values[:n], estimator=estimator) for n in (10**5, 10**6))
        rows.append([case, *(seconds(best_time(call, 2)) for call in calls)])
    print_table(["Estimator", "n = 10^5", "n = 10^6"], rows)


def speed():
    data = np.random.default_rng(0).normal(size=10**6)
    growth(data)
    grids = np.linspace(-4, 4, 512), np.array([0, 0.75, 1.5])
    report([large_sample(data), *(bootstrap(data[:500], x) for x in grids)])


if __name__ == "__main__":
    run(speed)

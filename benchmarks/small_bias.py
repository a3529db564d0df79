"""Small-bias intervals beside the plain one, and the bootstrap beside scipy's over `gaussian_kde`."""

from functools import partial

import numpy as np
from scipy import stats

import numeric as nm
from benchmarks.harness import Row, best_time, faster, print_table, report, seconds
from numeric.density.estimators.table import ESTIMATORS

RESAMPLES = 1_000


def large_sample(data: np.ndarray) -> list[Row]:
    """Each with its own bandwidth rule, and then with a given bandwidth, which leaves only the sums."""
    rows = []
    interval = partial(nm.density_interval, data, np.linspace(-4, 4, 512))
    for how, bandwidth in {"own rules": "auto", "h = 0.1": 0.1}.items():
        plain = best_time(partial(interval, estimator="kernel", bandwidth=bandwidth))
        for estimator, variance in {"multiplicative": "smoothed", "two-stage": "auto"}.items():
            ours = best_time(partial(interval, estimator=estimator, variance=variance, bandwidth=bandwidth))
            work = f"{estimator} interval, n = 10^6, 512 points, {how}"
            rows.append(faster(work, ours, plain, "plain interval", times=1 / 3))
    return rows


def bootstrap(data: np.ndarray) -> list[Row]:
    """On both sides the bandwidth is chosen again for each resample; scipy's rule is the normal scale one."""
    rows = []
    for x in (np.linspace(-4, 4, 512), np.array([0, 0.75, 1.5])):
        peer = best_time(
            lambda x=x: stats.bootstrap(
                (data,),
                lambda s: stats.gaussian_kde(s, "silverman")(x),
                n_resamples=RESAMPLES,
                method="percentile",
                vectorized=False,
                rng=0,
            ),
            repeats=2,
        )
        for estimator, rule in [
            ("auto", "auto"),
            ("kernel", "normal-scale"),
            ("multiplicative", "normal-scale"),
            ("kernel", "plug-in"),
        ]:
            options = {"estimator": estimator, "bandwidth": rule, "n_resamples": RESAMPLES}
            ours = best_time(partial(nm.density_interval, data, x, method="percentile", rng=0, **options), 9)
            work = f"1,000 resamples, n = 500, {len(x)} points, {estimator}, {rule}"
            rows.append(faster(work, ours, peer, "scipy.stats.bootstrap", times=20))
    return rows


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


def main() -> None:
    data = np.random.default_rng(0).normal(size=10**6)
    report([*large_sample(data), *bootstrap(data[:500])])
    growth(data)


if __name__ == "__main__":
    main()

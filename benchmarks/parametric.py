"""A million binomial intervals, beside statsmodels' `proportion_confint`."""

from functools import partial

import numpy as np
from statsmodels.stats.proportion import proportion_confint

import numeric as nm
from benchmarks.harness import best_time, each_faster, report, run

COUNT = 10**6


def speed():
    rng = np.random.default_rng(0)
    times = {}
    for sizes, size in {"one size": 500, "many sizes": rng.integers(20, 100_000, COUNT)}.items():
        count = rng.binomial(size, rng.uniform(size=COUNT))
        for method, peers_method in {"score": "wilson", "wald": "normal"}.items():
            ours = partial(nm.parameter_interval, family="binomial", count=count, size=size, method=method)
            peer = partial(proportion_confint, count, size, method=peers_method)
            np.testing.assert_allclose(tuple(ours()), peer(), atol=1e-12)
            times[f"{method}, {sizes}"] = best_time(ours, 9), best_time(peer, 9)
    report([each_faster("$10^6$ binomial intervals, four kinds", times, "statsmodels", times=1)])


if __name__ == "__main__":
    run(speed)

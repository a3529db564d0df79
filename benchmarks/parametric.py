"""A million binomial intervals, beside statsmodels' `proportion_confint`."""

from functools import partial

import numpy as np
from statsmodels.stats.proportion import proportion_confint

import numeric as nm
from benchmarks.harness import best_time, faster, report

COUNT = 10**6


def main() -> None:
    rng = np.random.default_rng(0)
    rows = []
    for sizes, size in {"one size": 500, "many sizes": rng.integers(20, 100_000, COUNT)}.items():
        count = rng.binomial(size, rng.uniform(size=COUNT))
        for method, peers_method in {"score": "wilson", "wald": "normal"}.items():
            ours = partial(nm.parameter_interval, family="binomial", count=count, size=size, method=method)
            peer = partial(proportion_confint, count, size, method=peers_method)
            np.testing.assert_allclose(tuple(ours()), peer(), atol=1e-12)
            work = f"10^6 binomial {method} intervals, {sizes}"
            rows.append(faster(work, best_time(ours, 9), best_time(peer, 9), "statsmodels", times=1))
    report(rows)


if __name__ == "__main__":
    main()

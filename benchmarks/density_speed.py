"""The speed of generated code and of the default density interval: `python -m benchmarks.density_speed`."""

import timeit
import tracemalloc

import nprobust
import numpy as np
import sympy
from KDEpy import FFTKDE

import expansions as ex
import numeric as nm
from benchmarks.harness import Row, best_time, faster, report, seconds

rng = np.random.default_rng(0)


def generated_polynomial() -> Row:
    polynomial = ex.expand("E(X)", order=6).cdf_terms[-1]
    symbols = [ex.x, *sorted(polynomial.free_symbols - {ex.x}, key=str)]
    module: dict = {}
    exec(ex.numpy_module({"p6": polynomial}, arguments=symbols), module)
    lambdified = sympy.lambdify(symbols, sympy.expand(polynomial), cse=True)
    collected = sympy.lambdify(symbols, polynomial, cse=True)
    arguments = [rng.normal(size=10**6), *rng.uniform(size=len(symbols) - 1)]
    assert np.allclose(module["p6"](*arguments), lambdified(*arguments), atol=1e-6)
    # The peer gets the polynomial in whichever form suits it better.
    peer = min(best_time(lambda f=f: f(*arguments), 3) for f in (lambdified, collected))
    ours = best_time(lambda: module["p6"](*arguments))
    return faster("generated order-6 polynomial, 10^6 points", ours, peer, "lambdify(cse=True)", times=10)


def large_samples() -> list[Row]:
    data = rng.normal(size=10**7)
    calls = (
        lambda: nm.density_interval(data[: 10**6]),
        lambda: FFTKDE(bw="ISJ").fit(data[: 10**6]).evaluate(512),
    )
    million, peer = np.min([[best_time(call, 3) for call in calls] for _ in range(10)], axis=0)  # in turns
    ten_million = best_time(lambda: nm.density_interval(data))
    tracemalloc.start()
    nm.density_interval(data)
    extra = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    growth, memory = ten_million / million, extra / data.nbytes
    return [
        faster("default intervals, 512 points, n = 10^6", million, peer, "KDEpy's estimate, ISJ", times=1.5),
        Row(
            "the same, n = 10^7",
            seconds(ten_million),
            f"n = 10^6: {seconds(million)}",
            f"{growth:.1f} times as long",
            "at most 12",
            growth <= 12,
        ),
        Row(
            "its extra memory",
            f"{extra / 1e6:.0f} MB",
            f"the data: {data.nbytes / 1e6:.0f} MB",
            f"{memory:.2f} times as much",
            "at most 2",
            memory <= 2,
        ),
    ]


def against_nprobust() -> list[Row]:
    """Against the rule with which it covers best, which is the coverage benchmark's peer, and its default."""
    data, x = rng.normal(size=100_000), np.linspace(-2.5, 2.5, 30)
    ours, work = (
        best_time(lambda: nm.density_interval(data, x), 15),
        "default intervals, 30 points, n = 100,000",
    )
    default = best_time(lambda: nprobust.kdrobust(data, eval=x), 2)
    best = timeit.timeit(lambda: nprobust.kdrobust(data, eval=x, bwselect="ce-dpi"), number=1)
    return [
        faster(work, ours, best, "nprobust, ce-dpi", times=100),
        faster(work, ours, default, "nprobust's default rule", times=100),
    ]


if __name__ == "__main__":
    report([generated_polynomial(), *large_samples(), *against_nprobust()])

"""The speed of generated code and of the default density interval."""

import nprobust
import numpy as np
import sympy
from KDEpy import FFTKDE

import expansions as ex
import numeric as nm
from benchmarks.harness import Row, best_time, faster, peak_memory, report, run, smaller, times_in_turn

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
    return faster("generated order-6 polynomial, $10^6$ points", ours, peer, "`lambdify`", times=10)


def large_samples() -> list[Row]:
    data = rng.normal(size=10**7)
    calls = (
        lambda: nm.density_interval(data[: 10**6]),
        lambda: FFTKDE(bw="ISJ").fit(data[: 10**6]).evaluate(512),
    )
    million, peer = np.min([[best_time(call, 3) for call in calls] for _ in range(10)], axis=0)  # in turns
    ten_million = best_time(lambda: nm.density_interval(data))
    extra = peak_memory(lambda: nm.density_interval(data))
    return [
        faster(
            "density intervals, 512 points, $n = 10^6$", million, peer, "KDEpy's estimate, ISJ", times=1.5
        ),
        faster("the same, $n = 10^7$", ten_million, million, "a tenth of that", times=1 / 12),
        smaller("its extra memory", extra, data.nbytes, "the data", times=2),
    ]


def against_nprobust() -> list[Row]:
    """Against its rule for the least coverage error, and against its default."""
    data, x = rng.normal(size=100_000), np.linspace(-2.5, 2.5, 30)
    ours = best_time(lambda: nm.density_interval(data, x), 15)
    default = best_time(lambda: nprobust.kdrobust(data, eval=x), 2)
    (optimal,) = times_in_turn(lambda: nprobust.kdrobust(data, eval=x, bwselect="ce-dpi"), repeats=1)
    return [
        faster("density intervals, 30 points, $n = 10^5$", ours, default, "nprobust", times=100),
        faster("the same", ours, optimal, "its ce-dpi rule", times=100),
    ]


def speed():
    report([generated_polynomial(), *large_samples(), *against_nprobust()])


if __name__ == "__main__":
    run(speed)

"""Derivations from cold, as sympy expressions, beside B: `sympy.bell`'s time for the 15th cumulant."""

from benchmarks.harness import cold_time, faster, report

BASELINE = "sum((-1) ** k * factorial(k) * bell(15, k + 1, symbols('m1:16')) for k in range(15))"

# The work, the statement that does it, and the longest that it may take, in units of B.
TARGETS = [
    ("cumulant of order 15", "ex.cumulant_from_moments(15)", 1 / 25),
    ("studentized mean, cdf terms to order 10", "ex.expand('E(X)', order=10, studentize=True).cdf_terms", 1),
    ("standardized mean, quantile terms to order 12", "ex.expand('E(X)', order=12).quantile_terms", 1),
    (
        "studentized variance, cdf terms to order 4",
        "ex.expand('variance', order=4, studentize=True).cdf_terms",
        1,
    ),
    (
        "studentized correlation, distribution-free, order 2",
        "ex.expand('correlation', order=2, studentize=True).cdf_terms",
        5,
    ),
]


def main() -> None:
    baseline = cold_time("from sympy import bell, factorial, symbols", BASELINE)
    times = [cold_time("import expansions as ex", statement) for _, statement, _ in TARGETS]
    report(
        [
            faster(work, time, baseline, "B", times=1 / longest)
            for (work, _, longest), time in zip(TARGETS, times, strict=True)
        ]
    )


if __name__ == "__main__":
    main()

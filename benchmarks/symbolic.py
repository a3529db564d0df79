"""Derivations from cold, as sympy expressions, beside B: `sympy.bell`'s time for the 15th cumulant."""

from benchmarks.harness import cold_time, faster, report

BASELINE = "sum((-1) ** k * factorial(k) * bell(15, k + 1, symbols('m1:16')) for k in range(15))"


def cronbach(count: int) -> str:
    items = [f"X{i + 1}" for i in range(count)]
    return (
        f"{count}/{count - 1}*(1 - ({' + '.join(f'Var({item})' for item in items)})/Var({' + '.join(items)}))"
    )


WEIBULL = "'log(k/s) + (k - 1)*log(X/s) - (X/s)^k', {'k': (0, None), 's': (0, None)}, (0, None)"
FAMILIES = {
    "gamma": ("ex.Likelihood('gamma')", "shape=3, scale=2"),
    "beta": ("ex.Likelihood('beta')", "a=2, b=3"),
    "Weibull": ("ex.Likelihood('weibull')", "shape=2, scale=3"),
    "Weibull as a log density": (f"ex.Likelihood({WEIBULL})", "k=2, s=3"),
}
BIASES = "[f.expand(parameter, order=1).bias for parameter in f.parameters]"
BARTLETT = "float(f.bartlett_factor(f.parameters[0]))"
KERNEL_ESTIMATORS = {
    "density, generic kernel": "'f(h)', kernel='generic'",
    "density, generic kernel of order 6": "'f(h)', kernel='generic', kernel_order=6",
    "Jones and Foster's, generic kernel": "'jones-foster', kernel='generic'",
    "two-stage, generic kernel": "'two-stage', kernel='generic'",
    "density's first derivative, generic kernel": "'f(h)', kernel='generic', derivative=1",
    "density's tenth derivative": "'f(h)', derivative=10",
    "distribution function, generic kernel": "'cdf', kernel='generic'",
    "distribution function, triweight kernel": "'cdf', kernel='triweight'",
    **{
        f"{fit}, {place}": f"{arguments}, {options}"
        for fit, arguments in {
            "Nadaraya-Watson": "'nadaraya-watson'",
            "local linear": "'local-linear'",
            "local quadratic's slope": "'local-quadratic', derivative=1",
            "local cubic": "'local-cubic'",
        }.items()
        for place, options in {
            "generic kernel": "kernel='generic'",
            "generic kernel, at a boundary": "kernel='generic', boundary='left'",
            "Gaussian kernel, at c h from a boundary": "boundary='left', distance='c'",
        }.items()
    },
}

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
    (
        "studentized mean, cdf terms to order 16",
        "ex.expand('E(X)', order=16, studentize=True).cdf_terms",
        1 / 2,
    ),
    ("studentized variance, order 8", "ex.expand('variance', order=8, studentize=True).cdf_terms", 2),
    ("studentized correlation, order 3", "ex.expand('correlation', order=3, studentize=True).cdf_terms", 2),
    ("the correlation's bias to 1/n^2", "ex.expand('correlation', order=4).bias", 2),
    ("Cronbach's alpha, the bias for 3 items", f"ex.expand({cronbach(3)!r}).bias", 1),
    (
        "Cronbach's alpha, the refusal of the asymptotic variance for 10 items",
        f"try: ex.expand({cronbach(10)!r}).asymptotic_variance\nexcept ValueError: pass",
        5,
    ),
    *(
        (f"{name}, the first bias of both parameters", f"f = {family}\n{BIASES}", 2)
        for name, (family, _) in FAMILIES.items()
    ),
    *(
        (f"{name}, a Bartlett factor at given parameters", f"f = {family}.given({values})\n{BARTLETT}", 10)
        for name, (family, values) in FAMILIES.items()
    ),
    *(
        (f"{name}: errors, bandwidths and equivalent kernel", f"ex.estimator({arguments}).show()", 1)
        for name, arguments in KERNEL_ESTIMATORS.items()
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

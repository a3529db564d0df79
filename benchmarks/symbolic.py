"""Derivations from cold, as sympy expressions, beside B: `sympy.bell`'s time for the 15th cumulant."""

from benchmarks.harness import cold_time, print_table, run, seconds, span, verdict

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


def terms(statistic: str, order: int) -> str:
    return f"ex.expand({statistic!r}, order={order}, studentize=True).cdf_terms"


# The work, the longest that it may take in units of B, and the statement that does it, or one for each case.
TARGETS = [
    ("cumulant of order 15", 1 / 25, "ex.cumulant_from_moments(15)"),
    ("studentized mean, cdf terms to order 10", 1, terms("E(X)", 10)),
    ("the same, to order 16", 1 / 2, terms("E(X)", 16)),
    ("standardized mean, quantile terms to order 12", 1, "ex.expand('E(X)', order=12).quantile_terms"),
    ("studentized variance, to order 4", 1, terms("variance", 4)),
    ("the same, to order 8", 2, terms("variance", 8)),
    ("studentized correlation, to order 2", 5, terms("correlation", 2)),
    ("the same, to order 3", 2, terms("correlation", 3)),
    ("the correlation's bias to $n^{-2}$", 2, "ex.expand('correlation', order=4).bias"),
    ("Cronbach's alpha: the bias for 3 items", 1, f"ex.expand({cronbach(3)!r}).bias"),
    (
        "refusing its asymptotic variance for 10",
        5,
        f"try: ex.expand({cronbach(10)!r}).asymptotic_variance\nexcept ValueError: pass",
    ),
    (
        f"both first biases, {len(FAMILIES)} likelihoods",
        2,
        {name: f"f = {family}\n{BIASES}" for name, (family, _) in FAMILIES.items()},
    ),
    (
        "their Bartlett factors at given parameters",
        10,
        {name: f"f = {family}.given({values})\n{BARTLETT}" for name, (family, values) in FAMILIES.items()},
    ),
    (
        f"errors, bandwidths and equivalent kernel, {len(KERNEL_ESTIMATORS)} estimators",
        1,
        {name: f"ex.estimator({arguments}).show()" for name, arguments in KERNEL_ESTIMATORS.items()},
    ),
]


def speed():
    baseline, rows = cold_time("from sympy import bell, factorial, symbols", BASELINE), []
    for work, longest, statements in TARGETS:
        cases = statements if isinstance(statements, dict) else {work: statements}
        times = [cold_time("import expansions as ex", statement) for statement in cases.values()]
        if len(cases) > 1:
            print_table([work, "Edgewise"], zip(cases, map(seconds, times), strict=True))
        shares = span(times, lambda time: f"{time / baseline:.2g}")
        rows.append(
            [work, span(times, seconds), shares, verdict(f"{longest:g}", max(times) <= longest * baseline)]
        )
    print_table(["Work", "Edgewise", f"In units of B, {seconds(baseline)}", "Target"], rows)


if __name__ == "__main__":
    run(speed)

"""Density estimators of small bias, with their variances and bandwidths.

They are those of Di Marzio and Taylor, and of Hengartner and Matzner-Lober.
"""

import sympy
from sympy import Expr

from expansions.codegen.emitter import Formula, Table
from expansions.estimators.module import estimator_entry
from expansions.estimators.names import FORMULAS, MAX_DIMENSION, estimator
from expansions.estimators.piloted import TwoStage
from expansions.estimators.roughness import Scaled, roughness
from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel

# Table 1's constant is for the limit of a narrow pilot. At half of h it is within 1% of the best.
VARIABLE_PILOT_RATIO = sympy.Rational(1, 2)

phi = Kernel("gaussian")
ratio, dimension = sympy.symbols("ratio dimension", positive=True)
kernel, pilot_at_x, pilot_at_value, cdf_at_x, cdf_at_value = sympy.symbols(
    "kernel pilot_at_x pilot_at_value cdf_at_x cdf_at_value", positive=True
)


def _prefix(name: str) -> str:
    return f"{name.replace('-', '_')}_"


def _terms(name: str, term: Expr, given: list[sympy.Symbol], varying: list[sympy.Symbol]) -> list[Formula]:
    """One observation's term in an estimate, and how it moves with the pilot."""
    arguments = [*given, *varying]
    slopes = tuple(term.diff(symbol) for symbol in varying)
    return [
        Formula(f"{name}_term", term, arguments, "One value's term in h times the estimate; pilots are times h."),
        Formula(f"{name}_slopes", slopes, arguments, f"The term's derivatives in {', '.join(map(str, varying))}."),
    ]


def _piloted(name: str, pilot_ratio: Expr | int) -> dict[str, object]:
    entry = estimator_entry(estimator(name, pilot_ratio=pilot_ratio), _prefix(name))
    return entry | {"pilot_ratio": sympy.S(pilot_ratio), "normal_scale": estimator(name).bandwidth_constant()}


def entries() -> list[Formula | Table]:
    pilots = [pilot_at_x, pilot_at_value]
    narrowing = sympy.sqrt(pilot_at_value / pilot_at_x)
    # The transformed values lie in [0, 1], and are reflected at its ends.
    reflections = (cdf_at_value, -cdf_at_value, 2 - cdf_at_value)
    transformed = sympy.Add(*(phi((cdf_at_x - image) / pilot_at_x) for image in reflections))
    main, pilot = Scaled(phi, sympy.S.One), Scaled(phi, ratio)
    equivalent = TwoStage(phi, pilot).equivalent_kernel()
    parts = dict(zip([(main,), (pilot,), (main, pilot)], sympy.symbols("kernel pilot convolution"), strict=True))
    several = {d: estimator("kernel", dimension=d) for d in range(2, MAX_DIMENSION + 1)}
    return [
        *_terms("two_stage", kernel * pilot_at_x / pilot_at_value, [kernel], pilots),
        *_terms("variable_bandwidth", narrowing * phi(narrowing * u), [u], pilots),
        *_terms("hossjer_ruppert", transformed, [], [*pilots, cdf_at_x, cdf_at_value]),
        Formula(
            "two_stage_equivalent_kernel",
            sympy.Add(*(weight * parts[part] for part, weight in equivalent.items())),
            list(parts.values()),
            "The two-stage estimator's equivalent kernel, from its two kernels and their convolution.",
        ),
        Formula(
            "two_stage_roughness",
            roughness(equivalent, dimension),
            [ratio, dimension],
            "R in the leading variance R f/(n det H) of the Gaussian two-stage estimator with its pilot at ratio H.",
        ),
        Table(
            "MULTIVARIATE",
            {d: {"normal_scale": e.bandwidth_constant(), "roughness": e.variance_constant} for d, e in several.items()},
            "The Gaussian kernel in d dimensions: H = normal_scale n^(-1/(d + 4)) times the covariance's root.",
        ),
        Table(
            "COMBINATIONS",
            {name: estimator_entry(estimator(name), _prefix(name)) for name in FORMULAS if name != "kernel"},
            "Functions of Gaussian kernel estimates. Each of the sums is (shape, reach, multiple of h).",
        ),
        Table(
            "PILOTED",
            {
                "jones-linton-nielsen": _piloted("jones-linton-nielsen", 1),
                "hossjer-ruppert": _piloted("hossjer-ruppert", 1),
                "variable-bandwidth": _piloted("variable-bandwidth", VARIABLE_PILOT_RATIO),
            },
            "Estimators with a Gaussian pilot at pilot_ratio h.",
        ),
    ]

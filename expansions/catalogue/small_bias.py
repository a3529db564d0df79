"""Density estimators of small bias, with their variances and bandwidths.

They are those of Di Marzio and Taylor, and of Hengartner and Matzner-Lober.
"""

from typing import Any

import sympy
from sympy import Expr

from expansions.codegen.emitter import Constant, Formula
from expansions.limits import MAX_DIMENSION
from expansions.smoothing.bandwidths import balance, bias_coefficient
from expansions.smoothing.estimators.density_estimator import entry_of
from expansions.smoothing.estimators.gaussians import Gaussian
from expansions.smoothing.estimators.names import FORMULAS, estimator
from expansions.smoothing.estimators.piloted import TwoStage
from expansions.smoothing.estimators.roughness import ScaledKernel
from expansions.smoothing.kernels import Kernel

PILOT_RATIOS = {
    "hossjer-ruppert": sympy.S.One,
    # Table 1's constant is for the limit of a narrow pilot. At half of h it is within 1% of the best.
    "variable-bandwidth": sympy.Rational(1, 2),
}

phi = Kernel("gaussian")
ratio, dimension, roughness = sympy.symbols("ratio dimension roughness", positive=True)
kernel, pilot, convolution = sympy.symbols("kernel pilot convolution")
kernel_order, moment, pilot_moment = sympy.symbols("kernel_order moment pilot_moment")


def _entry(name: str, pilot_ratio: Expr | None = None) -> dict[str, Any]:
    return entry_of(estimator(name, pilot_ratio=pilot_ratio), f"{name.replace('-', '_')}_")


def _piloted(name: str, pilot_ratio: Expr) -> dict[str, Any]:
    constant = estimator(name).bandwidth_constant()
    return _entry(name, pilot_ratio) | {"pilot_ratio": pilot_ratio, "normal_scale": constant}


def _two_stage() -> list[Formula]:
    main, wide = ScaledKernel(phi, sympy.S.One), ScaledKernel(phi, ratio)
    symbols = {(main,): kernel, (wide,): pilot, (main, wide): convolution}
    weights = TwoStage(phi, wide).equivalent_kernel()
    equivalent = sympy.Add(*(weight * symbols[part] for part, weight in weights.items()))

    # Moment generating functions multiply under convolution. Each is 1 plus its leading term.
    first, second = (
        1 + bias_coefficient(kernel_order, moment),
        1 + bias_coefficient(2, pilot_moment * ratio**2),
    )
    leading = sympy.expand(equivalent.subs({kernel: first, pilot: second, convolution: first * second}) - 1)

    # With kernels of second order the bias is the equivalent kernel's moment times one function of f.
    known = estimator("jones-linton-nielsen")
    order, known_moment = known.bias_order, _entry(known.name)["kernel"]["moment"]
    unit = known.variance_constant / (2 * order * known.bandwidth_constant() ** (2 * order + 1))
    return [
        Formula(
            "two_stage_equivalent_kernel",
            equivalent,
            [kernel, pilot, convolution],
            "The two-stage estimator's equivalent kernel, from its two kernels and their convolution.",
        ),
        Formula(
            "two_stage_moment",
            sympy.gammasimp(leading / bias_coefficient(kernel_order + 2, sympy.S.One)),
            [kernel_order, moment, pilot_moment, ratio],
            "Its first moment that is not zero, of order kernel_order + 2, with the pilot at ratio h.",
        ),
        Formula(
            "two_stage_normal_scale",
            balance(sympy.simplify(unit) * (moment / known_moment) ** 2, roughness, order),
            [roughness, moment],
            "Its normal scale constant with kernels of second order, from the equivalent kernel's constants.",
        ),
    ]


def _multivariate() -> list[Formula | Constant]:
    first, second = sympy.symbols("first second", positive=True)
    product = Gaussian(sympy.S.One, first) * Gaussian(sympy.S.One, second)
    constants = {
        d: estimator("kernel", dimension=d).bandwidth_constant() for d in range(2, MAX_DIMENSION + 1)
    }
    return [
        Formula(
            "gaussian_product",
            (product.operator**dimension, product.variance),
            [first, second, dimension],
            "The product of round normal densities with these variances: a constant, and a variance.",
        ),
        Constant(
            "MULTIVARIATE_NORMAL_SCALES",
            constants,
            "By dimension d: H = c n^(-1/(d + 4)) times the covariance's root is best for normal data.",
        ),
    ]


def entries() -> list[Formula | Constant]:
    return [
        *_two_stage(),
        *_multivariate(),
        Constant(
            "COMBINATIONS",
            {name: _entry(name) for name in FORMULAS},
            "Functions of Gaussian kernel estimates. Each of the sums is (shape, reach, multiple of h).",
        ),
        Constant(
            "PILOTED",
            {name: _piloted(name, pilot_ratio) for name, pilot_ratio in PILOT_RATIOS.items()},
            "Estimators with a Gaussian pilot at pilot_ratio h.",
        ),
    ]

"""The estimators that have names, and `estimator`, which reads a name or a formula."""

import difflib
from typing import NamedTuple

import sympy
from sympy import Expr

from expansions.formulas.parser import FormulaLike, as_expression
from expansions.limits import MAX_DIMENSION
from expansions.smoothing.estimators.combination import Combination, read_formula
from expansions.smoothing.estimators.definition import Definition
from expansions.smoothing.estimators.density_estimator import DensityEstimator
from expansions.smoothing.estimators.piloted import (
    ParametricStart,
    TransformedData,
    TwoStage,
    VariableBandwidth,
)
from expansions.smoothing.estimators.roughness import ScaledKernel
from expansions.smoothing.kernels import Kernel


class PilotDefaults(NamedTuple):
    definition: type[TwoStage]
    pilot_ratio: Expr
    multivariate: bool


FORMULAS = {
    "kernel": "f(h)",
    "multiplicative": "f(h)^2/f(sqrt(2)*h)",
    "additive": "2*f(h) - f(sqrt(2)*h)",
    "fourth-order": "f4(h)",
    "jones-foster": "f(h)*exp(f4(h)/f(h) - 1)",
}
PILOTED = {
    "two-stage": PilotDefaults(TwoStage, sympy.Rational(3, 2), multivariate=True),
    "jones-linton-nielsen": PilotDefaults(TwoStage, sympy.S.One, multivariate=True),
    "hossjer-ruppert": PilotDefaults(TransformedData, sympy.S.One, multivariate=False),
    "variable-bandwidth": PilotDefaults(VariableBandwidth, sympy.S.Zero, multivariate=False),
}
NAMES = (*FORMULAS, *PILOTED, "parametric-start", "tau-weighted")


def estimator(
    definition: str | Expr,
    *,
    kernel: str | Kernel = "gaussian",
    kernel_order: int | None = None,
    pilot_ratio: FormulaLike | None = None,
    dimension: int = 1,
) -> DensityEstimator:
    """Derive a density estimator's bias series, variance, AMSE, AMISE and best bandwidth.

    ``definition`` is a formula in kernel estimates at multiples of h: ``f(2h)`` has the kernel, and
    ``f4(h)``, ``f6(h)`` and ``f8(h)`` have its multiples of those orders. Or it is a name. With g the kernel
    estimate at ``pilot_ratio`` times h, and G its integral:

    ======================  ===================================================  ===========
    name                    estimate                                             pilot ratio
    ======================  ===================================================  ===========
    "kernel"                f(h)
    "tau-weighted"          f(h), with the kernel's ``tau_weighted(2)``
    "multiplicative"        f(h)^2/f(sqrt(2) h)
    "additive"              2 f(h) - f(sqrt(2) h)
    "fourth-order"          f4(h)
    "jones-foster"          f(h) exp(f4(h)/f(h) - 1)
    "two-stage"             mean of K_h(x - X) g(x)/g(X)                         3/2
    "jones-linton-nielsen"  the same                                             1
    "hossjer-ruppert"       g(x) times the mean of K_b(G(x) - G(X)), b = h g(x)  1
    "variable-bandwidth"    mean of K_b(x - X), b = h sqrt(g(x)/g(X))            0 (a limit)
    "parametric-start"      mean of K_h(x - X) f0(x)/f0(X)
    ======================  ===================================================  ===========

    ``kernel_order`` raises the kernel's order, but not the pilot's. In more than one ``dimension`` the kernel
    is a product. See Di Marzio and Taylor, Theorem 3.1, and Hengartner and Matzner-Løber, sections 1 and 2.

    >>> e = estimator("f(h)^(4/3)/f(2h)^(1/3)")
    >>> e.bias()
    h**4*(-Derivative(f(x), (x, 4)) + Derivative(f(x), (x, 2))**2/f(x))/2
    >>> e.bandwidth_constant().evalf(4)
    0.7547
    """
    if not isinstance(dimension, int) or not 1 <= dimension <= MAX_DIMENSION:
        raise ValueError(f"dimension must be a whole number from 1 to {MAX_DIMENSION}, not {dimension!r}")
    base = Kernel(kernel)
    main = base if kernel_order is None else base.of_order(kernel_order)
    name = definition if isinstance(definition, str) else ""
    if name in PILOTED:
        return DensityEstimator(name, dimension, _piloted(name, main, base, pilot_ratio, dimension))
    if pilot_ratio is not None:
        raise ValueError(f"{definition} has no pilot; pilot_ratio goes with {', '.join(PILOTED)}")
    if name == "parametric-start":
        return DensityEstimator(name, dimension, ParametricStart(main))
    if name == "tau-weighted":
        return DensityEstimator(name, dimension, Combination.of(read_formula("f(h)"), main.tau_weighted(2)))
    if name in FORMULAS:
        return DensityEstimator(name, dimension, Combination.of(read_formula(FORMULAS[name]), main))
    if isinstance(definition, str) and "(" not in name:
        close = "".join(f"did you mean {near!r}? " for near in difflib.get_close_matches(name, NAMES, n=1))
        raise ValueError(
            f"unknown estimator {name[:40]!r}; {close}Give a formula such as f(h)^2/f(sqrt(2)*h), "
            f"or one of {', '.join(NAMES)}"
        )
    formula = read_formula(definition)
    return DensityEstimator(str(formula), dimension, Combination.of(formula, main))


def bandwidth_constant(definition: str | Expr | DensityEstimator, *, reference: object = None) -> Expr:
    """Return the exact c for which h = c sigma n^(-1/(2p + 1)) minimises the AMISE, where the bias is O(h^p).

    ``definition`` is a name or a formula, as for `estimator`, or its result. The reference density is normal,
    or a ``sympy.stats`` variable, or a formula. For a bias h^p b(x) and a variance R f(x)/(n h),
    c^(2p + 1) = R/(2p int b^2). Every bias is derived from the estimator's definition.

    These are the constants of Di Marzio and Taylor's Table 1, but for "jones-foster": it is 1.0599 here, and
    the printed 0.9055 is not reproduced.

    >>> bandwidth_constant("kernel") ** 5, bandwidth_constant("fourth-order") ** 9
    (4/3, 72/35)
    >>> bandwidth_constant("multiplicative").evalf(4)
    0.8928
    """
    derived = definition if isinstance(definition, DensityEstimator) else estimator(definition)
    return derived.bandwidth_constant(reference)


def _piloted(
    name: str, main: Kernel, base: Kernel, pilot_ratio: FormulaLike | None, dimension: int
) -> Definition:
    definition, ratio, multivariate = PILOTED[name]
    if pilot_ratio is not None:
        ratio = as_expression(pilot_ratio, name="pilot_ratio")
        if ratio.is_positive is False:
            raise ValueError(f"pilot_ratio must be positive, not {pilot_ratio}")
    if dimension > 1 and not multivariate:
        raise ValueError(f"{name} is defined on the line only; in {dimension} dimensions use two-stage")
    if definition is VariableBandwidth and main != Kernel("gaussian"):
        raise ValueError(f"{name} is derived for the Gaussian kernel only; leave out kernel and kernel_order")
    return definition(main, ScaledKernel(base, ratio))

"""The estimators that have names, and `estimator`, which reads a name or a formula."""

import difflib
import re
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import sympy
from sympy import Expr

from expansions.algebra.arguments import whole_number
from expansions.formulas.calls import AVERAGES
from expansions.formulas.parser import FormulaLike, as_expression, names_in
from expansions.limits import MAX_DIMENSION, MAX_FIT_DEGREE
from expansions.smoothing.estimators.asymptotics import Asymptotics
from expansions.smoothing.estimators.combination import Combination, read_formula
from expansions.smoothing.estimators.definition import Definition
from expansions.smoothing.estimators.densities import Density, DistributionFunction
from expansions.smoothing.estimators.density_estimator import DensityEstimator
from expansions.smoothing.estimators.functions import read_function
from expansions.smoothing.estimators.kernel_estimator import KernelEstimator
from expansions.smoothing.estimators.local_polynomial import LocalPolynomial
from expansions.smoothing.estimators.options import read_kernels, read_orders, read_window
from expansions.smoothing.estimators.piloted import (
    ParametricStart,
    TransformedData,
    TwoStage,
    VariableBandwidth,
)
from expansions.smoothing.estimators.roughness import ScaledKernel
from expansions.smoothing.estimators.smoother import Smoother
from expansions.smoothing.kernels import Kernel
from expansions.smoothing.windows import Boundary, Window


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
FITS = {  # with their degrees
    "nadaraya-watson": 0,
    "local-linear": 1,
    "local-quadratic": 2,
    "local-cubic": 3,
    "local-polynomial": None,
}
NAMES = (*FORMULAS, *PILOTED, "parametric-start", "tau-weighted", "cdf", *FITS)


def estimator(
    definition: str | Expr,
    *,
    kernel: str | Kernel = "gaussian",
    kernel_order: int | None = None,
    pilot_ratio: FormulaLike | None = None,
    dimension: int = 1,
    derivative: int | Sequence[int] = 0,
    degree: int | None = None,
    boundary: Boundary | None = None,
    distance: FormulaLike | None = None,
    weight: FormulaLike | None = None,
) -> KernelEstimator:
    r"""Derive a kernel estimator's bias series, variance, AMSE, AMISE and best bandwidth.

    Parameters
    ----------
    definition : str or sympy.Expr
        A name from the table below, or a formula in kernel estimates at multiples of h: ``f(2h)`` has the
        kernel, and ``f4(h)``, ``f6(h)`` and ``f8(h)`` have its multiples of those orders.
    kernel : str or Kernel, default "gaussian"
        A name, a formula or a `Kernel`. With "generic" its integrals are symbols, such as B02 and B21.
    kernel_order : int, optional
        Raises the kernel's order, but not the pilot's. A generic kernel of even order is symmetric.
    pilot_ratio : number or formula, optional
        The pilot's bandwidth over h. The table has the defaults.
    dimension : int, default 1
        That of a density's data. The kernel is then a product.
    derivative : int or sequence of int, default 0
        Which derivative of the density or the regression is estimated; in more dimensions, one for each axis.
    degree : int, optional
        That of a local polynomial; by default one more than `derivative`.
    boundary : {"left", "right"}, optional
        Takes a regression at this end of the data.
    distance : number or formula, optional
        From that end, in bandwidths; by default 0. It may be a symbol.
    weight : formula, optional
        That of the integrated error, in x and f(x). By default 1, and for a regression a general w(x).

    Returns
    -------
    KernelEstimator
        For a density itself, a `DensityEstimator`.

    See Also
    --------
    bandwidth_constant : The constant of the normal scale rule alone.
    kernel_expansion : The distribution of a kernel estimate.

    Notes
    -----
    With :math:`K_h(u) = K(u/h)/h`, the kernel estimate is

    .. math:: \hat f_h(x) = \frac{1}{n} \sum_{j=1}^n K_h(x - X_j).

    In the table it is f(h); g is the one at `pilot_ratio` times h, and G is the integral of g.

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
    "cdf"                   the integral of f(h), up to x
    "local-polynomial"      a polynomial fitted to Y, with weights K_h(x - X)
    "nadaraya-watson"       that of degree 0
    "local-linear"          that of degree 1; also "-quadratic" and "-cubic"
    ======================  ===================================================  ===========

    See Di Marzio and Taylor, Theorem 3.1; Hengartner and Matzner-Løber, sections 1 and 2; and
    docs/kernels.md.

    Examples
    --------
    >>> e = estimator("f(h)^(4/3)/f(2h)^(1/3)")
    >>> e.bias()
    h^4*(f''(x)^2/f(x) - f''''(x))/2
    >>> e.bandwidth_constant().evalf(4)
    0.7547
    >>> estimator("f(h)", kernel="generic", derivative=1).variance
    R1*f(x)/(n*h^3)
    """
    dimension = whole_number(dimension, "dimension", least=1, limit=MAX_DIMENSION)
    name = definition if isinstance(definition, str) else ""
    if isinstance(definition, str) and "(" not in name and name not in NAMES:
        close = "".join(f" (did you mean {near!r}?)" for near in difflib.get_close_matches(name, NAMES, n=1))
        raise ValueError(
            f"unknown estimator {name[:40]!r}{close}; give a formula such as f(h)^2/f(sqrt(2)*h), "
            f"or one of {', '.join(NAMES)}"
        )
    options: dict[str, Any] = {"pilot_ratio": pilot_ratio, "degree": degree}
    options |= {"boundary": boundary, "distance": distance}
    _require_applicable(name, dimension, derivative, **options)
    options |= {"kernel": kernel, "kernel_order": kernel_order, "dimension": dimension}
    derive_with = partial(estimator, definition, **options, derivative=derivative, weight=weight)

    base, main = read_kernels(kernel, kernel_order, has_pilot=name in PILOTED)
    smoother: Smoother
    if name in FITS:
        smoother = _fit(name, read_window(main, boundary, distance), degree, derivative)
    elif name == "cdf":
        smoother = DistributionFunction(Window(main))
    else:
        name, defined = _density(definition, main, base, pilot_ratio, dimension)
        smoother = Density(
            defined, Window(base if name in PILOTED else main), read_orders(derivative, dimension)
        )
    weighted = smoother.usual_weight if weight is None else read_function(weight, "weight", dimension)
    kind = DensityEstimator if isinstance(smoother, Density) and not smoother.derivative else KernelEstimator
    return kind(Asymptotics(name, smoother, weighted), derive_with)


def is_estimator(formula: object) -> bool:
    """Say whether this is the name or the formula of a kernel estimator, and not of a statistic.

    >>> is_estimator("f(h)^2/f(2h)"), is_estimator("cdf"), is_estimator("f(E(X))")
    (True, True, False)
    """
    if not isinstance(formula, str):
        return False
    called = names_in(formula).called
    has_estimate = any(re.fullmatch(r"f_?\d?", name) for name in called)
    return formula in NAMES or (has_estimate and called.isdisjoint(AVERAGES))


def bandwidth_constant(definition: str | Expr | KernelEstimator, *, reference: object = None) -> Expr:
    r"""Return the exact constant of the bandwidth that minimises the AMISE under a reference density.

    Parameters
    ----------
    definition : str, sympy.Expr or KernelEstimator
        A name or a formula, as for `estimator`, or its result.
    reference : sympy.stats variable or formula, optional
        The density; by default the normal.

    Returns
    -------
    sympy.Expr
        The c in :math:`h = c\,\sigma\,n^{-1/(2p + 1)}`, where the bias is of the order :math:`h^p`.

    Notes
    -----
    For a bias :math:`h^p b(x)` and a variance :math:`R f(x)/(n h)`, where f has the variance 1,

    .. math:: c^{2p + 1} = \frac{R}{2p \int b^2}.

    Every bias is derived from the estimator's definition. These are the constants of Di Marzio and Taylor's
    Table 1, but for "jones-foster": it is 1.0599 here, and the printed 0.9055 is not reproduced.

    Examples
    --------
    >>> bandwidth_constant("kernel") ** 5, bandwidth_constant("fourth-order") ** 9
    (4/3, 72/35)
    >>> bandwidth_constant("multiplicative").evalf(4)
    0.8928
    """
    derived = definition if isinstance(definition, KernelEstimator) else estimator(definition)
    return derived.bandwidth_constant(reference)


def _require_applicable(name: str, dimension: int, derivative: object, **options: object) -> None:
    """Refuse an option that would have no effect."""
    if options.pop("pilot_ratio") is not None and name not in PILOTED:
        raise ValueError(f"{name or 'a formula'} has no pilot; pilot_ratio goes with {', '.join(PILOTED)}")
    if name not in FITS and (named := [option for option, value in options.items() if value is not None]):
        raise ValueError(f"{named[0]} goes with a regression, such as local-polynomial; leave it out")
    if dimension > 1 and (name in FITS or name == "cdf"):
        raise ValueError(f"{name} is derived on the line only; leave out dimension")
    if name == "cdf" and derivative != 0:
        raise ValueError(
            "the derivative of the distribution function is the density; take the estimator f(h)"
        )


def _fit(name: str, window: Window, degree: int | None, derivative: int | Sequence[int]) -> LocalPolynomial:
    (order,) = read_orders(derivative, 1)
    if degree is not None and FITS[name] not in (None, degree):
        raise ValueError(f"{name} has the degree {FITS[name]}; for another, take local-polynomial")
    chosen = next(each for each in (degree, FITS[name], order + 1) if each is not None)
    return LocalPolynomial(window, whole_number(chosen, "degree", limit=MAX_FIT_DEGREE), order)


def _density(
    definition: str | Expr, main: Kernel, base: Kernel, pilot_ratio: FormulaLike | None, dimension: int
) -> tuple[str, Definition]:
    name = definition if isinstance(definition, str) else ""
    if name in PILOTED:
        return name, _piloted(name, main, base, pilot_ratio, dimension)
    if name == "parametric-start":
        return name, ParametricStart(main)
    if name == "tau-weighted":
        return name, Combination.of(read_formula("f(h)"), main.tau_weighted(2))
    formula = read_formula(FORMULAS.get(name, definition))
    return name if name in FORMULAS else str(formula), Combination.of(formula, main)


def _piloted(
    name: str, main: Kernel, base: Kernel, pilot_ratio: FormulaLike | None, dimension: int
) -> Definition:
    definition, ratio, multivariate = PILOTED[name]
    if pilot_ratio is not None:
        ratio = as_expression(pilot_ratio, name="pilot_ratio")
        if ratio.is_positive is False:
            raise ValueError(f"pilot_ratio must be positive, not {pilot_ratio}")
        if {"h", "n", "x"} & set(map(str, ratio.free_symbols)):
            raise ValueError(f"pilot_ratio is the pilot's bandwidth over h: a constant, not {pilot_ratio}")
    if dimension > 1 and not multivariate:
        raise ValueError(f"{name} is defined on the line only; in {dimension} dimensions use two-stage")
    if definition is VariableBandwidth and main != Kernel("gaussian"):
        raise ValueError(f"{name} is derived for the Gaussian kernel only; leave out kernel and kernel_order")
    return definition(main, ScaledKernel(base, ratio))

"""Politis's four intervals for the Poisson, gamma and binomial families, and Hall's inverse cubic."""

import sympy as sp

from expansions.codegen.emitter import Constant, Formula
from expansions.transformations.cubic import inverse_cubic
from expansions.transformations.inversion import Limits
from expansions.transformations.variance_function import METHODS, Method, VarianceFunction

VARIANCES = {"poisson": "theta", "gamma": "theta^2", "binomial": "theta*(1 - theta)"}


def entries() -> list[Formula | Constant]:
    z, shift, curvature = sp.symbols("z shift curvature", real=True)
    families = {name: _family(name, VarianceFunction(variance)) for name, variance in VARIANCES.items()}
    return [
        Formula(
            "inverse_cubic", inverse_cubic(z, shift, curvature), (z, shift, curvature), "Hall's quantile"
        ),
        Constant(
            "FAMILIES", families, "Each family's domain, dispersion, sd, and lower and upper forms by method"
        ),
    ]


def _family(name: str, family: VarianceFunction) -> dict[str, object]:
    closed = {method: limits for method in METHODS if (limits := family.interval(method))}
    return {
        "domain": family.domain,
        "dispersion": _dispersion(name, family),
        "sd": Formula(f"{name}_sd", sp.sqrt(family.variance), (family.theta,), f"The {name} sigma(theta)"),
        "methods": {method: _sides(name, family, method, limits) for method, limits in closed.items()},
    }


def _dispersion(name: str, family: VarianceFunction) -> Formula:
    """In a natural exponential family, each cumulant is the variance times the last one's derivative."""
    shape = sp.Symbol("shape", positive=True)
    second = shape * family.variance
    third = family.variance * second.diff(family.theta)
    fourth = family.variance * third.diff(family.theta)
    summary = "The variance and the excess kurtosis of a sum of `shape` variables with the mean theta"
    return Formula(
        f"{name}_dispersion", (second, sp.factor(fourth / second**2)), (family.theta, shape), summary
    )


def _sides(
    name: str, family: VarianceFunction, method: Method, limits: Limits
) -> tuple[dict[str, Formula], ...]:
    """Each side's limit, and the largest c that it holds for."""
    name, t, c, pivot = f"{name}_{method}", family.t, family.c, family.pivot(method)
    sides = []
    for side, limit, end, sign in zip(("lower", "upper"), limits, family.domain, (1, -1), strict=True):
        forms = {"limit": _limit(f"{name}_{side}", limit, t, c, f"The {side} limit at c = abs(z)/tau")}
        reach = _reach(sign * pivot, family, end, "+" if sign > 0 else "-")
        # The Wald limit runs straight on past the domain's end, so clipping is enough for it.
        if reach is not None and method != "wald":
            forms["reach"] = Formula(f"{name}_{side}_reach", reach, (t,), "The c that reaches the end")
        sides.append(forms)
    return tuple(sides)


def _limit(name: str, limit: sp.Expr, t: sp.Symbol, c: sp.Symbol, summary: str) -> Formula:
    """For a positive t, sympy splits the root of t (1 - t) into two roots, which take twice as long."""
    if not limit.has(sp.sqrt(1 - t)):
        return Formula(name, limit, (t, c), summary)
    real = sp.Symbol(t.name, real=True)
    roots = sp.sqrt(real) * sp.sqrt(1 - real)
    return Formula(name, limit.xreplace({t: real}).subs(roots, sp.sqrt(roots**2)), (real, c), summary)


def _reach(pivot: sp.Expr, family: VarianceFunction, end: sp.Expr, direction: str) -> sp.Expr | None:
    """The pivot's value at the domain's end, if that is finite."""
    inside = pivot.subs(family.t, sp.Rational(1, 4))
    if sp.limit(inside, family.theta, end, direction).is_infinite:
        return None
    return sp.limit(pivot, family.theta, end, direction)

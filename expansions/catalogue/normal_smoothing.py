"""Exact moments of a Gaussian kernel estimate's terms when the data are normal."""

import sympy as sp

from expansions.codegen.emitter import Constant, Formula

x, mean, t = sp.symbols("x mean t", real=True)
sd, bandwidth = sp.symbols("sd bandwidth", positive=True)


def kernel_moment(power: int) -> sp.Expr:
    """E K_h(x - X)^power, by completing the square in the exponent of the integrand."""
    exponent = -power * (x - t) ** 2 / (2 * bandwidth**2) - (t - mean) ** 2 / (2 * sd**2)
    constant = 1 / ((sp.sqrt(2 * sp.pi) * bandwidth) ** power * sp.sqrt(2 * sp.pi) * sd)
    (peak,) = sp.solve(exponent.diff(t), t)
    curvature = sp.factor(-exponent.diff(t, 2))
    return constant * sp.sqrt(2 * sp.pi / curvature) * sp.exp(sp.factor(exponent.subs(t, peak)))


def entries() -> list[Formula | Constant]:
    arguments = (x, mean, sd, bandwidth)
    return [
        Formula("kernel_mean", kernel_moment(1), arguments, "E K_h(x - X) for normal X."),
        Formula("kernel_mean_square", kernel_moment(2), arguments, "E K_h(x - X)^2 for normal X."),
    ]

"""The constants c in h = c n^(-1/(p + 1)) that minimise a kernel interval's coverage error."""

import sympy

from expansions.algebra.symbols import x
from expansions.codegen.emitter import Constant, Formula
from expansions.smoothing.bandwidths import bias_coefficient, derivative_bandwidth
from expansions.smoothing.coverage import coverage_error, p
from expansions.smoothing.coverage_constant import coverage_constant, derivative, rho
from expansions.smoothing.pivots import power_integral


def entries() -> list[Formula | Constant]:
    z, kernel_order, bias, b02, b03, b04, moment = sympy.symbols(
        "z kernel_order bias b02 b03 b04 moment", real=True
    )
    n, r, functional, later = sympy.symbols("n r functional later_functional", positive=True)
    names = {
        x: z,
        p: kernel_order,
        rho: bias,
        power_integral(2): b02,
        power_integral(3): b03,
        power_integral(4): b04,
    }
    return [
        Formula(
            "leading_bias",
            bias_coefficient(kernel_order, moment) * derivative,
            [kernel_order, moment, derivative],
            "The coefficient of h^p in the bias, for an even order p; fp is the density's p-th derivative.",
        ),
        Formula(
            "derivative_bandwidth",
            derivative_bandwidth(n, r, functional, later),
            [n, r, functional, later],
            "The Gaussian kernel's bandwidth of least AMISE for the r-th derivative, r even, given the "
            "kernel's psi_2r and the density's psi_(2r+4).",
        ),
        Formula(
            "coverage_exponent",
            coverage_error("empirical", two_sided=False).exponent.xreplace(names),
            [kernel_order],
            "The power of 1/n in the bandwidth, for one-sided and two-sided intervals alike.",
        ),
        Formula(
            "one_sided_constant",
            coverage_constant(two_sided=False).xreplace(names),
            [z, kernel_order, bias, b02, b03],
            "c for either one-sided interval at the level Phi(z); bias is the coefficient of h^p.",
        ),
        Formula(
            "two_sided_constant",
            coverage_constant(two_sided=True).xreplace(names),
            [z, kernel_order, bias, b02, b03, b04],
            "c for the two-sided interval at the level 2 Phi(z) - 1; bias is the coefficient of h^p.",
        ),
    ]

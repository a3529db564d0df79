"""Kernels with their integrals, and the bandwidths that minimise an asymptotic mean squared error."""

import sympy

from expansions.codegen.emitter import Constant, Formula
from expansions.smoothing import bandwidths
from expansions.smoothing.integrals import u
from expansions.smoothing.kernel_formulas import NAMED_KERNELS
from expansions.smoothing.kernels import Kernel


def kernel_entry(kernel: Kernel, name: str, summary: str) -> dict[str, object]:
    """What the numeric layer knows about one kernel."""
    return {
        "function": Formula(name, kernel(u), [u], summary),
        "support": kernel.support[1],
        "power_integrals": tuple(kernel.integral(0, i) for i in range(1, 9)),
        "moment": kernel.integral(kernel.order, 1),
        "normal_scale": bandwidths.normal_scale(kernel),
    }


def _hierarchy(name: str) -> dict[int, dict[str, object]]:
    orders = range(2, 13 if name == "gaussian" else 9, 2)
    return {
        p: kernel_entry(Kernel(name).of_order(p), f"{name}_{p}", f"The {name} kernel of order {p}.")
        for p in orders
    }


def entries() -> list[Formula | Constant]:
    n, p, roughness, functional, density = sympy.symbols(
        "n kernel_order roughness functional density", positive=True
    )
    r, moment, derivative, at_zero, following = sympy.symbols(
        "r moment derivative derivative_at_zero next_functional"
    )
    return [
        Formula(
            "amise_bandwidth",
            bandwidths.amise_bandwidth(n, p, roughness, moment, functional),
            [n, p, roughness, moment, functional],
            "The bandwidth of least AMISE; functional is the integral of the density's squared p-th "
            "derivative.",
        ),
        Formula(
            "amse_bandwidth",
            bandwidths.amse_bandwidth(n, p, roughness, moment, density, derivative),
            [n, p, roughness, moment, density, derivative],
            "The bandwidth of least AMSE at a point; derivative is the density's p-th.",
        ),
        Formula(
            "functional_bandwidth",
            bandwidths.functional_bandwidth(n, r, at_zero, following),
            [n, r, at_zero, following],
            "The Gaussian kernel's bandwidth of least AMSE for psi_r, given K^(r)(0) and psi_(r+2).",
        ),
        Constant(
            "KERNELS",
            {name: _hierarchy(name) for name in NAMED_KERNELS},
            "Berlinet's hierarchies, by name and order p. K is zero beyond +-support; power_integrals are "
            "B_01 to B_08; moment is B_p1; the AMISE bandwidth under a normal is normal_scale sigma "
            "n^(-1/(2p + 1)).",
        ),
        Constant(
            "GAUSSIAN_DERIVATIVES",
            {
                j: Formula(
                    f"gaussian_derivative_{j}",
                    bandwidths.gaussian_derivative(j),
                    [u],
                    f"Derivative {j} of phi.",
                )
                for j in range(17)
            },
            "The derivatives of the standard normal density.",
        ),
        Constant(
            "NORMAL_FUNCTIONALS",
            {j: bandwidths.normal_functional(j) for j in range(0, 29, 2)},
            "psi_r, the integral of f times its r-th derivative, for the standard normal density.",
        ),
    ]

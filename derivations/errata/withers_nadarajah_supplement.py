"""Misprints in Withers and Nadarajah's appendices."""

import numpy as np
import sympy as sp

import expansions as ex
from derivations.errata.erratum import Erratum, Evidence
from derivations.kernel_design import Design

PAPER = "Withers and Nadarajah"
z = sp.Symbol("z", real=True)
PHI = ex.Kernel("gaussian")


def _moment(function: sp.Expr, r: int) -> float:
    nodes, step = np.linspace(-14, 14, 281, retstep=True)
    return np.sum(nodes**r * sp.lambdify(z, function)(nodes)) * step


def second_kernel() -> Evidence:
    return Evidence(
        "the kernel's integral by quadrature, which must be 1",
        printed=_moment((15 - 45 * z**2 + 15 * z**4 - z**6) * PHI(z) / 16, 0),
        derived=_moment(PHI.bias_corrected().bias_corrected()(z), 0),
        reference=1,
    )


def third_kernel() -> Evidence:
    second = PHI.bias_corrected().bias_corrected()
    return Evidence(
        "the kernel's sixth moment by quadrature, which must be 0 at order 8",
        printed=_moment(second(z) - second(z).diff(z, 6) / 96, 6),
        derived=_moment(second.bias_corrected()(z), 6),
        reference=0,
        tolerance=1e-6,
    )


def third_cumulant() -> Evidence:
    d = Design()
    return Evidence(
        "$k_3$ for $N(0, 1)$ at $x = 0.5$, $h = 0.3$, against the third central moment by quadrature",
        printed=d.at("w3 - 3*h*w2*w1 + 21*h^2*w1^3"),
        derived=d.at(ex.kernel_cumulant(3)),
        reference=d.mean(lambda y: (y - d.at("h*w1")) ** 3) / d.h,
    )


ERRATA = [
    Erratum(
        "Appendix A, $K_1$",
        r"$(15 - 45 z^2 + 15 z^4 - z^6) \phi/16$, of order 8",
        r"$(45 - 65 z^2 + 17 z^4 - z^6) \phi/16$, of order 6",
        second_kernel,
    ),
    Erratum("Appendix A, $K_2$", "$(1 - D^6/96) K_1$", "$(1 + D^6/24) K_1$", third_kernel),
    Erratum("Appendix B, $k_3$", "$21 h^2 w_1^3$", "$2! h^2 w_1^3$", third_cumulant, maybe_ocr=True),
]

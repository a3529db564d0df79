"""Misprints in Withers and Nadarajah's sections 2 to 4. The data are N(0, 1), and x = 0.5."""

import numpy as np
import sympy as sp
from scipy import integrate, optimize, stats

import expansions as ex
from derivations.errata.erratum import Erratum, Evidence
from derivations.kernel_design import Design

PAPER = "Withers and Nadarajah"
Z = stats.norm.ppf(0.95)
SMALL, LARGE = Design(n=200, h=0.3), Design(n=20_000, h=0.3)


def centre() -> Evidence:
    cdf = ex.kernel_expansion("standardized").cdf()
    point = -2 - SMALL.values["delta"]
    return Evidence(
        "the cdf at 2 deviations below $f$, for $n = 200$ and $h = 0.3$, against the exact one",
        printed=SMALL.at(cdf, x=-2),
        derived=SMALL.at(cdf, x=point),
        reference=SMALL.cdf(point),
        tolerance=1e-4,
    )


def density() -> Evidence:
    derived = SMALL.at(ex.kernel_expansion("standardized").pdf(), x=-2)
    return Evidence(
        "the standardized estimate's density at $-2$, against the slope of its exact cdf",
        printed=derived - stats.norm.pdf(-2),
        derived=derived,
        reference=(SMALL.cdf(-1.999) - SMALL.cdf(-2.001)) / 0.002,
        tolerance=1e-4,
    )


def joint_cumulant() -> Evidence:
    d, k = SMALL, SMALL.at(ex.kernel_cumulant((1, 1)))
    first, second = d.mean(lambda y: y), d.mean(lambda y: y**2)
    return Evidence(
        "the covariance of the estimates of $w_1$ and $w_2$, against quadrature",
        printed=d.m * k,
        derived=k / d.m,
        reference=d.mean(lambda y: (y - first) * (y**2 - second)) / d.h**2 / d.n,
    )


def multivariate_coefficient() -> Evidence:
    cdf = ex.kernel_expansion("standardized", order=1).cdf()
    return Evidence(
        "the standardized estimate's cdf at $-2$, for $q = 1$ and one term, against the exact one",
        printed=SMALL.at(cdf, x=-2, l3=SMALL.at("l3/h^2")),
        derived=SMALL.at(cdf, x=-2),
        reference=SMALL.cdf(-2),
        tolerance=2e-4,
    )


def first_order_kernel() -> Evidence:
    def coverage(exponent: float, n: int = 10**8) -> float:
        design = Design(n=n, h=n**-exponent, p=1)
        return design.coverage(method="wald", variance="asymptotic", alternative="greater")

    return Evidence(
        "the exact coverage of (30) with a kernel of order 1 at $n = 10^8$, against its nominal level",
        printed=coverage(1 / 4),
        derived=coverage(float(ex.coverage_error("asymptotic", two_sided=False, kernel_order=1).exponent)),
        reference=0.95,
        tolerance=0.01,
    )


def tau_weights() -> Evidence:
    kernel = ex.Kernel("epanechnikov")
    printed = sp.Matrix(2, 2, lambda i, j: kernel.integral(0, i + j + 2)).solve(sp.ones(2, 1))

    def variance(tau: float) -> float:
        return integrate.quad(
            lambda u: (tau * 0.75 * (1 - u**2) + (1 - tau) * 15 / 16 * (1 - u**2) ** 2) ** 2, -1, 1
        )[0]

    return Evidence(
        r"$\tau_1$ of two, for the Epanechnikov kernel, against the variance minimised numerically",
        printed=printed[0] / sum(printed),
        derived=kernel.tau_weights(2)[0],
        reference=optimize.minimize_scalar(variance).x,
        tolerance=1e-6,
    )


def asymptotic_correction() -> Evidence:
    d = Design(n=10**7, h=1e-4)
    b02, b03 = d.values["B02"], d.values["B03"]

    def printed(estimate: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return estimate - np.sqrt(b02 * np.abs(estimate) / d.m) * Z + b03 / b02 * (2 * Z**2 + 1) / (
            6 * d.m
        ), np.inf

    return Evidence(
        "the exact coverage of the corrected lower limit at $nh = 1000$, against its nominal level",
        printed=d.coverage(interval=printed, alternative="greater"),
        derived=d.coverage(method="wald", variance="asymptotic", order=1, alternative="greater"),
        reference=0.95,
        tolerance=1e-4,
    )


def _lower_limit(printed: str) -> Evidence:
    (derived,) = ex.kernel_expansion("empirical", order=1).limit_terms
    return Evidence(
        "the exact coverage of $w_1$, with $n = 20000$, $h = 0.3$ and true coefficients, against its level",
        printed=LARGE.empirical_cdf(Z + LARGE.at(printed, x=Z) / LARGE.m**0.5),
        derived=LARGE.empirical_cdf(Z + LARGE.at(derived, x=Z) / LARGE.m**0.5),
        reference=0.95,
        tolerance=5e-5,
    )


def third_cumulant() -> Evidence:
    a32 = "(l3 + 3*(2*h*w1*sqrt(k2) - (w3 - h*w1*w2)/k2^(3/2)))"
    printed = LARGE.at(f"(-l3/2 + {a32}*(x^2 - 1)/6)/sqrt(m)", x=Z)
    return Evidence(
        "the empirical pivot's cdf at 1.645, with $n = 20000$, $h = 0.3$, one term, against the exact one",
        printed=0.95 - stats.norm.pdf(Z) * printed,
        derived=LARGE.at(ex.kernel_expansion("empirical", order=1).cdf(), x=Z),
        reference=LARGE.empirical_cdf(Z),
        tolerance=5e-5,
    )


ERRATA = [
    Erratum("(5)", "$w_1 = f(x)$", "$w_1$ is the estimate's mean", centre),
    Erratum("(16)", r"$\phi(x) \sum$", r"$\phi(x) (1 + \sum)$", density, maybe_ocr=True),
    Erratum("(19)", "$m^{r-1} k$", "$m^{1-r} k$", joint_cumulant, maybe_ocr=True),
    Erratum(
        "(20)",
        r"$\kappa(U, \dots, U)$",
        r"$h^{r-1} \kappa(U, \dots, U)$",
        multivariate_coefficient,
        maybe_ocr=True,
    ),
    Erratum("3.1 and Table 1, $p = 1$", r"$\alpha = 1/4$", r"$\alpha = 1/2$", first_order_kernel),
    Erratum(
        r"3.1, the weights $\tau$", "$B = (B_{0,i+j})$", "$B = (B_{0,i+j}/(B_{0i} B_{0j}))$", tau_weights
    ),
    Erratum(
        "(39), as used in 4.1",
        r"$h_1 = -\lambda_3 (2z^2 + 1)/6$",
        r"$h_1 = \lambda_3 (z^2 - 1)/6 - \sqrt{B_{02}/w_1} z^2/2$; (39) is the empirical pivot's",
        asymptotic_correction,
    ),
    Erratum(
        "4.2, the lower limit",
        r"$z - h_1/\sqrt m$",
        r"$z + h_1/\sqrt m$",
        lambda: _lower_limit("l3*(2*x^2 + 1)/6"),
        maybe_ocr=True,
    ),
    Erratum(
        "4.3, $t_1$", "$w_3/w_2^{3/2}$", "$k_3/k_2^{3/2}$", lambda: _lower_limit("-w3/w2^(3/2)*(2*x^2 + 1)/6")
    ),
    Erratum(
        r"4.4, $\tilde c_{23}$",
        r"$2 h w_1 k_2^{1/2} - \cdots$",
        r"$2 h w_1 k_2^{-1/2} - \cdots$, which is $-\lambda_3$",
        third_cumulant,
    ),
]

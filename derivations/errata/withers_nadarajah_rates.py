"""Misprints in Withers and Nadarajah's section 5 and Table 2. The data are N(0, 1), and x = 0.5."""

from functools import cache

import numpy as np
from scipy import optimize, stats

import expansions as ex
from derivations.errata.erratum import Erratum, Evidence
from derivations.kernel_design import Design

PAPER = "Withers and Nadarajah"
Z = {False: stats.norm.ppf(0.95), True: stats.norm.ppf(0.975)}
RHO = (0.5**2 - 1) * stats.norm.pdf(0.5) / 2  # the bias is RHO h^2, and is negative here
LIMIT = Design(h=1e-9)


def _error(c: float, n: int, *, two_sided: bool) -> float:
    alternative = "two-sided" if two_sided else "greater"
    design = Design(n=n, h=c * n ** (-1 / 3))
    return abs(design.coverage(method="wald", variance="empirical", alternative=alternative) - 0.95)


@cache
def _best(*, two_sided: bool) -> float:
    """The c with the least exact error at n = 1e7."""
    return optimize.minimize_scalar(
        lambda c: _error(c, 10**7, two_sided=two_sided), bounds=(0.2, 4), options={"xatol": 0.002}
    ).x


def _constant(*, two_sided: bool) -> float:
    return LIMIT.at(ex.coverage_constant(two_sided=two_sided), x=Z[two_sided], rho=RHO)


def _rate(*, two_sided: bool) -> float:
    small, large = (_error(_best(two_sided=two_sided), n, two_sided=two_sided) for n in (10**6, 10**8))
    return np.log10(small / large) / 2


def one_sided_constant() -> Evidence:
    return Evidence(
        r"the best $c$ for the lower limit where $\rho < 0$, against the least exact error at $n = 10^7$",
        printed=LIMIT.at("(-l3*(2*x^2 + 1)/(6*rho))^(1/3)", x=Z[False], rho=RHO),
        derived=_constant(two_sided=False),
        reference=_best(two_sided=False),
        tolerance=0.01,
    )


def one_sided_rate() -> Evidence:
    return Evidence(
        r"the rate at the best $c$ where $\rho < 0$, $p = 2$, against exact errors at $n = 10^6$ and $10^8$",
        printed=2 / 3,
        derived=ex.coverage_error("empirical", two_sided=False, kernel_order=2).rate,
        reference=_rate(two_sided=False),
        tolerance=0.01,
    )


def leading_variance() -> Evidence:
    d = Design(h=0.003)
    mean, k2, bias = d.at("h*w1"), d.values["k2"], d.at("w1 - f")

    def influence(y: np.ndarray) -> np.ndarray:
        return (y - mean) / k2**0.5 - bias * ((y - mean) ** 2 - d.h * k2) / (2 * k2**1.5)

    a21 = ex.kernel_expansion("(w1 - f)/sqrt(w2 - h*w1^2)", order=0).variance
    return Evidence(
        r"$(a_{21} - 1)/(\rho h^2)$ at $h = 0.003$, against the variance of the pivot's influence function",
        printed=LIMIT.at("-2*w2^2"),
        derived=(d.at(a21) - 1) / (RHO * d.h**2),
        reference=(d.mean(lambda y: influence(y) ** 2) / d.h - 1) / (RHO * d.h**2),
        tolerance=1e-3,
    )


def two_sided_constant() -> Evidence:
    gamma0 = "x*(l3^2*(x^4 + 2*x^2 - 3)/18 - l4*(x^2 - 3)/12)"
    gamma1, gamma2 = "rho*(x/w2^2 + l3*(x/2 - x^3/3)/sqrt(w2))", "x*rho^2/w2"
    g0, g1, g2 = (LIMIT.at(gamma, x=Z[True], rho=RHO) for gamma in (gamma0, gamma1, gamma2))
    c = np.linspace(0.2, 4, 3801)
    return Evidence(
        "the best $c$ for the two-sided interval, against the least exact error at $n = 10^7$",
        printed=c[np.argmin(np.abs(g0 / c - g1 * c**2 + g2 * c**5))],
        derived=_constant(two_sided=True),
        reference=_best(two_sided=True),
        tolerance=0.01,
    )


def two_sided_rate() -> Evidence:
    return Evidence(
        "the rate at the best $c$ for the Gaussian kernel, against exact errors at $n = 10^6$ and $10^8$",
        printed=1,
        derived=ex.coverage_error("empirical", kernel_order=2).rate,
        reference=_rate(two_sided=True),
        tolerance=0.01,
    )


ERRATA = [
    Erratum(
        "5.1, (42)",
        r"$c^{p+1} = h_{10}/\rho$ if $\rho < 0$, else $h_{10}/((2p + 1) \rho)$",
        r"with $r = \rho/\sqrt{f B_{02}}$: $c^{p+1} = -h_{10}/r$ if $\rho > 0$, else $h_{10}/((2p + 1) r)$",
        one_sided_constant,
    ),
    Erratum(
        "5.1, the rate $(p + 2)/(2p + 2)$", r"for $\rho < 0$", r"for $\rho > 0$ and $p \ge 2$", one_sided_rate
    ),
    Erratum(
        "5.2, $a_{21}$", r"$1 - 2 w_{20}^2 \rho h^p$", r"$1 - w_{30} \rho h^p/w_{20}^2$", leading_variance
    ),
    Erratum(
        r"5.2, $\gamma_1$ and $\gamma_2$",
        r"$\rho (z/w_{20}^2 + \cdots)$ and $z \rho^2/w_{20}$",
        r"$\rho w_{30} z^3/(3 w_{20}^2)$ and $z \rho^2/(2 w_{20})$",
        two_sided_constant,
    ),
    Erratum(
        "Table 2, the best $c$",
        "rate 1",
        "rate 1 only where $a(c)$ has a root; that needs $B_{04} B_{02}/B_{03}^2 > 4/3$, "
        "which usual kernels fail",
        two_sided_rate,
    ),
]

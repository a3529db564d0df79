"""Misprints in Politis's sections 1 to 5."""

import mpmath
import numpy as np
from scipy import optimize, stats

import expansions as ex
import numeric as nm
from derivations.errata.erratum import Erratum, Evidence

PAPER = "Politis"
Z = stats.norm.ppf(0.975)


def binomial_stabilized_limit() -> Evidence:
    t, c = 0.07, Z / 50**0.5
    return Evidence(
        r"the upper VS limit at $t = 0.07$, $n = 50$, against $\int 1/\sigma$ solved numerically",
        printed=np.sin(np.arcsin(t) + c / 2),
        derived=nm.parameter_interval(family="binomial", estimate=t, size=50, method="stabilized").high,
        reference=mpmath.findroot(lambda x: mpmath.quad(lambda s: (s * (1 - s)) ** -0.5, [t, x]) - c, 0.15),
    )


def binomial_stabilized_coverage() -> Evidence:
    counts, law = np.arange(51), stats.binom(50, 0.07)
    low, high = nm.parameter_interval(family="binomial", count=counts, size=50, method="stabilized")
    pivot = 2 * 50**0.5 * (np.arcsin(np.sqrt(counts / 50)) - np.arcsin(0.07**0.5))
    return Evidence(
        r"the coverage of VS at $\theta = 0.07$, $n = 50$, against the chance of a pivot within $\pm z$",
        printed=0.9998,
        derived=law.pmf(counts) @ ((low <= 0.07) & (high >= 0.07)),
        reference=law.pmf(counts) @ (np.abs(pivot) <= Z),
        tolerance=0.007,  # three of the table's standard errors
    )


def gamma_normalized_coverage() -> Evidence:
    shape, n = 4, 50
    law, c = stats.gamma(n * shape, scale=1 / (n * shape)), Z / (n * shape) ** 0.5

    def coverage(low: float, high: float) -> float:
        return law.cdf(1 / low) - law.cdf(1 / high)

    return Evidence(
        "the exact coverage of CRaN at shape 4, $n = 50$, against its nominal level",
        printed=coverage((1 + c / (3 * shape**0.5)) ** -3, (1 - c / (3 * shape**0.5)) ** -3),
        derived=coverage(*nm.parameter_interval(family="gamma", shape=shape, estimate=1, size=n)),
        reference=0.95,
        tolerance=1e-3,
    )


def binomial_normalizing_constant() -> Evidence:
    binomial = ex.VarianceFunction("theta*(1 - theta)")
    return Evidence(
        "the integral of $(s (1 - s))^{-1/3}$ from 0 to 0.3, against quadrature",
        printed=mpmath.gamma(4 / 3) / mpmath.gamma(2 / 3) ** 2 * stats.beta.cdf(0.3, 2 / 3, 2 / 3),
        derived=binomial.normalizing.subs(binomial.theta, 0.3).evalf(),
        reference=mpmath.quad(lambda s: (s * (1 - s)) ** (-1 / 3), [0, 0.3]),
    )


def poisson_normalized_length() -> Evidence:
    t, c = 2, Z / 50**0.5
    roots = (np.polynomial.Polynomial([-(t ** (2 / 3)), 1]) ** 4 - [0, (2 * c / 3) ** 4]).roots()
    low, high = nm.parameter_interval(family="poisson", estimate=t, size=50, method="normalized")

    def excess(theta: float) -> float:
        return 1.5 * abs(t ** (2 / 3) - theta ** (2 / 3)) / theta ** (1 / 6) - c

    return Evidence(
        r"the length of CRaN at $t = 2$, $n = 50$, against the pivot solved in $\theta$ (as in Table 1 too)",
        printed=np.ptp(roots[np.isreal(roots)].real),
        derived=high - low,
        reference=optimize.brentq(excess, t, 9) - optimize.brentq(excess, 0.1, t),
    )


def score_pivot() -> Evidence:
    gamma, c = ex.VarianceFunction("theta^2"), Z / 50**0.5
    low = 1 / (1 + c)
    return Evidence(
        "the CR pivot at $t = 1$, $n = 50$ and the lower limit of (12), where it must be $z$",
        printed=50**0.5 * (1 - low) / 1,
        derived=50**0.5 * gamma.pivot("score").subs({gamma.t: 1, gamma.theta: low}),
        reference=Z,
    )


def corrected_pivot() -> Evidence:
    # The Gaussian kernel estimate of a standard normal density has the mean of a wider normal's.
    n, h, f = 100_000, 0.1, stats.norm.pdf(0)
    tau = (n * h * 2 * np.pi**0.5) ** 0.5
    error, b = stats.norm.pdf(0, scale=np.hypot(1, h)) - f, tau * h**2 * -f / 2
    return Evidence(
        "the exact mean of pivot (35) for $N(0, 1)$ at $x = 0$, $n = 10^5$, $h = 0.1$, against its limit's",
        printed=tau * (error - b) / f**0.5,
        derived=tau * (error - b / tau) / f**0.5,
        reference=0,
        tolerance=0.01,
    )


ERRATA = [
    Erratum(
        "Example 1.3, VS",
        r"$\sin(\arcsin t \mp c/2)$",
        r"$\sin^2(\arcsin \sqrt t \mp c/2)$",
        binomial_stabilized_limit,
    ),
    Erratum(
        "Tables 5 and 6, VS rows",
        "coverage from 90.9% to 99.98%, so VS is called erratic",
        "the rows were computed with Example 1.3's misprint, and the verdict is an artefact of it",
        binomial_stabilized_coverage,
    ),
    Erratum(
        "Section 3, Example 1.2, CRaN",
        r"$t/(1 \pm c/(3 \sqrt\beta))^3$, although $c$ already holds $\beta$",
        r"$t/(1 \pm c/3)^3$",
        gamma_normalized_coverage,
    ),
    Erratum(
        "Section 3, Example 1.3, constant",
        r"$\Gamma(4/3)/\Gamma(2/3)^2$",
        "its reciprocal",
        binomial_normalizing_constant,
    ),
    Erratum(
        "Section 4, Poisson CRaN length",
        "the difference of the roots of (22)",
        "the difference of the roots to the power 3/2",
        poisson_normalized_length,
    ),
    Erratum("Remark 4.1, CR pivot", "divides by $t$", r"divides by $\theta$", score_pivot, maybe_ocr=True),
    Erratum("(35), (36)", r"$t - \theta - b$", r"$t - \theta - b/\tau$", corrected_pivot),
]

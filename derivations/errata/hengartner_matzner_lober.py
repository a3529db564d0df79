"""Misprints in Hengartner and Matzner-Løber's paper."""

import numpy as np
import sympy as sp
from scipy import integrate, stats

import expansions as ex
import numeric as nm
from derivations.errata.erratum import Erratum, Evidence

PAPER = "Hengartner and Matzner-Løber"
phi = stats.norm.pdf


def term_moments(h: float) -> list[float]:
    """The mean and mean square of K_h(X) f(0)/f(X), where f is the density of X and of N(0,1)."""
    t = np.linspace(-12 * h, 12 * h, 481)
    return [np.trapezoid((phi(t, scale=h) * phi(0) / phi(t)) ** i * phi(t), t) for i in (1, 2)]


def leading_variance(h: float, n: float, dimension: int = 1) -> float:
    """The derived one, at the mode of the standard normal density."""
    variance = ex.estimator("parametric-start", dimension=dimension).variance
    return float(
        variance.replace(sp.Function("f"), lambda *x: sp.Float(phi(0) ** len(x))).subs({ex.h: h, ex.n: n})
    )


def kernel_scaled_twice() -> Evidence:
    h, data = 0.5, stats.norm.ppf((np.arange(1_000) + 0.5) / 1_000)
    estimator = nm.ParametricStart(stats.norm())
    return Evidence(
        "the estimate of $f(0)$ from evenly spread $N(0, 1)$ data with the true start and $h = 0.5$",
        printed=np.mean(phi(data, scale=h) / h * phi(0) / phi(data)),
        derived=nm.density_interval(data, 0, estimator=estimator, bandwidth=h, bias="ignore").estimate,
        reference=phi(0),
        tolerance=1e-5,
    )


def limit_variance() -> Evidence:
    c, n = 0.5, 1e25
    mean, square = term_moments(h := c * n**-0.2)
    return Evidence(
        "the limit of $n^{4/5}$ times the variance at $c = 0.5$, at the mode of $N(0, 1)$, by quadrature",
        printed=phi(0) / (2 * np.pi**0.5),
        derived=n**0.8 * leading_variance(h, n),
        reference=n**0.8 * (square - mean**2) / n,
        tolerance=1e-5,
    )


def second_variance_term() -> Evidence:
    h, fbar = 1e-5, sp.Function("fbar")
    mean, square = term_moments(h)
    flat = ex.estimator("kernel").finite_sample_variance().replace(fbar, lambda b: sp.Float(phi(0)))
    return Evidence(
        "$n$ times the variance less its leading term, at the mode of $N(0, 1)$, small $h$, by quadrature",
        printed=-phi(0),
        derived=flat.subs({ex.h: h, ex.n: 1}) - leading_variance(h, 1),
        reference=square - mean**2 - leading_variance(h, 1),
        tolerance=1e-5,
    )


def multivariate_variance() -> Evidence:
    h = 1e-3
    mean, square = term_moments(h)  # of each of the two independent coordinates
    return Evidence(
        "$n h^2$ times the variance at the mode of a bivariate normal, at $h = 0.001$, by quadrature",
        printed=h**2 * phi(0) ** 2 / (4 * np.pi * h),
        derived=h**2 * leading_variance(h, 1, dimension=2),
        reference=h**2 * (square**2 - mean**4),
        tolerance=1e-6,
    )


def hierarchy_roughness() -> Evidence:
    kernel = ex.Kernel("epanechnikov")
    return Evidence(
        "the integrated square of Epanechnikov's kernel of order 4, by quadrature",
        printed=kernel.of_order(4)(0) / kernel(0),  # the sum of P_l(0)^2
        derived=kernel.of_order(4).integral(0, 2),
        reference=integrate.quad(lambda u: (15 / 32 * (3 - 7 * u**2) * (1 - u**2)) ** 2, -1, 1)[0],
    )


def multinomial_reciprocals() -> Evidence:
    n, p1, p2 = 4, 0.2, 0.3
    counts = np.array([(i, j, n - i - j) for i in range(n + 1) for j in range(n + 1 - i)])
    chances = stats.multinomial.pmf(counts, n, [p1, p2, 1 - p1 - p2])

    def with_last(base: float) -> float:
        return (1 - (1 - p1) ** (n + 2) - (1 - p2) ** (n + 2) + base ** (n + 2)) / (
            p1 * p2 * (n + 1) * (n + 2)
        )

    return Evidence(
        "the mean of $1/((N_1 + 1)(N_2 + 1))$ at $n = 4$, $p_1 = 0.2$, $p_2 = 0.3$, by enumeration",
        printed=with_last((1 - p1) * (1 - p2)),
        derived=with_last(1 - p1 - p2),
        reference=chances @ (1 / (counts[:, :2] + 1).prod(axis=1)),
    )


ERRATA = [
    Erratum("Lemma 1.2", "$K_h/h$", "$K_h$", kernel_scaled_twice),
    Erratum(
        "Theorem 1.3, Corollary 1.4",
        "variance $f B_{02}$",
        "$f B_{02}/c$, for $h_1 = c n^{-1/5}$",
        limit_variance,
    ),
    Erratum("Section 2.1, variance", "$-f/n$", "$-f^2/n$", second_variance_term),
    Erratum("Section 2.2, variance", "over $nh$", "over $n h^p$, in $p$ dimensions", multivariate_variance),
    Erratum(
        "Proposition 5.1",
        r"the integrated square is $\sum P_l(0)^2$, and rises strictly with the order",
        "that identity fails; for a symmetric kernel each even order ties with the next, and it can fall",
        hierarchy_roughness,
    ),
    Erratum("(16)", "$((1 - p_1)(1 - p_2))^{n+2}$", "$(1 - p_1 - p_2)^{n+2}$", multinomial_reciprocals),
]

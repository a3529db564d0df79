"""Misprints in Di Marzio and Taylor's paper."""

from functools import cache, partial
from itertools import product

import numpy as np
import sympy as sp
from scipy import integrate, stats

import expansions as ex
import numeric as nm
from derivations.errata.erratum import Erratum, Evidence

PAPER = "Di Marzio and Taylor"
POINTS, CHANCES, H, N = np.array([-0.7, 0.2, 1.1]), np.array([0.2, 0.5, 0.3]), 0.8, 5
WHERE = f"at $n = {N}$ and $h = {H}$, for a distribution on three points"
TOP, BOTTOM = "f(h)^2", "f(sqrt(2)*h)"
phi, pi, fbar = stats.norm.pdf, np.pi, sp.Function("fbar")


def mean_kernel(k: float) -> float:
    """The mean of the Gaussian kernel with bandwidth sqrt(k) H, at 0."""
    return CHANCES @ phi(POINTS, scale=H * k**0.5)


def on_three_points(expression: sp.Expr) -> float:
    numbers = expression.subs({ex.h: H, ex.n: N}).replace(sp.Function("fhat"), fbar)
    return float(numbers.replace(fbar, lambda b: sp.Float(mean_kernel(float(b / H) ** 2))))


@cache
def enumerated() -> np.ndarray:
    """The covariance matrix of the numerator and the denominator, over every sample."""
    samples = np.array(list(product(range(len(POINTS)), repeat=N)))
    narrow, wide = (phi(POINTS[samples], scale=H * k**0.5).mean(axis=1) for k in (1, 2))
    return np.cov(narrow**2, wide, aweights=CHANCES[samples].prod(axis=1), ddof=0)


def additive_bias() -> Evidence:
    h, normal = 0.02, sp.exp(-(ex.x**2) / 2) / sp.sqrt(2 * sp.pi)
    bias = ex.estimator("additive").bias().subs(sp.Function("f")(ex.x), normal).doit()
    return Evidence(
        "the bias over $h^4$ at the mode of $N(0, 1)$, against the exact mean at $h = 0.02$",
        printed=normal.diff(ex.x, 4).subs(ex.x, 0) / 4,
        derived=bias.subs({ex.x: 0, ex.h: 1}),
        reference=(2 * phi(0, scale=(1 + h**2) ** 0.5) - phi(0, scale=(1 + 2 * h**2) ** 0.5) - phi(0)) / h**4,
        tolerance=1e-3,
    )


def variance_remainder() -> Evidence:
    h, additive = 1e-3, ex.estimator("additive")
    leading = float(additive.variance_constant) * phi(0) / h
    exact = additive.finite_sample_variance().replace(fbar, lambda b: 1 / sp.sqrt(2 * sp.pi * (1 + b**2)))
    t = np.linspace(-15 * h, 15 * h, 601)
    mean, square = (
        np.trapezoid((2 * phi(t, scale=h) - phi(t, scale=2**0.5 * h)) ** i * phi(t), t) for i in (1, 2)
    )
    return Evidence(
        "$n$ times the additive estimator's remainder at the mode of $N(0, 1)$, at $h = 0.001$, "
        "by quadrature",
        printed=0,
        derived=(ex.n * exact).subs({ex.h: h, ex.n: 1}) - leading,
        reference=square - mean**2 - leading,
        tolerance=1e-6,
    )


def numerators_variance(power_of_h: float = -3, divisor: int = N - 2) -> Evidence:
    m1, m2 = mean_kernel(1), mean_kernel(1 / 2) / (2 * pi**0.5 * H)
    m3, m4 = (
        mean_kernel(1 / 3) / (12**0.5 * pi * H**2),
        mean_kernel(1 / 4) * H**power_of_h / (32 * pi**3) ** 0.5,
    )
    triples = 4 * (N - 1) * (N - 2) * (m1**2 * (m2 - m1**2) + m1 * (m3 - m1 * m2) / divisor)
    return Evidence(
        rf"the variance of $\hat f(h)^2$ with this misprint alone, {WHERE}, by enumeration",
        printed=(m4 - m2**2 + 2 * (N - 1) * (m2**2 - m1**4) + triples) / N**3,
        derived=on_three_points(ex.estimate_cumulant(TOP, TOP)),
        reference=enumerated()[0, 0],
    )


def covariance() -> Evidence:
    m1, m2, g1 = mean_kernel(1), mean_kernel(1 / 2) / (2 * pi**0.5 * H), mean_kernel(2)
    c11, c21 = mean_kernel(2 / 3) / ((6 * pi) ** 0.5 * H), mean_kernel(2 / 5) / (20**0.5 * pi * H**2)
    mixed = N * (N - 1) * ((N - 2) * m1**2 * g1 + m2 * g1 + 2 * c11 * m1) + N * c21
    return Evidence(
        rf"the covariance of $\hat f(h)^2$ and $\hat f(\sqrt2 h)$ {WHERE}, by enumeration",
        printed=mixed - ((N - 1) * m1**2 + m2) / N,
        derived=on_three_points(ex.estimate_cumulant(TOP, BOTTOM)),
        reference=enumerated()[0, 1],
    )


def smoothed_mean() -> Evidence:
    def moment(i: int) -> float:
        return integrate.quad(lambda t: phi(t, scale=H) ** i * (CHANCES @ phi(t, POINTS, H)), -12, 12)[0]

    return Evidence(
        rf"the smoothed bootstrap's mean of $\hat f(h)^2$ {WHERE}, by quadrature",
        printed=((N - 1) * mean_kernel(2) ** 2 + mean_kernel(3 / 2) / (2 * pi**0.5 * H)) / N**2,
        derived=on_three_points(ex.estimate_cumulant(TOP, smoothed=True)),
        reference=moment(1) ** 2 + (moment(2) - moment(1) ** 2) / N,
    )


def delta_residual() -> Evidence:
    # With the data at 0 or at 3 h, the estimate is a function g of the share p that are at 0.
    p, chance, n = sp.Symbol("p"), sp.Rational(1, 5), 20_000

    def kernel_estimate(b: sp.Expr, share: sp.Expr) -> sp.Expr:
        return (share + (1 - share) * sp.exp(-9 / (2 * b**2))) / (sp.sqrt(2 * sp.pi) * b)

    g = kernel_estimate(sp.S.One, p) ** 2 / kernel_estimate(sp.sqrt(2), p)
    formula = ex.estimator("multiplicative").finite_sample_variance().subs({ex.h: 1, ex.n: n})
    formula = float(formula.replace(fbar, lambda b: kernel_estimate(b, chance)))
    g1, g2, g3 = (float(g.diff(p, k).subs(p, chance)) for k in (1, 2, 3))
    k2, k3 = chance * (1 - chance), chance * (1 - chance) * (1 - 2 * chance)
    second_order = g1**2 * k2 / n + (g1 * g2 * k3 + (g2**2 / 2 + g1 * g3) * k2**2) / n**2
    counts = np.arange(n + 1)
    exact = np.cov(sp.lambdify(p, g)(counts / n), aweights=stats.binom.pmf(counts, n, float(chance)), ddof=0)
    return Evidence(
        "$n^2$ times the residual of (2) at $n = 20000$ and a fixed $h$, exactly, for data on two points",
        printed=0,
        derived=n**2 * (second_order - formula),
        reference=n**2 * (exact - formula),
        tolerance=1e-4,
    )


def student_block() -> Evidence:
    n, x = 500, np.linspace(-4, 4, 25)
    ours, others = stats.t.rvs(5, size=(2, 300, n), random_state=0)

    def by_hand(c: float, rate: float) -> np.ndarray:
        h = c * others.std(axis=1, ddof=1, keepdims=True) * n**-rate
        return np.transpose([phi(point, others, h).mean(axis=1) for point in x])

    def ratio(plain: np.ndarray, multiplicative: np.ndarray) -> float:
        below, above = (((e.mean(axis=0) - stats.t.pdf(x, 5)) ** 2).sum() for e in (plain, multiplicative))
        return above / below

    interval = partial(
        nm.density_interval, ours, x, bandwidth="normal-scale", variance="asymptotic", bias="ignore", axis=1
    )
    return Evidence(
        "the multiplicative estimator's IBIAS ratio from 300 samples, against plain NumPy on 300 others",
        printed=0.209,
        derived=ratio(interval(estimator="kernel").estimate, interval(estimator="multiplicative").estimate),
        reference=ratio(by_hand(1.06, 1 / 5), by_hand(0.8928, 1 / 9) ** 2 / by_hand(0.8928 * 2**0.5, 1 / 9)),
        tolerance=0.08,  # about three standard errors of the difference
    )


ERRATA = [
    Erratum("Theorem 3.1, additive bias", "$+h^4 f^{(4)}/4$", "$-h^4 f^{(4)}/4$", additive_bias),
    Erratum(
        "Theorem 3.1, variance remainder", "$O((nh)^{-2})$", "$O(1/n)$, led by $-f^2/n$", variance_remainder
    ),
    Erratum(
        "Lemma B, variance, first term",
        "$h^{3/2}$",
        "$h^{-3}$",
        partial(numerators_variance, power_of_h=3 / 2),
        maybe_ocr=True,
    ),
    Erratum(
        "Lemma B, variance, last term",
        "$1/(n - 3)$",
        "$1/(n - 2)$",
        partial(numerators_variance, divisor=N - 3),
    ),
    Erratum(
        "Lemma B, covariance",
        "the mixed moment lacks $n^{-3}$, and only the numerator's mean is subtracted",
        "the mixed moment over $n^3$, less the product of the two means",
        covariance,
    ),
    Erratum("Lemma E, mean", "over $n^2$", "over $n$", smoothed_mean),
    Erratum(
        "(2), residual",
        "$O((nh)^{-3})$",
        "$O((nh)^{-2})$: the second-order terms are missing",
        delta_residual,
    ),
    Erratum(
        "Table 4, $t_5$, $n = 500$",
        "nearly the block of model #1",
        "about 0.69, 0.95, 0.42; 0.70, 0.79, 0.61; 0.76, 0.91, 0.59",
        student_block,
    ),
]

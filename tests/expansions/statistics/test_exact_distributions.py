"""Terms against exact distributions: they are read off a polynomial in n**(-1/2) fitted at 50 digits."""

import mpmath as mp
import pytest
import sympy
from sympy.stats import Exponential, Gamma, Normal

import expansions as ex

Z, W = Normal("Z", 0, 1), Normal("W", 0, 1)
POINT = sympy.Rational(-13, 10)
SIZES = [k * k for k in range(12, 40, 2)]


@pytest.fixture(autouse=True)
def _fifty_digits():
    with mp.workdps(50):
        yield


def assert_terms(terms, exact, point=POINT):
    """`exact(n, x)` must be the sum of n**(-r/2) terms[r - 1], and of higher powers."""
    powers = mp.matrix([[mp.mpf(n) ** (-r / 2) for r in range(1, len(SIZES) + 1)] for n in SIZES])
    fitted = mp.lu_solve(powers, [exact(mp.mpf(n), mp.mpf(point.p) / point.q) for n in SIZES])
    assert terms
    for term, value in zip(terms, fitted, strict=False):
        assert float(term.subs(ex.x, point)) == pytest.approx(float(value), rel=1e-6, abs=1e-7)


def excess(cdf):
    return lambda n, x: (cdf(n, x) - mp.ncdf(x)) / mp.npdf(x)


def gamma_cdf(shape, value):
    return mp.gammainc(shape, 0, value, regularized=True)


def beta_cdf(a, b, value):
    # The series of positive terms, which unlike mpmath's own is quick for large shapes.
    front = value**a * (1 - value) ** b / (a * mp.beta(a, b))
    return front * mp.hyper([a + b, 1], [a + 1], value)


def gamma_mean_cdf(n, x):
    return gamma_cdf(3 * n, 3 * n + x * mp.sqrt(3 * n))


def gamma_mean_pdf(n, x):
    value = 3 * n + x * mp.sqrt(3 * n)
    return mp.sqrt(3 * n) * value ** (3 * n - 1) * mp.exp(-value) / mp.gamma(3 * n)


def symmetric_cdf(n, x):
    return (1 + gamma_mean_cdf(n, x) - gamma_mean_cdf(n, -x)) / 2


def shift_of_quantile(cdf):
    return lambda n, x: mp.findroot(lambda t: cdf(n, t) - mp.ncdf(x), x) - x


@pytest.mark.parametrize(
    ("attribute", "exact"),
    [
        ("cdf_terms", excess(gamma_mean_cdf)),
        ("pdf_terms", lambda n, x: gamma_mean_pdf(n, x) / mp.npdf(x) - 1),
        ("quantile_terms", shift_of_quantile(gamma_mean_cdf)),
        ("normalizing_terms", lambda n, x: mp.sqrt(2) * mp.erfinv(2 * gamma_mean_cdf(n, x) - 1) - x),
        ("symmetric_cdf_terms", excess(symmetric_cdf)),
        ("symmetric_quantile_terms", shift_of_quantile(symmetric_cdf)),
    ],
)
def test_every_kind_of_term_agrees_with_a_gamma_mean(attribute, exact):
    expansion = ex.expand("mean", order=6).given(X=Gamma("X", 3, 5))
    assert_terms(getattr(expansion, attribute), exact, -POINT)


def test_cumulants_given_in_n_agree_with_the_gamma_distribution():
    cumulants = [3 * ex.n * sympy.factorial(r) for r in range(7)]
    assert_terms(ex.expand_cumulants(cumulants, order=5).cdf_terms, excess(gamma_mean_cdf))


def test_the_studentized_normal_mean_is_students_t():
    def cdf(n, x):
        return beta_cdf((n - 1) / 2, (n - 1) / 2, (1 + x / mp.sqrt(n + x * x)) / 2)

    assert_terms(
        ex.expand("mean", order=6, studentize=True).given(X=Normal("X", 7, 2)).cdf_terms, excess(cdf)
    )


@pytest.mark.parametrize(
    ("statistic", "variance_at"),
    [
        ("variance", lambda t: 1 + t * mp.sqrt(2)),
        ("standard-deviation", lambda t: (1 + t / mp.sqrt(2)) ** 2),
        ("log(E((X - E(X))**2))", lambda t: mp.exp(t * mp.sqrt(2))),
        ("-1/(E(X**2) - E(X)**2)", lambda t: 1 / (1 - t * mp.sqrt(2))),
    ],
)
def test_a_function_of_the_normal_variance_follows_chi_square(statistic, variance_at):
    def cdf(n, x):
        return gamma_cdf((n - 1) / 2, n * variance_at(x / mp.sqrt(n)) / 2)

    assert_terms(ex.expand(statistic, order=5).given(X=Z + 3).cdf_terms, excess(cdf))


def test_the_ratio_of_two_gamma_means_follows_f():
    def cdf(n, x):
        ratio = (1 + x * mp.sqrt(4 / (3 * n))) / 3
        return beta_cdf(n, 3 * n, ratio / (1 + ratio))

    ratio = ex.expand("ratio", order=5).given(X=Exponential("X", 2), Y=Gamma("Y", 3, 7))
    assert_terms(ratio.cdf_terms, excess(cdf))


def test_the_ratio_of_two_normal_variances_follows_f():
    def cdf(n, x):
        ratio = 1 + 2 * x / mp.sqrt(n)
        return beta_cdf((n - 1) / 2, (n - 1) / 2, ratio / (1 + ratio))

    ratio = ex.expand("E((X - E(X))^2)/E((Y - E(Y))^2)", order=3).given(X=Z, Y=2 * W)
    assert_terms(ratio.cdf_terms, excess(cdf))


def test_the_normal_correlation_follows_fishers_density_for_a_symbolic_rho():
    def density(n, x):
        rho = mp.mpf(3) / 5
        scale = (1 - rho**2) / mp.sqrt(n)
        r = rho + x * scale
        constant = (n - 2) * mp.gamma(n - 1) / (mp.sqrt(2 * mp.pi) * mp.gamma(n - 0.5))
        shape = (1 - rho**2) ** ((n - 1) / 2) * (1 - r**2) ** (n / 2 - 2) / (1 - rho * r) ** (n - 1.5)
        return scale * constant * shape * mp.hyp2f1(0.5, 0.5, n - 0.5, (1 + rho * r) / 2) / mp.npdf(x) - 1

    rho = sympy.Symbol("rho")
    expansion = ex.expand("correlation", order=3).given(X=Z, Y=rho * Z + sympy.sqrt(1 - rho**2) * W)
    assert_terms([term.subs(rho, sympy.Rational(3, 5)) for term in expansion.pdf_terms], density)


def test_the_normal_slope_is_a_multiple_of_students_t():
    def cdf(n, x):
        return beta_cdf((n - 1) / 2, (n - 1) / 2, (1 + x / mp.sqrt(n + x * x)) / 2)

    assert_terms(ex.expand("slope", order=4).given(X=Z + 1, Y=2 * Z + 3 * W).cdf_terms, excess(cdf))


def test_the_mean_of_logarithms_of_a_uniform_is_minus_a_gamma_mean():
    def cdf(n, x):
        return 1 - gamma_cdf(n, n - x * mp.sqrt(n))

    uniform = sympy.stats.Uniform("X", 0, 1)
    assert_terms(ex.expand("E(log(X))", order=4).given(X=uniform).cdf_terms, excess(cdf))


@pytest.mark.parametrize("point", [(0.5, -1.2), (-1.5, 0.7)])
def test_the_joint_density_of_the_normal_mean_and_variance_is_normal_times_chi_square(point):
    def density(n, x):
        value, shape = (n + x * mp.sqrt(n)) / 2, (n - 1) / 2
        exact = mp.sqrt(n) / 2 * value ** (shape - 1) * mp.exp(-value) / mp.gamma(shape)
        return exact / mp.npdf(x, 0, mp.sqrt(2)) - 1

    joint = ex.expand_jointly(["mean", "variance"], order=4).given(X=Z)
    first, second = joint.arguments
    terms = [term.subs({first: point[0], second: ex.x}) for term in joint.pdf_terms]
    assert_terms(terms, density, sympy.Rational(str(point[1])))


def test_the_joint_density_of_dependent_means_is_that_of_two_gammas():
    def standard(n, x):
        value = n + x * mp.sqrt(n)
        return mp.sqrt(n) * value ** (n - 1) * mp.exp(-value) / mp.gamma(n) / mp.npdf(x)

    first, second = Exponential("A", 1), Exponential("B", 1)
    joint = ex.expand_jointly(["E(X)", "E(Y)"], order=4).given(X=first, Y=first + second)
    terms = [term.subs(dict(zip(joint.arguments, (ex.x, 1), strict=True))) for term in joint.pdf_terms]
    assert_terms(terms, lambda n, x: standard(n, x) * standard(n, 1 - x) - 1, sympy.Rational(-1, 2))

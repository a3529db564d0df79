import itertools

import mpmath
import pytest
import sympy as sp

import expansions as ex
from expansions.formulas.parser import parse, plain
from expansions.smoothing.cumulants import h, w


def at(expression, **values):
    return expression.xreplace({s: sp.S(values[s.name]) for s in expression.free_symbols if s.name in values})


def test_joint_cumulants_agree_with_an_enumeration_of_all_samples():
    chances, heights, n, bandwidth = [sp.Rational(k, 6) for k in (1, 2, 3)], [3, 1, 0], 2, sp.Rational(1, 5)
    means = {
        w(i): sum(c * k**i for c, k in zip(chances, heights, strict=True)) / bandwidth for i in range(1, 5)
    }
    central = 0
    for sample in itertools.product(range(3), repeat=n):
        first, second = (sum(heights[j] ** i for j in sample) / (n * bandwidth) - means[w(i)] for i in (1, 2))
        central += sp.prod(chances[j] for j in sample) * first**2 * second
    assert ex.kernel_cumulant((2, 1)).subs({**means, h: bandwidth}) == (n * bandwidth) ** 2 * central


def test_the_fifth_cumulant_is_the_one_in_appendix_b():
    printed = "w5 - h*(5*w1*w4 + 10*w2*w3) + 2*h^2*(10*w1^2*w3 + 15*w1*w2^2) - 6*h^3*10*w1^3*w2 + 24*h^4*w1^5"
    assert sp.expand(parse(printed) - plain(ex.kernel_cumulant(5))) == 0


@pytest.mark.parametrize(
    ("pivot", "estimate"),
    [
        ("standardized", lambda t: 1 + t),
        ("asymptotic", lambda t: (t / 2 + mpmath.sqrt(1 + t**2 / 4)) ** 2),
        ("root", lambda t: (1 + t / 2) ** 2),
    ],
)
def test_three_terms_give_the_exact_cdf_of_a_gamma_estimate(pivot, estimate):
    # With B0r = (r - 1)! and w1 = 1 the estimate has the cumulants of a mean of m exponentials.
    m, point = 2500, 1.3
    terms = ex.kernel_expansion(pivot, order=3, limit=True).cdf_terms
    values = [at(term, x=point, w1=1, B02=1, B03=2, B04=6, B05=24) for term in terms]
    series = mpmath.ncdf(point) + mpmath.npdf(point) * sum(v / 50**r for r, v in enumerate(values, 1))
    exact = mpmath.gammainc(m, 0, m * estimate(point / 50), regularized=True)
    assert abs(series - exact) < 0.1 / m**2 < abs(values[2]) / 50**3


def test_the_empirical_pivot_of_normal_terms_is_students():
    # With no skewness or kurtosis, h/m = 1/n is all that is left.
    n, point = 400, 1.3
    terms = ex.kernel_expansion("empirical", order=4).cdf_terms
    values = [at(term, x=point, h=0.25, l3=0, l4=0, l5=0, l6=0) for term in terms]
    series = mpmath.ncdf(point) + mpmath.npdf(point) * sum(v / 10**r for r, v in enumerate(values, 1))
    tail = mpmath.betainc((n - 1) / 2, 0.5, 0, 1 / (1 + point**2 / n), regularized=True) / 2
    assert abs(series - (1 - tail)) < 10 / n**3


def test_the_empirical_terms_do_not_depend_on_where_they_are_derived():
    means = {"h": sp.Rational(1, 3), "w1": 1, "w2": sp.Rational(13, 3), "w3": 7, "w4": 50}
    k2, k3, k4 = (at(ex.kernel_cumulant(r), **means) for r in (2, 3, 4))
    general = ex.kernel_expansion("(w1 - 1)/sqrt(w2 - h*w1^2)").cdf_terms
    for named, written in zip(ex.kernel_expansion("empirical").cdf_terms, general, strict=True):
        difference = at(named, l3=k3 / sp.sqrt(k2) ** 3, l4=k4 / k2**2, **means) - at(written, **means)
        assert sp.expand(difference) == 0


def test_the_tau_weighted_pivot_is_the_asymptotic_pivot_of_its_kernel():
    kernel = ex.Kernel("epanechnikov")
    first, second = kernel.tau_weights(2)
    weighted = first * w(1) + second * w(2) / kernel.integral(0, 2)
    joint = ex.kernel_expansion((weighted - 1) / sp.sqrt(weighted), kernel=kernel, limit=True)
    single = ex.kernel_expansion("asymptotic", kernel=kernel.tau_weighted(2), limit=True)
    for one, other in zip(joint.cdf_terms, single.cdf_terms, strict=True):
        assert sp.expand(at(one - other, w1=1)) == 0


def test_the_empirical_limit_terms_are_those_of_any_studentized_mean():
    own = ex.kernel_expansion("empirical", order=3).limit_terms
    general = ex.expand("E(X)", order=3, studentize=True).limit_terms
    for one, other in zip(own, general, strict=True):
        assert sp.expand(at(one, h=1, l3=2, l4=5, l5=7) - at(other, lambda3=2, lambda4=5, lambda5=7)) == 0


def test_three_estimated_terms_give_a_gamma_estimates_limit_its_level():
    m, z = 2500, 1.3
    terms = ex.kernel_expansion("asymptotic", order=3, limit=True).limit_terms
    total = z + sum(at(term, x=z, B02=1, B03=2, B04=6, B05=24) / 50**r for r, term in enumerate(terms, 1))
    estimate = sp.nsolve(w(1) - sp.sqrt(w(1) / m) * total - 1, 1)
    assert abs(mpmath.gammainc(m, 0, m * estimate, regularized=True) - mpmath.ncdf(z)) < 0.1 / m**2


@pytest.mark.parametrize(
    ("pivot", "order", "message"),
    [("standardized", 1, "pivots only"), ("root", 1, "limit=True"), ("empirical", 7, "up to the order 6")],
)
def test_limit_terms_are_refused_where_they_do_not_apply(pivot, order, message):
    with pytest.raises(ValueError, match=message):
        _ = ex.kernel_expansion(pivot, order=order).limit_terms


@pytest.mark.parametrize(
    "make",
    [lambda: ex.Kernel("gaussian").tau_weighted(2), lambda: ex.Kernel("2/pi*sqrt(1 - u^2)", support=(-1, 1))],
)
def test_a_kernel_whose_integrals_do_not_simplify_has_its_terms(make):
    kernel, u = make(), sp.Symbol("u", real=True)
    b02, b03 = (mpmath.quad(sp.lambdify(u, kernel(u) ** i, "mpmath"), [-9, -1, 1, 9]) for i in (2, 3))
    expansion = ex.kernel_expansion("asymptotic", order=1, kernel=kernel, limit=True)
    assert expansion.variance == 1
    assert float(at(expansion.limit_terms[0], x=2, w1=1)) == pytest.approx(b03 / b02**1.5 / 2 - 2 * b02**0.5)


def test_a_pivot_that_the_kernel_makes_constant_is_refused():
    with pytest.raises(ValueError, match="has no variance"):
        ex.kernel_expansion("w2/w1", kernel="uniform", limit=True)


def test_a_derivation_past_the_limits_is_refused():
    with pytest.raises(ValueError, match="limit of"):
        ex.kernel_expansion("w1*w2*w3*w4*w5*w6*w7*w8", order=12)


def test_whole_expressions_are_in_n_times_h():
    expansion = ex.kernel_expansion("standardized", order=1)
    assert at(expansion.quantile(), x=2, l3=1, n=400, h=sp.Rational(1, 4)) == 2 + sp.Rational(1, 20)
    assert at(expansion.cumulants[2], l3=1, n=400, h=sp.Rational(1, 4)) == sp.Rational(1, 10)
    assert "in m = h*n" in repr(expansion)
    assert "m = h n" in expansion._repr_latex_()


@pytest.mark.parametrize(
    ("pivot", "message"),
    [("emprical", "one of standardized"), ("w1/w9", "limit is w1 to w8"), ("x*w1", "rename")],
)
def test_a_bad_pivot_is_refused_with_the_cause(pivot, message):
    with pytest.raises(ValueError, match=message):
        ex.kernel_expansion(pivot)

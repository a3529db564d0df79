"""Claims about kernel estimators, as papers write them."""

import pytest

import expansions as ex

EDGE = ex.estimator("nadaraya-watson", kernel="generic", boundary="left")


@pytest.mark.parametrize(
    ("claim", "derived", "term"),
    [
        ("h^2 f''(x)/2 + O(h^4)", "f(h)", "bias"),
        (r"\frac{h^2}{2}\mu_2(K) f''(x) + \frac{h^4}{24}\mu_4(K) f^{(4)}(x) + o(h^4)", "f(h)", "bias"),
        (r"\frac{R(K)}{nh} + \frac{1}{4} h^4 \mu_2^2(K) \int f''(x)^2\,dx", "f(h)", "amise"),
        (r"\frac{h^2}{2} f''(x) \int u^2 K(u) du", "f(h)", "bias"),
        (r"\frac{1}{nh}\int K^2(t)\,dt + \frac{h^4}{4}(\int z^2K(z)dz)^2 \int f''(y)^2 dy", "f(h)", "amise"),
        (r"\frac{f(x)}{n h^3} \int K'(x)^2 dx", ex.estimator("f(h)", derivative=1), "variance"),
        ("f int(K^2)/(n h)", "f(h)", "variance"),
        ("h^2 f''(x) int(u^2 K(u))/2", ex.estimator("f(h)", kernel="epanechnikov"), "bias"),
        ("B02/(n h) + h^4 B21^2 int(f f'''')/4", "f(h)", "amise"),
        (r"\left[\frac{R(K)}{\mu_2(K)^2 R(f'') n}\right]^{1/5}", "f(h)", "optimal-bandwidth"),
        ("R(K') f(x)/(n h^3)", ex.estimator("f(h)", derivative=1, kernel="biweight"), "variance"),
        ("(4/5)^(1/7)", ex.estimator("f(h)", derivative=1), "bandwidth constant"),
        ("F(1 - F)/n - h f psi/n", "cdf", "variance"),
        ("int(F(1 - F))/n - h psi/n + h^4 B21^2 R(f')/4", "cdf", "amise"),
        ("h^2 B21 (m''/2 + m' f'/f)", "nadaraya-watson", "bias"),
        ("(B02 sigma^2/(n f B21^2 (m'' + 2 m' f'/f)^2))^(1/5)", "nadaraya-watson", "local-bandwidth"),
        (r"\frac{B_{02}\sigma^2(x)}{n h f(x)}", "local-linear", "variance"),
        ("2 h b11 m'(x)", EDGE, "bias"),
        ("(3 - u^2) K(u)/2", ex.estimator("local-quadratic"), "equivalent-kernel"),
        ("B02/(n h) + h^4 B21^2 R(f'')/4", ex.estimator("f(h)", kernel="generic").amise, None),
    ],
)
def test_a_true_claim_holds(claim, derived, term):
    assert ex.check(claim, derived, term=term)


@pytest.mark.parametrize(
    ("claim", "derived", "term", "words"),
    [
        ("h^2 f''(x)/2 + O(h^5)", "f(h)", "bias", "f''''(x)"),
        ("-h^2 B21 f''(x)/2", "f(h)", "bias", "wrong sign"),
        ("h^2 B21 m''(x)/2", "nadaraya-watson", "bias", "density f is flat"),
        ("h^2 B21 (m''/2 + m' f'/f)", EDGE, "bias", "m'(x)"),
        ("F(x)(1 - F(x))/n", "cdf", "variance", "first term alone"),
        ("B02/(n h) + h^4 B21^2 R(f')/4", "f(h)", "amise", "Integral(f'(x)^2"),
        ("(B02 int(sigma^2)/(n B21^2 int(m''^2 f)))^(1/5)", "local-linear", "bandwidth", "weight w = f(x)"),
    ],
)
def test_a_false_claim_is_explained(claim, derived, term, words):
    result = ex.check(claim, derived, term=term)
    assert result.holds is False
    assert words in repr(result)


@pytest.mark.parametrize(
    ("claim", "words"), [("B02 f(x)/(n h) - f(x)^2/n", "smaller order"), ("nu0 f(x)/(n h)", "What is nu0")]
)
def test_a_claim_beyond_what_is_derived_is_undecided(claim, words):
    result = ex.check(claim, "f(h)", term="variance")
    assert result.holds is None
    assert words in result.notes[0]


def test_what_is_given_goes_into_both_sides():
    assert ex.check("(4/(3n))^(1/5) sigma", "f(h)", term="bandwidth", given={"f": "Normal(0, sigma)"})
    given = {"f": "Gamma(5, 1)", "kernel": "biweight"}
    assert ex.check("R(K)/(n h) + h^4 mu2(K)^2 R(f'')/4", "f(h)", term="amise", given=given)
    assert not ex.check("R(K)/(n h) + h^4 mu2(K)^2 R(f')/4", "f(h)", term="amise", given=given)
    assert ex.check("1.06", ex.bandwidth_constant("kernel"), rtol=1e-2)


@pytest.mark.parametrize("name", ["two-stage", "parametric-start", "cdf", "local-quadratic"])
def test_a_printed_result_is_read_back(name):
    derived = ex.estimator(name, kernel="generic")
    for term in ("amse", "amise", "optimal_bandwidth"):
        assert ex.check(repr(getattr(derived, term)), derived, term=term)


def test_a_term_or_an_option_of_statistics_is_refused():
    with pytest.raises(ValueError, match="no term 'p1'"):
        ex.check("1", "cdf", term="p1")
    with pytest.raises(ValueError, match="studentize does not apply"):
        ex.check("1", "cdf", term="bias", studentize=True)


def test_an_integral_of_the_kernel_that_has_no_symbol_is_refused():
    with pytest.raises(ValueError, match="an integral of the kernel must be"):
        ex.check(r"h^2 f''(x) \int K(u) K(2u) du", "f(h)", term="bias")


@pytest.mark.parametrize("claim", ["(1 + h + f)^900", "int((1 + x + f)^900)", "int((1 + u + K)^900)"])
def test_a_power_that_is_too_long_to_multiply_out_is_refused(claim):
    with pytest.raises(ValueError, match="passes the limit"):
        ex.check(claim, "f(h)", term="amise")


@pytest.mark.parametrize(
    ("option", "error", "message"),
    [
        ({"order": 0}, ValueError, "order does not apply"),
        ({"positive": ["zz"]}, ValueError, "zz is named as positive"),
        ({"positive": 3}, TypeError, "positive must be a list"),
        ({"progress": 3}, TypeError, "progress must be a function"),
    ],
)
def test_an_option_that_is_wrong_or_idle_is_refused_for_an_estimator_and_a_likelihood(option, error, message):
    with pytest.raises(error, match=message):
        ex.check("h^2 f''(x)/2", "kernel", term="bias", **option)
    with pytest.raises(error, match="no order" if "order" in option else message):
        ex.check("1/mean", ex.Likelihood("poisson"), term="information", **option)


def test_a_symbol_of_any_element_of_the_information_may_be_named_as_positive():
    rows = [["1/sd^2", 0], [0, "2/sd^2"]]
    assert ex.check(rows, ex.Likelihood("normal"), term="information", positive=["sd"])

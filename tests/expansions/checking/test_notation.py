"""Mixed notations, symbols of unknown meaning, and hints."""

import pytest
import sympy as sp

import expansions as ex

# Hall (1992), equations (2.54) and (2.55); with the divisor n - 1, P2 gains x/2.
P1 = "lambda3*(2x^2 + 1)/6"
P2 = "x*(lambda4*(x^2 - 3)/12 - lambda3^2*(x^4 + 2x^2 - 3)/18 - (x^2 + 3)/4)"
FOURTH_CUMULANTS = [
    "k4",
    "kappa4",
    "lambda4*sigma^4",
    "(alpha4 - 3)*mu2^2",
    "mu4 - 3(m2 - mu^2)^2",
    "E((X - E(X))^4) - 3E((X - mu)^2)^2",
    sp.Symbol("κ4", real=True),
    ex.cumulant_from_moments(4),
]


@pytest.mark.parametrize("derived", FOURTH_CUMULANTS)
def test_every_notation_mixes_with_every_other(derived):
    for claimed in FOURTH_CUMULANTS:
        assert repr(ex.check(claimed, derived)) == "equal (proved)"
    assert ex.check("mu4 - 2sigma^4", derived).holds is False


@pytest.mark.parametrize("basis", ["means", "central", "cumulants"])
def test_the_variance_of_k2_holds_in_every_basis(basis):
    exact = ex.exact_cumulant(ex.k_statistic(2), 2, basis=basis)
    assert ex.check("kappa4/n + 2*kappa2^2/(n-1)", exact).proved
    assert repr(ex.check("sigma^4*(2/(n-1) + lambda4/n)", exact)) == "equal (proved)"
    assert ex.check("2/(n - 1) + 6/n", exact, given={"X": "Exponential(1)"})
    assert not ex.check("sigma^4*(2/n + lambda4/n)", exact)


@pytest.mark.parametrize(
    "claimed", ["rho*sigma_X*sigma_Y", "kappa_1_1", "mu_1_1", "E(X*Y) - mu_X*mu_Y", "m_1_1 - k_1_0*E(Y)"]
)
def test_joint_notations_mix(claimed):
    assert repr(ex.check(claimed, ex.cumulant_from_moments((1, 1)))) == "equal (proved)"
    assert ex.check(claimed, ex.expand("covariance", order=0).value)


@pytest.mark.parametrize(
    ("claimed", "derived"),
    [
        ("mu1 + mu2", "sigma^2"),
        ("lambda2*k2", "mu2"),
        ("sigma_e^2 + sigma^2", "2sigma^2"),
        ("E(m1*m2)", "E(m1)*E(m2)"),
        ("E(abs(X))", "mu"),
    ],
)
def test_symbols_that_only_look_like_moments_stay_apart(claimed, derived):
    assert ex.check(claimed, derived).holds is False


def test_a_mean_that_is_no_moment_comes_from_the_same_sample_as_the_moments():
    assert ex.check("E(abs(X)^2)", "m2")
    assert ex.check("log(E(X))", "E(log(X))", term="value").holds is False


def test_k2_beside_a_k_statistic_is_ambiguous():
    result = ex.check("k2", ex.k_statistic(2))
    assert result.verdict == "undecided"
    assert "k-statistic" in result.notes[0]
    assert ex.check("n*mu2/(n - 1)", ex.k_statistic(2))
    assert ex.check("kappa2", ex.k_statistic(2)).holds is False


def test_two_values_for_one_moment_are_refused():
    with pytest.raises(ValueError, match="both fix sigma"):
        ex.check("x", "mean", term="p1", given={"sigma": 1, "k2": 4})


@pytest.mark.parametrize(
    ("claimed", "term", "name"),
    [
        ("gamma1*(2x^2+1)/6", "p1", "gamma1"),
        ("lambda3*(2z^2+1)/6", "p1", "z"),
        ("sigma^2/N", "variance", "N"),
        ("E(Z)", "value", "E(Z)"),
        ("mu_2_1", "value", "mu_2_1"),
    ],
)
def test_a_symbol_of_unknown_meaning_leaves_a_term_undecided(claimed, term, name):
    result = ex.check(claimed, "mean", term=term, studentize=True)
    assert (result.verdict, result.proved) == ("undecided", False)
    assert f"What does {name} mean?" in result.notes[0]
    assert "lambda3" in result.notes[0]


def test_the_likely_meaning_of_an_unknown_symbol_is_suggested():
    assert "If g is lambda3" in ex.check("g*(1 - x^2)/6", "mean", term="p1").notes[1]


def test_a_given_parameter_is_known_even_where_the_term_lacks_it():
    assert ex.check("a*x^2", "mean", term="p1", given={"X": "Exponential(a)"}).holds is False


@pytest.mark.parametrize(
    ("claimed", "statistic", "options", "hint"),
    [
        (P1, "mean", {"term": "q1", "studentize": True}, "p1, which Hall (1992) calls q1"),
        (P1, "mean", {"term": "p1"}, "p1 of the studentized statistic"),
        ("lambda3*(x^3 - 3x)/6", "mean", {"term": "p1"}, "pdf term d1"),
        (P2, "mean", {"term": "p1", "studentize": True}, "cdf term p2"),
        (f"{P2} + x/2", "mean", {"term": "p2", "studentize": True}, "divisor n - 1"),
        (P2.replace("lambda4", "alpha4"), "mean", {"term": "p2", "studentize": True}, "excess kurtosis"),
        (f"{P1}*phi(x)/sqrt(n)", "mean", {"term": "p1", "studentize": True}, "n^(-1/2) times phi(x)"),
        ("k4/n + 2k2^2/(n - 1)", "variance", {"term": "variance"}, "divisor n - 1"),
        ("-sigma/(4n)", "sd", {"term": "bias", "given": {"lambda4": 0}}, "divisor n - 1"),
        ("mu3/n^2", "mean", {"term": "k3"}, "kappa3 of the statistic itself"),
        ("sigma^2/n", "variance", {"term": "bias"}, "wrong sign"),
        ("sigma^2", "mean", {"term": "variance"}, "coefficient of n^-1"),
        ("alpha4", "kurtosis", {"term": "value"}, "excess kurtosis"),
        ("n*m2/(n - 1)", ex.k_statistic(2), {}, "central moments"),
    ],
)
def test_a_claim_in_another_convention_differs_and_is_told_which(claimed, statistic, options, hint):
    result = ex.check(claimed, statistic, **options)
    assert result.holds is False
    assert hint in result.notes[0]

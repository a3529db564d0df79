"""Claims against series in n. The exact results are from normal theory and the gamma distribution."""

import mpmath
import pytest
import sympy as sp
from sympy.stats import Normal

import expansions as ex
from expansions.checking import series
from expansions.checking.asymptotics import powers_of_n

n = ex.n
NORMAL, EXPONENTIAL = {"X": "Normal(0, 1)"}, {"X": "Exponential(1)"}
SD = "sqrt(2/n)*gamma(n/2)/gamma((n - 1)/2)"


def kurtosis_bias(claimed, **options):
    return ex.check(claimed, "kurtosis", term="bias", given=NORMAL, **options)


@pytest.mark.parametrize(
    ("claimed", "statistic", "options", "power"),
    [
        ("6*(n-2)/((n+1)*(n+3))", "skewness", {"term": "variance", "given": NORMAL}, -3),
        ("-6/(n+1)", "kurtosis", {"term": "bias", "given": NORMAL}, -3),
        ("-6/(n+1)", "kurtosis", {"term": "bias", "given": NORMAL, "order": 4}, -3),
        ("-6/(n+1)", "kurtosis", {"term": "bias", "given": NORMAL, "order": 7}, -4),
        (f"sigma*({SD} - 1)", "sd", {"term": "bias", "given": {"X": "Normal(mu, sigma)"}}, -3),
        (sp.polygamma(2, n), "log(E(X))", {"term": "kappa3", "given": EXPONENTIAL}, -4),
        ("gamma(1 + 1/n)^n", "geometric-mean", {"term": "kappa1", "given": EXPONENTIAL}, -3),
        ("n/(n - 3)", "mean", {"term": "k2", "given": NORMAL, "studentize": True}, -2),
    ],
)
def test_an_exact_result_agrees_in_three_terms_and_is_not_called_proved(claimed, statistic, options, power):
    result = ex.check(claimed, statistic, **options)
    assert (result.holds, result.proved, result.agrees_through, result.differs_at) == (
        True,
        False,
        power,
        None,
    )
    assert repr(result) == f"agrees through n^{power}"


@pytest.mark.parametrize(
    ("claimed", "power"),
    [
        ("-6/(n + 2)", -2),
        ("-6/(n + 1) + 1/n^3", -3),
        ("-6/n + 1/n^(3/2)", sp.Rational(-3, 2)),
        ("-6/n + 6/n^2 - 6/n^3 + 5/n^4", -4),
        ("-6/n + O(n^-3)", -2),
        ("-6/n + 6log(n)/n^2", -2),
        ("0", -1),
    ],
)
def test_a_wrong_claim_differs_at_its_first_wrong_power(claimed, power):
    result = kurtosis_bias(claimed)
    assert (result.holds, result.proved, result.agrees_through, result.differs_at) == (
        False,
        True,
        None,
        power,
    )
    assert result.coefficients[0].monomial == n**power


@pytest.mark.parametrize(
    ("claimed", "power"),
    [("-6/n", -1), ("-6/n + O(n^-2)", -1), (-6 / n + sp.O(n**-2, (n, sp.oo)), -1), ("6(1 - n)/n^2", -2)],
)
def test_a_truncated_claim_holds_through_its_own_last_power(claimed, power):
    result = kurtosis_bias(claimed)
    assert (result.holds, result.proved, result.agrees_through) == (True, False, power)


def test_a_truncated_claim_is_told_the_next_term():
    result = ex.check("(mu4 - sigma^4)/n", "variance", term="variance", given={"X": "Normal(0, 1)"}, order=4)
    assert result.agrees_through == -1
    assert "truncated" in result.notes[0]
    assert "-2/n**2" in result.notes[0]


def test_a_series_that_ends_is_compared_whole():
    assert repr(ex.check("-sigma^2/n", "variance", term="bias")) == "equal (proved)"
    assert ex.check("-sigma^2/n + exp(-n)", "variance", term="bias").holds is False
    assert ex.check("-sigma^2/n + 1/n^9", "variance", term="bias").differs_at == -9
    assert ex.check("sigma^2/(n - 1)", "mean", term="variance").differs_at == -2
    assert ex.check("sigma^2/n*(1 + O(1/n))", "mean", term="variance").agrees_through == -1


def test_an_expansion_is_derived_beyond_its_own_order():
    general = ex.expand("kurtosis", order=0)
    assert ex.check("-6/(n + 2)", general.given(X=Normal("X", 0, 1)), term="bias").differs_at == -2
    assert ex.check("-6/(n + 1)", general, term="bias", given=NORMAL).agrees_through == -3


@pytest.mark.parametrize(("known", "cause"), [("StudentT(5)", "does not exist"), ([0, 1, 0, 9], "the table")])
def test_fewer_terms_are_compared_where_a_moment_is_lacking(known, cause):
    result = ex.check("2/(n + 7)", "sd", term="variance", given={"X": known}, rtol=0.5)
    assert result.agrees_through == -1
    assert "n^-2 was not derived" in result.notes[0]
    assert cause in result.notes[0]


def test_a_slow_derivation_stops_unless_the_order_is_named(monkeypatch):
    monkeypatch.setattr(series, "_SLOW_SECONDS", -1)
    assert "name the order 3" in kurtosis_bias("-6/(n + 1)").notes[0]
    assert kurtosis_bias("-6/(n + 1)", order=3).agrees_through == -2


def test_a_variance_written_in_means_is_not_taken_for_zero():
    variance = ex.parse("E(X^2) - E(X)^2")
    assert powers_of_n(variance / (n - 1), sp.S(-2)) == {-1: variance, -2: variance}


def test_a_claim_without_a_series_is_undecided():
    assert kurtosis_bias("sin(n)/n").verdict == "undecided"


def test_a_difference_beyond_a_plain_series_last_power_says_so():
    assert "agree through n^-1" in ex.check("-6/(n + 1)", -6 / n).notes[0]
    assert not ex.check("-5/(n + 1)", -6 / n).notes
    assert ex.check("-6/(n + 1)", "-6/n + O(n^-2)").agrees_through == -1


def test_the_cumulants_of_any_series_are_compared_as_far_as_they_go():
    chi_square = ex.expand_cumulants([n, 2 * n, 8 * n], order=1)
    assert repr(ex.check("sqrt(8/(n + 1))", chi_square, term="k3")).startswith("agrees through n^(-1/2)")


@pytest.mark.parametrize(
    "formula",
    [
        sp.sqrt(n + 1) - sp.sqrt(n),
        (1 + 2 / n) ** n,
        sp.binomial(2 * n, n) / 4**n,
        sp.gamma(n + sp.Rational(1, 3)) ** 3 / sp.gamma(n) ** 3,
        sp.polygamma(0, n / 2) - sp.log(n),
        sp.atanh(1 / sp.sqrt(n - 3)) * abs(2 - n) / n,
        sp.cbrt(n) / (n + 1) + sp.exp(-n),
    ],
)
def test_a_formula_and_its_series_differ_by_less_than_the_last_power(formula):
    total = sum(c * n**power for power, c in powers_of_n(formula, sp.S(-3)).items())
    with mpmath.workdps(80):
        size = mpmath.mpf(10) ** 9
        assert abs(sp.lambdify(n, formula - total, "mpmath")(size)) < size**-3 / 10

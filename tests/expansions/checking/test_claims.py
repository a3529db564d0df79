"""Claims as papers write them, about statistics with n, constants, functions, indicators and samples."""

import pytest

import expansions as ex

WAYS = [
    "lambda3*(2*x**2 + 1)/6",
    "lambda3(2x^2 + 1)/6",
    "lambda_3 (2 x^2 + 1) / 6",
    "(1/6) lambda3 (2x^2+1)",
    "skewness(2x^2 + 1)/6",
    "skewness * (2x^2 + 1) / 6",
    "Skew(X)(2x^2 + 1)/6",
    "k3(2x^2 + 1)/(6 k2^(3/2))",
    "E[(X - mu)^3][2x^2 + 1]/(6 sigma^3)",
    "lambda3 (2 He2(x) + 3)/6",
    "p1(x) = lambda3*(2x^2 + 1)/6",
    "λ3(2x^2 + 1)/6",
    "λ₃(2x² + 1)/6",
    "⅙ λ₃ (2x² + 1)",
    "μ₃·(2x² + 1)/(6σ³)",  # noqa: RUF001
    "κ₃κ₂⁻³ᐟ²(x²/3 + 1/6)",
    r"\frac{\lambda_3}{6}(2x^2 + 1)",
    r"\frac{\lambda_{3}(2x^{2}+1)}{6}",
    r"\frac16\lambda_3(2x^2+1)",
    r"\tfrac{1}{6}\,\lambda_3\,\bigl(2x^2+1\bigr).",
    r"$\dfrac{\lambda_3}{6}\left(2x^2+1\right)$",
    r"\[ q_1(x) = \frac{1}{6} \cdot \lambda_3 \times \{2x^2+1\}, \]",
    r"q_1(z) &= \lambda_3 \left[ \frac{z^2}{3} \right. \\ &\quad \left. + \frac16 \right] \nonumber",
    r"\frac{\kappa_3}{6\sigma^3}(2x^2+1)",
    r"\frac{\mu_3}{6\mu_2^{3/2}}(1+2x^2)",
    r"\frac{\mu'_3 - 3\mu'_2\mu'_1 + 2\mu_1'^3}{6\sigma^3}(2x^2+1)",
    r"\frac{\mathbb{E}[(X-\mu)^3]}{6\operatorname{Var}(X)^{3/2}}(2x^2+1)",
    r"\frac{\text{skewness}}{6}(2x^2+1)",
    r"{\lambda_3 \over 6}(2H_2(x) + 3)",
    r"\frac{\alpha_3}{3}x^2 + \frac{\alpha_3}{6}",
]
DIFFERENCE = {"derived": "E(X) - E(Y)", "samples": ["X", "Y"]}
SMOOTH = {"derived": "g(E((X - c)^2))", "functions": ["g"], "constants": ["c"]}
WELCH = r"\frac{\kappa_{3,1}/f_1^2 - k3_Y/f_2^2}{6(v_1/f_1 + \sigma_2^2/(1 - f_1))^{3/2}} (2x^2 + 1)"


@pytest.fixture(scope="module")
def studentized_mean():
    return ex.expand("mean", order=1, studentize=True)


@pytest.mark.parametrize("claim", WAYS)
def test_one_term_is_understood_however_it_is_written(claim, studentized_mean):
    result = ex.check(claim, studentized_mean, term="p1")
    assert (result.holds, result.proved) == (True, True)


@pytest.mark.parametrize(
    ("right", "wrong", "options"),
    [
        (
            "sigma_X^2/f1 + sigma_Y^2/(1 - f1)",
            "(v_X + v_Y)/f1",
            {"term": "asymptotic-variance", **DIFFERENCE},
        ),
        (r"\sigma_1^2/n_1 + v_2/(n - n_1)", "v1/n2 + v2/n1", {"term": "variance", **DIFFERENCE}),
        (r"\mu_1 - \mu_2 + Cov(X, Y)", "mu2 - mu1", {"term": "value", **DIFFERENCE}),
        (WELCH, WELCH.replace("-", "+", 1), {"term": "p1", "studentize": True, **DIFFERENCE}),
        (
            r"\sqrt{30}(2x^2 + 1)/150",
            r"\sqrt{30}(2x^2 + f_1)/150",
            {"term": "p1", "studentize": True, **DIFFERENCE}
            | {"given": {"X": "Exponential(1)", "Y": "Gamma(3, 1)", "f1": "1/3"}},
        ),
        (
            "g'(sigma^2 + (mu - c)^2)^2 Var((X - c)^2)",
            "g'(sigma^2)^2 Var((X - c)^2)",
            {"term": "asymptotic-variance", **SMOOTH},
        ),
        (
            "g'(mu)^2 sigma^2",
            "g(mu)^2 sigma^2",
            {"term": "asymptotic-variance", "derived": "g(E(X))", "functions": "g", "given": {"g": "log"}},
        ),
        (
            r"p^2\mu^{2p - 2}\sigma^2",
            r"p\mu^{p - 1}\sigma",
            {"term": "asymptotic-variance", "derived": "E(X)^p"},
        ),
        (
            "p^2 mu^4 sigma^2",
            "p mu^4 sigma^2",
            {"term": "asymptotic-variance", "derived": "E(X)^p", "given": {"p": 3}},
        ),
        ("P(X <= 1)P(X > 1)", "P(X < 1)P(X > 1)", {"term": "asymptotic-variance", "derived": "P(X <= 1)"}),
        (
            r"\frac{2p - 1}{6\sqrt{p(1 - p)}}(x^2 - 1)",
            r"\frac{p - 1}{6\sqrt{p(1 - p)}}(x^2 - 1)",
            {"term": "p1", "derived": "P(X <= 1)", "given": {"p": "P(X <= 1)"}},
        ),
        ("1 - P(X > 100.1)", "P(X < 100.1)", {"derived": "P(X <= 100.1)"}),
        ("E((X - c)^2)", "E((X + c)^2)", {"derived": "Var(X) + (E(X) - c)^2", "constants": ["c"]}),
    ],
    ids=range(13),
)
def test_a_right_claim_is_proved_and_a_wrong_one_refuted(right, wrong, options):
    results = [ex.check(claim, **options) for claim in (right, wrong)]
    assert [(result.holds, result.proved) for result in results] == [(True, True), (False, True)]


def test_a_counterexample_has_fractions_that_add_up_to_one():
    point = ex.check("(v_X + v_Y)/f1", term="asymptotic-variance", **DIFFERENCE).counterexample.point
    assert sum(value for symbol, value in point.items() if symbol.name in ("f1", "f2")) == 1


def test_a_series_in_a_k_statistic_agrees_but_is_not_proved():
    result = ex.check(r"\kappa_4/n + 2\kappa_2^2/(n - 1)", ex.k_statistic(2), term="variance")
    assert (result.holds, result.proved, result.agrees_through) == (True, False, -3)
    assert (
        ex.check(r"\kappa_4/n + 2\kappa_2^2/n + O(n^{-3})", ex.k_statistic(2), term="variance").differs_at
        == -2
    )


def test_a_remainder_does_not_hide_a_half_power_of_n():
    assert ex.check("O(n^-2)", "E(X) + n^(-3/2)", term="bias").holds is False


@pytest.mark.parametrize(
    "ending", [r"+ O(n^{-2})", r"+ o(n^{-1})", r"+ \cdots", r"+ \mathcal{O}(1/(n - 1)^2)"]
)
def test_a_series_may_end_in_several_ways(ending):
    assert ex.check(f"1 - 1/n {ending}", "n/(n + 1)").agrees_through == -1
    assert ex.check(f"1 + 1/n {ending}", "n/(n + 1)").differs_at == -1


def test_the_kurtosis_is_the_excess_and_the_other_reading_is_asked_about():
    claim = "-x({}(x^2 - 3)/24 + skewness^2 (x^4 - 10x^2 + 15)/72)"
    excess, whole, neither = (
        ex.check(claim.format(word), "mean", term="p2")
        for word in ("kurtosis", "(kurtosis - 3)", "2 kurtosis")
    )
    assert (excess.holds, whole.holds, neither.holds) == (True, None, False)
    assert "read as the excess" in excess.notes[0]
    assert "Which kurtosis" in whole.notes[0]


def test_a_mistyped_function_is_an_error_even_beside_itself():
    with pytest.raises(ValueError, match="did you mean sqrt"):
        ex.check("sqr(x + 1)", "sqr(x + 1)")


def test_a_word_or_a_plain_gamma_may_be_given():
    options = {"derived": "mean", "term": "p1"}
    assert ex.check("-gamma(x^2 - 1)/6", given={"gamma": "skewness"}, **options).proved
    assert ex.check("-skewness(x^2 - 1)/6", given={"skewness": 2}, **options).holds


def test_a_claim_that_takes_a_slope_for_positive_is_told_so():
    claim = "-lambda3 (x^2 - 1)/6 - sigma g''(mu) x^2/(2 g'(mu))"
    result = ex.check(claim, "g(E(X))", term="p1", functions=["g"])
    assert (result.holds, result.notes) == (False, ("The claim holds where g'(mu) > 0.",))


def test_a_papers_own_letters_are_guessed_together():
    claim = r"x\{\frac{1}{12}\kappa(x^2 - 3) - \frac{1}{18}\gamma^2(x^4 + 2x^2 - 3) - \frac14(x^2 + 3)\}"
    result = ex.check(claim, "mean", term="p2", studentize=True)
    assert result.verdict == "undecided"
    assert result.notes[-1] == "If gamma is lambda3 and kappa is lambda4, the claim agrees."


def test_a_first_central_moment_that_was_meant_for_the_mean_is_pointed_out():
    assert "if mu1 were the mean" in ex.check(r"\mu_1", "mean", term="value").notes[0]

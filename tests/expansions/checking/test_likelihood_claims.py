"""Claims about a likelihood, in the notation of papers."""

import pytest
import sympy
from sympy.stats import Gamma

import expansions as ex


@pytest.fixture(scope="module")
def gamma():
    return ex.Likelihood(Gamma("X", *sympy.symbols("a s", positive=True)))


@pytest.mark.parametrize(
    ("claim", "holds"),
    [
        (r"\frac{a\psi'(a) - a^2\psi''(a) - 2}{2n(a\psi'(a) - 1)^2}", True),
        (r"\frac{a\psi_1(a) - a^2\psi_{2}(a) - 2}{2n(a\Psi^{(1)}(a) - 1)^2}", True),
        ("(a psi1 - a^2 psi2 - 2)/(2 n (a psi1 - 1)^2)", True),
        ("(a psi1 + a^2 psi2 - 2)/(2 n (a psi1 - 1)^2)", False),
    ],
)
def test_a_bias_is_read_in_any_notation_for_the_polygamma_functions(gamma, claim, holds):
    assert ex.check(claim, gamma.expand("a"), term="bias").holds is holds


def test_a_bias_is_compared_beyond_its_first_term():
    rate = ex.Likelihood("exponential").expand("rate", order=1)
    assert ex.check("rate/(n - 1)", rate, term="bias").agrees_through == -3
    assert ex.check("rate/(n - 2)", rate, term="bias").differs_at == -2


def test_the_information_is_checked_whole_or_by_its_elements(gamma):
    assert ex.check([["psi'(a)", "1/s"], ["1/s", "a/s^2"]], gamma, term="information").proved
    assert (
        "element for s and s"
        in ex.check([["psi'(a)", "1/s"], ["1/s", 1]], gamma, term="information").notes[-1]
    )
    assert ex.check("1/3", gamma, term="information(a, s)", given={"s": 3})
    assert ex.check(
        r"((1 - \gamma)^2 + \pi^2/6)/shape^2", ex.Likelihood("weibull"), term="information(shape)"
    )


def test_a_bartlett_factor_is_checked():
    normal = ex.Likelihood("normal")
    assert ex.check("11/6", normal, term="bartlett(sd)")
    assert ex.check("11/6", normal, term="bartlett(mean, sd)").holds is False


def test_standing_expectations_are_compared_by_their_values():
    counts, term = ex.Likelihood("negative binomial"), "information(size)"
    square = "E((psi(X + size) - psi(size) + log(size/(size + mean)) + (mean - X)/(size + mean))^2)"
    result = ex.check(square, counts, term=term)
    assert (result.holds, result.proved) == (True, False)
    assert ex.check("psi'(size) - E(psi'(X + size))", counts, term=term).holds is False

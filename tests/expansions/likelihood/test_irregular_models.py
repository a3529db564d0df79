"""A model that has no such expansion gets a message of its own, and never a number."""

import pytest

import expansions as ex

POSITIVE, REAL = (0, None), (None, None)
T = {"t": POSITIVE}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("-t*X", T, POSITIVE), "does not integrate to 1.* is 0.588"),
        (("log(t) - t*X", T), "does not integrate to 1.* does not converge"),
        (("X*log(t) - t", T, POSITIVE, True), "does not integrate to 1.* its sum"),
        (("X*log(t) - t - loggamma(X + 1)", T, POSITIVE), "say discrete=True"),
        (("log(t) - t*X", ["t"], POSITIVE), "If t must be positive"),
        (("log(2*(t - X)/t^2)", T, POSITIVE), "support depends on the parameter t"),
        (("-log(t)", T, (0, "t")), "support depends on the parameter t"),
        (("log(1{X < t}/t)", T, POSITIVE), "support depends on the parameter t"),
        (("-(1/k + 1)*log(1 + k*X)", {"k": REAL}, POSITIVE), "support depends on the parameter k"),
        (("log(a*b) - a*b*X", {"a": POSITIVE, "b": POSITIVE}, POSITIVE), "singular.* tell a and b apart"),
        (("-log(2) - abs(X - t)", {"t": REAL}), "not smooth in t"),
        (("-log(2) - sqrt((X - t)^2)", {"t": REAL}), "not smooth in t"),
        (("gama",), "did you mean gamma"),
        (("log(t) - t*X",), "name the parameters"),
        (("log(n) - n*X", {"n": POSITIVE}, POSITIVE), "n stands for the sample size"),
        (("gamma", ["rate"]), "does not depend on the parameter rate"),
    ],
)
def test_an_irregular_model_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        ex.Likelihood(*arguments)


def test_a_corner_does_no_harm_where_its_place_is_known():
    laplace = ex.Likelihood("-log(2*t) - abs(X - m)/t", T)
    assert laplace.given(m=-3).bartlett_factor() == ex.parse("1/6")


def test_a_score_without_a_third_moment_has_an_information_but_no_bias():
    dip = ex.Likelihood("log((X - t)^2) - (X - t)^2/2 - log(2*pi)/2", {"t": REAL})
    assert dip.information[0] == 3
    with pytest.raises(ValueError, match="do not have the moments needed"):
        _ = dip.expand("t", order=1).bias


def test_moments_that_exist_only_for_some_values_are_noted_and_then_refused():
    dip = ex.Likelihood("a*log((X - t)^2) - (X - t)^2 - loggamma(a + 1/2)", {"t": REAL, "a": POSITIVE})
    location = dip.expand("t", order=1)
    assert any("exist only if a > 1" in note for note in location.notes)
    with pytest.raises(ValueError, match=r"do not have the moments needed at t = 0, a = 0\.9"):
        _ = location.given(t=0, a=0.9).bias


def test_information_that_is_singular_at_the_given_values_is_refused():
    cubed = ex.Likelihood("-(X - t^3)^2/2 - log(2*pi)/2", {"t": REAL})
    with pytest.raises(ValueError, match="singular at t = 0"):
        cubed.given(t=0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda gamma: gamma.given(shape=0), "outside its range"),
        (lambda gamma: gamma.expand("shape").given(scale=-1), "outside its range"),
        (lambda gamma: gamma.given(rate=1), "not a parameter"),
        (lambda gamma: gamma.given(shape=1).given(shape=2), "given twice"),
        (lambda gamma: gamma.expand("mean"), "none of the parameters"),
        (lambda gamma: gamma.expand("shape*E(X)"), "holds the data"),
        (lambda gamma: gamma.expand("shape", information="observed"), "needs studentize"),
        (lambda gamma: gamma.bartlett_factor("rate"), "not an estimated parameter"),
        (lambda gamma: gamma.bartlett_factor("shape", "shape"), "once"),
    ],
)
def test_a_wrong_argument_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call(ex.Likelihood("gamma"))

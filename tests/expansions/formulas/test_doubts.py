import pytest
import sympy.stats as st

import expansions as ex
from expansions.formulas.doubts import doubtful_constants, doubtful_names


@pytest.mark.parametrize(
    ("formula", "name", "advice"),
    [
        ("E(XY) - E(X)*E(Y)", "XY", "write X*Y"),
        ("E(xy)", "xy", "write x*y"),
        ("E(X1X2) - E(X1)*E(X2)", "X1X2", "write X1*X2"),
        ("E(aX)", "aX", "write a*X"),
        ("E(e^X)", "e", "write exp(X)"),
        ("E((Y - mu)^2)", "mu", "write E(Y)"),
        ("E((X - μ)^2)", "μ", "write E(X)"),
        ("E(X/sigma)", "sigma", "write SD(X)"),
        ("E(X - theta0)", "theta0", 'constants=["theta0"]'),
        ("E(X)*E(n)", "n", "sample size"),
        ("E((X - xbar)^2)", "xbar", "write E(X)"),
        ("E((y - y_bar)^2)", "y_bar", "write E(y)"),
        ("E(X2) - E(X)^2", "X2", "write X^2"),
        ("E(logX)", "logX", "write log(X)"),
        ("E(X^p)", "p", 'constants=["p"]'),
        ("E(abs(X_i - X_j))", "X_j", "U-statistic"),
        ("E(X*X_lag)", "X_lag", "lagged series"),
        ("E(X^2) - E(x)^2", "x", "same case"),
    ],
)
def test_a_name_that_is_probably_no_variable_gets_a_note(formula, name, advice):
    (note,) = doubtful_names(ex.parse(formula))
    assert note.startswith(f"{name} is taken for a random variable")
    assert advice in note


@pytest.mark.parametrize(
    "names",
    ["X Y Z", "x y", "income age", "X1 X2", "X X1 X2", "a b", "BMI IQ", "w Y", "music bar", "epsilon", "U V"],
)
def test_ordinary_names_get_no_note(names):
    assert doubtful_names(ex.parse(f"E({names.replace(' ', '*')})")) == []


@pytest.mark.parametrize(
    ("name", "advice"),
    [("N", "write n"), ("e", "exp(1)"), ("Y", "E(Y)"), ("Xbar", "E(X)"), (r"\hat\sigma", "SD(X)")],
)
def test_a_name_that_is_probably_no_constant_gets_a_note(name, advice):
    (note,) = doubtful_constants([ex.parse(name), ex.parse("theta")])
    assert advice in note


def test_the_note_is_shown_until_the_name_is_given_a_distribution():
    expansion = ex.expand("E(mu)", order=1)
    assert "mu is taken" in repr(expansion)
    assert ex.expand_jointly(["E(mu)", "E(mu^2)"], order=0).notes == expansion.notes
    assert expansion.given(mu=st.Normal("Z", 0, 1)).notes == ()

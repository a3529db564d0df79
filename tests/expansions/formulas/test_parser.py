from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from expansions import E, parse
from expansions.formulas.parser import as_expression, plain

x, y, X = sp.symbols("x y X")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("E(X**2) - E(X)^2", E(X**2) - E(X) ** 2),
        ("-x^2", -(x**2)),
        ("2^-x", 2**-x),
        ("2^3^2", 512),
        ("x/y/2*3", 3 * x / y / 2),
        ("x - -y", x + y),
        ("0.1 + 1e-3 + .5", sp.Rational(601, 1000)),
        ("2x^2 + 3(y + 1) + 2E(X)", 2 * x**2 + 3 * y + 3 + 2 * E(X)),
        ("x \N{MINUS SIGN} 2\N{MULTIPLICATION SIGN}y\n", x - 2 * y),
        ("gamma*gamma(5)", 24 * sp.Symbol("gamma")),
        ("sqrt(2*pi) * ln(x)", sp.sqrt(2 * sp.pi) * sp.log(x)),
        ("exp(-(x - 100)^2/2000)", sp.exp(-((x - 100) ** 2) / 2000)),
        ("E(3)", 3),
        ("zeta(2) + EulerGamma", sp.pi**2 / 6 + sp.EulerGamma),
        ("tanh(atanh(y) + x/sqrt(y - 3))", sp.tanh(sp.atanh(y) + x / sp.sqrt(y - 3))),
    ],
)
def test_text_means_what_a_mathematician_reads(text, expected):
    assert parse(text) == expected


@pytest.mark.parametrize("name", ["S", "N", "I", "O", "Q", "beta", "lambda", "gamma", "None", "oo", "e", "μ"])
def test_names_that_sympy_or_python_reserve_are_plain_variables(name):
    assert parse(f"E({name})") == E(sp.Symbol(name))


@pytest.mark.parametrize(
    ("text", "message", "column"),
    [
        ("E(X", "never closed", 1),
        ("E(X))", "expected an operator", 4),
        ("x + * y", "expected a number", 4),
        ("x +", "the end of the formula", 3),
        ("x 2", "expected an operator", 2),
        ("E[X)", "expected an operator or ']'", 3),
        ("E*X", "is a function", 0),
        ("E(X, Y)", "takes 1 argument", 0),
        ("1 + sqr(x)", "did you mean sqrt", 4),
        ("1/2x", "two ways", 3),
        ("x^2y", "two ways", 3),
        ("0x10", "expected an operator", 1),
        ("x/(y - y)", "divides by zero", 2),
        ("x + log(0)", "no finite value", 4),
        ("sqrt(-1)", "not a real number", 0),
        ("acosh(erf(9))", "not a real number", 0),
        ("x.real", "unexpected character", 1),
        ("__import__('os')", "unexpected character", 0),
        ("x\x1b[2J", "unexpected character", 1),
    ],
)
def test_a_mistake_is_named_and_pointed_at(text, message, column):
    with pytest.raises(ValueError, match=message) as refusal:
        parse(text)
    assert str(refusal.value).splitlines()[-1] == " " * (4 + column) + "^"
    assert "\x1b" not in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    [
        "9**9**9",
        "9^9^9^9^9",
        "(2*x)^(9^9)",
        "((9^999)^999)^999",
        "((x^999)^999)^999",
        "2^(x + 9^99)",
        "1e999999999999",
        "1e-999999999999",
        "exp(9^99*log(9))",
        "exp(exp(exp(exp(9))))",
        "pi^pi^pi^pi^pi",
        "gamma(9^99)",
        "12^0.66666667",
        "erfc(1e999)",
        "2^(1/2)^(1/3)^1e-999",
        "asin(sin(gamma(99)))",
        "acos(cos(atan(1e999)))",
        "log(tanh((x + y + 1)^99))",
        "log(1 + exp((x + y + 1)^99))^(1/(x + y))",
        "(exp(x)/x)^exp(exp(exp(x)^exp((x + y + 1)^99)))",
        "acosh(sinh(E((x + y + 1)^99)) + x)",
        "(cos((x + y + 1)^99)^2)^y",
        "cbrt(2/erf((x + y + 1)^99))",
        pytest.param("tanh(x + " * 7 + "y" + ")" * 7, id="nested tanh"),
        pytest.param("abs(1 - " * 39 + "pi" + ")" * 39, id="nested calls"),
        pytest.param("pi*(1 + " * 39 + "pi" + ")" * 39, id="nested constant"),
        pytest.param("9" * 5000, id="long number"),
        pytest.param("*".join(["9^999"] * 5000), id="long product"),
        pytest.param("(" * 5000 + "x" + ")" * 5000, id="deep brackets"),
        pytest.param("x^" * 5000 + "x", id="tall tower"),
        pytest.param("x+" * 10**6 + "x", id="long text"),
    ],
)
def test_a_formula_past_the_limits_is_refused(text):
    with pytest.raises(ValueError, match="limit"):
        parse(text)


def test_a_long_run_of_signs_does_not_exhaust_the_stack():
    assert parse("-" * 5001 + "x") == -x


def test_callers_can_allow_more_functions():
    f, h = sp.Function("f"), sp.Symbol("h")
    assert parse("f(h)^(4/3)/f(2h)^(1/3)", functions={"f": f}) ** 3 == f(h) ** 4 / f(2 * h)
    with pytest.raises(ValueError, match="unknown function"):
        parse("f(h)")


@pytest.mark.parametrize(
    "value", ["0.1", 0.1, np.float32(0.1), Fraction(1, 10), Decimal("0.1"), sp.Float(0.1)]
)
def test_every_kind_of_number_becomes_the_exact_decimal(value):
    assert as_expression(value) == sp.Rational(1, 10)


@pytest.mark.parametrize("value", [None, True, ["x"], b"x", 1j, sp.Eq(x, 1)])
def test_other_things_are_refused_by_name(value):
    with pytest.raises(TypeError, match="kernel must be"):
        as_expression(value, name="kernel")


def test_a_number_must_be_finite():
    with pytest.raises(ValueError, match="finite"):
        as_expression(float("nan"))


def test_the_mean_does_not_run_text():
    with pytest.raises(TypeError, match="not text"):
        E("1 + 1")


def test_plain_symbols_match_by_name():
    assert plain(sp.Symbol("x", positive=True) - x) == 0


def test_a_power_of_a_mean_is_typeset_outside_its_brackets():
    assert sp.latex(E(X) ** 2) == r"\operatorname{E}\left[X\right]^{2}"


expressions = st.recursive(
    st.sampled_from([x, y, E(X), sp.Rational(-2, 3), sp.Integer(5)]),
    lambda parts: st.one_of(
        st.builds(sp.Add, parts, parts),
        st.builds(sp.Mul, parts, parts),
        st.builds(lambda part, k: (part**2 + 1) ** k, parts, st.sampled_from([-2, 3, sp.S.Half])),
        st.builds(sp.atan, parts),
    ),
    max_leaves=6,
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(expressions)
def test_what_sympy_prints_is_read_back(expression):
    assert sp.expand(parse(str(expression)) - expression) == 0


@pytest.mark.parametrize("functions", [["f"], "f", {"f": 3}])
def test_functions_that_are_not_a_dict_of_functions_are_refused(functions):
    with pytest.raises(TypeError, match="functions must be a dict"):
        parse("f(x)", functions=functions)


def test_a_function_may_return_a_python_number():
    assert parse("f(x)/4", functions={"f": lambda u: 2}) == sp.S.Half

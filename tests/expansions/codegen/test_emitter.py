import ast
import os
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.abc import a, b, x

import expansions as ex
from expansions.codegen.emitter import Constant, Formula, emit


def load(source):
    namespace = {}
    exec(compile(source, "generated", "exec"), namespace)
    return namespace


def function(expression, *arguments):
    return load(ex.numpy_module({"f": expression}, arguments=arguments))["f"]


def test_a_constant_takes_its_arguments_shape():
    assert function(sp.Rational(1, 3), x, a)(np.zeros((2, 1)), [1, 2, 3]).tolist() == [[1 / 3] * 3] * 2
    assert function(2 * a, x, a)([0, 0], 4).tolist() == [8, 8]


def test_the_result_is_never_the_callers_array():
    values = np.ones(3)
    assert not np.shares_memory(function(x, x)(values), values)


def test_integers_do_not_overflow():
    assert function(x**9 + 1 / x, x)(np.array([10**4], dtype=np.int32)) == pytest.approx(1e36)


def test_constants_are_rounded_once():
    constant = 10**20 * (sp.sqrt(2) - sp.Rational(14142135623730950488, 10**19))
    assert function(sp.expand(constant * x), x)(1) == 0.16887242096980787
    assert function(sp.Rational(3**70, 7**40) * x, x)(1) == float(Fraction(3**70, 7**40))


def test_ten_thousand_powers_do_not_reach_the_recursion_limit():
    series = sp.Add(*(x**k for k in range(10_000)))
    assert function(series, x)(0.9999) == pytest.approx((1 - 0.9999**10_000) / 0.0001)


def test_ten_thousand_mixed_terms_do_not_reach_the_recursion_limit():
    product = sp.Add(*(x**j * a**k for j in range(100) for k in range(100)))
    assert function(product, x, a)(0.5, -0.5) == pytest.approx(4 / 3)


def test_polynomials_are_in_horner_form_and_share_their_work():
    source = ex.numpy_module({"f": 7 + 3 * x**2 + 2 * x**4 + 5 * x**6})
    assert "shared0 = x * x\n    return 7 + shared0 * (3 + shared0 * (2 + 5 * shared0))" in source


def test_a_branch_that_is_not_taken_does_not_warn():
    assert function(sp.Piecewise((sp.sqrt(x), x > 0), (0, True)), x)([-1, 4]).tolist() == [0, 2]


@pytest.mark.parametrize(
    ("formula", "point"),
    [
        ("Phi(x)", -30),
        ("x*(1 - Phi(x))", 30),
        ("log(Phi(x))", -30),
        ("phi(x)/Phi(x)", -30),
        ("expit(x)", -800),
        ("logit(x)", 1e-300),
        ("probit(x)", 1e-30),
        ("polygamma(2, x)", 1e9),
    ],
)
def test_a_special_function_keeps_its_digits_in_the_tails(formula, point):
    expression = ex.parse(formula)
    exact = float(expression.xreplace({x: sp.Float(point, 250)}).evalf(250))
    assert function(expression, x)(point) == pytest.approx(exact, rel=1e-10, abs=1e-320)


def test_awkward_symbols_become_distinct_arguments():
    symbols = sp.symbols(["lambda", "np", "t0", "a-b", "a_b", "2"])
    weighted = sum(k * sp.exp(symbol) for k, symbol in enumerate(symbols, 1))
    assert function(weighted, *symbols)(*np.log([1, 2, 3, 4, 5, 6])) == pytest.approx(91)


def test_text_stays_text():
    text = '"""\nraise SystemExit  # \\'
    source = emit(
        [Formula("f", sp.Symbol(text), [sp.Symbol(text)], text), Constant("TEXT", text, text)], text
    )
    assert not any(isinstance(node, ast.Raise) for node in ast.walk(ast.parse(source)))
    assert load(source)["TEXT"] == text


@pytest.mark.parametrize(
    ("formulas", "message"),
    [
        ({"f": "x + 1"}, "not a sympy expression"),
        ({"two words": x}, "cannot name a function"),
        ({"f": sp.besselj(0, x)}, "besselj has no NumPy form"),
        ({"f": sp.I * x}, "not a real number"),
    ],
)
def test_what_cannot_be_written_is_named(formulas, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ex.numpy_module(formulas)


def test_the_source_does_not_depend_on_the_hash_seed():
    program = (
        "from expansions.codegen.emitter import numpy_module, sp; from sympy.abc import a, b, c, x\n"
        "print(numpy_module({'f': sp.expand((a + sp.sqrt(b) + sp.exp(c) + 1 / x) ** 4) + sp.Max(a, b, c)}))"
    )
    command = [sys.executable, "-c", program]
    first, second = (subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": s}) for s in "12")
    assert first == second


def combinations(parts):
    pairs = st.tuples(parts, parts)
    exponents = st.sampled_from([-3, -1, 2, sp.S.Half, sp.Rational(-3, 2), sp.Rational(1, 3)])
    return st.one_of(
        pairs.map(lambda p: p[0] + p[1]),
        pairs.map(lambda p: p[0] - p[1]),
        pairs.map(lambda p: sp.expand(p[0] * p[1])),
        st.tuples(parts, exponents).map(lambda p: (1 + p[0] ** 2) ** p[1]),
        parts.map(sp.atan),
    )


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.recursive(st.sampled_from([x, a, 1 / b, sp.sqrt(b), sp.pi, sp.Rational(-2, 3)]), combinations))
def test_random_expressions_keep_their_value(expression):
    exact = expression.evalf(30, subs={x: sp.S(-0.75), a: sp.S(1.25), b: sp.S(2.5)}, chop=True)
    assert function(expression, x, a, b)(-0.75, 1.25, 2.5) == pytest.approx(float(exact), abs=1e-9)


@pytest.mark.parametrize(
    ("formulas", "arguments", "message"),
    [
        ([x], None, "dict by name"),
        ({1: x}, None, "dict by name"),
        ({"f": x}, ["x"], "list of sympy symbols"),
        ({"f": x}, x, "list of sympy symbols"),
        ({"f": x}, [x, x], "twice"),
    ],
)
def test_formulas_and_arguments_of_the_wrong_kind_are_refused_by_name(formulas, arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ex.numpy_module(formulas, arguments=arguments)


def test_generate_names_everything_that_it_takes():
    with pytest.raises(TypeError, match=r"a Likelihood, or .* saddlepoint, not int"):
        ex.generate(1)

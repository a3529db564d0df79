import pytest
import sympy
from sympy import Abs, Heaviside, Max, Min, Piecewise, Rational, cos, exp, floor, log, sign, sin, sqrt
from sympy.stats import Normal

import expansions as ex
from expansions.algebra.zero import vanishes

a, b = sympy.symbols("a b", real=True)
k = sympy.Symbol("k", integer=True)
plain = sympy.Symbol("c")
f = sympy.Function("f")


@pytest.mark.parametrize(
    "value",
    [
        sin(a) ** 2 + cos(a) ** 2 - 1,
        log(a * b) - log(a) - log(b),
        sqrt(1 - a**2) - sqrt(1 - a) * sqrt(1 + a),
        log(6) - log(2) - log(3),
        Max(a, b) + Min(a, b) - a - b,
        2 * Max(a, 0) - Abs(a) - a,
        a * sign(a) - Abs(a),
        floor(a) * (sin(b) ** 2 + cos(b) ** 2) - floor(a),
        sympy.gamma(a + 1) - a * sympy.gamma(a),
        sympy.polygamma(1, 3) - sympy.pi**2 / 6 + Rational(5, 4),
        (f(a) + 1) ** 2 - f(a) ** 2 - 2 * f(a) - 1,
        (a + sympy.I) ** 2 - a**2 - 2 * sympy.I * a + 1,
    ],
    ids=str,
)
def test_an_identity_vanishes(value):
    assert vanishes(value)


@pytest.mark.parametrize(
    "value",
    [
        a / 10**300,
        1 - sympy.erf(30),
        exp(Rational(1, 10**200)) - 1,
        Max(a, 1) - 1,
        Max(plain, exp(50)) - exp(50),
        Min(a, 0),
        Abs(a) - a,
        Max(a - 7, 0) * Max(Rational(7_000_001, 10**6) - a, 0),
        Heaviside(a - exp(40)),
        Piecewise((1, sympy.Eq(a, 17)), (0, True)),
        floor(a / exp(40)) * Max(a, 0),
        sqrt(plain**2 - 2000 * plain + 10**6) + plain - 1000,
        sympy.atan(sympy.tan(a)) - a,
        (-1) ** k - 1,
        sympy.Dummy("v") - sympy.Dummy("v"),
        f(a) - f(b),
        exp(exp(exp(exp(a)))) - 1,
        a - Rational(113, 281),
    ],
    ids=str,
)
def test_what_is_zero_only_on_part_of_the_line_does_not_vanish(value):
    assert not vanishes(value)


def test_a_mean_that_is_zero_on_one_branch_is_kept():
    value = ex.expand("exp(E(X))").given(X=Normal("X", Max(plain, 1) - 1, 1)).value
    assert sympy.powsimp(value) == exp(Max(plain, 1) - 1)

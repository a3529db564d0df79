"""Whatever is printed as a formula can be read back."""

import random
import re

import pytest
import sympy as sp

import expansions as ex
from expansions import E, parse
from expansions.cli import app
from expansions.formulas.events import Indicator
from expansions.formulas.writing import Text, latex, text

g = sp.Function("g")
X, Y, u = sp.symbols("X Y u")
SYMBOLS = sp.symbols("x n a mu sigma_X lambda3 alpha_2_1 lambda3_X rho_X_Y k12 f1 income gamma")
LEAVES = [*SYMBOLS, sp.pi, sp.Integer(3), sp.Rational(-2, 7), sp.sqrt(2), E(X), E(X * Y), E((X - E(X)) ** 3)]
LEAVES += [E(Indicator(X <= 1)), E(Y * Indicator(sp.And(X > 0, sp.Ne(Y, 1))))]
UNARY = [sp.exp, sp.sin, sp.atan, sp.erf, g, lambda v: g(u).diff(u, 2).subs(u, v), lambda v: 2**v]
UNARY += [lambda v: sp.sin(v) ** 2]
UNARY += [lambda v: g(u).diff(u, 5).subs(u, v), lambda v: sp.Abs(v, evaluate=v.is_number)]
OF_POSITIVE = [sp.log, sp.sqrt, sp.gamma, lambda v: 1 / v, lambda v: v ** sp.Rational(-3, 2)]
OF_POSITIVE += [lambda v: sp.polygamma(1, v), lambda v: v ** SYMBOLS[2]]


def formula(rng, depth):
    if depth == 0:
        return rng.choice(LEAVES)
    left, right, small = formula(rng, depth - 1), formula(rng, rng.randrange(depth)), rng.choice(SYMBOLS)
    choices = [left + right, left - right, left * right, left * right, left**2]
    choices += [left * rng.choice(UNARY)(small + rng.choice(LEAVES) * rng.randrange(2))]
    return rng.choice([*choices, left * rng.choice(OF_POSITIVE)(small**2 + rng.randrange(2))])


@pytest.mark.parametrize("write", [text, Text().write, latex], ids=["for programs", "text", "latex"])
def test_a_random_formula_is_read_back(write):
    rng = random.Random(14)
    for _ in range(25):
        written = formula(rng, 3)
        assert sp.expand(parse(write(written), functions={"g": g}) - written) == 0, write(written)


@pytest.mark.parametrize("options", [[], ["--hermite"]])
@pytest.mark.parametrize("form", ["text", "latex"])
@pytest.mark.parametrize("statistic", ["g(E(X))", "variance"])
def test_a_term_that_the_command_prints_is_confirmed_by_check(statistic, form, options, capsys):
    with pytest.raises(SystemExit):
        app.main(["derive", statistic, "--function", "g", "--show", "cdf", "--format", form, *options])
    first_line, further_lines = r"(p2\(x\)|& \\quad p_\{2\}\(x\)) =.*", r"(\n(    |& \\qquad).*)*"
    printed = re.search(first_line + further_lines, capsys.readouterr().out)[0]
    assert ex.check(printed, statistic, term="p2", functions=["g"]), printed


def test_eulers_constant_is_told_from_a_symbol_in_latex():
    written = sp.EulerGamma**2 / sp.Symbol("gamma") + sp.besseli(1, sp.Symbol("k"))
    assert parse(latex(written)) == written

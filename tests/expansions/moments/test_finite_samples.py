"""Exact cumulants and unbiased estimates, against every possible sample from three points."""

from collections import Counter
from itertools import combinations_with_replacement
from math import factorial, prod

import pytest
import sympy as sp
from sympy.utilities.iterables import multiset_partitions

import expansions as ex

X, Y = sp.symbols("X Y")
POINTS = [{X: sp.S(1), Y: sp.S(2)}, {X: sp.S(2), Y: sp.S(-1)}, {X: sp.S(5), Y: sp.S(3)}]
CHANCES = [sp.Rational(1, 2), sp.Rational(1, 3), sp.Rational(1, 6)]


def value(formula, weights, n):
    def mean(function):
        return sum(weight * function.xreplace(point) for weight, point in zip(weights, POINTS, strict=True))

    return formula.replace(ex.E, mean).xreplace({ex.n: n, sp.Symbol("n"): n})


def enumerated_cumulant(statistics, n):
    """The joint cumulant of the statistics, each taken once, from its definition by partitions."""
    outcomes = []
    for sample in map(Counter, combinations_with_replacement(range(3), n)):
        chance = factorial(n) * prod(CHANCES[i] ** c / factorial(c) for i, c in sample.items())
        weights = [sp.Rational(sample[i], n) for i in range(3)]
        outcomes.append((chance, [value(statistic, weights, sp.S(n)) for statistic in statistics]))
    return sum(
        (-1) ** (len(blocks) - 1)
        * factorial(len(blocks) - 1)
        * prod(
            sum(chance * prod(values[i] for i in block) for chance, values in outcomes) for block in blocks
        )
        for blocks in multiset_partitions(len(statistics))
    )


def true_cumulant(i, j=0):
    return enumerated_cumulant([ex.E(X)] * i + [ex.E(Y)] * j, 1)


def true_central_moment(i, j=0):
    return value(ex.E((X - ex.E(X)) ** i * (Y - ex.E(Y)) ** j), CHANCES, 1)


def true_value(formula, n):
    def parameter(name):
        index = map(int, name.lstrip("muk_").split("_"))
        return true_central_moment(*index) if name.startswith("mu") else true_cumulant(*index)

    parameters = {symbol: parameter(symbol.name) for symbol in formula.free_symbols - {X, Y, ex.n}}
    return value(formula.xreplace(parameters), CHANCES, sp.S(n))


@pytest.mark.parametrize("basis", ["means", "central", "cumulants"])
@pytest.mark.parametrize(
    ("texts", "index"),
    [
        (["E(X)^2"], (3,)),
        (["n/(n + 1) * E((X - E(X))^2) + E(X)/3 + 1"], (2,)),
        (["E(X*Y) - E(X)*E(Y)"], (2,)),
        (["E(X)^2", "E(Y)"], (2, 1)),
    ],
)
def test_exact_cumulants_agree_with_enumeration(texts, index, basis):
    formula = ex.exact_cumulant(texts, index, basis=basis)
    statistics = [ex.parse(text) for text, count in zip(texts, index, strict=True) for _ in range(count)]
    for n in (1, 4):
        assert true_value(formula, n) == enumerated_cumulant(statistics, n)


def test_the_means_may_be_of_any_functions():
    statistic = ex.parse("E(1/X) * E(X) + E(2^Y)")
    assert true_value(ex.exact_cumulant(statistic, 2), 3) == enumerated_cumulant([statistic] * 2, 3)


def test_a_symbol_outside_every_mean_is_a_constant():
    c = sp.Symbol("c")
    assert ex.exact_cumulant("c*E(X)", 3, basis="cumulants") == c**3 * sp.Symbol("k3") / ex.n**2
    assert [ex.exact_cumulant("3", r) for r in (1, 2)] == [3, 0]


def test_a_statistic_may_be_named():
    assert ex.exact_cumulant("variance", 1, basis="central") == sp.Symbol("mu2") * (ex.n - 1) / ex.n


@pytest.mark.parametrize("index", [(1,), (2,), (3,), (4,), (6,), (0, 1), (1, 1), (2, 1), (2, 2), (3, 2)])
def test_k_statistics_and_moment_estimates_are_unbiased(index):
    n = sum(index) + 1
    assert enumerated_cumulant([ex.k_statistic(index)], n) == true_cumulant(*index)
    assert enumerated_cumulant([ex.unbiased_moment(index)], n) == true_central_moment(*index)


def test_a_high_k_statistic_is_unbiased_for_every_n_and_distribution():
    assert ex.exact_cumulant(ex.k_statistic(9), 1, basis="cumulants") == sp.Symbol("k9")


@pytest.mark.parametrize(
    "estimate", [ex.k_statistic(3), ex.k_statistic((1, 1)), ex.unbiased_moment(4)], ids=range(3)
)
def test_their_variances_agree_with_enumeration(estimate):
    assert true_value(ex.exact_cumulant(estimate, 2), 5) == enumerated_cumulant([estimate] * 2, 5)


@pytest.mark.parametrize(
    ("arguments", "basis", "message"),
    [
        (("E(X)/E(Y)", 1), "means", "not a polynomial in means"),
        (("E(abs(X - E(X)))", 1), "means", "not a polynomial in means"),
        (("X + E(X)", 1), "central", "outside any E"),
        (("E(log(X))", 2), "central", "means of polynomials"),
        (("E(X)", (1, 1)), "means", "one order for each statistic"),
        (("E(X)", 1), "raw", "basis must be"),
        (("X", 2), "means", "no mean"),
        (("k1*E(X)", 1), "cumulants", "rename"),
        (("(E(A) + E(B) + E(C))^4", 6), "means", "limit"),
        (("E(X)^900", 2), "means", "limit"),
        (("E((A + B + C + D + F)^900)", 2), "means", "limit"),
    ],
)
def test_what_has_no_exact_cumulant_here_is_refused(arguments, basis, message):
    with pytest.raises(ValueError, match=message):
        ex.exact_cumulant(*arguments, basis=basis)

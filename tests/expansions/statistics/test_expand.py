import copy
import pickle
from functools import reduce

import numpy as np
import pytest
import sympy
from sympy import Rational, sqrt
from sympy.stats import Exponential, Normal

import expansions as ex
from expansions import n, x
from expansions.formulas.named import STATISTICS

l3, l4 = sympy.symbols("lambda3 lambda4")
Z, W = Normal("Z", 0, 1), Normal("W", 0, 1)


def test_the_studentized_mean_has_halls_terms():
    p1, p2 = ex.expand("E(X)", studentize=True).cdf_terms
    assert sympy.expand(p1 - l3 * (2 * x**2 + 1) / 6) == 0
    printed = x * (l4 * (x**2 - 3) / 12 - l3**2 * (x**4 + 2 * x**2 - 3) / 18 - (x**2 + 3) / 4)
    assert sympy.expand(p2 - printed) == 0


def test_the_studentized_means_terms_have_the_known_numbers_of_monomials():
    terms = ex.expand("mean", order=6, studentize=True).cdf_terms
    assert [len(sympy.expand(term).args) for term in terms] == [2, 7, 15, 35, 60, 119]


def test_a_term_is_collected_in_x_over_one_denominator():
    p1 = ex.expand("variance", order=1, studentize=True).cdf_terms[0]
    l6 = sympy.Symbol("lambda6")
    assert p1.coeff(x, 2) == (7 * l3**2 + 12 * l4 + l6 + 8) / (l4 + 2) ** Rational(3, 2) / 3
    assert len(p1.args) == 2


def test_the_two_bases_give_one_expansion():
    moments = ex.expand("variance", basis="moments").given(
        alpha3=2, alpha4=9, alpha5=44, alpha6=265, alpha8=14833
    )
    assert moments.cdf_terms == ex.expand("variance").given(X=Exponential("X", 1)).cdf_terms


def test_text_and_sympy_and_a_name_are_one_statistic():
    y = sympy.Symbol("X", positive=True)
    forms = [ex.E(y**2) - ex.E(y) ** 2, "E((X - E(X))^2)", "Variance", "E(2*X^2 + 1)/2 - E(X)*E(X)"]
    assert len({ex.expand(form, studentize=True).cdf_terms for form in forms}) == 1


@pytest.mark.parametrize("name", STATISTICS)
def test_the_legend_explains_every_symbol_of_a_named_statistic(name):
    expansion = ex.expand(name, order=1, studentize=True)
    results = sympy.Tuple(*expansion.cdf_terms, expansion.bias, expansion.variance, expansion.value)
    assert results.free_symbols - {x, n} <= {parameter.symbol for parameter in expansion.legend}


def test_variables_may_have_names_that_sympy_or_the_results_use():
    expansion = ex.expand("E(lambda*x)/E(n) + E(I)", order=0)
    assert [v.name for v in expansion.variables] == ["I", "lambda", "n", "x"]
    assert expansion.given({"lambda": Z, "x": Z, "n": W + 1, "I": 0}).variance == 3 / n


def test_the_exact_bias_and_variance_of_the_sample_variance_are_reached():
    expansion = ex.expand("variance", order=4).given(X=Normal("X", 0, 3))
    assert (expansion.bias, expansion.variance) == (-9 / n, 162 / n - 162 / n**2)


def test_the_whole_cdf_density_and_quantile_belong_together():
    expansion = ex.expand("log(E(X))", order=3).given(X=Exponential("X", 1))
    assert sympy.simplify(expansion.cdf().diff(x) - expansion.pdf()) == 0
    level = expansion.cdf().subs({x: expansion.quantile().subs({x: 1, n: 10**6}), n: 10**6})
    assert abs(level - (1 + sympy.erf(1 / sqrt(2))) / 2).evalf(20) < 1e-12


def test_limit_terms_are_the_same_whenever_the_distribution_goes_in():
    general = ex.expand("mean", order=3, studentize=True)
    values = {"lambda3": 2, "lambda4": 6, "lambda5": 24}
    expected = tuple(sympy.expand(term.subs(values)) for term in general.limit_terms)
    assert general.given(X=Exponential("X", 5)).limit_terms == general.given(values).limit_terms == expected


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_an_expansion_can_be_copied_and_pickled(duplicate):
    single = ex.expand("variance", studentize=True).given(X=Exponential("X", 1))
    joint = ex.expand_jointly(["mean", "variance"], order=1)
    assert duplicate(single).cdf_terms == single.cdf_terms
    assert duplicate(joint).cdf_operators == joint.cdf_operators


def test_progress_counts_each_stage_to_its_end():
    calls = []
    assert ex.expand("variance", order=3, progress=lambda *call: calls.append(call)).cdf_terms
    assert calls == [("cumulants", k, 5) for k in range(6)] + [("terms", k, 3) for k in (1, 2, 3)]


@pytest.mark.parametrize(
    ("statistic", "options", "message"),
    [
        ("X + E(X)", {}, "variable X is outside any E"),
        ("middle", {}, "not the name of a statistic.*correlation"),
        ("abs(E(X))", {}, "not smooth: it applies Abs"),
        ("max(E(X), E(Y))", {}, "not smooth: it applies Max"),
        ("sqrt(-E(X^2))", {}, "not smooth at the true means"),
        ("E(abs(X - E(X)))", {}, "not a function of means"),
        ("E(X^E(X))", {}, "not a function of means"),
        ("E(X - E(X))", {}, "is a constant"),
        ("E(X^33)", {}, "degree past the limit"),
        ("(E(X) + E(Y))^1000", {}, "more than 100 terms"),
        ("+".join(f"E(X{i})" for i in range(33)), {}, "more than 32 variables"),
        (reduce(lambda inner, _: sympy.sin(inner), range(9), ex.E(x)), {}, "nests functions 9 deep"),
        ("mean", {"order": 21}, "limit of 20"),
        ("mean", {"order": -1}, "from 0"),
        ("mean", {"basis": "raw"}, "basis must be one of"),
        ("correlation", {"order": 20}, "limit of 4,000,000 steps"),
        ("variance", {"order": 12, "studentize": True}, "terms, past the limit"),
    ],
)
def test_a_statistic_that_cannot_be_expanded_is_refused_with_the_cause(statistic, options, message):
    with pytest.raises(ValueError, match=message):
        _ = ex.expand(statistic, **options).cdf_terms


@pytest.mark.parametrize(
    "arguments",
    [{"statistic": None}, {"order": 2.0}, {"order": True}, {"studentize": "no"}, {"progress": True}],
)
def test_an_argument_of_the_wrong_type_is_refused(arguments):
    with pytest.raises(TypeError, match=next(iter(arguments))):
        ex.expand(**{"statistic": "mean", **arguments})


def test_limits_need_a_studentized_statistic():
    with pytest.raises(ValueError, match="studentize=True"):
        _ = ex.expand("mean").limit_terms


@pytest.mark.parametrize(
    ("cumulants", "message"),
    [
        ([0, 1 / n], "needs 3 cumulants"),
        ([0, 0, 0], "must be positive"),
        ([0, 1, 2], "does not become small"),
        ([0, 1 / n, x / n**2], "rename it"),
        ([0, 1, n ** Rational(-1, 3)], "not a series"),
    ],
)
def test_cumulants_without_an_expansion_are_refused(cumulants, message):
    with pytest.raises(ValueError, match=message):
        ex.expand_cumulants(cumulants, order=1)


def test_cumulants_that_are_not_polynomials_in_n_are_expanded():
    of_t = [0, n / (n - 3), 0, 6 * n**2 / ((n - 3) ** 2 * (n - 5))]
    assert ex.expand_cumulants(of_t).cdf_terms == ex.expand("mean", studentize=True).given(X=Z).cdf_terms


@pytest.mark.parametrize("option", ["basis", "studentize"])
def test_an_option_that_is_an_array_is_refused_by_name(option):
    with pytest.raises((TypeError, ValueError), match=f"{option} must be"):
        ex.expand("mean", **{option: np.ones(2)})

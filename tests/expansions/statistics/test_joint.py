import numpy as np
import pytest
import sympy
from sympy.stats import Exponential, Normal

import expansions as ex

x1, x2, x3, rho = sympy.symbols("x1 x2 x3 rho")


@pytest.mark.parametrize("counts", [(0, 0, 0), (1, 0, 2), (2, 2, 1)])
def test_a_hermite_polynomial_is_a_derivative_of_the_normal_density(counts):
    covariance, point = sympy.Matrix([[2, rho, 0], [rho, 1, 0], [0, 0, 3]]), sympy.Matrix([x1, x2, x3])
    phi = sympy.exp(-(point.T * covariance.inv() * point)[0] / 2)
    derivative = (-1) ** sum(counts) * phi.diff(*zip(point, counts, strict=True)) / phi
    at = {x1: 0.3, x2: -1.1, x3: 0.7, rho: 0.4}
    assert float(ex.hermite(counts, covariance=covariance).subs(at)) == pytest.approx(
        float(derivative.subs(at))
    )


def test_one_count_gives_the_probabilists_polynomial():
    assert ex.hermite(9) == sympy.hermite_prob(9, ex.x)


def test_counts_may_be_numpys():
    assert (ex.hermite(np.int64(2)), ex.hermite(np.array([1, 1]))) == (ex.x**2 - 1, x1 * x2)


@pytest.mark.parametrize("statistics", [3, {"mean", "variance"}])
def test_the_statistics_must_be_listed_in_order(statistics):
    with pytest.raises(TypeError, match="takes a list"):
        ex.expand_jointly(statistics)


def test_one_statistic_jointly_is_its_own_expansion():
    law = Exponential("X", 1)
    joint, single = ex.expand_jointly(["log(E(X))"], order=3), ex.expand("log(E(X))", order=3)
    assert joint.given(X=law).pdf().subs(x1, ex.x) == single.given(X=law).pdf()


def test_a_table_of_cumulants_gives_the_expansion_of_its_means():
    table = {
        (i, j): sympy.factorial(i + j - 1) * (1 if i else 2) for i in range(5) for j in range(5) if i + j
    }
    first, second = Exponential("A", 1), Exponential("B", 1)
    means = ex.expand_jointly(["E(X)", "E(Y)"]).given(X=first, Y=first + second)
    assert ex.expand_jointly(table).pdf_terms == means.pdf_terms


def test_general_terms_take_a_distributions_values():
    general = ex.expand_jointly(["mean", "variance"], order=1)
    values = {"sigma": 1, "lambda3": 2, "lambda4": 6, "lambda5": 24, "lambda6": 120}
    term = general.pdf_terms[0].subs({p.symbol: values.get(p.symbol.name, 1) for p in general.legend})
    assert term == general.given(X=Exponential("X", 1)).pdf_terms[0]


def test_both_forms_of_print_show_the_covariance():
    joint = ex.expand_jointly(["mean", "variance"], order=1).given(X=Normal("X", 0, 1))
    assert "V11 = 1\n  V12 = 0\n  V22 = 2" in repr(joint)
    assert "V_{22} = 2" in joint._repr_latex_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ex.expand_jointly(["E(X)", "2*E(X)"]), "singular"),
        (lambda: ex.expand_jointly({(2, 0): 1, (1, 1): 0, (0, 2): 1}), r"needs the cumulant \(3, 0\)"),
        (lambda: ex.expand_jointly({(2, 0): 1, (1,): 0}), "tuples of one length"),
        (lambda: ex.expand_jointly({(2,): x1}, order=0), "rename it"),
        (lambda: ex.expand_jointly(["mean"]).given(X=Exponential("X", x1)), "rename it"),
        (lambda: ex.expand_jointly([f"E(X{i})" for i in range(20)], order=4), "limit"),
        (lambda: ex.hermite(-1), "not negative"),
        (lambda: ex.hermite(True), "whole numbers"),
        (lambda: ex.hermite(2, covariance="x"), "rename it"),
        (lambda: ex.hermite((1, 0, 0), covariance=sympy.diag(1, -1, -1)), "not positive"),
        (lambda: ex.hermite((1, 0, 0), covariance=[[1, 2, 3], [2, 1, 2], [3, 2, 1]]), "not positive"),
        (lambda: ex.expand_jointly({(2,): 1}, order=0, samples=["X"]), "leave them out"),
        (lambda: ex.hermite(10**9), "past the limits"),
        (lambda: ex.hermite((1, 1), covariance=[[1, 2], [0, 1]]), "symmetric"),
        (lambda: ex.hermite((1, 1), covariance=[[1, 2], [2, 1]]), "not positive"),
        (lambda: ex.hermite((1, 1), covariance=[[-1, 0], [0, -1]]), "not positive"),
        (lambda: ex.hermite((1, 1), covariance=[[1]]), "2 rows"),
    ],
)
def test_what_has_no_joint_expansion_is_refused_with_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()

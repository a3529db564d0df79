from itertools import product
from math import factorial

import numpy as np
import pytest
import sympy as sp

from expansions import cumulant_from_moments, moment_from_cumulants
from expansions.algebra.indices import partition_count


def at(formula, value):
    """Put value(i, j, ...) in the place of each symbol m_i_j..."""
    indices = {s: map(int, s.name.lstrip("muk_").split("_")) for s in formula.free_symbols}
    return formula.xreplace({symbol: sp.Integer(value(*index)) for symbol, index in indices.items()})


@pytest.mark.parametrize("r", [2, 3, 7, 15])
def test_the_exponential_has_its_known_moments_and_cumulants(r):
    assert at(cumulant_from_moments(r), factorial) == factorial(r - 1)
    assert at(cumulant_from_moments(r, central=True), sp.subfactorial) == factorial(r - 1)
    assert at(moment_from_cumulants(r), lambda j: factorial(j - 1)) == factorial(r)
    assert at(moment_from_cumulants(r, central=True), lambda j: factorial(j - 1)) == sp.subfactorial(r)


def test_a_cumulant_has_a_term_for_each_partition():
    assert [len(cumulant_from_moments(r).args) for r in (10, 20)] == [42, 627]


@pytest.mark.parametrize("index", [(12,), (3, 4), (2, 0, 3), (1, 1, 1, 1, 1)])
def test_the_number_of_terms_is_known_beforehand(index):
    assert partition_count(index) == len(cumulant_from_moments(index).args)
    assert partition_count(index, smallest=2) == len(cumulant_from_moments(index, central=True).args)


def test_the_first_cumulant_is_the_mean_and_the_first_central_moment_is_zero():
    assert cumulant_from_moments(1, central=True) == sp.Symbol("m1")
    assert moment_from_cumulants(1, central=True) == 0


@pytest.mark.parametrize("index", [(1, 1), (2, 1), (0, 3), (3, 2)])
def test_joint_formulas_agree_with_the_generating_function(index):
    s, t = sp.symbols("s t")
    generating = (sp.exp(s + 2 * t) + 2 * sp.exp(4 * s - t) + sp.exp(3 * t)) / 4
    grid = list(product(range(index[0] + 1), range(index[1] + 1)))
    for function, inverse, formula, letter in [
        (generating, sp.log(generating), cumulant_from_moments(index), "m"),
        (sp.log(generating), generating, moment_from_cumulants(index), "k"),
    ]:
        values = {
            sp.Symbol(f"{letter}_{i}_{j}"): function.diff(s, i, t, j).subs({s: 0, t: 0}) for i, j in grid
        }
        assert formula.xreplace(values) == inverse.diff(s, index[0], t, index[1]).subs({s: 0, t: 0})


@pytest.mark.parametrize("index", [0, -1, (), (0, 0), 10**9, (1,) * 30, (7, 7, 7), (2, -1)])
def test_an_order_out_of_range_is_refused(index):
    with pytest.raises(ValueError, match="order"):
        cumulant_from_moments(index)


@pytest.mark.parametrize("index", [2.5, "4", True, None])
def test_an_order_must_be_a_whole_number(index):
    with pytest.raises(TypeError, match="whole number"):
        moment_from_cumulants(index)


@pytest.mark.parametrize("convert", [cumulant_from_moments, moment_from_cumulants])
def test_central_is_true_or_false(convert):
    with pytest.raises(TypeError, match="central must be True or False, not 'no'"):
        convert(3, central="no")


def test_an_index_may_be_a_range_or_an_array():
    assert cumulant_from_moments(range(1, 3)) == cumulant_from_moments((1, 2))
    assert cumulant_from_moments(np.array(3)) == cumulant_from_moments(3)

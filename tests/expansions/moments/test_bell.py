import pytest
import sympy as sp
from sympy.functions.combinatorial.numbers import stirling

from expansions import bell_polynomial

xs = sp.symbols("x1:9")


@pytest.mark.parametrize("n", range(8))
def test_partial_polynomials_are_sympys_and_sum_to_the_complete_one(n):
    partial = [bell_polynomial(n, k) for k in range(n + 2)]
    assert partial == [sp.expand(sp.bell(n, k, xs)) for k in range(n + 2)]
    assert sum(partial) == bell_polynomial(n)


def test_at_one_they_count_partitions():
    assert bell_polynomial(30, 7, values=[1] * 24) == stirling(30, 7)
    assert bell_polynomial(30, values=[1] * 30) == sp.bell(30)


def test_too_few_values_are_refused():
    with pytest.raises(ValueError, match="needs 3 values"):
        bell_polynomial(4, 2, values=[1, 2])


@pytest.mark.parametrize("k", [None, 25])
@pytest.mark.parametrize("value", ["(a + b + c + d + f)^20", "(a + b + c + d + f)^500"])
def test_values_that_would_multiply_out_past_the_limit_are_refused(k, value):
    with pytest.raises(ValueError, match="limit of 250,000 terms"):
        bell_polynomial(50, k, values=[value] * 50)


@pytest.mark.parametrize(
    "values", [["sqrt(10^200 + 9)", "sqrt(10^200 + 13)"], ["sqrt(10^200 + 9)*sqrt(10^200 + 13)", 1]]
)
def test_roots_of_long_numbers_are_merged_or_refused_in_plain_words(values):
    try:
        outcome = bell_polynomial(3, 2, values=values) ** 2 == 9 * (10**200 + 9) * (10**200 + 13)
    except ValueError as error:
        outcome = "use fewer digits" in str(error)
    assert outcome


@pytest.mark.parametrize("values", [{1: 5, 2: 6, 3: 7}, {5, 6, 7}, "123", 3])
def test_values_that_are_not_a_list_are_refused(values):
    with pytest.raises(TypeError, match="in order"):
        bell_polynomial(3, values=values)

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from expansions.algebra.ring import Ring

a, b, c = sympy.symbols("a b c")
p = sympy.Symbol("p", positive=True)

coefficients = st.sampled_from(
    [sympy.Rational(s) for s in ("1", "-1", "1/2", "-1/2", "2", "-7", "5/3", "2/3")]
)
factors = st.sampled_from([a, b, c, p, a**2, b**10, 1 / a, sympy.sqrt(p), p ** sympy.Rational(-3, 2)])
terms = st.builds(lambda number, rest: sympy.Mul(number, *rest), coefficients, st.lists(factors, max_size=3))
sums = st.lists(terms, max_size=6).map(lambda parts: sympy.Add(*parts))


@settings(derandomize=True, max_examples=100, deadline=None)
@given(sums, sums)
def test_a_product_is_the_very_expression_that_sympy_builds(left, right):
    ring = Ring()
    assert (ring(left) * ring(right)).to_sympy() == sympy.expand(left * right)


@pytest.mark.parametrize(
    "factor",
    [sympy.sqrt(2), sympy.exp(2 * a + sympy.S.Half), sympy.log(a), 1 / sympy.sqrt(a + b), 2**a, sympy.pi],
)
def test_any_factor_survives_the_round_trip(factor):
    ring = Ring()
    cube = ((ring(factor) + c) ** 3).to_sympy()
    assert abs((cube - (factor + c) ** 3).subs({a: 2, b: 3, c: 5}).evalf(30, chop=True)) < 1e-20


def test_polynomials_made_before_the_ring_grew_stay_valid():
    ring = Ring()
    early = ring(a + 1)
    many = sympy.Add(*sympy.symbols("y:70"))
    assert (early * many).to_sympy() == sympy.expand((a + 1) * many)


def test_reduction_cancels_inverses_and_roots():
    ring = Ring()
    assert not (ring(a) * ring(1 / a) + ring(sympy.sqrt(2)) ** 2 - 3).reduced()


def test_collecting_and_substituting_agree_with_sympy():
    polynomial = Ring()((a + b + 1) ** 2)
    assert polynomial.to_sympy(collect=a) == a**2 + a * (2 * b + 2) + b**2 + 2 * b + 1
    assert polynomial.substitute(a, c - b).to_sympy() == c**2 + 2 * c + 1


def test_text_is_refused():
    with pytest.raises(TypeError, match="sympy expression"):
        Ring()("a + b")

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Abs, exp, sign, sqrt

from expansions.algebra.ring import Ring
from expansions.algebra.roots import factored, inverse_square_root, lowest_terms

a, b = sympy.symbols("a b", real=True)
p = sympy.Symbol("p", positive=True)
POINT = {a: sympy.Rational(-7, 3), b: sympy.Rational(-2, 5), p: sympy.Rational(3, 11)}

PLAIN = [a, 1 / a, b, p, 1 / sqrt(p), sqrt(2), sqrt(6), exp(p / 2), exp(-p), a - b, 1 / (a**2 - b**2)]
ROOTS = [
    sqrt(1 / p - 1),
    1 / sqrt(1 - p),
    sqrt(a**2 * b**2 - a**3),
    1 / sqrt(a * b + b**2),
    (a * b - b) ** sympy.Rational(-1, 2),
    (a**2 + a**2 * p) ** sympy.Rational(1, 3),
    1 / (1 + sqrt(1 - p)),
]
SIGNS = [sign(a), sign(a * b - b), Abs(a + b), 1 / Abs(a)]
terms = st.tuples(st.integers(-3, 3), st.lists(st.sampled_from(PLAIN + ROOTS + SIGNS), max_size=3))


def value(expression):
    return complex(expression.xreplace(POINT).evalf(30))


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(terms, min_size=1, max_size=3))
def test_cancelling_and_factoring_keep_the_value(parts):
    ring = Ring()
    polynomial = sum(sympy.prod(map(ring, factors), ring(number)) for number, factors in parts)
    expected = value(sympy.Add(*(sympy.Mul(number, *factors) for number, factors in parts)))
    assert value(factored(polynomial)) == pytest.approx(expected)
    assert value(lowest_terms(polynomial).to_sympy()) == pytest.approx(expected)
    if abs(expected) > 1e-9:
        assert value(inverse_square_root(polynomial * polynomial)) == pytest.approx(1 / abs(expected))


def test_what_cancels_to_nothing_is_exactly_zero():
    ring = Ring()
    assert factored(ring(1 / (a - 1)) - ring(1 / (a + 1)) - ring(2 / (a**2 - 1))) == 0


def test_an_exponential_is_not_split_at_its_square_root():
    assert inverse_square_root(Ring()(exp(sympy.S.Half)) ** 2 - 1) == 1 / sqrt(sympy.E - 1)

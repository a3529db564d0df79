from fractions import Fraction

import pytest
import sympy

from expansions.algebra.hermite import hermite_transform, joint_hermite_transform
from expansions.algebra.ring import Ring
from expansions.algebra.series import Series

a, b, e, x, y = sympy.symbols("a b e x y")
ring = Ring()
small = Series.of([ring.zero, ring.one, ring(a), ring(b)], order=4)
SMALL = e + a * e**2 + b * e**3


@pytest.mark.parametrize(
    ("series", "function"),
    [
        (small.exp(), sympy.exp(SMALL)),
        ((small + 1).power(Fraction(-1, 2)), 1 / sympy.sqrt(1 + SMALL)),
        ((small + 1).power(a), (1 + SMALL) ** a),
        ((small + 2) ** 5, (2 + SMALL) ** 5),
    ],
)
def test_terms_are_the_taylor_coefficients(series, function):
    for r, term in enumerate(series):
        assert term.to_sympy() == sympy.expand(function.diff(e, r).subs(e, 0) / sympy.factorial(r))


def test_a_wrong_constant_term_is_refused():
    with pytest.raises(ValueError, match="constant term 1"):
        small.power(a)


@pytest.mark.parametrize("k", range(9))
def test_hermite_polynomials_are_sympys(k):
    assert hermite_transform(ring(x**k), x).to_sympy() == sympy.hermite_prob(k, x)


def test_joint_hermite_polynomials_are_derivatives_of_the_density():
    precision = sympy.Matrix([[2, a], [a, 3]])
    density = sympy.exp(-(2 * x**2 + 2 * a * x * y + 3 * y**2) / 2)
    expected = sympy.expand((-density.diff(x, 2, y) + b * density.diff(y, 2)) / density)
    assert joint_hermite_transform(ring(x**2 * y + b * y**2), (x, y), precision).to_sympy() == expected

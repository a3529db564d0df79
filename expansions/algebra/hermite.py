"""Hermite polynomials, in one variable or several."""

from collections.abc import Sequence

import sympy

from expansions.algebra.ring import Polynomial


def hermite_transform(polynomial: Polynomial, x: sympy.Symbol) -> Polynomial:
    """Replace each x**k by He_k(x) = (-d/dx)**k phi(x) / phi(x). That is the operator exp(-(d/dx)**2/2).

    >>> from expansions.algebra.ring import Ring
    >>> x = sympy.Symbol("x")
    >>> hermite_transform(Ring()(x**4), x)
    x**4 - 6*x**2 + 3
    """
    total, term, j = polynomial, polynomial, 0
    while term:
        j += 1
        term = term.diff(x).diff(x) / (-2 * j)
        total += term
    return total


def joint_hermite_transform(
    polynomial: Polynomial, xs: Sequence[sympy.Symbol], precision: sympy.Matrix
) -> Polynomial:
    """Replace each monomial x**a by (-d/dx)**a phi(x) / phi(x), where phi has this inverse covariance.

    >>> from expansions.algebra.ring import Ring
    >>> a, b = sympy.symbols("a b")
    >>> joint_hermite_transform(Ring()(a**2 * b), [a, b], sympy.eye(2))
    a**2*b - b
    """
    ring = polynomial.ring
    scores = precision * sympy.Matrix(xs)

    def transform(rest: Polynomial, i: int) -> Polynomial:
        if i == len(xs):
            return rest
        total = ring.zero
        for coefficient in reversed(rest.coefficients(xs[i])):  # Horner's rule, in the operator -d/dx_i
            total = total * scores[i] - total.diff(xs[i]) + transform(coefficient, i + 1)
        return total

    return transform(polynomial, 0)

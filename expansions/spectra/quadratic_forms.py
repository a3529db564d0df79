"""A spectral estimate as a quadratic form x'Ax in white noise: its variance, and what detrending removes."""

from math import prod

import sympy
from sympy import Expr


def form_variance(trace_of_square: Expr, diagonal_squares: Expr, kurtosis: Expr) -> Expr:
    """Return Var(x'Ax) from tr A^2, the sum of A's squared diagonal, and the noise's excess kurtosis.

    >>> form_variance(*sympy.symbols("trace diagonal kurtosis"))
    diagonal*kurtosis + 2*trace
    """
    # Each term of the square pairs up at most two observations, so a 2 by 2 form shows every kind.
    x, y, a, b, c, p, q = sympy.symbols("x y a b c p q", cls=sympy.Dummy)
    matrix, noise = sympy.Matrix([[a, b], [b, c]]), sympy.Matrix([x, y])
    moments = (1, 0, 1, sympy.Dummy("skewness"), 3 + kurtosis)

    def mean(polynomial: Expr) -> Expr:
        terms = sympy.Poly(polynomial, x, y).terms()
        return sympy.Add(*(value * prod(moments[power] for power in powers) for powers, value in terms))

    form = noise.dot(matrix * noise)
    guess = p * (matrix**2).trace() + q * (a**2 + c**2)
    solution = sympy.solve(sympy.Poly(mean(form**2) - mean(form) ** 2 - guess, a, b, c).coeffs(), [p, q])
    return solution[p] * trace_of_square + solution[q] * diagonal_squares


def detrended_moments(
    trace_of_square: Expr, eigenvalues: Expr, squared_eigenvalues: Expr, n: Expr, kurtosis: Expr
) -> tuple[Expr, Expr]:
    """Return the mean of x'Ax, and its variance over its squared mean, once some eigenvectors are out of x.

    A has n rows, a constant diagonal and trace 1. The sums of the eigenvalues and of their squares are given.

    >>> detrended_moments(*sympy.sympify(["1/5", "1/5", "1/25", 5, 0]))  # a sample variance, of 5 values
    (4/5, 1/2)
    """
    # The eigenvectors are orthogonal, so each takes its own part of a trace.
    eigenvalue, a, b, c = sympy.symbols("eigenvalue a b c", cls=sympy.Dummy)
    matrix, projection = sympy.diag(eigenvalue, sympy.Matrix([[a, b], [b, c]])), sympy.diag(0, 1, 1)
    first, second = ((matrix**r - (projection * matrix * projection) ** r).trace().expand() for r in (1, 2))
    mean = 1 - first.coeff(eigenvalue) * eigenvalues
    trace = trace_of_square - second.coeff(eigenvalue**2) * squared_eigenvalues
    return mean, form_variance(trace / mean**2, 1 / n, kurtosis)


def trend_autocorrelations(degree: int, lag: Expr, n: Expr) -> tuple[Expr, ...]:
    """Return sum_t v(t) v(t + lag) for each orthonormal polynomial v on 1, ..., n, up to this degree.

    Removing v from the series takes v'Av, a sum of these over the lags, from the estimate's mean.

    >>> trend_autocorrelations(0, 1, 4)
    (3/4,)
    """
    t = sympy.Dummy("t")

    def total(term: Expr, last: Expr) -> Expr:
        return sympy.factor(sympy.summation(sympy.expand(term), (t, 1, last)))

    basis: list[Expr] = []
    for power in range(degree + 1):
        basis.append(t**power - sum(v * total(v * t**power, n) / total(v * v, n) for v in basis))
    return tuple(sympy.factor(total(v * v.subs(t, t + lag), n - lag) / total(v * v, n)) for v in basis)

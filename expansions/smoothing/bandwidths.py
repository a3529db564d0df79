"""Bandwidths that minimise an asymptotic mean squared error, and their values under a normal density."""

from functools import cache

import sympy
from sympy import Expr

from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel


def balance(squared_bias: Expr, variance: Expr, kernel_order: Expr | int, power: Expr | int = 1) -> Expr:
    """Return the h that minimises ``squared_bias`` h^(2 kernel_order) + ``variance``/h^power.

    >>> balance(sympy.S.One, sympy.Integer(128), kernel_order=2)
    2
    """
    h, a, b, p, q = sympy.symbols("h a b p q", positive=True)
    # The slope times h^(q + 1) is linear in h^(2p + q).
    constant, rising = sympy.expand(h ** (q + 1) * (a * h ** (2 * p) + b / h**q).diff(h)).as_independent(h)
    root = (-constant / rising.subs(h, 1)).subs(
        {a: squared_bias, b: variance, p: kernel_order, q: power}, simultaneous=True
    )
    return root ** (1 / sympy.S(2 * kernel_order + power))


def bias_coefficient(kernel_order: Expr | int, moment: Expr) -> Expr:
    """Return B_p1/p!, which multiplies (-h)^p and the p-th derivative in the kernel estimate's mean.

    >>> bias_coefficient(2, Kernel("epanechnikov").integral(2, 1))
    1/10
    """
    return moment / sympy.gamma(kernel_order + 1)


def amise_bandwidth(
    n: Expr, kernel_order: Expr | int, roughness: Expr, moment: Expr, functional: Expr
) -> Expr:
    """Minimise the integrated error; ``functional`` is the integral of the squared p-th derivative."""
    return balance(bias_coefficient(kernel_order, moment) ** 2 * functional, roughness / n, kernel_order)


def amse_bandwidth(
    n: Expr, kernel_order: Expr | int, roughness: Expr, moment: Expr, density: Expr, derivative: Expr
) -> Expr:
    """Minimise the error at one point; ``derivative`` is the density's p-th."""
    return amise_bandwidth(n, kernel_order, roughness * density, moment, derivative**2)


@cache
def gaussian_derivative(r: int) -> Expr:
    """Return the r-th derivative of the standard normal density, in u."""
    normal = Kernel("gaussian")(u)
    polynomial = sympy.Poly(1, u)
    for _ in range(r):
        polynomial = polynomial.diff(u) + polynomial * sympy.Poly(normal.diff(u) / normal, u)
    return polynomial.as_expr() * normal


def normal_functional(r: int) -> Expr:
    """Return psi_r, the integral of f times its r-th derivative, for f the standard normal density."""
    # It is the r-th derivative at zero of f convolved with itself, a normal density of variance 2.
    return gaussian_derivative(r).subs(u, 0) / sympy.sqrt(2) ** (r + 1)


def normal_scale(kernel: Kernel) -> Expr:
    """Return c in the bandwidth c sigma n^(-1/(2p + 1)) that minimises the AMISE under a normal density."""
    p = kernel.order
    functional = (-1) ** p * normal_functional(2 * p)
    return amise_bandwidth(sympy.S.One, p, kernel.integral(0, 2), kernel.integral(p, 1), functional)


def derivative_bandwidth(n: Expr, r: Expr | int, functional: Expr, later_functional: Expr) -> Expr:
    """Return the Gaussian kernel's bandwidth of least AMISE for a density's r-th derivative, r even.

    ``functional`` is psi_2r of the kernel, the integral of its squared r-th derivative, and
    ``later_functional`` is psi_(2r+4) of the density.
    """
    squared_bias = bias_coefficient(2, Kernel("gaussian").integral(2, 1)) ** 2 * later_functional
    return balance(squared_bias, functional / n, 2, 2 * r + 1)


def functional_bandwidth(n: Expr, r: Expr | int, derivative_at_zero: Expr, next_functional: Expr) -> Expr:
    """Return the Gaussian kernel's bandwidth at which the two leading biases of the estimate of psi_r cancel.

    They are K^(r)(0)/(n g^(r + 1)), from the pairs (i, i), and g^2 B_21 psi_(r+2)/2, from smoothing (Wand and
    Jones, Kernel Smoothing, section 3.5).
    """
    diagonal = derivative_at_zero / n
    smoothing = bias_coefficient(2, Kernel("gaussian").integral(2, 1)) * next_functional
    return (-diagonal / smoothing) ** (1 / sympy.S(r + 3))

"""Polynomials times normal densities, a family that is closed under products and convolutions."""

from __future__ import annotations

from dataclasses import dataclass

import sympy
from sympy import Expr, Poly

from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel

D = sympy.Dummy("D")


@dataclass(frozen=True)
class Gaussian:
    """The function q(D) phi(u), where D differentiates and phi is the density of N(0, variance).

    >>> phi = Gaussian(sympy.S.One, variance=sympy.S.One)
    >>> phi.convolve(phi).expression
    exp(-u**2/4)/(2*sqrt(pi))
    """

    operator: Expr
    variance: Expr

    @classmethod
    def of(cls, polynomial: Expr, variance: Expr) -> Gaussian:
        """Return the function polynomial(u) phi(u)."""
        operator = sympy.S.Zero
        for coefficient in Poly(polynomial, u).all_coeffs():
            # Horner's rule, with u q(D) phi = -(variance D q(D) + q'(D)) phi.
            operator = sympy.expand(coefficient - variance * D * operator - operator.diff(D))
        return cls(operator, variance)

    @classmethod
    def of_kernel(cls, kernel: Kernel, scale: Expr) -> Gaussian | None:
        """Return K(u/scale)/scale, or None if K is not a polynomial times the standard normal density."""
        polynomial = sympy.expand(kernel(u) / Kernel("gaussian")(u))
        if not polynomial.is_polynomial(u):
            return None
        return cls(cls.of(polynomial, sympy.S.One).operator.subs(D, scale * D), scale**2)

    @property
    def polynomial(self) -> Expr:
        """The polynomial in u that multiplies phi."""
        polynomial, slope = Poly(0, u), Poly(u / self.variance, u)
        for coefficient in Poly(self.operator, D).all_coeffs():
            polynomial = Poly(coefficient, u) + polynomial.diff(u) - slope * polynomial
        return sympy.expand(polynomial.as_expr())

    @property
    def expression(self) -> Expr:
        bell = sympy.exp(-(u**2) / (2 * self.variance))
        return self.polynomial * bell / sympy.sqrt(2 * sympy.pi * self.variance)

    @property
    def derivatives(self) -> dict[int, Expr]:
        """The coefficient of each derivative of phi."""
        return {k: coefficient for (k,), coefficient in Poly(self.operator, D).terms()}

    def __mul__(self, other: Gaussian) -> Gaussian:
        # Precisions add, and what is left over is the density of the difference at zero.
        total = self.variance + other.variance
        product = Gaussian.of(self.polynomial * other.polynomial, self.variance * other.variance / total)
        return Gaussian(product.operator / sympy.sqrt(2 * sympy.pi * total), product.variance)

    def convolve(self, other: Gaussian) -> Gaussian:
        return Gaussian(self.operator * other.operator, self.variance + other.variance)

    def differentiated(self, count: int) -> Gaussian:
        return Gaussian(self.operator * D**count, self.variance)

    def reflected(self) -> Gaussian:
        return Gaussian(self.operator.subs(D, -D), self.variance)

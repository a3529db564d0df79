"""Regression by a polynomial that is fitted near x, with kernel weights. Degree 0 is Nadaraya-Watson."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from math import factorial

import sympy
from sympy import Expr, oo

from expansions.algebra.matrices import adjugate
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.series import Series
from expansions.algebra.symbols import x
from expansions.algebra.zero import vanishes
from expansions.smoothing.estimators.smoother import Smoother
from expansions.smoothing.estimators.symbols import f, m, sigma, w
from expansions.smoothing.integrals import u
from expansions.smoothing.windows import Window


@dataclass(frozen=True)
class LocalPolynomial(Smoother):
    """The estimate of a ``derivative`` of m(x) = E(Y | X = x), where X has the density f.

    The coefficients b of the powers of u = (X - x)/h solve S b = r. Here S_jk is the mean of u^(j + k) times
    the weight, and r_j that of u^j Y times it. The estimate is ``derivative``! b_derivative/h^derivative.
    """

    window: Window
    degree: int
    derivative: int
    is_regression = True
    usual_weight = w(x)

    def __post_init__(self) -> None:
        if self.degree < self.derivative:
            raise ValueError(
                f"a fit of degree {self.degree} has no derivative {self.derivative}; take a local polynomial "
                f"of degree {self.derivative} or more, and best of degree {self.derivative + 1}"
            )
        if vanishes(self._inverse(Ring())[1].to_sympy()):
            raise ValueError(
                f"with this kernel the equations of a fit of degree {self.degree} are singular; take a "
                "kernel that is not negative and has weight where the data are, and leave out kernel_order"
            )

    def title(self, name: str) -> str:
        fit = (
            f"local polynomial estimator of degree {self.degree}"
            if self.degree
            else "Nadaraya-Watson estimator"
        )
        which = f"Derivative {self.derivative} of the" if self.derivative else "The"
        if not (side := self.window.boundary):
            return f"{which} {fit}"
        return f"{which} {fit}, {'near' if self.window.distance else 'at'} the {side} boundary"

    def bias_terms(self, power: int) -> Iterator[Expr]:
        ring, p, last = Ring(), self.degree, power + self.derivative
        powers, (inverse, determinant) = range(p + 1), self._inverse(ring)
        moment = cache(lambda r: ring(self.window.integral(r, 1)))
        meanings = {sympy.Dummy(): f(x).diff(x, k) / f(x) for k in range(1, last + 1)}
        density = Series([ring.one, *(ring(d) / factorial(k) for k, d in enumerate(meanings, 1))])
        # The fit is exact for a polynomial of its degree, so only the rest of m's Taylor series is fitted.
        slopes = {k: sympy.Dummy() for k in range(p + 1, last + 1)}
        rest = Series(ring(slopes.get(k, 0)) / factorial(k) for k in range(last + 1))
        meanings = {d: m(x).diff(x, k) for k, d in slopes.items()} | meanings
        response = density * rest

        # Term k of either series goes with (h u)^k. Term k of b is found[k]/determinant^(k - p).
        found: dict[int, list[Polynomial]] = {}
        yield from [sympy.S.Zero] * min(p - self.derivative, power)
        for k in slopes:
            right = [response[k] * moment(k + j) * determinant ** (k - p - 1) for j in powers]
            for i, earlier in ((k - each, b) for each, b in found.items()):
                scale = density[i] * determinant ** (i - 1)
                right = [
                    right[j] - scale * _dot([moment(i + j + a) for a in powers], earlier) for j in powers
                ]
            found[k] = [_dot(row, right) for row in inverse]
            terms = (found[k][self.derivative] * factorial(self.derivative)).collected(list(meanings))
            yield sympy.factor_terms(
                sympy.Add(*(_quotient(c, determinant, k - p) * d.xreplace(meanings) for d, c in terms))
            )

    @cached_property
    def variance_constant(self) -> Expr:
        ring = Ring()
        row, determinant = self._row(ring)
        squares = [ring(self.window.integral(r, 2)) for r in range(2 * self.degree + 1)]
        total = _dot(row, [_dot(squares[j : j + len(row)], row) for j in range(len(row))])
        return _quotient(total, determinant, 2)

    @property
    def variance_terms(self) -> dict[int, Expr]:
        return {-1 - 2 * self.derivative: self.variance_constant * sigma(x) ** 2 / f(x)}

    def equivalent_kernel(self) -> Expr:
        ring = Ring()
        row, determinant = self._row(ring)
        return self.window.times(_quotient(_dot(row, [ring(u**j) for j in range(len(row))]), determinant))

    def notes(self, has_boundary: bool) -> tuple[str, ...]:
        if (farthest := self.window.farthest) != oo:
            return (f"This holds for {self.window.distance} from 0 to {farthest}; for more, give its value.",)
        if has_boundary and not self.window.boundary and (self.degree - self.derivative) % 2 == 0:
            return (
                "This fit's bias is of a lower order at the ends of the data, so its integrated error holds "
                "only for a weight that is 0 near them.",
            )
        return ()

    def _inverse(self, ring: Ring) -> tuple[list[list[Polynomial]], Polynomial]:
        """The adjugate and the determinant of S, where the density is flat."""
        moments = [ring(self.window.integral(r, 1)) for r in range(2 * self.degree + 1)]
        return adjugate([moments[j : j + self.degree + 1] for j in range(self.degree + 1)])

    def _row(self, ring: Ring) -> tuple[list[Polynomial], Polynomial]:
        """The equivalent kernel is the weight times a polynomial: its coefficients, and their divisor."""
        inverse, determinant = self._inverse(ring)
        return [entry * factorial(self.derivative) for entry in inverse[self.derivative]], determinant


def _dot(left: list[Polynomial], right: list[Polynomial]) -> Polynomial:
    return left[0].dot(zip(left, right, strict=True))


def _quotient(above: Polynomial, below: Polynomial, power: int = 1) -> Expr:
    """Return above/below^power in its lowest terms, with each irrational sum positive."""
    factors = sympy.Mul.make_args(_factored(above) / _factored(below) ** power)
    constant, rest = sympy.sift(factors, lambda factor: bool(factor.is_number), binary=True)
    numerator, denominator = sympy.fraction(sympy.Mul(*constant))
    parts = [
        *sympy.Mul.make_args(sympy.factor_terms(sympy.together(sympy.expand(numerator)))),
        *(1 / d for d in sympy.Mul.make_args(denominator)),
    ]
    for base, k in (part.as_base_exp() for part in parts):
        rest += [(-1) ** k, (-base) ** k] if base.is_Add and base.is_negative else [base**k]
    return sympy.Mul(*rest)


def _factored(polynomial: Polynomial) -> Expr:
    factors = polynomial.reduced().factors() if _has_relations(polynomial) else polynomial.factors()
    return sympy.Mul(
        *((sympy.together(factor) if factor.is_number else factor) ** k for factor, k in factors)
    )


def _has_relations(polynomial: Polynomial) -> bool:
    return not all(base.is_Symbol for base, _ in polynomial.generators.values())

"""A kernel of which only the order is known, so that its integrals are symbols."""

from __future__ import annotations

import sympy
from sympy import Expr, Poly

from expansions.algebra.arguments import whole_number
from expansions.formulas.parser import FormulaLike, as_expression
from expansions.limits import MAX_KERNEL_ORDER
from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel

K = sympy.Function("K")
HEIGHT = sympy.Dummy("K")  # stands for K(u) in a polynomial


def integral_symbol(r: int, i: int, letter: str = "B") -> sympy.Symbol:
    """Return the symbol for the integral of u^r K(u)^i.

    >>> integral_symbol(2, 1), integral_symbol(10, 1)
    (B21, B10_1)
    """
    name = f"{letter}{r}{'_' * (r > 9 or (r > 0 and i > 9))}{i}"
    return sympy.Symbol(name, positive=True) if r % 2 == i % 2 == 0 else sympy.Symbol(name, real=True)


def roughness_symbol(r: int) -> sympy.Symbol:
    """Return the symbol for the integral of the square of derivative r of K.

    >>> roughness_symbol(2)
    R2
    """
    return sympy.Symbol(f"R{r}", positive=True)


class GenericKernel(Kernel):
    """Any kernel K of this order, and symmetric if that is even; or a ``shape``, a polynomial in u and K.

    >>> GenericKernel(2).integral(2, 1), GenericKernel(2).of_order(4).integral(4, 1)
    (B21, (B21*B61 - B41**2)/(B21**2 - B41))
    """

    def __init__(self, kernel_order: int, shape: Expr = HEIGHT) -> None:
        self.stated_order = whole_number(kernel_order, "kernel_order", least=1, limit=MAX_KERNEL_ORDER)
        self.shape = sympy.factor(shape)

    def __call__(self, point: FormulaLike) -> Expr:
        return self.shape.xreplace({HEIGHT: K(u)}).subs(u, as_expression(point, name="the point"))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GenericKernel) and hash(self) == hash(other) and self.shape == other.shape

    def __hash__(self) -> int:
        return hash((self.stated_order, self.shape))

    @property
    def is_symmetric(self) -> bool:
        return self.stated_order % 2 == 0

    def integral(self, r: int, i: int) -> Expr:
        terms = (Poly(self.shape, u, HEIGHT) ** i).terms()
        return sympy.factor(sympy.Add(*(c * self._symbol(r + k, power) for (k, power), c in terms)))

    def _symbol(self, r: int, i: int) -> Expr:
        if (r % 2 and self.is_symmetric) or (i == 1 and r < self.stated_order):
            return sympy.Integer(int(r == 0))
        return integral_symbol(r, i)

    def _times(self, polynomial: Expr) -> GenericKernel:
        return GenericKernel(self.stated_order, self.shape * polynomial)

    def _sum_of_powers(self, weights: dict[int, Expr]) -> GenericKernel:
        return GenericKernel(self.stated_order, sympy.Add(*(c * self.shape**i for i, c in weights.items())))

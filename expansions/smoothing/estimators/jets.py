"""Calculus near one point, on series in h whose terms are polynomials in a density's relative derivatives."""

from collections.abc import Callable, Iterator

import sympy
from sympy import Expr

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.series import Series
from expansions.smoothing.kernels import Kernel

Orders = tuple[int, ...]  # how often each coordinate is differentiated


class Jets:
    """Series in h, through h^``power``, in the ratios d_k = f^(k)/f.

    A series P of *degree* m stands for the function f^m P, so that no power of f itself is ever stored.
    """

    def __init__(self, power: int, dimension: int = 1) -> None:
        self.power, self.dimension = power, dimension
        self.ring = Ring()
        self.one = Series.of([self.ring.one], power)
        self._ratios: dict[Orders, sympy.Symbol] = {}

    def derivative(self, series: Series[Polynomial], degree: Expr | int, axis: int = 0) -> Series[Polynomial]:
        """Differentiate f^degree P along an axis. The result has the same degree."""
        slope = self._next_ratio((0,) * self.dimension, axis)

        def of_term(term: Polynomial) -> Polynomial:
            total = term * slope * degree
            for orders, ratio in list(self._ratios.items()):
                if partial := term.diff(ratio):
                    total += partial * (self._next_ratio(orders, axis) - slope * ratio)
            return total

        return series.map(of_term)

    def derivatives(
        self, series: Series[Polynomial], degree: Expr | int, axis: int = 0
    ) -> Iterator[Series[Polynomial]]:
        """Yield the derivatives 0, 1, 2, ..., each as far as it matters once multiplied by its power of h."""
        yield series
        while series.order:
            series = self.derivative(Series(series.terms[:-1]), degree, axis)
            yield series

    def average(
        self, kernel: Kernel, derivatives: Iterator[Series[Polynomial]], scale: Expr | int = 1
    ) -> Series[Polynomial]:
        """Integrate a Taylor series against the kernel: sum (-scale h)^k B_k1/k! times derivative k."""
        total = self.one * 0
        for k, derivative in enumerate(derivatives):
            weight = (-scale) ** k * kernel.integral(k, 1) / sympy.factorial(k)
            total += Series([*[self.ring.zero] * k, *derivative]) * weight
        return total

    def smooth(
        self, kernel: Kernel, scale: Expr | int, series: Series[Polynomial], degree: int
    ) -> Series[Polynomial]:
        """Convolve f^degree P with the product kernel of bandwidth ``scale`` h."""
        for axis in range(self.dimension):
            series = self.average(kernel, self.derivatives(series, degree, axis), scale)
        return series

    def written(self, term: Polynomial, ratio: Callable[[Orders], Expr]) -> Expr:
        """Write a term as a sympy expression, given the ratio for each order of derivative."""
        expression = sympy.expand(term.to_sympy())
        used = {d: orders for orders, d in self._ratios.items() if expression.has(d)}
        if expression.free_symbols - set(used):  # parameters, whose fractions the ring cannot cancel
            terms = sympy.Add.make_args(expression)
            parts = sympy.sift(terms, lambda term: term.as_independent(*used, as_Add=False)[1])
            expression = sympy.Add(*(sympy.factor(sympy.Add(*like)) for like in parts.values()))
        return expression.xreplace({d: ratio(orders) for d, orders in used.items()})

    def _next_ratio(self, orders: Orders, axis: int) -> Polynomial:
        raised = tuple(k + (i == axis) for i, k in enumerate(orders))
        if raised not in self._ratios:
            self._ratios[raised] = sympy.Dummy("d")
        return self.ring(self._ratios[raised])

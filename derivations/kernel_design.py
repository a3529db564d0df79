"""A kernel estimate of the N(0, 1) density: its moments by quadrature, and its exact distribution."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import sympy as sp
from scipy import stats

import expansions as ex
import numeric as nm


@dataclass(frozen=True)
class Design:
    """The Gaussian kernel of order `p`, at the point `x`. Order 1 is the normal density about 1."""

    n: int = 200
    h: float = 0.3
    x: float = 0.5
    p: int = 2

    @property
    def m(self) -> float:
        return self.n * self.h

    @property
    def f(self) -> float:
        return stats.norm.pdf(self.x)

    @property
    def _centre(self) -> float:
        return self.x - self.h * (self.p == 1)

    @cached_property
    def _nodes(self) -> tuple[np.ndarray, np.ndarray, float]:
        """The kernel's heights, their probabilities, and the step in u."""
        u, step = np.linspace(-12, 12, 961, retstep=True)
        polynomial = np.polynomial.HermiteE([0])
        for j in range(max(self.p // 2, 1)):
            polynomial += np.polynomial.HermiteE.basis(2 * j) / np.prod(-2.0 * np.arange(1, j + 1))
        masses = stats.norm.pdf(self._centre - self.h * u) * self.h * step
        return polynomial(u) * stats.norm.pdf(u), masses, step

    def mean(self, function: Any) -> float:
        """The expectation of a function of K((x - X)/h)."""
        heights, masses, _ = self._nodes
        return masses @ function(heights) + (1 - masses.sum()) * function(0.0)

    @cached_property
    def values(self) -> dict[str, float]:
        """The numbers for the symbols of docs/kernels.md."""
        heights, _, step = self._nodes
        w = {f"w{i}": self.mean(lambda k, i=i: k**i) / self.h for i in range(1, 7)}
        v = {r: self.mean(lambda k, r=r: (k - self.h * w["w1"]) ** r) / self.h for r in range(2, 7)}
        k2, h = v[2], self.h
        cumulants = {
            3: v[3],
            4: v[4] - 3 * h * k2**2,
            5: v[5] - 10 * h * v[3] * k2,
            6: v[6] - 15 * h * v[4] * k2 - 10 * h * v[3] ** 2 + 30 * h**2 * k2**3,
        }
        return {
            **w,
            **{f"B0{i}": np.sum(heights**i) * step for i in range(2, 7)},
            **{name: getattr(self, name) for name in ("n", "h", "m", "f", "p")},
            "k2": k2,
            **{f"l{r}": k / k2 ** (r / 2) for r, k in cumulants.items()},
            "delta": (w["w1"] - self.f) * (self.m / k2) ** 0.5,
        }

    def at(self, formula: sp.Expr | str, **more: float) -> float:
        """A formula's value here."""
        expression, values = ex.parse(formula) if isinstance(formula, str) else formula, self.values | more
        return float(expression.xreplace({s: sp.Float(values[s.name]) for s in expression.free_symbols}))

    def coverage(self, *, truth: Any = None, **options: Any) -> float:
        """The exact coverage of the density, or of another `truth`."""
        estimate = {"n": self.n, "bandwidth": self.h, "kernel_order": max(self.p, 2)}
        truth = self.f if truth is None else truth
        return nm.exact_coverage(stats.norm(), self._centre, truth=truth, **estimate, **options).coverage

    def cdf(self, z: float) -> float:
        """The exact chance that the estimate is at most z standard deviations above its mean."""
        point = self.at("w1 + z*sqrt(k2/m)", z=z)
        return self.coverage(truth=point, interval=lambda estimate: (estimate, estimate + np.inf))

    def empirical_cdf(self, z: float, truth: Any = "smoothed") -> float:
        """The exact chance that the empirical pivot is at most z."""
        level = {"confidence_level": stats.norm.cdf(z), "alternative": "greater"}
        return self.coverage(truth=truth, method="wald", variance="empirical", **level)

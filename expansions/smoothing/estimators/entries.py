"""The table from which `numeric` computes with an estimator.

The built-in estimators and every generated module have one. Its keys and their meanings are part of the
stored format. All of it is in units of the bandwidth, so that the data's units cannot overflow a formula.
"""

from functools import cache
from typing import NamedTuple

import sympy
from sympy import Expr

from expansions.algebra.symbols import n
from expansions.codegen.emitter import Formula
from expansions.smoothing.bandwidths import gaussian_derivative
from expansions.smoothing.estimators.combination import Combination
from expansions.smoothing.estimators.definition import Definition
from expansions.smoothing.estimators.finite_sample import delta_variance, gaussian_product, replace_means
from expansions.smoothing.estimators.gaussians import Gaussian
from expansions.smoothing.estimators.roughness import ScaledKernel, convolved
from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel

GAUSSIAN_REACH = 10  # standard deviations, past which a Gaussian kernel is negligible


class KernelSum(NamedTuple):
    """The mean of shape((x - X)/(scale h))/scale; the shape is negligible beyond its reach."""

    shape: Formula
    reach: Expr | int
    scale: Expr


def equivalent_kernel_entry(definition: Definition, bias_order: int, prefix: str) -> dict[str, object]:
    """The equivalent kernel, with the integrals of its first four powers."""
    weights = definition.equivalent_kernel()
    kernel = Kernel(sympy.Add(*(weight * convolved(parts) for parts, weight in weights.items())))
    summary = "The kernel whose estimate this one follows, to first order."
    return {
        "function": Formula(f"{prefix}equivalent_kernel", kernel(u), [u], summary),
        "reach": max(sympy.Add(*map(_reach, parts)) for parts in weights),
        "order": bias_order,
        "moment": kernel.integral(bias_order, 1),
        "power_integrals": tuple(kernel.integral(0, i) for i in range(1, 5)),
    }


def combination_entry(combination: Combination, prefix: str) -> dict[str, object]:
    """The estimate and its variances, each as a formula in n and some kernel sums."""
    estimates, variance = combination.estimates, delta_variance(combination)
    kinds = {"empirical": False}
    if gaussian_product(list(estimates.values()), smoothed=False):
        kinds["smoothed"] = True
    sums = _KernelSums(f"{prefix}estimate", smoothed=False)
    estimate = combination.function.xreplace({F: sums.mean([each]) for F, each in estimates.items()})
    variances = {}
    for kind, smoothed in kinds.items():
        own = _KernelSums(f"{prefix}{kind}_variance", smoothed)
        variances[kind] = own.entry(
            replace_means(variance, estimates, own.mean), f"The {kind} variance, times h**2."
        )
    return {
        "linear": all(combination.function.diff(F).is_number for F in estimates),
        "estimate": sums.entry(estimate, "The estimate, times h."),
        "variances": variances,
    }


class _KernelSums:
    """Names the kernel sums that one formula needs."""

    def __init__(self, name: str, smoothed: bool) -> None:
        self.name, self.smoothed = name, smoothed
        self.sums: dict[sympy.Symbol, KernelSum] = {}

    def mean(self, factors: list[ScaledKernel]) -> Expr:
        """Return the mean of a product of kernels, in symbols for sums."""
        if product := gaussian_product(factors, self.smoothed):
            scale = sympy.sqrt(product.variance)
            total = sympy.S.Zero
            for j, c in product.derivatives.items():
                symbol = self._symbol(f"d{j}f" if j else "f", KernelSum(_gaussian(j), GAUSSIAN_REACH, scale))
                total += c / scale**j * symbol
            return total
        shape = sympy.Mul(*(factor.expression for factor in factors))
        formula = Formula(f"{self.name}_kernel_{len(self.sums) + 1}", shape, [u], "A product of kernels.")
        return self._symbol("product", KernelSum(formula, min(map(_reach, factors)), sympy.S.One))

    def entry(self, expression: Expr, summary: str) -> dict[str, object]:
        ordered = dict(sorted(self.sums.items(), key=lambda item: (float(item[1].scale), item[0].name)))
        legend = "; ".join(f"{symbol}: {each.shape.name} at {each.scale}" for symbol, each in ordered.items())
        summary += f" Each sum is h times a kernel estimate at a multiple of h ({legend})."
        return {
            "formula": Formula(self.name, expression, [n, *ordered], summary),
            "sums": tuple(ordered.values()),
        }

    def _symbol(self, stem: str, wanted: KernelSum) -> sympy.Symbol:
        for symbol, known in self.sums.items():
            if (known.shape.expression, known.scale) == (wanted.shape.expression, wanted.scale):
                return symbol
        symbol = sympy.Symbol(f"{stem}_{len(self.sums) + 1}")
        self.sums[symbol] = wanted
        return symbol


@cache
def _gaussian(j: int) -> Formula:
    name, summary = (f"phi_{j}", f"Derivative {j} of phi.") if j else ("phi", "The standard normal density.")
    return Formula(name, gaussian_derivative(j), [u], summary)


def _reach(part: ScaledKernel) -> Expr:
    end = GAUSSIAN_REACH if Gaussian.of_kernel(*part) else max(map(abs, part.kernel.support))
    if end == sympy.oo:
        raise ValueError(
            "code is generated for Gaussian kernels and those of bounded support; give a support"
        )
    return end * part.scale

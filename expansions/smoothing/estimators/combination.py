"""Estimators that are functions of kernel estimates at multiples of one bandwidth."""

from __future__ import annotations

from dataclasses import dataclass

import sympy
from sympy import Expr, Symbol
from sympy.core.function import AppliedUndef

from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.algebra.taylor import taylor_series
from expansions.formulas.parser import as_expression, plain
from expansions.limits import MAX_KERNEL_ESTIMATES
from expansions.smoothing.cumulants import h
from expansions.smoothing.estimators.definition import Definition
from expansions.smoothing.estimators.jets import Jets
from expansions.smoothing.estimators.roughness import Convolution, ScaledKernel
from expansions.smoothing.kernels import Kernel

KERNEL_ORDERS = {"f": None, "f4": 4, "f6": 6, "f8": 8}
_EXAMPLE = "as in f(h)^2/f(sqrt(2)*h)"


def read_formula(formula: str | Expr) -> Expr:
    """Read a formula in the kernel estimates f(c h), f4(c h), ..., as text or sympy."""
    functions = {name: sympy.Function(name) for name in KERNEL_ORDERS}
    written = as_expression(formula, functions=functions, name="an estimator")
    expression = plain(written).xreplace({plain(h): h})
    for call in expression.atoms(AppliedUndef):
        if call.name not in functions or len(call.args) != 1:
            raise ValueError(
                f"{call} is not a kernel estimate; write f(h), or f4(h) for fourth order, {_EXAMPLE}"
            )
    return expression.replace(
        lambda part: isinstance(part, AppliedUndef), lambda c: functions[c.name](*c.args)
    )


def kernel_estimates(formula: sympy.Basic, kernel: Kernel) -> dict[Expr, ScaledKernel]:
    """Find each kernel estimate in a formula, with its kernel and its multiple of h."""
    calls = sorted(formula.atoms(AppliedUndef), key=sympy.default_sort_key)
    if not 1 <= len(calls) <= MAX_KERNEL_ESTIMATES:
        raise ValueError(
            f"{formula} has {len(calls)} kernel estimates; it needs 1 to {MAX_KERNEL_ESTIMATES}, {_EXAMPLE}"
        )
    estimates: dict[Expr, ScaledKernel] = {}
    for call in calls:
        scale = sympy.cancel(call.args[0] / h)
        if scale.has(h, AppliedUndef) or scale.is_positive is False:
            raise ValueError(f"the bandwidth in {call} must be a positive multiple of h, {_EXAMPLE}")
        order = KERNEL_ORDERS[call.name]
        estimates[call] = ScaledKernel(kernel.of_order(order) if order else kernel, scale)
    return estimates


@dataclass(frozen=True)
class Combination(Definition):
    """The estimator ``function``, in which each symbol of ``estimates`` stands for a kernel estimate."""

    function: Expr
    estimates: dict[Symbol, ScaledKernel]

    @classmethod
    def of(cls, formula: Expr, kernel: Kernel) -> Combination:
        """Check that the formula estimates a density, in whatever units the data have."""
        estimates = kernel_estimates(formula, kernel)
        names = {call: Symbol(f"_F{i}") for i, call in enumerate(estimates)}
        function = formula.xreplace(names)
        density = Symbol("f", positive=True)
        limit = sympy.simplify(function.xreplace(dict.fromkeys(names.values(), density)))
        if limit != density:
            raise ValueError(
                f"{formula} tends to {limit} as h shrinks, not to the density f; rescale it, {_EXAMPLE}"
            )
        scaled = function.xreplace({F: density * sympy.Dummy(positive=True) for F in names.values()})
        if function.has(h) or sympy.simplify((scaled / density).diff(density)) != 0:
            raise ValueError(
                f"{formula} depends on the data's units; doubling every kernel estimate must double it, "
                f"and h may appear only as a bandwidth, {_EXAMPLE}"
            )
        return cls(function, {names[call]: estimate for call, estimate in estimates.items()})

    def relative_mean(self, jets: Jets) -> Series[Polynomial]:
        means = {F: jets.smooth(*estimate, jets.one, degree=1) for F, estimate in self.estimates.items()}
        return taylor_series(self.function, means, jets.ring)

    def equivalent_kernel(self) -> dict[Convolution, Expr]:
        flat = dict.fromkeys(self.estimates, sympy.S.One)
        weights: dict[Convolution, Expr] = {}
        for F, estimate in self.estimates.items():
            weights[estimate,] = weights.get((estimate,), 0) + self.function.diff(F).xreplace(flat)
        return weights

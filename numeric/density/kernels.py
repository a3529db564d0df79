"""Kernels as NumPy functions, with the constants that were derived for them."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, reduce
from typing import Any, Literal

import numpy as np

from numeric._generated.kernels import GAUSSIAN_DERIVATIVES, KERNELS
from numeric.inputs import Array, Mask, choice

KernelName = Literal["gaussian", "epanechnikov", "biweight", "triweight", "triangular", "uniform"]
GAUSSIAN_REACH = 10.0  # past which no Gaussian kernel of any order exceeds 1e-15 of its peak


@dataclass(frozen=True, eq=False)
class NumericKernel:
    """A function K(u) that is zero, or negligible, for abs(u) > reach.

    A kernel whose shape differs from point to point, as near a boundary, has `parameters`: arrays with a
    value for each row and point, passed to the function after u.

    >>> kernel = named_kernel("epanechnikov")
    >>> print(kernel.function(0.0), kernel.reach, kernel.roughness)
    0.75 1.0 0.6
    """

    function: Callable[..., Array]
    reach: float = GAUSSIAN_REACH
    order: int = 2
    moment: float = math.nan  # the integral of u**order K(u)
    power_integrals: tuple[Any, ...] = ()  # of K, K**2, K**3, ...
    parameters: tuple[Array, ...] = ()
    continuous: bool = True

    @classmethod
    def of(cls, function: Callable[..., Array], reach: float, **constants: Any) -> "NumericKernel":
        """A kernel from a generated function, which may jump at the end of its reach."""
        return cls(function, reach, continuous=bool(abs(function(reach * (1 - 1e-9))) < 1e-6), **constants)

    @classmethod
    def from_table(cls, entry: Mapping[str, Any], order: int) -> "NumericKernel":
        """A kernel from its entry in a generated table."""
        constants = {name: entry[name] for name in ("moment", "power_integrals")}
        return cls.of(entry["function"], min(entry["support"], GAUSSIAN_REACH), order=order, **constants)

    @property
    def roughness(self) -> Any:
        """The integral of the kernel's square."""
        return self.power_integrals[1]

    def at(self, index: int | Mask | tuple[slice, None]) -> "NumericKernel":
        """The kernel to sum at some of the rows or points."""
        return replace(self, parameters=tuple(p[index] for p in self.parameters)) if self.parameters else self

    def power(self, exponent: int) -> "NumericKernel":
        """The function K(u)**exponent, to be summed; it has no constants of its own."""

        def function(u: Array, *parameters: Array) -> Array:
            return reduce(np.multiply, [self.function(u, *parameters)] * exponent)

        return self if exponent == 1 else replace(self, function=function, power_integrals=())


def named_kernel(name: str = "gaussian", order: int = 2) -> NumericKernel:
    """A kernel of Berlinet's hierarchy."""
    return _from_table(name, choice(order, "kernel_order", KERNELS[choice(name, "kernel", KERNELS)]))


@cache
def _from_table(name: str, order: int) -> NumericKernel:
    return NumericKernel.from_table(KERNELS[name][order], int(order))


def gaussian_derivative(order: int) -> NumericKernel:
    """A derivative of the Gaussian kernel, whose sum over h**order estimates that derivative of a density."""
    return NumericKernel(GAUSSIAN_DERIVATIVES[order])

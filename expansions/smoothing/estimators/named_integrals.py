"""The names of a kernel's integrals: what each one means, and its value for a kernel.

>>> from expansions.smoothing.kernels import Kernel
>>> named = named_integral(sympy.Symbol("R1"), Window(Kernel("epanechnikov")))
>>> named.meaning, named.value()
('integral of the square of derivative 1 of K', 3/2)
"""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import sympy
from sympy import Expr, oo
from sympy.core.function import AppliedUndef

from expansions.algebra.traversal import arguments_of
from expansions.formulas.writing import Text
from expansions.smoothing.estimators.kernel_spread import PSI, spread
from expansions.smoothing.estimators.roughness import ScaledKernel, overlap, require_derivatives
from expansions.smoothing.generic import GenericKernel
from expansions.smoothing.integrals import u
from expansions.smoothing.kernels import Kernel, times
from expansions.smoothing.windows import Window

_MOMENT = re.compile(r"([Bb])_?(?:([0-9])([1-9][0-9]?)|([0-9]{1,2})_([1-9][0-9]?))")
_ROUGHNESS = re.compile(r"R_?([1-9][0-9]?)")
CONVOLUTION = re.compile(r"C([1-9][0-9]?)?((?:_[0-9]{1,2})*)")


class Named(NamedTuple):
    meaning: str
    value: Callable[[], Expr]


def named_integrals(formula: sympy.Basic, window: Window) -> dict[Expr, Named]:
    """Find the integrals that a formula names, in the order of their names."""
    parts = sorted(formula.atoms(sympy.Symbol, AppliedUndef), key=str)
    return {part: named for part in parts if (named := named_integral(part, window))}


def named_integral(part: Expr, window: Window) -> Named | None:
    """Read one name, if it is an integral's."""
    kernel, name = window.kernel, str(part)
    if isinstance(part, AppliedUndef):
        return _convolution(part, kernel)
    if match := _MOMENT.fullmatch(name):
        r, i = (int(index) for index in match.groups()[1:] if index)
        if match[1] == "B":
            return Named(f"integral of {_integrand(r, i)}", partial(kernel.integral, r, i))
        if window.boundary:
            low, high = map(Text().write, window.ends)
            side = f"from {low} up" if window.ends[1] == oo else f"up to {high}"
            integrand = _integrand(r, i, "u" if kernel.is_symmetric else "-u")
            return Named(f"integral of {integrand}, {side}", partial(_one_sided, window, r, i))
    if match := _ROUGHNESS.fullmatch(name):
        plain = (ScaledKernel(kernel, sympy.S.One),)
        meaning = f"integral of the square of derivative {match[1]} of K"
        return Named(meaning, partial(_overlap, plain, plain, int(match[1])))
    if name == PSI.name:
        return Named("integral of 2 u K(u) G(u), where G' = K", partial(spread, kernel))
    return None


def values_in(formula: sympy.Basic, window: Window) -> dict[Expr, Expr]:
    """The value of each integral that a formula names; for a generic kernel, what its symmetry implies."""
    return {part: each.value() for part, each in named_integrals(formula, window).items()}


def _one_sided(window: Window, r: int, i: int) -> Expr:
    is_half = window.kernel.is_symmetric and window.distance == 0 and r % 2 == 0
    return window.kernel.integral(r, i) / 2 if is_half else window.integral(r, i)


def _convolution(call: AppliedUndef, kernel: Kernel) -> Named | None:
    if not (match := CONVOLUTION.fullmatch(call.name)):
        return None
    r, powers = int(match[1] or 0), [int(j) for j in match[2].split("_")[1:]] or [0] * len(call.args)
    if len(powers) != len(call.args) or len(powers) < 2 or 0 in call.args:
        return None
    pairs = list(zip(powers, arguments_of(call), strict=True))

    def value() -> Expr:
        def scaled(j: int, scale: Expr) -> ScaledKernel:
            return ScaledKernel(times(kernel, u**j), -scale if scale.could_extract_minus_sign() else scale)

        if kernel.is_symmetric:
            sign = (-1) ** (sum(powers[1:]) + sum(j for j, s in pairs if s.could_extract_minus_sign()))
            return sign * _overlap((scaled(*pairs[0]),), tuple(scaled(*pair) for pair in pairs[1:]), r)
        left, right = (
            tuple(scaled(j, s) for j, s in pairs if s.could_extract_minus_sign() == reflected)
            for reflected in (False, True)
        )
        if not (left and right):
            raise ValueError(f"for a kernel that is not symmetric, {call} needs a scale of each sign")
        return _overlap(left, right, r)

    shape, scales = "K(u/a)/|a|", f"a = {', '.join(map(Text().write, call.args))}"
    if any(powers):
        shape, scales = f"(u/a)^j {shape}", f"{scales} and j = {', '.join(map(str, powers))}"
    which = f"{'minus ' * (r % 2)}derivative {2 * r}" if r else "value"
    return Named(f"{which} at 0 of the convolution of {shape} for {scales}", value)


def _overlap(left: tuple[ScaledKernel, ...], right: tuple[ScaledKernel, ...], r: int) -> Expr:
    if not isinstance(left[0].kernel, GenericKernel):
        require_derivatives(left[0].kernel, r)
    return overlap(left, right, r)


def _integrand(r: int, i: int, argument: str = "u") -> str:
    return f"{f'u^{r} ' if r > 1 else 'u ' * r}K({argument}){f'^{i}' if i > 1 else ''}"

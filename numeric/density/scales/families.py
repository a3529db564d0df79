"""The changes of scale: increasing functions of u = (x - origin)/unit."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from numeric.inputs import Array, Mask

_TINY, _NEARLY_ONE = 1e-300, 1 - 2**-53
_GENTLE_POWER = 1 / 3


class ScaleFamily(NamedTuple):
    """A function of (u, power), its derivative in u, and its formula from (origin, unit, power)."""

    function: Callable[[Array, Array], Array]
    derivative: Callable[[Array, Array], Array]
    formula: Callable[[float, float, float], str]


def _probit(u: Array, _: Array) -> Array:
    return np.asarray(special.ndtri(np.clip(u, _TINY, _NEARLY_ONE)))


def _from(origin: float, unit: float) -> str:
    """The distance from the origin, with digits enough to place it within a small share of the unit."""
    digits = 4 + int(np.log10(max(abs(origin / unit), 1)))
    if unit < 0:
        return f"{origin:.{digits}g} - x"
    return f"x {'+' if origin < 0 else '-'} {abs(origin):.{digits}g}"


IDENTITY = ScaleFamily(lambda u, _: u, lambda u, _: np.ones_like(u), lambda *_: "x")
POWER = ScaleFamily(  # Box and Cox's; with a negative unit, it is of the distance from an upper end
    lambda u, power: special.boxcox(np.maximum(u, _TINY), power),
    lambda u, power: np.maximum(u, _TINY) ** (power - 1),
    lambda origin, unit, power: (
        f"({_from(origin, unit)})^{power:g}" if power else f"log({_from(origin, unit)})"
    ),
)
ASINH = ScaleFamily(
    lambda u, _: np.arcsinh(u),
    lambda u, _: 1 / np.hypot(1, u),
    lambda origin, unit, _: f"asinh(({_from(origin, unit)})/{unit:.4g})",
)
PROBIT = ScaleFamily(
    _probit,
    lambda u, power: np.sqrt(2 * np.pi) * np.exp(_probit(u, power) ** 2 / 2),
    lambda origin, unit, _: f"probit(({_from(origin, unit)})/{unit:.4g})",
)


@dataclass(frozen=True)
class Scale:
    """Members of one family. The parameters have a last axis of length 1, along which x may vary.

    >>> one = np.ones(1)
    >>> log = Scale(POWER, origin=2 * one, unit=one, power=0 * one)
    >>> log(np.array([3.0])), log.slope(np.array([4.0])), log.formulas()
    (array([0.]), array([0.5]), ['log(x - 2)'])
    """

    family: ScaleFamily
    origin: Array
    unit: Array
    power: Array

    def __call__(self, x: Array) -> Array:
        return np.sign(self.unit) * self.family.function(self._standardized(x), self.power)

    def __getitem__(self, members: Mask | tuple[NDArray[np.intp], NDArray[np.intp]]) -> "Scale":
        origin, unit, power = (p[members] for p in np.broadcast_arrays(self.origin, self.unit, self.power))
        return Scale(self.family, origin, unit, power)

    def slope(self, x: Array) -> Array:
        """The derivative, by which a density on this scale is multiplied to give that of x."""
        return self.family.derivative(self._standardized(x), self.power) / np.abs(self.unit)

    def is_cut_short(self) -> Mask:
        """At the (lower, upper) end, whether the scale leaves a kink of a jump in the density.

        A power p turns a jump into a density that starts as y**(1/p - 1), which is smooth if p is small.
        """
        return (self.power > _GENTLE_POWER) & (self.unit * [1, -1] > 0)

    def formulas(self) -> list[str]:
        """Each member in words, but for a constant term and factor."""
        return list(map(self.family.formula, self.origin.flat, self.unit.flat, self.power.flat))

    def _standardized(self, x: Array) -> Array:
        with np.errstate(over="ignore"):
            return np.clip((x - self.origin) / self.unit, -1 / np.sqrt(_TINY), 1 / np.sqrt(_TINY))

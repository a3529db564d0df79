"""What the generated module of an estimate's expansion has beside its series. The functions are copied in."""

from numpy.typing import ArrayLike

from expansions.edgeworth.runtime import FORMULAS, Array
from expansions.likelihood.calling import _call


def estimate(**values: ArrayLike) -> Array:
    """The function of the parameters, at these values."""
    return _call(FORMULAS["estimate"], values)


def asymptotic_variance(**values: ArrayLike) -> Array:
    """s**2, the limit of n times the estimate's variance."""
    return _call(FORMULAS["asymptotic_variance"], values)


def bias(n: ArrayLike, **values: ArrayLike) -> Array:
    """The first terms of the estimate's bias, from n observations."""
    return _call(FORMULAS["bias"], {**values, "n": n})


def variance(n: ArrayLike, **values: ArrayLike) -> Array:
    """The first terms of the estimate's variance, from n observations."""
    return _call(FORMULAS["variance"], {**values, "n": n})

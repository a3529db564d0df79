"""What the generated module of an expansion from cumulants has beside its series."""

from numpy.typing import ArrayLike

from expansions.edgeworth.runtime import FORMULAS, Array, _call, _size


def centre(n: ArrayLike, **moments: ArrayLike) -> Array:
    """The centre in T = (Y - centre)/scale."""
    return _call(FORMULAS["centre"], {**moments, "n": _size(n)})


def scale(n: ArrayLike, **moments: ArrayLike) -> Array:
    """The scale in T = (Y - centre)/scale."""
    return _call(FORMULAS["scale"], {**moments, "n": _size(n)})

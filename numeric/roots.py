"""Roots inside brackets, by SciPy. Its optimizers are slow to import, so that waits for the first call."""

from collections.abc import Callable

from numpy.typing import ArrayLike

from numeric.inputs import Array


def roots_between(function: Callable[..., Array], low: ArrayLike, high: ArrayLike, *args: ArrayLike) -> Array:
    """Solve function(x, *args) = 0 in many brackets at once. The function must work element by element.

    >>> import numpy as np
    >>> roots_between(lambda x, square: x**2 - square, 0.0, 5.0, np.array([4.0, 9.0])).round(12)
    array([2., 3.])
    """
    from scipy.optimize.elementwise import find_root

    return find_root(function, (low, high), args=args).x


def root_between(function: Callable[[float], ArrayLike], low: float, high: float) -> float:
    """The same for one root of ordinary size: setting up `roots_between` takes 100 times as long as this.

    >>> round(root_between(lambda x: x**2 - 4, 0, 5), 12)
    2.0
    """
    from scipy.optimize import brentq

    return brentq(function, low, high, xtol=1e-15, disp=False)

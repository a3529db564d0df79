"""A function's first three derivatives, as symmetric tensors along the last axes."""

from collections.abc import Callable, Sequence

import numpy as np

from numeric._generated.statistics import CONTRASTS
from numeric.inputs import Array
from numeric.statistic.definitions import Mask
from numeric.symmetry import Positions, listed_places

Derivatives = Callable[[int], Array]  # for an order, the tensor of that rank


class Tensors:
    """`Derivatives` in `size` arguments, from a list of those that are not 0, with their `positions`.

    >>> Tensors([6.0, 3, 2, 1], positions=((), (0,), (1,), (0, 1)), size=2)(2).tolist()  # of x*y at (2, 3)
    [[0.0, 1.0], [1.0, 0.0]]
    """

    def __init__(self, values: Sequence[Array], positions: Positions, size: int) -> None:
        stack = np.array([*values, np.zeros(np.shape(values[0]))])
        self.value, self._values = values[0], stack.transpose(*range(1, stack.ndim), 0)
        self._positions, self._size = positions, size

    @classmethod
    def of_contrast(cls, name: str, first: Array | float, second: Array | float) -> "Tensors":
        """Of the difference or the ratio of two numbers."""
        derivatives, positions = CONTRASTS[name]
        return cls(derivatives(first, second), positions, 2)

    @property
    def are_finite(self) -> Mask:
        return np.isfinite(self._values).all(axis=-1)

    def __call__(self, order: int) -> Array:
        return self._values.take(listed_places(self._positions, self._size, order), -1)


def chain_rule(outer: Derivatives, inner: Derivatives, order: int) -> Array:
    """A derivative of f(g(x)). The elements of g lie along the axis before those of its derivatives.

    >>> square, cube = (lambda k: np.full((1,) * k, (2.0, 2, 0)[k - 1])), (3.0, 6, 6)  # at x = 1
    >>> [chain_rule(square, lambda k: np.full((1,) * (k + 1), cube[k - 1]), k).item() for k in (1, 2, 3)]
    [6.0, 30.0, 120.0]
    """
    indices, jacobian = "ijk"[:order], inner(1)
    linear = np.einsum(f"...a,...a{indices}->...{indices}", outer(1), inner(order))
    if order == 1:
        return linear
    if order == 2:
        return linear + jacobian.mT @ outer(2) @ jacobian
    mixed = np.einsum("...ai,...ajk->...ijk", outer(2) @ jacobian, inner(2))
    cubic = outer(3)
    for _ in range(3):
        cubic = np.einsum("...abc,...ai->...bci", cubic, jacobian)
    return linear + mixed + mixed.swapaxes(-3, -2) + mixed.swapaxes(-3, -1) + cubic

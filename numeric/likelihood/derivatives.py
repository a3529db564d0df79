"""A function's value, gradient and Hessian in the parameters, and the chain rule."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from numeric.inputs import Array
from numeric.symmetry import symmetric_places


class Derivatives(NamedTuple):
    """The parameters run along the last axis of the gradient, and the last two of the Hessian."""

    value: Array
    gradient: Array
    hessian: Array

    @classmethod
    def listed(cls, parts: Sequence[Array] | Array, count: int) -> "Derivatives":
        """From a generated function's results: the value, the gradient, and the Hessian's upper triangle."""
        stacked = np.asarray(parts)
        stacked = stacked.transpose(*range(1, stacked.ndim), 0)
        hessian = stacked[..., count + 1 + symmetric_places(count, 2)]
        return cls(stacked[..., 0], stacked[..., 1 : count + 1], hessian)

    def through(self, value: Array, first: Array, second: Array) -> "Derivatives":
        """A function of this one, from its value and its two derivatives."""
        hessian = first[:, None, None] * self.hessian + second[:, None, None] * outer(self.gradient)
        return Derivatives(value, first[:, None] * self.gradient, hessian)

    def of(self, arguments: Sequence["Derivatives"]) -> "Derivatives":
        """This function, at arguments that are themselves functions of the parameters."""
        _, gradients, hessians = (np.stack(parts, axis=1) for parts in zip(*arguments, strict=True))
        hessian = gradients.mT @ self.hessian @ gradients + np.einsum("ma,mars->mrs", self.gradient, hessians)
        return Derivatives(self.value, np.einsum("ma,mar->mr", self.gradient, gradients), hessian)


def outer(vectors: Array) -> Array:
    """Each vector times its own transpose."""
    return vectors[..., :, None] * vectors[..., None, :]

"""The statistic near its estimate, with distances in standard errors."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array
from numeric.statistic.definitions import Mask
from numeric.statistic.estimator import Estimator, ShiftedEstimate


@dataclass(frozen=True)
class Surface:
    """The statistic as a function of u: the true means' distances from the sample's, in standard errors.

    The elements of u are uncorrelated. Each field has a row for each sample of a batch, and so has u.
    """

    estimate: ShiftedEstimate
    axes: Array

    @classmethod
    def of(cls, estimator: Estimator, covariance: Array, where: Mask) -> "Surface":
        """For some samples of a batch, given the covariance of the means of the estimator's terms."""
        variances, directions = np.linalg.eigh(covariance[where])
        variances[variances < 1e-13 * variances[:, -1:]] = 0  # the rounding error of a singular matrix
        return cls(estimator.shifted()[where], directions * np.sqrt(variances)[:, None])

    def __getitem__(self, rows: NDArray[np.intp] | slice) -> "Surface":
        return Surface(self.estimate[rows], self.axes[rows])

    def value(self, u: Array) -> Array:
        """NaN where no distribution has such means."""
        return self.estimate.value(self._shifts(u))

    def slopes(self, u: Array) -> tuple[Array, Array]:
        """The gradient and the Hessian in u."""
        gradient, hessian = self.estimate.slopes(self._shifts(u))
        return np.vecdot(self.axes.mT, gradient[..., None, :]), self.axes.mT @ hessian @ self.axes

    def steepness(self, u: Array) -> Array:
        return self.estimate.steepness(self._shifts(u))

    def _shifts(self, u: Array) -> Array:
        return np.einsum("sij,...sj->...si", self.axes, u)

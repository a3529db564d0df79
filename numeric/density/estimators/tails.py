"""Where an estimator's ratios of kernel sums underflow, far from the data."""

import numpy as np

from numeric.inputs import Array, Mask

NEGLIGIBLE = 1e-22  # h times a kernel estimate; a Gaussian kernel is this small at the end of its reach


def zero_where(lost: Mask, estimate: Array) -> tuple[Array, tuple[str, ...]]:
    """The estimate with 0 where it is lost or not finite, and a note if that is anywhere."""
    lost = lost | ~np.isfinite(estimate)
    if not lost.any():
        return estimate, ()
    where = some_points(np.logical_or.reduce(lost))
    return np.where(lost, 0.0, estimate), (
        f"At {where}, in a far tail or a gap, the kernel sums underflow or the estimator's formula is "
        "undefined; the estimate there is taken as 0.",
    )


def some_points(chosen: Mask) -> str:
    """Words for the points that a note is about."""
    return "the point" if chosen.size == 1 else f"{chosen.sum():,} of the {chosen.size:,} points"

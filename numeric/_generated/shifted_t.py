"""The expansion of a t statistic whose mean is not zero: the empirical pivot of a biased estimate.

Generated from expansions/catalogue/shifted_t.py by `make generate`. Do not edit.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]


def _broadcast(value: ArrayLike, *arguments: Array) -> Array:
    """A new array of the value, in the shape of arguments that it does not depend on."""
    shapes = {argument.shape for argument in arguments}
    shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    return np.full(shape, value, dtype=np.float64) if shape else np.asarray(value, dtype=np.float64)[()]


def ratio_variance(shift: ArrayLike, alpha3: ArrayLike, alpha4: ArrayLike) -> Array:
    """n times the variance of mean/sd, whose true value is `shift`; alpha_r are standardized moments.

    -alpha3*shift + alpha4*shift**2/4 - shift**2/4 + 1
    """
    shift, alpha3, alpha4 = _floats(shift, alpha3, alpha4)
    return 1 + shift * (shift * (alpha4 / 4 - 1 / 4) - alpha3)


def ratio_cdf_terms(
    x: ArrayLike,
    shift: ArrayLike,
    alpha3: ArrayLike,
    alpha4: ArrayLike,
    alpha5: ArrayLike,
    alpha6: ArrayLike,
    alpha7: ArrayLike,
    alpha8: ArrayLike,
) -> tuple[Array, ...]:
    """(p1, p2): the standardized ratio's cdf is Phi + phi (p1/sqrt(n) + p2/n)."""
    x, shift, alpha3, alpha4, alpha5, alpha6 = _floats(x, shift, alpha3, alpha4, alpha5, alpha6)
    alpha7, alpha8 = _floats(alpha7, alpha8)
    shared0 = 4 + shift * (shift * (alpha4 - 1) - 4 * alpha3)
    shared1 = np.sqrt(shared0)
    shared2 = shared1 * shared1 * shared1
    shared3 = alpha3 * alpha3
    shared4 = 6 * shared3
    t0 = shift * (6 * alpha5 - 12 * alpha3 + shift * (4 - alpha6 - 3 * alpha4 + shared4))
    shared5 = 48 * alpha4
    shared6 = 12 * shared3
    t1 = shift * (5 - 2 * alpha6 + alpha4 * (9 * alpha4 - 12) + shared6)
    t1 = shift * (48 + 60 * shared3 + shift * (12 * alpha5 - alpha3 * (24 + shared5) + t1))
    shared7 = t1 - 32 * alpha3
    shared8 = x * x
    t0 = 1 / 6 / shared2 * (8 * alpha3 + shift * (18 - 18 * alpha4 + shared4 + t0))
    shared9 = shared0 * shared0 * shared0
    shared10 = 384 * alpha4
    shared11 = 768 * alpha5
    t1 = alpha3 * (1728 * alpha5 + alpha3 * (2952 * shared3 - (312 + 4392 * alpha4)))
    shared12 = 96 * alpha7
    t2 = alpha3 * (720 * alpha5 + alpha3 * (2256 - 3312 * alpha4))
    t2 = alpha3 * (alpha4 * (3528 * alpha4 - 6192) - (5384 + 304 * alpha6) + t2)
    shared13 = 12 * alpha8
    shared14 = alpha5 * alpha5
    shared15 = 252 * alpha6
    t3 = alpha4 * (shared15 - 3618 + alpha4 * (2862 - 666 * alpha4))
    shared16 = 24 * alpha6
    shared17 = 936 * alpha5 * alpha4
    t4 = alpha3 * (6474 + shared16 + alpha4 * (900 + 1530 * alpha4) - 144 * shared3)
    t4 = alpha3 * (t4 - (shared12 + 1944 * alpha5 + shared17))
    shared18 = 282 - 120 * alpha6
    shared19 = 24 * alpha7
    t5 = alpha4 * (shared19 - 396 * alpha5 + 234 * alpha5 * alpha4)
    t6 = alpha4 * (1296 + 72 * alpha6 - alpha4 * (432 + 360 * alpha4))
    t7 = alpha3 * (432 * alpha5 - alpha3 * (2448 + 432 * alpha4))
    t7 = alpha3 * (shared13 - 1140 + 552 * alpha6 + t6 + t7)
    shared20 = 3 * alpha8
    t6 = alpha4 * (171 - 27 * alpha6 + alpha4 * (36 * alpha4 - 108))
    t6 = alpha4 * (18 * alpha6 - (123 + shared20) + t6)
    shared21 = 72 * alpha5
    shared22 = shared21 * alpha4 - shared21
    t8 = shared22 + alpha3 * (shared18 + alpha4 * (162 * alpha4 - 324) + 360 * shared3)
    t8 = shift * (34 + shared20 + alpha6 * (10 * alpha6 - 11) + t6 + alpha3 * t8)
    t4 = 1818 - shared13 - 636 * alpha6 + 360 * shared14 + t3 + t4
    t8 = shift * (t4 + shift * (alpha5 * shared18 - shared19 + t5 + t7 + t8))
    t8 = shift * (shared12 + 3144 * alpha5 - 1416 * alpha5 * alpha4 + t2 + t8)
    t2 = alpha3 * (4800 + 1344 * alpha4 - 480 * shared3) - shared11
    t8 = shift * (t2 + shift * (4320 + alpha4 * (96 * alpha4 - 2112) + t1 + t8))
    t8 = 1 / 72 / shared9 * (shared10 - 2304 - 512 * shared3 + t8)
    shared23 = 288 * alpha6
    t1 = alpha3 * (shared11 + alpha3 * (1320 - 1128 * alpha4 - shared6))
    t2 = 112 * alpha6 - 208 + alpha4 * (576 * alpha4 - 1344)
    t2 = alpha3 * (t2 + alpha3 * (alpha3 * (384 - shared5) - 120 * alpha5))
    shared24 = 144 * alpha4
    t7 = alpha4 * (108 * alpha6 - 1812 + alpha4 * (1032 - shared24))
    shared25 = 24 * alpha5 * alpha4
    t5 = alpha3 * (1488 + 36 * alpha6 + alpha4 * (36 + 24 * alpha4) - 216 * shared3)
    t5 = alpha3 * (shared25 - (shared12 + 744 * alpha5) + t5)
    shared26 = 60 * alpha6
    t4 = shared13 - 792 + shared23 + alpha4 * (792 - shared16 - 276 * alpha4)
    t3 = alpha5 * (192 - shared26) - shared19 + alpha4 * (shared19 - 156 * alpha5 + shared25)
    t6 = alpha4 * (alpha4 * (72 - 15 * alpha4) - (90 + shared20 + 6 * alpha6))
    t9 = alpha3 * (shared22 + alpha3 * (240 - shared26 - 180 * alpha4 + 180 * shared3))
    t4 = t3 + alpha3 * (t4 + alpha3 * (shared21 + alpha3 * (shared24 - 864)))
    t9 = shift * (t4 + shift * (38 + shared20 + alpha6 * (5 * alpha6 - 4) + t6 + t9))
    t9 = shift * (1080 - shared13 - shared15 + 180 * shared14 + t7 + t5 + t9)
    t9 = shift * (shared12 + 1224 * alpha5 - shared17 + t2 + t9)
    t9 = shift * (852 - shared23 + alpha4 * (1140 * alpha4 - 1704) + t1 + t9)
    t9 = shift * (192 * alpha5 + alpha3 * (288 - 1824 * alpha4 + 1248 * shared3) + t9)
    t8 = shared8 * (t8 - 1 / 288 / shared9 * (shared7 * shared7) * shared8)
    return (
        _broadcast(
            t0 - 1 / 12 / shared2 * shared7 * shared8,
            x,
            shift,
            alpha3,
            alpha4,
            alpha5,
            alpha6,
            alpha7,
            alpha8,
        ),
        x * (t8 - 1 / 24 / shared9 * (shared10 - 256 * shared3 + t9)),
    )

"""The Edgeworth expansion of a t statistic whose mean is not zero: the empirical pivot of a biased
estimate.

Generated from expansions/codegen/catalogue/shifted_t.py by `make generate`. Do not edit.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]


def _broadcast(value: ArrayLike, *arguments: Array) -> Array:
    """A new array of the value, in the shape of arguments that it does not depend on."""
    return np.full(np.broadcast_shapes(*map(np.shape, arguments)), value, dtype=np.float64)[()]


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
    shared2 = 1 / (shared1 * shared1 * shared1)
    shared3 = 3 * alpha4
    shared4 = alpha3 * alpha3
    shared5 = alpha6 / 6
    shared6 = alpha4 / 2
    t0 = shift * (alpha5 - 2 * alpha3 + shift * (2 / 3 - shared5 - shared6 + shared4))
    shared7 = alpha3 * (2 + 4 * alpha4) - alpha5
    shared8 = shared5 - 5 / 12
    shared9 = shared8 + alpha4 * (1 - 3 / 4 * alpha4)
    shared10 = 5 * shared4
    t1 = shift * (shift * (shared7 + shift * (shared9 - shared4)) - (4 + shared10))
    shared11 = x * x
    t0 = shared2 * (4 / 3 * alpha3 + shift * (3 - shared3 + shared4 + t0))
    shared12 = 1 / (shared0 * shared0 * shared0)
    shared13 = 12 * alpha6
    shared14 = shared4 / 2
    t2 = alpha3 * (alpha3 * (47 * alpha4 - 55 + shared14) - 32 * alpha5)
    shared15 = 4 * alpha7
    shared16 = 5 * alpha5
    shared17 = 2 * alpha4
    t3 = 26 / 3 - 14 / 3 * alpha6 + alpha4 * (56 - 24 * alpha4)
    t3 = alpha3 * (t3 + alpha3 * (shared16 + alpha3 * (shared17 - 16)))
    shared18 = alpha8 / 2
    shared19 = alpha5 * alpha5
    shared20 = 6 * alpha4
    t4 = alpha4 * (151 / 2 - 9 / 2 * alpha6 + alpha4 * (shared20 - 43))
    shared21 = alpha5 * alpha4
    t5 = alpha3 * (9 * shared4 - (62 + 3 / 2 * alpha6 + alpha4 * (3 / 2 + alpha4)))
    t4 = shared18 - 45 + 21 / 2 * alpha6 - 15 / 2 * shared19 + t4
    shared22 = 5 / 2 * alpha6
    shared23 = 3 * alpha5
    t6 = 33 - shared18 - shared13 + alpha4 * (alpha6 - 33 + 23 / 2 * alpha4)
    t7 = alpha7 + alpha5 * (shared22 - 8) + alpha4 * (13 / 2 * alpha5 - alpha7 - shared21)
    shared24 = alpha8 / 8
    shared25 = alpha6 / 4
    t8 = alpha4 * (15 / 4 + shared24 + shared25 + alpha4 * (5 / 8 * alpha4 - 3))
    t9 = alpha3 * (shared22 - 10 + 15 / 2 * alpha4 - 15 / 2 * shared4)
    t8 = alpha6 * (1 / 6 - 5 / 24 * alpha6) - (19 / 12 + shared24) + t8
    t6 = t7 + alpha3 * (t6 + alpha3 * (alpha3 * (36 - shared20) - shared23))
    t9 = shift * (t6 + shift * (t8 + alpha3 * (shared23 - shared23 * alpha4 + t9)))
    t9 = shift * (t4 + alpha3 * (shared15 + 31 * alpha5 - shared21 + t5) + t9)
    t9 = shift * (39 * alpha5 * alpha4 - (shared15 + 51 * alpha5) + t3 + t9)
    t9 = shift * (shared13 - 71 / 2 + alpha4 * (71 - 95 / 2 * alpha4) + t2 + t9)
    t9 = shift * (alpha3 * (76 * alpha4 - 12 - 52 * shared4) - 8 * alpha5 + t9)
    t2 = alpha3 * (24 * alpha5 + alpha3 * (41 * shared4 - (13 / 3 + 61 * alpha4)))
    shared26 = 4 / 3 * alpha7
    t3 = alpha4 * (49 * alpha4 - 86) - (673 / 9 + 38 / 9 * alpha6)
    t3 = alpha3 * (t3 + alpha3 * (10 * alpha5 + alpha3 * (94 / 3 - 46 * alpha4)))
    shared27 = alpha8 / 6
    t5 = alpha4 * (7 / 2 * alpha6 - 201 / 4 + alpha4 * (159 / 4 - 37 / 4 * alpha4))
    shared28 = alpha6 / 3
    t4 = alpha3 * (1079 / 12 + shared28 + alpha4 * (25 / 2 + 85 / 4 * alpha4) - 2 * shared4)
    t4 = alpha3 * (t4 - (shared26 + 27 * alpha5 + 13 * alpha5 * alpha4))
    shared29 = 47 / 12 - 5 / 3 * alpha6
    shared30 = alpha7 / 3
    t8 = alpha4 * (shared30 - 11 / 2 * alpha5 + 13 / 4 * alpha5 * alpha4)
    t6 = alpha4 * (18 + alpha6 - alpha4 * (6 + 5 * alpha4))
    t7 = alpha3 * (6 * alpha5 - alpha3 * (34 + shared20))
    t7 = alpha3 * (shared27 - 95 / 6 + 23 / 3 * alpha6 + t6 + t7)
    shared31 = alpha8 / 24
    t6 = alpha4 * (19 / 8 - 3 / 8 * alpha6 + alpha4 * (shared6 - 3 / 2))
    t10 = 17 / 36 + shared31 + alpha6 * (5 / 36 * alpha6 - 11 / 72)
    t11 = alpha3 * (shared29 + alpha4 * (9 / 4 * alpha4 - 9 / 2) + shared10)
    t6 = t10 + alpha4 * (shared25 - (41 / 24 + shared31) + t6)
    t11 = shift * (t6 + alpha3 * (shared21 - alpha5 + t11))
    t4 = 101 / 4 - shared27 - 53 / 6 * alpha6 + 5 * shared19 + t5 + t4
    t11 = shift * (t4 + shift * (alpha5 * shared29 - shared30 + t8 + t7 + t11))
    t11 = shift * (shared26 + 131 / 3 * alpha5 - 59 / 3 * alpha5 * alpha4 + t3 + t11)
    t3 = alpha3 * (200 / 3 + 56 / 3 * alpha4 - 20 / 3 * shared4) - 32 / 3 * alpha5
    t11 = shift * (t3 + shift * (60 + alpha4 * (4 / 3 * alpha4 - 88 / 3) + t2 + t11))
    t2 = alpha3 * (8 / 3 * alpha5 - alpha3 * (76 / 3 + 32 / 3 * alpha4 + 25 / 2 * shared4))
    t3 = 82 / 9 - 4 / 9 * alpha6 + alpha4 * (40 / 3 + shared17)
    shared32 = 4 * alpha5
    shared33 = 2 / 3 * alpha6
    t7 = alpha3 * (5 / 6 * alpha6 - 97 / 12 - alpha4 * (3 + 47 / 4 * alpha4) - shared10)
    t8 = shared33 - 5 / 3 - shared19 / 2 + alpha4 * (4 - shared3)
    t4 = 5 / 6 - shared28 + alpha4 * (alpha4 * (shared3 - 5 / 2) - (1 / 3 + shared33))
    t5 = alpha5 * shared8 + alpha4 * (alpha5 - 3 / 4 * alpha5 * alpha4)
    t6 = alpha4 * (alpha6 / 8 - 13 / 16 + alpha4 * (3 / 4 - 9 / 32 * alpha4))
    t6 = alpha6 * (5 / 72 - alpha6 / 72) - 25 / 288 + alpha4 * (5 / 12 - shared5 + t6)
    t6 = shift * (t6 + shared4 * (shared9 - shared14))
    t6 = shift * (t5 + alpha3 * (t4 + alpha3 * shared7) + t6)
    t3 = alpha3 * (t3 + alpha3 * (alpha3 * (38 / 3 + 20 * alpha4) - shared16)) - shared32
    t6 = shift * (t3 + shift * (t8 + alpha3 * (2 * alpha5 + shared32 * alpha4 + t7) + t6))
    t6 = shift * (alpha3 * (32 / 3 + 40 / 3 * shared4) + shift * (t2 - 8 + t6))
    t11 = shared12 * (16 / 3 * alpha4 - 32 - 64 / 9 * shared4 + t11)
    t6 = shared11 * (t11 + shared12 * (t6 - 32 / 9 * shared4) * shared11)
    return (
        _broadcast(
            t0 + shared2 * (8 / 3 * alpha3 + t1) * shared11,
            x,
            shift,
            alpha3,
            alpha4,
            alpha5,
            alpha6,
            alpha7,
            alpha8,
        ),
        x * (shared12 * (32 / 3 * shared4 - 16 * alpha4 + t9) + t6),
    )

"""Edgeworth and Cornish-Fisher terms from standardized cumulants, and k-statistics from central moments.

Generated from expansions/catalogue/cumulants.py by `make generate`. Do not edit.
"""

from typing import Any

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


def density_term_1(lambda3: ArrayLike) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest.

    lambda3/6
    """
    (lambda3,) = _floats(lambda3)
    return (lambda3 / 6,)


def density_term_2(lambda3: ArrayLike, lambda4: ArrayLike) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest.

    lambda4/24
    lambda3**2/72
    """
    lambda3, lambda4 = _floats(lambda3, lambda4)
    return (
        _broadcast(lambda4 / 24, lambda3, lambda4),
        _broadcast(lambda3 * lambda3 / 72, lambda3, lambda4),
    )


def density_term_3(lambda3: ArrayLike, lambda4: ArrayLike, lambda5: ArrayLike) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest.

    lambda5/120
    lambda3*lambda4/144
    lambda3**3/1296
    """
    lambda3, lambda4, lambda5 = _floats(lambda3, lambda4, lambda5)
    return (
        _broadcast(lambda5 / 120, lambda3, lambda4, lambda5),
        _broadcast(lambda4 / 144 * lambda3, lambda3, lambda4, lambda5),
        _broadcast(lambda3 * lambda3 * lambda3 / 1296, lambda3, lambda4, lambda5),
    )


def density_term_4(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest.

    lambda6/720
    lambda3*lambda5/720 + lambda4**2/1152
    lambda3**2*lambda4/1728
    lambda3**4/31104
    """
    lambda3, lambda4, lambda5, lambda6 = _floats(lambda3, lambda4, lambda5, lambda6)
    shared0 = lambda3 * lambda3
    return (
        _broadcast(lambda6 / 720, lambda3, lambda4, lambda5, lambda6),
        _broadcast(
            lambda4 * lambda4 / 1152 + lambda5 / 720 * lambda3,
            lambda3,
            lambda4,
            lambda5,
            lambda6,
        ),
        _broadcast(lambda4 / 1728 * shared0, lambda3, lambda4, lambda5, lambda6),
        _broadcast(shared0 * shared0 / 31104, lambda3, lambda4, lambda5, lambda6),
    )


def density_term_5(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest.

    lambda7/5040
    lambda3*lambda6/4320 + lambda4*lambda5/2880
    lambda3**2*lambda5/8640 + lambda3*lambda4**2/6912
    lambda3**3*lambda4/31104
    lambda3**5/933120
    """
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    shared0 = lambda3 * lambda3
    _arguments = (lambda3, lambda4, lambda5, lambda6, lambda7)
    return (
        _broadcast(lambda7 / 5040, *_arguments),
        _broadcast(lambda5 / 2880 * lambda4 + lambda6 / 4320 * lambda3, *_arguments),
        _broadcast(lambda3 * (lambda4 * lambda4 / 6912 + lambda5 / 8640 * lambda3), *_arguments),
        _broadcast(lambda4 / 31104 * (shared0 * lambda3), *_arguments),
        _broadcast(shared0 * shared0 * lambda3 / 933120, *_arguments),
    )


def density_term_6(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest.

    lambda8/40320
    lambda3*lambda7/30240 + lambda4*lambda6/17280 + lambda5**2/28800
    lambda3**2*lambda6/51840 + lambda3*lambda4*lambda5/17280 + lambda4**3/82944
    lambda3**3*lambda5/155520 + lambda3**2*lambda4**2/82944
    lambda3**4*lambda4/746496
    lambda3**6/33592320
    """
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    (lambda8,) = _floats(lambda8)
    shared0 = lambda4 * lambda4
    t0 = lambda3 * (lambda5 / 17280 * lambda4 + lambda6 / 51840 * lambda3)
    shared1 = lambda3 * lambda3
    shared2 = shared1 * lambda3
    _arguments = (lambda3, lambda4, lambda5, lambda6, lambda7, lambda8)
    return (
        _broadcast(lambda8 / 40320, *_arguments),
        _broadcast(
            lambda5 * lambda5 / 28800 + lambda6 / 17280 * lambda4 + lambda7 / 30240 * lambda3,
            *_arguments,
        ),
        _broadcast(shared0 * lambda4 / 82944 + t0, *_arguments),
        _broadcast(shared1 * (shared0 / 82944 + lambda5 / 155520 * lambda3), *_arguments),
        _broadcast(lambda4 / 746496 * (shared1 * shared1), *_arguments),
        _broadcast(shared2 * shared2 / 33592320, *_arguments),
    )


def density_term_7(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest.

    lambda9/362880
    lambda3*lambda8/241920 + lambda4*lambda7/120960 + lambda5*lambda6/86400
    lambda3**2*lambda7/362880 + lambda3*lambda4*lambda6/103680 + lambda3*lambda5**2/172800 +
    lambda4**2*lambda5/138240
    lambda3**3*lambda6/933120 + lambda3**2*lambda4*lambda5/207360 + lambda3*lambda4**3/497664
    lambda3**4*lambda5/3732480 + lambda3**3*lambda4**2/1492992
    lambda3**5*lambda4/22394880
    lambda3**7/1410877440
    """
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9 = _floats(lambda8, lambda9)
    shared0 = lambda4 * lambda4
    t0 = lambda5 * lambda5 / 172800 + lambda6 / 103680 * lambda4 + lambda7 / 362880 * lambda3
    t1 = lambda3 * (lambda5 / 207360 * lambda4 + lambda6 / 933120 * lambda3)
    shared1 = lambda3 * lambda3
    shared2 = shared1 * lambda3
    _arguments = (lambda3, lambda4, lambda5, lambda6, lambda7, lambda8, lambda9)
    return (
        _broadcast(lambda9 / 362880, *_arguments),
        _broadcast(
            lambda6 / 86400 * lambda5 + lambda7 / 120960 * lambda4 + lambda8 / 241920 * lambda3,
            *_arguments,
        ),
        _broadcast(lambda5 / 138240 * shared0 + lambda3 * t0, *_arguments),
        _broadcast(lambda3 * (shared0 * lambda4 / 497664 + t1), *_arguments),
        _broadcast(shared2 * (shared0 / 1492992 + lambda5 / 3732480 * lambda3), *_arguments),
        _broadcast(lambda4 / 22394880 * (shared1 * shared1 * lambda3), *_arguments),
        _broadcast(7.087787866251515e-10 * (shared2 * shared2 * lambda3), *_arguments),
    )


def density_term_8(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
    lambda10: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest.

    lambda10/3628800
    lambda3*lambda9/2177280 + lambda4*lambda8/967680 + lambda5*lambda7/604800 + lambda6**2/1036800
    lambda3**2*lambda8/2903040 + lambda3*lambda4*lambda7/725760 + lambda3*lambda5*lambda6/518400 +
    lambda4**2*lambda6/829440 + lambda4*lambda5**2/691200
    lambda3**3*lambda7/6531840 + lambda3**2*lambda4*lambda6/1244160 + lambda3**2*lambda5**2/2073600 +
    lambda3*lambda4**2*lambda5/829440 + lambda4**4/7962624
    lambda3**4*lambda6/22394880 + lambda3**3*lambda4*lambda5/3732480 + lambda3**2*lambda4**3/5971968
    lambda3**5*lambda5/111974400 + lambda3**4*lambda4**2/35831808
    lambda3**6*lambda4/806215680
    lambda3**8/67722117120
    """
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9, lambda10 = _floats(lambda8, lambda9, lambda10)
    t0 = lambda6 * lambda6 / 1036800 + lambda7 / 604800 * lambda5
    shared0 = lambda5 * lambda5
    t1 = lambda6 / 518400 * lambda5 + lambda7 / 725760 * lambda4
    t2 = lambda4 * (shared0 / 691200 + lambda6 / 829440 * lambda4)
    shared1 = lambda4 * lambda4
    t3 = shared0 / 2073600 + lambda6 / 1244160 * lambda4 + lambda7 / 6531840 * lambda3
    shared2 = lambda3 * lambda3
    t4 = lambda3 * (lambda5 / 3732480 * lambda4 + lambda6 / 22394880 * lambda3)
    shared3 = shared2 * shared2
    shared4 = shared2 * lambda3
    _arguments = (lambda3, lambda4, lambda5, lambda6, lambda7, lambda8, lambda9, lambda10)
    return (
        _broadcast(lambda10 / 3628800, *_arguments),
        _broadcast(t0 + lambda8 / 967680 * lambda4 + lambda9 / 2177280 * lambda3, *_arguments),
        _broadcast(t2 + lambda3 * (t1 + lambda8 / 2903040 * lambda3), *_arguments),
        _broadcast(
            shared1 * shared1 / 7962624 + lambda3 * (lambda5 / 829440 * shared1 + lambda3 * t3),
            *_arguments,
        ),
        _broadcast(shared2 * (shared1 * lambda4 / 5971968 + t4), *_arguments),
        _broadcast(shared3 * (shared1 / 35831808 + lambda5 / 111974400 * lambda3), *_arguments),
        _broadcast(lambda4 / 806215680 * (shared4 * shared4), *_arguments),
        _broadcast(1.476622472135732e-11 * (shared3 * shared3), *_arguments),
    )


def density_term_9(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
    lambda10: ArrayLike,
    lambda11: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9, lambda10, lambda11 = _floats(lambda8, lambda9, lambda10, lambda11)
    shared0 = lambda7 / 3628800
    t0 = shared0 * lambda6 + lambda8 / 4838400 * lambda5 + lambda9 / 8709120 * lambda4
    shared1 = lambda5 * lambda5
    t1 = lambda4 * (lambda6 / 2073600 * lambda5 + lambda7 / 5806080 * lambda4)
    t2 = lambda6 * lambda6 / 6220800 + shared0 * lambda5 + lambda8 / 5806080 * lambda4
    shared2 = lambda5 / 9953280
    shared3 = lambda4 * lambda4
    shared4 = shared3 * lambda4
    t3 = lambda6 / 6220800 * lambda5 + lambda7 / 8709120 * lambda4
    t4 = lambda4 * (shared1 / 4147200 + lambda6 / 4976640 * lambda4)
    t5 = shared1 / 37324800 + lambda6 / 22394880 * lambda4 + lambda7 / 156764160 * lambda3
    t5 = shared3 * shared3 / 47775744 + lambda3 * (shared2 * shared3 + lambda3 * t5)
    shared5 = lambda3 * lambda3
    shared6 = shared5 * lambda3
    t6 = lambda3 * (lambda5 / 89579520 * lambda4 + lambda6 / 671846400 * lambda3)
    shared7 = shared5 * shared5
    t7 = 9.302721574455113e-10 * shared3 + 2.48072575318803e-10 * lambda5 * lambda3
    _arguments = (lambda3, lambda4, lambda5, lambda6, lambda7, lambda8, lambda9, lambda10, lambda11)
    return (
        _broadcast(lambda11 / 39916800, *_arguments),
        _broadcast(t0 + lambda10 / 21772800 * lambda3, *_arguments),
        _broadcast(
            shared1 * lambda5 / 10368000 + t1 + lambda3 * (t2 + lambda9 / 26127360 * lambda3),
            *_arguments,
        ),
        _broadcast(
            shared2 * shared4 + lambda3 * (t4 + lambda3 * (t3 + lambda8 / 52254720 * lambda3)),
            *_arguments,
        ),
        _broadcast(lambda3 * t5, *_arguments),
        _broadcast(shared6 * (shared4 / 107495424 + t6), *_arguments),
        _broadcast(shared7 * lambda3 * t7, *_arguments),
        _broadcast(2.953244944271464e-11 * lambda4 * (shared6 * shared6 * lambda3), *_arguments),
        _broadcast(2.734486059510615e-13 * (shared7 * shared7 * lambda3), *_arguments),
    )


def density_term_10(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
    lambda10: ArrayLike,
    lambda11: ArrayLike,
    lambda12: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9, lambda10, lambda11 = _floats(lambda8, lambda9, lambda10, lambda11)
    (lambda12,) = _floats(lambda12)
    shared0 = lambda8 / 29030400
    t0 = lambda7 * lambda7 / 50803200 + shared0 * lambda6 + lambda9 / 43545600 * lambda5
    shared1 = lambda5 * lambda5
    shared2 = lambda6 * lambda6
    t1 = shared2 / 24883200 + lambda7 / 14515200 * lambda5 + lambda8 / 46448640 * lambda4
    t2 = lambda7 / 21772800 * lambda6 + shared0 * lambda5 + lambda9 / 52254720 * lambda4
    t2 = lambda3 * (t2 + lambda10 / 261273600 * lambda3)
    shared3 = lambda4 * lambda4
    shared4 = lambda6 / 59719680 * lambda4
    t3 = lambda4 * (lambda6 / 12441600 * lambda5 + lambda7 / 34836480 * lambda4)
    t4 = shared2 / 74649600 + lambda7 / 43545600 * lambda5 + lambda8 / 69672960 * lambda4
    t4 = shared1 * lambda5 / 62208000 + t3 + lambda3 * (t4 + lambda9 / 470292480 * lambda3)
    shared5 = shared3 * shared3
    shared6 = shared3 * lambda4
    t3 = lambda6 / 111974400 * lambda5 + lambda7 / 156764160 * lambda4
    t3 = lambda3 * (t3 + 7.973761349532955e-10 * lambda8 * lambda3)
    t3 = lambda3 * (lambda4 * (shared1 / 49766400 + shared4) + t3)
    shared7 = lambda3 * lambda3
    t5 = shared1 / 895795200 + lambda6 / 537477120 * lambda4
    t5 = lambda3 * (t5 + 2.1263363598754545e-10 * lambda7 * lambda3)
    shared8 = shared7 * shared7
    t6 = 3.7210886297820456e-10 * lambda5 * lambda4
    t6 = lambda3 * (t6 + 4.13454292198005e-11 * lambda6 * lambda3)
    shared9 = shared7 * lambda3
    t7 = 2.5840893262375315e-11 * shared3 + 5.906489888542929e-12 * lambda5 * lambda3
    shared10 = shared8 * lambda3
    _arguments = (
        lambda3,
        lambda4,
        lambda5,
        lambda6,
        lambda7,
        lambda8,
        lambda9,
        lambda10,
        lambda11,
        lambda12,
    )
    return (
        _broadcast(lambda12 / 479001600, *_arguments),
        _broadcast(t0 + lambda10 / 87091200 * lambda4 + lambda11 / 239500800 * lambda3, *_arguments),
        _broadcast(lambda6 / 20736000 * shared1 + lambda4 * t1 + t2, *_arguments),
        _broadcast(shared3 * (shared1 / 33177600 + shared4) + lambda3 * t4, *_arguments),
        _broadcast(
            shared5 * lambda4 / 955514880 + lambda3 * (lambda5 / 59719680 * shared6 + t3),
            *_arguments,
        ),
        _broadcast(
            shared7 * (shared5 / 573308928 + lambda3 * (lambda5 / 179159040 * shared3 + t5)),
            *_arguments,
        ),
        _broadcast(shared8 * (3.876133989356297e-10 * shared6 + t6), *_arguments),
        _broadcast(shared9 * shared9 * t7, *_arguments),
        _broadcast(6.152593633898885e-13 * lambda4 * (shared8 * shared8), *_arguments),
        _broadcast(4.557476765851025e-15 * (shared10 * shared10), *_arguments),
    )


def density_term_11(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
    lambda10: ArrayLike,
    lambda11: ArrayLike,
    lambda12: ArrayLike,
    lambda13: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9, lambda10, lambda11 = _floats(lambda8, lambda9, lambda10, lambda11)
    lambda12, lambda13 = _floats(lambda12, lambda13)
    shared0 = lambda9 / 261273600
    t0 = lambda8 / 203212800 * lambda7 + shared0 * lambda6 + lambda10 / 435456000 * lambda5
    shared1 = lambda6 * lambda6
    shared2 = lambda7 / 87091200
    t1 = shared2 * lambda6 + lambda8 / 116121600 * lambda5 + lambda9 / 418037760 * lambda4
    t2 = lambda7 * lambda7 / 304819200 + lambda8 / 174182400 * lambda6 + shared0 * lambda5
    t2 = t2 + lambda10 / 522547200 * lambda4 + 3.4794594979780167e-10 * lambda11 * lambda3
    t1 = lambda5 * (shared1 / 124416000 + lambda7 / 145152000 * lambda5) + lambda4 * t1
    shared3 = lambda5 * lambda5
    shared4 = shared3 * lambda5
    shared5 = lambda7 / 418037760 * lambda4
    t3 = lambda4 * (shared1 / 149299200 + shared2 * lambda5 + lambda8 / 278691840 * lambda4)
    t4 = lambda7 / 261273600 * lambda6 + lambda8 / 348364800 * lambda5
    t4 = t4 + lambda9 / 627056640 * lambda4 + 2.1263363598754545e-10 * lambda10 * lambda3
    t5 = lambda4 * (shared4 / 248832000 + lambda4 * (lambda6 / 99532800 * lambda5 + shared5))
    shared6 = lambda4 * lambda4
    shared7 = shared6 * shared6
    t6 = 7.442177259564091e-10 * shared1 + lambda7 / 783820800 * lambda5
    t6 = t6 + 7.973761349532955e-10 * lambda8 * lambda4
    t7 = shared4 / 746496000 + lambda4 * (lambda6 / 149299200 * lambda5 + shared5)
    t6 = lambda3 * (t7 + lambda3 * (t6 + 8.859734832814394e-11 * lambda9 * lambda3))
    t6 = lambda3 * (shared6 * (shared3 / 199065600 + lambda6 / 358318080 * lambda4) + t6)
    shared8 = shared6 * lambda4
    t7 = 3.7210886297820456e-10 * lambda6 * lambda5
    t7 = t7 + 2.657920449844318e-10 * lambda7 * lambda4
    t8 = lambda4 * (shared3 / 895795200 + 9.302721574455113e-10 * lambda6 * lambda4)
    t7 = lambda3 * (t8 + lambda3 * (t7 + 2.657920449844318e-11 * lambda8 * lambda3))
    t7 = lambda3 * (lambda5 / 716636160 * shared8 + t7)
    shared9 = lambda3 * lambda3
    shared10 = shared9 * lambda3
    t8 = 3.7210886297820454e-11 * shared3 + 6.201814382970075e-11 * lambda6 * lambda4
    t8 = lambda3 * (t8 + 5.906489888542929e-12 * lambda7 * lambda3)
    t8 = lambda3 * (2.3256803936137783e-10 * lambda5 * shared6 + t8)
    shared11 = shared9 * shared9
    shared12 = shared11 * lambda3
    t9 = 1.0336357304950126e-11 * lambda5 * lambda4
    t9 = lambda3 * (t9 + 9.844149814238215e-13 * lambda6 * lambda3)
    t10 = 6.152593633898885e-13 * shared6 + 1.230518726779777e-13 * lambda5 * lambda3
    _arguments = (
        lambda3,
        lambda4,
        lambda5,
        lambda6,
        lambda7,
        lambda8,
        lambda9,
        lambda10,
        lambda11,
        lambda12,
        lambda13,
    )
    return (
        _broadcast(1.6059043836821613e-10 * lambda13, *_arguments),
        _broadcast(
            t0 + lambda11 / 958003200 * lambda4 + 3.4794594979780167e-10 * lambda12 * lambda3,
            *_arguments,
        ),
        _broadcast(t1 + lambda3 * t2, *_arguments),
        _broadcast(t5 + lambda3 * (lambda6 / 124416000 * shared3 + t3 + lambda3 * t4), *_arguments),
        _broadcast(lambda5 / 955514880 * shared7 + t6, *_arguments),
        _broadcast(lambda3 * (1.7442602952103338e-10 * (shared7 * lambda4) + t7), *_arguments),
        _broadcast(shared10 * (9.690334973390743e-11 * shared7 + t8), *_arguments),
        _broadcast(shared12 * (1.2920446631187658e-11 * shared8 + t9), *_arguments),
        _broadcast(shared10 * shared10 * lambda3 * t10, *_arguments),
        _broadcast(1.1393691914627564e-14 * lambda4 * (shared11 * shared11 * lambda3), *_arguments),
        _broadcast(6.905267827047009e-17 * (shared12 * shared12 * lambda3), *_arguments),
    )


def density_term_12(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
    lambda10: ArrayLike,
    lambda11: ArrayLike,
    lambda12: ArrayLike,
    lambda13: ArrayLike,
    lambda14: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of He_k(z) in this term of the density, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9, lambda10, lambda11 = _floats(lambda8, lambda9, lambda10, lambda11)
    lambda12, lambda13, lambda14 = _floats(lambda12, lambda13, lambda14)
    t0 = 3.0755936633912826e-10 * (lambda8 * lambda8)
    shared0 = 3.827405447775818e-10 * lambda10
    t0 = t0 + 5.467722068251169e-10 * lambda9 * lambda7 + shared0 * lambda6
    t0 = t0 + 2.0876756987868099e-10 * lambda11 * lambda5
    t0 = t0 + 8.698648744945042e-11 * lambda12 * lambda4
    shared1 = lambda6 * lambda6
    t1 = lambda7 / 435456000 * lambda6 + 8.611662257495591e-10 * lambda8 * lambda5
    shared2 = lambda7 * lambda7
    shared3 = lambda8 / 696729600
    t2 = 8.201583102376754e-10 * shared2 + shared3 * lambda6
    t2 = t2 + 9.568513619439546e-10 * lambda9 * lambda5
    t2 = lambda4 * (t2 + 2.3921284048598865e-10 * lambda10 * lambda4)
    t3 = 8.201583102376754e-10 * lambda8 * lambda7
    t3 = t3 + 6.379009079626363e-10 * lambda9 * lambda6 + shared0 * lambda5
    t3 = t3 + 1.7397297489890083e-10 * lambda11 * lambda4
    t2 = 4.4653063557384543e-10 * (shared1 * lambda6) + lambda5 * t1 + t2
    shared4 = lambda5 * lambda5
    shared5 = 2.990160506074858e-10 * lambda8 * lambda4
    t1 = 8.372449417009602e-10 * shared1 + lambda7 / 696729600 * lambda5 + shared5
    t1 = lambda4 * (lambda6 / 497664000 * shared4 + lambda4 * t1)
    t4 = lambda7 / 522547200 * lambda6 + shared3 * lambda5
    t5 = lambda5 * (shared1 / 746496000 + lambda7 / 870912000 * lambda5)
    t6 = 2.7338610341255845e-10 * shared2 + 4.784256809719773e-10 * lambda8 * lambda6
    t6 = t6 + 3.1895045398131816e-10 * lambda9 * lambda5
    t6 = t6 + 1.5947522699065908e-10 * lambda10 * lambda4
    t4 = t5 + lambda4 * (t4 + 3.9868806747664773e-10 * lambda9 * lambda4)
    t6 = lambda3 * (t4 + lambda3 * (t6 + 1.9330330544322314e-11 * lambda11 * lambda3))
    shared6 = lambda4 * lambda4
    shared7 = shared6 * lambda4
    shared8 = 4.186224708504801e-10 * shared4
    shared9 = shared4 * lambda5
    t4 = lambda6 / 597196800 * lambda5 + 3.9868806747664773e-10 * lambda7 * lambda4
    t5 = 5.581632944673068e-10 * shared1 + 9.568513619439546e-10 * lambda7 * lambda5
    t7 = 2.1263363598754545e-10 * lambda7 * lambda6
    t7 = t7 + 1.5947522699065908e-10 * lambda8 * lambda5
    t7 = t7 + 8.859734832814394e-11 * lambda9 * lambda4
    t5 = 6.697959533607682e-10 * lambda6 * shared4 + lambda4 * (t5 + shared5)
    t7 = lambda3 * (t5 + lambda3 * (t7 + 8.859734832814393e-12 * lambda10 * lambda3))
    t7 = lambda3 * (lambda4 * (6.697959533607682e-10 * shared9 + lambda4 * t4) + t7)
    shared10 = shared6 * shared6
    t4 = 3.7210886297820456e-10 * lambda6 * lambda5
    t4 = lambda4 * (t4 + 1.328960224922159e-10 * lambda7 * lambda4)
    t5 = 3.1009071914850376e-11 * shared1 + 5.315840899688636e-11 * lambda7 * lambda5
    t5 = t5 + 3.322400562305398e-11 * lambda8 * lambda4
    t5 = lambda3 * (t5 + 2.9532449442714645e-12 * lambda9 * lambda3)
    t8 = shared6 * (shared8 + 2.3256803936137783e-10 * lambda6 * lambda4)
    t5 = lambda3 * (t8 + lambda3 * (7.442177259564091e-11 * shared9 + t4 + t5))
    t5 = lambda3 * (1.7442602952103338e-10 * lambda5 * shared10 + t5)
    shared11 = lambda3 * lambda3
    t4 = 4.651360787227557e-11 * shared4 + 3.8761339893562976e-11 * lambda6 * lambda4
    t8 = 1.2403628765940151e-11 * lambda6 * lambda5
    t8 = t8 + 8.859734832814393e-12 * lambda7 * lambda4
    t8 = lambda4 * t4 + lambda3 * (t8 + 7.383112360678661e-13 * lambda8 * lambda3)
    t8 = lambda3 * (7.752267978712595e-11 * lambda5 * shared7 + lambda3 * t8)
    shared12 = shared11 * shared11
    t4 = 1.0336357304950127e-12 * shared4 + 1.7227262174916878e-12 * lambda6 * lambda4
    t4 = lambda3 * (t4 + 1.406307116319745e-13 * lambda7 * lambda3)
    t4 = lambda3 * (7.752267978712594e-12 * lambda5 * shared6 + t4)
    shared13 = shared11 * lambda3
    shared14 = shared13 * shared13
    t9 = 2.0508645446329615e-14 * lambda6 * lambda3
    t9 = lambda3 * (2.461037453559554e-13 * lambda5 * lambda4 + t9)
    t10 = 1.281790340395601e-14 * shared6 + 2.2787383829255127e-15 * lambda5 * lambda3
    shared15 = shared12 * lambda3
    _arguments = (
        lambda3,
        lambda4,
        lambda5,
        lambda6,
        lambda7,
        lambda8,
        lambda9,
        lambda10,
        lambda11,
        lambda12,
        lambda13,
        lambda14,
    )
    return (
        _broadcast(1.1470745597729725e-11 * lambda14, *_arguments),
        _broadcast(t0 + 2.6765073061369358e-11 * lambda13 * lambda3, *_arguments),
        _broadcast(t2 + lambda3 * (t3 + 2.899549581648347e-11 * lambda12 * lambda3), *_arguments),
        _broadcast(2.0093878600823046e-10 * (shared4 * shared4) + t1 + t6, *_arguments),
        _broadcast(shared7 * (shared8 + 1.7442602952103338e-10 * lambda6 * lambda4) + t7, *_arguments),
        _broadcast(7.267751230043057e-12 * (shared7 * shared7) + t5, *_arguments),
        _broadcast(shared11 * (1.4535502460086114e-11 * (shared10 * lambda4) + t8), *_arguments),
        _broadcast(shared12 * (4.037639572246143e-12 * shared10 + t4), *_arguments),
        _broadcast(shared14 * (3.5890129531076825e-13 * shared7 + t9), *_arguments),
        _broadcast(shared12 * shared12 * t10, *_arguments),
        _broadcast(1.8989486524379273e-16 * lambda4 * (shared15 * shared15), *_arguments),
        _broadcast(9.590649759787512e-19 * (shared14 * shared14), *_arguments),
    )


def quantile_term_1(lambda3: ArrayLike) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest.

    -lambda3/6
    lambda3/6
    """
    (lambda3,) = _floats(lambda3)
    shared0 = lambda3 / 6
    return (-shared0, shared0)


def quantile_term_2(lambda3: ArrayLike, lambda4: ArrayLike) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest.

    5*lambda3**2/36 - lambda4/8
    -lambda3**2/18 + lambda4/24
    """
    lambda3, lambda4 = _floats(lambda3, lambda4)
    shared0 = lambda3 * lambda3
    return (5 / 36 * shared0 - lambda4 / 8, lambda4 / 24 - shared0 / 18)


def quantile_term_3(lambda3: ArrayLike, lambda4: ArrayLike, lambda5: ArrayLike) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest.

    17*lambda3**3/324 - lambda3*lambda4/12 + lambda5/40
    -53*lambda3**3/324 + 5*lambda3*lambda4/24 - lambda5/20
    lambda3**3/27 - lambda3*lambda4/24 + lambda5/120
    """
    lambda3, lambda4, lambda5 = _floats(lambda3, lambda4, lambda5)
    shared0 = lambda3 * lambda3
    return (
        lambda5 / 40 + lambda3 * (17 / 324 * shared0 - lambda4 / 12),
        lambda3 * (5 / 24 * lambda4 - 53 / 324 * shared0) - lambda5 / 20,
        lambda5 / 120 + lambda3 * (shared0 / 27 - lambda4 / 24),
    )


def quantile_term_4(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest.

    -1511*lambda3**4/7776 + 107*lambda3**2*lambda4/288 - 7*lambda3*lambda5/60 - 29*lambda4**2/384 +
    lambda6/48
    211*lambda3**4/972 - 103*lambda3**2*lambda4/288 + 17*lambda3*lambda5/180 + lambda4**2/16 -
    lambda6/72
    -7*lambda3**4/216 + 7*lambda3**2*lambda4/144 - lambda3*lambda5/90 - lambda4**2/128 + lambda6/720
    """
    lambda3, lambda4, lambda5, lambda6 = _floats(lambda3, lambda4, lambda5, lambda6)
    shared0 = lambda4 * lambda4
    shared1 = lambda3 * lambda3
    t0 = lambda3 * (107 / 288 * lambda4 - 1511 / 7776 * shared1) - 7 / 60 * lambda5
    t1 = 17 / 180 * lambda5 + lambda3 * (211 / 972 * shared1 - 103 / 288 * lambda4)
    t2 = lambda3 * (lambda3 * (7 / 144 * lambda4 - 7 / 216 * shared1) - lambda5 / 90)
    return (
        lambda6 / 48 - 29 / 384 * shared0 + lambda3 * t0,
        shared0 / 16 - lambda6 / 72 + lambda3 * t1,
        lambda6 / 720 - shared0 / 128 + t2,
    )


def quantile_term_5(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest.

    -2651*lambda3**5/29160 + 19*lambda3**3*lambda4/81 - lambda3**2*lambda5/12 - lambda3*lambda4**2/9 +
    lambda3*lambda6/48 + lambda4*lambda5/30 - lambda7/336
    7531*lambda3**5/14580 - 1513*lambda3**3*lambda4/1296 + 131*lambda3**2*lambda5/360 +
    271*lambda3*lambda4**2/576 - 11*lambda3*lambda6/144 - 29*lambda4*lambda5/240 + lambda7/112
    -331*lambda3**5/1080 + 803*lambda3**3*lambda4/1296 - 181*lambda3**2*lambda5/1080 -
    43*lambda3*lambda4**2/192 + 13*lambda3*lambda6/432 + lambda4*lambda5/20 - lambda7/336
    8*lambda3**5/243 - 5*lambda3**3*lambda4/81 + 2*lambda3**2*lambda5/135 + lambda3*lambda4**2/48 -
    lambda3*lambda6/432 - lambda4*lambda5/240 + lambda7/5040
    """
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    shared0 = lambda7 / 336
    shared1 = lambda4 * lambda4
    shared2 = lambda3 * lambda3
    t0 = lambda3 * (lambda3 * (19 / 81 * lambda4 - 2651 / 29160 * shared2) - lambda5 / 12)
    t1 = 131 / 360 * lambda5 + lambda3 * (7531 / 14580 * shared2 - 1513 / 1296 * lambda4)
    t1 = lambda3 * (271 / 576 * shared1 - 11 / 144 * lambda6 + lambda3 * t1)
    t2 = lambda3 * (803 / 1296 * lambda4 - 331 / 1080 * shared2) - 181 / 1080 * lambda5
    t2 = lambda3 * (13 / 432 * lambda6 - 43 / 192 * shared1 + lambda3 * t2)
    t3 = lambda3 * (2 / 135 * lambda5 + lambda3 * (8 / 243 * shared2 - 5 / 81 * lambda4))
    t3 = lambda3 * (shared1 / 48 - lambda6 / 432 + t3)
    return (
        lambda5 / 30 * lambda4 - shared0 + lambda3 * (lambda6 / 48 - shared1 / 9 + t0),
        lambda7 / 112 - 29 / 240 * lambda5 * lambda4 + t1,
        lambda5 / 20 * lambda4 - shared0 + t2,
        lambda7 / 5040 - lambda5 / 240 * lambda4 + t3,
    )


def quantile_term_6(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    (lambda8,) = _floats(lambda8)
    shared0 = lambda5 * lambda5
    shared1 = lambda8 / 384
    shared2 = lambda4 * lambda4
    shared3 = lambda3 * lambda3
    t0 = lambda3 * (2542637 / 4199040 * shared3 - 109553 / 62208 * lambda4)
    t1 = 16367 / 13824 * shared2 - 265 / 1728 * lambda6
    t0 = lambda3 * (t1 + lambda3 * (3937 / 6480 * lambda5 + t0))
    t1 = 3 / 100 * shared0 - shared1 + lambda4 * (19 / 384 * lambda6 - 107 / 1024 * shared2)
    t2 = lambda3 * (195259 / 62208 * lambda4 - 2516857 / 2099520 * shared3)
    t3 = 275 / 1296 * lambda6 - 13003 / 6912 * shared2
    t2 = lambda3 * (t3 + lambda3 * (t2 - 3751 / 3888 * lambda5))
    t3 = shared1 - 11 / 300 * shared0 + lambda4 * (451 / 3072 * shared2 - 23 / 384 * lambda6)
    t4 = lambda4 * (17 / 1152 * lambda6 - 131 / 3072 * shared2)
    t5 = lambda3 * (157307 / 349920 * shared3 - 16751 / 15552 * lambda4)
    t6 = 2731 / 4608 * shared2 - 293 / 5184 * lambda6
    t5 = lambda3 * (t6 + lambda3 * (1427 / 4860 * lambda5 + t5))
    t5 = lambda3 * (37 / 5040 * lambda7 - 91 / 480 * lambda5 * lambda4 + t5)
    t6 = lambda3 * (143 / 1728 * lambda4 - 143 / 3888 * shared3) - 11 / 540 * lambda5
    t6 = lambda3 * (lambda6 / 288 - 11 / 256 * shared2 + lambda3 * t6)
    t7 = lambda8 / 40320 - shared0 / 1800 + lambda4 * (3 / 1024 * shared2 - lambda6 / 1152)
    return (
        t1 + lambda3 * (3 / 112 * lambda7 - 139 / 288 * lambda5 * lambda4 + t0),
        t3 + lambda3 * (487 / 720 * lambda5 * lambda4 - 2 / 63 * lambda7 + t2),
        11 / 1200 * shared0 - lambda8 / 1920 + t4 + t5,
        t7 + lambda3 * (lambda5 / 80 * lambda4 - lambda7 / 2520 + t6),
    )


def quantile_term_7(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9 = _floats(lambda8, lambda9)
    t0 = lambda4 * (11 / 160 * lambda5 * lambda4 - 5 / 672 * lambda7)
    shared0 = lambda5 * lambda5
    shared1 = lambda4 * lambda4
    t1 = lambda4 * (25 / 288 * lambda6 - 11 / 48 * shared1)
    shared2 = lambda3 * lambda3
    t2 = lambda3 * (163055 / 551124 * shared2 - 15419 / 14580 * lambda4)
    t3 = 3973 / 3888 * shared1 - 143 / 1296 * lambda6
    t2 = lambda3 * (t3 + lambda3 * (1687 / 4320 * lambda5 + t2))
    t2 = lambda3 * (47 / 2016 * lambda7 - 281 / 540 * lambda5 * lambda4 + t2)
    t2 = lambda3 * (31 / 600 * shared0 - lambda8 / 288 + t1 + t2)
    t1 = lambda4 * (47 / 1344 * lambda7 - 143 / 384 * lambda5 * lambda4)
    t3 = lambda4 * (1075 / 768 * shared1 - 91 / 192 * lambda6)
    t4 = lambda3 * (952381 / 116640 * lambda4 - 27682447 / 11022480 * shared2)
    t5 = 671 / 972 * lambda6 - 220451 / 31104 * shared1
    t4 = lambda3 * (t5 + lambda3 * (t4 - 53339 / 19440 * lambda5))
    t4 = lambda3 * (14047 / 4320 * lambda5 * lambda4 - 37 / 288 * lambda7 + t4)
    t4 = lambda3 * (19 / 1152 * lambda8 - 173 / 600 * shared0 + t3 + t4)
    t3 = lambda4 * (1513 / 5760 * lambda5 * lambda4 - 85 / 4032 * lambda7)
    t5 = lambda4 * (563 / 1728 * lambda6 - 2539 / 2304 * shared1)
    t6 = lambda3 * (3167141 / 1224720 * shared2 - 899363 / 116640 * lambda4)
    t7 = 783 / 128 * shared1 - 1525 / 2916 * lambda6
    t6 = lambda3 * (t7 + lambda3 * (54541 / 23328 * lambda5 + t6))
    t6 = lambda3 * (517 / 6048 * lambda7 - 3631 / 1440 * lambda5 * lambda4 + t6)
    t6 = lambda3 * (719 / 3600 * shared0 - 11 / 1152 * lambda8 + t5 + t6)
    t5 = lambda4 * (23 / 6720 * lambda7 - 97 / 1920 * lambda5 * lambda4)
    t7 = lambda4 * (269 / 1152 * shared1 - 103 / 1728 * lambda6)
    t8 = lambda3 * (54671 / 29160 * lambda4 - 621637 / 918540 * shared2)
    t9 = 1189 / 11664 * lambda6 - 3593 / 2592 * shared1
    t8 = lambda3 * (t9 + lambda3 * (t8 - 29881 / 58320 * lambda5))
    t8 = lambda3 * (31 / 60 * lambda5 * lambda4 - 89 / 6048 * lambda7 + t8)
    t8 = lambda3 * (5 / 3456 * lambda8 - 401 / 10800 * shared0 + t7 + t8)
    t7 = lambda4 * (lambda5 / 384 * lambda4 - lambda7 / 6720)
    t9 = lambda3 * (7 / 243 * lambda5 + lambda3 * (32 / 729 * shared2 - 28 / 243 * lambda4))
    t9 = lambda3 * (35 / 432 * shared1 - 5 / 972 * lambda6 + t9)
    t10 = shared0 / 540 - lambda8 / 17280 + lambda4 * (5 / 1728 * lambda6 - 5 / 384 * shared1)
    t9 = lambda3 * (t10 + lambda3 * (lambda7 / 1512 - lambda5 / 36 * lambda4 + t9))
    return (
        lambda9 / 3456 - lambda6 / 96 * lambda5 + t0 + t2,
        lambda6 / 20 * lambda5 - lambda9 / 864 + t1 + t4,
        lambda9 / 1728 - 11 / 360 * lambda6 * lambda5 + t3 + t6,
        11 / 2160 * lambda6 * lambda5 - lambda9 / 12960 + t5 + t8,
        lambda9 / 362880 - lambda6 / 4320 * lambda5 + t7 + t9,
    )


def quantile_term_8(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
    lambda10: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9, lambda10 = _floats(lambda8, lambda9, lambda10)
    shared0 = lambda6 * lambda6
    shared1 = lambda5 * lambda5
    shared2 = lambda4 * lambda4
    t0 = lambda4 * (2699 / 18432 * lambda6 - 64573 / 294912 * shared2)
    t1 = lambda10 / 3840 - 221 / 23040 * shared0 - 11 / 672 * lambda7 * lambda5
    t2 = lambda4 * (1285 / 8064 * lambda7 - 15551 / 7680 * lambda5 * lambda4)
    t3 = lambda4 * (164345 / 36864 * shared2 - 17891 / 13824 * lambda6)
    shared3 = lambda3 * lambda3
    t4 = lambda3 * (74791039 / 6718464 * lambda4 - 2.8511698476564105 * shared3)
    t5 = 411493 / 373248 * lambda6 - 38486597 / 2985984 * shared2
    t6 = 1070537 / 155520 * lambda5 * lambda4 - 2845 / 12096 * lambda7
    t4 = lambda3 * (t6 + lambda3 * (t5 + lambda3 * (t4 - 9306127 / 2332800 * lambda5)))
    t4 = lambda3 * (523 / 13824 * lambda8 - 5617 / 7200 * shared1 + t3 + t4)
    t4 = lambda3 * (649 / 2880 * lambda6 * lambda5 - 11 / 2592 * lambda9 + t2 + t4)
    t2 = lambda4 * (2731 / 6144 * shared2 - 7327 / 27648 * lambda6)
    t3 = 53 / 3456 * shared0 - lambda10 / 2880 + 263 / 10080 * lambda7 * lambda5
    t5 = lambda4 * (56975 / 13824 * lambda5 * lambda4 - 6905 / 24192 * lambda7)
    t6 = lambda4 * (108395 / 41472 * lambda6 - 1108871 / 110592 * shared2)
    t7 = lambda3 * (110155999 / 13226976 * shared3 - 30.0021428409827 * lambda4)
    t8 = 5944601 / 186624 * shared2 - 1378357 / 559872 * lambda6
    t7 = lambda3 * (t8 + lambda3 * (68990309 / 6998400 * lambda5 + t7))
    t7 = lambda3 * (25591 / 54432 * lambda7 - 1205749 / 77760 * lambda5 * lambda4 + t7)
    t7 = lambda3 * (5731 / 3600 * shared1 - 925 / 13824 * lambda8 + t6 + t7)
    t7 = lambda3 * (17 / 2592 * lambda9 - 3533 / 8640 * lambda6 * lambda5 + t5 + t7)
    t5 = lambda4 * (3079 / 27648 * lambda6 - 3471 / 16384 * shared2)
    t6 = lambda10 / 9600 - 13 / 2304 * shared0 - 481 / 50400 * lambda7 * lambda5
    t8 = lambda4 * (13957 / 120960 * lambda7 - 132931 / 69120 * lambda5 * lambda4)
    t9 = lambda4 * (568727 / 110592 * shared2 - 49079 / 41472 * lambda6)
    t10 = lambda3 * (299812693 / 16796160 * lambda4 - 313427503 / 58786560 * shared3)
    t11 = 1347605 / 1119744 * lambda6 - 17513941 / 995328 * shared2
    t10 = lambda3 * (t11 + lambda3 * (t10 - 18714943 / 3499200 * lambda5))
    t10 = lambda3 * (134753 / 17280 * lambda5 * lambda4 - 111667 / 544320 * lambda7 + t10)
    t10 = lambda3 * (1789 / 69120 * lambda8 - 31397 / 43200 * shared1 + t9 + t10)
    t10 = lambda3 * (161 / 960 * lambda6 * lambda5 - 29 / 12960 * lambda9 + t8 + t10)
    t8 = lambda4 * (401 / 12288 * shared2 - 139 / 9216 * lambda6)
    t9 = 7 / 10368 * shared0 - lambda10 / 100800 + 19 / 16800 * lambda7 * lambda5
    t11 = lambda4 * (6619 / 23040 * lambda5 * lambda4 - 17 / 1152 * lambda7)
    t12 = lambda4 * (6991 / 41472 * lambda6 - 30839 / 36864 * shared2)
    t13 = lambda3 * (3814561 / 3674160 * shared3 - 9139813 / 2799360 * lambda4)
    t14 = 125707 / 41472 * shared2 - 4219 / 23328 * lambda6
    t13 = lambda3 * (t14 + lambda3 * (520567 / 583200 * lambda5 + t13))
    t13 = lambda3 * (67 / 2430 * lambda7 - 7967 / 6480 * lambda5 * lambda4 + t13)
    t13 = lambda3 * (341 / 3240 * shared1 - 643 / 207360 * lambda8 + t12 + t13)
    t13 = lambda3 * (13 / 54432 * lambda9 - 571 / 25920 * lambda6 * lambda5 + t11 + t13)
    t11 = lambda4 * (11 / 18432 * lambda6 - 143 / 98304 * shared2)
    t12 = lambda10 / 3628800 - shared0 / 41472 - lambda7 / 25200 * lambda5
    t14 = lambda4 * (11 / 20160 * lambda7 - 143 / 11520 * lambda5 * lambda4)
    t15 = lambda4 * (715 / 18432 * shared2 - 143 / 20736 * lambda6)
    t16 = lambda3 * (46189 / 279936 * lambda4 - 46189 / 839808 * shared3)
    t17 = 715 / 93312 * lambda6 - 12155 / 82944 * shared2
    t16 = lambda3 * (t17 + lambda3 * (t16 - 2431 / 58320 * lambda5))
    t16 = lambda3 * (143 / 2592 * lambda5 * lambda4 - 143 / 136080 * lambda7 + t16)
    t16 = lambda3 * (11 / 103680 * lambda8 - 143 / 32400 * shared1 + t15 + t16)
    t16 = lambda3 * (11 / 12960 * lambda6 * lambda5 - lambda9 / 136080 + t14 + t16)
    return (
        t1 + lambda4 * (53 / 300 * shared1 - 31 / 3072 * lambda8 + t0) + t4,
        t3 + lambda4 * (73 / 4608 * lambda8 - 1163 / 3600 * shared1 + t2) + t7,
        t6 + lambda4 * (3943 / 28800 * shared1 - 131 / 23040 * lambda8 + t5) + t10,
        t9 + lambda4 * (lambda8 / 1536 - 181 / 9600 * shared1 + t8) + t13,
        t12 + lambda4 * (11 / 14400 * shared1 - lambda8 / 46080 + t11) + t16,
    )


def quantile_term_9(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
    lambda10: ArrayLike,
    lambda11: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9, lambda10, lambda11 = _floats(lambda8, lambda9, lambda10, lambda11)
    shared0 = lambda5 * lambda5
    t0 = 113 / 40320 * lambda7 * lambda6 - lambda11 / 42240
    t1 = lambda4 * (17 / 90 * lambda5 * lambda4 - 89 / 4032 * lambda7)
    t1 = lambda4 * (lambda9 / 864 - 89 / 1440 * lambda6 * lambda5 + t1)
    shared1 = lambda6 * lambda6
    shared2 = lambda4 * lambda4
    t2 = lambda4 * (623 / 1728 * lambda6 - 17 / 27 * shared2)
    t3 = lambda10 / 2304 - 113 / 5760 * shared1 - lambda7 / 30 * lambda5
    t4 = lambda4 * (197 / 1008 * lambda7 - 6223 / 2160 * lambda5 * lambda4)
    t5 = lambda4 * (1045 / 216 * shared2 - 2389 / 1944 * lambda6)
    shared3 = lambda3 * lambda3
    t6 = lambda3 * (70906553 / 11022480 * lambda4 - 1.4075016082733192 * shared3)
    t7 = 5567 / 7776 * lambda6 - 3291013 / 349920 * shared2
    t8 = 650309 / 116640 * lambda5 * lambda4 - 9127 / 54432 * lambda7
    t6 = lambda3 * (t8 + lambda3 * (t7 + lambda3 * (t6 - 132269 / 54675 * lambda5)))
    t6 = lambda3 * (241 / 7776 * lambda8 - 5957 / 8100 * shared0 + t5 + t6)
    t6 = lambda3 * (79 / 288 * lambda6 * lambda5 - 17 / 3888 * lambda9 + t4 + t6)
    t6 = lambda3 * (t3 + lambda4 * (619 / 1440 * shared0 - lambda8 / 48 + t2) + t6)
    t2 = lambda5 * (331 / 4000 * shared0 - 47 / 3840 * lambda8)
    t3 = lambda4 * (4645 / 32256 * lambda7 - 6361 / 4608 * lambda5 * lambda4)
    t3 = lambda4 * (131 / 320 * lambda6 * lambda5 - 23 / 3456 * lambda9 + t3)
    t4 = lambda4 * (561275 / 110592 * shared2 - 12211 / 4608 * lambda6)
    t5 = 251 / 1920 * shared1 - 29 / 11520 * lambda10 + 2249 / 10080 * lambda7 * lambda5
    t7 = lambda4 * (816473 / 34560 * lambda5 * lambda4 - 4999 / 3456 * lambda7)
    t8 = lambda4 * (17435 / 1728 * lambda6 - 1794919 / 41472 * shared2)
    t9 = lambda3 * (16.081739708249206 * shared3 - 752441027 / 11022480 * lambda4)
    t10 = 1610699 / 17496 * shared2 - 4524583 / 699840 * lambda6
    t9 = lambda3 * (t10 + lambda3 * (62567591 / 2624400 * lambda5 + t9))
    t9 = lambda3 * (21439 / 15552 * lambda7 - 5878049 / 116640 * lambda5 * lambda4 + t9)
    t9 = lambda3 * (197881 / 32400 * shared0 - 14279 / 62208 * lambda8 + t8 + t9)
    t9 = lambda3 * (449 / 15552 * lambda9 - 1183 / 576 * lambda6 * lambda5 + t7 + t9)
    t9 = lambda3 * (t5 + lambda4 * (631 / 4608 * lambda8 - 3853 / 1200 * shared0 + t4) + t9)
    t4 = lambda5 * (7 / 720 * lambda8 - 19 / 250 * shared0)
    t5 = lambda4 * (10817 / 7680 * lambda5 * lambda4 - 1397 / 10752 * lambda7)
    t5 = lambda4 * (lambda9 / 192 - 1613 / 4320 * lambda6 * lambda5 + t5)
    t7 = lambda4 * (110329 / 41472 * lambda6 - 69649 / 12288 * shared2)
    t8 = 11 / 5760 * lambda10 - 607 / 5184 * shared1 - 6019 / 30240 * lambda7 * lambda5
    t10 = lambda4 * (103283 / 72576 * lambda7 - 542701 / 20736 * lambda5 * lambda4)
    t11 = lambda4 * (6507959 / 124416 * shared2 - 513563 / 46656 * lambda6)
    t12 = lambda3 * (95.74300366160791 * lambda4 - 24.18197208408701 * shared3)
    t13 = 16044833 / 2099520 * lambda6 - 28006211 / 233280 * shared2
    t12 = lambda3 * (t13 + lambda3 * (t12 - 243024889 / 7873200 * lambda5))
    t12 = lambda3 * (58763 / 972 * lambda5 * lambda4 - 481963 / 326592 * lambda7 + t12)
    t12 = lambda3 * (13735 / 62208 * lambda8 - 652373 / 97200 * shared0 + t11 + t12)
    t12 = lambda3 * (10589 / 5184 * lambda6 * lambda5 - 385 / 15552 * lambda9 + t10 + t12)
    t12 = t8 + lambda4 * (35059 / 10800 * shared0 - 1667 / 13824 * lambda8 + t7) + t12
    t7 = lambda5 * (259 / 12000 * shared0 - 17 / 7200 * lambda8)
    t8 = lambda4 * (1933 / 53760 * lambda7 - 10253 / 23040 * lambda5 * lambda4)
    t8 = lambda4 * (907 / 8640 * lambda6 * lambda5 - lambda9 / 810 + t8)
    t10 = lambda4 * (35851 / 18432 * shared2 - 33733 / 41472 * lambda6)
    t11 = 247 / 7776 * shared1 - 37 / 86400 * lambda10 + 8117 / 151200 * lambda7 * lambda5
    t13 = lambda4 * (455419 / 51840 * lambda5 * lambda4 - 151747 / 362880 * lambda7)
    t14 = lambda4 * (83489 / 23328 * lambda6 - 1187371 / 62208 * shared2)
    t15 = lambda3 * (264403861 / 24800580 * shared3 - 109175383 / 2755620 * lambda4)
    t16 = 21758339 / 466560 * shared2 - 5558183 / 2099520 * lambda6
    t17 = 753799 / 1632960 * lambda7 - 335869 / 15552 * lambda5 * lambda4
    t15 = lambda3 * (t17 + lambda3 * (t16 + lambda3 * (5781952 / 492075 * lambda5 + t15)))
    t15 = lambda3 * (642179 / 291600 * shared0 - 57869 / 933120 * lambda8 + t14 + t15)
    t15 = lambda3 * (1451 / 233280 * lambda9 - 47399 / 77760 * lambda6 * lambda5 + t13 + t15)
    t15 = t11 + lambda4 * (2203 / 69120 * lambda8 - 8657 / 8640 * shared0 + t10) + t15
    t10 = lambda5 * (lambda8 / 4800 - 9 / 4000 * shared0)
    t11 = lambda4 * (1177 / 23040 * lambda5 * lambda4 - 193 / 53760 * lambda7)
    t11 = lambda4 * (19 / 181440 * lambda9 - 31 / 2880 * lambda6 * lambda5 + t11)
    t13 = lambda4 * (1235 / 13824 * lambda6 - 4429 / 18432 * shared2)
    t14 = 41 / 1209600 * lambda10 - 97 / 31104 * shared1 - 263 / 50400 * lambda7 * lambda5
    t16 = lambda4 * (5261 / 120960 * lambda7 - 18227 / 17280 * lambda5 * lambda4)
    t17 = lambda4 * (51287 / 20736 * shared2 - 9583 / 23328 * lambda6)
    t18 = lambda3 * (4178311 / 734832 * lambda4 - 32055713 / 19840464 * shared3)
    t19 = 222763 / 699840 * lambda6 - 197593 / 31104 * shared2
    t20 = 70453 / 25920 * lambda5 * lambda4 - 81857 / 1632960 * lambda7
    t18 = lambda3 * (t20 + lambda3 * (t19 + lambda3 * (t18 - 407771 / 262440 * lambda5)))
    t18 = lambda3 * (5657 / 933120 * lambda8 - 74933 / 291600 * shared0 + t17 + t18)
    t18 = lambda3 * (5063 / 77760 * lambda6 * lambda5 - 893 / 1632960 * lambda9 + t16 + t18)
    t18 = lambda3 * (t14 + lambda4 * (179 / 1600 * shared0 - 23 / 7680 * lambda8 + t13) + t18)
    t13 = lambda11 / 39916800 - lambda7 / 120960 * lambda6
    t14 = lambda4 * (lambda7 / 8960 - 7 / 3840 * lambda5 * lambda4)
    t14 = lambda4 * (lambda6 / 2880 * lambda5 - lambda9 / 362880 + t14)
    t16 = lambda4 * (7 / 768 * shared2 - 7 / 2304 * lambda6)
    t17 = shared1 / 10368 - lambda10 / 1209600 + lambda7 / 6300 * lambda5
    t19 = lambda4 * (7 / 180 * lambda5 * lambda4 - lambda7 / 720)
    t20 = lambda4 * (7 / 486 * lambda6 - 7 / 72 * shared2)
    t21 = 224 / 3645 * lambda5 + lambda3 * (1408 / 19683 * shared3 - 176 / 729 * lambda4)
    t21 = lambda3 * (7 / 27 * shared2 - 14 / 1215 * lambda6 + lambda3 * t21)
    t21 = lambda3 * (2 / 1215 * lambda7 - 14 / 135 * lambda5 * lambda4 + t21)
    t21 = lambda3 * (56 / 6075 * shared0 - 7 / 38880 * lambda8 + t20 + t21)
    t21 = lambda3 * (lambda9 / 68040 - 7 / 3240 * lambda6 * lambda5 + t19 + t21)
    t21 = lambda3 * (t17 + lambda4 * (lambda8 / 11520 - 7 / 1800 * shared0 + t16) + t21)
    return (
        t0 + lambda5 * (lambda8 / 480 - 49 / 4000 * shared0) + t1 + t6,
        lambda11 / 8448 - 221 / 13440 * lambda7 * lambda6 + t2 + t3 + t9,
        53 / 4032 * lambda7 * lambda6 - lambda11 / 12672 + t4 + t5 + lambda3 * t12,
        lambda11 / 63360 - 13 / 4032 * lambda7 * lambda6 + t7 + t8 + lambda3 * t15,
        lambda7 / 3456 * lambda6 - lambda11 / 887040 + t10 + t11 + t18,
        t13 + lambda5 * (shared0 / 13500 - lambda8 / 172800) + t14 + t21,
    )


def quantile_term_10(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
    lambda10: ArrayLike,
    lambda11: ArrayLike,
    lambda12: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9, lambda10, lambda11 = _floats(lambda8, lambda9, lambda10, lambda11)
    (lambda12,) = _floats(lambda12)
    shared0 = lambda7 * lambda7
    t0 = 1469 / 564480 * shared0 - lambda12 / 46080 + 419 / 92160 * lambda8 * lambda6
    shared1 = lambda6 * lambda6
    shared2 = lambda5 * lambda5
    shared3 = lambda4 * lambda4
    t1 = lambda4 * (25801 / 49152 * lambda6 - 477389 / 786432 * shared3)
    t2 = 137 / 92160 * lambda10 - 4721 / 61440 * shared1 - 235 / 1792 * lambda7 * lambda5
    t1 = lambda4 * (t2 + lambda4 * (21833 / 23040 * shared2 - 5987 / 147456 * lambda8 + t1))
    t2 = lambda5 * (5849 / 12000 * shared2 - 1441 / 23040 * lambda8)
    t3 = lambda4 * (333425 / 387072 * lambda7 - 1037347 / 110592 * lambda5 * lambda4)
    t3 = lambda4 * (167957 / 69120 * lambda6 * lambda5 - 713 / 20736 * lambda9 + t3)
    t4 = 64615 / 165888 * shared1 - 181 / 27648 * lambda10
    t5 = lambda4 * (206432335 / 10616832 * shared3 - 5995955 / 663552 * lambda6)
    t5 = lambda4 * (45541 / 110592 * lambda8 - 1879463 / 172800 * shared2 + t5)
    t6 = lambda4 * (49953977 / 829440 * lambda5 * lambda4 - 2876611 / 870912 * lambda7)
    t7 = lambda4 * (57863447 / 2985984 * lambda6 - 27150353 / 294912 * shared3)
    shared4 = lambda3 * lambda3
    t8 = lambda3 * (17.764751838220786 * shared4 - 87.07005526908725 * lambda4)
    t9 = 143.5720236196597 * shared3 - 9.209609761000927 * lambda6
    t10 = 1854863 / 870912 * lambda7 - 85.72586289366141 * lambda5 * lambda4
    t8 = lambda3 * (t10 + lambda3 * (t9 + lambda3 * (31.884525130120444 * lambda5 + t8)))
    t8 = lambda3 * (567011 / 48600 * shared2 - 1181737 / 2985984 * lambda8 + t7 + t8)
    t8 = 16313 / 279936 * lambda9 - 1449109 / 311040 * lambda6 * lambda5 + t6 + t8
    t8 = lambda3 * (t4 + 80413 / 120960 * lambda7 * lambda5 + t5 + lambda3 * t8)
    t8 = lambda3 * (13 / 25344 * lambda11 - 451 / 5376 * lambda7 * lambda6 + t2 + t3 + t8)
    t3 = lambda12 / 27648 - 1439 / 282240 * shared0 - 2459 / 276480 * lambda8 * lambda6
    t2 = lambda4 * (1280255 / 786432 * shared3 - 188983 / 147456 * lambda6)
    t5 = 93863 / 552960 * shared1 - 263 / 92160 * lambda10 + 389 / 1344 * lambda7 * lambda5
    t2 = t5 + lambda4 * (13051 / 147456 * lambda8 - 268987 / 115200 * shared2 + t2)
    t5 = 22271 / 120960 * lambda7 * lambda6 - 37 / 38016 * lambda11
    t4 = lambda4 * (6981607 / 276480 * lambda5 * lambda4 - 3613 / 1728 * lambda7)
    t4 = lambda4 * (385 / 5184 * lambda9 - 77201 / 12960 * lambda6 * lambda5 + t4)
    t6 = 967 / 69120 * lambda10 - 236203 / 248832 * shared1
    t7 = lambda4 * (12041969 / 497664 * lambda6 - 301992419 / 5308416 * shared3)
    t7 = lambda4 * (3045007 / 103680 * shared2 - 20555 / 20736 * lambda8 + t7)
    t9 = lambda4 * (22953341 / 2612736 * lambda7 - 263647637 / 1492992 * lambda5 * lambda4)
    t10 = lambda4 * (291.80019396453565 * shared3 - 505885289 / 8957952 * lambda6)
    t11 = lambda3 * (318.4862003915745 * lambda4 - 69.35191382079798 * shared4)
    t12 = 29.020012623255685 * lambda6 - 490.047243232729 * shared3
    t13 = 271.9003618327046 * lambda5 * lambda4 - 7544053 / 1224720 * lambda7
    t11 = lambda3 * (t13 + lambda3 * (t12 + lambda3 * (t11 - 108.79548385190236 * lambda5)))
    t11 = lambda3 * (3114193 / 2985984 * lambda8 - 986401 / 28800 * shared2 + t10 + t11)
    t11 = 11666849 / 933120 * lambda6 * lambda5 - 38879 / 279936 * lambda9 + t9 + t11
    t11 = lambda3 * (t6 - 587501 / 362880 * lambda7 * lambda5 + t7 + lambda3 * t11)
    t2 = t3 + lambda5 * (743 / 3600 * lambda6 * lambda5 - 19 / 3240 * lambda9) + lambda4 * t2
    t11 = lambda3 * (t5 + lambda5 * (1183 / 8640 * lambda8 - 603 / 500 * shared2) + t4 + t11)
    t4 = 691 / 282240 * shared0 - lambda12 / 69120 + 589 / 138240 * lambda8 * lambda6
    t5 = lambda4 * (28753 / 36864 * lambda6 - 6469093 / 5898240 * shared3)
    t3 = 307 / 230400 * lambda10 - 5131 / 55296 * shared1 - 2647 / 16800 * lambda7 * lambda5
    t5 = lambda4 * (t3 + lambda4 * (43939 / 30720 * shared2 - 2191 / 46080 * lambda8 + t5))
    t3 = lambda5 * (5821 / 8000 * shared2 - 2497 / 34560 * lambda8)
    t7 = lambda4 * (79987 / 64512 * lambda7 - 103117 / 6144 * lambda5 * lambda4)
    t7 = lambda4 * (370153 / 103680 * lambda6 * lambda5 - 667 / 17280 * lambda9 + t7)
    t6 = 46139 / 82944 * shared1 - 97 / 13824 * lambda10
    t9 = lambda4 * (24142565 / 589824 * shared3 - 15684607 / 995328 * lambda6)
    t9 = lambda4 * (473669 / 829440 * lambda8 - 19960993 / 1036800 * shared2 + t9)
    t10 = lambda4 * (936551743 / 7464960 * lambda5 * lambda4 - 72920401 / 13063680 * lambda7)
    t12 = lambda4 * (352504601 / 8957952 * lambda6 - 224.0886742444032 * shared3)
    t13 = lambda3 * (64.280216044227 * shared4 - 277.6720907836852 * lambda4)
    t14 = 401.2600577285969 * shared3 - 21.6185896541564 * lambda6
    t15 = 821588137 / 195955200 * lambda7 - 206.3476180448388 * lambda5 * lambda4
    t13 = lambda3 * (t15 + lambda3 * (t14 + lambda3 * (88.09033879550398 * lambda5 + t13)))
    t13 = lambda3 * (224166947 / 9331200 * shared2 - 9625573 / 14929920 * lambda8 + t12 + t13)
    t13 = 108521 / 1399680 * lambda9 - 832339 / 103680 * lambda6 * lambda5 + t10 + t13
    t13 = lambda3 * (t6 + 342893 / 362880 * lambda7 * lambda5 + t9 + lambda3 * t13)
    t13 = 83 / 190080 * lambda11 - 3943 / 40320 * lambda7 * lambda6 + t3 + t7 + t13
    t5 = t4 + lambda5 * (361 / 129600 * lambda9 - 727 / 6400 * lambda6 * lambda5) + t5
    t4 = lambda12 / 483840 - 13 / 30240 * shared0 - 103 / 138240 * lambda8 * lambda6
    t7 = 3083 / 165888 * shared1 - 1081 / 4838400 * lambda10
    t3 = lambda4 * (178099 / 655360 * shared3 - 4807 / 27648 * lambda6)
    t3 = lambda4 * (5123 / 552960 * lambda8 - 74227 / 230400 * shared2 + t3)
    t4 = t4 + lambda5 * (497 / 21600 * lambda6 * lambda5 - 109 / 226800 * lambda9)
    t9 = 3407 / 181440 * lambda7 * lambda6 - 23 / 332640 * lambda11
    t6 = lambda4 * (562213 / 138240 * lambda5 * lambda4 - 2447 / 9216 * lambda7)
    t6 = lambda4 * (7789 / 1088640 * lambda9 - 199 / 256 * lambda6 * lambda5 + t6)
    t10 = 559 / 453600 * lambda10 - 21827 / 186624 * shared1
    t12 = lambda4 * (1225903 / 331776 * lambda6 - 9448537 / 884736 * shared3)
    t12 = lambda4 * (1576037 / 345600 * shared2 - 32311 / 276480 * lambda8 + t12)
    t14 = lambda4 * (5477419 / 4354560 * lambda7 - 79678837 / 2488320 * lambda5 * lambda4)
    t15 = lambda4 * (490896551 / 7962624 * shared3 - 87103897 / 8957952 * lambda6)
    t16 = lambda3 * (85.21218256137116 * lambda4 - 20.855920543596326 * shared4)
    t17 = 189428189 / 33592320 * lambda6 - 116.5388987683792 * shared3
    t18 = 518410411 / 9331200 * lambda5 * lambda4 - 97609417 / 97977600 * lambda7
    t16 = lambda3 * (t18 + lambda3 * (t17 + lambda3 * (t16 - 368177053 / 14696640 * lambda5)))
    t16 = lambda3 * (6220723 / 44789760 * lambda8 - 83909569 / 13996800 * shared2 + t15 + t16)
    t16 = 5147167 / 2799360 * lambda6 * lambda5 - 443687 / 29393280 * lambda9 + t14 + t16
    t16 = lambda3 * (t10 - 7963 / 40320 * lambda7 * lambda5 + t12 + lambda3 * t16)
    t16 = t9 + lambda5 * (791 / 57600 * lambda8 - 1281 / 8000 * shared2) + t6 + t16
    t6 = 17 / 564480 * shared0 - lambda12 / 8709120 + 43 / 829440 * lambda8 * lambda6
    t9 = lambda4 * (6763 / 442368 * lambda6 - 104369 / 3932160 * shared3)
    t12 = 47 / 3225600 * lambda10 - 491 / 331776 * shared1 - 997 / 403200 * lambda7 * lambda5
    t9 = lambda4 * (t12 + lambda4 * (4421 / 153600 * shared2 - 521 / 737280 * lambda8 + t9))
    t12 = lambda5 * (2261 / 162000 * shared2 - 1061 / 1036800 * lambda8)
    t10 = lambda4 * (409 / 18432 * lambda7 - 214039 / 552960 * lambda5 * lambda4)
    t10 = lambda4 * (4609 / 69120 * lambda6 * lambda5 - 1117 / 2177280 * lambda9 + t10)
    t14 = 14383 / 1492992 * shared1 - 1201 / 14515200 * lambda10
    t15 = lambda4 * (3844741 / 3538944 * shared3 - 223811 / 663552 * lambda6)
    t15 = lambda4 * (1699 / 184320 * lambda8 - 4061 / 9600 * shared2 + t15)
    t17 = lambda4 * (1973329 / 622080 * lambda5 * lambda4 - 118681 / 1088640 * lambda7)
    t18 = lambda4 * (2067199 / 2239488 * lambda6 - 13026287 / 1990656 * shared3)
    t19 = lambda3 * (2.5427808720644505 * shared4 - 155217511 / 15676416 * lambda4)
    t20 = 794429 / 61440 * shared3 - 9367909 / 16796160 * lambda6
    t21 = 4394561 / 48988800 * lambda7 - 26774627 / 4665600 * lambda5 * lambda4
    t19 = lambda3 * (t21 + lambda3 * (t20 + lambda3 * (99325081 / 36741600 * lambda5 + t19)))
    t19 = lambda3 * (4047677 / 6998400 * shared2 - 127057 / 11197440 * lambda8 + t18 + t19)
    t19 = 8213 / 7348320 * lambda9 - 114493 / 699840 * lambda6 * lambda5 + t17 + t19
    t10 = 101 / 23950080 * lambda11 - 1033 / 725760 * lambda7 * lambda6 + t12 + t10
    t19 = t10 + lambda3 * (t14 + 487 / 30240 * lambda7 * lambda5 + t15 + lambda3 * t19)
    t9 = t6 + lambda5 * (89 / 2721600 * lambda9 - 193 / 103680 * lambda6 * lambda5) + t9
    t6 = lambda12 / 479001600 - shared0 / 1411200 - lambda8 / 829440 * lambda6
    t15 = lambda4 * (221 / 262144 * shared3 - 65 / 147456 * lambda6)
    t14 = 13 / 331776 * shared1 - lambda10 / 3225600 + 13 / 201600 * lambda7 * lambda5
    t15 = lambda4 * (t14 + lambda4 * (13 / 737280 * lambda8 - 13 / 15360 * shared2 + t15))
    t14 = lambda5 * (13 / 518400 * lambda8 - 13 / 32400 * shared2)
    t10 = lambda4 * (221 / 18432 * lambda5 * lambda4 - 13 / 21504 * lambda7)
    t10 = lambda4 * (13 / 1088640 * lambda9 - 13 / 6912 * lambda6 * lambda5 + t10)
    t12 = lambda4 * (1105 / 110592 * lambda6 - 20995 / 589824 * shared3)
    t17 = 13 / 7257600 * lambda10 - 65 / 248832 * shared1 - 13 / 30240 * lambda7 * lambda5
    t18 = lambda4 * (221 / 72576 * lambda7 - 4199 / 41472 * lambda5 * lambda4)
    t20 = lambda4 * (146965 / 663552 * shared3 - 20995 / 746496 * lambda6)
    t21 = lambda3 * (2414425 / 6718464 * lambda4 - 482885 / 5038848 * shared4)
    t22 = 29393 / 1679616 * lambda6 - 676039 / 1492992 * shared3
    t23 = 29393 / 155520 * lambda5 * lambda4 - 4199 / 1632960 * lambda7
    t21 = lambda3 * (t23 + lambda3 * (t22 + lambda3 * (t21 - 96577 / 1049760 * lambda5)))
    t21 = lambda3 * (221 / 746496 * lambda8 - 4199 / 233280 * shared2 + t20 + t21)
    t21 = lambda3 * (221 / 46656 * lambda6 * lambda5 - 13 / 489888 * lambda9 + t18 + t21)
    t21 = t17 + lambda4 * (221 / 17280 * shared2 - 13 / 55296 * lambda8 + t12) + t21
    t21 = 13 / 362880 * lambda7 * lambda6 - lambda11 / 11975040 + t14 + t10 + lambda3 * t21
    t15 = t6 + lambda5 * (13 / 259200 * lambda6 * lambda5 - lambda9 / 1360800) + t15
    return (
        t0 + lambda5 * (13 / 4320 * lambda9 - 37 / 400 * lambda6 * lambda5) + t1 + t8,
        t2 + t11,
        t5 + lambda3 * t13,
        t4 + lambda4 * (t7 + 18971 / 604800 * lambda7 * lambda5 + t3) + lambda3 * t16,
        t9 + lambda3 * t19,
        t15 + lambda3 * t21,
    )


def quantile_term_11(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
    lambda10: ArrayLike,
    lambda11: ArrayLike,
    lambda12: ArrayLike,
    lambda13: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9, lambda10, lambda11 = _floats(lambda8, lambda9, lambda10, lambda11)
    lambda12, lambda13 = _floats(lambda12, lambda13)
    shared0 = lambda6 * lambda6
    t0 = 1823 / 115200 * shared0 - 7 / 23040 * lambda10 + 113 / 8400 * lambda7 * lambda5
    t1 = lambda13 / 599040 - 53 / 80640 * lambda8 * lambda7 - 53 / 103680 * lambda9 * lambda6
    shared1 = lambda5 * lambda5
    t2 = 1823 / 80640 * lambda7 * lambda6 - 7 / 50688 * lambda11
    t3 = lambda4 * (619 / 960 * lambda5 * lambda4 - 317 / 4032 * lambda7)
    t3 = lambda4 * (97 / 20736 * lambda9 - 317 / 960 * lambda6 * lambda5 + t3)
    t3 = lambda4 * (t2 + lambda5 * (97 / 5760 * lambda8 - 787 / 6000 * shared1) + t3)
    shared2 = lambda7 * lambda7
    t2 = 10373 / 1693440 * shared2 - lambda12 / 23040 + 371 / 34560 * lambda8 * lambda6
    shared3 = lambda4 * lambda4
    t4 = lambda4 * (317 / 192 * lambda6 - 619 / 288 * shared3)
    t5 = 49 / 13824 * lambda10 - 1823 / 8640 * shared0 - 1207 / 3360 * lambda7 * lambda5
    t4 = lambda4 * (t5 + lambda4 * (127727 / 43200 * shared1 - 97 / 864 * lambda8 + t4))
    t5 = lambda5 * (54449 / 72000 * shared1 - 247 / 2880 * lambda8)
    t6 = lambda4 * (49073 / 36288 * lambda7 - 10687 / 648 * lambda5 * lambda4)
    t6 = lambda4 * (98323 / 25920 * lambda6 * lambda5 - 739 / 15552 * lambda9 + t6)
    t7 = lambda4 * (591235 / 23328 * shared3 - 247339 / 23328 * lambda6)
    t8 = 7889 / 19440 * shared0 - 47 / 7776 * lambda10 + 125599 / 181440 * lambda7 * lambda5
    t9 = lambda4 * (13687169 / 233280 * lambda5 * lambda4 - 633547 / 217728 * lambda7)
    t10 = lambda4 * (21177047 / 1399680 * lambda6 - 4606379 / 58320 * shared3)
    shared4 = lambda3 * lambda3
    t11 = lambda3 * (8.785760122161198 * shared4 - 48.91490636481306 * lambda4)
    t12 = 198052583 / 2066715 * shared3 - 24888707 / 4408992 * lambda6
    t13 = 40817839 / 29393280 * lambda7 - 96314933 / 1574640 * lambda5 * lambda4
    t11 = lambda3 * (t13 + lambda3 * (t12 + lambda3 * (18.60036740143779 * lambda5 + t11)))
    t11 = lambda3 * (52893739 / 5832000 * shared1 - 391499 / 1399680 * lambda8 + t10 + t11)
    t11 = 77143 / 1679616 * lambda9 - 635227 / 155520 * lambda6 * lambda5 + t9 + t11
    t7 = t8 + lambda4 * (373 / 864 * lambda8 - 2467607 / 194400 * shared1 + t7)
    t6 = 31 / 50688 * lambda11 - 6953 / 60480 * lambda7 * lambda6 + t5 + t6
    t4 = t2 + lambda5 * (23 / 3240 * lambda9 - 1813 / 7200 * lambda6 * lambda5) + t4
    t11 = lambda3 * (t4 + lambda3 * (t6 + lambda3 * (t7 + lambda3 * t11)))
    t7 = 1469 / 322560 * lambda8 * lambda7 - lambda13 / 99840
    t6 = 121 / 57600 * lambda10 - 2371 / 19200 * shared0 - 1181 / 11200 * lambda7 * lambda5
    t4 = lambda5 * (54421 / 48000 * shared1 - 5987 / 46080 * lambda8)
    t2 = lambda4 * (28481 / 43008 * lambda7 - 48895 / 8192 * lambda5 * lambda4)
    t2 = lambda4 * (32407 / 11520 * lambda6 * lambda5 - 2947 / 82944 * lambda9 + t2)
    t2 = lambda4 * (95 / 101376 * lambda11 - 803 / 4608 * lambda7 * lambda6 + t4 + t2)
    t4 = 41 / 138240 * lambda12 - 16141 / 338688 * shared2 - 767 / 9216 * lambda8 * lambda6
    t5 = lambda4 * (1062211 / 49152 * shared3 - 94297 / 6144 * lambda6)
    t8 = 65 / 36 * shared0 - 749 / 27648 * lambda10 + 2763 / 896 * lambda7 * lambda5
    t5 = t8 + lambda4 * (105149 / 110592 * lambda8 - 4807391 / 172800 * shared1 + t5)
    t4 = t4 + lambda5 * (31439 / 14400 * lambda6 * lambda5 - 119 / 2160 * lambda9)
    t8 = lambda5 * (50989 / 69120 * lambda8 - 103723 / 14400 * shared1)
    t9 = lambda4 * (69682423 / 414720 * lambda5 * lambda4 - 7336799 / 580608 * lambda7)
    t9 = lambda4 * (25123 / 62208 * lambda9 - 1236013 / 34560 * lambda6 * lambda5 + t9)
    t10 = 7993 / 155520 * lambda10 - 198571 / 51840 * shared0
    t12 = lambda4 * (6727201 / 62208 * lambda6 - 278.2394719797561 * shared3)
    t12 = lambda4 * (5643089 / 43200 * shared1 - 1004603 / 248832 * lambda8 + t12)
    t13 = lambda4 * (9705103 / 326592 * lambda7 - 649.5200226123114 * lambda5 * lambda4)
    t14 = lambda4 * (233133367 / 248832 * shared3 - 78106847 / 466560 * lambda6)
    t15 = lambda3 * (664.2396138424624 * lambda4 - 126.7565131841991 * shared4)
    t16 = 67.2428867717005 * lambda6 - 1219.5259605549675 * shared3
    t17 = 729.6826591633643 * lambda5 * lambda4 - 112829039 / 7348320 * lambda7
    t15 = lambda3 * (t17 + lambda3 * (t16 + lambda3 * (t15 - 237.64924835956458 * lambda5)))
    t15 = lambda3 * (3992501 / 1399680 * lambda8 - 589518911 / 5832000 * shared1 + t14 + t15)
    t15 = 653699 / 15552 * lambda6 * lambda5 - 90143 / 209952 * lambda9 + t13 + t15
    t15 = lambda3 * (t10 - 1780523 / 272160 * lambda7 * lambda5 + t12 + lambda3 * t15)
    t15 = 119659 / 120960 * lambda7 * lambda6 - 713 / 152064 * lambda11 + t8 + t9 + t15
    t2 = t7 + 61 / 17280 * lambda9 * lambda6 + lambda5 * t6 + t2
    t6 = lambda13 / 119808 - 1439 / 322560 * lambda8 * lambda7
    t7 = 15851 / 115200 * shared0 - 47 / 23040 * lambda10
    t7 = lambda5 * (t7 + 23623 / 201600 * lambda7 * lambda5)
    t9 = lambda5 * (6583 / 46080 * lambda8 - 40381 / 28800 * shared1)
    t8 = lambda4 * (2965193 / 368640 * lambda5 * lambda4 - 312299 / 387072 * lambda7)
    t8 = lambda4 * (3203 / 82944 * lambda9 - 119473 / 34560 * lambda6 * lambda5 + t8)
    t8 = lambda4 * (13297 / 69120 * lambda7 * lambda6 - 91 / 101376 * lambda11 + t9 + t8)
    t9 = 43807 / 846720 * shared2 - 23 / 82944 * lambda12
    t12 = lambda5 * (4621 / 77760 * lambda9 - 115223 / 43200 * lambda6 * lambda5)
    t10 = 3989 / 138240 * lambda10 - 9467 / 4320 * shared0
    t13 = lambda4 * (1130899 / 55296 * lambda6 - 13911977 / 442368 * shared3)
    t13 = lambda4 * (2148497 / 57600 * shared1 - 42013 / 36864 * lambda8 + t13)
    t13 = lambda4 * (t10 - 451667 / 120960 * lambda7 * lambda5 + t13)
    t10 = lambda5 * (691697 / 72000 * shared1 - 182177 / 207360 * lambda8)
    t14 = lambda4 * (3214247 / 193536 * lambda7 - 33640607 / 138240 * lambda5 * lambda4)
    t14 = lambda4 * (14743027 / 311040 * lambda6 * lambda5 - 29581 / 62208 * lambda9 + t14)
    t16 = 7020553 / 1399680 * shared0 - 9233 / 155520 * lambda10
    t17 = lambda4 * (863602367 / 1990656 * shared3 - 86731391 / 559872 * lambda6)
    t17 = lambda4 * (3899635 / 746496 * lambda8 - 219575767 / 1166400 * shared1 + t17)
    t18 = lambda4 * (1007.9417875871628 * lambda5 * lambda4 - 82314055 / 1959552 * lambda7)
    t19 = lambda4 * (539613097 / 2099520 * lambda6 - 1560.56186494413 * shared3)
    t20 = lambda3 * (253.20142682112075 * shared4 - 1252.040634085879 * lambda4)
    t21 = 2163.7637279535775 * shared3 - 110.30388995690826 * lambda6
    t22 = 256491037 / 11022480 * lambda7 - 1209.576316157979 * lambda5 * lambda4
    t20 = lambda3 * (t22 + lambda3 * (t21 + lambda3 * (419.6154530246873 * lambda5 + t20)))
    t20 = lambda3 * (156.07805081161408 * shared1 - 11117579 / 2799360 * lambda8 + t19 + t20)
    t20 = 458623 / 839808 * lambda9 - 10478903 / 174960 * lambda6 * lambda5 + t18 + t20
    t14 = 1115 / 228096 * lambda11 - 429103 / 362880 * lambda7 * lambda6 + t10 + t14
    t20 = t14 + lambda3 * (t16 + 62323 / 7290 * lambda7 * lambda5 + t17 + lambda3 * t20)
    t20 = lambda3 * (t9 + 37421 / 414720 * lambda8 * lambda6 + t12 + t13 + lambda3 * t20)
    t13 = 691 / 483840 * lambda8 * lambda7 - lambda13 / 449280
    t12 = 139 / 216000 * lambda10 - 97 / 1920 * shared0 - 129547 / 3024000 * lambda7 * lambda5
    t9 = 211 / 760320 * lambda11 - 50651 / 725760 * lambda7 * lambda6
    t17 = lambda4 * (208969 / 645120 * lambda7 - 1326287 / 368640 * lambda5 * lambda4)
    t17 = lambda4 * (291037 / 207360 * lambda6 * lambda5 - 2129 / 155520 * lambda9 + t17)
    t17 = lambda4 * (t9 + lambda5 * (9907 / 17280 * shared1 - 593 / 11520 * lambda8) + t17)
    t9 = 17 / 207360 * lambda12 - 46159 / 2540160 * shared2 - 437 / 13824 * lambda8 * lambda6
    t16 = 53965 / 62208 * shared0 - 2041 / 207360 * lambda10
    t14 = lambda4 * (1044287 / 69120 * shared3 - 1482557 / 165888 * lambda6)
    t14 = lambda4 * (735029 / 1658880 * lambda8 - 1890637 / 115200 * shared1 + t14)
    t9 = t9 + lambda5 * (137839 / 129600 * lambda6 * lambda5 - 107 / 5184 * lambda9)
    t10 = lambda5 * (347473 / 1036800 * lambda8 - 448901 / 108000 * shared1)
    t18 = lambda4 * (4774031 / 41472 * lambda5 * lambda4 - 975649 / 138240 * lambda7)
    t18 = lambda4 * (166591 / 933120 * lambda9 - 6334309 / 311040 * lambda6 * lambda5 + t18)
    t19 = 50083 / 2332800 * lambda10 - 883013 / 419904 * shared0
    t21 = lambda4 * (80228857 / 1119744 * lambda6 - 219334571 / 995328 * shared3)
    t21 = lambda4 * (51122027 / 583200 * shared1 - 8031851 / 3732480 * lambda8 + t21)
    t22 = lambda4 * (37058041 / 1959552 * lambda7 - 353049739 / 699840 * lambda5 * lambda4)
    t23 = lambda4 * (838.2125987725766 * shared3 - 528551863 / 4199040 * lambda6)
    t24 = lambda3 * (751.2651757966559 * lambda4 - 160.43176162973032 * shared4)
    t25 = 57.20623090770458 * lambda6 - 1228.6793036083984 * shared3
    t26 = 16603693 / 25920 * lambda5 * lambda4 - 87424003 / 7873200 * lambda7
    t24 = lambda3 * (t26 + lambda3 * (t25 + lambda3 * (t24 - 235.0765751776269 * lambda5)))
    t24 = lambda3 * (72855811 / 41990400 * lambda8 - 76.94920538027739 * shared1 + t23 + t24)
    t24 = 57224119 / 2099520 * lambda6 * lambda5 - 2739581 / 12597120 * lambda9 + t22 + t24
    t24 = lambda3 * (t19 - 14573147 / 4082400 * lambda7 * lambda5 + t21 + lambda3 * t24)
    t24 = 98869 / 217728 * lambda7 * lambda6 - 365 / 228096 * lambda11 + t10 + t18 + t24
    t24 = t9 + lambda4 * (t16 + 106835 / 72576 * lambda7 * lambda5 + t14) + lambda3 * t24
    t14 = lambda13 / 4193280 - 13 / 69120 * lambda8 * lambda7
    t16 = 59 / 7680 * shared0 - 143 / 1728000 * lambda10 + 19573 / 3024000 * lambda7 * lambda5
    t9 = 3781 / 362880 * lambda7 * lambda6 - 23 / 665280 * lambda11
    t18 = lambda4 * (81593 / 122880 * lambda5 * lambda4 - 3821 / 71680 * lambda7)
    t18 = lambda4 * (613 / 311040 * lambda9 - 48733 / 207360 * lambda6 * lambda5 + t18)
    t18 = lambda4 * (t9 + lambda5 * (73 / 9600 * lambda8 - 8387 / 86400 * shared1) + t18)
    t9 = 1889 / 725760 * shared2 - lambda12 / 103680 + 187 / 41472 * lambda8 * lambda6
    t10 = 2441 / 1814400 * lambda10 - 8737 / 62208 * shared0
    t21 = lambda4 * (264857 / 165888 * lambda6 - 548869 / 184320 * shared3)
    t21 = lambda4 * (68281 / 23040 * shared1 - 115697 / 1658880 * lambda8 + t21)
    t9 = t9 + lambda5 * (1129 / 388800 * lambda9 - 22573 / 129600 * lambda6 * lambda5)
    t19 = lambda5 * (158581 / 216000 * shared1 - 3563 / 69120 * lambda8)
    t22 = lambda4 * (1172939 / 967680 * lambda7 - 4604329 / 207360 * lambda5 * lambda4)
    t22 = lambda4 * (368887 / 103680 * lambda6 * lambda5 - 174841 / 6531840 * lambda9 + t22)
    t23 = 149135 / 419904 * shared0 - 9977 / 3265920 * lambda10
    t25 = lambda4 * (45242165 / 995328 * shared3 - 4993771 / 373248 * lambda6)
    t25 = lambda4 * (439781 / 1244160 * lambda8 - 1607881 / 97200 * shared1 + t25)
    t26 = lambda4 * (47515739 / 466560 * lambda5 * lambda4 - 1108895 / 326592 * lambda7)
    t27 = lambda4 * (51660721 / 2099520 * lambda6 - 338101573 / 1866240 * shared3)
    t28 = lambda3 * (40.13449266844085 * shared4 - 178.8492906856916 * lambda4)
    t29 = 278.57248274095303 * shared3 - 6153601 / 524880 * lambda6
    t30 = 920411791 / 440899200 * lambda7 - 135.5262904854443 * lambda5 * lambda4
    t28 = lambda3 * (t30 + lambda3 * (t29 + lambda3 * (52.18642914979206 * lambda5 + t28)))
    t28 = 797715451 / 52488000 * shared1 - 12511957 / 41990400 * lambda8 + t27 + t28
    t26 = 6000307 / 176359680 * lambda9 - 20896613 / 4199040 * lambda6 * lambda5 + t26
    t28 = t23 + 9319 / 15552 * lambda7 * lambda5 + t25 + lambda3 * (t26 + lambda3 * t28)
    t22 = 661 / 3193344 * lambda11 - 15367 / 217728 * lambda7 * lambda6 + t19 + t22
    t21 = t9 + lambda4 * (t10 - 429731 / 1814400 * lambda7 * lambda5 + t21)
    t18 = t14 - 313 / 2177280 * lambda9 * lambda6 + lambda5 * t16 + t18
    t16 = 17 / 1612800 * lambda8 * lambda7 - lambda13 / 94348800
    t14 = lambda10 / 224000 - 31 / 62208 * shared0 - 419 / 1008000 * lambda7 * lambda5
    t10 = lambda5 * (1507 / 216000 * shared1 - 109 / 230400 * lambda8)
    t9 = lambda4 * (1187 / 322560 * lambda7 - 1057 / 20480 * lambda5 * lambda4)
    t9 = lambda4 * (115 / 6912 * lambda6 * lambda5 - 49 / 414720 * lambda9 + t9)
    t9 = lambda4 * (19 / 10644480 * lambda11 - 319 / 483840 * lambda7 * lambda6 + t10 + t9)
    t10 = 61 / 130636800 * lambda12 - 1333 / 8467200 * shared2
    t19 = lambda5 * (469 / 38880 * lambda6 * lambda5 - 199 / 1166400 * lambda9)
    t26 = lambda4 * (15083 / 61440 * shared3 - 3301 / 27648 * lambda6)
    t25 = 149 / 15552 * shared0 - 367 / 4838400 * lambda10 + 691 / 43200 * lambda7 * lambda5
    t26 = lambda4 * (t25 + lambda4 * (1261 / 276480 * lambda8 - 4321 / 19200 * shared1 + t26))
    t25 = lambda5 * (5131 / 1555200 * lambda8 - 17653 / 324000 * shared1)
    t23 = lambda4 * (30877 / 17280 * lambda5 * lambda4 - 13927 / 161280 * lambda7)
    t23 = lambda4 * (5389 / 3265920 * lambda9 - 4493 / 17280 * lambda6 * lambda5 + t23)
    t27 = 361 / 2041200 * lambda10 - 3497 / 139968 * shared0
    t29 = lambda4 * (64381 / 62208 * lambda6 - 80615 / 20736 * shared3)
    t29 = lambda4 * (28073 / 21600 * shared1 - 61 / 2560 * lambda8 + t29)
    t30 = lambda4 * (7775 / 31104 * lambda7 - 2642951 / 311040 * lambda5 * lambda4)
    t31 = lambda4 * (312973 / 19440 * shared3 - 2759759 / 1399680 * lambda6)
    t32 = lambda3 * (488585777 / 28343520 * lambda4 - 118039484 / 29229255 * shared4)
    t33 = 2685839 / 2755620 * lambda6 - 126198323 / 4898880 * shared3
    t34 = 10271111 / 874800 * lambda5 * lambda4 - 5843923 / 36741600 * lambda7
    t32 = t34 + lambda3 * (t33 + lambda3 * (t32 - 518258597 / 110224800 * lambda5))
    t32 = 290209 / 13996800 * lambda8 - 5411383 / 4374000 * shared1 + t31 + lambda3 * t32
    t30 = 263083 / 699840 * lambda6 * lambda5 - 63467 / 29393280 * lambda9 + t30
    t32 = t27 - 18929 / 453600 * lambda7 * lambda5 + t29 + lambda3 * (t30 + lambda3 * t32)
    t23 = 2501 / 544320 * lambda7 * lambda6 - 143 / 13063680 * lambda11 + t25 + t23
    t26 = t10 - 337 / 1244160 * lambda8 * lambda6 + t19 + t26
    t9 = t16 + 13 / 1632960 * lambda9 * lambda6 + lambda5 * t14 + t9
    t14 = 1.6059043836821613e-10 * lambda13 - lambda8 / 4838400 * lambda7
    t16 = lambda5 * (7 / 622080 * shared0 - lambda10 / 12096000 + lambda7 / 108000 * lambda5)
    t19 = lambda5 * (7 / 691200 * lambda8 - 7 / 40500 * shared1)
    t10 = lambda4 * (7 / 5120 * lambda5 * lambda4 - lambda7 / 11520)
    t10 = lambda4 * (lambda9 / 414720 - 7 / 17280 * lambda6 * lambda5 + t10)
    t10 = lambda4 * (lambda7 / 69120 * lambda6 - lambda11 / 31933440 + t19 + t10)
    t19 = shared2 / 302400 - lambda12 / 130636800 + 7 / 1244160 * lambda8 * lambda6
    t25 = lambda4 * (7 / 2304 * lambda6 - 7 / 1024 * shared3)
    t30 = lambda10 / 691200 - 7 / 31104 * shared0 - lambda7 / 2700 * lambda5
    t25 = lambda4 * (t30 + lambda4 * (7 / 1200 * shared1 - 7 / 69120 * lambda8 + t25))
    t30 = lambda5 * (14 / 10125 * shared1 - 7 / 97200 * lambda8)
    t29 = lambda4 * (lambda7 / 480 - 7 / 144 * lambda5 * lambda4)
    t29 = lambda4 * (7 / 1080 * lambda6 * lambda5 - lambda9 / 29160 + t29)
    t27 = lambda4 * (385 / 3456 * shared3 - 35 / 1296 * lambda6)
    t31 = 7 / 11664 * shared0 - lambda10 / 291600 + 2 / 2025 * lambda7 * lambda5
    t33 = lambda4 * (77 / 324 * lambda5 * lambda4 - lambda7 / 162)
    t34 = lambda4 * (77 / 1458 * lambda6 - 77 / 162 * shared3)
    t35 = lambda3 * (23296 / 177147 * shared4 - 32032 / 59049 * lambda4)
    t36 = 572 / 729 * shared3 - 176 / 6561 * lambda6
    t35 = lambda3 * (t36 + lambda3 * (4576 / 32805 * lambda5 + t35))
    t35 = lambda3 * (44 / 10935 * lambda7 - 1232 / 3645 * lambda5 * lambda4 + t35)
    t35 = lambda3 * (616 / 18225 * shared1 - 7 / 14580 * lambda8 + t34 + t35)
    t35 = lambda3 * (lambda9 / 21870 - 7 / 729 * lambda6 * lambda5 + t33 + t35)
    t35 = lambda3 * (t31 + lambda4 * (7 / 12960 * lambda8 - 14 / 405 * shared1 + t27) + t35)
    t35 = lambda3 * (lambda11 / 5132160 - lambda7 / 9720 * lambda6 + t30 + t29 + t35)
    t35 = t19 + lambda5 * (lambda9 / 291600 - 7 / 24300 * lambda6 * lambda5) + t25 + t35
    return (
        t1 + lambda5 * t0 + t3 + t11,
        t2 + lambda3 * (t4 + lambda4 * t5 + lambda3 * t15),
        t6 - 1073 / 311040 * lambda9 * lambda6 + t7 + t8 + t20,
        t13 + 19 / 17280 * lambda9 * lambda6 + lambda5 * t12 + t17 + lambda3 * t24,
        t18 + lambda3 * (t21 + lambda3 * (t22 + lambda3 * t28)),
        t9 + lambda3 * (t26 + lambda3 * (t23 + lambda3 * t32)),
        t14 - lambda9 / 6531840 * lambda6 + t16 + t10 + lambda3 * t35,
    )


def quantile_term_12(
    lambda3: ArrayLike,
    lambda4: ArrayLike,
    lambda5: ArrayLike,
    lambda6: ArrayLike,
    lambda7: ArrayLike,
    lambda8: ArrayLike,
    lambda9: ArrayLike,
    lambda10: ArrayLike,
    lambda11: ArrayLike,
    lambda12: ArrayLike,
    lambda13: ArrayLike,
    lambda14: ArrayLike,
) -> tuple[Array, ...]:
    """Coefficients of z**k in this term of the quantile, for every other k up to the highest."""
    lambda3, lambda4, lambda5, lambda6, lambda7 = _floats(lambda3, lambda4, lambda5, lambda6, lambda7)
    lambda8, lambda9, lambda10, lambda11 = _floats(lambda8, lambda9, lambda10, lambda11)
    lambda12, lambda13, lambda14 = _floats(lambda12, lambda13, lambda14)
    shared0 = lambda14 / 645120
    shared1 = lambda8 * lambda8
    shared2 = lambda6 * lambda6
    t0 = shared0 - 1273 / 2064384 * shared1 - 53 / 48384 * lambda9 * lambda7
    shared3 = lambda5 * lambda5
    t1 = lambda5 * (1099 / 38400 * lambda8 - 14959 / 120000 * shared3)
    t1 = lambda5 * (6873 / 89600 * lambda7 * lambda6 - 7 / 16896 * lambda11 + t1)
    shared4 = lambda7 * lambda7
    t2 = 122947 / 4515840 * shared4 - 7 / 40960 * lambda12
    t3 = lambda5 * (3271 / 103680 * lambda9 - 15929 / 12800 * lambda6 * lambda5)
    t4 = 11531 / 1474560 * lambda10 - 1526461 / 2949120 * shared2
    shared5 = lambda4 * lambda4
    t5 = lambda4 * (10442545 / 4718592 * lambda6 - 236062073 / 113246208 * shared5)
    t5 = lambda4 * (54477 / 10240 * shared3 - 23975 / 131072 * lambda8 + t5)
    t5 = lambda4 * (t4 - 1140317 / 1290240 * lambda7 * lambda5 + t5)
    t1 = t0 + lambda6 * (3313 / 221184 * shared2 - 47 / 61440 * lambda10) + t1
    t0 = 50441 / 1935360 * lambda8 * lambda7 - lambda13 / 19968
    t4 = 8339 / 691200 * lambda10 - 368663 / 460800 * shared2
    t4 = lambda5 * (t4 - 137701 / 201600 * lambda7 * lambda5)
    t6 = lambda5 * (2372063 / 288000 * shared3 - 468913 / 552960 * lambda8)
    t7 = lambda4 * (15066949 / 3096576 * lambda7 - 57159115 / 1179648 * lambda5 * lambda4)
    t7 = lambda4 * (2525347 / 122880 * lambda6 * lambda5 - 232649 / 995328 * lambda9 + t7)
    t7 = lambda4 * (3305 / 608256 * lambda11 - 11633 / 10240 * lambda7 * lambda6 + t6 + t7)
    t6 = 287 / 331776 * lambda12 - 452489 / 2903040 * shared4
    t8 = lambda5 * (36671 / 4608 * lambda6 * lambda5 - 14051 / 77760 * lambda9)
    t9 = 14635471 / 2211840 * shared2 - 297209 / 3317760 * lambda10
    t10 = lambda4 * (96.62828851629186 * shared5 - 36857635 / 589824 * lambda6)
    t10 = lambda4 * (18623681 / 5308416 * lambda8 - 934887917 / 8294400 * shared3 + t10)
    t10 = lambda4 * (t9 + 10936511 / 967680 * lambda7 * lambda5 + t10)
    t9 = lambda5 * (4508311 / 2488320 * lambda8 - 12594223 / 648000 * shared3)
    t11 = lambda4 * (500.2478904274102 * lambda5 * lambda4 - 205584617 / 5971968 * lambda7)
    t11 = 2236571 / 2239488 * lambda9 - 144737101 / 1492992 * lambda6 * lambda5 + t11
    t9 = 7043599 / 2903040 * lambda7 * lambda6 - 28471 / 2737152 * lambda11 + t9
    t12 = 2864189 / 29859840 * lambda10 - 7.817404809715435 * shared2
    t13 = lambda4 * (242.3438456063953 * lambda6 - 678.2912586305476 * shared5)
    t13 = lambda4 * (291.5257452953532 * shared3 - 198076063 / 23887872 * lambda8 + t13)
    t14 = lambda4 * (53.506114168570164 * lambda7 - 1266.4881228265122 * lambda5 * lambda4)
    t15 = lambda4 * (1649.3111047092107 * shared5 - 273.0762339421382 * lambda6)
    shared6 = lambda3 * lambda3
    t16 = lambda3 * (809.0402979772314 * lambda4 - 137.15098918268424 * shared6)
    t17 = 89.17113453727085 * lambda6 - 1733.6119169214066 * shared5
    t18 = 1101.4790898530255 * lambda5 * lambda4 - 21.56748416796774 * lambda7
    t16 = lambda3 * (t18 + lambda3 * (t17 + lambda3 * (t16 - 300.53944800633917 * lambda5)))
    t16 = lambda3 * (4.303690676792592 * lambda8 - 164.28606368003162 * shared3 + t15 + t16)
    t16 = 75.34009613804584 * lambda6 * lambda5 - 71513171 / 100776960 * lambda9 + t14 + t16
    t16 = lambda3 * (t12 - 348988543 / 26127360 * lambda7 * lambda5 + t13 + lambda3 * t16)
    t10 = t6 - 904283 / 3317760 * lambda8 * lambda6 + t8 + t10
    t16 = lambda3 * (t10 + lambda3 * (t9 + lambda4 * t11 + t16))
    t16 = lambda3 * (t0 + 12589 / 622080 * lambda9 * lambda6 + t4 + t7 + t16)
    t7 = 35 / 24576 * shared1 - lambda14 / 322560 + 367 / 145152 * lambda9 * lambda7
    t4 = 241 / 253440 * lambda11 - 160829 / 806400 * lambda7 * lambda6
    t4 = lambda5 * (t4 + lambda5 * (8647 / 24000 * shared3 - 4279 / 57600 * lambda8))
    t0 = 107 / 276480 * lambda12 - 950081 / 13547520 * shared4
    t11 = lambda5 * (154093 / 43200 * lambda6 * lambda5 - 1679 / 20736 * lambda9)
    t9 = 9762761 / 6635520 * shared2 - 21937 / 1105920 * lambda10
    t10 = lambda4 * (32923699 / 4718592 * shared5 - 145279595 / 21233664 * lambda6)
    t10 = lambda4 * (910765 / 1769472 * lambda8 - 22913017 / 1382400 * shared3 + t10)
    t10 = lambda4 * (t9 + 9722669 / 3870720 * lambda7 * lambda5 + t10)
    t4 = t7 + lambda6 * (487 / 276480 * lambda10 - 12923 / 331776 * shared2) + t4
    t7 = 101 / 898560 * lambda13 - 129137 / 1935360 * lambda8 * lambda7
    t9 = 3157333 / 1382400 * shared2 - 21251 / 691200 * lambda10
    t9 = lambda5 * (t9 + 294773 / 151200 * lambda7 * lambda5)
    t8 = lambda5 * (1325231 / 552960 * lambda8 - 22255499 / 864000 * shared3)
    t6 = lambda4 * (162.80977653220847 * lambda5 * lambda4 - 139223401 / 9289728 * lambda7)
    t6 = lambda4 * (650747 / 995328 * lambda9 - 211654711 / 3317760 * lambda6 * lambda5 + t6)
    t6 = 2074691 / 645120 * lambda7 * lambda6 - 8321 / 608256 * lambda11 + t8 + t6
    t8 = 2230583 / 5080320 * shared4 - 2149 / 995328 * lambda12
    t13 = lambda5 * (118313 / 233280 * lambda9 - 513809 / 20736 * lambda6 * lambda5)
    t12 = 165061 / 663552 * lambda10 - 407148071 / 19906560 * shared2
    t14 = lambda4 * (209.1568379343292 * lambda6 - 348.7558090892839 * shared5)
    t14 = lambda4 * (379.823272810571 * shared3 - 19009805 / 1769472 * lambda8 + t14)
    t14 = lambda4 * (t12 - 1584109 / 45360 * lambda7 * lambda5 + t14)
    t12 = lambda5 * (85048589 / 1296000 * shared3 - 10378487 / 1866240 * lambda8)
    t15 = lambda4 * (114.67496031937402 * lambda7 - 1809.4503118904856 * lambda5 * lambda4)
    t15 = lambda4 * (325.2178817658322 * lambda6 * lambda5 - 1700317 / 559872 * lambda9 + t15)
    t17 = 26.09582793775482 * shared2 - 2159717 / 7464960 * lambda10
    t18 = lambda4 * (2624.3493695008356 * shared5 - 872.6256283569801 * lambda6)
    t18 = lambda4 * (983168881 / 35831808 * lambda8 - 1055.9718426533207 * shared3 + t18)
    t19 = lambda4 * (4904.803480655325 * lambda5 * lambda4 - 191.60447828657604 * lambda7)
    t20 = lambda4 * (1052.378493590987 * lambda6 - 6808.112121583814 * shared5)
    t21 = lambda3 * (673.0449564460047 * shared6 - 3759.145898698574 * lambda4)
    t22 = 7604.913293661933 * shared5 - 366.24464867243984 * lambda6
    t23 = 82.62396089593992 * lambda7 - 4547.287433439766 * lambda5 * lambda4
    t21 = lambda3 * (t23 + lambda3 * (t22 + lambda3 * (1317.7654442579571 * lambda5 + t21)))
    t21 = lambda3 * (636.5038023524424 * shared3 - 15.302322458551043 * lambda8 + t20 + t21)
    t21 = 234841469 / 100776960 * lambda9 - 271.5418593684509 * lambda6 * lambda5 + t19 + t21
    t15 = 58793 / 2052864 * lambda11 - 48731377 / 6531840 * lambda7 * lambda6 + t12 + t15
    t21 = t15 + lambda3 * (t17 + 44.56342882199605 * lambda7 * lambda5 + t18 + lambda3 * t21)
    t21 = lambda3 * (t8 + 7630661 / 9953280 * lambda8 * lambda6 + t13 + t14 + lambda3 * t21)
    t21 = lambda3 * (t7 - 96499 / 1866240 * lambda9 * lambda6 + t9 + lambda4 * t6 + t21)
    t6 = shared0 - 247 / 294912 * shared1 - 77 / 51840 * lambda9 * lambda7
    t9 = lambda5 * (113677 / 2304000 * lambda8 - 4021 / 15000 * shared3)
    t9 = lambda5 * (160981 / 1209600 * lambda7 * lambda6 - 7 / 12672 * lambda11 + t9)
    t7 = 157043 / 3386880 * shared4 - 49 / 221184 * lambda12
    t14 = lambda5 * (55103 / 1036800 * lambda9 - 3648079 / 1382400 * lambda6 * lambda5)
    t13 = 284381 / 22118400 * lambda10 - 28727533 / 26542080 * shared2
    t8 = lambda4 * (233801581 / 42467328 * lambda6 - 6.114204634560479 * shared5)
    t8 = lambda4 * (148296119 / 11059200 * shared3 - 6614317 / 17694720 * lambda8 + t8)
    t8 = lambda4 * (t13 - 1273561 / 691200 * lambda7 * lambda5 + t8)
    t9 = t6 + lambda6 * (28837 / 1105920 * shared2 - 2851 / 2764800 * lambda10) + t9
    t6 = 20831 / 483840 * lambda8 * lambda7 - 7 / 112320 * lambda13
    t13 = 8491 / 432000 * lambda10 - 31889 / 19200 * shared2
    t13 = lambda5 * (t13 - 2849743 / 2016000 * lambda7 * lambda5)
    t18 = lambda5 * (792101 / 38400 * shared3 - 2377711 / 1382400 * lambda8)
    t17 = lambda4 * (274924039 / 23224320 * lambda7 - 312634583 / 2211840 * lambda5 * lambda4)
    t17 = 28092833 / 552960 * lambda6 * lambda5 - 1154431 / 2488320 * lambda9 + t17
    t17 = 41 / 4752 * lambda11 - 841217 / 362880 * lambda7 * lambda6 + t18 + lambda4 * t17
    t18 = 823 / 622080 * lambda12 - 3148807 / 10160640 * shared4
    t15 = lambda5 * (13497179 / 691200 * lambda6 * lambda5 - 1658557 / 4665600 * lambda9)
    t12 = 19939663 / 1244160 * shared2 - 178553 / 1036800 * lambda10
    t19 = lambda4 * (324.2117449913496 * shared5 - 474862615 / 2654208 * lambda6)
    t19 = lambda4 * (110329631 / 13271040 * lambda8 - 602075773 / 1843200 * shared3 + t19)
    t19 = lambda4 * (t12 + 22007911 / 806400 * lambda7 * lambda5 + t19)
    t12 = lambda5 * (39714379 / 9331200 * lambda8 - 1788713 / 32000 * shared3)
    t20 = lambda4 * (1667.3622500321503 * lambda5 * lambda4 - 479579891 / 4976640 * lambda7)
    t20 = 2144917 / 933120 * lambda9 - 275.49003325760174 * lambda6 * lambda5 + t20
    t12 = 4993423 / 870912 * lambda7 * lambda6 - 396551 / 20528640 * lambda11 + t12
    t22 = 15965959 / 74649600 * lambda10 - 216626819 / 9953280 * shared2
    t23 = lambda4 * (792.7087060794328 * lambda6 - 2585.268990606928 * shared5)
    t23 = lambda4 * (964.3639190341721 * shared3 - 22.609043411931655 * lambda8 + t23)
    t24 = lambda4 * (171.12028003360803 * lambda7 - 4791.321417460524 * lambda5 * lambda4)
    t25 = lambda4 * (7097.550283091973 * shared5 - 1013.9823370687027 * lambda6)
    t26 = lambda3 * (4369.84319321181 * lambda4 - 824.3326163588507 * shared6)
    t27 = 373.74826749457293 * lambda6 - 8378.101604701533 * shared5
    t28 = 4702.456670279383 * lambda5 * lambda4 - 78.31752212739194 * lambda7
    t26 = lambda3 * (t28 + lambda3 * (t27 + lambda3 * (t26 - 1440.4702813916992 * lambda5)))
    t26 = lambda3 * (13.41079730736569 * lambda8 - 616.4577754353772 * shared3 + t25 + t26)
    t26 = 244.40001760223765 * lambda6 * lambda5 - 947220497 / 503884800 * lambda9 + t24 + t26
    t26 = lambda3 * (t22 - 37.07333018210285 * lambda7 * lambda5 + t23 + lambda3 * t26)
    t19 = t18 - 1344521 / 2488320 * lambda8 * lambda6 + t15 + t19
    t17 = t6 + 7763 / 233280 * lambda9 * lambda6 + t13 + lambda4 * t17
    t26 = lambda3 * (t17 + lambda3 * (t19 + lambda3 * (t12 + lambda4 * t20 + t26)))
    t20 = 53 / 276480 * shared1 - lambda14 / 3386880 + 431 / 1270080 * lambda9 * lambda7
    t12 = 1649 / 13305600 * lambda11 - 12637 / 362880 * lambda7 * lambda6
    t12 = lambda5 * (t12 + lambda5 * (943 / 12000 * shared3 - 29531 / 2304000 * lambda8))
    t19 = 47 / 967680 * lambda12 - 5407 / 451584 * shared4 - 8633 / 414720 * lambda8 * lambda6
    t17 = 310867 / 995328 * shared2 - 4153 / 1290240 * lambda10
    t13 = lambda4 * (49861583 / 23592960 * shared5 - 2053651 / 1179648 * lambda6)
    t13 = lambda4 * (10403 / 98304 * lambda8 - 349937 / 81920 * shared3 + t13)
    t19 = t19 + lambda5 * (3183239 / 4147200 * lambda6 * lambda5 - 11813 / 870912 * lambda9)
    t13 = lambda4 * (t19 + lambda4 * (t17 + 341549 / 645120 * lambda7 * lambda5 + t13))
    t17 = 41 / 3144960 * lambda13 - 31111 / 2903040 * lambda8 * lambda7
    t19 = 195049 / 414720 * shared2 - 174877 / 36288000 * lambda10
    t19 = lambda5 * (t19 + 3615593 / 9072000 * lambda7 * lambda5)
    t6 = 5645743 / 8709120 * lambda7 * lambda6 - 66151 / 31933440 * lambda11
    t15 = lambda4 * (141708337 / 2949120 * lambda5 * lambda4 - 4187 / 1152 * lambda7)
    t15 = lambda4 * (661873 / 5225472 * lambda9 - 4908871 / 311040 * lambda6 * lambda5 + t15)
    t15 = t6 + lambda5 * (36683 / 76800 * lambda8 - 16734709 / 2592000 * shared3) + t15
    t6 = 1278587 / 15240960 * shared4 - 5293 / 17418240 * lambda12
    t18 = lambda5 * (1553453 / 16329600 * lambda9 - 18528809 / 3110400 * lambda6 * lambda5)
    t23 = 7877431 / 174182400 * lambda10 - 28972595 / 5971968 * shared2
    t22 = lambda4 * (29544899 / 497664 * lambda6 - 117.58521509523744 * shared5)
    t22 = lambda4 * (452781979 / 4147200 * shared3 - 49167761 / 19906560 * lambda8 + t22)
    t22 = lambda4 * (t23 - 89561449 / 10886400 * lambda7 * lambda5 + t22)
    t23 = lambda5 * (142788283 / 7776000 * shared3 - 1929419 / 1555200 * lambda8)
    t24 = lambda4 * (31.066714920680848 * lambda7 - 594.9836142122664 * lambda5 * lambda4)
    t24 = 167656277 / 1866240 * lambda6 * lambda5 - 4842433 / 7348320 * lambda9 + t24
    t23 = 349711 / 71850240 * lambda11 - 32974211 / 19595520 * lambda7 * lambda6 + t23
    t25 = 557870923 / 80621568 * shared2 - 46257377 / 783820800 * lambda10
    t27 = lambda4 * (984.3544107968261 * shared5 - 276.2674138994047 * lambda6)
    t27 = lambda4 * (421486453 / 59719680 * lambda8 - 338.47912461687673 * shared3 + t27)
    t28 = lambda4 * (1795.760415464383 * lambda5 * lambda4 - 57.97898812011623 * lambda7)
    t29 = lambda4 * (371.3924350977231 * lambda6 - 2838.149917470673 * shared5)
    t30 = lambda3 * (381.94004081695334 * shared6 - 1927.9430302737983 * lambda4)
    t31 = 3519.0668064431593 * shared5 - 143.93084395788009 * lambda6
    t32 = 27.90877054589046 * lambda7 - 1851.8612418059502 * lambda5 * lambda4
    t30 = lambda3 * (t32 + lambda3 * (t31 + lambda3 * (596.1518684951643 * lambda5 + t30)))
    t30 = lambda3 * (227.36120201654558 * shared3 - 4.40331392839362 * lambda8 + t29 + t30)
    t30 = 0.5666731119229369 * lambda9 - 83.7406757566412 * lambda6 * lambda5 + t28 + t30
    t30 = lambda3 * (t25 + 11.738477879127474 * lambda7 * lambda5 + t27 + lambda3 * t30)
    t22 = t6 + 726013 / 4976640 * lambda8 * lambda6 + t18 + t22
    t15 = t17 - 53861 / 6531840 * lambda9 * lambda6 + t19 + lambda4 * t15
    t13 = t20 + lambda6 * (1133 / 4838400 * lambda10 - 379 / 55296 * shared2) + t12 + t13
    t12 = lambda14 / 40642560 - 29 / 1474560 * shared1 - 529 / 15240960 * lambda9 * lambda7
    t20 = lambda5 * (3443 / 2304000 * lambda8 - 17987 / 1728000 * shared3)
    t20 = lambda5 * (5959 / 1451520 * lambda7 * lambda6 - 983 / 79833600 * lambda11 + t20)
    t19 = 139 / 100352 * shared4 - 65 / 13934592 * lambda12
    t17 = lambda5 * (33539 / 21772800 * lambda9 - 416903 / 4147200 * lambda6 * lambda5)
    t18 = 6109 / 17203200 * lambda10 - 644005 / 15925248 * shared2
    t6 = lambda4 * (3489025 / 14155776 * lambda6 - 61818757 / 188743680 * shared5)
    t6 = lambda4 * (6762187 / 11059200 * shared3 - 235571 / 17694720 * lambda8 + t6)
    t6 = lambda4 * (t18 - 439373 / 6451200 * lambda7 * lambda5 + t6)
    t20 = t12 + lambda6 * (14575 / 17915904 * shared2 - 17 / 716800 * lambda10) + t20
    t12 = 6887 / 5806080 * lambda8 * lambda7 - 67 / 56609280 * lambda13
    t18 = 37787 / 72576000 * lambda10 - 445267 / 7464960 * shared2
    t18 = lambda5 * (t18 - 911083 / 18144000 * lambda7 * lambda5)
    t27 = lambda5 * (4692727 / 5184000 * shared3 - 162667 / 2764800 * lambda8)
    t25 = lambda4 * (7666763 / 15482880 * lambda7 - 43025707 / 5898240 * lambda5 * lambda4)
    t25 = 21780629 / 9953280 * lambda6 * lambda5 - 1588871 / 104509440 * lambda9 + t25
    t27 = 1259 / 5806080 * lambda11 - 1405997 / 17418240 * lambda7 * lambda6 + t27
    t28 = 9439 / 313528320 * lambda12 - 611993 / 60963840 * shared4
    t29 = lambda5 * (15095417 / 18662400 * lambda6 * lambda5 - 1095107 / 97977600 * lambda9)
    t31 = 7778609 / 11943936 * shared2 - 1798313 / 348364800 * lambda10
    t32 = lambda4 * (18.958349941394946 * shared5 - 139049851 / 15925248 * lambda6)
    t32 = lambda4 * (25657601 / 79626240 * lambda8 - 269286109 / 16588800 * shared3 + t32)
    t32 = lambda4 * (t31 + 47784259 / 43545600 * lambda7 * lambda5 + t32)
    t31 = lambda5 * (3547309 / 22394880 * lambda8 - 93554429 / 34992000 * shared3)
    t33 = lambda4 * (93.9581873680502 * lambda5 * lambda4 - 306306809 / 69672960 * lambda7)
    t33 = 19281289 / 235146240 * lambda9 - 96568327 / 7464960 * lambda6 * lambda5 + t33
    t31 = 3404273 / 15676416 * lambda7 * lambda6 - 272515 / 517321728 * lambda11 + t31
    t34 = 4376873 / 627056640 * lambda10 - 311008081 / 322486272 * shared2
    t35 = lambda4 * (673068367 / 15925248 * lambda6 - 165.30140922426034 * shared5)
    t35 = lambda4 * (52.34168625150034 * shared3 - 114209563 / 119439360 * lambda8 + t35)
    t36 = lambda4 * (743248153 / 87091200 * lambda7 - 295.34329742557225 * lambda5 * lambda4)
    t37 = lambda4 * (496.95198281789186 * shared5 - 59.176018910555875 * lambda6)
    t38 = lambda3 * (368.12479254906475 * lambda4 - 76.25667049164475 * shared6)
    t39 = 23.91616784079653 * lambda6 - 643.1480696018589 * shared5
    t40 = 317.574540631396 * lambda5 * lambda4 - 4.278908037472597 * lambda7
    t38 = lambda3 * (t40 + lambda3 * (t39 + lambda3 * (t38 - 106.71831353284715 * lambda5)))
    t38 = lambda3 * (0.6204851519798441 * lambda8 - 36.61288010963352 * shared3 + t37 + t38)
    t38 = 12.539897819898517 * lambda6 * lambda5 - 55332817 / 755827200 * lambda9 + t36 + t38
    t38 = lambda3 * (t34 - 3033983 / 1866240 * lambda7 * lambda5 + t35 + lambda3 * t38)
    t32 = t28 - 103811 / 5971968 * lambda8 * lambda6 + t29 + t32
    t25 = t12 + 35507 / 39191040 * lambda9 * lambda6 + t18 + lambda4 * (t27 + lambda4 * t25)
    t38 = lambda3 * (t25 + lambda3 * (t32 + lambda3 * (t31 + lambda4 * t33 + t38)))
    t33 = shared1 / 1105920 - 8.947181566229185e-10 * lambda14
    t31 = lambda6 * (31 / 29030400 * lambda10 - 389 / 8957952 * shared2)
    t32 = lambda5 * (667 / 1080000 * shared3 - 179 / 2304000 * lambda8)
    t32 = lambda5 * (43 / 79833600 * lambda11 - lambda7 / 4608 * lambda6 + t32)
    t25 = 17 / 87091200 * lambda12 - 323 / 4515840 * shared4 - 17 / 138240 * lambda8 * lambda6
    t27 = 3095 / 1327104 * shared2 - 221 / 12902400 * lambda10
    t18 = lambda4 * (88177 / 3932160 * shared5 - 109325 / 7077888 * lambda6)
    t18 = lambda4 * (6521 / 8847360 * lambda8 - 430013 / 11059200 * shared3 + t18)
    t25 = t25 + lambda5 * (8129 / 1382400 * lambda6 * lambda5 - 187 / 2419200 * lambda9)
    t18 = lambda4 * (t25 + lambda4 * (t27 + 25091 / 6451200 * lambda7 * lambda5 + t18))
    t27 = 29 / 622702080 * lambda13 - 113 / 1935360 * lambda8 * lambda7
    t25 = 25183 / 7464960 * shared2 - 199 / 8064000 * lambda10
    t25 = lambda5 * (t25 + 1063 / 378000 * lambda7 * lambda5)
    t12 = lambda5 * (8833 / 2764800 * lambda8 - 36529 / 648000 * shared3)
    t29 = lambda4 * (2881523 / 5898240 * lambda5 * lambda4 - 459161 / 15482880 * lambda7)
    t29 = lambda4 * (27739 / 34836480 * lambda9 - 89117 / 663552 * lambda6 * lambda5 + t29)
    t29 = 3697 / 829440 * lambda7 * lambda6 - 629 / 63866880 * lambda11 + t12 + t29
    t12 = 1349 / 2540160 * shared4 - 403 / 313528320 * lambda12
    t28 = lambda5 * (1759 / 3061800 * lambda9 - 28363 / 583200 * lambda6 * lambda5)
    t35 = 29599 / 116121600 * lambda10 - 460957 / 11943936 * shared2
    t34 = lambda4 * (2992391 / 5308416 * lambda6 - 63260197 / 47185920 * shared5)
    t34 = lambda4 * (735229 / 691200 * shared3 - 486313 / 26542080 * lambda8 + t34)
    t34 = lambda4 * (t35 - 14603 / 226800 * lambda7 * lambda5 + t34)
    t35 = lambda5 * (2999851 / 17496000 * shared3 - 7723 / 874800 * lambda8)
    t36 = lambda4 * (49169 / 181440 * lambda7 - 16162849 / 2488320 * lambda5 * lambda4)
    t36 = lambda4 * (381371 / 466560 * lambda6 * lambda5 - 64751 / 14696640 * lambda9 + t36)
    t37 = 263299 / 4478976 * shared2 - 138403 / 391910400 * lambda10
    t39 = lambda4 * (385015165 / 31850496 * shared5 - 2801105 / 995328 * lambda6)
    t39 = lambda4 * (208657 / 3732480 * lambda8 - 66031613 / 18662400 * shared3 + t39)
    t40 = lambda4 * (105014083 / 4976640 * lambda5 * lambda4 - 23603747 / 43545600 * lambda7)
    t41 = lambda4 * (109348967 / 26873856 * lambda6 - 37.628551272098804 * shared5)
    t42 = lambda3 * (6.461938211737701 * shared6 - 30.003910384162282 * lambda4)
    t43 = 50.490075643990735 * shared5 - 719696849 / 423263232 * lambda6
    t44 = 5768989 / 20575296 * lambda7 - 57511543 / 2449440 * lambda5 * lambda4
    t42 = lambda3 * (t44 + lambda3 * (t43 + lambda3 * (8.175574879553388 * lambda5 + t42)))
    t42 = 13417337 / 5248800 * shared3 - 25086227 / 671846400 * lambda8 + t41 + t42
    t40 = 169627 / 41990400 * lambda9 - 22862507 / 27993600 * lambda6 * lambda5 + t40
    t42 = t37 + 3204319 / 32659200 * lambda7 * lambda5 + t39 + lambda3 * (t40 + lambda3 * t42)
    t36 = 719 / 29393280 * lambda11 - 120601 / 9797760 * lambda7 * lambda6 + t35 + t36
    t34 = t12 + 27271 / 29859840 * lambda8 * lambda6 + t28 + t34
    t29 = t27 - 1727 / 39191040 * lambda9 * lambda6 + t25 + lambda4 * t29
    t42 = lambda3 * (t29 + lambda3 * (t34 + lambda3 * (t36 + lambda3 * t42)))
    t36 = 1.1470745597729725e-11 * lambda14 - shared1 / 66355200
    t34 = lambda6 * (5 / 5971968 * shared2 - lambda10 / 58060800)
    t29 = lambda5 * (lambda8 / 691200 - 17 / 1296000 * shared3)
    t29 = lambda5 * (lambda7 / 241920 * lambda6 - lambda11 / 119750400 + t29)
    t25 = shared4 / 752640 - lambda12 / 348364800 + lambda8 / 442368 * lambda6
    t27 = lambda4 * (1615 / 4718592 * lambda6 - 2261 / 4194304 * shared5)
    t28 = lambda10 / 3440640 - 85 / 1769472 * shared2 - 17 / 215040 * lambda7 * lambda5
    t27 = lambda4 * (t28 + lambda4 * (323 / 368640 * shared3 - 17 / 1179648 * lambda8 + t27))
    t27 = t25 + lambda5 * (lambda9 / 725760 - 17 / 138240 * lambda6 * lambda5) + t27
    t25 = lambda8 / 967680 * lambda7 - 6.423617534728645e-10 * lambda13
    t28 = lambda10 / 2419200 - 17 / 248832 * shared2 - 17 / 302400 * lambda7 * lambda5
    t12 = lambda5 * (323 / 259200 * shared3 - 17 / 276480 * lambda8)
    t35 = lambda4 * (323 / 516096 * lambda7 - 2261 / 196608 * lambda5 * lambda4)
    t35 = lambda4 * (323 / 110592 * lambda6 * lambda5 - 17 / 1161216 * lambda9 + t35)
    t35 = lambda4 * (lambda11 / 6386688 - 17 / 193536 * lambda7 * lambda6 + t12 + t35)
    t12 = lambda12 / 52254720 - 17 / 1693440 * shared4 - 17 / 995328 * lambda8 * lambda6
    t40 = 1615 / 1990656 * shared2 - 17 / 3870720 * lambda10
    t39 = lambda4 * (52003 / 1572864 * shared5 - 11305 / 884736 * lambda6)
    t39 = lambda4 * (323 / 884736 * lambda8 - 2261 / 92160 * shared3 + t39)
    t12 = t12 + lambda5 * (323 / 311040 * lambda6 * lambda5 - 17 / 1632960 * lambda9)
    t37 = lambda5 * (323 / 1866240 * lambda8 - 2261 / 583200 * shared3)
    t41 = lambda4 * (52003 / 331776 * lambda5 * lambda4 - 323 / 55296 * lambda7)
    t41 = lambda4 * (323 / 3919104 * lambda9 - 2261 / 124416 * lambda6 * lambda5 + t41)
    t43 = 323 / 52254720 * lambda10 - 11305 / 8957952 * shared2
    t44 = lambda4 * (260015 / 3981312 * lambda6 - 6500375 / 21233664 * shared5)
    t44 = lambda4 * (52003 / 622080 * shared3 - 2261 / 1990656 * lambda8 + t44)
    t45 = lambda4 * (7429 / 622080 * lambda7 - 260015 / 497664 * lambda5 * lambda4)
    t46 = lambda4 * (1300075 / 1327104 * shared5 - 1300075 / 13436928 * lambda6)
    t47 = lambda3 * (33393355 / 40310784 * lambda4 - 33393355 / 181398528 * shared6)
    t48 = 185725 / 4478976 * lambda6 - 5386025 / 3981312 * shared5
    t47 = lambda3 * (t48 + lambda3 * (t47 - 1077205 / 5038848 * lambda5))
    t47 = lambda3 * (37145 / 62208 * lambda5 * lambda4 - 37145 / 5878656 * lambda7 + t47)
    t47 = lambda3 * (52003 / 67184640 * lambda8 - 52003 / 839808 * shared3 + t46 + t47)
    t47 = 52003 / 2799360 * lambda6 * lambda5 - 323 / 4199040 * lambda9 + t45 + t47
    t41 = 323 / 1306368 * lambda7 * lambda6 - 17 / 43110144 * lambda11 + t37 + t41
    t47 = t41 + lambda3 * (t43 - 323 / 155520 * lambda7 * lambda5 + t44 + lambda3 * t47)
    t47 = t12 + lambda4 * (t40 + 323 / 241920 * lambda7 * lambda5 + t39) + lambda3 * t47
    t47 = lambda3 * (t25 + lambda9 / 1306368 * lambda6 + lambda5 * t28 + t35 + lambda3 * t47)
    return (
        t1 + lambda4 * (t2 + 11699 / 245760 * lambda8 * lambda6 + t3 + t5) + t16,
        t4 + lambda4 * (t0 - 2821 / 23040 * lambda8 * lambda6 + t11 + t10) + t21,
        t9 + lambda4 * (t7 + 178787 / 2211840 * lambda8 * lambda6 + t14 + t8) + t26,
        t13 + lambda3 * (t15 + lambda3 * (t22 + lambda3 * (t23 + lambda4 * t24 + t30))),
        t20 + lambda4 * (t19 + 15911 / 6635520 * lambda8 * lambda6 + t17 + t6) + t38,
        t33 + 121 / 76204800 * lambda9 * lambda7 + t31 + t32 + t18 + t42,
        t36 - lambda9 / 38102400 * lambda7 + t34 + t29 + lambda4 * t27 + t47,
    )


def k_statistic_2(n: ArrayLike, m2: ArrayLike) -> Array:
    """The unbiased estimate of cumulant 2, from the sample's central moments.

    m2*n/(n - 1)
    """
    n, m2 = _floats(n, m2)
    return m2 / (n - 1) * n


def k_statistic_3(n: ArrayLike, m2: ArrayLike, m3: ArrayLike) -> Array:
    """The unbiased estimate of cumulant 3, from the sample's central moments.

    m3*n**2/((n - 2)*(n - 1))
    """
    n, m2, m3 = _floats(n, m2, m3)
    return _broadcast(m3 / (n - 1) / (n - 2) * (n * n), n, m2, m3)


def k_statistic_4(n: ArrayLike, m2: ArrayLike, m3: ArrayLike, m4: ArrayLike) -> Array:
    """The unbiased estimate of cumulant 4, from the sample's central moments.

    -3*m2**2*n**2/((n - 3)*(n - 2)) + m4*n**2*(n + 1)/((n - 3)*(n - 2)*(n - 1))
    """
    n, m2, m3, m4 = _floats(n, m2, m3, m4)
    shared0 = n - 2
    shared1 = n - 3
    t0 = m4 / (n - 1) / shared0 / shared1 * (1 + n) - 3 * (m2 * m2) / shared0 / shared1
    return _broadcast(n * n * t0, n, m2, m3, m4)


def k_statistic_5(n: ArrayLike, m2: ArrayLike, m3: ArrayLike, m4: ArrayLike, m5: ArrayLike) -> Array:
    """The unbiased estimate of cumulant 5, from the sample's central moments.

    -10*m2*m3*n**3/((n - 4)*(n - 3)*(n - 2)) + m5*n**3*(n + 5)/((n - 4)*(n - 3)*(n - 2)*(n - 1))
    """
    n, m2, m3, m4, m5 = _floats(n, m2, m3, m4, m5)
    shared0 = n - 2
    shared1 = n - 3
    shared2 = n - 4
    t0 = m5 / (n - 1) / shared0 / shared1 / shared2 * (5 + n)
    return _broadcast(n * n * n * (t0 - 10 * m3 * m2 / shared0 / shared1 / shared2), n, m2, m3, m4, m5)


def k_statistic_6(
    n: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    m5: ArrayLike,
    m6: ArrayLike,
) -> Array:
    """The unbiased estimate of cumulant 6, from the sample's central moments.

    30*m2**3*n**3/((n - 5)*(n - 4)*(n - 3)) - 15*m2*m4*n**2*(n - 1)*(n + 4)/((n - 5)*(n - 4)*(n -
    3)*(n - 2)) - 10*m3**2*n**2*(n**2 - n + 4)/((n - 5)*(n - 4)*(n - 3)*(n - 2)) + m6*n**2*(n +
    1)*(n**2 + 15*n - 4)/((n - 5)*(n - 4)*(n - 3)*(n - 2)*(n - 1))
    """
    n, m2, m3, m4, m5, m6 = _floats(n, m2, m3, m4, m5, m6)
    shared0 = n - 1
    shared1 = n - 2
    shared2 = n - 3
    shared3 = n - 4
    shared4 = n - 5
    t0 = m6 / shared0 / shared1 / shared2 / shared3 / shared4 * (n * (15 + n) - 4) * (1 + n)
    t0 = t0 - 10 * (m3 * m3) / shared1 / shared2 / shared3 / shared4 * (4 + n * shared0)
    t0 = t0 - 15 * m4 * m2 / shared1 / shared2 / shared3 / shared4 * (4 + n) * shared0
    return _broadcast(
        n * n * (t0 + 30 * (m2 * m2 * m2) / shared2 / shared3 / shared4 * n),
        n,
        m2,
        m3,
        m4,
        m5,
        m6,
    )


def k_statistic_7(
    n: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    m5: ArrayLike,
    m6: ArrayLike,
    m7: ArrayLike,
) -> Array:
    """The unbiased estimate of cumulant 7, from the sample's central moments."""
    n, m2, m3, m4, m5, m6, m7 = _floats(n, m2, m3, m4, m5, m6, m7)
    shared0 = n - 2
    shared1 = n - 3
    shared2 = n - 4
    shared3 = n - 5
    shared4 = n - 6
    t0 = m7 / (n - 1) / shared0 / shared1 / shared2 / shared3 / shared4
    t1 = 21 * m5 * m2 / shared0 / shared1 / shared2 / shared3 / shared4 * (n * (13 + n) - 18)
    t2 = 35 * m4 * m3 / shared0 / shared1 / shared2 / shared3 / shared4 * (6 + n * (1 + n))
    t3 = 210 * m3 * (m2 * m2) / shared1 / shared2 / shared3 / shared4 * n
    return _broadcast(
        n * n * n * (t0 * (n * (119 + n * (42 + n)) - 42) - t1 - t2 + t3),
        n,
        m2,
        m3,
        m4,
        m5,
        m6,
        m7,
    )


def k_statistic_8(
    n: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    m5: ArrayLike,
    m6: ArrayLike,
    m7: ArrayLike,
    m8: ArrayLike,
) -> Array:
    """The unbiased estimate of cumulant 8, from the sample's central moments."""
    n, m2, m3, m4, m5, m6, m7, m8 = _floats(n, m2, m3, m4, m5, m6, m7, m8)
    shared0 = n - 1
    shared1 = n - 2
    shared2 = n - 3
    shared3 = n - 4
    shared4 = n - 5
    shared5 = n - 6
    shared6 = n - 7
    t0 = m8 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t1 = 56 * m5 * m3 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t2 = 35 * (m4 * m4) / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t1 = t1 * (n * (98 + n * (n * (10 + n) - 13)) - 120)
    t0 = t0 * (120 + n * (n * (659 + n * (98 + n)) - 518)) * (1 + n)
    t3 = 28 * m6 * m2 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t2 = t0 - (t1 + t2 * (120 + n * (n * (35 + n * (2 + n)) - 86)))
    shared7 = m2 * m2
    t1 = 420 * m4 * shared7 / shared2 / shared3 / shared4 / shared5 / shared6
    t0 = 560 * (m3 * m3) * m2 / shared2 / shared3 / shared4 / shared5 / shared6
    t4 = 630 * (shared7 * shared7) / shared3 / shared4 / shared5 / shared6 * n
    t4 = n * (t1 * (n * (5 + n) - 12) + t0 * (6 + n * shared0) - t4)
    return _broadcast(
        n * n * (t2 - t3 * (n * (38 + n * (39 + n)) - 120) * shared0 + t4),
        n,
        m2,
        m3,
        m4,
        m5,
        m6,
        m7,
        m8,
    )


def k_statistic_9(
    n: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    m5: ArrayLike,
    m6: ArrayLike,
    m7: ArrayLike,
    m8: ArrayLike,
    m9: ArrayLike,
) -> Array:
    """The unbiased estimate of cumulant 9, from the sample's central moments."""
    n, m2, m3, m4, m5, m6, m7, m8, m9 = _floats(n, m2, m3, m4, m5, m6, m7, m8, m9)
    shared0 = n - 2
    shared1 = n - 3
    shared2 = n - 4
    shared3 = n - 5
    shared4 = n - 6
    shared5 = n - 7
    shared6 = n - 8
    t0 = m9 / (n - 1) / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t1 = 36 * m7 * m2 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t0 = t0 * (2160 + n * (n * (6189 + n * (3721 + n * (219 + n))) - 7250))
    t2 = 84 * m6 * m3 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t1 = t0 - t1 * (1200 + n * (n * (371 + n * (94 + n)) - 1546))
    t0 = 126 * m5 * m4 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t2 = t1 - t2 * (n * (494 + n * (n * (34 + n) - 49)) - 720)
    shared7 = m2 * m2
    t1 = 756 * m5 * shared7 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t3 = 560 * (m3 * m3 * m3) / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t4 = 2520 * m4 * m3 * m2 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t5 = 7560 * m3 * (shared7 * m2) / shared2 / shared3 / shared4 / shared5 / shared6 * n
    t5 = t1 * (n * (21 + n) - 52) + t3 * (20 + n * shared1) + t4 * (2 + n) * (1 + n) - t5
    return _broadcast(
        n * n * n * (t2 - t0 * (240 + n * (n * (71 + n * (10 + n)) - 130)) + n * t5),
        n,
        m2,
        m3,
        m4,
        m5,
        m6,
        m7,
        m8,
        m9,
    )


def k_statistic_10(
    n: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    m5: ArrayLike,
    m6: ArrayLike,
    m7: ArrayLike,
    m8: ArrayLike,
    m9: ArrayLike,
    m10: ArrayLike,
) -> Array:
    """The unbiased estimate of cumulant 10, from the sample's central moments."""
    n, m2, m3, m4, m5, m6, m7, m8, m9, m10 = _floats(n, m2, m3, m4, m5, m6, m7, m8, m9, m10)
    shared0 = n - 1
    shared1 = n - 2
    shared2 = n - 3
    shared3 = n - 4
    shared4 = n - 5
    shared5 = n - 6
    shared6 = n - 7
    shared7 = n - 8
    shared8 = n - 9
    t0 = m10 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t1 = n * (57720 + n * (n * (57735 + n * (15241 + n * (465 + n))) - 98906)) - 12096
    shared9 = 1 + n
    t2 = 120 * m7 * m3 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t3 = 12096 + n * (n * (3374 + n * (655 + n * (129 + n * (89 + n)))) - 15384)
    t4 = 210 * m6 * m4 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t5 = n * (12792 + n * (n * (855 + n * (121 + n * (33 + n))) - 4586)) - 12096
    t6 = 126 * (m5 * m5) / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t7 = 12096 + n * (n * (4958 + n * (n * (273 + n * (17 + n)) - 1001)) - 11928)
    t7 = t2 / shared8 * t3 + t4 / shared8 * t5 + t6 / shared7 / shared8 * t7
    t6 = 45 * m8 * m2 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t6 = t6 / shared8 * (12096 + n * (n * (n * (2855 + n * (214 + n)) - 3670) - 9336))
    shared10 = m2 * m2
    t5 = 1260 * m6 * shared10 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t4 = 5040 * m5 * m3 * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t5 = t5 / shared8 * (864 + n * (n * (n * (60 + n) - 25) - 660))
    t3 = 3150 * (m4 * m4) * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t4 = t5 + t4 / shared8 * (n * (222 + n * (n * (18 + n) - 49)) - 432)
    shared11 = m3 * m3
    t5 = 4200 * m4 * shared11 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    shared12 = n * shared0
    t2 = 18900 * m4 * (shared10 * m2) / shared3 / shared4 / shared5 / shared6 / shared7
    t8 = 37800 * shared11 * shared10 / shared3 / shared4 / shared5 / shared6 / shared7
    t8 = t2 / shared8 * (n * (7 + n) - 24) + t8 / shared8 * (8 + shared12)
    t2 = 22680 * (shared10 * shared10 * m2) / shared4 / shared5 / shared6 / shared7 / shared8
    t3 = t4 + t3 / shared8 * (432 + n * (n * (47 + n * (6 + n)) - 246))
    t2 = n * (t3 + n * (t5 / shared8 * (24 + shared12) * shared9 - t8 + t2 * n))
    return _broadcast(
        n * n * (t0 / shared8 * t1 * shared9 - t7 - t6 * shared0 + t2),
        n,
        m2,
        m3,
        m4,
        m5,
        m6,
        m7,
        m8,
        m9,
        m10,
    )


def k_statistic_11(
    n: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    m5: ArrayLike,
    m6: ArrayLike,
    m7: ArrayLike,
    m8: ArrayLike,
    m9: ArrayLike,
    m10: ArrayLike,
    m11: ArrayLike,
) -> Array:
    """The unbiased estimate of cumulant 11, from the sample's central moments."""
    n, m2, m3, m4, m5, m6, m7, m8, m9, m10, m11 = _floats(n, m2, m3, m4, m5, m6, m7, m8, m9, m10, m11)
    shared0 = n - 1
    shared1 = n - 2
    shared2 = n - 3
    shared3 = n - 4
    shared4 = n - 5
    shared5 = n - 6
    shared6 = n - 7
    shared7 = n - 8
    shared8 = n - 9
    t0 = m11 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    shared9 = n - 10
    t1 = 1261788 + n * (n * (371569 + n * (595760 + n * (60082 + n * (968 + n)))) - 1594648)
    t2 = 55 * m9 * m2 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t3 = n * (370092 + n * (n * (1401 + n * (12931 + n * (459 + n))) - 185300)) - 211680
    t4 = 165 * m8 * m3 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t5 = 151200 + n * (n * (55612 + n * (n * (1843 + n * (207 + n)) - 3387)) - 181284)
    t3 = t0 / shared8 / shared9 * (n * t1 - 332640) - t2 / shared8 / shared9 * t3
    t2 = 330 * m7 * m4 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t1 = n * (86076 + n * (n * (5853 + n * (403 + n * (87 + n))) - 29348)) - 90720
    t0 = 462 * m6 * m5 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t6 = 30240 + n * (n * (8380 + n * (n * (691 + n * (39 + n)) - 819)) - 24708)
    t1 = t3 - t4 / shared8 / shared9 * t5 - t2 / shared8 / shared9 * t1
    shared10 = m2 * m2
    t2 = 1980 * m7 * shared10 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t5 = 9240 * m6 * m3 * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t2 = t2 / shared8 / shared9 * (8280 + n * (n * (791 + n * (146 + n)) - 6194))
    t4 = 13860 * m5 * m4 * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t5 = t2 + t5 / shared8 / shared9 * (n * (736 + n * (n * (56 + n) - 109)) - 1980)
    shared11 = m3 * m3
    t2 = 9240 * m5 * shared11 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t4 = t5 + t4 / shared8 / shared9 * (828 + n * (n * (107 + n * (20 + n)) - 524))
    t5 = 11550 * (m4 * m4) * m3 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t2 = t4 + t2 / shared8 / shared9 * (n * (610 + n * (n * (14 + n) - 49)) - 1008)
    t4 = 415800 * m3 * (shared10 * shared10) / shared4 / shared5 / shared6 / shared7
    t3 = 41580 * m5 * (shared10 * m2) / shared3 / shared4 / shared5 / shared6 / shared7
    t7 = 92400 * (shared11 * m3) * m2 / shared3 / shared4 / shared5 / shared6 / shared7
    t3 = t3 / shared8 / shared9 * (n * (29 + n) - 102)
    t8 = 207900 * m4 * m3 * shared10 / shared3 / shared4 / shared5 / shared6 / shared7
    t7 = t3 + t7 / shared8 / shared9 * (26 + n * shared2)
    t8 = n * (t4 / shared8 / shared9 * n - (t7 + t8 / shared8 / shared9 * (6 + n) * shared0))
    t8 = n * (t2 + t5 / shared8 / shared9 * (504 + n * (n * (71 + n * (2 + n)) - 146)) + t8)
    return _broadcast(
        n * n * n * (t1 - t0 / shared8 / shared9 * t6 + t8),
        n,
        m2,
        m3,
        m4,
        m5,
        m6,
        m7,
        m8,
        m9,
        m10,
        m11,
    )


def k_statistic_12(
    n: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    m5: ArrayLike,
    m6: ArrayLike,
    m7: ArrayLike,
    m8: ArrayLike,
    m9: ArrayLike,
    m10: ArrayLike,
    m11: ArrayLike,
    m12: ArrayLike,
) -> Array:
    """The unbiased estimate of cumulant 12, from the sample's central moments."""
    n, m2, m3, m4, m5, m6, m7, m8, m9, m10, m11 = _floats(n, m2, m3, m4, m5, m6, m7, m8, m9, m10, m11)
    (m12,) = _floats(m12)
    shared0 = n - 1
    shared1 = n - 2
    shared2 = n - 3
    shared3 = n - 4
    shared4 = n - 5
    shared5 = n - 6
    shared6 = n - 7
    shared7 = n - 8
    shared8 = n - 9
    t0 = m12 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    shared9 = n - 10
    shared10 = n - 11
    t1 = n * (n * (7354689 + n * (3771240 + n * (212994 + n * (1980 + n)))) - 28116660)
    t1 = t0 / shared8 / shared9 / shared10 * (3024000 + n * (n * (31139516 + t1) - 15573360))
    t0 = 220 * m9 * m3 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t2 = n * (n * (284849 + n * (n * (10706 + n * (452 + n)) - 12760)) - 501532) - 1868036
    t3 = 495 * m8 * m4 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t4 = 1733852 + n * (n * (n * (22440 + n * (2178 + n * (204 + n))) - 42591) - 174084)
    t2 = t0 / shared8 / shared9 / shared10 * (n * (4989360 + n * t2) - 3024000)
    t0 = 792 * m7 * m5 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t5 = n * (n * (425828 + n * (n * (10640 + n * (1706 + n * (92 + n))) - 58951)) - 1774436)
    t4 = t2 + t3 / shared8 / shared9 / shared10 * (3024000 + n * (n * t4 - 4203120))
    t3 = 462 * (m6 * m6) / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t2 = n * (1819676 + n * (n * (79089 + n * (n * (2034 + n * (60 + n)) - 2760)) - 494340))
    t2 = t3 / shared7 / shared8 / shared9 / shared10 * (3024000 + n * (t2 - 3650160))
    t2 = t4 + t0 / shared8 / shared9 / shared10 * (n * (3779760 + t5) - 3024000) + t2
    t5 = 66 * m10 * m2 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t0 = 3477360 + n * (278884 + n * (n * (309835 + n * (54295 + n * (961 + n))) - 1429976))
    shared11 = m2 * m2
    t4 = 2970 * m8 * shared11 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t3 = n * (193224 + n * (n * (n * (5737 + n * (327 + n)) - 27231) - 20858)) - 181440
    t6 = 15840 * m7 * m3 * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t7 = 90720 + n * (n * (14716 + n * (n * (403 + n * (141 + n)) - 1809)) - 73932)
    t8 = 27720 * m6 * m4 * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t9 = n * (57324 + n * (n * (939 + n * (247 + n * (57 + n))) - 15368)) - 73440
    t7 = t4 / shared8 / shared9 / shared10 * t3 + t6 / shared8 / shared9 / shared10 * t7
    shared12 = m3 * m3
    t6 = 18480 * m6 * shared12 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t3 = n * (7968 + n * (n * (2781 + n * (n * (51 + n) - 227)) - 6254)) - 17280
    t4 = 16632 * (m5 * m5) * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t10 = 64800 + n * (n * (14608 + n * (n * (511 + n * (33 + n)) - 3213)) - 46500)
    t3 = t7 + t8 / shared8 / shared9 / shared10 * t9 + t6 / shared8 / shared9 / shared10 * t3
    t6 = 55440 * m5 * m4 * m3 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t9 = 8640 + n * (n * (2062 + n * (9 + n * (97 + n * (15 + n)))) - 6504)
    t10 = t3 + t4 / shared8 / shared9 / shared10 * t10
    shared13 = m4 * m4
    t4 = 11550 * (shared13 * m4) / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    shared14 = n * (3 + n)
    t3 = n * (15168 + n * (n * (n * (157 + shared14) - 51) - 2318)) - 17280
    t9 = t10 + t6 / shared8 / shared9 / shared10 * t9
    t6 = 1247400 * m4 * (shared11 * shared11) / shared4 / shared5 / shared6 / shared7
    shared15 = shared11 * m2
    t10 = 3326400 * shared12 * shared15 / shared4 / shared5 / shared6 / shared7 / shared8
    t6 = t6 / shared8 / shared9 / shared10 * (n * (9 + n) - 40)
    t8 = 1247400 * (shared15 * shared15) / shared5 / shared6 / shared7 / shared8 / shared9
    t7 = 83160 * m6 * shared15 / shared3 / shared4 / shared5 / shared6 / shared7 / shared8
    t11 = 498960 * m5 * m3 * shared11 / shared3 / shared4 / shared5 / shared6 / shared7
    t11 = t11 / shared8 / shared9 / shared10 * (n * (394 + n * (n * (26 + n) - 101)) - 1040)
    t12 = 311850 * shared13 * shared11 / shared3 / shared4 / shared5 / shared6 / shared7
    t12 = t12 / shared8 / shared9 / shared10 * (1200 + n * (n * (59 + n * (10 + n)) - 550))
    t13 = 92400 * (shared12 * shared12) / shared3 / shared4 / shared5 / shared6 / shared7
    t12 = t7 / shared9 / shared10 * (3120 + n * (n * (n * (82 + n) - 61) - 1702)) + t11 + t12
    t11 = 831600 * m4 * shared12 * m2 / shared3 / shared4 / shared5 / shared6 / shared7
    t13 = t12 + t13 / shared8 / shared9 / shared10 * (240 + n * (n * (59 + n * shared5) - 54))
    t11 = t13 + t11 / shared8 / shared9 / shared10 * (80 + n * (22 + shared14)) * shared0
    t11 = n * (t6 + t10 / shared9 / shared10 * (10 + n * shared0) - t8 / shared10 * n) - t11
    t0 = t1 * (1 + n) - t2 - t5 / shared8 / shared9 / shared10 * (n * t0 - 3024000) * shared0
    return _broadcast(
        n * n * (t0 + n * (t9 + t4 / shared8 / shared9 / shared10 * t3 + n * t11)),
        n,
        m2,
        m3,
        m4,
        m5,
        m6,
        m7,
        m8,
        m9,
        m10,
        m11,
        m12,
    )


def k_statistic_13(
    n: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    m5: ArrayLike,
    m6: ArrayLike,
    m7: ArrayLike,
    m8: ArrayLike,
    m9: ArrayLike,
    m10: ArrayLike,
    m11: ArrayLike,
    m12: ArrayLike,
    m13: ArrayLike,
) -> Array:
    """The unbiased estimate of cumulant 13, from the sample's central moments."""
    n, m2, m3, m4, m5, m6, m7, m8, m9, m10, m11 = _floats(n, m2, m3, m4, m5, m6, m7, m8, m9, m10, m11)
    m12, m13 = _floats(m12, m13)
    shared0 = n - 2
    shared1 = n - 3
    shared2 = n - 4
    shared3 = n - 5
    shared4 = n - 6
    shared5 = n - 7
    shared6 = n - 8
    shared7 = n - 9
    t0 = m13 / (n - 1) / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    shared8 = n - 10
    shared9 = n - 11
    shared10 = n - 12
    t1 = n * (n * (149545929 + n * (23438610 + n * (733902 + n * (4017 + n)))) - 87456447)
    t1 = 117936000 + n * (n * (754107900 + n * (t1 - 427451752)) - 490941360)
    t2 = 78 * m11 * m2 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t3 = n * (n * (n * (2534800 + n * (199162 + n * (1972 + n))) - 8375831) - 24013652)
    t3 = 81648000 + n * (n * (125058588 + t3) - 174029040)
    t1 = t0 / shared7 / shared8 / shared9 / shared10 * t1
    t0 = 286 * m10 * m3 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t4 = n * (6798268 + n * (481669 + n * (109180 + n * (47662 + n * (952 + n))))) - 51738612
    t4 = t0 / shared7 / shared8 / shared9 / shared10 * (n * (101756880 + n * t4) - 63504000)
    t0 = 715 * m9 * m4 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t5 = 27040620 + n * (n * (484189 + n * (81460 + n * (10870 + n * (448 + n)))) - 5390468)
    t5 = t0 / shared7 / shared8 / shared9 / shared10 * (45360000 + n * (n * t5 - 59845680))
    t0 = 1287 * m8 * m5 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t6 = n * (3003772 + n * (n * (74020 + n * (4870 + n * (208 + n))) - 378611)) - 13562580
    t6 = t0 / shared7 / shared8 / shared9 / shared10 * (n * (31300560 + n * t6) - 27216000)
    t0 = 1716 * m7 * m6 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t7 = 4351788 + n * (n * (161869 + n * (18340 + n * (5062 + n * (112 + n)))) - 1081892)
    t7 = t0 / shared7 / shared8 / shared9 / shared10 * (9072000 + n * (n * t7 - 9762480))
    shared11 = m2 * m2
    t0 = 4290 * m9 * shared11 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t8 = n * (3204816 + n * (n * (n * (27805 + n * (699 + n)) - 28155) - 906926)) - 3054240
    t9 = 25740 * m8 * m3 * m2 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t10 = 982800 + n * (n * (159664 + n * (n * (4495 + n * (321 + n)) - 22485)) - 731676)
    t10 = t9 / shared7 / shared8 / shared9 / shared10 * t10
    t9 = 51480 * m7 * m4 * m2 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t11 = n * (360204 + n * (n * (9015 + n * (1075 + n * (141 + n))) - 100436)) - 481680
    t10 = t0 / shared7 / shared8 / shared9 / shared10 * t8 + t10
    shared12 = m3 * m3
    t8 = 34320 * m7 * shared12 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t0 = 43200 + n * (n * (18094 + n * (4305 + n * (n * (135 + n) - 95))) - 95880)
    t11 = t10 + t9 / shared7 / shared8 / shared9 / shared10 * t11
    t9 = 72072 * m6 * m5 * m2 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t10 = 114480 + n * (n * (11524 + n * (n * (1435 + n * (69 + n)) - 4305)) - 58404)
    t0 = t11 + t8 / shared7 / shared8 / shared9 / shared10 * t0
    t8 = 120120 * m6 * m4 * m3 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t11 = n * (42144 + n * (n * (3165 + n * (85 + n * (51 + n))) - 10886)) - 73440
    t10 = t0 + t9 / shared7 / shared8 / shared9 / shared10 * t10
    t9 = 72072 * (m5 * m5) * m3 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t0 = 159840 + n * (n * (30514 + n * (n * (445 + n * (27 + n)) - 2715)) - 114672)
    t11 = t10 + t8 / shared7 / shared8 / shared9 / shared10 * t11
    shared13 = m4 * m4
    t8 = 90090 * m5 * shared13 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t10 = n * (35880 + n * (n * (825 + n * (265 + n * (15 + n))) - 6746)) - 34560
    t0 = t11 + t9 / shared7 / shared8 / shared9 / shared10 * t0
    shared14 = shared11 * shared11
    t9 = 3243240 * m5 * shared14 / shared3 / shared4 / shared5 / shared6 / shared7 / shared8
    shared15 = shared12 * m3
    t11 = 14414400 * shared15 * shared11 / shared3 / shared4 / shared5 / shared6 / shared7
    t11 = t11 / shared8 / shared9 / shared10 * (32 + n * shared1)
    shared16 = shared11 * m2
    t12 = 21621600 * m4 * m3 * shared16 / shared3 / shared4 / shared5 / shared6 / shared7
    t12 = t12 / shared8 / shared9 / shared10 * (9 + n) * shared0
    t13 = 32432400 * m3 * (shared14 * m2) / shared4 / shared5 / shared6 / shared7 / shared8
    t12 = t9 / shared9 / shared10 * (n * (37 + n) - 168) + t11 + t12
    t11 = 154440 * m7 * shared16 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t9 = 29160 + n * (n * (1379 + n * (198 + n)) - 15618)
    t14 = 1081080 * m6 * m3 * shared11 / shared2 / shared3 / shared4 / shared5 / shared6
    t14 = t14 / shared7 / shared8 / shared9 / shared10
    t14 = t14 * (n * (702 + n * (n * (78 + n) - 181)) - 3480)
    t15 = 1621620 * m5 * m4 * shared11 / shared2 / shared3 / shared4 / shared5 / shared6
    t15 = t15 / shared7 / shared8 / shared9 / shared10
    t15 = t15 * (2664 + n * (n * (155 + n * (30 + n)) - 1410))
    t16 = 2162160 * m5 * shared12 * m2 / shared2 / shared3 / shared4 / shared5 / shared6
    t16 = t16 / shared7 / shared8 / shared9 / shared10
    t16 = t16 * (n * (1118 + n * (n * (22 + n) - 109)) - 2712)
    t17 = 2702700 * shared13 * m3 * m2 / shared2 / shared3 / shared4 / shared5 / shared6
    t17 = t17 / shared7 / shared8 / shared9 / shared10
    t16 = t11 / shared8 / shared9 / shared10 * t9 + t14 + t15 + t16
    t15 = 1201200 * m4 * shared15 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t15 = t15 / shared8 / shared9 / shared10 * (360 + n * (62 + n * (59 + n * shared0)))
    t15 = t16 + t17 * (936 + n * (n * (83 + n * (6 + n)) - 306)) + t15
    t10 = t0 + t8 / shared7 / shared8 / shared9 / shared10 * t10
    t7 = t1 - t2 / shared7 / shared8 / shared9 / shared10 * t3 - t4 - t5 - t6 - t7
    return _broadcast(
        n * n * n * (t7 + n * (t10 + n * (n * (t12 - t13 / shared9 / shared10 * n) - t15))),
        n,
        m2,
        m3,
        m4,
        m5,
        m6,
        m7,
        m8,
        m9,
        m10,
        m11,
        m12,
        m13,
    )


def k_statistic_14(
    n: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    m5: ArrayLike,
    m6: ArrayLike,
    m7: ArrayLike,
    m8: ArrayLike,
    m9: ArrayLike,
    m10: ArrayLike,
    m11: ArrayLike,
    m12: ArrayLike,
    m13: ArrayLike,
    m14: ArrayLike,
) -> Array:
    """The unbiased estimate of cumulant 14, from the sample's central moments."""
    n, m2, m3, m4, m5, m6, m7, m8, m9, m10, m11 = _floats(n, m2, m3, m4, m5, m6, m7, m8, m9, m10, m11)
    m12, m13, m14 = _floats(m12, m13, m14)
    shared0 = n - 1
    shared1 = n - 2
    shared2 = n - 3
    shared3 = n - 4
    shared4 = n - 5
    shared5 = n - 6
    shared6 = n - 7
    shared7 = n - 8
    shared8 = n - 9
    t0 = m14 / shared0 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    shared9 = n - 10
    shared10 = n - 11
    shared11 = n - 12
    shared12 = n - 13
    t1 = 464895795 + n * (1381072785.0 + n * (123703398 + n * (2414322 + n * (8099 + n))))
    t1 = n * (n * (21247845892.0 + n * (n * t1 - 10898038852.0)) - 19130314176.0)
    t0 = t0 / shared8 / shared9 / shared10 / shared11 / shared12
    shared13 = 1 + n
    t2 = 364 * m11 * m3 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t3 = n * (91287483 + n * (n * (1712214 + n * (185466 + n * (1963 + n))) - 2480031))
    t3 = n * (n * (1648962720.0 + n * (274446596 + n * (t3 - 446416636))) - 3107555136.0)
    t4 = 1001 * m10 * m4 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t5 = n * (n * (4820817 + n * (395526 + n * (46914 + n * (947 + n)))) - 34706973)
    t5 = n * (2660798016.0 + n * (n * (77331364 + n * (115034156 + t5)) - 1356441408.0))
    t4 = t4 / shared7 / shared8 / shared9 / shared10 / shared11 / shared12
    t3 = t2 / shared8 / shared9 / shared10 / shared11 / shared12 * (1576143360.0 + t3)
    t2 = 2002 * m9 * m5 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t6 = 14852228 + n * (3638355 + n * (n * (342342 + n * (16122 + n * (451 + n))) - 472095))
    t6 = 1576143360.0 + n * (n * (1268591904.0 + n * (n * t6 - 276653212)) - 2384698176.0)
    t6 = t2 / shared8 / shared9 / shared10 / shared11 / shared12 * t6
    t2 = 3003 * m8 * m6 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t7 = n * (6585747 + n * (n * (175206 + n * (12354 + n * (227 + n))) - 138543)) - 66284884
    t7 = n * (2233636416.0 + n * (n * (376330084 + n * t7) - 1257219648.0)) - 1576143360.0
    t7 = t2 / shared8 / shared9 / shared10 / shared11 / shared12 * t7
    t2 = 1716 * (m7 * m7) / shared1 / shared2 / shared3 / shared4 / shared5 / shared6
    t8 = n * (n * (1235169 + n * (81414 + n * (12666 + n * (163 + n)))) - 11328717)
    t8 = n * (n * (1257311520.0 + n * (n * (81660164 + t8) - 404088604)) - 2184803136.0)
    t2 = t2 / shared7 / shared8 / shared9 / shared10 / shared11 / shared12
    t8 = t3 + t4 * (t5 - 1576143360.0) + t6 + t7 + t2 * (1576143360.0 + t8)
    t2 = 91 * m12 * m2 / shared1 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t7 = n * (n * (24101385 + n * (18413688 + n * (701802 + n * (4008 + n)))) - 509012448)
    t7 = 1576143360.0 + n * (n * (352544832 + n * (974522828 + t7)) - 2319483456.0)
    t7 = t2 / shared8 / shared9 / shared10 / shared11 / shared12 * t7 * shared0
    shared14 = m2 * m2
    t2 = 6006 * m10 * shared14 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t6 = n * (17983406 + n * (n * (612164 + n * (113206 + n * (1454 + n))) - 8756951))
    t2 = t2 / shared8 / shared9 / shared10 / shared11 / shared12
    t5 = 40040 * m9 * m3 * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t4 = n * (n * (420889 + n * (n * (24394 + n * (692 + n)) - 65632)) - 835492) - 12092004
    t5 = t5 / shared8 / shared9 / shared10 / shared11 / shared12
    t6 = t2 * (85328640 + n * (n * (27401184 + t6) - 113611104))
    t2 = 90090 * m8 * m4 * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t3 = 9969588 + n * (n * (n * (37352 + n * (5602 + n * (320 + n))) - 229271) - 773080)
    t2 = t2 / shared8 / shared9 / shared10 / shared11 / shared12
    t4 = t6 + t5 * (n * (46139472 + n * t4) - 42664320)
    shared15 = m3 * m3
    t5 = 60060 * m8 * shared15 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t6 = 3891096 + n * (n * (365449 + n * (n * (2974 + n * (314 + n)) - 14980)) - 1693174)
    t5 = t5 / shared8 / shared9 / shared10 / shared11 / shared12
    t3 = t4 + t2 * (31259520 + n * (n * t3 - 31198032))
    t2 = 144144 * m7 * m5 * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t4 = n * (1762448 + n * (n * (19688 + n * (3874 + n * (152 + n))) - 270311)) - 8529084
    t2 = t2 / shared8 / shared9 / shared10 / shared11 / shared12
    t6 = t3 + t5 * (11404800 + n * (n * t6 - 9239040))
    t5 = 240240 * m7 * m4 * m3 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t3 = n * (n * (519206 + n * (n * (14900 + n * (454 + n * (134 + n))) - 73751)) - 2147184)
    t5 = t5 / shared8 / shared9 / shared10 / shared11 / shared12
    t9 = 84084 * (m6 * m6) * m2 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    shared16 = n * (104 + n)
    t10 = n * (8458884 + n * (n * (142249 + n * (n * (4306 + shared16) - 9736)) - 1643344))
    t9 = t9 / shared8 / shared9 / shared10 / shared11 / shared12
    t3 = t6 + t2 * (n * (23498352 + n * t4) - 25557120) + t5 * (n * (4848480 + t3) - 5702400)
    t5 = 336336 * m6 * m5 * m3 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t4 = n * (498816 + n * (n * (78889 + n * (n * (1174 + n * (62 + n)) - 4252)) - 306562))
    t5 = t5 / shared8 / shared9 / shared10 / shared11 / shared12
    shared17 = m4 * m4
    t2 = 210210 * m6 * shared17 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t6 = n * (1432008 + n * (n * (n * (7292 + n * (382 + n * (50 + n))) - 24071) - 75310))
    t2 = t2 / shared8 / shared9 / shared10 / shared11 / shared12
    t4 = t3 + t9 * (24416640 + n * (t10 - 22297104)) + t5 * (1140480 + n * (t4 - 631008))
    shared18 = m5 * m5
    t5 = 252252 * shared18 * m4 / shared2 / shared3 / shared4 / shared5 / shared6 / shared7
    t10 = n * (n * (135914 + n * (n * (1724 + n * (670 + n * (26 + n))) - 8951)) - 708840)
    t5 = t5 / shared8 / shared9 / shared10 / shared11 / shared12
    shared19 = shared14 * shared14
    t9 = 7567560 * m6 * shared19 / shared4 / shared5 / shared6 / shared7 / shared8 / shared9
    shared20 = shared14 * m2
    t3 = 60540480 * m5 * m3 * shared20 / shared4 / shared5 / shared6 / shared7 / shared8
    t3 = t3 / shared9 / shared10 / shared11 / shared12
    t9 = t9 / shared10 / shared11 / shared12 * (8160 + n * (n * (shared16 - 109) - 3476))
    t11 = 37837800 * shared17 * shared20 / shared4 / shared5 / shared6 / shared7 / shared8
    t11 = t11 / shared9 / shared10 / shared11 / shared12
    t3 = t9 + t3 * (n * (614 + n * (n * (34 + n) - 169)) - 2040)
    t9 = 151351200 * m4 * shared15 * shared14 / shared4 / shared5 / shared6 / shared7
    t9 = t9 / shared8 / shared9 / shared10 / shared11 / shared12
    t11 = t3 + t11 * (2760 + n * (n * (71 + n * (14 + n)) - 1046))
    t3 = 33633600 * (shared15 * shared15) * m2 / shared4 / shared5 / shared6 / shared7
    t3 = t3 / shared8 / shared9 / shared10 / shared11 / shared12
    t9 = t11 + t9 * (n * (104 + n * (11 + n * (4 + n))) - 240)
    t11 = 97297200 * (shared20 * shared20 * m2) / shared6 / shared7 / shared8 / shared9
    t12 = 378378000 * shared15 * shared19 / shared5 / shared6 / shared7 / shared8 / shared9
    t13 = 113513400 * m4 * (shared19 * m2) / shared5 / shared6 / shared7 / shared8 / shared9
    t12 = t12 / shared10 / shared11 / shared12 * (12 + n * shared0)
    t13 = t12 + t13 / shared10 / shared11 / shared12 * (15 + n) * shared3
    t13 = n * (t11 / shared10 / shared11 / shared12 * n - t13)
    t11 = 270270 * m8 * shared20 / shared3 / shared4 / shared5 / shared6 / shared7 / shared8
    t12 = n * (852264 + n * (n * (n * (10045 + n * (441 + n)) - 68985) - 53606)) - 1103040
    t14 = 2162160 * m7 * m3 * shared14 / shared3 / shared4 / shared5 / shared6 / shared7
    t15 = 367680 + n * (n * (43914 + n * (n * (845 + n * (193 + n)) - 8385)) - 222808)
    t15 = t14 / shared8 / shared9 / shared10 / shared11 / shared12 * t15
    t14 = 3783780 * m6 * m4 * shared14 / shared3 / shared4 / shared5 / shared6 / shared7
    t16 = n * (186024 + n * (n * (15 + n * (445 + n * (81 + n))) - 36806)) - 296640
    t16 = t14 / shared8 / shared9 / shared10 / shared11 / shared12 * t16
    t14 = 5045040 * m6 * shared15 * m2 / shared3 / shared4 / shared5 / shared6 / shared7
    t17 = n * (9512 + n * (n * (4215 + n * (n * (73 + n) - 355)) - 12486)) - 35520
    t16 = t11 / shared9 / shared10 / shared11 / shared12 * t12 + t15 + t16
    t15 = 2270268 * shared18 * shared14 / shared3 / shared4 / shared5 / shared6 / shared7
    t12 = 229440 + n * (n * (35274 + n * (n * (845 + n * (49 + n)) - 7665)) - 128344)
    t17 = t16 + t14 / shared8 / shared9 / shared10 / shared11 / shared12 * t17
    t14 = 15135120 * m5 * m4 * m3 * m2 / shared3 / shared4 / shared5 / shared6 / shared7
    t16 = 33600 + n * (n * (4314 + n * (n * (125 + n * (25 + n)) - 345)) - 20440)
    t12 = t17 + t15 / shared8 / shared9 / shared10 / shared11 / shared12 * t12
    t15 = 3363360 * m5 * (shared15 * m3) / shared3 / shared4 / shared5 / shared6 / shared7
    t17 = n * (15528 + n * (n * (2095 + n * (n * (17 + n) - 115)) - 6006)) - 31680
    t16 = t12 + t14 / shared8 / shared9 / shared10 / shared11 / shared12 * t16
    t14 = 3153150 * (shared17 * m4) * m2 / shared3 / shared4 / shared5 / shared6 / shared7
    t12 = n * (50856 + n * (n * (n * (205 + n * (9 + n)) - 105) - 7766)) - 77760
    t17 = t16 + t15 / shared8 / shared9 / shared10 / shared11 / shared12 * t17
    t15 = 6306300 * shared17 * shared15 / shared3 / shared4 / shared5 / shared6 / shared7
    t16 = 10560 + n * (n * (2874 + n * (n * (125 + n * shared13) - 225)) - 4696)
    t12 = t17 + t14 / shared8 / shared9 / shared10 / shared11 / shared12 * t12
    t16 = t12 + t15 / shared8 / shared9 / shared10 / shared11 / shared12 * t16
    t10 = t4 + t2 * (4561920 + n * (t6 - 4606272)) + t5 * (n * (2186496 + t10) - 2280960)
    t16 = t10 + n * (n * (t9 + t3 * (360 + n * (n * (71 + n * shared5) - 66)) + t13) - t16)
    t16 = t0 * (n * (8624056896.0 + t1) - 1576143360.0) * shared13 - t8 - t7 + n * t16
    return _broadcast(n * n * t16, n, m2, m3, m4, m5, m6, m7, m8, m9, m10, m11, m12, m13, m14)


# For the orders 1, 2, ...
DENSITY_TERMS: Any = (
    density_term_1,
    density_term_2,
    density_term_3,
    density_term_4,
    density_term_5,
    density_term_6,
    density_term_7,
    density_term_8,
    density_term_9,
    density_term_10,
    density_term_11,
    density_term_12,
)


# For the orders 1, 2, ...
QUANTILE_TERMS: Any = (
    quantile_term_1,
    quantile_term_2,
    quantile_term_3,
    quantile_term_4,
    quantile_term_5,
    quantile_term_6,
    quantile_term_7,
    quantile_term_8,
    quantile_term_9,
    quantile_term_10,
    quantile_term_11,
    quantile_term_12,
)


K_STATISTICS: Any = {
    2: k_statistic_2,
    3: k_statistic_3,
    4: k_statistic_4,
    5: k_statistic_5,
    6: k_statistic_6,
    7: k_statistic_7,
    8: k_statistic_8,
    9: k_statistic_9,
    10: k_statistic_10,
    11: k_statistic_11,
    12: k_statistic_12,
    13: k_statistic_13,
    14: k_statistic_14,
}

"""Where a statistic's interval should not be trusted."""

import math

import numpy as np
from numpy.typing import NDArray

from numeric.statistic.influence import Influence

_OBSERVATIONS_PER_DEGREE = 10  # for each power of the data in the statistic
_LARGE = 0.5  # for a term that the expansion takes to be small beside 1

_FLAT = "The standard error is zero, as for constant data or a perfect fit; the interval is the whole range."
_SMALL = "The sample is small for this statistic; the interval may cover less often than stated."
_SKEWED = (
    "A few observations carry much of the estimate; with so long a tail, the interval tends to cover less "
    "often than stated."
)
_CURVED = (
    "The statistic is far from linear within a standard error, as a ratio is when its denominator may be "
    "zero; the interval may be too short."
)
_TWO_VALUES = (
    "The observations have only two effects on the estimate, so the coverage jumps with the sample size; "
    "for a proportion, use the binomial interval."
)


def notes_on(at: Influence) -> list[str]:
    skewness, trace, curvature = at.first_brackets
    large = _LARGE * math.sqrt(at.n)
    doubts = {
        _SMALL: at.n < _OBSERVATIONS_PER_DEGREE * max(map(sum, at.table["monomials"])),
        _SKEWED: abs(skewness) > large,
        _CURVED: (abs(trace) > 2 * large) | (abs(curvature) > large),
        _TWO_VALUES: at.n > 2 and at.kurtosis - skewness**2 < 1 + 1e-9,  # equality in Pearson's inequality
    }
    findings = {_FLAT: ~at.varies} | {note: at.varies & where for note, where in doubts.items()}
    return [_counted(note, where) for note, where in findings.items() if np.count_nonzero(where)]


def _counted(note: str, where: NDArray[np.bool_]) -> str:
    if where.all():
        return note
    return f"In {where.sum():,} of {where.size:,} samples, {note[0].lower()}{note[1:]}"

"""Where a statistic's interval should not be trusted."""

import math
from collections.abc import Mapping
from functools import reduce
from operator import or_

import numpy as np

from numeric.masks import anywhere, everywhere
from numeric.statistic.definitions import Mask
from numeric.statistic.fit import FittedStatistic
from numeric.statistic.moments import SampleMoments
from numeric.statistic.units import Clusters

_OBSERVATIONS_PER_DEGREE = 10  # for each power of the data in the statistic
_LARGE = 0.5  # for a term that the expansion takes to be small beside 1
# The next two were chosen by simulation; benchmarks/statistic.py measures how often the notes then appear.
_LARGE_FOR_POWERS = 0.75  # the same for the influence's skewness, which a square has even for normal data
_OBSERVATIONS_FOR_TAIL = 4
_NOT_NORMAL = 9.2  # Jarque and Bera's statistic, at 1%

_FLAT = "The standard error is zero, as for constant data; the interval is the whole range."
_EXACT = (
    "The data satisfy an exact relation, as in a perfect fit, so the interval has no width; it holds only if "
    "the whole population satisfies it too."
)
_STATIONARY = (
    "The statistic's first derivative may vanish, as a square's does near 0, and this method may then miss "
    "the true value most of the time; use method 'projected', or leave the method and order to be chosen."
)
_SMALL = "The sample is small for this statistic; the interval may cover less often than stated."
_FEW_CLUSTERS = "The clusters are few for this statistic; the interval may cover less often than stated."
_UNEQUAL = (
    "The weights or the clusters' sizes are so unequal that a few carry most of the estimate; the interval "
    "may cover less often than stated."
)
_CONSTANT = (
    "One group's values are all equal, so the interval allows for no sampling error in that group, and may "
    "be too short."
)
_DOMINATED = (
    "A few observations carry much of the estimate; with so long a tail, the interval tends to cover less "
    "often than stated."
)
_LONG_TAIL = (
    "The tail is too long for a sample of this size to estimate the moments that the statistic needs; the "
    "interval may cover far less often than stated."
)
_CURVED = (
    "The statistic is far from linear within a standard error, as a ratio is when its denominator may be "
    "zero; the interval may be too short."
)
_TWO_VALUES = (
    "The data take only two values, so the coverage jumps with the sample size; for a proportion, use the "
    "binomial interval."
)


def findings_on(fit: FittedStatistic, is_projected: Mask, is_exact: Mask) -> dict[str, Mask]:
    """Each note, and the samples that it is for. The masks say which have projected limits, or exact fits."""
    design, (skewness, trace, curvature) = fit.design, fit.design.first_brackets
    samples, units = design.estimator.samples, design.units
    root, has_width = math.sqrt(design.n), design.varies | is_projected
    degree = max(sum(powers) for sample in samples for powers in sample.monomials)
    is_few = min(units.counts) < _OBSERVATIONS_PER_DEGREE * degree
    doubts: dict[str, Mask | bool] = {
        _STATIONARY: fit.is_stationary ^ is_projected,
        _FEW_CLUSTERS if isinstance(units, Clusters) else _SMALL: is_few,
        _DOMINATED: abs(skewness) > (_LARGE if degree == 1 else _LARGE_FOR_POWERS) * root,
        _LONG_TAIL: degree > 1 and reduce(or_, map(_has_long_tail, samples)),
        _CURVED: ~fit.is_stationary & ((abs(trace) > 2 * _LARGE * root) | (abs(curvature) > _LARGE * root)),
    }
    if len(samples) > 1:
        doubts[_CONSTANT] = reduce(or_, (sample.is_constant for sample in samples))
    elif design.is_plain and design.n > 2:
        doubts[_TWO_VALUES] = design.kurtosis - skewness**2 < 1 + 1e-9  # Pearson's inequality
    if not design.is_plain and not is_few:
        freedom = reduce(np.minimum, design.freedoms)
        doubts[_UNEQUAL] = freedom < _OBSERVATIONS_PER_DEGREE * degree / 2
    findings = {} if everywhere(has_width) else {_FLAT: ~has_width & ~is_exact, _EXACT: is_exact}
    return findings | {note: has_width & where for note, where in doubts.items() if anywhere(where)}


def sentences(findings: Mapping[str, Mask]) -> list[str]:
    """The notes that some sample has, with a count if they are not for every one."""
    return [_counted(note, where) for note, where in findings.items() if anywhere(where)]


def _has_long_tail(sample: SampleMoments) -> Mask:
    """Whether data that are clearly not normal are too few for the mean of some monomial of degree d > 1.

    The size that is needed is taken to be 4 d**2, times kurtosis/3 for each factor. This looks at the data
    and not at the influence values: those of a skewness are small just where the sample is too short.
    """
    kurtoses, n = [sample.kurtosis(i) / 3 for i in range(len(sample.scores))], sample.n
    needed = (
        _OBSERVATIONS_FOR_TAIL * sum(powers) ** 2 * math.prod(map(pow, kurtoses, powers))
        for powers in sample.monomials
        if sum(powers) > 1
    )
    is_short = reduce(or_, (size > n for size in needed), np.False_)
    if not anywhere(is_short):
        return is_short
    skewness = np.array([sample.mean(z * z, z) for z in sample.scores])
    excess = 3 * np.maximum(np.array(kurtoses) - 1, 0)
    return is_short & (n * (skewness**2 / 6 + excess**2 / 24) > _NOT_NORMAL).any(axis=0)


def _counted(note: str, where: Mask) -> str:
    if where.all():
        return note
    return f"In {np.count_nonzero(where):,} of {where.size:,} samples, {note[0].lower()}{note[1:]}"

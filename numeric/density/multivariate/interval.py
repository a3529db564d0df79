"""`density_interval` for a table of several variables."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from numeric.density.bandwidths.table import checked_bandwidth
from numeric.density.estimators.base import Estimator, VarianceName
from numeric.density.estimators.table import resolve_estimator
from numeric.density.estimators.two_stage import TwoStage
from numeric.density.methods import MethodName
from numeric.density.moments import FEW
from numeric.density.multivariate.data import JointSample
from numeric.density.multivariate.result import JointDensityInterval
from numeric.density.multivariate.whitened import WhitenedSample
from numeric.density.notes import notes_on_bias, notes_on_data, notes_on_few, notes_on_weights, notes_on_width
from numeric.density.options import DensityOptions
from numeric.density.request import DensityRequest
from numeric.inputs import Array, choice, is_auto
from numeric.levels import Level

_METHODS: tuple[MethodName, ...] = ("score", "wald", "stabilized", "normalized", "chi2")
_VARIANCES: tuple[VarianceName, ...] = ("two-term", "asymptotic", "empirical")
# What is derived for one variable only, and the values of those options that ask for nothing.
_UNIVARIATE: dict[str, tuple[object, ...]] = {
    "kernel": ("auto", "gaussian"),
    "kernel_order": ("auto", 2),
    "order": ("auto", 0),
    "symmetric": (False,),
    "bias": ("auto", "ignore"),
    "scale": ("auto", "identity"),
    "bounds": (None, (None, None), [None, None]),
    "simultaneous": (False,),
}
_MOST_DRAWN = 2_000


def joint_interval(
    sample: JointSample, x: ArrayLike | None, request: DensityRequest, level: Level
) -> JointDensityInterval:
    """The interval from the kernel K(H^-1 u)/det H, with K the standard normal density."""
    estimator = _estimator(request)
    ratio = estimator.pilot_ratio if isinstance(estimator, TwoStage) else None
    rule = "rule-of-thumb" if ratio else "normal-scale"
    request = request.with_defaults(method="score", variance="two-term", bandwidth=rule)
    method = choice(request.method, "method, for several variables,", _METHODS)
    variances: tuple[VarianceName, ...] = (*_VARIANCES, "fixed-pilot") if ratio else _VARIANCES
    variance = choice(request.variance, "variance, for these data,", variances)
    asked, matrix = sample.points(x), sample.bandwidth_matrix(request.bandwidth)
    bandwidth = checked_bandwidth(request.bandwidth) if isinstance(request.bandwidth, str) else matrix
    options = DensityOptions(estimator, bandwidth, method, variance, level)

    values, at = (_whitened(each, sample.centre, matrix) for each in (sample.values, asked))
    moments, notes = WhitenedSample(values, sample.masses, sample.margins[0].binned).fit(at, ratio, variance)
    columns = moments.density, *options.ends(options.limit(moments))
    estimate, low, high = (c.reshape(asked.shape[:-1]) / abs(np.linalg.det(matrix)) for c in columns)
    on_few = notes_on_few(moments.density < FEW * moments.unit_variance)
    return JointDensityInterval(
        x=asked.copy(),
        estimate=estimate,
        low=low,
        high=high,
        notes=(
            *sample.notes,
            *notes_on_bias(options),
            *on_few,
            *notes_on_width(np.ravel(columns[2] - columns[1]), np.max(moments.unit_variance)),
            *_notes_on_columns(sample),
            *notes,
        ),
        bandwidth=matrix,
        bounds=None,
        evaluation=sample.margins[0].evaluation,
        _rug=sample.values[:: 1 + len(values) // _MOST_DRAWN].copy(),
        **options.reported(),
    )


def _estimator(request: DensityRequest) -> Estimator:
    for name, allowed in _UNIVARIATE.items():
        if isinstance(value := getattr(request, name), np.ndarray) or value not in allowed:
            raise ValueError(f"{name}={value!r:.40} is for one variable, and data has several; leave it out")
    default = "two-stage" if is_auto(request.bandwidth) else "kernel"
    chosen = resolve_estimator(request.with_defaults(estimator=default).estimator)
    available = chosen.name == "kernel" or isinstance(chosen, TwoStage)
    if not available or (chosen.kernel_name, chosen.kernel_order) != ("gaussian", 2):
        raise ValueError(
            f"this {chosen.name} estimator is for one variable, and data has several; use 'kernel' or "
            "'two-stage', with the Gaussian kernel of order 2"
        )
    return chosen


def _whitened(points: Array, centre: Array, matrix: Array) -> Array:
    """H^-1 (point - centre), with any extremely far point brought nearer, so that its square is finite."""
    units = np.abs(matrix).max(axis=1)
    scaled = np.clip(points.reshape(-1, len(centre)) - centre, -1e100 * units, 1e100 * units) / units
    return (np.linalg.inv(matrix / units[:, None]) @ scaled.T).T


def _notes_on_columns(sample: JointSample) -> Iterator[str]:
    yield from notes_on_weights(sample.margins[0])
    for i, margin in enumerate(sample.margins, 1):
        for note in notes_on_data(margin):
            # The first sentence names the fault; any advice after it is for one variable.
            yield f"Column {i}: {note.split('. ')[0].removesuffix('.')}."

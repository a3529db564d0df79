"""`density_interval` for a table of several variables."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from numeric.density.estimators.base import Estimator
from numeric.density.estimators.table import resolve_estimator
from numeric.density.estimators.two_stage import TwoStage
from numeric.density.methods import Construction
from numeric.density.moments import Moments
from numeric.density.multivariate.cloud import Cloud
from numeric.density.multivariate.data import Rows
from numeric.density.multivariate.result import JointDensityInterval
from numeric.density.notes import FEW, note_on_bias, note_on_few, notes_on_data, notes_on_weights
from numeric.inputs import Array, choice, is_auto
from numeric.levels import Level

_METHODS = ("score", "wald", "stabilized", "normalized", "chi2")
_VARIANCES = ("two-term", "asymptotic", "empirical")
# What is derived for one variable only, and the values of those options that ask for nothing.
_UNIVARIATE: dict[str, tuple[Any, ...]] = {
    "kernel": ("auto", "gaussian"),
    "kernel_order": ("auto", 2),
    "order": ("auto", 0),
    "symmetric": (False,),
    "bias": ("auto", "ignore"),
    "bounds": (None, (None, None), [None, None]),
    "simultaneous": (False,),
}
_MOST_DRAWN = 2_000


def joint_interval(
    table: Array,
    x: Any,
    level: Level,
    *,
    estimator: Any,
    bandwidth: Any,
    method: str,
    variance: str,
    weights: Any,
    evaluation: str,
    nan_policy: str,
    **univariate: Any,
) -> JointDensityInterval:
    """The interval from the kernel K(H^-1 u)/det H, with K the standard normal density."""
    rows = Rows.checked(table, weights, nan_policy, evaluation)
    for name, value in univariate.items():
        if isinstance(value, np.ndarray) or value not in _UNIVARIATE[name]:
            raise ValueError(f"{name}={value!r:.40} is for one variable, and data has several; leave it out")
    chosen = _estimator(estimator, bandwidth)
    ratio = chosen.pilot_ratio if isinstance(chosen, TwoStage) else None
    variances = (*_VARIANCES, "fixed-pilot") if ratio else _VARIANCES
    method = _METHODS[0] if is_auto(method) else choice(method, "method, for several variables,", _METHODS)
    variance = variances[0] if is_auto(variance) else choice(variance, "variance, for these data,", variances)
    bandwidth = ("rule-of-thumb" if ratio else "normal-scale") if is_auto(bandwidth) else bandwidth

    asked, matrix = rows.points(x), rows.bandwidth_matrix(bandwidth)
    values, at = (_whitened(each, rows.centre, matrix) for each in (rows.values, asked))
    cloud = Cloud(values, rows.masses, rows.margins[0].binned)
    moments, notes = cloud.fit(at, ratio)
    ends = level.limits(Construction(moments, method, variance).limit, (0, np.inf))
    columns = moments.density, np.minimum(*ends), np.maximum(*ends)
    estimate, low, high = (c.reshape(asked.shape[:-1]) / abs(np.linalg.det(matrix)) for c in columns)
    return JointDensityInterval(
        x=asked.copy(),
        estimate=estimate,
        low=low,
        high=high,
        notes=(*rows.notes, *_notes(rows, moments, ratio), *notes),
        confidence_level=level.confidence_level,
        alternative=level.alternative,
        estimator=chosen.name,
        kernel="gaussian",
        kernel_order=2,
        bandwidth=matrix,
        bandwidth_rule=bandwidth if isinstance(bandwidth, str) else None,
        method=method,
        variance=variance,
        order=0,
        symmetric=False,
        bias="ignore",
        bounds=None,
        simultaneous=False,
        n_resamples=None,
        evaluation="binned" if cloud.binned else "direct",
        _rug=rows.values[:: 1 + len(values) // _MOST_DRAWN].copy(),
    )


def _estimator(estimator: Any, bandwidth: Any) -> Estimator:
    if is_auto(estimator):
        estimator = "two-stage" if is_auto(bandwidth) else "kernel"
    chosen = resolve_estimator(estimator)
    available = chosen.name == "kernel" or isinstance(chosen, TwoStage)
    if not available or (chosen.kernel_name, chosen.kernel_order) != ("gaussian", 2):
        raise ValueError(
            f"this {chosen.name} estimator is for one variable, and data has several; use 'kernel' or "
            "'two-stage', with the Gaussian kernel of order 2"
        )
    return chosen


def _whitened(points: Array, centre: Array, matrix: Array) -> Array:
    """H^-1 (point - centre), with what is absurdly far brought nearer, so that its square is finite."""
    units = np.abs(matrix).max(axis=1)
    scaled = np.clip(points.reshape(-1, len(centre)) - centre, -1e100 * units, 1e100 * units) / units
    return (np.linalg.inv(matrix / units[:, None]) @ scaled.T).T


def _notes(rows: Rows, moments: Moments, pilot_ratio: float | None) -> Iterator[str]:
    yield note_on_bias(reduced=pilot_ratio is not None)
    if (few := moments.density < FEW * moments.unit_variance).any():
        yield note_on_few(few)
    yield from notes_on_weights(rows.margins[0])
    for i, margin in enumerate(rows.margins, 1):
        for note in notes_on_data(margin):
            # The first sentence names the fault; any advice after it is for one variable.
            yield f"Column {i}: {note.split('. ')[0].removesuffix('.')}."

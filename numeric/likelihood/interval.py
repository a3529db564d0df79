"""`likelihood_interval`: data, a family and a parameter become an estimate and two limits."""

from types import ModuleType
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from numeric.inputs import Array, Auto, NanPolicy, choice, counted, observations
from numeric.levels import Alternative, Level
from numeric.likelihood.family import Family, family_of
from numeric.likelihood.fit import Fit, Refusal, fit, refuse
from numeric.likelihood.interest import Interest, interest_of
from numeric.likelihood.methods import METHODS, MethodName
from numeric.likelihood.notes import Findings, fit_findings, limit_findings, notes
from numeric.likelihood.profile import HigherPoints, Profile
from numeric.likelihood.result import LikelihoodInterval
from numeric.likelihood.samples import Samples, check_support
from numeric.masks import taken

_BLOCK_ROWS, _BLOCK_VALUES = 512, 2**18  # of a batch, that are worked on together
_REFITS = 5
_NORMALIZED = 1e-4  # how near 1 the fitted distribution's total probability must come


def likelihood_interval(
    data: ArrayLike,
    family: str | ModuleType,
    *,
    parameter: str | None = None,
    method: Auto | MethodName = "auto",
    confidence_level: float = 0.95,
    alternative: Alternative = "two-sided",
    nan_policy: NanPolicy = "raise",
    axis: int | None = None,
) -> LikelihoodInterval:
    r"""Fit a family by maximum likelihood, and give a confidence interval for a function of its parameters.

    Parameters
    ----------
    data : array_like
        Independent observations.
    family : str or module
        "exponential", "normal", "lognormal", "gamma", "weibull", "beta", "gumbel", "logistic", "cauchy",
        "inverse-gaussian", "bernoulli", "poisson" or "negative-binomial". For any other,
        `expansions.Likelihood(...).compile()`, or the module that `expansions.generate` writes for it.
    parameter : str, optional
        One of the family's parameters; "mean", "sd", "variance", "median" or a quantile, as "quantile(0.9)";
        or a formula in those, such as `"shape*scale"` or `"sd/mean"`. A family with one parameter needs none.
    method : {"auto", "r-star", "signed-root", "bartlett", "wald"}
        "auto" is "r-star".
    confidence_level : float, default 0.95
        The probability with which the interval is to cover.
    alternative : {"two-sided", "less", "greater"}
        As in scipy.stats: "less" gives an upper limit, and "greater" a lower one.
    nan_policy : {"raise", "omit"}
        Whether a missing value is an error, or its row is left out.
    axis : int, optional
        The observations' axis, in a batch of samples. Each sample has its own fit and interval.

    Returns
    -------
    LikelihoodInterval
        With `estimate`, `bias_corrected`, `low`, `high`, `fitted` and `notes`, and the method `plot`.

    See Also
    --------
    statistic_interval : Intervals that assume no family.
    parameter_interval : Intervals for a count, a proportion, or an estimate of known variance.

    Notes
    -----
    With :math:`\ell` for the profile log likelihood of the parameter :math:`\psi`, and Skovgaard's (1996) u,

    .. math::

        r = \operatorname{sign}(\hat\psi - \psi) \sqrt{2 \{\ell(\hat\psi) - \ell(\psi)\}}, \qquad
        r^* = r + \frac{1}{r} \log \frac{u}{r}.

    A limit of "signed-root" is where r is a normal quantile, and its error on each side is of the order
    :math:`n^{-1/2}`. That of "r-star" is of the order :math:`n^{-3/2}` in an exponential family, and 1/n in
    any other. "bartlett" divides :math:`r^2` by its mean, which corrects only the sum of the two sides'
    errors. See docs/likelihoods.md.

    Where a formula has a pole, as a ratio has, the limits are those of the part of the confidence region
    around the estimate. If they reach the pole the region goes on beyond it, and a note says so.

    Examples
    --------
    >>> times = [0.6, 1.1, 1.5, 1.9, 2.3, 2.7, 3.1, 3.7, 4.4, 5.6]
    >>> low, high = likelihood_interval(times, "weibull", parameter="shape")
    >>> print(f"{low:.4f} {high:.4f}")
    0.9512 2.7733
    """
    level, chosen = Level(confidence_level, alternative), family_of(family)
    interest = interest_of(chosen, parameter)
    choice(method, "method", ("auto", *METHODS))
    method = "r-star" if method == "auto" else method
    (values,), left_out = observations({"data": data}, nan_policy=nan_policy, axis=axis, minimum=1)
    *shape, n = values.shape
    if n < (count := len(chosen.parameters)):
        raise ValueError(f"data has {counted(n, 'observation')}, too few to fit {count} parameters")

    blocks, rows, size = [], values.reshape(-1, n), max(1, min(_BLOCK_ROWS, _BLOCK_VALUES // n))
    with np.errstate(all="ignore"):  # a trial point may overflow, and is then passed over
        check_support(chosen, values if axis is None else np.moveaxis(values, -1, axis))
        for start in range(0, len(rows), size):
            try:
                blocks.append(_block(chosen, rows[start : start + size], interest, method, level))
            except Refusal as refusal:
                index = ", ".join(map(str, np.unravel_index(start + refusal.row, shape or [1])))
                raise ValueError(
                    f"in the sample at index {index}, {refusal}" if shape else str(refusal)
                ) from None
    estimate, corrected, low, high, *fitted = np.hstack([block.numbers for block in blocks]).reshape(
        -1, *shape
    )
    findings = {text: np.hstack([block.findings[text] for block in blocks]) for text in blocks[0].findings}
    return LikelihoodInterval(
        estimate=estimate,
        bias_corrected=corrected,
        low=low,
        high=high,
        confidence_level=level.confidence_level,
        alternative=level.alternative,
        notes=(*left_out, *notes(findings, is_batch=bool(shape))),
        family=chosen.name,
        parameter=interest.name,
        method=method,
        _fitted=dict(zip(chosen.parameters, map(np.asarray, fitted), strict=True)),
        _profile=None if shape else blocks[0].profile,
    )


class _Block(NamedTuple):
    numbers: Array  # the result's columns and the fitted parameters, for each sample
    findings: Findings
    profile: Profile | None


def _block(family: Family, values: Array, interest: Interest, method: MethodName, level: Level) -> _Block:
    """Where a profile passes a higher point than the fit, the fit is sought again from there."""
    samples, hint = Samples.of(family, values), None
    for _ in range(_REFITS):
        try:
            return _intervals(samples, fit(samples, hint), interest, method, level)
        except HigherPoints as higher:
            hint = np.full((len(values), len(family.parameters)), np.nan) if hint is None else hint
            hint[higher.rows] = higher.points
    return _intervals(samples, fit(samples, hint), interest, method, level)


def _intervals(samples: Samples, fitted: Fit, interest: Interest, method: MethodName, level: Level) -> _Block:
    (best, start, is_local), family, count = fitted, samples.family, len(samples.shift)
    profile = Profile(samples, interest, best, start)
    _check(profile)
    estimate = interest.range.natural(
        np.where(profile.escape, profile.escape * np.inf, profile.estimate.value)
    )
    corrected = np.clip(estimate - np.where(np.isfinite(profile.bias), profile.bias, 0), *interest.range)
    findings = fit_findings(profile, method, is_local, estimate - profile.bias)

    # Both sides are sought at once, which takes little longer than one.
    sides = {"lower": -level.z, "upper": level.z}
    sides.pop({"less": "lower", "greater": "upper"}.get(level.alternative, ""), None)
    found = METHODS[method](
        profile, np.tile(np.arange(count), len(sides)), np.repeat([*sides.values()], count)
    )
    limits = {}
    for i, (side, z) in enumerate(sides.items()):
        own = taken(found, i * count + np.arange(count))
        limits[z] = interest.range.natural(own.free)
        findings |= limit_findings(profile, method, own, side)
    low, high = level.limits(limits.__getitem__, interest.range)

    points = np.where(best.escaping, best.step * np.inf, best.point).T
    parameters = [
        ends.natural(free) + samples.shift * (name == family.table["location"])
        for (name, ends), free in zip(family.parameters.items(), points, strict=True)
    ]
    return _Block(
        np.stack([estimate, corrected, low, high, *parameters]), findings, profile if count == 1 else None
    )


def _check(profile: Profile) -> None:
    total, name = profile.rule.total, profile.interest.name
    is_off = ~(np.abs(total - 1) < _NORMALIZED + profile.fit.error)
    refuse(
        is_off,
        f"the density does not {'sum' if profile.samples.family.discrete else 'integrate'} to 1 at the "
        f"fitted parameters, but to {total[is_off.argmax()]:.6g}; check its constant, and its support",
    )
    refuse(
        ~np.isfinite(profile.estimate.value), f"{name} is infinite or undefined for the fitted distribution"
    )
    refuse(
        profile.is_certain & (len(profile.samples.family.parameters) > 1),
        "the counts are all equal, and the family gives that a probability near 1 in many ways, so "
        f"the data put no limit on {name}; use a family with one parameter, as the Poisson",
    )
    refuse(
        ~(profile.standard_error > 0),
        f"{name} does not change with the parameters at the fit, so it has no interval",
    )

"""`exact_coverage`, and its result."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from numeric import inputs
from numeric.inputs import Array
from numeric.levels import Alternative, Level
from numeric.limits import MAX_EXACT_POINTS, MAX_EXACT_SIZE, check_limit
from numeric.populations.adapters import Univariate, adapt
from numeric.study.exact.densities import density_problems
from numeric.study.exact.parameters import parameter_problem
from numeric.study.exact.problem import ExactProblem
from numeric.study.performance import Performance
from numeric.study.simulation import Truth, true_values

_ESTIMATE_OPTIONS = {"bandwidth", "estimator", "kernel", "kernel_order", "bounds", "split"}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ExactCoverage(Performance):
    """The result of `exact_coverage`: how an interval does, free of Monte Carlo error.

    Arrays have the shape of the truth.

    Attributes
    ----------
    x : ndarray or None
        The points, for a density.
    truth : ndarray
        The value that the interval should hold.
    coverage : ndarray
        The probability that it does.
    predicted : ndarray or None
        The coverage by the Edgeworth expansion, to two terms past the normal one. None where no expansion is
        derived: for the empirical variance with a method other than "wald".
    too_low : ndarray
        The probability that the whole interval lies below the truth.
    too_high : ndarray
        The probability that it lies above.
    failed : ndarray
        The probability of limits that are NaN or out of order.
    width : ndarray
        The expected width.
    score : ndarray
        The expectation of Winkler's score, which `Coverage` defines.
    bandwidth : ndarray or None
        The bandwidth at each point, for a density.
    n : int
        The sample size.
    confidence_level : float
        The nominal level.
    notes : tuple of str
        What to know before trusting the numbers.

    Examples
    --------
    >>> from scipy import stats
    >>> result = exact_coverage(stats.expon(), n=50, method="wald")
    >>> print(f"{result.coverage:.4f} {result.predicted:.4f} {result.too_low:.4f} {result.too_high:.4f}")
    0.9400 0.9398 0.0532 0.0067
    """

    _beside_coverage = "predicted"

    predicted: Array | None
    bandwidth: Array | None

    def _heading(self) -> str:
        return f"Exact coverage at nominal {100 * self.confidence_level:.10g}% (n={self.n:,})"


def exact_coverage(
    population: object,
    x: ArrayLike | None = None,
    *,
    n: int,
    truth: Truth | Literal["smoothed"] | None = None,
    interval: Callable[..., object] | None = None,
    confidence_level: float = 0.95,
    alternative: Alternative = "two-sided",
    **options: Any,
) -> ExactCoverage:
    r"""Compute an interval's coverage from the exact distribution of its estimate.

    Without `x`, the interval is that of `parameter_interval`. With `x`, it is that of `density_interval`, at
    a fixed bandwidth.

    Parameters
    ----------
    population : distribution
        Without `x`, scipy's ``poisson``, ``bernoulli``, ``gamma`` or ``expon``, with its parameters. With
        `x`, a continuous scipy distribution or a `NormalMixture`.
    x : array_like, optional
        The points at which the density is estimated.
    n : int
        The sample size.
    truth : array_like, callable or "smoothed", optional
        By default the parameter or the density. Else numbers, a function of `x`, or "smoothed" for the
        kernel estimate's own mean, :math:`K_h * f`.
    interval : callable, optional
        Your own interval in place of ours: a function from an array of estimates to ``(low, high)``. If it
        has a parameter ``x``, that gets the point.
    confidence_level : float, optional
        The nominal level.
    alternative : {"two-sided", "less", "greater"}, optional
        With "less" there is only an upper limit, and with "greater" only a lower one.
    **options
        Those of `parameter_interval`; or of `density_interval`, with a number for ``bandwidth``.

    Returns
    -------
    ExactCoverage
        The coverage beside the Edgeworth expansion's prediction of it, and the expected width.

    See Also
    --------
    coverage : By simulation, for any interval.

    Notes
    -----
    The limits are functions of the estimate :math:`\hat\theta`, so the coverage is

    .. math:: P\{L(\hat\theta) \le \theta \le U(\hat\theta)\}.

    For a parameter, this is a sum over counts, or comes from the gamma cdf. A kernel estimate's
    characteristic function is the n-th power of one term's, and is inverted; for the empirical variance,
    jointly with the terms' mean square. The error is then about 1e-8. With the empirical variance and only a
    few observations near the point, it is up to 2e-4. See docs/coverage.md.

    Examples
    --------
    >>> from scipy import stats
    >>> print(exact_coverage(stats.poisson(1), n=50, method="score").coverage.round(6))
    0.944398
    >>> result = exact_coverage(stats.norm(), 0.5, n=200, bandwidth=0.3, method="wald", variance="asymptotic")
    >>> print(result.coverage.round(6), result.predicted.round(4))
    0.968826 0.9688
    """
    n, level = inputs.integer(n, "n", 1, MAX_EXACT_SIZE), Level(confidence_level, alternative)
    if interval is not None and not callable(interval):
        raise TypeError(f"interval must be a function of the estimate, not {interval!r:.60}")
    if interval is not None and (unused := sorted(set(options) - _ESTIMATE_OPTIONS)):
        raise ValueError(f"{unused[0]} has no effect on your own interval; leave it out")
    shared: dict[str, Any] = {"n": n, "interval": interval, "level": level, "options": options}
    if x is None:
        if "bandwidth" in options:
            raise ValueError("a density's exact coverage needs the points; give x")
        value = None if truth is None else inputs.number(true_values(truth, None), "truth")
        return _result([parameter_problem(adapt(population), truth=value, **shared)], None, n, level)
    points = inputs.points(x, "x")
    check_limit(points.size, MAX_EXACT_POINTS, "points for exact coverage")
    density = _continuous(population)
    values = _density_truth(density, points, truth)
    return _result(density_problems(density, points.ravel(), truth=values, **shared), points, n, level)


def _continuous(given: object) -> Univariate:
    """The population, which must have a density."""
    population = adapt(given)
    if isinstance(population, Univariate) and not population.is_single_and_valid:
        raise ValueError("the population's parameters must be single numbers, inside their range")
    if not (isinstance(population, Univariate) and population.has_density):
        raise TypeError(
            "with x, the population must be a continuous scipy distribution with its parameters given, "
            "as stats.norm(), or a NormalMixture"
        )
    return population


def _density_truth(population: Univariate, x: Array, truth: Truth | None) -> Array | None:
    if isinstance(truth, str):
        inputs.choice(truth, "truth, if not numbers,", ("smoothed",))
        return None
    values = true_values(population.pdf if truth is None else truth, x)
    if values.size != x.size:
        raise ValueError(f"there are {values.size} true values for {x.size} points; give one each")
    return values.ravel()


def _result(problems: list[ExactProblem], x: Array | None, n: int, level: Level) -> ExactCoverage:
    rows = [problem.measures(level.confidence_level) for problem in problems]
    shape = () if x is None else x.shape
    columns: dict[str, Any] = {name: np.reshape([row[name] for row in rows], shape) for name in rows[0]}
    notes = list(dict.fromkeys(note for problem in problems for note in problem.notes))
    if any(not -1e-9 <= row.get("predicted", 0) <= 1 + 1e-9 for row in rows):
        notes.append(
            "Where the prediction is not between 0 and 1, too few observations count for an expansion."
        )
    if columns.setdefault("predicted", None) is None:
        notes.append("With the empirical variance, a prediction is derived only for the Wald interval.")
    if np.any(columns["failed"]):
        notes.append("Some estimates give limits that are NaN or out of order. They count as not covering.")
    columns |= {"x": x, "bandwidth": None if x is None else [problem.bandwidth for problem in problems]}
    return ExactCoverage(n=n, confidence_level=level.confidence_level, notes=tuple(notes), **columns)

"""Coverage by simulation: of one procedure, or of several on the same samples."""

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from numeric import inputs
from numeric.inputs import Array
from numeric.populations.adapters import Size
from numeric.populations.designs import checked_size, design_of
from numeric.statistic.interval import statistic_interval
from numeric.study.procedures import IntervalFunction
from numeric.study.results import Comparison, Coverage
from numeric.study.running import Plan, Seed, Simulation
from numeric.study.scheduling import Executor
from numeric.study.truths import check_statistic, own_truth, population_value

Truth = ArrayLike | Callable[[Array], ArrayLike]
Statistic = str | ModuleType  # a name, a formula or a generated module


def coverage(
    procedure: IntervalFunction | Statistic,
    population: object,
    truth: Truth | Statistic | None = None,
    *,
    n: int | Sequence[int],
    x: ArrayLike | None = None,
    replications: int = 10_000,
    confidence_level: float | None = None,
    rng: Seed = None,
    executor: Executor | None = None,
    vectorized: bool | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
) -> Coverage:
    r"""Measure by simulation how often an interval holds the truth.

    Parameters
    ----------
    procedure : callable, str or module
        A function of the sample that returns ``(low, high)``, or anything with ``.low`` and ``.high``. An
        exception, a NaN or limits out of order count as a failed replication. A statistic's name, formula or
        generated module stands for `statistic_interval` with that statistic.
    population : distribution, callable or list
        A scipy distribution, a `NormalMixture`, a `BivariateNormal`, an `ARMA`, or a function
        ``sampler(n, rng)`` that returns one sample, which is a tuple if it has paired columns. `Clustered`
        and `Weighted` say how a distribution is sampled. A list has a population for each of several
        independent samples.
    truth : array_like, callable, str or module, optional
        The true value, or one for each point, or a function of `x`; or a statistic, whose value in the
        population is then found. It may be left out where the procedure is a statistic, or a
        ``functools.partial`` of `statistic_interval` or of `likelihood_interval`.
    n : int or tuple of int
        The size of every sample, or that of each independent one.
    x : array_like, optional
        The points, for the table, the plot and `Coverage.integrated`. By default the procedure's result says.
    replications : int, optional
        How many samples are drawn.
    confidence_level : float, optional
        The nominal level, for the score and the plots. By default the result's, or 0.95. A statistic's
        interval is made at this level, but a function is not told it.
    rng : int or numpy.random.Generator, optional
        A seed fixes the result.
    executor : concurrent.futures.Executor or distributed.Client, optional
        Where the work is done. It does not change the result.
    vectorized : bool, optional
        Whether the procedure takes a batch of samples. By default it does if it has a parameter ``axis``.
    checkpoint : str or path, optional
        A file in which to keep the totals. The same call then resumes where it stopped.
    progress : bool, optional
        Whether to show progress. By default a long study does, in a terminal or a notebook.

    Returns
    -------
    Coverage
        The shares that covered and that missed on each side, and the mean width.

    See Also
    --------
    compare_coverage : Several procedures on the same samples.
    exact_coverage : With no simulation, where the estimate's distribution is known.

    Notes
    -----
    Of :math:`R` replications with limits :math:`L_r` and :math:`U_r`, the share that holds the truth
    :math:`\theta`, and its Monte Carlo error, are

    .. math:: \hat p = \frac{1}{R} \sum_{r=1}^R 1\{L_r \le \theta \le U_r\}, \qquad
              \sqrt{\hat p (1 - \hat p)/R}.

    The procedure is given these, if it has parameters of their names:

    - ``axis``: a batch of samples as rows, with ``axis=-1``. It then returns a row for each.
    - ``rng``: the replication's own generator.
    - ``x`` or ``frequencies``: the study's `x`.
    - ``paired``, ``clusters`` and ``weights``: the design, as `statistic_interval` takes it.

    See docs/coverage.md.

    Examples
    --------
    >>> from scipy import stats
    >>> def interval(sample, axis):
    ...     return sample.mean(axis) - 1.96 / 5, sample.mean(axis) + 1.96 / 5
    >>> study = coverage(interval, stats.norm(), truth=0, n=25, replications=20_000, rng=0)
    >>> print(f"{study.coverage:.2f} +- {study.standard_error:.4f}, width {study.width:.3f}")
    0.95 +- 0.0015, width 0.784
    >>> study = coverage("ratio", [stats.expon(scale=3), stats.gamma(2)], n=(15, 60), replications=500, rng=0)
    >>> print(study.truth.round(6), study.coverage > 0.9)
    1.5 True
    """
    procedures = _functions({"the procedure": procedure}, confidence_level)
    plan = _plan(procedures, "the design", (population, truth, x), checked_size(n))
    simulation = Simulation(replications, confidence_level, rng, executor, vectorized, checkpoint, progress)
    return simulation.run([plan])[0]["the procedure"]


def compare_coverage(
    procedures: Mapping[Any, IntervalFunction | Statistic],
    designs: Mapping[Any, Sequence[Any]],
    *,
    n: int | Sequence[int | Sequence[int]],
    replications: int = 10_000,
    confidence_level: float | None = None,
    rng: Seed = None,
    executor: Executor | None = None,
    vectorized: bool | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
) -> Comparison:
    """Measure the coverage of several procedures on the same samples.

    Each is tried in each design and at each sample size. Each such cell has the numbers that `coverage`
    gives with the same `rng`.

    Parameters
    ----------
    procedures : dict
        Each procedure, as in `coverage`, under its name.
    designs : dict
        Each ``(population, truth)`` or ``(population, truth, x)``, as in `coverage`, under its name. A truth
        that is to be found is None.
    n : int or list
        The sample sizes. For independent samples of unequal sizes, a list of tuples.
    replications : int, optional
        How many samples are drawn, in each design and at each size.
    confidence_level : float, optional
        The nominal level, as in `coverage`.
    rng : int or numpy.random.Generator, optional
        A seed fixes the result.
    executor : concurrent.futures.Executor or distributed.Client, optional
        Where the work is done. It does not change the result.
    vectorized : bool, optional
        Whether the procedures take batches of samples. By default those do that have a parameter ``axis``.
    checkpoint : str or path, optional
        A file in which to keep the totals. The same call then resumes where it stopped.
    progress : bool, optional
        Whether to show progress. By default a long study does, in a terminal or a notebook.

    Returns
    -------
    Comparison
        A table with a row for each procedure, design, size and point.

    See Also
    --------
    coverage : One procedure.
    plot_coverage : The result as curves.

    Examples
    --------
    >>> from scipy import stats
    >>> procedures = {"range": lambda s: (s.min(), s.max()), "first two": lambda s: sorted(s[:2])}
    >>> designs = {"normal": (stats.norm(), 0), "exponential": (stats.expon(), 1)}
    >>> table = compare_coverage(procedures, designs, n=[5, 10], replications=200, rng=0).columns()
    >>> list(table)[:5], len(table["coverage"])
    (['procedure', 'design', 'n', 'truth', 'coverage'], 8)
    """
    _check_named(procedures, "procedures", "function")
    _check_named(designs, "designs", "(population, truth)")
    sizes = dict.fromkeys(map(checked_size, n if np.iterable(n) else [n]))
    if not sizes:
        raise ValueError("n is empty; give at least one sample size")
    functions = _functions(procedures, confidence_level)
    plans = {
        (name, size): _plan(functions, name, parts, size) for name, parts in designs.items() for size in sizes
    }
    simulation = Simulation(replications, confidence_level, rng, executor, vectorized, checkpoint, progress)
    cells = zip(plans, simulation.run(list(plans.values())), strict=True)
    return Comparison({(name, *cell): study for cell, studies in cells for name, study in studies.items()})


def _check_named(things: object, name: str, entry: str) -> None:
    if not isinstance(things, Mapping):
        raise TypeError(f"{name} must be a dict, as {{name: {entry}}}; found {type(things).__name__}")
    if not things:
        raise ValueError(f"{name} is empty; give at least one, as {{name: {entry}}}")


def _functions(procedures: Mapping[Any, Any], level: float | None) -> dict[Hashable, IntervalFunction]:
    """A statistic stands for its interval at the study's level."""
    options: dict[str, Any] = {} if level is None else {"confidence_level": level}
    return {
        name: partial(statistic_interval, statistic=each, **options) if isinstance(each, Statistic) else each
        for name, each in procedures.items()
    }


def _plan(procedures: Mapping[Hashable, IntervalFunction], name: Hashable, design: object, n: Size) -> Plan:
    if not isinstance(design, tuple | list) or len(design) not in (2, 3):
        raise TypeError(f"design {name!r} must be (population, truth) or (population, truth, x)")
    x = None if len(design) == 2 or design[2] is None else inputs.points(design[2], "x")
    population, truth = design_of(design[0], n), design[1]
    for procedure in procedures.values():
        check_statistic(procedure, population)
    if isinstance(truth, Statistic):
        truth = population_value(truth, population, n)
    elif truth is None:
        truth, *others = (own_truth(each, population, n) for each in procedures.values())
        if not np.allclose(others, truth, rtol=1e-9, atol=0):
            raise ValueError(
                f"the procedures have different true values in {name!r}; study them one at a time"
            )
    return Plan(procedures, population, true_values(truth, x), x, n)


def true_values(truth: Truth, x: Array | None) -> Array:
    """The truth as an array, from numbers or from a function of x.

    >>> true_values(np.square, np.array([1.0, 3.0]))
    array([1., 9.])
    """
    if callable(truth):
        if x is None:
            raise ValueError("truth is a function, so the points must be given as x=")
        truth = truth(x)
    values = inputs.finite(truth, "truth")
    if values.size == 0:
        raise ValueError("truth is empty; give the true value at each point")
    return values

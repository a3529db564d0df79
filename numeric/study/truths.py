"""A statistic's value in a population, or in one for each independent sample, by quadrature."""

import math
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from numeric.inputs import Array, counted
from numeric.likelihood.interval import likelihood_interval
from numeric.likelihood.nearest import nearest_value
from numeric.populations.adapters import (
    GIVE_THE_TRUTH,
    LOST_PROBABILITY,
    Nodes,
    SampledPopulation,
    Size,
    Univariate,
)
from numeric.statistic.definitions import Powers, StatisticTable, definition, derivatives_at
from numeric.statistic.interval import statistic_interval
from numeric.statistic.layout import checked_samples, layout_of
from numeric.statistic.tensors import Tensors

_TOLERANCE = 1e-6
_ROUNDING = 1e-14
_REACHES = 3, 16, 20  # in a normal's standard deviations
_TYPICAL = 1000  # quantiles, from which a family's fit to a population starts
_ACCURACY = 1e-4  # of that fit, in standard errors at n = 1
_UNSOLVED = f"a study does not find the true root of estimating equations; {GIVE_THE_TRUTH}"


def own_truth(procedure: Callable[..., object], population: SampledPopulation, n: Size) -> float:
    """What `statistic_interval` or `likelihood_interval`, with any options that a partial fixes, is for.

    >>> from scipy import stats
    >>> round(own_truth(partial(statistic_interval, statistic="variance"), Univariate(stats.gamma(3)), 10), 9)
    3.0
    """
    function, fixed = (
        (procedure.func, procedure.keywords) if isinstance(procedure, partial) else (procedure, {})
    )
    if function is likelihood_interval and "family" in fixed:
        return _fitted_value(fixed["family"], fixed.get("parameter"), population)
    if function is not statistic_interval:
        raise TypeError(
            "truth is needed, unless the procedure is a statistic or a partial of statistic_interval or of "
            "likelihood_interval; give a number, or a statistic such as 'E(X) - E(Y)'"
        )
    if fixed.get("solve"):
        raise ValueError(_UNSOLVED)
    return population_value(
        fixed.get("statistic", "mean"), population, n, fixed.get("samples"), fixed.get("contrast")
    )


def check_statistic(procedure: object, population: SampledPopulation) -> None:
    """Refuse a mistyped statistic now, since it would otherwise count as a failure in every replication."""
    if isinstance(procedure, partial) and procedure.func is statistic_interval:
        fixed = procedure.keywords
        if "statistic" in fixed and fixed.keys() <= {"statistic", "confidence_level"}:
            definition(fixed["statistic"], None, apart=len(population.targets) > 1)


def _fitted_value(family: object, parameter: object, population: SampledPopulation) -> float:
    if not (isinstance(population, Univariate) and population.dimension):
        raise ValueError(f"a family can be fitted only to one distribution with quantiles; {GIVE_THE_TRUTH}")
    typical = population.ppf((np.arange(_TYPICAL) + 0.5) / _TYPICAL)
    with warnings.catch_warnings(action="ignore"):  # of scipy's quantiles, far out in a tail
        rules = [population.nodes(reach) for reach in _REACHES[1:]]
    (near, _), (far, error) = (
        nearest_value(family, parameter, typical, x, weights) for (x,), weights in rules
    )
    if not (abs(far - near) < _ACCURACY * error and abs(rules[-1][1].sum() - 1) < _ACCURACY):
        raise ValueError(
            f"the true value is not finite in this population, or could not be found; {GIVE_THE_TRUTH}"
        )
    return far


def population_value(
    statistic: object, population: SampledPopulation, n: Size, samples: Any = None, contrast: Any = None
) -> float:
    """The statistic at the populations' own means. Of a formula that holds n, this is the limit.

    >>> from scipy import stats
    >>> from numeric.populations.designs import design_of
    >>> design = design_of([stats.expon(scale=3), stats.norm(0, 2)], n=10)
    >>> round(population_value("variance", design, n=10, contrast="ratio"), 9)
    2.25
    """
    samples, targets, rows = checked_samples(samples), population.targets, population.rows(n)
    name, table = definition(statistic, samples, apart=len(targets) > 1 and not contrast)
    if "system" in table:
        raise ValueError(_UNSOLVED)
    layout = layout_of(
        table, False if len(targets) > 1 or contrast else None, samples, contrast, is_long=False
    )
    if len(layout.parts) != len(targets):
        advice = "give a population, or a size in n, for each"
        if len(targets) > 1:
            is_short = len(layout.parts) < len(targets)
            advice = "compare two with a contrast" if is_short else "say which variables each sample has"
        raise ValueError(
            f"{f'a {contrast}' if contrast else name} is of {counted(len(layout.parts), 'sample')}, but the "
            f"study draws {len(targets)}; {advice}"
        )
    for part, target in zip(layout.parts, targets, strict=True):
        _check_variables(name, part["variables"], target)
    with np.errstate(all="ignore"):
        if not layout.contrast:
            return _value(name, layout.table, layout.parts, targets, [count / sum(rows) for count in rows])
        values = [np.array(_value(name, table, [table], [target], [1])) for target in targets]
        value = float(Tensors.of_contrast(layout.contrast, *values).value)
    if not math.isfinite(value):
        raise ValueError(f"the ratio is undefined, since {name} is 0 in the second population")
    return 0.0 if contrast == "difference" and abs(value) < _ROUNDING * abs(values[0]) else value


def _check_variables(name: str, variables: Sequence[str], population: SampledPopulation) -> None:
    if not population.dimension:
        raise ValueError(f"{name} can be found only in a distribution with quantiles; {GIVE_THE_TRUTH}")
    if len(variables) != population.dimension:
        raise ValueError(
            f"{name} needs a sample of {', '.join(variables)}; a bivariate normal, as --population "
            "'bivariate-normal(0.5)', gives two columns, and any other gives one. For independent samples, "
            "give a population for each"
        )


def _value(
    name: str,
    table: StatisticTable,
    parts: Sequence[StatisticTable],
    targets: Sequence[SampledPopulation],
    fractions: Sequence[float],
) -> float:
    """Two rules disagree where a mean is infinite; or where a quantity jumps, until they allow for that."""
    for has_breaks in (False, True):
        roughs = [part["quantities"] if has_breaks else None for part in parts]
        nodes = [
            [t.nodes(reach, rough) for t, rough in zip(targets, roughs, strict=True)] for reach in _REACHES
        ]
        if any(abs(weights.sum() - 1) > LOST_PROBABILITY for _, weights in nodes[-1]):
            break
        rules = [list(map(_quantities, parts, each)) for each in nodes]
        centre, near, far = (_derivatives(table, rule, fractions) for rule in rules)
        # Two infinite tails can cancel in a mean, as the Cauchy's do, but not in that of the absolute value.
        sizes = [np.hstack([np.abs(values) @ weights for values, weights in rule]) for rule in rules[1:]]
        # The gradient in the standardized means gives a scale where the value itself is zero.
        scales = [abs(v) for v, at in zip(centre, table["positions"], strict=True) if len(at) <= 1]
        scale = np.nanmax([abs(far[0]), *scales, 0])
        if abs(far[0] - near[0]) <= _TOLERANCE * scale < np.inf and np.allclose(
            sizes[0], sizes[1], rtol=0.01, atol=0
        ):
            return 0.0 if abs(far[0]) < _ROUNDING * scale else float(far[0])
    raise ValueError(
        f"{name} seems undefined or infinite for this population; if it is not, {GIVE_THE_TRUTH}"
    )


def _quantities(part: StatisticTable, nodes: Nodes) -> tuple[Array, Array]:
    columns, weights = nodes
    return np.array(part["quantities"](*columns)), weights / weights.sum()


def _derivatives(
    table: StatisticTable, rules: Sequence[tuple[Array, Array]], shares: Sequence[float]
) -> Array:
    """From each sample's quantities at its nodes, and the nodes' probabilities."""
    means, deviations, fractions, scores = [], [], [], []
    for (quantities, weights), share in zip(rules, shares, strict=True):
        centred = quantities - (mean := quantities @ weights)[:, None]
        deviation = np.sqrt(centred**2 @ weights)
        scores.append(centred.T / deviation)
        means += list(mean)
        deviations += list(deviation)
        fractions += [share] * len(mean)
    spans = list(pairwise(accumulate((len(quantities) for quantities, _ in rules), initial=0)))

    def moment(powers: Powers) -> Any:
        each = zip(scores, spans, rules, strict=True)
        return math.prod(np.prod(z ** powers[a:b], axis=1) @ weights for z, (a, b), (_, weights) in each)

    return np.array(derivatives_at(table, means, deviations, moment, fractions))

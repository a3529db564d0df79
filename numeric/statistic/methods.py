"""The ways from an estimate and its design to a confidence limit, as a function of z."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from numeric._generated import statistics as generated
from numeric.inputs import Array
from numeric.levels import Limit
from numeric.pivots.bootstrap import notes_on_resamples
from numeric.pivots.monotone import monotone_quantile
from numeric.statistic.fit import FittedStatistic, MethodName
from numeric.statistic.resampling import Replicates, percentile_limit, replicates, studentized_limit
from numeric.statistic.tempered import first_term, projected, tempered

_TURNED = "The second-order term would reverse the limits, so it is left out; the sample is too small for it."


def wald(fit: FittedStatistic) -> Limit:
    """Withers' (1983) limits, whose polynomial corrections allow for being estimated."""
    design, brackets = fit.design, fit.design.first_brackets._asdict()

    def limit(z: float) -> Array:
        quantile = np.asarray(z)
        if fit.options.order == 2:
            term = generated.symmetric_term_2 if fit.options.symmetric else generated.limit_term_2
            second = term(z, **brackets, **design.second_brackets._asdict()) / design.n  # which is odd in z
            turned = (z + second) * z < 0
            if turned.any() and _TURNED not in fit.notes:
                fit.notes.append(_TURNED)
            quantile = z + np.where(turned, 0, second)
        if fit.options.order > 0 and not fit.options.symmetric:
            quantile = quantile - generated.limit_term_1(z, **brackets) / math.sqrt(design.n)
        return fit.estimate + design.standard_error * quantile

    return limit


def monotone(fit: FittedStatistic) -> Limit:
    """Hall's (1992) cubic transformation of the studentized statistic."""
    shift, bend = first_term(fit.design.first_brackets, fit.design.n)
    return lambda z: fit.estimate + fit.design.standard_error * monotone_quantile(z, shift, bend)


def percentile(fit: FittedStatistic) -> Limit:
    """Efron's percentile bootstrap."""
    return percentile_limit(_drawn(fit), fit.notes)


def bootstrap_t(fit: FittedStatistic) -> Limit:
    """The bootstrap of the studentized statistic."""
    return studentized_limit(fit.estimate, fit.design.standard_error, _drawn(fit), fit.notes)


def _drawn(fit: FittedStatistic) -> Replicates:
    fit.notes.extend(notes_on_resamples(fit.options.n_resamples, fit.options.level))
    return replicates(fit.design, fit.options.n_resamples, fit.options.rng)


class StatisticMethod(NamedTuple):
    limit: Callable[[FittedStatistic], Limit]
    orders: tuple[int, ...]  # the first is the default
    resamples: bool = False
    jackknifes: bool = False


METHODS: dict[MethodName, StatisticMethod] = {
    "tempered": StatisticMethod(tempered, (1,), jackknifes=True),
    "projected": StatisticMethod(projected, (1,), jackknifes=True),
    "monotone": StatisticMethod(monotone, (1,)),
    "wald": StatisticMethod(wald, (0, 1, 2)),
    "percentile": StatisticMethod(percentile, (0,), resamples=True),
    "bootstrap-t": StatisticMethod(bootstrap_t, (0,), resamples=True),
}

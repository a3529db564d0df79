"""The options of an interval's method, with what "auto" stands for."""

from typing import get_args

from numeric.editions import edition
from numeric.inputs import Auto, choice, flag, integer, is_auto
from numeric.levels import Level
from numeric.limits import MAX_ORDER, MAX_RESAMPLES
from numeric.pivots.bootstrap import Seed
from numeric.statistic.fit import MethodName, Options
from numeric.statistic.jackknife import Jackknife
from numeric.statistic.methods import METHODS


def resolved(
    method: Auto | MethodName,
    order: Auto | int,
    jackknife: Auto | Jackknife,
    symmetric: bool,
    level: Level,
    n_resamples: int,
    rng: Seed,
) -> Options:
    """Validate the options and resolve each "auto". A named method keeps the jackknife of its release."""
    symmetric = flag(symmetric, "symmetric")
    chosen, order = _method_and_order(method, order, symmetric, level)
    choice(jackknife, "jackknife", ("auto", *get_args(Jackknife)))
    if jackknife == "auto":
        jackknife = "exact" if is_auto(method) and METHODS[chosen].jackknifes and edition() > 2 else "series"
    elif not METHODS[chosen].jackknifes:
        raise ValueError(f"method {chosen!r} uses no jackknife; leave that option out, or use 'tempered'")
    may_project = is_auto(method) and chosen == "tempered" and edition() > 1
    n_resamples = integer(n_resamples, "n_resamples", 2, MAX_RESAMPLES)
    return Options(chosen, may_project, order, jackknife, symmetric, level, n_resamples, rng)


def _method_and_order(
    method: Auto | MethodName, order: Auto | int, symmetric: bool, level: Level
) -> tuple[MethodName, int]:
    choice(method, "method", ("auto", *METHODS))
    named = None if is_auto(order) else integer(order, "order", 0, MAX_ORDER)
    if method == "auto":
        method = "wald" if symmetric or named in (0, 2) else "tempered"
    if symmetric and not (method == "wald" and level.two_sided):
        raise ValueError("symmetric=True needs method='wald' and a two-sided interval")
    orders = METHODS[method].orders
    if named is None:
        return method, MAX_ORDER if symmetric else orders[0]
    if named not in orders:
        raise ValueError(f"method {method!r} has only order {orders[0]}; for order {named}, use 'wald'")
    return method, named

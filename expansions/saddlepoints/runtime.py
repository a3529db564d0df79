"""The functions of a saddlepoint approximation's generated module, into which they are copied."""

import math
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from expansions.saddlepoints.solving import FORMULAS, ORDER, SYMBOLS, Array, _Law, _law, _Side

CORRECTION = ""  # The emitter writes this.


def pdf(x: ArrayLike, n: ArrayLike, **parameters: ArrayLike) -> Array:
    """Daniels' density of the mean of n. On a lattice it is P(mean = x)."""
    return _each(_density, x, n, parameters)


def cdf(x: ArrayLike, n: ArrayLike, *, method: str = "lugannani-rice", **parameters: ArrayLike) -> Array:
    """P(mean <= x), by the method "lugannani-rice" or "r-star"."""
    return _each(lambda law, x, n: _tails(law, x, n, method)[0], x, n, parameters)


def sf(x: ArrayLike, n: ArrayLike, *, method: str = "lugannani-rice", **parameters: ArrayLike) -> Array:
    """P(mean > x), without cancellation in the upper tail."""
    return _each(lambda law, x, n: _tails(law, x, n, method)[1], x, n, parameters)


def quantile(
    probability: ArrayLike, n: ArrayLike, *, method: str = "lugannani-rice", **parameters: ArrayLike
) -> Array:
    """The least x whose cdf reaches the probability. For 0 and 1 it is an end of the support."""
    return _each(lambda law, p, n: _inverse(law, p, n, method, 0), probability, n, parameters)


def isf(
    probability: ArrayLike, n: ArrayLike, *, method: str = "lugannani-rice", **parameters: ArrayLike
) -> Array:
    """The least x whose sf is down to the probability."""
    return _each(lambda law, p, n: _inverse(law, p, n, method, 1), probability, n, parameters)


def saddlepoint(x: ArrayLike, **parameters: ArrayLike) -> Array:
    """The t at which K'(t) = x."""

    def root(law: _Law, x: Array, n: Array) -> Array:
        if (beyond := law.sides[0].is_beyond(x) | law.sides[1].is_beyond(x)).any():
            raise ValueError(f"K'(t) does not reach x = {x[beyond][0]:g}, so it has no saddlepoint")
        return np.where(x == law.mean, 0, law.tilted(x, 2)[0] / law.sd)

    return _each(root, x, 1, parameters)


def _each(function: Any, x: ArrayLike, n: ArrayLike, parameters: dict[str, ArrayLike]) -> Array:
    """Validate the arguments, and take the points of each law in blocks that fit the processor's cache."""
    if unknown := sorted(set(parameters) - set(SYMBOLS)):
        raise TypeError(f"{unknown[0]} is no parameter here; there are {', '.join(SYMBOLS) or 'none'}")
    if absent := [name for name in SYMBOLS if name not in parameters]:
        raise TypeError(f"give {', '.join(absent)} by name")
    given = [np.asarray(value, dtype=np.float64) for value in (x, n, *map(parameters.get, SYMBOLS))]
    if any(np.isnan(value).any() for value in given):
        raise ValueError("an argument has missing values (NaN); remove them")
    if not ((given[1] > 0) & np.isfinite(given[1])).all():
        raise ValueError("the sample size n must be positive and finite")
    shape = np.broadcast_shapes(*(value.shape for value in given))
    x, n, *columns = (np.broadcast_to(value, shape).reshape(-1) for value in given)
    groups, result = [np.arange(x.size)], np.empty(x.size)
    if any(value.size > 1 for value in given[2:]):
        order = np.lexsort(columns)
        groups = np.split(order, 1 + np.flatnonzero(np.diff(np.array(columns)[:, order]).any(axis=0)))
    with np.errstate(all="ignore"):
        for at in (group[i : i + 16384] for group in groups for i in range(0, len(group), 16384)):
            law = _law(*(float(column[at[0]]) for column in columns))
            if law.span and (n[at] % 1).any():
                raise ValueError("on a lattice the sample size n must be a whole number")
            result[at] = function(law, x[at], n[at])
    return result.reshape(shape)[()]


def _counted(law: _Law, x: Array, n: Array) -> tuple[Array, NDArray[np.bool_]]:
    """The number of the mean's last lattice point up to x, and whether x is that point but for rounding."""
    steps = (x - law.offset) / law.span * n
    slack = np.minimum(1e-9 + 1e-15 * (np.abs(x) + abs(law.offset)) / law.span * n, 0.25)
    count = np.floor(steps + slack)
    return count, np.abs(steps - count) <= slack


def _check_reach(side: _Side, lost: NDArray[np.bool_]) -> None:
    if np.isinf(side.limit) and lost.any():
        raise ValueError(
            f"no saddlepoint is found beyond x = {side.points[-1]:g}: at t = {side.taus[-1] / side.law.sd:g} "
            "K ends without being steep, or its formula runs out of digits; stay short of that x"
        )


def _warn(what: str) -> None:
    message = f"the series for the {what} breaks down at some of these points, so the values there are rough"
    warnings.warn(f"{message}; it needs a larger n", RuntimeWarning, stacklevel=2)


def _density(law: _Law, x: Array, n: Array) -> Array:
    is_point = np.full(len(x), True)
    if law.span:
        count, is_point = _counted(law, x, n)
        x = np.where(is_point, law.offset + law.span * count / n, law.mean)
    _, w, _, sd, *shape = law.tilted(x, ORDER + 2)
    factor = np.nan_to_num(1 + sum(term / n**r for r, term in enumerate(FORMULAS["terms"](*shape), 1)))
    leading = np.exp(-n * w * w / 2 - np.log(sd) - np.log(law.sd)) * np.sqrt(n / (2 * math.pi))
    density = np.where(is_point, leading * np.clip(factor, 0.5, 1.5) * (law.span / n if law.span else 1), 0)
    is_rough = (np.abs(factor - 1) > 0.5) & (density > 0)
    for side in law.sides:
        _check_reach(side, side.is_beyond(x) & (n * w * w < 1500))
        past, slack = side.sign * (x - side.limit), law.span / n / 2
        if law.span:
            at_end = np.exp(n * side.log_mass) * is_point
        else:  # the limit, which the end of the table shows
            at_end = np.where(density * law.sd < 1e-6, 0, np.where(density * law.sd > 1e6, np.inf, density))
        density = np.where(past > slack, 0, np.where(past >= -slack, at_end, density))
        is_rough &= past < -slack
    if is_rough.any():
        _warn("density")
    return density


def _tails(law: _Law, x: Array, n: Array, method: str, checked: bool = True) -> tuple[Array, Array]:
    """The cdf and the sf. The tail that does not hold the mean is worked out, and the other is the rest."""
    step = law.span / n if law.span else 0
    point = x = law.offset + step * (_counted(law, x, n)[0] + 0.5) if law.span else x
    if law.span and CORRECTION == "first":
        point = x + np.where(x < law.mean, -step, step) / 2
    tau, w, ratio, sd, *shape = law.tilted(point, 2 + any(side.log_mass > -np.inf for side in law.sides))
    if law.span:  # u gains the factor sinh(a)/a, and with the first correction exp(-a) too
        a = np.abs(tau) * (law.span / law.sd / 2)
        series = a * a * (1 / 6 - a * a * (1 / 180 - a * a / 2835))
        ratio += np.where(a < 0.03, series, a + np.log(-np.expm1(-2 * a) / (2 * a)))
        ratio -= a * (CORRECTION == "first")
    r = np.abs(w) * np.sqrt(n)
    tail, is_rough = _outer_tail(r, ratio, method)
    tails = [np.where(tau > 0, 1 - tail, tail), np.where(tau > 0, tail, 1 - tail)]
    for own, side in enumerate(law.sides):
        if checked:
            is_rough |= _needs_more(side, tau, r, n, tail)
        if np.isinf(side.limit):
            _check_reach(side, side.is_beyond(point) & (r * r < 1500) & checked)
            continue
        past, log_mass = side.sign * (x - side.limit), n * side.log_mass
        is_last = past >= -step  # the tail is the mass at the end, or nothing
        if side.log_mass > -np.inf:
            is_outer = side.sign * tau > 0
            is_second = is_outer & ~is_last & (past >= -2 * step)  # or the masses of the last two values
            log_mass = log_mass + np.where(is_second, np.log1p(n * side.odds), 0)
            # Near a mass u falls to 0, and the formulas turn back.
            turns = is_outer & ((r * np.exp(ratio)) ** 2 < -1 - shape[0] * sd * tau / 2)
            is_last |= is_second | turns | (tails[own] < np.exp(log_mass))
        is_rough &= ~is_last
        if is_last.any():
            log_mass = np.where(past >= 0 if own else past > 0, -np.inf, log_mass)[is_last]
            tails[own][is_last], tails[1 - own][is_last] = np.exp(log_mass), 0 - np.expm1(log_mass)
    if checked and is_rough.any():
        _warn("tail")
    return tails[0], tails[1]


def _needs_more(side: _Side, tau: Array, w: Array, n: Array, tail: Array) -> NDArray[np.bool_]:
    """Where, on this side, the tail's slope is far from the density, or its next term is a fifth of it."""
    weight = np.exp(-w * w / 2) / (n * np.sqrt(2 * math.pi * n))
    # The table is searched only where its largest entries would be too large.
    suspect = (n < side.sizes.max()) | (weight * side.next_terms.max() > tail / 5)
    at = np.flatnonzero(suspect & (side.sign * tau > 0) & (w * w < 1500))
    size, term = (np.interp(np.abs(tau[at]), np.abs(side.taus), y) for y in (side.sizes, side.next_terms))
    needs = np.zeros(len(tau), bool)
    needs[at] = (n[at] < size) | (weight[at] * term > tail[at] / 5) & (tail[at] > 1e-300)
    return needs


def _outer_tail(w: Array, ratio: Array, method: str) -> tuple[Array, NDArray[np.bool_]]:
    """From abs(w) and log(u/w); and where the formula is negative or past Chernoff's bound."""
    bound = np.exp(-w * w / 2)
    if method == "r-star":
        tail = special.ndtr(-w - ratio / w)
    elif method == "lugannani-rice":
        tail = bound * (special.erfcx(w / math.sqrt(2)) / 2 + np.expm1(-ratio) / (w * math.sqrt(2 * math.pi)))
    else:
        raise ValueError(f"method must be lugannani-rice or r-star, not {method!r}")
    if (fails := ~((tail >= 0) & (tail <= bound))).any():
        tail = np.where(fails, np.fmin(special.ndtr(-w - ratio / w), bound), tail)
    return tail + 0.0, fails & (bound > 0)


def _inverse(law: _Law, p: Array, n: Array, method: str, upper: int) -> Array:
    """Find the root's neighbours in the law's tables, and then close in by the Illinois rule."""
    if ((p < 0) | (p > 1)).any():
        raise ValueError("a probability must lie between 0 and 1")
    sign, (below, above) = 1 - 2 * upper, law.sides

    def excess(x: Array, at: Any) -> Array:
        tails = _tails(law, x, n[at], method, checked=False)
        if law.span:
            return sign * (tails[upper] - p[at])
        return np.log(tails[0]) - np.log(tails[1]) - sign * special.logit(p[at])

    points = np.unique(np.clip([below.limit, *below.points, *above.points, above.limit], -1e307, 1e307))
    first, last, every = np.zeros(len(p), int), np.full(len(p), len(points) - 1), slice(None)
    while (last - first > 1).any():
        is_past = excess(points[middle := (first + last) // 2], every) >= 0
        first, last = np.where(is_past, first, middle), np.where(is_past, middle, last)
    low, high = points[first], points[last]
    at_low, at_high = excess(low, every), excess(high, every)
    high, moved = np.where(at_low >= 0, low, high), np.zeros(len(p))
    at = np.flatnonzero((p > 0) & (p < 1))
    _check_reach(below, first[at] == 0)
    _check_reach(above, last[at] == len(points) - 1)
    for turn in range(300):
        gap = high[at] - low[at]
        at = at[gap > np.maximum(law.span / n[at] / 2, np.abs(np.spacing(high[at])))]
        if not len(at):
            break
        a, b, share = low[at], high[at], at_low[at] / (at_low[at] - at_high[at])
        x = a + (b - a) * share
        x = np.where((x > a) & (x < b) & (not law.span and turn % 5 < 4), x, a + (b - a) / 2)
        value = excess(x, at)
        is_root = (np.abs(value) < 1e-13) & (not law.span)
        side = np.where(value >= 0, 1.0, -1.0)
        damping, moved[at] = np.where(side == moved[at], 0.5, 1), side
        low[at], at_low[at] = (
            np.where((side < 0) | is_root, x, a),
            np.where(side < 0, value, at_low[at] * damping),
        )
        high[at], at_high[at] = (
            np.where((side > 0) | is_root, x, b),
            np.where(side > 0, value, at_high[at] * damping),
        )
    if law.span:
        high = law.offset + law.span * _counted(law, high, n)[0] / n
    high = np.where(p == upper, below.limit, np.where(p == 1 - upper, above.limit, high))
    _tails(law, high, n, method)  # which warns of a rough result
    return high

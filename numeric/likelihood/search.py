"""Where the signed root, or r*, reaches a normal quantile.

The search walks out along the profile until it passes the quantile, and then solves within the last stride.
r* is 0/0 at the estimate, so its adjustment is interpolated across the middle. Further out, from where the
adjustment is undefined or r* turns back, the last adjustment is held. So r* is continuous, and rises with r.
"""

from typing import NamedTuple

import numpy as np

from numeric.inputs import Array, Mask
from numeric.likelihood.fit import refuse
from numeric.likelihood.profile import Point, Profile
from numeric.masks import Rows, put, taken
from numeric.roots import roots_between

_MIDDLE = 0.2  # each way, in standard errors
_STRIDE = 1.0  # so that two of them pass a 95% limit of r*, as a rule
_SHORTEST_STRIDE = 0.02
_MOST_STRIDES = 80
_LEVEL = 1e-4  # a rise in the root over a stride, that counts as none
_FURTHEST_GUESS = 3  # times the last stride
_TOLERANCE = 1e-8  # of the root at a limit
_JUMP = 0.01  # in the root, on each side of a limit, that is left where no fit lies between


class Limits(NamedTuple):
    """Free coordinates, which are infinite at the ends of the range, and how each search ended."""

    free: Array
    is_held: Mask  # r*'s adjustment is one from nearer the estimate
    is_lost: Mask  # the root was still rising where the fits failed
    is_rough: Mask  # the fits jumped over the limit, which is interpolated

    @classmethod
    def at(cls, free: Array) -> "Limits":
        """These limits, with nothing to note of them."""
        return cls(free, *np.zeros((3, len(free)), bool))


def limits(profile: Profile, rows: Rows, z: Array, *, adjusted: bool) -> Limits:
    """For each row and its z, the parameter at which r, or with `adjusted` r*, equals z."""
    left, right = (taken(side, rows) for side in _middle(profile, adjusted))
    side = np.where(z < left.root + left.adjustment, -1, 1)
    inner, outer = left, taken(right, np.arange(len(rows)))
    put(outer, side < 0, taken(left, side < 0))
    put(inner, side < 0, taken(right, side < 0))
    found = Limits.at(side * np.inf)
    walking = side * (z - outer.root - outer.adjustment) > 0
    is_open = profile.escape[rows] * z < 0
    is_open |= profile.escape[rows] == 0
    is_bracketed = is_open & ~walking
    is_bracketed[
        _walk(profile, rows, z, inner, outer, found, np.flatnonzero(walking & is_open), adjusted)
    ] = True
    found.free[~is_open] = profile.escape[rows][~is_open] * np.inf
    if (which := np.flatnonzero(is_bracketed)).size:
        is_direct = adjusted & walking[which] & ~found.is_held[which]
        found.free[which], found.is_rough[which] = _solve(
            profile, rows[which], z[which], taken(inner, which), taken(outer, which), is_direct
        )
        refuse(
            np.isin(np.arange(len(profile.unit)), rows[np.isnan(found.free)]),
            "the profile likelihood could not be followed to a limit; try method='wald', or a simpler family",
        )
    return found


def _middle(profile: Profile, adjusted: bool) -> tuple[Point, Point]:
    """A point close by on each side of every sample's estimate. Where there is none, the estimate serves."""
    count = len(profile.unit)
    rows = np.tile(np.arange(count), 2)
    origin = taken(profile.origin, rows)
    both = profile.at(rows, np.repeat([-_MIDDLE, _MIDDLE], count), origin.parameters, adjusted=adjusted)
    put(both, np.isnan(both.root), taken(origin, np.isnan(both.root)))
    both.adjustment[:] = np.nan_to_num(
        np.where(np.isnan(both.adjustment), np.roll(both.adjustment, count), both.adjustment)
    )
    return taken(both, np.arange(count)), taken(both, count + np.arange(count))


def _walk(
    profile: Profile,
    rows: Rows,
    z: Array,
    inner: Point,
    outer: Point,
    found: Limits,
    active: Rows,
    adjusted: bool,
) -> Rows:
    """Move the `active` searches' two points outwards. Return those that pass z; `found` has the rest."""
    side, stride, passed = np.sign(found.free), np.full(len(rows), _STRIDE), [active[:0]]
    for _ in range(_MOST_STRIDES):
        if not active.size:
            break
        last, sign = taken(outer, active), side[active]
        position = last.position + sign * stride[active]
        new = profile.at(
            rows[active], position, _guess(last, taken(inner, active), position), adjusted=adjusted
        )
        failed, rise = np.isnan(new.root), sign * (new.root - last.root)
        turns = (sign * (new.adjustment - last.adjustment) < -np.maximum(rise, 0)) & (last.adjustment != 0)
        is_held = found.is_held[active] | turns | np.isnan(new.adjustment)
        new.adjustment[is_held] = last.adjustment[is_held]
        moved = active[~failed]
        put(inner, moved, taken(last, ~failed))
        put(outer, moved, taken(new, ~failed))
        found.is_held[moved] = (is_held & (new.adjustment != 0))[~failed]
        found.is_lost[moved] = (rise > 100 * _LEVEL)[~failed]

        # A parameter that cannot go where it is drawn is near an end that its range does not show.
        headway = (
            np.abs(profile.stretched(rows[active], new) - profile.stretched(rows[active], last))
            / stride[active]
        )
        is_past = sign * (new.root + new.adjustment - z[active]) >= 0
        is_level = (np.abs(rise) < _LEVEL) & (np.abs(new.root) > 100 * _LEVEL) & ~is_past
        is_stuck = (headway < 1e-6) & ~is_past
        if profile.interest.is_formula:  # beside a pole the unit is huge, and the root shows the headway
            is_stuck &= rise < 100 * _LEVEL
        found.free[active[is_stuck]] = new.free[is_stuck]
        stride[active] *= np.where(failed, 1 / 3, np.where(headway < 0.3, 3, 1))
        passed.append(active[is_past])
        active = active[
            ~is_past & ~is_stuck & ~(is_level & (headway > 0.3)) & (stride[active] > _SHORTEST_STRIDE)
        ]
    found.is_lost[np.concatenate(passed)] = False
    found.is_lost[np.isfinite(found.free)] = False
    return np.concatenate(passed)


def _guess(near: Point, far: Point, position: Array) -> Array:
    """Where the fit at a position may lie, on the line through two others."""
    stretched = np.sinh([position, near.position, far.position])
    share = np.nan_to_num((stretched[0] - stretched[1]) / (stretched[2] - stretched[1]))
    gap = np.nan_to_num(far.parameters - near.parameters)
    return near.parameters + np.clip(share, -_FURTHEST_GUESS, 1)[:, None] * gap


def _solve(
    profile: Profile, rows: Rows, z: Array, inner: Point, outer: Point, is_direct: Mask
) -> tuple[Array, Mask]:
    """The limits between two points, and which are rough.

    The adjustment is interpolated, unless it `is_direct` and is known.
    """
    every = np.arange(len(rows))
    ends = below, above = taken(inner, every), taken(outer, every)  # the bracket, as it narrows
    gaps = np.array([end.root + end.adjustment - z for end in ends])
    blur = profile.fit.error[rows] + 4 * np.spacing(np.abs(inner.free)) / profile.unit[rows]

    def excess(share: Array, which: Rows) -> Array:
        if (share == 0).all() or (share == 1).all():
            return gaps[int(share[0]), which]
        position, between = (
            a[which] + share * (b - a)[which]
            for a, b in [(inner.position, outer.position), (inner.adjustment, outer.adjustment)]
        )
        start = _guess(taken(below, which), taken(above, which), position)
        point = profile.at(rows[which], position, start, adjusted=bool(is_direct.any()))
        gap = (
            point.root
            + np.where(is_direct[which] & ~np.isnan(point.adjustment), point.adjustment, between)
            - z[which]
        )
        is_outer = gap * gaps[1, which] > 0
        for i, replaced in enumerate((~is_outer, is_outer)):
            put(ends[i], which[replaced], taken(point, replaced))
            gaps[i, which[replaced]] = gap[replaced]
        return np.where(np.abs(gaps[0] * gaps[1])[which] < _TOLERANCE + blur[which] ** 2, 0, gap)

    roots_between(excess, 0.0, 1.0, every)
    # The error of this last secant is of the size of the product of the gaps.
    free = below.free + np.nan_to_num(gaps[0] / (gaps[0] - gaps[1])) * (above.free - below.free)
    return np.where(np.isnan(gaps).any(axis=0), np.nan, free), np.abs(gaps).min(axis=0) > _JUMP + np.sqrt(
        blur
    )
